"""The exercises of the lesson on a bent in service."""

import itertools

import pytest

from bentlib import section
from bentlib.course.service.exercises import concrete_stress, light_row


@pytest.mark.parametrize(
    ("count", "size", "reason"),
    [
        (1000, 8, "too close"),
        (13, 9, "lighter"),
        (8, 11, "lighter"),
        (7, 11, "cracks are too wide"),
        (2, 8, "too weak"),
        (-4, 8, "whole number"),
        (12.5, 8, "whole number"),
        (10, 99, "Choose a size"),
    ],
)
def test_an_absurd_or_wasteful_row_is_refused_with_its_reason(count, size, reason):
    feedback = light_row.judge({"count": count, "size": size}, None)
    assert not feedback.correct
    assert reason in feedback.message


def test_the_worked_row_passes_for_every_load():
    for dead, live in itertools.product(*light_row.givens.values()):
        assert light_row.review(light_row.solve(dead, live), dead, live) is None


def test_the_concretes_stress_agrees_with_the_section_solver():
    modulus = 57 * 5000**0.5
    layer = section.Layer(3.16, depth=22, modulus=7.2 * modulus)
    state = section.service(section.Section(24, 25, fc=5, layers=[layer]), 2000)
    assert concrete_stress.answer(None) == pytest.approx(-modulus * state.strain(0))


@pytest.mark.parametrize("arm", [0.85, 0.875, 0.9])
def test_a_guessed_lever_arm_does_not_give_the_concretes_stress(arm):
    for area, moment in itertools.product(*concrete_stress.givens.values()):
        guess = 2 * moment / (3 * (1 - arm) * arm * 24 * 22**2)
        assert guess != pytest.approx(concrete_stress.solve(area, moment), rel=0.01)
