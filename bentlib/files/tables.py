"""Read a table as a person reads it on the screen: whatever a column that we use shows is understood, or reported."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from bentlib._errors import InputError
from bentlib._text import unit_text
from bentlib.files import _later_inputs, _notation, _unit_words, _units_around, _unused, _words_around
from bentlib.files._cells import STRUCK, as_text, is_blank, quoted, tidy
from bentlib.files._headings import Column, Vocabulary, locate
from bentlib.files.fields import Fields
from bentlib.files.inputs import Inputs
from bentlib.files.reading import Table, check_size

_SUM = r"(sub-?|grand )?totals?|sum|average|avg\.?|mean|Σ"
_TOTAL = re.compile(rf"^({_SUM}):?$", re.IGNORECASE | re.MULTILINE)
_SUMMARY = re.compile(rf"({_SUM}|max(imum)?|min(imum)?|count)(?!\w)", re.IGNORECASE)
_MARK = re.compile(r"[A-Za-z]+[ #-]*\d\S*")  # a member's name, such as "B2" or "Bent 14-N"
_WORD = re.compile(r"[^\W\d]{2}")
_LABEL = re.compile(r"id|name|mark|label|member", re.IGNORECASE)


@dataclass(frozen=True)
class Understood:
    """What was made of a table. `table` is the user's own, with any row of units moved into its headings."""

    table: pd.DataFrame
    inputs: Inputs
    #: Each column that was used, as "heading → input [unit]".
    used: list[str]
    unused: list[str]
    #: The file's titles, notes, sub-headings and totals, which we do not interpret.
    notes: list[str]

    def quoted_notes(self, most: int) -> list[str]:
        """The first `most` notes, each in quotes, and then a count of any others."""
        quotes = [quoted(note) for note in self.notes[:most]]
        if len(self.notes) > most:
            quotes.append(f"and {len(self.notes) - most:,} more")
        return quotes


def _as_bare_text(row: list[Any]) -> list[str]:
    return [tidy(cell).lower() for cell in row]


def _shape(name: Any) -> str:
    """A name with each of its numbers as 0, so that "B2" and "B14" have the same shape."""
    return re.sub(r"\d+", "0", tidy(name))


def _is_note(row: list[Any], member_shapes: set[str]) -> bool:
    """Whether a row with no input is a note or a sub-heading. A lone name like those of the members is a member."""
    texts = {tidy(cell) for cell in row if not is_blank(cell)}
    if len(texts) > 2 or any(map(_units_around.NO_VALUE_YET.fullmatch, texts)):
        return False
    return any(_WORD.search(text) and _shape(text) not in member_shapes for text in texts)


def _changes_shape(row: list[Any], columns: dict[str, Column], vocabulary: Vocabulary) -> bool:
    """Whether a row among the members holds headings or units, as the start of a second table would."""
    headings = [text for text in set(map(tidy, row)) if vocabulary.identify(text)]
    under_inputs = [tidy(row[column.index]) for column in columns.values()]
    return len(headings) > 2 or any(map(_unit_words.is_unit, under_inputs))


