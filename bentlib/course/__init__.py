"""The code of the course. Each lesson has a folder, with its exercises, its explorers and its figures."""

from types import SimpleNamespace
from typing import Any

from bentlib.course import _editions
from bentlib.ledger.parameters import declared, refuse_misspelt, resolve

__all__ = ["parameters"]


def parameters(lesson: str, *, edition: int = 1, **given: Any) -> SimpleNamespace:
    """A lesson's parameters as checked, bare values. `notebooks/course/02_overhang.ipynb` is the lesson "overhang".

    `edition` is the edition of the course that the lesson was written for. In an earlier one, a failed `assert` shows a
    notice and the lesson runs on.
    """
    _editions.follow(edition)
    refuse_misspelt(list(declared(f"course/{lesson}")))
    return SimpleNamespace(**resolve(f"course/{lesson}", given))
