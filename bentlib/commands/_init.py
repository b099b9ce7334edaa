"""`bentlib init`: copy the workbook out of the package."""

import shutil
from argparse import Namespace
from pathlib import Path

from bentlib import _paths


def _workbook_files() -> list[Path]:
    """List the installed notebooks and data, relative to the workbook's root. Hidden files are left out."""
    files = []
    for folder in (_paths.NOTEBOOKS, _paths.DATA):
        for path in sorted(folder.rglob("*")):
            relative = path.relative_to(_paths.WORKBOOK)
            is_hidden = any(part.startswith(".") for part in relative.parts)
            if path.is_file() and not is_hidden:
                files.append(relative)
    return files


def _first_notebook(folder: Path) -> Path:
    """Return the first numbered notebook in an installed folder, relative to the workbook's root."""
    first, *_ = _paths.chapters(folder).values()
    return first.relative_to(_paths.WORKBOOK)


def run(options: Namespace) -> None:
    """Copy the notebooks and data into the user's folder. A file that is already there is kept as it is."""
    folder: Path = options.folder
    files = _workbook_files()
    missing = [file for file in files if not (folder / file).exists()]
    for file in missing:
        target = folder / file
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(_paths.WORKBOOK / file, target)
    kept = len(files) - len(missing)
    print(f"Copied {len(missing)} files to {folder}; kept {kept} that were there already.")
    print(f'The course begins with: jupyter lab "{folder / _first_notebook(_paths.COURSE)}"')
    print(f'The report begins with: jupyter lab "{folder / _first_notebook(_paths.NOTEBOOKS)}"')
