import math
from dataclasses import replace

import pytest

from bentlib import InputError, section
from bentlib.wood import sections, specimens
from bentlib.wood.loads import LoadPath, Reactions

DEAD, SERVICE, FACTORED = Reactions(65.9, 65.9), Reactions(77.0, 89.6), Reactions(109.7, 137.2)
PATH = LoadPath([DEAD, SERVICE, FACTORED])
HEADED, PU_54 = specimens.model("RC-100-TH"), specimens.model("PU-54-TH")


def test_each_member_takes_its_own_leg_of_the_tendon():
    for member, h in (("overhang", 24), ("pier", 30)):
        (tendon,) = (layer for layer in sections.cut(PU_54, member).layers if layer.prestress)
        assert (tendon.area, tendon.depth, tendon.prestress) == pytest.approx((0.645, h - 1.9, 162))


def test_the_overhang_s_strength_by_hand():
    main = replace(HEADED, bars=tuple(b for b in HEADED.bars if b.member == "pier" or b.size == 4))
    tension = 5.6 * 60
    moment = tension * (24 - 1.86 - tension / (0.85 * 5 * 24) / 2)
    assert sections.nominal_share(main, "overhang", PATH) == pytest.approx(moment / (109.7 * 12 + 137.2 * 36))


def test_the_pier_fails_under_the_axial_load_that_it_then_carries():
    share = sections.nominal_share(HEADED, "pier", PATH)
    found = section.strength(sections.cut(HEADED, "pier"), share * (109.7 + 137.2))
    assert found.moment == pytest.approx(share * (109.7 * 27 + 137.2 * 51))
    assert share == pytest.approx(1.27, abs=0.005)  # Table 5.1


def test_the_tension_block_weighs_each_layer_by_its_strength():
    """The bars give (2.4 + 0.096) × 60 kip, and the strand 0.645 × 270."""
    block = sections.tension_block(sections.cut(PU_54, "overhang"), with_side_bars=False)
    assert block == pytest.approx((1.14, (149.76 * 1.14 + 174.15 * 1.9) / (149.76 + 174.15)))


@pytest.mark.parametrize(
    ("with_side_bars", "second", "centroid"),
    [(False, 3.9, 2.45), (False, 4.1, 1), (True, 13.1, 7.05), (True, 13.3, 1)],
)
def test_the_tension_block_reaches_a_sixth_of_the_depth_or_just_past_half(with_side_bars, second, centroid):
    """In 24 in, the reaches are 4 in and 13.2 in. Two equal layers have their centroid midway."""
    own = section.Section(24, 24, 5, [section.Layer(1, 24 - 1), section.Layer(1, 24 - second)])
    assert sections.tension_block(own, with_side_bars).centroid == pytest.approx(centroid)


def test_the_block_is_shared_among_the_bars_inside_it_and_the_strands():
    """The first side bars lie 5.18 in down, under 14 top bars."""
    assert sections.shared_area(PU_54, "overhang", 2.5, strands=3) == pytest.approx(5 * 24 / 17)
    assert sections.shared_area(PU_54, "overhang", 2.7, strands=3) == pytest.approx(5.4 * 24 / 19)


def test_the_response_of_a_partly_prestressed_overhang_is_that_of_section_3_4_4_3():
    found = sections.response(PU_54, "overhang", DEAD, SERVICE, tendon_stress=162.8)
    assert found == pytest.approx((34.9, 21.4, 35.8, 14.4, 176.1, 13.3), abs=0.1)


def test_a_pier_s_average_stress_counts_its_side_bars_and_it_has_no_tendon():
    found = sections.response(HEADED, "pier", DEAD, SERVICE, with_side_bars=True)
    assert found.average == pytest.approx(32.8, abs=0.1)  # Table 5.3
    assert math.isnan(found.tendon_service) and math.isnan(found.tendon_range)


def test_a_pier_has_no_tendon_stress_when_only_its_overhang_is_prestressed():
    found = sections.response(specimens.model("PS-100"), "pier", DEAD, SERVICE)
    assert math.isnan(found.tendon_service) and math.isnan(found.tendon_range)


def test_a_tendon_is_set_to_its_stress_under_dead_load():
    own = sections.prestressed(sections.cut(PU_54, "overhang"), DEAD.moment(12, 36), 162.8)
    found = sections.stresses(PU_54, "overhang", own, DEAD, centroid=1.9)
    assert found.last == pytest.approx(162.8)
    assert own.layers[-1].prestress == pytest.approx(162.8 - found.average * 28 / 29)


@pytest.mark.parametrize(("member", "printed"), [("overhang", (29.1, 38.3)), ("pier", (30.9, 40.3))])
def test_outer_bar_stresses_are_within_one_percent_of_section_3_4_3(member, printed):
    own = sections.cut(HEADED, member)
    found = [sections.stresses(HEADED, member, own, loads, 2).outer for loads in (DEAD, SERVICE)]
    assert found == pytest.approx(printed, rel=0.01)


def test_bad_input_gets_a_message():
    with pytest.raises(InputError, match="Unknown member 'beam'"):
        sections.cut(HEADED, "beam")
    with pytest.raises(InputError, match="one prestressed layer"):
        sections.prestressed(sections.cut(HEADED, "overhang"), 3000, 30)
