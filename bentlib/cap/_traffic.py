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

# These widths are in inches.
_LANE = 144.0  # a design lane
_GAUGE = 72.0  # between a truck's wheels
_MARGIN = 24.0  # from a wheel to its lane's edge
_TRUCK = _GAUGE + 2 * _MARGIN  # what a truck needs
_TWO_NARROW_LANES = 240.0  # the narrowest roadway that has two lanes
_HAIR = 1e-6  # by which two equal widths may differ in arithmetic
_SAME_EFFECT = 1e-9  # by which two equal moments or forces may differ in arithmetic
_MOST_LANES = 20  # no engineering value: a wider roadway is a slip of units


class Placement(NamedTuple):
    """Where the live load stands: one of the user's own cases by `name`, or `trucks`, or neither if there is none.

    `trucks` holds the x of each truck's centre, in inches from the cap's left end.
    """

    name: str = ""
    trucks: tuple[float, ...] = ()

    def __str__(self) -> str:
        if not self.trucks:
            return self.name or "no live load"
        centres = ", ".join(f"{x:g}" for x in self.trucks)
        return f"trucks centred at {centres} in"


def _worst_trucks(
    lanes: "Lanes", girders: np.ndarray, influence: np.ndarray
) -> tuple[np.ndarray, list[Placement]]:
    """Do as `worst_live` does, for lanes of traffic. The loads include the factor for multiple presence."""
    _, placements = lanes.worst(girders, influence)
    counts = np.array([len(each.trucks) for each in placements])
    trucks = [x for each in placements for x in each.trucks]
    effect_of_truck = np.repeat(np.arange(len(influence)), counts)
    loads = np.zeros(influence.shape)
    np.add.at(loads, effect_of_truck, lanes.on_girders(girders.tolist(), trucks))
    presence = np.array([[aashto.multiple_presence(count)] for count in counts])
    return loads * presence, placements


def _worst_case(
    cases: Mapping[str, Sequence[Value]], girders: np.ndarray, influence: np.ndarray
) -> tuple[np.ndarray, list[Placement]]:
    """Do as `worst_live` does, for the user's own cases. Each placement is a case's name, or is empty for no load."""
    names = [""]  # the first case is no live load at all
    rows: list[list[Value]] = [[0] * len(girders)]
    for name, loads in cases.items():
        if len(loads) != len(girders):
            raise InputError(
                f"The live load {name!r} must have a value for each of the {len(girders)} girders."
            )
        names.append(name)
        rows.append([units.to_base(each, "kip", name) for each in loads])
    table = Var("", "kip", "live load on a girder", "any").read(rows, "live")
    chosen = (influence @ table.T).argmax(axis=1)
    return table[chosen], [Placement(names[index]) for index in chosen]


def worst_live(
    live: "Live", girders: np.ndarray, influence: np.ndarray
) -> tuple[np.ndarray, list[Placement]]:
    """For each effect, the unfactored live load on each girder that makes it greatest, and that load's placement.

    `girders` holds the x of each. `influence` and the loads, in kip, have a row for an effect and a column for a
    girder. The worst may be no live load at all.
    """
    if isinstance(live, Lanes):
        return _worst_trucks(live, girders, influence)
    return _worst_case(live, girders, influence)


def lever_rule(girders: np.ndarray, wheels: np.ndarray) -> np.ndarray:
    """Each girder's share of each wheel, with a row for a wheel and a column for a girder. Both are given by their x.

    The deck is hinged over the inner girders, and overhangs the outer ones. So a wheel beyond an outer girder gives it
    a share over 1, and the next girder a negative one.
    """
    shares = np.zeros((len(wheels), len(girders)))
    if len(girders) == 1:
        return shares + 1
    bay = np.clip(np.searchsorted(girders, wheels) - 1, 0, len(girders) - 2)
    to_right = (wheels - girders[bay]) / np.diff(girders)[bay]
    shares[np.arange(len(wheels)), bay] = 1 - to_right
    shares[np.arange(len(wheels)), bay + 1] = to_right
    return shares


class _Positions(NamedTuple):
    """Each x at which a lane and its truck may stand in a worst placement, in inches."""

    lane_width: float
    #: Each x of a lane's left edge, from left to right.
    edges: np.ndarray
    #: For each edge, a row of the x of its truck's centre. A row repeats its last x, so that all are of one length.
    centres: np.ndarray


