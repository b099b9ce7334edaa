"""A study's errata: the differences that are faults of the print, in the order of their consequences."""

from collections import Counter
from html import escape

from IPython.display import display

from bentlib import _paths
from bentlib._errors import unknown
from bentlib._text import counted, grid
from bentlib.ledger import corrections, differences
from bentlib.ledger.corrections import Correction
from bentlib.ledger.differences import Difference
from bentlib.ledger.standings import CAUTION

_LESSER = {"conversion": "Values printed in two units that disagree", "rounding": "Last digits"}


def _mark(slip: Difference) -> str:
    if slip.one_character == "yes":
        return "One character, printed once: it may be our copy's misreading."
    if slip.changes_conclusion == "yes":
        return "It changes a conclusion."
    return "It would mislead a reader who relied on it." if slip.misleads == "yes" else ""


def _entry(correction: Correction, slip: Difference, followers: int) -> str:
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


def _folded(title: str, lesser: list[Correction]) -> str:
    body = [[escape(text) for text in correction] for correction in lesser]
    table = grid(["place", "it says", "it should say"], body, left={0})
    return f"<details><summary>{title} ({len(lesser)})</summary>{table}</details>"


def errata(study: str) -> None:
    """Show a study's slips, the weightiest first, and folded below them its wrong conversions and last digits."""
    if study not in _paths.studies():
        raise unknown("study", study, _paths.studies())
    worded = corrections.of_study(study)
    listed = differences.every()
    own = [each for each in listed.values() if each.id in worded]
    followers = Counter(differences.root(each.id, listed).id for each in own if each.follows)

    def consequence(slip: Difference) -> tuple[bool, bool, bool, int]:
        return slip.matters, slip.changes_conclusion == "yes", slip.misleads == "yes", followers[slip.id]

    slips = sorted((each for each in own if each.cause == "slip"), key=consequence, reverse=True)
    entries = "".join(_entry(worded[each.id], each, followers[each.id]) for each in slips)
    html = f"<ol>{entries}</ol>" if slips else "<p>We found no slip.</p>"
    for cause, title in _LESSER.items():
        if lesser := [worded[each.id] for each in own if each.cause == cause]:
            html += _folded(title, lesser)
    html = f'<div class="bent-errata tex2jax_ignore"><p><i>{CAUTION}</i></p>{html}</div>'
    display({"text/plain": counted(len(slips), "slip"), "text/html": html}, raw=True)
