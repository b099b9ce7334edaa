"""A whole bent: its elevation with its trusses, its section, and its envelopes against its capacities."""

import math
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from bentlib import cap
from bentlib._rounding import exceeds, within
from bentlib._text import station
from bentlib.figures import style
from bentlib.figures.bent_section import draw_section
from bentlib.members import CheckedBent
from bentlib.members.bent.case import BentCase
from bentlib.members.bent.places import Place
from bentlib.units import convert

# For each band of ratios: its upper limit, name, colour and width. Each is darker and wider than the last, for print.
_BANDS = (
    (0.5, "ratio to 0.5", "#d98e32", 1.0),
    (0.8, "to 0.8", "#c23a66", 1.5),
    (1.0, "to 1.0", "#64208a", 2.1),
    (math.inf, "over 1.0", "#000000", 3.0),
)
_STRUT = (0, (2.2, 1.1))
_SLENDER: Any = {"facecolor": "white", "edgecolor": "#aaaaaa", "hatch": "////", "linewidth": 0}
_CLOSER: Any = {"facecolor": "white", "edgecolor": style.STEEL, "hatch": "||||||", "linewidth": 0.6}
# These are inches of paper, but for the type, which is in points.
_ABOVE = 0.66
_BELOW = 0.62
_KEY = 0.45
_SECTION = 1.9
_TYPE = 7.5
_LONGEST_STRIP = 14  # depths of the cap: a longer one is drawn in two halves


def _soffit(bent: BentCase, x: float, above: float = 0) -> style.Point:
    """The point of the soffit at x, or one some way `above` it. Heights are from the soffit at the columns."""
    return x, bent.h - bent.depth_at(x) + above


def draw_outline(ax: Axes, bent: BentCase, scale: float = 1, column: float | None = None) -> None:
    """The cap, and some length of each `column`."""
    for x in bent.columns:
        outline = style.box(x - bent.column_size / 2, x + bent.column_size / 2, -(column or 0.7 * bent.h), 0)
        style.concrete(ax, (np.array(outline) * scale).tolist())
    ends = (0, bent.faces[0], bent.faces[-1], bent.length) if bent.is_tapered else (0, bent.length)
    for _, height in bent.rectangles:
        outline = [*(_soffit(bent, x) for x in ends), (bent.length, height), (0, height)]
        style.concrete(ax, (np.array(outline) * scale).tolist())


def _labels(ax: Axes, labels: list[tuple[float, str]], y: float, width: float, align: str) -> np.ndarray:
    """Write labels of some width in a row, each as near its x as its neighbours allow, and give their places."""
    start, end = ax.get_xlim()
    gap = min(width, (end - start) / max(len(labels), 1))
    offsets = gap * np.arange(len(labels))
    wanted = np.array([x for x, _ in labels]) - offsets
    pushed_right = np.maximum.accumulate(wanted)
    pushed_left = np.minimum.accumulate(wanted[::-1])[::-1]
    places = ((pushed_right + pushed_left) / 2).clip(
        start + gap / 2, end + gap / 2 - gap * len(labels)
    ) + offsets
    for x, (_, text) in zip(places, labels, strict=True):
        ax.text(x, y, text, ha="center", va=align, fontsize=_TYPE * gap / width, linespacing=1.1)
    return places


def _trusses(ax: Axes, checked: CheckedBent) -> None:
    """Each deep region's truss under its worst loading, with each member coloured by its ratio."""
    members = [member for region in checked.regions for member in region.governing.members]
    lower = -math.inf
    for upper, _, colour, width in _BANDS:
        band = [each for each in members if exceeds(each.ratio, lower) and within(each.ratio, upper)]
        for sign, dashes in ((-1, _STRUT), (1, "solid")):
            lines = [(each.start, each.end) for each in band if sign * each.force > 1e-6]
            ax.add_collection(
                LineCollection(lines, color=colour, linewidth=width, linestyle=dashes, zorder=3)
            )
        lower = upper


def _girders(ax: Axes, checked: CheckedBent, inch: float, stations: bool) -> None:
    """An arrow for each girder, under its name, its load and perhaps its x. `inch` is an inch of paper."""
    loaded = checked.loaded
    bent = loaded.bent
    start, end = ax.get_xlim()
    loads = convert(loaded.girder_loads.most.values, loaded.system.get("kip", "kip"))
    labels = []
    for number, (girder, load) in enumerate(zip(bent.girders, loads, strict=True), 1):
        if start <= girder.x <= end:
            where = f"{station(girder.x, loaded.system)}\n" if stations else ""
            labels.append((girder.x, f"G{number}\n{where}{load:.0f}"))
    labels.sort(key=lambda label: label[0])
    _, seat = bent.rectangles[-1]
    knee = bent.h + 0.14 * inch
    top = bent.h + 0.22 * inch
    places = _labels(ax, labels, top, (0.58 if stations else 0.32) * inch, "bottom")
    head = seat + 0.04 * inch
    leaders = [[(place, top), (x, knee), (x, head)] for place, (x, _) in zip(places, labels, strict=True)]
    ax.add_collection(LineCollection(leaders, color=style.INK, linewidth=0.7))
    ax.plot([x for x, _ in labels], [head] * len(labels), "v", color=style.INK, markersize=4.5)


