import pandas as pd
import pytest

from bentlib import InputError, aashto, members
from bentlib.sheets import Sheet

CAP = {"b": 12, "d": 30, "a": 20, "fc": 4, "fy": 60, "As": 2, "h": 33, "bearing": 10}


@pytest.mark.parametrize(
    ("length", "strut", "published"), [(7.5, False, 2570), (4.9, False, 1679), (7.9, True, 1752)]
)
def test_node_e_of_the_fhwa_example(length, strut, published):
    nu = aashto.strut_efficiency(6) if strut else 0.85
    assert aashto.PHI_NODE * aashto.face_strength(nu, 6, length, 96) == pytest.approx(published, abs=1)


def test_ledge_rules_by_hand():
    assert aashto.ledge_shear_limit(3, 50, 10) == pytest.approx(300)
    assert aashto.ledge_shear_limit(6, 50, 10) == pytest.approx(400)
    assert aashto.punching_strength(4, aashto.punching_perimeter(20, 10, 15), 15) == pytest.approx(262.5)
    assert aashto.punching_perimeter_end(20, 10, 15, 12) == 47
    assert aashto.hanger_service(0.3, 60, 6, 20, 8, 100) == pytest.approx(66)
    assert aashto.hanger_strength(0.3, 60, 6, 100, 4, 60, 15, 20) == pytest.approx(113.4 + 150)
    assert aashto.hanger_strength(0.3, 60, 6, 40, 4, 60, 15, 20) == pytest.approx(120)


def test_cracking_by_hand_within_and_at_both_limits():
    assert aashto.cracking_shear([30, 3, 90], 30, 4, 10) == pytest.approx([60, 94.8, 37.92])


def test_the_service_checks_are_made_only_with_a_service_load():
    # The cap cracks at (0.2 - 0.1 x 20/30) x 2 x 12 x 30 = 96 kip.
    cap = members.check("overhang", pd.DataFrame([CAP, CAP | {"V_service": 120}]).assign(Vu=50))
    assert "cracking" in cap.not_checked[0]
    assert (cap.governing[1], cap.utilisation[1]) == ("diagonal cracking in service", 1.25)
    # Hangers hold 30 ksi x 0.3/6 over 20 + 3 x 8 = 44 in, or over 2c = 24 in at an end: 66 or 36 kip.
    ledge = {"a": 8, "w": 20, "d": 15, "fc": 4, "fy": 60, "Vu": 50, "Av": 0.6, "s": 6, "spacing": 100}
    result = members.check("ledge", pd.DataFrame([ledge, ledge | {"c": 12}]).assign(V_service=66))
    assert result.utilisation.tolist() == pytest.approx([1, 66 / 36], abs=1e-4)


def test_the_overhangs_strut_balances_the_load_on_a_node_that_is_evenly_stressed():
    # The node is c high and, at one stress, c V/T long. Moments about its centre must balance.
    V = members.check("overhang", pd.DataFrame([CAP | {"bearing": 20, "Vu": 50}]))["stm_Vn [kip]"][0]
    T, c = 120, 108 / (0.7 * 0.45 * 4 * 12)
    assert V * (20 + c * V / T / 2) == pytest.approx(T * (30 - c / 2), rel=1e-5)


def test_overlapping_pyramids_can_fail_a_ledge_but_not_pass_it():
    # Alone, the bearing may carry 0.9 x 262.5 = 236 kip. Its pyramid is 20 + 2 x 15 = 50 in long.
    ledge = {"a": 8, "w": 20, "d": 15, "fc": 4, "fy": 60, "L": 10, "df": 15}
    result = members.check(
        "ledge", pd.DataFrame([ledge] * 3).assign(spacing=[50, 49, 49], Vu=[200, 200, 250])
    )
    assert ["punching" in text for text in result.not_checked] == [False, True, False]
    assert (result.verdict[2], result.governing[2]) == ("NOT OK", "punching (AASHTO)")


def test_a_yielding_tie_by_hand():
    # c = 108 / (0.7 × 0.45 × 4 × 12) = 7.143 and z = 26.43; the strut runs 20 in to a plate.
    result = members.predict(pd.DataFrame([CAP | {"V": 200, "plate": 20, "bearing": 20}]))
    assert result.AASHTO[0] == pytest.approx(120 * 26.43 / 20, abs=0.1)


def test_a_short_bearing_governs_and_a_missing_one_is_not_checked():
    rows = pd.DataFrame([CAP | {"bearing": 2}, CAP | {"bearing": None}]).assign(Vu=50)
    result = members.check("overhang", rows)
    assert result["stm_Vn [kip]"][0] == pytest.approx(0.45 * 4 * 2 * 12)
    assert result.verdict[0] != result.verdict[1]
    assert "AASHTO" in result.not_checked[1]


def test_a_large_cap_is_warned_of_the_deep_beam_tests():
    caps = pd.DataFrame([CAP] * 5).assign(Vu=50, h=50, d=[18, 27, 33, 40, 40], As=[2, 2, 2, 2, 7])
    warnings = members.check("overhang", caps).warnings
    assert ["this large" in text for text in warnings] == [False, True, False, True, False]


def test_a_stopped_test_is_only_a_lower_bound():
    tests = pd.DataFrame({"V": [50, 150, 80, 300], "method": 100, "stopped": [False, False, True, True]})
    expected = {"failures": 2, "mean": 1, "scatter": 0.5**0.5, "unsafe": 0.5, "unproven": 1}
    assert members.score(tests, "method") == pytest.approx(expected)


def test_tests_without_steel_are_refused():
    with pytest.raises(InputError, match="As or rho"):
        members.predict(pd.DataFrame([CAP | {"V": 200}]).drop(columns="As"))


def test_a_test_with_a_stray_separator_is_refused(tmp_path):
    path = tmp_path / "tests.csv"
    path.write_text("b,d,a,fc,fy,As,V\n12,30,20,4,60,2,200\n12,30,20,4,60,2,5,200\n")
    result = members.predict(path)
    assert result.V.isna().tolist() == [False, True]
    assert "more cells than headings" in result.error[1]


def test_a_sheet_prints_each_warning_whole():
    verdict = Sheet("overhang", CAP | {"d": 40, "h": 44, "Vu": 50}).verdict().data
    assert "⚠ Ferguson" in verdict
    assert "⚠ Outside Ferguson" in verdict
