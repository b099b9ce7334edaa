"""What the summary in a workbook of results holds."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from bentlib.files._cells import tidy
from bentlib.files.tables import Understood

_MOST_NAMING_COLUMNS = 3


class SummaryColumn(NamedTuple):
    """A column of the summary. Its `width` is in characters."""

    heading: str
    width: int
    cells: Sequence[Any]
    number_format: str = "General"
    #: Whether its cells are verdicts, each of which has its own colour.
    holds_verdicts: bool = False


class Summary(NamedTuple):
    """The sheet that a person reads: a few lines of `preface`, and then a row for each member."""

    preface: Sequence[str]
    columns: Sequence[SummaryColumn]


def member_names(read: Understood) -> list[str]:
    """Each row's name in the summary: its first few cells before any input, or else its first that is no input."""
    inputs = {column.index for column in read.inputs.columns.values()}
    others = [index for index in range(read.table.shape[1]) if index not in inputs]
    leading = [index for index in others if index < min(inputs)]
    naming = leading[:_MOST_NAMING_COLUMNS] or others[:1]
    rows = read.table.iloc[:, naming].to_numpy(dtype=object)
    return [" · ".join(filter(None, map(tidy, row))) for row in rows]
