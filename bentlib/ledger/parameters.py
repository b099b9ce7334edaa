"""A chapter's papermill parameters: their published values, and what is possible for each."""

import ast
import csv
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any

from IPython.core.getipython import get_ipython

from bentlib import _paths, units
from bentlib._errors import InputError, unknown

# papermill begins its cell of values with this line.
# A kernel is sent a cell's source and not its tags, so there is no other sign.
_PAPERMILLS_HEADING = "# Parameters\n"


@dataclass(frozen=True)
class Parameter:
    """One row of `data/parameters/CHAPTER.csv`. `allowed` is "LOW to HIGH", "a file", or choices parted by "|"."""

    name: str
    published: str
    unit: str
    allowed: str
    example: str
    meaning: str

    def read(self, value: Any) -> Any:
        """A user's value as a bare number in `unit`, a choice or a path. If it is not allowed, raise `InputError`."""
        if self.allowed == "a file":
            return self._read_file(value)
        if "|" in self.allowed:
            return self._read_choice(value)
        return self._read_number(value)

    def _read_file(self, value: Any) -> str:
        """The full path of the file that a user names, which must exist. It is empty if no file was named."""
        if not value:
            return ""
        if not Path(str(value)).is_file():
            raise InputError(f"{self.name} ({self.meaning}) must be a file, and {value!r} is not one.")
        return str(Path(value).resolve())

    def _read_choice(self, value: Any) -> str | bool:
        """The choice that a value names, in capitals or not. The choices True and False are given as booleans."""
        choices = {choice.lower(): choice for choice in self.allowed.split("|")}
        chosen = choices.get(str(value).lower())
        if chosen is None:
            raise InputError(f"{self.name} must be one of {', '.join(choices.values())}, not {value!r}.")
        if chosen in ("True", "False"):
            return chosen == "True"
        return chosen

    def _read_number(self, value: Any) -> float:
        """A user's number, or text with a unit, as a bare number in `unit`. It must be within the allowed range."""
        low, high = (float(end) for end in self.allowed.split(" to "))
        number = units.to_base(value, self.unit, self.name)
        is_number = isinstance(number, int | float) and not isinstance(number, bool)
        if not is_number or not low <= number <= high:
            span = f"{self.allowed} {self.unit}".strip()
            hint = " A bare number is in ksi: for psi, write '4500 psi'." if self.unit == "ksi" else ""
            raise InputError(f"{self.name} ({self.meaning}) must be from {span}, not {value!r}.{hint}")
        return float(number)


def declared(chapter: str) -> dict[str, Parameter]:
    """The chapter's parameters by name. In its file, the word STUDIES stands for a choice of any study."""
    with _paths.find(f"data/parameters/{chapter}.csv").open(encoding="utf-8-sig", newline="") as file:
        text = file.read()
    any_study = "|".join(_paths.studies())
    lines = text.replace("STUDIES", any_study).splitlines()
    return {row["name"]: Parameter(**row) for row in csv.DictReader(lines)}


def resolve(chapter: str, given: Mapping[str, Any]) -> dict[str, Any]:
    """Every parameter of the chapter as a checked value: the one given, or else the published one."""
    parameters = declared(chapter)
    for name in given:
        if name not in parameters:
            raise unknown("parameter", name, list(parameters))
    values = {}
    for name, parameter in parameters.items():
        values[name] = parameter.read(given.get(name, parameter.published))
    return values


def _cells_run_so_far() -> list[str]:
    """The source of each code cell that the running notebook has executed, in order. Elsewhere there are none."""
    shell = get_ipython()
    if shell is None:
        return []
    return shell.user_ns.get("In", [])


def _names_assigned(source: str) -> set[str]:
    """The variables that a notebook's cell assigns, which `refuse_misspelt` compares to catch a misspelt parameter.

    An assignment counts at any depth, even as a loop's variable or inside a function. A name from `import`, `def` or
    `class` does not, and a cell that is not plain Python gives none.
    """
    try:
        tree = ast.parse(source)
    except SyntaxError:
        return set()
    variables = [node for node in ast.walk(tree) if isinstance(node, ast.Name)]
    return {variable.id for variable in variables if isinstance(variable.ctx, ast.Store)}


def refuse_misspelt(names: list[str]) -> None:
    """Raise if papermill gave the running notebook, whose parameters are `names`, one that it does not declare.

    papermill only warns, and the notebook would then run without the value. It puts the values that it is given in
    a cell of its own, straight after the cell that declares them.
    """
    # We read IPython's history because papermill tells the kernel nothing else: among the notebook's variables,
    # a misspelt parameter looks just like one that the reader set on purpose.
    for previous_cell, cell in pairwise(_cells_run_so_far()):
        if not cell.startswith(_PAPERMILLS_HEADING):
            continue
        declared_names = _names_assigned(previous_cell)
        if declared_names.isdisjoint(names):  # the cell before is not this notebook's cell of parameters
            continue
        undeclared = _names_assigned(cell) - declared_names - set(names)
        for name in sorted(undeclared):
            if not name.startswith("PAPERMILL_"):  # papermill's own, such as PAPERMILL_OUTPUT_PATH
                raise unknown("parameter", name, names)
