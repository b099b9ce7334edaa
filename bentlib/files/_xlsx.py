"""A workbook's sheets as they look on the screen: with their merges, formats, comments and unsaved formulas.

openpyxl's read-only sheets drop merges and formulas, and its full ones build every empty cell. So we drive its parser,
which streams the cells that exist.
"""

import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import IO, Any

import openpyxl
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.cell.rich_text import CellRichText
from openpyxl.cell.text import InlineFont
from openpyxl.packaging.relationship import get_dependents, get_rels_path
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.utils import coordinate_to_tuple
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser
from openpyxl.worksheet.cell_range import CellRange, MultiCellRange
from openpyxl.xml.constants import COMMENTS_NS
from openpyxl.xml.functions import fromstring

from bentlib.files import _conditional
from bentlib.files._cells import SheetRow, Shown
from bentlib.files._conditional import ConditionalFormat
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
)
from bentlib.files._xlsx_copy import STRICT, plain_copy


def _area(cells: CellRange) -> Area:
    """Turn openpyxl's range into an area whose rows count from 1, as the file's do, and whose columns count from 0."""
    return Area(rows=range(cells.min_row, cells.max_row + 1), columns=range(cells.min_col - 1, cells.max_col))


def _conditional_formats(
    cells: MultiCellRange, styles: Sequence[DifferentialStyle]
) -> list[ConditionalFormat]:
    """The conditional format on each range of `cells` that may be given one of the `styles`, unless it is harmless."""
    looks = []
    for style in styles:
        number_format = style.numFmt.formatCode if style.numFmt else "General"
        looks.append(Look(number_format, struck=bool(style.font and style.font.strike)))
    effect = _conditional.effect_of(looks)
    if effect is None:
        return []
    return [ConditionalFormat(_area(each), effect) for each in cells.ranges]


class _Parser(WorkSheetParser):
    """openpyxl's parser, which also keeps what that drops: which cells have formulas, and some conditional formats."""

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.extended_formats: list[ConditionalFormat] = []

    def parse_extensions(self, element: Any) -> None:
        """Keep the conditional formats that Excel stores apart, such as those that refer to another sheet."""
        for formatting in element.iterfind(".//{*}conditionalFormatting"):
            cells = MultiCellRange(formatting.findtext("{*}sqref", ""))
            styles = [DifferentialStyle.from_tree(style) for style in formatting.iterfind(".//{*}dxf")]
            self.extended_formats += _conditional_formats(cells, styles)

    def parse_cell(self, element: Any) -> dict[str, Any]:
        """openpyxl's record of a cell, with "formula" if it has one, and "text" if that formula's result is text.

        An empty text is read as no value, so "text" is what tells it from a result that was never saved.
        """
        formula = element.find(FORMULA_TAG) is not None
        return super().parse_cell(element) | {"formula": formula, "text": element.get("t") == "str"}


def _rich_text(parts: CellRichText) -> str | Shown:
    """Read the text of a cell that has several fonts, with its raised and struck parts."""
    runs = []
    for part in parts:
        font = getattr(part, "font", None) or InlineFont()
        runs.append(Run(str(part), raised=font.vertAlign == "superscript", struck=bool(font.strike)))
    return join_runs(runs)


def _is_hidden(dimension: dict[str, str], size: str, least: float) -> bool:
    """Whether a row or a column is hidden, or its attribute `size` is less than the `least` that shows anything."""
    return dimension.get("hidden") in ("1", "true") or float(dimension.get(size, least)) < least


