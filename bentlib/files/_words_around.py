"""What a table holds besides its inputs: titles, notes, remarks and comments.

We quote all of it. We act only on a unit that it declares, and on the few phrases of `_meanings`.
"""

import re
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from bentlib.files import _meanings, _unit_words
from bentlib.files._cells import is_blank, quoted, tidy
from bentlib.files.inputs import Inputs

_MOST_NOTES = 200
_MOST_WORDS_IN_NAME = 2  # longer text is a sentence
_LONGEST_EXCERPT = 80  # characters of the user's words, in a message
_ROWS_OF_GROUP_HEADINGS = 2
_LETTER = re.compile(r"[^\W\d_eE]|[%?]")  # without the e of 1e3


def _check_unit(text: str, rows: np.ndarray | None, name: str, given: Inputs, *, beside: bool) -> None:
    """Act on the cells of the input `name` that give no unit, if `text` declares another unit than we read them in.

    `rows` is a mask of the rows in which the text stands, or None if it concerns the whole file.

    If the column has no unit, the rows are refused, or only kept from being OK if the user has said what bare numbers
    are. A column's unit overrules the text, except that a row's own text keeps it from being OK in three cases: the
    text is `beside` this input alone, it opens with the input's name, or the column's unit came from --column.
    """
    column = given.columns[name]
    base_unit = given.fields[name].var.unit
    if not _unit_words.contradicts(text, base_unit, given.unit_of(name), beside=beside):
        return
    reason = f"{name} has no unit, and {text[:_LONGEST_EXCERPT]!r} speaks of one"
    if rows is None:
        if not column.unit:
            given.refuse_or_doubt_bare(name, f"{reason}: {column.unit_remedy(name)}")
        return
    reason += ": write the unit after its number"
    if not column.unit:
        given.refuse_or_doubt_bare(name, reason, rows)
    elif beside or column.unit_from_user or text.startswith(f"{name} "):
        is_bare = ~np.isnan(given.cells[name].bare)
        given.doubt(rows & is_bare, reason)


def _doubt_meaning(text: str, rows: np.ndarray | None, name: str, given: Inputs) -> None:
    """Keep the rows that give the input `name` from being OK, because `text` calls it something else.

    `rows` is a mask of the rows in which the text stands, or None if it concerns the whole file. In that case, a user
    who names the column with --column has settled the matter.
    """
    column = given.columns[name]
    has_value = ~np.isnan(given.values[name])
    doubt = f"{text[:_LONGEST_EXCERPT]!r}, so {column.heading!r} may not be {name} ({given.fields[name].var.meaning})"
    if rows is not None:
        given.doubt(has_value & rows, f"the row says {doubt}: mend the value or those words")
    elif not column.named_by_user:
        given.doubt(has_value, f"the file says {doubt}: give --column '{column.heading}={name}' if it is")


def check_words(text: str, given: Inputs, *, rows: np.ndarray | None = None, about: str = "") -> None:
    """Act on a title, note, remark or comment that gives an input another unit or another meaning.

    Another unit may refuse a row, as `_check_unit` describes. Another meaning only keeps it from being OK.

    `rows` is a mask of the rows in which the `text` stands, or None if it concerns the whole file. `about` names the
    one input that it concerns, or is empty if it may concern any.
    """
    names = [about] if about else list(given.columns)
    for name in names:
        _check_unit(text, rows, name, given, beside=bool(about))
        if _meanings.says_otherwise(text, name, given.fields[name], beside=bool(about)):
            _doubt_meaning(text, rows, name, given)


