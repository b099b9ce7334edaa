"""Numbers as engineers type them. Each pattern must match the whole cell, so no character is ever dropped.

A `base_unit` is the unit in which we keep an input, such as "in" or "kip". A "bare" number is one with no unit.
"""

import math
import re
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from bentlib import bars, units
from bentlib._errors import InputError
from bentlib.files import _unit_words, lengths
from bentlib.files._cells import fault_of, is_blank, tidy
from bentlib.files.fields import InputField

# A number, whose digits may be grouped, and whatever follows it.
_NUMBER = re.compile(r"([-+]?[.,]?\d(?:[\d.,]|[' ](?=\d{3}(?!\d)))*(?:[eE][-+]?\d+)?)\s*(.*)", re.DOTALL)
_GROUPED = r"[-+]?[1-9]\d{{0,2}}(?:[{separators}]\d{{3}})+(?:[{point}]\d*)?"
_DECIMAL_OR_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_GRADE = re.compile(r"(?:(?:ASTM )?A(?:615|706)M?,? )?Gr(?:ade|\.)?[ -]?(\d+)", re.IGNORECASE)
# A US grade is its yield stress in ksi, and a metric one in MPa.
_GRADES = dict.fromkeys((40, 50, 60, 75, 80, 100), "ksi") | dict.fromkeys(
    (280, 300, 350, 420, 520, 550), "MPa"
)
# What tells bars from a number: a US size, or a count and then a metric size.
_BARS = re.compile(r"#|no\.?\s*\d|[-–x×~)]\s*\d\d?\s*mm?(?![\w^²])", re.IGNORECASE)
_PITCH = re.compile(r"(.+?)\s*(?:@|\bat\b)\s*(.+?)(?:\s*(?:o\.?c\.?|c/c))?", re.IGNORECASE)
# Words that add nothing to a count of bars, and other names for the choices.
_FILLER = re.compile(r"(?<=\d) ?(legs?( of)?|ea\.?)(?= ?#)", re.IGNORECASE)
_SYNONYMS = {
    "hooked": r"(std\.? |standard )?((90|180) ?(°|deg\.?)? ?)?hook(s|ed)?",
    "headed": r"(T-)?head(s|ed)?",
    "uncoated": r"black( bars?)?|bare",
    "epoxy": r"epoxy[ -]coated|ECR",
    "inverted T": r"inverted[ _-]?T(ee)?",
    "rectangular": r"rectangle",
    "round": r"circular",
}
LONGEST_CELL = 60  # characters; no input needs more
_CELLS_SAMPLED = 20_000  # of each column, to find the decimal mark
# What may follow a number as its unit, in a column that we do not use.
_SHORT_WORD = re.compile(r"([A-Za-z][\w/^]{0,6})?")


class Reading(NamedTuple):
    """What a cell holds, in kip, inch and ksi. A part that the cell does not give is NaN.

    The reading of a whole column has an array for each part, with one element for each row.
    """

    value: Any = math.nan
    #: The number, if the cell gives it with no unit. The column then decides its `value`.
    bare: Any = math.nan
    #: The factor from the cell's own unit to ours, such as 12 for feet.
    unit_size: Any = math.nan
    #: 1 if the cell's unit, or any of its bars, is metric.
    metric: Any = math.nan
    #: For bars: the largest size, how many there are, their area in in², and any spacing in inches.
    bar: Any = math.nan
    number: Any = math.nan
    area: Any = math.nan
    pitch: Any = math.nan
    #: 1 if that spacing is given with no unit.
    pitch_is_bare: Any = math.nan
    #: 1 if any of the bars is a US size, and 1 if any is a No. 10, which is a metric size as well.
    has_us_bar: Any = math.nan
    has_ten: Any = math.nan

    @classmethod
    def of_nothing(cls, rows: int) -> "Reading":
        """The reading of a column whose `rows` are all empty."""
        return cls(*[np.broadcast_to(math.nan, rows)] * len(cls._fields))


def find_decimal_mark(columns: Iterable[np.ndarray], likely: str) -> str:
    """The decimal mark that a table's numbers show: "." or ",", or "" if they show both.

    If no number settles it, as "1,200" does not, it is the `likely` mark.
    """
    texts: set[str] = set()
    for column in columns:
        texts.update(cell for cell in column[:_CELLS_SAMPLED] if isinstance(cell, str))
    shown = set()
    for text in texts:
        match = _NUMBER.fullmatch(tidy(text))
        if "#" in text or not match:
            continue
        digits = match[1]
        marks = re.findall("[.,]", digits.rstrip(".,"))
        # A decimal mark is the last mark in its number, and stands there only once.
        if marks and marks.count(marks[-1]) == 1 and not _DECIMAL_OR_THOUSANDS.fullmatch(digits):
            shown.add(marks[-1])
    if not shown:
        return likely
    return shown.pop() if len(shown) == 1 else ""


