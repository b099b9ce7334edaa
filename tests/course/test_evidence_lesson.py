"""Absurd answers to the designs of the lesson on the evidence."""

import pytest

from bentlib.course.evidence.exercises import ledge_depth, overhang

GOOD = {"count": 5, "anchorage": 18, "bar_end": "hooked"}


@pytest.mark.parametrize(("depth", "fault"), [(-20, "too shallow"), (10, "punches"), (1000, "less would be")])
def test_an_absurd_depth_is_told_its_fault(depth, fault):
    assert fault in ledge_depth.review(depth, Vu=260)


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"count": 100}, "fit in one layer"),
        ({"count": 2}, "NOT OK"),
        ({"count": 8}, "fewer"),
        ({"anchorage": 1000}, "room for only"),
        ({"anchorage": 6}, "NOT OK"),
        ({"bar_end": "straight"}, "NOT OK"),
    ],
)
def test_an_absurd_overhang_is_told_its_fault(change, fault):
    assert overhang.review(GOOD, Vu=380, a=26) is None
    assert fault in overhang.review(GOOD | change, Vu=380, a=26)