def _worst(place: Place) -> str:
    """The highest ratio of strength in a place."""
    ratios = [check.ratio.item() for check in place.calculation.checks if check.binds and not check.detailing]
    return f"\nratio {np.nanmax(ratios):.2f}" if not np.isnan(ratios).all() else ""


def _spans(ax: Axes, checked: CheckedBent, inch: float) -> None:
    """The chain of dimensions between the columns' centres and the cap's ends."""
    bent = checked.loaded.bent
    start, end = ax.get_xlim()
    level = -0.26 * inch
    marks = [0, *bent.columns, bent.length]
    ax.plot(marks, [level] * len(marks), color=style.GREY, linewidth=0.7, marker="|", markersize=6)
    ratios = {each.start: _worst(each) for each in checked.places if each.kind in ("overhang", "span")}
    labels = []
    for left, right in pairwise(marks):
        seen = max(left, start), min(right, end)
        if seen[1] - seen[0] > (right - left) / 4:
            labels.append(
                (sum(seen) / 2, station(right - left, checked.loaded.system) + ratios.get(left, ""))
            )
    _labels(ax, labels, level - 0.05 * inch, 0.6 * inch, "top")
    for number, x in enumerate(bent.columns, 1):
        if start <= x <= end:
            ax.text(x, -0.11 * inch, f"C{number}", ha="center", va="center", fontsize=_TYPE)


def _elevation(ax: Axes, checked: CheckedBent, start: float, end: float, stations: bool = True) -> None:
    """The cap between two places, filling a panel's width."""
    bent = checked.loaded.bent
    frame = ax.get_position()
    paper = frame.height * ax.figure.bbox.height / ax.figure.dpi
    inch = bent.h / (paper - _ABOVE - _BELOW)  # of paper, up the page
    ax.set(xlim=(start, end), ylim=(-_BELOW * inch, bent.h + _ABOVE * inch))
    ax.set_axis_off()
    draw_outline(ax, bent, column=0.2 * inch)
    for place in checked.places:
        if place.slender:
            lower = [_soffit(bent, x, above=0.03 * bent.h) for x in place.slender]
            upper = [(x, 0.97 * bent.h) for x in reversed(place.slender)]
            style.concrete(ax, [*lower, *upper], **_SLENDER)
    for closer in bent.closer_stirrups:
        style.concrete(ax, style.box(closer.start, closer.end, bent.h, bent.h + 0.06 * inch), **_CLOSER)
    _trusses(ax, checked)
    _girders(ax, checked, inch, stations)
    _spans(ax, checked, inch)


def _key(fig: Figure, checked: CheckedBent, about: str) -> None:
    """A line `about` the drawing, and a legend of the marks that it uses."""
    handles: list[Line2D | Patch] = []
    if checked.regions:
        handles += [
            Line2D([], [], color=style.GREY, linestyle=_STRUT, label="strut"),
            Line2D([], [], color=style.GREY, label="tie"),
            *(Line2D([], [], color=colour, linewidth=width, label=name) for _, name, colour, width in _BANDS),
        ]
    if any(place.slender for place in checked.places):
        handles.append(Patch(label="slender", **_SLENDER))
    if checked.loaded.bent.closer_stirrups:
        handles.append(Patch(label="closer stirrups", **_CLOSER))
    height = fig.get_figheight()
    fig.text(0.015, 1 - 0.05 / height, about, va="top", fontsize=8.5)
    corner = (0.005, 1 - 0.17 / height)
    fig.legend(
        handles=handles, loc="upper left", bbox_to_anchor=corner, ncols=8, fontsize=_TYPE, columnspacing=1.2
    )


def drawing(checked: CheckedBent) -> Figure:
    """The bent in elevation, to scale, with each deep region's truss coloured by its ratios; and its section."""
    bent = checked.loaded.bent
    system = checked.loaded.system
    strips = 1 if bent.length <= _LONGEST_STRIP * bent.h else 2
    shown = max(1.03 * bent.length / strips, 6 * bent.h)
    heights = [7 * bent.h / shown + _ABOVE + _BELOW] * strips + [_SECTION]
    margins = {"left": 0.1, "right": 0.1, "top": _KEY, "bottom": 0, "gap": 0}
    fig, axes = style.chart(1, strips + 1, sum(heights) + _KEY, height_ratios=heights, **margins)
    for index, ax in enumerate(axes[:-1]):
        middle = bent.length * (index + 0.5) / strips
        _elevation(ax, checked, middle - shown / 2, middle + shown / 2)
    draw_section(style.as_drawing(axes[-1]), checked)
    length = station(bent.length, system) + (", drawn in two halves" if strips > 1 else "")
    force = system.get("kip", "kip")
    _key(fig, checked, f"Length {length}. Each girder has its x and its greatest factored load [{force}].")
    return fig


