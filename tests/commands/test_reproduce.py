"""The commands, run as a user runs them. The runs that must fail use a copy of the workbook."""

import csv
import os
import shutil
import subprocess
import sys
import zipfile

import pytest

from bentlib import _paths
from bentlib.commands import main
from bentlib.ledger import printed
from bentlib.ledger.rows import COLUMNS

# An ASCII locale, with Python's own ways round it turned off.
ASCII = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}


def python(*arguments, cwd, **environment):
    command = [sys.executable, *arguments]
    return subprocess.run(command, cwd=cwd, env=os.environ | environment, capture_output=True, text=True)


@pytest.fixture
def copy(tmp_path):
    for part in ("bentlib", "data", "notebooks"):
        shutil.copytree(_paths.WORKBOOK / part, tmp_path / part)
    return tmp_path


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def failure(folder, study):
    run = python("-m", "bentlib", "reproduce", study, cwd=folder, PYTHONPATH=str(folder))
    assert run.returncode == 1, run.stdout + run.stderr
    assert "Traceback" not in run.stderr
    assert not (folder / "build" / "ledger.csv").exists()
    return run.stderr


@pytest.mark.slow
def test_a_changed_coefficient_fails_and_names_notebook_cell_and_row(copy):
    edit(copy / "bentlib" / "browzin.py", "1.36", "1.38")
    message = failure(copy, "browzin")
    assert "01_browzin.ipynb, cell In [" in message
    assert "browzin/" in message


@pytest.mark.slow
def test_a_changed_printed_value_fails(copy):
    edit(copy / "data" / "browzin" / "table1.csv", ",3,0.33,", ",3,0.35,")
    assert "browzin/table1:C4:As " in failure(copy, "browzin")


@pytest.mark.slow
def test_a_printed_value_that_nothing_checks_fails(copy):
    with (copy / "data" / "browzin" / "text.csv").open("a", encoding="utf-8") as file:
        file.write("extra,Conclusion,a new number,1.0,,derived,\n")
    assert "nothing checks:\n  browzin/text:extra" in failure(copy, "browzin")


@pytest.mark.slow
def test_a_value_given_to_no_chapter_fails(copy):
    edit(copy / "data" / "browzin" / "table3.csv", "chapter: browzin", "chapter: nobody")
    assert "nothing checks:\n  browzin/table3" in failure(copy, "browzin")


@pytest.mark.slow
def test_nbval_notices_a_stale_output(copy):
    edit(copy / "notebooks" / "00_start.ipynb", "the tie carries 0.81", "the tie carries 0.82")
    run = python("-m", "pytest", "--nbval", "--nbval-current-env", "notebooks/00_start.ipynb", cwd=copy)
    assert "1 failed" in run.stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["fergusson"], "Did you mean 'ferguson'"),
        (["-p", "sheer_span", "30"], "Did you mean 'shear_span'"),
        (["-p", "shear_span", "-30"], "must be from 8 to 90 in"),
        (["-p", "shear_span", "nan"], "expected a number"),
        (["-p", "shear_span", "3 kN"], "cannot be converted"),
        (["browzin", "-p", "shear_span", "30"], "Unknown parameter"),
    ],
)
def test_bad_usage_is_refused_before_anything_runs(tmp_path, capsys, arguments, message):
    assert main(["reproduce", *arguments, "--out", str(tmp_path / "out")]) == 2
    assert message in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


def test_neither_command_overwrites_a_users_notebook(tmp_path, capsys):
    assert main(["init", str(tmp_path)]) == 0
    mine = tmp_path / "notebooks" / "01_browzin.ipynb"
    edit(mine, "Browzin", "My notes")
    before = mine.read_bytes()
    assert main(["init", str(tmp_path)]) == 0
    assert main(["reproduce", "--out", str(mine.parent)]) == 2
    assert "not the result of an earlier run" in capsys.readouterr().err
    assert mine.read_bytes() == before


@pytest.mark.slow
def test_the_wheel_works_outside_the_checkout_in_an_ascii_locale(tmp_path):
    build = python("-m", "hatchling", "build", "-t", "wheel", "-d", str(tmp_path), cwd=_paths.WORKBOOK)
    assert build.returncode == 0, build.stderr
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(tmp_path / "site")
    options = {"cwd": tmp_path, "PYTHONPATH": str(tmp_path / "site"), **ASCII}
    assert "_workbook" in python("-c", "from bentlib._paths import DATA; print(DATA)", **options).stdout
    assert python("-m", "bentlib", "init", "mine", **options).returncode == 0
    assert (tmp_path / "mine" / "data" / "ferguson" / "table2.csv").exists()

    run = python("-m", "bentlib", "reproduce", "browzin", **options)
    assert run.returncode == 0, run.stderr
    with (tmp_path / "build" / "ledger.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    assert tuple(rows[0]) == COLUMNS
    assert len(rows) == len(printed.derived_in(["browzin"]))
    for_excel = (tmp_path / "build" / "ledger-for-excel.csv").read_bytes()
    assert for_excel == b"\xef\xbb\xbf" + (tmp_path / "build" / "ledger.csv").read_bytes()
    assert "ρ" in (tmp_path / "build" / "01_browzin.html").read_text(encoding="utf-8")


def test_help_loads_nothing_heavy(tmp_path):
    run = python("-X", "importtime", "-m", "bentlib", "--help", cwd=tmp_path)
    assert "reproduce" in run.stdout
    assert not [name for name in ("sympy", "matplotlib", "numpy", "pandas", "pint") if name in run.stderr]
