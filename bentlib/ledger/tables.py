"""Printed values as numbers to calculate with. `bentlib.data` is their public name."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from bentlib._errors import InputError, unknown
from bentlib.ledger.printed import PrintedFile, is_blank, names, read


def load(name: str, printed: bool = False) -> pd.DataFrame:
    """One of a study's tables as a DataFrame, indexed by its first column.

    `name` is "study/table", as `catalogue` lists them. Numbers are converted to kip, inch and ksi, percentages to
    fractions, and blanks to NaN. With `printed=True` every cell is the text that the study prints, and each heading
    carries its unit. A file of prose numbers gains a `value` column. An unknown name raises `InputError`.

    >>> from bentlib import data
    >>> print(data.load("browzin/table1").loc["N1", "fc"])  # ksi
    5.74
    >>> data.load("browzin/table1", printed=True).loc["N1", "fc [psi]"]
    '5740'
    """
    file = read(name)
    index = pd.Index(file.row_keys, name=file.headings[0])
    texts = {}
    for number, heading in enumerate(file.headings[1:], start=1):
        texts[heading] = [row[number] for row in file.rows]
    if printed:
        return pd.DataFrame(texts, index)
    if file.prose:
        return pd.DataFrame(texts | {"value": list(values(name).values())}, index)
    return pd.DataFrame({column: _as_numbers(file, column) for column in file.columns}, index)


def _as_numbers(file: PrintedFile, column: str) -> list[float] | list[str]:
    """A table's column in kip, inch and ksi, with NaN for a blank. A column with any words stays as printed text."""
    texts = file.column_texts(column)
    numbers = []
    for row, text in texts.items():
        cell = file.cells.get((row, column))
        if cell is not None:
            numbers.append(cell.value)
        elif is_blank(text):
            numbers.append(np.nan)
        else:
            return list(texts.values())
    return numbers


class Values(Mapping[str, float]):
    """The numbers in a study's prose, in kip, inch and ksi: `text.Vu` or `text["Vu"]`."""

    def __init__(self, numbers: dict[str, float]) -> None:
        self._numbers = numbers
        self._keys_read: dict[str, None] = {}  # in order, so that the ledger knows a check's inputs

    def __getitem__(self, key: str) -> float:
        value = self._numbers[key]
        self._keys_read[key] = None
        return value

    def __getattr__(self, key: str) -> float:
        if key.startswith("_"):
            raise AttributeError(key)
        if key not in self._numbers:
            raise AttributeError(str(unknown("printed value", key, list(self._numbers))))
        return self[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._numbers)

    def __len__(self) -> int:
        return len(self._numbers)


# These two are not methods, because a method would hide a printed number with the same key.
def keys_read(prose: Values) -> list[str]:
    """The keys of the numbers that have been read from `prose` so far, in the order in which each was first read."""
    return list(prose._keys_read)


def with_numbers(prose: Values, changes: dict[str, float]) -> Values:
    """A copy of `prose` with some numbers replaced. `changes` has them by key, in kip, inch and ksi."""
    return Values(prose._numbers | changes)


def values(name: str) -> Values:
    """The numbers that a study prints in its prose, in kip, inch and ksi.

    `name` is a file of prose values, such as "browzin/text". Each number of the result is read by its key, as an
    attribute or an item. `load(name)` shows the keys and what each means. The name of a table raises `InputError`.

    >>> from bentlib import data
    >>> text = data.values("browzin/text")
    >>> text.span  # inches
    27.0
    >>> text["fc_specified"]  # ksi; the study prints 3000 psi
    3.0
    """
    file = read(name)
    if not file.prose:
        raise InputError(f"{name} is a table: open it with load({name!r}).")
    return Values({cell.row: cell.value for cell in file.cells.values()})


def catalogue() -> pd.DataFrame:
    """A DataFrame with a row for every name that `load` accepts: its `title`, its `source` and `where` in it."""
    headers = {name: read(name).about for name in names()}
    table = pd.DataFrame.from_dict(headers, orient="index")
    return table[["title", "source", "where"]].rename_axis("name")
