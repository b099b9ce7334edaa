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
from bentlib.files._cells import STRUCK, as_text, fault_of, is_blank, quoted, tidy
from bentlib.files._headings import Column, Vocabulary, locate
from bentlib.files.fields import Fields
from bentlib.files.inputs import Inputs
from bentlib.files.reading import Table, check_size

_SUM = r"(sub-?|grand )?totals?|sum|average|avg\.?|mean|Σ"
_TOTAL = re.compile(rf"^({_SUM}):?$", re.IGNORECASE | re.MULTILINE)
_SUMMARY = re.compile(rf"({_SUM}|max(imum)?|min(imum)?|count)(?!\w)", re.IGNORECASE)
_MEMBER_NAME = re.compile(r"[A-Za-z]+[ #-]*\d\S*")  # a member's name, such as "B2" or "Bent 14-N"
_WORD = re.compile(r"[^\W\d]{2}")
_HEADING_OF_NAMES = re.compile(r"id|name|mark|label|member", re.IGNORECASE)
_MOST_CELLS_IN_NOTE = 2  # such as a label and a sentence
_FEWEST_NEW_HEADINGS = 3  # a row that names so many inputs begins another table
_NAMES_SAMPLED = 1_000  # to learn what the members' names look like
_LONGEST_EXCERPT = 80  # characters of a row, in a message


@dataclass(frozen=True)
class Understood:
    """A table's inputs, with an account of how it was read.

    `table` is the user's own, with any row of units moved into its headings.
    """

    table: pd.DataFrame
    inputs: Inputs
    #: Each column that was used, as "heading → input [unit]".
    used: list[str]
    #: The headings of the columns that were not used.
    unused: list[str]
    #: The file's titles, notes, sub-headings and totals, which we do not interpret.
    notes: list[str]

    def quoted_notes(self, most: int) -> list[str]:
        """The first `most` notes, each in quotes, and then a count of any others."""
        quotes = [quoted(note) for note in self.notes[:most]]
        if len(self.notes) > most:
            quotes.append(f"and {len(self.notes) - most:,} more")
        return quotes


def _lower_case(row: list[Any]) -> list[str]:
    """A row's cells as tidy text in small letters, so that two rows can be compared."""
    return [tidy(cell).lower() for cell in row]


def _name_pattern(name: Any) -> str:
    """A member's name with each of its numbers as 0, so that "B2" and "B14" give the same pattern."""
    return re.sub(r"\d+", "0", tidy(name))


def _is_note(row: list[Any], name_patterns: set[str]) -> bool:
    """Whether a row that has no input is a note or a sub-heading, and not a member whose inputs are missing.

    A lone word that fits one of the members' `name_patterns`, as "Bent 7" fits "Bent 0", is taken for a member.
    """
    texts = {tidy(cell) for cell in row if not is_blank(cell)}
    if len(texts) > _MOST_CELLS_IN_NOTE or any(map(_units_around.NO_VALUE_YET.fullmatch, texts)):
        return False
    return any(_WORD.search(text) and _name_pattern(text) not in name_patterns for text in texts)


def _starts_another_table(row: list[Any], columns: dict[str, Column], vocabulary: Vocabulary) -> bool:
    """Whether a row among the members holds headings or units, as the start of a second table would."""
    headings = [text for text in set(map(tidy, row)) if vocabulary.identify(text)]
    under_inputs = [tidy(row[column.index]) for column in columns.values()]
    return len(headings) >= _FEWEST_NEW_HEADINGS or any(map(_unit_words.is_unit, under_inputs))


class _OtherRows(NamedTuple):
    """What the rows that are no members add to the account of a table."""

    #: The text of each total.
    totals: list[str]
    #: The cells of each row that holds words in place of inputs.
    worded: list[list[Any]]


