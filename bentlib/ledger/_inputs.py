"""Find the inputs of each result of a check, by changing one input at a time and seeing which results move.

An input that was rounded for print is moved by half a unit of its last digit. Its effects, added without regard to
sign, are the part of a result's tolerance that rounding explains. The same trials show when a result has been
computed from its own printed value.
"""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from bentlib._errors import ReproductionError
from bentlib._text import number
from bentlib.ledger._amounts import unit_size
from bentlib.ledger._calculation import TINY, CheckRun
from bentlib.ledger._ranges import AssumedRanges
from bentlib.ledger.parameters import Parameter
from bentlib.ledger.printed import Cell, is_blank
from bentlib.ledger.working import ASSUMED, EXACT, LABEL, MEASURED, PARAMETER, PRINTED_RESULT, Input

_FIGURES = 6  # significant figures, to which a parameter or an assumed input is shown


def _as_input(cell: Cell) -> Input:
    """A printed number as it is listed among the inputs of a ledger row."""
    if cell.is_derived:
        role = PRINTED_RESULT
    elif cell.rounded:
        role = MEASURED
    else:
        role = EXACT
    return Input(item=cell.item, value=cell.text, unit=cell.unit, role=role, where=cell.where, id=cell.id)


def _has_rounding_error(cell: Cell) -> bool:
    """Whether a printed number is known only to its last digit. A count is exact, even if the study derived it."""
    return cell.rounded and not cell.is_count


def _small_change(cell: Cell) -> float:
    """What a trial adds to a printed number, in kip, inch and ksi: half of its last digit, if it was rounded.

    An exact number is lowered by a tiny share of itself. If it were raised, a check's `int` would hide the change. An
    exact zero does not change, so it is never found to be an input.
    """
    if _has_rounding_error(cell):
        return cell.half_digit * cell.unit_size
    return -TINY * cell.value


