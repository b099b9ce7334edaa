"""A difference in a reader's terms: its place, what the print says, and our value to the printed precision."""

import math
from typing import NamedTuple

from bentlib._text import unit_text
from bentlib.ledger import differences, printed
from bentlib.ledger.differences import Difference
from bentlib.ledger.printed import Cell


class Correction(NamedTuple):
    place: str
    says: str
    should_say: str


def _is_in_words(cell: Cell) -> bool:
    return cell.reading not in ("", "count")


def _with_unit(number: str, cell: Cell) -> str:
    return f"{number} {unit_text(cell.unit)}".rstrip()


def _says(cell: Cell, fault: Difference) -> str:
    if fault.says:
        return fault.says
    number = _with_unit(cell.text, cell)
    return f"words that we read as {cell.reading} {number}" if _is_in_words(cell) else number


def _should_say(cell: Cell, fault: Difference) -> str:
    """Our value with the print's decimals, or with its significant figures if it is many times the printed one."""
    if fault.should_say:
        return fault.should_say
    was, ours = float(cell.text), float(fault.computed)
    decimals = cell.decimals
    if was and abs(ours) > abs(was):
        decimals = max(0, decimals - math.floor(math.log10(abs(ours / was))))
    if _is_in_words(cell) and round(ours, decimals) == was:  # "nearly 2" is not corrected by "2"
        decimals += 1
    return _with_unit(f"{ours:.{decimals}f}", cell)


def of_study(study: str) -> dict[str, Correction]:
    """One for each of the study's listed differences, by id."""
    listed = differences.every()
    return {
        cell.id: Correction(
            place=f"{cell.where[0].upper()}{cell.where[1:]}: {cell.item}",
            says=_says(cell, listed[cell.id]),
            should_say=_should_say(cell, listed[cell.id]),
        )
        for cell in printed.derived_in([study])
        if cell.id in listed
    }
