"""A prismatic beam under point loads and its own weight."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bentlib._errors import InputError, SolverError
from bentlib._quantities import load
from bentlib._rounding import exceeds
from bentlib.equation import Value, Var

_LENGTH = Var("", "in", "length of the cap")
_X = Var("", "in", "distance from the left end", "non-negative")
_WORST_CONDITION = (
    1e11  # of the equations for the reactions. No engineering value: past it, rounding spoils them.
)
_WEIGHT = load("", "weight of the cap, for each inch", "kip/in")


def along(x: Value, length: float, name: str) -> np.ndarray:
    """Read one x or several as an array in inches, and refuse any that is off the cap. An error calls them `name`."""
    if isinstance(x, list):
        x = [_X.scalar(each, name) for each in x]
    values = _X.read(x, name)
    if exceeds(values, length).any():
        raise InputError(f"{name} = {values.max():g} in is beyond the end of the cap, at {length:g} in.")
    return values


def _beyond(x: np.ndarray, points: np.ndarray) -> np.ndarray:
    """How far each x lies to the right of each point, or 0 if it lies to the left. The last axis is the points'."""
    return np.maximum(x[..., None] - points, 0)


@dataclass(frozen=True)
class Analysis:
    """A solved cap, in kip and inches, as `analyse` gives it.

    `columns` holds the x of each column, and `loads` a row of (x, P) for each load. `weight` is in kip per inch.
    `reactions` are upward, one for each column. A single column also supplies `column_moment`, in kip-in.
    """

    length: float
    columns: np.ndarray
    loads: np.ndarray
    weight: float
    reactions: np.ndarray
    column_moment: float

    @cached_property
    def _forces(self) -> tuple[np.ndarray, np.ndarray]:
        """The x of every reaction and point load, and the size of each in kip, with upward positive."""
        points = np.concatenate([self.columns, self.loads[:, 0]])
        forces = np.concatenate([self.reactions, -self.loads[:, 1]])
        return points, forces

    def moment(self, x: Value) -> Value:
        """The sagging moment in kip-in, at one x or an array of them, in inches.

        Over a single column, it is the moment just to the right.
        """
        x = along(x, self.length, "x")
        points, forces = self._forces
        from_forces = _beyond(x, points) @ forces
        from_weight = self.weight * x**2 / 2
        from_column = self.column_moment * (x >= self.columns[0])
        moment = from_forces - from_weight + from_column
        return moment[()]  # a number, if x is one

    def shear(self, x: Value) -> Value:
        """The shear in kip, at one x or an array of them, in inches.

        It is the upward force on the cap to the left of x, with any force that acts at x itself.
        """
        x = along(x, self.length, "x")
        points, forces = self._forces
        is_to_the_left = x[..., None] >= points
        shear = is_to_the_left @ forces - self.weight * x
        return shear[()]  # a number, if x is one


def _reactions(columns: np.ndarray, points: np.ndarray, forces: np.ndarray, weight: float) -> np.ndarray:
    """The reaction of each column under a continuous beam on knife edges, in kip.

    `columns` and `points` are the x of the columns and of the `forces`, as shares of the cap's length. `weight` is
    the whole cap's, in kip.

    The unknowns are the reactions, and the left end's deflection and slope. The cap is in equilibrium, and its
    deflection, which is the moment integrated twice, is zero at each column.
    """
    ones = np.ones(len(columns))
    bending = _beyond(columns, columns) ** 3 / 6
    rigid_motion = np.column_stack([ones, columns])
    equilibrium = np.stack([ones, columns])
    matrix = np.block([[bending, rigid_motion], [equilibrium, np.zeros((2, 2))]])
    if np.linalg.cond(matrix) > _WORST_CONDITION:
        raise SolverError("Some columns are too close together to share the load. Make them one.")
    deflections = _beyond(columns, points) ** 3 / 6 @ forces + weight * columns**4 / 24
    total_load = forces.sum() + weight
    moment_about_left_end = forces @ points + weight / 2
    unknowns = np.linalg.solve(matrix, np.append(deflections, [total_load, moment_about_left_end]))
    return unknowns[: len(columns)]


def analyse(
    length: Value, columns: Sequence[Value], loads: Sequence[tuple[Value, Value]] = (), weight: Value = 0
) -> Analysis:
    """Solve a cap as a prismatic beam, for its reactions, moments and shears.

    `length` and the x of each of the `columns` are in inches from the left end. Each of the `loads` is a pair (x, P),
    with P downward in kip, and `weight` is in kip per inch. The result gives `reactions` in kip, `moment(x)` in kip-in
    with sagging positive, and `shear(x)` in kip. A single column is a fixed support, and two or more are knife edges.

    A load of 100 kip at the middle of a span of 200 in gives PL/4:

    >>> solved = analyse(length=240, columns=[20, 220], loads=[(120, 100)])
    >>> solved.reactions.round(1).tolist()
    [50.0, 50.0]
    >>> round(solved.moment(120))
    5000
    """
    length = _LENGTH.scalar(length, "length")
    weight = _WEIGHT.scalar(weight, "weight")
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
