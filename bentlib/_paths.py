"""Where the workbook's files are: as installed (or in a checkout), and in a copy that `bentlib init` made."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from bentlib._errors import unknown

_PACKAGE = Path(__file__).resolve().parent
WORKBOOK = _PACKAGE / "_workbook" if (_PACKAGE / "_workbook").is_dir() else _PACKAGE.parent
DATA = WORKBOOK / "data"
NOTEBOOKS = WORKBOOK / "notebooks"
COURSE = NOTEBOOKS / "course"
GLOSSARY = COURSE / "glossary.md"
_BESIDE_STUDIES = ("differences", "parameters")
_PIN = "BENTLIB_INSTALLED_DATA"  # in the environment, so that it reaches the kernels that a command starts


def workbook() -> Path:
    """The copy of the workbook that holds the working folder, or else the installed one."""
    here = Path.cwd()
    for root in () if _PIN in os.environ else (here, *here.parents):
        if all(os.path.isdir(root / "data" / name) for name in _BESIDE_STUDIES):
            return root
    return WORKBOOK


@contextmanager
def installed_only() -> Iterator[None]:
    """Pass over any copy. The commands run the installed notebooks, so they need the installed data."""
    os.environ[_PIN] = "1"
    try:
        yield
    finally:
        os.environ.pop(_PIN, None)


def find(name: str) -> Path:
    """A file of the workbook in use. A copy that was made before the file existed borrows the installed one."""
    own = workbook() / name
    return own if own.exists() else WORKBOOK / name


def studies() -> list[str]:
    """Each folder of printed values is a study."""
    folders = {path.parent.name for path in (workbook() / "data").glob("[!.]*/*.csv")}
    return sorted(folders.difference(_BESIDE_STUDIES))


def chapters(folder: Path = NOTEBOOKS) -> dict[str, Path]:
    """The numbered notebooks in reading order, by name: `01_browzin.ipynb` is "browzin"."""
    return {path.stem[3:]: path for path in sorted(folder.glob("[0-9][0-9]_*.ipynb"))}


def lesson_packages() -> dict[str, str]:
    """The package that holds each lesson's code, by the lesson's name."""
    folders = sorted(path.parent.name for path in (_PACKAGE / "course").glob("*/__init__.py"))
    return {name: f"bentlib.course.{name}" for name in folders}


def lesson(typed: str) -> str:
    """The name of the lesson that is typed as "overhang", "02_overhang" or "2"."""
    lessons = chapters(COURSE)
    for name, path in lessons.items():
        if typed.lower() in (name, path.stem, path.name, path.stem[:2], path.stem[:2].lstrip("0")):
            return name
    raise unknown("lesson", typed, list(lessons))
