"""The one rule of agreement between a printed value and a computed one. Every number here is in the printed unit."""

from collections.abc import Callable
from typing import NamedTuple

from bentlib._rounding import exceeds, within
from bentlib.ledger.printed import Cell

#: The one further allowance that a study may have, as a share of the printed value.
_ALLOWANCES = {"ferguson": 0.005}  # the report's arithmetic is slide-rule work of 1964

_NEAR = 0.10  # of the printed value: how far "about", "nearly" and "just above" reach
_WIDE = 0.10  # of the printed value: a row with more tolerance than this could hardly fail
_SAME_COUNT = 1e-9  # two counts that are closer than this differ only by floating-point noise
_EXTRA_DECIMALS = 2  # that our value is written with, beyond those of the print
_STEADY_FIGURES = 11  # significant figures of a result that are the same on every machine


class _ClaimRule(NamedTuple):
    """How one kind of claim, such as "at least", is shown and tested."""

    #: What its ledger row shows, with braces for the printed number.
    wording: str
    #: Whether the claim holds, given our value and then the printed one.
    holds: Callable[[float, float], bool]


#: The rule for each `Cell.reading`.
_CLAIM_RULES = {
    "count": _ClaimRule("", lambda ours, printed: abs(ours - printed) < _SAME_COUNT),
    "above": _ClaimRule("> {}", lambda ours, printed: ours > printed),
    "at least": _ClaimRule("≥ {}", lambda ours, printed: ours >= printed),
    "below": _ClaimRule("< {}", lambda ours, printed: ours < printed),
    "at most": _ClaimRule("≤ {}", lambda ours, printed: ours <= printed),
    "about": _ClaimRule(
        "about {} (± 10 %)", lambda ours, printed: abs(ours - printed) <= _NEAR * abs(printed)
    ),
    "nearly": _ClaimRule(
        "nearly {} (− 10 %)", lambda ours, printed: 0 <= printed - ours <= _NEAR * abs(printed)
    ),
    "just above": _ClaimRule(
        "just above {} (+ 10 %)", lambda ours, printed: 0 <= ours - printed <= _NEAR * abs(printed)
    ),
}


def digits(cell: Cell, value: float) -> str:
    """Our value or tolerance for a printed cell, as text with two more decimals than the print. A count has none."""
    decimals = 0 if cell.is_count else cell.decimals + _EXTRA_DECIMALS
    steady = float(f"{value:.{_STEADY_FIGURES}g}")  # so that the last bit of a float cannot decide a digit
    rounded = round(steady, decimals) + 0.0  # adding zero turns -0.0 into 0.0
    return f"{rounded:.{decimals}f}"


def same_digits(cell: Cell, first: str, second: str) -> bool:
    """Whether two texts from `digits` are equal but for one in the last digit, which may vary between machines.

    Two counts must be exactly equal.
    """
    last_digit = 10.0 ** -(cell.decimals + _EXTRA_DECIMALS)
    slack = 0 if cell.is_count else 1.5 * last_digit  # clear of both one and two in that digit
    return abs(float(first) - float(second)) <= slack


def claim_as_tested(cell: Cell) -> str:
    """A claim in words as it is tested, such as "< 45,300". It is empty for a plain number or a count."""
    if not cell.is_in_words:
        return ""
    number = f"{float(cell.text):,.{cell.decimals}f}"
    return _CLAIM_RULES[cell.reading].wording.format(number)


def tolerance_parts(cell: Cell, input_rounding: float) -> dict[str, float]:
    """The size of each part of a plain number's tolerance, by its name. A count or a claim in words has no parts.

    `input_rounding` is how far the rounding of the printed inputs can move our value.
    """
    if cell.reading:
        return {}
    allowance = _ALLOWANCES.get(cell.study, 0.0)
    parts = {
        "half of the last printed digit": cell.half_digit,
        "rounding of the inputs": input_rounding,
        "the study's allowance for its arithmetic": allowance * abs(float(cell.text)),
    }
    return {name: size for name, size in parts.items() if size}


def tolerance(cell: Cell, input_rounding: float) -> float:
    """How far our value may lie from a plain printed number. It is zero for a count or a claim in words."""
    return sum(tolerance_parts(cell, input_rounding).values())


def is_wide(cell: Cell, input_rounding: float) -> bool:
    """Whether a printed number's tolerance is so large a share of it that its row could hardly fail."""
    return exceeds(tolerance(cell, input_rounding), _WIDE * abs(float(cell.text)))


def agrees(cell: Cell, computed: float, input_rounding: float) -> bool:
    """Whether our value, `computed`, is within the tolerance of a printed number, or bears out a count or claim.

    `input_rounding` is how far the rounding of the printed inputs can move our value.
    """
    printed = float(cell.text)
    if not cell.reading:
        return within(abs(computed - printed), tolerance(cell, input_rounding))
    if cell.reading in ("at least", "at most"):  # the limit was itself rounded for print
        computed = round(computed, cell.decimals)
    return _CLAIM_RULES[cell.reading].holds(computed, printed)
