"""The summary of a checked table: each member's name and verdict, and what to do next."""

from collections import Counter

import numpy as np

from bentlib.files.summary import Summary, SummaryColumn, member_names
from bentlib.files.tables import Understood
from bentlib.members.table import Checked, joined

_MOST_CHARACTERS = 700  # a spreadsheet cannot make a row tall enough for many more


def _shortened(text: str) -> str:
    """Cut off a text that is too long for a cell of the summary, and say where the rest is."""
    if len(text) <= _MOST_CHARACTERS:
        return text
    return f"{text[:_MOST_CHARACTERS]}… (the rest is on the sheet 'results')"


def _verdicts(checked: Checked) -> np.ndarray:
    """Return each row's verdict, or "error" if it could not be read. A row that is no member has empty text."""
    return np.where(checked.results["error"] != "", "error", checked.results["verdict"])


def _cell_texts(*sentences: tuple[str, np.ndarray]) -> list[str]:
    """Build one column of the summary, whose cells may each have several lines.

    Each of the `sentences` is a template with one {}, and an array of what fills it in each row. A row's cell gets a
    line for each template whose filling is not empty there.
    """
    templates = [template for template, _ in sentences]
    fillings = [filling for _, filling in sentences]
    cells = []
    for row in zip(*fillings, strict=True):
        lines = [template.format(text) for template, text in zip(templates, row, strict=True) if text]
        cells.append(_shortened("\n".join(lines)))
    return cells


def _next_steps(checked: Checked) -> list[str]:
    """Say, for each row, what the user should do to correct it, complete it, or make its member pass."""
    results = checked.results
    given = checked.calculation.given
    # While an input is missing, we cannot tell whether a check is also beyond its scope.
    has_every_input = given.usable & (results["inputs_needed"] == "")
    out_of_scope = {
        f"{check.title}, which needs {check.needs or check.requirement}": check.skipped
        for check in checked.calculation.checks
    }
    every_row = np.ones(given.rows, dtype=bool)
    passed_over = joined(given.passed_over, every_row)
    return _cell_texts(
        ("Correct the row. {}", results["error"]),
        ("Revise the member. It fails: {}.", results["failed"]),
        ("Give {}, and check again.", results["inputs_needed"]),
        ("Check by other means: {}.", joined(out_of_scope, has_every_input)),
        ("Settle this doubt: {}.", joined(given.doubts, given.usable)),
        ("Nothing, if this is no member. It was passed over as {}.", passed_over),
    )


def _cautions(checked: Checked) -> list[str]:
    """Say, for each row, what could make its verdict unsafe: unread remarks, warnings and favourable assumptions."""
    results = checked.results
    return _cell_texts(
        ("Not read: {}", results["not_read"]),
        ("Warnings: {}.", np.where(checked.calculation.given.usable, results["warnings"], "")),
        ("Assumed in its favour: {}.", results["assumed"]),
    )


def _ratios(checked: Checked) -> list[float | str]:
    """Return each row's governing ratio of demand to capacity.

    With no capacity it is the word "infinite", because a spreadsheet has no such number.
    """
    ratios = checked.results["utilisation"].tolist()
    return ["infinite" if ratio == np.inf else ratio for ratio in ratios]


def _tally(checked: Checked) -> str:
    """Say how many rows have each verdict, the worst first, as in "1 NOT OK, 3 OK"."""
    counts = Counter(_verdicts(checked).tolist())
    worst_first = {"error": "with an error", "NOT OK": "NOT OK", "incomplete": "incomplete", "OK": "OK"}
    return ", ".join(f"{counts[key]:,} {words}" for key, words in worst_first.items() if counts[key])


def summarise(checked: Checked, understood: Understood, *, title: str, has_notes: bool) -> Summary:
    """Build the worksheet that summarises a checked table, with a row for each of the table's rows.

    `has_notes` says that the user's file holds something that we did not read, which the summary then mentions.
    """
    preface = [
        f"{title}: {_tally(checked) or 'no members'}.",
        "A ratio is demand over capacity, among the checks that were made. "
        "The sheet 'results' has every result, and what no check covers.",
    ]
    if has_notes:
        preface.append("The file has notes, sheets or formats that we did not read. See the sheet 'record'.")
    first_row = 2  # a spreadsheet counts from 1, and the headings come first
    rows_in_results = range(first_row, first_row + len(checked.table))
    names = [_shortened(name) for name in member_names(understood)]
    columns = [
        SummaryColumn("Member", width=18, cells=names),
        SummaryColumn("Verdict", width=14, cells=_verdicts(checked).tolist(), holds_verdicts=True),
        SummaryColumn("Governing check", width=26, cells=checked.results["governing"].tolist()),
        SummaryColumn("Ratio", width=10, cells=_ratios(checked), number_format="0.000"),
        SummaryColumn("What to do next", width=46, cells=_next_steps(checked)),
        SummaryColumn("Weigh against the verdict", width=52, cells=_cautions(checked)),
        SummaryColumn("Row in results", width=11, cells=rows_in_results),
    ]
    return Summary(preface, columns)
