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


def _weight_in_words(slip: Difference) -> str:
    """A sentence on how much a slip matters, or that it may be a misreading. It is empty if neither applies."""
    if slip.one_character == "yes":
        return "One character, printed once: it may be our copy's misreading."
    if slip.changes_conclusion == "yes":
        return "It changes a conclusion."
    if slip.misleads == "yes":
        return "It would mislead a reader who relied on it."
    return ""


def _slip_item(slip: Difference, correction: Correction, followers: int) -> str:
    """One slip as an HTML list item. `followers` is the number of other printed values that it carries into."""
    carried = f"It carries into {counted(followers, 'more printed value')}." if followers else ""
    parts = {
        "It says": correction.says,
        "It should say": correction.should_say,
        "Working": slip.note,
        "What follows": f"{slip.consequence} {carried}".strip(),
    }
    lines = ""
    for label, text in parts.items():
        if text:
            lines += f'<span style="opacity:.75">{label}:</span><span>{escape(text)}</span>'
    heading = f"<b>{escape(correction.title)}.</b> <i>{_weight_in_words(slip)}</i>"
    return (
        f'<li style="margin-bottom:.8em;break-inside:avoid">{heading}'
        f'<div style="display:grid;grid-template-columns:max-content 1fr;column-gap:.7em">{lines}</div></li>'
    )


def _count_in_words(slips: list[Difference]) -> str:
    """A sentence that counts the slips, and another that says how many of them are of one character, if any are."""
    if not slips:
        return "We found no slip."
    sentence = f"We found {counted(len(slips), 'slip')}."
    of_one_character = sum(slip.one_character == "yes" for slip in slips)
    if of_one_character:
        sentence += f" That includes {of_one_character} of one character, which may be our copy's."
    return sentence


def _conversions_table(conversions: list[Correction]) -> str:
    """The wrong conversions between units, as a folded HTML table. It is empty if there are none."""
    if not conversions:
        return ""
    body = [[escape(each.title), escape(each.says), escape(each.should_say)] for each in conversions]
    table = grid(["place", "it says", "it should say"], body, left={0})
    title = f"Values printed in two units that disagree ({len(conversions)})"
    return f"<details><summary>{title}</summary>{table}</details>"


def _roundings_note(count: int) -> str:
    """An HTML paragraph that says how many differences of rounding are left out. It is empty if there are none."""
    if not count:
        return ""
    return (
        f"<p>We leave out {counted(count, 'difference')} of rounding, for which no correction is needed. "
        "The ledger lists every difference.</p>"
    )


def errata(study: str) -> None:
    """Show a study's slips, the weightiest first, and folded below them its wrong conversions.

    Differences of rounding are only counted, and with them any conversion that is out by no more than one in its last
    digit. `study` is its folder in `data/`, such as "ferguson". An unknown one raises `InputError`.
    """
    if study not in _paths.studies():
        raise unknown("study", study, _paths.studies())
    listed = differences.every()
    worded = corrections.of_study(study)

    slips = []
    conversions = []
    roundings = 0
    followers: Counter[str] = Counter()  # by the id of the difference that they follow from
    for cell in printed.derived_in([study]):
        difference = listed.get(cell.id)
        if difference is None:
            continue
        if difference.follows:
            followers[differences.root(cell.id, listed).id] += 1
        if difference.cause == "slip":
            slips.append(difference)
        elif difference.cause == "conversion" and not corrections.is_printed_as(
            float(difference.computed), cell
        ):
            conversions.append(worded[cell.id])
        elif difference.cause in ("conversion", "rounding"):
            roundings += 1

    def weight(slip: Difference) -> tuple[bool, bool, bool, int]:
        """The key that sorts slips by their consequences, of which the gravest stands first in it."""
        return slip.matters, slip.changes_conclusion == "yes", slip.misleads == "yes", followers[slip.id]

    slips.sort(key=weight, reverse=True)
    html = f"<p><i>{CAUTION}</i></p><p>{_count_in_words(slips)}</p>"
    if slips:
        items = "".join(_slip_item(slip, worded[slip.id], followers[slip.id]) for slip in slips)
        html += f"<ol>{items}</ol>"
    html += _conversions_table(conversions) + _roundings_note(roundings)
    html = f'<div class="bent-errata tex2jax_ignore">{html}</div>'
    display({"text/plain": counted(len(slips), "slip"), "text/html": html}, raw=True)
