"""The trusses of deep regions, against hand calculations and a published cap. Here a cap weighs nothing."""

import math

import pytest

from bentlib import cap, members
from bentlib.members.bent import case as bent_case
from bentlib.members.bent.panels import COLUMN, bays_ending_at
from bentlib.members.bent.truss import region_truss
from tests.members.bents import (
    BENT,
    HAMMERHEAD,
    LEDGES,
    OWN_CASES,
    SPAN,
    TXDOT_COLUMNS,
    TXDOT_LOADS,
    check,
    closer,
    girders,
)

TAN_25 = math.tan(math.radians(25))
TXDOT = (BENT | OWN_CASES) | {
    "length": 1020,
    "columns": TXDOT_COLUMNS,
    "girders": [{"x": x, "DC": P / 2.5, "DW": 0, "LL": P / 3.5} for x, P in TXDOT_LOADS],
    "d_top": 38.4,
    "d_bottom": 38.4,
    "cover": 2.25,
    "top_bars": "7-#11",
    "bottom_bars": "4-#11",
    "stirrups": "2-#5 @ 4.5",
    "side_bars": "2-#5 @ 4.5",
    "bearing": 23,
    "bearing_width": 23,
}


@pytest.fixture(autouse=True)
def weightless(monkeypatch):
    monkeypatch.setattr(bent_case, "UNIT_WEIGHT", 0)


def regions(case):
    return members.check_bent(case).regions


def test_txdots_published_cap_passes():
    assert members.check_bent(TXDOT).verdict == "OK"
    assert check(TXDOT, "span 3", "bottom_tie").demand == pytest.approx(300.7, rel=0.005)


def test_on_knife_edges_its_ties_are_the_published_ones():
    narrow = TXDOT | {"column_shape": "rectangular", "column_size": 0.01, "column_width": 42, "bearing": 0.01}
    narrow |= {"fc": 10}  # so that the chords lie at the bars
    assert check(narrow, "span 3", "top_tie").demand == pytest.approx(550.3, rel=0.005)
    model = cap.truss(1020, TXDOT_COLUMNS, TXDOT_LOADS, 34.8)
    assert check(narrow, "span 3", "top_tie").demand == pytest.approx(max(model.forces.values()), rel=1e-3)


def test_two_loads_on_an_overhang_share_only_the_tie_and_the_column():
    # Each side's 420 kip bear on 30 in of the column, so its node is 15 in inside the face.
    case, moment = HAMMERHEAD | girders(24, 84, 216, 276), 210 * (111 + 51)
    arm = (68 + math.sqrt(68**2 - 2 * moment / (0.7 * 0.45 * 4 * 42))) / 2
    case |= {"side_bars": None, "stirrups": "2-#4 @ 12"}
    assert check(case, "left overhang", "top_tie").demand == pytest.approx(moment / arm)
    theta = math.atan(arm / 111)
    face = check(case, "left overhang", "load_strut_face")
    assert face.demand == pytest.approx(210 / math.sin(theta))
    assert face.capacity == pytest.approx(0.7 * 0.45 * 4 * 32 * (21 * math.sin(theta) + 8 * math.cos(theta)))
    together = check(case, "left overhang", "column_strut_face")
    assert together.demand == pytest.approx(math.hypot(420, moment / arm))
    assert not members.check_bent(case).calculation.study  # Ferguson tested one load


def test_a_column_bears_under_each_side_on_its_share():
    unequal = HAMMERHEAD | {
        "girders": [{"x": x, "DC": DC, "DW": 0, "LL": 0} for x, DC in ((60, 200), (240, 100))]
    }
    left, right = (check(unequal, f"{side} overhang", "column_bearing_face") for side in ("left", "right"))
    assert [left.capacity, right.capacity] == pytest.approx(
        [0.7 * 0.85 * 4 * 42 * share for share in (40, 20)]
    )


def test_a_strut_under_25_degrees_needs_a_vertical_tie_on_the_stirrups_within_its_reach():
    case = HAMMERHEAD | girders(45, 255) | {"h": 42, "d_top": 38.5, "d_bottom": 38.5}
    (region, _), tie = regions(case), check(case, "left overhang", "vertical_tie")
    assert (len(region.governing.panels), region.one_panel_is_too_flat, tie.demand) == (
        2,
        True,
        pytest.approx(210),
    )
    reach = 90 - 2 * region.governing.chords.geometry.arm * TAN_25
    assert tie.capacity == pytest.approx(0.9 * 60 * 1.24 / 6 * reach)
    # The tie stands at x = 90 in, so closer stirrups to its right are half of it.
    half = check(case | closer((90, 150)), "left overhang", "vertical_tie")
    assert half.capacity == pytest.approx(0.9 * 60 * (1.24 / 6 + 1.76 / 4) / 2 * reach)


