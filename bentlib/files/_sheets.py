"""What the readers of xlsx, xls and ods share, so that a sheet looks the same to us in each."""

from collections.abc import Callable, Iterable, Sequence
from datetime import date, time, timedelta
from typing import Any, NamedTuple, Protocol

from bentlib._errors import InputError
from bentlib.files._cells import ACROSS, STRUCK, SheetRow, Shown
from bentlib.files._number_formats import dressing

UNSAVED = Shown(
    "(formula)", "it is a formula with no saved value: open the workbook in a spreadsheet, and save it"
)
NARROW = 1  # characters; a narrower column shows nothing
LOW = 3  # points; a lower row shows nothing

#: Is told the numbers of rows and cells so far, and raises an error if they are too many.
Limit = Callable[[int, int], None]


def no_limit(rows: int, cells: int) -> None:
    """Allow a sheet of any size."""


class UnreadableError(Exception):
    """A reader cannot make sense of a workbook."""


class Worksheet(Protocol):
    """One worksheet.

    Once all its `rows` have been read, `hidden` holds its hidden columns, and `notes` the comments on empty rows.
    """

    title: str
    visible: bool
    hidden: set[int]
    notes: list[str]

    def rows(self, first: int | None = None, limit: Limit = no_limit) -> list[list[Any]]:
        """The rows that hold anything, or only the `first` of them."""


class Look(NamedTuple):
    """The parts of a cell's style that change what it says."""

    number_format: str = "General"
    struck: bool = False
    centred_across: bool = False


class Run(NamedTuple):
    """A part of a cell's text that is all in one font."""

    text: str
    raised: bool
    struck: bool


class Area(NamedTuple):
    """A rectangle of cells, such as those that are merged into one."""

    rows: range
    columns: range


def joined(runs: Sequence[Run]) -> str | Shown:
    """Text in several fonts. A raised run, such as a footnote's number, never joins the digits before it."""
    text = "".join(f"^{run.text}" if run.raised else run.text for run in runs)
    return Shown(text, STRUCK) if any(run.struck for run in runs) else text


def _shown(value: Any, look: Look) -> Any:
    """A stored value as its style shows it."""
    if isinstance(value, Shown):
        return value
    if look.struck:
        return Shown(str(value), STRUCK)
    if isinstance(value, bool | date | time | timedelta):
        return value
    found = dressing(look.number_format, isinstance(value, str))
    if found is None:
        return Shown(str(value), f"its format {look.number_format} shows something else")
    before, scale, after = found
    if isinstance(value, str):
        return f"{before}{value}{after}"
    if scale == 1 and not (before + after).strip():
        return value
    return Shown(f"{before}{value * scale:.15g}{after}")


def put(row: SheetRow, place: int, value: Any, look: Look, *, most_columns: int) -> None:
    """Add a cell to the right of a row's others, as it looks. An empty cell's value is None."""
    if value is None:
        if look.centred_across and 0 < place == len(row) < most_columns:
            row[-1] = Shown(str(row[-1]), ACROSS, spread=True)
            row.append(row[-1])
        return
    if place >= most_columns:
        raise InputError(f"The sheet has more than the limit of {most_columns:,} columns.")
    row += [None] * (place + 1 - len(row))
    row[place] = _shown(value, look)


def fill_merged(rows: dict[int, SheetRow], areas: Iterable[Area], limit: Limit) -> None:
    """Give each cell of a merged area the value that the area shows. `rows` holds each row by its number."""
    width = max(map(len, rows.values()), default=0)
    last = max(rows, default=0)
    size = sum(map(len, rows.values()))
    for area in areas:
        left = area.columns.start
        right = min(area.columns.stop, width)
        top_row = rows.get(area.rows.start, SheetRow())
        value = top_row[left] if left < len(top_row) else None
        if value is not None and right - left > 1:
            value = Shown(str(value), ACROSS, spread=True)
        for number in range(area.rows.start, min(area.rows.stop, last + 1)):
            if row := rows.get(number):
                row += [None] * (right - len(row))
                row[left:right] = [value] * (right - left)
            size += max(right - left, 1)
            limit(len(rows), size)


def whole_if_possible(number: float) -> int | float:
    """A number as xlsx gives it, so that the member named 3 is not named 3.0."""
    return int(number) if number.is_integer() else number
