"""The columns that we do not use, and why one of them may matter all the same."""

import re

import numpy as np

from bentlib._text import unit_text
from bentlib.files import _notation, _unit_words
from bentlib.files._cells import is_blank, tidy
from bentlib.files._headings import Column, Vocabulary, unit_at_end
from bentlib.files.inputs import Inputs

# A heading such as "Le" or "N (kip)" could be anything, unless it is a name's, a moment's or a vertical load's.
_SYMBOL = re.compile(r"(?!(?i:id|no|dc|dw|dl|ll|im|m.?)\b)[A-Za-z]{1,2}(?: ?[\[(](?P<unit>.+)[\])])?")
# Headings which hint that a load has yet to be multiplied, or that an area is a count of bars.
_MULTIPLIER = re.compile(
    r"\b(load|impact) ?factors?\b|(\b(no|number)\b|#)\W*(of )?(bearings|girders)\b|\b(bearings|girders) per\b",
    re.IGNORECASE,
)
_BAR_SIZE = re.compile(r"\b(bars?|stirrups?|ties?|hangers?)\W*(size|#|no\b|dia)|^size$", re.IGNORECASE)
_PRINTED_ROUNDING = 1e-3  # a value within this share of an input is that input, printed again
_WEAKEST_CONCRETE = 1.0  # ksi; a smaller stress is some other thing, such as a shear stress


def possible_input(
    heading: str, columns: dict[str, Column], vocabulary: Vocabulary, *, spacings_given: bool = False
) -> str:
    """The name of the input that an unused column may hold, judged by its `heading`, or "" if there is none.

    It may be an input that has no column, and whose absence makes a member look stronger. Or the heading may look
    like a second version of an input that has one. If the web steel's cells have their `spacings_given`, a mere
    symbol is not taken for a spacing.
    """
    absent = {
        name: field for name, field in vocabulary.fields.items() if field.resembles and name not in columns
    }
    words = heading.replace("_", " ")
    for name, field in absent.items():
        if re.search(field.resembles, words, re.IGNORECASE):
            return name
    rival = vocabulary.rival_of(heading)
    if rival in columns:
        return rival
    symbol = _SYMBOL.fullmatch(heading)
    if symbol:
        for name, field in absent.items():
            if spacings_given and field.is_pitch:
                continue
            if not symbol["unit"] or _unit_words.converts_to(symbol["unit"], field.var.unit):
                return name
    return ""


def question(heading: str, name: str) -> str:
    """The words that ask the user whether the column under `heading` is the input `name`."""
    remedy = f"--column '{heading}={name}' if it is, or --column '{heading}=' if it is not"
    return f"the column {heading!r} was not used, but may be {name}: give {remedy}"


def _matching(pattern: str, cells: np.ndarray) -> np.ndarray:
    """For each cell, whether it is filled and the pattern is found in it."""
    return np.array([not is_blank(cell) and bool(re.search(pattern, tidy(cell))) for cell in cells], bool)


def _web_steel_has_spacings(given: Inputs) -> bool:
    """Whether every member's web steel is written with its spacing, as in "2-#5 @ 6"."""
    webs = [name for name in given.columns if given.fields[name].notation == "web steel"]
    return bool(webs) and not any(np.isnan(given.cells[name].pitch[given.usable]).any() for name in webs)


def judge_heading(heading: str, cells: np.ndarray, vocabulary: Vocabulary, given: Inputs) -> None:
    """Keep from being OK the filled rows of an unused column whose `heading` suggests that it matters.

    It may hold an input, multiply a load, or give the size of bars whose count was read as an area.
    """
    name = possible_input(heading, given.columns, vocabulary, spacings_given=_web_steel_has_spacings(given))
    if name:
        given.doubt(_matching(r"\d|formula", cells), question(heading, name))
    words = heading.replace("_", " ")
    remedy = f"give --column '{heading}=' if it does not"
    if _MULTIPLIER.search(words):
        not_one = _matching(r"^(?!1([.,]0*)?$)", cells)
        given.doubt(not_one, f"the column {heading!r} was not used, but may multiply the load: {remedy}")
    if _BAR_SIZE.search(words):
        areas_of_steel = [name for name in given.columns if given.fields[name].least_count]
        for name in areas_of_steel:
            whole = given.unitless(name) & (given.values[name] % 1 == 0)
            text = f"{name} is read as in², but may count the bars of {heading!r}: {remedy}"
            given.doubt(whole & _matching(".", cells), text)


def is_unheaded(heading: str) -> bool:
    """Whether a column has no heading, or only a unit, as the inches beside a column of feet may have.

    An engineer's symbol, such as Mn or D/C, may happen to spell a unit too. So a heading that begins with a capital
    is a unit only if it is the word for a length, such as "Inches" or "FT".
    """
    if not heading or heading.startswith("Unnamed: "):  # as pandas heads such a column
        return True
    if not heading[0].isupper():
        return _unit_words.is_unit(heading)
    is_word = len(heading) > 1 and heading.rstrip(".").isalpha()
    return is_word and _unit_words.converts_to(heading.lower(), "in")


def judge_unheaded(index: int, cells: np.ndarray, given: Inputs) -> None:
    """Keep a row from being OK if it has a number in the unheaded column at `index`, just right of an input.

    The number may be part of that input, as inches are beside feet.
    """
    for name, column in given.columns.items():
        if column.index == index - 1:
            text = f"the number to the right of {name} has no heading of its own, and may be part of it"
            given.doubt(_matching(r"^[-+.]?\d", cells), text)


def _stated_unit(heading: str, cells_by_heading: list[str], base_unit: str) -> str:
    """The first unit that converts to `base_unit`, in a heading or the cells over and under it. Empty if none does."""
    stated = [
        unit_at_end(heading, base_unit),
        *(_unit_words.unit_in(text, base_unit) for text in cells_by_heading),
    ]
    return next((unit for unit in stated if unit and _unit_words.converts_to(unit, base_unit)), "")


def warn_of_worse_values(
    heading: str, cells_by_heading: list[str], cells: np.ndarray, decimal_mark: str, given: Inputs
) -> None:
    """Warn the rows in which an unused column holds a force above the load that was checked, or a stress below f'c.

    The column's unit may be in its `cells`, its `heading`, or the `cells_by_heading`, which stand over and under
    that. We go by the unit alone, so this holds in any language, and a number with no unit raises no warning. No
    verdict changes.
    """
    where = repr(heading) if heading else "a column with no heading"
    for name in given.columns:
        field = given.fields[name]
        is_load = "principal" in field.traits
        if not is_load and "cylinder_strength" not in field.traits:
            continue
        checked = given.values[name]
        unit = _stated_unit(heading, cells_by_heading, field.var.unit)
        values = _notation.quantities(cells, field.var.unit, unit=unit, decimal_mark=decimal_mark)
        if is_load:
            rows = np.abs(values) > checked * (1 + _PRINTED_ROUNDING)
            what = f"a force greater than {name}"
        else:
            rows = (values >= _WEAKEST_CONCRETE) & (values < checked * (1 - _PRINTED_ROUNDING))
            what = f"a stress below {name}"
        warnings = []
        for text in map(tidy, cells[rows]):
            with_unit = f"{text} {unit_text(unit)}" if text[-1].isdigit() else text
            warnings.append(f"{what}, {with_unit} in {where}, was not checked")
        given.warn_first(rows, warnings)
