"""Read the answer keys that `bentlib assignment` wrote, and find which of them a student's notebook was made from.

A key's metadata says what its cells are. A student's editor may drop metadata, so their notebook is compared with the
text that its key holds, which is the text that was handed out.
"""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from bentlib._errors import InputError
from bentlib.commands import version1
from bentlib.commands.homework.checks import CheckCall, checks_in
from bentlib.files.text import encoding_of

#: The pattern of the variables that students are asked to set.
ANSWER_VARIABLE = r"\banswer_\d+\b"


def _clean_cell(stored: dict[str, Any]) -> NotebookNode:
    """Rebuild a cell from its JSON, with only its source and its "nbgrader" and "bentlib" metadata.

    Both of those are always there, though they may be empty. A cell that is not code becomes Markdown.
    """
    cell = new_code_cell() if stored["cell_type"] == "code" else new_markdown_cell()
    cell.source = "".join(stored.get("source", "")).replace("\r\n", "\n")
    metadata = stored.get("metadata") or {}
    for owner in ("nbgrader", "bentlib"):
        cell.metadata[owner] = dict(metadata.get(owner) or {})
    return cell


def parse(content: bytes) -> NotebookNode | None:
    """Read the bytes of a notebook file, or return None if they are not one.

    Only the cells' sources and the metadata for marking are kept, so a fault elsewhere in the file does no harm.
    """
    try:
        stored = json.loads(content.decode(encoding_of(content)))
        cells = [_clean_cell(cell) for cell in stored["cells"]]
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        return None
    return NotebookNode(new_notebook(), cells=cells)


class Clues(NamedTuple):
    """The things in a notebook that may show which homework it is, and whose."""

    #: The ids that nbgrader's metadata gives its cells.
    cell_ids: set[str]
    #: Its calls that check an answer, each of which names an exercise and a student's seed.
    checks: set[CheckCall]
    #: The text of each cell, with single spaces between its words.
    texts: set[str]

    @property
    def exercise_names(self) -> set[str]:
        """The cells' ids and the names of the checked exercises. Both are the same for every student."""
        return self.cell_ids | {check.exercise for check in self.checks}


def _single_spaced(source: str) -> str:
    """Put single spaces between the words of a cell, since an editor may wrap the lines anew."""
    return " ".join(source.split())


def clues_in(notebook: NotebookNode) -> Clues:
    """Collect what may show which homework a notebook is: its cells' nbgrader ids, its checks and its texts."""
    clues = Clues(cell_ids=set(), checks=set(), texts=set())
    for cell in notebook.cells:
        grade_id = cell.metadata.nbgrader.get("grade_id")
        if grade_id:
            clues.cell_ids.add(str(grade_id))
        clues.checks.update(checks_in(cell.source))
        clues.texts.add(_single_spaced(cell.source))
    return clues


class KeyQuestion(NamedTuple):
    """A question of an answer key. A student earns its `points` if its `test` runs without an error."""

    #: The id that nbgrader's metadata gives the test's cell.
    id: str
    title: str
    #: The test's source. It is empty if the instructor marks the answer by reading it.
    test: str
    points: float

    def is_checked_by(self, cell: NotebookNode) -> bool:
        """Whether a cell of a student's notebook checks their answer to this question, going by its code or its id."""
        tested = {check.exercise for check in checks_in(self.test)}
        checked = {check.exercise for check in checks_in(cell.source)}
        return bool(tested & checked) or cell.metadata.nbgrader.get("grade_id") == self.id


