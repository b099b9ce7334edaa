"""The one look of every figure, and the marks that the drawings of members share."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler

from bentlib.equation.tracing import example

Point = tuple[float, float]

# A colour means one thing. Colour never stands alone, so that a figure survives colour blindness and greyscale: a tie
# is solid and a strut is dashed or a band, a crack is jagged, a load is an arrow, and a series has a marker or dashes.
TENSION = "#d55e00"  # and ties, and the bars that act as one
COMPRESSION = "#0072b2"  # and struts
CRACK = "#000000"
LOAD = "#00604a"  # and reactions
STEEL = "#6f7782"  # any bar or plate that is not the tie in question
CONCRETE = "#e8e6e1"
INK, GREY = "#222222", "#777777"  # outlines and words, and dimensions and guides
#: For the curves and points of a plot that mean none of those things. Neighbours differ in lightness.
SERIES = ("#3b1f70", "#cc79a7", "#7a6a00", "#44aa99", "#882255", "#c9b43a")
MARKERS = ("o", "s", "^", "D", "v", "P")
DASHES = ("-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)), (0, (8, 3)))

#: A figure's width in inches. On a phone 360 px wide, the type of a NARROW figure is 10 px high, and that of a WIDE one
#: under 7 px. So a lesson's figures are NARROW, and WIDE is for the report's plots of many panels or many tests.
NARROW, WIDE = 4.8, 7.2
_PIXELS = 864  # across a figure of any width

_STYLE: Any = {
    "font.size": 9.5,
    "axes.titlesize": 10,
    "axes.titlelocation": "left",
    "axes.titley": 1.0,  # fixed, since placing it automatically lays out every tick again
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.prop_cycle": cycler(color=SERIES),
    "axes.axisbelow": True,
    "grid.color": "#e4e4e4",
    "legend.frameon": False,
    "legend.fontsize": 8.5,
    "lines.linewidth": 1.6,
    "lines.markersize": 5.5,
}


def _figure(width: float, height: float) -> Figure:
    mpl.rcParams.update(_STYLE)
    fig = Figure(figsize=(width, height), dpi=_PIXELS / width, facecolor="white")
    FigureCanvasAgg(fig)
    return fig


def chart(
    columns: int = 1,
    rows: int = 1,
    height: float = 3.6,
    left: float = 0.75,
    right: float = 0.15,
    top: float = 0.3,
    bottom: float = 0.55,
    gap: float = 0.8,
    width: float = WIDE,
    **options: Any,
) -> tuple[Figure, Any]:
    """A figure and its axes. Its size, its margins and the gap between panels are in inches.

    The margins are fixed because an automatic layout draws every figure twice.
    """
    fig = _figure(width, height)
    panel_width = (width - left - right - gap * (columns - 1)) / columns
    panel_height = (height - top - bottom - gap * (rows - 1)) / rows
    frame = {
        "left": left / width,
        "right": 1 - right / width,
        "bottom": bottom / height,
        "top": 1 - top / height,
        "wspace": gap / panel_width,
        "hspace": gap / panel_height,
    }
    return fig, fig.subplots(rows, columns, gridspec_kw=frame, **options)


def as_drawing(ax: Axes) -> Axes:
    """Make one panel a scale drawing: equal scales and no axes."""
    ax.set_aspect("equal")
    ax.set_axis_off()
    return ax


def drawing(columns: int = 1, rows: int = 1, height: float = 3.6, **options: Any) -> tuple[Figure, Any]:
    """A figure of scale drawings. Set each panel's limits to leave room for its labels."""
    fig, axes = chart(
        columns, rows, height, **{"left": 0.1, "right": 0.1, "bottom": 0.1, "gap": 0.2} | options
    )
    for ax in fig.axes:
        as_drawing(ax)
    return fig, axes


