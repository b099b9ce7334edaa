"""The explorer of the lesson on short members, and the strut and tie in them."""

import numpy as np
from matplotlib.figure import Figure

from bentlib.aashto import LEAST_STRUT_ANGLE
from bentlib.course.short_members.figures import load_path
from bentlib.explorers import Slider, View, explorer
from bentlib.figures import style


@explorer(
    "start-strut",
    "How far out can the load go before one strut is no longer a fair picture?",
    alt="The overhang with its strut and tie, above the force in each as a/d grows.",
    a=Slider("shear span a", "in", 12, 96, 2, 24),
    d=Slider("effective depth d", "in", 24, 48, 1, 36),
)
def strut(a: float, d: float) -> View:
    j = 0.9
    theta = np.arctan(j * d / a)
    forces = {"tie": 1 / np.tan(theta), "strut": 1 / np.sin(theta)}

    def draw() -> Figure:
        fig, (member, plot) = style.chart(rows=2, height=5.0, top=0.1, gap=0.1, width=style.NARROW)
        load_path(style.as_drawing(member), a, d, j * d)
        spans = np.linspace(0, 4.2, 43)
        curves = {"strut": np.hypot(spans / j, 1), "tie": spans / j}
        for name, colour, dashes in [("strut", style.COMPRESSION, "--"), ("tie", style.TENSION, "-")]:
            plot.plot(spans, curves[name], dashes, label=name, color=colour)
            plot.plot(a / d, forces[name], "o", color=colour)
        longest = j / np.tan(np.radians(LEAST_STRUT_ANGLE))
        plot.axvspan(
            longest, spans[-1], color="#eeeeee", zorder=0, label=f"flatter than {LEAST_STRUT_ANGLE}°"
        )
        plot.set(xlabel="a/d", ylabel="force / P", xlim=(0, spans[-1]), ylim=(0, 5))
        plot.legend(loc="upper left")
        return fig

    reading = (
        f"At a/d = {a / d:.2f} the tie carries {forces['tie']:.2f} P and the strut {forces['strut']:.2f} P. "
        f"The strut slopes at {np.degrees(theta):.0f}°."
    )
    if np.degrees(theta) < LEAST_STRUT_ANGLE:
        reading += " That is too flat to trust: design this one as a beam, with stirrups."
    return View(reading, draw)
