"""Calculation sheets for your own overhang, ledge, joint or bent. The notebooks in `notebooks/sheets` use these."""

from collections.abc import Mapping
from typing import Any

from bentlib.files import papermill
from bentlib.ledger.parameters import refuse_misspelt
from bentlib.members.table import KINDS
from bentlib.sheets._sheet import Sheet, parameters
from bentlib.sheets._sheet import parameter_cell as parameter_cell

__all__ = ["Sheet", "from_notebook"]


def from_notebook(member: str, variables: Mapping[str, Any]) -> Sheet:
    """Make the `Sheet` of an "overhang", "ledge", "joint" or "bent" from a notebook's variables.

    `variables` is usually `globals()`. Those that are named like the member's inputs are used, as `Sheet` takes them,
    and the others are ignored. If papermill runs the notebook, a misspelt parameter raises `InputError`.
    """
    names = list(parameters(member))
    refuse_misspelt(names)
    given = {name: variables.get(name) for name in names}
    # papermill's YAML reads 032 as 26 and drops the comments, so we read its case files again ourselves.
    reread = papermill.reread(given, KINDS[member].every_field)
    return Sheet(member, given | reread)
