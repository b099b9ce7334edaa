"""With our sentences reworded, files are known and marked as before. So are the files that a release wrote."""

import json
import time
import zipfile
from contextlib import closing
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook

from bentlib import _paths
from bentlib.commands import deck, main, reproduce, version1
from bentlib.commands.homework import inbox, keys, marking, returns, roster, sorting, writing
from bentlib.commands.homework.checks import checks_in
from bentlib.commands.homework.judge import Judge
from bentlib.exercises import catalogue

RELEASE = Path(__file__).parents[1] / "release" / "v1-4ee739d" / "stored.zip"
REWORD_FEEDBACK = """
from bentlib.exercises import catalogue
feedback = catalogue.find("ferguson.shear").judge(None, None)
type(feedback).marked = property(lambda self: "… and so on")
"""


@pytest.fixture
def reworded(monkeypatch):
    def statement(exercise, label, seed, after):
        return f"### {label}\n\n_{exercise.title}_\n\n{exercise.statement(seed, after)}"

    monkeypatch.setattr(catalogue, "statement", statement)
    monkeypatch.setattr(writing, "_label", lambda position, points: f"Problem {position}")
    monkeypatch.setattr(writing, "_TITLE", "## Problem set")
    monkeypatch.setattr(writing, "_INSTRUCTIONS", "Answer every problem.")
    monkeypatch.setattr(writing, "_BLANK", "{} = ...  # yours")
    monkeypatch.setattr(marking, "_UNANSWERED", "Left empty.")


@pytest.fixture
def no_old_wording(monkeypatch):
    """Nothing can be known by the wording of format version 1."""
    for name in ("is_sheet_page", "is_sheet_notebook", "is_slides"):
        monkeypatch.setattr(version1, name, lambda text: False)


def set_homework(folder, *options):
    (folder / "class.csv").write_text("id,name\ns1,Al\ns2,Bo", encoding="utf-8")
    arguments = ["--seed", "7", "--out", folder, "--class-list", folder / "class.csv", *options]
    return main(["assignment", *map(str, arguments)])


def without_metadata(path):
    """A notebook as an editor that keeps no metadata saves it."""
    notebook = nbformat.read(path, 4)
    for cell in notebook.cells:
        cell.metadata = {}
    return notebook


def slot_of(folder, notebook):
    """Where a notebook goes that is handed in under a name that tells nothing."""
    (folder / "in").mkdir()
    nbformat.write(notebook, folder / "in" / "untitled.ipynb")
    students = roster.stored(folder / "key", ["s1", "s2"])
    found = sorting.sort(inbox.read(folder / "in"), keys.read(folder / "key"), students)
    (slot,) = [slot for slot in found.slots if slot.versions]
    return slot


def test_reworded_homework_is_known_by_its_text_alone(tmp_path, reworded):
    set_homework(tmp_path, "--lesson", "overhang", "--lesson", "ledge")
    notebook = without_metadata(tmp_path / "student" / "s2" / "ledge.ipynb")
    notebook.cells = [cell for cell in notebook.cells[1:] if cell.cell_type == "markdown"]
    slot = slot_of(tmp_path, notebook)
    assert (slot.student.folder, slot.key.name) == ("s2", "ledge")
    titles = [exercise.title for exercise in catalogue.of_lesson("ledge").values()]
    assert [question.title for question in slot.key.questions] == titles


def test_a_releases_quiz_is_known_by_its_text_alone(tmp_path, reworded):
    with zipfile.ZipFile(RELEASE) as archive:
        archive.extractall(tmp_path)
    notebook = without_metadata(tmp_path / "quiz" / "student" / "s2" / "homework.ipynb")
    slot = slot_of(tmp_path / "quiz", notebook)
    assert slot.student.folder == "s2"
    assert slot.key.unfilled_answers == {cell.source for cell in notebook.cells if cell.cell_type == "code"}
    assert all(question.title != question.id for question in slot.key.questions)


def test_keys_that_declare_nothing_do_not_stop_a_late_arrival(tmp_path):
    set_homework(tmp_path, "--exercise", "ferguson.shear")
    path = tmp_path / "key" / "s1" / "homework.ipynb"
    key = nbformat.read(path, 4)
    for cell in key.cells:
        cell.metadata.pop("bentlib", None)
    nbformat.write(key, path)
    assert b'"bentlib"' not in path.read_bytes()
    assert set_homework(tmp_path, "--exercise", "ferguson.shear") == 0
    path.write_bytes(path.read_bytes().replace(b"answer_1", b"mine"))
    assert set_homework(tmp_path, "--exercise", "ferguson.shear") == 2


