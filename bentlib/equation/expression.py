"""Record a formula by running it on symbols, then write it as LaTeX or hand it to sympy.

sympy's own printer reorders terms and folds coefficients. A reader who compares a formula with its source,
or a checker who follows substituted numbers, needs the author's order, so the recording keeps it.

A recorded formula is a tree. Each *node* of it is an `Operation`, or else a plain number.
"""

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from typing import Any, NamedTuple, NoReturn

import numpy as np

from bentlib._text import number
from bentlib.equation._unsupported import NEEDS_NUMPY, unsupported

#: The numpy functions that a formula may use, each with its `Operation.op`. Those in words have sympy's names.
_UFUNCS = {
    "add": "+", "subtract": "-", "multiply": "*", "divide": "/", "power": "**", "negative": "neg",
    "sqrt": "sqrt", "cbrt": "cbrt", "exp": "exp", "log": "log", "cos": "cos", "sin": "sin", "tan": "tan",
    "arctan": "atan", "minimum": "Min", "maximum": "Max", "floor": "floor",
}  # fmt: skip
_ARITHMETIC: dict[str, Callable[..., Any]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv,
    "**": operator.pow, "neg": operator.neg,
}  # fmt: skip
_LATEX_FUNCTIONS = {
    "cos": r"\cos", "sin": r"\sin", "tan": r"\tan", "atan": r"\arctan", "log": r"\ln", "Min": r"\min", "Max": r"\max",
}  # fmt: skip
_ROOT_EXPONENTS = {"sqrt": 1 / 2, "cbrt": 1 / 3}
# The significant figures of a constant: enough for any coefficient, and too few to show floating-point noise.
_WRITTEN_DIGITS = 10
_SYMPY_DIGITS = 12


class _Precedence(IntEnum):
    """How tightly the parts of a written expression hold together. A looser one needs brackets inside a tighter."""

    SUM = 0  # also anything that begins with a minus sign
    PRODUCT = 1
    POWER = 2  # also anything else that needs brackets only to be raised to a power
    ATOM = 3


class _WrittenNode(NamedTuple):
    """A part of a formula as LaTeX or plain text, with the precedence that decides whether it needs brackets."""

    text: str
    precedence: _Precedence


def _binary(op: str, reflected: bool = False) -> Callable[["Operation", Any], "Operation"]:
    """Make the method that records the operator `op`. A `reflected` one has its own object on the right."""
    return lambda self, other: Operation(op, (other, self) if reflected else (self, other))


@dataclass(frozen=True, eq=False)
class Operation:
    """One operation and its operands. `Operation("name", ("a",))` is the input called a."""

    op: str
    args: tuple[Any, ...]

    __add__ = _binary("+")
    __radd__ = _binary("+", reflected=True)
    __sub__ = _binary("-")
    __rsub__ = _binary("-", reflected=True)
    __mul__ = _binary("*")
    __rmul__ = _binary("*", reflected=True)
    __truediv__ = _binary("/")
    __rtruediv__ = _binary("/", reflected=True)
    __pow__ = _binary("**")
    __rpow__ = _binary("**", reflected=True)

    def __neg__(self) -> "Operation":
        return Operation("neg", (self,))

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **options: Any) -> "Operation":
        if ufunc.__name__ not in _UFUNCS:
            raise unsupported(ufunc.__name__, _UFUNCS, "an equation")
        return Operation(_UFUNCS[ufunc.__name__], inputs)

    def __array_function__(self, function: Any, types: Any, args: Any, options: Any) -> NoReturn:
        raise unsupported(function.__name__, _UFUNCS, "an equation")

    def __float__(self) -> NoReturn:
        raise TypeError(NEEDS_NUMPY)

    def _compared(self, *other: Any) -> NoReturn:
        """Refuse a comparison or an `if`: a symbol has no value to decide it by."""
        raise TypeError(
            "An equation may not compare or branch. Use np.minimum and np.maximum in place of `if`, min and max, "
            "or write two equations and choose between them with a step's `where`."
        )

    __bool__ = __lt__ = __le__ = __gt__ = __ge__ = _compared