def _parse_number(digits: str, decimal_mark: str) -> float:
    """The value of text such as "1,200.5". `decimal_mark` is "." or ",", or "" if the table does not settle it."""
    if not decimal_mark and _DECIMAL_OR_THOUSANDS.fullmatch(digits):
        raise InputError("it could be a decimal or thousands: give the decimal mark with --decimal")
    possible_marks = [decimal_mark] if decimal_mark else [".", ","]
    for point in possible_marks:
        separators = ",' " if point == "." else ".' "  # of thousands
        if re.fullmatch(_GROUPED.format(separators=separators, point=point), digits):
            return float(re.sub(f"[{separators}]", "", digits).replace(",", "."))
        if re.fullmatch(rf"[-+]?\d*[{point}]?\d*(?:[eE][-+]?\d+)?", digits):
            return float(digits.replace(",", "."))
    raise InputError(f"it is not a number with {decimal_mark or '.'!r} as its decimal mark")


def _number_and_unit(text: str, base_unit: str, decimal_mark: str) -> tuple[float, str]:
    """Split text such as "4.5 ksi" into its number and whatever follows. A length may also be in feet and inches."""
    if base_unit == "in":
        length = lengths.read(text, lambda digits: _parse_number(digits, decimal_mark))
        if length:
            return length
    match = _NUMBER.fullmatch(text)
    if not match:
        raise InputError("it is not a number")
    return _parse_number(match[1], decimal_mark), match[2]


def _with_unit(number: float, unit: str, base_unit: str) -> Reading:
    """The reading of a number in `unit`, converted to `base_unit`. With no unit, it is left bare."""
    if not unit:
        return Reading(bare=number)
    if unit[0] in "-+/^*±†0123456789":
        raise InputError(f"it is not one number, since {unit!r} follows it")
    size = _unit_words.factor(unit, base_unit)
    return Reading(number * size, unit_size=size, metric=_unit_words.is_metric(unit))


def groups(cell: Any) -> list[tuple[int, bars.Bar]]:
    """The count and the bar of each group in a cell such as "4-#11 + 2-#8". Any spacing, as in "@ 6", is left out."""
    text = _FILLER.sub("", tidy(cell))
    with_spacing = _PITCH.fullmatch(text)
    return bars.parse(with_spacing[1] if with_spacing else text)


def _bar_sizes(sizes: list[float]) -> Reading:
    """Start a reading of bars from their `sizes`: the largest, and whether any is metric, a US size or a No. 10."""
    is_us = [size in bars.SIZES for size in sizes]
    return Reading(bar=max(sizes), metric=not all(is_us), has_us_bar=any(is_us), has_ten=10 in sizes)


def _bars(text: str) -> Reading:
    """Read bars such as "6-#11". Their value is their area, in in²."""
    found = bars.parse(text)
    area = bars.area(text)
    number = sum(count for count, _ in found)
    sizes = [bar.size for _, bar in found]
    return _bar_sizes(sizes)._replace(value=area, number=number, area=area)


def _web_steel(text: str, decimal_mark: str, length_unit: str) -> Reading:
    """Read bars and their spacing, such as "2-#5 @ 6". A spacing with no unit is in `length_unit`.

    The value is left NaN, since the ratio of web steel needs the member's width too.
    """
    match = _PITCH.fullmatch(text)
    if not match or match[1][0] in "#Nn":  # "#5 @ 6" and "No. 5 @ 6" do not say how many legs there are
        raise InputError("write the legs, or the bars of both faces, and their spacing, as '2-#5 @ 6'")
    number, unit = _number_and_unit(match[2], "in", decimal_mark)
    pitch = number * _unit_words.factor(unit or length_unit, "in")
    if not 0 < pitch < math.inf:
        raise InputError("its spacing must be positive")
    if bars.too_close(pitch, bare=not unit):
        raise InputError("bars cannot be so close: give the spacing its unit")
    return _bars(match[1])._replace(value=math.nan, pitch=pitch, pitch_is_bare=not unit)


def _choice(text: str, choices: tuple[str, ...]) -> Reading:
    """Read a word that is one of the `choices`, or a synonym of one. Its value is its index among them.

    Capitals and a final full stop are ignored. Any other word raises an `InputError`.
    """
    for index, choice in enumerate(choices):
        pattern = re.escape(choice)
        if choice in _SYNONYMS:
            pattern += f"|{_SYNONYMS[choice]}"
        if re.fullmatch(pattern, text.removesuffix("."), re.IGNORECASE):
            return Reading(value=index)
    raise InputError(f"it must be one of {', '.join(choices)}")


def _grade(number: int, base_unit: str) -> Reading:
    """The yield stress of a grade of steel, such as Grade 60, in the unit `base_unit`."""
    if number not in _GRADES:
        raise InputError("bentlib does not know that grade: give the yield stress")
    return Reading(value=number * units.factor(_GRADES[number], base_unit))


