"""The code of the course. Each lesson has a folder, with its exercises, its explorers and its figures."""

from types import SimpleNamespace
from typing import Any

from bentlib.ledger.parameters import declared, refuse_misspelt, resolve

__all__ = ["parameters"]


def parameters(lesson: str, **given: Any) -> SimpleNamespace:
    """A lesson's parameters as checked, bare values. `notebooks/course/02_overhang.ipynb` is the lesson "overhang"."""
    refuse_misspelt(list(declared(f"course/{lesson}")))
    return SimpleNamespace(**resolve(f"course/{lesson}", given))