def take_remarks(heading: str, cells: np.ndarray, given: Inputs, *, are_names: bool) -> None:
    """Quote the words in an unused column beside their rows, and check them against the inputs.

    A remark that declares another unit, such as "all in mm", may refuse its row. One that calls an input something
    else keeps the row from being OK. If the cells `are_names` of the members, they are checked but not quoted.
    """
    if cells.dtype.kind in "fiu" or not _LETTER.search("".join(set(map(str, cells)))):
        return
    # Each distinct remark is judged once. `codes` gives each row's index among them.
    texts = np.array(["" if is_blank(cell) else str(cell) for cell in cells], object)
    codes, remarks = pd.factorize(texts)
    if not are_names:
        opening = f"{heading}: " if heading else ""
        quotes = [opening + quoted(remark.strip()) if _LETTER.search(remark) else "" for remark in remarks]
        given.quote(slice(None), np.array(quotes, object)[codes])
    for code, remark in enumerate(map(tidy, remarks)):
        if _misnames_an_input(remark, given) or _unit_words.declared(remark):
            check_words(remark, given, rows=codes == code)


def _misnames_an_input(remark: str, given: Inputs) -> bool:
    """Whether a remark says that any of the table's inputs is something else, as "Vu is unfactored" does."""
    if not _meanings.ANY_PHRASE.search(remark):  # the usual case, and quick to find
        return False
    return any(
        _meanings.says_otherwise(remark, name, given.fields[name], beside=False) for name in given.columns
    )


def is_sentence(text: str) -> bool:
    """Whether text has too many words to be a mere name or heading."""
    return len(text.split()) > _MOST_WORDS_IN_NAME


def notes_beside(cells: np.ndarray) -> list[str]:
    """The first distinct sentences in a column with no heading, which are taken as notes on the whole table."""
    distinct = dict.fromkeys(map(tidy, cells))
    return [text for text in distinct if is_sentence(text)][:_MOST_NOTES]


def take_comments(comments: dict[tuple[int, int], str], headings: list[str], given: Inputs) -> list[str]:
    """Quote each comment beside its row. One that contradicts an input may refuse rows, or keep them from being OK.

    `comments` is keyed by row and column. Row 0 is the first of `given`, so the headings have negative rows, and
    column -1 is outside the table. Returns the comments on no member's row, which concern the whole file.
    """
    input_at = {column.index: name for name, column in given.columns.items()}
    general = []
    for (row, index), text in comments.items():
        where = f"comment on {headings[index]}" if index >= 0 and headings[index] else "comment"
        is_on_no_member = row < 0 or any(rows[row] for rows in given.passed_over.values())
        if is_on_no_member:
            general.append(f"{text} ({where})")
            check_words(text, given, about=input_at.get(index, ""))
        else:
            given.quote(slice(row, row + 1), np.array([f"{where}: {quoted(text)}"], object))
            check_words(text, given, rows=np.arange(given.rows) == row, about=input_at.get(index, ""))
    return general


def _group_headings(rows: Sequence[Sequence[Any]], index: int) -> Iterator[str]:
    """Yield, for each of the `rows`, the text in the column at `index`, or else the nearest text to the left of it.

    A heading that was merged over several columns stands over only the first, once it is saved as CSV. Text in the
    table's first column is left out, since it is a title.
    """
    for row in rows:
        leftward = [tidy(cell) for cell in row[index:0:-1]]
        title = tidy(row[0])
        yield next((text for text in leftward if text and text != title), "")


def check_labels(above: Sequence[Sequence[Any]], below: Sequence[Sequence[Any]], given: Inputs) -> None:
    """Check each input against the words in its heading, and in the rows `above` and `below` that.

    Another meaning in any of them keeps the rows from being OK. Another unit, in the heading or below it, may refuse
    them. The units above the headings are left to `_units_around`.
    """
    for name, column in given.columns.items():
        field = given.fields[name]
        if column.named_by_user or column.unknown_label:
            _check_unit(column.heading, None, name, given, beside=True)
        if _meanings.misnames(column.unknown_label, field):
            _doubt_meaning(column.unknown_label, None, name, given)
        for text in _group_headings(above[-_ROWS_OF_GROUP_HEADINGS:], column.index):
            if _meanings.says_otherwise(text, name, field, beside=True):
                _doubt_meaning(text, None, name, given)
        if column.index > 0:  # words in the first column are a note on the whole table
            for text in dict.fromkeys(tidy(row[column.index]) for row in below):
                check_words(text, given, about=name)
