"""The explorer of the lesson on stress fields."""

from functools import partial

from bentlib.course._wood import load_path
from bentlib.course.stress_fields.figures import fields
from bentlib.explorers import Choice, Slider, View, explorer
from bentlib.wood import flow, stress_cases


@explorer(
    "stress-fields-cracking",
    "At what load does the joint crack?",
    alt="The bent shaded by its principal tension, with ticks along the compression.",
    case=Choice("model", stress_cases.CASES),
    level=Slider("share of factored load", "", 0.2, 1.2, 0.05, 0.6, page_step=0.2),
)
def cracking(case: str, level: float) -> View:
    bent, prestress = stress_cases.prestressed(case)
    field = bent.loaded(load_path().at(level)) + prestress
    peak, limit = bent.peak(field), flow.cracking_stress(bent.joint.fc)
    state = (
        "The joint has cracked, so this elastic picture no longer holds."
        if peak > limit
        else "The joint has not cracked."
    )
    return View(
        f"The peak tension on the joint's diagonal is {1000 * peak:.0f} psi, against a cracking stress of "
        f"{1000 * limit:.0f} psi. {state}",
        partial(fields, {case: field}, limit, -45, 1),
    )
