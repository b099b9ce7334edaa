"""The explorers of the lesson on the ledge of an inverted T."""

from functools import partial

import numpy as np
from matplotlib.figure import Figure

from bentlib import furlong
from bentlib.course.ledge.figures import sliding
from bentlib.equation import extrapolating
from bentlib.explorers import Choice, Slider, View, explorer
from bentlib.figures import style


@explorer(
    "furlong-end",
    "How much ledge is left as the bearing slides toward the end?",
    alt="""The ledge in plan, with the bearing and its widths for flexure and shear friction. Below it, both widths
    against the end distance.""",
    c=Slider("bearing's centre to the end, c", "in", 8, 40, 1, 34),
    a=Slider("web to the bearing's centre, a", "in", 6, 12, 0.5, 8, tested=(6.5, 9.5)),
    c_from=Choice("end rule measures from the", ["centre", "edge"]),
)
def end(c: float, a: float, c_from: str) -> View:
    w, Vu, fc = 19, 220, 4
    flexure, shear = furlong.widths(a, w, c, c_from=c_from)
    ends = np.arange(w / 2, 40.1, 0.25)
    return View(
        f"At c = {c:g} in, the widths are {flexure:g} in for flexure and {shear:g} in for shear friction. A load of "
        f"{Vu} kip on this {w} in bearing needs an effective depth of "
        f"{furlong.min_depth_for_width(Vu, fc, shear):.1f} in, in {fc} ksi concrete.",
        partial(sliding, a, w, ledge=18, c=c, c_from=c_from, length=90, ends=ends),
    )


@explorer(
    "furlong-top-steel",
    "Does flexure or shear friction set the top steel?",
    alt="The top steel for each foot of ledge that flexure and shear friction need, against a/d.",
    a=Slider("web to the bearing's centre, a", "in", 3, 14, 0.5, 9.5, tested=(6.5, 9.5)),
    mu=Slider("coefficient of friction μ", "", 0.6, 1.6, 0.1, 1.4),
)
def top_steel(a: float, mu: float) -> View:
    w, d, Vu, fy = 19, 15, 220, 60

    def per_foot(a: float | np.ndarray) -> dict[str, float]:
        friction = furlong.top_friction_steel(furlong.friction_steel(Vu, fy, mu))
        return {
            "shear friction": 12 * friction / furlong.shear_width(a, w),
            "flexure": 12 * furlong.flexural_steel(Vu, a, d, fy) / furlong.flexure_width(a, w),
        }

    needs, arms = per_foot(a), np.linspace(3, 14, 23)
    with extrapolating():
        curves = per_foot(arms)

    def draw() -> Figure:
        fig, ax = style.chart(height=3.1, top=0.4, width=style.NARROW)
        for index, name in enumerate(needs):
            ax.plot(arms / d, curves[name], label=name, **style.series(index, line=True))
            ax.plot(a / d, needs[name], **style.series(index))
        ax.set(xlabel="a/d", ylabel="top steel [in² in each foot]", xlim=(0.18, 0.96), ylim=(0, 2))
        style.tested_range(ax, furlong.flexural_steel.tested[0].low, furlong.flexural_steel.tested[0].high)
        ax.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=3)
        return fig

    return View(
        f"With {Vu} kip on a ledge with d = {d} in, flexure needs {needs['flexure']:.2f} in² in each foot and "
        f"shear friction {needs['shear friction']:.2f} in², so {max(needs, key=needs.__getitem__)} governs.",
        draw,
    )
