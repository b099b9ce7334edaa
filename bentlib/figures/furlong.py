"""The inverted-T cap in section, in inches, and the chart of the Furlong chapter."""

import pandas as pd
from matplotlib.figure import Figure

from bentlib.figures import style


def cross_section(
    b: float, h: float, ledge: float, ledge_depth: float, a: float, d: float, pad: float
) -> Figure:
    """The section of a cap with a web `b` by `h` and two ledges that project by `ledge`.

    `a` places the bearings, `pad` is their size across the ledge, and `d` is the ledge's effective depth.
    """
    fig, ax = style.drawing(height=3.9, top=0.1)
    face, tip, cover, step = b / 2, b / 2 + ledge, min(ledge_depth - d, b / 6), h / 14
    half = [(tip, 0), (tip, ledge_depth), (face, ledge_depth), (face, h)]
    style.concrete(ax, half + [(-x, y) for x, y in reversed(half)])
    hoop = style.box(cover - face, face - cover, cover, h - cover)
    style.concrete(ax, hoop, facecolor="none", edgecolor=style.STEEL, linewidth=1.8)
    reach = tip - cover
    ax.plot([-reach, reach], [d, d], color=style.TENSION, marker="o", linewidth=2.2)
    ax.plot([-reach, reach], [2 * ledge_depth / 3 - cover] * 2, color=style.STEEL, linestyle="--")
    seat = ledge_depth + step / 3
    for x in (-face - a, face + a):
        style.concrete(ax, style.box(x - pad / 2, x + pad / 2, ledge_depth, seat), facecolor=style.GREY)
        style.arrow(ax, (x, seat + 4 * step), (x, seat), "Vᵤ")
    style.dimension(ax, (-face - a, seat + 1.5 * step), (-face, seat + 1.5 * step), "a")
    style.dimension(ax, (-tip - step, 0), (-tip - step, d), "d")
    style.dimension(ax, (-face, h + step / 2), (face, h + step / 2), "b′")
    ax.text(0, 0.62 * h, "web", ha="center")
    ax.text(-face - ledge / 2, ledge_depth / 8, "ledge", ha="center")
    labels = [
        ("closed stirrup: the hanger", (face - cover, 0.85 * h), 0.85 * h),
        ("top bar, welded to\nan anchor bar at each end", (reach, d), d + 1.5 * step),
        ("lower shear-friction bar", (reach, 2 * ledge_depth / 3 - cover), d / 3),
    ]
    for text, point, level in labels:
        leader = {"arrowstyle": "-", "color": style.GREY, "linewidth": 0.8, "relpos": (0, 0.5)}
        ax.annotate(text, point, (tip + 1.5 * step, level), va="center", arrowprops=leader)
    ax.set(xlim=(-tip - 3 * step, tip + 10 * step), ylim=(-step / 2, max(h, seat + 4 * step) + 2 * step))
    return fig


def strengths(hangers: pd.DataFrame, web: pd.DataFrame) -> Figure:
    """Tests beside predictions. Each frame has a row for each test, and the measured value first."""
    fig, axes = style.chart(2, height=3.7, bottom=1.15, gap=0.95, left=0.8)
    panels = [("Hangers", "force [kip]", hangers), ("Web", "shear stress on b′d [psi]", web)]
    for ax, (title, label, frame) in zip(axes, panels, strict=True):
        for index, (name, values) in enumerate(frame.items()):
            fill = "none" if index else "full"
            ax.plot(values, range(len(frame)), label=name, fillstyle=fill, **style.series(index))
        ax.set_yticks(range(len(frame)), frame.index)
        ax.set(title=title, xlabel=label, xlim=(0, 1.1 * frame.max().max()), ylim=(len(frame) - 0.5, -0.5))
        ax.grid(axis="y")
        ax.legend(loc="upper left", bbox_to_anchor=(0, -0.2))
    return fig
