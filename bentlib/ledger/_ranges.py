"""What a check gives over the plausible ranges of the inputs that we had to assume."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from bentlib._errors import unknown
from bentlib._text import number
from bentlib.ledger._agreement import agrees, digits
from bentlib.ledger._amounts import amount, unit_size
from bentlib.ledger._calculation import CheckRun
from bentlib.ledger.printed import Cell
from bentlib.ledger.rows import AGREEING, PART_OF_RANGE, Row

_NOISE = 1e-9  # a share of a result: a range that moves it by less does not move it


class PlausibleRange(NamedTuple):
    """The least and greatest plausible value of one assumed input, in `unit`."""

    low: float
    high: float
    unit: str


def ranges_in_words(ranges: Mapping[str, tuple[float, float, str]]) -> str:
    """A sentence that gives the `(low, high, unit)` of each assumed input, by name. It is empty if there are none."""
    phrases = []
    for name, (low, high, unit) in ranges.items():
        span = amount(f"{number(low)} to {number(high)}", unit)
        phrases.append(f"{name.replace('_', ' ')} {span}")
    return f"We take as plausible: {'; '.join(phrases)}." if phrases else ""


def _against_print(cell: Cell, low: float, high: float) -> str:
    """A phrase that says whether our results, from `low` to `high` in the printed unit, reach a printed value.

    It allows nothing for the rounding of the inputs, so a row that agrees can still read "print outside".
    """
    printed = float(cell.text)
    nearest = min(max(printed, low), high)
    is_reached = any(agrees(cell, value, input_rounding=0.0) for value in (low, nearest, high))
    if cell.is_in_words:
        return "the claim can hold" if is_reached else "the claim fails throughout"
    if not is_reached:
        return "print outside"
    if float(digits(cell, low)) <= printed <= float(digits(cell, high)):
        return "print within"
    end = "upper" if printed > high else "lower"
    relation = "rounds to" if abs(nearest - printed) <= cell.half_digit else "agrees with"
    return f"its {end} end {relation} the print"


class AssumedRanges:
    """The results of a check at every combination of the low and high ends of its assumed inputs.

    `ranges` gives the `(low, high, unit)` of each such input, by the name of the check's argument.
    """

    def __init__(self, run: CheckRun, ranges: Mapping[str, tuple[float, float, str]]) -> None:
        self._run = run
        self.by_name = {name: PlausibleRange(*span) for name, span in ranges.items()}
        known = [*run.assumed, *run.parameters]
        for name in ranges:
            if name not in known:
                raise unknown("assumed input", name, known)
        ends = [(span.low, span.high) for span in self.by_name.values()]
        #: The results in kip, inch and ksi. The axes are the combination of ends, and the result.
        self._at_ends = np.array([self._results_at(combination) for combination in product(*ends)])

    def _results_at(self, values: Iterable[float]) -> np.ndarray:
        """The check's results, given a value for each assumed input in the order and units of `by_name`."""
        changes = {}
        for (name, span), value in zip(self.by_name.items(), values, strict=True):
            changes[name] = float(value * unit_size(span.unit))
        return self._run.results_with(changes) if changes else self._run.computed

    def moved_by(self, name: str) -> np.ndarray:
        """For each result, whether it differs between the two ends of one input's range, at any ends of the others."""
        computed = self._run.computed
        # An axis of length two, for the low and high end, for each input. The last axis is the result.
        by_input = self._at_ends.reshape([2] * len(self.by_name) + [len(computed)])
        axis = list(self.by_name).index(name)
        moves = np.abs(np.diff(by_input, axis=axis)).reshape(-1, len(computed))
        return (moves > _NOISE * np.abs(computed)).any(axis=0)

    def marked(self, rows: dict[Cell, Row], rounding: np.ndarray) -> dict[Cell, Row]:
        """A copy of the check's ledger rows, in which each that the ranges move gives its span in `plausible`.

        Such a row may also get the caveat `PART_OF_RANGE`, if it agrees and has no other. A claim in words or a count
        gets it if it fails at either end of that span. A plain number can seldom agree over a whole span, so it gets
        the caveat only if it disagrees when every assumed input is at the middle of its range.

        `rounding` is how far the rounding of the printed inputs can move each result, in kip, inch and ksi.
        """
        marked = dict(rows)
        at_middle = self._results_at((span.low + span.high) / 2 for span in self.by_name.values())
        for index, cell in enumerate(self._run.cells):
            computed = self._run.computed[index]
            results = np.append(self._at_ends[:, index], computed)
            is_moved = np.ptp(results) > _NOISE * abs(computed)
            if not is_moved:
                continue
            low = results.min() / cell.unit_size
            high = results.max() / cell.unit_size
            plausible = f"{digits(cell, low)} to {digits(cell, high)}: {_against_print(cell, low, high)}"
            row = replace(rows[cell], plausible=plausible)

            must_agree = [low, high] if cell.reading else [at_middle[index] / cell.unit_size]
            input_rounding = rounding[index] / cell.unit_size
            holds = all(agrees(cell, value, input_rounding) for value in must_agree)
            if row.verdict in AGREEING and not row.caveat and not holds:
                row = replace(row, caveat=PART_OF_RANGE)
            marked[cell] = row
        return marked
