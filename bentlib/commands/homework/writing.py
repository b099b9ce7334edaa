"""Homework notebooks and their key, marked up for nbgrader."""

import inspect
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from bentlib.exercises import Exercise, catalogue

BLANK = "{} = None  # replace None with your working"
LOOSE = "homework"  # the notebook of the exercises that were not set by lesson
_POINTS = {"hand calculation": 1, "reading the data": 1, "find the misprint": 1, "derivation": 2, "design": 2}
_INSTRUCTIONS = """Work each exercise in the cell below it, and leave your result in the variable named there.
Add cells if you need them, but keep the ones that are here.{checks}

In bentlib a bare number is in kip, inch and ksi. Give each answer to within 1 %, in the unit that is asked for.
Before you hand this in, restart the kernel and run all cells."""
_CHECKS = " Where a check follows an answer, it tells you whether that is right, as often as you like."


def title_of(notebook: str) -> str:
    return notebook.replace("_", " ").capitalize()


def _graded(cell: Any, name: str, points: int | None) -> Any:
    """Mark a cell for nbgrader: as the test that earns `points`, or else as the student's to write."""
    test = points is not None
    marks = {"grade": test, "locked": test, "solution": not test, "task": False, "schema_version": 3}
    cell.metadata["nbgrader"] = marks | {"grade_id": name} | ({"points": points} if test else {})
    return cell


def _written(cells: list[Any]) -> bytes:
    for index, cell in enumerate(cells):
        cell.id = f"cell-{index}"
    kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
    return (nbformat.writes(new_notebook(cells=cells, metadata={"kernelspec": kernel})) + "\n").encode()


@dataclass(frozen=True)
class Homework:
    """One notebook for one student. `own` has the path, from the key, of each file of the instructor's exercises."""

    name: str
    exercises: Sequence[Exercise]
    student: str
    seed: int
    own: Sequence[str]

    def _opening(self) -> Any:
        whose = "".join(f"&#{ord(c)};" if c in "\\`*_[]$!|~" else escape(c) for c in self.student)
        checks = _CHECKS * any(not each.is_private for each in self.exercises)
        title = "# Homework" if self.name == LOOSE else f"# Homework: {title_of(self.name)}"
        return new_markdown_cell(
            "\n\n".join(filter(None, [title, whose and f"For {whose}.", _INSTRUCTIONS.format(checks=checks)]))
        )

    def _cells(self, position: int, each: Exercise, key: bool) -> list[Any]:
        variable, label, points = f"answer_{position}", each.name.replace(".", "-"), _POINTS[each.kind]
        seed = each.varied(self.seed)
        question = catalogue.statement(each, f"Exercise {position}, {points} point{'s' * (points > 1)}", seed)
        cells = [
            new_markdown_cell(
                f"{question}\n\n{catalogue.folded('Hint', each.hint)}" if each.hint else question
            )
        ]
        arguments = f'"{each.name}", {variable}, seed={seed!r}'
        answer, test = BLANK.format(variable), f"exercises.check({arguments})"
        if key:
            cells.append(
                new_markdown_cell(f"{inspect.getdoc(each.solve) or ''}\n\n{catalogue.result(each, seed)}")
            )
            loaded = f'{variable} = own["{each.name}"].answer({seed})'
            answer = f"### BEGIN SOLUTION\n{loaded if each.is_private else each.code(seed, variable)}\n### END SOLUTION"
            test += (
                f"\n### BEGIN HIDDEN TESTS\nassert exercises.is_correct({arguments})\n### END HIDDEN TESTS"
            )
        cells.append(_graded(new_code_cell(answer), f"{label}-answer", None))
        return cells + ([_graded(new_code_cell(test), label, points)] if key or not each.is_private else [])

    def notebook(self, key: bool) -> bytes:
        """The student's notebook, or its key."""
        setup = ["from bentlib import exercises"] * (
            key or any(not each.is_private for each in self.exercises)
        )
        if key and any(each.is_private for each in self.exercises):
            setup.append("\nown = " + " | ".join(f"exercises.load({path!r})" for path in self.own))
        cells = [self._opening(), *([new_code_cell("\n".join(setup))] if setup else [])]
        for position, each in enumerate(self.exercises, 1):
            cells += self._cells(position, each, key)
        return _written(cells)
