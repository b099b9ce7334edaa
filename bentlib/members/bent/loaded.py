"""A bent under its loads.

The cap is a continuous beam. We solve it once under a unit load on each bearing, and once under its own weight.

An *effect* is any moment, shear, load or reaction, kept as a row of influence coefficients: its value under the unit
load on each bearing, and last under the cap's weight. With two bearings, the moment `[-40, 12, -300]` is

    -40 × (load on the first) + 12 × (load on the second) - 300 × (load factor on the weight).

So effects can be added and scaled before any loading is chosen. `cap.Loads` then finds the worst loading for each.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from bentlib import cap
from bentlib._errors import InputError
from bentlib.files.inputs import Inputs, from_case
from bentlib.members.bent._torsion_needs import TorsionNeeds
from bentlib.members.bent.case import BEHIND, JUST_BESIDE, BentCase
from bentlib.members.bent.places import EffectName, Origin
from bentlib.members.calculation import Calculation, Member

_SLICES = 20  # into which the wedge under a tapered overhang is cut: no engineering value
_ENVELOPE_POINTS = 240  # evenly spread, besides those at the pads and columns: no engineering value


class Pad(NamedTuple):
    """A bearing's pad, or its part on one side of a column's face, with that part's `share` of the bearing's load."""

    #: An index into `BentCase.bearings`.
    bearing: int
    #: The x of the part's middle.
    x: float
    share: float


@dataclass(frozen=True)
class Loaded:
    """A bent with its `loads` and its analysis, from which any effect and its worst loading can be found.

    `system` gives the units to show. The envelopes are those of Strength I.
    """

    bent: BentCase
    system: Mapping[str, str]
    loads: cap.Loads
    pads: list[Pad]
    #: The cap solved under a unit load on each bearing in turn, and last under its own weight at its full depth.
    solved: list[cap.Analysis]
    #: The cap solved under the weight that tapering its overhangs takes away.
    cut_away: cap.Analysis
    #: What torsion needs in each overhang or span whose torque cannot be neglected.
    torsion_needs: tuple[TorsionNeeds, ...] = ()

    def torsion_needs_at(self, x: float) -> TorsionNeeds:
        """The steel that torsion takes at x, and the pull and shear that it adds. All are zero if it is neglected."""
        for each in self.torsion_needs:
            if each.start <= x <= each.end:
                return each
        return TorsionNeeds(-np.inf, np.inf)

    def _effect(self, of: Callable[[cap.Analysis], Any]) -> np.ndarray:
        """Build an effect, by reading one quantity from each analysis with the function `of`.

        The last axis runs over the bearings, and then the cap's weight. If `of` gives an array, there is a row for
        each of its values.
        """
        under_unit_loads = [of(analysis) for analysis in self.solved[:-1]]
        under_weight = of(self.solved[-1]) - of(self.cut_away)
        return np.stack([*under_unit_loads, under_weight], axis=-1)

    def moment_at(self, x: Any) -> np.ndarray:
        """The sagging moment at x, as an effect. An array of x gives a row for each."""
        return self._effect(lambda analysis: analysis.moment(x))

    def shear_at(self, x: Any) -> np.ndarray:
        """The shear at x, as an effect: the upward force on the cap to its left. An array gives a row for each x."""
        return self._effect(lambda analysis: analysis.shear(x))

    @cached_property
    def on_columns(self) -> np.ndarray:
        """The reaction of each column, as effects with a row for a column."""
        return self._effect(lambda analysis: analysis.reactions)

    @cached_property
    def on_bearings(self) -> np.ndarray:
        """The load on each bearing, as effects with a row for a bearing."""
        return np.eye(len(self.bent.bearings), len(self.solved))

    @cached_property
    def on_girders(self) -> np.ndarray:
        """The load on all of a girder's bearings together, as effects with a row for a girder."""
        return _ownership(self.bent).T @ self.on_bearings

    @cached_property
    def x(self) -> np.ndarray:
        """The x of each point of the envelopes, from left to right.

        They are evenly spread, with one more on each side of every pad, column, column's face and change of stirrups.
        """
        length = self.bent.length
        evenly_spread = np.linspace(0, length, _ENVELOPE_POINTS)
        pads = [pad.x for pad in self.pads]
        marks = np.array([*pads, *self.bent.columns, *self.bent.faces, *self.bent.stirrup_changes])
        points = np.concatenate([evenly_spread, marks - JUST_BESIDE, marks + JUST_BESIDE])
        return np.unique(points.clip(0, length))

    @cached_property
    def moment(self) -> cap.Extremes:
        """The envelope of moment: its least and greatest factored value at each of `x`, in kip-in."""
        return self.loads.extremes(self.moment_at(self.x))

    @cached_property
    def shear(self) -> cap.Extremes:
        """The envelope of shear: its least and greatest factored value at each of `x`, in kip."""
        return self.loads.extremes(self.shear_at(self.x))

    @cached_property
    def girder_loads(self) -> cap.Extremes:
        """The least and greatest factored load from each girder, in kip."""
        return self.loads.extremes(self.on_girders)

    @cached_property
    def reactions(self) -> cap.Extremes:
        """The least and greatest factored reaction of each column, in kip."""
        return self.loads.extremes(self.on_columns)

    def greatest(
        self, name: EffectName, x: float, effects: np.ndarray, limit: str = "Strength I"
    ) -> tuple[float, Origin]:
        """The greatest factored value that any of some `effects` can have in a `limit` state, and its origin.

        `effects` is one effect, or has a row for each. `name` and `x` only label the origin. The value is a plain
        number: `_demands.greatest` gives one with a working that a sheet can show.
        """
        effects = np.atleast_2d(effects)
        loadings = self.loads.worst(effects, limit)
        values = loadings.of_each(effects)
        worst = int(values.argmax())
        DC, DW, LL = (loadings.parts[worst] @ effects[worst]).tolist()
        origin = Origin(name, float(x), (DC, DW, LL), loadings.placements[worst])
        return float(values[worst]), origin

    def new_working(self) -> Calculation:
        """A new, empty calculation, in which to record the steps of one check or of a few that share them."""
        return Calculation(self.bent.given, self.system)

    def inputs(self, member: Member, name: str, **values: Any) -> Inputs:
        """The inputs with which a part of this bent is checked as a `member`, such as an overhang or a ledge.

        `name` is what an error calls that part. Any of the `values` that is NaN is left out. If the member would refuse
        them, this raises an `InputError`, and so the whole bent gets no verdict.
        """
        unknown = values.keys() - member.fields.keys()
        if unknown:
            raise KeyError(f"The {name} has no input named {', '.join(sorted(unknown))}.")
        case = {key: value for key, value in values.items() if not pd.isna(value)}
        return usable(name, from_case(case, member.fields))


