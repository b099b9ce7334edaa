"""`bentlib renew`: bring answer keys that are already written up to date, and keep an instructor's edits to them."""

import sys
from argparse import Namespace

import nbformat

from bentlib._errors import InputError
from bentlib.commands.homework import givens, keys, writing


def _store_givens(notebook: nbformat.NotebookNode, changed_ids: list[str]) -> None:
    """Store the numbers of each exercise in the metadata of its test's cell, unless some are there already.

    Marking then keeps to them, even if the exercise is later edited. `changed_ids` are the questions whose numbers
    today differ from those that the student was asked. Nothing is stored for them.
    """
    for cell in notebook.cells:
        nbgrader = cell.metadata.get("nbgrader", {})
        if not nbgrader.get("grade") or nbgrader["grade_id"] in changed_ids:
            continue
        asked = givens.asked_in(cell.source)
        if asked:
            cell.metadata.setdefault("bentlib", {})
            cell.metadata["bentlib"].setdefault("givens", givens.record(asked.exercise, asked.seed))


def _renewed(key: keys.Key) -> bytes:
    """Return the bytes of an answer key's file, brought up to date, and warn of whatever could not be.

    A key that is up to date keeps its present bytes. Nothing is written here. A notebook that holds no solution is an
    InputError.
    """
    notebook = nbformat.read(key.path, as_version=4)
    if not any(writing.BEGIN_SOLUTION in cell.source for cell in notebook.cells):
        raise InputError(f"{key.path} holds no worked solution, so it is no key. Nothing was changed.")
    givens.load_own_exercises(key.path)
    changed_ids = givens.changed_questions(key)
    for name in changed_ids:
        print(f"{key.path}: the numbers of {name} have changed, so they are not stored.", file=sys.stderr)

    before = nbformat.writes(notebook)
    _store_givens(notebook, changed_ids)
    still_showing = writing.hide_worked_answers(notebook)
    for number in still_showing:
        print(f"{key.path}: cell {number} shows an answer, which nbgrader would release.", file=sys.stderr)
    after = nbformat.writes(notebook)
    return key.path.read_bytes() if after == before else f"{after}\n".encode()


def run(options: Namespace) -> None:
    """Renew one answer key, or all of an assignment's. None is written until all have been read."""
    source = options.path
    every_key = [keys.read_one(source)] if source.is_file() else keys.read(source / "key")
    renewed = {key.path: _renewed(key) for key in every_key}
    outdated = {path: content for path, content in renewed.items() if content != path.read_bytes()}
    for path, content in outdated.items():
        draft = path.with_name(f".{path.name}.new")
        draft.write_bytes(content)
        draft.replace(path)
    print(f"Renewed {len(outdated)} of {len(renewed)} key(s). No student's notebook was touched.")