def stacked_bars(
    names: Sequence[str],
    parts: Mapping[str, Any],
    looks: Iterable[tuple[str, str]],
    label: str,
    most: float,
    width: float = WIDE,
) -> tuple[Figure, Any]:
    """A bar for each name, made of its value in each of the `parts`. `looks` gives each part's colour and hatching."""
    fig, ax = chart(height=2.6, left=1.35, right=0.3, top=0.4 if width == WIDE else 0.6, width=width)
    rows, start = np.arange(len(names)), np.zeros(len(names))
    for (part, widths), (colour, hatch) in zip(parts.items(), looks, strict=False):
        ax.barh(rows, widths, 0.6, start, color=colour, hatch=hatch, edgecolor="white", label=part)
        start = start + widths
    ax.set(xlabel=label, xlim=(0, most), ylim=(len(names) - 0.5, -0.5), yticks=rows, yticklabels=names)
    ax.legend(ncols=4 if width == WIDE else 2, loc="lower left", bbox_to_anchor=(0, 1))
    return fig, ax


def series(index: int, line: bool = False) -> dict[str, Any]:
    """Plot keywords for the index-th set of points, or with `line` the index-th curve."""
    if line:
        return {"color": SERIES[index], "linestyle": DASHES[index]}
    return {"color": SERIES[index], "marker": MARKERS[index], "linestyle": "none"}


def box(left: float, right: float, bottom: float, top: float) -> list[Point]:
    """A rectangle's outline."""
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def concrete(ax: Axes, outline: Sequence[Point], **options: Any) -> None:
    """Draw a concrete outline."""
    look: dict[str, Any] = {"facecolor": CONCRETE, "edgecolor": INK, "linewidth": 1.1}
    ax.fill(*zip(*outline, strict=True), **look | options)


def crack(ax: Axes, *corners: Point, tooth: float = 0.55) -> None:
    """Draw a jagged line through some points. `tooth` is how far it strays to each side."""
    for start, end in zip(np.array(corners), np.array(corners[1:]), strict=False):
        run = end - start
        length = np.hypot(*run)
        points = np.linspace(start, end, max(3, round(length / (3 * tooth))))
        sides = (-1.0) ** np.arange(len(points) - 2)
        points[1:-1] += np.outer(sides, (-run[1], run[0])) * tooth / length
        ax.plot(*points.T, color=CRACK, linewidth=1.7)


def arrow(ax: Axes, tail: Point, head: Point, label: str = "", colour: str = LOAD, at: str = "tail") -> None:
    """Draw a force, labelled just beyond its "tail" or its "head"."""
    props = {"arrowstyle": "-|>", "color": colour, "linewidth": 1.6, "shrinkA": 0, "shrinkB": 0}
    ax.annotate("", head, tail, arrowprops=props, annotation_clip=False)
    end, other = (tail, head) if at == "tail" else (head, tail)
    _label(ax, label, end, np.subtract(example(end), example(other)), colour)


def dimension(ax: Axes, start: Point, end: Point, label: str, flip: bool = False) -> None:
    """Draw a dimension line, labelled above or left of it, or with `flip` on its other side."""
    props = {"arrowstyle": "<->", "color": GREY, "linewidth": 0.8, "shrinkA": 0, "shrinkB": 0}
    ax.annotate("", end, start, arrowprops=props, annotation_clip=False)
    run, rise = np.abs(np.subtract(example(end), example(start)))
    away = np.array((0, 1) if run >= rise else (-1, 0)) * (-1 if flip else 1)
    _label(ax, label, ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2), away, INK)


def _label(ax: Axes, text: str, point: Point, away: Any, colour: str) -> None:
    if not text:
        return
    dx, dy = away / (np.hypot(*away) or 1)
    ha = "left" if dx > 0.5 else "right" if dx < -0.5 else "center"
    va = "bottom" if dy > 0.5 else "top" if dy < -0.5 else "center"
    options: Any = {"ha": ha, "va": va, "color": colour, "annotation_clip": False}
    ax.annotate(text, point, (3 * dx, 3 * dy), textcoords="offset points", **options)


def tested_range(ax: Axes, low: float, high: float, label: str = "not tested") -> None:
    """Grey out the part of the x axis that the study did not test. Call it after setting the limits."""
    start, end = ax.get_xlim()
    untested = [span for span in ((start, min(low, end)), (max(high, start), end)) if span[1] > span[0]]
    for index, span in enumerate(untested):
        ax.axvspan(*span, color="#eeeeee", zorder=0, label=None if index else label)
    ax.set_xlim(start, end)
