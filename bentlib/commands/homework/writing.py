"""Write homework notebooks and their answer keys, with the metadata that nbgrader needs."""

import inspect
import re
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from bentlib.commands import version1
from bentlib.commands.homework import givens, keys
from bentlib.exercises import Exercise, catalogue
from bentlib.exercises.definition import Seed

#: nbgrader removes what follows this line from the notebooks that it releases to students.
BEGIN_SOLUTION = "### BEGIN SOLUTION\n"
#: The name of the notebook for the exercises that are set singly, and not as a whole lesson.
GENERAL_NOTEBOOK = "homework"
_BLANK = "{} = None  # replace None with your working"
_POINTS = {"hand calculation": 1, "reading the data": 1, "find the misprint": 1, "derivation": 2, "design": 2}
_TITLE = "# Homework"
_INSTRUCTIONS = """Work each exercise in the cell below it, and leave your result in the variable named there.
Add cells if you need them, but keep the ones that are here.{checks}

In bentlib a bare number is in kip, inch and ksi. Give each answer to within 1 %, in the unit that is asked for.
Before you hand this in, restart the kernel and run all cells."""
_CHECKS = " Where a check follows an answer, it tells you whether that is right, as often as you like."
_MARKDOWN_SIGNS = "\\`*_[]$!|~"


def title_of(notebook_name: str) -> str:
    """Turn a notebook's name into a title, as "short_members" into "Short members"."""
    return notebook_name.replace("_", " ").capitalize()


def _label(position: int, points: int) -> str:
    """Word the label of a question, such as "Exercise 3, 2 points"."""
    unit = "points" if points > 1 else "point"
    return f"Exercise {position}, {points} {unit}"


def _escaped(text: str) -> str:
    """Escape text, such as a student's name, so that neither Markdown nor HTML takes any of it for markup."""
    return "".join(f"&#{ord(each)};" if each in _MARKDOWN_SIGNS else escape(each) for each in text)


def _nbgrader_cell(source: str, grade_id: str, *, points: int | None = None) -> NotebookNode:
    """Make a code cell for nbgrader. With `points` it is a locked test, and without them it is for an answer."""
    is_test = points is not None
    nbgrader: dict[str, Any] = {
        "grade": is_test,
        "locked": is_test,
        "solution": not is_test,
        "task": False,
        "schema_version": 3,
        "grade_id": grade_id,
    }
    if is_test:
        nbgrader["points"] = points
    cell = new_code_cell(source)
    cell.metadata["nbgrader"] = nbgrader
    return cell


def _notebook_file(cells: list[NotebookNode]) -> bytes:
    """Return the file of a notebook with these cells. They are numbered, so the same homework gives the same bytes."""
    for index, cell in enumerate(cells):
        cell.id = f"cell-{index}"
    kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
    notebook = new_notebook(cells=cells, metadata={"kernelspec": kernel})
    return f"{nbformat.writes(notebook)}\n".encode()


def _with_explanation(source: str, explanation: str) -> str:
    """Add an `explanation`, as comments, to the `source` of a solution's cell, inside the part that nbgrader removes.

    A comment outside that part tells the student which variable to set.
    """
    comments = "".join(f"# {line}".rstrip() + "\n" for line in explanation.strip().splitlines())
    variables = re.findall(keys.ANSWER_VARIABLE, source)
    request = f"# Leave your result in {variables[-1]}.\n" if variables else ""
    return source.replace(BEGIN_SOLUTION, f"{request}{BEGIN_SOLUTION}{comments}\n", 1)


def _solution(exercise: Exercise, seed: Seed, variable: str) -> str:
    """Write the source of an answer key's cell that solves an exercise, and leaves the result in `variable`."""
    if exercise.is_private:
        code = f'{variable} = own["{exercise.name}"].answer({seed})'
    else:
        code = exercise.code(seed, variable)
    method = inspect.getdoc(exercise.solve) or ""
    explanation = f"{method}\n\n{catalogue.result(exercise, seed)}"
    return _with_explanation(f"{BEGIN_SOLUTION}{code}\n### END SOLUTION", explanation)


def _shows_worked_answer(cell: NotebookNode) -> bool:
    """Whether a cell of an older answer key is a worked answer in Markdown, which nbgrader would not hide."""
    is_solution = cell.metadata.get("nbgrader", {}).get("solution")
    return cell.cell_type == "markdown" and not is_solution and version1.is_worked_answer(cell.source)


def hide_worked_answers(key_notebook: NotebookNode) -> list[int]:
    """Edit an older answer key, so that each worked answer in Markdown becomes comments in the solution after it.

    This returns the numbers, from 1, of the cells that still show an answer, because no solution follows them.
    """
    kept: list[NotebookNode] = []
    showing: list[NotebookNode] = []
    for cell in key_notebook.cells:
        if _shows_worked_answer(cell):
            showing.append(cell)
        elif cell.cell_type == "code" and BEGIN_SOLUTION in cell.source and showing:
            worked_answer = showing.pop()
            cell.source = _with_explanation(cell.source, worked_answer.source)
            kept = [each for each in kept if each is not worked_answer]
        kept.append(cell)
    key_notebook.cells = kept
    return [number for number, cell in enumerate(kept, start=1) if _shows_worked_answer(cell)]


