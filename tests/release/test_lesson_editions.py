"""A copied lesson outlives a correction of the library, and today's lesson does not hide one."""

import nbformat
import pytest
from IPython.core.interactiveshell import InteractiveShell

from bentlib import _paths
from bentlib.course import _editions

EARLIER = "from bentlib import course; course.parameters('evidence')"
TODAYS = f"from bentlib import course; course.parameters('evidence', edition={_editions.CURRENT})"


@pytest.fixture
def shell(monkeypatch):
    shell = InteractiveShell()
    monkeypatch.setattr(_editions, "get_ipython", lambda: shell)
    return shell


@pytest.fixture
def notices(monkeypatch):
    shown = []
    monkeypatch.setattr(_editions, "display", lambda bundle, raw: shown.append(bundle["text/plain"]))
    return shown


def test_an_earlier_lesson_says_what_failed_and_runs_on(shell, notices):
    shell.run_cell(EARLIER)
    shell.run_cell(EARLIER)
    assert shell.run_cell("assert 1 < 2\nfor n in [3]:\n    assert n < 2\nreached = True").success
    (notice,) = notices
    assert shell.user_ns["reached"] and "bentlib init" in notice and notice.endswith("n < 2")
    assert isinstance(shell.run_cell("assert 1 / 0").error_in_exec, ZeroDivisionError)


def test_todays_lesson_fails_even_after_an_earlier_one(shell, notices):
    shell.run_cell(EARLIER)
    shell.run_cell(TODAYS)
    assert isinstance(shell.run_cell("assert 3 < 2").error_in_exec, AssertionError)
    assert not notices


@pytest.mark.parametrize(("lesson", "path"), _paths.chapters(_paths.COURSE).items())
def test_every_lesson_names_the_current_edition(lesson, path):
    source = "".join(cell.source for cell in nbformat.read(path, 4).cells)
    assert f'course.parameters("{lesson}", edition={_editions.CURRENT}' in source
