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
    """The sheet for an "overhang", "ledge", "joint" or "bent", from its parameters among a notebook's variables."""
    names = list(parameters(member))
    refuse_misspelt(names)
    given = {name: variables.get(name) for name in names}
    return Sheet(member, given | papermill.reread(given, KINDS[member].every_field))
