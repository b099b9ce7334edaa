"""Stress fields, and strut-and-tie models drawn over them."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.tri import Triangulation

from bentlib.figures import style
from bentlib.plane_stress import Cut, Field
from bentlib.truss import Solution, Truss


def draw_field(ax: Axes, field: Field, most: float, ticks: bool = True) -> Any:
    """Shade the principal tension up to `most` ksi. Ticks follow the compression, and are longer where it is
    greater."""
    mesh = field.plate.mesh
    tension = 1000 * np.maximum(field.principal()[0], 0)
    triangles = np.vstack([mesh.t[[0, 1, 2]].T, mesh.t[[0, 2, 3]].T])
    levels = np.linspace(0, 1000 * most, 6)
    colours = ["#f4f2ee", "#fde3c8", "#fdc28c", "#f99a4e", "#e66f1e", "#a83c00"]
    shading = ax.tricontourf(
        Triangulation(mesh.p[0], mesh.p[1], triangles), tension, levels, colors=colours, extend="max"
    )
    ax.add_collection(
        LineCollection(mesh.p[:, mesh.facets[:, mesh.boundary_facets()]].T, colors=style.INK, lw=1)
    )
    if ticks:
        middles = mesh.p[:, mesh.t].mean(axis=1)
        pitch = 2.1 * np.ptp(mesh.p[0, mesh.t[:, 0]])
        middles = middles[:, np.unique(np.floor(middles / pitch), axis=1, return_index=True)[1]]
        _, squeeze, angle = field.principal(middles)
        half = (
            0.48 * pitch * np.sqrt(np.clip(-squeeze / most, 0, 1)) * np.array([-np.sin(angle), np.cos(angle)])
        )
        ax.add_collection(
            LineCollection(
                list(np.stack([(middles - half).T, (middles + half).T], 1)), colors=style.INK, lw=0.8
            ),
            autolim=False,
        )
    style.as_drawing(ax)
    return shading


def _key(fig: Figure, shading: Any) -> None:
    place = fig.add_axes((0.3, 0.45 / fig.get_figheight(), 0.4, 0.1 / fig.get_figheight()))
    fig.colorbar(shading, place, orientation="horizontal", label="principal tension [psi]")


def fields(panels: Mapping[str, Field], most: float, foot: float | None = None, columns: int = 2) -> Figure:
    """Titled fields on one scale, cut off below `foot`."""
    rows = -(-len(panels) // columns)
    fig, _ = style.drawing(
        columns, rows, height=0.9 + (2.5 if columns > 1 else 3) * rows, bottom=0.65, gap=0.3
    )
    for ax, (title, field) in zip(fig.axes, panels.items(), strict=False):
        shading = draw_field(ax, field, most)
        ax.set(title=title, ylim=(foot, None))
    _key(fig, shading)
    return fig


def cuts(curves: Mapping[str, Cut], limit: float) -> Figure:
    """Principal tension along the joint's diagonal, against the cracking stress."""
    fig, ax = style.chart(height=3.1, left=0.85)
    for index, (name, cut) in enumerate(curves.items()):
        ax.plot(cut.distance, 1000 * cut.tension, label=name, **style.series(index, line=True))
    ax.axhline(1000 * limit, color=style.INK, linewidth=0.8, label="cracking")
    ax.set(xlabel="distance along the cut, toward the inner corner [in]", ylabel="principal tension [psi]")
    ax.legend(loc="lower left")
    return fig


def profiles(curves: Mapping[str, pd.Series], label: str) -> Figure:
    """Normal stress over a section's height, each curve indexed by its share of that height."""
    fig, ax = style.chart(height=3.1)
    for index, (name, curve) in enumerate(curves.items()):
        ax.plot(curve, curve.index, label=name, **style.series(index, line=True))
    ax.axvline(0, color=style.GREY, linewidth=0.8)
    ax.set(xlabel=label, ylabel="height / depth")
    ax.legend(loc="upper left")
    return fig


def truss(
    model: Truss, solution: Solution, loads: Mapping[str, style.Point], field: Field | None = None
) -> Figure:
    """Ties solid and struts dashed, each with its force in kip, over the member's stress field if one is given."""
    fig, ax = style.drawing(height=4.6, top=0.1, bottom=0.65 if field else 0.1)
    if field:
        _key(fig, draw_field(ax, field, 1.0, ticks=False))
    points = np.array(list(model.nodes.values()))
    reach = np.ptp(points[:, 0])
    box = {"facecolor": "white", "edgecolor": "none", "pad": 1, "alpha": 0.85}
    for (first, second), force in solution.forces.items():
        ends = np.array([model.nodes[first], model.nodes[second]])
        ax.plot(
            *ends.T,
            color=style.INK if force > 0 else style.COMPRESSION,
            ls="-" if force > 0 else "--",
            lw=2.2,
        )
        drop = 0.05 * reach * (np.hypot(*(ends[1] - ends[0])) < 0.11 * reach)  # no room between close nodes
        x, y = ends.mean(axis=0)
        ax.text(x, y - drop, f"{force:+.0f}", ha="center", va="center", size=8.5, bbox=box, zorder=5)
    for name, point in model.nodes.items():
        ax.text(
            point[0],
            point[1],
            name,
            ha="center",
            va="center",
            size=7.5,
            zorder=6,
            bbox={"boxstyle": "circle,pad=0.25", "fc": "white"},
        )
    for name, (_, down) in loads.items():
        x, y = model.nodes[name]
        style.arrow(ax, (x, y + 0.13 * reach), (x, y + 0.025 * reach), f"{-down:.0f} kip")
    ax.set_ylim(points[:, 1].min() - 0.04 * reach, points[:, 1].max() + 0.2 * reach)
    return fig
