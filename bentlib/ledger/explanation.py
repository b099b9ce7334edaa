"""What is said of a row and of a printed table, in plain text. Pages and the terminal both show these words."""

from typing import NamedTuple

from bentlib._text import unit_text
from bentlib.ledger._amounts import amount
from bentlib.ledger.printed import PrintedFile
from bentlib.ledger.rows import BASES, CAUSES, Row
from bentlib.ledger.working import ASSUMED, PARAMETER, PRINTED_RESULT, Input, Working, WorkingStep

#: What a row has for a verdict when a changed parameter moves it, so that it is not compared with the print.
WHAT_IF = "what-if"
#: The sign that stands for each verdict.
MARKS = {"reproduced": "✓", "inferred": "≈", "differs": "✗", "unavailable": "–", WHAT_IF: "?"}
#: What is said of an input with each role. Nothing is said of the study's own dimensions and measurements.
_ROLES = {PRINTED_RESULT: "a printed result", PARAMETER: "a parameter", ASSUMED: "assumed by us"}


def _input_line(given: Input) -> str:
    """One input of a row with its value and origin, such as "load, N1 = 390 kip (Table 4)"."""
    text = f"{given.item} = {amount(given.value, given.unit)}" if given.value else given.item
    origin = ", ".join(part for part in (given.where, _ROLES.get(given.role)) if part)
    return f"{text} ({origin})" if origin else text


def _tolerance_line(row: Row, working: Working) -> str:
    """A row's tolerance with its unit, and then the parts that add up to it. It is empty if the row has none."""
    if not row.tolerance:
        return ""
    parts = " + ".join(f"{size} for {name}" for name, size in working.tolerance)
    total = f"± {amount(row.tolerance, row.unit)}"
    return f"{total}: {parts}" if parts else total


def ours(row: Row) -> str:
    """Our value for a ledger row, after the mark of its verdict: "✓ 25.00"."""
    return f"{MARKS[row.verdict]} {row.computed}".strip()


def step_title(step: WorkingStep) -> str:
    """The title of a step of working: the quantity that it finds, and then the citation of its equation."""
    return f"{step.finds} ({step.source})"


class ExplanationPart(NamedTuple):
    """One part of a row's explanation. Under its heading stand lines of text, or equations, or code."""

    heading: str
    lines: list[str] = []
    steps: tuple[WorkingStep, ...] = ()
    code: str = ""


def explained(row: Row, working: Working) -> list[ExplanationPart]:
    """All that is said of a ledger row, in the order in which it is shown. A part with nothing to say is left out."""
    verdict = f"{row.verdict}, but it proves little: {row.caveat}" if row.caveat else row.verdict
    parts = [
        ExplanationPart("Printed", [row.reading or amount(row.printed, row.unit)]),
        ExplanationPart("Ours", [amount(row.computed, row.unit) if row.computed else ""]),
        ExplanationPart("Verdict", [verdict]),
        ExplanationPart("Cause", [f"{row.cause}: {CAUSES[row.cause]}" if row.cause in CAUSES else ""]),
        ExplanationPart("Follows from", [row.follows]),
        ExplanationPart("Note", [row.note]),
        ExplanationPart("Inputs", [_input_line(given) for given in working.inputs]),
        ExplanationPart("Found by the code below", list(working.gaps)),
        ExplanationPart("Working", steps=working.steps),
        ExplanationPart("Code", code=working.code if working.needs_code else ""),
        ExplanationPart("Remark", [working.remark]),
        ExplanationPart("Tolerance", [_tolerance_line(row, working)]),
        ExplanationPart("Over the assumed range", [row.plausible]),
        ExplanationPart("Basis", [BASES.get(row.basis, "")]),
        ExplanationPart("Id", [row.id]),
    ]
    return [part for part in parts if any(part.lines) or part.steps or part.code]


def title(file: PrintedFile) -> str:
    """A printed table's full title: its study, its place there and what it holds, as "Browzin, Table 1: ..."."""
    return f"{file.study.title()}, {file.about['where']}: {file.about['title']}"


def label(file: PrintedFile, column: str) -> str:
    """What a reader is shown for a table's column: its label in the file's header, or else its name with spaces."""
    labels = file.about.get("labels", {})
    return str(labels.get(column, column.replace("_", " ")))


def headings(file: PrintedFile) -> list[str]:
    """The heading of each column of a printed table, from the first, with any unit in brackets."""
    texts = [file.headings[0]]
    for column, unit in file.columns.items():
        in_brackets = f" [{unit_text(unit)}]" if unit else ""
        texts.append(label(file, column) + in_brackets)
    return texts
