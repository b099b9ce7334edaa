"""Values as plain data, which is all that leaves a student's kernel.

A packed value is JSON: itself, or a list that begins with its kind. Unpacking builds only the kinds that are listed
here, and never evaluates text.
"""

import json
import sys
from collections.abc import Callable, Mapping
from decimal import Decimal
from functools import cache
from numbers import Integral, Real
from typing import Any

import numpy as np
from IPython.display import display

from bentlib.truss import Truss

_LONGEST_REPLY = 1_000_000  # characters of JSON
_COLLECTIONS = {"list": list, "tuple": tuple, "set": set}
# The parts of a sympy expression that can be packed, besides symbols, numbers and mathematical functions.
_CONSTANTS = ("Pi", "Exp1", "ImaginaryUnit", "Infinity", "NegativeInfinity", "ComplexInfinity", "NaN")
_OPERATIONS = "Add Mul Pow Tuple Integral Derivative Sum UnevaluatedExpr Eq Ne Lt Le Gt Ge And Or Not"


class NotPlain(ValueError):
    """A value is of a type that cannot be packed, or some data is not a packed value."""


@cache
def _sympy_builders() -> dict[str, Callable[..., Any]]:
    """Return the classes of sympy's constants, operations and functions that we will rebuild, by name.

    Nothing else is built, so that a student's data cannot make the process that runs the tests call other code.
    """
    import sympy
    from sympy.functions.elementary.piecewise import ExprCondPair

    classes = [getattr(sympy, name) for name in _OPERATIONS.split()]
    classes += [each for each in vars(sympy.functions).values() if isinstance(each, sympy.FunctionClass)]
    classes += [type(getattr(sympy.S, name)) for name in (*_CONSTANTS, "true", "false")]
    return {each.__name__: each for each in (*classes, ExprCondPair)}


def _pack_expression(value: Any) -> list[Any]:
    """Turn a sympy expression into nested lists for JSON. This raises NotPlain if we could not rebuild a part."""
    if value.is_Symbol:
        return ["symbol", value.name, value.assumptions0]
    if value.is_Rational:
        return ["rational", int(value.p), int(value.q)]
    if value.is_Float:
        return ["decimal", float(value)]
    name = type(value).__name__
    if name not in _sympy_builders():
        raise NotPlain(name)
    return ["operation", name, *map(_pack_expression, value.args)]


def _unpack_expression(packed: Any) -> Any:
    """Rebuild a sympy expression from the lists that `_pack_expression` made, or raise NotPlain.

    Every argument is rebuilt first, because sympy would evaluate one that reached it as text.
    """
    import sympy

    match packed:
        case ["symbol", str(name), dict(assumptions)]:
            return sympy.Symbol(name, **{fact: bool(holds) for fact, holds in assumptions.items()})
        case ["rational", int(numerator), int(denominator)]:
            return sympy.Rational(numerator, denominator)
        case ["decimal", float(number)]:
            return sympy.Float(number)
        case ["operation", str(name), *arguments] if name in _sympy_builders():
            build = _sympy_builders()[name]
            return build(*map(_unpack_expression, arguments))
    raise NotPlain("expression")


def _is_expression(value: Any) -> bool:
    """Whether a value is a sympy expression, other than a matrix. This does not import sympy, which is slow."""
    sympy = sys.modules.get("sympy")
    is_matrix = getattr(value, "is_Matrix", False) is True
    return sympy is not None and isinstance(value, sympy.Basic) and not is_matrix


def _quantity(magnitude: Any, powers: dict[str, Any]) -> Any:
    """Build a pint quantity from its magnitude and the power of each of its units, such as {"inch": 2}."""
    import pint

    one_unit: Any = pint.Quantity(1)
    for name, power in powers.items():
        one_unit = one_unit * pint.Quantity(1, name) ** float(power)
    numbers = np.array(magnitude, dtype=float)[()]  # the index turns an array with no axes into a number
    return pint.Quantity(numbers, one_unit.units)