def record(equation: Any) -> Any:
    """Run an equation's body on symbols for its inputs, and return the tree of operations that it does."""
    return equation._body(**{name: Operation("name", (name,)) for name in equation.inputs})


def terms(node: Any) -> list[Any]:
    """The terms that a recorded formula adds together, in order. A formula that is no sum is one term."""
    if isinstance(node, Operation) and node.op == "+":
        return [*terms(node.args[0]), node.args[1]]
    return [node]


def tex_unit(unit: str) -> str:
    """A unit as LaTeX, to follow a number."""
    if not unit:
        return ""
    escaped = unit.replace("%", r"\%").replace("-", r"\text{-}")
    return rf"\ \mathrm{{{escaped}}}"


def _latex_leaf(text: str) -> _WrittenNode:
    """A symbol or a number in LaTeX, with its precedence. One that has a superscript cannot take another."""
    if text.startswith("-"):
        return _WrittenNode(text, _Precedence.SUM)
    if "^" in text or "'" in text:
        return _WrittenNode(text, _Precedence.POWER)
    return _WrittenNode(text, _Precedence.ATOM)


def _would_run_together(left: str, right: str) -> bool:
    """Whether two factors in LaTeX would be misread with no sign between them, as one number or a mixed fraction."""
    if right.startswith(r"\frac{"):
        numerator = right.removeprefix(r"\frac{")
        return left[-1].isdigit() and numerator[0].isdigit()
    return right[0].isdigit()


def to_latex(node: Any, names: dict[str, str], substituted: bool = False) -> str:
    """Write a recorded formula as LaTeX, with the text in `names` for each input.

    That text is a symbol or, if `substituted`, a number. Every product then has a multiplication sign.
    """

    def bracketed(operand: Any, needed: _Precedence) -> str:
        """An operand's LaTeX, in brackets if its precedence is lower than `needed`."""
        text, precedence = write(operand)
        return text if precedence >= needed else rf"\left({text}\right)"

    def write(node: Any) -> _WrittenNode:
        """One node and all its operands as LaTeX."""
        if not isinstance(node, Operation):
            return _latex_leaf(r"\pi" if node == math.pi else number(node, _WRITTEN_DIGITS))
        first = node.args[0]
        last = node.args[-1]
        match node.op:
            case "name":
                return _latex_leaf(names[first])
            case "+" | "-":
                right = bracketed(last, _Precedence.PRODUCT)
                return _WrittenNode(f"{write(first).text} {node.op} {right}", _Precedence.SUM)
            case "neg":
                return _WrittenNode(f"-{bracketed(first, _Precedence.PRODUCT)}", _Precedence.SUM)
            case "*":
                left = bracketed(first, _Precedence.PRODUCT)
                right = bracketed(last, _Precedence.PRODUCT)
                sign = r" \times " if substituted or _would_run_together(left, right) else r"\,"
                return _WrittenNode(left + sign + right, _Precedence.PRODUCT)
            case "/":
                return _WrittenNode(rf"\frac{{{write(first).text}}}{{{write(last).text}}}", _Precedence.POWER)
            case "**":
                base = bracketed(first, _Precedence.ATOM)
                return _WrittenNode(f"{base}^{{{write(last).text}}}", _Precedence.POWER)
            case "exp":
                return _WrittenNode(f"e^{{{write(first).text}}}", _Precedence.POWER)
            case "floor":
                return _WrittenNode(rf"\left\lfloor {write(first).text} \right\rfloor", _Precedence.ATOM)
            case "sqrt":
                return _WrittenNode(rf"\sqrt{{{write(first).text}}}", _Precedence.POWER)
            case "cbrt":
                return _WrittenNode(rf"\sqrt[3]{{{write(first).text}}}", _Precedence.POWER)
        arguments = r",\; ".join(write(operand).text for operand in node.args)
        return _WrittenNode(rf"{_LATEX_FUNCTIONS[node.op]}\left({arguments}\right)", _Precedence.POWER)

    return write(node).text


