"""Check a table of members: one result row for each input row."""

from collections.abc import Mapping
from functools import partial
from typing import Any, NamedTuple
from warnings import warn

import numpy as np
import pandas as pd

from bentlib._errors import UnusedColumnWarning, unknown
from bentlib.files.inputs import Inputs, chained
from bentlib.files.reading import Table
from bentlib.files.tables import Understood, understand
from bentlib.members._ledge import LEDGE
from bentlib.members._overhang import OVERHANG
from bentlib.members.bent.whole import BENT
from bentlib.members.calculation import Calculation, Check, Flags, Kind, Member
from bentlib.members.joint import JOINT
from bentlib.units import convert, units_of

#: The warning for a member that is outside some ranges of a study's tests.
OUTSIDE = "outside {study}'s tests ({ranges})"
#: The members that a table can hold.
MEMBERS = {"overhang": OVERHANG, "ledge": LEDGE}
#: Everything that has a sheet.
KINDS: dict[str, Kind] = {**MEMBERS, "joint": JOINT, "bent": BENT}
#: The decimals of a number in a table of results.
_DECIMALS = 4
#: A warning lists the unused columns up to this many characters.
_LONGEST_LIST = 500


def joined(flags: Flags, good: np.ndarray, form: str = "{}", separator: str = "; ") -> np.ndarray:
    """For each row, the sentences of `flags` that are true of it, joined by `separator` and put into `form`.

    A row that has none, or for which the mask `good` is false, gets empty text. A long table has few distinct
    combinations of flags, so the text of each combination is made only once.
    """
    raised = {text: flag & good for text, flag in flags.items() if (flag & good).any()}

    # Number the combinations. Each flag adds a binary digit, and renumbering keeps the numbers from overflowing.
    combination = np.zeros(len(good), dtype=np.int64)
    for flag in raised.values():
        combination, _ = pd.factorize(2 * combination + flag)

    _, first_rows = np.unique(combination, return_index=True)
    texts = []
    for row in first_rows:
        together = separator.join(text for text, flag in raised.items() if flag[row])
        texts.append(form.format(together) if together else "")
    return np.array(texts, dtype=object)[combination]


def _untested(calculation: Calculation, study: str) -> np.ndarray:
    """For each row, one sentence with the ranges in a study's `untested` that it is outside, or empty text."""
    form = OUTSIDE.format(study=study, ranges="{}")
    return joined(calculation.untested.get(study, {}), calculation.given.usable, form, separator=", ")


def _advice(check: Check, good: np.ndarray) -> np.ndarray:
    """For each row, the warning of an advisory check, or empty text if it gives none or the mask `good` is false.

    Each distinct sentence is made only once.
    """
    ratios = np.where(check.warns & good, check.ratio.round(2), np.nan)
    codes, distinct_ratios = pd.factorize(ratios)
    sentences = [check.warning(ratio) for ratio in distinct_ratios]
    sentences.append("")  # the code of NaN is -1, which picks this
    return np.array(sentences, dtype=object)[codes]


def _left_out(given: Inputs, key: str) -> np.ndarray:
    """For each row, whether it leaves out the input `key`. Bars such as "6-#11" also give the input `bar`."""
    absent = np.isnan(given.values[key]) & np.isnan(given.cells[key].area)
    if given.fields[key].notation == "bar size":
        for name, field in given.fields.items():
            if field.counts:  # the main bars
                absent = absent & np.isnan(given.cells[name].bar)
    return absent


def inputs_needed(calculation: Calculation) -> Flags:
    """For each input, the rows in which it was left out and a check could not be made without it.

    Inputs of which any one will do share an entry, such as "c or spacing".
    """
    given = calculation.given
    # For each input, or set of alternatives, the rows with a skipped check that uses it.
    waiting: dict[tuple[str, ...], np.ndarray] = {}
    for check in calculation.checks:
        if check.inputs:
            skipped = check.skipped & given.usable
            for keys in check.alternatives:
                waiting[keys] = waiting.get(keys, False) | skipped
    needed = {}
    for keys, rows in waiting.items():
        none_given = np.logical_and.reduce([_left_out(given, key) for key in keys])
        needed[" or ".join(keys)] = rows & none_given
    return needed


