"""The figures of the lesson on the overhang.

The charts redraw Ferguson's Figures 6 to 12. `tests` is the table that `figures.ferguson.specimens` gives, or some of
its rows, and a marker's shape gives the failure mode.
"""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from bentlib import ferguson
from bentlib.equation import extrapolating
from bentlib.figures import style
from bentlib.figures.ferguson import SPAN_LABEL, span_range
from bentlib.figures.overhang import Overhang
from bentlib.figures.style import GREEN, INK, TENSION
from bentlib.units import convert

_SKETCHED = Overhang(a=24, B=10, d=33, h=36, column=14)
_MODES = {
    "shear": ("o", style.RED),
    "shear with another mode": ("D", style.ORANGE),
    "bond": ("X", style.BLUE),
    "flexure with bond": ("P", style.SKY),
    "flexure": ("s", style.GREEN),
    "stopped": ("^", style.GREY),
}
_COMBINED = {
    "flexure + shear": "shear with another mode",
    "shear + bond": "shear with another mode",
    "flexure + bond": "flexure with bond",
}
_SHEAR = "shear stress at f′c = 4500 psi [psi]"


def _crossed(ax: Axes, x: Iterable[float], y: Iterable[float]) -> None:
    ax.plot(list(x), list(y), "o", markerfacecolor="white", markeredgecolor=INK, markersize=6.5, zorder=5)


def crack_and_web_steel() -> Figure:
    """A crack at 45° crosses many stirrups. A steep one passes between them, but crosses horizontal bars."""
    fig, (slender, upright, level) = style.drawing(3, height=2.7, gap=0.05, width_ratios=(104, 51, 51))
    d, back = _SKETCHED.d, _SKETCHED.back
    flat, steep = ((19, 5), (48, 34)), ((3.5, 5), (13.5, 36))
    for ax, a, crack in [(slender, 70, flat), (upright, 17, steep), (level, 17, steep)]:
        replace(_SKETCHED, a=a, B=11).draw(ax)
        style.crack(ax, *crack)
        ax.set(xlim=(back - 2, a + 14), ylim=(-11, 56))
        (foot_x, foot_y), (head_x, head_y) = crack
        if ax is level:
            heights = np.array([27, 21, 15])
            ax.hlines(heights, back, a + 11, color=GREEN, linewidth=1.3)
            _crossed(ax, np.interp(heights, (foot_y, head_y), (foot_x, head_x)), heights)
        else:
            places = np.arange(2.5, a + 11, 6)
            ax.vlines(places, 2, d + 1, color=GREEN, linewidth=1.3)
            cut = places[(places > foot_x) & (places < head_x)]
            _crossed(ax, cut, np.interp(cut, (foot_x, head_x), (foot_y, head_y)))
    slender.set_title("(a) Slender, with stirrups")
    upright.set_title("(b) Short, with stirrups")
    level.set_title("(c) With horizontal bars")
    return fig


def bond_failure() -> Figure:
    """Where the concrete grips the bars, by beam theory and by the tie, and what happens when it lets go."""
    fig, (beam, tie, failed) = style.drawing(3, height=2.9, gap=0.1)
    cap = _SKETCHED
    a, d, end, back = cap.a, cap.d, cap.end, cap.back
    for ax in (beam, tie, failed):
        cap.draw(ax)
        ax.set(xlim=(back - 12, end + 6), ylim=(-13, 55))
    for ax, grips in [(beam, np.arange(0.5, a - 1, 6)), (tie, np.array([a, a + 5]))]:
        style.arrow(ax, (back, d), (back - 7, d), "T", TENSION, at="head")
        for x in grips:
            style.arrow(ax, (x, d - 2), (x + 5, d - 2), colour=GREEN)
        ax.text(grips.mean() + 2.5, d - 4.5, "bond", color=GREEN, ha="center", va="top")
        cap.dimension(ax, a="a", B="B")
    tie.plot([0, a], [3, d], color=style.COMPRESSION, linewidth=3, linestyle=(0, (2, 0.7)))
    tie.text(12, 13, "strut", color=style.COMPRESSION, va="top")

    failed.plot([end - 3, end], [d, d], color="white", linewidth=2.6, solid_capstyle="butt")
    style.arrow(failed, (end, d + 7), (end - 6, d + 7), colour=TENSION)
    failed.text(end - 2, d + 9, "slip", color=TENSION, ha="center")
    style.crack(failed, (1, 2), (a + 4, cap.h))
    failed.text(14, 14, "new\ncrack", va="top")
    beam.set_title("(a) Bond by beam theory")
    tie.set_title("(b) Bond on a tie")
    failed.set_title("(c) The end lets go")
    return fig


