"""A cited formula, and one use of it."""

import inspect
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cached_property, update_wrapper
from typing import Any, get_type_hints

import numpy as np

from bentlib import units
from bentlib._errors import InputError, RangeWarning, unknown
from bentlib._text import number, unit_text
from bentlib.equation import expression
from bentlib.equation._variables import Range, Value, Var, with_unit
from bentlib.equation.expression import Operation
from bentlib.equation.tracing import Traced, skips_checks

#: Whether a call outside the tested range warns. `extrapolating` turns it off.
_warn = ContextVar("warn", default=True)
_Watcher = Callable[["Equation", dict[str, Any], Any], Any]
#: The function that `watching` has asked to be told of each call, if there is one.
_watcher: ContextVar[_Watcher | None] = ContextVar("watcher", default=None)


@contextmanager
def watching(watcher: _Watcher | None) -> Iterator[None]:
    """Pass each call's equation, inputs and result to `watcher`, which returns the result that the caller gets.

    The ledger uses this to record a check's equations, and to nudge what they return. With None, no call is passed on.
    Nor is a call of `Equation.unchecked`, or one that another equation makes, which is part of that one's formula.
    """
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


@contextmanager
def extrapolating() -> Iterator[None]:
    """Silence `RangeWarning` in a block that leaves the tested range on purpose, as a drawn curve does."""
    token = _warn.set(False)
    try:
        yield
    finally:
        _warn.reset(token)


def _size(quantity: Var) -> float:
    """The size of a quantity's unit in kip, inch and ksi: 0.001 for psi, and 1 if it needs no conversion."""
    _, size = units.base_of(quantity.unit)
    return size


