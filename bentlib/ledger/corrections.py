"""A difference in a reader's terms: where it is, what the print says, and our value to the printed precision."""

import math
from typing import NamedTuple

from bentlib.ledger import differences, printed
from bentlib.ledger._amounts import amount
from bentlib.ledger.differences import Difference
from bentlib.ledger.printed import Cell

#: The unit that is a thousand times as large.
_NEXT_UNIT = {"kPa": "MPa", "MPa": "GPa", "kN": "MN"}


class Correction(NamedTuple):
    """The three texts with which an erratum or a table presents one difference from the print."""

    #: Where the study prints the value, and then what it is: "Table 2: shear stress, 14".
    title: str
    #: The printed value with its unit, or the words of a claim.
    says: str
    #: Our value, in the same form.
    should_say: str


def is_printed_as(number: float, cell: Cell) -> bool:
    """Whether a number rounds to the digits of a printed cell, give or take one in the last digit."""
    scale = 10**cell.decimals
    return abs(round(number * scale) - round(float(cell.text) * scale)) <= 1


def _says(cell: Cell, difference: Difference) -> str:
    """What the study prints in a cell that differs: the words listed with the difference, or else its number."""
    if difference.says:
        return difference.says
    number = amount(cell.text, cell.unit)
    return f"words that we read as {cell.reading} {number}" if cell.is_in_words else number


def _should_say(cell: Cell, difference: Difference) -> str:
    """What a cell that differs would say with our value: the words listed with the difference, or else our number.

    The number has the print's decimals, or the print's significant figures if it is many times the printed one. If the
    print has the right digits in a unit a thousand times too small, it is the unit that is corrected.
    """
    if difference.should_say:
        return difference.should_say
    as_printed = float(cell.text)
    ours = float(difference.computed)
    # A print of 1 is within a digit of a thousandth of any small number, so ours must also be far larger.
    is_far_larger = ours > 100 * as_printed
    if cell.unit in _NEXT_UNIT and is_far_larger and is_printed_as(ours / 1000, cell):
        return f"{cell.text} {_NEXT_UNIT[cell.unit]}"  # the number is right, and its unit is wrong

    decimals = cell.decimals
    if as_printed and abs(ours) > abs(as_printed):
        powers_of_ten = math.floor(math.log10(abs(ours / as_printed)))
        decimals -= powers_of_ten
    if cell.is_in_words and round(ours, decimals) == as_printed:  # "nearly 2" is not corrected by "2"
        decimals += 1
    rounded = round(ours, decimals)  # to tens or hundreds, if `decimals` is negative
    return amount(f"{rounded:.{max(0, decimals)}f}", cell.unit)


def of_study(study: str) -> dict[str, Correction]:
    """The wording of each of the study's listed differences, whatever its cause, by id."""
    listed = differences.every()
    corrections = {}
    for cell in printed.derived_in([study]):
        if cell.id in listed:
            capitalised = cell.where[0].upper() + cell.where[1:]
            corrections[cell.id] = Correction(
                title=f"{capitalised}: {cell.item}",
                says=_says(cell, listed[cell.id]),
                should_say=_should_say(cell, listed[cell.id]),
            )
    return corrections
