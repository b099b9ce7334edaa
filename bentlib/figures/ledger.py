"""The figure of the ledger chapter."""

import pandas as pd
from matplotlib.figure import Figure

from bentlib.figures import style

_LOOKS = {
    "reproduced": (style.GREEN, ""),
    "inferred": (style.SKY, "//"),
    "differs": (style.RED, "xx"),
    "unavailable": ("#cccccc", ""),
}


def verdicts(counts: pd.DataFrame) -> Figure:
    """Each study's verdicts as shares of its rows. `counts` has a row a study and a column a verdict."""
    fig, ax = style.chart(height=2.7, left=1.35, right=0.3, top=0.4)
    totals = counts.sum(axis=1)
    shares = 100 * counts.div(totals, axis=0)
    names = [f"{study.title()} ({total})" for study, total in totals.items()]
    starts = shares.cumsum(axis=1) - shares
    for verdict, (colour, hatch) in _LOOKS.items():
        ax.barh(
            names,
            shares[verdict],
            0.62,
            starts[verdict],
            color=colour,
            hatch=hatch,
            ec="white",
            label=verdict,
        )
    ax.set(xlim=(0, 100), xlabel="share of the study's printed values [%]")
    ax.invert_yaxis()
    ax.legend(ncols=4, loc="lower left", bbox_to_anchor=(0, 1))
    return fig
