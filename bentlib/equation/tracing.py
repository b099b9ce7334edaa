"""Run ordinary numpy code on stand-ins for numbers, and record all that it does. The site turns that into JavaScript.

`expression` records one formula for a reader. This records a whole calculation for a machine, with its conditions and
its messages. A `Traced` value works with operators and with the numpy functions below. In an f-string it leaves a
token, which the browser fills in. An `if` on one needs `branches`, which runs the code once for each way through it.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import reduce, wraps
from typing import Any, NoReturn, ParamSpec

import numpy as np

from bentlib.equation._unsupported import NEEDS_NUMPY, unsupported

# A token is all digits, so that LaTeX and MathML take it for the number that it will become. It is a mark that no real
# number is likely to hold, and then the serial number of a traced value.
_MARK, _SERIAL_DIGITS = "8675309", 7
TOKEN = re.compile(rf"{_MARK}(\d{{{_SERIAL_DIGITS}}})")
#: The functions of single numbers that can be traced. The site writes each as JavaScript.
UFUNCS = frozenset({
    "add", "subtract", "multiply", "divide", "power", "negative", "absolute", "sign", "floor", "ceil", "rint",
    "sqrt", "cbrt", "exp", "log", "hypot", "sin", "cos", "tan", "arctan", "arctan2", "degrees", "radians",
    "minimum", "maximum", "fmin", "fmax", "isnan", "isfinite",
    "less", "less_equal", "greater", "greater_equal", "equal", "not_equal",
    "bitwise_and", "bitwise_or", "invert", "logical_and", "logical_or", "logical_not",
})  # fmt: skip
_SETTLED_BY = {np.logical_and: False, np.bitwise_and: False, np.logical_or: True, np.bitwise_or: True}
_ALL: list["Traced"] = []
_KNOWN: dict[Any, "Traced"] = {}
_decide: ContextVar[Callable[["Traced"], bool] | None] = ContextVar("decide", default=None)
_checked = ContextVar("checked", default=True)
_Arguments = ParamSpec("_Arguments")


def example(value: Any) -> Any:
    """A value as it is at the inputs' first settings. A drawing may choose its labels' sides by this."""
    if isinstance(value, list | tuple):
        return [example(each) for each in value]
    return value.example if isinstance(value, Traced) else value


def _key(value: Any) -> Any:
    if isinstance(value, Traced):
        return value.number
    if isinstance(value, list | tuple) or (isinstance(value, np.ndarray) and value.ndim):
        return tuple(map(_key, value))
    if isinstance(value, dict):
        return tuple((name, _key(each)) for name, each in value.items())
    return repr(value)


def _made(op: str, args: Iterable[Any], compute: Callable[..., Any]) -> "Traced":
    """The result of an operation. The same one on the same values is made only once."""
    args = tuple(
        each.item() if isinstance(each, np.ndarray | np.generic) and each.size == 1 else each for each in args
    )
    if (key := (op, _key(args))) not in _KNOWN:
        with np.errstate(all="ignore"):
            _KNOWN[key] = Traced(op, args, compute(*map(example, args)))
    return _KNOWN[key]


def _untraceable(name: str) -> TypeError:
    return unsupported(
        name, UFUNCS | {function.__name__ for function in _FUNCTIONS}, "code that the site traces"
    )


def _reduced(name: str) -> Callable[..., "Traced"]:
    return lambda values: _made(name, [values], getattr(np, name))


class Traced(np.lib.mixins.NDArrayOperatorsMixin):
    """One operation and its operands. It stands for a number, a truth, a text or a list of numbers."""

    def __init__(self, op: str, args: tuple[Any, ...], example: Any) -> None:
        self.op, self.args, self.example, self.number = op, args, example, len(_ALL)
        _ALL.append(self)

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **options: Any) -> Any:
        name = ufunc.__name__ if method == "__call__" else f"{ufunc.__name__}.{method}"
        if name not in UFUNCS:
            raise _untraceable(name)
        if (settles := _SETTLED_BY.get(ufunc)) is not None:
            for plain, other in (inputs, inputs[::-1]):
                if not isinstance(plain, Traced) and np.size(plain) == 1:
                    return np.asarray(plain) if bool(plain) == settles else other
                if not isinstance(plain, Traced) and (plain == settles).all():
                    return plain
        return _made(ufunc.__name__, inputs, ufunc)  # `x += y` makes a new value, as it does for a number

    def __array_function__(self, function: Any, types: Any, args: Any, options: Any) -> Any:
        if function not in _FUNCTIONS:
            raise _untraceable(function.__name__)
        return _FUNCTIONS[function](*args, **options)

    def __float__(self) -> NoReturn:
        raise TypeError(NEEDS_NUMPY)

    def __bool__(self) -> bool:
        if (decide := _decide.get()) is None:
            raise TypeError(
                "A traced value cannot be tested outside `branches`. Use np.where in place of `if`; np.minimum and "
                "np.maximum in place of min and max; and &, | and ~ in place of `and`, `or` and `not`."
            )
        return decide(self)

    def __format__(self, spec: str) -> str:
        text = _made("format", [self, spec], lambda *_: "")
        return f"{_MARK}{text.number:0{_SERIAL_DIGITS}}"

    def written(self, digits: int) -> str:
        """The token for this as `_text.number` writes it."""
        return format(_made("number", [self, digits], lambda *_: ""))

    def __getitem__(self, index: Any) -> "Traced":
        if not np.ndim(self.example):  # one member's row
            return self
        return _made("pick", [self, np.arange(len(self.example))[index]], np.take)

    def __iter__(self) -> Iterator["Traced"]:
        return (self[index] for index in range(len(self.example)))

    def __len__(self) -> int:
        return len(self.example)

    def item(self) -> "Traced":
        return self

    any, all, sum = _reduced("any"), _reduced("all"), _reduced("sum")
    min, max, mean = _reduced("min"), _reduced("max"), _reduced("mean")


def given(name: str, example: Any) -> Traced:
    """An input, which the browser supplies by name."""
    return Traced("given", (name,), np.float64(example))


def of_token(number: str) -> Traced:
    return _ALL[int(number)]


def choose(condition: Any, yes: Any, no: Any) -> Any:
    """One of two values, which may be lists or dicts of others. What they share is not repeated."""
    if not isinstance(condition, Traced) and np.size(condition) == 1:
        return yes if condition else no
    if _key(yes) == _key(no):
        return yes
    if isinstance(yes, dict) and isinstance(no, dict) and yes.keys() == no.keys():
        return {name: choose(condition, yes[name], no[name]) for name in yes}
    if isinstance(yes, list | tuple) and isinstance(no, list | tuple) and len(yes) == len(no):
        return [choose(condition, *pair) for pair in zip(yes, no, strict=True)]
    pair = example([yes, no])
    numeric = all(isinstance(each, int | float | np.generic | np.ndarray) for each in pair)
    if numeric and len({np.size(each) for each in pair} - {1}) <= 1:
        return _made("where", [condition, yes, no], np.where)
    return _made("choose", [condition, yes, no], lambda *_: "")


def _select(conditions: Any, choices: Any, default: Any = 0) -> Any:
    pairs = reversed(list(zip(conditions, choices, strict=True)))
    return reduce(lambda rest, pair: choose(pair[0], pair[1], rest), pairs, default)


_FUNCTIONS: dict[Any, Callable[..., Any]] = {
    np.where: choose,
    np.select: _select,
    np.clip: lambda values, low, high: np.minimum(np.maximum(values, low), high),
    np.nan_to_num: lambda values, nan=0.0: choose(np.isnan(values), nan, values),
    np.round: lambda values, decimals=0: np.rint(values * 10**decimals) / 10**decimals,
    np.take: lambda choices, index: _select([index == n for n in range(len(choices))], choices, choices[0]),
    np.extract: lambda mask, values: _made("first", [mask, values], lambda _, values: np.ravel(values)[0]),
    np.broadcast_to: lambda values, shape: values,
    np.ndim: lambda values: np.ndim(values.example),
    **{getattr(np, name): _reduced(name) for name in ("any", "all", "sum", "min", "max", "mean")},
}


def take(choices: np.ndarray, index: Any) -> Any:
    """`choices[index]`, for an index that may be traced."""
    return _FUNCTIONS[np.take](choices.tolist(), index) if isinstance(index, Traced) else choices[index]


def text_if(condition: Any, yes: str, no: str = "") -> str:
    """One of two texts, by a condition that may be traced."""
    return format(choose(condition, yes, no))


def look_up(texts: Mapping[str, str], key: Any) -> str:
    return format(_select([key == each for each in texts], texts.values(), ""))


def listed(texts: Iterable[tuple[str, Any]], separator: str) -> str:
    """Those of some texts whose condition holds, joined."""
    kept = [choose(condition, text, "") for text, condition in texts]
    if any(isinstance(each, Traced) for each in kept):
        return format(_made("join", [separator, kept], lambda *_: ""))
    return separator.join(filter(None, kept))


def any_of(masks: Iterable[Any]) -> Any:
    """The rows in which any of some masks is true."""
    return reduce(np.logical_or, masks, np.False_)


def branches(function: Callable[[], Any], decided: dict[int, bool] | None = None) -> Any:
    """What a function returns, as one value that covers every way through its tests of traced values."""
    decided, new = dict(decided or {}), list[Traced]()

    def decide(condition: Traced) -> bool:
        if condition.number not in decided:
            decided[condition.number] = False
            new.append(condition)
        return decided[condition.number]

    token = _decide.set(decide)
    try:
        result = function()
    finally:
        _decide.reset(token)
    for condition in reversed(new):  # each was false on that run, and is now made true in turn
        result = choose(condition, branches(function, decided | {condition.number: True}), result)
        del decided[condition.number]
    return result


def branching(function: Callable[_Arguments, str]) -> Callable[_Arguments, str]:
    """Let a function that writes a text test a traced argument, without multiplying the ways through its caller."""

    @wraps(function)
    def call(*args: _Arguments.args, **named: _Arguments.kwargs) -> str:
        if any(isinstance(each, Traced) for each in args):
            return format(branches(lambda: function(*args, **named)))
        return function(*args, **named)

    return call


@contextmanager
def unchecked() -> Iterator[None]:
    """Let equations take traced inputs without asking whether they are possible, where the caller has seen to that."""
    token = _checked.set(False)
    try:
        yield
    finally:
        _checked.reset(token)


def skips_checks(value: Any) -> bool:
    return isinstance(value, Traced) and not _checked.get()
