"""Write pieces of MyST Markdown."""

import re
from collections.abc import Iterable, Sequence


def plain(text: object) -> str:
    """Text that Markdown will leave as it is."""
    return re.sub(r"([\\`*_\[\]<>|$#&])", r"\\\1", " ".join(str(text).split()))


def directive(kind: str, argument: str = "", body: str = "", **options: str) -> str:
    """A directive, fenced with more backticks than anything inside it."""
    fence = "`" * max(3, *(len(run) + 1 for run in re.findall("`*", body)))
    if "`" in argument:
        fence = ":" * len(fence)
    settings = "".join(f":{name.rstrip('_')}: {value}\n" for name, value in options.items())
    return f"{fence}{{{kind}}} {argument}\n{settings}\n{body}\n{fence}"


def table(headings: Sequence[str], rows: Iterable[Sequence[str]], right: Sequence[bool] = ()) -> str:
    """A table of cells that are Markdown already."""
    rule = ["--:" if flag else ":--" for flag in right or [False] * len(headings)]
    return "\n".join(f"| {' | '.join(row)} |" for row in (headings, rule, *rows))