@dataclass(frozen=True, eq=False)
class Key:
    """The answer key to one notebook of homework."""

    #: The name of its student's folder. It is empty if one set serves everyone.
    folder: str
    #: The notebook's name, without ".ipynb".
    name: str
    notebook: NotebookNode
    questions: list[KeyQuestion]
    clues: Clues
    path: Path

    @property
    def out_of(self) -> float:
        """The points that all the questions together are worth."""
        return sum(question.points for question in self.questions)

    def cells(self, role: str) -> list[NotebookNode]:
        """Return the cells whose metadata gives them a `role`, which is "opening" or "question"."""
        return [cell for cell in self.notebook.cells if cell.metadata.bentlib.get("role") == role]

    @cached_property
    def unfilled_answers(self) -> set[str]:
        """The source of each answer's cell as it was handed out, such as "answer_1 = None  # replace None...".

        It lets marking recognise a cell that the student never filled in. The key's own answer cell holds the solution,
        so this text is kept in the metadata of the question's cell, as "blank".
        """
        return {cell.metadata.bentlib.get("blank") for cell in self.cells("question")}

    @cached_property
    def _title_lines(self) -> set[str]:
        """The line of each question that holds its title, and is the same for every student.

        Finding these in a submitted file helps to tell which notebook of the homework it answers.
        """
        title_lines = set()
        for cell in self.cells("question"):
            for line in cell.source.splitlines():
                if cell.metadata.bentlib["title"] in line:
                    title_lines.add(_single_spaced(line))
                    break
        return title_lines

    @cached_property
    def _personal_texts(self) -> set[str]:
        """The texts of the opening and of the questions, which hold this student's name and numbers."""
        return {_single_spaced(cell.source) for cell in self.cells("opening") + self.cells("question")}

    def count_shared_exercises(self, clues: Clues) -> int:
        """Count the titles, ids and exercises' names that a submitted notebook, by its `clues`, shares with this key.

        The higher the count, the likelier that it answers this notebook of the homework, for whichever student.
        """
        whole_text = "\n".join(clues.texts)
        shared_titles = [line for line in self._title_lines if line in whole_text]
        shared_names = clues.exercise_names & self.clues.exercise_names
        return len(shared_titles) + len(shared_names)

    def count_shared_numbers(self, clues: Clues) -> int:
        """Count the seeded checks and personal texts that a submitted notebook, by its `clues`, shares with this key.

        The higher the count, the likelier that it was handed out to this key's student.
        """
        shared_checks = clues.checks & self.clues.checks
        shared_texts = clues.texts & self._personal_texts
        return len(shared_checks) + len(shared_texts)


def _questions(notebook: NotebookNode) -> list[KeyQuestion]:
    """Find the cells of an answer key that earn points. Each takes the title of the question above it, or its id."""
    questions = []
    title = ""
    for cell in notebook.cells:
        nbgrader = cell.metadata.nbgrader
        title = cell.metadata.bentlib.get("title", title)
        if not nbgrader.get("grade"):
            continue
        is_marked_by_reading = nbgrader.get(
            "solution"
        )  # the cell is both the answer and what earns the points
        question = KeyQuestion(
            id=nbgrader["grade_id"],
            title=title or nbgrader["grade_id"],
            test="" if is_marked_by_reading else cell.source,
            points=nbgrader.get("points", 0),
        )
        questions.append(question)
        title = ""
    return questions


def read_one(path: Path, folder: str = "") -> Key:
    """Read the answer key at `path`. `folder` is its student's, or is empty if one set serves everyone.

    A key that is too old to have our metadata gets it from its wording. A file that is no notebook is an InputError.
    """
    notebook = parse(path.read_bytes())
    if notebook is None:
        raise InputError(f"The key {path} cannot be read as a notebook.")
    for cell in notebook.cells:
        if cell.cell_type == "markdown" and not cell.metadata.bentlib:
            cell.metadata.bentlib = version1.cell_metadata(cell.source)
    return Key(
        folder=folder,
        name=path.stem,
        notebook=notebook,
        questions=_questions(notebook),
        clues=clues_in(notebook),
        path=path,
    )


def read(root: Path) -> list[Key]:
    """Read every answer key in the folder `root`, and in its students' folders."""
    paths = sorted([*root.glob("*.ipynb"), *root.glob("[!.]*/*.ipynb")])
    if not paths:
        raise InputError(f"There is no key in {root}. Give the folder that `bentlib assignment` wrote.")
    return [read_one(path, folder="" if path.parent == root else path.parent.name) for path in paths]


def likeliest_notebooks(clues: Clues, keys: Sequence[Key]) -> list[str]:
    """Name the notebook of the homework whose exercises best match a submitted file's `clues`.

    There are several names if they match equally well, and none if the file shares nothing with any of the `keys`.
    """
    counts: dict[str, int] = {}
    for key in keys:  # every student's is tried, since one who joined late may have other wording
        counts[key.name] = max(counts.get(key.name, 0), key.count_shared_exercises(clues))
    best = max(counts.values(), default=0)
    return [name for name, count in counts.items() if count == best and count > 0]


def likeliest_keys(clues: Clues, keys: Sequence[Key]) -> list[Key]:
    """Pick, from the students' `keys` to one notebook, those whose numbers best match a submitted file's `clues`.

    All are returned if the file gives no sign, and none if its checks have the seeds of another assignment.
    """
    possible = [key for key in keys if not clues.checks or clues.checks & key.clues.checks]
    counts = {key: key.count_shared_numbers(clues) for key in possible}
    best = max(counts.values(), default=0)
    return [key for key, count in counts.items() if count == best]