def _sort_rows(
    cells: pd.DataFrame, heading_rows: list[list[Any]], vocabulary: Vocabulary, given: Inputs
) -> tuple[list[str], list[list[Any]]]:
    """Mark in `given` the rows that are no members: totals, notes, and repeats of the `heading_rows`.

    If other headings or units appear part of the way down, every row from there on is refused. Returns the text of
    each total, and the cells of each row that holds words in place of inputs.
    """
    readable = {name: ~np.isnan(given.values[name]) for name in given.columns}
    required = [readable[name] for name in given.columns if given.fields[name].required]
    is_member = np.all(required, axis=0)
    has_no_input = ~np.any(list(readable.values()), axis=0)
    labels = cells.iloc[:, 0].to_numpy(dtype=object)
    if _TOTAL.search("\n".join(map(str, labels))):  # one search spares most tables a test of every row
        is_member &= np.array([not _TOTAL.fullmatch(tidy(label)) for label in labels])
    repeats = [_as_bare_text(row) for row in heading_rows]
    member_shapes = {_shape(label) for label in labels[is_member][:1000]}

    totals = []
    worded = []
    continues_below = np.zeros(given.rows, dtype=bool)
    other_places = np.flatnonzero(~is_member).tolist()
    other_rows = cells[~is_member].to_numpy(object).tolist()
    for index, row in zip(other_places, other_rows, strict=True):
        text = as_text(row)
        if _SUMMARY.match(text):
            given.pass_over(index, "a total")
            totals.append(text)
            continue
        if not has_no_input[index]:
            if index > 0 and not tidy(labels[index]) and tidy(labels[index - 1]):
                continues_below[index - 1] = True
            filled = sum(not is_blank(cell) for cell in row)
            if filled > len(required) / 2:  # too full for a note
                continue
        if _as_bare_text(row) in repeats:
            given.pass_over(index, "the headings again")
        elif _changes_shape(row, given.columns, vocabulary):
            reason = f"The table's headings or units change above this row, at {text[:80]!r}. Split it there."
            given.errors[index:] = reason
            given.usable[index:] = False
            break
        elif has_no_input[index] and _is_note(row, member_shapes):
            given.pass_over(index, "a note")
            worded.append(row)
        elif _WORD.search(text):
            worded.append(row)  # it keeps its error, since it may be a member after all

    first_column_holds_names = all(column.index > 0 for column in given.columns.values())
    if first_column_holds_names:
        given.doubt(
            continues_below, "the next row has no name and only some inputs, so it may belong to this one"
        )
    return totals, worded


def _name_columns(source: Table, given: Inputs) -> list[int]:
    """The indices of the columns that may name the members: those before the inputs, and those headed like "id"."""
    first_input = min(column.index for column in given.columns.values())
    headings = enumerate(source.cells.columns)
    return [index for index, heading in headings if index < first_input or _LABEL.fullmatch(tidy(heading))]


def _pass_on_cautions(source: Table, first: int, given: Inputs) -> None:
    """Warn each row whose name or inputs may not look on the screen as we read them.

    `first` is the row of `source` at which the members begin.
    """
    used = {column.index for column in given.columns.values()} | set(_name_columns(source, given))
    for cells in source.cautions:
        if cells.columns & used:
            rows = np.zeros(len(source.cells), dtype=bool)
            rows[cells.rows] = True
            given.caution(cells.caution.key, cells.caution.text, rows[first:])


def _refuse_withdrawn_rows(source: Table, first: int, given: Inputs) -> None:
    """Refuse each row that is hidden, or whose name is struck through, since it may be an old version of a member.

    `first` is the row of `source` at which the members begin.
    """
    if source.hidden_rows:
        hidden = np.isin(np.arange(given.rows) + first, list(source.hidden_rows))
        given.refuse(hidden, "The row is hidden. Show it, or clear the filter, to have it checked.")
    for index in _name_columns(source, given):
        struck = [getattr(cell, "fault", "") == STRUCK for cell in source.cells.iloc[first:, index]]
        given.refuse(np.array(struck, dtype=bool) & given.usable, "The row's name is struck through.")


def _judge_ragged_rows(cells: pd.DataFrame, surplus: np.ndarray, given: Inputs) -> None:
    """Refuse or doubt the rows of a CSV file in which a stray or missing separator may have shifted the cells.

    `surplus` says how many more cells each row has than the headings.
    """
    named = max(index for index, heading in enumerate(cells.columns) if tidy(heading))
    if named + 1 < cells.shape[1]:
        beyond = np.array([any(map(tidy, row)) for row in cells.iloc[:, named + 1 :].to_numpy()], dtype=bool)
        given.errors[beyond] = ""  # its other errors follow from this one
        given.refuse(
            beyond, "The row has more cells than headings. Look for a stray separator or decimal comma."
        )
    if surplus.any():
        last_input = max(column.index for column in given.columns.values())
        cut_short = cells.iloc[:, last_input].isna().to_numpy()
        ragged = cut_short | ((surplus > 0) & (np.ptp(surplus) > 0))
        given.doubt(
            ragged, "the row has more or fewer separators than the headings, so its cells may have shifted"
        )


