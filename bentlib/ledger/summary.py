"""The four results in words, for the README, the site's front page and the terminal.

Their numbers come from the ledger, the data and the library, so that they follow any correction.
"""

import textwrap
from collections.abc import Callable, Iterable
from typing import NamedTuple

import pandas as pd

from bentlib import ferguson, units
from bentlib._text import counted
from bentlib.ledger import differences, tables
from bentlib.ledger.results import WOOD_BENTS, WOOD_MODELS, WOOD_REPAIRS, NotComparedError, Results
from bentlib.ledger.rows import Row
from bentlib.ledger.standings import CAUTION

#: The alternative text of the figure that these sentences stand under.
FIGURE_ALT = (
    "Four plots of a printed result beside ours: Browzin's lever arm, Ferguson's shear stresses and bound, "
    "Furlong's effective widths, and Wood's capacities. The text that follows gives their numbers."
)
_WIDTH = 100  # of a line in the terminal
_COUNT_WORDS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")
# Two of Ferguson's claims have a number that he chose, which the key of each in "ferguson/text" holds.
_BAR_SIZE = 11  # of the bars whose anchorage the summary quotes
_SOUND_ANCHORAGE = 9  # inches: he says that no bar with more than this slipped


def _spelt(count: int) -> str:
    """A count as a sentence has it: in words up to nine, and otherwise in figures."""
    return _COUNT_WORDS[count] if count < len(_COUNT_WORDS) else str(count)


def _span(values: pd.Series) -> str:
    """The least and greatest of some values, as "0.63 to 0.91"."""
    return f"{values.min():.2f} to {values.max():.2f}"


def _lever_arm(coefficients: pd.Series) -> str:
    """Browzin's equation for the lever arm as text, with the given `intercept`, `slope` and `offset`."""
    return f"jF = {coefficients.intercept:.2f}/ρ + {coefficients.slope:.2f} (a/d + {coefficients.offset:.2f})"


def _browzin(results: Results) -> str:
    """A paragraph on Browzin's fitted lever arm, beside our own fit, and why not to design with it."""
    coefficients = results.browzin()
    specimens = _spelt(len(tables.load("browzin/table4")))  # the table of the lever arms that he fitted
    longest = results.of_row("browzin/text:ad8").printed
    return (
        "Browzin, whose paper is undated in our copy, tested small double cantilevers, and fitted their lever arm at "
        f"failure with {_lever_arm(coefficients.printed)}, where ρ is the steel in percent. "
        f"Our fit to his printed lever arms, without one misprint, is {_lever_arm(coefficients.ours)}. "
        f"Do not design with it: it rests on {specimens} specimens with a/d up to {longest:g}, and Ferguson's tests "
        "show it to be unsafe at longer spans."
    )


def _ferguson(results: Results) -> str:
    """A paragraph on Ferguson's shear strength and anchorage, and how his own tests bear them out."""
    failures = results.ferguson()
    margins = failures.ours / failures.bound
    caps = results.of_row("ferguson/text:specimens").printed
    anchorage = results.of_row(f"ferguson/text:anchorage_{_BAR_SIZE}").printed
    bound = f"{ferguson.BOUND_CONSTANT} + {ferguson.BOUND_SLOPE} d/a"
    concrete = units.convert(ferguson.FC_REFERENCE, "psi")
    slipped = round(results.of_row(f"ferguson/text:bond_beyond_{_SOUND_ANCHORAGE}").ours)
    return (
        f"In 1964 Ferguson tested {caps:.0f} overhanging caps. For a load on top of a short overhang, he gave a shear "
        f"strength of {bound} psi in {concrete:.0f} psi concrete, provided that the bars are anchored beyond the load. "
        f"That anchorage, of {anchorage:g} in for a No. {_BAR_SIZE} bar, replaces the bond calculation. We find that "
        f"his {len(failures)} shear failures carried {margins.min():.3f} to {margins.max():.2f} times that strength, "
        f"and that bars slipped in {slipped or 'none'} of his tests with over {_SOUND_ANCHORAGE} in of anchorage. "
        "The strength is a fair check, but some other people's tests fall below it, and today's code asks for far "
        "more anchorage."
    )


