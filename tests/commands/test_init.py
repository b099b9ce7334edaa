"""A copied workbook reads the data beside it. These tests use Browzin's chapter, which is the quickest to run."""

import json
import re
import shutil

import pytest
from papermill import PapermillExecutionError

from bentlib import data
from bentlib.commands import main
from bentlib.commands.execute import execute


@pytest.fixture
def copy(tmp_path):
    """A copy in which the steel area of Browzin's specimen C4 is printed as 0.35 in², not 0.33."""
    assert main(["init", str(tmp_path / "mine")]) == 0
    table = tmp_path / "mine" / "data" / "browzin" / "table1.csv"
    table.write_text(table.read_text(encoding="utf-8").replace(",3,0.33,", ",3,0.35,"), encoding="utf-8")
    return tmp_path / "mine"


@pytest.mark.parametrize(
    ("folder", "area"), [(".", 0.35), ("notebooks", 0.35), ("notebooks/sheets", 0.35), ("..", 0.33)]
)
def test_the_working_folder_decides_which_data_is_read(copy, monkeypatch, folder, area):
    monkeypatch.chdir(copy / folder)
    assert data.load("browzin/table1").As["C4"] == pytest.approx(area)


def test_an_edit_needs_no_restart_and_a_table_that_the_copy_lacks_is_borrowed(copy, monkeypatch):
    monkeypatch.chdir(copy)
    table = copy / "data" / "browzin" / "table1.csv"
    data.load("browzin/table1")
    table.write_text(table.read_text(encoding="utf-8").replace(",3,0.35,", ",3,0.37,"), encoding="utf-8")
    assert data.load("browzin/table1").As["C4"] == pytest.approx(0.37)
    table.unlink()
    assert data.load("browzin/table1").As["C4"] == pytest.approx(0.33)


@pytest.mark.slow
def test_a_current_chapter_fails_on_a_moved_row_and_an_earlier_one_says_so(copy):
    path = copy / "notebooks" / "01_browzin.ipynb"
    with pytest.raises(PapermillExecutionError, match="browzin/table1:C4:As"):
        execute(path, path.with_name("out.ipynb"), {})
    text = path.read_text(encoding="utf-8")
    path.write_text(re.sub(r"edition=\d+, ", "", text), encoding="utf-8")
    shown = json.dumps([cell.get("outputs") for cell in execute(path, path.with_name("out.ipynb"), {}).cells])
    assert "was printed 0.33" in shown and "is now printed 0.35" in shown


@pytest.mark.slow
def test_a_notebook_alone_and_the_command_use_the_installed_data(copy, monkeypatch):
    alone = shutil.copyfile(copy / "notebooks" / "01_browzin.ipynb", copy.parent / "alone.ipynb")
    assert "printed values:" in json.dumps(execute(alone, alone, {}).cells)
    monkeypatch.chdir(copy)
    assert main(["reproduce", "browzin"]) == 0
