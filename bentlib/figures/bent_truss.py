"""One deep region's truss, drawn large with its forces and dimensions, and one of its nodes."""

import math
from collections.abc import Mapping
from functools import partial
from itertools import pairwise
from textwrap import fill
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bentlib._text import number
from bentlib.figures import style
from bentlib.figures.bent import draw_outline
from bentlib.figures.nodes import draw_node
from bentlib.members.bent.panels import COLUMN
from bentlib.members.bent.truss import RegionTruss, TrussMember
from bentlib.members.nodes import Node
from bentlib.units import convert

_TYPE = 8.5  # points
_LINE = 112  # characters across the figure
_TALLEST = 4.2  # inches of paper
_BEHIND_WORDS: Any = {"facecolor": "white", "edgecolor": "none", "pad": 1, "alpha": 0.85}


def _bare(value: float, unit: str, system: Mapping[str, str]) -> str:
    """A number in the sheet's unit, without that unit."""
    return number(convert(float(value), system.get(unit, unit)))


def _size(length: float, system: Mapping[str, str]) -> str:
    return f"{_bare(length, 'in', system)} {system.get('in', 'in')}"


def _member(ax: Axes, member: TrussMember, share: float, system: Mapping[str, str]) -> None:
    """A tie as a solid line or a strut as a dashed one, with its force written some `share` of the way along it."""
    is_tie = member.force > 0
    colour = style.TENSION if is_tie else style.COMPRESSION
    ends = np.array(sorted([member.start, member.end]))
    ax.plot(*ends.T, "o-" if is_tie else "o--", color=colour, linewidth=2, markersize=4)
    run, rise = ends[1] - ends[0]
    angle = math.degrees(math.atan2(rise, run))
    text = _bare(member.force, "kip", system).replace("-", "−")
    if member.kind == "strut":
        text += f" at {abs(angle):.1f}°"
    # A chord's force stands on its inner side, so that it does not hide a short chord.
    lift = {"top chord": -8, "bottom chord": 8}.get(member.kind, 0)
    look: Any = {"ha": "center", "va": "center", "color": colour, "fontsize": _TYPE, "bbox": _BEHIND_WORDS}
    place = (1 - share) * np.array(member.start) + share * np.array(member.end)
    ax.annotate(text, tuple(place), (0, lift), textcoords="offset points", rotation=angle, **look)


def _bearing(ax: Axes, x: float, length: float, level: float, outward: float, force: str) -> None:
    """A bearing face at some level, with the force on it. `outward` is the arrow's length: up, or down if negative."""
    plate = style.box(x - length / 2, x + length / 2, level, level + outward / 6)
    style.concrete(ax, plate, facecolor=style.GREY, linewidth=0.6)
    style.arrow(ax, (x, level + outward), (x, level + outward / 6), force)


def _loads(ax: Axes, truss: RegionTruss, farthest: float) -> None:
    """The load on each pad up to some distance from the face, and the column's push under this side."""
    side = truss.side
    h = side.bent.h
    force = partial(_bare, unit="kip", system=side.loaded.system)
    for load in truss.forces.loads:
        station = load.station
        if station.pad and station.distance <= farthest:
            pad = 0 if side.bent.inverted else station.pad  # an inverted T's loads are hung up to its top
            _bearing(ax, side.x(station.distance), pad, h, 0.18 * h, force(load.on_pads))
    x, _ = truss.on_bottom(COLUMN)
    _bearing(ax, x, truss.forces.column_length, 0, -0.16 * h, force(truss.forces.shear))


def _dimensions(ax: Axes, truss: RegionTruss) -> None:
    """The distances between the nodes, below the cap, and the lever arm behind the column."""
    side = truss.side
    h = side.bent.h
    length = partial(_bare, unit="in", system=side.loaded.system)
    distances = {truss.node_distance, *(strut.distance for panel in truss.panels for strut in panel.struts)}
    places = sorted({round(float(side.x(distance)), 6) for distance in distances})
    level = -0.42 * h
    ax.plot(places, [level] * len(places), color=style.GREY, linewidth=0.8, marker="|", markersize=9)
    ax.vlines(places, level, -0.3 * h, color=style.GREY, linewidth=0.5)
    for index, (left, right) in enumerate(pairwise(places)):
        lift = -11 if index % 2 else 3  # by turns, so that the labels of short lengths stay apart
        middle = ((left + right) / 2, level)
        look: Any = {"textcoords": "offset points", "ha": "center", "fontsize": _TYPE}
        ax.annotate(length(right - left), middle, (0, lift), **look)

    behind = side.face - side.outward * (side.bent.column.along + 0.06 * h)
    _, bottom = truss.on_bottom(COLUMN)
    _, top = truss.on_top(0)
    arm = f"z = {length(truss.chords.geometry.arm)}"
    style.dimension(ax, (behind, bottom), (behind, top), arm, flip=side.outward < 0)


def truss_figure(truss: RegionTruss, title: str) -> Figure:
    """A truss under one loading, to scale within its part of the cap."""
    side = truss.side
    bent = side.bent
    system = side.loaded.system
    ends = [x for member in truss.members for x, _ in (member.start, member.end)]
    farthest = max([side.deep_length, *side.distance(np.array(ends))]) + 1e-6
    outer = side.clear + 0.05 * bent.h if side.is_overhang else np.inf
    outer = min(outer, farthest + bent.bearing / 2 + 0.4 * bent.h)
    inner = -bent.column.along - 0.5 * bent.h
    left, right = sorted(side.face + side.outward * distance for distance in (inner, outer))
    low = -0.56 * bent.h
    high = 1.32 * bent.h

    height = min(style.WIDE * (high - low) / (right - left), _TALLEST)
    fig, ax = style.drawing(height=height + 0.8, top=0.7)
    draw_outline(ax, bent, column=0.28 * bent.h)
    for member in truss.members:
        # Struts that fan from one node have their forces at different heights.
        fan = [each for each in truss.members if each.kind == member.kind and each.end == member.end]
        _member(ax, member, (fan.index(member) + 1) / (len(fan) + 1), system)
    _loads(ax, truss, farthest)
    _dimensions(ax, truss)
    ax.set(xlim=(left, right), ylim=(low, high))
    units = f"Forces [{system.get('kip', 'kip')}], with tension positive; lengths [{system.get('in', 'in')}]."
    note = "The column's force is this side's share. The struts carry the cap's weight too."
    words = f"{fill(title, _LINE)}\n{fill(f'{units} {note}', _LINE)}"
    fig.text(0.015, 1 - 0.08 / fig.get_figheight(), words, va="top", fontsize=_TYPE)
    return fig


def node_figure(truss: RegionTruss, node: Node, theta: float | None) -> Figure:
    """One node of a truss, facing as it does in the cap. `theta` is the angle of its strut, if that is to be drawn."""
    size = partial(_size, system=truss.side.loaded.system)
    toward = truss.side.outward if node.at == "column" else -truss.side.outward
    fig, ax = style.drawing(height=2.5, top=0.4, width=style.NARROW)
    draw_node(ax, node, theta, toward=toward, size=size)
    title = f"The node at the {node.at}. It is {size(node.width)} across the cap."
    fig.text(0.02, 0.97, title, va="top", fontsize=_TYPE)
    return fig
