"""Read a case into a `BentCase`, in kip, inch and ksi.

The reader of inputs knows only single values. So each value in a list first gets a name of its own, such as
"girder 2's DC". All are then read together, and the lists are put back together from their numbers.
"""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from bentlib import cap
from bentlib._errors import InputError
from bentlib._rounding import exceeds
from bentlib.files import inputs, lists
from bentlib.files.inputs import Inputs
from bentlib.members._web import WebSteel
from bentlib.members.bent.case import AHEAD, BEHIND, BOTH, BentCase, Ledge, Stretch
from bentlib.members.bent.fields import FIELDS, LANE_FIELDS, LEDGE_FIELDS, LISTED

_ROWS = {"behind": BEHIND, "both": BOTH, "ahead": AHEAD}


class _Listed(NamedTuple):
    """One value in a list, as it was `written`."""

    #: The key of its field in `LISTED`.
    key: str
    #: The number of the column, girder or stretch that it belongs to, from 1.
    owner: int
    written: Any
    #: What a remark calls any value of this kind.
    one_of: str


def _in_columns(case: Mapping[str, Any]) -> dict[str, _Listed]:
    """Each column's position, under a name such as "column 2"."""
    columns = lists.values(case["columns"], "columns", LISTED)
    return {f"column {n}": _Listed("columns", n, x, "a column") for n, x in enumerate(columns, 1)}


def _in_girders(case: Mapping[str, Any]) -> dict[str, _Listed]:
    """Each girder's position, loads and row of bearings, under names such as "girder 2's DC"."""
    is_required = {"x": True, "DC": True, "DW": True, "LL": False, "row": False}
    girders = lists.entries(case["girders"], "girders", "girder", is_required, LISTED)
    found = {}
    for n, girder in enumerate(girders, 1):
        for key in ("x", "DC", "DW", "row"):
            if key in girder:
                found[f"girder {n}'s {key}"] = _Listed(key, n, girder[key], f"a girder's {key}")
        live_loads = lists.values(girder.get("LL", []), f"girder {n}'s LL", LISTED)
        for number, live_load in enumerate(live_loads, 1):
            found[f"girder {n}'s LL {number}"] = _Listed("LL", n, live_load, "a girder's LL")
    return found


def _in_closer_stirrups(case: Mapping[str, Any]) -> dict[str, _Listed]:
    """The ends and the stirrups of each stretch of closer stirrups, under names such as "stretch 1's from"."""
    is_required = {"from": True, "to": True, "stirrups": True}
    written = case.get("closer_stirrups", [])
    stretches = lists.entries(written, "closer_stirrups", "stretch", is_required, LISTED)
    found = {}
    for n, stretch in enumerate(stretches, 1):
        for key in is_required:
            found[f"stretch {n}'s {key}"] = _Listed(key, n, stretch[key], f"a stretch's {key}")
    return found


def _names(listed: Mapping[str, _Listed], *keys: str) -> list[str]:
    """The names of the listed values whose key is one of `keys`, such as every "girder n's DC", in the case's order."""
    return [name for name, each in listed.items() if each.key in keys]


def _numbers(given: Inputs, listed: Mapping[str, _Listed], key: str) -> list[float]:
    """The numbers that were read for one key of the lists, such as every girder's "DC", in the case's order."""
    return [given.values[name].item() for name in _names(listed, key)]


def _inputs(case: Mapping[str, Any], listed: Mapping[str, _Listed]) -> Inputs:
    """Every value of a case, read as a table with a single row.

    `listed` holds the values from the lists of columns, girders and closer stirrups, each under a name of its own,
    such as "girder 2's DC". A value that cannot be read raises an `InputError`.
    """
    fields = FIELDS | {name: LISTED[each.key] for name, each in listed.items()}
    fields["stirrups"] = LISTED["stirrups"]
    written = {name: each.written for name, each in listed.items()}
    given = inputs.from_case({**case, **written}, fields)
    if given.errors[0]:
        raise InputError(given.errors[0])
    return given


def _say_once(given: Inputs, listed: Mapping[str, _Listed]) -> None:
    """Merge the remarks in `given` about "girder 1's DC" and its like into one about "a girder's DC".

    This is done both to its `doubts`, which withhold an OK, and to its `cautions`, which only warn. Those that do not
    hold are dropped.
    """

    def general(text: str) -> str:
        """The text, with the name of each listed value replaced by the name of its kind."""
        for name in reversed(list(listed)):  # so that column 12 is not taken for column 1
            text = text.replace(name, listed[name].one_of)
        return text

    given.doubts = {general(text): rows for text, rows in given.doubts.items() if rows[0]}
    given.cautions = {key: (general(text), rows) for key, (text, rows) in given.cautions.items() if rows[0]}


def _doubt_mixed_units(given: Inputs, case: Mapping[str, Any], listed: Mapping[str, _Listed]) -> None:
    """Keep a bent from being OK if it has a list such as `[20, 40 ft]`, whose unit is probably meant for both."""
    groups = {
        "the columns": _names(listed, "columns"),
        "the girders' x": _names(listed, "x"),
        "the girders' loads": _names(listed, "DC", "DW", "LL"),
        "the stretches' ends": _names(listed, "from", "to"),
        "the curbs": [name for name in ("curb_left", "curb_right") if name in case],
    }
    for group, names in groups.items():
        some_are_bare = any(given.unitless(name)[0] and given.values[name][0] != 0 for name in names)
        unit_sizes = [given.cells[name].unit_size[0] for name in names]  # 1 for kip and inch
        some_are_converted = any(exceeds(size, 1) or exceeds(1, size) for size in unit_sizes)
        text = f"some of {group} have no unit, so they are read in kip and inch, though others are in another unit"
        given.doubt(np.array([some_are_bare and some_are_converted]) & ~given.metric, text)


