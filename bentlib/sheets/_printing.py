"""Quantities, tables and worked equations as self-contained HTML.

Every number arrives in kip, inch and ksi. An argument `system` maps each such unit to the one that the sheet shows,
as "in" to "mm". It is empty for a sheet in US units.
"""

import re
from collections.abc import Collection, Iterable, Mapping
from html import escape
from typing import NamedTuple

import numpy as np

from bentlib import units
from bentlib._text import grid, grid_row, mathml, number, unit_text
from bentlib.equation import Equation, expression
from bentlib.equation.tracing import branching, text_if
from bentlib.members.calculation import Step
from bentlib.members.derivation import symbols_of


class _MetricUnit(NamedTuple):
    """A unit that is made of N and mm alone, and its powers of force and of length."""

    name: str
    force: int
    length: int


#: What replaces each US unit when a formula is worked in N and mm.
_IN_N_AND_MM = {
    "in": _MetricUnit("mm", force=0, length=1),
    "in^2": _MetricUnit("mm^2", force=0, length=2),
    "in^4": _MetricUnit("mm^4", force=0, length=4),
    "kip": _MetricUnit("N", force=1, length=0),
    "kip-in": _MetricUnit("N-mm", force=1, length=1),
    "ksi": _MetricUnit("MPa", force=1, length=-2),
    "rad": _MetricUnit("rad", force=0, length=0),
    "": _MetricUnit("", force=0, length=0),
}
_METRIC_NAMES = {unit.name for unit in _IN_N_AND_MM.values()}
#: A symbol in a check's rule, such as Vn,max or As_top. Of the small letters, only dmin and fcr are symbols.
_SYMBOL = re.compile(r"\b(?P<letter>[AMNPTVℓ]|d(?=min)|f(?=cr))_?(?P<subscript>[a-z]+(?:[,_][a-z]+)*)\b")
#: The two words stay together, so that no line of a narrow cell reads just "OK".
_NOT_OK = '<strong style="white-space:nowrap">NOT OK</strong>'


@branching
def quantity(value: float, unit: str, system: Mapping[str, str]) -> str:
    """A `value` in the US `unit`, as text in the sheet's units: "30 in" or "762 mm". It is ∞ if it is not finite."""
    shown_unit = system.get(unit, unit)
    converted = units.convert(value, shown_unit)
    digits = number(converted) if np.isfinite(converted) else "∞"
    return f"{digits} {unit_text(shown_unit)}".strip()


@branching
def ratio(value: float) -> str:
    """A ratio of demand to capacity as text, to two decimals."""
    return "∞" if value == np.inf else f"{value:.2f}"


def _with_subscript(symbol: re.Match[str]) -> str:
    """The HTML of one match of `_SYMBOL`, with its subscript lowered."""
    subscript = symbol["subscript"].replace("_", ",")
    return f"{symbol['letter']}<sub>{subscript}</sub>"


def formula(rule: str) -> str:
    """A check's rule, such as "Vu ≤ 0.85 Vn", as HTML, with its subscripts lowered as they are in the working."""
    return _SYMBOL.sub(_with_subscript, escape(rule))


def row(cells: list[str], left: set[int], rules: Collection[int] = ()) -> str:
    """The HTML of one row of a table, from `cells` of plain text. "NOT OK" is set in bold.

    `left` numbers the columns that are aligned left, from 0, and `rules` those that hold a check's rule.
    """
    html_cells = []
    for column, text in enumerate(cells):
        html = formula(text) if column in rules else escape(text)
        html_cells.append(html.replace("NOT OK", _NOT_OK))
    return grid_row(html_cells, left)


def table(headings: list[str], rows: list[list[str]], left: set[int]) -> str:
    """The HTML of a table of plain text. `left` numbers the columns that are aligned left, from 0."""
    return grid(headings, [row(cells, left) for cells in rows], left)


def _powers(unit: str) -> np.ndarray:
    """The powers of force and of length in a US unit. For ksi they are 1 and -2."""
    metric = _IN_N_AND_MM[unit]
    return np.array([metric.force, metric.length])


def _holds_in_metric(equation: Equation) -> bool:
    """Whether an equation holds in N and mm as it stands. It does unless one of its constants hides a unit."""
    variables = (equation.result, *equation.inputs.values())
    if any(var.unit not in _IN_N_AND_MM for var in variables):
        return False
    of_inputs = {name: _powers(var.unit) for name, var in equation.inputs.items()}
    of_formula = expression.dimensions(expression.record(equation), of_inputs)
    return np.allclose(of_formula, _powers(equation.result.unit))


def _size_of(unit: str) -> float:
    """The size of a unit in kip, inch and ksi. For psi it is 0.001."""
    _base, size = units.base_of(unit)
    return size


def _latex_number(value: float, unit: str) -> str:
    """A value in kip, inch and ksi, converted to `unit`, as LaTeX with no unit. An angle is shown in degrees."""
    if isinstance(value, float) and np.isinf(value):  # as where a stretch of stirrups has no end
        return r"\infty" if value > 0 else r"-\infty"
    if unit == "rad":
        return rf"{number(np.degrees(value))}\text{{°}}"
    if unit in _METRIC_NAMES:
        return number(units.convert(value, unit))
    return number(value / _size_of(unit))