def is_same_homework(*, old: bytes, new: bytes) -> bool:
    """Whether two notebook files have the same cells and nbgrader metadata, once the `old` has its answers hidden.

    This tells a key that an older bentlib wrote from one that sets other homework. Outputs are not compared.
    """
    existing = keys.parse(old)
    fresh = keys.parse(new)
    if existing is None or fresh is None:
        return False
    hide_worked_answers(existing)
    old_cells = [(cell.source, cell.metadata.nbgrader) for cell in existing.cells]
    new_cells = [(cell.source, cell.metadata.nbgrader) for cell in fresh.cells]
    return old_cells == new_cells


@dataclass(frozen=True)
class Homework:
    """One notebook of homework for one student, which can be written as their copy or as its answer key."""

    #: The notebook's name, without ".ipynb".
    name: str
    exercises: Sequence[Exercise]
    #: The student's name, for the top of the page. It is empty if one set serves everyone.
    student: str
    seed: int
    #: The path of each file of the instructor's own exercises, relative to the answer key's folder.
    own_files: Sequence[str]

    def _opening(self) -> str:
        """Write the Markdown of the first cell: the title, the student's name and the instructions."""
        paragraphs = [_TITLE if self.name == GENERAL_NOTEBOOK else f"{_TITLE}: {title_of(self.name)}"]
        if self.student:
            paragraphs.append(f"For {_escaped(self.student)}.")
        has_checks = any(not exercise.is_private for exercise in self.exercises)
        paragraphs.append(_INSTRUCTIONS.format(checks=_CHECKS if has_checks else ""))
        return "\n\n".join(paragraphs)

    def _import_cells(self, *, is_key: bool) -> list[NotebookNode]:
        """Make the cell of imports, or none if it is not needed. An answer key also loads the instructor's files."""
        if not is_key and all(exercise.is_private for exercise in self.exercises):
            return []
        code = "from bentlib import exercises"
        if is_key and any(exercise.is_private for exercise in self.exercises):
            code += "\n\nown = " + " | ".join(f"exercises.load({path!r})" for path in self.own_files)
        return [new_code_cell(code)]

    def _question_cell(self, position: int, seed: Seed) -> NotebookNode:
        """Make the Markdown cell that asks the exercise at `position`, counted from 1, with any hint folded away."""
        exercise = self.exercises[position - 1]
        # Steps of one problem share a setting, which is not repeated straight after the previous step.
        previous = self.exercises[position - 2] if position > 1 else None
        label = _label(position, _POINTS[exercise.kind])
        markdown = catalogue.statement(exercise, label, seed, previous)
        if exercise.hint:
            markdown += "\n\n" + catalogue.folded("Hint", exercise.hint)
        return new_markdown_cell(markdown)

    def _exercise_cells(self, position: int, *, is_key: bool) -> list[NotebookNode]:
        """Make the cells of the exercise at `position`, counted from 1: its question, its answer and its test.

        A student's answer is blank, and they get no test of an instructor's own exercise. An answer key has the
        solution and a hidden test, and its metadata records what the student was asked.
        """
        exercise = self.exercises[position - 1]
        seed = exercise.varied(self.seed)
        points = _POINTS[exercise.kind]
        test_id = exercise.name.replace(".", "-")
        answer_id = f"{test_id}-answer"
        variable = f"answer_{position}"
        blank = _BLANK.format(variable)
        arguments = f'"{exercise.name}", {variable}, seed={seed!r}'
        check = f"exercises.check({arguments})"
        question = self._question_cell(position, seed)

        if not is_key:
            cells = [question, _nbgrader_cell(blank, answer_id)]
            if not exercise.is_private:
                cells.append(_nbgrader_cell(check, test_id, points=points))
            return cells

        question.metadata["bentlib"] = {"role": "question", "title": exercise.title, "blank": blank}
        solution = _nbgrader_cell(_solution(exercise, seed, variable), answer_id)
        hidden = f"### BEGIN HIDDEN TESTS\nassert exercises.is_correct({arguments})\n### END HIDDEN TESTS"
        test = _nbgrader_cell(f"{check}\n{hidden}", test_id, points=points)
        test.metadata["bentlib"] = {"givens": givens.record(exercise, seed)}
        return [question, solution, test]

    def notebook(self, *, is_key: bool) -> bytes:
        """Return the file of the student's notebook, or of its answer key."""
        opening = new_markdown_cell(self._opening())
        if is_key:
            opening.metadata["bentlib"] = {"role": "opening"}
        cells = [opening, *self._import_cells(is_key=is_key)]
        for position in range(1, len(self.exercises) + 1):
            cells += self._exercise_cells(position, is_key=is_key)
        return _notebook_file(cells)
