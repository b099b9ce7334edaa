"""A case file that plain papermill was given, read as bentlib reads it.

papermill follows YAML 1.1, in which 032 is 26 and the bar size in `6 #5` is a comment. The notebook sees only the
result, so we look for the file on papermill's own command line.
"""

import os
import re
from collections.abc import Iterator, Mapping
from itertools import pairwise
from pathlib import Path
from typing import Any

import psutil
import yaml

from bentlib._errors import InputError
from bentlib.files import cases
from bentlib.files.fields import Fields
from bentlib.files.text import read_text


def _texts() -> Iterator[tuple[str, str]]:
    """The name and text of each piece of YAML given to the papermill command that runs this kernel, if one does."""
    try:
        # On Windows, a launcher stands between each Python and its parent.
        parents = [
            (each.cmdline(), each.cwd()) for each in psutil.Process().parents()[: 2 if os.name == "nt" else 1]
        ]
    except psutil.Error:
        return
    for command, folder in parents:
        if not any(Path(word).stem == "papermill" for word in command[:3]):
            continue
        words = [
            part for word in command for part in re.split(r"(?<=^-[fy])(?=.)|(?<=_file)=|(?<=_yaml)=", word)
        ]
        for flag, value in pairwise(words):
            if flag in ("-y", "--parameters_yaml"):
                yield flag, value
            elif flag in ("-f", "--parameters_file"):
                if any(word.startswith("--cwd") for word in words) and not Path(value).is_absolute():
                    raise InputError(
                        f"With --cwd, give {value} by its full path, so that bentlib can check it."
                    )
                yield value, read_text(Path(folder, value), cases.MOST_BYTES)


def reread(variables: Mapping[str, Any], fields: Fields) -> dict[str, Any]:
    """Our reading of each of a notebook's variables that holds papermill's reading of a case file, and its notes."""
    mended: dict[str, Any] = {}
    notes: list[str] = []
    for source, text in _texts():
        ours, theirs = cases.parse(text, source, fields), yaml.safe_load(text) or {}
        mended |= {name: ours[name] for name, value in theirs.items() if variables.get(name) == value}
        notes += cases.notes_of(ours)
    return mended | ({"notes": notes} if notes else {})
