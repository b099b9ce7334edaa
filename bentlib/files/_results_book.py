"""Write a workbook of results: a sheet for programs, a summary for a person, and the record of the reading."""

import math
import re
import textwrap
from collections.abc import Iterable, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter

from bentlib.files.summary import Summary, SummaryColumn

_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_VERDICT_COLOURS = {"OK": "CCECE3", "incomplete": "FAECCC", "NOT OK": "F0B080", "error": "D0D0D0"}
_HEADING_COLOUR = "E4E9F0"
# Heights, in points.
_LINE_HEIGHT = 15
_ROW_PADDING = 4
_MOST_ROW_HEIGHT = 409  # Excel's limit
_SIDE_MARGIN = 0.4  # in
_WRAPPED = Alignment(horizontal="left", vertical="top", wrap_text=True, indent=1)
_RULED = Border(bottom=Side(style="thin", color="BBBBBB"))
_BOLD = Font(name="Calibri", size=11, bold=True)


def _set_value(cell: Any, value: Any) -> Any:
    """Give a cell its value and return the cell. Text stays text even if it looks like a formula, and NaN is blank."""
    if isinstance(value, str) and value:
        cell.value = _NOT_XML.sub(" ", value)
        cell.data_type = "s"
    elif value == "" or (isinstance(value, float) and math.isnan(value)):
        cell.value = None
    else:
        cell.value = value
    return cell


def _append_plain(sheet: Any, rows: Iterable[Sequence[Any]]) -> None:
    """Append rows to a sheet with no styling, and keep their text from acting as a formula."""
    for row in rows:
        cells = list(row)
        for index, value in enumerate(row):
            if isinstance(value, str) and value:
                cells[index] = _set_value(WriteOnlyCell(sheet), value)
        sheet.append(cells)


def _styled(sheet: Any, number_format: str = "General", colour: str = "") -> Any:
    """Make an empty cell in the style of the summary's table. One with a fill `colour`, in hex, is also bold."""
    cell = WriteOnlyCell(sheet)
    cell.alignment = _WRAPPED
    cell.border = _RULED
    cell.number_format = number_format
    if colour:
        cell.fill = PatternFill("solid", fgColor=colour)
        cell.font = _BOLD
    return cell


@lru_cache(maxsize=10_000)
def _line_count(text: str, width: int) -> int:
    """About how many lines a text takes when it is wrapped in a column that is `width` characters wide."""
    return sum(len(textwrap.wrap(line, width)) for line in text.splitlines())


def _append_fitted(
    sheet: Any, row_number: int, cells: Sequence[Any], columns: Sequence[SummaryColumn]
) -> None:
    """Append a row of the summary, made as tall as its text, since not every spreadsheet fits a row by itself."""
    lines = 1
    for cell, column in zip(cells, columns, strict=True):
        if isinstance(cell.value, str):
            lines = max(lines, _line_count(cell.value, column.width))
    sheet.row_dimensions[row_number].height = min(lines * _LINE_HEIGHT + _ROW_PADDING, _MOST_ROW_HEIGHT)
    sheet.append(cells)
    # The height has been written, and a large table would keep one for every row.
    del sheet.row_dimensions[row_number]


def _lay_out(sheet: Any, columns: Sequence[SummaryColumn], heading_row: int) -> None:
    """Set the widths, the frozen heading, the filter and the printed page. This must come before any row."""
    for column_number, column in enumerate(columns, 1):
        sheet.column_dimensions[get_column_letter(column_number)].width = column.width
    last_cell = f"{get_column_letter(len(columns))}{heading_row + len(columns[0].cells)}"
    sheet.auto_filter.ref = f"A{heading_row}:{last_cell}"
    sheet.freeze_panes = f"A{heading_row + 1}"
    sheet.print_title_rows = f"{heading_row}:{heading_row}"
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.orientation = "landscape"
    sheet.page_setup.fitToWidth = 1
    sheet.page_setup.fitToHeight = 0  # as many pages as it takes
    sheet.page_margins.left = _SIDE_MARGIN
    sheet.page_margins.right = _SIDE_MARGIN
    sheet.oddFooter.center.text = "page &P of &N"


def _write_summary(sheet: Any, summary: Summary) -> None:
    """Fill a sheet with the summary: its preface, its headings, and a row for each member with its verdict coloured."""
    columns = summary.columns
    heading_row = len(summary.preface) + 1
    _lay_out(sheet, columns, heading_row)
    _append_plain(sheet, ([line] for line in summary.preface))
    headings = [_set_value(_styled(sheet, colour=_HEADING_COLOUR), column.heading) for column in columns]
    _append_fitted(sheet, heading_row, headings, columns)

    # Styling a cell is slow. A row is written as soon as it is appended, so the same cells serve every row.
    plain_cells = [_styled(sheet, column.number_format) for column in columns]
    verdict_cells = {verdict: _styled(sheet, colour=colour) for verdict, colour in _VERDICT_COLOURS.items()}
    members = zip(*(column.cells for column in columns), strict=True)
    for row_number, values in enumerate(members, heading_row + 1):
        row = []
        for column, plain, value in zip(columns, plain_cells, values, strict=True):
            cell = verdict_cells.get(value, plain) if column.holds_verdicts else plain
            row.append(_set_value(cell, value))
        _append_fitted(sheet, row_number, row, columns)


def write(
    path: Path, rows: Iterable[Sequence[Any]], summary: Summary | None, record: Sequence[Sequence[str]]
) -> None:
    """Save a workbook of results, which opens on the `summary` if it has one.

    The `rows` go on the first sheet, where a program looks for them. The `record` of the reading goes on the last.
    """
    book = openpyxl.Workbook(write_only=True)
    results = book.create_sheet("results")
    results.sheet_view.tabSelected = summary is None
    _append_plain(results, rows)
    if summary:
        sheet = book.create_sheet("summary")
        sheet.sheet_view.tabSelected = True
        book.active = book.index(sheet)
        _write_summary(sheet, summary)
    if record:
        sheet = book.create_sheet("record")
        sheet.column_dimensions["A"].width = 40
        _append_plain(sheet, record)
    book.save(path)