@dataclass(frozen=True)
class Lanes:
    """One lane's `reaction` at the bent, with impact, which may stand anywhere between curbs at x = `left` and `right`.

    The reaction is in kip, and the curbs are in inches from the cap's left end.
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
        width = self.right - self.left + _HAIR
        fewest = 2 if width >= _TWO_NARROW_LANES else 1
        return max(math.floor(width / _LANE), fewest)

    def on_girders(self, girders: Sequence[float], trucks: Sequence[float]) -> np.ndarray:
        """The load in kip that each truck puts on each girder, with a row for a truck and a column for a girder.

        `girders` holds the x of each girder, and `trucks` that of each truck's centre, in inches. There is no factor
        for multiple presence.
        """
        lines = np.asarray(girders, float)
        centres = np.asarray(trucks, float)
        from_left_wheels = lever_rule(lines, centres - _GAUGE / 2)
        from_right_wheels = lever_rule(lines, centres + _GAUGE / 2)
        return self.reaction * (from_left_wheels + from_right_wheels) / 2

    def _positions(self, girders: np.ndarray) -> _Positions:
        """The few positions of a lane and its truck that can be worst for any effect, with girders at some x.

        An effect varies linearly between girders. So a truck has a wheel on a girder, or is at one side of its lane.
        A lane lies against a curb, or has its truck at one side with a wheel on a girder, or is in a tight row with one
        that does.
        """
        width = min(_LANE, (self.right - self.left) / self.count)
        # The centres of the trucks that have a wheel on a girder.
        on_girder = np.concatenate([girders - _GAUGE / 2, girders + _GAUGE / 2])

        against_curbs = [self.left, self.right - width]
        with_truck_at_left = on_girder - _TRUCK / 2
        with_truck_at_right = on_girder + _TRUCK / 2 - width
        anchors = np.concatenate([against_curbs, with_truck_at_left, with_truck_at_right])
        shifts_in_a_row = width * np.arange(1 - self.count, self.count)
        edges = np.unique((anchors[:, None] + shifts_in_a_row).round(9))
        is_on_roadway = (edges > self.left - _HAIR) & (edges < self.right - width + _HAIR)
        edges = edges[is_on_roadway]

        # Each lane takes the centres that lie in it, and the next one either way, which is moved to the lane's side.
        leftmost = edges[:, None] + _TRUCK / 2
        rightmost = edges[:, None] + width - _TRUCK / 2
        in_order = np.concatenate([[-np.inf], np.sort(on_girder), [np.inf]])
        start = np.searchsorted(in_order, leftmost) - 1
        end = np.searchsorted(in_order, rightmost)
        longest_row = (end - start).max() + 1
        nearby = np.minimum(start + np.arange(longest_row), end)
        return _Positions(width, edges, np.clip(in_order[nearby], leftmost, rightmost))

    def worst(self, girders: np.ndarray, influence: np.ndarray) -> tuple[np.ndarray, list[Placement]]:
        """The greatest of each effect over every placement, with multiple presence, and the placement that gives it.

        `girders` holds the x of each, in inches. `influence` has a row for each effect, with its value under 1 kip on
        each girder.

        The best n lanes that end at one x are the best n - 1 that end far enough to its left, and one more. So no
        placement need be tried by itself.
        """
        width, edges, centres = self._positions(girders)
        effects = np.arange(len(influence))
        on_girders = self.on_girders(girders.tolist(), centres.ravel().tolist())
        by_truck = influence @ on_girders.T
        in_lane = by_truck.reshape(len(effects), *centres.shape)  # by effect, lane's edge and truck's centre
        one_lane = in_lane.max(axis=2)
        room = np.searchsorted(edges, edges - width + _HAIR)  # how many edges lie a lane or more to the left

        # totals[n] is the most that n + 1 lanes can give, for each effect and each edge of the rightmost lane.
        totals = [one_lane]
        no_room = np.full((len(effects), 1), -np.inf)
        for _ in range(1, self.count):
            best_so_far = np.maximum.accumulate(np.hstack([no_room, totals[-1]]), axis=1)
            totals.append(one_lane + best_so_far[:, room])

        with_no_truck = np.zeros(len(effects))
        with_trucks = [aashto.multiple_presence(n) * total.max(axis=1) for n, total in enumerate(totals, 1)]
        by_count = np.stack([with_no_truck, *with_trucks])
        is_greatest = by_count >= by_count.max(axis=0) - _SAME_EFFECT
        counts = is_greatest.argmax(axis=0)  # the fewest trucks that do it

        # Go back from the rightmost lane, to find where each truck stood.
        trucks = np.zeros((len(effects), self.count))
        edges_free = np.full(len(effects), len(edges))
        for n in reversed(range(self.count)):
            is_free = np.arange(len(edges)) < edges_free[:, None]
            lane = np.where(is_free, totals[n], -np.inf).argmax(axis=1)
            truck_in_lane = in_lane[effects, lane].argmax(axis=1)
            trucks[:, n] = centres[lane, truck_in_lane]
            edges_free = np.where(n < counts, room[lane], edges_free)
        placements = [
            Placement(trucks=tuple(row[:n])) for row, n in zip(trucks.tolist(), counts, strict=True)
        ]
        return by_count[counts, effects], placements


#: Lanes, or cases of live load by name, each with a load for every girder.
Live = Lanes | Mapping[str, Sequence[Value]]
