"""A chapter's papermill parameters: their published values, and what is possible for each."""

import ast
import csv
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any

from bentlib import _paths, units
from bentlib._errors import InputError, unknown

# papermill writes this, not we. A kernel is sent a cell's source and not its tags, so there is no other sign.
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
        """A user's value as a bare number or one of the choices, or an error that says what is allowed."""
        if self.allowed == "a file":
            if value and not Path(str(value)).is_file():
                raise InputError(f"{self.name} ({self.meaning}) must be a file, and {value!r} is not one.")
            return str(Path(value).resolve()) if value else ""
        if "|" in self.allowed:
            choices = {choice.lower(): choice for choice in self.allowed.split("|")}
            if (chosen := choices.get(str(value).lower())) is None:
                raise InputError(f"{self.name} must be one of {', '.join(choices.values())}, not {value!r}.")
            return {"True": True, "False": False}.get(chosen, chosen)
        low, high = map(float, self.allowed.split(" to "))
        number = units.to_base(value, self.unit, self.name)
        if isinstance(number, bool) or not isinstance(number, int | float) or not low <= number <= high:
            span = f"{self.allowed} {self.unit}".strip()
            hint = " A bare number is in ksi: for psi, write '4500 psi'." if self.unit == "ksi" else ""
            raise InputError(f"{self.name} ({self.meaning}) must be from {span}, not {value!r}.{hint}")
        return float(number)


def declared(chapter: str) -> dict[str, Parameter]:
    """The chapter's parameters by name."""
    with _paths.find(f"data/parameters/{chapter}.csv").open(encoding="utf-8-sig", newline="") as file:
        lines = file.read().replace("STUDIES", "|".join(_paths.studies())).splitlines()
    return {row["name"]: Parameter(**row) for row in csv.DictReader(lines)}


def resolve(chapter: str, given: Mapping[str, Any]) -> dict[str, Any]:
    """Every parameter of the chapter as a checked value: the one given, or else the published one."""
    parameters = declared(chapter)
    for name in given.keys() - parameters.keys():
        raise unknown("parameter", name, list(parameters))
    return {name: p.read(given.get(name, p.published)) for name, p in parameters.items()}


def _assigned(source: str) -> set[str]:
    try:
        nodes = ast.walk(ast.parse(source))
    except SyntaxError:
        return set()
    return {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)}


def refuse_misspelt(names: list[str]) -> None:
    """Raise if papermill gave the running notebook, whose parameters are `names`, one that it does not declare.

    papermill only warns, and the notebook would then run without the value. It puts the values that it is given in
    a cell of its own, straight after the cell that declares them.
    """
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    sources = shell.user_ns.get("In", []) if shell else []
    for declaring, injected in pairwise(sources):
        if not injected.startswith(_PAPERMILLS_HEADING):
            continue
        own = _assigned(declaring)
        if own.isdisjoint(names):
            continue
        for name in sorted(_assigned(injected) - own - set(names)):
            if not name.startswith("PAPERMILL_"):
                raise unknown("parameter", name, names)
