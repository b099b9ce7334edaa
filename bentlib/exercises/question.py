"""A question on a concept, which is answered by a choice. End a notebook cell with one to show it."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from string import ascii_lowercase

from IPython.display import display

from bentlib.exercises.catalogue import folded


def _one_line(text: str) -> str:
    """The text with each run of spaces and line breaks made one space."""
    return " ".join(text.split())


@dataclass(frozen=True)
class Question:
    """A multiple-choice question, whose `text` is what is asked.

    `right` and each of `wrong` are a choice and its explanation. A choice is plain text, with any math in dollars.
    Each choice is a fold that opens on its explanation, so a question needs no script and no kernel.
    """

    text: str
    right: tuple[str, str]
    wrong: Sequence[tuple[str, str]]

    def choices(self) -> list[tuple[str, str]]:
        """The choices in the order shown, each as its lettered text and the reply that opening it reveals.

        A hash shuffles them, so that their order never changes.
        """
        replies = {self.right[0]: f"**✓ Yes.** {self.right[1]}"}
        replies |= {choice: f"**✗ No.** {explanation}" for choice, explanation in self.wrong}
        order = sorted(replies, key=lambda choice: hashlib.sha256(f"{self.text} {choice}".encode()).digest())
        return [
            (f"({ascii_lowercase[index]}) {_one_line(choice)}", _one_line(replies[choice]))
            for index, choice in enumerate(order)
        ]

    def _ipython_display_(self) -> None:
        """Show the question with a fold for each choice, when a notebook's cell ends with it."""
        text = _one_line(self.text)
        choices = self.choices()
        folds = [folded(choice, reply) for choice, reply in choices]
        bundle = {
            "text/markdown": "\n\n".join([f"**Choose one.** {text}", *folds]),
            "text/plain": "\n".join([text, *(choice for choice, _ in choices)]),
        }
        # The site and the slides read these, and fold in their own ways.
        parts = {"text": text, "choices": choices}
        display(bundle, raw=True, metadata={"bentlib": {"question": parts}})
