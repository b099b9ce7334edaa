"""The opening of a sheet: its verdicts, and what a reader must know before trusting them.

The site's calculator is traced from this, so a sentence that depends on a value goes through `text_if` or `listed`.
"""

from collections.abc import Collection, Mapping
from functools import partial
from html import escape
from typing import Any, NamedTuple

import numpy as np

from bentlib._text import grid
from bentlib.equation.tracing import any_of, branches, listed, look_up, text_if
from bentlib.members.calculation import Calculation, Check
from bentlib.members.table import OUTSIDE
from bentlib.sheets import _printing
from bentlib.sheets._parts import SheetParts

#: How each verdict opens a sheet, and the colour of its box.
_WORDS = {"NOT OK": "NOT OK", "incomplete": "Incomplete", "OK": "OK"}
_COLOURS = {"NOT OK": "#d55e00", "incomplete": "#e69f00", "OK": "#009e73"}
#: The columns of a table of checks.
_HEADINGS = ["check", "rule", "demand", "capacity", "ratio", "result"]
_ALIGNED_LEFT = {_HEADINGS.index(heading) for heading in ("check", "rule", "result")}
_RULE_COLUMN = _HEADINGS.index("rule")


class _VerdictLine(NamedTuple):
    """One line of the verdict's box, and whether to show it. On the site, only the browser knows whether."""

    html: str
    is_shown: Any = True


def _as_warning(text: str) -> str:
    """A clause as a whole sentence, after a warning sign."""
    return f"⚠ {text[0].upper()}{text[1:]}."


def _labelled_list(label: str, items: Collection[tuple[str, Any]]) -> _VerdictLine:
    """A line such as "Fails: shear; flexure.", which is shown only if it lists something.

    Each of the `items` is a text, and whether to list it.
    """
    escaped = [(escape(text), is_listed) for text, is_listed in items]
    lists_something = any_of(is_listed for _text, is_listed in items)
    return _VerdictLine(f"<i>{label}:</i> {listed(escaped, '; ')}.", lists_something)


def _name_of_code(calculation: Calculation) -> str:
    """The name and edition of the code that a member was checked by: "AASHTO LRFD, 10th edition"."""
    edition = text_if(calculation.edition[0] == 9, "9th", "10th")
    return f"AASHTO LRFD, {edition} edition"


def _by_requirement(checks: list[Check]) -> dict[str, list[Check]]:
    """Group some checks by what they need in order to be made, which is their `requirement`."""
    groups: dict[str, list[Check]] = {}
    for check in checks:
        groups.setdefault(check.requirement, []).append(check)
    return groups


def _that_needs(requirement: str) -> str:
    """The sentence that follows a list of checks that were not made. It is empty if they name no requirement."""
    return f" That needs {requirement}." if requirement else ""


def _example_sentence(from_example: list[str]) -> str:
    """The sentence that names the inputs which came from the member's example."""
    return f"Taken from the example, not from you: {', '.join(from_example)}."


def _not_checked_lines(checks: list[Check]) -> list[_VerdictLine]:
    """The lines that list the checks which were not made, with one line for each thing that they need."""
    lines = []
    for requirement, group in _by_requirement(checks).items():
        titles = _labelled_list("Not checked", [(check.title, check.skipped) for check in group])
        lines.append(_VerdictLine(titles.html + escape(_that_needs(requirement)), titles.is_shown))
    return lines


def _sources_line(parts: SheetParts) -> _VerdictLine:
    """The line that says whose rules the verdict is by: the study's, AASHTO's, or both."""
    sources = []
    if parts.calculation.study:
        sources.append(escape(parts.kind.study))
    if parts.calculation.today:
        sources.append(_name_of_code(parts.calculation))
    return _VerdictLine(f"By {' and by '.join(sources)}.")


