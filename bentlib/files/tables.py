"""Read a table as a person reads it on the screen: whatever a column that we use shows is understood, or reported."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from bentlib._errors import InputError
from bentlib._text import unit_text
from bentlib.files import _notation, _unit_words, _units_around, _words_around
from bentlib.files._cells import STRUCK, as_text, is_blank, tidy
from bentlib.files._headings import Column, Vocabulary, locate
from bentlib.files.fields import Fields
from bentlib.files.inputs import Inputs
from bentlib.files.reading import Table, check_size

_SUM = r"(sub-?|grand )?totals?|sum|average|avg\.?|mean|Σ"
_TOTAL = re.compile(rf"^({_SUM}):?$", re.IGNORECASE | re.MULTILINE)
_SUMMARY = re.compile(rf"({_SUM}|max(imum)?|min(imum)?|count)(?!\w)", re.IGNORECASE)
# A heading such as "Le" or "N (kip)" could be anything, unless it is a name's, a moment's or a vertical load's.
_SYMBOL = re.compile(r"(?!(?i:id|no|dc|dw|dl|ll|im|m.?)\b)[A-Za-z]{1,2}(?: ?[\[(](?P<unit>.+)[\])])?")
# Headings which hint that a load has yet to be multiplied, or that an area is a count of bars.
_MULTIPLIER = re.compile(
    r"\b(load|impact|LL|DL) ?factors?\b|^(factor|LF|gamma|γ|impact|bearings|girders)$"
    r"|(\b(no|num(ber)?|qty|count|n)\b|#)\W*(of )?(bearings?|brgs?|pads?|girders?|beams?)\b"
    r"|\b(bearing|pad|girder|beam) (count|qty)|\b(bearings|pads|girders|beams) (per|on)\b",
    re.IGNORECASE,
)
_BAR_SIZE = re.compile(r"\b(bars?|stirrups?|ties?|hangers?)\W*(size|#|no\b|dia)|^size$", re.IGNORECASE)
_LABEL = re.compile(r"id|name|mark|label|member", re.IGNORECASE)


@dataclass(frozen=True)
class Understood:
    """What was made of a table. `table` is the user's own, with any row of units moved into its headings."""

    table: pd.DataFrame
    inputs: Inputs
    #: Each column that was used, as "heading → input [unit]".
    used: list[str]
    unused: list[str]
    #: The text of each title, total and note.
    passed_over: list[str]


def _as_bare_text(row: list[Any]) -> list[str]:
    return [tidy(cell).lower() for cell in row]


def _sort_rows(
    cells: pd.DataFrame,
    known: list[list[Any]],
    columns: dict[str, Column],
    vocabulary: Vocabulary,
    given: Inputs,
) -> tuple[list[str], list[list[Any]]]:
    """Pass over the rows that are no members. Refuse all that follows a change of shape.

    `known` holds the rows of headings and units, which a long table may repeat. Returns the text of the rows passed
    over, and the cells of every row that holds words in place of inputs.
    """
    readable = {name: ~np.isnan(given.values[name]) for name in columns}
    complete = np.all([readable[name] for name in columns if given.fields[name].required], axis=0)
    empty = ~np.any(list(readable.values()), axis=0)
    labels = cells.iloc[:, 0].to_numpy(dtype=object)
    if _TOTAL.search("\n".join(map(str, labels))):
        complete &= np.array([not _TOTAL.fullmatch(tidy(label)) for label in labels])
    repeats, passed = list(map(_as_bare_text, known)), []
    worded = []
    continued = np.zeros(given.rows, dtype=bool)
    for index, row in zip(np.flatnonzero(~complete), cells[~complete].to_numpy(dtype=object), strict=True):
        filled = list(filter(None, map(tidy, row)))
        text, what = " ".join(dict.fromkeys(filled)), ""
        if filled and _SUMMARY.match(filled[0]):
            what = "a total"
        elif not empty[index] and not _units_around.NOTE.match(text):
            continued[index - 1] |= index > 0 and not tidy(labels[index]) and bool(tidy(labels[index - 1]))
            continue
        elif _as_bare_text(list(row)) in repeats:
            what = "the headings again"
        elif sum(bool(vocabulary.identify(each)) for each in set(filled)) > 2 or any(
            _unit_words.is_unit(tidy(row[column.index])) for column in columns.values()
        ):
            reason = f"The table's headings or units change above this row, at {text[:80]!r}. Split it there."
            given.errors[index:], given.usable[index:] = reason, False
            break
        else:
            worded.append(list(row))
            what = "a note" if empty[index] and _units_around.is_note(filled) else ""
        if what:
            given.pass_over(int(index), what)
            passed += [] if what == "the headings again" else [text]
    if all(column.index for column in columns.values()):  # then the first column holds names
        given.doubt(continued, "the next row has no name and only some inputs, so it may belong to this one")
    return passed, worded


