"""Read the calls of `exercises.check` and `is_correct` in a cell, without running it."""

import ast
import warnings
from functools import cache
from typing import NamedTuple

_CHECK_FUNCTIONS = ("check", "is_correct")


class CheckCall(NamedTuple):
    """One call of `check` or `is_correct`: the name of its exercise, and the seed of its numbers."""

    exercise: str
    seed: int | str


def _calls(code: str) -> list[ast.Call]:
    """Find every function call in some Python code. The list is empty if the code cannot be parsed."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of a student's code, such as an invalid escape
            tree = ast.parse(code)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return []
    return [node for node in ast.walk(tree) if isinstance(node, ast.Call)]


def _called_name(call: ast.Call) -> str:
    """Return the name of the function that is called, without its module. It is empty if the function has none."""
    match call.func:
        case ast.Attribute(attr=name) | ast.Name(id=name):
            return name
    return ""


def _as_check(call: ast.Call) -> CheckCall | None:
    """Read the exercise and the seed from a call of `check` or `is_correct`.

    This returns None for any other call, or if those two are not written out as constants.
    """
    if _called_name(call) not in _CHECK_FUNCTIONS or not call.args:
        return None
    keywords = {keyword.arg: keyword.value for keyword in call.keywords}
    try:
        exercise = ast.literal_eval(call.args[0])
        seed = ast.literal_eval(keywords["seed"])
        return CheckCall(exercise=str(exercise), seed=seed if isinstance(seed, str) else int(seed))
    except (KeyError, ValueError, TypeError, OverflowError):
        return None


@cache
def checks_in(source: str) -> frozenset[CheckCall]:
    """Find the calls of `check` and `is_correct` in a cell's source that name an exercise and a seed.

    They show which question the cell checks, and whose numbers it has. Each line is also read alone, since a cell may
    hold a magic or a syntax error, or be commented out.
    """
    uncommented_lines = [line.lstrip("# \t") for line in source.splitlines()]
    checks = set()
    for code in (source, *uncommented_lines):
        if "seed" not in code:  # this spares parsing most lines
            continue
        for call in _calls(code):
            check = _as_check(call)
            if check:
                checks.add(check)
    return frozenset(checks)
