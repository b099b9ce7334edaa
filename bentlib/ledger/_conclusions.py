"""How a notebook shows a study's conclusions, each with its standing and what earns it."""

from html import escape

from IPython.display import display

from bentlib import _paths
from bentlib._errors import unknown
from bentlib._text import counted
from bentlib.ledger import printed, standings
from bentlib.ledger.printed import Cell
from bentlib.ledger.standings import CAUTION, STANDINGS, Conclusion

# The ledger's own tints for agreeing, assumed, differing and unavailable rows.
_TINTS = dict(zip(STANDINGS, ("#009e7330", "#0072b238", "#d55e0050", "#8884"), strict=True))


def _row(id: str, verdict: str, cells: dict[str, Cell]) -> str:
    place = f"{cells[id].where}: {cells[id].item}" if id in cells else "No longer in the data"
    return f"<li>{escape(place)} (<b>{escape(verdict)}</b>). <code>{escape(id)}</code></li>"


def _grounds(conclusion: Conclusion, cells: dict[str, Cell]) -> str:
    """The rows and tests that earn a standing, folded away."""
    items = [_row(id, verdict, cells) for id, verdict in conclusion.rows.items()]
    items += [f"<li>Our test <code>{escape(test)}</code></li>" for test in conclusion.tests]
    if not items:
        return ""
    kinds = {"ledger row": conclusion.rows, "test": conclusion.tests}
    title = " and ".join(counted(len(named), noun) for noun, named in kinds.items() if named)
    return (
        f"<details><summary><small>It rests on {title}</small></summary>"
        f'<ul style="font-size:.85em;overflow-wrap:anywhere">{"".join(items)}</ul></details>'
    )


def _entry(conclusion: Conclusion, cells: dict[str, Cell]) -> str:
    style = f"background:{_TINTS[conclusion.standing]};padding:0 .35em;border-radius:.3em;font-weight:bold"
    return (
        f'<li style="margin-bottom:.7em">{escape(conclusion.says)} <small>({escape(conclusion.where)})</small><br>'
        f'<span style="{style}">{conclusion.standing.capitalize()}.</span> {escape(conclusion.because)}'
        f"{_grounds(conclusion, cells)}</li>"
    )


def conclusions(study: str) -> None:
    """Show a study's conclusions in our own words, each with its standing and the rows or tests that earn it."""
    if study not in _paths.studies():
        raise unknown("study", study, _paths.studies())
    listed = standings.of_study(study)
    cells = {cell.id: cell for cell in printed.derived_in([study])}
    tally = standings.tally(listed)
    entries = "".join(_entry(each, cells) for each in listed)
    html = f"<p><i>{CAUTION}</i></p><p>{tally}</p><ul>{entries}</ul>" if listed else f"<p>{tally}</p>"
    html = f'<div class="bent-conclusions tex2jax_ignore">{html}</div>'
    display({"text/plain": tally, "text/html": html}, raw=True)