def to_text(node: Any, names: dict[str, str]) -> str:
    """Write a recorded formula as plain text, with the name or number in `names` for each input."""

    def bracketed(operand: Any, needed: _Precedence) -> str:
        """An operand's text, in brackets if its precedence is lower than `needed`."""
        text, precedence = write(operand)
        return text if precedence >= needed else f"({text})"

    def write(node: Any) -> _WrittenNode:
        """One node and all its operands as plain text."""
        if not isinstance(node, Operation):
            text = "π" if node == math.pi else number(node, _WRITTEN_DIGITS)
            return _WrittenNode(text, _Precedence.SUM if node < 0 else _Precedence.ATOM)
        first = node.args[0]
        last = node.args[-1]
        match node.op:
            case "name":
                text = names[first]
                return _WrittenNode(text, _Precedence.SUM if text.startswith("-") else _Precedence.ATOM)
            case "+" | "-":
                right = bracketed(last, _Precedence.PRODUCT)
                return _WrittenNode(f"{write(first).text} {node.op} {right}", _Precedence.SUM)
            case "neg":
                return _WrittenNode(f"-{bracketed(first, _Precedence.PRODUCT)}", _Precedence.SUM)
            case "*":
                left = bracketed(first, _Precedence.PRODUCT)
                right = bracketed(last, _Precedence.PRODUCT)
                return _WrittenNode(f"{left} × {right}", _Precedence.PRODUCT)
            case "/":
                numerator = bracketed(first, _Precedence.PRODUCT)
                denominator = bracketed(last, _Precedence.POWER)
                return _WrittenNode(f"{numerator} / {denominator}", _Precedence.PRODUCT)
            case "**":
                base = bracketed(first, _Precedence.ATOM)
                exponent = bracketed(last, _Precedence.ATOM)
                return _WrittenNode(f"{base}^{exponent}", _Precedence.POWER)
        arguments = ", ".join(write(operand).text for operand in node.args)
        return _WrittenNode(f"{node.op.lower()}({arguments})", _Precedence.ATOM)

    return write(node).text


def to_sympy(node: Any, symbols: dict[str, Any]) -> Any:
    """Turn a recorded formula into a sympy expression in `symbols`, with its decimals as exact fractions."""
    import sympy

    if not isinstance(node, Operation):
        return sympy.pi if node == math.pi else sympy.Rational(number(node, _SYMPY_DIGITS))
    if node.op == "name":
        return symbols[node.args[0]]
    function = _ARITHMETIC.get(node.op) or getattr(sympy, node.op)
    return function(*(to_sympy(operand, symbols) for operand in node.args))


def dimensions(node: Any, inputs: dict[str, np.ndarray]) -> np.ndarray:
    """The dimensions of a recorded formula, as an array of two powers: of force, and of length.

    `inputs` has such an array for each input, so a stress is [1, -2]. Both powers are NaN if the formula is not
    consistent: if it adds or compares unlike quantities, or takes a function such as a sine of one with a unit. A sheet
    uses this to tell whether a formula holds in any system of units.
    """
    if not isinstance(node, Operation):
        return np.zeros(2)
    if node.op == "name":
        return inputs[node.args[0]]
    first = dimensions(node.args[0], inputs)
    last = dimensions(node.args[-1], inputs)
    inconsistent = np.full(2, np.nan)
    match node.op:
        case "*":
            return first + last
        case "/":
            return first - last
        case "**":
            return first * node.args[-1]
        case "sqrt" | "cbrt":
            return first * _ROOT_EXPONENTS[node.op]
        case "Min" | "Max" if node.args[0] == 0:  # zero has every dimension
            return last
        case "+" | "-" | "neg" | "Min" | "Max":
            return first if np.allclose(first, last) else inconsistent
    return first if np.allclose(first, 0) else inconsistent
