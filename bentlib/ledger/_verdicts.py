"""How a notebook shows ledger rows: printed beside computed, with differences marked in words and colour."""

from collections import Counter
from dataclasses import replace
from html import escape
from typing import Any

from IPython.display import display

from bentlib._text import grid, unit_text
from bentlib.ledger.printed import Cell
from bentlib.ledger.rows import VERDICTS, Row

WHAT_IF = "what-if"
_MARKS = {"reproduced": "✓", "inferred": "≈", "differs": "✗", "unavailable": "–", WHAT_IF: "?"}
# Translucent, so that they read on a light page and a dark one.
_TINTS = {"reproduced": "#009e7330", "inferred": "#0072b238", "differs": "#d55e0050"}
_LONGEST_LIST = 6
_FOLDED = ("follows", "conversion")


def _badge(verdict: str, text: str) -> str:
    style = f"background:{_TINTS.get(verdict, '#8884')};padding:0 .35em;border-radius:.3em;white-space:nowrap"
    return f'<span style="{style}">{_MARKS[verdict]} {escape(text)}</span>'


def _tally(rows: list[Row]) -> tuple[str, str]:
    """The count of each verdict, as plain text and as HTML."""
    tally = Counter(row.verdict for row in rows)
    parts = {verdict: f"{tally[verdict]} {verdict}" for verdict in (*VERDICTS, WHAT_IF) if tally[verdict]}
    if tally["differs"] > 1:
        parts["differs"] = f"{tally['differs']} differ"
    return ", ".join(parts.values()), " ".join(_badge(verdict, text) for verdict, text in parts.items())


def _remark(text: str) -> str:
    return f"<br><small>{escape(text)}</small>" if text else ""


def _list(rows: list[Row], marks: dict[str, int]) -> str:
    body = [
        [
            f"{escape(row.item)} <small>({row.study.title()}, {escape(row.where)})</small>",
            escape(row.reading or row.printed),
            row.computed + _remark(row.plausible),
            row.tolerance,
            escape(unit_text(row.unit)),
            _badge(row.verdict, f"{row.verdict}: {row.cause}" if row.cause else row.verdict)
            + (f"<sup>{marks[row.note]}</sup>" if row.note in marks else "")
            + _remark(row.caveat),
        ]
        for row in rows
    ]
    return grid(["item", "printed", "computed", "±", "unit", "verdict"], body, left={0, 4, 5})


def _matrix(rows: dict[Cell, Row]) -> str:
    """A large check in the shape of the printed table."""
    columns = {cell.column: cell.unit for cell in rows}
    body: dict[str, dict[str, str]] = {}
    for cell, row in rows.items():
        body.setdefault(cell.row, {})[cell.column] = (
            f"{row.printed} {_badge(row.verdict, row.computed)}{_remark(row.caveat)}{_remark(row.plausible)}"
        )
    headings = ["", *(f"{name} [{unit_text(unit)}]" if unit else name for name, unit in columns.items())]
    return grid(
        headings, [[escape(key), *(line.get(c, "") for c in columns)] for key, line in body.items()], {0}
    )


def _footnote(text: str, mark: int | None = None) -> str:
    number = f"<sup>{mark}</sup> " if mark else ""
    return f'<p style="font-size:.85em;margin:.25em 0">{number}{escape(text)}</p>'


def _own_note(row: Row, common: str) -> str:
    """A row's note is what is said of it alone, followed by what is `common` to its check."""
    return " ".join(row.note.removesuffix(common).split())


def show_check(rows: dict[Cell, Row], common: str) -> None:
    """Show one check, with the note that is `common` to its rows once.

    A long check folds away what agrees, and the differences that only repeat another or convert its unit.
    """
    rows = {cell: replace(row, note=_own_note(row, common)) for cell, row in rows.items()}
    every = list(rows.values())
    plain, tally = _tally(every)
    differing = [row for row in every if row.verdict == "differs" and row.cause not in _FOLDED]
    folds = len(every) > _LONGEST_LIST and differing != every
    shown = differing if folds else every
    notes = dict.fromkeys(row.note for row in (*shown, *every) if row.note)
    marks = {note: number for number, note in enumerate(notes, 1)}
    open_notes = {row.note for row in shown}
    closed_notes = "".join(_footnote(note, mark) for note, mark in marks.items() if note not in open_notes)
    html = _list(shown, marks) if shown else ""
    html += "".join(_footnote(note, mark) for note, mark in marks.items() if note in open_notes)
    if folds:
        if all(cell.column for cell in rows):
            heading, inside = "values: printed, then computed", _matrix(rows)
            lesser = [row for row in every if row.cause in _FOLDED]
            inside += _list(lesser, marks) if lesser else ""
        else:
            heading, inside = "values", _list(every, marks)
        inside += closed_notes
        html = f"<p>{tally}</p>{html}<details><summary>All {len(every)} {heading}</summary>{inside}</details>"
    html += _footnote(common) if common else ""
    bundle = {"text/plain": plain, "text/html": f'<div class="bent-check tex2jax_ignore">{html}</div>'}
    display(bundle, raw=True, metadata={"bentlib": {"check": every[0].check}})


def show_total(rows: list[Row], record: dict[str, Any]) -> None:
    """Show a chapter's counts, and store `record` with them."""
    plain, tally = _tally(rows)
    values = "value" if len(rows) == 1 else "values"
    html = f"<p><strong>This chapter's {len(rows)} printed {values}:</strong> {tally}</p>"
    display({"text/plain": plain, "text/html": html} | record, raw=True)


def announce_what_if(changed: dict[str, Any], published: dict[str, Any]) -> None:
    """Say that this run is not the published one."""
    changes = ", ".join(f"{name} = {value} (published: {published[name]})" for name, value in changed.items())
    text = f"This run is a what-if: {changes}. Results that this moves are not compared with the print."
    display({"text/plain": text, "text/html": f"<p>{_badge(WHAT_IF, WHAT_IF)} {escape(text)}</p>"}, raw=True)


def announce_moved(heading: str, faults: list[str]) -> None:
    """Tell the reader of a chapter from another edition what no longer holds."""
    text = (
        "This chapter was written for another release of bentlib. Since then bentlib or the data has changed, so the "
        f"text around this cell may be out of date: `bentlib init` into a new folder gives today's. {heading}"
    )
    items = "".join(f"<li>{escape(fault)}</li>" for fault in faults)
    html = f'<div class="tex2jax_ignore"><p>{_badge("differs", "moved")} {escape(text)}</p><ul>{items}</ul></div>'
    display({"text/plain": "\n  ".join([text, *faults]), "text/html": html}, raw=True)
