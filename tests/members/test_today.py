"""Today's rules, each against a hand calculation, and what a row says about itself."""

import math

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bentlib import members
from bentlib.files.inputs import from_case
from bentlib.members.calculation import Check
from bentlib.members.table import MEMBERS
from tests.members.examples import CAP, LEDGE


def without_blanks(member, changes):
    inputs = (CAP if member == "overhang" else LEDGE) | changes
    return {name: value for name, value in inputs.items() if value is not None}


def row(member, **changes):
    return members.check(member, pd.DataFrame([without_blanks(member, changes)])).iloc[0]


def sizes(member, check, **changes):
    """One check's demand and capacity."""
    kind = MEMBERS[member]
    calculation = kind.calculate(from_case(without_blanks(member, changes), kind.fields), {})
    (found,) = [each for each in calculation.today if each.key == check]
    return [found.demand.item(), found.capacity.item()]


# The node bears 0.7 x 0.625 x 4.5 ksi over 30 in, so it is 5.079 in long and 5.461 in high. The strut then rises
# 30.27 in over 32.54, and its tie needs 300 / 0.9302 of its 0.9 x 421.2 kip.
SHARE, AVAILABLE = 300 / 0.9302 / 379.08, 18 + 6 + 3 / 0.9302
# The stirrups give each of six bars 0.015 in² an inch, and the modular ratio is 7.06.
CONFINED = 1.41 * 2.205 / (2.205 + 1.67 * 7.06 * 0.015) ** 2


def by_bond(held):
    return 0.17 * 1.41 * ((45 * SHARE - held) / (1.97 * 4.5**0.25)) ** 2 * CONFINED


@pytest.mark.parametrize(
    ("changes", "needed"),
    [
        ({"edition": 9, "coating": "uncoated"}, 38 * 1.41 * 0.75 / 4.5**0.5 * SHARE),
        ({"edition": 9}, 1.2 * 38 * 1.41 * 0.75 / 4.5**0.5 * SHARE),
        ({"edition": 9, "bar_end": None}, 2.4 * 1.41 * 45 / 4.5**0.5 * 1.7 * 1.41 / 2.205 * SHARE),
        # With 2 in of cover the six bars are 4.918 in apart, and half of that governs.
        (
            {"edition": 9, "bar_end": "straight", "coating": "uncoated", "cover": 2},
            71.79 * 1.3 * 1.41 / 2.459 * SHARE,
        ),
        ({"bar_end": None}, 1.7 * by_bond(0)),
        ({"bar_end": "headed", "coating": "uncoated"}, 1.3 * by_bond(2 * 0.625 * 4.5)),
        # The hook's radius is 6.345 in.
        ({}, 1.3 * 1.2 * by_bond(1.41 * 6.345 * 0.625 * 4.5 / 1.5615) + 6.345 + 0.705),
    ],
)
def test_development_of_the_tie(changes, needed):
    assert sizes("overhang", "top_development", **changes) == pytest.approx([needed, AVAILABLE], rel=1e-3)


def test_fergusons_anchorage_can_pass_where_todays_fails():
    short = row("overhang", bar_end=None)
    assert (short.verdict, short.study_verdict, short.aashto_verdict) == ("NOT OK", "OK", "NOT OK")
    assert short.governing == short.failed == "development of the tie (AASHTO)"
    assert short.strength_ratio < 1 < short.utilisation == short.detailing_ratio
    assert "straight bars" in short.assumed_cautiously
    assert row("overhang", bar_end=None, anchorage=60).verdict == "OK"


def test_a_rule_of_detailing_that_passes_does_not_hide_the_strength():
    result = row("overhang", anchorage=15, V_service=150)
    assert (result.governing, result.detailing_ratio) == ("strut and tie: top tie (AASHTO)", 1)


def test_heads_push_on_the_node_and_large_hooks_are_not_passed():
    assert sizes("overhang", "top_heads", bar_end="headed") == pytest.approx(
        [322.5, 0.7 * 0.7 * 4.5 * 6 * 30], abs=0.1
    )
    assert "development" in row("overhang", bar=14, anchorage=40).not_checked


@given(st.floats(20, 330), st.floats(3, 9), st.sampled_from(["uncoated", "epoxy"]))
def test_in_one_edition_a_head_never_needs_more_length_than_a_straight_bar(Vu, fc, coating):
    given = {"Vu": Vu, "V_service": Vu / 2, "fc": fc, "coating": coating}
    headed, straight = (
        sizes("overhang", "top_development", bar_end=end, **given)[0] for end in ("headed", "straight")
    )
    assert headed <= straight


def test_the_edition_is_given_and_the_ninth_passes_no_head():
    assert [row("overhang", edition=each).aashto_edition for each in (None, 9, 10)] == ["10th", "9th", "10th"]
    assert "9 or 10" in row("overhang", edition=9.5).error
    assert "development" in row("overhang", edition=9, bar_end="headed").not_checked


