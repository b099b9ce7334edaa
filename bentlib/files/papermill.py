"""A case file that plain papermill was given, read as bentlib reads it.

papermill follows YAML 1.1, in which 032 is 26 and the bar size in `6 #5` is a comment. The notebook sees only the
result: papermill passes on neither the file's text nor its name, and 26 cannot be told from 032 afterwards. So the
only way to keep a wrong number from a verdict is to find the file on papermill's own command line, and read it again.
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


def _papermill_commands() -> list[tuple[list[str], str]]:
    """The command line and working folder of the papermill that started this kernel. Empty if none did."""
    # On Windows, a launcher stands between each Python and its parent.
    generations = 2 if os.name == "nt" else 1
    try:
        parents = psutil.Process().parents()[:generations]
        commands = [(parent.cmdline(), parent.cwd()) for parent in parents]
    except psutil.Error:
        return []
    return [(command, folder) for command, folder in commands if _is_papermill(command)]


def _is_papermill(command: list[str]) -> bool:
    """Whether a command begins as `papermill` or `python -m papermill` does."""
    return any(Path(word).stem == "papermill" for word in command[:3])


def _with_values_apart(command: list[str]) -> list[str]:
    """A command's words, with `-fcase.yaml` and `--parameters_file=case.yaml` each split into a flag and a value."""
    words: list[str] = []
    for word in command:
        flag_with_value = re.fullmatch(r"(-[fy])(.+)", word, re.DOTALL)
        if flag_with_value:
            words += flag_with_value.groups()
        elif word.startswith(("--parameters_file=", "--parameters_yaml=")):
            words += word.split("=", 1)
        else:
            words.append(word)
    return words


def _yaml_sources() -> Iterator[tuple[str, str]]:
    """The name and text of each piece of YAML given to the papermill command that runs this kernel, if one does."""
    for command, folder in _papermill_commands():
        words = _with_values_apart(command)
        changes_folder = any(word.startswith("--cwd") for word in words)
        for flag, value in pairwise(words):
            if flag in ("-y", "--parameters_yaml"):
                yield flag, value
            elif flag in ("-f", "--parameters_file"):
                if changes_folder and not Path(value).is_absolute():
                    raise InputError(
                        f"With --cwd, give {value} by its full path, so that bentlib can check it."
                    )
                yield value, read_text(Path(folder, value), cases.MOST_BYTES)


def reread(variables: Mapping[str, Any], fields: Fields) -> dict[str, Any]:
    """Read papermill's case files again, and return the values that should replace a notebook's `variables`.

    A variable is replaced only if it still holds what papermill read, so a later `-p` wins. The files' comments come
    back as "notes". The result is empty if papermill's command did not start this notebook.
    """
    mended: dict[str, Any] = {}
    notes: list[str] = []
    for source, text in _yaml_sources():
        our_reading = cases.parse(text, source, fields)
        papermill_reading = yaml.safe_load(text) or {}
        for name, value in papermill_reading.items():
            if variables.get(name) == value:
                mended[name] = our_reading[name]
        notes += cases.notes_of(our_reading)
    if notes:
        mended["notes"] = notes
    return mended