@pytest.mark.parametrize(("DC", "verdict"), [(300, "OK"), (350, "incomplete"), (700, "NOT OK")])
def test_a_cap_that_needs_one_panel_and_two_together_gets_no_verdict(DC, verdict):
    case = SPAN | {"length": 220, "columns": [40, 180], "bearing_width": 10, "stirrups": "4-#4 @ 6"}
    checked = members.check_bent(
        case | {"bottom_bars": "10-#11", "girders": [{"x": 110, "DC": DC, "DW": 0, "LL": 100}]}
    )
    assert checked.verdict == verdict
    assert (checked.checks.query("not detailing").ratio.max() > 1) == (verdict != "OK")


def test_a_deep_span_with_no_grid_fails_by_its_truss():
    loads = {"girders": [{"x": x, "DC": 272, "DW": 34, "LL": 149} for x in (95, 215)]}
    case = SPAN | loads | {"length": 310, "columns": [30, 280], "bottom_bars": "17-#11", "d_bottom": 37}
    case |= {"top_bars": "4-#8", "side_bars": "2-#4 @ 6", "bearing": 24, "bearing_width": 30}
    # The chords can be no closer than 42 - 5 - 37/4 in, and the moment is 651.75 x 65.
    tie = check(case, "span 1", "bottom_tie")
    assert (tie.demand, tie.capacity) == pytest.approx((651.75 * 65 / 27.75, 1432.08))
    assert members.check_bent(case).verdict == "NOT OK"


@pytest.mark.parametrize(("x", "share"), [(130.5, 0), (127.5, 1 / 7), (120, 1 / 2)])
def test_a_pad_over_a_columns_face_loads_the_overhang_with_its_part_beyond(x, share):
    found = members.check_bent(HAMMERHEAD | girders(x, 170)).checks.query("place == 'left overhang'")
    assert found[found.key == "load_bearing_face"].demand.sum() == pytest.approx(210 * share)


def test_moving_a_girder_onto_the_column_does_not_fail_the_cap():
    def at(x):
        loads = [{"x": x, "DC": 400, "DW": 0, "LL": 120}, {"x": 150, "DC": 30, "DW": 0, "LL": 10}]
        return members.check_bent(SPAN | {"girders": loads, "stirrups": "2-#5 @ 12"}).checks.query(
            "not detailing"
        )

    assert at(45.9).ratio.max() == pytest.approx(at(46).ratio.max(), rel=0.01)


@pytest.mark.parametrize(("DC", "deep"), [(8, False), (12, True)])
def test_a_load_under_a_tenth_of_the_shear_makes_no_deep_region(DC, deep):
    # The girder at midspan brings 105 kip, and the other 0.75 of its own 1.25 DC.
    small = {"x": 90, "DC": DC, "DW": 0, "LL": 0}
    assert bool(regions(SPAN | {"girders": [small, *girders(150)["girders"]]})) == deep


def test_the_back_face_under_a_load_is_as_wide_as_its_node():
    case = SPAN | {"columns": [60, 240], "bearing_width": 9} | girders(150)
    found = check(case, "span 1", "load_back_face")
    assert found.capacity == pytest.approx(0.7 * (0.85 * 4 * 18 * 7 + 12.48 * 60))  # the chord is at the bars


def test_top_bars_help_a_narrow_node_so_that_its_strut_stays_steep_enough():
    # Alone, the 20 in wide node would be 17 in high, and its strut under 25°.
    case = SPAN | {"length": 220, "columns": [40, 180], "bearing_width": 10, "stirrups": "4-#4 @ 6"}
    case |= {"bottom_bars": "10-#11", "girders": [{"x": 110, "DC": 300, "DW": 0, "LL": 100}]}
    region, _ = regions(case)
    assert (len(region.governing.panels), members.check_bent(case).verdict) == (1, "OK")
    height = 2 * (38.5 - region.governing.chords.geometry.arm)
    assert check(case, "span 1", "load_back_face").capacity == pytest.approx(
        0.7 * (0.85 * 4 * 20 * height + 12.48 * 60)
    )


