"""The ledger chapter's lists of differences, when its parameters narrow them."""

import nbformat
import pytest

from bentlib import _paths, show


def sentences_shown(monkeypatch, **parameters):
    """Run the cells that set the chapter up and that list its differences, and give all that they say."""
    notebook = _paths.chapters()["ledger"]
    declared, *cells = [cell.source for cell in nbformat.read(notebook, 4).cells if cell.cell_type == "code"]
    said = []
    monkeypatch.chdir(notebook.parent)
    monkeypatch.setattr(show, "say", said.append)
    names = {}
    exec(declared, names)
    names |= parameters
    for source in cells:
        if "list_differences" not in names or "list_differences(" in source:
            exec(source, names)
    return said


@pytest.mark.parametrize(
    ("parameters", "left_out"),
    [({"study": "furlong"}, [8, 13]), ({"only_conclusions": True}, [7, 13]), ({}, [])],
)
def test_a_narrowed_list_counts_what_it_leaves_out(monkeypatch, parameters, left_out):
    # data/differences has 8 slips that matter and 13 unexplained differences. None of these is Furlong's, and only
    # one, a slip of Browzin's, changes a conclusion.
    _, *remarks = sentences_shown(monkeypatch, **parameters)  # the first counts the slips
    assert remarks == [f"This chapter's parameters leave out {count} of them." for count in left_out]
