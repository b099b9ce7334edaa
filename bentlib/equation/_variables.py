"""The quantities in an equation: what each may be, and what a study tested."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

import numpy as np

from bentlib import units
from bentlib._errors import InputError
from bentlib._text import number
from bentlib.equation.tracing import Traced, branching

#: A number, numpy array or pandas Series in kip, inch and ksi; text with a unit; or a pint quantity.
Value: TypeAlias = Any
_PLAIN = (int, float, np.float64)
_SURELY_FINITE = 1e300  # a plain number below this needs no further check of its size
# A number between these sizes is written in full, and any other with an exponent.
_SMALLEST_IN_FULL = 1e-9
_LARGEST_IN_FULL = 1e12
# The share by which rounding may pass a range's limit. `_rounding.exceeds` cannot serve: a limit may be negative.
_ROUNDING = 1e-9


@branching
def with_unit(value: float, unit: str) -> str:
    """Write a number and its unit for a message, however large, small or infinite the number is."""
    is_ordinary = np.isfinite(value) and _SMALLEST_IN_FULL < abs(value) < _LARGEST_IN_FULL
    digits = number(value) if is_ordinary else format(value, "g")
    return f"{digits} {unit}".strip()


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
        """For each of some bare numbers in kip, inch and ksi, whether this quantity cannot have that value."""
        if self.sign == "positive":
            has_right_sign = values > 0
        elif self.sign == "non-negative":
            has_right_sign = values >= 0
        else:
            has_right_sign = True
        return ~(np.isfinite(values) & has_right_sign & (values >= self.least) & (values <= self.most))

    @branching
    def refusal(self, value: Value, name: str) -> str:
        """The message that says why the input called `name` cannot be `value`, one number that is `impossible`."""
        unit, _ = units.base_of(self.unit)
        if not np.isfinite(value):
            return f"{name} ({self.meaning}) is {value}: a number is needed."
        hint = self.hint
        if value > self.most:
            rule = f"at most {with_unit(self.most, unit)}"
        elif self.sign != "any" and value <= 0:
            rule = "positive" if self.sign == "positive" else "zero or positive"
            if self.most < np.inf or self.least > -np.inf:  # the hint then explains a limit, and not the sign
                hint = ""
        else:
            rule = f"at least {with_unit(self.least, unit)}"
        message = f"{name} ({self.meaning}) must be {rule}, not {with_unit(value, unit)}."
        return f"{message} {hint}" if hint else message

    def read(self, value: Value, name: str) -> Any:
        """Convert `value` to an array of bare numbers in kip, inch and ksi, and check that they are possible.

        If one is not, it raises an `InputError` that calls the input `name` and gives the cause.
        """
        if type(value) in _PLAIN and self.least <= value <= self.most and 0 < value < _SURELY_FINITE:
            return np.asarray(value, dtype=float)  # the usual case, at a tenth of the cost
        base_unit, _ = units.base_of(self.unit)
        converted = units.to_base(value, base_unit, name)
        try:
            if converted is None or isinstance(converted, bool):
                raise TypeError
            values: Any = converted if isinstance(converted, Traced) else np.asarray(converted, dtype=float)
        except (TypeError, ValueError):
            raise InputError(f"{name} ({self.meaning}) must be a number, not {value!r}.") from None
        bad = self.impossible(values)
        if bad.any():
            raise InputError(self.refusal(np.extract(bad, values)[0], name))
        return values

    def scalar(self, value: Value, name: str) -> float:
        """Convert and check `value` as `read` does, and return it as one float. An array raises `InputError`."""
        values = self.read(value, name)
        if np.ndim(values):
            raise InputError(f"{name} ({self.meaning}) must be one number, not {values.size}.")
        return values.item()


@dataclass(frozen=True)
class Range:
    """What a study tested: `low <= quantity <= high`, in kip, inch and ksi.

    The quantity is the input called `name` or, if `of` is given, what that function returns. Its arguments are named
    after the inputs that it needs. `unit` is only for messages.
    """

    name: str
    low: float
    high: float
    of: Callable[..., Any] | None = None
    unit: str = ""

    def __str__(self) -> str:
        low = number(self.low, 3)
        high = number(self.high, 3)
        if low == high:
            return f"{self.name} of {low} {self.unit}".strip() + " only"
        return f"{self.name} from {low} to {high} {self.unit}".strip()

    def measure(self, inputs: dict[str, Any]) -> Any:
        """Compute the quantity that this range limits, from an equation's `inputs` by name, in kip, inch and ksi."""
        if self.of is None:
            return inputs[self.name]
        # This runs on every call of the equation, and is far quicker than inspect.signature.
        code = self.of.__code__
        argument_names = code.co_varnames[: code.co_argcount]
        return self.of(*(inputs[name] for name in argument_names))

    def outside(self, quantity: Any) -> Any:
        """True where the quantity is outside the range by more than floating-point noise."""
        is_below = quantity < self.low - _ROUNDING * abs(self.low)
        is_above = quantity > self.high + _ROUNDING * abs(self.high)
        return is_below | is_above