def _latex_result(step: Step, system: Mapping[str, str]) -> str:
    """A step's result as LaTeX, with its unit, in the sheet's units."""
    own_unit = step.equation.result.unit
    unit = system.get(own_unit, own_unit)
    digits = _latex_number(step.result.item(), unit)
    if unit == "rad":  # the number has its degree sign already
        return digits
    return digits + expression.tex_unit(unit)


class _Substitution(NamedTuple):
    """How a step's numbers are put into its formula."""

    #: The unit of each input, by the input's name.
    units: dict[str, str]
    #: The result, as LaTeX.
    result: str
    #: What to say of the units, after the step's citation. It is empty if they need no remark.
    remark: str


def _substitution(step: Step, system: Mapping[str, str]) -> _Substitution:
    """Choose the units in which a step's numbers go into its formula.

    A US sheet uses the formula's own units. An SI sheet uses N and mm if the formula holds in them. If it does not, the
    sheet uses the formula's own units, and gives the result in both systems.
    """
    own_units = {name: var.unit for name, var in step.equation.inputs.items()}
    names = [unit_text(unit) for unit in own_units.values() if unit not in ("", "rad")]
    distinct_names = ", ".join(dict.fromkeys(names))
    result = _latex_result(step, system)
    if not system:
        has_other_units = any(_size_of(unit) != 1 for unit in own_units.values())  # such as psi
        remark = f"; units: {distinct_names}" if has_other_units else ""
        return _Substitution(own_units, result, remark)
    if _holds_in_metric(step.equation):
        metric_units = {name: _IN_N_AND_MM[unit].name for name, unit in own_units.items()}
        return _Substitution(metric_units, result, "; numbers in N, mm and MPa")
    in_both_systems = f"{_latex_result(step, system={})} = {result}"
    return _Substitution(own_units, in_both_systems, f"; empirical, so worked in US units ({distinct_names})")


def _one_line(title: str, maths: str) -> str:
    """The HTML of a minor step in small type: its title, and its MathML on the same line."""
    return (
        '<div style="break-inside:avoid;margin:.3em 0;font-size:.88em"><div style="display:flex;flex-wrap:wrap;'
        f'align-items:baseline;gap:.2em .3em"><span>{escape(title)}:</span>{maths}</div></div>'
    )


def _block(title: str, citation: str, maths: str) -> str:
    """The HTML of a step in full: its title and citation, and its MathML beneath them."""
    return (
        f'<div style="break-inside:avoid;margin:.8em 0"><b>{escape(title)}</b> <small>{escape(citation)}</small>'
        '<div style="display:flex;flex-wrap:wrap;align-items:baseline;gap:.6em .3em;margin:.4em 0 0 1.5em">'
        f"{maths}</div></div>"
    )


def worked(step: Step, system: Mapping[str, str], in_one_line: bool = False) -> str:
    """The HTML of a step: its formula, the formula with its numbers, and its result, under its title and citation.

    A minor step may stand `in_one_line`, in smaller type and with no citation.
    """
    symbols = symbols_of(step)
    substitution = _substitution(step, system)
    numbers = {
        name: _latex_number(value.item(), substitution.units[name]) for name, value in step.inputs.items()
    }
    recorded = expression.record(step.equation)
    lines = (
        f"{symbols['result']} = {expression.to_latex(recorded, symbols)}",
        f"= {expression.to_latex(recorded, numbers, substituted=True)}",
        f"= {substitution.result}",
    )
    maths = "".join(mathml(rf"\displaystyle {line}") for line in lines)
    if in_one_line:
        return _one_line(step.title, maths)
    return _block(step.title, step.equation.source + substitution.remark, maths)


def _symbol_and_result(step: Step, system: Mapping[str, str]) -> str:
    """The MathML of a step's result, in the form "z = 28.5 in"."""
    symbol = symbols_of(step)["result"]
    return mathml(f"{symbol} = {_latex_result(step, system)}")


def stated(step: Step, system: Mapping[str, str]) -> str:
    """The HTML of a step that has no formula to show: its title and its result, in one line."""
    return _one_line(step.title, _symbol_and_result(step, system))


def recalled(earlier: list[Step], system: Mapping[str, str]) -> str:
    """The HTML of a line that repeats the results of some steps from higher on the sheet. It is empty for no steps."""
    if not earlier:
        return ""
    results = "; ".join(_symbol_and_result(step, system) for step in earlier)
    return f'<p style="font-size:.88em;line-height:1.7;margin:.3em 0">From above: {results}.</p>'


def steps(made: Iterable[Step], system: Mapping[str, str]) -> str:
    """The HTML of some steps, each worked in full. A step with no finite result is left out."""
    return "".join(text_if(np.isfinite(step.result), worked(step, system)) for step in made)
