"""JupyterLite, in which a reader runs the notebooks with nothing installed."""

from pathlib import Path
from urllib.parse import quote

from bentlib import _paths

FOLDER = "lite"  # in the site
BUILT = Path(__file__).resolve().parents[1] / "_build" / FOLDER  # until the pages are built
NEEDS = "It needs the site to be served, and does not work from a folder on disk."


def is_built() -> bool:
    """Whether this build has JupyterLite. If it has not, no page may link to it."""
    return (BUILT / "index.html").exists()


def address(notebook: Path, heading: str = "") -> str:
    """Where a lesson or chapter runs, from the top of the site. `heading` is the text of one to open at."""
    folder = "notebooks/course" if (_paths.COURSE / notebook.name).exists() else "notebooks"
    fragment = "#" + quote(heading.replace(" ", "-")) if heading else ""
    return f"{FOLDER}/lab/index.html?path={folder}/{quote(notebook.name)}{fragment}"


def link_text() -> str:
    """The words of a link to `address`. Put NEEDS beside it."""
    return "Run in your browser"