def _columns(
    source: Table, vocabulary: Vocabulary, renames: Mapping[str, str]
) -> tuple[dict[str, Column], set[int]]:
    """Find each input's column. Also returns the indices of the columns that the user named or told us to pass over.

    Raises one `InputError` that names every heading that is in doubt.
    """
    headings = list(source.cells.columns)
    columns, spoken_for, questions = locate(headings, vocabulary, renames)
    for name, column in list(columns.items()):
        faults = []
        unseen = getattr(headings[column.index], "fault", "")
        if (unseen or column.index in source.hidden_columns) and column.index not in spoken_for:
            faults.append(
                f"The column {column.heading!r} would be {name}, but {unseen or 'it is hidden'}. "
                f"To use it all the same, give --column '{column.heading}={name}'."
            )
        field = vocabulary.fields[name]
        if wrong_unit := _units_around.unit_fault(column, name, field.var.unit, column.unit):
            faults.append(wrong_unit)
        if faults and _later_inputs.may_be_users_own(column, field):
            del columns[name]  # it is then reported as any other unused column is
        else:
            questions += faults
    if not questions:
        return columns, spoken_for
    settled = spoken_for | {column.index for column in columns.values()}
    for heading in (tidy(heading) for index, heading in enumerate(headings) if index not in settled):
        if name := _unused.may_be(heading, columns, vocabulary):
            questions.append(f"Also, {_unused.question(heading, name)}.")
    raise InputError("\n".join(questions))


def _words_under_headings(below: list[list[Any]], headings: list[str]) -> list[str]:
    """Whatever the rows that belong to the headings hold, other than units."""
    return [
        f"{text} (under {heading})" if heading else text
        for row in below
        for heading, text in zip(headings, map(tidy, row), strict=True)
        if not is_blank(text) and text != heading and not _unit_words.is_unit(text)
    ]


def _read_input(name: str, column: Column, cells: np.ndarray, mark: str, given: Inputs) -> None:
    """Read one input's column into `given`, with `mark` as the decimal mark."""
    field = given.fields[name]
    if _later_inputs.may_be_users_own(column, field):
        cells = _later_inputs.without_unreadable(name, column, cells, mark, given)
    given.read(name, column, cells, mark)
    if field.required and field.var.unit == "kip":
        given.doubt(given.values[name] == 0, f"{name} is zero, as a formula gives for an empty cell")
    if column.by_capitals:
        text = f"{column.heading!r} is read as {name} ({field.var.meaning}), like the other capitals"
        given.caution(f"capital_{name}", text, np.ones(given.rows, dtype=bool))


def _described(name: str, column: Column, given: Inputs) -> str:
    """How a column was read, as in "Width → b [in]"."""
    heading = " ".join(column.heading.split())
    unit = "count of bars, or in²" if column.counts else unit_text(given.unit_of(name))
    return f"{heading} → {name} [{unit}]" if unit else f"{heading} → {name}"


class _OtherColumns(NamedTuple):
    """What the columns that hold no input add to the account of a table."""

    #: The headings to report as not used.
    unused: list[str]
    #: Sentences that stand beside the table.
    side_notes: list[str]
    #: Headings with nothing under them, which may be notes.
    lone_headings: list[str]


def _judge_other_columns(
    headings: list[str],
    arrays: list[np.ndarray],
    given: Inputs,
    *,
    rows_around: list[list[Any]],
    spoken_for: set[int],
    vocabulary: Vocabulary,
    mark: str,
) -> _OtherColumns:
    """Quote the columns that hold no input, and doubt the rows of `given` in which one of them may matter.

    `arrays` holds each column's cells, and `rows_around` the rows next to the headings, which may give units. A column
    that the user has `spoken_for` raises no doubt by its heading.
    """
    found = _OtherColumns(unused=[], side_notes=[], lone_headings=[])
    input_places = {column.index for column in given.columns.values()}
    for index, (heading, cells) in enumerate(zip(headings, arrays, strict=True)):
        if index in input_places:
            continue
        are_names = bool(_LABEL.fullmatch(heading))
        are_marks = index == 0 and all(_MARK.fullmatch(tidy(cell)) for cell in cells[given.usable])
        _words_around.take_remarks(heading, cells, given, are_names=are_names or are_marks)
        if not are_names:
            around = [tidy(row[index]) for row in rows_around]
            _unused.compare(heading, around, cells, mark, given)
        if _unused.is_unheaded(heading):
            if index > 0:
                found.side_notes.extend(_words_around.notes_beside(cells))
            if index not in spoken_for:
                _unused.judge_unheaded(index, cells, given)
        if index not in spoken_for:
            _unused.judge_heading(heading, cells, vocabulary, given)
            if not are_names:
                found.unused.append(heading or "a column with no heading")
        if all(map(is_blank, cells)):
            found.lone_headings.append(heading)
            if len(heading.split()) > 2:
                found.side_notes.append(heading)
    return found


