"""An overhang's and a ledge's limits, each from both sides, and their capacities by hand."""

import math

import numpy as np
import pytest

from bentlib.files.inputs import from_case
from bentlib.members.table import MEMBERS
from tests.members.examples import CAP, LEDGE


def worked(member, **changes):
    inputs = (CAP if member == "overhang" else LEDGE) | changes
    kind, case = MEMBERS[member], {name: value for name, value in inputs.items() if value is not None}
    return kind.calculate(from_case(case, kind.fields), {})


def check(member, name, **changes):
    (found,) = [each for each in worked(member, **changes).checks if each.name == name]
    return found


def sizes(member, name, **changes):
    found = check(member, name, **changes)
    return [found.demand.item(), found.capacity.item()]


def step(key, **changes):
    """The inputs of one step of an overhang."""
    found = next(each for each in worked("overhang", **changes).steps if each.key == key)
    return {name: value.item() for name, value in found.inputs.items()}


@pytest.mark.parametrize(
    ("member", "name", "possible", "impossible", "words"),
    [
        ("overhang", "As", 98.5, 99.5, "10 % of b d"),
        ("overhang", "h", 66, 67, "twice d"),
        ("overhang", "bearing", 60, 61, "more than 2a"),
        (
            "overhang",
            "cover",
            2.42,
            2.43,
            "cover is more",
        ),  # h - d leaves 2.295 in, and a drawing rounds by ⅛ in
        ("ledge", "c", 9.5, 9.4, "less than w/2"),
        ("ledge", "L", 16, 16.1, "more than 2a"),
        ("ledge", "df", 27, 27.1, "1.5 times d"),
        ("ledge", "bf", 58, 57.9, "too narrow"),
        ("ledge", "h", 36, 36.1, "twice d"),
        ("ledge", "As_top", 106.1, 106.3, "As_top is over"),  # a tenth of 59 x 18
        ("ledge", "As_lower", 91.7, 91.9, "As_lower is over"),  # and of 51 x 18
        ("ledge", "Av", 11.5, 11.6, "Av is over"),  # and of 33 x 3.5
    ],
)
def test_what_can_exist(member, name, possible, impossible, words):
    assert words not in worked(member, **{name: possible}).given.errors[0]
    assert words in worked(member, **{name: impossible}).given.errors[0]


@pytest.mark.parametrize(
    ("quiet", "warned", "words"),
    [
        ({"d": 20, "h": 23, "As": 4}, {"d": 20.1, "h": 23, "As": 4}, "this large"),
        ({"d": 40, "h": 43, "As": 14.2}, {"d": 40, "h": 43, "As": 14.1}, "this large"),  # 1.18 % is 14.16 in²
        ({"fc": 2.86}, {"fc": 2.85}, "this weak"),
        ({"a": 39.6}, {"a": 39.7}, "this high"),
        ({"fc": 6.17}, {"fc": 6.18}, "this strong"),
        ({"As": 19.7}, {"As": 19.9}, "this much steel"),
    ],
)
def test_where_the_evidence_warns(quiet, warned, words):
    for changes, expected in ((quiet, False), (warned, True)):
        flags = worked("overhang", **changes).warnings
        assert any(words in text and flag[0] for text, flag in flags.items()) == expected


@pytest.mark.parametrize(
    ("within", "beyond"),
    [
        ({"fy": 75}, {"fy": 76}),
        ({"fc": 10}, {"fc": 10.1}),
        ({"bar": 11}, {"bar": 14}),
        # Six bars in 25.56 in have 1.5 in of cover, and are three diameters apart.
        ({"bar_end": "headed", "b": 25.6}, {"bar_end": "headed", "b": 25.5}),
    ],
)
def test_where_the_rules_for_development_stop(within, beyond):
    for changes, skipped in ((within, False), (beyond, True)):
        assert (
            check("overhang", "development of the tie (AASHTO)", anchorage=60, **changes).skipped == skipped
        )


@pytest.mark.parametrize(
    ("changes", "coating"),
    [
        ({"cover": 3, "b": 42}, 1.2),  # six No. 8 bars, 7 in apart
        ({"cover": 2.9, "b": 42}, 1.5),
        ({"cover": 3, "b": 41.9}, 1.5),
    ],
)
def test_epoxy_costs_more_on_straight_bars_that_are_close(changes, coating):
    straight = {"As": "6-#8", "bar": 8, "h": 37, "bar_end": "straight"}
    assert step("bond_length", **straight, **changes)["coating"] == coating


def test_the_concrete_round_a_bar():
    straight = {"bar_end": "straight"}
    # Without a cover, it is 1.5 in or whatever is left. A hair over six bars' area is still six.
    assert step("_bar_spacing", **straight)["cover"] == 1.5
    assert step("_bar_spacing", h=35, **straight)["cover"] == pytest.approx(2 - 0.705)
    assert step("_bar_spacing", h=33.71, **straight)["cover"] == 0.01
    assert [step("_bar_spacing", As=1.56 * n, **straight)["outer"] for n in (6.045, 6.055)] == [6, 7]
    assert step("confinement_by_ties", **straight)["cb"] == pytest.approx(1.5 + 0.705)
    assert step("confinement_by_ties", cover=2, **straight)["cb"] == pytest.approx((30 - 4 - 1.41) / 5 / 2)


