"""The units that a table gives outside its cells: in its headings, and in rows above and below them."""

import math
import re
from collections.abc import Sequence
from typing import Any

from bentlib._errors import InputError
from bentlib._text import unit_text
from bentlib.files import _unit_words
from bentlib.files._cells import STRUCK, Shown, as_text, fault_of, is_blank, tidy
from bentlib.files._headings import Column, Vocabulary, unit_at_end
from bentlib.files.fields import Fields
from bentlib.files.reading import Table

_START_OF_VALUE = re.compile(r"[-+~<>(]?[.,]?\d|#\s*\d|gr(ade|\.)?\s*\d", re.IGNORECASE)
#: A cell that stands in for a value, such as "TBD" or a spreadsheet's error.
NO_VALUE_YET = re.compile(r"tb[adc]|\?+|#.*|\(formula\)", re.IGNORECASE)
_MOST_ROWS_OF_UNITS = 3


def unit_fault(column: Column, name: str, base_unit: str, unit: str) -> str:
    """The message that `unit` cannot be converted to the `base_unit` of the input `name`. It is empty if it can."""
    if not unit or _unit_words.converts_to(unit, base_unit):
        return ""
    return (
        f"The unit of the column for {name} is wrong, since bentlib cannot convert {unit!r} to "
        f"{unit_text(base_unit) or 'a pure number'}: {column.unit_remedy(name)}."
    )


def _are_alike(first: str, second: str, base_unit: str) -> bool:
    """Whether two spellings name the same unit, as "ft" and "feet" do. Both must convert to `base_unit`."""
    if _unit_words.FEET_AND_INCHES in (first, second):
        return first == second
    return math.isclose(_unit_words.factor(first, base_unit), _unit_words.factor(second, base_unit))


def _set_unit(column: Column, name: str, base_unit: str, unit: str) -> None:
    """Give the column of the input `name` a `unit` that the table states, unless that is empty or the user gave one.

    Raises an `InputError` if it cannot be converted to the input's `base_unit`, or if the column has another.
    """
    if not unit or column.unit_from_user:
        return
    fault = unit_fault(column, name, base_unit, unit)
    if fault:
        raise InputError(fault)
    if column.unit and not _are_alike(column.unit, unit, base_unit):
        raise InputError(f"The column for {name} has two units, {column.unit} and {unit}.")
    column.unit = unit
    column.counts_bars = False
    column.unit_doubt = ""


def _unit_of_cell(text: str, base_unit: str) -> str:
    """The unit that a cell's text is, as in "(mm)", or that it ends with, as in "Sizes (mm)". Empty if it has none."""
    if _unit_words.is_unit(text):
        return _unit_words.unit_in(text, base_unit)
    return unit_at_end(text, base_unit)


def _note_covering_units(row: Sequence[Any], columns: dict[str, Column], fields: Fields) -> None:
    """Mark a column's unit as unclear if it has none, and the nearest text at or left of it in `row` gives one.

    A unit that was merged over several columns stands over only the first of them, once it is saved as CSV. The
    column's bare numbers are then refused or doubted, unless that unit is the one in which we keep the input.
    """
    for name, column in columns.items():
        base_unit = fields[name].var.unit
        leftward = map(tidy, row[column.index :: -1])
        nearest = next((text for text in leftward if text), "")
        unit = _unit_of_cell(nearest, base_unit)
        if column.unit or not unit or not _unit_words.converts_to(unit, base_unit):
            continue
        is_a_size = re.search(rf"\d\s*{re.escape(unit)}\W*$", nearest)  # as in the title "Span 120 ft"
        if not is_a_size and not _are_alike(unit, base_unit, base_unit=base_unit):
            column.unit_doubt = f"{name} has no unit, and the {nearest!r} to its left may cover it"


def _is_a_sentence(row: Sequence[Any]) -> bool:
    """Whether a row under the headings is a note or a sub-heading, and not a second line of headings."""
    filled = [text for text in map(tidy, row) if text]
    text = as_text(row)
    fills_only_first_cell = filled == [tidy(row[0])]
    if fills_only_first_cell and " " in text and not _unit_words.ANY_WORD.search(text):
        return True
    distinct = len(set(filled))
    is_merged = distinct < len(filled) - 1  # a merged cell repeats its text in every column
    return distinct <= 2 and (is_merged or len(text.split()) >= 3)


