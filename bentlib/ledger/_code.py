"""The source code of a check, for a reader who wants to see what it did."""

import ast
import inspect
import textwrap
from collections.abc import Callable
from typing import Any


def _source_of(function: Callable[..., Any]) -> str:
    """A function's source without its decorators. It is empty if the source cannot be found."""
    try:
        source = textwrap.dedent(inspect.getsource(function))
        definition = ast.parse(source).body[0]
    except (OSError, SyntaxError):
        # It was not read from a file or a notebook, or it is a lambda inside a longer statement.
        return ""
    def_line = definition.lineno - 1  # which follows the decorators
    return "\n".join(source.splitlines()[def_line:])


def _names_in(source: str) -> list[str]:
    """The name of each variable and function that some Python source mentions."""
    return [node.id for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Name)]


def code_of(check: Callable[..., Any]) -> str:
    """A check's source, followed by that of each function of its own notebook that it names, directly or not.

    A row shows this where its equations do not tell the whole working.
    """
    functions = [check]
    sources = []
    for function in functions:  # the list grows as we go
        source = _source_of(function)
        if source:
            sources.append(source)
        for name in _names_in(source):
            mentioned = check.__globals__.get(name)
            is_of_the_notebook = inspect.isfunction(mentioned) and mentioned.__module__ == check.__module__
            if is_of_the_notebook and mentioned not in functions:
                functions.append(check.__globals__[name])
    return "\n\n".join(sources)
