"""Units as people write them in headings, titles and notes.

A `base_unit` is the unit in which we keep an input, such as "in" or "kip". It is "" for a pure number.
"""

import re
from functools import lru_cache

from bentlib import units
from bentlib._errors import InputError

#: Heads a column whose cells must each show their own feet and inches.
FEET_AND_INCHES = "ft-in"
_NO_UNIT = re.compile(r"-*|#|no\.?|size|ratio|fraction|none|n/?a|unitless", re.IGNORECASE)
_RATIOS = {"": 1.0, "%": 1e-2, "percent": 1e-2, "pct": 1e-2, "‰": 1e-3}
_METRIC = re.compile(r"[mc]?m(?![a-z])|\w*met(er|re)|[mkg]pa|[mk]?n(?![a-z])|kgf|tf", re.IGNORECASE)

# A pattern for each word by which a title or note may declare units other than kip, inch and ksi, and those units.
_WORDS = {
    r"ft(?!\.? (?-i:[A-Z][a-z]))|feet|foot|(?<=[\[(])'|^'$": ["ft"],
    r"mm|millimet(?:er|re)s?": ["mm"],
    r"cm|centimet(?:er|re)s?": ["cm"],
    r"(?-i:m)|met(?:er|re)s?": ["m"],
    r"mm\^?2": ["mm^2"],
    r"cm\^?2": ["cm^2"],
    r"kN|kilonewtons?": ["kN"],
    r"(?-i:MN)": ["MN"],
    r"lbs?|lbf|pounds?": ["lb"],
    r"tons?|tonnes?|tf|(?-i:Mg)|(?:(?<=\bin )|(?<=[\[(])|(?<=: )|^)(?-i:t)(?![-'])": ["tf"],
    r"MPa|N/mm\^?2": ["MPa"],
    r"psi": ["psi"],
    r"%|per ?cent": ["%"],
    r"(?-i:SI)|metric": ["mm", "mm^2", "kN", "MPa"],
}
_WORD = "|".join(f"({word})" for word in _WORDS)
ANY_WORD = re.compile(rf"(?<![a-z])(?:{_WORD})(?![a-z\d])", re.IGNORECASE)
_ABOUT_UNITS = re.compile(
    r"\b(units?|dim\w*|lengths?|distances?|loads?|forces?|values?|all)\b", re.IGNORECASE
)
_MOST_SEARCHED = 2_000  # characters of a title or a note
_LEADS_TO_A_UNIT = re.compile(r"(^|[\[(=_]|\bin|\bare|,|\band)\s*$", re.IGNORECASE)


def unit_in(text: str, base_unit: str) -> str:
    """Strip the brackets and any leading "in" from text such as "(ft)" or "in kN", to leave what should be a unit.

    Returns "" for a dash, and for a word such as "ratio" if the input is a pure number, which has no `base_unit`.
    Every way to write "feet and inches" gives `FEET_AND_INCHES`.
    """
    unit = re.sub(r"^in\s+(?=[A-Za-z%]\S*$|sq)", "", text.strip("[]() "), flags=re.IGNORECASE)
    if re.fullmatch(r"""(ft\.?|feet|')[ ,&-]*(in\.?|inches|")""", unit, re.IGNORECASE):
        return FEET_AND_INCHES
    is_a_dash = not unit.strip("-")
    says_pure_number = not base_unit and _NO_UNIT.fullmatch(unit)
    return "" if is_a_dash or says_pure_number else unit


def factor(unit: str, base_unit: str) -> float:
    """The number that converts `unit` to `base_unit`, as 12 does "ft" to "in". Raises an `InputError` if none does."""
    if base_unit:
        return units.factor(unit, base_unit)
    if unit.lower() not in _RATIOS:
        raise InputError(f"{unit!r} is no unit of a pure number")
    return _RATIOS[unit.lower()]


def converts_to(unit: str, base_unit: str) -> bool:
    """Whether a `unit` can be converted to `base_unit`, as "mm" can to "in"."""
    if unit == FEET_AND_INCHES:
        return base_unit == "in"
    try:
        return bool(factor(unit, base_unit))
    except InputError:
        return False


def is_unit(text: str) -> bool:
    """Whether the whole text is a unit of length, area, force or stress, or a sign such as "%"."""
    unit = unit_in(text, "in")
    if not unit or unit[0].isdigit():  # a number is the usual case, and need not wait for pint to start
        return False
    return any(converts_to(unit, base_unit) for base_unit in ("", "in", "in^2", "kip", "ksi"))


def is_metric(unit: str) -> bool:
    """Whether a unit is metric, as "mm", "kN" and "MPa" are."""
    return bool(_METRIC.match(unit))


@lru_cache(1000)
def declared(text: str, *, beside: bool = False) -> tuple[str, ...]:
    """List the units, other than kip, inch and ksi, that a title or a note declares.

    "All in mm" declares one, and "a 90 ft span" does not. Text that stands `beside` one number can only be about that
    number, so any unit in it counts unless it follows a number of its own.
    """
    units_by_group = dict(enumerate(_WORDS.values(), start=1))  # ANY_WORD has a group for each of the words
    found = []
    for match in ANY_WORD.finditer(text[:_MOST_SEARCHED]):
        before = text[: match.start()]
        after = text[match.end() :]
        has_its_own_number = re.search(r"(?<![A-Za-z^\d])\d[\d.,]*[ -]?$", before)
        if has_its_own_number:
            continue
        opens_a_name = not before.strip() and after.strip(" .")  # as in "Ft. Worth" or "CM-1"
        stands_as_a_unit = _LEADS_TO_A_UNIT.search(before) and not opens_a_name
        if beside or _ABOUT_UNITS.search(text) or stands_as_a_unit:
            found += units_by_group[match.lastindex or 1]
    return tuple(found)


def contradicts(text: str, base_unit: str, assumed_unit: str, *, beside: bool = False) -> bool:
    """Whether a title or a note declares another unit than the `assumed_unit` in which we read an input.

    Only units that convert to the input's `base_unit` count. `beside` says that the text concerns this input alone.
    A note that declares kip, inch or ksi never counts, and nothing contradicts a column of feet and inches.
    """
    if assumed_unit == FEET_AND_INCHES:
        return False
    rivals = [unit for unit in declared(text, beside=beside) if converts_to(unit, base_unit)]
    return any(factor(unit, base_unit) != factor(assumed_unit, base_unit) for unit in rivals)