def _pass_over_other_rows(
    cells: pd.DataFrame, heading_rows: list[list[Any]], vocabulary: Vocabulary, given: Inputs
) -> _OtherRows:
    """Mark in `given` the rows that are no members: totals, notes, and repeats of the `heading_rows`.

    If other headings or units appear part of the way down, every row from there on is refused. A member cannot be OK
    if the row under it has no name and only some inputs, since that may continue it.
    """
    readable = {name: ~np.isnan(given.values[name]) for name in given.columns}
    required = [readable[name] for name in given.columns if given.fields[name].required]
    is_member = np.all(required, axis=0)
    has_no_input = ~np.any(list(readable.values()), axis=0)
    names = cells.iloc[:, 0].to_numpy(dtype=object)
    if _TOTAL.search("\n".join(map(str, names))):  # one search spares most tables a test of every row
        is_member &= np.array([not _TOTAL.fullmatch(tidy(name)) for name in names])
    repeats = [_lower_case(row) for row in heading_rows]
    name_patterns = {_name_pattern(name) for name in names[is_member][:_NAMES_SAMPLED]}

    totals = []
    worded = []
    continues_below = np.zeros(given.rows, dtype=bool)
    other_indices = np.flatnonzero(~is_member).tolist()
    other_rows = cells[~is_member].to_numpy(object).tolist()
    for index, row in zip(other_indices, other_rows, strict=True):
        text = as_text(row)
        if _SUMMARY.match(text):
            given.pass_over(index, "a total")
            totals.append(text)
            continue
        if not has_no_input[index]:
            is_unnamed_after_named = index > 0 and not tidy(names[index]) and tidy(names[index - 1])
            if is_unnamed_after_named:
                continues_below[index - 1] = True
            filled = sum(not is_blank(cell) for cell in row)
            if filled > len(required) / 2:  # too full for a note
                continue
        if _lower_case(row) in repeats:
            given.pass_over(index, "the headings again")
        elif _starts_another_table(row, given.columns, vocabulary):
            excerpt = text[:_LONGEST_EXCERPT]
            reason = f"The table's headings or units change above this row, at {excerpt!r}. Split it there."
            given.errors[index:] = reason
            given.usable[index:] = False
            break
        elif has_no_input[index] and _is_note(row, name_patterns):
            given.pass_over(index, "a note")
            worded.append(row)
        elif _WORD.search(text):
            worded.append(row)  # it keeps its error, since it may be a member after all

    first_column_holds_names = all(column.index > 0 for column in given.columns.values())
    if first_column_holds_names:
        given.doubt(
            continues_below, "the next row has no name and only some inputs, so it may belong to this one"
        )
    return _OtherRows(totals=totals, worded=worded)


def _name_columns(source: Table, given: Inputs) -> list[int]:
    """The indices of the columns that may name the members: those before the inputs, and those headed like "id"."""
    first_input = min(column.index for column in given.columns.values())
    headings = enumerate(source.cells.columns)
    return [
        index
        for index, heading in headings
        if index < first_input or _HEADING_OF_NAMES.fullmatch(tidy(heading))
    ]


def _pass_on_cautions(source: Table, first_member: int, given: Inputs) -> None:
    """Warn each row whose name or inputs may not look on the screen as we read them.

    `first_member` is the row of `source` at which the members begin.
    """
    used = {column.index for column in given.columns.values()} | set(_name_columns(source, given))
    for cells in source.cautions:
        if cells.columns & used:
            rows = np.zeros(len(source.cells), dtype=bool)
            rows[cells.rows] = True
            given.caution(cells.caution.key, cells.caution.text, rows[first_member:])


def _refuse_withdrawn_rows(source: Table, first_member: int, given: Inputs) -> None:
    """Refuse each row that is hidden, or whose name is struck through, since it may be an old version of a member.

    `first_member` is the row of `source` at which the members begin.
    """
    if source.hidden_rows:
        hidden = np.isin(np.arange(given.rows) + first_member, list(source.hidden_rows))
        given.refuse(hidden, "The row is hidden. Show it, or clear the filter, to have it checked.")
    for index in _name_columns(source, given):
        struck = [fault_of(cell) == STRUCK for cell in source.cells.iloc[first_member:, index]]
        given.refuse(np.array(struck, dtype=bool) & given.usable, "The row's name is struck through.")