def _ratios_line(calculation: Calculation) -> _VerdictLine:
    """The line that names the check of strength with the highest ratio, and likewise the rule of detailing.

    If no check fails and some check of strength was not made, the line does not claim that any check governs.
    """
    checks = calculation.checks
    strength = calculation.worst(detailing=False)
    some_skipped = any_of(check.skipped for check in checks if not check.detailing)
    is_undecided = some_skipped & ~any_of(check.fails for check in checks)
    opening = text_if(is_undecided, "Of the checks that were made, the closest is", "The governing check is")
    of_strength = text_if(
        ~np.isnan(strength.ratio),
        f"{opening} {strength.name[0]}, at {_printing.ratio(strength.ratio[0])} of its capacity.",
        "No check of strength could be made.",
    )
    detail = calculation.worst(detailing=True)
    of_detailing = text_if(
        ~np.isnan(detail.ratio),
        f" The closest rule of detailing is {detail.name[0]}, at {_printing.ratio(detail.ratio[0])}.",
    )
    return _VerdictLine(escape(of_strength + of_detailing, quote=False))


def overall(parts: SheetParts, from_example: list[str]) -> str:
    """The HTML of the coloured box that holds a member's verdict by all its checks.

    It gives the highest ratios, the warnings, what fails or was not checked, and what was assumed. `from_example`
    names the inputs that came from the member's example.
    """
    calculation = parts.calculation
    checks = calculation.checks
    warnings = calculation.given.doubts | calculation.warnings | calculation.advice
    is_whole_bent = bool(parts.by_place)
    lines = [
        _sources_line(parts),
        _ratios_line(calculation),
        *(_VerdictLine(escape(_as_warning(text)), applies) for text, applies in warnings.items()),
        _VerdictLine(escape(_example_sentence(from_example)), bool(from_example)),
        _labelled_list("Fails", [(check.title, check.fails) for check in checks]),
        *_not_checked_lines(checks),
        _labelled_list("Assumed in its favour", calculation.favourable.items()),
        _labelled_list("Assumed against it", calculation.cautious.items()),
        _labelled_list("Outside this verdict", [(parts.kind.today_omits, is_whole_bent)]),
    ]
    verdict = calculation.verdict(checks)[0]
    word = look_up(_WORDS, verdict)
    colour = look_up(_COLOURS, verdict)
    return (
        f'<div style="border-left:6px solid {colour};background:{colour}20;padding:.6em 1em">'
        f'<b style="font-size:1.25em">{word}.</b> {listed(lines, "<br>")}</div>'
    )


def _verdict_and_governing(calculation: Calculation) -> str:
    """A member's verdict as plain text, followed by its governing check unless that check was left undecided."""
    checks = calculation.checks
    verdict = _WORDS[calculation.verdict(checks)[0]]
    governing = calculation.governing()
    title = governing.name[0]
    is_undecided = any(check.skipped and check.title == title for check in checks)
    if not title or is_undecided:
        return f"{verdict}."
    ratio = _printing.ratio(governing.ratio[0])
    return f"{verdict}. Of the checks that were made, {title} governs, at {ratio}."


def in_brief(calculation: Calculation, from_example: list[str]) -> str:
    """A member's verdict as lines of plain text, with its governing check and whatever keeps it from being OK.

    `from_example` names the inputs that came from the member's example.
    """
    lines = [_verdict_and_governing(calculation)]
    if from_example:
        lines.append(_example_sentence(from_example))
    failed = [check.title for check in calculation.checks if check.fails]
    if failed:
        lines.append(f"Fails: {'; '.join(failed)}.")
    skipped = [check for check in calculation.checks if check.skipped]
    for requirement, group in _by_requirement(skipped).items():
        titles = "; ".join(check.title for check in group)
        lines.append(f"Not checked: {titles}.{_that_needs(requirement)}")
    for doubt, rows in calculation.given.doubts.items():
        if rows.any():
            lines.append(f"In doubt: {doubt}.")
    lines.append("Read the sheet's warnings and assumptions before you rely on this.")
    return "\n".join(lines)


