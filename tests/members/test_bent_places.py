"""What each place along a bent is given to check, by hand. Every girder's factored load is 210 kip."""

import numpy as np
import pytest

from bentlib import InputError, members
from bentlib.members.bent import _stirrups
from bentlib.members.derivation import quietly
from tests.members.bents import HAMMERHEAD, LEDGES, SPAN, check, girders

TEE = SPAN | LEDGES


def test_two_spans_by_the_three_moment_equation():
    # Two spans of 200 in, with a load in the middle of each: 3PL/16 and wL²/8, less half of each overhang's moment.
    case, w = SPAN | {"length": 440, "columns": [20, 220, 420]} | girders(120, 320), 1.25 * 0.153125
    hogging = 3 * 210 * 200 / 16 + w * (200**2 / 8 - 20**2 / 4)
    middle = 210 + w * 200 + 2 * (hogging - w * 20**2 / 2) / 200
    assert check(case, "column 2", "column_bearing").demand == pytest.approx(middle)


def test_each_place_has_its_own_length_and_the_sheet_its_weight():
    checked = members.check_bent(HAMMERHEAD | girders(60, 240))
    found = {place.name: (place.start, place.end) for place in checked.places}
    assert (found["column 1"], found["girder 1"]) == ((120, 180), (49.5, 70.5))
    assert "150 lb/ft³" in checked.kind.assumptions[0]


@pytest.mark.parametrize("strong", [{"fy": 76}, {"fc": 10.1}])
def test_beam_rules_pass_no_strong_material(strong):
    assert np.isnan(check(SPAN | strong, "span 1", "beam_shear").ratio)


def test_the_end_of_the_cap_limits_what_confines_a_pad():
    found = check(SPAN | girders(15.75, 150), "girder 1", "girder_bearing")
    assert found.capacity == pytest.approx(0.7 * 0.85 * 4 * 21 * 16 * 1.5)


def test_hangers_are_lost_to_shear_where_they_stand():
    # Two girders 60 in apart each hang from 60 in. The shear is greatest at a column, far from their hangers.
    loaded = members.check_bent(TEE | girders(120, 180) | {"live_share": 0.5}).loaded
    hung = 210 / (0.9 * 60 * 60)
    assert [_stirrups.area_within(quietly, loaded, x, 30) / 30 for x in (60, 90, 150)] == pytest.approx(
        [0.22, 0.22 - hung / 2, 0.22 - hung]
    )


def test_two_rows_of_pads_share_a_girder_lines_load():
    rows = SPAN | girders(150) | {"bearing_width": 8, "row_spacing": 30, "dead_share": 0.6, "live_share": 0.7}
    found = check(rows, "girder 1", "girder_bearing")
    assert found.demand == pytest.approx(0.6 * 140 + 0.7 * 70)
    assert found.capacity == pytest.approx(0.7 * 0.85 * 4 * 21 * 8 * 1.5)  # 6 in from the edge


def test_each_rows_deck_spans_between_its_own_girders():
    behind = [{"x": x, "DC": 100, "DW": 0, "row": "behind"} for x in (30, 150, 270)]
    ahead = [{"x": x, "DC": 100, "DW": 0, "row": "ahead"} for x in (30, 140, 160.9, 270)]
    lanes = {"lane_reaction": 100, "curb_left": 90, "curb_right": 210, "row_spacing": 24, "live_share": 0.6}
    with pytest.raises(InputError, match="not overlap"):
        members.check_bent(SPAN | lanes | {"girders": behind + ahead})
    del ahead[2]
    # The one truck's wheels are at 114 and 186 in.
    loads = members.check_bent(SPAN | lanes | {"girders": behind + ahead}).loaded.girder_loads.most.values
    live = 1.75 * 1.2 * 0.6 * 50
    assert loads[[1, 4]] == pytest.approx([125 + live * 2 * 84 / 120, 125 + live * (84 / 110 + 84 / 130)])


def test_a_ledge_takes_half_the_dead_load_and_the_outer_legs():
    found = check(TEE | girders(150) | {"stirrups": "4-#5 @ 4"}, "girder 1", "hangers")
    assert found.demand == pytest.approx(140 / 2 + 70)
    assert found.capacity == pytest.approx(0.9 * (0.063 * 2 * 82 * 17 + 0.31 * 60 / 4 * (21 + 34)))


@pytest.mark.parametrize("place", ["girder 1", "girder 2"])
def test_a_ledges_web_shear_is_the_greatest_within_half_a_spacing(place):
    # That is 60 in from midspan, to within one station. The cap weighs 0.2226 kip/in.
    assert check(TEE | girders(120, 180), place, "furlong_web").demand == pytest.approx(
        210 + 1.25 * 0.2226 * 60, abs=0.4
    )


def test_own_cases_are_named_as_favourable():
    assert members.check_bent(SPAN).calculation.notes["own_cases"].rows[0]