def _text_column(texts: Any, good: np.ndarray) -> np.ndarray:
    """A column from one text, or from one for each row. It is empty where the mask `good` is false."""
    return np.where(good, np.asarray(texts, dtype=object), "")


def _number_column(values: np.ndarray, good: np.ndarray) -> np.ndarray:
    """A column of rounded numbers. It is NaN where the mask `good` is false."""
    return np.where(good, values, np.nan).round(_DECIMALS)


def _warnings(member: Member, calculation: Calculation) -> np.ndarray:
    """Each row's warnings as one text, for the column "warnings".

    They are those about how its inputs were read, some of which keep it from being OK, then the member's own, the
    tested ranges that it is outside, and the advice that it does not follow. A row that is no member, such as a total,
    says only that it was passed over.
    """
    given = calculation.given
    good = given.usable
    codes, sentences = pd.factorize(_untested(calculation, member.study))
    outside_tests = {sentence: codes == code for code, sentence in enumerate(sentences) if sentence}
    flags = given.doubts | calculation.warnings | outside_tests
    warnings = chained(_text_column(given.first_warnings, good), joined(flags, good))
    for check in calculation.checks:
        if np.any(check.advisory) and check.warns.any():
            warnings = chained(warnings, _advice(check, good))
    for what, rows in given.passed_over.items():
        warnings[rows] = f"passed over as {what}"
    return warnings


def _results(member: Member, calculation: Calculation) -> dict[str, Any]:
    """The columns that are added to the user's table, in order and by heading. A row with an error has no results."""
    given = calculation.given
    checks = calculation.checks
    good = given.usable
    text = partial(_text_column, good=good)
    number = partial(_number_column, good=good)

    results: dict[str, Any] = {}
    for name, result in calculation.results.items():
        unit = calculation.system.get(result.unit, result.unit)
        results[f"{name} [{unit}]"] = number(convert(result.values, unit))
    governing = calculation.governing()
    comparison = {"browzin_note": _untested(calculation, "Browzin")} if member is OVERHANG else {}
    return results | {
        "verdict": text(calculation.verdict(checks)),
        "study_verdict": text(calculation.verdict(calculation.study)),
        "aashto_verdict": text(calculation.verdict(calculation.today)),
        "governing": text(governing.name),
        "utilisation": number(governing.ratio),
        "strength_ratio": number(calculation.worst(detailing=False).ratio),
        "detailing_ratio": number(calculation.worst(detailing=True).ratio),
        "failed": joined({check.name: check.fails for check in checks}, good),
        "not_checked": joined({check.name: check.skipped for check in checks}, good),
        "warnings": _warnings(member, calculation),
        "not_read": given.not_read,
        "assumed": joined(calculation.favourable, good),
        "assumed_cautiously": joined(calculation.cautious, good),
        "not_covered": text(f"{member.study}: {member.study_omits}. AASHTO: {member.today_omits}."),
        **comparison,
        "error": given.errors,
        "aashto_edition": text(np.where(calculation.edition == 9, "9th", "10th")),
        "inputs_needed": joined(inputs_needed(calculation), good, separator=", "),
    }


class Checked(NamedTuple):
    """A table of members that has been checked."""

    #: The user's table, with the results added to each row.
    table: pd.DataFrame
    #: The added columns alone, by our own names. In the `table`, a name that the user has taken gains a prefix.
    results: dict[str, np.ndarray]
    calculation: Calculation


def _renamed_to_avoid(results: dict[str, Any], taken: set[str]) -> dict[str, Any]:
    """The results, with "new_" before each name that is `taken`, as often as it takes to make that name free."""
    while taken & results.keys():
        results = {f"new_{name}" if name in taken else name: values for name, values in results.items()}
    return results


