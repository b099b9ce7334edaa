"""Printed values as numbers to calculate with. `bentlib.data` is their public name."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from bentlib._errors import InputError, unknown
from bentlib.ledger.printed import is_blank, names, read


def load(name: str, printed: bool = False) -> pd.DataFrame:
    """The table "study/table" as a DataFrame, indexed by its first column.

    Numbers are converted to kip, inch and ksi, percentages to fractions, and blanks to NaN. With
    `printed=True` every cell is the text that the study prints, and each heading carries its unit.
    A file of prose numbers gains a `value` column.
    """
    file = read(name)
    index = pd.Index([row[0] for row in file.rows], name=file.headings[0])
    texts = {heading: [row[i] for row in file.rows] for i, heading in enumerate(file.headings) if i}
    if printed:
        return pd.DataFrame(texts, index)
    if file.prose:
        return pd.DataFrame(texts | {"value": list(values(name).values())}, index)
    columns: dict[str, Any] = {}
    for column, entries in zip(file.columns, texts.values(), strict=True):
        cells = [file.cells.get((row[0], column)) for row in file.rows]
        numeric = all(cell or is_blank(text) for cell, text in zip(cells, entries, strict=True))
        columns[column] = [cell.value if cell else np.nan for cell in cells] if numeric else entries
    return pd.DataFrame(columns, index)


class Values(Mapping[str, float]):
    """The numbers in a study's prose, in kip, inch and ksi: `text.Vu` or `text["Vu"]`."""

    def __init__(self, numbers: dict[str, float]) -> None:
        self._numbers = numbers
        self._used: dict[str, None] = {}  # the keys read, so that the ledger knows a calculation's inputs

    def __getitem__(self, key: str) -> float:
        value = self._numbers[key]
        self._used[key] = None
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


def values(name: str) -> Values:
    """The numbers in a file of prose values, such as "browzin/text", by key."""
    file = read(name)
    if not file.prose:
        raise InputError(f"{name} is a table: open it with load({name!r}).")
    return Values({cell.row: cell.value for cell in file.cells.values()})


def catalogue() -> pd.DataFrame:
    """Every name that `load` accepts, with its title and source."""
    about = {name: read(name).about for name in names()}
    return pd.DataFrame.from_dict(about, orient="index")[["title", "source", "where"]].rename_axis("name")
