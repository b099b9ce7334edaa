"""A new input must not break a stored table, which may have a column of its own under that input's name.

So what we cannot read under an input that was added later is left out and reported, and is no error.
"""

import re

import numpy as np

from bentlib.files import _notation
from bentlib.files._cells import fault_of, tidy
from bentlib.files._headings import Column
from bentlib.files.fields import InputField
from bentlib.files.inputs import Inputs

# How a spreadsheet's error, such as #REF!, begins when it has been saved as text.
_ERROR_VALUE = re.compile(r"#[A-Z]")


def may_be_users_own(column: Column, field: InputField) -> bool:
    """Whether a column may hold something of the user's own, since its heading became an input's name only later."""
    return field.added_later and not column.named_by_user


def _is_broken(cell: object) -> bool:
    """Whether a cell is a spreadsheet's error, or is unreadable for its look, as when it is struck through."""
    return bool(fault_of(cell) or _ERROR_VALUE.match(tidy(cell)))


def without_unreadable(
    name: str, column: Column, cells: np.ndarray, decimal_mark: str, given: Inputs
) -> np.ndarray:
    """A column's cells, with a blank in place of each that cannot be read as the input `name`.

    Each such row gets a warning in `given`, and cannot be OK if leaving the input out could overstate its strength.
    A spreadsheet's error, or a cell that is unreadable for its look, is not blanked, so its row is refused later.
    """
    field = given.fields[name]
    reading, faults = _notation.read_column(
        cells, name, field, decimal_mark=decimal_mark, length_unit=given.length_unit
    )
    left_out = faults != ""
    if not field.var.unit and not column.unit:
        # A pure number may count something else, as a year does under "Edition".
        left_out |= field.var.impossible(reading.bare) & ~np.isnan(reading.bare)
    for row in np.flatnonzero(left_out):
        if _is_broken(cells[row]):  # it stays, and so becomes an error
            left_out[row] = False
    if not left_out.any():
        return cells
    reason = f"was not used, since it cannot be read as {name} ({field.described})"
    texts = [tidy(cell)[: _notation.LONGEST_CELL] for cell in cells[left_out]]
    given.warn_first(left_out, [f"{text!r} in {column.heading!r} {reason}" for text in texts])
    if not field.safe_if_blank:
        remedy = f"correct it, or give --column '{column.heading}=' if that column is not {name}"
        given.doubt(left_out, f"leaving out {name} may flatter the member: {remedy}")
    return np.where(left_out, "", cells.astype(object))
