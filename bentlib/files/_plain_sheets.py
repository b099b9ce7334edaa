"""The sheets of an .xls or .ods workbook, of which calamine gives the values and none of the formats."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from bentlib._errors import InputError
from bentlib.files._cells import ACROSS, Shown


class Sheet:
    """One worksheet, with the same attributes as an xlsx one. It knows of no hidden columns and no comments."""

    def __init__(self, page: Any, visible: bool) -> None:
        self._page, self.title, self.visible = page, page.name, visible
        self.hidden: set[int] = set()
        self.notes: list[str] = []

    def rows(
        self, first: int | None = None, limit: Callable[[int, int], None] = lambda *_: None
    ) -> list[list[Any]]:
        """The rows, or only the `first` of them. `limit` is told the numbers of rows and cells."""
        page = self._page
        if not page.height:
            return []
        limit(page.height, page.height * page.width)
        rows = [list(map(_value, row)) for row in page.to_python(nrows=first)]
        first_row, first_column = page.start
        for (top, left), (bottom, right) in page.merged_cell_ranges or ():
            if top < first_row or left < first_column:
                continue
            covered = rows[top - first_row : bottom + 1 - first_row]
            span = slice(left - first_column, right + 1 - first_column)
            if covered and covered[0][span] and (value := covered[0][span][0]) is not None:
                value = Shown(str(value), ACROSS, spread=True) if right > left else value
                for row in covered:
                    row[span] = [value] * len(row[span])
        return rows


def _value(cell: Any) -> Any:
    """calamine gives an empty cell as text, and the 3 of a name as 3.0."""
    if isinstance(cell, float) and cell.is_integer():
        return int(cell)
    return None if cell == "" else cell


@contextmanager
def opened(path: Path) -> Iterator[list[Sheet]]:
    """The worksheets of a file, whatever its suffix."""
    try:
        with path.open("rb") as file, CalamineWorkbook.from_filelike(file) as book:
            sheets = [
                Sheet(book.get_sheet_by_name(each.name), each.visible == SheetVisibleEnum.Visible)
                for each in book.sheets_metadata
                if each.typ == SheetTypeEnum.WorkSheet
            ]
    except BaseException as error:
        # On some damaged files calamine panics, with an exception that cannot be imported.
        if not isinstance(error, CalamineError) and type(error).__name__ != "PanicException":
            raise
        raise InputError(
            f"{path} is damaged, too large or locked by a password. Save it as xlsx or CSV."
        ) from None
    yield sheets
