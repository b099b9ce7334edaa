"""Live load on the girders, placed so as to make each of many effects greatest.

An effect is a moment, a shear or a force. Its `influence` is its value under a unit load on each girder.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from bentlib import aashto, units
from bentlib._errors import InputError
from bentlib._quantities import load, read_fields
from bentlib.equation import Value, Var

# In inches: a design lane, between wheels, and from a wheel to its lane's edge.
_LANE, _GAUGE, _MARGIN = 144.0, 72.0, 24.0
_TRUCK = _GAUGE + 2 * _MARGIN  # the width that a truck needs
_TWO_NARROW_LANES = 240.0
_MOST_LANES = 20  # no engineering value: a wider roadway is a slip of units


class Placement(NamedTuple):
    """A placing of the live load: one of the user's cases by `name`, or the x of each truck's centre, or none."""

    name: str = ""
    trucks: tuple[float, ...] = ()

    def __str__(self) -> str:
        places = ", ".join(f"{x:g}" for x in self.trucks)
        return f"trucks centred at {places} in" if self.trucks else self.name or "no live load"


def worst_live(
    live: "Live", girders: np.ndarray, influence: np.ndarray
) -> tuple[np.ndarray, list[Placement]]:
    """For each effect, the load on each girder that makes it greatest, and the placement. It may be none at all."""
    if isinstance(live, Lanes):
        _, placements = live.worst(girders, influence)
        counts = np.array([len(each.trucks) for each in placements])
        trucks = [x for each in placements for x in each.trucks]
        loads = np.zeros(influence.shape)
        np.add.at(loads, np.repeat(np.arange(len(loads)), counts), live.on_girders(girders.tolist(), trucks))
        return loads * np.array([[aashto.multiple_presence(count)] for count in counts]), placements
    for name in (name for name, loads in live.items() if len(loads) != len(girders)):
        raise InputError(f"The live load {name!r} must have a value for each of the {len(girders)} girders.")
    bare = [[units.to_base(each, "kip", name) for each in loads] for name, loads in live.items()]
    table = Var("", "kip", "live load on a girder", "any").read([[0] * len(girders), *bare], "live")
    chosen, names = (influence @ table.T).argmax(axis=1), ["", *live]
    return table[chosen], [Placement(names[index]) for index in chosen]


def lever_rule(girders: np.ndarray, wheels: np.ndarray) -> np.ndarray:
    """Each girder's share of each wheel. The deck is hinged over inner girders, and overhangs the outer ones."""
    shares = np.zeros((len(wheels), len(girders)))
    if len(girders) == 1:
        return shares + 1
    bay = np.clip(np.searchsorted(girders, wheels) - 1, 0, len(girders) - 2)
    to_right = (wheels - girders[bay]) / np.diff(girders)[bay]
    shares[np.arange(len(wheels)), bay] = 1 - to_right
    shares[np.arange(len(wheels)), bay + 1] = to_right
    return shares