def _marker(mode: str) -> dict[str, Any]:
    marker, colour = _MODES[mode]
    return {"marker": marker, "color": colour, "linestyle": "none", "mec": style.INK, "mew": 0.4, "ms": 6.5}


def _points(ax: Axes, tests: pd.DataFrame, x: pd.Series, y: pd.Series) -> None:
    """Plot y against x for the rows of `tests`, shear failures on top."""
    modes = tests["mode"].replace(_COMBINED)
    for mode in reversed(_MODES):
        if len(rows := tests.index[modes == mode]):
            ax.plot(x[rows].to_numpy(), y[rows].to_numpy(), **_marker(mode))


def _legend(fig: Figure, tests: pd.DataFrame) -> None:
    shown = set(tests["mode"].replace(_COMBINED))
    handles = [Line2D([], [], label=mode, **_marker(mode)) for mode in _MODES if mode in shown]
    fig.legend(handles=handles, loc="lower center", ncols=len(handles), handletextpad=0.1, columnspacing=1.2)


def _against_bound(panels: Mapping[str, pd.DataFrame], tests: pd.DataFrame) -> tuple[Figure, Any]:
    """One panel of shear stress against a/d for each selection of tests, each with the bound."""
    fig, axes = style.chart(len(panels), bottom=0.85, gap=0.25, sharey=True)
    span = span_range()
    with extrapolating():
        bound = convert(ferguson.shear_bound(span, 1), "psi")
    for ax, (title, chosen) in zip(axes, panels.items(), strict=True):
        ax.plot(span, bound, color=style.INK, linestyle="--", linewidth=1.2)
        _points(ax, chosen, tests.span, convert(tests.v45, "psi"))
        ax.set(title=title, xlabel=SPAN_LABEL, xlim=(0.4, 1.35), ylim=(250, 900), xticks=[0.5, 0.75, 1, 1.25])
        style.tested_range(ax, span[0], span[-1])
    axes[0].set_ylabel(_SHEAR)
    _legend(fig, tests)
    return fig, axes


def shear(tests: pd.DataFrame, evidence: pd.DataFrame) -> Figure:
    """Figures 6 and 7: every test against the shear bound, then only those in `evidence`."""
    fig, axes = _against_bound({"(a) All tests": tests, "(b) The tests that count": evidence}, tests)
    axes[1].text(0.62, 430, "320 + 140 d/a")
    return fig


def web_steel(tests: pd.DataFrame) -> Figure:
    """Figure 8, with horizontal steel added: the tests against the shear bound, by kind of web steel."""
    titles = {
        "none": "(a) No web steel",
        "vertical": "(b) Vertical stirrups",
        "horizontal": "(c) Horizontal bars",
    }
    return _against_bound({title: tests[tests.web == web] for web, title in titles.items()}, tests)[0]


def bond(tests: pd.DataFrame) -> Figure:
    """Figures 9 to 12: bond stress against a/d, against steel stress at two anchorages, and against B/a."""
    fig, axes = style.chart(2, 2, height=5.6, bottom=0.85, sharey=True)
    stress = "steel stress fs [ksi]"
    panels = [
        ("(a) Against shear span", tests, tests.span, SPAN_LABEL),
        ("(b) End anchorage up to 6 in", tests[tests.B <= 6], tests.fs, stress),
        ("(c) End anchorage of 7 to 9 in", tests[tests.B.between(7, 9)], tests.fs, stress),
        ("(d) Against anchorage over span", tests, tests.B / tests.a, "B/a"),
    ]
    for ax, (title, chosen, x, label) in zip(axes.flat, panels, strict=True):
        _points(ax, chosen, x, convert(tests.u45, "psi"))
        ax.set(title=title, xlabel=label)
    for ax in axes[:, 0]:
        ax.set(ylabel="bond stress at 4500 psi [psi]", ylim=(0, 1.1 * convert(tests.u45.max(), "psi")))
    _legend(fig, tests)
    return fig


def anchorage(tests: pd.DataFrame) -> Figure:
    """Steel stress against end anchorage, with the lengths required of No. 8 and No. 11 bars."""
    fig, axes = style.chart(2, height=3.4, bottom=0.85, gap=0.25, sharey=True)
    for ax, size in zip(axes, (8, 11), strict=True):
        required = ferguson.end_anchorage(size)
        ax.axvline(required, color=style.INK, linestyle="--", linewidth=1.2)
        _points(ax, tests[tests.bars.str.contains(f"#{size}")], tests.B, tests.fs)
        ax.set(
            title=f"No. {size} bars: {required:g} in required", xlabel="end anchorage B [in]", xlim=(0, 30)
        )
    axes[0].set(ylabel="steel stress fs [ksi]", ylim=(0, 1.1 * tests.fs.max()))
    _legend(fig, tests)
    return fig
