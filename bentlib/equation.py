"""An equation written once: the number, the formula shown and the sympy expression all come from it.

    Span = Annotated[Value, Var("a", "in", "shear span")]

    @equation("Ferguson, shear bound", tested=[Range("a/d", 0.5, 1.2, lambda a, d: a / d)])
    def shear_bound(a: Span, d: Depth) -> Annotated[Value, Var("v_u", "psi", "ultimate shear stress")]:
        return 320 + 140 * d / a

The body is written in the units that its `Var`s name, as the author printed it. Callers always pass and
receive kip, inch and ksi, and a ratio as a fraction: the conversion happens around the body.
"""

import inspect
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import update_wrapper
from typing import Any, Literal, TypeAlias, get_type_hints

import numpy as np

from bentlib import _expression, units
from bentlib._errors import InputError, RangeWarning, unknown
from bentlib._expression import Node, number

__all__ = ["Equation", "Range", "Value", "Var", "equation", "extrapolating"]

#: A number, numpy array or pandas Series in kip, inch and ksi; text with a unit; or a pint quantity.
Value: TypeAlias = Any

_warn = ContextVar("warn", default=True)


@contextmanager
def extrapolating() -> Iterator[None]:
    """Silence `RangeWarning` in a block that leaves the tested range on purpose, as a drawn curve does."""
    token = _warn.set(False)
    try:
        yield
    finally:
        _warn.reset(token)


def _with_unit(value: float, unit: str) -> str:
    ordinary = np.isfinite(value) and 1e-9 < abs(value) < 1e12
    return f"{number(value) if ordinary else format(value, 'g')} {unit}".strip()


def _tex_unit(unit: str) -> str:
    return rf"\ \mathrm{{{unit}}}".replace("%", r"\%").replace("-", r"\text{-}") if unit else ""


@dataclass(frozen=True)
class Var:
    """A quantity in an equation: its LaTeX symbol, the unit that the formula takes it in, and its meaning.

    `sign`, `least` and `most` say what is physically possible, in kip, inch and ksi; `hint` gives the
    likely cause of a value that is not.
    """

    symbol: str
    unit: str
    meaning: str
    sign: Literal["positive", "non-negative", "any"] = "positive"
    least: float = -np.inf
    most: float = np.inf
    hint: str = ""

    def impossible(self, values: Any) -> Any:
        """True where a bare number cannot be this quantity."""
        signed = (
            values > 0 if self.sign == "positive" else values >= 0 if self.sign == "non-negative" else True
        )
        return ~(np.isfinite(values) & signed & (values >= self.least) & (values <= self.most))

    def refusal(self, value: float, name: str) -> str:
        """Why one impossible value is impossible."""
        unit = units._base(self.unit)[0]
        if not np.isfinite(value):
            return f"{name} ({self.meaning}) is {value}: a number is needed."
        if value > self.most:
            rule = f"at most {_with_unit(self.most, unit)}"
        elif self.sign != "any" and value <= 0:
            rule = "positive" if self.sign == "positive" else "zero or positive"
        else:
            rule = f"at least {_with_unit(self.least, unit)}"
        # A hint belongs to the limits if there are any, and otherwise to the sign.
        hinted = rule.startswith("at") or (self.most == np.inf and self.least == -np.inf)
        message = f"{name} ({self.meaning}) must be {rule}, not {_with_unit(value, unit)}."
        return f"{message} {self.hint}" if hinted and self.hint else message

    def read(self, value: Value, name: str) -> Any:
        """`value` as an array of bare numbers, or an `InputError` that names the input and the cause."""
        converted = units.to_base(value, units._base(self.unit)[0], name)
        try:
            if converted is None or isinstance(converted, bool):
                raise TypeError
            values = np.asarray(converted, dtype=float)
        except (TypeError, ValueError):
            raise InputError(f"{name} ({self.meaning}) must be a number, not {value!r}.") from None
        bad = self.impossible(values)
        if bad.any():
            raise InputError(self.refusal(float(values[bad].flat[0]), name))
        return values

    def scalar(self, value: Value, name: str) -> float:
        """As `read`, for an input that must be a single number."""
        values = self.read(value, name)
        if values.ndim:
            raise InputError(f"{name} ({self.meaning}) must be one number, not {values.size}.")
        return float(values)


