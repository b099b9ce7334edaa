"""The explorer of the lesson on the evidence."""

from functools import partial
from types import SimpleNamespace

import numpy as np

from bentlib import aashto, ferguson, members
from bentlib.course.evidence.figures import strengths
from bentlib.explorers import Choice, Slider, View, explorer

_B, _D, _FC, _FY = 30, 33, 4.5, 45
_SPAN = next(tested for tested in ferguson.shear_strength.tested if tested.name == "a/d")
_SPANS = np.arange(12, 65) / 40


@explorer(
    "evidence-methods",
    "Where do the three methods part?",
    alt="Strength against a/d. Ferguson's and AASHTO's curves fall as the span grows, and Browzin's hardly does.",
    span=Slider("shear span, a/d", "", 0.4, 1.6, 0.05, 0.5, tested=(_SPAN.low, _SPAN.high)),
    steel=Slider("main steel, ρ", "%", 0.4, 1.6, 0.1, 1.0),
    web=Choice("crack-control steel", ["provided", "none"]),
)
def methods(span: float, steel: float, web: str) -> View:
    grid = aashto.GRID_RATIO if web == "provided" else 0
    cap = {"b": _B, "d": _D, "h": 36, "bearing": 12, "fc": _FC, "fy": _FY, "rho": steel / 100}
    along, at = (members.strengths(a=each * _D, rho_v=grid, rho_h=grid, **cap) for each in (_SPANS, span))
    curves = {method: along[method] for method in ("Browzin", "Ferguson", "AASHTO")}
    here = SimpleNamespace(**{method: at[method].item() for method in curves})
    # Only for their warnings, which become the caution.
    ferguson.shear_strength(_B, _D, span * _D, _FC)
    ferguson.flexural_capacity(steel / 100 * _B * _D, _FY, _B, _D)
    today = (
        f"AASHTO's model gives {here.AASHTO:.0f} kip, and Browzin's is {here.Browzin / here.AASHTO:.2f} times that."
        if np.isfinite(here.AASHTO)
        else "The strut is too flat for AASHTO to allow this model."
    )
    return View(
        f"Browzin promises {here.Browzin:.0f} kip, and Ferguson {here.Ferguson:.0f} kip. {today}",
        partial(strengths, _SPANS, curves, span, (_SPAN.low, _SPAN.high)),
    )
