"""The ledger's revisions. A chapter names the one that it was written for, so that a copy outlives our corrections.

A chapter gives its revision as `edition=`, and each revision's rows are kept in `data/editions.csv`. Those two names
were released, so they stay.
"""

import csv
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from bentlib import _paths
from bentlib._errors import InputError, ReproductionError
from bentlib.ledger import _verdicts
from bentlib.ledger._agreement import same_digits
from bentlib.ledger.printed import Cell
from bentlib.ledger.rows import Row

#: Raise this, here and in each chapter, with the first change to a row after a release.
CURRENT = 4


class RecordedRow(NamedTuple):
    """The numbers and verdict that one ledger row had in some revision, as text."""

    printed: str
    computed: str
    verdict: str

    def __str__(self) -> str:
        return f"printed {self.printed}, computed {self.computed or 'nothing'}, {self.verdict}"


def recorded_rows(revision: int) -> dict[str, RecordedRow]:
    """Every row as it stood in a revision, by id.

    The file has a line for each time that a row changed, so a later line replaces an earlier one. It is read from
    the installed package, because a user's own copy of `data/` knows nothing of later corrections.
    """
    rows = {}
    with (_paths.DATA / "editions.csv").open(encoding="utf-8", newline="") as file:
        for line in csv.DictReader(file):
            if int(line["edition"]) <= revision:
                rows[line["id"]] = RecordedRow(line["printed"], line["computed"], line["verdict"])
    return rows


class ChapterRevision:
    """The revision that a running chapter was written for, which decides what a fault does.

    A chapter of the current revision fails. Any other tells its reader of the fault, and runs on.
    """

    def __init__(self, number: int) -> None:
        self.is_current = number == CURRENT
        self._as_written = {} if self.is_current else recorded_rows(number)

    def report(self, heading: str, faults: list[str]) -> None:
        """List some faults under a heading, if there are any.

        A chapter of the current revision raises them as a `ReproductionError`, and any other shows them as a notice.
        """
        if not faults:
            return
        if self.is_current:
            raise ReproductionError("\n  ".join([heading, *faults]))
        _verdicts.announce_moved(heading, faults)

    @contextmanager
    def skipping_if_outdated(self, check: str) -> Iterator[None]:
        """A context in which to run the check named `check`, which may no longer fit the data or the library.

        A chapter of the current revision lets the error through. Any other shows it as a notice, and runs on.
        """
        try:
            yield
        except (ReproductionError, InputError, LookupError, AttributeError) as error:
            if self.is_current:
                raise
            self.report("This check can no longer be made:", [f"{check}: {error}"])

    def change_in(self, cell: Cell, row: Row) -> str:
        """How a row has changed since the chapter was written, in words, for the notice that an older chapter shows.

        It is empty if the row has not changed or is new, and always for a chapter of the current revision.
        """
        then = self._as_written.get(cell.id)
        if then is None:
            return ""
        now = RecordedRow(row.printed, row.computed, row.verdict)
        has_same_print_and_verdict = then.printed == now.printed and then.verdict == now.verdict
        if has_same_print_and_verdict and same_digits(cell, then.computed, now.computed):
            return ""
        return f"was {then}; is now {now}"