def _web_steel(given: Inputs, name: str) -> WebSteel:
    """The input with some name, as bars at a spacing such as "2-#5 @ 6". Every number is NaN if it is not given."""
    cells = given.cells[name]
    return WebSteel(
        per_inch=(cells.area / cells.pitch).item(),
        pitch=cells.pitch.item(),
        number=cells.number.item(),
        size=cells.bar.item(),
    )


def _side_bars(given: Inputs) -> WebSteel:
    """The side bars. If the case gives none, their area is zero and not NaN, so that the checks of them fail."""
    steel = _web_steel(given, "side_bars")
    return steel._replace(per_inch=np.nan_to_num(steel.per_inch))


def _closer_stirrups(given: Inputs, listed: Mapping[str, _Listed]) -> list[Stretch]:
    """Each stretch of closer stirrups, in the case's order."""
    starts = _numbers(given, listed, "from")
    ends = _numbers(given, listed, "to")
    steels = [_web_steel(given, name) for name in _names(listed, "stirrups")]
    return [Stretch(*each) for each in zip(starts, ends, steels, strict=True)]


def _girders(given: Inputs, listed: Mapping[str, _Listed]) -> list[cap.Girder]:
    """Each girder with its x and its dead loads, in the case's order."""
    x = _numbers(given, listed, "x")
    DC = _numbers(given, listed, "DC")
    DW = _numbers(given, listed, "DW")
    return [cap.Girder(*each) for each in zip(x, DC, DW, strict=True)]


def _rows(given: Inputs, listed: Mapping[str, _Listed], girders: int) -> list[float]:
    """The row of bearings of each girder, or NaN where the case does not say. `girders` is how many there are."""
    rows = [math.nan] * girders
    for name in _names(listed, "row"):
        choice = LISTED["row"].choices[int(given.values[name].item())]
        rows[listed[name].owner - 1] = _ROWS[choice]
    return rows


def _live(given: Inputs, listed: Mapping[str, _Listed], girders: int) -> cap.Lanes | dict[str, list[float]]:
    """The live load: either lanes, or the user's own cases by name, each with a load in kip for every girder.

    `girders` is how many there are. A case that gives both kinds, or neither, raises an `InputError`.
    """
    lanes = [given.values[name].item() for name in LANE_FIELDS]
    by_girder: list[list[float]] = [[] for _ in range(girders)]
    for name in _names(listed, "LL"):
        by_girder[listed[name].owner - 1].append(given.values[name].item())
    has_own_cases = any(by_girder)

    if np.isfinite(lanes).all() and not has_own_cases:
        return cap.Lanes(*lanes)
    if np.isfinite(lanes).any() or not has_own_cases:
        raise InputError(
            f"Give the live load in one way: all of {', '.join(LANE_FIELDS)}, or each girder's LL."
        )
    if len({len(each) for each in by_girder}) > 1:
        raise InputError("Every girder's LL must have one value for each case of live load.")
    by_case = zip(*by_girder, strict=True)
    return {f"live-load case {n}": list(loads) for n, loads in enumerate(by_case, 1)}


def read(case: Mapping[str, Any]) -> BentCase:
    """Read a case's values into a `BentCase`, or raise an `InputError` that says what cannot be read."""
    listed = _in_columns(case) | _in_girders(case) | _in_closer_stirrups(case)
    given = _inputs(case, listed)
    _say_once(given, listed)
    _doubt_mixed_units(given, case, listed)

    columns = _numbers(given, listed, "columns")
    girders = _girders(given, listed)
    if not girders or not columns:
        raise InputError("A bent needs at least one column and one girder.")
    numbers: dict[str, float] = {name: values.item() for name, values in given.values.items()}

    def is_chosen(name: str, choice: str) -> bool:
        """Whether the input `name` is this choice. A choice is read as its index among the field's choices."""
        return numbers[name] == FIELDS[name].choices.index(choice)

    return BentCase(
        given=given,
        text=case,
        length=numbers["length"],
        b=numbers["b"],
        h=numbers["h"],
        h_end=numbers["h_end"],
        d_top=numbers["d_top"],
        d_bottom=numbers["d_bottom"],
        cover=numbers["cover"],
        fc=numbers["fc"],
        fy=numbers["fy"],
        top_bars=numbers["top_bars"],
        bottom_bars=numbers["bottom_bars"],
        bar_end=numbers["bar_end"],
        coating=numbers["coating"],
        edition=numbers["edition"],
        usual_stirrups=_web_steel(given, "stirrups"),
        closer_stirrups=_closer_stirrups(given, listed),
        side_bars=_side_bars(given),
        inverted=is_chosen("section", "inverted T"),
        ledge=Ledge(**{name.removeprefix("ledge_"): numbers[name] for name in LEDGE_FIELDS}),
        columns=columns,
        round_columns=is_chosen("column_shape", "round"),
        column_size=numbers["column_size"],
        column_width=numbers["column_width"],
        sits_on_bearings=is_chosen("support", "bearings"),
        girders=girders,
        rows=_rows(given, listed, len(girders)),
        bearing=numbers["bearing"],
        bearing_width=numbers["bearing_width"],
        row_spacing=numbers["row_spacing"],
        dead_share=numbers["dead_share"],
        live_share=numbers["live_share"],
        live=_live(given, listed, len(girders)),
    )
