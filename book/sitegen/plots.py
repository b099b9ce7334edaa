"""A stand-in for matplotlib that notes what a figure's own code draws, for `plot.js` to draw again as SVG."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from unittest import mock

import numpy as np

from bentlib.equation.tracing import Traced
from bentlib.figures import style

_LOOKS = ("color", "facecolor", "edgecolor", "linewidth", "linestyle", "marker", "hatch", "label", "ha", "va")


def _values(values: Any) -> Any:
    """One value or several, in a form that can be written out."""
    return values if isinstance(values, Traced | list | tuple) else np.asarray(values)


class _Axes:
    """Only the methods that live figures call. Any other is an AttributeError, which stops the build."""

    def __init__(self, figure: "_Figure", share: float) -> None:
        self.figure = figure
        self.panel: dict[str, Any] = {"share": share, "marks": []}

    def _mark(self, kind: str, look: dict[str, Any], **places: Any) -> None:
        shown = {name: look[name] for name in _LOOKS if look.get(name) is not None}
        self.panel["marks"].append({"kind": kind, **shown, **places})

    def plot(self, x: Any, y: Any, code: str = "", **look: Any) -> None:
        short = (
            {"marker": code, "linestyle": "none"} if code in ("x", "+", "o") else {"linestyle": code or None}
        )
        self._mark("line", short | look, x=_values(x), y=_values(y))

    def fill(self, x: Any, y: Any, **look: Any) -> None:
        self._mark("area", look, x=x, y=y)

    def barh(self, rows: Any, widths: Any, height: float, starts: Any, **look: Any) -> None:
        for index, row in enumerate(rows):
            corners = style.box(
                starts[index], starts[index] + widths[index], row - height / 2, row + height / 2
            )
            self.fill(*zip(*corners, strict=True), **look | ({"label": None} if index else {}))

    def hlines(self, levels: Any, start: Any, end: Any, **look: Any) -> None:
        for level in levels if isinstance(levels, list) else [levels]:
            self.plot([start, end], [level, level], **look)

    def vlines(self, x: Any, bottom: Any, top: Any, **look: Any) -> None:
        self.plot([x, x], [bottom, top], **look)

    def axvline(self, x: Any, **look: Any) -> None:
        self._mark("rule", look, x=x)

    def axvspan(self, start: Any, end: Any, **look: Any) -> None:
        self._mark("band", look, x=[start, end])

    def text(self, x: Any, y: Any, text: str, **look: Any) -> None:
        self._mark("text", look, x=x, y=y, text=text, offset=[0, 0])

    def annotate(self, text: str, point: Any, place: Any, arrowprops: Any = None, **look: Any) -> None:
        if arrowprops:
            heads = {"-": 0, "-|>": 1, "<->": 2}[arrowprops["arrowstyle"]]
            self._mark("arrow", arrowprops, x=[place[0], point[0]], y=[place[1], point[1]], heads=heads)
        if text:
            (x, y), offset = (point, place) if look.get("textcoords") else (place, [0, 0])
            beside = {"ha": "right", "va": "center"} if arrowprops else {}  # its leader starts at its end
            self._mark("text", beside | look, x=x, y=y, text=text, offset=offset)

    def set(self, **settings: Any) -> None:
        self.panel |= settings

    def get_xlim(self) -> Any:
        return self.panel["xlim"]

    def set_xlim(self, start: Any, end: Any) -> None:
        self.panel["xlim"] = (start, end)

    def set_aspect(self, _: str) -> None:
        self.panel["drawing"] = True

    def set_axis_off(self) -> None:
        """A drawing has no axes."""

    def legend(self, **_: Any) -> None:
        """Every labelled mark is listed below its figure."""

    def get_figure(self) -> "_Figure":
        return self.figure


class _Figure(style.Figure):
    def __init__(self, width: float, height: float) -> None:
        self.inches, self.tallness = width, height / width
        self.panels = list[_Axes]()

    @property  # type: ignore[misc]
    def axes(self) -> Any:
        return self.panels

    def subplots(self, rows: int, columns: int, **options: Any) -> Any:  # type: ignore[override]
        shares = options.get("width_ratios") or options.get("height_ratios") or [1] * (rows * columns)
        self.panels, self.stacked = [_Axes(self, share / sum(shares)) for share in shares], rows > 1
        return self.panels if len(shares) > 1 else self.panels[0]


@contextmanager
def recording() -> Iterator[None]:
    """Within this, every figure that `style` makes is a stand-in."""
    with mock.patch.object(style, "_figure", _Figure):
        yield


def described(figure: Any) -> dict[str, Any]:
    return {
        "inches": figure.inches,
        "tallness": figure.tallness,
        "stacked": figure.stacked,
        "panels": [ax.panel for ax in figure.panels],
    }
