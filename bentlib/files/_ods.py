"""The sheets of an .ods workbook as they look on the screen, streamed from the file's own XML.

The libraries for this format either drop its errors and merges, or hold the whole document in memory.
"""

import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from copy import copy
from datetime import datetime
from functools import cache
from typing import IO, Any
from xml.etree.ElementTree import Element, fromstring, iterparse

from openpyxl.utils import column_index_from_string

from bentlib.files import _conditional
from bentlib.files._cells import SheetRow, Shown
from bentlib.files._conditional import ConditionalFormat, Effect
from bentlib.files._ods_styles import Styles, attributes_of, is_raised, is_struck, tag_of
from bentlib.files._sheets import (
    LEAST_HEIGHT,
    LEAST_WIDTH,
    UNSAVED,
    Area,
    Run,
    SizeCheck,
    UnreadableError,
    add_cell,
    allow_any_size,
    fill_merged,
    join_runs,
    whole_if_possible,
)

_SPACES = {"s": " ", "tab": "\t", "line-break": "\n"}
_ERROR_MARKS = ("#", "Err:")
_WIDTH_OF_CHARACTER = 5.25  # points, which is the 7 pixels of a digit in Excel's usual font
_QUOTED_SHEET_NAME = re.compile(r"'[^']*'")
_CELL_ADDRESS = re.compile(r"\.\$?([A-Z]+)\$?(\d+)")  # as in "Sheet1.B2" or "Sheet1.$B$2"


def _elements(archive: zipfile.ZipFile) -> Iterator[tuple[int, str, Element]]:
    """Yield the sheet's number, the tag and the element of each part of the document that we read, as it ends."""
    sheet_number = 0
    depth = 0  # a chart or a drawing in a sheet may hold a table of its own
    with archive.open("content.xml") as content:
        for event, element in iterparse(content, events=("start", "end")):
            tag = tag_of(element)
            if event == "start":
                if tag == "table":
                    depth += 1
                continue
            if tag == "automatic-styles":
                yield sheet_number, tag, element
            elif depth == 1 and tag in ("table-column", "table-row", "conditional-format", "table"):
                yield sheet_number, tag, element
                element.clear()
            if tag == "table":
                depth -= 1
                if depth == 0:
                    sheet_number += 1


def _is_hidden(attributes: dict[str, str]) -> bool:
    """Whether the `attributes` of a row or a column mark it as hidden, by hand or by a filter."""
    return attributes.get("visibility", "visible") != "visible"


def _areas(addresses: str) -> list[Area]:
    """The areas in a list of addresses, such as "Sheet1.B2:Sheet1.C9 Sheet1.E2". Rows and columns count from 0."""
    areas = []
    for address in _QUOTED_SHEET_NAME.sub("", addresses).split():
        corners = _CELL_ADDRESS.findall(address)
        if not corners:  # its cells have been deleted
            continue
        left, top = corners[0]
        right, bottom = corners[-1]
        columns = range(column_index_from_string(left) - 1, column_index_from_string(right))
        areas.append(Area(rows=range(int(top) - 1, int(bottom)), columns=columns))
    return areas


