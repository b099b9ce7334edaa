"""How much a row's agreement shows, judged from its working. `book/manual/agreement.md` has the rules."""

import math
from collections.abc import Hashable

from bentlib import units
from bentlib.ledger._influence import LABEL
from bentlib.ledger._sensitivity import Calculation
from bentlib.ledger.printed import Cell
from bentlib.ledger.rows import BASES
from bentlib.ledger.working import Working


def weaker(first: str, second: str) -> str:
    return max(first, second, key=list(BASES).index)


def _same_digits(first: Cell, second: Cell) -> bool:
    """Whether one value has the same digits in the two cells' units, as it has in psi and ksi."""
    places = math.log10(first.size / second.size)
    return math.isclose(places, round(places), abs_tol=1e-9)


def _is_tally(cell: Cell, working: Working, modelled: bool) -> bool:
    """Whether it is a count, or is reached with no equation or model from printed quantities of one kind."""
    if cell.reading == "count":
        return True
    if working.steps or any(not each.id for each in working.inputs):
        return False
    if len(working.inputs) <= 1:
        return True
    if modelled or any(each.role == LABEL for each in working.inputs):
        return False
    kinds = {units.base_of(each.unit)[0] for each in working.inputs} - {""}
    return len(kinds) <= 1 and units.base_of(cell.unit)[0] in {"", *kinds}


class Bases:
    """The judge of one chapter's rows. It remembers each calculation, so as to know one that is printed again."""

    def __init__(self) -> None:
        self._first: dict[Hashable, Cell] = {}

    def of(self, cell: Cell, working: Working, calculation: Calculation, modelled: bool) -> str:
        """A row's basis. `modelled` says that its check rests on a model or reading of ours."""
        original = calculation.copied(cell, [each.id for each in working.inputs if each.role != LABEL])
        if original is None and (working.steps or any(each.value for each in working.inputs)):
            value = calculation.computed[calculation.cells.index(cell)]
            key = (f"{value:.10g}", frozenset(working.inputs), frozenset(working.steps))
            first = self._first.setdefault(key, cell)
            original = None if first.id == cell.id or cell.reading == "count" else first
        if original is not None:
            return "repeat" if _same_digits(original, cell) else "tally"
        if _is_tally(cell, working, modelled):
            return "tally"
        return "printed" if any(each.role == "result" for each in working.inputs) else "inputs"
