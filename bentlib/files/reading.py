"""Find the table in a CSV or xlsx file."""

import csv
import io
import re
import zipfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from bentlib._errors import InputError, unknown
from bentlib.files._cells import Row, as_text, tidy
from bentlib.files._headings import Vocabulary
from bentlib.files.fields import Fields
from bentlib.files.text import read_text

MOST_ROWS, MOST_COLUMNS, MOST_CELLS, MOST_BYTES = 2_000_000, 1_000, 40_000_000, 300_000_000
_TITLE_ROWS, _CHUNK = 50, 1_000
_NOTES = re.compile(r"note|read ?me|legend|\bkey\b|\bunits\b|\bcover\b", re.IGNORECASE)
_Rows = list[list[Any]]
# The formats that we cannot read as they look, by a part that each one's zip holds.
_OTHER_ZIPS = {
    "content.xml": "an OpenDocument (.ods) spreadsheet",
    "xl/workbook.bin": "a binary (.xlsb) workbook",
    "Index/Document.iwa": "a Numbers document",
}


@dataclass(frozen=True)
class Table:
    """Cells under their headings, and what else the file shows around them."""

    cells: pd.DataFrame
    #: The decimal mark to use if the numbers show none.
    likely_mark: str = "."
    #: The text of each row above the headings, and the same rows cell by cell, in line with the columns.
    titles: list[str] = field(default_factory=list)
    above: _Rows = field(default_factory=list)
    #: The sheet's name, the comments on its empty rows, and each row of any sheet of notes.
    notes: list[str] = field(default_factory=list)
    hidden_columns: frozenset[int] = frozenset()
    hidden_rows: frozenset[int] = frozenset()
    #: Each comment, by its row and column. The row of the headings is -1.
    comments: dict[tuple[int, int], str] = field(default_factory=dict)
    #: For text with separators, how many more cells each row has than the headings.
    surplus: np.ndarray | None = None
    #: What the reader could not see or had to guess, in full sentences.
    caveats: list[str] = field(default_factory=list)


def check_size(rows: int, cells: int, columns: int = 0) -> None:
    for size, most, what in (
        (columns, MOST_COLUMNS, "columns"),
        (rows - _TITLE_ROWS, MOST_ROWS, "rows"),
        (cells, MOST_CELLS, "cells"),
    ):
        if size > most:
            raise InputError(f"The table has more than the limit of {most:,} {what}. Split it.")


class _Finder:
    """Looks for the row of headings."""

    def __init__(self, fields: Fields, renames: Mapping[str, str]) -> None:
        self._vocabulary = Vocabulary(fields)
        self._renamed = {tidy(old).lower() for old in renames}
        self._enough = sum(each.required for each in fields.values())

    def score(self, row: Sequence[Any]) -> int:
        """How many of a row's cells name an input."""
        texts = set(map(tidy, row[:MOST_COLUMNS]))
        return sum(text.lower() in self._renamed or bool(self._vocabulary.identify(text)) for text in texts)

    def best(self, rows: _Rows) -> int:
        return max(map(self.score, rows[:_TITLE_ROWS]), default=0)

    def start(self, rows: _Rows) -> int:
        """The first row that names enough inputs. Of two such rows together, the fuller one."""
        scores = [self.score(row) for row in rows[:_TITLE_ROWS]]
        first = scores.index(next((score for score in scores if score >= self._enough), max(scores)))
        return first + int(np.argmax(scores[first : first + 2]))


