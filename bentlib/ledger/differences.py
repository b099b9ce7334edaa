"""The known differences from the print, each with its cause, as `data/differences/` lists them."""

import csv
from typing import NamedTuple

from bentlib import _paths


class Difference(NamedTuple):
    """One line of `data/differences/CHAPTER.csv`. An earlier release's files lack the later columns."""

    #: The id of the printed value, which is also that of its ledger row.
    id: str
    #: The printed value and ours, in the printed unit.
    printed: str
    computed: str
    #: "yes" or "no".
    changes_conclusion: str
    note: str
    #: A key of `rows.CAUSES`.
    cause: str = ""
    #: The id of the difference that this one repeats or follows from.
    follows: str = ""
    #: For a slip, "yes" if a reader who relied on it would go materially wrong.
    misleads: str = ""
    #: The rest is for a slip's erratum, whose line of working is the `note`. `says` and `should_say` are needed only
    #: where the bare numbers would not serve, as for a claim in words.
    says: str = ""
    should_say: str = ""
    consequence: str = ""
    #: "yes" if one character, printed once, makes the difference: it may then be our copy's misreading.
    one_character: str = ""

    @property
    def matters(self) -> bool:
        """Whether it is a slip that changes a conclusion or would mislead a reader, and is more than one character."""
        is_weighty = "yes" in (self.changes_conclusion, self.misleads)
        return self.cause == "slip" and is_weighty and self.one_character != "yes"


def of_chapter(chapter: str) -> dict[str, Difference]:
    """The differences that `data/differences/` lists for one chapter, by id. A chapter with no file there has none."""
    path = _paths.workbook() / "data" / "differences" / f"{chapter}.csv"
    if not path.exists():
        return {}
    with path.open(encoding="utf-8-sig", newline="") as file:
        lines = list(csv.DictReader(file))
    listed = {}
    for line in lines:
        fields = {name: line.get(name) or "" for name in Difference._fields}
        listed[line["id"]] = Difference(**fields)
    return listed


def every() -> dict[str, Difference]:
    """The differences of all the chapters, by id."""
    folder = _paths.workbook() / "data" / "differences"
    listed: dict[str, Difference] = {}
    for path in sorted(folder.glob("*.csv")):
        listed |= of_chapter(path.stem)
    return listed


def root(id: str, listed: dict[str, Difference]) -> Difference:
    """The first cause of the difference `id`: the one in `listed` that is reached by going back along `follows`.

    A difference that follows from no other is its own root.
    """
    difference = listed[id]
    seen = {id}  # so that a chain that leads back to itself still ends
    while difference.follows in listed and difference.follows not in seen:
        seen.add(difference.follows)
        difference = listed[difference.follows]
    return difference
