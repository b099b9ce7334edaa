"""A prismatic beam under point loads and its own weight."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bentlib._errors import InputError, SolverError
from bentlib._quantities import load
from bentlib.equation import Value, Var

_LENGTH = Var("", "in", "length of the cap")
_PLACE = Var("", "in", "distance from the left end", "non-negative")
_WEIGHT = load("", "weight of the cap, for each inch", "kip/in")


def along(x: Value, length: float, name: str) -> np.ndarray:
    """Places on the cap, as an array."""
    values = _PLACE.read([_PLACE.scalar(each, name) for each in x] if isinstance(x, list) else x, name)
    if (values > length * (1 + 1e-12)).any():
        raise InputError(f"{name} = {values.max():g} in is beyond the end of the cap, at {length:g} in.")
    return values


def _beyond(x: np.ndarray, points: np.ndarray) -> np.ndarray:
    """How far each x lies to the right of each point, or 0."""
    return np.maximum(x[..., None] - points, 0)


@dataclass(frozen=True)
class Analysis:
    """A solved cap. `reactions` are upward, one for each column. A single column also supplies `column_moment`."""

    length: float
    columns: np.ndarray
    loads: np.ndarray
    weight: float
    reactions: np.ndarray
    column_moment: float

    @cached_property
    def _forces(self) -> tuple[np.ndarray, np.ndarray]:
        """Where each concentrated force acts, and its size upward."""
        return np.r_[self.columns, self.loads[:, 0]], np.r_[self.reactions, -self.loads[:, 1]]

    def moment(self, x: Value) -> Value:
        """The moment in kip-in, at a number or an array. Over a single column, it is that just to the right."""
        x, (points, forces) = along(x, self.length, "x"), self._forces
        found = _beyond(x, points) @ forces - self.weight * x**2 / 2
        return (found + self.column_moment * (x >= self.columns[0]))[()]

    def shear(self, x: Value) -> Value:
        """The shear in kip: the upward force on the cap to the left of x, with any force that acts at x itself."""
        x, (points, forces) = along(x, self.length, "x"), self._forces
        return ((x[..., None] >= points) @ forces - self.weight * x)[()]


def _reactions(columns: np.ndarray, points: np.ndarray, forces: np.ndarray, weight: float) -> np.ndarray:
    """The reactions of knife edges under a cap of unit length.

    The unknowns are the reactions, and the left end's deflection and slope. The cap is in equilibrium, and its
    deflection, which is the moment integrated twice, is zero at each column.
    """
    ones = np.ones(len(columns))
    matrix = np.block(
        [
            [_beyond(columns, columns) ** 3 / 6, np.column_stack([ones, columns])],
            [np.stack([ones, columns]), np.zeros((2, 2))],
        ]
    )
    deflections = _beyond(columns, points) ** 3 / 6 @ forces + weight * columns**4 / 24
    if np.linalg.cond(matrix) > 1e11:  # no engineering value: past it, rounding spoils the reactions
        raise SolverError("Some columns are too close together to share the load. Make them one.")
    totals = [forces.sum() + weight, forces @ points + weight / 2]
    return np.linalg.solve(matrix, np.r_[deflections, totals])[:-2]


def analyse(
    length: Value, columns: Sequence[Value], loads: Sequence[tuple[Value, Value]] = (), weight: Value = 0
) -> Analysis:
    """Solve a cap whose `columns` stand at the given x, under `loads` of `(x, P)` and a `weight` in kip per inch."""
    length, weight = _LENGTH.scalar(length, "length"), _WEIGHT.scalar(weight, "weight")
    supports = along(list(columns), length, "a column's x")
    if not len(supports) or (np.diff(supports) <= 0).any():
        raise InputError("columns must hold the x of one or more columns, from left to right.")
    if any(np.shape(each) != (2,) for each in loads):
        raise InputError("Each of the loads must be a pair, (x, P).")
    points = along([x for x, _ in loads], length, "a load's x")
    forces = np.array([load("", "a load on the cap").scalar(P, "P") for _, P in loads])
    if len(supports) == 1:
        reactions = np.array([forces.sum() + weight * length])
        column_moment = -forces @ (points - supports[0]) - weight * length * (length / 2 - supports[0])
    else:
        reactions = _reactions(supports / length, points / length, forces, weight * length)
        column_moment = 0.0
    return Analysis(length, supports, np.column_stack([points, forces]), weight, reactions, column_moment)
