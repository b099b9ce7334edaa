"""Marks that the instructor enters, and the zips that Canvas and Moodle take back."""

import csv
import io
import zipfile

import nbformat
import pytest

from bentlib import InputError
from bentlib.commands import main
from bentlib.commands.homework import by_hand, marking, returns
from bentlib.exercises import catalogue

from .test_collecting import own, set_homework, sort, zipped

QUIZ = """
from array import array
from bentlib.exercises import exercise

@exercise("Arm", "design", "Write the arm.", "", review=lambda arm: None if arm(10) == 9 else "No.")
def arm():
    "Nine tenths."
    return lambda d: 0.9 * d

@exercise("Tie", "design", "What force?", "")
def tie():
    "Given."
    return 2.5
"""


@pytest.fixture(scope="module")
def homework(tmp_path_factory):
    return set_homework(tmp_path_factory.mktemp("homework"), 5)


def write_returns(found, folder, entered=None):
    """The notes on uploading, if each notebook's first answer is left to the instructor and the rest are right."""
    results = []
    for slot in found.slots:
        first, *rest = slot.key.questions
        answers = [marking.Answer(first, False, "", awaits_instructor=True)]
        answers += [marking.Answer(question, True, "") for question in rest]
        versions = [marking.MarkedNotebook(item.notebook, answers) for item in slot.versions]
        results.append(returns.result(slot, versions, (entered or {}).get(slot)))
    return returns.write(folder, results, found)


def unzipped(source):
    with zipfile.ZipFile(source) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def canvas_reads(name):
    """The student's id and the attachment's, by the rules of `infer_comment_context_from_filename`."""
    words = [word for word in name.split("_") if word != "LATE"]
    assert not words[-1].startswith("link") and not name.startswith("._")
    ids = words[1:3] if words[0] == "anon" else [word for word in words if word.isdigit()][:2]
    return tuple(ids)


def moodle_reads(name):
    """The participant's number, by the rules of `importziplib.php`."""
    _, number, kind, plugin, file = name.split("_", 4)
    assert (kind, plugin, file) == ("assignsubmission", "file", "feedback.html")
    assert name[0] not in ".~"
    return int(number)


def test_canvas_gets_one_file_for_each_student_in_the_format_of_their_own(homework, tmp_path):
    files = {
        "ngzoë_LATE_101_7000_notes.pdf": b"%PDF",
        "ngzoë_LATE_101_7001_my_2_linkage.ipynb": own(homework, "101"),
        "ngzoë_LATE_101_7002_overhang.ipynb": own(homework, "101", "overhang"),
        "delacruzbo_102_7003_work.zip": zipped({"ledge.ipynb": own(homework, "102")}),
        "LATE_anon_x7Yz2_7004_ledge.ipynb": own(homework, "103"),
    }
    write_returns(sort(homework, tmp_path, files), tmp_path / "back")
    sent = unzipped(tmp_path / "back" / "feedback-for-canvas.zip")
    replies = {canvas_reads(name): content for name, content in sent.items()}
    assert set(replies) == {("101", "7001"), ("102", "7003"), ("x7Yz2", "7004")}
    notebook = nbformat.reads(replies["101", "7001"].decode(), 4)
    nbformat.validate(notebook)
    assert "Ng, Zoë" in notebook.cells[0].outputs[0].data["text/html"]
    assert b"de la Cruz" in unzipped(io.BytesIO(replies["102", "7003"]))["feedback.html"]


def test_moodle_gets_no_feedback_under_a_groups_number(homework, tmp_path):
    files = {
        "Zoë Ng_31_assignsubmission_file/ledge.ipynb": own(homework, "101"),
        "Bo de_la Cruz_32_assignsubmission_file_ledge.ipynb": own(homework, "102"),
        "Team A_33_assignsubmission_file_/ledge.ipynb": own(homework, "103"),
    }
    notes = write_returns(sort(homework, tmp_path, files), tmp_path / "back")
    sent = unzipped(tmp_path / "back" / "feedback-for-moodle.zip")
    pages = tmp_path / "back" / "feedback"
    replies = {moodle_reads(name): content.decode() for name, content in sent.items()}
    assert replies == {
        31: (pages / "101.html").read_text(encoding="utf-8"),
        32: (pages / "102.html").read_text(encoding="utf-8"),
    }
    assert "Li, Al (103)" in notes[-1]