@dataclass(frozen=True)
class Range:
    """What a study tested: `low <= quantity <= high`, in kip, inch and ksi.

    The quantity is the input called `name`, or else what `of` computes from the inputs that it names.
    """

    name: str
    low: float
    high: float
    of: Callable[..., Any] | None = None
    unit: str = ""

    def __str__(self) -> str:
        low, high = number(self.low, 3), number(self.high, 3)
        span = f"of {low}" if low == high else f"from {low} to {high}"
        return f"{self.name} {span} {self.unit}".strip() + (" only" if low == high else "")

    def measure(self, inputs: dict[str, Any]) -> Any:
        """The quantity, from bare inputs by name."""
        if self.of is None:
            return inputs[self.name]
        code = self.of.__code__
        return self.of(*(inputs[name] for name in code.co_varnames[: code.co_argcount]))

    def outside(self, quantity: Any) -> Any:
        """True where the quantity is outside the range by more than floating-point noise."""
        return (quantity < self.low - 1e-9 * abs(self.low)) | (quantity > self.high + 1e-9 * abs(self.high))


class Equation:
    """A cited formula. Call it for the number; `latex`, `worked` and `sympy` give its other forms."""

    __name__: str

    def __init__(self, body: Callable[..., Value], source: str, tested: Sequence[Range]) -> None:
        update_wrapper(self, body)
        hints = get_type_hints(body, include_extras=True)
        self.source, self.tested = source, tuple(tested)
        self.result: Var = hints.pop("return").__metadata__[0]
        self.inputs: dict[str, Var] = {name: hint.__metadata__[0] for name, hint in hints.items()}
        self._body = body
        parameters = inspect.signature(body).parameters.values()
        self._defaults = {p.name: p.default for p in parameters if p.default is not p.empty}

    def _bind(self, args: tuple[Any, ...], kwargs: dict[str, Any]) -> dict[str, Any]:
        given = dict(zip(self.inputs, args, strict=False))
        for name in kwargs.keys() - self.inputs.keys():
            raise unknown(f"input of {self.__name__}", name, list(self.inputs))
        bound = self._defaults | given | kwargs
        if len(args) > len(given) or given.keys() & kwargs.keys() or len(bound) < len(self.inputs):
            raise TypeError(f"{self.__name__} takes each of these once: {', '.join(self.inputs)}.")
        return bound

    def _run(self, inputs: dict[str, Any]) -> Any:
        """The body, with the conversion from base units before it and back to them after it."""
        sizes = {name: units._base(var.unit)[1] for name, var in self.inputs.items()}
        result = self._body(**{n: v if sizes[n] == 1 else 1 / sizes[n] * v for n, v in inputs.items()})
        size = units._base(self.result.unit)[1]
        return result if size == 1 else size * result

    def __call__(self, *args: Value, **kwargs: Value) -> Value:
        given = self._bind(args, kwargs)
        if any(isinstance(value, Node) for value in given.values()):  # another equation is being recorded
            return self._run(given)
        series = [value for value in given.values() if hasattr(value, "reindex")]
        if any(not other.index.equals(series[0].index) for other in series[1:]):
            raise InputError(f"The Series given to {self.__name__} have different rows. Align them first.")
        inputs = {name: var.read(given[name], name) for name, var in self.inputs.items()}
        with np.errstate(all="ignore"):
            result = self._run(inputs)
        if not np.isfinite(result).all():
            raise InputError(f"{self.source} has no real value for these inputs ({self.result.meaning}).")
        for tested in self.tested if _warn.get() else ():
            quantity = np.asarray(tested.measure(inputs))
            if (outside := quantity[tested.outside(quantity)]).size:
                got = _with_unit(outside.flat[0], tested.unit)
                message = f"{tested.name} = {got} is outside the tested range of {self.source}: {tested}."
                warnings.warn(message, RangeWarning, stacklevel=2)
        if series:
            return type(series[0])(result, index=series[0].index, copy=False)
        return result if np.ndim(result) else float(result)

    def _recorded(self) -> Any:
        return self._body(**{name: Node("name", (name,)) for name in self.inputs})

    def latex(self) -> str:
        """The formula in symbols, in the author's order and units."""
        symbols = {name: var.symbol for name, var in self.inputs.items()}
        return f"{self.result.symbol} = {_expression.to_latex(self._recorded(), symbols)}"

    def worked(self, *args: Value, **kwargs: Value) -> "Worked":
        """One use of the equation, which a notebook shows as formula, substituted numbers and result."""
        given = self._bind(args, kwargs)
        inputs = {name: var.scalar(given[name], name) for name, var in self.inputs.items()}
        return Worked(self, inputs, self(**inputs))

    def symbols(self) -> dict[str, Any]:
        """The sympy symbol of each input, by name."""
        import sympy

        return {
            name: sympy.Symbol(var.symbol, **{"real" if var.sign == "any" else "positive": True})
            for name, var in self.inputs.items()
        }

    def sympy(self, **replacements: Any) -> Any:
        """The right-hand side as a sympy expression in the author's units, with any input replaced."""
        for name in replacements.keys() - self.inputs.keys():
            raise unknown(f"input of {self.__name__}", name, list(self.inputs))
        return _expression.to_sympy(self._recorded(), self.symbols() | replacements)

    def _caption(self) -> str:
        """The source, and each unit that is not kip, inch or ksi."""
        odd = [var for var in (self.result, *self.inputs.values()) if units._base(var.unit)[1] != 1]
        return "; ".join([self.source, *(f"${var.symbol}$ in {var.unit}" for var in odd)])

    def _repr_markdown_(self) -> tuple[str, dict[str, Any]]:
        label = f"{self.__module__}.{self.__name__}".removeprefix("bentlib.").replace(".", "-")
        return f"$$\n{self.latex()}\n$$\n\n*{self._caption()}*", {"equation": label}

    def __repr__(self) -> str:
        return f"<{self.__name__}({', '.join(self.inputs)}): {self.source}>"


