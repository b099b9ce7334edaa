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


@pytest.fixture
def no_kernel_starts(monkeypatch):
    def fail(*_, **__):
        raise RuntimeError("Kernel died before replying to kernel_info")

    monkeypatch.setattr(marking._Kernel, "start_new_kernel", fail)


def test_a_notebook_that_could_not_be_run_is_not_shown_as_wrong(homework, no_kernel_starts):
    assert grade(homework, "back") == (1, "could not be run", "")
    page = (homework / "back" / "feedback" / "s1.html").read_text(encoding="utf-8")
    assert "not marked yet" in page and "0 of 1" not in page
    summary = (homework / "back" / "summary.html").read_text(encoding="utf-8")
    assert catalogue.find("ferguson.shear").title not in summary


def test_a_notebook_that_could_not_be_run_can_be_marked_by_hand(homework, no_kernel_starts):
    book = homework / "entered.csv"
    book.write_text("id,homework 1\ns1,1", encoding="utf-8")
    _, _, total = grade(homework, "back", "--by-hand", str(book))
    assert total == "1"


def test_a_worse_version_does_not_count_for_one_that_could_not_be_run(homework, monkeypatch):
    folder = homework / "student" / "s1"
    draft = nbformat.read(folder / "homework.ipynb", 4)
    draft.cells[0].source = "answer_1 = -1"
    nbformat.write(draft, folder / "draft.ipynb")

    def run_only_the_draft(submitted, key, *_):
        if submitted.cells[0].source != draft.cells[0].source:
            raise RuntimeError("Kernel died before replying to kernel_info")
        return marking.MarkedNotebook(submitted, [marking.Answer(key.questions[0], False, "Wrong.")])

    monkeypatch.setattr(marking, "_attempt", run_only_the_draft)
    status, remark, total = grade(homework, "back")
    assert (status, total) == (1, "")
    assert "s1/draft.ipynb earns 0, s1/homework.ipynb could not be run" in remark
