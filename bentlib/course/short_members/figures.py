"""The figures of the lesson on short members, and the strut and tie in them."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bentlib.figures import style
from bentlib.figures.start import LEADER, draw_girder
from bentlib.figures.style import COMPRESSION, GREY, TENSION


def bent() -> Figure:
    """A bent of two columns, seen along the bridge, with its parts named."""
    fig, ax = style.drawing(height=2.0, top=0.1, width=style.NARROW)
    for side in (-1, 1):
        style.concrete(ax, style.box(side * 7, side * 9.6, -11, -3))
    style.concrete(ax, style.box(-13.6, 13.6, -3, 0))
    style.concrete(ax, style.box(9.6, 13.6, -3, 0), facecolor="white", hatch="////")
    for x in np.linspace(-12, 12, 5):
        style.concrete(ax, style.box(x - 0.6, x + 0.6, 0, 0.3), facecolor=style.INK)
        draw_girder(ax, x, 0.3)
    style.concrete(ax, style.box(-15, 15, 3.6, 4.3), facecolor="white", edgecolor=GREY)
    ax.plot([-15, 15], [-11, -11], color=GREY)
    ax.text(0, -1.5, "bent cap", ha="center", va="center")
    ax.text(0, -10.7, "ground", ha="center", va="bottom", color=GREY)
    for name, part, label in [
        ("deck", (-15, 3.95), (-17, 3.95)),
        ("girder", (-12.3, 2), (-17, 2)),
        ("bearing", (-12.6, 0.15), (-17, 0.15)),
        ("column", (-9.6, -7), (-17, -7)),
    ]:
        ax.annotate(name, part, label, ha="right", va="center", arrowprops=LEADER)
    ax.annotate("overhang", (13, -1.5), (16, -1.5), va="center", arrowprops=LEADER)
    ax.plot([12, 12], [0, -4.6], color=GREY, linestyle=":", linewidth=0.9)
    style.dimension(ax, (9.6, -4.2), (12, -4.2), "a", flip=True)
    ax.set(xlim=(-22.5, 22.5), ylim=(-11.5, 5))
    return fig


def long_and_short() -> Figure:
    """A slender cantilever and a short one, hatched within one depth of the load or of the column."""
    fig, axes = style.drawing(rows=2, height=4.2, gap=0.3, width=style.NARROW)
    titles = {4: "(a) A slender beam: a/d = 4", 0.75: "(b) An overhang: a/d = 0.75"}
    for ax, (a, title) in zip(axes, titles.items(), strict=True):
        tip = a + 0.45
        style.concrete(ax, style.box(-0.8, 0, -1.6, -1))
        style.concrete(ax, style.box(-0.95, tip, -1, 0.1))
        for left, right in [(-0.95, 1), (a - 1, tip)] if a > 2 else [(-0.95, tip)]:
            style.concrete(
                ax, style.box(left, right, -1, 0.1), facecolor="white", hatch="///", edgecolor=GREY
            )
        ax.plot([-0.95, tip - 0.1], [0, 0], color=TENSION, linewidth=2, solid_capstyle="butt")
        style.arrow(ax, (a, 0.65), (a, 0.1), "P")
        style.dimension(ax, (0, 0.3), (a, 0.3), "a")
        style.dimension(ax, (tip + 0.2, 0), (tip + 0.2, -1), "d", flip=True)
        ax.text(-0.4, -1.3, "column", ha="center", va="center", fontsize=8.5)
        ax.set(title=title, xlim=(-1, 5.2), ylim=(-1.65, 1))
    label = {"facecolor": "white", "edgecolor": "none", "pad": 1.5}
    for ax, x, region in [(axes[0], 0, "D"), (axes[0], 2, "B"), (axes[0], 3.7, "D"), (axes[1], 0.1, "D")]:
        ax.text(x, -0.5, f"{region}-region", ha="center", va="center", bbox=label)
    return fig


def load_path(ax: Axes, a: float, d: float, arm: float) -> None:
    """Draw an overhang with its load, strut and tie. The origin is on the bars, over the column's face."""
    cover, tip, back = 0.1 * d, a + 0.35 * d, -d
    style.concrete(ax, style.box(-0.7 * d, 0, -1.4 * d, -d))
    style.concrete(ax, style.box(back, tip, -d, cover))
    ax.plot([back, tip - cover], [0, 0], color=TENSION, linewidth=2.5, solid_capstyle="butt")
    ax.plot([a, 0], [0, -arm], color=COMPRESSION, linewidth=5, linestyle=(0, (2, 0.7)))
    ax.text(back / 2, -0.06 * d, "tie", color=TENSION, ha="center", va="top")
    ax.text(a / 2 + 0.12 * d, -arm / 2 - 0.08 * d, "strut", color=COMPRESSION, va="top")
    style.arrow(ax, (a, 0.55 * d), (a, cover), "P")
    style.dimension(ax, (0, 0.25 * d), (a, 0.25 * d), "a")
    style.dimension(ax, (tip + 0.12 * d, 0), (tip + 0.12 * d, -d), "d", flip=True)
    ax.set(xlim=(back - 0.05 * d, tip + 0.4 * d), ylim=(-1.45 * d, 0.8 * d))


