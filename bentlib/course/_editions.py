"""The lessons' editions. A lesson names the one that it was written for, so that a copy outlives our corrections."""

import ast
from html import escape

from IPython.core.getipython import get_ipython
from IPython.display import display

CURRENT = 2

_FORGIVING = f"""
try:
    pass
except AssertionError:
    __import__("importlib").import_module("{__name__}").announce({{claim!r}})
"""


def announce(claim: str) -> None:
    """Tell the reader of a lesson from an earlier edition which of its assertions no longer holds."""
    text = (
        "This lesson was written for an earlier release of bentlib. The library has since been corrected, so the text "
        "around this cell may be out of date: `bentlib init` into a new folder gives today's lesson. "
        "This does not hold:"
    )
    html = f'<p class="tex2jax_ignore">{escape(text)} <code>{escape(claim)}</code></p>'
    display({"text/plain": f"{text} {claim}", "text/html": html}, raw=True)


class _Forgiving(ast.NodeTransformer):
    """Turns a failed `assert` into a notice."""

    def visit_Assert(self, node: ast.Assert) -> ast.stmt:
        (guarded,) = ast.parse(_FORGIVING.format(claim=ast.unparse(node.test))).body
        assert isinstance(guarded, ast.Try)
        for part in ast.walk(guarded):
            ast.copy_location(part, node)
        guarded.body = [node]
        return guarded


def follow(edition: int) -> None:
    """From its next cell on, let the running notebook pass a failed `assert` if its edition is an earlier one."""
    shell = get_ipython()
    if shell is None:
        return
    others = [each for each in shell.ast_transformers if not isinstance(each, _Forgiving)]
    shell.ast_transformers = [*others, _Forgiving()] if edition < CURRENT else others
