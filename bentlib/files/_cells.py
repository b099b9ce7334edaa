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
_LONGEST_QUOTE = 2_000
_BLANK = re.compile(r"-*|n/?a|nan|none|null|nat", re.IGNORECASE)
# Each kind of dash and quote, and its plain form.
_MARKS = str.maketrans(dict.fromkeys("−–—‑‐", "-") | dict.fromkeys("’‘′´`", "'") | dict.fromkeys("”“″", '"'))


@dataclass(frozen=True)
class Shown:
    """A spreadsheet's cell that shows something other than the plain value that it stores.

    A `fault` says why it cannot be an input. It is `spread` if it lies across several columns.
    """

    text: str
    fault: str = ""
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


def _plain(character: str) -> str:
    """One character in its ordinary form. A raised digit or a fraction never joins the number before it."""
    plain = unicodedata.normalize("NFKC", character)
    category = unicodedata.category(character)
    if category != "No":
        return "" if category == "Cf" else plain
    if "⁄" in plain:
        return f" {plain}"
    return f"^{plain}"


def tidy(cell: Any) -> str:
    """A cell's text, without the odd spaces, dashes, quotes and invisible marks that pasting brings."""
    text = "" if cell is None or cell is pd.NA or cell != cell else str(cell)
    if not text.isascii():
        text = "".join(map(_plain, text.translate(_MARKS))).replace("⁄", "/")
    return text.replace("''", '"').strip()


def as_text(row: Iterable[Any]) -> str:
    """A row's cells as one line of text. A cell that is merged across several columns appears once."""
    texts = []
    previous = None
    for cell in row:
        merged = cell if isinstance(cell, Shown) and cell.spread else None
        if merged is None or merged != previous:
            texts.append(tidy(cell))
        previous = merged
    return " ".join(filter(None, texts))


def quoted(text: str) -> str:
    """A user's words in quotes, on one line, and with nothing that a terminal would act on."""
    if not text.isprintable():
        text = " ".join("".join(each if each.isprintable() else " " for each in text).split())
    return f'"{text}"' if len(text) <= _LONGEST_QUOTE else f'"{text[:_LONGEST_QUOTE]}" (cut short)'


def is_blank(cell: Any) -> bool:
    """Whether a cell says that it has no value. One that we cannot read is not blank."""
    return bool(_BLANK.fullmatch(tidy(cell))) and not (isinstance(cell, Shown) and cell.fault)
