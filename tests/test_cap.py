from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks import _reference_beam
from bentlib import InputError, SolverError, cap
from tests.members.bents import TXDOT_COLUMNS, TXDOT_LOADS


def test_the_five_column_bent_of_txdot_report_5_5253_01_1():
    found = cap.analyse(length=1020, columns=TXDOT_COLUMNS, loads=TXDOT_LOADS, weight=0)
    assert found.reactions == pytest.approx([440.2, 620.0, 680.5, 918.5, 499.7], rel=0.005)


def test_two_equal_spans_under_their_own_weight():
    found = cap.analyse(200, [0, 100, 200], weight=1)
    assert found.reactions == pytest.approx([37.5, 125, 37.5])  # 3wL/8 and 10wL/8
    assert (found.moment(100), found.shear(100)) == pytest.approx((-1250, 62.5))  # wL²/8


def test_one_column_is_fixed():
    found = cap.analyse("20 ft", ["10 ft"], [("2 ft", 100), (216, "222.411 kN")])
    assert found.reactions == pytest.approx([150])
    assert found.moment([119.999999, 120, 240]) == pytest.approx([-9600, -4800, 0], abs=0.01)


@settings(derandomize=True, max_examples=40, deadline=None)
@given(
    st.lists(st.integers(0, 50), min_size=1, max_size=7, unique=True),
    st.lists(st.tuples(st.integers(0, 50), st.floats(0, 500)), max_size=8),
    st.floats(0, 0.5),
)
def test_a_random_cap_balances_and_agrees_with_finite_elements(columns, loads, weight):
    columns, loads = sorted(20 * x for x in columns), [(20 * x, P) for x, P in loads]
    found = cap.analyse(1000, columns, loads, weight)
    assert (found.moment(1000), found.shear(1000)) == pytest.approx((0, 0), abs=1e-5)
    assert found.reactions == pytest.approx(
        _reference_beam.reactions(1000, columns, loads, weight), 1e-3, 0.1
    )


@pytest.mark.parametrize(
    ("columns", "loads", "message"),
    [
        ([], [], "one or more"),
        ([80, 20], [], "left to right"),
        ([20, 120], [], "beyond the end"),
        ([20], [(50, -1)], "positive downward"),
        ([20], [50], "a pair"),
    ],
)
def test_an_impossible_cap_is_refused(columns, loads, message):
    with pytest.raises(InputError, match=message):
        cap.analyse(100, columns, loads)


def test_columns_that_all_but_meet_are_refused():
    with pytest.raises(SolverError, match="too close"):
        cap.analyse(100, [0, 50, 50 + 1e-9, 50 + 2e-9, 100], [(20, 1)])


def test_the_lever_rule_by_hand():
    # Wheels at -12 and 60 in: the first girder takes 108/96 of one and 36/96 of the other.
    assert cap.Lanes(100, -36, 300).on_girders([0, 96, 192], [24])[0] == pytest.approx([75, 25, 0])


@pytest.mark.parametrize(("feet", "lanes"), [(10, 1), (19.9, 1), (20, 2), (35.9, 2), (36, 3), (48, 4)])
def test_the_number_of_design_lanes(feet, lanes):
    assert cap.Lanes(100, 0, f"{feet} ft").count == lanes


@pytest.mark.parametrize(("lanes", "presence"), [(1, 1.2), (2, 1.0), (3, 0.85), (4, 0.65)])
def test_one_girder_takes_every_lane_that_adds_to_its_load(lanes, presence):
    found = cap.envelope(100, [50], [cap.Girder(50, 200, 40)], cap.Lanes(100, 0, 144 * lanes))
    least, most = found.girder_loads()
    assert most.values[0] == pytest.approx(1.25 * 200 + 1.5 * 40 + 1.75 * presence * lanes * 100)
    assert (least.values[0], str(least.placements[0])) == (
        pytest.approx(0.9 * 200 + 0.65 * 40),
        "no live load",
    )
    assert found.girder_loads("Service I").most.values[0] == pytest.approx(240 + presence * lanes * 100)


def test_own_cases_name_the_one_that_governs():
    girders = [cap.Girder(0, 100), cap.Girder(200, 100)]
    found = cap.envelope(300, [100, 300], girders, {"on the overhang": [40, 0], "in the span": [0, 80]})
    moments = found.moment([100, 200])
    assert moments.governing() == (0, pytest.approx(-(125 + 70) * 100), cap.Placement("on the overhang"))
    # At midspan the two dead loads cancel, so only 1.75 x 80 x 200/4 is left.
    assert (moments.most.values[1], str(moments.most.placements[1])) == (pytest.approx(7000), "in the span")


@pytest.mark.parametrize("seed", range(4))
def test_no_placement_is_worse_than_the_one_that_is_named(seed):
    rng = np.random.default_rng(seed)
    x, columns = (
        np.sort(rng.choice(np.arange(10, 500, 20), size, replace=False)).tolist() for size in (6, 3)
    )
    lanes, stations = cap.Lanes(100, -6, 486), np.linspace(0, 500, 21)
    most = (
        cap.envelope(500, columns, [cap.Girder(each, 0) for each in x], lanes)
        .moment(stations, "Service I")
        .most
    )
    influence = np.array([cap.analyse(500, columns, [(each, 1)]).moment(stations) for each in x])

    def moments(trucks):
        presence = {0: 0, 1: 1.2, 2: 1.0, 3: 0.85}[len(trucks)]
        return presence * lanes.on_girders(x, trucks).sum(axis=0) @ influence

    def fit(trucks):
        """Whether each can have a 12 ft lane, with its centre from 5 to 7 ft inside it."""
        edge = -6
        for centre in trucks:
            edge = max(edge, centre - 84)
            if edge > centre - 60 + 1e-6:
                return False
            edge += 144
        return edge <= 486 + 1e-6

    tried = [
        moments(trucks) for n in (1, 2, 3) for trucks in combinations(range(54, 427, 12), n) if fit(trucks)
    ]
    assert (np.max(tried, axis=0) <= most.values + 1e-6).all()
    for index, (_, trucks) in enumerate(most.placements):
        assert fit(trucks) and moments(trucks)[index] == pytest.approx(most.values[index], abs=1e-6)


def test_trucks_keep_to_their_lanes():
    # Three lanes fill the roadway, so the outer trucks can come no nearer the middle than 7 ft from the curbs.
    _, (placement,) = cap.Lanes(100, 0, 432).worst(np.array([0, 216, 432]), np.array([[1, 1.5, 1]]))
    assert placement.trucks[::2] == (84, 348)


def test_a_roadway_in_bare_feet_is_refused():
    with pytest.raises(InputError, match="did you mean feet"):
        cap.Lanes(100, 1, 45)


def test_a_roadway_has_at_most_twenty_lanes():
    assert cap.Lanes(100, 0, "240 ft").count == 20
    with pytest.raises(InputError, match="20 lanes"):
        cap.Lanes(100, 0, "241 ft")