@pytest.mark.parametrize(
    ("h", "cover", "fails"), [(37, 2.82, False), (37, 1.5, True), (37, None, False), (36, None, True)]
)
def test_a_heads_cover_is_never_assumed_against_the_file(h, cover, fails):
    assert ("cover of the top heads" in row("overhang", bar_end="headed", h=h, cover=cover).failed) == fails


@pytest.mark.parametrize("bar_end", ["straight", "hooked", "headed"])
def test_bars_that_stand_out_of_the_concrete_get_no_verdict(bar_end):
    # The radius of a No. 11 is 0.705 in, and d is 33 in.
    outside = row("overhang", bar_end=bar_end, h=33.7, Vu=60, V_service=40)
    assert outside.verdict == "" and "no cover" in outside.error
    assert row("overhang", bar_end=bar_end, h=33.71).error == ""


def test_a_capacity_below_zero_fails():
    check = Check("cover", "cover", "", demand=2, capacity=[-0.1, 0, 1, 4], unit="in")
    assert check.ratio.tolist() == [math.inf, math.inf, 2, 0.5]
    assert check.fails.tolist() == [True, True, True, False]


@pytest.mark.parametrize(("h", "most"), [(35.705, 7), (36.2, 8), (37.115, 14), (38.525, 21)])
def test_how_many_bars_fit(h, most):
    # A layer holds seven. Layers are 2.82 in apart, so the centroids of two and three lie 1.41 and 2.82 in lower.
    assert sizes("overhang", "top_bars_fit", cover=2, h=h) == [6, most]


def test_the_web_steel_that_any_overhang_needs():
    deep = {"d": 54, "h": 58, "rho_v": "4-#4 @ 9", "rho_h": "2-#5 @ 8"}
    assert sizes("overhang", "least_stirrups", **deep) == pytest.approx(
        [0.0316 * 4.5**0.5 * 30 * 9 / 45, 0.8]
    )
    assert sizes("overhang", "skin_steel", **deep) == pytest.approx([0.012 * 24 * 8 / 12, 0.31])
    assert sizes("overhang", "skin_steel", As="1-#11", **deep)[0] == pytest.approx(1.56 / 4 / 27 * 8)
    assert sizes("overhang", "side_spacing", **deep) == [8, 9]
    in_a_foot = 1.3 * 30 * 58 / (2 * 88 * 45)
    assert sizes("overhang", "vertical_shrinkage", **deep) == pytest.approx([in_a_foot * 9 / 12, 0.2])
    assert sizes("overhang", "horizontal_shrinkage", **deep) == pytest.approx([in_a_foot * 8 / 12, 0.31])
    assert "room for stirrups" in row("overhang", rho_v="100-#3 @ 3").failed
    assert [row("overhang", rho_v=each, anchorage=40).verdict for each in (0.003, None, 0)] == [
        "OK",
        "incomplete",
        "NOT OK",
    ]


def test_and_any_ledge():
    assert sizes("ledge", "skin_steel") == pytest.approx([0.012 * 24 * 8 / 12, 0.44])
    assert sizes("ledge", "least_stirrups") == pytest.approx([0.0316 * 2 * 33 * 3.5 / 60, 0.88])
    verdicts = [row("ledge", side_bars=each).verdict for each in ("2-#6 @ 8", None, "2-#6 @ 10")]
    assert verdicts == ["OK", "incomplete", "NOT OK"]
    assert "room for the ledge's bars" in row("ledge", As_top="24-#6").failed


@pytest.mark.parametrize(("Vu", "verdict"), [(140, "OK"), (155, "incomplete"), (200, "NOT OK")])
def test_an_overhang_that_needs_one_panel_and_two_together_gets_no_verdict(Vu, verdict):
    # One panel carries about 150 kip on this small pad, and the stirrups of two about 100.
    small = {"a": 45, "As": "7-#11", "bearing_width": 7, "column_share": 20, "anchorage": 40, "V_service": 80}
    found = row("overhang", Vu=Vu, **small)
    assert found.aashto_verdict == verdict


def test_a_member_with_no_load_is_checked_beside_others():
    table = pd.DataFrame([CAP | {"Vu": 0, "V_service": 0, "column_share": 15}, CAP])
    assert list(members.check("overhang", table).verdict) == ["incomplete", "OK"]


def test_least_flexural_steel():
    cracking = 0.75 * 1.6 * 0.24 * math.sqrt(4.5) * 30 * 36**2 / 6
    assert sizes("overhang", "top_least_steel") == pytest.approx(
        [cracking, 0.9 * 421.2 * (33 - 421.2 / (1.7 * 4.5 * 30))]
    )
    assert sizes("overhang", "top_least_steel", Vu=60, V_service=40)[0] == pytest.approx(1.33 * 60 * 30)
    assert row("overhang", As=1.7, bar=8, Vu=60, V_service=40).failed == "least flexural steel (AASHTO)"