def check_table(member: Member, read: Understood, units: str) -> Checked:
    """Check each row of a table that has been read, and give the results in "us" or "si" units.

    A row whose inputs cannot all be true gains an error here, in `read.inputs` too.
    """
    calculation = member.calculate(read.inputs, units_of(units))
    results = _results(member, calculation)
    table = read.table
    headings = {str(heading) for heading in table.columns}
    added = {
        name: pd.Series(values, index=table.index, dtype=values.dtype)
        for name, values in _renamed_to_avoid(results, headings).items()
    }
    whole = pd.concat([table, pd.DataFrame(added, index=table.index)], axis=1)
    return Checked(table=whole, results=results, calculation=calculation)


def check(
    member: str,
    table: pd.DataFrame,
    units: str = "us",
    columns: Mapping[str, str] | None = None,
    decimal: str = "",
    bare: str = "",
) -> pd.DataFrame:
    """Check a table of members by the study's rules and by AASHTO's, and return it with the results added.

    `member` is "overhang" or "ledge". `table` has a row for each member and a column for each input. A number is in
    kip, inch and ksi, unless its heading or its cell gives a unit, as in "b [mm]" or "750 mm".

    - `units` is "us" or "si", for the results only.
    - `columns` maps other headings to inputs, as in `{"Width": "b [mm]"}`. A column whose heading names no input is
      passed through with an `UnusedColumnWarning`, unless it is mapped to "".
    - `decimal` is the decimal mark of numbers that are held as text.
    - `bare` is "us" or "si", to say what the numbers with no unit are.

    These columns are added. Each gains the prefix `new_` if the table already uses its name.

    - `verdict`, `study_verdict` and `aashto_verdict` are the overall verdict, the study's and today's. Each is "OK",
      "NOT OK" or "incomplete". `aashto_edition` is the edition that was followed.
    - `governing` is the worst check of strength, or a rule of detailing if only that fails. `utilisation` is its
      demand over its capacity.
    - `strength_ratio` and `detailing_ratio` are the worst ratio of each kind. Anchorage, least steel and closed ties
      are detailing.
    - `failed` lists the checks that fail, `not_checked` those that were not made, and `not_covered` what no check
      covers. `inputs_needed` lists the inputs that would complete the row.
    - `warnings` says what could make the verdict unsafe, and `error` why the row could not be read. `not_read` quotes
      the row's remarks.
    - `assumed` lists what was assumed in the member's favour, and `assumed_cautiously` what was assumed against it.
    - For an overhang, `ferguson_Vn`, `ferguson_Mn` and `anchorage_needed` are its nominal shear, its nominal moment and
      its end anchorage. Three more are only for comparison: `stm_Vn` is the nominal strength of one strut and tie,
      `browzin_As` is Browzin's steel, and `browzin_note` says whether that is outside his tests.
    - For a ledge, `flexure_width` and `shear_width` are the widths that carry a bearing, `d_min` is its least depth,
      and `Avf` and `As_flexure` are the steel required.

    The first of these overhangs lacks the inputs of some checks, and the second has too little steel:

    >>> caps = pd.DataFrame({"b": 30, "d": 33, "a": 30, "fc": 4.5, "fy": 60, "As": [9.36, 3.12], "Vu": 300})
    >>> check("overhang", caps).verdict.tolist()
    ['incomplete', 'NOT OK']
    """
    if member not in MEMBERS:
        raise unknown("member", member, list(MEMBERS))
    read = understand(Table(table), MEMBERS[member].fields, renames=columns or {}, decimal=decimal, bare=bare)
    if read.unused:
        unused = ", ".join(read.unused)[:_LONGEST_LIST]
        message = f"Not used: {unused}. If one is an input, name it in `columns`."
        warn(message, UnusedColumnWarning, stacklevel=2)
    return check_table(MEMBERS[member], read, units).table
