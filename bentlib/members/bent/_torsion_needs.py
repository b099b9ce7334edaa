"""What torsion needs from a length of the cap, and how that changes the other checks of its main bars."""

from typing import Annotated, NamedTuple

import numpy as np

from bentlib._quantities import load
from bentlib.equation import Value, Var, equation
from bentlib.members.derivation import derive

BarsForTorsion = Annotated[
    Value, Var(r"A_\ell", "in^2", "top or bottom bars that torsion needs", "non-negative")
]
Pull = Annotated[Value, load("N_t", "pull of torsion on the top or bottom bars")]
_Bars = Annotated[Value, Var("A_s", "in^2", "area of the main bars", "non-negative")]
_Force = Annotated[Value, load("T_e", "force that the bars must develop")]


@equation("Bars that resist torsion are not counted again")
def _bars_left(As: _Bars, taken: BarsForTorsion) -> _Bars:
    """The area of bars that remains when torsion has `taken` its share."""
    return np.maximum(As - taken, 0)


@equation("The bars are developed for torsion too")
def _with_pull(force: _Force, pull: Pull) -> _Force:
    """The force in the bars from the other loads and from torsion together."""
    return force + pull


class TorsionNeeds(NamedTuple):
    """What torsion needs all along one overhang or span, from x = `start` to `end`. By default, nothing.

    It takes stirrups and main bars, which the other checks may not count again. It also adds a pull that the bars must
    develop, and a shear that counts in the web's crushing and in the stirrups' spacing.
    """

    start: float
    end: float
    #: The area that it takes from each of a stirrup's two outer legs, in in² per inch of the cap.
    leg_per_inch: float = 0.0
    #: Its pull on the top bars in kip, and the area of them that this takes in in². The bottom bars have the same.
    pull: float = 0.0
    bar_area: float = 0.0
    #: The shear that would stress the web as much as the torque does, in kip.
    equivalent_shear: float = 0.0

    def bars_left(self, face: str, As: float) -> float:
        """The area of the "top" or "bottom" bars that torsion leaves to resist moment, out of their whole area `As`."""
        if not self.bar_area:
            return As
        symbols = {"As": f"A_{{{face},all}}", "result": f"A_{{s,{face}}}"}
        return derive(f"The {face} bars that torsion leaves", _bars_left, symbols, As=As, taken=self.bar_area)

    def with_pull(self, force: float) -> float:
        """The force that the top or bottom bars must develop: `force` from the other loads, and torsion's pull."""
        if not self.pull:
            return force
        return derive(
            "Force in the bars, with torsion", _with_pull, {"force": "T"}, force=force, pull=self.pull
        )
