"""What no bent can be."""

from itertools import pairwise
from typing import Any

import numpy as np

from bentlib import bars
from bentlib._errors import InputError
from bentlib.members.bent.case import FIELDS, LEDGE_FIELDS, LEDGE_NEEDS, Bent

_ROUNDING = 1 / 8  # in, by which dimensions read from a drawing may disagree


def _faults(bent: Bent) -> dict[str, Any]:
    """Whether each thing that cannot exist is so of a bent."""
    it, cells = bent.it, bent.given.cells
    has = {name for name in FIELDS if np.isfinite(getattr(it, name))}
    missing, stray = ", ".join(sorted(LEDGE_NEEDS.keys() - has)), ", ".join(sorted(LEDGE_FIELDS.keys() & has))
    faults = {
        f"Write {name} as bars, as in '8-#11'.": np.isnan(cells[name].bar)
        for name in ("top_bars", "bottom_bars")
    }
    for name in ("stirrups", "side_bars"):
        unread = name in has or (FIELDS[name].required and np.isnan(cells[name].pitch))
        faults[f"Write {name} as bars and their spacing, as in '2-#5 @ 6'."] = unread
    for face in ("top", "bottom"):
        d, radius = getattr(it, f"d_{face}"), bars.table_of(cells[f"{face}_bars"].bar, "diameter") / 2
        faults[f"d_{face} must lie between h/2 and h."] = not it.h / 2 < d < it.h
        faults[f"cover is more than h - d_{face} leaves outside the {face} bars."] = (
            d < it.h and it.cover > it.h - d - radius + _ROUNDING
        )
    return faults | {
        f"An inverted T needs {missing}.": bent.inverted and missing,
        f"A rectangular cap has no {stray}.": not bent.inverted and stray,
        "Give column_width for a rectangular column, and none for a round one.": (
            ("column_width" in has) != (it.column_shape == 1)
        ),
        "A stirrup has two legs or more.": any(each.steel.number < 2 for each in bent.stirrups),
        "Write closer stirrups as bars and their spacing, as in '4-#5 @ 4'.": (
            any(np.isnan(each.steel.pitch) for each in bent.closer_stirrups)
        ),
        "edition must be 9 or 10.": it.edition > np.floor(it.edition),
        "An inverted T has no row_spacing: its ledges are its two rows.": bent.inverted
        and "row_spacing" in has,
        "A girder's row, dead_share and live_share are for two rows of bearings: give row_spacing too.": (
            not bent.has_rows and (np.isfinite(bent.rows).any() or has & {"dead_share", "live_share"})
        ),
        "row_spacing must keep the two rows of pads apart, and both on the cap.": (
            it.row_spacing < it.bearing_width or it.row_spacing + it.bearing_width > it.b * (1 + 1e-9)
        ),
        "bearing_width is more than b, so the pad overhangs the cap.": (
            not bent.inverted and it.bearing_width > it.b
        ),
    }


def _ledge_faults(bent: Bent) -> dict[str, Any]:
    it, close = bent.it, 1 + 1e-9
    stirrups = [each.steel for each in bent.stirrups]
    return {
        "ledge_h must be less than h, and ledge_d less than d_top and d_bottom.": (
            it.ledge_h >= it.h or it.ledge_d > min(it.d_top, it.d_bottom)
        ),
        "ledge_d and ledge_df must lie between ledge_h/2 and ledge_h.": any(
            d < it.ledge_h / 2 or d >= it.ledge_h for d in (it.ledge_d, it.ledge_df)
        ),
        "ledge_a is less than bearing_width/2, so the bearing runs into the web.": (
            it.ledge_a * close < it.bearing_width / 2
        ),
        "ledge_width is less than ledge_a + bearing_width/2, so the bearing overhangs the ledge.": (
            it.ledge_width * close < it.ledge_a + it.bearing_width / 2
        ),
        "The outer legs of a stirrup are the hangers, so give stirrups of one size.": (
            any(
                each.per_inch * each.pitch * close < each.number * bars.table_of(each.size, "area")
                for each in stirrups
            )
        ),
    }


def _misplaced(bent: Bent) -> dict[str, Any]:
    """Whether each thing is so that a length in the wrong unit would explain."""
    it, x = bent.it, [girder.x for girder in bent.girders]
    rows = [[each.x for each in bent.bearings if each.row == row] for row in (-1, 0, 1)]
    stretches = [end for each in bent.closer_stirrups for end in (each.start, each.end)]
    return {
        "The cap is no longer than it is deep.": it.length <= it.h,
        "The columns must be listed from left to right, and not overlap.": (
            any(right - left <= it.column_size for left, right in pairwise(bent.columns))
        ),
        "A column stands out past the cap's end.": (
            min(bent.columns[0], it.length - bent.columns[-1]) < bent.column[0] / 2 - 1e-6
        ),
        "The girders of a row must be listed from left to right, and their bearings not overlap. If they stand in "
        "two rows, give row_spacing, and each girder's row as behind or ahead.": (
            any(right - left < it.bearing for row in rows for left, right in pairwise(row))
        ),
        "The stretches of closer_stirrups must be listed from left to right, on the cap, and not overlap.": (
            any(right < left for left, right in pairwise([*stretches, it.length * (1 + 1e-9)]))
        ),
        "A bearing stands out past the cap's end, or past its bars.": (
            min(min(x), it.length - max(x)) < max(it.bearing / 2, it.cover + _ROUNDING) - 1e-6
        ),
        "The stirrups are further apart than the cap is deep.": any(
            each.steel.pitch > it.h for each in bent.stirrups
        ),
    }


def refuse_impossible(bent: Bent) -> None:
    faults = _faults(bent) | (_ledge_faults(bent) if bent.inverted else {})
    misplaced = [text for text, found in _misplaced(bent).items() if found]
    hint = ["A bare number is in inches: did you mean feet, or mm?"] if misplaced else []
    if texts := [text for text, found in faults.items() if found] + misplaced + hint:
        raise InputError(" ".join(texts))
