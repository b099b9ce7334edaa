"""Where a bent stops being possible, or within our model. Each limit is tried from both sides."""

import numpy as np
import pytest

from bentlib import InputError, members
from bentlib.files import cases
from bentlib.members.bent import _faults, _reading
from bentlib.members.table import KINDS
from tests.members.bents import BENT, HAMMERHEAD, LEDGES, SPAN, closer, girders

BOTH_SIDES = girders(60, 240)


def on_one_side(LL):
    return {
        "girders": [each | {"LL": live} for each, live in zip(BOTH_SIDES["girders"], (LL, 0), strict=True)]
    }


def read(values):
    return _reading.read(cases.complete("bent", values, KINDS["bent"].parameters)[0])


def faults(values):
    try:
        _faults.refuse_impossible(read(values))
    except InputError as error:
        return str(error)
    return ""


def remarks(values):
    calculation = members.check_bent(values).calculation
    return [
        " ".join(text for text, flag in flags.items() if flag[0])
        for flags in (calculation.given.doubts, calculation.warnings)
    ]


@pytest.mark.parametrize(
    ("base", "possible", "impossible", "words"),
    [
        (SPAN, {"d_top": 21.1}, {"d_top": 21}, "between h/2 and h"),
        (SPAN, {"d_bottom": 38.66}, {"d_bottom": 38.68}, "h - d_bottom"),  # 42 - 2.75 - 0.705 + 0.125
        (SPAN, {"stirrups": "2-#5 @ 6"}, {"stirrups": "1-#5 @ 6"}, "two legs"),
        (SPAN, {"stirrups": "2-#5 @ 42"}, {"stirrups": "2-#5 @ 110"}, "feet, or mm"),
        (SPAN, {"columns": [16, 270]}, {"columns": [15.9, 270]}, "A column stands out"),
        (SPAN, girders(10.5), girders(10.4), "A bearing stands out"),
        (SPAN | {"bearing": 4}, girders(2.9), girders(2.8), "past its bars"),
        (SPAN | LEDGES, {"ledge_df": 10}, {"ledge_df": 9.9}, "between ledge_h/2 and ledge_h"),
        (SPAN | LEDGES, {"ledge_a": 8}, {"ledge_a": 7.9}, "into the web"),
        (SPAN | LEDGES, {"ledge_a": 12}, {"ledge_a": 12.1}, "overhangs the ledge"),
        (SPAN | LEDGES, {"stirrups": "2-#5 + 2-#5 @ 4"}, {"stirrups": "2-#4 + 2-#7 @ 4"}, "of one size"),
        (SPAN, {"row_spacing": 26}, {"row_spacing": 26.1}, "both on the cap"),
        (SPAN, {"row_spacing": 16}, {"row_spacing": 15.9}, "apart"),
        (SPAN | {"live_share": 0.6}, {"row_spacing": 20}, {}, "give row_spacing"),
        (SPAN | LEDGES, {}, {"row_spacing": 20}, "no row_spacing"),
        (SPAN, closer((0, 60), (60, 300)), closer((0, 60), (59, 300)), "not overlap"),
        (SPAN, closer((0, 300)), closer((0, 301)), "on the cap"),
        (SPAN, {"edition": 9}, {"edition": 9.5}, "9 or 10"),
    ],
)
def test_what_can_exist(base, possible, impossible, words):
    assert not faults(base | possible) and words in faults(base | impossible)


@pytest.mark.parametrize(
    ("base", "sound", "doubted", "words"),
    [
        (BENT, {"lane_reaction": 32}, {"lane_reaction": 31}, "one axle"),
        (SPAN, {}, {"girders": [{"x": 150, "DC": 100, "DW": 0, "LL": 0}]}, "no live load"),
        (SPAN, {}, girders(150, DC=0), "DC is zero"),
        (SPAN, {"cover": 1}, {"cover": 0.25}, "another unit"),
        (SPAN, {"columns": ["30 in", 270]}, {"columns": [30, "22.5 ft"]}, "the columns have no unit"),
        (BENT, {"curb_left": 0}, {"curb_left": 1}, "the curbs have no unit"),
        (SPAN, girders("10 ft", "15 ft"), girders(40, "15 ft"), "x have no unit"),
        (SPAN, {}, girders(150, DC="0.5 MN"), "loads have no unit"),
        (HAMMERHEAD | BOTH_SIDES, {"column_width": 168}, {"column_width": 169}, "looks like mm"),
        (HAMMERHEAD | BOTH_SIDES, {"column_width": 21}, {"column_width": 20.9}, "half as wide"),
        (HAMMERHEAD, girders(120, 150, 180), girders(119, 150, 180), "only one overhang"),
        (HAMMERHEAD, girders(119, 150, 181), girders(120, 150, 181), "only one overhang"),
        # With the cap's 78.75 kip, 110 kip must be 27.2 in out of balance to move the dead load by 10 in.
        (HAMMERHEAD, girders(60, 267), girders(60, 268), "middle third"),
        (HAMMERHEAD | BOTH_SIDES, {}, {"support": "bearings"}, "could tip"),
        # 0.9 x 278.75 + 13 kip of dead load and 1.75 LL at 90 in have their resultant at the face when LL is 75.4.
        (HAMMERHEAD, on_one_side(75), on_one_side(76), "outside the column"),
        (SPAN, {}, {"support": None}, "no overhang"),
        (SPAN | {"support": "monolithic"}, {"columns": [58, 242]}, {"columns": [57.9, 242]}, "no overhang"),
        (BENT, {}, {"girders": [{"x": 276, "DC": 100, "DW": 10}]}, "single girder"),
        (SPAN | LEDGES, {"ledge_tie_spacing": 3}, {"ledge_tie_spacing": 1}, "looks like feet"),
    ],
)
def test_what_withholds_ok(base, sound, doubted, words):
    assert words not in remarks(base | sound)[0] and words in remarks(base | doubted)[0]


