"""The sheets of an .xls workbook as they look on the screen, read by xlrd."""

import io
import struct
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any

import xlrd
from xlrd.compdoc import CompDocError

from bentlib._errors import InputError
from bentlib.files import _conditional, _xls_records
from bentlib.files._cells import SheetRow, Shown
from bentlib.files._conditional import ConditionalFormat, Effect
from bentlib.files._sheets import (
    LEAST_HEIGHT,
    LEAST_WIDTH,
    UNSAVED,
    Area,
    Look,
    Run,
    SizeCheck,
    UnreadableError,
    add_cell,
    allow_any_size,
    fill_merged,
    join_runs,
    whole_if_possible,
)

# The file's own codes and units.
_CENTRED_ACROSS = 6
_SUPERSCRIPT = 1
_WIDTH_OF_CHARACTER = 256  # a width is in 256ths of a character
_HEIGHT_OF_POINT = 20  # a height is in twentieths of a point


def _look(book: Any, style: Any) -> Look:
    """The number format, striking out and centring of one of the `book`'s styles, as xlrd gives them."""
    number_format = book.format_map.get(style.format_key)
    return Look(
        number_format=getattr(number_format, "format_str", None) or "General",
        struck=bool(book.font_list[style.font_index].struck_out),
        centred_across=style.alignment.hor_align == _CENTRED_ACROSS,
    )


def _unsaved_formulas(sheet: Any, records: _xls_records.SheetRecords) -> set[tuple[int, int]]:
    """The row and column of each formula whose saved result may be a mere placeholder, which must not be read.

    A program that cannot calculate saves every formula as 0 or as empty text. So this is all of a sheet's formulas
    or none: all, if the workbook has no record of being calculated and none of them has any other result.
    """
    if any(sheet.cell_value(row, column) for row, column in records.possibly_unsaved):
        return set()
    return records.possibly_unsaved


class XlsSheet:
    """One worksheet, as `_sheets.Worksheet` describes it."""

    def __init__(
        self, sheet: Any, records: _xls_records.SheetRecords, looks: list[Look], most_columns: int
    ) -> None:
        self._sheet = sheet
        self._conditional_formats = [
            ConditionalFormat(area, Effect.UNSEEN) for area in records.conditional_areas
        ]
        self._unsaved = _unsaved_formulas(sheet, records)
        self._looks = looks
        self._most_columns = most_columns
        self.title = sheet.name
        self.visible = sheet.visibility == 0
        self.notes: list[str] = []
        self.hidden_columns = {
            column
            for column, layout in sheet.colinfo_map.items()
            if layout.hidden or layout.width < LEAST_WIDTH * _WIDTH_OF_CHARACTER
        }

    def _rich_text(self, text: str, font_changes: list[tuple[int, int]]) -> str | Shown:
        """Read text in several fonts. Each of the `font_changes` is an index into the text, and a font's number."""
        ends = [*(start for start, _ in font_changes), len(text)]
        runs = [Run(text[: ends[0]], raised=False, struck=False)]
        for (start, font_number), end in zip(font_changes, ends[1:], strict=True):
            font = self._sheet.book.font_list[font_number]
            runs.append(
                Run(text[start:end], raised=font.escapement == _SUPERSCRIPT, struck=bool(font.struck_out))
            )
        return join_runs(runs)

    def _value(self, cell: Any, row_number: int, column: int) -> Any:
        """What a cell stores: None if it is empty, and `UNSAVED` for a formula whose result was never saved.

        An error is its text, such as #N/A. Indices count from 0.
        """
        if (row_number, column) in self._unsaved:
            return UNSAVED
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(cell.value, "#ERROR!")
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            return whole_if_possible(float(cell.value))
        if cell.ctype == xlrd.XL_CELL_DATE:
            try:
                return xlrd.xldate_as_datetime(cell.value, self._sheet.book.datemode)
            except OverflowError:
                return "#VALUE!"
        font_changes = self._sheet.rich_text_runlist_map.get((row_number, column))
        if font_changes:
            return self._rich_text(cell.value, font_changes)
        return cell.value or None

    def rows(self, first: int | None = None, check_size: SizeCheck = allow_any_size) -> list[list[Any]]:
        """Read the rows that hold anything, or only the `first` of them, as `_sheets.Worksheet.rows` describes."""
        sheet = self._sheet
        rows: dict[int, SheetRow] = {}
        for row_number in range(sheet.nrows):
            row = SheetRow()
            for column, cell in enumerate(sheet.row(row_number)):
                value = self._value(cell, row_number, column)
                add_cell(row, column, value, self._looks[cell.xf_index], most_columns=self._most_columns)
            layout = sheet.rowinfo_map.get(row_number)
            if layout:
                row.hidden = bool(layout.hidden) or layout.height < LEAST_HEIGHT * _HEIGHT_OF_POINT
            if row:
                rows[row_number] = row
            if len(rows) == first:
                break
        areas = [
            Area(rows=range(top, bottom), columns=range(left, right))
            for top, bottom, left, right in sheet.merged_cells
        ]
        fill_merged(rows, areas, check_size)
        _conditional.mark(rows, self._conditional_formats)
        self._add_comments(rows)
        return list(rows.values())

    def _add_comments(self, rows: dict[int, SheetRow]) -> None:
        """Give each comment to its row, without its author's name. One on an empty row goes to `notes`."""
        self.notes = []
        for (row_number, column), note in self._sheet.cell_note_map.items():
            text = note.text.removeprefix(f"{note.author}:\n")
            if row_number in rows:
                rows[row_number].comments = {**rows[row_number].comments, column: text}
            else:
                self.notes.append(text)


def _open_book(content: bytes) -> Any:
    """Open the bytes of an xls file with xlrd, and with the formatting of its cells.

    Raises an `InputError` if xlrd fails on a workbook that has a conditional number format.
    """
    try:
        return xlrd.open_workbook(
            file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
    except AssertionError:  # this is how xlrd meets a conditional number format, among other surprises
        if any(sheet.has_conditional_number_format for sheet in _xls_records.read(content)):
            raise InputError(
                "The workbook has a conditional format that changes how numbers are shown, "
                "and bentlib cannot read that in an xls file. Save it as xlsx."
            ) from None
        raise


@contextmanager
def opened(file: IO[bytes], most_columns: int) -> Iterator[list[XlsSheet]]:
    """Open an xls file and give its worksheets. None of them may have more than `most_columns`."""
    content = file.read()
    try:
        book = _open_book(content)
        all_records = _xls_records.read(content)
    except (xlrd.XLRDError, CompDocError, struct.error, AssertionError) as error:
        raise UnreadableError from error
    looks = [_look(book, style) for style in book.xf_list]
    sheets = zip(book.sheets(), all_records, strict=True)
    yield [XlsSheet(sheet, records, looks, most_columns) for sheet, records in sheets]
