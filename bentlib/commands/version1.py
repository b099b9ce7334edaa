"""The wording by which files of format version 1 are known, since they declare no keys.

It describes files that users already have, so never change it. Today's sentences need not agree with it.
"""

import re
from pathlib import Path

_DISCLAIMER = "This is a historical research method, and no design code.</b>"
_GENERATOR = '<meta name="generator" content="bentlib">'
_OPENING = "# Homework"
_QUESTION = re.compile(r"\*\*Exercise (?P<number>\d*)[^:]*: (?P<title>.*?)\*\*")
_WORKED = re.compile(r"^\*\*(Answer|One good answer):\*\*", re.MULTILINE)
_BLANK = "answer_{number} = None  # replace None with your working"


def is_sheet_page(text: str) -> bool:
    return _DISCLAIMER in text


def is_sheet_notebook(text: str) -> bool:
    return "sheets.from_notebook" in text


def is_slides(text: str) -> bool:
    return _GENERATOR in text and "scroll-snap" in text


def is_chapter_page(text: str, path: Path) -> bool:
    """The first release's pages look like Jupyter's own, but have their run beside them."""
    is_jupyters = f"<title>{path.stem}</title>" in text and "jp-" in text
    return is_jupyters and path.with_suffix(".ipynb").exists()


def is_worked_answer(markdown: str) -> bool:
    """A key had each worked answer in a Markdown cell of its own."""
    return bool(_WORKED.search(markdown))


def declaration(markdown: str) -> dict[str, str]:
    """What a Markdown cell of a homework's key would declare today."""
    if markdown.startswith(_OPENING):
        return {"role": "opening"}
    if question := _QUESTION.match(markdown):
        blank = _BLANK.format(number=question["number"])
        return {"role": "question", "title": question["title"], "blank": blank}
    return {}