class Equation:
    """A cited formula. Call it for the number; `latex`, `worked` and `sympy` give its other forms.

    A call takes numbers, arrays or pandas Series in kip, inch and ksi, or text with a unit, and returns kip, inch and
    ksi. An impossible input raises `InputError`, and one outside the `tested` ranges gives a `RangeWarning`.
    `source` is the citation, `inputs` holds each argument's `Var` by name, and `result` is the result's `Var`.
    """

    __name__: str

    def __init__(self, body: Callable[..., Value], source: str, tested: Sequence[Range]) -> None:
        update_wrapper(self, body)
        hints = get_type_hints(body, include_extras=True)
        self.source = source
        self.tested = tuple(tested)
        self.result: Var = hints.pop("return").__metadata__[0]
        self.inputs: dict[str, Var] = {name: hint.__metadata__[0] for name, hint in hints.items()}
        self._body = body
        parameters = inspect.signature(body).parameters.values()
        self._defaults = {each.name: each.default for each in parameters if each.default is not each.empty}

    def bind(self, /, *args: Value, **kwargs: Value) -> dict[str, Any]:
        """Match a call's arguments to the inputs, and return every input's value by name, defaults included."""
        positional = dict(zip(self.inputs, args, strict=False))
        self._refuse_unknown(kwargs)
        bound = self._defaults | positional | kwargs
        are_too_many = len(args) > len(self.inputs)
        are_repeated = bool(positional.keys() & kwargs.keys())
        are_too_few = len(bound) < len(self.inputs)
        if are_too_many or are_repeated or are_too_few:
            raise TypeError(f"{self.__name__} takes each of these once: {', '.join(self.inputs)}.")
        return {name: bound[name] for name in self.inputs}

    def _refuse_unknown(self, names: Iterable[str]) -> None:
        """Raise an error, which suggests the right name, if one of `names` is no input of this equation."""
        for name in names:
            if name not in self.inputs:
                raise unknown(f"input of {self.__name__}", name, list(self.inputs))

    @cached_property
    def _in_other_units(self) -> list[Var]:
        """The result and the inputs, in that order, whose unit in the formula is not kip, inch or ksi."""
        return [var for var in (self.result, *self.inputs.values()) if _size(var) != 1]

    def _run(self, inputs: dict[str, Any]) -> Any:
        """Run the body: convert the inputs from kip, inch and ksi to the formula's units, and the result back."""
        if not self._in_other_units:
            return self._body(**inputs)
        # A factor of 1 is left out, because a formula that is being recorded would show it.
        converted = {}
        for name, value in inputs.items():
            size = _size(self.inputs[name])
            converted[name] = value if size == 1 else 1 / size * value
        result = self._body(**converted)
        size = _size(self.result)
        return result if size == 1 else size * result

    def unchecked(self, **inputs: Value) -> Value:
        """The result for bare numbers that are already known to be possible. It is far quicker than a call.

        Inputs are in kip, inch and ksi. It gives no `RangeWarning`, and `watching` does not see it.
        """
        return self._run(inputs)

    def __call__(self, *args: Value, **kwargs: Value) -> Value:
        given = self.bind(*args, **kwargs)
        being_recorded = any(isinstance(value, Operation) or skips_checks(value) for value in given.values())
        if being_recorded:
            return self._run(given)
        series = [value for value in given.values() if hasattr(value, "reindex")]  # spares importing pandas
        if any(not other.index.equals(series[0].index) for other in series[1:]):
            raise InputError(f"The Series given to {self.__name__} have different rows. Align them first.")
        inputs = {name: var.read(given[name], name) for name, var in self.inputs.items()}
        with np.errstate(all="ignore"):
            result = self._run_watched(inputs)
        if not np.isfinite(result).all():
            raise InputError(f"{self.source} has no real value for these inputs ({self.result.meaning}).")
        if _warn.get():
            self._warn_if_untested(inputs)
        if series:
            return type(series[0])(result, index=series[0].index, copy=False)
        return result if np.ndim(result) or isinstance(result, Traced) else float(result)

    def _run_watched(self, inputs: dict[str, Any]) -> Any:
        """Run the body and, inside `watching`, pass the call to the watcher and return what that returns."""
        watcher = _watcher.get()
        if not watcher:
            return self._run(inputs)
        with watching(None):
            return watcher(self, inputs, self._run(inputs))

    def _warn_if_untested(self, inputs: dict[str, Any]) -> None:
        """Give a `RangeWarning` for each tested range that the inputs leave, with the first value outside it."""
        for tested in self.tested:
            quantity = tested.measure(inputs)
            outside = tested.outside(quantity)
            if np.any(outside):
                first = with_unit(np.extract(outside, quantity)[0], tested.unit)
                message = f"{tested.name} = {first} is outside the tested range of {self.source}: {tested}."
                warning = RangeWarning(message)
                warning.quantity = tested.name
                warnings.warn(warning, stacklevel=3)  # at the line that called the equation

    def latex(self) -> str:
        """The formula as LaTeX, in symbols, in the author's order and units."""
        symbols = {name: var.symbol for name, var in self.inputs.items()}
        return f"{self.result.symbol} = {expression.to_latex(expression.record(self), symbols)}"

    def plain(self) -> str:
        """The formula as plain text, with each input under its name."""
        return f"{self.result.meaning} = {self.plain_formula()}"

    def plain_formula(self) -> str:
        """The right-hand side of the formula as plain text, with each input under its name."""
        names = {name: name for name in self.inputs}
        return expression.to_text(expression.record(self), names)

    def worked(self, *args: Value, **kwargs: Value) -> "Worked":
        """Use the equation once, and keep its inputs, so that a notebook shows the formula, numbers and result.

        It takes what a call takes, but only one number for each input.
        """
        given = self.bind(*args, **kwargs)
        inputs = {name: var.scalar(given[name], name) for name, var in self.inputs.items()}
        return Worked(self, inputs, self(**inputs))

    def symbols(self) -> dict[str, Any]:
        """The sympy symbol of each input, by name. It is declared positive, unless the input may be negative."""
        import sympy

        symbols = {}
        for name, var in self.inputs.items():
            if var.sign == "any":
                symbols[name] = sympy.Symbol(var.symbol, real=True)
            else:
                symbols[name] = sympy.Symbol(var.symbol, positive=True)
        return symbols

    def sympy(self, **replacements: Any) -> Any:
        """The right-hand side as a sympy expression in the author's units.

        A keyword argument puts a number or an expression in the place of the input with that name.
        """
        self._refuse_unknown(replacements)
        return expression.to_sympy(expression.record(self), self.symbols() | replacements)

    def _caption(self) -> str:
        """The Markdown under a displayed formula: its source, its unusual units, and the unit that a call returns."""
        unit_notes = [f"${var.symbol}$ in {var.unit}" for var in self._in_other_units]
        source = "; ".join([self.source, *unit_notes])
        base_unit, _ = units.base_of(self.result.unit)
        unit = unit_text(base_unit)
        returned = {"": "a plain number", "in": "inches", "rad": "radians"}.get(unit, unit)
        converts_inputs = any(_size(var) != 1 for var in self.inputs.values())
        takes = "takes kip, inch and ksi, and " if converts_inputs else ""
        return f"*{source}. A call to `{self.__name__}` {takes}returns {returned}.*"

    def _repr_markdown_(self) -> tuple[str, dict[str, Any]]:
        """What a notebook shows: the formula and its caption, with a label in the metadata that identifies it."""
        label = f"{self.__module__}.{self.__name__}".removeprefix("bentlib.").replace(".", "-")
        return f"$$\n{self.latex()}\n$$\n\n{self._caption()}", {"equation": label}

    def __repr__(self) -> str:
        return f"<{self.__name__}({', '.join(self.inputs)}): {self.source}>"


