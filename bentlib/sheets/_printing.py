"""Quantities, tables and worked equations as self-contained HTML. `system` replaces US units, and is empty for US."""

import math
from collections.abc import Mapping
from html import escape

from latex2mathml.converter import convert as mathml

from bentlib import _expression, units
from bentlib._html import grid, unit_text
from bentlib.equation import Worked, _tex_unit, extrapolating

# Units in which a formula with no empirical constant holds as it stands.
_CONSISTENT = {"in": "mm", "in^2": "mm^2", "kip": "N", "kip-in": "N-mm", "ksi": "MPa", "rad": "", "": ""}


def quantity(value: float, unit: str, system: Mapping[str, str]) -> str:
    """A bare number as text, with its unit."""
    shown = system.get(unit, unit)
    converted = value if shown == unit else units.convert(value, shown)
    return f"{_expression.number(converted) if math.isfinite(converted) else '∞'} {unit_text(shown)}".strip()


def table(headings: list[str], rows: list[list[str]], left: set[int]) -> str:
    """A table of plain text, with the columns in `left` aligned that way."""
    return grid(headings, [[escape(cell) for cell in row] for row in rows], left)


def _metric_numbers(worked: Worked) -> dict[str, str] | None:
    """The inputs in N and mm, if the formula gives the same answer in them."""
    source = worked.equation
    if any(var.unit not in _CONSISTENT for var in (source.result, *source.inputs.values())):
        return None

    def metric(value: float, unit: str) -> float:
        return units.convert(value, _CONSISTENT[unit]) if _CONSISTENT[unit] else value

    inputs = {name: metric(value, source.inputs[name].unit) for name, value in worked.inputs.items()}
    with extrapolating():
        if not math.isclose(source._body(**inputs), metric(worked.value, source.result.unit)):
            return None
    return {name: _expression.number(value) for name, value in inputs.items()}


def step(title: str, worked: Worked, system: Mapping[str, str]) -> str:
    """A step as its formula, its substituted numbers and its result, under its title and citation."""
    formula, numbers, result = worked.lines()
    formula = formula.replace("'", r"\text{′}")  # a raised prime is a speck without a math font
    source, remark = worked.equation, ""
    own_units = ", ".join(dict.fromkeys(unit_text(var.unit) for var in source.inputs.values() if var.unit))
    if system:
        unit = system.get(source.result.unit, source.result.unit)
        value = worked.value if unit == source.result.unit else units.convert(worked.value, unit)
        converted = _expression.number(value) + _tex_unit(unit)
        if metric := _metric_numbers(worked):
            numbers, result = _expression.to_latex(source._recorded(), metric, substituted=True), converted
            remark = "; numbers in N, mm and MPa"
        else:
            result, remark = f"{result} = {converted}", f"; empirical, so worked in US units ({own_units})"
    elif any(var.unit in units._PRINTED for var in source.inputs.values()):
        remark = f"; units: {own_units}"
    lines = "".join(mathml(rf"\displaystyle {line}") for line in (formula, f"= {numbers}", f"= {result}"))
    return (
        f'<div style="break-inside:avoid;margin:.8em 0"><b>{escape(title)}</b> '
        f"<small>{escape(source.source + remark)}</small><div "
        f'style="display:flex;flex-wrap:wrap;align-items:baseline;gap:.6em .3em;margin:.4em 0 0 '
        f'1.5em">{lines}</div></div>'
    )
