"""Refuse a bent that cannot exist. Each function yields a sentence for every fault that it finds.

An input that was left out is NaN, and any comparison with NaN is false.
"""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from bentlib import bars
from bentlib._errors import InputError
from bentlib._rounding import exceeds
from bentlib.members.bent.case import AHEAD, BEHIND, BOTH, BentCase
from bentlib.members.bent.fields import FIELDS, LEDGE_FIELDS, LEDGE_NEEDS

_DRAWING_TOLERANCE = 1 / 8  # in, by which dimensions read from a drawing may disagree


def _has(bent: BentCase, name: str) -> bool:
    """Whether the case gives an input as one number. Bars at a spacing are not one number."""
    return bool(np.isfinite(bent.given.values[name].item()))


def _in_notation(bent: BentCase) -> Iterator[str]:
    """A message for each kind of steel that must be written as bars, and is not."""
    cells = bent.given.cells
    for name in ("top_bars", "bottom_bars"):
        if np.isnan(cells[name].bar):
            yield f"Write {name} as bars, as in '8-#11'."
    for name in ("stirrups", "side_bars"):
        lacks_spacing = FIELDS[name].required and np.isnan(cells[name].pitch)
        if _has(bent, name) or lacks_spacing:
            yield f"Write {name} as bars and their spacing, as in '2-#5 @ 6'."


def _in_depths(bent: BentCase) -> Iterator[str]:
    """A message for each effective depth that does not fit the cap's depth or its cover."""
    for face in ("top", "bottom"):
        _, d = bent.main_bars(face)
        radius = bars.table_of(bent.given.cells[f"{face}_bars"].bar, "diameter") / 2
        if not bent.h / 2 < d < bent.h:
            yield f"d_{face} must lie between h/2 and h."
        if d < bent.h and bent.cover > bent.h - d - radius + _DRAWING_TOLERANCE:
            yield f"cover is more than h - d_{face} leaves outside the {face} bars."


def _in_shapes(bent: BentCase) -> Iterator[str]:
    """A message for inputs that the shape of the cap or of its columns needs and lacks, or cannot have."""
    missing = sorted(name for name in LEDGE_NEEDS if not _has(bent, name))
    if bent.inverted and missing:
        yield f"An inverted T needs {', '.join(missing)}."
    stray = sorted(name for name in LEDGE_FIELDS if _has(bent, name))
    if not bent.inverted and stray:
        yield f"A rectangular cap has no {', '.join(stray)}."
    needs_width = not bent.round_columns
    if _has(bent, "column_width") != needs_width:
        yield "Give column_width for a rectangular column, and none for a round one."


def _in_stirrups(bent: BentCase) -> Iterator[str]:
    """A message if a stirrup has too few legs, or if closer stirrups have no spacing."""
    if any(each.steel.number < 2 for each in bent.stirrups):
        yield "A stirrup has two legs or more."
    if any(np.isnan(each.steel.pitch) for each in bent.closer_stirrups):
        yield "Write closer stirrups as bars and their spacing, as in '4-#5 @ 4'."


def _in_taper(bent: BentCase) -> Iterator[str]:
    """A message if the depth at the cap's end is impossible, or if an inverted T tapers."""
    if bent.h_end > bent.h or bent.h_end < 2 * (bent.h - bent.d_top):
        yield "h_end must be no more than h, and at least twice the depth of the top bars, h - d_top."
    if bent.inverted and bent.is_tapered:
        yield "An inverted T cannot taper, since its ledges stand on the soffit: leave out h_end."


def _in_edition(bent: BentCase) -> Iterator[str]:
    """A message if AASHTO's edition is given as a fraction. Its field has already kept it between 9 and 10."""
    if bent.edition > np.floor(bent.edition):
        yield "edition must be 9 or 10."


