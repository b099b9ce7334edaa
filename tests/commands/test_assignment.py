import re
import subprocess
import sys
import zipfile
from pathlib import Path

import nbformat
import pytest

from bentlib.commands import main
from bentlib.commands.homework import roster
from bentlib.exercises import catalogue


def write(out, seed=1, *more):
    return main(["assignment", "--seed", str(seed), "--out", str(out), *map(str, more)])


def contents(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in sorted(folder.rglob("*.ipynb"))}


def questions(path):
    return [cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "markdown"]


def test_the_numbers_follow_the_seed(tmp_path):
    for name, seed in (("a", 1), ("b", 1), ("c", 2)):
        assert write(tmp_path / name, seed) == 0
    assert contents(tmp_path / "a") == contents(tmp_path / "b")
    for path in (tmp_path / "a" / "student").iterdir():
        assert questions(path) != questions(tmp_path / "c" / "student" / path.name)


def test_student_notebooks_hold_no_solution(tmp_path):
    write(tmp_path)
    cells = [cell for path in (tmp_path / "student").iterdir() for cell in nbformat.read(path, 4).cells]
    assert not any(cell.get("outputs") for cell in cells)
    text = "\n".join(cell.source for cell in cells)
    assert text.count("= None") == 42
    for each in catalogue.every().values():
        assert each.code(each.varied(1)).rpartition("answer = ")[2] + "\n" not in text
        assert each.solve.__doc__[:40] not in text


def test_a_students_work_is_never_overwritten(tmp_path, capsys):
    write(tmp_path)
    assert write(tmp_path) == 0  # the same files again change nothing
    (tmp_path / "student" / "wood.ipynb").write_text("my work", encoding="utf-8")
    (tmp_path / "key" / "browzin.ipynb").unlink()
    before = contents(tmp_path)
    assert write(tmp_path) == 2
    assert "somebody's work" in capsys.readouterr().err
    assert contents(tmp_path) == before


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Zoë Ng\n\n../bo\n", "utf-8"),
        ("Zoë Ng\r\n../bo\r\n", "utf-16"),
        ("CE 331\nEmail;ID\nz@x;Zoë Ng\n;\nb@x;../bo\n", "cp1252"),
    ],
)
def test_a_class_list_gives_each_student_a_set(tmp_path, text, encoding):
    (tmp_path / "class.csv").write_bytes(text.encode(encoding))
    assert write(tmp_path / "out", 1, "--class-list", tmp_path / "class.csv") == 0
    folders = sorted((tmp_path / "out" / "student").iterdir())
    assert [folder.name for folder in folders] == ["Zoë_Ng", "bo"]
    assert questions(folders[0] / "wood.ipynb") != questions(folders[1] / "wood.ipynb")


@pytest.mark.parametrize(
    ("text", "message"), [("Al\nal", "share the folder"), ("", "no students"), ("a;b", "table")]
)
def test_a_bad_class_list_is_refused(tmp_path, capsys, text, message):
    (tmp_path / "class.txt").write_text(text, encoding="utf-8")
    assert write(tmp_path / "out", 1, "--class-list", tmp_path / "class.txt") == 2
    assert message in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


def asked(path):
    return re.findall(r'check\("([\w.]+)"', "".join(cell.source for cell in nbformat.read(path, 4).cells))


def test_the_usual_homework_is_the_first_releases(tmp_path):
    write(tmp_path / "now")
    with zipfile.ZipFile(Path(__file__).parents[1] / "release" / "v1" / "stored.zip") as archive:
        archive.extractall(tmp_path)
    for path in (tmp_path / "homework" / "student").iterdir():
        assert asked(tmp_path / "now" / "student" / path.name) == asked(path)


def test_homework_by_lesson_or_by_exercise(tmp_path):
    step = next(each for each in catalogue.of_lesson("joint").values() if each.part_of)
    assert write(tmp_path, 1, "--lesson", "2", "--lesson", "ledge", "--exercise", step.name) == 0
    found = {path.stem: asked(path) for path in (tmp_path / "student").iterdir()}
    assert found.keys() == {"overhang", "ledge", "homework"}
    assert found["overhang"] == list(catalogue.of_lesson("overhang"))
    assert len(found["homework"]) > 1 and {catalogue.find(name).part_of for name in found["homework"]} == {
        step.part_of
    }


def test_a_late_arrival_joins_the_class(tmp_path):
    for text in ("id,name\n1,Al Bo", "username,name\n2,Cy Do"):
        (tmp_path / "class.csv").write_text(text, encoding="utf-8")
        assert write(tmp_path / "out", 1, "--class-list", tmp_path / "class.csv", "--lesson", "1") == 0
    assert roster.stored(tmp_path / "out" / "key", ["1", "2"]) == [
        ("1", "Al Bo", {"id": "1", "username": ""}),
        ("2", "Cy Do", {"id": "", "username": "2"}),
    ]


def test_own_exercises_leave_no_answer_with_the_student(tmp_path, quiz):
    assert write(tmp_path / "out", 987654, "--from", quiz, "--no-checks") == 0
    ((name, content),) = contents(tmp_path / "out" / "student").items()
    assert name == "homework.ipynb" and b"987654" not in content and b"exercises" not in content
    fresh = [sys.executable, "-c", "from bentlib import exercises; exercises.solution('quiz.tie_force')"]
    assert (
        b"quiz.tie_force"
        in subprocess.run(fresh, capture_output=True, cwd=tmp_path / "out" / "student").stderr
    )


def test_our_exercises_are_not_set_as_if_they_were_secret(tmp_path, capsys):
    assert write(tmp_path, 1, "--no-checks") == 2
    assert "holds the solutions" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("@P kip", "@Q kip", "names no given"),
        ("return P", "return Q", "line 1[0-9]: NameError"),
        ("hand calculation", "sum", "its kind must be"),
        ("def tie_force(P, a):", "def tie_force(P, a)", "SyntaxError"),
    ],
)
def test_a_fault_in_own_exercises_is_named(tmp_path, capsys, quiz, old, new, message):
    quiz.write_text(quiz.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    assert write(tmp_path / "out", 1, "--from", quiz) == 2
    assert re.search(message, capsys.readouterr().err) and not (tmp_path / "out").exists()


def test_the_steps_of_a_problem_must_share_their_numbers(tmp_path, capsys, quiz):
    first = quiz.read_text(encoding="utf-8").replace("unit=", 'part_of="tie", unit=')
    quiz.write_text(first + first.replace("tie_force", "again").replace("300, ", ""), encoding="utf-8")
    assert write(tmp_path / "out", 1, "--from", quiz) == 2
    assert "its values of P must be those of quiz.again" in capsys.readouterr().err
