"""Lengths as a drawing writes them: feet and inches, and fractions of an inch. The site uses the same patterns."""

import re
from collections.abc import Callable

from bentlib._errors import InputError
from bentlib.files._cells import tidy

FRACTION = re.compile(r"(?:(\d+)[ -]+)?(\d?[13579])/(2|4|8|16|32|64)(?!\d)\s*(.*)")
FEET_AND_INCHES = re.compile(
    r"(\d+)\s*(?:'|ft\.?|feet|foot)\s*-?\s*(\d\d?(?!\d)[\d.,/ -]*?)\s*(?:\"|in\.?|inch|inches)?",
    re.IGNORECASE,
)
NOT_FEET_AND_INCHES = "it is not feet and inches, as in 2'-6\""


def _fraction(text: str) -> tuple[float, str] | None:
    """The value of a proper fraction such as "6 1/2", and the text that follows it. None if it opens with none."""
    match = FRACTION.fullmatch(text)
    if not match:
        return None
    whole, numerator, denominator, rest = match.groups()
    if int(numerator) >= int(denominator):
        return None
    return int(whole or 0) + int(numerator) / int(denominator), rest


def read(text: str, parse_number: Callable[[str], float]) -> tuple[float, str] | None:
    """The number and the unit of a length in feet and inches, or with a fraction. None for any other text.

    `parse_number` turns the text of the inches, such as "6.5", into a number. Feet followed by 12 inches or
    more, or by inches that we cannot read, raise an `InputError`.

    >>> read("2 ft 6 1/2 in", float)
    (30.5, 'in')
    """
    match = FEET_AND_INCHES.fullmatch(text)
    if not match:
        return _fraction(text)
    feet, inches_text = match.groups()
    if re.fullmatch(r"\d+[.,]?\d*", inches_text):
        inches = parse_number(inches_text)
    else:
        fraction = _fraction(inches_text)
        if fraction is None:
            raise InputError(NOT_FEET_AND_INCHES)
        inches, rest = fraction
        if rest:
            raise InputError(NOT_FEET_AND_INCHES)
    if inches >= 12:
        raise InputError(NOT_FEET_AND_INCHES)
    return 12 * int(feet) + inches, "in"


def _with_a_point(digits: str) -> float:
    """Convert the inches of a length to a number, and refuse a decimal comma."""
    if "," in digits:
        raise InputError(NOT_FEET_AND_INCHES)
    return float(digits)


def as_decimal(text: str) -> str:
    """Rewrite feet and inches, or a fraction, as a decimal: "2′-6½″" becomes "30.5 in". Other text is only tidied."""
    text = tidy(text)
    found = read(text, _with_a_point)
    if found is None:
        return text
    number, unit = found
    return f"{number} {unit}"
