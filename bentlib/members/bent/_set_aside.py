"""The steel that torsion takes from a length of the cap, and the main bars that it leaves for everything else."""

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


class SetAside(NamedTuple):
    """The steel that torsion needs all along one overhang or span, from x = `start` to `end`. By default, none."""

    start: float
    end: float
    #: The area for each inch that it takes from each of a stirrup's two outer legs.
    leg: float = 0.0
    #: Its pull on the top bars, and the area of them that this takes. It takes as much of the bottom bars.
    pull: float = 0.0
    bars: float = 0.0
    #: The shear that would stress the web as much as the torque does.
    shear: float = 0.0

    def bars_left(self, face: str, As: float) -> float:
        """What remains of the "top" or "bottom" bars, whose whole area is `As`."""
        if not self.bars:
            return As
        symbols = {"As": f"A_{{{face},all}}", "result": f"A_{{s,{face}}}"}
        return derive(f"The {face} bars that torsion leaves", _bars_left, symbols, As=As, taken=self.bars)

    def with_pull(self, force: float) -> float:
        """A force in the top or bottom bars, together with the pull of torsion."""
        if not self.pull:
            return force
        return derive(
            "Force in the bars, with torsion", _with_pull, {"force": "T"}, force=force, pull=self.pull
        )