def _in_bearings(bent: BentCase) -> Iterator[str]:
    """A message for each way in which the pads, or their rows, do not suit the cap."""
    if bent.inverted and _has(bent, "row_spacing"):
        yield "An inverted T has no row_spacing: its ledges are its two rows."
    speaks_of_rows = np.isfinite(bent.rows).any() or _has(bent, "dead_share") or _has(bent, "live_share")
    if speaks_of_rows and not bent.has_rows:
        yield "A girder's row, dead_share and live_share are for two rows of bearings: give row_spacing too."
    rows_overlap = bent.row_spacing < bent.bearing_width
    rows_overhang = exceeds(bent.row_spacing + bent.bearing_width, bent.b)
    if rows_overlap or rows_overhang:
        yield "row_spacing must keep the two rows of pads apart, and both on the cap."
    if not bent.inverted and bent.bearing_width > bent.b:
        yield "bearing_width is more than b, so the pad overhangs the cap."


def _in_ledges(bent: BentCase) -> Iterator[str]:
    """A message for each way in which an inverted T's ledges, pads and hangers do not fit together."""
    if not bent.inverted:
        return
    ledge = bent.ledge
    if ledge.h >= bent.h or ledge.d > min(bent.d_top, bent.d_bottom):
        yield "ledge_h must be less than h, and ledge_d less than d_top and d_bottom."
    if any(d < ledge.h / 2 or d >= ledge.h for d in (ledge.d, ledge.df)):
        yield "ledge_d and ledge_df must lie between ledge_h/2 and ledge_h."
    if exceeds(bent.bearing_width / 2, ledge.a):
        yield "ledge_a is less than bearing_width/2, so the bearing runs into the web."
    if exceeds(ledge.a + bent.bearing_width / 2, ledge.width):
        yield "ledge_width is less than ledge_a + bearing_width/2, so the bearing overhangs the ledge."
    for stretch in bent.stirrups:
        area = stretch.steel.per_inch * stretch.steel.pitch
        area_if_one_size = stretch.steel.number * bars.table_of(stretch.steel.size, "area")
        if exceeds(area_if_one_size, area):
            yield "The outer legs of a stirrup are the hangers, so give stirrups of one size."
            break


def _has_crowded_row(bent: BentCase) -> bool:
    """Whether the bearings of some row are out of order, or overlap."""
    for row in (BEHIND, BOTH, AHEAD):
        along_row = [each.x for each in bent.bearings if each.row == row]
        if any(right - left < bent.bearing for left, right in pairwise(along_row)):
            return True
    return False


def _misplaced(bent: BentCase) -> Iterator[str]:
    """A message for each length or position that is impossible, in a way that a wrong unit would explain."""
    if bent.length <= bent.h:
        yield "The cap is no longer than it is deep."
    if any(right - left <= bent.column_size for left, right in pairwise(bent.columns)):
        yield "The columns must be listed from left to right, and not overlap."
    column_to_end = min(bent.columns[0], bent.length - bent.columns[-1])
    if exceeds(bent.column.along / 2, column_to_end):
        yield "A column stands out past the cap's end."
    if _has_crowded_row(bent):
        yield (
            "The girders of a row must be listed from left to right, and their bearings not overlap. If they stand in "
            "two rows, give row_spacing, and each girder's row as behind or ahead."
        )
    ends = [end for each in bent.closer_stirrups for end in (each.start, each.end)]
    are_out_of_order = any(right < left for left, right in pairwise(ends))
    if are_out_of_order or any(exceeds(end, bent.length) for end in ends):
        yield "The stretches of closer_stirrups must be listed from left to right, on the cap, and not overlap."
    girder_to_end = min(min(girder.x, bent.length - girder.x) for girder in bent.girders)
    if exceeds(max(bent.bearing / 2, bent.cover + _DRAWING_TOLERANCE), girder_to_end):
        yield "A bearing stands out past the cap's end, or past its bars."
    if any(each.steel.pitch > bent.h for each in bent.stirrups):
        yield "The stirrups are further apart than the cap is deep."


def refuse_impossible(bent: BentCase) -> None:
    """Raise an `InputError` that names every fault of a bent, if it has any."""
    faults = [
        *_in_notation(bent),
        *_in_depths(bent),
        *_in_shapes(bent),
        *_in_stirrups(bent),
        *_in_taper(bent),
        *_in_edition(bent),
        *_in_bearings(bent),
        *_in_ledges(bent),
    ]
    misplaced = list(_misplaced(bent))
    if misplaced:
        faults += [*misplaced, "A bare number is in inches: did you mean feet, or mm?"]
    if faults:
        raise InputError(" ".join(faults))
