"""The explorer of the lesson on a whole bent."""

import numpy as np
from matplotlib.figure import Figure

from bentlib.explorers import Slider, View, explorer
from bentlib.figures import style

_LENGTH, _GIRDERS, _LOAD = 32, (2.5, 11.5, 20.5, 29.5), 300  # in feet and kip


@explorer(
    "capstone-columns",
    "Where should the columns stand?",
    alt="The cap on its two columns, above its moment diagram. Moving the columns in trades sagging for hogging.",
    inset=Slider("column's centre from the end", "ft", 2.5, 11, 0.5, 6.5),
)
def columns(inset: float) -> View:
    def moment(x: float) -> float:
        """Each column carries two girders' loads."""
        upward = sum(np.maximum(x - place, 0) for place in (inset, _LENGTH - inset))
        return _LOAD * (2 * upward - sum(np.maximum(x - place, 0) for place in _GIRDERS))

    def draw() -> Figure:
        fig, (above, below) = style.chart(rows=2, height=4.2, top=0.1, gap=0.1, height_ratios=[2, 3])
        for place in (inset, _LENGTH - inset):
            style.concrete(style.as_drawing(above), style.box(place - 1.5, place + 1.5, -2.5, 0))
        style.concrete(above, style.box(0, _LENGTH, 0, 3.5))
        for place in _GIRDERS:
            style.arrow(above, (place, 5.5), (place, 3.5))
        above.set(xlim=(-1, _LENGTH + 1), ylim=(-2.6, 5.6))
        corners = [0, _GIRDERS[0], inset, *_GIRDERS[1:3], _LENGTH - inset, _GIRDERS[3], _LENGTH]
        below.plot([0, _LENGTH], [0, 0], color=style.GREY, linewidth=0.8)
        below.plot(corners, [moment(x) for x in corners], **style.series(0, line=True))
        below.set(xlabel="x [ft]", ylabel="moment [kip-ft]", xlim=(-1, _LENGTH + 1), ylim=(-3000, 3000))
        return fig

    hogging, middle = np.abs(moment(inset)), moment(_LENGTH / 2)
    return View(
        f"Under {_LOAD} kip on every girder, the cap hogs by {hogging:.0f} kip-ft over each column, and "
        f"{'sags' if middle >= 0 else 'hogs'} by {np.abs(middle):.0f} kip-ft in the middle.",
        draw,
    )