def test_web_steel_counts_only_if_it_is_close_enough():
    gridded, plain = row("overhang"), row("overhang", rho_v=0)
    assert "s_v or s_h" in gridded.assumed and "s_v or s_h" not in row("overhang", s_v=8, s_h=8).assumed
    for changes, same in (({"s_v": 8.25}, gridded), ({"s_h": 8.5}, plain), ({"rho_v": "4-#6 @ 12"}, plain)):
        assert row("overhang", **changes)["stm_Vn [kip]"] == same["stm_Vn [kip]"]
    assert "no grid" in row("overhang", s_h=8.5).warnings and "no grid" not in gridded.warnings


def test_a_narrow_pad_gains_at_most_twice_its_width():
    assert row("overhang", bearing_width=4)["stm_Vn [kip]"] == pytest.approx(708 * 8 / 30, abs=0.2)
    assert "as wide as the cap" in row("overhang").assumed


def test_the_ledges_steel():
    # Mu = 220 x 8 + 44 x 3 = 1892 kip-in on a width of 44 in. Avf = 220 / 75.6, and An = 44 / 54.
    Af = 0.85 * 4 * 44 * 18 / 60 * (1 - math.sqrt(1 - 2 * 1892 / (0.765 * 4 * 44 * 18**2)))
    assert sizes("ledge", "ledge_top_steel", h=21) == pytest.approx([Af + 44 / 54, 3.52])
    assert sizes("ledge", "ledge_top_steel", a=5, Nuc=81)[0] == pytest.approx(2 / 3 * 220 / 75.6 + 1.5)
    assert sizes("ledge", "ledge_top_steel", a=5, Nuc=0, fy=75)[0] == pytest.approx(
        2 / 3 * 220 / 75.6 + 44 / 67.5
    )
    assert sizes("ledge", "ledge_least_steel")[0] == pytest.approx(0.04 * 4 / 60 * 44 * 18)
    assert sizes("ledge", "ledge_ties", h=21)[0] == pytest.approx(Af / 2)
    assert row("ledge", Vu=5000).failed.count("top steel (AASHTO)") == 1


def test_the_ledges_bearing_and_web():
    assert sizes("ledge", "ledge_bearing")[1] == pytest.approx(0.7 * 0.85 * 4 * 19 * 9 * 2)
    assert sizes("ledge", "ledge_bearing", bf=None)[1] == pytest.approx(0.7 * 0.85 * 4 * 19 * 9)
    assert sizes("ledge", "web_crushing")[1] == pytest.approx(0.9 * 0.25 * 4 * 33 * 0.9 * 54)


def test_pyramids_that_meet_across_the_web_pass_nothing():
    assert [row("ledge", b_web=width).not_checked for width in (31, 30)] == ["", "punching (AASHTO)"]


def test_a_missing_end_or_spacing_is_named_and_skips_no_hanger():
    alone, inside = row("ledge", spacing=None), row("ledge", c=None)
    assert alone.verdict == inside.verdict == "OK"
    assert "(no spacing)" in alone.assumed and "(no c)" in inside.assumed
    assert sizes("ledge", "hangers", spacing=None)[1] == pytest.approx(0.9 * 0.44 * 60 / 3.5 * 44)


@pytest.mark.parametrize(
    ("member", "changes", "message"),
    [
        ("overhang", {"bearing": 61}, "does not fit"),
        ("overhang", {"bearing_width": 31}, "overhangs the cap"),
        ("overhang", {"V_service": 301}, "more than Vu"),
        ("overhang", {"cover": 3}, "more than h - d"),
        ("ledge", {"V_service": 221}, "more than Vu"),
        ("ledge", {"V_live": 221}, "more than Vu"),
        ("ledge", {"h": 19}, "more than d and df"),
        ("ledge", {"As_top": 2200}, "mm²"),
        ("ledge", {"s": 0.3}, "another unit"),
    ],
)
def test_what_cannot_exist_is_refused(member, changes, message):
    result = row(member, **changes)
    assert result.verdict == "" and message in result.error


def test_browzins_ranges_stand_apart_from_the_warnings():
    result = row("overhang", b=48, h=48, d=44.5, a=32, fc=3.6, fy=60, As=12.48)
    assert (
        result.warnings.startswith("Ferguson's rules overestimated") and result.warnings.count("outside") == 1
    )
    assert "Browzin" not in result.warnings and result.browzin_note.startswith("outside Browzin's tests")


@given(st.sampled_from(["overhang", "ledge"]), st.data())
def test_leaving_an_input_out_never_helps_in_silence(member, data):
    extra = (
        {"bearing_width": 4, "s_v": 14, "coating": "epoxy"} if member == "overhang" else {"Nuc": 150, "h": 22}
    )
    inputs = without_blanks(member, extra)
    scaled = data.draw(
        st.sampled_from([name for name, value in inputs.items() if name != "bar" and value != str(value)])
    )
    extra[scaled] = inputs[scaled] * data.draw(st.floats(0.5, 1.5))
    name = data.draw(st.sampled_from([name for name in inputs if not MEMBERS[member].fields[name].required]))
    whole, partial = row(member, **extra), row(member, **extra | {name: None})
    if whole.verdict and partial.strength_ratio < whole.strength_ratio - 1e-3:
        assert partial.not_checked or name in partial.assumed
