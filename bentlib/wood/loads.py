"""The two bearing reactions on a cantilever bent: their combinations, their scale, and their path in a test.

R_i is the inner reaction, nearer the pier, and R_o the outer. Both are positive downward.
"""

import math
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Annotated, Any, NamedTuple

import numpy as np

from bentlib._errors import InputError
from bentlib._quantities import load
from bentlib.equation import Value, Var, equation
from bentlib.wood import _statics

__all__ = [
    "LoadPath",
    "Reactions",
    "combination",
    "factored",
    "live_loads",
    "model_area",
    "model_force",
    "model_length",
]

_Dead = Annotated[Value, load("DL", "dead load")]
_Live = Annotated[Value, load("LL", "live load, with impact")]
_Scale = Annotated[Value, Var("S", "", "scale factor", least=1, hint="For a 1/2.75 model, give 2.75.")]
_REACTION = load("R", "bearing reaction")


@equation("Wood, Table 3.1")
def combination(
    dead: _Dead, live: _Live, n: Annotated[Value, Var("n", "", "number of live loads", "non-negative")] = 1
) -> Annotated[Value, load("R", "reaction")]:
    """Dead load plus `n` live loads. With n = 1 it is the service load."""
    return dead + n * live


@equation("Wood, Table 3.1")
def factored(dead: _Dead, live: _Live) -> Annotated[Value, load("R_u", "factored reaction")]:
    """The factored load of the 1983 AASHTO Standard Specifications."""
    return 1.3 * dead + 2.17 * live


@equation("Wood, section 3.2.3")
def model_length(
    length: Annotated[Value, Var("L", "in", "full-size length")], scale: _Scale
) -> Annotated[Value, Var("L_m", "in", "length in the model")]:
    """A length in a model that is `scale` times smaller."""
    return length / scale


@equation("Wood, section 3.2.3")
def model_area(
    area: Annotated[Value, Var("A", "in^2", "full-size area")], scale: _Scale
) -> Annotated[Value, Var("A_m", "in^2", "area in the model")]:
    """An area in a model that is `scale` times smaller."""
    return area / scale**2


@equation("Wood, section 3.2.3")
def model_force(
    force: Annotated[Value, load("R", "full-size force")], scale: _Scale
) -> Annotated[Value, load("R_m", "force on the model")]:
    """The force that gives a model the stresses of the full-size member."""
    return force / scale**2


class Reactions(NamedTuple):
    """The inner and outer bearing reactions, kip."""

    Ri: float
    Ro: float

    @property
    def total(self) -> float:
        """R_i + R_o, kip."""
        return self.Ri + self.Ro

    def moment(self, inner_arm: float, outer_arm: float) -> float:
        """The reactions' moment in kip-in about a point at these distances (in) from the two bearings."""
        return self.Ri * inner_arm + self.Ro * outer_arm


@equation("Wood's DL + n LL, which we match to a load by its moment")
def _live_loads(
    moment: Annotated[Value, _statics.load_moment.result],
    dead: Annotated[Value, _statics.dead_moment.result],
    service: Annotated[Value, _statics.service_moment.result],
) -> Annotated[Value, Var("n", "", "number of live loads", "any")]:
    """The number of live loads that, added to the dead load, gives `moment`."""
    return (moment - dead) / (service - dead)


def live_loads(loads: Reactions, dead: Reactions, service: Reactions, arms: tuple[float, float]) -> float:
    """Express `loads` as dead load plus n live loads, and return n. The two then have the same moment.

    The live load is `service` less `dead`. Reactions are in kip, and moments are taken about a point that is `arms`
    (in) from the inner and the outer bearing.
    """
    if not service.moment(*arms) > dead.moment(*arms):
        raise InputError("The service load must have a greater moment than the dead load.")
    return _live_loads(
        moment=_statics.load_moment(loads, arms),
        dead=_statics.dead_moment(dead, arms),
        service=_statics.service_moment(service, arms),
    )