def _envelope(ax: Axes, checked: CheckedBent, extremes: cap.Extremes, unit: str, scale: float) -> None:
    """The least and greatest of one effect along the cap, with the deep regions shaded."""
    x = checked.loaded.x * scale
    least, most = (convert(bound.values, unit) for bound in extremes)
    ax.fill_between(x, least, most, color=style.SERIES[0], alpha=0.2, linewidth=0, label="Strength I")
    ax.plot(x, least, x, most, color=style.SERIES[0], linewidth=1)
    ax.axhline(0, color=style.INK, linewidth=0.6)
    sides = [region.side for region in checked.regions]
    deep = [(side.face * scale, side.outward * side.deep_length * scale) for side in sides]
    look: Any = {"color": style.CONCRETE, "zorder": 0, "label": "deep: see its truss" if deep else None}
    ax.broken_barh(deep, (0, 1), transform=ax.get_xaxis_transform(), **look)
    ax.margins(y=0.12)
    ax.grid(axis="y")


def _envelopes(moment: Axes, shear: Axes, checked: CheckedBent, moment_unit: str) -> None:
    """Strength in bending is drawn over each slender stretch, and strength in shear where it was checked."""
    loaded = checked.loaded
    system = loaded.system
    length_unit = "m" if system else "ft"
    force_unit = system.get("kip", "kip")
    scale = convert(1.0, length_unit)
    _envelope(moment, checked, loaded.moment, moment_unit, scale)
    _envelope(shear, checked, loaded.shear, force_unit, scale)
    label = "design strength"
    for place in checked.places:
        capacities = {check.key: check.capacity.item() for check in place.calculation.today}
        for key, sign in (("bottom_flexure", 1), ("top_flexure", -1)):
            if key in capacities and place.slender:
                level = sign * convert(capacities[key], moment_unit)
                moment.plot(np.array(place.slender) * scale, [level] * 2, "--", color=style.INK, label=label)
                label = ""
        if "beam_shear" in capacities:
            levels = np.array([-1, 1]) * convert(capacities["beam_shear"], force_unit)
            x = place.origins["beam_shear"].x * scale
            shear.plot([x, x], levels, "_", color=style.INK, markersize=14, markeredgewidth=1.6)
    moment.set(ylabel=f"moment [{moment_unit}]", title="Moment, sagging positive")
    moment.legend(loc="lower right", bbox_to_anchor=(1, 0.97), ncols=3, borderpad=0, columnspacing=1)
    title = "Shear, with the design strength at each slender stretch's worst station"
    shear.set(ylabel=f"shear [{force_unit}]", xlabel=f"x [{length_unit}]", title=title)
    for ax in (moment, shear):
        ax.set_xlim(loaded.bent.length * scale * np.array([-0.03, 1.03]))


def envelopes(checked: CheckedBent) -> Figure:
    """The envelopes of moment and shear, in the units of the sheet's working."""
    fig, (moment, shear) = style.chart(rows=2, height=3.9, left=0.85, bottom=0.45, gap=0.4, sharex=True)
    _envelopes(moment, shear, checked, checked.loaded.system.get("kip-in", "kip-in"))
    return fig


def checked(checked: CheckedBent) -> Figure:
    """The bent in elevation, above its envelopes of moment and shear."""
    bent = checked.loaded.bent
    system = checked.loaded.system
    heights = [6.2 * bent.h / (1.06 * bent.length) + _ABOVE + _BELOW, 1.7, 1.7]
    margins = {"left": 0.85, "top": _KEY, "bottom": 0.55, "gap": 0.5}
    fig, (above, moment, shear) = style.chart(
        1, 3, sum(heights) + _KEY + 1.55, height_ratios=heights, **margins
    )
    _elevation(above, checked, -0.03 * bent.length, 1.03 * bent.length, stations=False)
    _key(fig, checked, f"Greatest factored load of each girder [{system.get('kip', 'kip')}]")
    _envelopes(moment, shear, checked, system.get("kip-in", "kip-ft"))
    return fig


def __getattr__(name: str) -> object:
    """Give notebooks that were copied from a release what has since moved to a lesson."""
    if name in ("reinforcement", "traffic"):
        from bentlib.course.capstone import figures  # here, because the lessons import this package

        return getattr(figures, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
