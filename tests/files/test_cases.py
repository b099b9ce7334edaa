import subprocess
import sys

import nbformat
import pytest

from bentlib import InputError, _paths
from bentlib.files import cases
from bentlib.members.table import KINDS

FIELDS = KINDS["overhang"].fields


@pytest.mark.parametrize(
    ("line", "value"),
    [
        ("As: 6 #11", "6 #11"),
        ("As: 6 #11 + 2 #8  # top bars", "6 #11 + 2 #8"),
        ("As: 6-#11, 2 #8", "6-#11, 2 #8"),
        ("As: 9.36  # 6 #11", "9.36"),
        ("As: 9.36 #6-#11", "9.36"),
        ('As: "6-#11" #2 layers', "6-#11"),
        ("bar: #11", "#11"),
        ("rho_v: 2 #5 @ 6", "2 #5 @ 6"),
        ("title: Bent #2, pier #A  # checked", "Bent #2, pier #A"),
        ("title: Bent # 2", "Bent # 2"),
        ("Vu: 300 #2 girder", "300"),
        ("a: 30  # 2.5 ft", "30"),
        ("a: 032", "032"),
    ],
)
def test_a_hash_is_a_comment_only_where_it_is_meant_as_one(line, value):
    assert cases.parse(f"{line}\r\n", "case", FIELDS)[line.partition(":")[0]] == value


@pytest.mark.parametrize("text", ["As: 6 # 11", "a: 2.5  # ft", "# All lengths in cm\na: 75"])
def test_a_comment_that_changes_a_value_is_refused(text):
    with pytest.raises(InputError, match="comment"):
        cases.parse(text, "case", FIELDS)


@pytest.mark.slow
@pytest.mark.parametrize("more", ["", "b: 15"], ids=["mended", "refused"])
def test_plain_papermill_gets_our_values_or_refuses(tmp_path, more):
    case = "format_version: 1\ntitle: Bent #2\nb: 30\nd: 33\na: 032\nfc: 4\nfy: 60\nAs: 6 #5\nVu: 100 # cut\n"
    (tmp_path / "case.yaml").write_text(case + more, encoding="utf-8")
    notebook = _paths.NOTEBOOKS / "sheets" / "overhang.ipynb"
    command = [sys.executable, "-m", "papermill", notebook, "out.ipynb", "-f", "case.yaml", "-p", "Vu", "120"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True)
    shown = str([cell.get("outputs") for cell in nbformat.read(tmp_path / "out.ipynb", 4).cells])
    assert bool(run.returncode) == bool(more)
    assert all(
        part in shown
        for part in (["twice"] if more else ["Bent #2", ">32 in", "1.86 in²", ">120 kip", "100 # cut"])
    )


def test_a_projects_or_a_jobs_number_is_no_comment():
    found = cases.parse("project: Bridge #4  # north\njob: #1207", "case", {})
    assert found == {"project": "Bridge #4", "job": "#1207", "notes": ["project: Bridge #4 # north"]}