@dataclass(frozen=True, init=False)
class LoadPath:
    """How the reactions grow: straight from zero through each stage, then in proportion to the last.

    `stages` are (R_i, R_o) pairs in kip, in rising order, and the last is the factored load. A *level* is the
    total load as a share of the total factored load. One stage alone makes a proportional path.

    >>> LoadPath([(60, 60), (100, 140)]).at(0.75)
    Reactions(Ri=80.0, Ro=100.0)
    """

    stages: tuple[Reactions, ...]
    _levels: tuple[float, ...] = field(repr=False, compare=False)

    def __init__(self, stages: Iterable[Sequence[Value]]) -> None:
        checked: list[Reactions] = []
        last = Reactions(0.0, 0.0)
        for number, pair in enumerate(stages, 1):
            if isinstance(pair, str) or not hasattr(pair, "__len__") or len(pair) != 2:
                raise InputError(f"Stage {number} of the load path must be a pair (Ri, Ro), not {pair!r}.")
            stage = Reactions(*(_REACTION.scalar(each, f"Stage {number}") for each in pair))
            if stage.Ri < last.Ri or stage.Ro < last.Ro or stage == last:
                raise InputError(
                    f"Stage {number} of the load path, {tuple(stage)}, must rise from {tuple(last)}: "
                    "neither reaction may fall."
                )
            checked.append(stage)
            last = stage
        if not checked:
            raise InputError("A load path needs at least one stage, the factored load.")
        object.__setattr__(self, "stages", tuple(checked))
        object.__setattr__(self, "_levels", tuple(stage.total / last.total for stage in checked))

    @classmethod
    def from_table(cls, table: Any) -> "LoadPath":
        """The path through the rows of a table such as "wood/table8_1", as far as the row named "factored".

        The table has the columns `Ri` and `Ro`, in kip.
        """
        count = table.index.get_loc("factored") + 1
        inner = table.Ri.to_numpy()[:count]
        outer = table.Ro.to_numpy()[:count]
        return cls(zip(inner, outer, strict=True))

    @property
    def factored(self) -> Reactions:
        """The reactions (kip) under the factored load, which is level 1."""
        return self.stages[-1]

    def at(self, level: float) -> Reactions:
        """The reactions (kip) whose total is `level` times that of the factored load. It may be zero, or above 1."""
        if not 0 <= level < math.inf:
            raise InputError(f"level (share of the factored load) must be zero or positive, not {level}.")
        if level >= 1:
            return Reactions(level * self.factored.Ri, level * self.factored.Ro)
        levels = (0, *self._levels)
        inner = [0, *(stage.Ri for stage in self.stages)]
        outer = [0, *(stage.Ro for stage in self.stages)]
        return Reactions(float(np.interp(level, levels, inner)), float(np.interp(level, levels, outer)))

    def reaching(self, moment: float, inner_arm: float, outer_arm: float) -> Reactions:
        """The reactions (kip) that reach `moment` (kip-in) about a point at these distances (in) from them."""
        if not 0 <= moment < math.inf:
            raise InputError(f"moment must be zero or positive, not {moment} kip-in.")
        if not 0 < inner_arm <= outer_arm < math.inf:
            raise InputError(
                f"The bearings' arms must be positive, the inner first, not {inner_arm} and {outer_arm} in."
            )
        arms = (inner_arm, outer_arm)
        index = bisect_left([stage.moment(*arms) for stage in self.stages], moment)
        if index == 0:
            return _in_proportion(self.stages[0], moment, arms)
        if index == len(self.stages):
            return _in_proportion(self.factored, moment, arms)
        return _between(self.stages[index - 1], self.stages[index], moment, arms)


def _in_proportion(stage: Reactions, moment: float, arms: tuple[float, float]) -> Reactions:
    """A stage's reactions, scaled so that their moment is `moment` (kip-in) on `arms` (in)."""
    multiple = _statics.multiple_of(moment, _statics.nearest_moment(stage, arms))
    return Reactions(
        Ri=_statics.inner_in_proportion(multiple, stage.Ri),
        Ro=_statics.outer_in_proportion(multiple, stage.Ro),
    )


def _between(below: Reactions, above: Reactions, moment: float, arms: tuple[float, float]) -> Reactions:
    """The reactions on the straight line between two stages whose moment is `moment` (kip-in) on `arms` (in)."""
    fraction = _statics.fraction_between(
        resisting=moment,
        below=_statics.lower_moment(below, arms),
        above=_statics.upper_moment(above, arms),
    )
    return Reactions(
        Ri=_statics.inner_between(below.Ri, fraction, above.Ri),
        Ro=_statics.outer_between(below.Ro, fraction, above.Ro),
    )
