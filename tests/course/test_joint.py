"""The design exercise of the lesson on the joint."""

import itertools

import pytest

from bentlib.course.joint.exercises import lean_corner


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"overhang_bars": 1000}, "from 2 to 18"),
        ({"pier_bars": 0}, "from 2 to 18"),
        ({"pier_bars": 12.5}, "whole number"),
        ({"overhang_bars": 2}, "overhang flexure"),
        ({"overhang_bars": 18}, "two bars fewer"),
        ({"pier_bars": 18}, "two bars fewer"),
        ({"ends": "straight"}, "pull out"),
        ({"ends": "glued"}, "The ends are"),
        ({"stop": -3}, "cover"),
        ({"stop": 12}, "crack"),
        ({"stop": 1e6}, "stop"),
    ],
)
def test_an_absurd_corner_is_refused_with_its_reason(change, reason):
    feedback = lean_corner.judge(lean_corner.answer(None) | change, None)
    assert not feedback.correct
    assert reason in feedback.message


def test_the_worked_corner_passes_for_every_load():
    for Ri, Ro in itertools.product(*lean_corner.givens.values()):
        assert lean_corner.review(lean_corner.solve(Ri, Ro), Ri, Ro) is None