class InputTrials:
    """The inputs that each result of one check depends on. Making it runs all the trials.

    `of_result` lists the inputs of each result, and `rounding` is how far their rounding can move it, in kip, inch
    and ksi. Both are in the order of `run.cells`. `untraced` names any input that the check would not let us change.
    """

    def __init__(self, run: CheckRun, ranges: AssumedRanges, parameters: Mapping[str, Parameter]) -> None:
        self._run = run
        self._ranges = ranges
        self.of_result: list[list[Input]] = [[] for _ in run.cells]
        self.rounding = np.zeros(len(run.cells))
        self.untraced: list[str] = []
        for argument, file in run.files.items():
            if file.prose:
                for cell in run.prose_read(argument):
                    self._try_number(argument, cell)
            else:
                for column in file.columns:
                    self._try_column(argument, column)
        for argument, value in (run.assumed | run.parameters).items():
            self._try_unprinted(argument, value, parameters.get(argument))

    def _record(self, changed: Input, moves: np.ndarray | None) -> None:
        """Add an input that a trial changed to the inputs of each result that moved.

        `moves` has an entry for each result. It is None if the check raised an error at the change. The input then goes
        into `untraced`, since we cannot tell which results use it.
        """
        if moves is None:
            self.untraced.append(changed.item)
            return
        for index in np.flatnonzero(moves):
            self.of_result[index].append(changed)

    def _try_number(self, argument: str, cell: Cell) -> None:
        """Change one printed number in an argument of the check a little, and record which results move.

        A rounded number adds to their `rounding`, and raises `ReproductionError` if it moves its own result.
        """
        run = self._run
        changes = run.with_cells(argument, {cell: cell.value + _small_change(cell)})
        if not _has_rounding_error(cell):
            self._record(_as_input(cell), run.moves_unless_refused(changes))
            return
        moves = np.nan_to_num(run.moves(changes))  # a row that drops out of a selection has not moved
        if cell in run.cells and moves[run.cells.index(cell)]:
            raise ReproductionError(f"{cell.id} is computed from its own printed value.")
        self.rounding += np.abs(moves)
        self._record(_as_input(cell), moves)

    def _try_column(self, argument: str, column: str) -> None:
        """Try the entries in a table's column one by one, unless changing them all at once shows that none is used."""
        holds_numbers = self._run.loaded[argument][column].dtype.kind == "f"
        if not holds_numbers:
            self._try_labels(argument, column)
            return
        cells = [cell for cell in self._run.files[argument].cells.values() if cell.column == column]
        moves = self._moves_with_all_changed(argument, cells)
        is_refused = moves is None
        if is_refused and not any(cell.rounded for cell in cells):
            self._try_labels(argument, column)  # its numbers are names, such as the sizes of bars
        elif is_refused or np.any(moves):
            for cell in cells:
                self._try_number(argument, cell)

    def _moves_with_all_changed(self, argument: str, cells: Sequence[Cell]) -> np.ndarray | None:
        """How far each result moves when several cells of one argument all change a little, or None if refused."""
        # The shares are unequal and unevenly spaced, so that the changes cannot cancel in a difference.
        shares = np.sqrt(np.linspace(0.5, 1, len(cells)))
        new_values = {}
        for cell, share in zip(cells, shares, strict=True):
            new_values[cell] = cell.value + share * _small_change(cell)
        return self._run.moves_unless_refused(self._run.with_cells(argument, new_values))

    def _try_labels(self, argument: str, column: str) -> None:
        """Record which results depend on each label in a table's column, such as "6-#11".

        A label cannot be changed a little, so it is exchanged for another in its column. All are exchanged at once
        first, and one by one only if that moves a result. A column whose labels are all alike offers no exchange, so
        they are never found to be inputs.
        """
        file = self._run.files[argument]
        table = self._run.loaded[argument]
        texts = {row: text for row, text in file.column_texts(column).items() if not is_blank(text)}
        labels = list(dict.fromkeys(table.at[row, column] for row in texts))
        next_label = dict(zip(labels, labels[1:] + labels[:1], strict=True))

        def moves_if_exchanged(rows: Iterable[str]) -> np.ndarray | None:
            """How far each result moves when each of these rows has the next label, or None if that is refused."""
            changed = table.copy()
            for row in rows:
                changed.at[row, column] = next_label[table.at[row, column]]
            return self._run.moves_unless_refused({argument: changed})

        heading = file.about.get("labels", {}).get(column, column)
        moves = moves_if_exchanged(texts)
        if moves is None:
            self.untraced.append(f"{file.about['where']}, {heading}")
        elif moves.any():
            for row, text in texts.items():
                label = Input(
                    item=f"{heading}, {row}",
                    value=text,
                    unit=file.columns[column],
                    role=LABEL,
                    where=file.where(row),
                    id=file.id_of(row, column),
                )
                self._record(label, moves_if_exchanged([row]))

    def _try_unprinted(self, argument: str, value: object, parameter: Parameter | None) -> None:
        """Record which results depend on an argument that is a notebook's `parameter`, or else was assumed by us.

        A number with a plausible range is tried at the ends of that range, and any other is raised a little.
        A value that is no number cannot be changed, so it is untraced.
        """
        item = parameter.meaning if parameter else argument.replace("_", " ")
        if not isinstance(value, int | float):
            self.untraced.append(item)
            return
        moves: np.ndarray | None
        if argument in self._ranges.by_name:
            unit = self._ranges.by_name[argument].unit
            role = ASSUMED
            moves = self._ranges.moved_by(argument)
        else:
            unit = parameter.unit if parameter else ""
            role = PARAMETER if parameter else ASSUMED
            raised = value * (1 + TINY) if value else TINY
            moves = self._run.moves_unless_refused({argument: raised})
        shown = number(value / unit_size(unit), _FIGURES)
        self._record(Input(item=item, value=shown, unit=unit, role=role), moves)
