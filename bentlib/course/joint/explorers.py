"""The explorers of the lesson on the joint of a cantilever bent."""

from dataclasses import replace

from bentlib.course._wood import failure_view, load_path
from bentlib.explorers import Choice, Slider, View, explorer
from bentlib.wood import joint, repairs, specimens

_, _REPAIR = repairs.tested()["RC-100-RP2"]


@explorer(
    "wood-joint-detailing",
    "What does it take to bring RC-100 up to its factored load?",
    alt="The joint on its weakest crack, with the force in each layer that crosses it.",
    stop=Slider("bars stop short by", "in", 0.75, 8.75, 0.25, 0.75, page_step=1),
    ends=Choice("bar ends", ["straight", "headed"]),
    tendons=Slider("grouted ⅝ in bars, 13 in from the back", "", 0, 8, 1, 0, page_step=2),
)
def detailing(stop: float, ends: str, tendons: float) -> View:
    model = specimens.model("RC-100")
    end = "headed" if ends == "headed" else "straight"
    repair = replace(_REPAIR, count=round(tendons)).tendons if tendons else ()
    layers = tuple(replace(layer, stop=stop, end=end) for layer in model.bars)  # type: ignore[arg-type]
    return failure_view(
        joint.capacity(replace(model, bars=layers, tendons=repair), load_path()), "The weakest crack"
    )


@explorer(
    "wood-joint-crack",
    "Where would you put the crack?",
    alt="The joint on the chosen crack, with the force in each layer that crosses it.",
    specimen=Choice("specimen", ["RC-100", "PS-100", "RC-100-TH"]),
    position=Slider("mouth: back (−) or top (+)", "in", -22, 28, 0.5, 16, page_step=2),
)
def crack(specimen: str, position: float) -> View:
    return failure_view(joint.on_crack(specimens.model(specimen), load_path(), position), "This crack")