@dataclass(frozen=True)
class Worked:
    """An equation with numbers in it. `inputs` and `value` are in kip, inch and ksi.

    Each number is shown to `digits` significant figures.
    """

    equation: Equation
    inputs: dict[str, float]
    value: float
    digits: int = 4

    def _shown(self, value: float, quantity: Var) -> str:
        """A value in kip, inch and ksi, written as a number in the unit that the formula has for `quantity`."""
        return number(value / _size(quantity), self.digits)

    def _numbers(self) -> dict[str, str]:
        """The number to write in the formula for each input, by name."""
        return {name: self._shown(value, self.equation.inputs[name]) for name, value in self.inputs.items()}

    def plain_lines(self) -> tuple[str, str, str]:
        """Plain text for the formula, its substituted numbers and its result, in the author's units."""
        result = self.equation.result
        return (
            self.equation.plain(),
            expression.to_text(expression.record(self.equation), self._numbers()),
            f"{self._shown(self.value, result)} {unit_text(result.unit)}".strip(),
        )

    def lines(self) -> tuple[str, str, str]:
        """LaTeX for the formula, its substituted numbers and its result, in the author's units."""
        result = self.equation.result
        return (
            self.equation.latex(),
            expression.to_latex(expression.record(self.equation), self._numbers(), substituted=True),
            self._shown(self.value, result) + expression.tex_unit(result.unit),
        )

    def numbers_in_rows(self, width: int) -> str:
        """LaTeX for the formula with its numbers substituted, to stand in an `aligned` block.

        A long sum is broken into rows of about `width` characters of LaTeX.
        """
        rows = [""]
        for term in expression.terms(expression.record(self.equation)):
            latex = expression.to_latex(term, self._numbers(), substituted=True)
            if rows[-1] and len(rows[-1]) + len(latex) > width:
                rows.append("")
            rows[-1] += f" + {latex}" if rows[-1] else latex
        return r" \\ &\quad + ".join(rows)

    def _repr_markdown_(self) -> str:
        """What a notebook shows: the formula, its numbers and its result on three aligned rows, and the caption."""
        formula, numbers, result = self.lines()
        steps = rf"{formula.replace(' = ', ' &= ', 1)} \\ &= {numbers} \\ &= {result}"
        caption = self.equation._caption()
        return f"$$\n\\begin{{aligned}} {steps} \\end{{aligned}}\n$$\n\n{caption}"

    def __repr__(self) -> str:
        base_unit, _ = units.base_of(self.equation.result.unit)
        return f"{self.equation.__name__} = {with_unit(self.value, base_unit)}"


def equation(source: str, tested: Sequence[Range] = ()) -> Callable[[Callable[..., Value]], Equation]:
    """Make an `Equation` of a function whose inputs and result are annotated with `Var`s.

    `source` is its citation, and `tested` holds a `Range` for each quantity that the study's tests limit.

    The body may use arithmetic, other equations, `np.pi`, and numpy's sqrt, cbrt, exp, log, sin, cos, tan,
    arctan, floor, minimum and maximum. It may not branch. Python folds constants before they can be recorded,
    so `2 * np.pi * r` prints as 6.28 r: write `np.pi * r * 2`.

    >>> from typing import Annotated
    >>> @equation("Hooke's law")
    ... def stress(strain: Annotated[Value, Var("e", "", "strain")]) -> Annotated[Value, Var("f", "ksi", "stress")]:
    ...     return 29000 * strain
    >>> stress(0.002)
    58.0
    """
    return lambda body: Equation(body, source, tested)
