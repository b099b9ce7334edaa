"""The one rule for conditional formats, in xlsx, xls and ods.

We do not work out whether a format's condition holds. So a number that it may show in another unit is not read. A cell
that it may strike through, or change in a way that we cannot see, is read with a caution. Colours are ignored.
"""

from collections.abc import Iterable, Sequence
from enum import Enum
from typing import NamedTuple

from bentlib.files._cells import Caution, SheetRow, Shown, fault_of, is_blank
from bentlib.files._number_formats import changes_text, changes_unit
from bentlib.files._sheets import Area, Look


class Effect(Enum):
    """What a conditional format may do to a cell. Each value is what we tell the user."""

    TEXT = "a conditional format may add words to it, such as a unit"
    UNIT = "a conditional format may show it in another unit"
    STRIKE = (
        "a conditional format may strike this row's name or inputs through, and they were read all the same"
    )
    UNSEEN = (
        "this row's name or inputs have a conditional format, and in .xls we cannot see whether it shows another "
        "unit or strikes them through: save the file as .xlsx to settle that"
    )


class ConditionalFormat(NamedTuple):
    """An area of cells, and what a conditional format may do to them."""

    area: Area
    effect: Effect


def effect_of(looks: Sequence[Look]) -> Effect | None:
    """The gravest effect of a conditional format that may give a cell any of these looks. None if it is harmless."""
    if any(changes_text(look.number_format) for look in looks):
        return Effect.TEXT
    if any(changes_unit(look.number_format) for look in looks):
        return Effect.UNIT
    if any(look.struck for look in looks):
        return Effect.STRIKE
    return None


def _refuse(row: SheetRow, columns: range, effect: Effect) -> None:
    """Mark the numbers in some columns of a row as unreadable, since they may be shown in another unit.

    If the `effect` is `TEXT`, text is marked too, since it may be a number that is stored as text. A cell that is
    unreadable already keeps its reason, since a name that is struck through refuses its whole row.
    """
    for column in range(columns.start, min(columns.stop, len(row))):
        cell = row[column]
        is_number = isinstance(cell, int | float | Shown)
        is_changed_text = effect is Effect.TEXT and not is_blank(cell)
        if (is_number or is_changed_text) and not fault_of(cell):
            row[column] = Shown(str(cell), effect.value)


def mark(rows: dict[int, SheetRow], formats: Iterable[ConditionalFormat]) -> None:
    """Make unreadable each cell that one of the `formats` may show in another unit.

    Any other effect only adds a warning to the row. `rows` holds each row by its number.
    """
    last_row = max(rows, default=0)
    for area, effect in formats:
        caution = Caution(key=f"conditional_{effect.name.lower()}", text=effect.value, columns=area.columns)
        for number in range(area.rows.start, min(area.rows.stop, last_row + 1)):
            if number not in rows:
                continue
            if effect in (Effect.TEXT, Effect.UNIT):
                _refuse(rows[number], area.columns, effect)
            else:
                rows[number].cautions |= {caution}