def _refuse_withdrawn_rows(source: Table, first: int, columns: dict[str, Column], given: Inputs) -> None:
    """A row that is hidden, or whose name is struck through, may be an old version of a member."""
    if source.hidden_rows:
        hidden = np.isin(np.arange(given.rows) + first, list(source.hidden_rows))
        given.refuse(hidden, "The row is hidden. Show it, or clear the filter, to have it checked.")
    first_input = min(column.index for column in columns.values())
    for index, heading in enumerate(source.cells.columns):
        if index < first_input or _LABEL.fullmatch(tidy(heading)):
            struck = [getattr(cell, "fault", "") == STRUCK for cell in source.cells.iloc[first:, index]]
            given.refuse(np.array(struck, dtype=bool) & given.usable, "The row's name is struck through.")


def _judge_ragged_rows(
    cells: pd.DataFrame, surplus: np.ndarray, columns: dict[str, Column], given: Inputs
) -> None:
    """A stray or missing separator moves every cell after it under another heading."""
    named = max(index for index, heading in enumerate(cells.columns) if tidy(heading))
    if named + 1 < cells.shape[1]:
        beyond = np.array([any(map(tidy, row)) for row in cells.iloc[:, named + 1 :].to_numpy()], dtype=bool)
        given.errors[beyond] = ""  # its other errors follow from this one
        given.refuse(
            beyond, "The row has more cells than headings. Look for a stray separator or decimal comma."
        )
    if surplus.any():
        cut_short = cells.iloc[:, max(column.index for column in columns.values())].isna().to_numpy()
        ragged = cut_short | ((surplus > 0) & (np.ptp(surplus) > 0))
        given.doubt(
            ragged, "the row has more or fewer separators than the headings, so its cells may have shifted"
        )


def _judge_unused(
    heading: str, cells: np.ndarray, columns: dict[str, Column], vocabulary: Vocabulary, given: Inputs
) -> None:
    """Doubt the rows in which a column that we do not use may hold an input, or a later version of one."""
    words = heading.replace("_", " ")
    absent = {name: field for name, field in given.fields.items() if field.resembles and name not in columns}
    names = [name for name, field in absent.items() if re.search(field.resembles, words, re.IGNORECASE)]
    names += [name for name in [vocabulary.is_rival(heading)] if name in columns]
    if symbol := _SYMBOL.fullmatch(heading):
        unit = symbol["unit"]
        names += [
            name for name, field in absent.items() if not unit or _unit_words.suits(unit, field.var.unit)
        ]
    for name in names[:1]:
        filled = np.array(
            [not is_blank(cell) and bool(re.search(r"\d|formula", tidy(cell))) for cell in cells], bool
        )
        remedy = f"--column '{heading}={name}', or --column '{heading}=' if it is not"
        given.doubt(filled, f"the column {heading!r} was not used, but may be {name}: give {remedy}")


def _judge_multipliers(heading: str, cells: np.ndarray, columns: dict[str, Column], given: Inputs) -> None:
    """A load factor, a number of bearings or a size of bar may be meant to multiply an input."""
    words, remedy = heading.replace("_", " "), f"give --column '{heading}=' if it does not"
    if _MULTIPLIER.search(words):
        matters = [not is_blank(cell) and not re.fullmatch(r"1([.,]0*)?", tidy(cell)) for cell in cells]
        text = f"the column {heading!r} was not used, but may multiply the load: {remedy}"
        given.doubt(np.array(matters, bool), text)
    if _BAR_SIZE.search(words):
        filled = np.array([not is_blank(cell) for cell in cells], bool)
        for name in (name for name in columns if given.fields[name].least_count):
            whole = given.unitless(name) & (given.values[name] % 1 == 0)
            given.doubt(
                filled & whole, f"{name} is read as in², but may count the bars of {heading!r}: {remedy}"
            )


