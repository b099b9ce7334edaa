"""How a notebook shows a study's conclusions, each with its standing and what earns it."""

from html import escape

from IPython.display import display

from bentlib import _paths
from bentlib._errors import unknown
from bentlib._text import counted
from bentlib.ledger import printed, standings
from bentlib.ledger.printed import Cell
from bentlib.ledger.standings import CAUTION, MEANINGS, Conclusion

# The ledger's own tints for agreeing, assumed, differing and unavailable rows. Grey means that we give no verdict.
_TINTS = {
    standings.SUPPORTED: "#009e7330",
    standings.IN_PART: "#0072b238",
    standings.CONTRADICTED: "#d55e0050",
    standings.NOT_TESTED: "#8884",
    standings.NOT_TESTABLE: "#8884",
}


def _row_item(id: str, verdict: str, cell: Cell | None) -> str:
    """One ledger row as an HTML list item, with the `verdict` that a conclusion's standing needs it to have.

    `cell` is its printed value, or None if the data no longer has that.
    """
    name = f"{cell.where}: {cell.item}" if cell else "No longer in the data"
    return f"<li>{escape(name)} (<b>{escape(verdict)}</b>). <code>{escape(id)}</code></li>"


def _supporting_rows(conclusion: Conclusion, cells_by_id: dict[str, Cell]) -> str:
    """The ledger rows that a conclusion's standing rests on, as a folded HTML list. It is empty if there are none."""
    if not conclusion.rows:
        return ""
    items = "".join(_row_item(id, verdict, cells_by_id.get(id)) for id, verdict in conclusion.rows.items())
    title = counted(len(conclusion.rows), "ledger row")
    return (
        f"<details><summary><small>It rests on {title}</small></summary>"
        f'<ul style="font-size:.85em;overflow-wrap:anywhere">{items}</ul></details>'
    )


def _badge(standing: str) -> str:
    """A standing, such as "Supported.", as HTML in bold on its own colour."""
    style = f"background:{_TINTS[standing]};padding:0 .35em;border-radius:.3em;font-weight:bold"
    return f'<span style="{style}">{standing.capitalize()}.</span>'


def _definitions() -> str:
    """What each standing means, as a folded HTML list."""
    items = "".join(
        f"<li>{_badge(standing)} {escape(meaning)}</li>" for standing, meaning in MEANINGS.items()
    )
    return f"<details><summary>What each standing means</summary><ul>{items}</ul></details>"


def _conclusion_item(conclusion: Conclusion, cells_by_id: dict[str, Cell]) -> str:
    """One conclusion as an HTML list item: what it says and where, and then its standing and our reasons."""
    statement = f"{escape(conclusion.says)} <small>({escape(conclusion.where)})</small>"
    judgement = f"{_badge(conclusion.standing)} {escape(conclusion.because)}"
    rows = _supporting_rows(conclusion, cells_by_id)
    return f'<li style="margin-bottom:.7em">{statement}<br>{judgement}{rows}</li>'


def conclusions(study: str) -> None:
    """Show a study's conclusions in our own words, each with its standing and the reason for it.

    `study` is its folder in `data/`, such as "ferguson". An unknown one raises `InputError`.
    """
    if study not in _paths.studies():
        raise unknown("study", study, _paths.studies())
    listed = standings.of_study(study)
    counts = standings.counts_in_words(listed)
    html = f"<p>{counts}</p>"
    if listed:
        cells_by_id = {cell.id: cell for cell in printed.derived_in([study])}
        items = "".join(_conclusion_item(conclusion, cells_by_id) for conclusion in listed)
        html = f"<p><i>{CAUTION}</i></p>{html}{_definitions()}<ul>{items}</ul>"
    html = f'<div class="bent-conclusions tex2jax_ignore">{html}</div>'
    display({"text/plain": counts, "text/html": html}, raw=True)
