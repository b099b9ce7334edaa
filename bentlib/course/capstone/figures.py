"""The figures of the lesson on a whole bent."""

import numpy as np
from matplotlib.figure import Figure

from bentlib import bars
from bentlib.figures import style
from bentlib.figures.bent import draw_outline
from bentlib.figures.bent_section import draw_section, side_levels
from bentlib.members import CheckedBent


def reinforcement(checked: CheckedBent) -> Figure:
    """The cap's bars, in elevation and in section."""
    bent, it = checked.loaded.bent, checked.loaded.bent.it
    fig, (side, section) = style.drawing(rows=2, height=4.2, top=0.1, height_ratios=(1, 1.2))
    draw_outline(side, bent)
    first, last, bottom = it.cover, it.length - it.cover, it.h - it.d_bottom
    side.vlines(
        np.arange(first, last, bent.stirrups[0].steel.pitch), bottom, it.d_top, style.BLUE, linewidth=0.4
    )
    side.hlines(side_levels(bent), first, last, style.GREEN, linewidth=0.4)
    hook = 12 * bars.bar(bent.given.cells["top_bars"].bar.item()).diameter * (it.bar_end == 1)
    for level, turn, inside in ((it.d_top, -hook, 0), (bottom, hook, 3)):  # the hooks pass one another
        ends = np.repeat([first + inside, last - inside], 2)
        side.plot(ends, [level + turn, level, level, level + turn], color=style.TENSION)
    for girder in bent.girders:
        style.arrow(side, (girder.x, 1.6 * it.h), (girder.x, bent.rectangles[-1][1]))
    side.set(xlim=(-5, it.length + 5), ylim=(-0.7 * it.h, 1.7 * it.h))
    draw_section(section, checked)
    return fig


def traffic(girders: list[float], columns: list[float], length: float, curbs: tuple[float, float]) -> Figure:
    """A bent under its deck, with one truck against the left curb."""
    fig, ax = style.drawing(height=3.6, top=0.1)
    depth, deck, wheels = 42, 82, (curbs[0] + 24, curbs[0] + 96)
    for x in columns:
        style.concrete(ax, style.box(x - 18, x + 18, -40, 0))
    style.concrete(ax, style.box(0, length, 0, depth))
    for n, x in enumerate(girders, 1):
        style.concrete(ax, style.box(x - 9, x + 9, depth, deck), facecolor="white")
        ax.text(x + 12, (depth + deck) / 2, f"girder {n}" if n < 3 else str(n), va="center")
    style.concrete(ax, style.box(0, length, deck, deck + 8))
    for start, end in ((0, curbs[0]), (curbs[1], length)):
        style.concrete(ax, style.box(start, end, deck + 8, deck + 22))
    for x in wheels:
        style.arrow(ax, (x, deck + 48), (x, deck + 8), "lane/2", style.RED)
    style.dimension(ax, (curbs[0], deck + 28), (wheels[0], deck + 28), "2 ft")
    style.dimension(ax, (wheels[0], deck + 28), (wheels[1], deck + 28), "6 ft")
    style.dimension(ax, (girders[1], deck + 16), (girders[2], deck + 16), "S")
    ax.plot([0, 0], [-3, -26], color=style.GREY, linewidth=0.8)
    style.arrow(ax, (0, -20), (32, -20), "x", style.GREY, at="head")
    style.dimension(ax, (columns[0], -50), (columns[1], -50), "L", flip=True)
    ax.text(curbs[1] - 4, deck + 15, "curb", ha="right", va="center")
    ax.set(xlim=(-10, length + 10), ylim=(-68, deck + 66))
    return fig
