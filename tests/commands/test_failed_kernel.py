"""A kernel that fails before any of a student's code has run costs that student nothing."""

import csv

import nbformat
import pytest
from nbformat.v4 import new_code_cell

from bentlib.commands import main
from bentlib.commands.homework import marking
from bentlib.commands.homework.checks import checks_in
from bentlib.exercises import catalogue


@pytest.fixture
def homework(tmp_path):
    """One question, worth one point, which the student answers rightly in their first cell."""
    (tmp_path / "class.csv").write_text("id\ns1", encoding="utf-8")
    options = ["--class-list", str(tmp_path / "class.csv"), "--exercise", "ferguson.shear"]
    assert main(["assignment", "--seed", "7", "--out", str(tmp_path), *options]) == 0
    path = tmp_path / "student" / "s1" / "homework.ipynb"
    notebook = nbformat.read(path, 4)
    ((name, seed),) = checks_in(notebook.cells[-1].source)
    notebook.cells.insert(0, new_code_cell(f"answer_1 = {catalogue.find(name).answer(seed)}"))
    nbformat.write(notebook, path)
    return tmp_path


def only_row(path):
    with path.open(encoding="utf-8-sig") as file:
        (row,) = csv.DictReader(file)
    return row


def grade(homework, name, *options):
    """The exit status, the remark and the gradebook's total. The other files are in the folder `name`."""
    marks = homework / f"{name}.csv"
    status = main(["grade", str(homework), "--out", str(marks), "--returns", str(homework / name), *options])
    return status, only_row(marks)["remark"], only_row(homework / name / "gradebook.csv")["total"]


@pytest.mark.slow
def test_a_kernel_that_dies_while_it_is_prepared_is_replaced(homework, monkeypatch):
    died = homework / "died"
    die_once = (
        f"import os\nif not os.path.exists({str(died)!r}):\n    os.mkdir({str(died)!r})\n    os._exit(1)"
    )
    monkeypatch.setattr(marking, "_PREPARE", die_once + marking._PREPARE)
    assert grade(homework, "back") == (0, "", "1")
    assert died.exists()


@pytest.mark.slow
def test_a_kernel_that_always_hangs_while_it_is_prepared_blames_no_cell(homework, monkeypatch):
    monkeypatch.setattr(marking, "_PREPARE", "import time; time.sleep(60)")
    monkeypatch.setattr(marking, "_PREPARE_TIMEOUT", 1)
    monkeypatch.setattr(marking, "_MOST_ATTEMPTS", 2)
    assert grade(homework, "back") == (1, "could not be run", "")
