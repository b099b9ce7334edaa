"""Run a chapter's calculation, and measure how far the rounding of its printed inputs can move each result.

Each rounded input is moved by half a unit of its last digit, one at a time, and the effects on a result are
added without regard to sign. The same trials show when a result has been computed from its own printed value.
"""

import inspect
import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache, cached_property
from itertools import product
from types import CodeType
from typing import Any

import numpy as np
import pandas as pd

from bentlib import units
from bentlib._errors import InputError, ReproductionError, unknown
from bentlib.equation import Equation, extrapolating, watching
from bentlib.ledger import printed, tables
from bentlib.ledger.printed import Cell

_RUN = 5  # cells that are tried together, before any is tried alone
_MOST_USES = 200  # in one call of an equation: any more are a curve or a solver's grid
_REFUSALS = (ArithmeticError, AttributeError, LookupError, TypeError, ValueError, InputError)
TINY = 1e-6  # a share of a value, small enough that results move in proportion to it

#: The inputs of one use of an equation.
Use = tuple[float, ...]
#: The plausible (low, high, unit) of each assumed input.
Ranges = Mapping[str, tuple[float, float, str]]


def uses_in(inputs: dict[str, Any], result: Any) -> list[Use]:
    """The uses in one call of an equation: one for each number that it returns."""
    if np.ndim(result) == 0:
        return [tuple(map(float, inputs.values()))]
    if np.size(result) > _MOST_USES:
        return []
    columns = [np.broadcast_to(value, np.shape(result)).ravel().tolist() for value in inputs.values()]
    return list(zip(*columns, strict=True))