def not_read(notes: list[str]) -> str:
    """The HTML of a grey box that quotes the case's notes and comments. It is empty if there are none."""
    if not notes:
        return ""
    quotes = "".join(f"<li>“{escape(note)}”</li>" for note in notes)
    return (
        '<div style="border-left:6px solid #888;background:#88888820;padding:.6em 1em">'
        "<b>Not read.</b> The case also says this. We did not interpret it, so weigh it against the verdict."
        f'<ul style="margin:.3em 0 0">{quotes}</ul></div>'
    )


def result(check: Check) -> str:
    """The outcome of a check that was made: "OK", "NOT OK", or "warning" for advice that is not followed."""
    if check.fails:
        return "NOT OK"
    return "warning" if check.warns else "OK"


def _row(check: Check, system: Mapping[str, str]) -> str:
    """The HTML of a check's row in a table of checks. It is empty if the check does not apply to the member."""
    if not check.applies:
        return ""
    if check.skipped:
        cells = [check.title, "", "", "", "", f"not checked: needs {check.requirement}"]
        return _printing.row(cells, _ALIGNED_LEFT)
    cells = [
        check.title,
        check.rule,
        _printing.quantity(check.demand.item(), check.unit, system),
        _printing.quantity(check.capacity.item(), check.unit, system),
        _printing.ratio(check.ratio.item()),
        result(check),
    ]
    return _printing.row(cells, _ALIGNED_LEFT, rules={_RULE_COLUMN})


def _table_of_checks(calculation: Calculation, checks: list[Check], *, heading: str, remarks: str) -> str:
    """The HTML of a `heading` with the verdict by some checks, a table of those checks, and the `remarks` beneath."""
    if not checks:
        return f"<h2>{heading}: no verdict</h2><p>{remarks}</p>"
    rows = []
    for check in checks:
        # `_row` tests the check's values with `if`, so the site needs every way through it.
        row = branches(partial(_row, check, calculation.system))
        rows.append(format(row))
    verdict = calculation.verdict(checks)[0]
    return f"<h2>{heading}: {verdict}</h2>{grid(_HEADINGS, rows, _ALIGNED_LEFT)}<p>{remarks}</p>"


def _untested_warning(calculation: Calculation, study: str) -> str:
    """The HTML of a warning that lists each range of a study's tests that the member is outside. It may be empty."""
    untested = calculation.untested.get(study, {})
    escaped = [(escape(tested), is_outside) for tested, is_outside in untested.items()]
    clause = escape(OUTSIDE).format(study=study, ranges=listed(escaped, ", "))
    return text_if(any_of(untested.values()), f"{_as_warning(clause)} ")


def _remarks_on_study(parts: SheetParts) -> str:
    """The HTML of the sentences under the study's checks: what they leave out, where they are untested, and whose."""
    kind = parts.kind
    remarks = ""
    if parts.calculation.study:
        remarks += f"This does not cover {kind.study_omits}. "
    if parts.unfit:
        remarks += f"{parts.unfit} "
    remarks += _untested_warning(parts.calculation, kind.study)
    return f"{remarks}By {kind.source}. <b>This is a historical research method, and no design code.</b>"


def by_rule(parts: SheetParts) -> str:
    """The HTML of the study's verdict and then AASHTO's, each with its table of checks and what it leaves out."""
    kind = parts.kind
    calculation = parts.calculation
    html = _table_of_checks(
        calculation, calculation.study, heading=f"By {kind.study}", remarks=_remarks_on_study(parts)
    )
    if calculation.today:
        html += _table_of_checks(
            calculation,
            calculation.today,
            heading=f"By {_name_of_code(calculation)}",
            remarks=f"This does not cover {kind.today_omits}. "
            "The rules are second-hand, and not from the specification.",
        )
    return html
