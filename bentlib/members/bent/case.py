"""A bent as its case describes it: the cap's dimensions, its steel, its columns and its loads."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, NamedTuple

import numpy as np

from bentlib import aashto, cap
from bentlib._rounding import within
from bentlib.equation import Value, Var, equation
from bentlib.files.inputs import Inputs
from bentlib.members import _web
from bentlib.members._web import WebSteel
from bentlib.members.derivation import derive
from bentlib.members.minor import minor_equation

UNIT_WEIGHT = 0.150  # kip in a cubic foot

#: A step along the cap, in inches. Shear and stirrups jump at some points, and this step puts an x clearly on one side
#: of such a point: it is far more than the rounding of an x, and far too small to change a result.
JUST_BESIDE = 1e-6

#: The rows of bearings, which carry the span behind the bent and the span ahead. A single row carries both.
BEHIND = -1
BOTH = 0
AHEAD = 1


@equation("Our assumption: a round column counts as the square of the same area")
def _equal_square(
    diameter: Annotated[Value, Var("D", "in", "diameter of the column")],
) -> Annotated[Value, Var(r"\ell_{column}", "in", "side of the square")]:
    """The side of the square that has the same area as a round column."""
    return diameter * np.sqrt(np.pi) / 2


@minor_equation("Geometry")
def _across_ledges(
    b: Annotated[Value, Var("b", "in", "width of the web")],
    ledge: Annotated[Value, Var("b_{ledge}", "in", "how far each ledge stands out")],
) -> Annotated[Value, Var("b_{flange}", "in", "width across both ledges and the web")]:
    """The width of an inverted T's soffit: its web and both ledges."""
    return b + 2 * ledge


class Bearing(NamedTuple):
    """A pad under a girder, with its unfactored dead loads `DC` and `DW`, in kip."""

    #: The index of its girder, from 0.
    girder: int
    x: float
    #: `BEHIND` or `AHEAD`, or `BOTH` if the cap has a single row.
    row: int
    DC: float
    DW: float


class ColumnSize(NamedTuple):
    """The size of a column's section `along` the cap and `across` it, in inches."""

    along: float
    across: float


class Stretch(NamedTuple):
    """A length of the cap with one kind of stirrups, from x = `start` to `end`. An end may be infinite."""

    start: float
    end: float
    steel: WebSteel


@dataclass(frozen=True)
class Ledge:
    """One ledge of an inverted T, in kip and inch. Each name is that of an input, without its `ledge_`."""

    width: float
    h: float
    d: float
    df: float
    a: float
    bar: float
    bar_spacing: float
    tie: float
    tie_spacing: float
    Nuc: float


