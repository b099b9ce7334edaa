"""Absurd answers to the designs of the lesson on the ledge."""

import pytest

from bentlib.course.ledge.exercises import hangers, last_bearing

GOOD = {"d": 15, "top": 8, "lower": 7}


@pytest.mark.parametrize(
    ("spacing", "fault"), [(-5, "no room"), (0.01, "no room"), (3, "wastes"), (1000, "Too few")]
)
def test_absurd_hangers_are_told_their_fault(spacing, fault):
    assert fault in hangers.review(spacing, load=220, d=54)


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"d": 0}, "too shallow"),
        ({"d": 150}, "deeper"),
        ({"top": -8}, "too few"),
        ({"top": 8.5}, "whole"),
        ({"top": 100}, "wastes"),
        ({"lower": 0}, "too few"),
        ({"lower": 100}, "wastes"),
    ],
)
def test_an_absurd_ledge_is_told_its_fault(change, fault):
    assert last_bearing.review(GOOD, load=260, c=13) is None
    assert fault in last_bearing.review(GOOD | change, load=260, c=13)
