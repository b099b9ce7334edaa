"""Ledger rows, and how they travel: each chapter stores its own in its last output."""

import json
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from bentlib.ledger import differences

#: The type of the notebook output that holds a chapter's rows.
MIME = "application/vnd.bentlib.ledger+json"
VERDICTS = ("reproduced", "inferred", "differs", "unavailable")
AGREEING = ("reproduced", "inferred")
#: Why a row differs. Only the first three are faults of the print.
CAUSES = {
    "slip": "the study's own inputs and method give another value, beyond its last digit",
    "conversion": "a value is printed in two units that disagree",
    "rounding": "only the last digit differs: it was cut off, or rounded on the way",
    "follows": "it repeats or follows from another row that differs",
    "ours": "it rests on a dimension, model or reading that we had to supply",
    "unexplained": "everything is stated, and we found no cause",
}
#: How much a row's agreement shows, from the most to the least. Even the first shows only that the arithmetic is right.
BASES = {
    "inputs": "computed by the study's method, from its dimensions, materials and measurements",
    "printed": "computed from a result that the study printed, so it checks one step of arithmetic",
    "tally": "a count, sum, mean, extreme, scaling or conversion",
    "repeat": "another row's value, printed again",
}
#: The caveats, which say why a row that agrees proves little, whatever its basis.
BY_CONSTRUCTION = "by construction"
WIDE = "wide tolerance"
PART_OF_RANGE = "part of an assumed range"

#: The columns of ledger.csv. `bentlib reproduce` knows a file that it wrote by the `FIRST_COLUMNS`.
FIRST_COLUMNS = ("study", "where", "item", "printed", "computed", "unit", "tolerance", "verdict", "note")
COLUMNS = (*FIRST_COLUMNS, "cause", "follows", "reading", "caveat", "plausible", "id", "misleads", "basis")


@dataclass(frozen=True)
class Row:
    """One printed number and its verdict. Numbers are text, in the printed unit, so that digits are kept.

    A notebook stores a row as a list in the order of these fields, so a new field goes last and has a default.
    """

    study: str
    #: Where the study prints it, such as "Table 2".
    where: str
    #: What it is, in words.
    item: str
    printed: str
    computed: str
    unit: str
    tolerance: str
    #: One of `VERDICTS`.
    verdict: str
    note: str
    #: For a row that differs, "yes" or "no".
    changes_conclusion: str
    #: The notebook that checks it.
    chapter: str
    #: The name of the chapter's function that computed it.
    check: str
    #: For a row that differs, a key of `CAUSES`.
    cause: str = ""
    #: The id of the differing row that this one follows from.
    follows: str = ""
    #: A claim in words as it was tested, such as "< 45,300".
    reading: str = ""
    #: Why its agreement proves little, if it does.
    caveat: str = ""
    #: What the plausible range of its assumed inputs gives.
    plausible: str = ""
    #: Its file, row and column in `data/`, as `printed.Cell.id` gives them.
    id: str = ""
    #: For a slip, "yes" if a reader who relied on it would go materially wrong.
    misleads: str = ""
    #: A key of `BASES`.
    basis: str = ""


def stored_records(notebook: Path) -> list[dict[str, list[str]]]:
    """The record that each call of `Ledger.close` left in an executed notebook's outputs.

    A record holds lists of JSON lines: the ledger rows under "rows", and their workings as `working.packed` gives them.
    """
    cells = json.loads(notebook.read_text(encoding="utf-8"))["cells"]
    records = []
    for cell in cells:
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            if MIME in data:
                records.append(data[MIME])
    return records


def stored_rows(notebook: Path) -> list[Row]:
    """The ledger rows in an executed notebook's outputs. A notebook that has not run to its end has none."""
    rows = []
    for record in stored_records(notebook):
        rows += [Row(*json.loads(line)) for line in record["rows"]]
    return rows


def _by_study(rows: list[Row]) -> dict[str, list[Row]]:
    """The rows of each study that has any, and then all of them under "all"."""
    groups = {}
    for study in sorted({row.study for row in rows}):
        groups[study] = [row for row in rows if row.study == study]
    if rows:
        groups["all"] = rows
    return groups


def counts(rows: list[Row]) -> dict[str, list[int]]:
    """For each study and for "all", the count of each of `VERDICTS` and then the total."""
    table = {}
    for study, group in _by_study(rows).items():
        found = Counter(row.verdict for row in group)
        table[study] = [found[verdict] for verdict in VERDICTS] + [len(group)]
    return table


#: What became of a printed value, in plain words. Each row has exactly one of these outcomes.
OUTCOMES = {
    "inputs": "agree, recomputed from the study's inputs",
    "printed": "agree, from a result that the study printed",
    "tally": "agree, as a count, sum, mean or conversion",
    "repeat": "agree, as a repeat of another value",
    "caveat": "agree, but by construction or within wide limits",
    "print": "differ, by a slip, a conversion or a last digit",
    "ours": "differ, where we had to assume something",
    "unexplained": "differ, and we found no cause",
    "unavailable": "need something that our copy lacks",
}


def outcome(row: Row, listed: dict[str, differences.Difference]) -> str:
    """A row's key in `OUTCOMES`, or "" for one that agrees but was stored before rows had a basis.

    `listed` has every known difference, by id. A row that follows from another difference is counted with that one.
    """
    if row.verdict == "unavailable":
        return "unavailable"
    if row.verdict in AGREEING:
        return "caveat" if row.caveat else row.basis
    cause = differences.root(row.id, listed).cause if row.id in listed else row.cause
    if cause in ("slip", "conversion", "rounding"):
        return "print"
    return "ours" if cause == "ours" else "unexplained"


def headline(rows: list[Row]) -> dict[str, dict[str, int]]:
    """For each study and for "all", how many rows had each outcome.

    Each study's counts are under "printed values", for the total, and then under the wordings in `OUTCOMES`.
    """
    listed = differences.every()
    table = {}
    wording = dict(OUTCOMES)
    if any(outcome(row, listed) == "" for row in rows):
        wording[""] = "agree, in a chapter saved before rows had a basis"
    for study, group in _by_study(rows).items():
        found = Counter(outcome(row, listed) for row in group)
        table[study] = {"printed values": len(group)}
        for key, words in wording.items():
            table[study][words] = found[key]
    return table
