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
    LOW,
    NARROW,
    UNSAVED,
    Area,
    Limit,
    Run,
    UnreadableError,
    fill_merged,
    joined,
    no_limit,
    put,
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
                depth += tag == "table"
                continue
            if tag == "automatic-styles":
                yield sheet_number, tag, element
            elif depth == 1 and tag in ("table-column", "table-row", "conditional-format", "table"):
                yield sheet_number, tag, element
                element.clear()
                sheet_number += tag == "table"
            depth -= tag == "table"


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
        self.hidden: set[int] = set()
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
        """The text of a paragraph, or of a span in it that inherits the properties of a `font`."""
        font = font | self._styles.properties("text", attributes_of(element).get("style-name", ""))
        if text := _SPACES.get(tag_of(element), element.text):
            yield Run(text, raised=is_raised(font), struck=is_struck(font))
        for child in element:
            yield from self._runs(child, font)
            if child.tail:
                yield Run(child.tail, raised=is_raised(font), struck=is_struck(font))

    def _text(self, element: Element) -> str | Shown:
        """The paragraphs of a cell or a comment."""
        runs: list[Run] = []
        for paragraph in element.iterfind("{*}p"):
            if runs:
                runs.append(Run("\n", raised=False, struck=False))
            runs += self._runs(paragraph, {})
        return joined(runs)

    def _value(self, cell: Element, attributes: dict[str, str]) -> Any:
        """What a cell stores. An error is its text, such as #N/A, whatever is stored beside that."""
        text = self._text(cell)
        if attributes.get("value-type") == "error" or str(text).startswith(_ERROR_MARKS):
            return text or "#ERROR!"
        if "date-value" in attributes:
            return datetime.fromisoformat(attributes["date-value"])
        if "time-value" in attributes:
            return Shown(str(text), "it is a time")
        if "boolean-value" in attributes:
            return attributes["boolean-value"] == "true"
        if "value" in attributes:
            return whole_if_possible(float(attributes["value"]))
        has_text_result = attributes.get("value-type") == "string" or cell.find("{*}p") is not None
        if "formula" in attributes and not has_text_result:
            return UNSAVED
        return text or attributes.get("string-value") or None

    def _add_column(self, attributes: dict[str, str]) -> None:
        """Note the default style of a column and of its repeats, and whether they are hidden."""
        start = len(self._column_styles)
        stop = min(start + int(attributes.get("number-columns-repeated", 1)), self._most_columns)
        self._column_styles += [attributes.get("default-cell-style-name", "Default")] * (stop - start)
        width = self._styles.column_width(attributes.get("style-name", ""))
        if _is_hidden(attributes) or width < NARROW * _WIDTH_OF_CHARACTER:
            self.hidden.update(range(start, stop))

    def _put(self, row: SheetRow, numbers: range, place: int, value: Any, style: str) -> None:
        """Add a cell to a row that is repeated at these `numbers`. A cell with no `style` has its column's."""
        if not style and place < len(self._column_styles):
            style = self._column_styles[place]
        effect = self._effect(style)
        if effect:
            area = Area(rows=numbers, columns=range(place, place + 1))
            self._conditional_formats.append(ConditionalFormat(area, effect))
        put(row, place, value, self._look(style), most_columns=self._most_columns)

    def _row(self, element: Element, numbers: range, areas: list[Area], *, clipped: bool) -> SheetRow:
        """A row, `clipped` if need be to the most columns. The merges that begin in it are added to `areas`."""
        row = SheetRow()
        row_attributes = attributes_of(element)
        is_shut = self._row_height(row_attributes.get("style-name", "")) < LOW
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
                areas.append(Area(range(numbers.start, numbers.start + height), range(start, start + width)))
            if (comment := cell.find("{*}annotation")) is not None:
                row.comments = {**row.comments, start: str(self._text(comment))}
            if (value := self._value(cell, attributes)) is not None:
                for place in range(start, min(stop, self._most_columns) if clipped else stop):
                    self._put(row, numbers, place, value, attributes.get("style-name", row_style))
        return row

    def rows(self, first: int | None = None, limit: Limit = no_limit) -> list[list[Any]]:
        self._column_styles = []
        self._conditional_formats = []
        self.notes = []
        rows: dict[int, SheetRow] = {}
        areas: list[Area] = []
        number = 0
        size = 0
        for sheet_number, tag, element in _elements(self._archive):
            if sheet_number > self._number or len(rows) == first:
                break
            if sheet_number == self._number and tag == "table-column":
                self._add_column(attributes_of(element))
            if sheet_number == self._number and tag == "conditional-format":
                self._add_conditional_format(element)
            if sheet_number != self._number or tag != "table-row":
                continue
            repeats = int(attributes_of(element).get("number-rows-repeated", 1))
            if row := self._row(element, range(number, number + repeats), areas, clipped=bool(first)):
                wanted = min(repeats, first - len(rows)) if first else repeats
                size += wanted * len(row)
                limit(len(rows) + wanted, size)
                rows |= {each: copy(row) for each in range(number, number + wanted)}
            else:
                self.notes += row.comments.values()
            number += repeats
        if not first:
            fill_merged(rows, areas, limit)
            _conditional.mark(rows, self._conditional_formats)
        return list(rows.values())


@contextmanager
def opened(file: IO[bytes], most_columns: int) -> Iterator[list[OdsSheet]]:
    """The worksheets of an ods file."""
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