def test_plain_folders_get_no_zip(homework, tmp_path):
    found = sort(homework, tmp_path, {"101/ledge.ipynb": own(homework, "101")})
    assert write_returns(found, tmp_path / "back") == []
    assert not list((tmp_path / "back").glob("*.zip"))


def rows(path):
    with path.open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def enter(path, changes, separator=","):
    """Change the first row of a gradebook."""
    table = rows(path)
    table[0] |= changes
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(table[0]), delimiter=separator)
        writer.writeheader()
        writer.writerows(table)


@pytest.fixture
def found(homework, tmp_path):
    files = {f"101/{name}.ipynb": own(homework, "101", name) for name in ("ledge", "overhang")}
    found = sort(homework, tmp_path, files)
    write_returns(found, tmp_path / "back")
    return found


def test_only_the_marks_that_were_left_are_taken_from_a_gradebook(found, tmp_path):
    book = tmp_path / "back" / "gradebook.csv"
    assert rows(book)[0]["total"] == rows(book)[0]["ledge 1"] == ""
    enter(book, {"ledge 1": "0,5", "overhang 1": "0", "ledge 2": "0"}, separator=";")
    write_returns(found, tmp_path / "final", by_hand.read(book, found.slots))
    others = sum(question.points for slot in found.slots[:2] for question in slot.key.questions[1:])
    assert float(rows(tmp_path / "final" / "gradebook.csv")[0]["total"]) == others + 0.5
    assert "exercise 2 is not used" in (tmp_path / "final" / "summary.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("changes", "words"),
    [({"ledge 1": text}, "a number from 0 to") for text in ("9", "-1", "nan", "good")]
    + [({"ID": "1"}, "nobody in the class")],
)
def test_a_faulty_entry_is_refused(found, tmp_path, changes, words):
    book = tmp_path / "back" / "gradebook.csv"
    enter(book, changes)
    with pytest.raises(InputError, match=words):
        by_hand.read(book, found.slots)


def set_quiz(folder, source, monkeypatch):
    monkeypatch.setattr(catalogue, "LOADED", {})
    (folder / "quiz.py").write_text(source, encoding="utf-8")
    return main(["assignment", "--seed", "3", "--out", str(folder), "--from", str(folder / "quiz.py")])


def test_a_function_cannot_be_set_without_a_review(tmp_path, monkeypatch, capsys):
    assert set_quiz(tmp_path, QUIZ.replace("return 2.5", "return lambda: 2.5"), monkeypatch)
    assert "needs a review" in capsys.readouterr().err


def test_an_answer_that_would_arrive_as_another_type_cannot_be_set(tmp_path, monkeypatch, capsys):
    source = QUIZ.replace("arm(10)", "arm[0]").replace("lambda d: 0.9 * d", "array('d', [9, 1])")
    assert set_quiz(tmp_path, source, monkeypatch)
    assert "cannot be marked" in capsys.readouterr().err


@pytest.mark.slow
@pytest.mark.parametrize(("factor", "total"), [(0.9, "3.5"), (1.0, "1.5")])
def test_a_function_is_marked_and_a_mark_is_entered(tmp_path, monkeypatch, factor, total):
    assert set_quiz(tmp_path, QUIZ, monkeypatch) == 0
    path = tmp_path / "student" / "homework.ipynb"
    notebook = nbformat.read(path, 4)
    notebook.cells[-1].source = f"answer_1 = lambda d: {factor} * d\nanswer_2 = object()"
    nbformat.write(notebook, path)
    book = tmp_path / "back" / "gradebook.csv"
    assert main(["grade", str(tmp_path), "--returns", str(book.parent)]) == 0
    assert rows(book)[0]["total"] == ""
    enter(book, {"homework 2": "1.5"})
    assert main(["grade", str(tmp_path), "--by-hand", str(book), "--returns", str(tmp_path / "final")]) == 0
    assert rows(tmp_path / "final" / "gradebook.csv")[0]["total"] == total
    assert f"{total} of 4" in (tmp_path / "final" / "feedback" / "student.html").read_text(encoding="utf-8")
