"""The ledger: a chapter computes each number that a study derived, and records whether it agrees."""

import csv
import json
from collections.abc import Callable, Iterable
from dataclasses import astuple, replace
from pathlib import Path
from types import SimpleNamespace
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from bentlib import _agreement, _parameters, _paths, _printed, _rows, _verdicts
from bentlib._errors import InputError, ReproductionError
from bentlib._printed import Cell
from bentlib._rows import Row
from bentlib._sensitivity import Calculation

__all__ = ["Ledger", "collect", "expected"]

_FED_BACK = "It agrees only if it starts from a printed result that we compute differently."
_Function = TypeVar("_Function", bound=Callable[..., Any])


def _listed_differences(chapter: str) -> dict[str, dict[str, str]]:
    path = _paths.DATA / "differences" / f"{chapter}.csv"
    if not path.exists():
        return {}
    with path.open(encoding="utf-8-sig", newline="") as file:
        return {entry["id"]: entry for entry in csv.DictReader(file)}


def _our_values() -> dict[str, float]:
    """What we compute for each printed value that differs, in any chapter."""
    chapters = [path.stem for path in (_paths.DATA / "differences").glob("*.csv")]
    return {
        id: float(entry["computed"]) for name in chapters for id, entry in _listed_differences(name).items()
    }


def _digits(cell: Cell, value: float) -> str:
    """A computed value or tolerance, to two more digits than the print has."""
    decimals = 0 if cell.reading == "count" else cell.decimals + 2
    return f"{round(float(f'{value:.11g}'), decimals) + 0.0:.{decimals}f}"


