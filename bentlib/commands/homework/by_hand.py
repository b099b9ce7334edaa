"""The marks that an instructor has entered in a copy of the gradebook, for answers that were left to them."""

import csv
import io
from collections.abc import Sequence
from pathlib import Path

from bentlib._errors import InputError
from bentlib.commands.homework import roster
from bentlib.commands.homework.sorting import Slot
from bentlib.files.text import inert, read_text

_MOST_BYTES = 10_000_000

#: The marks for one student's notebook, by the id of the question.
Entered = dict[str, float]


def headings(slot: Slot) -> list[str]:
    """Return the gradebook's heading for each question of a student's notebook, such as "ledge 3"."""
    return [f"{slot.key.name} {number}" for number in range(1, len(slot.key.questions) + 1)]


def _mark_columns(slots: Sequence[Slot]) -> list[str]:
    """List the gradebook's heading for every question of the whole class's notebooks, each once and in order.

    A gradebook that the instructor hands back must have all of them, however each question was marked.
    """
    columns: list[str] = []
    for slot in slots:
        columns += [heading for heading in headings(slot) if heading not in columns]
    return columns


def _ids(cells: dict[str, str], id_columns: list[str]) -> tuple[str, ...]:
    """Pick the `cells` that identify a student, and spell them as the gradebook does, so that they can be compared."""
    return tuple(inert(cells.get(column, "")) for column in id_columns)


def _rows(path: Path, needed: list[str]) -> list[dict[str, str]]:
    """Read the rows of a gradebook that are not empty, or raise InputError if it lacks a `needed` column.

    A spreadsheet may have saved it with semicolons or tabs in place of commas.
    """
    if not path.is_file():
        raise InputError(f"There is no gradebook at {path}.")
    text = read_text(path, _MOST_BYTES)
    for separator in ",;\t":
        table = csv.DictReader(io.StringIO(text, newline=""), delimiter=separator, restval="")
        if set(needed) <= set(table.fieldnames or []):
            return [row for row in table if any(row.values())]
    raise InputError(f"{path} is not this homework's gradebook, which has the columns {', '.join(needed)}.")


def _parse_mark(text: str, points: float, *, called: str) -> float:
    """Read a mark that an instructor typed. Unless it is from 0 to `points`, InputError refers to it as `called`."""
    refusal = InputError(f"{called} must be a number from 0 to {points:g}, and not {text!r}.")
    try:
        mark = float(text.replace(",", "."))
    except ValueError:
        raise refusal from None
    if not 0 <= mark <= points:
        raise refusal
    return mark


def _marks_in(row: dict[str, str], slot: Slot, path: Path) -> Entered:
    """Read the marks for one notebook from its student's `row` of the gradebook at `path`. Blanks are left out."""
    marks = {}
    for heading, question in zip(headings(slot), slot.key.questions, strict=True):
        text = row.get(heading, "").strip()
        if text:
            called = f"{path}: the mark of {slot.student.title} for {heading}"
            marks[question.id] = _parse_mark(text, question.points, called=called)
    return marks


def read(path: Path, slots: Sequence[Slot]) -> dict[Slot, Entered]:
    """Read the gradebook at `path`, and return the marks that it has for each notebook that a student was set.

    Its totals are not read, and a student who has no row gets no entry. A row for somebody who is not in the class, a
    second row for anyone, or a mark that the question cannot earn is an InputError.
    """
    id_columns = roster.id_headings([slot.student for slot in slots])
    slots_by_id: dict[tuple[str, ...], list[Slot]] = {}
    for slot in slots:
        ids = _ids(slot.student.columns, id_columns)
        slots_by_id.setdefault(ids, []).append(slot)

    entered: dict[Slot, Entered] = {}
    for row in _rows(path, id_columns + _mark_columns(slots)):
        ids = _ids(row, id_columns)
        whom = ", ".join(filter(None, ids))
        if ids not in slots_by_id:
            raise InputError(f"{path}: {whom!r} is nobody in the class. Has a spreadsheet changed an id?")
        for slot in slots_by_id[ids]:
            if slot in entered:
                raise InputError(f"{path} has two rows for {whom!r}.")
            entered[slot] = _marks_in(row, slot, path)
    return entered
