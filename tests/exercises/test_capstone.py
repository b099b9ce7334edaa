"""The review of the last lesson's project."""

import pytest

from bentlib.exercises import catalogue

PROJECT = catalogue.find("capstone.project")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"bottom_bars": "4-#11"}, "span 1, in sagging"),
        ({"side_bars": "none"}, "skin steel"),
        ({"side_bars": "2-#6 @ 7"}, "to make the grid"),  # 0.88 / (48 × 7) = 0.0026
        ({"b": 41}, "as wide as its columns"),
        ({"inset": 8}, "its own half"),
        ({"inset": 250}, "its own half"),
        ({"top_bars": "20-#11"}, "room for the top bars"),
        ({"h": 84}, "wasteful"),
    ],
)
def test_a_faulty_cap_is_told_its_fault(change, message):
    correct, feedback = PROJECT.judge(PROJECT.answer(None) | change, None)
    assert not correct and message in feedback
