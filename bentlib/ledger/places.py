"""The index: from a place in a study to the ledger rows that concern it.

A place is one of the study's own tables, figures, equations, sections or chapters, named as "Table 5.3" or "Eq. 4".
"""

import json
import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from html import escape
from pathlib import Path
from typing import NamedTuple

from bentlib._text import slug
from bentlib.ledger import layout, printed
from bentlib.ledger.printed import PrintedFile
from bentlib.ledger.rows import Row, stored_rows
from bentlib.ledger.working import Working, stored_workings

#: Our spelling of each kind of place, by the letters that begin every spelling of it.
_KINDS = {"tab": "Table", "fig": "Figure", "eq": "Eq.", "sec": "Section", "chap": "Chapter"}
#: The number of a place, such as 7, 5.2, 3-1 or IV.
_NUMBER = r"(?:\d+(?:[.-]\d+)*|[IVX]+)\b"
#: A kind of place and its numbers, such as "Table 2", "Figs. 3 and 4" or "Equations 1 to 3".
_CITATION = re.compile(
    rf"\b(?P<kind>tab|fig|eq|sec|chap)(?:le|ure|uation|tion|ter)?s?\.? *"
    rf"(?P<numbers>{_NUMBER}(?:(?:, | and | to ){_NUMBER})*)",
    re.IGNORECASE,
)
#: Two numbers that differ only in their last part, such as "5.1 to 5.3".
_RANGE = re.compile(r"\b(?P<stem>[\d.-]*?)(?P<first>\d+) to (?P=stem)(?P<last>\d+)\b")


def _written_out(span: re.Match[str]) -> str:
    """A match of `_RANGE` as a list: "5.1 to 5.3" becomes "5.1, 5.2, 5.3"."""
    numbers = range(int(span["first"]), int(span["last"]) + 1)
    return ", ".join(f"{span['stem']}{number}" for number in numbers)


def cited(text: str) -> list[str]:
    """The tables, figures, equations, sections and chapters that a text cites by number, each in one spelling.

    >>> cited("Eqs. 1 to 3 and table IV")
    ['Eq. 1', 'Eq. 2', 'Eq. 3', 'Table IV']
    """
    places = []
    for citation in _CITATION.finditer(text):
        kind = _KINDS[citation["kind"].lower()]
        numbers = _RANGE.sub(_written_out, citation["numbers"]).upper()
        places += [f"{kind} {number}" for number in re.findall(_NUMBER, numbers)]
    return places


def _place_names(where: str) -> list[str]:
    """The name in the index of each place that a `where` mentions: "Table 3" and "Table 4" for "Tables 3 and 4".

    If it cites no number, as a section's title does not, the whole text is the name.
    """
    return cited(where) or [where]


def _places_of_table(file: PrintedFile) -> set[str]:
    """The places in a study, such as "Table 5.3", in which a file's rows are printed. A file of prose has none."""
    if file.prose:
        return set()
    places = set()
    for key in file.row_keys:
        places.update(_place_names(file.where(key)))
    return places


def _sort_key(name: str) -> tuple[int, list[int], str]:
    """The key that sorts names such as "Table 5.3" by their kind, and then by number. A bare title comes last."""
    kinds = list(_KINDS.values())
    rank = kinds.index(name.split()[0]) if cited(name) else len(kinds)
    numbers = [int(digits) for digits in re.findall(r"\d+", name)]
    return rank, numbers, name


@dataclass
class StudyPlace:
    """What the index holds for one table, figure, equation or section of a study."""

    #: The tables in `data/` that the study prints there.
    tables: list[PrintedFile] = field(default_factory=list)
    #: The ledger rows that are printed there, or that use its equation.
    rows: list[Row] = field(default_factory=list)
    #: The first heading that names the place in each chapter, by the chapter's page.
    headings: dict[str, str] = field(default_factory=dict)


class _ChapterHeading(NamedTuple):
    """A heading in one of our chapters."""

    page: str
    text: str


def _headings(notebook: Path) -> list[str]:
    """The text of a notebook's headings of the second and third levels."""
    cells = json.loads(notebook.read_text(encoding="utf-8"))["cells"]
    texts = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "markdown"]
    return re.findall(r"^#{2,3} (.+)$", "\n".join(texts), flags=re.MULTILINE)


def _title(page: str) -> str:
    """A chapter's title from its page: "07_wood_joint" is "Wood joint"."""
    return page[len("07_") :].replace("_", " ").capitalize()


