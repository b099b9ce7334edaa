"""Write a table as CSV or xlsx, so that a user's text stays text."""

import csv
import io
import sys
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain
from pathlib import Path
from typing import Any, TextIO

import pandas as pd

from bentlib._errors import InputError
from bentlib.files import _own_results
from bentlib.files._cells import Shown
from bentlib.files.summary import Summary
from bentlib.files.text import inert, read_start, written_whole

_ROWS_IN_CHUNK = 100_000
_MOST_XLSX_ROWS = 1_048_575
_MOST_XLSX_TEXT = 32_767
_RISKY_STARTS = ("=", "+", "-", "@", "#", " ", "\t")


def _is_risky(cell: Any) -> bool:
    """Whether a cell must be made safe before it is written, lest a spreadsheet take it for a formula or an error.

    A `Shown` always must, since it has yet to be turned into text.
    """
    if isinstance(cell, str):
        return cell.startswith(_RISKY_STARTS) or not cell.isprintable()
    return isinstance(cell, Shown)


def _made_safe(cells: list[Any], make_safe: Callable[[str], str]) -> list[Any]:
    """A column's cells, with `make_safe` applied to the text of each that might act as a formula."""
    replacements = {cell: make_safe(str(cell)) for cell in set(cells) if _is_risky(cell)}
    if not replacements:
        return cells
    return [replacements.get(cell, cell) for cell in cells]


def _chunks(table: pd.DataFrame, make_safe: Callable[[str], str]) -> Iterator[Iterable[Sequence[Any]]]:
    """Yield a table's rows in batches, the first of which is only its headings. A large table reports its progress.

    Missing values become None, and `make_safe` is applied to text that might act as a formula.
    """
    yield [[make_safe(str(heading)) for heading in table.columns]]
    for start in range(0, len(table), _ROWS_IN_CHUNK):
        if len(table) > _ROWS_IN_CHUNK:
            print(f"  writing row {start + 1:,} of {len(table):,}", file=sys.stderr, flush=True)
        columns = []
        for _, column in table.iloc[start : start + _ROWS_IN_CHUNK].items():
            cells = column.to_numpy(dtype=object, na_value=None).tolist()
            if column.dtype == object:
                cells = _made_safe(cells, make_safe)
            columns.append(cells)
        yield zip(*columns, strict=True)


def _write_csv(table: pd.DataFrame, file: TextIO) -> None:
    """Write a table as CSV, with an apostrophe before any text that a spreadsheet would run as a formula."""
    writer = csv.writer(file, lineterminator="\n")
    for rows in _chunks(table, inert):
        writer.writerows(rows)


def _write_xlsx(
    table: pd.DataFrame, path: Path, summary: Summary | None, record: Sequence[Sequence[str]]
) -> None:
    """Write a table, its `summary` and its `record` as a workbook. Raises an `InputError` if xlsx cannot hold it."""
    from bentlib.files import _results_book  # openpyxl is slow to load

    if len(table) > _MOST_XLSX_ROWS:
        raise InputError(f"An xlsx sheet holds {_MOST_XLSX_ROWS:,} rows at most. Write CSV.")
    all_cells = table.to_numpy(dtype=object).flat
    if any(isinstance(cell, str) and len(cell) > _MOST_XLSX_TEXT for cell in all_cells):
        raise InputError(f"An xlsx cell holds {_MOST_XLSX_TEXT:,} characters at most. Write CSV.")
    # A workbook marks text as text, so it needs no change.
    rows = chain.from_iterable(_chunks(table, make_safe=str))
    shortened_record = []
    for row in record:
        shortened_record.append([cell[:_MOST_XLSX_TEXT] for cell in row])
    _results_book.write(path, rows, summary, shortened_record)


def holds_results(path: Path) -> bool:
    """Whether a file has the sheets and headings of our own results, so that a new run may replace it."""
    headings: Sequence[Any] = []
    if path.suffix.lower() == ".csv":
        headings = next(csv.reader(io.StringIO(read_start(path), newline="")), [])
    elif zipfile.is_zipfile(path):
        import openpyxl

        with suppress(LookupError, ValueError, SyntaxError, OSError), path.open("rb") as file:
            book = openpyxl.load_workbook(file, read_only=True)
            if _own_results.are_our_sheets(book.sheetnames):
                headings = next(book["results"].values, [])
    return _own_results.are_our_headings(headings)


def write_table(
    table: pd.DataFrame,
    out: Path | None,
    record: Sequence[Sequence[str]] = (),
    summary: Summary | None = None,
) -> None:
    """Write a table to `out`, as xlsx or CSV by its suffix, whole or not at all. With no `out`, print it as CSV.

    A workbook also has a sheet for the `summary`, on which it opens, and one for the rows of `record`.
    """
    if out is None:
        if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
            sys.stdout.reconfigure(encoding="utf-8")  # a file or a pipe must keep every name whole
        return _write_csv(table, sys.stdout)
    with written_whole(out) as draft:
        if out.suffix.lower() == ".xlsx":
            return _write_xlsx(table, draft, summary, record)
        with draft.open("w", encoding="utf-8-sig", newline="") as file:
            _write_csv(table, file)