def _take_row_below(row: Sequence[Any], columns: dict[str, Column], vocabulary: Vocabulary) -> bool:
    """Give the columns any units in a row under their headings. Returns whether the row belongs to the headings.

    A unit that is struck through, or other words in its place, leave a column's unit unclear, so that its bare numbers
    are refused or doubted. A unit that does not suit its input, or differs from the heading's, raises an `InputError`.
    """
    texts = {}
    for name, column in columns.items():
        cell = row[column.index]
        repeats_heading = tidy(cell) == column.heading  # the heading is merged downward
        if not is_blank(cell) and not repeats_heading:
            texts[name] = tidy(cell)
    holds_units = any(map(_unit_words.is_unit, texts.values()))
    if not holds_units and (_is_a_sentence(row) or all(map(NO_VALUE_YET.fullmatch, texts.values()))):
        return not as_text(row).strip("- ")  # an empty row, or a rule

    for name, text in texts.items():
        column = columns[name]
        field = vocabulary.fields[name]
        base_unit = field.var.unit
        meaning = vocabulary.identify(text)
        names_the_input = meaning and name in meaning.names
        if fault_of(row[column.index]) == STRUCK:
            column.unit_doubt = f"{text!r}, under the heading of {name}, is struck through"
        elif holds_units and not names_the_input:
            if not field.choices:
                _set_unit(column, name, base_unit, _unit_words.unit_in(text, base_unit))
        elif meaning:
            _set_unit(column, name, base_unit, meaning.unit)
        else:
            unit = unit_at_end(text, base_unit)
            _set_unit(column, name, base_unit, unit)
            if not unit and not column.unit:
                column.unit_doubt = f"{text!r}, under the heading of {name}, is neither a number nor a unit"
    _note_covering_units(row, columns, vocabulary.fields)
    return True


def _take_row_above(row: Sequence[Any], columns: dict[str, Column], fields: Fields) -> bool:
    """Give the columns any units in the row over their headings. Returns whether it held any.

    It may be a row of units, or of headings such as "Dimensions (mm)" that each span several columns. Bracketed
    words that are no unit of the input leave its unit unclear, so that its bare numbers are refused or doubted.
    """
    is_one_title = len({text for text in map(tidy, row) if text}) <= 1
    taken = False
    for name, column in columns.items():
        cell = row[column.index]
        text = tidy(cell)
        base_unit = fields[name].var.unit
        heads_a_group = isinstance(cell, Shown) and cell.spread and not is_one_title
        if heads_a_group and column.unit:  # the column's own unit overrules its group's
            continue
        unit = unit_at_end(text, base_unit) if heads_a_group else _unit_words.unit_in(text, base_unit)
        if not unit:
            continue
        if _unit_words.converts_to(unit, base_unit):
            _set_unit(column, name, base_unit, unit)
            taken = True
        elif not column.unit and re.fullmatch(r"[\[(].*[\])]", text):
            column.unit_doubt = f"{text!r}, over the heading of {name}, is no unit for it"
    _note_covering_units(row, columns, fields)
    return taken


def take_units(
    source: Table, columns: dict[str, Column], vocabulary: Vocabulary
) -> tuple[list[list[Any]], list[str]]:
    """Give each of the `columns` the unit that stands over or under its heading.

    Returns the rows under the headings that belong to them, such as a row of units, and the table's titles without
    the units that were taken. Raises an `InputError` if a column is given two units, or a wrong one under its heading.
    """
    below = []
    for row in source.cells.iloc[:_MOST_ROWS_OF_UNITS].to_numpy(dtype=object).tolist():
        holds_a_number = any(_START_OF_VALUE.match(tidy(row[column.index])) for column in columns.values())
        if holds_a_number or not _take_row_below(row, columns, vocabulary):
            break
        below.append(row)

    titles = list(source.titles)
    if source.above and _take_row_above(source.above[-1], columns, vocabulary.fields):
        plain_texts = [tidy(cell) for cell in source.above[-1] if not isinstance(cell, Shown)]
        other_words = [text for text in plain_texts if not _unit_words.is_unit(text)]
        titles = titles[:-1] + other_words
    return below, titles