def _judge_unheaded(index: int, cells: np.ndarray, columns: dict[str, Column], given: Inputs) -> None:
    """Numbers with no heading may be part of the input to their left, as inches are beside feet."""
    for name in (name for name, column in columns.items() if column.index == index - 1):
        filled = np.array([bool(re.match(r"[-+.]?\d", tidy(cell))) for cell in cells], bool)
        given.doubt(
            filled, f"the number to the right of {name} has no heading of its own, and may be part of it"
        )


def _described(name: str, column: Column, given: Inputs) -> str:
    unit = "count of bars, or in²" if column.counts else unit_text(given.unit_of(name))
    return f"{' '.join(column.heading.split())} → {name}" + (f" [{unit}]" if unit else "")


def understand(
    source: Table, fields: Fields, *, renames: Mapping[str, str], decimal: str = "", bare: str = ""
) -> Understood:
    """Read a table's inputs.

    `renames` gives headings to inputs, and `decimal` is the decimal mark. `bare` is "us" or "si" if the user has said
    what numbers with no unit are. Otherwise they are US, unless something in the table suggests another unit.
    """
    if decimal not in ("", ".", ","):
        raise InputError(f"decimal must be '.' or ',', not {decimal!r}.")
    check_size(0, 0, source.cells.shape[1])
    vocabulary, headings = Vocabulary(fields), list(source.cells.columns)
    columns, spoken_for = locate(headings, vocabulary, renames)
    for name, column in columns.items():
        fault = getattr(headings[column.index], "fault", "")
        if (fault or column.index in source.hidden_columns) and column.index not in spoken_for:
            raise InputError(
                f"The column {column.heading!r} would be {name}, but {fault or 'it is hidden'}. "
                f"To use it all the same, give --column '{column.heading}={name}'."
            )
    headed = {name for name, column in columns.items() if column.unit}
    below, titles = _units_around.take_units(source, columns, vocabulary)
    cells = source.cells.iloc[len(below) :]
    given = Inputs(fields, len(cells), bare)
    arrays = [cells.iloc[:, index].to_numpy() for index in range(len(headings))]
    mark = decimal or _notation.decimal_mark(
        (arrays[each.index] for each in columns.values()), source.likely_mark
    )
    for name, column in columns.items():
        given.read(name, column, arrays[column.index], mark)
        if fields[name].required and fields[name].var.unit == "kip":
            given.doubt(given.values[name] == 0, f"{name} is zero, as a formula gives for an empty cell")
    if source.formats_unseen:
        given.allow_for_unseen_formats()

    if source.surplus is not None:
        _judge_ragged_rows(cells, source.surplus[len(below) :], columns, given)
    passed, worded = _sort_rows(cells, [headings, *below], columns, vocabulary, given)
    unused = []
    for index in sorted(set(range(len(headings))) - {column.index for column in columns.values()}):
        heading = " ".join(tidy(headings[index]).split())
        if index not in spoken_for:
            _words_around.heed_remarks(arrays[index], columns, given)
            if not heading or heading.startswith("Unnamed: ") or _unit_words.is_unit(heading):
                _judge_unheaded(index, arrays[index], columns, given)
                titles += _words_around.notes_beside(arrays[index]) if index else []
            _judge_unused(heading, arrays[index], columns, vocabulary, given)
            _judge_multipliers(heading, arrays[index], columns, given)
            unused += [] if _LABEL.fullmatch(heading) else [heading or "a column with no heading"]
        if all(map(is_blank, arrays[index])):
            titles.append(heading)
    for text in dict.fromkeys((*source.notes, *titles, *passed, *map(as_text, worded))):
        _words_around.heed(text, columns, given)
    _words_around.heed_groups(source.above, below + worded, columns, given)
    comments = {(row - len(below), index): text for (row, index), text in source.comments.items()}
    _words_around.heed_comments(comments, columns, given)
    _refuse_withdrawn_rows(source, len(below), columns, given)

    for name, column in columns.items():
        if column.unit and name not in headed:
            headings[column.index] = f"{headings[column.index]} [{column.unit}]"
    used = [_described(name, column, given) for name, column in columns.items()]
    return Understood(cells.set_axis(headings, axis=1), given.finish(), used, unused, source.titles + passed)
