"""Find each ledger row's basis, which says how much its agreement shows. `book/manual/agreement.md` has the rules.

These are the borderline cases of each basis.

`repeat` includes prose that quotes a table; a constant that is read back from an equation, or its half or complement;
and a value that is given again in psi or percent.

`tally` includes a centroid; a whole number of bars; a first conversion to SI; a cost from a quantity; and one quantity
with a coefficient, such as 0.6 fpu or 7 √f'c. A product or quotient of different kinds, such as a stress, is not a
tally. Nor is the result of a cited equation, a field's peak stress or a joint's weakest crack.

`printed` includes what rests on Wood's design loads, on an input that we worked back, or on a coefficient that the
study fitted, but not on a code's coefficient.

`inputs` includes what rests on a result that we compute on the way, although the study prints it too.
"""

import math
from typing import NamedTuple

from bentlib.ledger._amounts import base_unit
from bentlib.ledger._calculation import CheckRun
from bentlib.ledger.printed import Cell
from bentlib.ledger.rows import BASES
from bentlib.ledger.working import LABEL, PRINTED_RESULT, Input, Working

_WHOLE_POWER = 1e-9  # an exponent that is this close to a whole number differs from it only by noise
_FAR_FACTORS = (0.2, 5)  # a value is multiplied by these, to take it past the others in its column


def weaker(first: str, second: str) -> str:
    """Whichever of two keys of `BASES` shows less."""
    return max(first, second, key=list(BASES).index)


def _units_differ_by_a_power_of_ten(first: Cell, second: Cell) -> bool:
    """Whether a value has the same digits in the units of two cells, as it has in one unit or in psi and ksi."""
    exponent = math.log10(first.unit_size / second.unit_size)
    return math.isclose(exponent, round(exponent), abs_tol=_WHOLE_POWER)


def _numeric_inputs(working: Working) -> list[Input]:
    """The inputs of a row that are numbers, and not labels such as "6-#11"."""
    return [each for each in working.inputs if each.role != LABEL]


def _copied_cell(run: CheckRun, index: int, working: Working) -> Cell | None:
    """The printed cell that a check's result at `index` merely copies, or None if the result is more than a copy.

    A copy has that cell as its only numeric input, and is equal to it. The least or greatest of a table's cells is no
    copy, although it too equals one of them.
    """
    inputs = _numeric_inputs(working)
    if len(inputs) != 1:
        return None
    for argument, file in run.files.items():
        for cell in file.cells.values():
            if cell.id == inputs[0].id and math.isclose(cell.value, run.computed[index]):
                return None if _is_extreme(run, index, argument, cell) else cell
    return None


def _is_extreme(run: CheckRun, index: int, argument: str, cell: Cell) -> bool:
    """Whether a number in the prose equals a table's `cell` only because that is the least or greatest of several.

    The number is the check's result at `index`, and the table is its argument named `argument`. A copy follows the
    cell both far up and far down. An extreme passes to another cell in one direction.
    """
    if not cell.column or not run.target.prose:
        return False
    for factor in _FAR_FACTORS:
        moves = run.moves_unless_refused(run.with_cells(argument, {cell: factor * cell.value}))
        move_of_a_copy = (factor - 1) * cell.value
        if moves is not None and not math.isclose(moves[index], move_of_a_copy):
            return True
    return False


def _is_tally(cell: Cell, working: Working, is_inferred: bool) -> bool:
    """Whether a derived cell is mere bookkeeping, such as a count, sum or conversion, so that its basis is "tally".

    A count always is. Any other must use no equation and only printed inputs. It then is one if it has at most one
    input, or only labels. With more, its inputs must all be numbers, it and they must be quantities of one kind or pure
    numbers, and its check must rest on no model or reading of ours (`is_inferred`).
    """
    if cell.is_count:
        return True
    uses_an_equation = bool(working.sources)
    uses_an_unprinted_input = any(not each.id for each in working.inputs)
    if uses_an_equation or uses_an_unprinted_input:
        return False
    if len(working.inputs) <= 1 or not _numeric_inputs(working):
        return True
    if is_inferred or any(each.role == LABEL for each in working.inputs):
        return False
    # A pure number, whose unit is "", goes with a quantity of any kind.
    input_units = {base_unit(each.unit) for each in working.inputs} - {""}
    return len(input_units) <= 1 and base_unit(cell.unit) in {"", *input_units}


class _Derivation(NamedTuple):
    """What two ledger rows have in common when they come from the same calculation."""

    #: The result in kip, inch and ksi, to ten significant figures so that noise cannot tell two apart.
    value: str
    inputs: frozenset[Input]
    #: The citations of the equations that it uses.
    sources: frozenset[str]


class BasisFinder:
    """Finds the basis of each row of one chapter. It remembers each calculation, to know one that is printed again."""

    def __init__(self) -> None:
        self._first_cells: dict[_Derivation, Cell] = {}

    def _earlier_cell(self, cell: Cell, value: float, working: Working) -> Cell | None:
        """Another cell for which the chapter has already made this same calculation, or None if there is none.

        A new calculation is remembered. A count never repeats another, since not all of its inputs can be traced.
        """
        inputs = _numeric_inputs(working)
        if not working.sources and not inputs:
            return None
        derivation = _Derivation(f"{value:.10g}", frozenset(inputs), frozenset(working.sources))
        first = self._first_cells.setdefault(derivation, cell)
        if first.id == cell.id or cell.is_count:
            return None
        return first

    def basis_of(self, cell: Cell, working: Working, run: CheckRun, is_inferred: bool) -> str:
        """The key of `BASES` for a cell that the check `run` recomputes.

        `is_inferred` says that the check rests on a model or reading of ours.
        """
        index = run.cells.index(cell)
        original = _copied_cell(run, index, working) or self._earlier_cell(cell, run.computed[index], working)
        if original is not None:
            # The same value in another system of units is a conversion, which counts as a tally.
            return "repeat" if _units_differ_by_a_power_of_ten(original, cell) else "tally"
        if _is_tally(cell, working, is_inferred):
            return "tally"
        if any(each.role == PRINTED_RESULT for each in working.inputs):
            return "printed"
        return "inputs"
