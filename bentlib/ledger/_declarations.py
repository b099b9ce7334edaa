"""Apply what a check declares of its own results: that some cannot fail, or show less than their working suggests."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from bentlib._errors import ReproductionError, unknown
from bentlib.ledger._basis import weaker
from bentlib.ledger.printed import Cell
from bentlib.ledger.rows import AGREEING, BASES, BY_CONSTRUCTION, Row


def _cells_named(cells: Collection[Cell], keys: Collection[str], argument: str) -> list[Cell]:
    """Those of a check's `cells` that `keys` name: by a key of the prose, a table's row or column, or "row:column".

    A key that names no cell is an error. Its message cites `argument`, the keyword of `Ledger.check` that gave the key.
    """
    named = []
    unmatched = set(keys)
    for cell in cells:
        names = {cell.row, cell.column, f"{cell.row}:{cell.column}"}
        if not names.isdisjoint(keys):
            named.append(cell)
        unmatched -= names
    if unmatched:
        raise ReproductionError(f"{argument} names {min(unmatched)!r}, which this check does not compute.")
    return named


def marked_by_construction(rows: dict[Cell, Row], keys: Collection[str]) -> dict[Cell, Row]:
    """A copy of a check's rows, in which those that `keys` name and that agree have the caveat "by construction".

    Such a row cannot fail, because an input was worked back from it or fitted to it.
    """
    marked = dict(rows)
    for cell in _cells_named(rows, keys, argument="by_construction"):
        if rows[cell].verdict in AGREEING:
            marked[cell] = replace(rows[cell], caveat=BY_CONSTRUCTION)
    return marked


def with_declared_basis(rows: dict[Cell, Row], basis: str | Mapping[str, Collection[str]]) -> dict[Cell, Row]:
    """A copy of a check's rows, each with the weaker of its own basis and the one that the check declares for it.

    A basis says how much a row's agreement shows.
    `basis` is one for every row, or else gives for each basis the keys of its rows.
    """
    if isinstance(basis, str):
        basis = {basis: [cell.row for cell in rows]}
    weakened = dict(rows)
    for declared, keys in basis.items():
        if declared not in BASES:
            raise unknown("basis", declared, list(BASES))
        for cell in _cells_named(rows, keys, argument="basis"):
            row = weakened[cell]
            weakened[cell] = replace(row, basis=weaker(row.basis, declared))
    return weakened