@dataclass(frozen=True)
class Lanes:
    """One lane's `reaction` at the bent, with impact, which may stand anywhere between curbs at x = `left` and `right`.

    The whole reaction, lane load and all, stands on two lines of wheels 6 ft apart. Each truck keeps its wheels
    2 ft inside its own design lane, which is 12 ft wide and may lie anywhere on the roadway. A roadway of 20 to 24 ft
    has two lanes, each half as wide.
    """

    reaction: float
    left: float
    right: float

    def __post_init__(self) -> None:
        curb = Var("", "in", "x of a curb", "any")
        read_fields(self, reaction=load("", "one lane's reaction"), left=curb, right=curb)
        if not _TRUCK <= self.right - self.left <= _MOST_LANES * _LANE:
            raise InputError(
                f"The roadway is {self.right - self.left:g} in wide, which must be from {_TRUCK:g} in to "
                f"{_MOST_LANES} lanes. A bare number is in inches: did you mean feet?"
            )

    @property
    def count(self) -> int:
        """The number of design lanes."""
        width = self.right - self.left + 1e-6
        return max(math.floor(width / _LANE), 2 if width >= _TWO_NARROW_LANES else 1)

    def on_girders(self, girders: Sequence[float], trucks: Sequence[float]) -> np.ndarray:
        """For a truck centred at each x, the load on each girder, with no factor for multiple presence."""
        wheels = (np.asarray(trucks, float) + side * _GAUGE / 2 for side in (-1, 1))
        return self.reaction * np.mean(
            [lever_rule(np.asarray(girders, float), each) for each in wheels], axis=0
        )

    def _positions(self, girders: np.ndarray) -> tuple[float, np.ndarray, np.ndarray]:
        """A lane's width; every x of a lane's left edge in a worst placement; and for each, those of its truck.

        An effect varies linearly between girders. So a truck has a wheel on a girder, or is at one side of its lane.
        A lane lies against a curb, or has its truck at one side with a wheel on a girder, or is in a tight row with one
        that does.
        """
        width = min(_LANE, (self.right - self.left) / self.count)
        on_girder = np.r_[girders - _GAUGE / 2, girders + _GAUGE / 2]
        anchors = np.r_[self.left, self.right - width, on_girder - _TRUCK / 2, on_girder + _TRUCK / 2 - width]
        edges = np.unique((anchors[:, None] + width * np.arange(1 - self.count, self.count)).round(9))
        edges = edges[(edges > self.left - 1e-6) & (edges < self.right - width + 1e-6)]
        first, last = edges[:, None] + _TRUCK / 2, edges[:, None] + width - _TRUCK / 2
        on_girder = np.r_[-np.inf, np.sort(on_girder), np.inf]
        start, end = np.searchsorted(on_girder, first) - 1, np.searchsorted(on_girder, last)
        nearby = np.minimum(start + np.arange((end - start).max() + 1), end)
        return width, edges, np.clip(on_girder[nearby], first, last)

    def worst(self, girders: np.ndarray, influence: np.ndarray) -> tuple[np.ndarray, list[Placement]]:
        """The greatest of each effect over every placement, with multiple presence, and the placement that gives it.

        The best n lanes that end at one x are the best n - 1 that end far enough to its left, and one more. So no
        placement need be tried by itself.
        """
        width, edges, centres = self._positions(girders)
        effects = np.arange(len(influence))
        on_girders = self.on_girders(girders.tolist(), centres.ravel().tolist())
        in_lane = (influence @ on_girders.T).reshape(len(influence), *centres.shape)
        one = in_lane.max(axis=2)
        room = np.searchsorted(edges, edges - width + 1e-6)  # how many edges lie a lane or more to the left
        totals, nothing = [one], np.full((len(influence), 1), -np.inf)
        for _ in range(1, self.count):
            totals.append(one + np.maximum.accumulate(np.hstack([nothing, totals[-1]]), axis=1)[:, room])
        by_count = [aashto.multiple_presence(n) * total.max(axis=1) for n, total in enumerate(totals, 1)]
        candidates = np.stack([np.zeros(len(influence)), *by_count])
        counts = (candidates >= candidates.max(axis=0) - 1e-9).argmax(axis=0)  # the fewest trucks that do it

        trucks, within = np.zeros((len(influence), self.count)), np.full(len(influence), len(edges))
        for n in reversed(range(self.count)):
            lane = np.where(np.arange(len(edges)) < within[:, None], totals[n], -np.inf).argmax(axis=1)
            trucks[:, n] = centres[lane, in_lane[effects, lane].argmax(axis=1)]
            within = np.where(n < counts, room[lane], within)
        placements = [
            Placement(trucks=tuple(row[:n])) for row, n in zip(trucks.tolist(), counts, strict=True)
        ]
        return candidates[counts, effects], placements


#: Lanes, or cases of live load by name, each with a load for every girder.
Live = Lanes | Mapping[str, Sequence[Value]]