def lever_arm(a: float, d: float, arm: float) -> Figure:
    """The strut and tie, with the lever arm between them at the column and the angle at the load."""
    fig, ax = style.drawing(height=3.4, top=0.1, width=style.NARROW)
    load_path(ax, a, d, arm)
    ax.plot([-d, 0], [-arm, -arm], color=COMPRESSION, linewidth=5, linestyle=(0, (2, 0.7)))
    ax.plot([0, 0], [-d, 0.3 * d], color=style.INK, linestyle=":", linewidth=1)
    ax.plot(a, 0, "o", color=style.INK)
    style.dimension(ax, (-0.1 * d, 0), (-0.1 * d, -arm), "lever arm jd")
    ax.text(-0.35 * d, -1.22 * d, "column", ha="center", va="center")
    ax.annotate("face of the column", (0, -1.2 * d), (0.25 * d, -1.2 * d), va="center", arrowprops=LEADER)
    ax.annotate("node", (a, 0), (a + 0.25 * d, 0.3 * d), arrowprops=LEADER)
    _angle(ax, (a, 0), np.arctan(arm / a), radius=0.2 * d)
    return fig


def _angle(ax: Axes, node: style.Point, theta: float, radius: float) -> None:
    """Mark the angle θ between a tie that runs left from `node` and a strut below it."""
    turns = np.linspace(0, theta, 20)
    ax.plot(
        node[0] - radius * np.cos(turns), node[1] - radius * np.sin(turns), color=style.INK, linewidth=0.8
    )
    x, y = np.subtract(node, 1.4 * radius * np.array([np.cos(theta / 2), np.sin(theta / 2)]))
    ax.text(x, y, "θ", ha="center", va="center")


def free_bodies(a: float, d: float, arm: float) -> Figure:
    """The overhang cut from its column, and the node under the load, each with the forces on it."""
    fig, (body, node) = style.drawing(2, height=2.9, width_ratios=(1.6, 1), width=style.NARROW)
    cover, tip, block = 0.1 * d, a + 0.35 * d, 2 * (d - arm)
    style.concrete(body, style.box(0, tip, -d, cover))
    style.concrete(body, style.box(-0.08 * d, 0, -d, block - d), facecolor=COMPRESSION, edgecolor=COMPRESSION)
    body.plot([0, tip - cover], [0, 0], color=TENSION, linewidth=2.5, solid_capstyle="butt")
    style.arrow(body, (a, 0.5 * d), (a, cover), "P")
    style.arrow(body, (0, 0), (-0.55 * d, 0), "T", TENSION, at="head")
    style.arrow(body, (-0.55 * d, -arm), (-0.08 * d, -arm), "C", COMPRESSION)
    style.arrow(body, (0, -1.35 * d), (0, -d), "V")
    body.plot(0, -arm, "o", color=style.INK)
    body.text(0.04 * d, -arm, "O", va="center")
    style.dimension(body, (0, 0.25 * d), (a, 0.25 * d), "a")
    style.dimension(body, (-0.3 * d, 0), (-0.3 * d, -arm), "jd")
    body.set(
        title="(a) The overhang",
        xlim=(-0.75 * d, tip + 0.2 * d),
        ylim=(-1.55 * d, 0.7 * d),
    )

    theta = np.arctan(arm / a)
    style.arrow(node, (0, 1), (0, 0.05), "P")
    style.arrow(node, (0, 0), (-1.1, 0), "T", TENSION, at="head")
    along = -np.array([np.cos(theta), np.sin(theta)])
    style.arrow(node, tuple(1.3 * along), tuple(0.05 * along), "S", COMPRESSION)
    node.plot(0, 0, "o", color=style.INK)
    _angle(node, (0, 0), theta, radius=0.4)
    node.set(title="(b) The node", xlim=(-1.5, 0.7), ylim=(-1.75, 1.45))
    return fig


