"""The tests by which data/conclusions judges Browzin and Ferguson, where no printed number does."""

import pytest

from bentlib import bars, beam, browzin, data, ferguson, members
from bentlib.equation import extrapolating
from bentlib.members import specimens

DIAGONAL_FAILURES = ["N1", "N2", "C2", "C3"]


@pytest.fixture(scope="module")
def piers():
    return members.predict(specimens.of_browzin(fy=45))


@pytest.fixture(scope="module")
def caps():
    """Ferguson's Table 1, with the loads and stresses of his Table 2 and each load over the shear bound."""
    table = data.load("ferguson/table1").join(data.load("ferguson/table2")[["Pu", "v45"]])
    with extrapolating():
        bound = ferguson.shear_strength(table.b, table.d, table.a, table.fc)
    return table.assign(over_bound=table.Pu / bound)


def test_browzins_heaviest_specimen_was_weaker_than_a_beam_at_the_column_face(piers):
    ratio = piers.V / piers["beam flexure"]
    assert ratio["N1"] < 0.9
    assert ratio["C2"] == pytest.approx(1, abs=0.02)
    assert ratio[["C3", "C4"]].min() > 1.1


def test_browzins_diagonal_failures_reached_his_design_stress():
    stresses = data.load("browzin/table2")[["axis5", "axis11", "axis8"]].min(axis=1)
    assert min(stresses[f"{name}-failure"] for name in DIAGONAL_FAILURES) >= 0.85 * 45.3


def test_browzins_diagonal_failures_carried_about_what_he_allows(piers):
    assert (piers.V / piers.Browzin)[DIAGONAL_FAILURES].min() > 0.9


def test_browzins_failure_loads_rise_with_the_main_steel(piers):
    loads = piers.V[["C4", "C3", "C2", "N1"]]
    assert loads.is_monotonic_increasing
    assert loads["N1"] > 5 * loads["C4"]


def test_fergusons_short_overhangs_carried_browzins_load():
    short = members.predict(specimens.of_ferguson()).query("`a/d` < 0.64 and not stopped")
    assert len(short) == 8
    assert (short.Browzin < short.V).all()


def test_fergusons_long_overhangs_failed_below_browzins_load():
    long = members.predict(specimens.of_ferguson()).query("`a/d` > 1 and not stopped")
    assert len(long) >= 5
    assert (long.Browzin > long.V).all()


@pytest.mark.parametrize(("span", "least", "most"), [(0.38, 1.1, 1.3), (0.64, 0.8, 0.9)])
def test_eq_4_saves_little_steel_at_the_tested_spans(span, least, most):
    load, stress, b, d = 600, 38.25, 24, 48
    as_a_beam = beam.required_steel(load * span * d, stress, 3, b, d, phi=1)
    assert least < browzin.required_steel(load, stress, span * d, b, d) / as_a_beam < most


def test_areas_from_eq_4_do_not_add():
    section = {"fsu": 38.25, "a": 24, "b": 24, "d": 48}
    assert 2 * browzin.required_steel(400, **section) < 0.85 * browzin.required_steel(800, **section)


def test_fergusons_overhangs_that_failed_in_flexure_passed_yield(caps):
    bent = caps[caps["mode"].str.contains("flexure") & (caps.load == "overhang")]
    assert len(bent) == 10
    assert (bent.Pu * bent.a > bent.bars.map(bars.area) * bent.fy * 0.9 * bent.d).all()


def test_fergusons_shear_failures_lie_on_or_above_the_bound(caps):
    sheared = caps[caps["mode"].str.contains("shear")]
    assert sheared.over_bound.min() > 0.995
    assert (sheared.a / sheared.d).max() < 1.05
    assert sheared.fc.min() > 4.3


def test_fergusons_interior_loads_passed_the_bound(caps):
    assert caps.over_bound[["25", "34"]].min() > 1.1


@pytest.mark.parametrize(("with_stirrups", "without"), [("8", "9"), ("20", "15"), ("23", "24")])
def test_fergusons_stirrups_added_little_in_matched_pairs(caps, with_stirrups, without):
    calculated_share = data.values("ferguson/text").stirrup_low
    assert caps.v45[with_stirrups] - caps.v45[without] < calculated_share / 5
