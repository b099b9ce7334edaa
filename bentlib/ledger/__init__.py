"""The ledger: a chapter computes each number that a study derived, and records whether it agrees.

The package uses these words in one sense each:

- A *place* is a table, figure, equation, section or chapter of a study. A field named `where` holds one.
- A *cell* is one printed number, from a table or from the prose. It is *derived* if the study computed it.
- A *check* is a function in a chapter that recomputes some derived cells. Its *results* are our values for them.
- A *trial* runs a check again with something changed, to see which of its results move.
- A *ledger row* holds one derived cell, our value and the verdict. Its *working* is how our value was reached.
"""

from pathlib import Path

import pandas as pd

from bentlib import _paths
from bentlib._errors import InputError
from bentlib.ledger import printed
from bentlib.ledger._conclusions import conclusions
from bentlib.ledger._errata import errata
from bentlib.ledger._record import Ledger
from bentlib.ledger.rows import stored_rows

__all__ = ["Ledger", "collect", "conclusions", "errata", "expected"]


def collect(folder: str | Path = ".") -> pd.DataFrame:
    """The ledger rows stored in the executed chapters in `folder`, as a DataFrame.

    It has one row for each printed value. Its numbers are text, in the unit that the study prints, so that
    their digits are kept. A folder with no executed chapter raises `InputError`.
    """
    rows = []
    for notebook in _paths.chapters(Path(folder)).values():
        rows += stored_rows(notebook)
    if not rows:
        raise InputError(f"There is no executed chapter in {str(folder)!r}. Run and save the chapters first.")
    return pd.DataFrame(rows)


def expected() -> int:
    """How many rows a complete ledger has: one for each derived value in `data/`."""
    return len(printed.derived_in(_paths.studies()))
