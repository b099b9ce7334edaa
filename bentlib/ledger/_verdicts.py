"""What a notebook shows as its checks run."""

from collections.abc import Mapping
from html import escape
from typing import Any

from IPython.display import display

from bentlib.ledger import layout, printed
from bentlib.ledger.explanation import WHAT_IF
from bentlib.ledger.printed import Cell
from bentlib.ledger.rows import Row
from bentlib.ledger.working import Working


def show_check(
    checked: list[Cell],
    chapter_rows: Mapping[Cell, Row],
    workings: Mapping[str, Working],
    shared_notes: Mapping[str, str],
) -> None:
    """Show the cells that a check has just recomputed, beside our values.

    A check of prose is shown at once. A table is shown whole, and only when the chapter has checked all of its cells
    there. The last three arguments are the chapter's so far: `workings` by id, and `shared_notes` by check.
    """
    file = printed.read(checked[0].file)
    if file.prose:
        rows = {cell.id: chapter_rows[cell] for cell in checked}
        html = layout.Layout(rows, workings, shared_notes).prose()
    else:
        to_check = [cell for cell in file.cells.values() if cell.chapter == checked[0].chapter]
        rows_by_id = {row.id: row for row in chapter_rows.values()}
        if any(cell.id not in rows_by_id for cell in to_check):
            return
        rows = {cell.id: rows_by_id[cell.id] for cell in to_check}
        html = layout.Layout(rows, workings, shared_notes).table(file)
    html = f'<div class="bent-check tex2jax_ignore">{html}</div>'
    display({"text/plain": layout.counts_text(rows.values()), "text/html": html}, raw=True)


def show_total(rows: list[Row], stored: dict[str, Any]) -> None:
    """Show how many of a chapter's rows have each verdict. The same output keeps `stored`, which is by MIME type."""
    values = "value" if len(rows) == 1 else "values"
    html = f"<p><strong>This chapter's {len(rows)} printed {values}:</strong> {layout.counts_html(rows)}</p>"
    display({"text/plain": layout.counts_text(rows), "text/html": html} | stored, raw=True)


def announce_what_if(changed: dict[str, Any], published: dict[str, Any]) -> None:
    """Show a notice that this run has `changed` some parameters from their `published` values. Both are by name."""
    changes = ", ".join(f"{name} = {value} (published: {published[name]})" for name, value in changed.items())
    text = f"This run is a what-if: {changes}. Results that this moves are not compared with the print."
    html = f"<p>{layout.badge(WHAT_IF, text=WHAT_IF)} {escape(text)}</p>"
    display({"text/plain": text, "text/html": html}, raw=True)


def announce_moved(heading: str, faults: list[str]) -> None:
    """Show a notice that the chapter was written for another release, and list under `heading` what no longer holds."""
    text = (
        "This chapter was written for another release of bentlib. Since then bentlib or the data has changed, so the "
        f"text around this cell may be out of date: `bentlib init` into a new folder gives today's. {heading}"
    )
    items = "".join(f"<li>{escape(fault)}</li>" for fault in faults)
    badge = layout.badge("differs", text="moved")
    html = f'<div class="tex2jax_ignore"><p>{badge} {escape(text)}</p><ul>{items}</ul></div>'
    display({"text/plain": "\n  ".join([text, *faults]), "text/html": html}, raw=True)
