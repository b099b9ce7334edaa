"""Find the table in a CSV file or a workbook."""

import csv
import io
import re
import zipfile
import zlib
from collections.abc import Iterable, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path
from typing import IO, Any, NamedTuple

import numpy as np
import pandas as pd

from bentlib._errors import InputError, unknown
from bentlib.files import _own_results
from bentlib.files._cells import Caution, SheetRow, as_text, tidy
from bentlib.files._headings import Vocabulary
from bentlib.files._sheets import UnreadableError, Worksheet
from bentlib.files.fields import Fields
from bentlib.files.text import decode, guess_caveats

MOST_ROWS = 2_000_000
MOST_COLUMNS = 1_000
MOST_CELLS = 40_000_000
MOST_BYTES = 300_000_000
_MOST_UNPACKED = 1_500_000_000  # bytes
_TITLE_ROWS = 50  # the headings must lie within so many rows
_CHARACTERS_SAMPLED = 50_000  # to find a CSV file's separator
_MOST_ROWS_IN_CHUNK = 1_000
_FEWEST_HEADINGS = 4  # a sheet that names so many inputs holds a table
_TITLE_OF_NOTES = re.compile(r"note|read ?me|legend|\bkey\b|\bunits\b|\bcover\b", re.IGNORECASE)
_Rows = list[list[Any]]
# What the libraries raise on a workbook that they cannot make sense of.
_DAMAGE = (
    UnreadableError,
    LookupError,
    ValueError,
    TypeError,
    AttributeError,
    SyntaxError,
    OSError,
    EOFError,
    zipfile.BadZipFile,
    zlib.error,
)
_XLS_SIGNATURE = b"\xd0\xcf\x11\xe0"


class CautionedCells(NamedTuple):
    """A warning, and the rows and columns of `Table.cells` that it concerns."""

    caution: Caution
    rows: list[int]
    columns: set[int]


@dataclass(frozen=True)
class Table:
    """Cells under their headings, and what else the file shows around them."""

    cells: pd.DataFrame
    #: The decimal mark to use if the numbers show none.
    likely_decimal_mark: str = "."
    #: The text of each row above the headings, and the same rows cell by cell, in line with the columns.
    titles: list[str] = field(default_factory=list)
    above: _Rows = field(default_factory=list)
    #: The sheet's name, the comments on its empty rows, and the first rows of any sheet of notes.
    notes: list[str] = field(default_factory=list)
    #: The first rows of the other sheets. They may concern other members, so they are only quoted.
    elsewhere: list[str] = field(default_factory=list)
    #: The indices of the hidden columns and rows of `cells`.
    hidden_columns: frozenset[int] = frozenset()
    hidden_rows: frozenset[int] = frozenset()
    #: Each comment, by its row and column. The row of the headings is -1, and so is any column outside the table.
    comments: dict[tuple[int, int], str] = field(default_factory=dict)
    #: The cells that may not look as we read them.
    cautions: list[CautionedCells] = field(default_factory=list)
    #: For text with separators, how many more cells each row has than the headings.
    surplus: np.ndarray | None = None
    #: What the reader could not see or had to guess, in full sentences.
    caveats: list[str] = field(default_factory=list)


def check_size(rows: int = 0, cells: int = 0, columns: int = 0) -> None:
    """Raise an `InputError` if a table has more rows, cells or columns than we read."""
    for size, most, what in (
        (columns, MOST_COLUMNS, "columns"),
        (rows, MOST_ROWS, "rows"),
        (cells, MOST_CELLS, "cells"),
    ):
        if size > most:
            raise InputError(f"The table has more than the limit of {most:,} {what}. Split it.")


class _HeadingFinder:
    """Looks for the row of headings, by counting the cells that name an input or one of the user's `renames`."""

    def __init__(self, fields: Fields, renames: Mapping[str, str]) -> None:
        self._vocabulary = Vocabulary(fields)
        self._renamed = {tidy(old).lower() for old in renames}
        self._enough = sum(each.required for each in fields.values())

    def score(self, row: Sequence[Any]) -> int:
        """How many of a row's cells name an input."""
        texts = set(map(tidy, row[:MOST_COLUMNS]))
        return sum(text.lower() in self._renamed or bool(self._vocabulary.identify(text)) for text in texts)

    def best_score(self, rows: _Rows) -> int:
        """The most inputs that any one of the first rows names."""
        return max(map(self.score, rows[:_TITLE_ROWS]), default=0)

    def heading_index(self, rows: _Rows) -> int:
        """The index of the row of headings.

        It is the first row that names as many inputs as are required, or else the row that names the most. If the row
        just under that one names more still, it is taken instead.
        """
        scores = [self.score(row) for row in rows[:_TITLE_ROWS]]
        needed = min(self._enough, max(scores))
        first = next(index for index, score in enumerate(scores) if score >= needed)
        return first + int(np.argmax(scores[first : first + 2]))


