"""Run notebooks in place, and store their outputs with nothing that belongs to one machine or one run.

Usage: python scripts/refresh.py [NOTEBOOK ...]     (default: every notebook, in reading order)

A sheet's cell of parameters is first written anew from its member's inputs. Storing the ledger chapter also rewrites
the four results in the README, and their picture.
"""

import base64
import re
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from bentlib import _paths
from bentlib.ledger import summary
from bentlib.ledger.rows import stored_rows
from bentlib.sheets import parameter_cell

WIDGET_MIME = "application/vnd.jupyter.widget-view+json"
NOTEBOOKS = Path(__file__).resolve().parents[1] / "notebooks"
README = NOTEBOOKS.parent / "README.md"
PICTURE = NOTEBOOKS.parent / "book" / "images" / "results.png"
_SUMMARY_BLOCK = re.compile(r"(<!-- summary\b[^>]*-->\n).*?(<!-- end of the summary -->)", re.DOTALL)


# JupyterLab shows a collapsed cell's first line, so each gets one that says what the hidden code is for.
_PURPOSES = {
    "figure": "the figure",
    "explorer": "the explorer",
    "table": "the table",
    "exercise": "the exercise",
    "question": "the question",
}


def _code(cell: nbformat.NotebookNode) -> str:
    """A cell's source without its label, which is the opening comment of a cell that was stored here as hidden."""
    was_stored = cell.get("id", "").startswith("cell-")  # an editor gives a new cell a random id
    was_hidden = cell.metadata.get("jupyter", {}).get("source_hidden")
    first_line, _, rest = cell.source.partition("\n")
    return rest if was_stored and was_hidden and first_line.startswith("#") else cell.source


def _labelled(cell: nbformat.NotebookNode) -> str:
    roles = {role for output in cell.outputs for role in output.get("metadata", {}).get("bentlib", {})}
    purpose = next((words for role, words in _PURPOSES.items() if role in roles), "the text")
    label = f"# Hidden code for {purpose} below" if cell.outputs else "# Hidden code that sets things up"
    return f"{label}\n{_code(cell)}"


def refresh(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    if path.parent.name == "sheets":
        (cell,) = (each for each in notebook.cells if "parameters" in each.metadata.get("tags", []))
        cell.source = parameter_cell(path.stem)
    client = NotebookClient(
        notebook,
        kernel_name="python3",
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,  # or a cell's printed lines are split between outputs by chance of timing
    )
    client.execute(cwd=str(path.parent))
    notebook.metadata = {
        "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
        "language_info": {"name": "python", "pygments_lexer": "ipython3"},
    }
    for index, cell in enumerate(notebook.cells):
        tags = cell.metadata.get("tags", [])
        if "plumbing" in tags:
            cell.source = _labelled(cell)
        cell.id = f"cell-{index}"
        cell.metadata = {"tags": tags} if tags else {}
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET_MIME, None)  # it names a widget that died with the kernel
        if "plumbing" in tags:
            cell.metadata["jupyter"] = {"source_hidden": True}
    nbformat.write(notebook, path)


def readme() -> str:
    """The README, with the four results as the stored chapters give them."""
    rows = [row for path in _paths.chapters(NOTEBOOKS).values() for row in stored_rows(path)]
    image = f"![{summary.FIGURE_ALT}]({PICTURE.relative_to(README.parent).as_posix()})"
    text = summary.markdown(rows, link="notebooks/{}.ipynb")
    before, opening, closing, after = _SUMMARY_BLOCK.split(README.read_text(encoding="utf-8"))
    return f"{before}{opening}\n{image}\n\n{text}\n\n{closing}{after}"


def picture() -> bytes:
    """The picture of the four results, as the stored ledger chapter shows it."""
    cells = nbformat.read(_paths.chapters(NOTEBOOKS)["ledger"], as_version=4).cells
    outputs = [output for cell in cells for output in cell.get("outputs", [])]
    role = {"figure": "ledger-results"}
    (shown,) = (each for each in outputs if each.get("metadata", {}).get("bentlib") == role)
    return base64.b64decode(shown.data["image/png"])


if __name__ == "__main__":
    for notebook_path in [Path(name) for name in sys.argv[1:]] or sorted(NOTEBOOKS.rglob("[!.]*.ipynb")):
        if ".ipynb_checkpoints" not in notebook_path.parts:
            print(notebook_path.name, flush=True)
            refresh(notebook_path)
        if notebook_path.resolve() == _paths.chapters(NOTEBOOKS)["ledger"]:
            README.write_text(readme(), encoding="utf-8")
            PICTURE.write_bytes(picture())