class OdsSheet:
    """One worksheet, as `_sheets.Worksheet` describes it."""

    def __init__(
        self, archive: zipfile.ZipFile, number: int, table: Element, styles: Styles, most_columns: int
    ) -> None:
        self._archive = archive
        self._number = number
        self._styles = styles
        self._most_columns = most_columns
        self._look = cache(styles.look)
        self._row_height = cache(styles.row_height)
        self._effect = cache(self._conditional_effect)
        self._conditional_formats: list[ConditionalFormat] = []
        self._column_styles: list[str] = []
        attributes = attributes_of(table)
        self.title = attributes.get("name", "")
        self.visible = styles.properties("table", attributes.get("style-name", "")).get("display") != "false"
        self.hidden_columns: set[int] = set()
        self.notes: list[str] = []

    def _conditional_effect(self, style: str) -> Effect | None:
        """What a conditional format may do to a cell in the named `style`. None if it has none that matters."""
        return _conditional.effect_of(self._styles.conditional_looks(style))

    def _add_conditional_format(self, element: Element) -> None:
        """Note one of the conditional formats that LibreOffice lists after the rows.

        The standard puts them in the cells' styles, but has no way to write some, such as one for duplicates.
        """
        looks = []
        for condition in map(attributes_of, element):
            label = condition.get("apply-style-name") or condition.get("style")
            if label:
                looks.append(self._styles.labelled_look(label))
        effect = _conditional.effect_of(looks)
        if effect:
            areas = _areas(attributes_of(element).get("target-range-address", ""))
            self._conditional_formats += [ConditionalFormat(area, effect) for area in areas]

    def _runs(self, element: Element, font: dict[str, str]) -> Iterator[Run]:
        """Yield the runs of text in a paragraph or a span. `font` holds the properties that it inherits."""
        font = font | self._styles.properties("text", attributes_of(element).get("style-name", ""))
        text = _SPACES.get(tag_of(element), element.text)
        if text:
            yield Run(text, raised=is_raised(font), struck=is_struck(font))
        for child in element:
            yield from self._runs(child, font)
            if child.tail:
                yield Run(child.tail, raised=is_raised(font), struck=is_struck(font))

    def _text(self, element: Element) -> str | Shown:
        """Read the text of a cell or a comment, with a line for each of its paragraphs."""
        runs: list[Run] = []
        for paragraph in element.iterfind("{*}p"):
            if runs:
                runs.append(Run("\n", raised=False, struck=False))
            runs += self._runs(paragraph, {})
        return join_runs(runs)

    def _comment(self, element: Element) -> str:
        """Read the text of a comment, without the line that names its author."""
        author = element.findtext("{*}creator")
        return str(self._text(element)).removeprefix(f"{author}:\n")

    def _value(self, cell: Element, attributes: dict[str, str], style: str) -> Any:
        """What a cell in the named `style` stores, or None if it is empty. An error is its text, such as #N/A.

        A time, a formula's TRUE, a text that is hidden or struck through, and a formula with no saved result are
        marked as unreadable.
        """
        text = self._text(cell)
        if attributes.get("value-type") == "error" or str(text).startswith(_ERROR_MARKS):
            return text or "#ERROR!"
        if "date-value" in attributes:
            return datetime.fromisoformat(attributes["date-value"])
        if "time-value" in attributes:
            return Shown(str(text), "it is a time")
        if "boolean-value" in attributes:
            return attributes["boolean-value"] == "true"
        if "formula" in attributes and "value" in attributes and str(text).isalpha():
            # LibreOffice may store TRUE as 1 and FALSE as 0. But a format in sections may show a real 0 as "nil".
            has_sections = ";" in self._look(style).number_format
            if not has_sections:
                return Shown(str(text), "it is not a number")
        if "value" in attributes:
            return whole_if_possible(float(attributes["value"]))
        has_text_result = attributes.get("value-type") == "string" or cell.find("{*}p") is not None
        if "formula" in attributes and not has_text_result:
            return UNSAVED
        stored_text = attributes.get("string-value")  # it is there if the cell's format shows something else
        if not stored_text or isinstance(text, Shown):
            return text or None
        is_shown = "".join(stored_text.split()) in "".join(text.split())
        if not is_shown and cell.find("{*}p") is not None:
            return Shown(stored_text, "its format hides it")
        return stored_text

    def _add_column(self, attributes: dict[str, str]) -> None:
        """Note the default style of a column and of its repeats, and whether they are hidden or too narrow to see."""
        start = len(self._column_styles)
        stop = min(start + int(attributes.get("number-columns-repeated", 1)), self._most_columns)
        self._column_styles += [attributes.get("default-cell-style-name", "Default")] * (stop - start)
        width = self._styles.column_width(attributes.get("style-name", ""))
        if _is_hidden(attributes) or width < LEAST_WIDTH * _WIDTH_OF_CHARACTER:
            self.hidden_columns.update(range(start, stop))

    def _style_in(self, column: int, own_style: str) -> str:
        """The name of the style of a cell in this `column`: its `own_style`, or the column's if that is empty."""
        if not own_style and column < len(self._column_styles):
            return self._column_styles[column]
        return own_style

    def _add_cell(self, row: SheetRow, row_numbers: range, column: int, value: Any, style: str) -> None:
        """Add a cell to a row, and note any conditional format that its `style` has.

        The file writes equal rows once, so the row stands at each of the `row_numbers`.
        """
        effect = self._effect(style)
        if effect:
            area = Area(rows=row_numbers, columns=range(column, column + 1))
            self._conditional_formats.append(ConditionalFormat(area, effect))
        add_cell(row, column, value, self._look(style), most_columns=self._most_columns)

    def _row(self, element: Element, row_numbers: range, merges: list[Area], *, clipped: bool) -> SheetRow:
        """Read a row that stands at each of the `row_numbers`, and add the merged areas that begin in it to `merges`.

        A row with too many columns is an error, unless it is to be `clipped`. One too low to show anything is hidden.
        """
        row = SheetRow()
        row_attributes = attributes_of(element)
        is_shut = self._row_height(row_attributes.get("style-name", "")) < LEAST_HEIGHT
        row.hidden = _is_hidden(row_attributes) or is_shut
        row_style = row_attributes.get("default-cell-style-name", "")
        stop = 0
        for cell in element:
            attributes = attributes_of(cell)
            start = stop
            stop += int(attributes.get("number-columns-repeated", 1))
            height = int(attributes.get("number-rows-spanned", 1))
            width = int(attributes.get("number-columns-spanned", 1))
            if height > 1 or width > 1:
                merged_rows = range(row_numbers.start, row_numbers.start + height)
                merges.append(Area(rows=merged_rows, columns=range(start, start + width)))
            comment = cell.find("{*}annotation")
            if comment is not None:
                row.comments = {**row.comments, start: self._comment(comment)}
            own_style = attributes.get("style-name", row_style)
            value = self._value(cell, attributes, self._style_in(start, own_style))
            if value is None:
                continue
            end = min(stop, self._most_columns) if clipped else stop
            for column in range(start, end):
                self._add_cell(row, row_numbers, column, value, self._style_in(column, own_style))
        return row

    def rows(self, first: int | None = None, check_size: SizeCheck = allow_any_size) -> list[list[Any]]:
        """Read the rows that hold anything, or only the `first` of them, as `_sheets.Worksheet.rows` describes."""
        self._column_styles = []
        self._conditional_formats = []
        self.notes = []
        rows: dict[int, SheetRow] = {}
        merges: list[Area] = []
        number = 0
        size = 0
        for sheet_number, tag, element in _elements(self._archive):
            if sheet_number > self._number or len(rows) == first:
                break
            if sheet_number < self._number:
                continue
            if tag == "table-column":
                self._add_column(attributes_of(element))
            elif tag == "conditional-format":
                self._add_conditional_format(element)
            if tag != "table-row":
                continue
            repeats = int(attributes_of(element).get("number-rows-repeated", 1))
            row = self._row(element, range(number, number + repeats), merges, clipped=bool(first))
            if row:
                wanted = min(repeats, first - len(rows)) if first else repeats
                size += wanted * len(row)
                check_size(len(rows) + wanted, size)
                rows |= {each: copy(row) for each in range(number, number + wanted)}
            else:
                self.notes += row.comments.values()
            number += repeats
        if not first:
            fill_merged(rows, merges, check_size)
            _conditional.mark(rows, self._conditional_formats)
        return list(rows.values())


@contextmanager
def opened(file: IO[bytes], most_columns: int) -> Iterator[list[OdsSheet]]:
    """Open an ods file and give its worksheets. None of them may have more than `most_columns`."""
    with zipfile.ZipFile(file) as archive:
        styles = Styles()
        if "styles.xml" in archive.namelist():
            for group in fromstring(archive.read("styles.xml")).iterfind("{*}styles"):
                styles.add(group)
        sheets = []
        for number, tag, element in _elements(archive):
            if tag == "automatic-styles":
                styles.add(element)
            elif tag == "table":
                sheets.append(OdsSheet(archive, number, element, styles, most_columns))
        if not sheets:
            raise UnreadableError("the document has no sheets")
        yield sheets