def _table(rows: _Rows, finder: _Finder, hidden: set[int] | None = None) -> Table:
    """The rows under the headings, without empty rows and columns. `hidden` is None for text with separators."""
    rows = [row for row in rows if (row and row[0] and str(row[0]).isalnum()) or any(map(tidy, row))]
    if not rows:
        raise InputError("The table is empty.")
    lengths = np.fromiter(map(len, rows), int)
    start, width = finder.start(rows), int(lengths.max())
    check_size(len(rows), width * len(rows), width)
    grid = np.array([row if len(row) == width else row + [None] * (width - len(row)) for row in rows], object)
    kept = [index for index in range(width) if any(map(tidy, grid[start:, index]))]
    headings = ["" if heading is None else heading for heading in grid[start, kept]]
    table = Table(
        cells=pd.DataFrame(grid[start + 1 :, kept], columns=headings, dtype=object),
        titles=list(map(as_text, rows[:start])),
        above=grid[:start, kept].tolist(),
    )
    if hidden is None:
        return replace(table, surplus=lengths[start + 1 :] - lengths[start])
    places = {index: place for place, index in enumerate(kept)}
    numbered = {number: row for number, row in enumerate(rows, -start - 1) if isinstance(row, Row)}
    return replace(
        table,
        hidden_columns=frozenset(places[index] for index in hidden & places.keys()),
        hidden_rows=frozenset(number for number, row in numbered.items() if row.hidden),
        comments={
            (number, places.get(index, -1)): tidy(text)
            for number, row in numbered.items()
            for index, text in row.comments.items()
        },
    )


def _read_csv(path: Path, finder: _Finder) -> Table:
    text = read_text(path, MOST_BYTES).rstrip("\x1a")
    check_size(text.count("\n"), 0)
    start = text[:50_000].splitlines()[:_TITLE_ROWS]
    separator = max(",;\t|", key=lambda each: finder.best(list(csv.reader(start, delimiter=each))))
    lines = io.StringIO(text, newline="")
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=separator != "\t", strict=True)
    rows: _Rows = []
    cells = 0
    try:
        while chunk := list(islice(reader, min(len(rows) + 1, _CHUNK))):
            rows += chunk
            cells += sum(map(len, chunk))
            check_size(len(rows), cells, max(map(len, chunk)))
    except csv.Error as error:
        raise InputError(
            f"{path}, line {reader.line_num}: {error}. Look for an unmatched quote mark."
        ) from None
    del text, lines, reader  # a large file's text is as big as its cells
    return replace(_table(rows, finder), likely_mark="." if separator == "," else "")


def _read_xlsx(path: Path, finder: _Finder, name: str) -> Table:
    from bentlib.files import _xlsx  # openpyxl is slow to load

    with _xlsx.opened(path, MOST_COLUMNS) as every:
        sheets = [sheet for sheet in every if (sheet.title == name if name else sheet.visible)]
        if not sheets:
            raise unknown("sheet", name, [sheet.title for sheet in every])
        scores = {sheet: finder.best(sheet.rows(first=_TITLE_ROWS)) for sheet in sheets}
        if len(tables := [sheet.title for sheet, score in scores.items() if score >= 4]) > 1:
            raise InputError(f"{path} has a table on each of {', '.join(tables)}. Choose one with --sheet.")
        sheet = max(scores, key=scores.__getitem__)
        rows = sheet.rows(limit=check_size)
        others = [each for each in every if each is not sheet and each.visible and _NOTES.search(each.title)]
        notes = [as_text(row) for each in others for row in each.rows(first=_TITLE_ROWS)]
    return replace(
        _table(rows, finder, sheet.hidden), likely_mark="", notes=[sheet.title, *sheet.notes, *notes]
    )


def _other_format(path: Path) -> str:
    with path.open("rb") as file:
        if file.read(4) == b"\xd0\xcf\x11\xe0":
            return "an old Excel (.xls) workbook, or one with a password"
    if not zipfile.is_zipfile(path):
        return ""
    with zipfile.ZipFile(path) as archive:
        return next((_OTHER_ZIPS[name] for name in archive.namelist() if name in _OTHER_ZIPS), "")


def read_table(path: Path, fields: Fields, renames: Mapping[str, str], sheet: str = "") -> Table:
    """The table in a CSV or xlsx file."""
    if other := _other_format(path):
        raise InputError(f"{path} is {other}, which bentlib does not read. Save it as xlsx or CSV.")
    finder = _Finder(fields, renames)
    return _read_xlsx(path, finder, sheet) if zipfile.is_zipfile(path) else _read_csv(path, finder)
