"""The review of the design in the lesson on repairing a joint."""

import pytest

from bentlib.exercises import catalogue

REPAIR = catalogue.find("wood_repairs.repair_and_strength")
GOOD = REPAIR.answer(None)


@pytest.mark.parametrize("seed", range(12))
def test_the_hand_loop_agrees_with_the_librarys_free_body(seed):
    assert REPAIR.judge(REPAIR.answer(seed), seed).correct


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"count": 1000}, "fewer bars"),
        ({"count": 2}, "short of"),
        ({"count": 0}, "pairs"),
        ({"count": 7}, "pairs"),
        ({"x": 0.01}, "pass it by"),
        ({"x": 500}, "no useful arm"),
        ({"kind": "glue"}, "kind must be"),
        ({"strength": 1 / 0.9}, "not its strength"),
        ({"strength": 100}, "not its strength"),
    ],
)
def test_an_absurd_or_guessed_repair_is_told_its_fault(change, message):
    correct, feedback = REPAIR.judge(GOOD | change, None)
    assert not correct and message in feedback
