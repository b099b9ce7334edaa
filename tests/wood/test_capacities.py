import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bentlib import InputError, SolverError, bars, data
from bentlib.ledger import printed
from bentlib.wood import bond, loads
from bentlib.wood.free_body import FreeBody, Tie, compression_centroid
from bentlib.wood.loads import LoadPath, Reactions

PATH = LoadPath([(60, 60), (80, 100), (100, 140)])
BODY = FreeBody((Tie(150, 12, False), Tie(200, 11, True)), Reactions(70, 80), (14, 38))


def test_combinations_and_similitude_by_hand():
    assert (loads.combination(100, 20), loads.combination(100, 20, 0.5)) == (120, 110)
    assert loads.factored(100, "44.482216 kN") == pytest.approx(151.7)
    assert loads.model_length("5.5 ft", 2.75) == pytest.approx(24)
    assert (loads.model_area(8, 2), loads.model_force(90, 3)) == (2, 10)
    with pytest.raises(InputError, match="give 2.75"):
        loads.model_force(90, 1 / 2.75)


@pytest.mark.parametrize(
    ("level", "expected"),
    [(0, (0, 0)), (0.25, (30, 30)), (0.5, (60, 60)), (0.625, (70, 80)), (1, (100, 140)), (1.5, (150, 210))],
)
def test_path_runs_through_its_stages_and_then_in_proportion(level, expected):
    assert PATH.at(level) == pytest.approx(expected)


@given(st.floats(0, 3), st.floats(1, 50), st.floats(0, 80))
def test_path_finds_the_loads_that_have_a_moment(level, arm, spacing):
    reactions = PATH.at(level)
    assert reactions.total == pytest.approx(240 * level)
    assert PATH.reaching(reactions.moment(arm, arm + spacing), arm, arm + spacing) == pytest.approx(reactions)


def test_path_from_a_table_ends_at_the_factored_load():
    path = LoadPath.from_table(data.load("wood/table8_1"))
    assert (len(path.stages), path.stages[0], path.factored) == (5, (65.9, 65.9), (109.7, 137.2))


def test_path_is_a_value_and_reads_units():
    assert {LoadPath([("1000 lb", 2)]), LoadPath(np.array([[1.0, 2.0]]))} == {LoadPath([(1, 2)])}
    with pytest.raises(AttributeError):
        PATH.stages = ()


def test_live_loads_by_hand():
    dead, service = Reactions(60, 60), Reactions(70, 80)
    assert loads.live_loads(Reactions(85, 110), dead, service, (12, 36)) == pytest.approx(2.5)
    assert loads.live_loads(Reactions(130, 60), dead, service, (12, 36)) == pytest.approx(1)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: LoadPath([]), "at least one stage"),
        (lambda: LoadPath([60, 60]), "must be a pair"),
        (lambda: LoadPath([(60, 60), (50, 90)]), "Stage 2.*must rise"),
        (lambda: LoadPath([(0, 0)]), "must rise"),
        (lambda: LoadPath([(60, math.nan)]), "number is needed"),
        (lambda: PATH.at(-0.1), "level"),
        (lambda: PATH.reaching(math.nan, 12, 36), "moment"),
        (lambda: PATH.reaching(100, 36, 12), "inner first"),
        (lambda: loads.live_loads(PATH.factored, PATH.factored, PATH.factored, (12, 36)), "service load"),
        (lambda: bond.bar_development_length(4, 5000, 60), "psi"),
        (lambda: bond.development_length(60, 0.5, 800), "800 psi"),
        (lambda: bond.bar_force(-1, 10, 60, 0.2), "embedment"),
        (lambda: FreeBody((), BODY.loads, BODY.arms), "No steel"),
        (lambda: FreeBody((Tie(10, math.nan, True),), BODY.loads, BODY.arms), "force and arm"),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


@pytest.mark.parametrize(("size", "printed"), [(2, 4.7), (4, 9.4), (5, 11.7), (11, 49.9), (14, 59.9)])
def test_development_lengths_of_table_7_1(size, printed):
    assert bond.bar_development_length(size, 5, 60) == pytest.approx(printed, abs=0.05)


def test_bond_stress_by_hand():
    assert bond.bar_bond_stress(8, "3600 psi") == pytest.approx(0.570)
    assert bond.bar_bond_stress(10, 3.6) == pytest.approx(0.570 / 1.27)
    assert (bond.bar_bond_stress(5, 3.6), bond.bar_bond_stress(11, 18)) == (0.8, 0.8)  # from 912 and 805 psi
    assert bond.bar_bond_stress(11, 3.6) == pytest.approx(0.360)
    assert bond.bar_bond_stress(11, 3.6, large_from=14) == pytest.approx(0.570 / 1.41)


@given(st.sampled_from([3, 6, 8, 11, 18]), st.floats(2.5, 10), st.floats(0, 200))
def test_bar_force_is_the_lesser_of_bond_and_yield(size, fc, embedment):
    bar = bars.bar(size)
    area = math.pi * bar.diameter**2 / 4
    force = bond.bar_force(embedment, bond.bar_development_length(size, fc, 60), 60, area)
    assert force == pytest.approx(min(bond.bar_bond_stress(size, fc) * bar.perimeter * embedment, 60 * area))


def test_free_body_by_hand():
    assert (BODY.resistance, BODY.applied, BODY.vertical_tension) == (4000, 4020, 200)
    assert BODY.failure(LoadPath([(1, 1)])) == pytest.approx((4000 / 52, 4000 / 52))
    assert compression_centroid(408, 5, 24) == pytest.approx(2)


def test_bar_factor_leaves_the_repair_alone():
    row = data.load("wood/free_bodies").loc["RC-100-RP1"]
    expected = 0.5 * (184.3 * 11.3 + 165.5 * 12) + 102 * 15.7 + 74 * 22.7
    assert FreeBody.from_row(row, 0.5).resistance == pytest.approx(expected)


@given(st.floats(3, 10), st.floats(12, 48))
def test_iterated_failure_balances_about_the_face_of_the_pier(fc, b):
    found = BODY.failure_iterated(PATH, 12, fc, b)
    compression = found.total + 200
    concrete = compression * compression / (0.85 * fc * b) / 2
    assert found.moment(12, 36) + concrete == pytest.approx(150 * 12 + 200 * 13)


def test_a_pier_too_narrow_has_no_equilibrium():
    with pytest.raises(SolverError, match="no equilibrium"):
        BODY.failure_iterated(PATH, 12, 5, 1)


def si_pairs():
    for name in ("3_1", "3_2", "3_3", "3_4", "3_5", "3_13", "7_1", "7_2", "7_3", "8_1"):
        cells = printed.read(f"wood/table{name}").cells
        yield from ((si, cells[row, key[:-3]]) for (row, key), si in cells.items() if key.endswith("_si"))
    customary = printed.read("wood/free_bodies").cells
    yield from ((si, customary[key]) for key, si in printed.read("wood/free_bodies_si").cells.items())


def test_exactly_the_wrong_si_conversions_are_ledger_rows():
    def wrong(si, us):
        half_digit = 5 if si.unit == "mm^2" else si.half_digit
        gap = abs(float(si.text) * si.unit_size - float(us.text) * us.unit_size)
        return gap > half_digit * si.unit_size + us.half_digit * us.unit_size

    pairs = list(si_pairs())
    assert {si.id for si, us in pairs if wrong(si, us)} == {si.id for si, _ in pairs if si.chapter}
