"""The least and greatest effects of dead and live load on a cap, combined as AASHTO LRFD does."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from bentlib._errors import InputError
from bentlib._quantities import load, read_fields
from bentlib.cap._loads import Extremes, Loads
from bentlib.cap._statics import Analysis, analyse
from bentlib.cap._traffic import Live
from bentlib.equation import Value, Var


@dataclass(frozen=True)
class Girder:
    """A girder at `x`, in inches from the cap's left end.

    `DC` and `DW` are its unfactored reactions, in kip, from the structure and from the wearing surface.
    """

    x: float
    DC: float
    DW: float = 0.0

    def __post_init__(self) -> None:
        position = Var("", "in", "distance from the left end", "non-negative")
        read_fields(
            self, x=position, DC=load("", "structure's weight"), DW=load("", "wearing surface's weight")
        )


@dataclass(frozen=True)
class Envelope:
    """A cap under every placement of its live load. Each method takes the `limit` "Strength I" or "Service I".

    An x is in inches from the left end. A dead load takes its greatest factor where it adds to an effect, and its
    least where it relieves it.
    """

    girders: tuple[Girder, ...]
    live: Live
    _own_weight: Analysis
    _unit_loads: tuple[Analysis, ...]

    def _bounds(self, influence: np.ndarray, own_weight: Value, limit: str) -> Extremes:
        """The least and greatest factored value of some effects, in a `limit` state.

        `influence` has a row for an effect, with its value under 1 kip on each girder. `own_weight` is each effect's
        value under the cap's weight.
        """
        loads = Loads(
            DC=np.array([girder.DC for girder in self.girders]),
            DW=np.array([girder.DW for girder in self.girders]),
            live=self.live,
            girders=np.array([girder.x for girder in self.girders]),
            shares=[np.eye(len(self.girders))],
        )
        effects = np.column_stack([influence, np.broadcast_to(own_weight, len(influence))])
        return loads.extremes(effects, limit)

    def _of(self, effect: Callable[[Analysis], Value], limit: str) -> Extremes:
        """The least and greatest factored value of whatever the function `effect` reads from a solved cap."""
        influence = np.column_stack([effect(each) for each in self._unit_loads])
        return self._bounds(influence, effect(self._own_weight), limit)

    def moment(self, x: Value, limit: str = "Strength I") -> Extremes:
        """The least and greatest factored moment in kip-in, at one x or an array of them. Sagging is positive."""
        return self._of(lambda solved: solved.moment(x), limit)

    def shear(self, x: Value, limit: str = "Strength I") -> Extremes:
        """The least and greatest factored shear in kip, just to the right of one x or of each in an array."""
        return self._of(lambda solved: solved.shear(x), limit)

    def reactions(self, limit: str = "Strength I") -> Extremes:
        """The least and greatest factored reaction of each column, in kip and upward."""
        return self._of(lambda solved: solved.reactions, limit)

    def girder_loads(self, limit: str = "Strength I") -> Extremes:
        """The least and greatest factored load that each girder puts on the cap, in kip."""
        return self._bounds(np.eye(len(self.girders)), 0, limit)


def envelope(
    length: Value, columns: Sequence[Value], girders: Sequence[Girder], live: Live, weight: Value = 0
) -> Envelope:
    """The least and greatest factored moments, shears and reactions of a cap, in kip and inches.

    `length` and the x of each of the `columns` are in inches from the left end. `live` is `Lanes`, or your own cases
    as `{name: [load on each girder, in kip]}`. Your own cases are unfactored, and already hold impact and multiple
    presence. `weight` is the cap's own, in kip per inch, and counts as DC.
    """
    if not girders or (np.diff([girder.x for girder in girders]) <= 0).any():
        raise InputError("girders must hold one or more girders, from left to right.")
    unit_loads = tuple(analyse(length, columns, [(girder.x, 1)]) for girder in girders)
    own_weight = analyse(length, columns, weight=weight)
    return Envelope(tuple(girders), live, own_weight, unit_loads)
