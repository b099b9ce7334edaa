"""Run ordinary numpy code on stand-ins for numbers, and record all that it does. The site turns that into JavaScript.

`expression` records one formula for a reader. This records a whole calculation for a machine, with its conditions and
its messages. A `Traced` value works with operators and with the numpy functions below. An `if` on one needs
`branches`, which runs the code once for each way through it.

In an f-string a traced value leaves a token, which is `_MARK` and then the value's serial number. The site finds each
token in the finished text (with `TOKEN` and `of_token`), and has the browser write the real value there.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import reduce, wraps
from typing import Any, NoReturn, ParamSpec

import numpy as np

from bentlib.equation._unsupported import NEEDS_NUMPY, unsupported

# A token poses as a number because an f-string can only give text, and that text then passes through LaTeX and MathML,
# which would split or restyle any other placeholder.
# The mark is arbitrary: any digits would do that no real number is likely to hold.
_MARK = "8675309"
_SERIAL_DIGITS = 7
#: Matches a token. Its one group is the serial number.
TOKEN = re.compile(rf"{_MARK}(\d{{{_SERIAL_DIGITS}}})")
#: The functions of single numbers that can be traced. The site writes each as JavaScript.
UFUNCS = frozenset({
    "add", "subtract", "multiply", "divide", "power", "negative", "absolute", "sign", "floor", "ceil", "rint",
    "sqrt", "cbrt", "exp", "log", "hypot", "sin", "cos", "tan", "arctan", "arctan2", "degrees", "radians",
    "minimum", "maximum", "fmin", "fmax", "isnan", "isfinite",
    "less", "less_equal", "greater", "greater_equal", "equal", "not_equal",
    "bitwise_and", "bitwise_or", "invert", "logical_and", "logical_or", "logical_not",
})  # fmt: skip
#: The value of one operand that settles a logical operation, whatever the other is.
_SETTLED_BY = {np.logical_and: False, np.bitwise_and: False, np.logical_or: True, np.bitwise_or: True}
#: Every traced value, in the order of its serial number.
_ALL: list["Traced"] = []
#: The result of each operation that has been made, by the operation and the `_key` of its operands.
_KNOWN: dict[Any, "Traced"] = {}
#: Inside `branches`, the function that says which way an `if` on a traced value goes.
_decide: ContextVar[Callable[["Traced"], bool] | None] = ContextVar("decide", default=None)
#: Whether equations check their traced inputs. `unchecked` turns it off.
_checked = ContextVar("checked", default=True)
_Arguments = ParamSpec("_Arguments")


def example(value: Any) -> Any:
    """The plain value that a traced one has at the inputs' opening settings. A list is converted item by item.

    A value that is not traced is returned as it is. A drawing uses this for choices that need not follow the inputs,
    such as where a label goes.
    """
    if isinstance(value, list | tuple):
        return [example(each) for each in value]
    return value.example if isinstance(value, Traced) else value


def _key(value: Any) -> Any:
    """A hashable key for a value, which is equal for equal values. A traced value has no usable `==` of its own."""
    if isinstance(value, Traced):
        return value.number
    if isinstance(value, list | tuple) or (isinstance(value, np.ndarray) and value.ndim):
        return tuple(map(_key, value))
    if isinstance(value, dict):
        return tuple((name, _key(each)) for name, each in value.items())
    return repr(value)


def _made(op: str, args: Iterable[Any], compute: Callable[..., Any]) -> "Traced":
    """The traced result of an operation. The same one on the same values is made only once.

    `compute` does the operation on plain numbers, to give the result's `example`.
    """
    operands = tuple(_unwrapped(each) for each in args)
    key = (op, _key(operands))
    if key not in _KNOWN:
        examples = [example(each) for each in operands]
        with np.errstate(all="ignore"):
            _KNOWN[key] = Traced(op, operands, compute(*examples))
    return _KNOWN[key]


def _unwrapped(value: Any) -> Any:
    """A numpy value with one element as a plain Python one. Anything else is left as it is."""
    if isinstance(value, np.ndarray | np.generic) and value.size == 1:
        return value.item()
    return value


def _made_text(op: str, args: Iterable[Any]) -> "Traced":
    """The traced result of an operation that gives no number. Only the browser works it out, so it has no example."""
    return _made(op, args, lambda *_: "")


def _untraceable(name: str) -> TypeError:
    """The error for a numpy function that cannot be traced."""
    supported = UFUNCS | {function.__name__ for function in _FUNCTIONS}
    return unsupported(name, supported, "code that the site traces")


def _reduced(name: str) -> Callable[..., "Traced"]:
    """The traced form of a numpy function that makes one value of many, such as "sum"."""
    return lambda values: _made(name, [values], getattr(np, name))


class Traced(np.lib.mixins.NDArrayOperatorsMixin):
    """A stand-in for a number, a boolean, a text or a list of numbers, which records how it was computed.

    `op` names the operation that gave it, and `args` holds the operands. `example` is its plain value at the inputs'
    opening settings, and `number` is its serial number.
    """

    def __init__(self, op: str, args: tuple[Any, ...], example: Any) -> None:
        self.op = op
        self.args = args
        self.example = example
        self.number = len(_ALL)
        _ALL.append(self)

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **options: Any) -> Any:
        name = ufunc.__name__ if method == "__call__" else f"{ufunc.__name__}.{method}"
        if name not in UFUNCS:
            raise _untraceable(name)
        if ufunc in _SETTLED_BY:
            # `False & x` is False and `True & x` is x, so neither needs to be recorded. Likewise for `|`.
            settles = _SETTLED_BY[ufunc]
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
        decide = _decide.get()
        if decide is None:
            raise TypeError(
                "A traced value cannot be tested outside `branches`. Use np.where in place of `if`; np.minimum and "
                "np.maximum in place of min and max; and &, | and ~ in place of `and`, `or` and `not`."
            )
        return decide(self)

    def __format__(self, spec: str) -> str:
        """The token that stands for this value, written to the format `spec`."""
        text = _made_text("format", [self, spec])
        return f"{_MARK}{text.number:0{_SERIAL_DIGITS}}"

    def written(self, digits: int) -> str:
        """The token that stands for this value, written to `digits` significant figures as `_text.number` would."""
        return format(_made_text("number", [self, digits]))

    def __getitem__(self, index: Any) -> "Traced":
        if not np.ndim(self.example):  # a single number stands for every row of a column
            return self
        return _made("pick", [self, np.arange(len(self.example))[index]], np.take)

    def __iter__(self) -> Iterator["Traced"]:
        return (self[index] for index in range(len(self.example)))

    def __len__(self) -> int:
        return len(self.example)

    def item(self) -> "Traced":
        """Return itself, so that code which takes the one number out of a numpy array can be traced."""
        return self

    any = _reduced("any")
    all = _reduced("all")
    sum = _reduced("sum")
    min = _reduced("min")
    max = _reduced("max")
    mean = _reduced("mean")


def given(name: str, example: Any) -> Traced:
    """Make a traced input, which the browser supplies by `name`. `example` is its opening value."""
    return Traced("given", (name,), np.float64(example))


def of_token(number: str) -> Traced:
    """The traced value with the serial number that `TOKEN` found in a text."""
    return _ALL[int(number)]


def _can_broadcast(first: Any, second: Any) -> bool:
    """Whether `np.where` can choose between two plain values: both are numeric, and their sizes match or one is 1."""
    if not all(isinstance(each, int | float | np.generic | np.ndarray) for each in (first, second)):
        return False
    return np.size(first) == np.size(second) or 1 in (np.size(first), np.size(second))


def choose(condition: Any, yes: Any, no: Any) -> Any:
    """`yes` if `condition` holds, and otherwise `no`, for a condition that may be traced.

    Two lists of one length, or dicts with the same keys, are chosen between item by item, so that the items which
    they share are recorded only once.
    """
    if not isinstance(condition, Traced) and np.size(condition) == 1:
        return yes if condition else no
    if _key(yes) == _key(no):
        return yes
    if isinstance(yes, dict) and isinstance(no, dict) and yes.keys() == no.keys():
        return {name: choose(condition, yes[name], no[name]) for name in yes}
    if isinstance(yes, list | tuple) and isinstance(no, list | tuple) and len(yes) == len(no):
        return [choose(condition, *pair) for pair in zip(yes, no, strict=True)]
    if _can_broadcast(example(yes), example(no)):
        return _made("where", [condition, yes, no], np.where)
    return _made_text("choose", [condition, yes, no])


def _select(conditions: Any, choices: Any, default: Any = 0) -> Any:
    """As `np.select`: the choice whose condition is the first to hold, or else the default."""
    pairs = list(zip(conditions, choices, strict=True))
    result = default
    for condition, choice in reversed(pairs):
        result = choose(condition, choice, result)
    return result


#: The traced form of each numpy function that is not in `UFUNCS`.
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
    """The text `yes` if `condition` holds, and otherwise `no`. A traced condition gives a token for that choice."""
    return format(choose(condition, yes, no))


def look_up(texts: Mapping[str, str], key: Any) -> str:
    """`texts[key]`, for a key that may be traced. It is empty for any other key."""
    return format(_select([key == each for each in texts], texts.values(), ""))


def listed(texts: Iterable[tuple[str, Any]], separator: str) -> str:
    """Join the texts whose conditions hold. `texts` holds (text, condition) pairs, and a condition may be traced."""
    kept = [choose(condition, text, "") for text, condition in texts]
    if any(isinstance(each, Traced) for each in kept):
        return format(_made_text("join", [separator, kept]))
    return separator.join(filter(None, kept))


def any_of(masks: Iterable[Any]) -> Any:
    """Combine boolean arrays, which may be traced, into one that is true wherever any of them is."""
    return reduce(np.logical_or, masks, np.False_)


def branches(function: Callable[[], Any], decided: dict[int, bool] | None = None) -> Any:
    """Trace a function that has an `if` on traced values, and return one result that covers every way through it.

    The function is run with each new test taken as false. It is then run again for each of those tests, with that
    one taken as true. `decided` holds the outcomes that are already fixed, by the condition's serial number.
    """
    decided = dict(decided or {})
    new: list[Traced] = []

    def decide(condition: Traced) -> bool:
        """Say which way an `if` on this condition goes. One that is met for the first time is false, and is noted."""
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
        if_true = branches(function, decided | {condition.number: True})
        result = choose(condition, if_true, result)
        del decided[condition.number]
    return result


def branching(function: Callable[_Arguments, str]) -> Callable[_Arguments, str]:
    """Decorate a function that returns a text, so that it may use `if` on a traced positional argument.

    Its branches are traced on their own, and so do not multiply the ways through the code that calls it.
    """

    @wraps(function)
    def call(*args: _Arguments.args, **named: _Arguments.kwargs) -> str:
        """Call the function: through `branches` if an argument is traced, and otherwise directly."""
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
    """Whether an equation that is given this value skips all its checks: it is traced, and inside `unchecked`."""
    return isinstance(value, Traced) and not _checked.get()
