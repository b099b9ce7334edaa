"""The links under a page's title: to JupyterLite if it is built, and to a named repository and its Binder."""

import argparse
import re
from html import escape
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from bentlib import _paths
from sitegen import lite, myst

_NAME = re.compile(r"([\w-]+/[\w.-]+)(?:@([\w./-]+))?", re.ASCII)


class Repository(NamedTuple):
    """A repository on GitHub, and its branch, tag or commit."""

    name: str
    revision: str

    def source(self, file: Path) -> str:
        return f"https://github.com/{self.name}/blob/{self.revision}/{_from_the_top(file)}"

    def binder(self, file: Path) -> str:
        revision = quote(self.revision, safe="")
        return f"https://mybinder.org/v2/gh/{self.name}/{revision}?urlpath=lab/tree/{_from_the_top(file)}"


def repository(text: str) -> Repository | None:
    """Read the option that names a repository. Empty text names none."""
    if not text:
        return None
    match = _NAME.fullmatch(text)
    if not match:
        raise argparse.ArgumentTypeError(f"{text!r} is not OWNER/NAME or OWNER/NAME@REVISION, as on GitHub")
    return Repository(match[1].removesuffix(".git"), match[2] or "HEAD")


def _from_the_top(file: Path) -> str:
    return quote(file.relative_to(_paths.WORKBOOK).as_posix())


def _link(address: str, text: str) -> str:
    return f'<a href="{escape(address)}">{escape(text)}</a>'


def to_lite(notebook: Path, up: str, cell_id: str = "") -> str:
    """A link to the running notebook, or nothing without JupyterLite. `up` leads to the top of the site."""
    if not lite.is_built():
        return ""
    link = _link(up + lite.address(notebook, cell_id), lite.link_text())
    return f'<span class="bent-door">{link}</span>'


def _true_source(page: Path) -> Path:
    """The file that a page is made from. `page` is its path in the site."""
    notebook = _paths.NOTEBOOKS / page
    for file in (notebook.with_suffix(".ipynb"), notebook, _paths.WORKBOOK / "book" / page):
        if file.is_file():
            return file
    raise SystemExit(f"The page {page} has no source to link to.")


def _doors(page: Path, named: Repository | None) -> list[str]:
    source, up, links = _true_source(page), "../" * len(page.parent.parts), []
    is_notebook = source.suffix == ".ipynb"
    if is_notebook and lite.is_built():
        links.append(to_lite(source, up))
    if named:
        first_lesson = next(iter(_paths.chapters(_paths.COURSE).values()))
        if is_notebook:
            links.append(_link(named.binder(source), "Open in Binder"))
        else:
            links.append(_link(named.binder(first_lesson), "Open the course in Binder"))
        links.append(_link(named.source(source), "Source on GitHub"))
    return links


def add(folder: Path, named: Repository | None) -> None:
    """Put the links under the title of each page that is staged in `folder`."""
    for page in [*folder.glob("*.md"), *folder.glob("course/*.md"), *folder.glob("manual/*.md")]:
        if links := _doors(page.relative_to(folder), named):
            block = myst.directive("raw", "html", f'<p class="bent-doors">{" ".join(links)}</p>')
            title, _, rest = page.read_text(encoding="utf-8").partition("\n")
            if not title.startswith("# "):
                raise SystemExit(f"{page.name} must begin with its title.")
            page.write_text(f"{title}\n\n{block}\n\n{rest}", encoding="utf-8")