def test_staggering_two_rows_a_little_changes_the_anchorage_little():
    """The rows are so close that the outer girder's torque alone, 210 kip × 4.5 in, is under the threshold."""

    def ratio(stagger):
        rows = [
            each | {"row": row}
            for each, row in zip(girders(24, 24 + stagger)["girders"], ("behind", "ahead"), strict=True)
        ]
        case = SPAN | {"columns": [70, 230], "row_spacing": 9, "bearing_width": 8, "bar_end": "straight"}
        return check(
            case | {"girders": rows + girders(276)["girders"]}, "left overhang", "top_development"
        ).ratio

    assert ratio(0.1) == pytest.approx(ratio(0), rel=0.05)  # the second node counts as met at 45° or more


def test_closer_stirrups_round_a_bearing_are_its_hangers():
    case = SPAN | LEDGES | girders(150) | {"stirrups": "2-#6 @ 8"}
    usual, more = (
        check(each, "girder 1", "hangers_service")
        for each in (case, case | closer((0, 300), stirrups="2-#6 @ 4"))
    )
    assert more.capacity == pytest.approx(2 * usual.capacity)
    half = check(case | closer((75, 225), stirrups="2-#6 @ 4"), "girder 1", "hangers_service")
    assert half.capacity == pytest.approx(1.5 * usual.capacity)


def test_the_loads_of_an_inverted_t_hang_from_its_top_chord():
    short = SPAN | {"columns": [60, 240]} | girders(150)
    on_top, hung = (members.check_bent(case).checks.set_index("key") for case in (short, short | LEDGES))
    assert "load_strut_face" in on_top.index and "load_strut_face" not in hung.index
    assert hung.demand["bottom_tie"] == pytest.approx(105 * 90 / 35)
    assert "beam_shear" not in hung.index


def test_each_demand_is_traced_to_its_parts():
    (place, *_) = members.check_bent(HAMMERHEAD | girders(60, 240)).places
    origin = place.origins["top_tie"]
    assert (origin.effect, origin.x) == ("moment", pytest.approx(135))
    assert origin.parts == pytest.approx([-125 * 75, -15 * 75, -70 * 75])


def test_a_vertical_tie_counts_no_stirrups_beyond_the_load_that_it_hangs():
    """The outer girder is just beyond 2d, and only 26 in past the one that ends the deep region."""
    loads = [{"x": x, "DC": DC, "DW": 0, "LL": 0} for x, DC in ((24, 300), (50, 60), (270, 60), (296, 300))]
    case = HAMMERHEAD | {"length": 320, "columns": [160], "column_size": 48, "girders": loads}
    region, _ = regions(case | {"h": 60, "d_top": 55, "d_bottom": 55, "stirrups": "2-#5 @ 8"})
    ties = [vertical for panel in region.governing.panels for vertical in panel.verticals]
    tightest = min(ties, key=lambda tie: tie.reach)
    assert region.side.deep_length == 86 and tightest.distance + tightest.reach / 2 < 112
    # Whichever truss is best, its tie hangs the outer girder on no more than the span less two 25° wedges.
    longest = 112 + 12 - 2 * region.governing.chords.geometry.arm * TAN_25
    assert region.worst["vertical_tie"][0].limit.ratio >= 0.999 * 375 / (0.9 * 60 * 0.62 / 8 * longest)


def test_the_fan_from_a_load_beyond_the_deep_region_limits_the_last_tie():
    """A tie under the inner girder hangs the outer one, whose fan is 26 in long and reaches only those stirrups."""
    loads = [{"x": x, "DC": DC, "DW": 0, "LL": 0} for x, DC in ((24, 300), (50, 60), (270, 60), (296, 300))]
    case = HAMMERHEAD | {"length": 320, "columns": [160], "column_size": 48, "girders": loads}
    region, _ = regions(case | {"h": 60, "d_top": 55, "d_bottom": 55, "stirrups": "2-#5 @ 8"})
    (panel,) = region_truss(region.governing.chords, bays_ending_at([COLUMN, 86])).panels
    assert min(tie.limit.capacity for tie in panel.verticals) == pytest.approx(0.9 * 60 * 0.62 / 8 * 26)


