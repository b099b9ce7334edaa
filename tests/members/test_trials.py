import pandas as pd
import pytest

from bentlib import InputError, members

CAP = {"b": 12, "d": 30, "a": 20, "fc": 4, "fy": 60, "As": 2, "h": 33, "bearing": 10}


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


def test_a_test_with_over_a_tenth_of_steel_is_refused():
    errors = members.predict(pd.DataFrame([CAP | {"V": 200, "As": As} for As in (35, 37)])).error
    assert ["over 10 %" in text for text in errors] == [False, True]


def test_joined_tables_are_scored_though_their_row_labels_repeat():
    first = pd.DataFrame({"V": [80, 120, 50], "method": [100, 100, None], "stopped": [False, False, False]})
    second = pd.DataFrame({"V": [90, 130], "method": [100, 100], "stopped": [True, False]})
    found = members.score(pd.concat([first, second]), "method")
    assert (found["failures"], found["unproven"]) == (3, 1)
    assert (found["mean"], found["unsafe"]) == pytest.approx((1.1, 1 / 3))
