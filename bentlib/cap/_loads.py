"""Dead and live load on a cap's bearings, combined as AASHTO LRFD does so as to make each of many effects greatest.

An *effect* is a row of numbers: its value under a unit load on each bearing, and last under the cap's own weight.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from bentlib import aashto
from bentlib._errors import unknown
from bentlib.cap._traffic import Lanes, Live, Placement, worst_live


class Extreme(NamedTuple):
    """The least or the greatest factored `values` of an effect, one for each x, column or girder that was asked for.

    They are in kip or kip-in. `placements` says where the live load stands to cause each.
    """

    values: np.ndarray
    placements: list[Placement]


class Extremes(NamedTuple):
    """The `least` and greatest (`most`) factored values of an effect. For a moment, they are hogging and sagging."""

    least: Extreme
    most: Extreme

    def governing(self) -> tuple[int, float, Placement]:
        """The value that is largest in size, as (its index, the value with its sign, the live load's placement)."""
        bound = max(self, key=lambda each: np.abs(each.values).max())
        index = int(np.abs(bound.values).argmax())
        return index, float(bound.values[index]), bound.placements[index]


class Loadings(NamedTuple):
    """Some factored loadings, and the placement of the live load in each.

    The axes of `parts` are the loading; its DC, DW and LL; and the bearings. It holds the factored load on each
    bearing, in kip, and last the load factor on the cap's weight. So a row times an effect is that part of its value.
    """

    parts: np.ndarray
    placements: list[Placement]

    def of(self, effects: np.ndarray) -> np.ndarray:
        """The value of every effect under every loading, with a row for a loading and a column for an effect."""
        return self.parts.sum(axis=1) @ effects.T

    def of_each(self, effects: np.ndarray) -> np.ndarray:
        """The first effect under the first loading, the second under the second, and so on."""
        return (self.parts.sum(axis=1) * effects).sum(axis=1)

    def together_with(self, others: "Loadings") -> "Loadings":
        """These loadings, and then the others."""
        parts = np.concatenate([self.parts, others.parts])
        return Loadings(parts, self.placements + others.placements)

    def distinct(self) -> "Loadings":
        """These loadings, without any that repeats another's total load on every bearing."""
        totals = self.parts.sum(axis=1).round(9)
        _, kept = np.unique(totals, axis=0, return_index=True)
        return Loadings(self.parts[kept], [self.placements[index] for index in kept])


@dataclass(frozen=True)
class Loads:
    """The unfactored loads on a cap, from which the worst factored loading for any effect can be found.

    `DC` and `DW` hold the load on each bearing, in kip. The `live` load acts on girder lines, and `girders` holds the x
    of each.

    Each of the `shares` is one way in which the girders' live loads may divide among the bearings, with a row for a
    bearing and a column for a girder.
    """

    DC: np.ndarray
    DW: np.ndarray
    live: Live
    girders: np.ndarray
    shares: Sequence[np.ndarray]

    def _live(self, effects: np.ndarray) -> tuple[np.ndarray, list[Placement]]:
        """For each effect, the unfactored live load that makes it greatest, and its placement.

        The loads have a row for an effect and a column for a bearing, and a last column of zeros for the cap's
        weight.
        """
        loads = []
        placements = []
        for shares in self.shares:
            influence = effects[:, :-1] @ shares
            on_girders, placed = worst_live(self.live, self.girders, influence)
            on_bearings = on_girders @ shares.T
            none_of_the_weight = np.zeros(len(effects))
            loads.append(np.column_stack([on_bearings, none_of_the_weight]))
            placements.append(placed)
        by_way = np.array(loads)  # for each way of sharing, a row for each effect
        worst_way = (by_way * effects).sum(axis=2).argmax(axis=0)
        chosen = by_way[worst_way, np.arange(len(effects))]
        return chosen, [placements[way][index] for index, way in enumerate(worst_way)]

    def worst(self, effects: np.ndarray, limit: str = "Strength I") -> Loadings:
        """For each row of `effects`, the factored loading that makes it greatest in a `limit` state.

        A dead load takes its greatest factor where it adds to an effect, and its least where it relieves it.
        """
        if limit not in aashto.LOAD_FACTORS:
            raise unknown("limit state", limit, list(aashto.LOAD_FACTORS))
        factors = aashto.LOAD_FACTORS[limit]
        dead_loads = {"DC": np.append(self.DC, 1), "DW": np.append(self.DW, 0)}  # the cap's weight is DC
        parts = []
        for name, dead in dead_loads.items():
            adds = effects @ dead >= 0
            factor = np.where(adds, max(factors[name]), min(factors[name]))
            parts.append(np.outer(factor, dead))
        live, placements = self._live(effects)
        parts.append(max(factors["LL"]) * live)
        return Loadings(np.stack(parts, axis=1), placements)

    def every_own_case(self) -> Loadings:
        """Each of the user's own cases in Strength I, with the dead load at its greatest and at its least.

        There are none if the live load is given as lanes.
        """
        factors = aashto.LOAD_FACTORS["Strength I"]
        cases = {} if isinstance(self.live, Lanes) else self.live
        parts = []
        placements = []
        for (name, on_girders), shares, extreme in product(cases.items(), self.shares, (max, min)):
            structure = extreme(factors["DC"]) * np.append(self.DC, 1)
            surface = extreme(factors["DW"]) * np.append(self.DW, 0)
            live = max(factors["LL"]) * np.append(shares @ np.array(on_girders), 0)
            parts.append([structure, surface, live])
            placements.append(Placement(name))
        return Loadings(np.reshape(parts, (len(parts), 3, len(self.DC) + 1)), placements)

    def extremes(self, effects: np.ndarray, limit: str = "Strength I") -> Extremes:
        """The least and greatest factored value of each effect."""
        for_least = self.worst(-effects, limit)
        for_most = self.worst(effects, limit)
        return Extremes(
            least=Extreme(for_least.of_each(effects), for_least.placements),
            most=Extreme(for_most.of_each(effects), for_most.placements),
        )