def strut_and_tie(a: float, d: float, arm: float) -> Figure:
    """A short overhang's strut and tie, and the force in its bars by that model and by beam theory."""
    fig, (member, force) = style.chart(rows=2, height=5.2, top=0.1, gap=0.1, width=style.NARROW)
    load_path(style.as_drawing(member), a, d, arm)
    x = np.array([0, a, a + 0.25 * d])
    style.dimension(member, (a, 0.25 * d), (x[-1], 0.25 * d), "B")
    force.plot(x, np.array([a, a, 0]) / arm, label="as a tie", color=TENSION)
    force.plot(x, np.array([a, 0, 0]) / arm, label="by beam theory", color=GREY, linestyle="--")
    force.axvline(a, color=GREY, linewidth=0.8, linestyle=":")
    force.set(
        xlabel="distance from the column [in]", ylabel="force in the bars / P", ylim=(0, 1.35 * a / arm)
    )
    force.legend(loc="upper left")
    return fig


def nodes(a: float, d: float, length: float, bearing: float) -> Figure:
    """The strut with its true width, between a `bearing` and a node that takes up a `length` of the column."""
    fig, ax = style.drawing(height=3.9, top=0.1, width=style.NARROW)
    cover, block, tip, back = 0.1 * d, 0.2 * d, a + 0.5 * d, -0.75 * d
    inner, outer = a - bearing / 2, a + bearing / 2
    style.concrete(ax, style.box(-0.65 * d, 0, -1.5 * d, -d))
    style.concrete(ax, style.box(back, tip, -d, cover))
    style.concrete(ax, style.box(inner, outer, cover, cover + 1), facecolor=style.INK)

    strut = [(-length, block - d), (0, -d), (outer, -cover), (inner, cover)]
    for band in (strut, style.box(back, -length, -d, block - d)):
        style.concrete(ax, band, facecolor=COMPRESSION, edgecolor="none", alpha=0.25)
    over_column = [(-length, -d), (0, -d), (-length, block - d)]
    under_load = [(inner, cover), (outer, cover), (outer, -cover)]
    for node in (over_column, under_load):
        style.concrete(ax, node, facecolor=COMPRESSION)
    ax.plot([-length / 2, a], [block / 2 - d, 0], color=COMPRESSION, linestyle="--")
    ax.plot([back, tip - cover], [0, 0], color=TENSION, linewidth=2.5, solid_capstyle="butt")

    style.arrow(ax, (a, 0.5 * d), (a, cover + 1), "$P_u$")
    style.arrow(ax, (-length / 2, -1.3 * d), (-length / 2, -d), "$P_u$")
    ax.vlines(
        [0, -length / 2], (-d, block / 2 - d), (0.25 * d, 0.45 * d), color=GREY, linestyle=":", linewidth=0.8
    )
    style.dimension(ax, (0, 0.2 * d), (a, 0.2 * d), "a")
    style.dimension(ax, (-length / 2, 0.4 * d), (a, 0.4 * d), "a + ℓ/2")
    ax.plot([-length, 0], [-d, -d], color=style.LOAD, linewidth=3, solid_capstyle="butt")
    ax.annotate("length ℓ", (-length / 4, -d), (0.2 * d, -1.2 * d), arrowprops=LEADER)
    ax.annotate("CCC node", (-0.8 * length, block / 2 - d), (back + 1, -0.55 * d), arrowprops=LEADER)
    ax.annotate("CCT node", (outer - 1, cover / 2), (a + 0.15 * d, 0.3 * d), arrowprops=LEADER)
    ax.set(xlim=(back - 1, tip + 0.2 * d), ylim=(-1.55 * d, 0.7 * d))
    return fig
