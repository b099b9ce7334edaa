"""Give each result of a check its verdict, and hold the differences to those that `data/differences` lists."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from bentlib._errors import ReproductionError
from bentlib.ledger import _agreement, differences
from bentlib.ledger._agreement import digits, same_digits
from bentlib.ledger._calculation import CheckRun
from bentlib.ledger.differences import Difference
from bentlib.ledger.explanation import WHAT_IF
from bentlib.ledger.printed import Cell
from bentlib.ledger.revisions import ChapterRevision
from bentlib.ledger.rows import WIDE, Row

_FED_BACK = "It agrees only if it starts from a printed result that we compute differently."
#: What a row says if it differs and the list does not explain it. Only a chapter of another revision shows this.
_UNLISTED = Difference(
    id="",
    printed="",
    computed="",
    changes_conclusion="",
    note="It has moved since this chapter was written.",
)


@dataclass(frozen=True)
class _Recomputed:
    """Our value for one printed number. Every field is in the printed unit."""

    value: float
    #: The value when our own numbers replace those of its printed inputs that differ.
    from_our_values: float
    #: How far the rounding of the printed inputs can move the value.
    rounding: float


class RowJudge:
    """Makes the ledger rows of one chapter, and gives each its verdict.

    `changed_from` holds the published value of each parameter that this run has changed, by name.
    """

    def __init__(self, chapter: str, revision: ChapterRevision, changed_from: Mapping[str, Any]) -> None:
        self._chapter = chapter
        self._revision = revision
        self._changed_from = changed_from
        #: The chapter's known differences, by id.
        self.listed = differences.of_chapter(chapter)
        #: Our value for each printed one that differs in any chapter, by id and in the printed unit.
        self._our_values = {id: float(each.computed) for id, each in differences.every().items()}

    def blank_row(self, cell: Cell, check: str, note: str) -> Row:
        """The ledger row of a printed value, as yet with no computed value and no verdict.

        `check` is the name of the function that checks it. A cell of another chapter raises `ReproductionError`.
        """
        if cell.chapter != self._chapter:
            raise ReproductionError(f"{cell.id} belongs to the chapter {cell.chapter!r}.")
        return Row(
            study=cell.study,
            where=cell.where,
            item=cell.item,
            printed=cell.text,
            computed="",
            unit=cell.unit,
            tolerance="",
            verdict="",
            note=note,
            changes_conclusion="",
            chapter=self._chapter,
            check=check,
            reading=_agreement.claim_as_tested(cell),
            id=cell.id,
        )

    def rows(self, run: CheckRun, rounding: np.ndarray, note: str, is_inferred: bool) -> dict[Cell, Row]:
        """A ledger row with its verdict for each result of a check.

        `rounding` says how far rounded inputs can move each result, in kip, inch and ksi. `is_inferred` says whether
        the check had to assume an input. A row that contradicts the list of differences, or that has changed since the
        chapter was written, is reported: that raises `ReproductionError` in a chapter of the current revision. A result
        that a changed parameter moves is not compared, and has `WHAT_IF` for its verdict.
        """
        is_what_if = self._moved_by_parameters(run)
        from_our_values = run.results_from_our_values(self._our_values)
        rows = {}
        faults = []
        for index, cell in enumerate(run.cells):
            ours = _Recomputed(
                value=float(run.computed[index] / cell.unit_size),
                from_our_values=float(from_our_values[index] / cell.unit_size),
                rounding=float(rounding[index] / cell.unit_size),
            )
            row = self.blank_row(cell, check=run.function.__name__, note=note)
            row = replace(row, computed=digits(cell, ours.value))
            if is_what_if[index]:
                rows[cell] = replace(row, verdict=WHAT_IF, note="")
                continue
            if not cell.is_in_words:
                row = replace(row, tolerance=digits(cell, _agreement.tolerance(cell, ours.rounding)))
            agrees = _agreement.agrees(cell, ours.value, ours.rounding)
            fault = self._fault(cell, row, agrees)
            if agrees:
                rows[cell] = _agreeing(row, cell, ours, is_inferred)
            else:
                rows[cell] = _differing(row, _UNLISTED if fault else self.listed[cell.id])
            fault = self._revision.change_in(cell, rows[cell]) or fault
            if fault:
                faults.append(f"{cell.id} ({cell.where}: {cell.item}): {fault}")
        if self._revision.is_current:
            heading = f"Ledger rows that data/differences/{self._chapter}.csv does not account for:"
        else:
            heading = "These rows have moved:"
        self._revision.report(heading, faults)
        return rows

    def _moved_by_parameters(self, run: CheckRun) -> np.ndarray:
        """For each result of a check, whether it would be another number with the published parameters."""
        published = {name: value for name, value in self._changed_from.items() if name in run.parameters}
        if not published:
            return np.zeros(len(run.cells), dtype=bool)
        return run.moves(published) != 0

    def _fault(self, cell: Cell, row: Row, agrees: bool) -> str:
        """A phrase that says how a row contradicts the chapter's list of differences, or has no number.

        It is empty if the row agrees and is not listed, or differs just as it is listed.
        """
        if not np.isfinite(float(row.computed)):
            return "the calculation gave no number"
        numbers = f"printed {row.printed}, computed {row.computed}, tolerance {row.tolerance or cell.reading}"
        listed = self.listed.get(cell.id)
        if listed is None:
            return "" if agrees else f"new difference: {numbers}"
        if agrees:
            return f"a listed difference has disappeared: {numbers}"
        if listed.printed != row.printed or not same_digits(cell, listed.computed, row.computed):
            return f"a listed difference ({listed.printed}, {listed.computed}) has moved: {numbers}"
        return ""


def _agreeing(row: Row, cell: Cell, ours: _Recomputed, is_inferred: bool) -> Row:
    """A copy of a row that agrees with the print, with its verdict and with a caveat if its tolerance is wide.

    The verdict is "inferred" if its check assumed an input, or if it agrees only by starting from a printed result
    that we compute differently. Otherwise it is "reproduced".
    """
    if _agreement.is_wide(cell, ours.rounding):
        row = replace(row, caveat=WIDE)
    if not _agreement.agrees(cell, ours.from_our_values, ours.rounding):
        return replace(row, verdict="inferred", note=f"{_FED_BACK} {row.note}".strip())
    return replace(row, verdict="inferred" if is_inferred else "reproduced")


def _differing(row: Row, difference: Difference) -> Row:
    """A copy of a row with the verdict "differs", and with what `data/differences` says of that difference."""
    return replace(
        row,
        verdict="differs",
        note=f"{difference.note} {row.note}".strip(),
        changes_conclusion=difference.changes_conclusion,
        cause=difference.cause,
        follows=difference.follows,
        misleads=difference.misleads,
    )