def test_the_overhang_by_hand():
    assert sizes("overhang", "shear") == pytest.approx([300, 0.85 * (0.32 + 0.14 * 1.1) * 990])
    assert sizes("overhang", "flexure") == pytest.approx([9000, 0.9 * 421.2 * 0.9 * 33])
    # The node bears 0.7 x 0.625 x 4.5 ksi over 30 in, so the strut rises 30.27 in over 32.54, at 42.93°.
    tie, sine, cosine = 300 * 32.54 / 30.27, 0.6811, 0.7322
    assert sizes("overhang", "strut and tie: top tie (AASHTO)") == pytest.approx([tie, 0.9 * 421.2], 1e-3)
    assert sizes("overhang", "strut and tie: strut's face at the load (AASHTO)") == pytest.approx(
        [300 / sine, 0.7 * 0.625 * 4.5 * 30 * (12 * sine + 6 * cosine)], 1e-3
    )
    assert sizes("overhang", "strut and tie: bearing face at the load (AASHTO)") == pytest.approx(
        [300, 0.7 * 0.7 * 4.5 * 30 * 12]
    )
    assert sizes("overhang", "strut and tie: back face at the column (AASHTO)") == pytest.approx(
        [tie, 0.7 * 0.85 * 4.5 * 30 * 16.5], 1e-3
    )


@pytest.mark.parametrize(("fy", "gamma3"), [(62, 0.75), (63, 0.8)])
def test_stronger_bars_need_more_of_the_cracking_moment(fy, gamma3):
    assert step("least_moment", fy=fy)["gamma3"] == gamma3


@pytest.mark.parametrize(("a", "panels"), [(55, 1), (56, 2), (66, 2), (66.1, 0)])
def test_a_strut_stands_at_25_degrees_or_more_and_a_load_within_2d(a, panels):
    # At a = 55 in it rises 30.58 in over 65, which is 25.2°.
    light = {"a": a, "Vu": 134.5, "V_service": 50, "column_share": 20, "rho_v": "2-#4 @ 12", "rho_h": 0}
    light |= {"fc": 4.5 * 0.625 / 0.45}
    made = {each.key for each in worked("overhang", **light).checks if each.applies}
    assert {"strut_and_tie": 0, "vertical_tie": 2}.get(
        "".join(made & {"strut_and_tie", "vertical_tie"}), 1
    ) == panels


def test_two_panels_count_where_they_are_better():
    # A small pad's face to a flat strut is weak. The strut rises 28.41 in, and its run is 55 in.
    small = {"a": 45, "column_share": 20, "bearing_width": 8, "Vu": 280, "rho_v": "4-#5 @ 5"}
    reach = 55 - 2 * 28.41 * math.tan(math.radians(25))
    assert sizes("overhang", "strut and tie: vertical tie (AASHTO)", **small) == pytest.approx(
        [280, 0.9 * 1.24 / 5 * 45 * reach], 2e-3
    )
    assert not check("overhang", "strut and tie: vertical tie (AASHTO)", **small | {"rho_v": 0.003}).applies


@pytest.mark.parametrize(
    ("changes", "m"), [({"bearing_width": 20}, 1.5), ({"anchorage": 7.5}, 1.25), ({}, 2)]
)
def test_the_concrete_that_confines_a_pad(changes, m):
    assert step("face_strength", **{"bearing_width": 10} | changes)["m"] == m


def test_furlongs_hangers_and_web_by_hand():
    # Within 54/2 + 22 = 49 in there are 14 stirrups.
    assert sizes("ledge", "hangers") == pytest.approx([440, 0.85 * 14 * 0.88 * 60])
    stress = 2 * math.sqrt(4000) / 1000 + 0.88 * 60 / (33 * 3.5)
    assert sizes("ledge", "web shear")[1] == pytest.approx(0.85 * stress * 33 * 54)


def test_todays_hangers_and_web_by_hand():
    assert sizes("ledge", "hangers (AASHTO)")[1] == pytest.approx(0.9 * 0.44 * 60 / 3.5 * 44)
    assert sizes("ledge", "web crushing (AASHTO)")[1] == pytest.approx(0.9 * 0.25 * 4 * 33 * 0.9 * 54)
    legs = "half of Av hangs at each face of the web"
    assert [worked("ledge", Av=Av).favourable[legs][0] for Av in ("2-#6", "4-#4")] == [False, True]


def test_a_ledge_with_no_h_is_taken_as_deep():
    assert sizes("ledge", "top steel (AASHTO)") == sizes("ledge", "top steel (AASHTO)", h=19 + 4)


@pytest.mark.parametrize(("Vu", "crushes"), [(2530, False), (2540, True)])
def test_no_steel_is_enough_past_the_stress_blocks_limit(Vu, crushes):
    # The limit is 0.85 x 0.9 x 4 x 44 x 18²/2 = 21,812 kip-in, and the moment is Vu (8 + 0.2 x 3).
    assert np.isinf(sizes("ledge", "top steel (AASHTO)", Vu=Vu, h=21)[0]) == crushes


@pytest.mark.parametrize(
    ("changes", "m"),
    [
        ({}, 2),
        ({"bf": 62.5}, 1.5),  # 6.75 in to the edge, from a pad that is 9 in across
        ({"c": 14.25}, 1.5),
        ({"spacing": 28.5}, 1.5),
        ({"d": 3.8, "df": 4}, 1.8),  # the frustum spreads 2 in each way for each inch of depth
    ],
)
def test_the_concrete_that_confines_a_ledges_bearing(changes, m):
    assert sizes("ledge", "bearing (AASHTO)", **changes)[1] == pytest.approx(0.7 * 0.85 * 4 * 19 * 9 * m)


@pytest.mark.parametrize(("name", "apart", "meeting"), [("spacing", 57, 56.9), ("b_web", 31, 30.9)])
def test_where_pyramids_meet(name, apart, meeting):
    assert [check("ledge", "punching (AASHTO)", **{name: each}).skipped for each in (apart, meeting)] == [
        False,
        True,
    ]