class XlsxSheet:
    """One worksheet, as `_sheets.Worksheet` describes it.

    `zeros_are_unsaved` says that the workbook asks to be calculated on opening, so a formula's 0 may be a placeholder.
    """

    def __init__(self, sheet: Any, zeros_are_unsaved: bool, most_columns: int) -> None:
        self._sheet = sheet
        self._zeros_are_unsaved = zeros_are_unsaved
        self._most_columns = most_columns
        self.title = sheet.title
        self.visible = sheet.sheet_state == "visible"
        self.hidden_columns: set[int] = set()
        self.notes: list[str] = []
        self._look = cache(self._style)

    def _style(self, style_id: int) -> Look:
        """The number format, striking out and centring of the style that has this id."""
        cell = ReadOnlyCell(self._sheet, 1, 1, None, style_id=style_id)
        return Look(
            number_format=cell.number_format or "General",
            struck=bool(cell.font.strike),
            centred_across=cell.alignment.horizontal == "centerContinuous",
        )

    def _value(self, cell: dict[str, Any]) -> Any:
        """What a cell stores, or `UNSAVED` for a formula whose result was never saved."""
        value = cell["value"]
        if isinstance(value, CellRichText):
            return _rich_text(value)
        is_missing = value is None and not cell["text"]
        is_placeholder = value == 0 and self._zeros_are_unsaved
        return UNSAVED if cell["formula"] and (is_missing or is_placeholder) else value

    def _row(self, cells: list[dict[str, Any]]) -> SheetRow:
        """Make a row from the parser's records of its `cells`, with each cell as it looks."""
        row = SheetRow()
        for cell in cells:
            look = self._look(cell["style_id"] or 0)
            add_cell(row, cell["column"] - 1, self._value(cell), look, most_columns=self._most_columns)
        return row

    def _comments(self) -> Iterator[tuple[int, int, str]]:
        """Yield the row, column and text of each comment, counting from 1. Its author's name is left off."""
        archive = self._sheet.parent._archive
        links_path = get_rels_path(self._sheet._worksheet_path)
        if links_path not in archive.namelist():
            return
        for link in get_dependents(archive, links_path).find(COMMENTS_NS):
            comments = fromstring(archive.read(link.target))
            signatures = tuple(f"{author.text}:\n" for author in comments.iterfind(".//{*}author"))
            for comment in comments.iterfind(".//{*}comment"):
                text = "".join(run.text or "" for run in comment.iterfind(".//{*}t"))
                if text.startswith(signatures):
                    text = text.partition("\n")[2]
                row, column = coordinate_to_tuple(comment.get("ref"))
                yield row, column, text

    def _mark_conditional(self, rows: dict[int, SheetRow], parser: _Parser) -> None:
        """Mark the cells that a conditional format may change. `rows` holds each row by its number."""
        all_styles = self._sheet.parent._differential_styles
        formats = list(parser.extended_formats)
        for formatting in parser.formatting:
            styles = [all_styles[rule.dxfId] for rule in formatting.rules if rule.dxfId is not None]
            formats += _conditional_formats(formatting.sqref, styles)
        _conditional.mark(rows, formats)

    def _mark_hidden(self, rows: dict[int, SheetRow], parser: _Parser) -> None:
        """Note the columns and rows that are hidden, or too small to show anything."""
        for column in parser.column_dimensions.values():
            if _is_hidden(column, "width", LEAST_WIDTH):
                start = int(column["min"]) - 1
                stop = min(int(column["max"]), self._most_columns)
                self.hidden_columns.update(range(start, stop))
        for row_number, dimension in parser.row_dimensions.items():
            if _is_hidden(dimension, "ht", LEAST_HEIGHT) and int(row_number) in rows:
                rows[int(row_number)].hidden = True

    def rows(self, first: int | None = None, check_size: SizeCheck = allow_any_size) -> list[list[Any]]:
        """Read the rows that hold anything, or only the `first` of them, as `_sheets.Worksheet.rows` describes."""
        book = self._sheet.parent
        rows: dict[int, SheetRow] = {}
        size = 0
        with self._sheet._get_source() as source:
            parser = _Parser(
                source,
                self._sheet._shared_strings,
                data_only=True,
                epoch=book.epoch,
                date_formats=book._date_formats,
                timedelta_formats=book._timedelta_formats,
                rich_text=True,
            )
            for row_number, cells in parser.parse():
                if first:  # a sheet that is too wide may not be the table's
                    cells = [cell for cell in cells if cell["column"] <= self._most_columns]
                row = self._row(cells)
                if row:
                    rows[row_number] = row
                    size += len(row)
                    check_size(len(rows), size)
                if len(rows) == first:
                    return list(rows.values())

        # The file gives its merges and conditional formats after its cells, so the parser knows them only now.
        merges = parser.merged_cells.mergeCell if parser.merged_cells else ()
        fill_merged(rows, map(_area, merges), check_size)
        self._mark_conditional(rows, parser)
        self._mark_hidden(rows, parser)
        for row_number, column, text in self._comments():
            if row_number in rows:
                rows[row_number].comments = {**rows[row_number].comments, column - 1: text}
            else:
                self.notes.append(text)
        return list(rows.values())


@contextmanager
def opened(file: IO[bytes], most_columns: int) -> Iterator[list[XlsxSheet]]:
    """Open an xlsx file and give its worksheets. None of them may have more than `most_columns`."""
    with zipfile.ZipFile(file) as archive:
        workbook = archive.read("xl/workbook.xml")
    if STRICT.encode() in workbook:
        raise UnreadableError("openpyxl finds no sheets in Strict Open XML")
    # Programs that cannot calculate save each formula as 0, and ask the spreadsheet to work them all out.
    uncalculated = bool(re.search(rb'fullCalcOnLoad="(1|true)"', workbook))
    with warnings.catch_warnings():
        # openpyxl warns of what it would lose on saving, which we never do.
        warnings.filterwarnings("ignore", module="openpyxl")
        book = openpyxl.load_workbook(file, read_only=True, data_only=True, rich_text=True, keep_links=False)
        yield [XlsxSheet(sheet, uncalculated, most_columns) for sheet in book.worksheets]


@contextmanager
def opened_from_copy(file: IO[bytes], most_columns: int) -> Iterator[list[XlsxSheet]]:
    """Open a simplified copy of an xlsx file that openpyxl cannot read as it stands, and give its worksheets."""
    with opened(plain_copy(file), most_columns) as sheets:
        yield sheets
