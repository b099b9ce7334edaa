"""Charts of the costs and scores that choose a repair."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from bentlib.figures import style

_HATCHES = ("", "//", "..", "xx")


def bars(
    names: list[str], parts: Mapping[str, Any], label: str, most: float, width: float = style.WIDE
) -> Figure:
    """A bar for each name, made of its value in each of the `parts`, with its total at the end."""
    fig, ax = style.stacked_bars(names, parts, zip(style.SERIES, _HATCHES, strict=False), label, most, width)
    for row, total in enumerate(sum(parts.values(), np.zeros(len(names)))):
        ax.text(total + most / 100, row, f"{total:.1f}", va="center")
    return fig


def stacked(parts: pd.DataFrame, label: str, most: float) -> Figure:
    """A bar for each row, made of its columns."""
    return bars(list(parts.index), dict(parts.items()), label, most)


def leads(curves: dict[str, pd.DataFrame], weights: dict[str, float]) -> Figure:
    """A panel for each criterion: the internal repair's lead against that weight, with a curve a column."""
    fig, axes = style.chart(len(curves), height=3.5, top=0.6, gap=0.25, sharey=True, squeeze=False)
    for ax, (criterion, frame) in zip(axes[0], curves.items(), strict=True):
        for index, case in enumerate(frame):
            ax.plot(frame.index, frame[case], label=case, **style.series(index, line=True))
        ax.axhline(0, color=style.INK, linewidth=0.8)
        ax.axvline(weights[criterion], color=style.GREY, linewidth=0.8, label="weight now")
        ax.set(xlabel=f"weight of {criterion}")
    axes[0, 0].set(ylabel="internal less diagonal [points of 100]")
    fig.legend(*axes[0, 0].get_legend_handles_labels(), ncols=2, loc="upper center")
    return fig