@dataclass(frozen=True)
class BentCase:
    """A bent as its case describes it, in kip, inch and ksi.

    `fields.FIELDS` says what each number means. One that is optional and was left out is NaN.
    """

    #: The inputs as they were read, with any reasons to withhold an OK, and the case as it was written.
    given: Inputs
    text: Mapping[str, Any]

    length: float
    b: float
    h: float
    h_end: float
    d_top: float
    d_bottom: float
    cover: float
    fc: float
    fy: float
    #: The areas of the main bars.
    top_bars: float
    bottom_bars: float
    #: These three are numbered as `_tie.MainBars` takes them: see `_tie.FIELDS`.
    bar_end: float
    coating: float
    edition: float
    usual_stirrups: WebSteel
    closer_stirrups: list[Stretch]
    #: Their area is zero if the case gives none.
    side_bars: WebSteel

    inverted: bool
    #: Its numbers are NaN unless the cap is an inverted T.
    ledge: Ledge

    #: The x of each column's centre.
    columns: list[float]
    round_columns: bool
    column_size: float
    column_width: float
    #: Whether the case says that the cap sits on bearings, and so passes no moment to its columns.
    sits_on_bearings: bool

    girders: list[cap.Girder]
    #: Each girder's row: `BEHIND`, `AHEAD`, `BOTH`, or NaN if the case does not say.
    rows: list[float]
    #: A pad's length along the cap, and its width across it.
    bearing: float
    bearing_width: float
    row_spacing: float
    dead_share: float
    live_share: float
    #: Lanes of traffic, or the user's own cases by name, each with a load for every girder.
    live: cap.Lanes | dict[str, list[float]]

    @cached_property
    def column(self) -> ColumnSize:
        """A column's size along the cap and across it. A round one counts as the square of the same area."""
        if not self.round_columns:
            return ColumnSize(along=self.column_size, across=self.column_width)
        side = derive("Side of a square with the column's area", _equal_square, diameter=self.column_size)
        return ColumnSize(along=side, across=side)

    @property
    def rectangles(self) -> list[tuple[float, float]]:
        """The width and height of the web, and of any ledges, both taken as one rectangle. All stand on the soffit."""
        ledges = [(2 * self.ledge.width, self.ledge.h)] if self.inverted else []
        return [(self.b, self.h), *ledges]

    @property
    def weight(self) -> float:
        """The cap's own weight where it has its full depth, in kip per inch."""
        return UNIT_WEIGHT / 12**3 * sum(width * height for width, height in self.rectangles)

    @property
    def soffit(self) -> float:
        """The width of the cap's bottom."""
        if not self.inverted:
            return self.b
        return derive("Width of the soffit", _across_ledges, b=self.b, ledge=self.ledge.width)

    @property
    def faces(self) -> list[float]:
        """The x of both faces of every column, from left to right."""
        return [x + outward * self.column.along / 2 for x in self.columns for outward in (-1, 1)]

    @property
    def is_tapered(self) -> bool:
        """Whether the overhangs grow shallower toward the cap's ends."""
        return bool(self.h_end < self.h)

    def depth_at(self, x: float) -> float:
        """The overall depth at x. A tapered soffit runs straight from an outer column's face to the cap's end."""
        if not self.is_tapered:
            return self.h
        corners = [0, self.faces[0], self.faces[-1], self.length]
        depths = [self.h_end, self.h, self.h, self.h_end]
        return float(np.interp(x, corners, depths))

    def d_top_at(self, x: float) -> float:
        """The effective depth of the top bars at x. The bars are horizontal, so it falls as the soffit rises."""
        return self.d_top - (self.h - self.depth_at(x))

    @property
    def has_rows(self) -> bool:
        """Whether the bearings stand in two rows, as they do on an inverted T."""
        return self.inverted or bool(np.isfinite(self.row_spacing))

    @cached_property
    def bearings(self) -> list[Bearing]:
        """Every pad, girder by girder. Of a girder line's two bearings, the one behind is taken as the heavier."""
        heavier = 0.5 if math.isnan(self.dead_share) else self.dead_share
        bearings = []
        for index, girder in enumerate(self.girders):
            its_row = BOTH if math.isnan(self.rows[index]) else int(self.rows[index])
            has_two = self.has_rows and its_row == BOTH
            shares = {BEHIND: heavier, AHEAD: 1 - heavier} if has_two else {its_row: 1.0}
            for row, share in shares.items():
                bearings.append(Bearing(index, girder.x, row, DC=share * girder.DC, DW=share * girder.DW))
        return bearings

    def others_in_row(self, girder: int) -> list[float]:
        """The x of every other girder's bearing that shares a row with the girder whose index is `girder`."""
        rows = {each.row for each in self.bearings if each.girder == girder}
        return [each.x for each in self.bearings if each.girder != girder and each.row in rows]

    def main_bars(self, face: str) -> tuple[float, float]:
        """The whole area of the "top" or "bottom" bars, and their effective depth where the cap is deepest."""
        return (self.top_bars, self.d_top) if face == "top" else (self.bottom_bars, self.d_bottom)

    @cached_property
    def stirrups(self) -> list[Stretch]:
        """The stirrups from end to end, with the usual ones wherever there are no closer ones."""
        stretches = []
        reached = -math.inf
        for closer in self.closer_stirrups:
            stretches.append(Stretch(reached, closer.start, self.usual_stirrups))
            stretches.append(closer)
            reached = closer.end
        stretches.append(Stretch(reached, math.inf, self.usual_stirrups))
        return [each for each in stretches if min(each.end, self.length) > max(each.start, 0)]

    @property
    def stirrup_changes(self) -> list[float]:
        """Each x at which one stretch of stirrups gives way to the next."""
        return [each.start for each in self.stirrups[1:]]

    def stirrup_spacing(self, x: np.ndarray) -> np.ndarray:
        """The spacing of the stirrups at each x."""
        spacings = np.array([each.steel.pitch for each in self.stirrups])
        return spacings[np.searchsorted(self.stirrup_changes, x)]

    def _stirrups_over(self, start: float, end: float) -> list[WebSteel]:
        """The stirrups of each stretch between x = `start` and `end`. One that only touches an end does not count."""
        first = int(np.searchsorted(self.stirrup_changes, start + JUST_BESIDE))
        last = int(np.searchsorted(self.stirrup_changes, end - JUST_BESIDE))
        return [each.steel for each in self.stirrups[first : max(first, last) + 1]]

    def weakest_stirrups(self, start: float, end: float) -> WebSteel:
        """The stirrups with the least area per inch, anywhere between x = `start` and `end`."""
        return min(self._stirrups_over(start, end), key=lambda each: each.per_inch)

    def has_grid_over(self, start: float, end: float, overhang: bool = False) -> bool:
        """Whether the stirrups and side bars between x = `start` and `end` make a grid of crack-control steel.

        Both must have enough area and be close enough. The greatest spacing depends on d. In an `overhang` that is
        the top bars' least d in this length, and elsewhere it is the lesser of the top and bottom bars'.
        """
        d = min(self.d_top_at(start), self.d_top_at(end)) if overhang else min(self.d_top, self.d_bottom)
        widest = aashto.grid_spacing(d)
        each_way = [*self._stirrups_over(start, end), self.side_bars]
        return all(
            _web.is_enough_for_a_grid(steel, self.b) and within(steel.pitch, widest) for steel in each_way
        )

    @property
    def has_grid(self) -> bool:
        """Whether the whole cap has crack-control steel."""
        return self.has_grid_over(0, self.length)
