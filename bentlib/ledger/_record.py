"""One chapter's record of the numbers that it checks."""

import json
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import astuple, replace
from types import SimpleNamespace
from typing import Any, TypeVar

from bentlib._errors import ReproductionError
from bentlib.ledger import _verdicts, printed, standings
from bentlib.ledger._basis import BasisFinder
from bentlib.ledger._calculation import CheckRun
from bentlib.ledger._declarations import marked_by_construction, with_declared_basis
from bentlib.ledger._inputs import InputTrials
from bentlib.ledger._judging import RowJudge
from bentlib.ledger._ranges import AssumedRanges, ranges_in_words
from bentlib.ledger._workings import workings_of
from bentlib.ledger.explanation import WHAT_IF
from bentlib.ledger.parameters import declared, refuse_misspelt, resolve
from bentlib.ledger.printed import Cell
from bentlib.ledger.revisions import ChapterRevision
from bentlib.ledger.rows import MIME, Row
from bentlib.ledger.working import Working, packed

_Function = TypeVar("_Function", bound=Callable[..., Any])


class Ledger:
    """One chapter's record of the printed numbers that it recomputes, each with its verdict.

    `chapter` is the chapter's name in `data/`, such as "browzin". The other keywords are the notebook's parameters,
    as bare numbers in kip, inch and ksi or as text with a unit. They are checked, and kept in `parameters`.
    With any parameter away from its published value the run is a what-if, and a result that the change
    moves is shown but not compared with the print.

    `edition` is the revision of the ledger that the chapter was written for; the keyword keeps its released name.
    A chapter of the current revision fails on a row that has moved. Any other runs to its end, and says which rows
    have moved since. The default is the first revision, so a new chapter must name the current one.
    """

    def __init__(self, chapter: str, *, edition: int = 1, **parameters: Any) -> None:
        self._chapter = chapter
        self._revision = ChapterRevision(edition)

        published = resolve(chapter, {})
        refuse_misspelt(list(published))
        self._declared = declared(chapter)
        self._given = resolve(chapter, parameters)
        self.parameters = SimpleNamespace(**self._given)
        changed = {name: value for name, value in self._given.items() if value != published[name]}

        changed_from = {name: published[name] for name in changed}
        self._judge = RowJudge(chapter, self._revision, changed_from)
        self._basis_finder = BasisFinder()
        self._rows: dict[Cell, Row] = {}
        self._workings: dict[str, Working] = {}  # by the row's id
        self._shared_notes: dict[str, str] = {}  # by check, the note that all its rows share
        if changed:
            _verdicts.announce_what_if(changed, published)

    def check(
        self,
        target: str,
        inferred: str = "",
        note: str = "",
        *,
        by_construction: Collection[str] = (),
        ranges: Mapping[str, tuple[float, float, str]] | None = None,
        basis: str | Mapping[str, Collection[str]] = "inputs",
    ) -> Callable[[_Function], _Function]:
        """Decorate a calculation, to run it now and compare its results with the file `target` ("study/table").

        The function's arguments name files of the same study (`table1`, `text`) or notebook parameters,
        and it is called with them. For a table it returns `{column: Series or dict by row}`, or a
        DataFrame; for prose, `{key: value}`. Results are in kip, inch and ksi. The function is given back unchanged.

        - `inferred` says which input had to be assumed or worked back from print, if any did. A result is also
          inferred if it would not agree when it starts from our value of a printed input that differs.
        - `note` is shown with every result.
        - `by_construction` names the results that cannot fail, because an input was worked back from them or fitted
          to them: by key, row, column or "row:column".
        - `ranges` gives the plausible `(low, high, unit)` of each assumed input, which is a parameter or an argument
          with a default. Each result then says what that range gives.
        - `basis` says how much an agreement shows. From the strongest, a result comes from the study's "inputs", comes
          from a "printed" result, is a "tally" such as a count or a conversion, or is a "repeat" of another. It is
          derived from the working, and this can only weaken it: give "tally" for every result, or
          `{"tally": [...], "repeat": [...]}` for those named.

        In a chapter of the current revision, a difference that `data/differences` lacks, or lists with other values,
        raises `ReproductionError`. Any other chapter shows a notice, and runs on.
        """
        plausible = ranges or {}
        sentences = (inferred, note, ranges_in_words(plausible))
        shared_note = " ".join(sentence for sentence in sentences if sentence)
        is_inferred = bool(inferred)

        def run_and_record(function: _Function) -> _Function:
            """Run the check and its trials, keep and show its rows, and give the function back."""
            with self._revision.skipping_if_outdated(function.__name__):
                run = CheckRun(function, target, self._given)
                assumed = AssumedRanges(run, plausible)
                trials = InputTrials(run, assumed, self._declared)

                rows = self._judge.rows(run, trials.rounding, note=shared_note, is_inferred=is_inferred)
                rows = marked_by_construction(rows, by_construction)
                rows = assumed.marked(rows, trials.rounding)

                for cell, working in workings_of(run, trials).items():
                    self._workings[cell.id] = working
                    derived_basis = self._basis_finder.basis_of(cell, working, run, is_inferred)
                    rows[cell] = replace(rows[cell], basis=derived_basis)
                rows = with_declared_basis(rows, basis)

                self._keep_and_show(rows, shared_note)
            return function

        return run_and_record

    def unavailable(self, target: str, keys: Iterable[str], note: str, rows: Iterable[str] = ()) -> None:
        """Record printed values in the file `target` ("study/table") that cannot be computed.

        `keys` are keys of a prose file or columns of a table; `rows` narrows a table to some of its rows.
        `note` names the figure or chapter that the values would need.
        """
        with self._revision.skipping_if_outdated(target):
            cells = _derived_cells(target, keys, only_rows=set(rows))
            first = cells[0]
            check = f"unavailable_{first.row}_{first.column or first.row}"
            recorded = {}
            for cell in cells:
                row = self._judge.blank_row(cell, check=check, note=note)
                recorded[cell] = replace(row, verdict="unavailable")
            self._keep_and_show(recorded, note)

    def close(self) -> None:
        """Make sure that none of the chapter's printed values was passed over, and show its counts.

        The rows are stored in this output of the notebook, where `collect` finds them. A printed value that nothing
        checked, a listed difference that no check found, or a conclusion whose rows have another verdict now,
        raises `ReproductionError`.
        """
        unchecked = [cell.id for cell in printed.derived(self._chapter) if cell not in self._rows]
        self._revision.report("Printed values that nothing checks:", unchecked)

        every_row = list(self._rows.values())
        accounted_for = {row.id for row in every_row if row.verdict in ("differs", WHAT_IF)}
        not_found = sorted(self._judge.listed.keys() - accounted_for)
        self._revision.report("Listed differences that no check found:", not_found)

        compared = [row for row in every_row if row.verdict != WHAT_IF]
        outdated = standings.outdated({row.id: row.verdict for row in compared})
        self._revision.report("Standings in data/conclusions whose rows have moved:", outdated)

        lines = [json.dumps(astuple(row), ensure_ascii=False) for row in compared]
        workings = {row.id: self._workings[row.id] for row in compared if row.id in self._workings}
        record = {"rows": lines} | packed(workings)
        _verdicts.show_total(every_row, {MIME: record})

    def _keep_and_show(self, rows: dict[Cell, Row], shared_note: str) -> None:
        """Add one check's rows to the chapter's, and show them. `shared_note` is the note that all of them carry.

        The same check may run again, but a value that another has already checked raises `ReproductionError`.
        """
        for cell, row in rows.items():
            earlier = self._rows.get(cell)
            if earlier is not None and earlier.check != row.check:
                raise ReproductionError(f"{cell.id} is already checked by {earlier.check}.")
        for cell, row in rows.items():
            self._rows[cell] = row
            self._shared_notes[row.check] = shared_note
        _verdicts.show_check(list(rows), self._rows, self._workings, self._shared_notes)


def _derived_cells(target: str, keys: Iterable[str], only_rows: Collection[str]) -> list[Cell]:
    """The derived cells in the file `target` that have one of `keys` as their column, or as their key in the prose.

    `only_rows` narrows a table to some of its rows, unless it is empty. A key with no such cell is an error.
    """
    derived = printed.read(target).derived_cells
    if only_rows:
        derived = [cell for cell in derived if cell.row in only_rows]
    cells = []
    for key in keys:
        under_key = [cell for cell in derived if (cell.column or cell.row) == key]
        if not under_key:
            raise ReproductionError(f"{target}: {key!r} is not a derived value in that file.")
        cells += under_key
    return cells
