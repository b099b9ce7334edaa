"""The explorer of the lesson on strut-and-tie models."""

from functools import partial

from bentlib import data
from bentlib.course._wood import load_path
from bentlib.explorers import Slider, View, explorer
from bentlib.figures.flow import truss
from bentlib.wood import flow, stress_cases


@explorer(
    "strut-and-tie-node",
    "What does it cost to move the corner node inward?",
    alt="The bent's struts and ties over its stress field, with the force in each.",
    x=Slider("pier's tie, from the back", "in", 2, 16, 0.5, 4, page_step=2),
    z=Slider("overhang's tie, from the top", "in", 2, 10, 0.5, 2, page_step=2),
)
def node(x: float, z: float) -> View:
    bent, loads = stress_cases.prestressed("RC-100")[0], load_path().factored
    model, applied = flow.strut_and_tie(bent.joint, loads, x, z), {"I": (0, -loads.Ri), "O": (0, -loads.Ro)}
    solution = model.solve(applied)
    T4, T5, strut = (solution.forces["K", end] for end in "IAC")
    top, back = (data.load(f"wood/table5_{n}").centroid["RC-100-TH"] for n in (2, 3))
    return View(
        f"At factored load K must anchor {T4:.0f} kip from the overhang's tie and {T5:.0f} kip from the pier's, and "
        f"the joint's strut carries {-strut:.0f} kip. In RC-100-TH the ties lay {back:.1f} in from the back and "
        f"{top:.1f} in from the top.",
        partial(truss, model, solution, applied, bent.loaded(loads)),
    )