class Ledger:
    """One chapter's record. It checks the notebook's parameters, and keeps them in `parameters`.

    With any parameter away from its published value the run is a what-if, and a result that the change
    moves is shown but not compared with the print.
    """

    def __init__(self, chapter: str, **parameters: Any) -> None:
        self._chapter = chapter
        self._published = _parameters.resolve(chapter, {})
        _parameters.refuse_misspelt(list(self._published))
        self._given = _parameters.resolve(chapter, parameters)
        self._changed = {name: value for name, value in self._given.items() if value != self._published[name]}
        self._listed, self._ours = _listed_differences(chapter), _our_values()
        self._rows: dict[Cell, Row] = {}
        self.parameters = SimpleNamespace(**self._given)
        if self._changed:
            _verdicts.announce_what_if(self._changed, self._published)

    def check(self, target: str, inferred: str = "", note: str = "") -> Callable[[_Function], _Function]:
        """Decorate a calculation, to run it now and compare its results with the file `target`.

        The function's arguments name files of the same study (`table1`, `text`) or notebook parameters,
        and it is called with them. For a table it returns `{column: Series or dict by row}`, or a
        DataFrame; for prose, `{key: value}`. Results are in kip, inch and ksi.

        `inferred` says which input had to be assumed or worked back from print, if any did. A result is also
        inferred if it would not agree with our value in place of a printed input that differs.
        A difference that `data/differences` does not list as it stands raises `ReproductionError`.
        """

        common = " ".join(filter(None, (inferred, note)))

        def run(function: _Function) -> _Function:
            calculation = Calculation(function, target, self._given)
            affected = np.zeros(len(calculation.cells))
            if changed := calculation.parameters.keys() & self._changed.keys():
                affected = calculation.shift({name: self._published[name] for name in changed})
            columns = (
                calculation.computed,
                calculation.corrected(self._ours),
                calculation.rounding(),
                affected,
            )
            rows, faults = {}, []
            for cell, computed, corrected, rounding, moved in zip(calculation.cells, *columns, strict=True):
                row = self._row(cell, function.__name__, common)
                row = replace(row, computed=_digits(cell, computed / cell.size))
                if moved != 0:
                    rows[cell] = replace(row, verdict=_verdicts.WHAT_IF, note="")
                    continue
                agrees, tolerance = _agreement.judge(cell, computed / cell.size, rounding / cell.size)
                row = replace(row, tolerance="" if tolerance is None else _digits(cell, tolerance))
                if fault := self._fault(cell, row, agrees):
                    faults.append(f"  {cell.id} ({cell.where}: {cell.item}): {fault}")
                elif agrees and not _agreement.judge(cell, corrected / cell.size, rounding / cell.size)[0]:
                    rows[cell] = replace(row, verdict="inferred", note=f"{_FED_BACK} {row.note}".strip())
                elif agrees:
                    rows[cell] = replace(row, verdict="inferred" if inferred else "reproduced")
                else:
                    entry = self._listed[cell.id]
                    reason, effect = f"{entry['note']} {row.note}".strip(), entry["changes_conclusion"]
                    rows[cell] = replace(row, verdict="differs", note=reason, changes_conclusion=effect)
            if faults:
                heading = f"Ledger rows that data/differences/{self._chapter}.csv does not account for:"
                raise ReproductionError("\n".join([heading, *faults]))
            self._record(rows, common)
            return function

        return run

    def unavailable(self, target: str, keys: Iterable[str], note: str, rows: Iterable[str] = ()) -> None:
        """Record printed values that cannot be computed, with the figure or chapter that they would need.

        `keys` are keys of a prose file or columns of a table; `rows` narrows a table to some of its rows.
        """
        chosen = set(rows)
        record: dict[Cell, Row] = {}
        for key in keys:
            found = [
                cell
                for cell in _printed.read(target).cells.values()
                if cell.chapter and (cell.column or cell.row) == key and (not chosen or cell.row in chosen)
            ]
            if not found:
                raise ReproductionError(f"{target}: {key!r} is not a derived value in that file.")
            name = f"unavailable_{found[0].row}_{key}"
            record |= {cell: replace(self._row(cell, name, note), verdict="unavailable") for cell in found}
        first = next(iter(record.values())).check
        self._record({cell: replace(row, check=first) for cell, row in record.items()}, note)

    def close(self) -> None:
        """Make sure that none of the chapter's printed values was passed over, and show its counts."""
        missed = [cell.id for cell in _printed.derived(self._chapter) if cell not in self._rows]
        if missed:
            raise ReproductionError("Printed values that nothing checks:\n  " + "\n  ".join(missed))
        judged = {
            cell.id for cell, row in self._rows.items() if row.verdict in ("differs", _verdicts.WHAT_IF)
        }
        if stale := sorted(self._listed.keys() - judged):
            raise ReproductionError("Listed differences that no check found:\n  " + "\n  ".join(stale))
        rows = [row for row in self._rows.values() if row.verdict != _verdicts.WHAT_IF]
        record = {_rows.MIME: {"rows": [json.dumps(astuple(row), ensure_ascii=False) for row in rows]}}
        _verdicts.show_total(list(self._rows.values()), record)

    def _row(self, cell: Cell, check: str, note: str) -> Row:
        if cell.chapter != self._chapter:
            raise ReproductionError(f"{cell.id} belongs to the chapter {cell.chapter!r}.")
        if cell.reading and cell.reading != "count":
            note = f"{note} Read as: {_agreement.READINGS[cell.reading][0]}.".strip()
        study = cell.file.partition("/")[0]
        return Row(
            study, cell.where, cell.item, cell.text, "", cell.unit, "", "", note, "", self._chapter, check
        )

    def _fault(self, cell: Cell, row: Row, agrees: bool) -> str:
        """What is wrong with a row, given the listed differences; empty if nothing is."""
        numbers = f"printed {row.printed}, computed {row.computed}, tolerance {row.tolerance or cell.reading}"
        if not np.isfinite(float(row.computed)):
            return "the calculation gave no number"
        entry = self._listed.get(cell.id)
        if entry is None:
            return "" if agrees else f"new difference: {numbers}"
        if agrees:
            return f"a listed difference has disappeared: {numbers}"
        slack = 0 if cell.reading == "count" else 1.5 * 10.0 ** -(cell.decimals + 2)
        if entry["printed"] != row.printed or abs(float(entry["computed"]) - float(row.computed)) > slack:
            return f"a listed difference ({entry['printed']}, {entry['computed']}) has moved: {numbers}"
        return ""

    def _record(self, rows: dict[Cell, Row], common: str) -> None:
        for cell, row in rows.items():
            if self._rows.get(cell, row).check != row.check:  # running the same cell again is fine
                raise ReproductionError(f"{cell.id} is already checked by {self._rows[cell].check}.")
        self._rows |= rows
        _verdicts.show_check(rows, common)


def collect(folder: str | Path = ".") -> pd.DataFrame:
    """The ledger rows stored in the executed chapters in `folder`, with their numbers as printed text."""
    rows = [row for path in _paths.chapters(Path(folder)).values() for row in _rows.stored(path)]
    if not rows:
        raise InputError(f"There is no executed chapter in {str(folder)!r}. Run and save the chapters first.")
    return pd.DataFrame(rows)


def expected() -> int:
    """How many rows a complete ledger has: one for each derived value in `data/`."""
    return len(_printed.derived_in(_paths.STUDIES))
