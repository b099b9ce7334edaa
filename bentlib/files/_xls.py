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
    LOW,
    NARROW,
    UNSAVED,
    Area,
    Limit,
    Look,
    Run,
    UnreadableError,
    fill_merged,
    joined,
    no_limit,
    put,
    whole_if_possible,
)

# The file's own codes and units.
_CENTRED_ACROSS = 6
_SUPERSCRIPT = 1
_WIDTH_OF_CHARACTER = 256
_HEIGHT_OF_POINT = 20


def _look(book: Any, style: Any) -> Look:
    number_format = book.format_map.get(style.format_key)
    return Look(
        number_format=getattr(number_format, "format_str", None) or "General",
        struck=bool(book.font_list[style.font_index].struck_out),
        centred_across=style.alignment.hor_align == _CENTRED_ACROSS,
    )


def _unsaved_formulas(page: Any, records: _xls_records.SheetRecords) -> set[tuple[int, int]]:
    """The row and column of each formula in xlrd's sheet `page` whose result was never saved.

    A program that cannot calculate saves every formula as 0 or as empty text. Any other result shows one that can.
    """
    if any(page.cell_value(row, column) for row, column in records.doubtful_formulas):
        return set()
    return records.doubtful_formulas


class XlsSheet:
    """One worksheet, as `_sheets.Worksheet` describes it."""

    def __init__(
        self, page: Any, records: _xls_records.SheetRecords, looks: list[Look], most_columns: int
    ) -> None:
        self._page = page
        self._conditional_formats = [
            ConditionalFormat(area, Effect.UNSEEN) for area in records.conditional_areas
        ]
        self._unsaved = _unsaved_formulas(page, records)
        self._looks = looks
        self._most_columns = most_columns
        self.title = page.name
        self.visible = page.visibility == 0
        self.notes: list[str] = []
        self.hidden = {
            place
            for place, column in page.colinfo_map.items()
            if column.hidden or column.width < NARROW * _WIDTH_OF_CHARACTER
        }

    def _rich(self, text: str, changes: list[tuple[int, int]]) -> str | Shown:
        """Text whose font `changes`: each change is a place in the text, and the number of a font."""
        ends = [*(start for start, _ in changes), len(text)]
        runs = [Run(text[: ends[0]], raised=False, struck=False)]
        for (start, font_number), end in zip(changes, ends[1:], strict=True):
            font = self._page.book.font_list[font_number]
            runs.append(
                Run(text[start:end], raised=font.escapement == _SUPERSCRIPT, struck=bool(font.struck_out))
            )
        return joined(runs)

    def _value(self, cell: Any, number: int, place: int) -> Any:
        if (number, place) in self._unsaved:
            return UNSAVED
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(cell.value, "#ERROR!")
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            return whole_if_possible(float(cell.value))
        if cell.ctype == xlrd.XL_CELL_DATE:
            try:
                return xlrd.xldate_as_datetime(cell.value, self._page.book.datemode)
            except OverflowError:
                return "#VALUE!"
        if changes := self._page.rich_text_runlist_map.get((number, place)):
            return self._rich(cell.value, changes)
        return cell.value or None

    def rows(self, first: int | None = None, limit: Limit = no_limit) -> list[list[Any]]:
        page = self._page
        rows: dict[int, SheetRow] = {}
        for number in range(page.nrows):
            row = SheetRow()
            for place, cell in enumerate(page.row(number)):
                value = self._value(cell, number, place)
                put(row, place, value, self._looks[cell.xf_index], most_columns=self._most_columns)
            if layout := page.rowinfo_map.get(number):
                row.hidden = bool(layout.hidden) or layout.height < LOW * _HEIGHT_OF_POINT
            if row:
                rows[number] = row
            if len(rows) == first:
                break
        areas = [
            Area(range(top, bottom), range(left, right)) for top, bottom, left, right in page.merged_cells
        ]
        fill_merged(rows, areas, limit)
        _conditional.mark(rows, self._conditional_formats)
        self.notes = []
        for (number, place), note in page.cell_note_map.items():
            text = note.text.removeprefix(f"{note.author}:\n")
            if number in rows:
                rows[number].comments = {**rows[number].comments, place: text}
            else:
                self.notes.append(text)
        return list(rows.values())


def _open_book(content: bytes) -> Any:
    """Open the bytes of an xls file with xlrd, and with the formatting of its cells."""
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
    """The worksheets of an xls file."""
    content = file.read()
    try:
        book = _open_book(content)
        all_records = _xls_records.read(content)
    except (xlrd.XLRDError, CompDocError, struct.error, AssertionError) as error:
        raise UnreadableError from error
    looks = [_look(book, style) for style in book.xf_list]
    pages = zip(book.sheets(), all_records, strict=True)
    yield [XlsSheet(page, records, looks, most_columns) for page, records in pages]
