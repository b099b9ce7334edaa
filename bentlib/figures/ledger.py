"""The figure of the ledger chapter."""

import pandas as pd
from matplotlib.figure import Figure

from bentlib.figures import style

_LOOKS = {
    "reproduced": (style.SERIES[3], ""),
    "inferred": (style.SERIES[5], "//"),
    "differs": (style.SERIES[4], "xx"),
    "unavailable": ("#cccccc", ""),
}


def verdicts(counts: pd.DataFrame) -> Figure:
    """Each study's verdicts as shares of its rows. `counts` has a row a study and a column a verdict."""
    totals = counts.sum(axis=1)
    names = [f"{study.title()} ({total})" for study, total in totals.items()]
    shares = 100 * counts[list(_LOOKS)].div(totals, axis=0)
    return style.stacked_bars(
        names, dict(shares.items()), _LOOKS.values(), "share of the study's printed values [%]", 100
    )[0]