def _judge_ragged_rows(cells: pd.DataFrame, surplus: np.ndarray, given: Inputs) -> None:
    """Judge the rows of a CSV file in which a stray or missing separator may have shifted the cells.

    A row with a filled cell beyond the headings is refused. One that ends before the last input cannot be OK, nor can
    one that is longer than the headings, unless every row is as long.

    `surplus` says how many more cells each row has than the headings.
    """
    last_headed = max(index for index, heading in enumerate(cells.columns) if tidy(heading))
    unheaded = cells.iloc[:, last_headed + 1 :]
    if unheaded.shape[1]:
        beyond = np.array([any(map(tidy, row)) for row in unheaded.to_numpy()], dtype=bool)
        given.errors[beyond] = ""  # its other errors follow from this one
        given.refuse(
            beyond, "The row has more cells than headings. Look for a stray separator or decimal comma."
        )
    if surplus.any():
        last_input = max(column.index for column in given.columns.values())
        cut_short = cells.iloc[:, last_input].isna().to_numpy()
        lengths_differ = np.ptp(surplus) > 0  # a separator at the end of every row shifts nothing
        ragged = cut_short | ((surplus > 0) & lengths_differ)
        given.doubt(
            ragged, "the row has more or fewer separators than the headings, so its cells may have shifted"
        )


def _find_columns(
    source: Table, vocabulary: Vocabulary, renames: Mapping[str, str]
) -> tuple[dict[str, Column], set[int]]:
    """Find each input's column. Also returns the indices of the columns that the user's `renames` mention.

    Raises one `InputError` that names every missing input, and every column that is ambiguous, hidden, struck through
    or in a wrong unit. If the input was added after the first release, the last three only leave its column unused.
    """
    headings = list(source.cells.columns)
    columns, accounted_for, questions = locate(headings, vocabulary, renames)
    for name, column in list(columns.items()):
        faults = []
        obstacle = fault_of(headings[column.index])
        if not obstacle and column.index in source.hidden_columns:
            obstacle = "it is hidden"
        if obstacle and column.index not in accounted_for:
            faults.append(
                f"The column {column.heading!r} would be {name}, but {obstacle}. "
                f"To use it all the same, give --column '{column.heading}={name}'."
            )
        field = vocabulary.fields[name]
        wrong_unit = _units_around.unit_fault(column, name, field.var.unit, column.unit)
        if wrong_unit:
            faults.append(wrong_unit)
        if faults and _later_inputs.may_be_users_own(column, field):
            del columns[name]  # it is then reported as any other unused column is
        else:
            questions += faults
    if not questions:
        return columns, accounted_for
    settled = accounted_for | {column.index for column in columns.values()}
    unused = [tidy(heading) for index, heading in enumerate(headings) if index not in settled]
    for heading in unused:
        name = _unused.possible_input(heading, columns, vocabulary)
        if name:
            questions.append(f"Also, {_unused.question(heading, name)}.")
    raise InputError("\n".join(questions))


def _unknown_labels(columns: dict[str, Column]) -> list[str]:
    """A note for each heading that has words which we do not know beside its input's symbol."""
    return [
        f"{column.unknown_label} (beside {name} in its heading)"
        for name, column in columns.items()
        if column.unknown_label
    ]


def _words_under_headings(unit_rows: list[list[Any]], headings: list[str]) -> list[str]:
    """A note for each cell, in the rows of units under the headings, that holds something other than a unit."""
    notes = []
    for row in unit_rows:
        for heading, text in zip(headings, map(tidy, row), strict=True):
            if is_blank(text) or text == heading or _unit_words.is_unit(text):
                continue
            notes.append(f"{text} (under {heading})" if heading else text)
    return notes


