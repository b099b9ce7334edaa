"""A study's errata: the differences that are faults of the print, in the order of their consequences."""

from collections import Counter
from html import escape

from IPython.display import display

from bentlib import _paths
from bentlib._errors import unknown
from bentlib._text import counted, grid
from bentlib.ledger import corrections, differences, printed
from bentlib.ledger.corrections import Correction
from bentlib.ledger.differences import Difference
from bentlib.ledger.standings import CAUTION


def _mark(slip: Difference) -> str:
    """A sentence on how much an erratum matters, or that it may be a misreading. It is empty if neither applies."""
    if slip.one_character == "yes":
        return "One character, printed once: it may be our copy's misreading."
    if slip.changes_conclusion == "yes":
        return "It changes a conclusion."
    return "It would mislead a reader who relied on it." if slip.misleads == "yes" else ""


def _entry(correction: Correction, slip: Difference, followers: int) -> str:
    """One erratum as an HTML list item. `followers` is the number of other printed values that it carries into."""
    carried = f"It carries into {counted(followers, 'more printed value')}." if followers else ""
    parts = {
        "It says": correction.says,
        "It should say": correction.should_say,
        "Working": slip.note,
        "What follows": f"{slip.consequence} {carried}".strip(),
    }
    lines = "".join(
        f'<span style="opacity:.75">{label}:</span><span>{escape(text)}</span>'
        for label, text in parts.items()
        if text
    )
    return (
        f'<li style="margin-bottom:.8em;break-inside:avoid"><b>{escape(correction.place)}.</b> <i>{_mark(slip)}</i>'
        f'<div style="display:grid;grid-template-columns:max-content 1fr;column-gap:.7em">{lines}</div></li>'
    )


def _count(slips: list[Difference]) -> str:
    """How many slips there are. Those of one character are counted with the rest."""
    if not slips:
        return "We found no slip."
    sentence = f"We found {counted(len(slips), 'slip')}."
    if doubtful := sum(slip.one_character == "yes" for slip in slips):
        sentence += f" That includes {doubtful} of one character, which may be our copy's."
    return sentence


def _conversions(wrong: list[Correction]) -> str:
    if not wrong:
        return ""
    body = [[escape(text) for text in correction] for correction in wrong]
    table = grid(["place", "it says", "it should say"], body, left={0})
    return f"<details><summary>Values printed in two units that disagree ({len(wrong)})</summary>{table}</details>"


def _roundings(count: int) -> str:
    if not count:
        return ""
    return (
        f"<p>We leave out {counted(count, 'difference')} of rounding, for which no correction is needed. "
        "The ledger lists every difference.</p>"
    )


def errata(study: str) -> None:
    """Show a study's slips, the weightiest first, and folded below them its wrong conversions."""
    if study not in _paths.studies():
        raise unknown("study", study, _paths.studies())
    worded = corrections.of_study(study)
    listed = differences.every()
    cells = [cell for cell in printed.derived_in([study]) if cell.id in listed]
    own = [listed[cell.id] for cell in cells]
    to_correct = [cell.id for cell in cells if corrections.is_erratum(cell, listed[cell.id])]
    followers = Counter(differences.root(each.id, listed).id for each in own if each.follows)

    def consequence(slip: Difference) -> tuple[bool, bool, bool, int]:
        return slip.matters, slip.changes_conclusion == "yes", slip.misleads == "yes", followers[slip.id]

    slips = sorted((each for each in own if each.cause == "slip"), key=consequence, reverse=True)
    conversions = [worded[id] for id in to_correct if listed[id].cause == "conversion"]
    roundings = sum(each.cause in ("conversion", "rounding") and each.id not in to_correct for each in own)

    html = f"<p><i>{CAUTION}</i></p><p>{_count(slips)}</p>"
    if slips:
        entries = "".join(_entry(worded[each.id], each, followers[each.id]) for each in slips)
        html += f"<ol>{entries}</ol>"
    html += _conversions(conversions) + _roundings(roundings)
    html = f'<div class="bent-errata tex2jax_ignore">{html}</div>'
    display({"text/plain": counted(len(slips), "slip"), "text/html": html}, raw=True)
