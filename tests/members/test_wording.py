"""Wording is never an identifier."""

import json
import subprocess
import sys

import pytest

from bentlib import _paths
from tests.members import reworded


@pytest.mark.slow
def test_with_every_title_note_and_description_altered_each_example_comes_to_the_same():
    command = [sys.executable, "-m", "tests.members.reworded", "--reword"]
    printed = subprocess.run(command, cwd=_paths.WORKBOOK, stdout=subprocess.PIPE, check=True).stdout
    altered, usual = json.loads(printed), reworded.outcomes()
    assert usual["an unfactored load"] == {"verdict": "refused"}
    for name in usual.keys() - {"an unfactored load"}:
        assert altered[name].pop("wording") != usual[name].pop("wording"), name
    assert altered == usual
