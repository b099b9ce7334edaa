"""Find what each result of a calculation depends on, by changing one thing and seeing which results move.

The things are printed cells, parameters, assumed inputs, and the uses of library equations.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import Any

import numpy as np

from bentlib import units
from bentlib._text import number
from bentlib.equation import Equation, Worked, watching
from bentlib.ledger._sensitivity import TINY, Calculation, Use, sole_causes, uses_in
from bentlib.ledger.parameters import Parameter
from bentlib.ledger.printed import Cell, PrintedFile, is_blank
from bentlib.ledger.working import Input, Step

_MOST_ALONE = 12  # of a column's exact cells, or of an equation's uses, that are worth a trial each
#: The role of a printed name or size, such as "6-#11", and of a column whose cells were not told apart.
LABEL, SEVERAL = "label", "several rows"


def _as_input(cell: Cell) -> Input:
    role = "result" if cell.chapter else "measured" if cell.rounded else "exact"
    return Input(cell.item, cell.text, cell.unit, role, cell.where, cell.id)


def _column_input(file: PrintedFile, column: str, role: str, row: str = "", text: str = "") -> Input:
    label = file.about.get("labels", {}).get(column, column)
    id = ":".join(filter(None, (file.name, row, column)))
    return Input(f"{label}, {row or SEVERAL}", text, file.columns[column], role, file.about["where"], id)


@cache
def _step(equation: Equation, use: tuple[Use, float] | None) -> Step:
    """One use of an equation, from its inputs and result; or for None, the formula alone."""
    try:
        formula = Step(f"{equation.source}, used many times", equation.plain())
    except TypeError:  # a rule that chooses between values has no formula to show
        return Step(equation.source, equation.result.meaning)
    if use is None:
        return formula
    worked = Worked(equation, dict(zip(equation.inputs, use[0], strict=True)), use[1])
    return Step(equation.source, " = ".join(worked.plain_lines()))


def _causes(count: int, shift: Callable[[np.ndarray], np.ndarray]) -> Iterator[tuple[int | None, np.ndarray]]:
    """Each of `count` things, with the results that move with it. None stands for several of too many to try alone.

    `shift` gives the results' moves when each thing is changed by its own share.
    """
    moved, sole = sole_causes(count, shift)
    shared = moved & (sole < 0)
    if shared.any() and count <= _MOST_ALONE:
        yield from ((index, shift(TINY * alone) != 0) for index, alone in enumerate(np.eye(count)))
        return
    yield from ((index, sole == index) for index in sorted(set(sole[sole >= 0])))
    yield None, shared


class Influences:
    """For each result of a calculation, its `inputs` and its `steps`. `untraced` names what could not be changed."""

    def __init__(self, calculation: Calculation, parameters: dict[str, Parameter]) -> None:
        self._calculation = calculation
        self.inputs: list[list[Input]] = [[] for _ in calculation.cells]
        self.steps: list[list[Step]] = [[] for _ in calculation.cells]
        self.untraced: list[str] = []
        for cell, moved in calculation.rounded_inputs:
            self._add(_as_input(cell), moved != 0)
        for name, file in calculation.files.items():
            if file.prose:
                self._trace_prose(name, file)
            else:
                self._trace_table(name, file)
        self._trace_arguments(parameters)
        for equation, uses in calculation.uses.items():
            self._trace_equation(equation, uses)

    def _add(self, input: Input, moved: np.ndarray) -> None:
        for index in np.flatnonzero(moved):
            self.inputs[index].append(input)

    def _trace_prose(self, name: str, file: PrintedFile) -> None:
        calculation = self._calculation
        for key, value in calculation.read_from(name).items():
            cell = file.cells[key, ""]
            if cell.rounded and cell.reading != "count":
                continue
            moved = calculation.attempt({name: calculation.replaced(name, [cell], [value * (1 - TINY)])})
            if moved is None:
                self.untraced.append(cell.item)
            else:
                self._add(_as_input(cell), moved != 0)

    def _trace_table(self, name: str, file: PrintedFile) -> None:
        table = self._calculation.sources[name]
        for column in table:
            cells = [cell for cell in file.cells.values() if cell.column == column]
            exact = [cell for cell in cells if not cell.rounded]
            if table[column].dtype.kind != "f":
                self._trace_labels(name, file, column)
            elif exact:
                try:
                    self._trace_exact(name, file, exact)
                except _RefusedError:  # a size, such as a bar's number
                    self._trace_labels(name, file, column)

    def _trace_exact(self, name: str, file: PrintedFile, cells: Sequence[Cell]) -> None:
        calculation = self._calculation
        values = np.array(
            [cell.value for cell in cells]
        )  # each is lowered, so that `int` cannot hide the change

        def shift(shares: np.ndarray) -> np.ndarray:
            return _made(
                calculation.attempt({name: calculation.replaced(name, cells, values * (1 - shares))})
            )

        for index, moved in list(_causes(len(cells), shift)):
            whole = _column_input(file, cells[0].column, "exact")
            self._add(whole if index is None else _as_input(cells[index]), moved)

    def _trace_labels(self, name: str, file: PrintedFile, column: str) -> None:
        """A label cannot be nudged, so each is exchanged for another of its column: all, then in every other row."""
        calculation = self._calculation
        table = calculation.sources[name]
        texts = [row[1 + list(file.columns).index(column)] for row in file.rows]
        values = table[column].tolist()
        kinds = {text: value for text, value in zip(texts, values, strict=True) if not is_blank(text)}
        others = dict(zip(kinds, [*kinds.values()][1:] + [*kinds.values()][:1], strict=True))

        def exchanged(every: int) -> np.ndarray | None:
            changed = table.copy(deep=False)
            changed[column] = [
                others.get(text, value) if place % every == 0 else value
                for place, (text, value) in enumerate(zip(texts, values, strict=True))
            ]
            return calculation.attempt({name: changed})

        everywhere = exchanged(1)
        if everywhere is None:
            self.untraced.append(f"{file.about['where']}, column {column}")
            return
        places = {row[0]: place for place, row in enumerate(file.rows)}
        moved = [(index, calculation.cells[index].row) for index in np.flatnonzero(everywhere)]
        in_even_rows = exchanged(2) if any(row in places for _, row in moved) else None
        for index, row in moved:
            own = _column_input(file, column, LABEL)
            if row in places and in_even_rows is not None:
                expected = 0 if places[row] % 2 else everywhere[index]
                if in_even_rows[index] == expected:
                    own = _column_input(file, column, LABEL, row, texts[places[row]])
            self.inputs[index].append(own)

    def _trace_arguments(self, parameters: dict[str, Parameter]) -> None:
        calculation = self._calculation
        for name, value in (calculation.assumed | calculation.parameters).items():
            item, unit, role = name.replace("_", " "), "", "assumed"
            if name in calculation.parameters:
                item, unit, role = parameters[name].meaning, parameters[name].unit, "parameter"
            moved = None
            if name in calculation.ranges:
                moved, unit, role = calculation.moved_over_range(name), calculation.ranges[name][2], "assumed"
            elif isinstance(value, int | float):
                moved = calculation.attempt({name: value * (1 + TINY) or TINY})
            if moved is None:
                self.untraced.append(item)
            else:
                self._add(Input(item, number(value / units.base_of(unit)[1]), unit, role), moved != 0)

    def _trace_equation(self, equation: Equation, uses: dict[Use, float]) -> None:
        """Nudge what the equation returns, in each of its uses."""

        def shift(shares: np.ndarray) -> np.ndarray:
            share_of = dict(zip(uses, shares, strict=True))

            def nudge(called: Equation, inputs: dict[str, Any], result: Any) -> Any:
                if called is not equation or not (these := uses_in(inputs, result)):
                    return result
                return result * (1 + np.reshape([share_of.get(use, 0.0) for use in these], np.shape(result)))

            with watching(nudge):
                return _made(self._calculation.attempt({}))

        try:
            causes = list(_causes(len(uses), shift))
        except _RefusedError:
            self.untraced.append(equation.source)
            return
        in_order = list(uses.items())
        for use, moved in causes:
            for index in np.flatnonzero(moved):
                self.steps[index].append(_step(equation, None if use is None else in_order[use]))


class _RefusedError(Exception):
    """The calculation cannot be made with a changed input."""


def _made(moved: np.ndarray | None) -> np.ndarray:
    if moved is None:
        raise _RefusedError
    return moved
