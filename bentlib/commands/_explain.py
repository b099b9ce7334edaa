"""`bentlib explain`: print a study's table or number with its working, from the stored chapters."""

import textwrap
from argparse import Namespace
from collections.abc import Sequence

from bentlib import _paths
from bentlib._errors import InputError, unknown
from bentlib._text import column_parts
from bentlib.ledger import explanation, places
from bentlib.ledger.places import Index, StudyPlace
from bentlib.ledger.printed import PrintedFile
from bentlib.ledger.rows import Row
from bentlib.ledger.standings import CAUTION
from bentlib.ledger.working import Working, WorkingStep

# In characters: a line, a column's heading before it wraps, and the margin that holds a label such as "Printed:".
_LINE_WIDTH = 100
_HEADING_WIDTH = 14
_LABEL_WIDTH = 14


def _heading_rows(file: PrintedFile) -> list[Sequence[str]]:
    """Return a printed table's headings as rows of cells. A long heading wraps, and all end on the last row."""
    wrapped = [
        textwrap.wrap(heading, _HEADING_WIDTH, break_long_words=False)
        for heading in explanation.headings(file)
    ]
    depth = max(len(lines) for lines in wrapped)
    padded_above = [[""] * (depth - len(lines)) + lines for lines in wrapped]
    return list(zip(*padded_above, strict=True))


def _body_rows(file: PrintedFile, index: Index) -> list[list[str]]:
    """Return a printed table's rows of cells. A number that we recompute is followed by its verdict and our value."""
    body = []
    for key, *printed_texts in file.rows:
        cells = [key]
        for column, text in zip(file.columns, printed_texts, strict=True):
            ledger_row = index.rows.get(f"{file.name}:{key}:{column}")
            cells.append(f"{text} {explanation.ours(ledger_row)}" if ledger_row else text)
        body.append(cells)
    return body


def _table_line(cells: Sequence[str], columns: list[int], widths: list[int]) -> str:
    """Join the `cells` whose indexes are in `columns` into a line. Each is right-aligned in its column's width."""
    return "  ".join(cells[column].rjust(widths[column]) for column in columns).rstrip()


def _table_text(file: PrintedFile, index: Index) -> str:
    """Lay out a study's table for a terminal, with our values. A wide table is split into parts, one below another."""
    head = _heading_rows(file)
    body = _body_rows(file, index)
    widths = [max(map(len, column)) for column in zip(*head, *body, strict=True)]
    rule = ["-" * width for width in widths]

    lines = [explanation.title(file)]
    for columns in column_parts(widths, page=_LINE_WIDTH):
        lines.append("")
        lines += [_table_line(cells, columns, widths) for cells in (*head, rule)]
        for cells in body:
            subheading = file.groups.get(cells[0])
            if subheading:
                lines.append(subheading)
            lines.append(_table_line(cells, columns, widths))
    lines.append(textwrap.fill(file.about.get("note", ""), _LINE_WIDTH))
    return "\n".join(lines).rstrip()


def _step_lines(step: WorkingStep) -> list[str]:
    """Lay out one step of a calculation: its title, and then its formula, its numbers and its result."""
    lines = [f"    {explanation.step_title(step)}"]
    for expression in step.plain:
        lines += textwrap.wrap(expression, _LINE_WIDTH, initial_indent="      = ", subsequent_indent=" " * 10)
    return lines


def _part_lines(part: explanation.ExplanationPart) -> list[str]:
    """Lay out one part of a number's explanation: its label, and then its equations, its code or its text."""
    label = f"  {part.heading}:"
    if part.steps:
        lines = [label]
        for step in part.steps:
            lines += _step_lines(step)
        return lines
    if part.code:
        return [label, textwrap.indent(part.code, " " * 4)]

    lines = []
    margin = " " * _LABEL_WIDTH
    indent = f"{label} ".ljust(_LABEL_WIDTH)  # only the first text has the label beside it
    for text in part.lines:
        lines += textwrap.wrap(text, _LINE_WIDTH, initial_indent=indent, subsequent_indent=f"{margin}  ")
        indent = margin
    return lines


def _explanation_text(row: Row, index: Index) -> str:
    """Lay out all that the ledger holds on one printed number: both values, the verdict and our calculation."""
    lines = [f"{explanation.MARKS[row.verdict]} {row.study.title()}, {row.where}: {row.item}"]
    working = index.workings.get(row.id, Working())
    for part in explanation.explained(row, working):
        lines += _part_lines(part)
    return "\n".join(lines)


def _is_within(name: str, wanted: str) -> bool:
    """Whether the place `name` is the place `wanted` or a part of it, as "Section 5.3.1" is of "section 5.3"."""
    name = name.lower()
    wanted = wanted.lower()
    return name == wanted or name.startswith((f"{wanted}.", f"{wanted},"))


def _merged(found: list[StudyPlace]) -> StudyPlace:
    """Combine several places in a study into one, which has each of their tables and ledger rows once."""
    tables = {}
    rows = {}
    for place in found:
        tables.update({file.name: file for file in place.tables})
        rows.update({row.id: row for row in place.rows})
    headings: dict[str, str] = {}
    for place in reversed(found):  # so that each chapter keeps the heading of the earliest place
        headings |= place.headings
    return StudyPlace(tables=list(tables.values()), rows=list(rows.values()), headings=headings)


def _find(typed: str, study: str, index: Index) -> StudyPlace:
    """Find the tables and ledger rows that the user asked for, or raise InputError.

    `typed` is a row's id, or a place in the `study`, such as "Table 5.3". A section includes its subsections.
    """
    if typed in index.rows:
        return StudyPlace(rows=[index.rows[typed]])
    if "/" in typed:
        raise unknown("row", typed, list(index.rows))
    known = index.places(study)
    wanted_names = places.cited(typed) or [typed]
    found = []
    for name, place in known.items():
        if any(_is_within(name, wanted) for wanted in wanted_names):
            found.append(place)
    if not found:
        nearest = unknown("place", typed, list(known))
        raise InputError(f"{nearest} `bentlib explain {study}` lists the places that the ledger holds.")
    return _merged(found)


def _paragraphs(place: StudyPlace, index: Index) -> list[str]:
    """Lay out a place in a study: its tables, each number's explanation, and the chapters that discuss it."""
    paragraphs = [_table_text(file, index) for file in place.tables]
    if place.tables and place.rows:
        legend = [f"{sign} {name}" for name, sign in explanation.MARKS.items() if name != explanation.WHAT_IF]
        paragraphs.append(f"Ours follows each printed result: {', '.join(legend)}.")
    differing = [row for row in place.rows if row.verdict == "differs"]
    others = [row for row in place.rows if row.verdict != "differs"]
    paragraphs += [_explanation_text(row, index) for row in differing + others]
    paragraphs += [f'See {page}.ipynb, under "{heading}".' for page, heading in place.headings.items()]
    if differing:
        paragraphs.append(textwrap.fill(CAUTION, _LINE_WIDTH))
    return paragraphs


def run(options: Namespace) -> None:
    """Print the tables and the explanation of each number at a place in a study, or else list the study's places."""
    is_row_id = "/" in options.study  # such as browzin/table1:N2:rho5
    study = options.study.lower().partition("/")[0]
    if study not in _paths.studies():
        raise unknown("study", study, _paths.studies())
    index = Index(_paths.chapters().values())
    words = [options.study, *options.place] if is_row_id else options.place
    typed = " ".join(words).strip()
    if typed:
        place = _find(typed, study, index)
        print("\n\n".join(_paragraphs(place, index)))
    else:
        print("\n".join(index.places(study)))