def usable(name: str, given: Inputs) -> Inputs:
    """Return a member's inputs, or raise an `InputError` if they were refused. `name` is what it calls the member."""
    if given.errors[0]:
        raise InputError(f"The {name} cannot be checked. As a member, {given.errors[0]}")
    return given


def _pads(bent: BentCase) -> list[Pad]:
    """Every pad, cut in two where it crosses a column's face, since only the part beyond the face loads the span."""
    pads = []
    for index, bearing in enumerate(bent.bearings):
        left = bearing.x - bent.bearing / 2
        right = bearing.x + bent.bearing / 2
        cuts = [face for face in bent.faces if left + JUST_BESIDE < face < right - JUST_BESIDE]
        for start, end in pairwise([left, *cuts, right]):
            pads.append(Pad(index, x=(start + end) / 2, share=(end - start) / bent.bearing))
    return pads


def _cut_away(bent: BentCase) -> list[tuple[float, float]]:
    """The x and the weight of each slice of the wedges that are missing under tapered overhangs."""
    if not bent.is_tapered:
        return []
    slices = []
    for start, end in ((0, bent.faces[0]), (bent.faces[-1], bent.length)):
        for left, right in pairwise(np.linspace(start, end, _SLICES + 1)):
            middle = (left + right) / 2
            missing = 1 - bent.depth_at(middle) / bent.h
            slices.append((middle, bent.weight * missing * (right - left)))
    return slices


def _ownership(bent: BentCase) -> np.ndarray:
    """A table with a row for a bearing and a column for a girder, which is true where it is that girder's bearing."""
    owners = [bearing.girder for bearing in bent.bearings]
    return np.equal.outer(owners, range(len(bent.girders)))


def _shares_of_own_cases(bent: BentCase, behind: float) -> np.ndarray:
    """Each bearing's share of each girder's live load, with a row for a bearing and a column for a girder.

    Where a girder has two bearings, `behind` is the share of the one in the row behind.
    """
    ownership = _ownership(bent)
    bearings_per_girder = ownership.sum(axis=0)
    shares = ownership.astype(float)
    for index, bearing in enumerate(bent.bearings):
        if bearings_per_girder[bearing.girder] > 1:
            shares[index] *= behind if bearing.row == BEHIND else 1 - behind
    return shares


def _shares_of_lanes(bent: BentCase, lines: np.ndarray, behind: float) -> np.ndarray:
    """Each bearing's share of the live load on each girder line, with a row for a bearing and a column for a line.

    `lines` holds the x of the girders of both rows, and trucks are first shared among them all. Each row's deck spans
    between its own girders, so it passes the load on any other line to them by the lever rule. With two rows,
    `behind` is the share of the traffic that the row behind takes.
    """
    x = np.array([bearing.x for bearing in bent.bearings])
    rows = np.array([bearing.row for bearing in bent.bearings])
    shares = np.zeros((len(x), len(lines)))
    for row in set(rows):
        in_row = rows == row
        shares[in_row] = cap.lever_rule(x[in_row], lines).T
        if not in_row.all():
            shares[in_row] *= behind if row == BEHIND else 1 - behind
    return shares


def _loads(bent: BentCase) -> cap.Loads:
    """The loads on the bearings. With two rows, each in turn takes the heavier share of the live load."""
    heavier = 1.0 if np.isnan(bent.live_share) else bent.live_share
    shares_behind = [heavier, 1 - heavier] if bent.has_rows else [1.0]
    lines = np.array([girder.x for girder in bent.girders])
    if isinstance(bent.live, cap.Lanes):
        lines = np.unique(lines)
        shares = [_shares_of_lanes(bent, lines, behind) for behind in shares_behind]
    else:
        shares = [_shares_of_own_cases(bent, behind) for behind in shares_behind]
    return cap.Loads(
        DC=np.array([bearing.DC for bearing in bent.bearings]),
        DW=np.array([bearing.DW for bearing in bent.bearings]),
        live=bent.live,
        girders=lines,
        shares=shares,
    )


def analysed(bent: BentCase, system: Mapping[str, str]) -> Loaded:
    """Solve a bent's cap under a unit load on each bearing and under its weight.

    The result does not yet allow for torsion: `_torsion.with_torsion_needs` adds that.
    """
    loads = _loads(bent)
    pads = _pads(bent)
    solved = []
    for index in range(len(bent.bearings)):
        unit_load = [(pad.x, pad.share) for pad in pads if pad.bearing == index]
        solved.append(cap.analyse(bent.length, bent.columns, unit_load))
    solved.append(cap.analyse(bent.length, bent.columns, weight=bent.weight))
    cut_away = cap.analyse(bent.length, bent.columns, _cut_away(bent))
    return Loaded(bent, system, loads, pads, solved, cut_away)
