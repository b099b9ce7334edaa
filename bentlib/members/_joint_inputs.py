"""A joint's inputs, in kip, inch and ksi, and how they are read from a case."""

import inspect
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from bentlib._errors import InputError
from bentlib._quantities import concrete_strength, load
from bentlib.equation import Var
from bentlib.files import lists
from bentlib.files.fields import InputField
from bentlib.wood.detail import Bars, Joint, Tendon
from bentlib.wood.loads import LoadPath, Reactions

#: The area of a 1⅜ in bar, in in². Repairs use it unless the case gives another.
USUAL_REPAIR_BAR = 1.58

FIELDS = {
    "b": InputField(Var("b", "in", "thickness of the joint"), required=True),
    "pier_depth": InputField(Var("", "in", "depth of the pier"), required=True),
    "overhang_depth": InputField(Var("", "in", "depth of the overhang at the pier"), required=True),
    "fc": InputField(concrete_strength(), required=True, traits=("cylinder_strength",)),
    "inner_arm": InputField(
        Var("", "in", "distance from the pier's face to the inner bearing"), required=True
    ),
    "outer_arm": InputField(
        Var("", "in", "distance from the pier's face to the outer bearing"), required=True
    ),
    "Ri": InputField(load("R_i", "factored inner reaction"), required=True, traits=("factored",)),
    "Ro": InputField(load("R_o", "factored outer reaction"), required=True, traits=("factored",)),
    "Ri_service": InputField(load("R_i", "inner reaction at service load")),
    "Ro_service": InputField(load("R_o", "outer reaction at service load")),
    "block_out_width": InputField(Var("", "in", "width of a block-out in the outer corner")),
    "block_out_depth": InputField(Var("", "in", "depth of that block-out")),
    "repair_bar_area": InputField(Var("", "in^2", "area of one 150 ksi bar for a repair")),
}
#: The inputs with a unit that a layer of bars or a tendon may have.
IN_LAYERS = {
    **dict.fromkeys(("offset", "stop", "x", "z"), InputField(Var("", "in", "a distance in a layer"))),
    **dict.fromkeys(("fy", "stress"), InputField(Var("", "ksi", "stress of a layer"))),
    "area": InputField(Var("", "in^2", "area of a tendon")),
}


@dataclass(frozen=True, kw_only=True)
class JointInputs:
    """One joint and its loads."""

    #: Its concrete, bars and tendons.
    model: Joint
    #: The factored reactions on the inner and the outer bearing.
    Ri: float
    Ro: float
    #: The reactions at service load. They are None unless both were given.
    service: Reactions | None
    #: The area of one bar for a repair.
    repair_bar_area: float
    #: Each layer of bars, and each tendon, as the case wrote it.
    written_bars: list[dict[str, Any]]
    written_tendons: list[dict[str, Any]]

    @property
    def path(self) -> LoadPath:
        """The load path on which the joint is checked: both reactions grow in proportion to their factored values."""
        return LoadPath([(self.Ri, self.Ro)])


def _written(kind: type, name: str, case: Mapping[str, Any]) -> list[dict[str, Any]]:
    """The entries of the case's list `name`, which is "bars" or "tendons", as the case wrote them.

    `kind` is the class `Bars` or `Tendon`. An entry whose keys are not that class's arguments raises `InputError`.
    """
    parameters = inspect.signature(kind).parameters
    is_required = {key: parameter.default is parameter.empty for key, parameter in parameters.items()}
    return lists.entries(case.get(name, []), name, "layer", is_required, IN_LAYERS)


def _layers(kind: type, name: str, entries: list[dict[str, Any]]) -> tuple[Any, ...]:
    """Make a `Bars` or a `Tendon`, as `kind` says, of each entry. An error names the list and the entry at fault."""
    layers = []
    for position, entry in enumerate(entries, 1):
        try:
            layers.append(kind(**entry))
        except InputError as error:
            raise InputError(f"{name}, layer {position}: {error}") from None
    return tuple(layers)


def _block_out(numbers: Mapping[str, float]) -> tuple[float, float] | None:
    """The width and depth of the block-out in the joint's outer corner, in inches, or None if it has none.

    One without the other raises `InputError`.
    """
    width = numbers.get("block_out_width")
    depth = numbers.get("block_out_depth")
    if width is None and depth is None:
        return None
    if width is None or depth is None:
        raise InputError("Give both block_out_width and block_out_depth, or neither.")
    return width, depth


def _service_reactions(numbers: Mapping[str, float]) -> Reactions | None:
    """The reactions at service load, in kip, for the check of cracking. It is None unless both were given.

    One that exceeds its factored value raises `InputError`.
    """
    for name in ("Ri", "Ro"):
        if numbers.get(f"{name}_service", 0) > numbers[name]:
            raise InputError(f"{name}_service is more than {name}, the factored reaction. Are they swapped?")
    if "Ri_service" in numbers and "Ro_service" in numbers:
        return Reactions(numbers["Ri_service"], numbers["Ro_service"])
    return None


def read(numbers: Mapping[str, float], case: Mapping[str, Any]) -> JointInputs:
    """Build the joint of a case, or raise `InputError`.

    `numbers` holds those of the `FIELDS` that were given, in kip, inch and ksi. `case` holds the bars and tendons.
    """
    block_out = _block_out(numbers)
    service = _service_reactions(numbers)
    written_bars = _written(Bars, "bars", case)
    written_tendons = _written(Tendon, "tendons", case)
    model = Joint(
        b=numbers["b"],
        pier_depth=numbers["pier_depth"],
        overhang_depth=numbers["overhang_depth"],
        fc=numbers["fc"],
        bearings=(numbers["inner_arm"], numbers["outer_arm"]),
        bars=_layers(Bars, "bars", written_bars),
        tendons=_layers(Tendon, "tendons", written_tendons),
        block_out=block_out,
    )
    return JointInputs(
        model=model,
        Ri=numbers["Ri"],
        Ro=numbers["Ro"],
        service=service,
        repair_bar_area=numbers.get("repair_bar_area", USUAL_REPAIR_BAR),
        written_bars=written_bars,
        written_tendons=written_tendons,
    )
