"""The form of a lesson, besides what nbval checks."""

import ast
import importlib
import json
import re

import nbformat
import pytest

from bentlib import _paths
from bentlib.commands.execute import execute
from bentlib.exercises import Exercise, catalogue
from bentlib.ledger.parameters import declared, resolve

LESSONS = _paths.chapters(_paths.COURSE)
every_lesson = pytest.mark.parametrize("lesson", LESSONS)


def cells(lesson):
    return nbformat.read(LESSONS[lesson], 4).cells


def tagged(cell, tag):
    return tag in cell.metadata.get("tags", [])


def exercises_in(cell, function):
    """The names that a cell passes to `exercises.ask`, or to another function of that module."""
    if cell.cell_type != "code":
        return []
    calls = [node for node in ast.walk(ast.parse(cell.source)) if isinstance(node, ast.Call)]
    return [call.args[0].value for call in calls if ast.unparse(call.func) == f"exercises.{function}"]


def shown_text(cell):
    """What a reader sees of a cell, without any folded solution."""
    outputs = [output.get("data", output) for output in cell.get("outputs", [])]
    texts = [
        each.get("text/markdown") or each.get("text/html") or each.get("text/plain") or each.get("text", "")
        for each in outputs
    ]
    return (
        ""
        if exercises_in(cell, "solution")
        else " ".join([*texts, "" if tagged(cell, "plumbing") else cell.source])
    )


@every_lesson
def test_its_parameters_are_the_declared_ones_with_their_ranges(lesson):
    (cell,) = [cell for cell in cells(lesson) if tagged(cell, "parameters")]
    exec(cell.source, {}, defaults := {})
    assert defaults.keys() == declared(f"course/{lesson}").keys()
    assert resolve(f"course/{lesson}", defaults) == resolve(f"course/{lesson}", {})
    for line, parameter in zip(cell.source.splitlines(), declared(f"course/{lesson}").values(), strict=True):
        assert all(word in line.partition("#")[2] for word in parameter.allowed.split("|")), line


@every_lesson
def test_it_shows_short_cells_that_end_in_agreement_and_no_audit(lesson):
    visible = [
        cell.source for cell in cells(lesson) if cell.cell_type == "code" and not tagged(cell, "plumbing")
    ]
    assert max(len(source.splitlines()) for source in visible) <= 16
    assert any("assert " in source for source in visible)
    assert "@ledger" not in "".join(cell.source for cell in cells(lesson))


@every_lesson
def test_it_is_stored_run_and_clean(lesson):
    for cell in (cell for cell in cells(lesson) if cell.cell_type == "code"):
        assert cell.execution_count and "nbval" not in (cell.source + str(cell.metadata)).lower()
        assert not [
            each for each in cell.outputs if each.output_type == "error" or each.get("name") == "stderr"
        ]
        assert not re.search(r"/home/|/tmp/|/root/|/work/|site-packages| at 0x|np\.float", shown_text(cell))


def test_each_notebook_has_its_folder_and_each_folder_its_notebook():
    assert _paths.lesson_packages().keys() == LESSONS.keys()


@every_lesson
@pytest.mark.parametrize("function", ["ask", "check", "solution"])
def test_it_asks_checks_and_solves_the_exercises_that_it_declares_in_their_order(lesson, function):
    named = [name for cell in cells(lesson) for name in exercises_in(cell, function)]
    assert named == list(catalogue.of_lesson(lesson))


@every_lesson
def test_each_exercise_of_its_file_is_either_asked_or_retired(lesson):
    module = importlib.import_module(f"bentlib.course.{lesson}.exercises")
    defined = [each.name for each in vars(module).values() if isinstance(each, Exercise)]
    assert sorted(defined) == sorted([*catalogue.of_lesson(lesson), *catalogue.retired(lesson)])


@every_lesson
def test_its_exercises_climb_to_a_design(lesson):
    asked = catalogue.of_lesson(lesson).values()
    assert len({each.part_of or each.name for each in asked}) >= 4
    assert any(each.part_of for each in asked) and any(each.review for each in asked)


@every_lesson
def test_no_answer_stands_earlier_on_the_page(lesson):
    numbers, every = [], catalogue.every()
    for cell in cells(lesson):
        for name in exercises_in(cell, "ask"):
            exercise = every[name]
            answer = exercise.answer(None)
            if isinstance(answer, float) and not exercise.review:
                # Three figures can meet by chance, so this looks for the answer as it would be printed.
                precise = [text for text in numbers if len(text.replace(".", "").strip("0")) >= 3]
                assert not [t for t in precise if float(t) == round(answer, len(t.partition(".")[2]))], (
                    exercise.name
                )
        numbers += re.findall(r"(?<![\w.#])\d+(?:\.\d+)?", shown_text(cell).replace(",", ""))


@pytest.mark.slow
@every_lesson
def test_it_runs_with_other_parameters(lesson, tmp_path):
    examples = {name: parameter.example for name, parameter in declared(f"course/{lesson}").items()}
    notebook = execute(LESSONS[lesson], tmp_path / "out.ipynb", examples)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert not [output for output in outputs if output.get("name") == "stderr"]
    assert not re.search(
        r"(?<!\\)\bnan\b", json.dumps([{**output.get("data", {}), "image/png": ""} for output in outputs])
    )
