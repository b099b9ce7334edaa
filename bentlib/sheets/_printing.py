"""Quantities, tables and worked equations as self-contained HTML. `system` replaces US units, and is empty for US."""

from collections.abc import Callable, Iterable, Mapping
from html import escape

import numpy as np

from bentlib import units
from bentlib._text import grid, grid_row, mathml, number, unit_text
from bentlib.equation import Worked, expression
from bentlib.equation.tracing import any_of, branching, listed, text_if
from bentlib.members.calculation import Calculation, Step
from bentlib.members.table import OUTSIDE

# For each unit: the one in which a formula with no empirical constant holds as it stands, and its powers of force
# and length.
_CONSISTENT = {
    "in": ("mm", 0, 1), "in^2": ("mm^2", 0, 2), "kip": ("N", 1, 0), "kip-in": ("N-mm", 1, 1), "ksi": ("MPa", 1, -2),
    "in^4": ("mm^4", 0, 4), "rad": ("", 0, 0), "": ("", 0, 0),
}  # fmt: skip


@branching
def quantity(value: float, unit: str, system: Mapping[str, str]) -> str:
    """A bare number as text, with its unit."""
    shown = system.get(unit, unit)
    converted = units.convert(value, shown)
    return f"{number(converted) if np.isfinite(converted) else '∞'} {unit_text(shown)}".strip()


def row(cells: list[str], left: set[int]) -> str:
    failed = '<strong style="white-space:nowrap">NOT OK</strong>'  # so that no line reads just "OK"
    return grid_row([escape(cell).replace("NOT OK", failed) for cell in cells], left)


@branching
def ratio(value: float) -> str:
    return "∞" if value == np.inf else f"{value:.2f}"


def table(headings: list[str], rows: list[list[str]], left: set[int]) -> str:
    """A table of plain text, with the columns in `left` aligned that way."""
    return grid(headings, [row(cells, left) for cells in rows], left)


def outside(calculation: Calculation, study: str, sentence: Callable[[str], str]) -> str:
    """A `sentence` about the ranges of a study's tests that the member is outside, if there are any."""
    flags = calculation.untested.get(study, {})
    ranges = listed(((escape(text), flag) for text, flag in flags.items()), ", ")
    return text_if(any_of(flags.values()), sentence(escape(OUTSIDE).format(study=study, ranges=ranges)))


def _metric_numbers(worked: Worked) -> dict[str, str] | None:
    """The inputs in N and mm, if no constant in the formula hides a unit."""
    source = worked.equation
    if any(var.unit not in _CONSISTENT for var in (source.result, *source.inputs.values())):
        return None
    powers = {name: np.array(_CONSISTENT[var.unit][1:]) for name, var in source.inputs.items()}
    if not np.allclose(
        expression.dimensions(expression.record(source), powers), _CONSISTENT[source.result.unit][1:]
    ):
        return None
    metric = {name: _CONSISTENT[var.unit][0] for name, var in source.inputs.items()}
    return {n: number(units.convert(v, metric[n])) for n, v in worked.inputs.items()}


def _step(title: str, worked: Worked, symbols: Mapping[str, str], system: Mapping[str, str]) -> str:
    """A step as its formula, its substituted numbers and its result, under its title and citation."""
    source, remark, (_, numbers, result) = worked.equation, "", worked.lines()
    names = {name: var.symbol for name, var in (source.inputs | {"result": source.result}).items()} | dict(
        symbols
    )
    formula = f"{names['result']} = {expression.to_latex(expression.record(source), names)}"
    own_units = ", ".join(dict.fromkeys(unit_text(var.unit) for var in source.inputs.values() if var.unit))
    if system:
        unit = system.get(source.result.unit, source.result.unit)
        converted = number(units.convert(worked.value, unit)) + expression.tex_unit(unit)
        if metric := _metric_numbers(worked):
            numbers, result = (
                expression.to_latex(expression.record(source), metric, substituted=True),
                converted,
            )
            remark = "; numbers in N, mm and MPa"
        else:
            result, remark = f"{result} = {converted}", f"; empirical, so worked in US units ({own_units})"
    elif any(units.base_of(var.unit)[1] != 1 for var in source.inputs.values()):
        remark = f"; units: {own_units}"
    lines = "".join(mathml(rf"\displaystyle {line}") for line in (formula, f"= {numbers}", f"= {result}"))
    return (
        f'<div style="break-inside:avoid;margin:.8em 0"><b>{escape(title)}</b> '
        f"<small>{escape(source.source + remark)}</small><div "
        f'style="display:flex;flex-wrap:wrap;align-items:baseline;gap:.6em .3em;margin:.4em 0 0 '
        f'1.5em">{lines}</div></div>'
    )


def steps(made: Iterable[Step], system: Mapping[str, str]) -> list[str]:
    """Each step of a calculation, worked."""
    html = []
    for step in made:
        numbers = {name: value.item() for name, value in step.inputs.items()}
        worked = Worked(step.equation, numbers, step.result.item())
        html.append(text_if(np.isfinite(step.result), _step(step.title, worked, step.symbols, system)))
    return html
