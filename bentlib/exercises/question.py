"""A question on a concept, which is answered by a choice. End a notebook cell with one to show it."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass

from IPython.display import display

from bentlib.exercises.catalogue import folded


def _one_line(text: str) -> str:
    return " ".join(text.split())


@dataclass(frozen=True)
class Question:
    """`right` and each of `wrong` are a choice and its explanation. A choice is plain text, with any math in dollars.

    Each choice is a fold that opens on its explanation, so a question needs no script and no kernel.
    """

    text: str
    right: tuple[str, str]
    wrong: Sequence[tuple[str, str]]

    def choices(self) -> list[tuple[str, str]]:
        """Each lettered choice, and what is said of it. A hash orders them, so that their order never changes."""
        replies = {self.right[0]: f"**✓ Yes.** {self.right[1]}"}
        replies |= {choice: f"**✗ No.** {explanation}" for choice, explanation in self.wrong}
        order = sorted(replies, key=lambda choice: hashlib.sha256(f"{self.text} {choice}".encode()).digest())
        return [
            (f"({chr(ord('a') + index)}) {_one_line(choice)}", _one_line(replies[choice]))
            for index, choice in enumerate(order)
        ]

    def _ipython_display_(self) -> None:
        text, choices = _one_line(self.text), self.choices()
        folds = [folded(choice, reply) for choice, reply in choices]
        bundle = {
            "text/markdown": "\n\n".join([f"**Choose one.** {text}", *folds]),
            "text/plain": "\n".join([text, *(choice for choice, _ in choices)]),
        }
        parts = {
            "text": text,
            "choices": choices,
        }  # for the site and the slides, which fold in their own ways
        display(bundle, raw=True, metadata={"bentlib": {"question": parts}})
