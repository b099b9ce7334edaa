"""A study's errata: the differences that are faults of the print, in the order of their consequences."""

import math
from collections import Counter
from html import escape

from IPython.display import display

from bentlib import _paths
from bentlib._errors import unknown
from bentlib._text import counted, grid, unit_text
from bentlib.ledger import differences, printed
from bentlib.ledger.differences import Difference
from bentlib.ledger.printed import Cell
from bentlib.ledger.standings import CAUTION

_LESSER = {"conversion": "Values printed in two units that disagree", "rounding": "Last digits"}


def _is_in_words(cell: Cell) -> bool:
    return cell.reading not in ("", "count")


def _with_unit(number: str, cell: Cell) -> str:
    return f"{number} {unit_text(cell.unit)}".rstrip()


def _says(cell: Cell, fault: Difference) -> str:
    if fault.says:
        return fault.says
    number = _with_unit(cell.text, cell)
    return f"words that we read as {cell.reading} {number}" if _is_in_words(cell) else number


def _should_say(cell: Cell, fault: Difference) -> str:
    """Our value with the print's decimals, or with its significant figures if it is many times the printed one."""
    if fault.should_say:
        return fault.should_say
    was, ours = float(cell.text), float(fault.computed)
    decimals = cell.decimals
    if was and abs(ours) > abs(was):
        decimals = max(0, decimals - math.floor(math.log10(abs(ours / was))))
    if _is_in_words(cell) and round(ours, decimals) == was:  # "nearly 2" is not corrected by "2"
        decimals += 1
    return _with_unit(f"{ours:.{decimals}f}", cell)


def _place(cell: Cell) -> str:
    return f"{cell.where[0].upper()}{cell.where[1:]}: {cell.item}"


def _mark(slip: Difference) -> str:
    if slip.one_character == "yes":
        return "One character, printed once: it may be our copy's misreading."
    if slip.changes_conclusion == "yes":
        return "It changes a conclusion."
    return "It would mislead a reader who relied on it." if slip.misleads == "yes" else ""


def _entry(cell: Cell, slip: Difference, followers: int) -> str:
    carried = f"It carries into {counted(followers, 'more printed value')}." if followers else ""
    parts = {
        "It says": _says(cell, slip),
        "It should say": _should_say(cell, slip),
        "Working": slip.note,
        "What follows": f"{slip.consequence} {carried}".strip(),
    }
    lines = "".join(
        f'<span style="opacity:.75">{label}:</span><span>{escape(text)}</span>'
        for label, text in parts.items()
        if text
    )
    return (
        f'<li style="margin-bottom:.8em;break-inside:avoid"><b>{escape(_place(cell))}.</b> <i>{_mark(slip)}</i>'
        f'<div style="display:grid;grid-template-columns:max-content 1fr;column-gap:.7em">{lines}</div></li>'
    )


def _folded(title: str, lesser: list[Difference], cells: dict[str, Cell]) -> str:
    body = []
    for fault in lesser:
        cell = cells[fault.id]
        body.append([escape(text) for text in (_place(cell), _says(cell, fault), _should_say(cell, fault))])
    table = grid(["place", "it says", "it should say"], body, left={0})
    return f"<details><summary>{title} ({len(lesser)})</summary>{table}</details>"


def errata(study: str) -> None:
    """Show a study's slips, the weightiest first, and folded below them its wrong conversions and last digits."""
    if study not in _paths.studies():
        raise unknown("study", study, _paths.studies())
    cells = {cell.id: cell for cell in printed.derived_in([study])}
    listed = differences.every()
    own = [each for each in listed.values() if each.id in cells]
    followers = Counter(differences.root(each.id, listed).id for each in own if each.follows)

    def consequence(slip: Difference) -> tuple[bool, bool, bool, int]:
        return slip.matters, slip.changes_conclusion == "yes", slip.misleads == "yes", followers[slip.id]

    slips = sorted((each for each in own if each.cause == "slip"), key=consequence, reverse=True)
    entries = "".join(_entry(cells[each.id], each, followers[each.id]) for each in slips)
    html = f"<ol>{entries}</ol>" if slips else "<p>We found no slip.</p>"
    for cause, title in _LESSER.items():
        if lesser := [each for each in own if each.cause == cause]:
            html += _folded(title, lesser, cells)
    html = f'<div class="bent-errata tex2jax_ignore"><p><i>{CAUTION}</i></p>{html}</div>'
    display({"text/plain": counted(len(slips), "slip"), "text/html": html}, raw=True)
