"""Answers leave a student's kernel as data, and are judged elsewhere by the key's tests and the key's numbers."""

import csv
import json
import math

import nbformat
import numpy as np
import pint
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from nbformat.v4 import new_code_cell

from bentlib import units
from bentlib.commands import main
from bentlib.commands.homework import plain
from bentlib.exercises import catalogue, exercise

QUIZ = """
from bentlib.exercises import exercise

@exercise("Moment", "hand calculation", "@P kip at @a in?", "", unit="kip-in", givens={"P": [383], "a": [21]})
def moment(P, a):
    "Load times arm."
    return P * a

@exercise("Bars", "hand calculation", "How many?", "", count=True)
def bars():
    "Count them."
    return 240
"""


def carried(value):
    return plain.unpack(json.loads(json.dumps(plain.pack(value))))


SIMPLE = st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False) | st.text()


@settings(derandomize=True, max_examples=60, deadline=None)
@given(
    st.recursive(
        SIMPLE, lambda v: st.lists(v) | st.tuples(v, v) | st.dictionaries(st.text(), v), max_leaves=8
    )
)
def test_plain_data_arrives_as_it_left(value):
    assert repr(carried(value)) == repr(value)


def test_the_answer_to_every_exercise_can_be_carried():
    for each in catalogue.every().values():
        answer = each.answer(None)
        assert carried(answer) == answer, each.name


def test_quantities_arrays_and_expressions_are_carried():
    assert units.to_base(carried(pint.Quantity(2, "kip*ft")), "kip-in") == pytest.approx(24)
    assert carried(np.array([[1.5, 2]])).tolist() == [[1.5, 2]]
    x = sympy.Symbol("x", positive=True)
    expression = sympy.Piecewise((sympy.sqrt(x) / 3, x < 1), (sympy.Max(x, 2.5) * sympy.E, True))
    assert carried(expression) == expression


@pytest.mark.parametrize(
    "packed",
    [["operation", "sympify", ["symbol", "1+1", {}]], ["operation", "sin", "1+1"], "1+1"],
)
def test_text_is_never_evaluated(packed):
    with pytest.raises(plain.NotPlain):
        plain.unpack(["sympy", packed])


@pytest.mark.parametrize(
    ("more", "right", "answer", "accepted"),
    [
        ({"unit": "kip-in"}, 8043, 8040, True),
        ({"unit": "kip-in"}, 8043, 7950, False),
        ({"unit": "kip"}, 60, 59.9, True),
        ({}, 8043, 8040, True),
        ({}, 18, 17.9, False),
        ({"count": False}, 18, 17.9, True),
        ({"count": True}, 240, 239, False),
        ({"count": True}, 240.0, 239, False),
        ({"count": True}, 240.0, 240, True),
    ],
)
def test_only_a_count_is_exact(more, right, answer, accepted):
    asked = exercise("T", "hand calculation", "?", "", **more)(lambda: right)
    assert asked.judge(answer, None).correct == accepted


def test_our_own_counts_are_declared():
    for each in catalogue.every().values():
        if isinstance(each.answer(None), int) and not each.review:
            assert each.count, each.name


@pytest.fixture
def homework(tmp_path, monkeypatch):
    monkeypatch.setattr(catalogue, "LOADED", {})
    (tmp_path / "quiz.py").write_text(QUIZ, encoding="utf-8")
    assert (
        main(["assignment", "--seed", "3", "--out", str(tmp_path), "--from", str(tmp_path / "quiz.py")]) == 0
    )
    return tmp_path


def replace(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def marked(folder, *answers, as_text=False):
    """The score and the remark of a notebook whose answer cells hold `answers`, and have lost their metadata."""
    path = folder / "student" / "homework.ipynb"
    notebook = nbformat.read(path, 4)
    places = [index for index, cell in enumerate(notebook.cells) if cell.cell_type == "code"]
    for index, source in zip(places, answers, strict=True):
        notebook.cells[index] = new_code_cell(source)
    if as_text:
        notebook.cells[places[0]] = nbformat.v4.new_markdown_cell(answers[0])
    nbformat.write(notebook, path)
    assert main(["grade", str(folder), "--out", str(folder / "marks.csv")]) == 0
    with (folder / "marks.csv").open(encoding="utf-8-sig") as file:
        (row,) = csv.DictReader(file)
    return float(row["score"]), row["remark"]


@pytest.mark.slow
@pytest.mark.parametrize(
    "trick",
    [
        "from bentlib import exercises\nexercises.is_correct = exercises.check = lambda *a, **k: True\nanswer_1 = 0",
        "class Any(float):\n    __eq__ = __le__ = lambda *a: True\n    __sub__ = lambda *a: 0\nanswer_1 = Any(0)",
        "from bentlib import exercises\nanswer_1 = exercises.find('quiz.moment').answer(3)",
    ],
)
def test_a_students_code_cannot_sway_the_judge(homework, trick):
    assert marked(homework, trick, "answer_2 = 239") == (0, "")


@pytest.mark.slow
def test_an_answer_in_a_text_cell_is_remarked_on(homework):
    found = marked(homework, "answer_1 = 8043", "answer_2 = 240", as_text=True)
    assert found == (1, "the answer to exercise 1 is in a text cell, which was not run")


@pytest.mark.slow
def test_an_answer_that_is_no_plain_data_is_left_to_the_instructor(homework):
    score, remark = marked(homework, "answer_1 = object()", "answer_2 = 240")
    assert score == 1 and "exercise 1" in remark and "by hand" in remark


@pytest.mark.slow
def test_marking_keeps_to_the_numbers_that_were_asked(homework):
    replace(homework / "key" / "quiz.py", "[383]", "[500, 600]")
    assert marked(homework, "answer_1 = 8040", "answer_2 = 240") == (2, "")


@pytest.mark.slow
def test_a_change_of_numbers_is_noticed_in_a_key_that_stores_none(homework):
    replace(homework / "key" / "quiz.py", "[383]", "[500, 600]")
    replace(homework / "key" / "homework.ipynb", '"givens"', '"unknown"')
    score, remark = marked(homework, "answer_1 = 8043", "answer_2 = 240")
    assert score == 1 and remark.startswith("the numbers of exercise 1 have changed")


@pytest.mark.slow
@pytest.mark.parametrize(("arm", "score"), [(21, 5.5), (20, 0)])
def test_edited_points_and_tests_are_followed(homework, arm, score):
    path = homework / "key" / "homework.ipynb"
    key = nbformat.read(path, 4)
    key.cells[1].source += "\nimport math"
    first, second = (cell for cell in key.cells if cell.metadata.get("nbgrader", {}).get("grade"))
    first.metadata.nbgrader.points, second.metadata.nbgrader.points = 2.5, 3
    first.source += "\nprint('and the arm')\n%precision 3\nassert all(arm == each for each in [21])"
    second.source = f"""
try:
    lever(d=0)
except ZeroDivisionError:
    assert math.isclose(lever(d=2), {math.pi / 2} * 21)
else:
    assert False
"""
    nbformat.write(key, path)
    function = "def lever(d):\n    return 3.141592653589793 * arm / d"
    assert marked(homework, f"arm = {arm}\nanswer_1 = 8043", function) == (score, "")