def _read_input(name: str, column: Column, cells: np.ndarray, decimal_mark: str, given: Inputs) -> None:
    """Read the cells of the input `name` into `given`, and warn of a heading whose meaning we guessed.

    A row whose cell is unreadable is refused, except as `_later_inputs` allows. One whose required load is zero cannot
    be OK.
    """
    field = given.fields[name]
    if _later_inputs.may_be_users_own(column, field):
        cells = _later_inputs.without_unreadable(name, column, cells, decimal_mark, given)
    given.read(name, column, cells, decimal_mark)
    if field.required and field.var.unit == "kip":
        given.doubt(given.values[name] == 0, f"{name} is zero, as a formula gives for an empty cell")
    if column.by_capitals:
        text = f"{column.heading!r} is read as {name} ({field.var.meaning}), like the other capitals"
        given.caution(f"capital_{name}", text, np.ones(given.rows, dtype=bool))


def _describe_column(name: str, column: Column, given: Inputs) -> str:
    """Say how the column of the input `name` was read, as in "Width → b [in]"."""
    heading = " ".join(column.heading.split())
    unit = "count of bars, or in²" if column.counts_bars else unit_text(given.unit_of(name))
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
    all_cells: list[np.ndarray],
    given: Inputs,
    *,
    rows_around: list[list[Any]],
    accounted_for: set[int],
    vocabulary: Vocabulary,
    decimal_mark: str,
) -> _OtherColumns:
    """Quote the columns that hold no input, and judge the rows of `given` in which one of them may matter.

    Such a row is warned or kept from being OK, and may be refused if a remark declares another unit.

    `all_cells` holds each column's cells, and `rows_around` the rows next to the headings, which may give units.
    `accounted_for` has the indices of the columns that the user has mentioned, whose headings are not judged.
    """
    found = _OtherColumns(unused=[], side_notes=[], lone_headings=[])
    input_indices = {column.index for column in given.columns.values()}
    for index, (heading, cells) in enumerate(zip(headings, all_cells, strict=True)):
        if index in input_indices:
            continue
        are_names = bool(_HEADING_OF_NAMES.fullmatch(heading))
        look_like_names = index == 0 and all(
            _MEMBER_NAME.fullmatch(tidy(cell)) for cell in cells[given.usable]
        )
        _words_around.take_remarks(heading, cells, given, are_names=are_names or look_like_names)
        if not are_names:
            around = [tidy(row[index]) for row in rows_around]
            _unused.warn_of_worse_values(heading, around, cells, decimal_mark, given)
        if _unused.is_unheaded(heading):
            if index > 0:
                found.side_notes.extend(_words_around.notes_beside(cells))
            if index not in accounted_for:
                _unused.judge_unheaded(index, cells, given)
        if index not in accounted_for:
            _unused.judge_heading(heading, cells, vocabulary, given)
            if not are_names:
                found.unused.append(heading or "a column with no heading")
        if all(map(is_blank, cells)):
            found.lone_headings.append(heading)
            if _words_around.is_sentence(heading):
                found.side_notes.append(heading)
    return found


def _heading_texts(source: Table) -> list[str]:
    """The text of each of a table's headings, on one line."""
    return [" ".join(tidy(heading).split()) for heading in source.cells.columns]


