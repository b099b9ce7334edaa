"""The explorers of the lesson on repairing a joint."""

from functools import cache, partial

import numpy as np

from bentlib import data
from bentlib.course._wood import failure_view, load_path
from bentlib.explorers import Choice, Slider, View, explorer
from bentlib.figures import style
from bentlib.figures.wood_choice import bars
from bentlib.wood import choice, joint, repairs, specimens


@cache
def _pier_strength() -> float:
    return repairs.pier_strength(specimens.model("RC-100"), load_path())


@explorer(
    "wood-repairs-vertical",
    "Where should a vertical repair go, and how many bars does it need?",
    alt="The repaired joint on its weakest crack, with the force in each layer that crosses it.",
    place=Slider("distance from the corner", "in", 1, 23, 0.5, 13, page_step=2, tested=(10, 13)),
    count=Slider("⅝ in bars", "", 2, 12, 2, 4, tested=(8, 12)),
    held=Choice("how they are held", ["internal", "external"]),
)
def vertical(place: float, count: float, held: str) -> View:
    repair = repairs.Repair(f"{held} vertical", round(count), 0.28, x=place)
    failure = joint.capacity(repair.applied_to(specimens.model("RC-100")), load_path())
    design = repairs.Design(repair, failure, failure.share >= 1 / 0.9)
    view = failure_view(failure, f"With {repair.count} {held} bars at {place:g} in, the weakest crack")
    sentences = [view.reading]
    if design.passed_by:
        sentences.append("It passes the repair by.")
    if design.too_near:
        sentences.append("The repair is nearer the corner than 1.5 development lengths.")
    if failure.share > _pier_strength():
        sentences.append(f"Below the repair, the pier would yield first, at {_pier_strength():.2f}.")
    return view._replace(reading=" ".join(sentences))


@explorer(
    "wood-choice-matrix",
    "Which repair wins, by your weights?",
    alt="Each repair's total out of 100, as a bar made of its four weighted scores.",
    cost=Slider("weight of cost", "", 0, 8, 0.5, 4),
    time=Slider("weight of time", "", 0, 3, 0.5, 1),
    durability=Slider("weight of durability", "", 0, 4, 0.5, 2),
    aesthetics=Slider("weight of aesthetics", "", 0, 4.5, 0.5, 3),
)
def matrix(**weights: float) -> View:
    printed = data.load("wood/table9_4")[list(weights)]
    scores, his = printed.drop("weight"), ", ".join(f"{weight:g}" for weight in printed.loc["weight"])
    parts = choice.weighted(scores, weights)
    totals = dict(zip(scores.index, sum(parts.values(), np.zeros(len(scores))), strict=True))
    first, second, *_ = sorted(totals, key=totals.__getitem__, reverse=True)
    return View(
        f"With Wood's printed scores, the {first} repair has {totals[first]:.1f} points out of 100, and "
        f"the {second} repair has {totals[second]:.1f}. His own weights were {his}.",
        partial(bars, list(scores.index), parts, "weighted score out of 100", 110, style.NARROW),
    )
