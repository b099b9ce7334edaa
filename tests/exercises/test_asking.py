"""Questions on concepts, the setting that a problem's steps share, and retired exercises."""

import importlib

import nbformat
import pytest
from bs4 import BeautifulSoup

from bentlib import InputError, exercises
from bentlib.commands import main, page
from bentlib.exercises import catalogue, question
from bentlib.exercises.question import Question

QUIZ = """
from bentlib.exercises import exercise

STEP = {"part_of": "tie", "setting": "A load of @P kip stands 20 in out.", "givens": {"P": [300]}}

@exercise("Moment", "hand calculation", "Find the moment.", "", **STEP)
def moment(P):
    "Load times arm."
    return P * 20.0

@exercise("Tie", "hand calculation", "Find the tie, 25 in up.", "", **STEP)
def tie(P):
    "Moment over arm."
    return P * 20 / 25
"""
SETTING = "A load of 300 kip stands 20 in out."


@pytest.fixture
def quiz(tmp_path, monkeypatch):
    monkeypatch.setattr(catalogue, "LOADED", {})
    (tmp_path / "quiz.py").write_text(QUIZ, encoding="utf-8")
    return tmp_path / "quiz.py"


def shown_by(module, monkeypatch):
    shown = []
    monkeypatch.setattr(module, "display", lambda bundle, **_: shown.append(bundle))
    return shown


def homework(folder, *options):
    assert main(["assignment", "--seed", "1", "--out", str(folder), *map(str, options)]) == 0
    (path,) = (folder / "student").iterdir()
    return "\n".join(cell.source for cell in nbformat.read(path, 4).cells)


def test_a_question_hides_every_verdict_until_its_own_choice_is_opened(monkeypatch):
    shown = shown_by(question, monkeypatch)
    Question(
        "Where?", ("Top", "It hogs."), [("Bottom", "That sags."), ("Middle", "No arm.")]
    )._ipython_display_()
    html = BeautifulSoup(page.markdown(shown[0]["text/markdown"]), "html.parser")
    replies = {fold.summary.text[4:]: fold.p.extract().text for fold in html.select("details:not([open])")}
    assert replies == {"Top": "✓ Yes. It hogs.", "Bottom": "✗ No. That sags.", "Middle": "✗ No. No arm."}
    assert not html.script and not set("✓✗") & set(html.text + shown[0]["text/plain"])


def test_the_right_choice_has_no_usual_place():
    questions = [Question(f"Case {n}?", ("x", ""), [("y", ""), ("z", "")]) for n in range(30)]
    places = {label for each in questions for label, _ in each.choices() if label.endswith("x")}
    assert places == {"(a) x", "(b) x", "(c) x"}


def test_a_step_shows_its_setting_unless_it_follows_another_step(quiz, monkeypatch):
    exercises.load(quiz)
    shown = shown_by(exercises, monkeypatch)
    for name in ("start.tie", "quiz.tie", "quiz.tie", "start.tie", "quiz.moment", "quiz.tie"):
        exercises.ask(name)
    assert [SETTING in each["text/markdown"] for each in shown] == [False, True, True, False, True, False]


def test_homework_states_a_problem_once(quiz, tmp_path):
    text = homework(tmp_path / "out", "--from", quiz)
    assert text.count(SETTING) == 1
    assert text.index(SETTING) < text.index("Find the moment.") < text.index("Find the tie")


def test_a_setting_that_names_no_given_is_refused(quiz):
    quiz.write_text(QUIZ.replace("@P", "@Q"), encoding="utf-8")
    with pytest.raises(InputError, match="names no given"):
        exercises.load(quiz)


def test_a_retired_step_is_set_only_by_its_name(tmp_path, monkeypatch):
    module = importlib.import_module("bentlib.course.short_members.exercises")
    first, second, *_ = (each for each in module.EXERCISES if each.part_of)
    monkeypatch.setattr(module, "RETIRED", [*getattr(module, "RETIRED", []), second], raising=False)
    monkeypatch.setattr(module, "EXERCISES", [each for each in module.EXERCISES if each is not second])
    assert catalogue.every.__wrapped__()[second.name] is second
    assert f'"{second.name}"' not in homework(tmp_path / "a", "--lesson", 1)
    assert f'"{second.name}"' not in homework(tmp_path / "b", "--exercise", first.name)
    assert f'"{second.name}"' in homework(tmp_path / "c", "--exercise", second.name)