def _take_words_around(
    source: Table,
    given: Inputs,
    *,
    unit_rows: list[list[Any]],
    titles: list[str],
    rows: _OtherRows,
    columns: _OtherColumns,
) -> list[str]:
    """Check the inputs against a table's titles, notes and comments, and return the notes to be quoted.

    Words that give an input another unit may refuse its rows. Another meaning keeps them from being OK.

    `unit_rows` are the rows under the headings that belong to them, and `titles` leave out the units that were given
    to columns. `rows` and `columns` tell what stands in the rows that are no members and the columns of no input.
    """
    headings = _heading_texts(source)
    row_notes = [*map(as_text, rows.worded), *rows.totals]
    about_whole_file = [*source.notes, *titles, *columns.lone_headings, *columns.side_notes, *row_notes]
    for text in dict.fromkeys(about_whole_file):
        _words_around.check_words(text, given)
    _words_around.check_labels(above=source.above, below=unit_rows + rows.worded, given=given)

    first_member = len(unit_rows)
    comments = {(row - first_member, index): text for (row, index), text in source.comments.items()}
    general_comments = _words_around.take_comments(comments, headings, given)
    notes = [
        *source.titles,
        *_unknown_labels(given.columns),
        *_words_under_headings(unit_rows, headings),
        *general_comments,
        *columns.side_notes,
        *row_notes,
        *source.notes,
        *source.elsewhere,
    ]
    return [note for note in dict.fromkeys(notes) if note]


def understand(
    source: Table, fields: Fields, *, renames: Mapping[str, str], decimal: str = "", bare: str = ""
) -> Understood:
    """Read the inputs in `fields` from a table, in kip, inch and ksi, with an account of all that was not read.

    `renames` gives headings to inputs, and `decimal` is the decimal mark. `bare` is "us" or "si" if the user has said
    what numbers with no unit are. Otherwise they are US, and if the table suggests another unit, their rows are
    refused or cannot be OK.

    A fault in the headings or their units raises an `InputError`. One in a row is kept in the result's `inputs`.
    """
    if decimal not in ("", ".", ","):
        raise InputError(f"decimal must be '.' or ',', not {decimal!r}.")
    check_size(columns=source.cells.shape[1])

    # Find each input's column, and its unit.
    vocabulary = Vocabulary(fields)
    headings = list(source.cells.columns)
    columns, accounted_for = _find_columns(source, vocabulary, renames)
    with_unit_in_heading = {name for name, column in columns.items() if column.unit}
    unit_rows, titles = _units_around.take_units(source, columns, vocabulary)
    first_member = len(unit_rows)

    # Read the numbers.
    cells = source.cells.iloc[first_member:]
    given = Inputs(fields, len(cells), bare)
    all_cells = [cells.iloc[:, index].to_numpy() for index in range(len(headings))]
    input_arrays = [all_cells[column.index] for column in columns.values()]
    decimal_mark = decimal or _notation.find_decimal_mark(input_arrays, source.likely_decimal_mark)
    for name, column in columns.items():
        _read_input(name, column, all_cells[column.index], decimal_mark, given)

    # Judge the rows that are no members, and the columns that are no inputs.
    if source.surplus is not None:
        _judge_ragged_rows(cells, source.surplus[first_member:], given)
    other_rows = _pass_over_other_rows(cells, [headings, *unit_rows], vocabulary, given)
    other_columns = _judge_other_columns(
        _heading_texts(source),
        all_cells,
        given,
        rows_around=[*unit_rows, *source.above[-1:]],
        accounted_for=accounted_for,
        vocabulary=vocabulary,
        decimal_mark=decimal_mark,
    )

    notes = _take_words_around(
        source, given, unit_rows=unit_rows, titles=titles, rows=other_rows, columns=other_columns
    )
    _refuse_withdrawn_rows(source, first_member, given)
    _pass_on_cautions(source, first_member, given)

    # The table that we hand back has no row of units, so its headings must carry them.
    for name, column in columns.items():
        if column.unit and name not in with_unit_in_heading:
            headings[column.index] = f"{headings[column.index]} [{column.unit}]"
    return Understood(
        table=cells.set_axis(headings, axis=1),
        used=[_describe_column(name, column, given) for name, column in columns.items()],
        inputs=given.finish(),
        unused=other_columns.unused,
        notes=notes,
    )
