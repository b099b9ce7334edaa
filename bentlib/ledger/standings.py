"""Each conclusion that a study closes with, and how it stands. `data/conclusions/` lists them."""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

import yaml

from bentlib import _paths
from bentlib._text import in_words
from bentlib.ledger.printed import study_of

SUPPORTED = "supported"
IN_PART = "supported in part"
CONTRADICTED = "contradicted"
NOT_TESTED = "not tested by the study"
NOT_TESTABLE = "not testable from our copy"
#: The one standard by which every study's conclusions are judged: each standing, with its definition.
MEANINGS = {
    SUPPORTED: (
        "The tests that the study reports, in numbers or in words, bear out all that the conclusion says, under the "
        "author's own conditions, and none goes against it. Where it is about a calculation, our recomputation "
        "serves as the test. An author's own scores or judgement are not tests. The number of tests does not change "
        "the standing, but our reason says how many there were. It does not mean that today's codes allow it."
    ),
    IN_PART: "That evidence bears out some of it, and the rest is untested or goes the other way.",
    CONTRADICTED: "That evidence goes against it, or the tests of another of the four studies do.",
    NOT_TESTED: "It is advice or a judgement that the study did not test, so a perfect copy would not help.",
    NOT_TESTABLE: "The study's evidence is in a figure, table or chapter that our copy lacks.",
}
STANDINGS = tuple(MEANINGS)
#: To be said wherever an author's error is named.
CAUTION = (
    "Our copy of each study was read by machine and judged by language models, so check anything that we call an "
    "error against the printed page."
)
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


class Conclusion(NamedTuple):
    """A conclusion or recommendation in our own words, with its standing and what earns that."""

    key: str
    #: Where the study states it.
    where: str
    #: A few words that name it in a summary, and a sentence that states it.
    name: str
    says: str
    #: One of `STANDINGS`, and our reason for it.
    standing: str
    because: str
    #: The verdict that each row must have, by its id.
    rows: Mapping[str, str] = {}
    #: Our tests that assert the numbers in `because`, as "tests/test_ferguson.py::test_name". Readers do not see them.
    tests: tuple[str, ...] = ()


def of_study(study: str) -> list[Conclusion]:
    """A study's conclusions, in its own order. A workbook that was copied before they were listed has none."""
    path = _paths.workbook() / "data" / "conclusions" / f"{study}.yaml"
    if not path.exists():
        return []
    entries = yaml.load(path.read_text(encoding="utf-8"), _LOADER)
    return [Conclusion(**entry) for entry in entries]


def counts_in_words(listed: list[Conclusion]) -> str:
    """How many of a study's conclusions have each standing, as a sentence."""
    if not listed:
        return "This workbook does not list the study's conclusions."
    counts = Counter(each.standing for each in listed)
    parts = [f"{counts[standing]} {standing}" for standing in STANDINGS if counts[standing]]
    return f"Of {len(listed)} conclusions and recommendations, we find {in_words(parts)}."


def outdated(verdicts: Mapping[str, str]) -> list[str]:
    """A sentence for each ledger row whose verdict is no longer the one that a conclusion's standing rests on.

    `verdicts` has the verdict of each row now, by id. A row that is not among them is passed over.
    """
    sentences = []
    for study in sorted({study_of(id) for id in verdicts}):
        for conclusion in of_study(study):
            for id, required in conclusion.rows.items():
                if id in verdicts and verdicts[id] != required:
                    sentences.append(
                        f"{study}'s {conclusion.key} is {conclusion.standing} because {id} is {required}, "
                        f"but it is now {verdicts[id]}"
                    )
    return sentences
