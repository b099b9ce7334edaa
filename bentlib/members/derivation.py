"""Numbers that remember how they were found, so that a sheet can show the working of any one of them.

A cap's truss is built under many loadings, and only afterwards do we know which of them governs. So each dimension
and force is kept together with its equation and inputs, and `record` writes out just those behind one result.
Plain arithmetic on such a number gives a plain float, which has no working.
"""

import math
from collections.abc import Callable, Collection, Hashable, Mapping
from typing import Any

import numpy as np

from bentlib.equation import Equation
from bentlib.members.calculation import Calculation, Step

#: A way to apply an equation: `Calculation.step`, `derive` or `quietly`. All three take the same arguments.
Apply = Callable[..., Any]
#: Two inputs that agree to this many decimals differ only by floating-point noise.
_DECIMALS_COMPARED = 6


class Derived(float):
    """A number that `equation` gave for `inputs`. A sheet shows it under `title`, with its own `symbols`."""

    title: str
    equation: Equation
    inputs: Mapping[str, float]
    symbols: Mapping[str, str]


def quietly(title: str, equation: Equation, symbols: Any = None, **inputs: Any) -> Any:
    """Apply an equation and keep no working, as when many trusses are tried.

    `title` and `symbols` are ignored. They are taken so that this can stand in for `derive` or `Calculation.step`.
    """
    return equation.unchecked(**inputs)


def derive(
    title: str, equation: Equation, symbols: Mapping[str, str] | None = None, **inputs: float
) -> Derived:
    """Apply an equation to single numbers, and keep the working with the result."""
    result = Derived(equation.unchecked(**inputs))
    result.title = title
    result.equation = equation
    result.inputs = inputs
    result.symbols = symbols or {}
    return result


def subscripted(symbol: str, more: str) -> str:
    """Add `more` to the subscript of a LaTeX symbol, so that V_{far} and DC give V_{far,DC}."""
    letter, _, subscript = symbol.partition("_")
    subscript = subscript.removeprefix("{").removesuffix("}")
    return f"{letter}_{{{subscript},{more}}}" if subscript else f"{letter}_{{{more}}}"


def symbols_of(step: Step) -> dict[str, str]:
    """The symbol that a sheet shows for each input of a step, and for its "result"."""
    quantities = step.equation.inputs | {"result": step.equation.result}
    return {name: step.symbols.get(name, var.symbol) for name, var in quantities.items()}


def identity(step: Step) -> Hashable:
    """A value that is equal for two steps with the same key, title and inputs, whatever their symbols.

    It finds a step that has been shown already, so that a sheet works it only once.
    """
    inputs = tuple(round(value.item(), _DECIMALS_COMPARED) for value in step.inputs.values())
    return step.key, step.title, inputs


def _unused_symbol(symbol: str, taken: Collection[str]) -> str:
    """The LaTeX `symbol` itself or, if it is `taken`, the first of symbol(2), symbol(3) and so on that is not."""
    candidate = symbol
    number = 1
    while candidate in taken:
        number += 1
        candidate = f"{{{symbol}}}{{}}_{{({number})}}"
    return candidate


def _numbers_by_symbol(steps: list[Step]) -> dict[str, float]:
    """The number that each symbol stands for in some steps."""
    by_symbol = {}
    for step in steps:
        by_name = step.inputs | {"result": step.result}
        for name, symbol in symbols_of(step).items():
            by_symbol[symbol] = by_name[name].item()
    return by_symbol


def _add(steps: list[Step], value: Derived) -> str:
    """Append to `steps` the step that gave a value, unless it is there already. Return the value's symbol.

    The steps that gave its inputs are appended first. A symbol that would stand for two numbers gets a number after it.
    """
    given = value.equation.bind(**value.inputs)
    step = Step(
        key=value.equation.__name__,
        title=value.title,
        equation=value.equation,
        inputs={name: np.array([each], dtype=float) for name, each in given.items()},
        symbols=value.symbols,
        result=np.array([value], dtype=float),
    )
    for earlier in steps:
        if earlier.title == step.title and identity(earlier) == identity(step):  # the first test is for speed
            return symbols_of(earlier)["result"]

    symbols = symbols_of(step)
    plain_inputs = {}
    for name, each in given.items():
        if isinstance(each, Derived):
            symbols[name] = _add(steps, each)
        else:
            plain_inputs[name] = each

    # A plain input may share the symbol of an equal number. The result shares its symbol with nothing.
    in_use = _numbers_by_symbol(steps)
    for name, each in plain_inputs.items():
        of_other_numbers = {symbol for symbol, number in in_use.items() if not math.isclose(number, each)}
        symbols[name] = _unused_symbol(symbols[name], taken=of_other_numbers)
    of_inputs = {symbols[name] for name in given}
    symbols["result"] = _unused_symbol(symbols["result"], taken=in_use.keys() | of_inputs)
    steps.append(step._replace(symbols=symbols))
    return symbols["result"]


def record(calculation: Calculation, *values: float) -> None:
    """Add to a calculation the steps that lead to some values, each after those that it uses.

    A result keeps its symbol in the steps that use it, and no symbol stands for two numbers. A plain float has no
    working, and adds nothing.
    """
    for value in values:
        if isinstance(value, Derived):
            _add(calculation.steps, value)


def record_as(calculation: Calculation, **values: float) -> dict[str, str]:
    """As `record`, and return the symbol that each `Derived` value was given, under the name of its argument.

    Name each argument after an input of a later step, and pass the result to that step as its `symbols`.
    """
    derived = {name: value for name, value in values.items() if isinstance(value, Derived)}
    return {name: _add(calculation.steps, value) for name, value in derived.items()}
