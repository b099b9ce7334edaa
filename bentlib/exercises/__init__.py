"""Exercises, with hints, worked solutions and feedback. An exercise is named "chapter.topic".

The functions here are public. The lessons' folders in `bentlib.course` hold the solutions: do not read ahead.
"""

import inspect
from html import escape
from typing import Any

from IPython.display import display

from bentlib.exercises._own import load
from bentlib.exercises.catalogue import find, folded, of_chapter, result, statement
from bentlib.exercises.definition import Exercise, Seed, exercise

__all__ = ["Exercise", "ask", "check", "exercise", "is_correct", "load", "solution"]

#: The exercise that `ask` showed last, so that the next step of the same problem need not repeat its setting.
_last_asked: Exercise | None = None


def _show(*, text: str, fold_title: str, hidden: str) -> None:
    """Display some Markdown `text`, and under it a closed fold that holds the Markdown `hidden`."""
    markdown = f"{text}\n\n{folded(fold_title, hidden)}".strip()
    bundle = {"text/markdown": markdown, "text/plain": fold_title}
    parts = {"text": text, "fold": fold_title, "folded": hidden}  # for the site, which folds in its own way
    display(bundle, raw=True, metadata={"bentlib": {"exercise": parts}})


def ask(name: str, label: str = "") -> None:
    """Show the exercise called `name`, with its hint folded away. `label` is its number on the page, such as "2b".

    A step that is asked straight after another step of its problem does not repeat their setting.
    """
    global _last_asked
    found = find(name)
    if not label:
        position = list(of_chapter(found.chapter)).index(name) + 1
        label = str(position)
    text = statement(found, f"Exercise {label}", seed=None, after=_last_asked)
    _show(text=text, fold_title="Hint", hidden=found.hint)
    _last_asked = found


def check(name: str, answer: Any, seed: Seed = None) -> None:
    """Show whether an answer to the exercise called `name` is right and, if it is a usual slip, which.

    `None` means not answered yet.
    A number is in the unit that the question asks for, unless it is text with its own ("3.2 MPa"), and must be
    within 1 %. A length may be text in feet and inches, or with a fraction ("2 ft 6 1/2 in").
    `seed` selects an assignment's numbers in place of the chapter's.
    """
    feedback = find(name).judge(answer, seed)
    shown = {"text/plain": feedback.marked, "text/html": f"<p><b>{escape(feedback.marked)}</b></p>"}
    # Marking and the site read this, and never the sentence that is shown.
    declared = {
        "name": name,
        "answered": feedback.answered,
        "correct": feedback.correct,
        "message": feedback.message,
    }
    display(shown, raw=True, metadata={"bentlib": {"feedback": declared}})


def is_correct(name: str, answer: Any, seed: Seed = None) -> bool:
    """Whether `check` would accept this answer to the exercise called `name`. Nothing is shown."""
    return find(name).judge(answer, seed).correct


def solution(name: str) -> None:
    """Run the worked solution of the exercise called `name`, and show it folded away."""
    found = find(name)
    code = f"```python\n{found.code(None)}\n```"
    method = inspect.getdoc(found.solve)
    _show(text="", fold_title="Solution", hidden=f"{method}\n\n{code}\n\n{result(found, None)}")
