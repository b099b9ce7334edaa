"""A workbook's sheets as they look on the screen: with their merges, formats, comments and unsaved formulas.

openpyxl's read-only sheets drop merges and formulas, and its full ones build every empty cell. So we drive its parser,
which streams the cells that exist.
"""

import re
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from datetime import date, time, timedelta
from functools import cache
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.cell.rich_text import CellRichText
from openpyxl.packaging.relationship import get_dependents, get_rels_path
from openpyxl.utils import coordinate_to_tuple
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser
from openpyxl.xml.constants import COMMENTS_NS
from openpyxl.xml.functions import fromstring

from bentlib._errors import InputError
from bentlib.files._cells import ACROSS, STRUCK, Row, Shown

_UNSAVED = "it is a formula with no saved value: open the workbook in a spreadsheet, and save it"
_CONDITIONAL = "a conditional format may show it in another unit"
# A column this narrow, in characters, or a row this low, in points, shows nothing.
_NARROW, _LOW = 1, 3
# One piece of a number format: a quoted or escaped literal, padding, a bracket, or any one character.
_PIECE = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|General|.', re.IGNORECASE)


class _Parser(WorkSheetParser):
    def parse_cell(self, element: Any) -> dict[str, Any]:
        formula = element.find(FORMULA_TAG) is not None
        return super().parse_cell(element) | {"formula": formula, "text": element.get("t") == "str"}


def _section(number_format: str, text: bool) -> list[str] | None:
    """The pieces of the section that shows a number or `text`, or None if the format has conditions of its own."""
    sections: list[list[str]] = [[]]
    for piece in _PIECE.findall(number_format):
        if piece == ";":
            sections.append([])
        else:
            sections[-1].append(piece)
    if text:  # the fourth section is for text, even if it leaves the text out
        return next((each for each in sections if "@" in each), sections[3] if sections[3:] else ["@"])
    if any(re.match(r"\[[<>=]", piece) for each in sections for piece in each):
        return None
    return sections[0]  # a zero is zero in any unit, and no input may be negative


def _literal(piece: str) -> str:
    """The text that a piece of a format shows, with NUL for the value, and 1 and 2 for the signs that scale it."""
    if piece.lower() in ("general", "@", "0", "#", "?"):
        return "\0"
    if piece.startswith("[$"):  # a currency, which may be any word, and then a locale
        return re.sub(r"-[^-]*$", "", piece[2:-1])
    if piece[0] == '"':
        return piece[1:-1]
    if piece[0] == "\\" or re.fullmatch(r"\*[^\W\d_]", piece):  # an escaped character, or a letter as a fill
        return piece[1:]
    return "" if piece[0] in "_*[" else {",": "\1", "%": "\2"}.get(piece, piece)


@cache
def _dressing(number_format: str, text: bool) -> tuple[str, float, str] | None:
    """What a format shows before a value, its scale, and what it shows after; or None if it does more than that."""
    shown = "".join(map(_literal, _section(number_format, text) or []))
    match = re.fullmatch(r"([^\0]*?)\.?\0(?:[\0\1. ]*\0|[eE][-+]\0+|/[\0\d]+)*\.?(\x01*)([^\0]*)", shown)
    if not match:
        return None
    # Commas scale by a thousand at the end of the digits, and also just before the decimal point.
    commas = len(match[2]) + sum(map(len, re.findall(r"\x00(\x01+)\.\x00", shown)))
    scale = 100 ** shown.count("\2") / 1000**commas
    return match[1].replace("\2", "%"), scale, match[3].replace("\2", "%").replace("\1", ",")


def _rich(runs: CellRichText) -> Any:
    """Text in several fonts. A raised run, such as a footnote's number, never joins the digits before it."""
    fonts = [getattr(run, "font", None) for run in runs]
    raised = ["^" if font and font.vertAlign == "superscript" else "" for font in fonts]
    text = "".join(f"{mark}{run}" for mark, run in zip(raised, runs, strict=True))
    return Shown(text, STRUCK) if any(font and font.strike for font in fonts) else text


def _is_hidden(dimension: dict[str, str], size: str, least: float) -> bool:
    return dimension.get("hidden") in ("1", "true") or float(dimension.get(size, least)) < least


