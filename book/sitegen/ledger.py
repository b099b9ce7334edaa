"""The site's views of the ledger, and its downloads."""

import re
from html import escape

from bentlib import _paths, _printed, _rows
from bentlib._html import unit_text
from sitegen import myst


def counts(rows: list[_rows.Row]) -> str:
    """Verdict counts by study."""
    body = [[name.title(), *map(str, numbers)] for name, numbers in _rows.counts(rows).items()]
    return myst.table(["study", *_rows.VERDICTS, "total"], body, [False] + [True] * 5)


def _select(name: str, choices: tuple[str, ...]) -> str:
    options = "".join(f"<option>{choice}</option>" for choice in choices)
    return f'<label>{name} <select name="{name}"><option value="">all</option>{options}</select></label>'


def search(rows: list[_rows.Row]) -> str:
    """Every row, under the controls that filter them."""
    pages = {chapter: path.stem for chapter, path in _paths.chapters().items()}
    body = "\n".join(
        f'<tr data-study="{row.study}" data-verdict="{row.verdict}"><td>'
        f'<a href="../{pages[row.chapter]}.html#{myst.check_anchor(row.check)}">{escape(row.item)}</a>'
        f"<small>{row.study.title()}, {escape(row.where)}. {escape(row.note)}</small></td>"
        f"<td>{row.printed}</td><td>{row.computed}</td><td>{escape(unit_text(row.unit))}</td><td>{row.verdict}</td></tr>"
        for row in rows
    )
    head = "".join(f"<th>{heading}</th>" for heading in ("item", "printed", "computed", "unit", "verdict"))
    html = (
        f'<div id="ledger-search" class="tex2jax_ignore"><div class="filters">{_select("study", _paths.STUDIES)}'
        f'{_select("verdict", _rows.VERDICTS)}<label>search <input type="search" name="words"></label></div>'
        f'<p role="status">{len(rows)} rows</p><div class="bent-table" style="overflow-x:auto" tabindex="0">'
        f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div></div>"
    )
    return myst.directive("raw", "html", html)


def downloads() -> str:
    """A link to each notebook and each table."""
    notebooks = [f"- {{download}}`{p.name} <../files/{p.name}>`" for p in _paths.chapters().values()]
    parts = ["## Notebooks", "\n".join(notebooks)]
    for study in _paths.STUDIES:
        about = {name: _printed.read(name).about for name in _printed.names() if name.startswith(study)}
        rows = [
            [f"{{download}}`{name.partition('/')[2]} <../files/data/{name}.csv>`", myst.plain(facts["title"])]
            for name, facts in sorted(about.items(), key=lambda item: re.sub(r"_(\d)$", r"_0\1", item[0]))
        ]
        parts += [f"## {study.title()}'s data", myst.table(["CSV file", "holds"], rows)]
    return "\n\n".join(parts)
