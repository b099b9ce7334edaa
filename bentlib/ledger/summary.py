"""The summary that the README and the site's front page share. It states only what the lists and the ledger hold."""

from bentlib import _paths
from bentlib._text import counted
from bentlib.ledger import differences, standings
from bentlib.ledger.rows import OUTCOMES, Row, headline
from bentlib.ledger.standings import CAUTION, CONTRADICTED, SUPPORTED


def _study(study: str, page: str) -> str:
    """A study's standings in brief. Only the conclusions that are settled either way are named."""
    listed = standings.of_study(study)
    sentences = [f"- **[{study.title()}]({page}).**", standings.tally(listed)]
    for standing in (SUPPORTED, CONTRADICTED):
        if names := [each.name for each in listed if each.standing == standing]:
            sentences.append(f"*{standing.capitalize()}:* {'; '.join(names)}.")
    return " ".join(sentences)


def _table(counts: dict[str, dict[str, int]]) -> str:
    lines = [["Printed values that", *map(str.title, counts)], [":--", *["--:"] * len(counts)]]
    for words in OUTCOMES.values():
        cells = [words, *(str(numbers[words]) for numbers in counts.values())]
        lines.append([f"**{cell}**" for cell in cells] if words == OUTCOMES["inputs"] else cells)
    lines.append(["in all", *(str(numbers["printed values"]) for numbers in counts.values())])
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def slips(rows: list[Row]) -> str:
    """How many slips there are, and how much they weigh."""
    listed = differences.every()
    weighty = [listed[row.id] for row in rows if row.id in listed and listed[row.id].matters]
    decisive = sum(slip.changes_conclusion == "yes" for slip in weighty)
    distinct = counted(headline(rows)["all"]["distinct slips"], "slip")
    return (
        f"We find {distinct}, leaving aside those of a single character, which may be our copy's. "
        f"Of these, {len(weighty) or 'none'} would mislead a reader who relied on them, "
        f"and {decisive or 'none'} would change a conclusion."
    )


def markdown(rows: list[Row], link: str) -> str:
    """How the studies stand. `link` turns a chapter's file name into its address, as "notebooks/{}.ipynb" does."""
    pages = {chapter: link.format(path.stem) for chapter, path in _paths.chapters().items()}
    first_chapters: dict[str, str] = {}
    for row in rows:
        first_chapters.setdefault(row.study, row.chapter)
    paragraphs = [
        CAUTION,
        "Each link leads to all of a study's conclusions, with our reasons. "
        "*Supported* means that the evidence bears a conclusion out, and not that today's codes allow it.",
        "\n".join(_study(study, pages[chapter]) for study, chapter in first_chapters.items()),
        "Of the numbers that the studies derive, only those in bold below are evidence for their methods. "
        "A value that follows from another difference is counted with that one.",
        _table(headline(rows)),
        "A *slip* is a printed value that the study's own inputs do not give. "
        f"{slips(rows)} [The ledger]({pages['ledger']}) lists the misleading ones.",
        "Reproducing a number does not make a method safe. "
        f"[The chapter on the evidence]({pages['evidence']}) tries the methods on tests that their authors never saw.",
    ]
    return "\n\n".join(paragraphs)