def _holds_anything(row: list[Any]) -> bool:
    """Whether any cell of a row shows anything."""
    if row and row[0] and str(row[0]).isalnum():  # the usual case, and quicker than tidying the cells
        return True
    return any(map(tidy, row))


def _cautioned_cells(rows: Iterable[list[Any]], kept: list[int]) -> list[CautionedCells]:
    """Gather the warnings that a sheet's reader left on the `rows` under the headings, each with its cells.

    `kept` gives the index in the sheet of each of the table's columns.
    """
    rows_with: dict[Caution, list[int]] = {}
    for number, row in enumerate(rows):
        if isinstance(row, SheetRow):
            for caution in row.cautions:
                rows_with.setdefault(caution, []).append(number)
    gathered = []
    for caution, numbers in rows_with.items():
        columns = {index for index, in_sheet in enumerate(kept) if in_sheet in caution.columns}
        gathered.append(CautionedCells(caution, rows=numbers, columns=columns))
    return gathered


def _table(rows: _Rows, finder: _HeadingFinder, hidden: set[int] | None = None) -> Table:
    """Find the headings among a file's rows, and make a table of what is under them, without empty rows or columns.

    `hidden` holds the indices of a worksheet's hidden columns. It is None for a CSV file.
    """
    rows = [row for row in rows if _holds_anything(row)]
    if not rows:
        raise InputError("The table is empty.")
    lengths = np.fromiter(map(len, rows), int)
    heading_row = finder.heading_index(rows)
    first_member = heading_row + 1
    width = int(lengths.max())
    check_size(rows=len(rows) - first_member, cells=width * len(rows), columns=width)

    padded = [row if len(row) == width else row + [None] * (width - len(row)) for row in rows]
    grid = np.array(padded, object)
    kept = [index for index in range(width) if any(map(tidy, grid[heading_row:, index]))]
    headings = ["" if heading is None else heading for heading in grid[heading_row, kept]]
    table = Table(
        cells=pd.DataFrame(grid[first_member:, kept], columns=headings, dtype=object),
        titles=[as_text(row) for row in rows[:heading_row]],
        above=grid[:heading_row, kept].tolist(),
    )
    if hidden is None:
        return replace(table, surplus=lengths[first_member:] - lengths[heading_row])

    index_in_table = {index: position for position, index in enumerate(kept)}
    hidden_columns = {index_in_table[index] for index in hidden if index in index_in_table}
    hidden_rows = set()
    comments = {}
    for number, row in enumerate(rows, start=-first_member):  # so the first member's row is number 0
        if not isinstance(row, SheetRow):
            continue
        if row.hidden:
            hidden_rows.add(number)
        for index, text in row.comments.items():
            comments[number, index_in_table.get(index, -1)] = tidy(text)
    return replace(
        table,
        hidden_columns=frozenset(hidden_columns),
        hidden_rows=frozenset(hidden_rows),
        comments=comments,
        cautions=_cautioned_cells(rows[first_member:], kept),
    )


def _read_csv(path: Path, finder: _HeadingFinder, encoding: str) -> Table:
    """Read the table in a text file. Its separator is the one under which a row names the most inputs."""
    text, guessed = decode(path, MOST_BYTES, encoding, remedy=", or give its --encoding")
    text = text.rstrip("\x1a\r\n")  # old programs end a file with Ctrl-Z
    caveats = guess_caveats(text, remedy="give its encoding, as in --encoding cp1251") if guessed else []
    first_lines = text[:_CHARACTERS_SAMPLED].splitlines()[:_TITLE_ROWS]
    split_by = {each: list(csv.reader(first_lines, delimiter=each)) for each in ",;\t|"}
    separator = max(split_by, key=lambda each: finder.best_score(split_by[each]))

    # The size is judged from the text, since the cells take many times its memory.
    line_ends = max(text.count("\n"), text.count("\r"))
    title_rows = finder.heading_index(split_by[separator]) if first_lines else 0
    check_size(rows=line_ends - title_rows, cells=text.count(separator) + line_ends)

    lines = io.StringIO(text, newline="")
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=separator != "\t", strict=True)
    rows: _Rows = []
    try:
        # The chunks start small, so that a table that is far too wide is refused before it fills the memory.
        while True:
            chunk_size = min(len(rows) + 1, _MOST_ROWS_IN_CHUNK)
            chunk = list(islice(reader, chunk_size))
            if not chunk:
                break
            rows += chunk
            check_size(columns=max(map(len, chunk)))
    except csv.Error as error:
        raise InputError(
            f"{path}, line {reader.line_num}: {error}. Look for an unmatched quote mark."
        ) from None
    del text, lines, reader  # a large file's text is as big as its cells
    likely_decimal_mark = "." if separator == "," else ""
    return replace(_table(rows, finder), likely_decimal_mark=likely_decimal_mark, caveats=caveats)


