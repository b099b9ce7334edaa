"""What the readers of xlsx, xls and ods share, so that a sheet looks the same to us in each."""

from collections.abc import Callable, Iterable, Sequence
from datetime import date, time, timedelta
from typing import Any, NamedTuple, Protocol

from bentlib._errors import InputError
from bentlib.files._cells import ACROSS, STRUCK, SheetRow, Shown
from bentlib.files._number_formats import display_of

UNSAVED = Shown(
    "(formula)", "it is a formula with no saved value: open the workbook in a spreadsheet, and save it"
)
LEAST_WIDTH = 1  # characters; a narrower column shows nothing
LEAST_HEIGHT = 3  # points; a lower row shows nothing

#: A function that takes the numbers of rows and cells read so far, and raises an error if they are too many.
SizeCheck = Callable[[int, int], None]


def allow_any_size(rows: int, cells: int) -> None:
    """Allow a sheet of any size."""


class UnreadableError(Exception):
    """A reader cannot make sense of a workbook."""


class Worksheet(Protocol):
    """One sheet of a workbook, in any format.

    Once all its `rows` have been read, `hidden_columns` holds the indices of the columns that are hidden or too
    narrow to show anything, and `notes` holds the comments on empty rows.
    """

    title: str
    visible: bool
    hidden_columns: set[int]
    notes: list[str]

    def rows(self, first: int | None = None, check_size: SizeCheck = allow_any_size) -> list[list[Any]]:
        """Read the rows that hold anything, with each cell as it looks. `check_size` may stop a large sheet.

        With a number `first`, only so many rows are read. That is a quick look for the headings, and may leave out
        merges, comments and the like.
        """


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


def join_runs(runs: Sequence[Run]) -> str | Shown:
    """Join the runs of a cell's text. If any is struck through, the cell is marked as unreadable.

    A raised run, such as a footnote's number, gains a ^ so that it never joins the digits before it.
    """
    text = "".join(f"^{run.text}" if run.raised else run.text for run in runs)
    return Shown(text, STRUCK) if any(run.struck for run in runs) else text


def _shown(value: Any, look: Look) -> Any:
    """Return a stored value as its style shows it, so that 4 in the format `0" ft"` is read as feet.

    A number that gains words or is scaled becomes a `Shown`, and a text just gains the words. A value is marked as
    unreadable if it is struck through, or if its format does more than that.
    """
    if isinstance(value, Shown):
        return value
    if look.struck:
        return Shown(str(value), STRUCK)
    if isinstance(value, bool | date | time | timedelta):
        return value
    display = display_of(look.number_format, is_text=isinstance(value, str))
    if display is None:
        return Shown(str(value), f"its format {look.number_format} shows something else")
    before, scale, after = display
    if isinstance(value, str):
        return f"{before}{value}{after}"
    if scale == 1 and not (before + after).strip():
        return value
    return Shown(f"{before}{value * scale:.15g}{after}")


def add_cell(row: SheetRow, column: int, value: Any, look: Look, *, most_columns: int) -> None:
    """Add a cell to a row, as its `look` shows it. Cells must be added from left to right, and `column` counts from 0.

    An empty cell's `value` is None. It adds nothing, unless the cell to its left is centred across it, and both are
    then marked as unreadable. A value beyond the `most_columns` raises an `InputError`.
    """
    if value is None:
        follows_a_value = column > 0 and column == len(row)
        if look.centred_across and follows_a_value and column < most_columns:
            row[-1] = Shown(str(row[-1]), ACROSS, spread=True)
            row.append(row[-1])
        return
    if column >= most_columns:
        raise InputError(f"The sheet has more than the limit of {most_columns:,} columns.")
    row += [None] * (column + 1 - len(row))
    row[column] = _shown(value, look)


def fill_merged(rows: dict[int, SheetRow], areas: Iterable[Area], check_size: SizeCheck) -> None:
    """Give each cell of the merged `areas` the value that its area shows. `rows` holds each row by its number.

    A value that is merged across columns is marked as unreadable, since it belongs to no one input.
    """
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
            row = rows.get(number)
            if row:
                row += [None] * (right - len(row))
                row[left:right] = [value] * (right - left)
            size += max(right - left, 1)
            check_size(len(rows), size)


def whole_if_possible(number: float) -> int | float:
    """Turn a whole number into an int, as the xlsx reader does, so that the member named 3 is not named 3.0."""
    return int(number) if number.is_integer() else number
