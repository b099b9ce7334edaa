"""A cell as it looks on the screen."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any, NamedTuple

import pandas as pd

STRUCK = "it is struck through"
ACROSS = "it lies across several columns, so it is not clear whose value it is"
_LONGEST_QUOTE = 2_000  # characters
_BLANK = re.compile(r"-*|n/?a|nan|none|null|nat", re.IGNORECASE)
# Two of Unicode's categories of character.
_INVISIBLE = "Cf"
_OTHER_NUMBER = "No"  # a fraction, or a digit that is raised, lowered or circled
# Each kind of dash and quote, and its plain form.
_PLAIN_PUNCTUATION = str.maketrans(
    dict.fromkeys("−–—‑‐", "-") | dict.fromkeys("’‘′´`", "'") | dict.fromkeys("”“″", '"')
)


@dataclass(frozen=True)
class Shown:
    """A spreadsheet's cell that shows something other than the plain value that it stores, such as "4 ft" for 4."""

    text: str
    #: Why the cell cannot be read as an input, or "" if it can.
    fault: str = ""
    #: Whether it is merged or centred across several columns.
    spread: bool = False

    def __str__(self) -> str:
        return self.text


class Caution(NamedTuple):
    """A warning that a row's cells in some `columns` may not look as we read them. `key` names its kind."""

    key: str
    text: str
    columns: range


class SheetRow(list[Any]):
    """A spreadsheet's row of cells, with what else the sheet says of it."""

    hidden = False
    #: The text of each comment, by its column.
    comments: Mapping[int, str] = MappingProxyType({})
    cautions: frozenset[Caution] = frozenset()


def _plain_character(character: str) -> str:
    """Turn one character into its ordinary form, or drop it if it is invisible.

    "²" becomes "^2" and "½" becomes " 1⁄2", so that neither joins the digits before it.
    A lowered or circled digit gains "^" too.
    """
    plain = unicodedata.normalize("NFKC", character)
    category = unicodedata.category(character)
    if category == _INVISIBLE:
        return ""
    if category != _OTHER_NUMBER:
        return plain
    if "⁄" in plain:
        return f" {plain}"
    return f"^{plain}"


def tidy(cell: Any) -> str:
    """A cell's text, without the odd spaces, dashes, quotes and invisible marks that pasting brings.

    A missing value, such as None or NaN, gives "". Two apostrophes become the sign for inches.
    """
    if cell is None or cell is pd.NA or cell != cell:  # only NaN and NaT differ from themselves
        return ""
    text = str(cell)
    if not text.isascii():
        text = "".join(map(_plain_character, text.translate(_PLAIN_PUNCTUATION))).replace("⁄", "/")
    return text.replace("''", '"').strip()


def as_text(row: Iterable[Any]) -> str:
    """A row's cells as one line of text. A cell that is merged across several columns appears once.

    So do neighbouring merged cells that have the same text, since we cannot tell where one of them ends.
    """
    texts = []
    previous = None
    for cell in row:
        merged = cell if isinstance(cell, Shown) and cell.spread else None
        if merged is None or merged != previous:
            texts.append(tidy(cell))
        previous = merged
    return " ".join(filter(None, texts))


def quoted(text: str) -> str:
    """Put a user's words in quotes, on one line, cut short if very long, and with no control characters."""
    if not text.isprintable():
        text = " ".join("".join(each if each.isprintable() else " " for each in text).split())
    return f'"{text}"' if len(text) <= _LONGEST_QUOTE else f'"{text[:_LONGEST_QUOTE]}" (cut short)'


def fault_of(cell: Any) -> str:
    """Why the look of a cell keeps it from being read, such as that it is struck through, or "" if nothing does."""
    return cell.fault if isinstance(cell, Shown) else ""


def is_blank(cell: Any) -> bool:
    """Whether a cell is empty, or holds only dashes or a word such as "n/a". An unreadable cell is not blank."""
    return bool(_BLANK.fullmatch(tidy(cell))) and not fault_of(cell)