def understand(
    source: Table, fields: Fields, *, renames: Mapping[str, str], decimal: str = "", bare: str = ""
) -> Understood:
    """Read the inputs in `fields` from a table, in kip, inch and ksi, with an account of all that was not read.

    `renames` gives headings to inputs, and `decimal` is the decimal mark. `bare` is "us" or "si" if the user has said
    what numbers with no unit are. Otherwise they are US, unless something in the table suggests another unit.
    """
    if decimal not in ("", ".", ","):
        raise InputError(f"decimal must be '.' or ',', not {decimal!r}.")
    check_size(columns=source.cells.shape[1])

    # Find each input's column, and its unit.
    vocabulary = Vocabulary(fields)
    headings = list(source.cells.columns)
    columns, spoken_for = _columns(source, vocabulary, renames)
    with_unit_in_heading = {name for name, column in columns.items() if column.unit}
    unit_rows, titles = _units_around.take_units(source, columns, vocabulary)
    first_member = len(unit_rows)

    # Read the numbers.
    cells = source.cells.iloc[first_member:]
    given = Inputs(fields, len(cells), bare)
    arrays = [cells.iloc[:, index].to_numpy() for index in range(len(headings))]
    input_arrays = [arrays[column.index] for column in columns.values()]
    mark = decimal or _notation.decimal_mark(input_arrays, source.likely_mark)
    for name, column in columns.items():
        _read_input(name, column, arrays[column.index], mark, given)

    # Judge the rows that are no members, and the columns that are no inputs.
    if source.surplus is not None:
        _judge_ragged_rows(cells, source.surplus[first_member:], given)
    totals, worded_rows = _sort_rows(cells, [headings, *unit_rows], vocabulary, given)
    heading_texts = [" ".join(tidy(heading).split()) for heading in headings]
    others = _judge_other_columns(
        heading_texts,
        arrays,
        given,
        rows_around=[*unit_rows, *source.above[-1:]],
        spoken_for=spoken_for,
        vocabulary=vocabulary,
        mark=mark,
    )

    # Heed the words around the numbers, and gather them to be quoted.
    row_notes = [*map(as_text, worded_rows), *totals]
    about_whole_file = [*source.notes, *titles, *others.lone_headings, *others.side_notes, *row_notes]
    for text in dict.fromkeys(about_whole_file):
        _words_around.heed(text, given)
    _words_around.heed_labels(source.above, unit_rows + worded_rows, given)
    comments = {(row - first_member, index): text for (row, index), text in source.comments.items()}
    general_comments = _words_around.take_comments(comments, heading_texts, given)
    notes = [
        *source.titles,
        *(f"{each.words} (beside {name} in its heading)" for name, each in columns.items() if each.words),
        *_words_under_headings(unit_rows, heading_texts),
        *general_comments,
        *others.side_notes,
        *row_notes,
        *source.notes,
        *source.elsewhere,
    ]
    _refuse_withdrawn_rows(source, first_member, given)
    _pass_on_cautions(source, first_member, given)

    # The table that we hand back has no row of units, so its headings must carry them.
    for name, column in columns.items():
        if column.unit and name not in with_unit_in_heading:
            headings[column.index] = f"{headings[column.index]} [{column.unit}]"
    return Understood(
        table=cells.set_axis(headings, axis=1),
        used=[_described(name, column, given) for name, column in columns.items()],
        inputs=given.finish(),
        unused=others.unused,
        notes=[note for note in dict.fromkeys(notes) if note],
    )
