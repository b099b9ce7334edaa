"""Recognise files of format version 1 by their wording, since they have no metadata that says what they are.

This describes files that users already have, so never change the texts. Today's sentences need not agree with them.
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
    """Whether an HTML file's text is a calculation sheet of version 1, which always had the same disclaimer."""
    return _DISCLAIMER in text


def is_sheet_notebook(text: str) -> bool:
    """Whether a notebook file's text is a calculation sheet of version 1, going by the function that it calls."""
    return "sheets.from_notebook" in text


def is_slides(text: str) -> bool:
    """Whether an HTML file's text is slides of version 1. Of bentlib's pages, only slides snap as they scroll."""
    return _GENERATOR in text and "scroll-snap" in text


def is_chapter_page(text: str, path: Path) -> bool:
    """Whether the HTML file at `path`, which begins with `text`, is a chapter that the first release wrote.

    Such a page looks like any that Jupyter exports, so we also require a notebook of the same name beside it.
    """
    is_jupyter_export = f"<title>{path.stem}</title>" in text and "jp-" in text
    return is_jupyter_export and path.with_suffix(".ipynb").exists()


def is_worked_answer(markdown: str) -> bool:
    """Whether a Markdown cell of an answer key gives a worked answer. Version 1 had such a cell for each exercise."""
    return bool(_WORKED.search(markdown))


def cell_metadata(markdown: str) -> dict[str, str]:
    """Work out, from its text, the "bentlib" metadata that a Markdown cell of an answer key would have today.

    It is empty unless the cell is the homework's opening or a question.
    """
    if markdown.startswith(_OPENING):
        return {"role": "opening"}
    question = _QUESTION.match(markdown)
    if not question:
        return {}
    blank = _BLANK.format(number=question["number"])
    return {"role": "question", "title": question["title"], "blank": blank}