def sole_causes(count: int, shift: Callable[[np.ndarray], np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
    """Which results move with any of `count` things, and for each the one thing that moves it, or else -1.

    `shift` gives the results' moves when each thing is changed by its own tiny share. Two trials use different shares.
    A result that depends on one thing alone then moves in the ratio of that thing's two shares.
    """
    shares = TINY * (1 + np.sqrt(np.arange(count) / count))
    first = shift(shares)
    moved = first != 0
    if count == 1 or not moved.any():
        return moved, np.where(moved, 0, -1)
    ratios = 1 + np.sin(np.arange(1, count + 1)) / 2  # irregular, so that no mean of some equals another
    with np.errstate(all="ignore"):
        misses = np.abs((shift(shares * ratios) / first)[:, None] - ratios)
    matches = misses < 2e-5
    return moved, np.where(matches.sum(axis=1) == 1, matches.argmax(axis=1), -1)


@cache
def _table(file: printed.PrintedFile) -> pd.DataFrame:
    return tables.load(file.name)


def _mentioned(function: Callable[..., Any]) -> set[str]:
    """Every name and string in a function's code, and in the functions and lists of its notebook that it names."""
    found: set[str] = set()
    waiting: list[Any] = [getattr(function, "__code__", None)]
    while waiting:
        each = waiting.pop()
        if isinstance(each, CodeType):
            waiting += [*each.co_names, *each.co_consts]
        elif isinstance(each, list | tuple):
            waiting += each
        elif inspect.isfunction(each):
            waiting.append(each.__code__)
        elif isinstance(each, str) and each not in found:
            found.add(each)
            waiting.append(getattr(function, "__globals__", {}).get(each))
    return found


class Calculation:
    """A function whose arguments name files of one study, or notebook parameters, and whose results are
    checked against the file `target`. An argument with a default is an assumed input."""

    def __init__(
        self, function: Callable[..., Any], target: str, parameters: Mapping[str, Any], ranges: Ranges
    ) -> None:
        self._function, self._target = function, printed.read(target)
        names, study = inspect.signature(function).parameters, target.partition("/")[0]
        self.parameters = {name: parameters[name] for name in names if name in parameters}
        self.assumed = {name: each.default for name, each in names.items() if each.default is not each.empty}
        self.ranges = ranges
        known = [*self.assumed, *self.parameters]
        for name in ranges.keys() - set(known):
            raise unknown("assumed input", name, known)
        files = [name for name in names if name not in parameters and name not in self.assumed]
        self.files = {name: printed.read(f"{study}/{name}") for name in files}
        self.sources: dict[str, Any] = {
            name: tables.values(file.name) if file.prose else _table(file).copy()
            for name, file in self.files.items()
        }
        self.uses: dict[Equation, dict[Use, float]] = {}
        with watching(self._note_uses):
            results = self._evaluate({})
        file = self._target
        known = [row for row, _ in file.cells] if file.prose else [row[0] for row in file.rows]
        for row in {row for row, _ in results} - set(known):
            raise unknown(f"row of {target}", row, known)
        checked = {key: file.cells[key] for key in results if key in file.cells and file.cells[key].chapter}
        for row, column in results:
            if not any(key[1] == column for key in checked) or (file.prose and (row, column) not in checked):
                raise ReproductionError(f"{target}: {column or row!r} is not a derived value in that file.")
        self.cells: list[Cell] = list(checked.values())
        self.computed = self._select(results)
        self._drop_unread_columns()

    def _drop_unread_columns(self) -> None:
        """Spare every later trial the columns that the code does not mention, once the results stand without them."""
        mentioned = _mentioned(self._function)
        for name, source in self.sources.items():
            if isinstance(source, pd.DataFrame):
                slim = source[[column for column in source if column in mentioned]]
                with suppress(*_REFUSALS):
                    if slim.shape != source.shape and not self.shift({name: slim}).any():
                        self.sources[name] = slim

    def _note_uses(self, equation: Equation, inputs: dict[str, Any], result: Any) -> Any:
        if uses := uses_in(inputs, result):
            self.uses.setdefault(equation, {}).update(zip(uses, np.ravel(result).tolist(), strict=True))
        return result

    def _evaluate(self, changes: Mapping[str, Any]) -> dict[tuple[str, str], Any]:
        # Shallow copies keep a function that adds a column from changing the next trial's table.
        sources = {
            name: source.copy(deep=False) if isinstance(source, pd.DataFrame) else source
            for name, source in self.sources.items()
            if name not in changes
        }
        arguments = sources | self.parameters | dict(changes)
        result = self._function(**arguments)
        if self._target.prose:
            return {(key, ""): value for key, value in result.items()}
        return {(str(row), name): value for name, column in result.items() for row, value in column.items()}

    def _select(self, results: dict[tuple[str, str], Any]) -> np.ndarray:
        return np.array([results.get((cell.row, cell.column), np.nan) for cell in self.cells], dtype=float)

    def shift(self, changes: Mapping[str, Any]) -> np.ndarray:
        """How far each result moves when some arguments are replaced. Floating-point noise is no move."""
        with extrapolating():
            moved = self._select(self._evaluate(changes)) - self.computed
        return np.where(np.abs(moved) <= 1e-11 * np.abs(self.computed), 0.0, moved)

    def attempt(self, changes: Mapping[str, Any]) -> np.ndarray | None:
        """As `shift`, or None if the calculation refuses the change, as it would a bar of size 5.00001."""
        try:
            with np.errstate(all="ignore"):
                return np.nan_to_num(self.shift(changes))
        except _REFUSALS:
            return None

    def read_from(self, name: str) -> dict[str, float]:
        """The numbers that the calculation read from a file of prose, by key."""
        source = self.sources[name]
        return {key: source._numbers[key] for key in source._used}

    def places_read(self) -> Iterator[str]:
        """Where the study prints what the calculation was given."""
        for name, file in self.files.items():
            if file.prose:
                yield from (file.cells[key, ""].where for key in self.read_from(name))
            else:
                yield file.about["where"]

    def replaced(self, name: str, cells: Sequence[Cell], values: Any) -> Any:
        """The argument `name`, with other values in some of its cells."""
        source = self.sources[name]
        if isinstance(source, tables.Values):
            return tables.Values(
                source._numbers | {c.row: float(v) for c, v in zip(cells, values, strict=True)}
            )
        places = {row[0]: place for place, row in enumerate(self.files[name].rows)}
        columns = {column: source[column].to_numpy(copy=True) for column in {cell.column for cell in cells}}
        for cell, value in zip(cells, values, strict=True):
            columns[cell.column][places[cell.row]] = value
        table = source.copy(deep=False)
        for column, numbers in columns.items():
            table.isetitem(source.columns.get_loc(column), numbers)
        return table

    def _at(self, assumed: Iterable[float]) -> np.ndarray:
        """The results when the inputs that have ranges take these values, which are in their ranges' units."""
        sizes = [units.base_of(unit)[1] for _, _, unit in self.ranges.values()]
        changes = {n: float(v * size) for n, v, size in zip(self.ranges, assumed, sizes, strict=True)}
        with extrapolating():
            return self._select(self._evaluate(changes))

    @cached_property
    def corners(self) -> np.ndarray:
        """The results at every combination of the ends of the ranges, one combination a row."""
        ends = [(low, high) for low, high, _ in self.ranges.values()]
        return np.array([self._at(corner) for corner in product(*ends)])

    @cached_property
    def middle(self) -> np.ndarray:
        """The results with every assumed input at the middle of its range."""
        return self._at((low + high) / 2 for low, high, _ in self.ranges.values())

    def moved_over_range(self, name: str) -> np.ndarray:
        """Whether each result differs between the ends of one input's range."""
        by_input = self.corners.reshape([2] * len(self.ranges) + [-1])
        moves = np.abs(np.diff(by_input, axis=list(self.ranges).index(name)))
        return (moves.reshape(-1, len(self.cells)) > 1e-9 * np.abs(self.computed)).any(axis=0)

    def spans(self) -> Iterator[tuple[Cell, float, float]]:
        """The least and greatest of each result that the ranges move, in its printed unit."""
        if not self.ranges:
            return
        trials = np.vstack([self.computed, self.corners])
        for cell, results in zip(self.cells, trials.T, strict=True):
            if np.ptp(results) > 1e-9 * np.abs(results[0]):
                yield cell, results.min() / cell.size, results.max() / cell.size

    def corrected(self, ours: Mapping[str, float]) -> np.ndarray:
        """The results if each printed input whose id is in `ours` takes that value, which is in its printed unit."""
        changes: dict[str, Any] = {}
        for name, file in self.files.items():
            cells = [cell for cell in file.cells.values() if cell.id in ours]
            read = self.read_from(name) if file.prose else self.sources[name]
            cells = [cell for cell in cells if (cell.column or cell.row) in read]
            if cells:
                changes[name] = self.replaced(name, cells, [ours[cell.id] * cell.size for cell in cells])
        with extrapolating():
            return self._select(self._evaluate(changes)) if changes else self.computed

    def copied(self, result: Cell, inputs: Sequence[str]) -> Cell | None:
        """The cell that a result merely copies, if any, given its inputs' ids.

        An extreme also equals one cell, but does not follow that cell both far up and far down.
        """
        index = self.cells.index(result)
        if len(inputs) != 1:
            return None
        file, row, column = (*inputs[0].split(":"), "", "")[:3]
        name = file.partition("/")[2]
        cell = self.files[name].cells.get((row, column)) if name in self.files else None
        if cell is None or not math.isclose(cell.value, self.computed[index]):
            return None
        for factor in (0.2, 5) if column and self._target.prose else ():
            moved = self.attempt({name: self.replaced(name, [cell], [factor * cell.value])})
            if moved is not None and not math.isclose(moved[index], (factor - 1) * cell.value):
                return None
        return cell

    def _nudged(self, name: str, cells: Sequence[Cell], half_digits: Any) -> np.ndarray:
        steps = half_digits * np.array([cell.half_digit * cell.size for cell in cells])
        return self.shift({name: self.replaced(name, cells, [cell.value for cell in cells] + steps)})

    def _row_by_row(self, name: str, cells: Sequence[Cell], moved: np.ndarray) -> bool:
        """Whether each result that a column moves depends on no cell of it but the one in its own row."""
        rows = {cell.row for cell in cells}
        if len(cells) <= _RUN or any(self.cells[i].row not in rows for i in np.flatnonzero(moved)):
            return False
        _, sole = sole_causes(len(cells), lambda shares: self._nudged(name, cells, 100 * shares))
        return all(sole[i] >= 0 and cells[sole[i]].row == self.cells[i].row for i in np.flatnonzero(moved))

    def _column_trials(self, name: str, cells: list[Cell]) -> Iterator[tuple[Cell, np.ndarray]]:
        """One trial rules out a column that is not used, and one more each run of cells. Unequal steps cannot cancel
        in a difference. A column that is used row by row needs one trial for all its cells."""
        moved = self._nudged(name, cells, np.sqrt(np.linspace(0.5, 1, len(cells))))
        if all(self.cells[index].reading == "count" for index in np.flatnonzero(moved)):
            return  # nothing has moved that has a tolerance
        if self._row_by_row(name, cells, moved):
            together, rows = self._nudged(name, cells, 1.0), np.array([cell.row for cell in self.cells])
            yield from ((cell, np.where(rows == cell.row, together, 0.0)) for cell in cells)
            return
        all_used = len(cells) <= _RUN  # in the last run, which makes it likely in the next
        for start in range(0, len(cells), _RUN):
            run = cells[start : start + _RUN]
            if (
                all_used
                or len(run) == 1
                or self._nudged(name, run, np.sqrt(np.linspace(1, 2, len(run)))).any()
            ):
                moves = [self._nudged(name, [cell], 1.0) for cell in run]
                all_used = all(move.any() for move in moves)
                yield from zip(run, moves, strict=True)

    def _trials(self, name: str, file: printed.PrintedFile) -> Iterator[tuple[Cell, np.ndarray]]:
        if file.prose:
            for cell in [file.cells[key, ""] for key in self.read_from(name)]:
                if cell.rounded and cell.reading != "count":
                    yield cell, self._nudged(name, [cell], 1.0)
            return
        for column in self.sources[name]:
            if cells := [cell for cell in file.cells.values() if cell.column == column and cell.rounded]:
                yield from self._column_trials(name, cells)

    @cached_property
    def rounded_inputs(self) -> list[tuple[Cell, np.ndarray]]:
        """Each rounded input, and how far half a unit of its last digit moves each result, in kip, inch and ksi."""
        own = {cell: i for i, cell in enumerate(self.cells)}
        found = []
        for name, file in self.files.items():
            for cell, moved in self._trials(name, file):
                if cell in own and abs(moved[own[cell]]) > 0:
                    raise ReproductionError(f"{cell.id} is computed from its own printed value.")
                # A row that a trial drops from a selection has not moved.
                found.append((cell, np.abs(np.nan_to_num(moved))))
        return found

    def rounding(self) -> np.ndarray:
        """For each result, how far the rounding of the inputs can move it, in kip, inch and ksi."""
        return sum((moved for _, moved in self.rounded_inputs), np.zeros(len(self.cells)))