def _read_workbook(
    path: Path, opened: AbstractContextManager[Sequence[Worksheet]], finder: _HeadingFinder, name: str
) -> Table:
    """Read the table on the sheet with this `name`, or else on the visible sheet that names the most inputs.

    `opened` gives the workbook's sheets. The first rows of the other visible ones are kept, to be quoted, unless they
    are tables or our own results. With no `name`, a table on more than one sheet raises an `InputError`.
    """
    with opened as sheets:
        titles = [each.title for each in sheets]
        shown = [each for each in sheets if each.visible or each.title == name]
        first_rows = {each: each.rows(first=_TITLE_ROWS) for each in shown}
        scores = {each: finder.best_score(first_rows[each]) for each in shown}
        candidates = [each for each in shown if each.title == name or not name]
        if not candidates:
            raise unknown("sheet", name, titles)
        with_tables = [each.title for each in candidates if scores[each] >= _FEWEST_HEADINGS]
        if len(with_tables) > 1:
            raise InputError(
                f"{path} has a table on each of {', '.join(with_tables)}. Choose one with --sheet."
            )
        sheet = max(candidates, key=lambda each: scores[each])
        rows = sheet.rows(check_size=check_size)
    table = _table(rows, finder, sheet.hidden_columns)

    # The other sheets of our own results hold our words, which must not be quoted as the user's.
    is_ours = _own_results.are_our_sheets(titles) and _own_results.are_our_headings(list(table.cells.columns))
    notes = [sheet.title, *sheet.notes]
    elsewhere = []
    caveats = []
    for other in shown:
        if other is sheet or not first_rows[other]:
            continue
        texts = [text for text in map(as_text, first_rows[other]) if text]
        if _TITLE_OF_NOTES.search(other.title):
            notes += texts
        elif scores[other] < _FEWEST_HEADINGS and not is_ours:
            elsewhere += [f"{text} (sheet {other.title})" for text in texts]
        caveats.append(f"The sheet {other.title!r} was not checked, and may say more than is quoted.")
    return replace(table, likely_decimal_mark="", notes=notes, elsewhere=elsewhere, caveats=caveats)


def _zipped_names(path: Path) -> list[str]:
    """The names of the files inside a zip, which is what xlsx and ods workbooks are. Any other file has none."""
    if not zipfile.is_zipfile(path):
        return []
    try:
        with zipfile.ZipFile(path) as archive:
            parts = archive.infolist()
    except zipfile.BadZipFile:
        raise InputError(f"{path} is damaged. Save it as xlsx or CSV.") from None
    if sum(part.file_size for part in parts) > _MOST_UNPACKED:
        raise InputError(f"{path} unpacks to more than the limit of {_MOST_UNPACKED:,} bytes.")
    return [part.filename for part in parts]


def _ways_to_open(
    file: IO[bytes], zipped_names: list[str]
) -> list[AbstractContextManager[Sequence[Worksheet]]]:
    """The readers to try in turn on a workbook, chosen by the names inside its zip. An xls file has no such names."""
    # The libraries for workbooks are slow to load, so each waits until it is needed.
    if not zipped_names:
        from bentlib.files import _xls

        return [_xls.opened(file, MOST_COLUMNS)]
    if "content.xml" in zipped_names:
        from bentlib.files import _ods

        return [_ods.opened(file, MOST_COLUMNS)]
    from bentlib.files import _xlsx

    return [_xlsx.opened(file, MOST_COLUMNS), _xlsx.opened_from_copy(file, MOST_COLUMNS)]


def read_table(
    path: Path, fields: Fields, renames: Mapping[str, str], sheet: str = "", encoding: str = ""
) -> Table:
    """Find the table in a CSV, xlsx, xls or ods file, and return its cells as they are shown, not yet as numbers.

    The row of headings is the one that names the inputs in `fields`, or the user's own headings in `renames`. `sheet`
    chooses a workbook's sheet, and `encoding` is a CSV file's; each is found from the file if it is empty.
    """
    with path.open("rb") as file:
        is_xls = file.read(len(_XLS_SIGNATURE)) == _XLS_SIGNATURE
    finder = _HeadingFinder(fields, renames)
    zipped_names = [] if is_xls else _zipped_names(path)
    if not is_xls and not zipped_names:
        return _read_csv(path, finder, encoding)
    with path.open("rb") as file:
        for opened in _ways_to_open(file, zipped_names):
            try:
                return _read_workbook(path, opened, finder, sheet)
            except InputError:
                raise
            except _DAMAGE:
                continue
    raise InputError(
        f"{path} is damaged, locked by a password, or not an xlsx, xls or ods workbook. Save it as xlsx or CSV."
    )