@pytest.mark.slow
def test_reworded_homework_and_feedback_earn_the_same_marks(tmp_path, reworded):
    names = ["ferguson.shear", "ferguson.flexure", "furlong.friction"]
    set_homework(tmp_path, *(f"--exercise={name}" for name in names))
    notebook = without_metadata(tmp_path / "student" / "s1" / "homework.ipynb")
    shear, seed = min(checks_in(notebook.cells[4].source))
    # The first two are answered above their blanks, which must not undo them. The second is wrong.
    working = f"answer_1 = {catalogue.find(shear).answer(seed)}\nanswer_2 = 1.0\nanswer_3 = None"
    notebook.cells.insert(0, new_code_cell(REWORD_FEEDBACK + working))
    slot = slot_of(tmp_path, notebook)

    with closing(Judge()) as judge:
        marked = marking.mark(slot.versions[0].notebook, slot.key, judge, timeout=120)
    found = [(answer.correct, answer.is_blank) for answer in marked.answers]
    assert found == [(True, False), (False, False), (False, True)]
    result = returns.result(slot, [marked])
    ((_, _, slip),) = returns.slips([result])
    assert slip == catalogue.find(names[1]).judge(1.0, seed).message
    returns.write(tmp_path / "back", [result], sorting.Submissions([slot]))
    page = (tmp_path / "back" / "feedback" / "s1.html").read_text(encoding="utf-8")
    assert "Problem 1" in page and "Problem set" not in page


@pytest.mark.parametrize(
    "source",
    [
        'exercises.check("a.b", answer_1, seed=7)',
        "check(\n    'a.b',\n    answer_1,\n    seed=7,\n)",
        '%pip install x\nif True:\n    exercises.check("a.b", answer_1, seed=7)',
        'answer_1 = (\n# exercises.check("a.b", answer_1, seed=7)',
    ],
)
def test_a_check_is_read_however_it_is_written(source):
    assert checks_in(source) == {("a.b", 7)}


@pytest.mark.parametrize("source", ['check("a.b", 1)', "check(name, 1, seed=7)", "check()", "check\0"])
def test_other_code_is_no_check(source):
    assert not checks_in(source)


@pytest.mark.parametrize("name", ["sheet.html", pytest.param("sheet.ipynb", marks=pytest.mark.slow)])
def test_a_sheet_is_replaced_whatever_it_says(tmp_path, no_old_wording, name):
    for _ in range(2):
        assert main(["sheet", "overhang", "--out", str(tmp_path / name)]) == 0


def test_slides_and_sheets_replace_their_own_kind_only(tmp_path, no_old_wording):
    slides, sheet = ["slides", "overhang"], ["sheet", "overhang"]
    for first, second, status in ((slides, slides, 0), (slides, sheet, 2), (sheet, slides, 2)):
        out = tmp_path / f"{first[0]}-{second[0]}.html"
        assert main([*first, "--out", str(out)]) == 0
        assert main([*second, "--out", str(out)]) == status
    assert deck.SLIDES_LABEL in (tmp_path / "slides-slides.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("command", "name", "text"),
    [
        ("sheet", "a.html", "<b>This is a historical research method, and no design code.</b>"),
        ("slides", "a.html", '<meta name="generator" content="bentlib"><style>html { scroll-snap-type: y }'),
        pytest.param(
            "sheet",
            "a.ipynb",
            json.dumps({"cells": [{"source": "sheets.from_notebook()"}], "metadata": {"papermill": {}}}),
            marks=pytest.mark.slow,
        ),
    ],
)
def test_what_a_release_wrote_is_still_replaced(tmp_path, command, name, text):
    (tmp_path / name).write_text(text, encoding="utf-8")
    assert main([command, "overhang", "--out", str(tmp_path / name)]) == 0


def test_the_summary_waits_at_its_tagged_cell(tmp_path, monkeypatch):
    summary = _paths.chapters()["ledger"]
    events = []

    def execute(source, target, parameters, on_cell_execute=None):
        if source != summary:
            time.sleep(0.3)
            events.append("the chapter ends")
            return new_notebook()
        for index, cell in enumerate(nbformat.read(source, 4).cells):
            collects = "collect(" in cell.source and cell.cell_type == "code"
            cell.source = "reworded"
            on_cell_execute(cell=cell, cell_index=index)
            if collects:
                events.append("the summary reads")
        return new_notebook()

    monkeypatch.setattr(reproduce, "execute", execute)
    reproduce.run_notebooks({_paths.chapters()["browzin"]: {}, summary: {}}, tmp_path)
    assert events == ["the chapter ends", "the summary reads"]


def test_a_seed_that_is_text_stays_text():
    """It picks other numbers than the same digits do as a number, for an exercise that once had no givens."""
    assert checks_in("is_correct('a.b', answer_1, seed='7')") == {("a.b", "7")}
