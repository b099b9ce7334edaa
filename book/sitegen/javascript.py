"""A traced calculation as a JavaScript function of its inputs. `runtime.js` has the few helpers that it calls."""

import json
import math
from typing import Any

import numpy as np

from bentlib.equation.tracing import TOKEN, Traced, of_token

_INFIX = {
    "add": "+", "subtract": "-", "multiply": "*", "divide": "/", "less": "<", "less_equal": "<=", "greater": ">",
    "greater_equal": ">=", "equal": "==", "not_equal": "!=", "bitwise_and": "&&", "bitwise_or": "||",
    "logical_and": "&&", "logical_or": "||",
}  # fmt: skip
_MATH = {
    name: name
    for name in ("sqrt", "cbrt", "exp", "log", "sin", "cos", "tan", "floor", "ceil", "hypot", "sign")
}
_MATH |= {
    "power": "pow",
    "arctan": "atan",
    "arctan2": "atan2",
    "absolute": "abs",
    "minimum": "min",
    "maximum": "max",
}
#: What is done to each number by itself.
_EACH = {
    **{name: f"{{}}{sign}{{}}" for name, sign in _INFIX.items()},
    **{name: f"Math.{function}({{*}})" for name, function in _MATH.items()},
    **{name: f"B.{name}({{*}})" for name in ("fmin", "fmax", "rint")},
    "negative": "-{}",
    "invert": "!{}",
    "logical_not": "!{}",
    "isnan": "isNaN({})",
    "isfinite": "isFinite({})",
    "degrees": "{}*180/Math.PI",
    "radians": "{}*Math.PI/180",
    "where": "{}?{}:{}",
}
#: What is done to a whole value.
_WHOLE = {
    **{name: f"B.{name}({{*}})" for name in ("any", "all", "sum", "min", "max", "mean", "pick", "first")},
    **{name: f"B.{name}({{*}})" for name in ("format", "number", "join")},
    "given": "given[{}]",
    "choose": "{}?{}:{}",
}


def _filled(template: str, operands: list[str]) -> str:
    return template.replace("{*}", ",".join(operands)) if "{*}" in template else template.format(*operands)


def quoted(value: Any) -> str:
    """Plain data as code that can stand inside a page's script."""
    return json.dumps(value, ensure_ascii=False).replace("</", "<\\/").replace("<!", "<\\!")


class _Writer:
    """Writes each operation once, after those that it needs."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self._names: dict[int | str, str] = {}

    def _named(self, key: int | str, code: str) -> str:
        if key not in self._names:
            self._names[key] = f"v{len(self.lines):x}"
            self.lines.append(f"{self._names[key]}={code}")
        return self._names[key]

    def _operation(self, node: Traced) -> str:
        operands = [self.value(each) for each in node.args]
        if node.op in _WHOLE:
            return _filled(_WHOLE[node.op], operands)
        if not np.ndim(node.example):
            return _filled(_EACH[node.op], operands)
        each = list("xyz"[: len(operands)])
        return f"B.each(({','.join(each)})=>{_filled(_EACH[node.op], each)},{','.join(operands)})"

    def _text(self, text: str) -> str:
        parts = [
            self.value(of_token(part)) if index % 2 else quoted(part)
            for index, part in enumerate(TOKEN.split(text))
        ]
        return self._named(text, "+".join(part for part in parts if part != '""') or '""')

    def value(self, value: Any) -> str:
        """The code for a traced or plain value, or for lists and dicts of them."""
        if isinstance(value, Traced):
            return self._names.get(value.number) or self._named(value.number, self._operation(value))
        if isinstance(value, np.ndarray | np.generic):
            return self.value(value.tolist())
        if isinstance(value, str):
            return self._text(value) if len(value) > 12 else quoted(value)
        if isinstance(value, dict):
            code = "{" + ",".join(f"{quoted(name)}:{self.value(each)}" for name, each in value.items()) + "}"
            return self._named(f"\0{code}", code)
        if isinstance(value, list | tuple):
            code = f"[{','.join(map(self.value, value))}]"
            return self._named(f"\0{code}", code) if len(code) > 16 else code
        negative = isinstance(value, int | float) and math.copysign(1, value) < 0
        return f"({json.dumps(value)})" if negative else json.dumps(value)


def function(result: Any) -> str:
    """A function that takes an object of the inputs, and returns `result` with every traced value worked out."""
    writer = _Writer()
    returned = writer.value(result)
    return f"(given)=>{{const B=bent{''.join(f',{line}' for line in writer.lines)};return {returned}}}"
