"""Sketches of how an overhang cracks and loses its anchorage, and a drawing of one with its bars.

The origin is at the bottom of the cap, on the face of the column. Lengths are in inches.
"""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from bentlib import bars
from bentlib.figures import style
from bentlib.figures.style import GREEN, GREY, INK, TENSION

ABOVE_BARS = 3  # from the centre of the main bars to the top of the cap
_COLUMN = 14  # its width, as drawn
BACK = -18  # where a drawing breaks off, behind the column


def draw_cap(ax: Axes, a: float, d: float, tip: float, load: str = "P") -> None:
    """The concrete, the bearing and its load."""
    top = d + ABOVE_BARS
    style.concrete(ax, style.box(-_COLUMN, 0, -9, 0))
    style.concrete(ax, style.box(BACK, tip, 0, top))
    style.concrete(ax, style.box(a - 3, a + 3, top, top + 1), facecolor=INK)
    style.arrow(ax, (a, top + 12), (a, top + 1), load)


def draw_main_bars(ax: Axes, d: float, end: float) -> None:
    ax.plot([BACK, end], [d, d], color=TENSION, linewidth=2.6, solid_capstyle="butt")


def reinforced(
    *,
    a: float,
    b: float,
    d: float,
    count: int,
    size: int,
    anchorage: float | None,
    loops: Sequence[float] = (),
) -> Figure:
    """An overhang from the side and in section, with its main bars.

    They pass the load by `anchorage`, or by a length still to be found if that is None. `loops` holds the depth of
    each horizontal loop below them.
    """
    fig, ax = style.drawing(height=3.5, top=0.1)
    top, end = d + ABOVE_BARS, a + (anchorage or 14)
    draw_cap(ax, a, d, tip=end + 2, load="$P_u$")
    draw_main_bars(ax, d, end)
    ax.plot([0, 0], [0, top + 7], color=GREY, linewidth=0.7, linestyle=":")
    ax.text(-_COLUMN / 2, -4.5, "column", ha="center", va="center")
    style.dimension(ax, (0, top + 5), (a, top + 5), f"a = {a:g} in")
    style.dimension(ax, (a, top + 5), (end, top + 5), f"B = {anchorage:g} in" if anchorage else "B = ?")
    style.dimension(ax, (BACK - 3, 0), (BACK - 3, d), f"d = {d:g} in")

    left, radius = end + 14, bars.bar(size).diameter / 2
    style.concrete(ax, style.box(left, left + b, 0, top))
    for x in np.linspace(left + 2 + radius, left + b - 2 - radius, count):
        ax.add_patch(Circle((x, d), radius, color=TENSION))
    ax.text(left + b / 2, top + 1.5, f"{count} No. {size} bars", color=TENSION, ha="center")
    style.dimension(ax, (left, -3), (left + b, -3), f"b = {b:g} in", flip=True)

    for depth in loops:
        ax.plot([BACK, end], [d - depth] * 2, color=GREEN, linewidth=1.3, solid_capstyle="butt")
        ax.plot([left + 2.3, left + b - 2.3], [d - depth] * 2, "o-", color=GREEN, linewidth=0.6, markersize=3)
    if len(loops):
        ax.text(end / 2, d - max(loops) - 1.5, "horizontal loops", color=GREEN, ha="center", va="top")
    ax.set(xlim=(BACK - 20, left + b + 3), ylim=(-11, top + 17))
    return fig
