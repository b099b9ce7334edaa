"""Run one of a chapter's checks: first on the printed inputs, and then again with any of them changed."""

import inspect
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from bentlib._errors import InputError, ReproductionError, unknown
from bentlib.equation import extrapolating
from bentlib.ledger import printed, tables
from bentlib.ledger.printed import Cell, PrintedFile

#: A share of a value that is small enough for results to move in proportion to it.
TINY = 1e-6
_NOISE = 1e-11  # a share of a result that floating-point arithmetic alone can move it by
#: What a check may raise when a trial gives it an input that makes no sense.
_REFUSALS = (ArithmeticError, AttributeError, LookupError, TypeError, ValueError, InputError)

#: What a check returns, by the key of a printed row and the name of a column. A number in the prose has the column "".
_Results = dict[tuple[str, str], Any]


@cache
def _table(file: PrintedFile) -> pd.DataFrame:
    """A printed table in kip, inch and ksi. Every check shares this one DataFrame, so none may change it."""
    return tables.load(file.name)


class CheckRun:
    """A check's function, with its arguments and its results.

    Each argument of the function names a notebook parameter, or has a default and is then an input that we assumed,
    or else names a file of the same study as `target`. `cells` are the printed values in `target` that the function
    recomputes. `computed` holds our value for each of them, in kip, inch and ksi, and every array that a method
    returns is in the same order and units.
    """

    def __init__(self, function: Callable[..., Any], target: str, parameters: Mapping[str, Any]) -> None:
        self.function = function
        self.target = printed.read(target)

        # The three kinds of argument, each by its name.
        self.parameters: dict[str, Any] = {}
        self.assumed: dict[str, Any] = {}
        self.files: dict[str, PrintedFile] = {}
        for name, argument in inspect.signature(function).parameters.items():
            if name in parameters:
                self.parameters[name] = parameters[name]
            elif argument.default is not argument.empty:
                self.assumed[name] = argument.default
            else:
                self.files[name] = printed.read(f"{self.target.study}/{name}")

        #: What the function is given for each of `files`: a DataFrame for a table, and `Values` for prose.
        self.loaded: dict[str, Any] = {}
        for name, file in self.files.items():
            self.loaded[name] = tables.values(file.name) if file.prose else _table(file)

        results = self._call({})
        self.cells = self._cells_named_by(results)
        self.computed = self._in_order(results)

    def _cells_named_by(self, results: _Results) -> list[Cell]:
        """The derived cells of the target file that the function gave results for, in the order of those results.

        A table's column may also hold blanks and inputs, whose results are passed over. It is an error to name a row
        that the file lacks, or a column or key of prose in which no result is for a derived cell.
        """
        file = self.target
        row_keys = file.row_keys
        cells = []
        for row, column in results:
            if row not in row_keys:
                raise unknown(f"row of {file.name}", row, row_keys)
            cell = file.cells.get((row, column))
            if cell is not None and cell.is_derived:
                cells.append(cell)

        derived_names = {cell.column or cell.row for cell in cells}
        for row, column in results:
            name = column or row
            if name not in derived_names:
                raise ReproductionError(f"{file.name}: {name!r} is not a derived value in that file.")
        return cells

    def _call(self, changes: Mapping[str, Any]) -> _Results:
        """Run the function, and give its results by row and column. `changes` replaces some arguments, by name."""
        arguments = self.loaded | self.parameters | dict(changes)
        for name, argument in arguments.items():
            if isinstance(argument, pd.DataFrame):
                arguments[name] = argument.copy()  # so that the function cannot change the next trial's table
        returned = self.function(**arguments)
        if self.target.prose:
            return {(key, ""): value for key, value in returned.items()}
        results = {}
        for column, values in returned.items():
            for row, value in values.items():
                results[str(row), column] = value
        return results

    def _in_order(self, results: _Results) -> np.ndarray:
        """The results in the order of `cells`, with NaN for a cell that has none."""
        return np.array([results.get((cell.row, cell.column), np.nan) for cell in self.cells], dtype=float)

    def results_with(self, changes: Mapping[str, Any]) -> np.ndarray:
        """The result for each of `cells` when some arguments are replaced. `changes` has their new values by name."""
        with extrapolating():
            return self._in_order(self._call(changes))

    def moves(self, changes: Mapping[str, Any]) -> np.ndarray:
        """How far each result moves from `computed` when some arguments are replaced by `changes`.

        A move that is only floating-point noise is given as zero, and that of a result that vanishes as NaN.
        """
        moves = self.results_with(changes) - self.computed
        is_noise = np.abs(moves) <= _NOISE * np.abs(self.computed)
        return np.where(is_noise, 0.0, moves)

    def moves_unless_refused(self, changes: Mapping[str, Any]) -> np.ndarray | None:
        """How far each result moves when some arguments are replaced, with zero for a result that vanishes.

        It is None if the check raises an error at the change, as it would for a bar of size 5.00001.
        """
        try:
            with np.errstate(all="ignore"):
                return np.nan_to_num(self.moves(changes))
        except _REFUSALS:
            return None

    def prose_read(self, argument: str) -> list[Cell]:
        """The numbers that the check has read from one of its arguments, which must be a file of prose."""
        file = self.files[argument]
        return [file.cells[key, ""] for key in tables.keys_read(self.loaded[argument])]

    def places_read(self) -> list[str]:
        """Where the study prints the check's tables and the prose that it read, such as "Table 1". Each stands once.

        A row whose own inputs cannot be listed cites these instead.
        """
        places = []
        for argument, file in self.files.items():
            if file.prose:
                places += [cell.where for cell in self.prose_read(argument)]
            else:
                places.append(file.about["where"])
        return list(dict.fromkeys(places))

    def with_cells(self, argument: str, new_values: Mapping[Cell, float]) -> dict[str, Any]:
        """The `changes` for a trial in which some cells of one argument have new values, in kip, inch and ksi."""
        original = self.loaded[argument]
        if self.files[argument].prose:
            by_key = {cell.row: float(value) for cell, value in new_values.items()}
            return {argument: tables.with_numbers(original, by_key)}
        table = original.copy()
        for cell, value in new_values.items():
            table.at[cell.row, cell.column] = value
        return {argument: table}

    def results_from_our_values(self, our_values: Mapping[str, float]) -> np.ndarray:
        """The results when the check starts from our own value of each printed input that we compute differently.

        `our_values` has those values by the cell's id, in its printed unit. This shows up a row that agrees only
        because it starts from a printed result that differs.
        """
        changes: dict[str, Any] = {}
        for argument, file in self.files.items():
            cells = self.prose_read(argument) if file.prose else file.cells.values()
            new_values = {
                cell: our_values[cell.id] * cell.unit_size for cell in cells if cell.id in our_values
            }
            if new_values:
                changes |= self.with_cells(argument, new_values)
        return self.results_with(changes) if changes else self.computed