class Sheet:
    """One worksheet.

    Once `rows` has been read to its end, `hidden` holds its hidden columns, and `notes` the comments on empty rows.
    """

    def __init__(self, page: Any, zeros_are_unsaved: bool, most_columns: int) -> None:
        self._page, self._zeros_are_unsaved, self._most_columns = page, zeros_are_unsaved, most_columns
        self.title, self.visible = page.title, page.sheet_state == "visible"
        self.hidden: set[int] = set()
        self.notes: list[str] = []
        self._look = cache(self._style)

    def _style(self, style_id: int) -> tuple[str, bool, bool]:
        """A style's number format, and whether it strikes its cell through or centres it across its neighbours."""
        cell = ReadOnlyCell(self._page, 1, 1, None, style_id=style_id)
        centred = cell.alignment.horizontal == "centerContinuous"
        return cell.number_format or "General", bool(cell.font.strike), centred

    def _shown(self, cell: dict[str, Any]) -> Any:
        value = _rich(cell["value"]) if isinstance(cell["value"], CellRichText) else cell["value"]
        if cell["formula"] and (
            (value is None and not cell["text"]) or (value == 0 and self._zeros_are_unsaved)
        ):
            return Shown("(formula)", _UNSAVED)
        if value is None or isinstance(value, Shown):
            return value
        number_format, struck, _ = self._look(cell["style_id"] or 0)
        if struck:
            return Shown(str(value), STRUCK)
        if isinstance(value, bool | date | time | timedelta):
            return value
        if (dressing := _dressing(number_format, isinstance(value, str))) is None:
            return Shown(str(value), f"its format {number_format} shows something else")
        before, scale, after = dressing
        if isinstance(value, str):
            return f"{before}{value}{after}"
        return (
            Shown(f"{before}{value * scale:.15g}{after}") if (before + after).strip() or scale != 1 else value
        )

    def _row(self, cells: list[dict[str, Any]]) -> Row:
        row = Row()
        for cell in cells:
            value, place = self._shown(cell), cell["column"] - 1
            continues = value is None and 0 < place == len(row) < self._most_columns
            if continues and self._look(cell["style_id"] or 0)[2]:
                value = row[-1] = Shown(str(row[-1]), ACROSS, spread=True)
            if value is None:
                continue
            if place >= self._most_columns:
                raise InputError(f"{self.title} has more than the limit of {self._most_columns:,} columns.")
            row += [None] * (place + 1 - len(row))
            row[place] = value
        return row

    def _comments(self) -> Iterator[tuple[int, int, str]]:
        """The row, column and text of each comment, counting from 1."""
        archive, links = self._page.parent._archive, get_rels_path(self._page._worksheet_path)
        for link in get_dependents(archive, links).find(COMMENTS_NS) if links in archive.namelist() else ():
            comments = fromstring(archive.read(link.target))
            signatures = tuple(f"{author.text}:\n" for author in comments.iterfind(".//{*}author"))
            for comment in comments.iterfind(".//{*}comment"):
                text = "".join(run.text or "" for run in comment.iterfind(".//{*}t"))
                if text.startswith(signatures):
                    text = text.partition("\n")[2]
                yield *coordinate_to_tuple(comment.get("ref")), text

    def _reformatted(self, formatting: Iterable[Any]) -> Iterator[Any]:
        """The ranges whose numbers a conditional format may show with words or in thousands."""
        styles = self._page.parent._differential_styles
        for each in formatting:
            formats = [styles[rule.dxfId].numFmt for rule in each.rules if rule.dxfId is not None]
            dressings = [_dressing(each.formatCode, False) for each in formats if each is not None]
            if any(not one or one[1] < 1 or (one[0] + one[2]).strip(" %") for one in dressings):
                yield from each.sqref.ranges

    def rows(
        self, first: int | None = None, limit: Callable[[int, int], None] = lambda *_: None
    ) -> list[list[Any]]:
        """The rows that hold anything, or only the `first` of them. `limit` is told the rows and cells so far."""
        book, rows, size = self._page.parent, {}, 0
        with self._page._get_source() as source:
            dates = {"date_formats": book._date_formats, "timedelta_formats": book._timedelta_formats}
            parser = _Parser(source, self._page._shared_strings, True, book.epoch, rich_text=True, **dates)
            for number, cells in parser.parse():
                if first:  # a sheet that is too wide may not be the table's
                    cells = [cell for cell in cells if cell["column"] <= self._most_columns]
                if row := self._row(cells):
                    rows[number], size = row, size + len(row)
                    limit(len(rows), size)
                if len(rows) == first:
                    return list(rows.values())
        for column in parser.column_dimensions.values():
            if _is_hidden(column, "width", _NARROW):
                self.hidden |= set(range(int(column["min"]) - 1, min(int(column["max"]), self._most_columns)))
        width, last = max(map(len, rows.values()), default=0), max(rows, default=0)
        for merge in parser.merged_cells.mergeCell if parser.merged_cells else ():
            left, right = merge.min_col - 1, min(merge.max_col, width)
            anchor = rows.get(merge.min_row, Row())[left : left + 1] or [None]
            value = Shown(str(anchor[0]), ACROSS, spread=True) if right - left > 1 else anchor[0]
            for number in range(merge.min_row, min(merge.max_row, last) + 1):
                if row := rows.get(number, Row()):
                    row += [None] * (right - len(row))
                    row[left:right] = [None if anchor[0] is None else value] * (right - left)
                size += max(right - left, 1)
                limit(len(rows), size)
        for area in self._reformatted(parser.formatting):
            for row in filter(None, map(rows.get, range(area.min_row, min(area.max_row, last) + 1))):
                for place in range(area.min_col - 1, min(area.max_col, len(row))):
                    if isinstance(row[place], int | float | Shown):
                        row[place] = Shown(str(row[place]), _CONDITIONAL)
        for number, dimension in parser.row_dimensions.items():
            if _is_hidden(dimension, "ht", _LOW) and int(number) in rows:
                rows[int(number)].hidden = True
        for number, place, text in self._comments():
            if number in rows:
                rows[number].comments = {**rows[number].comments, place - 1: text}
            else:
                self.notes.append(text)
        return list(rows.values())


@contextmanager
def opened(path: Path, most_columns: int) -> Iterator[list[Sheet]]:
    """The worksheets of an xlsx file."""
    try:
        with zipfile.ZipFile(path) as archive:
            # Programs that cannot calculate save each formula as 0, and ask the spreadsheet to work them all out.
            uncalculated = bool(re.search(rb'fullCalcOnLoad="(1|true)"', archive.read("xl/workbook.xml")))
        with path.open("rb") as file:
            book = openpyxl.load_workbook(file, read_only=True, data_only=True, rich_text=True)
            yield [Sheet(page, uncalculated, most_columns) for page in book.worksheets]
    except InputError:
        raise
    except (LookupError, ValueError, TypeError, SyntaxError, OSError, zipfile.BadZipFile):
        raise InputError(f"{path} is not an xlsx workbook, or is damaged. Save it as xlsx or CSV.") from None
