"""Limits that only warn, and the spacing of shrinkage steel, each against a hand calculation."""

import pandas as pd
import pytest

from bentlib import members, sheets
from tests.members.bents import HAMMERHEAD, SPAN, girders
from tests.members.examples import CAP
from tests.members.test_today import row, sizes

CRACKS = "diagonal cracking in service"


def found(checked, key):
    return checked.checks.query("key == @key").iloc[0]


def test_cracking_warns_with_each_rows_ratio_and_changes_nothing_else():
    # Vcr = (0.2 - 0.1 x 30/33) x √4.5 x 30 x 33 = 229.1 kip.
    table = members.check("overhang", pd.DataFrame([CAP] * 5).assign(V_service=[None, 0, 229, 252, 298]))
    assert set(table.verdict) == {"OK"}
    for column in ("governing", "utilisation", "strength_ratio", "failed", "not_checked"):
        assert table[column].nunique() == 1
    assert [CRACKS in text for text in table.warnings] == [False, False, False, True, True]
    assert "ratio of 1.10" in table.warnings[3]
    assert "ratio of 1.30" in table.warnings[4]


def test_a_sheet_warns_of_cracking():
    sheet = sheets.Sheet("overhang", CAP | {"V_service": 298, "format_version": 1})
    html = sheet._summary() + sheet._checks()
    assert "Diagonal cracking in service has a ratio of 1.30" in html
    assert ">warning<" in html
    assert "NOT OK" not in html


@pytest.mark.parametrize("a", [79, 81])
def test_an_overhang_warns_alike_on_either_side_of_2d(a):
    # Vcr = 0.0632 x √4 x 42 x 40 = 212.4 kip. The shear is 230 kip, and the overhang's 19.25 kip at most.
    case = HAMMERHEAD | {"h": 44, "d_top": 40, "d_bottom": 40, "b": 42, "fc": 4}
    checked = members.check_bent(
        case | {"girders": [{"x": x, "DC": 190, "DW": 0, "LL": 40} for x in (120 - a, 180 + a)]}
    )
    cracking = found(checked, "cracking")
    assert cracking.capacity == pytest.approx(212.35, abs=0.01)
    assert 230 < cracking.demand <= 249.3
    assert cracking.advisory
    assert any(CRACKS in text and f"{cracking.ratio:.2f}" in text for text in checked.warnings)
    assert not any(check.fails[0] for check in checked.calculation.checks if check.key == "cracking")


DEEP_SPAN = SPAN | {
    "b": 42,
    "h": 64,
    "d_top": 60,
    "d_bottom": 60,
    "fc": 4,
    "top_bars": "6-#11",
    "bottom_bars": "10-#11",
}
DEEP_SPAN |= {"column_shape": "rectangular", "column_size": 40, "column_width": 42}
DEEP_SPAN |= {"stirrups": "4-#5 @ 8", "side_bars": "2-#8 @ 12"}


def test_a_span_warns_of_cracking():
    # a/d = 100/60, so Vcr = 0.0632 x √4 x 42 x 60 = 318.5 kip, under half of 680 kip.
    checked = members.check_bent(DEEP_SPAN | {"girders": [{"x": 150, "DC": 640, "DW": 0, "LL": 40}]})
    assert found(checked, "cracking").capacity == pytest.approx(318.53, abs=0.01)
    assert any(f"{CRACKS} at span 1" in text for text in checked.warnings)
    assert not checked.checks.advisory.iloc[0]


@pytest.mark.parametrize(
    ("change", "advisory"),
    [
        ({}, True),
        ({"side_bars": "2-#7 @ 12"}, False),  # 1.2 / (42 x 12) = 0.0024, which is no grid
        ({"length": 500, "columns": [30, 470]}, False),  # deep at the left, and slender beyond
    ],
)
def test_skin_spacing_is_advice_only_in_a_cap_that_is_deep_throughout_with_a_grid(change, advisory):
    checked = members.check_bent(DEEP_SPAN | change)
    (spacing,) = [check for check in checked.calculation.checks if check.key == "side_spacing"]
    assert spacing.ratio == pytest.approx(12 / (60 / 6))
    assert (spacing.warns[0], spacing.fails[0]) == (advisory, not advisory)


@pytest.mark.parametrize(
    ("change", "decides"),
    [
        (girders(120, 180), True),  # each region ends at its girder, and 60 in lie between them
        ({}, False),  # the two deep regions meet at the girder
        (girders(120, 180) | {"side_bars": "2-#8 @ 10"}, False),  # the spacing is within d/6
    ],
)
def test_our_assumed_reach_of_a_deep_region_is_shown_where_it_excuses_the_skin_spacing(change, decides):
    notes = members.check_bent(DEEP_SPAN | change).calculation.notes
    assert notes["deep_past_last_load"].kind == "favourable"
    assert notes["deep_past_last_load"].rows[0] == decides


@pytest.mark.parametrize(("change", "fails"), [({}, False), ({"rho_h": 0.0029}, True), ({"a": 97}, True)])
def test_skin_spacing_of_an_overhang(change, fails):
    # 10 in is within d/4 = 12 in, but not within d/6 = 8 in.
    result = row("overhang", d=48, h=51, s_v=10, s_h=10, **change)
    assert ("spacing of side bars" in result.failed) == fails
    assert ("side bars (AASHTO) has a ratio of 1.25" in result.warnings) != fails


def test_stirrups_stand_within_18_in_as_shrinkage_steel():
    # Shear alone would allow 0.8 x 0.9 x 33 = 23.8 in.
    assert sizes("overhang", "stirrup_spacing", s_v=20) == [20, 18]
    assert "spacing of stirrups" not in row("overhang", s_v=18).failed
    assert "spacing of stirrups" in row("overhang", s_v=19, h=None).failed
    assert "spacing of stirrups" in row("overhang", s_v=17, h=None).not_checked


@pytest.mark.parametrize(("b", "spacing", "warns"), [(37, 15, True), (36, 15, False), (37, 12, False)])
def test_a_thick_cap_is_advised_to_keep_its_bars_within_12_in(b, spacing, warns):
    result = row("overhang", b=b, d=35, h=38, s_v=spacing, s_h=spacing)
    assert result.warnings.count("in a thick cap (AASHTO) has a ratio of 1.25") == 2 * warns
    assert "spacing" not in result.failed