def test_a_tapered_truss_has_the_published_forces():
    """Mitchell and others, PCA EB231. The forces are published; the layout, in feet, is our reconstruction."""
    slope = math.tan(math.radians(13.7))
    arm = 8.132 * 12
    face = 18 + 17.57 * 12 - 24  # each side bears on 48 in of a 96 in column
    # This depth puts the middle of the compression chord at that lever arm. The cap's width is ours.
    thrust = (530 * 17.57 + 545 * 7.57) * 12 / arm
    d = arm + thrust * (1 + slope**2) / (0.7 * 0.45 * 4 * 60) / 2
    length = 2 * face + 96
    loads = {18: 530, 138: 545, length - 138: 545, length - 18: 530}
    case = HAMMERHEAD | {"length": length, "columns": [length / 2], "column_size": 96, "column_width": 60}
    case |= {"b": 60, "h": d + 4, "d_top": d, "d_bottom": d, "h_end": d + 4 - slope * face, "side_bars": None}
    case |= {"girders": [{"x": x, "DC": P / 1.25, "DW": 0, "LL": 0} for x, P in loads.items()]}
    chords = regions(case)[0].governing.chords
    ends = [COLUMN, face - 138, face - 78, face - 18]
    found = {}
    for member in region_truss(chords, bays_ending_at(ends)).members:
        found.setdefault(member.kind, []).append(member.force)
    assert found["top chord"] == pytest.approx([1653, 843, 522], rel=1e-3, abs=1)
    assert found["strut"] == pytest.approx([-1189, -515, -744], rel=1e-3, abs=1)
    assert found["vertical tie"] == pytest.approx([325, 403], rel=1e-3, abs=1)
    assert found["bottom chord"][1:] == pytest.approx([-867, -538], rel=1e-3, abs=1)


def test_a_member_is_coloured_by_the_ratio_of_its_own_check():
    """With narrow pads the top chord's back face governs, and the chord that is drawn must say so."""
    case = SPAN | {"length": 220, "columns": [40, 180], "bearing": 9, "bearing_width": 6, "top_bars": "2-#8"}
    case |= {"bottom_bars": "10-#11", "girders": [{"x": x, "DC": 200, "DW": 0, "LL": 0} for x in (90, 130)]}
    drawn = [
        each for region in regions(case) for each in region.governing.members if each.kind == "top chord"
    ]
    assert max(each.ratio for each in drawn) == pytest.approx(check(case, "span 1", "load_back_face").ratio)


def test_a_load_just_beyond_2d_that_would_fail_as_a_deep_region_is_warned_of():
    def warnings(a):
        case = HAMMERHEAD | {"h": 42, "d_top": 38.5, "d_bottom": 38.5, "stirrups": "2-#4 @ 9"}
        found = members.check_bent(case | girders(120 - a, 180 + a)).calculation.notes
        return [note.text for key, note in found.items() if key.startswith("nearly_deep")]

    assert not warnings(76) and not warnings(100)  # deep, and well beyond
    left, right = warnings(78)
    assert "2.03d" in left and "vertical tie" in left and "right overhang" in right


def test_a_load_just_beyond_2d_that_no_truss_reaches_is_warned_of():
    # The load is 110 in from the column's node. Midway, the soffit has risen 13 in and the lever arm is under
    # 38.5 - 13 = 25.5 in, so even the second of two panels is flatter than atan(25.5 / 55) = 24.9°.
    case = HAMMERHEAD | {"h": 42, "h_end": 14, "d_top": 38.5, "d_bottom": 38.5}
    checked = members.check_bent(case | girders(25, 275, DC=40))
    assert checked.verdict == "OK"
    left, right = [text for text in checked.warnings if "struts at 25°" in text]
    assert "2.47d" in left and "right overhang" in right


@pytest.mark.parametrize(("top_bars", "verdict"), [("8-#11", "incomplete"), ("3-#8", "NOT OK")])
def test_a_strut_that_is_too_flat_to_be_allowed_does_not_fail_the_cap_but_its_tie_can(top_bars, verdict):
    case = HAMMERHEAD | {
        "length": 240,
        "columns": [120],
        "h": 42,
        "h_end": 14,
        "d_top": 38.5,
        "d_bottom": 38.5,
    }
    case |= {"stirrups": "4-#4 @ 3", "top_bars": top_bars}
    checked = members.check_bent(case | girders(14, 226, DC=50))
    checks = {check.key: check for check in checked.calculation.checks}
    assert not checked.regions[0].governing.is_allowed
    assert checks["load_strut_face"].ratio > 1 and checks["load_strut_face"].skipped
    assert checks["top_tie"].fails == (verdict == "NOT OK")
    assert checked.verdict == verdict