def _furlong(results: Results) -> str:
    """A paragraph on Furlong's effective widths of ledge, and how much of the moment and shear they hold."""
    widths = results.furlong()
    tests = results.of_row("furlong/text:tests").printed
    flexure = results.of_row("furlong/text:flexure_multiple").printed
    shear = results.of_row("furlong/text:friction_multiple").printed
    return (
        f"In 1971 Furlong, Ferguson and Ma made {tests:.0f} tests on inverted-T caps. They gave an interior bearing "
        f"of length w, at a distance a from the web, a width of ledge of {flexure:g}a + w for flexure and "
        f"{shear:g}a + w for shear. Those widths were a judgement, from gauges that our copy lacks. For the models' "
        f"bearing, we find that they hold {100 * widths.moment_within:.0f} % of the moment and "
        f"{100 * widths.shear_within:.0f} % of the shear in the study's elastic plate. Today's code still uses them, "
        "with a check of punching that the study lacks."
    )


def _wood(results: Results) -> str:
    """A paragraph on the capacities of Wood's bents before and after repair, as printed and as we compute them."""
    capacities = results.wood()
    before = capacities.loc[WOOD_BENTS + WOOD_MODELS]
    after = capacities.loc[WOOD_REPAIRS]
    bents = _spelt(len(WOOD_BENTS))
    models = _spelt(len(WOOD_MODELS))
    repairs = _spelt(len(WOOD_REPAIRS))
    return (
        f"In 1997 Wood analysed {bents} real cantilever bents and tested models of them. His computed strengths for "
        f"those bents and {models} models are {_span(before.printed)} of the factored moment, and "
        f"{_span(after.printed)} for {repairs} repairs. From his printed bar forces we get {_span(before.ours)} and "
        f"{_span(after.ours)}, and the {models} models broke at {_span(capacities.test)}. That bears out his finding "
        "that the joints were too weak for want of anchorage, but our copy lacks the drawings that would confirm the "
        "real bents' bar forces."
    )


class _MainResult(NamedTuple):
    """How the summary presents one study."""

    #: The file name, without its suffix, of the chapter that shows its main result.
    notebook: str
    #: What that result is, for a heading.
    subject: str
    #: The function that writes its paragraph.
    write: Callable[[Results], str]


_MAIN_RESULTS = {
    "browzin": _MainResult("01_browzin", "the lever arm of a deep cantilever", _browzin),
    "ferguson": _MainResult("02_ferguson", "shear and bond in a short overhang", _ferguson),
    "furlong": _MainResult("03_furlong", "the width of a ledge that carries a bearing", _furlong),
    "wood": _MainResult("04_wood_capacities", "the capacities of bents and their repairs", _wood),
}


def _paragraph(main: _MainResult, rows: list[Row]) -> str:
    """The paragraph on one study's main result, or a sentence that says why not, if the ledger `rows` lack a part."""
    try:
        return main.write(Results(rows))
    except NotComparedError:
        return "This result was not compared with the print, because its chapter ran as a what-if or was not saved."


def markdown(rows: list[Row], link: str) -> str:
    """A Markdown paragraph on each study's main result, from the ledger `rows`, and then our caution about errors.

    `link` is the address of a chapter, with braces for its file's name, such as "notebooks/{}.ipynb".
    """
    paragraphs = []
    for study, main in _MAIN_RESULTS.items():
        page = link.format(main.notebook)
        paragraphs.append(f"**[{study.title()}: {main.subject}]({page}).** {_paragraph(main, rows)}")
    return "\n\n".join([*paragraphs, f"*{CAUTION}*"])


def plain(rows: list[Row], studies: Iterable[str]) -> str:
    """The main result of each of `studies`, from the ledger `rows`, and our caution, as text wrapped for a terminal."""
    paragraphs = []
    for study, main in _MAIN_RESULTS.items():
        if study in studies:
            text = textwrap.indent(textwrap.fill(_paragraph(main, rows), _WIDTH), "  ")
            paragraphs.append(f"{study.title()}: {main.subject}\n{text}")
    return "\n\n".join([*paragraphs, textwrap.fill(CAUTION, _WIDTH)])


def slips(rows: list[Row]) -> str:
    """Three sentences that count the slips among the ledger `rows`, and say how grave they are.

    They count all slips, then those of one character, and then those of the rest that would mislead a reader or change
    a conclusion.
    """
    listed = differences.every()
    found = [listed[row.id] for row in rows if row.cause == "slip" and row.id in listed]
    one_character = sum(slip.one_character == "yes" for slip in found)
    weighty = [slip for slip in found if slip.matters]
    decisive = sum(slip.changes_conclusion == "yes" for slip in weighty)
    return (
        f"We find {counted(len(found), 'slip')}. In {one_character or 'none'} of them a single character is wrong, "
        f"which may be our copy's misreading. Of the others, {len(weighty) or 'none'} would mislead a reader who "
        f"relied on them, and {decisive or 'none'} of those would change a conclusion."
    )
