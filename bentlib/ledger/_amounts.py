"""The units that the studies print: their size in kip, inch and ksi, and how a number is written with one."""

from bentlib import units
from bentlib._text import unit_text


def base_unit(unit: str) -> str:
    """The unit that bentlib uses for the same kind of quantity: "ksi" for "MPa", and "" for "%"."""
    name, _ = units.base_of(unit)
    return name


def unit_size(unit: str) -> float:
    """The size of a unit in kip, inch and ksi: 0.001 for "psi", and 12 for "ft"."""
    _, size = units.base_of(unit)
    return size


def amount(digits: str, unit: str) -> str:
    """A number that is already text, followed by its unit if it has one: "10.62 in²"."""
    return f"{digits} {unit_text(unit)}".strip()