class Index:
    """The ledger rows of some executed chapters, to be looked up by a study's table, figure, equation or section.

    A chapter's page is the name of its file without ".ipynb".
    """

    def __init__(self, notebooks: Iterable[Path]) -> None:
        # The first three are by the row's id.
        self.rows: dict[str, Row] = {}
        self.workings: dict[str, Working] = {}
        self._pages: dict[str, str] = {}
        self._headings: dict[str, list[_ChapterHeading]] = defaultdict(list)  # by study
        for notebook in notebooks:
            self._add(notebook)

    def _add(self, notebook: Path) -> None:
        """Add a stored chapter's rows and workings to the index, and its headings if it concerns only one study."""
        page = notebook.stem
        rows = stored_rows(notebook)
        for row in rows:
            self.rows[row.id] = row
            self._pages[row.id] = page
        self.workings |= stored_workings(notebook)
        studies = {row.study for row in rows}
        if len(studies) == 1:  # in a chapter on several studies, a heading's number could be any one's
            study = studies.pop()
            self._headings[study] += [_ChapterHeading(page, text) for text in _headings(notebook)]

    def _places_of(self, row: Row) -> set[str]:
        """The names under which the index lists a row: where it is printed, and each equation that it names or uses.

        Only the equations of the row's own study count.
        """
        places = set(_place_names(row.where))
        sources = self.workings.get(row.id, Working()).sources
        own_sources = [source for source in sources if source.lower().startswith(row.study)]
        for text in (row.item, *own_sources):
            places.update(name for name in cited(text) if name.startswith(_KINDS["eq"]))
        return places

    def places(self, study: str) -> dict[str, StudyPlace]:
        """What the index holds for a study's tables, figures, equations and sections, by name and in that order."""
        places: dict[str, StudyPlace] = defaultdict(StudyPlace)
        for file in printed.of_study(study):
            for name in _places_of_table(file):
                places[name].tables.append(file)
        for row in self.rows.values():
            if row.study == study:
                for name in self._places_of(row):
                    places[name].rows.append(row)
        for page, heading in self._headings[study]:
            for name in cited(heading):
                places[name].headings.setdefault(page, heading)
        return {name: places[name] for name in sorted(places, key=_sort_key)}

    def targets(self, place: StudyPlace) -> dict[str, str]:
        """For each chapter that treats a place in a study, the HTML id to link to, by the chapter's page.

        It is that of the place's table if the chapter checks it, or else of a heading that names the place, or else
        of the place's first row.
        """
        tables = {file.name for file in place.tables}
        targets = {page: slug(heading) for page, heading in place.headings.items()}
        for row in place.rows:
            page = self._pages[row.id]
            file = row.id.partition(":")[0]
            if file in tables:
                targets[page] = layout.anchor(file)
            elif page not in targets:
                targets[page] = layout.anchor(row.id)
        return targets

    def _links(self, place: StudyPlace, up: str) -> str:
        """HTML links to each chapter that treats a place in a study, and to any of its tables that the index shows.

        `up` is the path from the index to the chapters' folder, such as "../".
        """
        links = []
        for page, target in self.targets(place).items():
            links.append(f'<a href="{up}{page}.html#{target}">{_title(page)}</a>')
        for file in _tables_of_inputs(place):
            links.append(f'<a href="#{layout.anchor(file.name)}">below</a>')
        return ", ".join(links)

    def html(self, study: str, up: str = "") -> str:
        """A study's index as HTML, followed by its tables that hold only inputs, which no chapter shows.

        `up` is the path from the index to the chapters' folder, such as "../".
        """
        lines = []
        tables = {}  # by name, so that a table that stands at two places is shown once
        for name, place in self.places(study).items():
            links = self._links(place, up)
            if links:
                lines.append(f"<li><b>{escape(name)}</b>: {links}</li>")
            for file in _tables_of_inputs(place):
                tables[file.name] = file
        laid_out = "".join(layout.Layout().table(file) for file in tables.values())
        listing = f'<ul style="columns:22em;list-style:none;padding:0;font-size:0.9em">{"".join(lines)}</ul>'
        return f'<div class="bent-check tex2jax_ignore">{listing}{laid_out}</div>'


def _tables_of_inputs(place: StudyPlace) -> list[PrintedFile]:
    """The tables at a place in a study that hold no derived value, so that no chapter shows them."""
    return [file for file in place.tables if not file.derived_cells]
