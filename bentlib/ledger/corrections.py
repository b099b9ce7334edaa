"""A difference in a reader's terms: its place, what the print says, and our value to the printed precision."""

import math
from typing import NamedTuple

from bentlib._text import unit_text
from bentlib.ledger import differences, printed
from bentlib.ledger.differences import Difference
from bentlib.ledger.printed import Cell

#: The unit that is a thousand times as large.
_NEXT_UNIT = {"kPa": "MPa", "MPa": "GPa", "kN": "MN"}


class Correction(NamedTuple):
    place: str
    says: str
    should_say: str


def _is_in_words(cell: Cell) -> bool:
    return cell.reading not in ("", "count")


def _with_unit(number: str, cell: Cell) -> str:
    return f"{number} {unit_text(cell.unit)}".rstrip()


def _says(cell: Cell, fault: Difference) -> str:
    """What the study says in a faulty cell, as an erratum quotes it."""
    if fault.says:
        return fault.says
    number = _with_unit(cell.text, cell)
    return f"words that we read as {cell.reading} {number}" if _is_in_words(cell) else number


def _is_rounded(number: float, cell: Cell) -> bool:
    """Whether the print is this number, to within one in its last digit."""
    scale = 10**cell.decimals
    return abs(round(number * scale) - round(float(cell.text) * scale)) <= 1


def is_erratum(cell: Cell, fault: Difference) -> bool:
    """Whether a reader should correct the print. A value that was only rounded another way needs no correction."""
    if fault.cause == "conversion":
        return not _is_rounded(float(fault.computed), cell)
    return fault.cause == "slip"


def _should_say(cell: Cell, fault: Difference) -> str:
    """Our value with the print's decimals, or with its significant figures if it is many times the printed one."""
    if fault.should_say:
        return fault.should_say
    was = float(cell.text)
    ours = float(fault.computed)
    if cell.unit in _NEXT_UNIT and _is_rounded(ours / 1000, cell) and ours > 100 * was:
        return f"{cell.text} {_NEXT_UNIT[cell.unit]}"  # the number is right, and its unit is wrong
    decimals = cell.decimals
    if was and abs(ours) > abs(was):
        decimals -= math.floor(math.log10(abs(ours / was)))
    if _is_in_words(cell) and round(ours, decimals) == was:  # "nearly 2" is not corrected by "2"
        decimals += 1
    return _with_unit(f"{round(ours, decimals):.{max(0, decimals)}f}", cell)


def of_study(study: str) -> dict[str, Correction]:
    """The wording of each of the study's listed differences, whatever its cause, by id."""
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