def pack(value: Any) -> Any:
    """Convert a value to a form that JSON can hold. This raises NotPlain for a type that has no such form.

    `unpack` may give back a simpler type: a named tuple becomes a tuple, and a pandas series becomes an array.

    >>> pack({"bars": (4, 2.5)})
    ['dict', ['bars', ['tuple', 4, 2.5]]]
    """
    if value is None or isinstance(value, bool | str):
        return value
    if value is Ellipsis:
        return ["ellipsis"]
    if _is_expression(value):
        return ["sympy", _pack_expression(value)]
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Real | Decimal):
        return float(value)
    if isinstance(value, complex):
        return ["complex", value.real, value.imag]
    if isinstance(value, np.bool_):
        return bool(value)
    if isinstance(value, Mapping):
        pairs = [[pack(key), pack(entry)] for key, entry in value.items()]
        return ["dict", *pairs]
    if isinstance(value, Truss):
        parts = (value.nodes, value.members, value.supports, value.rollers)
        return ["truss", *map(pack, parts)]
    if hasattr(value, "m_as"):  # pint's quantities
        powers = {name: float(power) for name, power in value.unit_items()}
        return ["quantity", pack(value.magnitude), powers]
    if hasattr(value, "to_numpy") and value.size == 1:  # pandas's; a larger table would lose its headings
        return pack(value.to_numpy())
    if hasattr(value, "tolist"):  # numpy's arrays, pandas's series and sympy's matrices
        return ["array", pack(value.tolist())]
    for kind, collection in _COLLECTIONS.items():
        if isinstance(value, collection):
            return [kind, *map(pack, value)]
    raise NotPlain(type(value).__name__)


def unpack(packed: Any) -> Any:
    """Rebuild the value that `pack` converted. This raises NotPlain for data of any other form."""
    match packed:
        case None | bool() | int() | float() | str():
            return packed
        case ["ellipsis"]:
            return Ellipsis
        case ["sympy", expression]:
            return _unpack_expression(expression)
        case ["complex", float(real), float(imaginary)]:
            return complex(real, imaginary)
        case ["dict", *pairs]:
            return {unpack(key): unpack(entry) for key, entry in pairs}
        case ["truss", *parts]:
            return Truss(*map(unpack, parts))
        case ["quantity", magnitude, dict(powers)] if all(map(str.isidentifier, powers)):
            return _quantity(unpack(magnitude), powers)
        case ["array", entries]:
            return np.array(unpack(entries))
        case [str(kind), *entries] if kind in _COLLECTIONS:
            return _COLLECTIONS[kind](map(unpack, entries))
    raise NotPlain("value")


def _reply(variables: Mapping[str, Any], name: str, call: Any) -> dict[str, Any]:
    """Look up `name` among a student's `variables`, and return the reply for the process that runs the tests.

    If `call` holds packed arguments, the variable is called with them, and the reply is about the result. Its one key
    is "value" (packed), "unset", "raised" (an error's name) or "function". It is empty if the value cannot be packed.
    """
    if name not in variables:
        return {"unset": True}
    value = variables[name]
    if call:
        arguments, keywords = unpack(call)
        try:
            value = value(*arguments, **keywords)
        except Exception as error:  # a student's function may raise anything
            return {"raised": type(error).__name__}
    try:
        return {"value": pack(value)}
    except NotPlain:
        return {"function": True} if callable(value) and not call else {}


def send(variables: Mapping[str, Any], request: str) -> None:
    """Display, as JSON, one of a student's `variables` or the result of calling it. This runs in their kernel.

    `request` is JSON with the variable's "name", and with packed arguments or null as its "call". A reply that would be
    too long is sent as "{}", like one that cannot be packed.
    """
    wanted = json.loads(request)
    text = json.dumps(_reply(variables, name=wanted["name"], call=wanted["call"]))
    if len(text) > _LONGEST_REPLY:
        text = "{}"
    display({"text/plain": text}, raw=True, metadata={"bentlib": "reply"})
