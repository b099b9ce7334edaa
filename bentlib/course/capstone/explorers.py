"""The explorer of the lesson on a whole bent."""

from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from bentlib.course.capstone.figures import draw_truss
from bentlib.explorers import Slider, View, explorer
from bentlib.figures import style

# The lesson's bent, in inch and kip. The loads are factored, and the dead load holds the cap's weight.
LENGTH, GIRDERS, ARM = 384, (30, 138, 246, 354), 35
_DEAD = [1.25 * (150 + 0.150 / 12**3 * 42 * 42 * nearest) + 1.5 * 20 for nearest in (84, 108, 108, 84)]
_WHEEL = 1.75 * 1.2 * 130 / 2


def girder_loads(truck: float) -> list[float]:
    """By the lever rule, with the truck's centre at some x."""
    spacing, loads = GIRDERS[1] - GIRDERS[0], []
    for x, dead in zip(GIRDERS, _DEAD, strict=True):
        shares = [np.maximum(1 - np.abs(wheel - x) / spacing, 0) for wheel in (truck - 36, truck + 36)]
        loads.append(dead + _WHEEL * sum(shares))
    return loads


def members(inset: float, loads: list[float]) -> dict[str, list[tuple[Any, Any, Any]]]:
    """The (start, end, force) of each member of each kind. This is `cap.truss` in arithmetic that the site can run,
    for columns that leave every strut at 25° or more."""
    right = sum(load * (x - inset) for x, load in zip(GIRDERS, loads, strict=True)) / (LENGTH - 2 * inset)
    stations = [GIRDERS[0], inset, GIRDERS[1], LENGTH / 2, GIRDERS[2], LENGTH - inset, GIRDERS[3]]
    upward = [-loads[0], sum(loads) - right, -loads[1], 0, -loads[2], right]
    found: dict[str, list[tuple[Any, Any, Any]]] = {"strut": [], "top": [], "bottom": [], "vertical": []}
    shears, shear, moment = [], 0.0, 0.0
    for (left, end), force in zip(pairwise(stations), upward, strict=True):
        shear = shear + force
        foot, head = np.where(shear > 0, left, end), np.where(shear > 0, end, left)
        found["strut"].append(((foot, 0), (head, ARM), -np.abs(shear) * np.hypot(end - left, ARM) / ARM))
        found["top"].append(((left, ARM), (end, ARM), -(moment + shear * (foot - left)) / ARM))
        found["bottom"].append(((left, 0), (end, 0), (moment + shear * (head - left)) / ARM))
        moment = moment + shear * (end - left)
        shears.append(shear)
    for index in (2, 3, 4):  # a vertical tie lifts what the struts bring down to its foot
        lifted = np.maximum(shears[index], 0) + np.maximum(-shears[index - 1], 0)
        found["vertical"].append(((stations[index], 0), (stations[index], ARM), lifted))
    return found


@explorer(
    "capstone-columns",
    "Where should the columns stand, and which truck is the worst for each tie?",
    alt="""The cap's truss under one truck. Moving the columns in loads the top tie and relieves the bottom one, and the
    middle struts change direction as the truck passes.""",
    inset=Slider("column's centre from the end", "ft", 5.25, 8.75, 0.25, 5.5),
    truck=Slider("truck's centre from the left end", "ft", 6, 26, 0.5, 21),
)
def columns(inset: float, truck: float) -> View:
    loads = girder_loads(12 * truck)
    truss = members(12 * inset, loads)
    ties = {}
    for kind in ("top", "bottom", "vertical"):
        ties[kind] = 0.0
        for _, _, force in truss[kind]:
            ties[kind] = np.maximum(ties[kind], force)

    def draw() -> Figure:
        margins: Any = {"left": 0.75, "top": 0.05, "gap": 0.1, "width": style.NARROW}
        fig, (above, below) = style.chart(rows=2, height=3.1, height_ratios=[3, 2], **margins)
        every = [member for kind in truss.values() for member in kind]
        draw_truss(style.as_drawing(above), LENGTH, (12 * inset, LENGTH - 12 * inset), every)
        for x, load in zip(GIRDERS, loads, strict=True):
            style.arrow(above, (x, 60), (x, 38.5), f"{load:.0f}")
        above.plot([0, LENGTH], [82, 82], color=style.INK)
        for wheel in (12 * truck - 36, 12 * truck + 36):
            style.arrow(above, (wheel, 104), (wheel, 82))
        above.set(xlim=(-2, LENGTH + 2), ylim=(-28, 106))
        below.barh([0, 1, 2], list(ties.values()), 0.6, np.zeros(3), color=style.TENSION)
        below.set(xlabel="greatest tension [kip]", xlim=(0, 900), ylim=(2.5, -0.5))
        below.set(yticks=[0, 1, 2], yticklabels=list(ties))
        return fig

    return View(
        f"The top tie carries up to {ties['top']:.0f} kip, the bottom tie {ties['bottom']:.0f} kip, "
        f"and a vertical tie {ties['vertical']:.0f} kip.",
        draw,
    )
