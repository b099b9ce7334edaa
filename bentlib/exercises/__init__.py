"""Exercises, with hints, worked solutions and feedback. An exercise is named "chapter.topic".

The functions here are public. The modules beside them hold the solutions: do not read ahead.
"""

import importlib.util
import inspect
from html import escape
from typing import Any

from IPython.display import display

from bentlib import _paths
from bentlib._errors import unknown
from bentlib._expression import number
from bentlib._html import unit_text
from bentlib.exercises._definition import Exercise

__all__ = ["ask", "check", "is_correct", "solution"]


def _of_chapter(chapter: str) -> dict[str, Exercise]:
    module = f"{__name__}._{chapter}"
    if not chapter.isidentifier() or not importlib.util.find_spec(module):
        return {}
    return {
        each.name: each
        for each in vars(importlib.import_module(module)).values()
        if isinstance(each, Exercise)
    }


def _every() -> dict[str, Exercise]:
    """All the exercises, in reading order."""
    return {name: each for chapter in _paths.chapters() for name, each in _of_chapter(chapter).items()}


def _find(name: str) -> Exercise:
    if (found := _of_chapter(name.partition(".")[0]).get(name)) is None:
        raise unknown("exercise", name, list(_every()))
    return found


def _folded(title: str, markdown: str) -> str:
    return f"<details><summary>{title}</summary>\n\n{markdown}\n\n</details>"


def _statement(exercise: Exercise, label: str, seed: int | None) -> str:
    unit = f" Answer in {exercise.unit_name}." if exercise.unit else ""
    return f"**{label}: {exercise.title}** ({exercise.kind})\n\n{exercise.statement(seed)}{unit}"


def _show(text: str, fold: str, folded: str) -> None:
    markdown = f"{text}\n\n{_folded(fold, folded)}".strip()
    parts = {"text": text, "fold": fold, "folded": folded}  # for the site, which folds in its own way
    display(
        {"text/markdown": markdown, "text/plain": fold}, raw=True, metadata={"bentlib": {"exercise": parts}}
    )


def ask(name: str) -> None:
    """Show an exercise, with its hint folded away."""
    exercise = _find(name)
    position = list(_of_chapter(exercise.chapter)).index(name) + 1
    _show(_statement(exercise, f"Exercise {position}", None), "Hint", exercise.hint)


def check(name: str, answer: Any, seed: int | None = None) -> None:
    """Say whether an answer is right and, if it is a usual slip, which. `None` means not answered yet.

    A number is in the unit that the question asks for, unless it is text with its own ("3.2 MPa"), and must be
    within 1 %. `seed` selects an assignment's numbers in place of the chapter's.
    """
    correct, message = _find(name).judge(answer, seed)
    text = f"{'✓' if correct else '…' if answer is None else '✗'} {message}"
    display({"text/plain": text, "text/html": f"<p><b>{escape(text)}</b></p>"}, raw=True)


def is_correct(name: str, answer: Any, seed: int | None = None) -> bool:
    """Whether `check` would accept the answer."""
    return _find(name).judge(answer, seed).correct


def _result(exercise: Exercise, seed: int | None) -> str:
    answer = exercise.answer(seed)
    if hasattr(answer, "free_symbols"):
        import sympy

        answer = f"${sympy.latex(answer)}$"
    text = number(answer) if isinstance(answer, float) else answer
    return (
        f"**{'One good answer' if exercise.review else 'Answer'}:** {text} {unit_text(exercise.unit)}".strip()
    )


def solution(name: str) -> None:
    """Run an exercise's worked solution, and show it folded away."""
    exercise = _find(name)
    code = f"```python\n{exercise.code(None)}\n```"
    _show("", "Solution", f"{inspect.getdoc(exercise.solve)}\n\n{code}\n\n{_result(exercise, None)}")