@pytest.mark.parametrize(("name", "longest"), [("b", 4 * 110), ("bearing", 110), ("ledge_width", 110)])
def test_a_size_in_bare_millimetres_is_doubted(name, longest):
    deep = SPAN | LEDGES | {"h": 110}
    assert [bool(read(deep | {name: size}).given.doubts) for size in (longest, longest + 1)] == [False, True]


def test_a_short_roadway_and_a_single_column_are_warned_of():
    assert "no live load presses on girder 5, girder 6" in remarks(BENT | {"curb_right": "25 ft"})[1]
    assert "single column" in remarks(HAMMERHEAD | BOTH_SIDES)[1] and "single column" not in remarks(BENT)[1]


def test_what_is_said_of_each_girder_is_said_once():
    assert sum("DC has no unit" in text for text in read(BENT | {"b": "1067 mm"}).given.doubts) == 1


@pytest.mark.parametrize("word", ["inverted T", "inverted-T", "Inverted tee"])
def test_an_inverted_t_however_it_is_spelt(word):
    assert read(SPAN | LEDGES | {"section": word}).weight == pytest.approx(
        0.15 * (42 * 42 + 2 * 20 * 20) / 1728
    )


def test_a_region_is_deep_within_2d_of_a_face():
    checked = members.check_bent(
        HAMMERHEAD | {"h": 42, "d_top": 38.5, "d_bottom": 38} | girders(43, 150, 258)
    )
    assert [(each.side.face, each.side.deep_length) for each in checked.regions] == [(120, 77)]


@pytest.mark.parametrize(("columns", "regions"), [([95.5, 204.5], 0), ([95.6, 204.4], 2)])
def test_and_so_is_a_span_that_is_no_longer_than_2d(columns, regions):
    # The columns' faces are 77 in apart when their centres are 108.9.
    found = members.check_bent(SPAN | {"columns": columns} | girders(30, 270)).regions
    assert sum(each.place.kind == "span" for each in found) == regions


def test_columns_may_be_an_array():
    assert read(SPAN | {"columns": np.array([30, 270])}).columns == [30, 270]


@pytest.mark.parametrize(("LL", "verdict"), [(-15, "OK"), (-16, "incomplete")])
def test_uplift_at_one_of_a_girder_lines_two_bearings_withholds_an_ok(LL, verdict):
    # One bearing has 0.9 × 30 = 27 kip of dead load, and may get all of 1.75 LL. The pair has 54 kip, and stays down.
    lines = [{"x": x, "DC": 60, "DW": 0, "LL": [30, LL]} for x in (40, 210, 380)]
    case = SPAN | {"support": "monolithic", "length": 420, "columns": [110, 310], "girders": lines}
    checked = members.check_bent(case | {"row_spacing": 20, "bearing_width": 12})
    assert checked.verdict == verdict
    assert any("can be in tension" in text for text in checked.warnings) == (verdict != "OK")


def test_a_place_that_barely_fails_governs_over_one_that_barely_passes():
    def checked(left, right):
        lines = [{"x": x, "DC": DC, "DW": 0, "LL": 40} for x, DC in ((60, left), (240, right))]
        return members.check_bent(HAMMERHEAD | {"girders": lines}).calculation.checks

    def bearing(checks):
        return next(check for check in checks if check.key == "girder_bearing")

    at_the_limit = (bearing(checked(100, 100)).capacity.item() - 1.75 * 40) / 1.25
    governing = bearing(checked(at_the_limit * (1 - 1e-7), at_the_limit * (1 + 1e-7)))
    assert governing.place == "girder 2" and governing.fails[0]
