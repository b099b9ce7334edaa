"""What is said of a row and of a printed table, in plain text. Pages and the terminal both show these words."""

from bentlib._text import unit_text
from bentlib.ledger.printed import PrintedFile
from bentlib.ledger.rows import BASES, CAUSES, Row
from bentlib.ledger.working import Input, Working

WHAT_IF = "what-if"
MARKS = {"reproduced": "✓", "inferred": "≈", "differs": "✗", "unavailable": "–", WHAT_IF: "?"}
_ROLES = {"result": "a printed result", "parameter": "a parameter", "assumed": "assumed by us"}


def _amount(value: str, unit: str) -> str:
    return f"{value} {unit_text(unit)}".strip()


def _input(given: Input) -> str:
    text = f"{given.item} = {_amount(given.value, given.unit)}" if given.value else given.item
    origin = ", ".join(filter(None, (given.where, _ROLES.get(given.role))))
    return f"{text} ({origin})" if origin else text


def _tolerance(row: Row, working: Working) -> str:
    if not row.tolerance:
        return ""
    parts = " + ".join(f"{size} for {name}" for name, size in working.tolerance)
    total = f"± {_amount(row.tolerance, row.unit)}"
    return f"{total}: {parts}" if parts else total


def ours(row: Row) -> str:
    """Our value, after the mark of its verdict."""
    return f"{MARKS[row.verdict]} {row.computed}".strip()


def explained(row: Row, working: Working) -> dict[str, list[str]]:
    """A row's working, as lines under headings. A heading with nothing to say is left out."""
    verdict = f"{row.verdict}, but no evidence: {row.caveat}" if row.caveat else row.verdict
    parts = {
        "Printed": [row.reading or _amount(row.printed, row.unit)],
        "Ours": [_amount(row.computed, row.unit) if row.computed else ""],
        "Verdict": [verdict],
        "Cause": [f"{row.cause}: {CAUSES[row.cause]}" if row.cause in CAUSES else ""],
        "Follows from": [row.follows],
        "Note": [row.note],
        "Inputs": [_input(given) for given in working.inputs],
        "Equations": [f"{step.source}: {step.text}" for step in working.steps],
        "Remark": [working.remark],
        "Tolerance": [_tolerance(row, working)],
        "Over the assumed range": [row.plausible],
        "Basis": [BASES.get(row.basis, "")],
        "Id": [row.id],
    }
    return {heading: lines for heading, lines in parts.items() if any(lines)}


def title(file: PrintedFile) -> str:
    return f"{file.name.partition('/')[0].title()}, {file.about['where']}: {file.about['title']}"


def label(file: PrintedFile, column: str) -> str:
    return str(file.about.get("labels", {}).get(column, column.replace("_", " ")))


def headings(file: PrintedFile) -> list[str]:
    """A table's headings, each with its unit."""
    units = {column: f" [{unit_text(unit)}]" if unit else "" for column, unit in file.columns.items()}
    return [file.headings[0], *(label(file, column) + unit for column, unit in units.items())]