@dataclass(frozen=True)
class Worked:
    """An equation with numbers in it. `inputs` and `value` are in kip, inch and ksi."""

    equation: Equation
    inputs: dict[str, float]
    value: float

    def lines(self) -> tuple[str, str, str]:
        """LaTeX for the formula, its substituted numbers and its result, in the author's units."""
        source, result = self.equation, self.equation.result
        numbers = {n: number(v / units._base(source.inputs[n].unit)[1]) for n, v in self.inputs.items()}
        return (
            source.latex(),
            _expression.to_latex(source._recorded(), numbers, substituted=True),
            number(self.value / units._base(result.unit)[1]) + _tex_unit(result.unit),
        )

    def _repr_markdown_(self) -> str:
        formula, numbers, result = self.lines()
        steps = rf"{formula.replace(' = ', ' &= ', 1)} \\ &= {numbers} \\ &= {result}"
        return f"$$\n\\begin{{aligned}} {steps} \\end{{aligned}}\n$$\n\n*{self.equation._caption()}*"

    def __repr__(self) -> str:
        return (
            f"{self.equation.__name__} = {_with_unit(self.value, units._base(self.equation.result.unit)[0])}"
        )


def equation(source: str, tested: Sequence[Range] = ()) -> Callable[[Callable[..., Value]], Equation]:
    """Make an `Equation` of a function whose inputs and result are annotated with `Var`s.

    The body may use arithmetic, other equations, `np.pi`, and numpy's sqrt, cbrt, exp, sin, cos, tan,
    arctan, minimum and maximum. It may not branch. Python folds constants before they can be recorded,
    so `2 * np.pi * r` prints as 6.28 r: write `np.pi * r * 2`.
    """
    return lambda body: Equation(body, source, tested)
