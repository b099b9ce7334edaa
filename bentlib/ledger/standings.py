"""Each conclusion that a study closes with, and how it stands. `data/conclusions/` lists them."""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

import yaml

from bentlib import _paths
from bentlib._text import in_words

SUPPORTED, IN_PART, CONTRADICTED = "supported", "supported in part", "contradicted"
STANDINGS = (SUPPORTED, IN_PART, CONTRADICTED, "not testable from our copy")
#: To be said wherever an author's error is named.
CAUTION = (
    "Our copy of each study was read by machine and judged by language models, so check anything that we call an "
    "error against the printed page."
)
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


class Conclusion(NamedTuple):
    """A conclusion or recommendation in our own words, with its standing and what earns that."""

    key: str
    where: str
    #: A few words that name it in a summary, and a sentence that states it.
    name: str
    says: str
    standing: str
    because: str
    #: The verdict that each row must have, by its id.
    rows: Mapping[str, str] = {}
    #: Tests of ours, as "tests/test_ferguson.py::test_name".
    tests: tuple[str, ...] = ()


def of_study(study: str) -> list[Conclusion]:
    """In the study's own order. A workbook that was copied before there were such lists has none."""
    path = _paths.workbook() / "data" / "conclusions" / f"{study}.yaml"
    entries = yaml.load(path.read_text(encoding="utf-8"), _LOADER) if path.exists() else []
    return [Conclusion(**entry) for entry in entries]


def tally(listed: list[Conclusion]) -> str:
    """How many of a study's conclusions have each standing, as a sentence."""
    if not listed:
        return "This workbook does not list the study's conclusions."
    counts = Counter(each.standing for each in listed)
    parts = [f"{counts[standing]} {standing}" for standing in STANDINGS if counts[standing]]
    return f"Of {len(listed)} conclusions and recommendations, we find {in_words(parts)}."


def moved(verdicts: Mapping[str, str]) -> list[str]:
    """Each standing that rests on another verdict than one of these, which are by id."""
    return [
        f"{study}'s {each.key} is {each.standing} because {id} is {named}, but it is now {verdicts[id]}"
        for study in sorted({id.partition("/")[0] for id in verdicts})
        for each in of_study(study)
        for id, named in each.rows.items()
        if verdicts.get(id, named) != named
    ]