def _read_cell(cell: Any, field: InputField, decimal_mark: str, length_unit: str) -> Reading:
    """Read one cell in whichever notation its input allows, or raise an `InputError` that says why we cannot.

    `length_unit` is the unit of a spacing of bars that gives none.
    """
    text = _FILLER.sub("", tidy(cell))
    base_unit = field.var.unit
    if fault_of(cell):
        raise InputError(fault_of(cell))
    if is_blank(cell):
        return Reading()
    if len(text) > LONGEST_CELL:
        raise InputError("it is too long to be a number")
    if field.choices:
        return _choice(text, field.choices)
    if field.notation == "bar size":
        size = bars.named(text).size
        return _bar_sizes([size])._replace(value=size)
    if field.notation == "grade":
        grade = _GRADE.fullmatch(text)
        if grade:
            return _grade(int(grade[1]), base_unit)
    if field.notation == "web steel" and _BARS.search(text):
        return _web_steel(text, decimal_mark, length_unit)
    if base_unit == "in^2" and _BARS.search(text):
        return _bars(text)
    if not isinstance(cell, str):
        decimal_mark = "."  # Python wrote this number, and not the user
    number, unit = _number_and_unit(text, base_unit, decimal_mark)
    return _with_unit(number, unit, base_unit)


def _plain_numbers(cells: np.ndarray, decimal_mark: str) -> np.ndarray | None:
    """Quickly read a column that holds only plain numbers and empty cells, which become NaN. None for any other."""
    if cells.dtype.kind in "fiu":
        return cells.astype(float)
    try:
        if decimal_mark == "." and not re.search(r"[^\d.eE+ -]", "".join(cells), re.ASCII):
            return np.where(cells == "", "nan", cells).astype(float)
    except (TypeError, ValueError):
        pass
    return None


def quantities(cells: np.ndarray, base_unit: str, *, unit: str, decimal_mark: str) -> np.ndarray:
    """Convert each cell to `base_unit`, or to NaN if it is no quantity of that kind. No cell raises an error.

    This lets a column that we do not use be compared with an input. Bare numbers are in `unit`, and give NaN if that
    is empty. Only a number with at most one short word after it is read, so feet and inches give NaN too.
    """
    bare_factor = _unit_words.factor(unit, base_unit) if unit else math.nan
    plain = _plain_numbers(cells, decimal_mark)
    if plain is not None:
        return plain * bare_factor
    cells = np.array([cell if isinstance(cell, str | Real) else str(cell) for cell in cells], object)
    codes, distinct = pd.factorize(cells, use_na_sentinel=False)
    values = np.full(len(distinct), math.nan)
    for index, cell in enumerate(distinct):
        match = _NUMBER.fullmatch(tidy(cell))
        if not match:
            continue
        digits, own_unit = match.groups()
        # A remark that opens with a number is no quantity, and is too slow to try as one.
        if not _SHORT_WORD.fullmatch(own_unit):
            continue
        with suppress(InputError):
            number = _parse_number(digits, decimal_mark if isinstance(cell, str) else ".")
            factor = _factor_or_nan(own_unit, base_unit) if own_unit else bare_factor
            values[index] = number * factor
    return values[codes]


@lru_cache(1000)
def _factor_or_nan(unit: str, base_unit: str) -> float:
    """The number that converts a value in `unit` to `base_unit`, or NaN if it is unknown or of another kind."""
    return _unit_words.factor(unit, base_unit) if _unit_words.converts_to(unit, base_unit) else math.nan


def read_column(
    cells: np.ndarray, name: str, field: InputField, *, decimal_mark: str, length_unit: str
) -> tuple[Reading, np.ndarray]:
    """Read the cells of the input `name`. Returns their reading, and for each row its error, or "" if it has none.

    `length_unit` is the unit of a spacing of bars that gives none.
    """
    numeric = not field.choices and field.notation != "bar size"
    plain = _plain_numbers(cells, decimal_mark) if numeric else None
    if plain is not None:
        return Reading.of_nothing(len(cells))._replace(bare=plain), np.full(len(cells), "", object)
    # True and 1 are one key to pandas, but only one of them is a number.
    cells = np.array([str(cell) if isinstance(cell, bool | np.bool_) else cell for cell in cells], object)
    # Each distinct cell is read once. `codes` gives each row's index among them.
    codes, distinct = pd.factorize(cells, use_na_sentinel=False)
    parts = np.full((len(distinct), len(Reading._fields)), math.nan)
    faults = np.full(len(distinct), "", object)
    for index, cell in enumerate(distinct):
        try:
            parts[index] = _read_cell(cell, field, decimal_mark, length_unit)
        except InputError as error:
            faults[index] = f"{name} = {tidy(cell)[:LONGEST_CELL]!r}: {str(error).rstrip('.')}."
    return Reading(*parts[codes].T), faults[codes]
