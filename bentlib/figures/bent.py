"""A whole bent: its elevation with its loads, and its envelopes against its capacities."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bentlib import cap
from bentlib._text import unit_text
from bentlib.figures import style
from bentlib.members import CheckedBent
from bentlib.members.bent.case import Bent
from bentlib.units import convert


def draw_outline(ax: Axes, bent: Bent, scale: float = 1) -> None:
    it = bent.it
    for x in bent.columns:
        column = style.box(x - it.column_size / 2, x + it.column_size / 2, -0.7 * it.h, 0)
        style.concrete(ax, (np.array(column) * scale).tolist())
    for _, height in bent.rectangles:
        style.concrete(ax, style.box(0, it.length * scale, 0, height * scale))


def _elevation(ax: Axes, checked: CheckedBent, scale: float, system: Mapping[str, str]) -> None:
    bent, unit = checked.loaded.bent, system.get("kip", "kip")
    h, seat = bent.it.h * scale, bent.rectangles[-1][1] * scale
    draw_outline(ax, bent, scale)
    for index, (start, end) in enumerate(
        sorted((each.face, each.farthest)) for place in checked.places for each in place.regions
    ):
        look = {"facecolor": "none", "edgecolor": style.GREY, "linewidth": 0, "hatch": "////"}
        style.concrete(
            ax, style.box(start * scale, end * scale, 0, h), label=None if index else "deep region", **look
        )
    for girder, load in zip(bent.girders, checked.loaded.girder_loads.most.values, strict=True):
        style.arrow(ax, (girder.x * scale, 1.55 * h), (girder.x * scale, seat), f"{convert(load, unit):.0f}")
    if isinstance(bent.live, cap.Lanes):
        curbs = np.array([bent.live.left, bent.live.right]) * scale
        ax.plot(
            curbs, [2.2 * h] * 2, color=style.GREEN, marker="|", markersize=9, label="roadway", clip_on=False
        )
    ax.set(ylim=(-0.7 * h, 2.4 * h), title=f"Greatest factored load of each girder [{unit}]")
    ax.set_axis_off()
    if ax.get_legend_handles_labels()[0]:
        ax.legend(loc="lower right", bbox_to_anchor=(1, 0.97), ncols=2, borderpad=0)


def _diagram(
    ax: Axes,
    checked: CheckedBent,
    extremes: cap.Extremes,
    checks: Mapping[str, list[int]],
    unit: str,
    scale: float,
) -> None:
    """An envelope, and over it the capacity of each of `checks`, on the sides of the axis that their signs give."""
    x = checked.loaded.x * scale
    least, most = (convert(bound.values, unit) for bound in extremes)
    ax.fill_between(x, least, most, color=style.SKY, alpha=0.5, linewidth=0, label="Strength I envelope")
    ax.plot(x, least, x, most, color=style.BLUE, linewidth=1)
    ax.axhline(0, color=style.INK, linewidth=0.6)
    label = "design strength"
    for place in checked.places:
        for check in (each for each in place.calculation.today if each.key in checks):
            levels = np.array(checks[check.key]) * convert(check.capacity.item(), unit)
            ax.hlines(levels, place.start * scale, place.end * scale, style.RED, "--", label=label)
            label = ""
    ax.margins(y=0.12)
    ax.grid(axis="y")


def checked(checked: CheckedBent) -> Figure:
    """The bent in elevation, above its envelopes of moment and shear."""
    loaded, system = checked.loaded, checked.loaded.system
    length_unit, moment_unit = ("m", "kN-m") if system else ("ft", "kip-ft")
    scale, force_unit = convert(1.0, length_unit), system.get("kip", "kip")
    fig, (above, moment, shear) = style.chart(rows=3, height=7, left=0.85, gap=0.45, sharex=True)
    _elevation(above, checked, scale, system)
    _diagram(
        moment,
        checked,
        loaded.moment,
        {"bottom_flexure": [1], "top_flexure": [-1]},
        moment_unit,
        scale,
    )
    _diagram(shear, checked, loaded.shear, {"beam_shear": [1, -1]}, force_unit, scale)
    moment.set(ylabel=f"moment [{unit_text(moment_unit)}]", title="Moment, sagging positive")
    moment.legend(loc="lower right", bbox_to_anchor=(1, 0.97), ncols=2, borderpad=0)
    ends = loaded.bent.it.length * scale * np.array([-0.03, 1.03])
    shear.set(ylabel=f"shear [{force_unit}]", xlabel=f"x [{length_unit}]", title="Shear", xlim=ends)
    return fig
