"""A cantilever bent's joint by Wood's model, with each repair sized if it falls short."""

import inspect
import re
from collections.abc import Mapping
from itertools import chain
from typing import Annotated, Any

import numpy as np

from bentlib import aashto, bars
from bentlib._errors import InputError
from bentlib._quantities import concrete_strength, load
from bentlib.equation import Range, Value, Var, equation
from bentlib.files import lists
from bentlib.files.fields import Field
from bentlib.members._fields import SOUND_CONCRETE
from bentlib.members.calculation import Calculation, Check, Entry, Kind
from bentlib.wood import bond, joint, repairs
from bentlib.wood.detail import Bars, Joint, Tendon
from bentlib.wood.free_body import compression_centroid
from bentlib.wood.loads import LoadPath, Reactions

PHI, _USUAL_REPAIR_BAR = 0.9, 1.58

_FIELDS = {
    "b": Field(Var("b", "in", "thickness of the joint"), required=True),
    "pier_depth": Field(Var("", "in", "depth of the pier"), required=True),
    "overhang_depth": Field(Var("", "in", "depth of the overhang at the pier"), required=True),
    "fc": Field(concrete_strength(), required=True, traits=("cylinder_strength",)),
    "inner_arm": Field(Var("", "in", "distance from the pier's face to the inner bearing"), required=True),
    "outer_arm": Field(Var("", "in", "distance from the pier's face to the outer bearing"), required=True),
    "Ri": Field(load("R_i", "factored inner reaction"), required=True, traits=("factored",)),
    "Ro": Field(load("R_o", "factored outer reaction"), required=True, traits=("factored",)),
    "Ri_service": Field(load("R_i", "inner reaction at service load")),
    "Ro_service": Field(load("R_o", "outer reaction at service load")),
    "block_out_width": Field(Var("", "in", "width of a block-out in the outer corner")),
    "block_out_depth": Field(Var("", "in", "depth of that block-out")),
    "repair_bar_area": Field(Var("", "in^2", "area of one 150 ksi bar for a repair")),
}
_IN_LAYERS = {
    **dict.fromkeys(("offset", "stop", "x", "z"), Field(Var("", "in", "a distance in a layer"))),
    **dict.fromkeys(("fy", "stress"), Field(Var("", "ksi", "stress of a layer"))),
    "area": Field(Var("", "in^2", "area of a tendon")),
}
_ASSUMPTIONS = (
    "The joint has cracked on a straight line, and every bar reaches its bond limit at once (Wood, section 7.2).",
    "Bond follows ACI 318-63, with the large-bar rule from No. 11 up. Wood recommends later rules for practice.",
    f"The two reactions grow in proportion. φ is {PHI}, as in Wood's repairs.",
    "A hooked bar has the force of a straight bar that ends at the outside of its hook, or else the hook's if that is "
    "more. By a rule of our own, a hook holds nothing within AASHTO's least length, and from one diameter beyond it "
    "holds in proportion to AASHTO's length for an epoxy-coated bar (9th edition, second-hand). Its tail adds nothing.",
    "Every pier bar and vertical tendon that you list runs the whole height of the pier.",
    "Steel inside the stress block of 0.85 f′c carries no tension, and a head anchors its bar within one diameter.",
    f"Where each repair goes is our assumption. Its bars are 1⅜ in ({_USUAL_REPAIR_BAR} in²) unless repair_bar_area "
    "is given. Whether they fit is not checked.",
    "Cracking is judged by elastic finite elements, on the diagonal less a sixth of a depth at each end, with no φ. "
    "The overhang tapers as Wood's did, and a tendon holds 0.6 of its stress. Repairs are sized for strength alone.",
)
JOINT = Kind(
    study="Wood",
    source="Wood, Investigation of Design and Repair Methods for Cantilever Bridge Bents (1997)",
    fields=_FIELDS,
    lists={
        "bars": Entry(
            "a list of layers, with straight, hooked or headed ends, as in cases/joint.yaml", required=True
        ),
        "tendons": Entry("a list, as in cases/joint-si.yaml"),
    },
    listed=_IN_LAYERS,
    assumptions=_ASSUMPTIONS,
    study_omits=f"shear, the diagonal strut, bearing, the anchors of a repair, {SOUND_CONCRETE} and the bent's own "
    "weight",
    today_omits="",
)


_Inner = Annotated[Value, _FIELDS["Ri"].var]
_Outer = Annotated[Value, _FIELDS["Ro"].var]
_Factored = Annotated[Value, load("M_u", "factored moment at the pier's face", "kip-in")]


@equation("Statics")
def _factored_moment(
    Ri: _Inner,
    inner: Annotated[Value, Var("a_i", "in", "distance from the pier's face to the inner bearing")],
    Ro: _Outer,
    outer: Annotated[Value, Var("a_o", "in", "distance from the pier's face to the outer bearing")],
) -> _Factored:
    return Ri * inner + Ro * outer


@equation("Wood, Figure 7.2: moments about the compression centroid")
def _moment_at_failure(
    resistance: Annotated[Value, load("M_R", "the layers' moment about the centroid", "kip-in")],
    Mu: _Factored,
    Ri: _Inner,
    Ro: _Outer,
    inset: Annotated[Value, Var("e_x", "in", "distance of the centroid inside the pier's face")],
) -> Annotated[Value, load("M_n", "moment at the pier's face at failure", "kip-in")]:
    return resistance * Mu / (Mu + (Ri + Ro) * inset)


def _entries(kind: Any, name: str, case: Mapping[str, Any]) -> list[dict[str, Any]]:
    keys = {key: each.default is each.empty for key, each in inspect.signature(kind).parameters.items()}
    return lists.entries(case.get(name, []), name, "layer", keys, _IN_LAYERS)


def _steel(kind: Any, name: str, entries: list[dict[str, Any]]) -> tuple[Any, ...]:
    """Layers from a case's list of them."""
    layers = []
    for position, entry in enumerate(entries, 1):
        try:
            layers.append(kind(**entry))
        except InputError as error:
            raise InputError(f"{name}, layer {position}: {error}") from None
    return tuple(layers)


def _remark_on_layers(
    calculation: Calculation, model: Joint, entries: Mapping[str, list[dict[str, Any]]]
) -> None:
    given, hooked = calculation.given, [layer for layer in model.bars if layer.end == "hooked"]
    written = [value for each in chain(*entries.values()) for key, value in each.items() if key in _IN_LAYERS]
    bare = any(re.fullmatch(r"[\d.]*[1-9][\d.]*", str(value)) for value in written)
    given.doubt(
        given.metric & bare, "a number in a layer has no unit, so it is read as US, beside metric ones"
    )
    given.doubt_bar_sizes(
        np.array([bool(model.bars)]), np.array([any(layer.size == 10 for layer in model.bars)])
    )
    counted = [bond.hook_lengths(layer.size, model.fc, layer.fy) is not None for layer in hooked]
    beyond = "hooked bars are beyond Wood's tests: their force is by a cautious rule of our own, which counts no tail"
    for key, (text, rows) in given.cautions.items():
        calculation.warn(key, text, rows)
    calculation.warn("hooks_untested", beyond, bool(hooked))
    calculation.assume_in_favour(
        "grade_60", "bars with no fy are Grade 60", any("fy" not in each for each in entries["bars"])
    )
    calculation.assume_in_favour(
        "standard_hooks",
        "the hooks are standard, fit in the joint, and have ties round them if their cover is under 2.5 in",
        any(counted),
    )
    uncounted = "hooks count as straight ends on bars over No. 11 or 75 ksi, or in concrete over 10 ksi"
    calculation.assume_against("hooks_uncounted", uncounted, not all(counted))


def _work_hook(calculation: Calculation, number: int, layer: Bars, embedment: float, fc: float) -> None:
    if lengths := bond.hook_lengths(layer.size, fc, layer.fy):
        bar, (ldh, least) = {"db": bars.bar(layer.size).diameter, "fy": layer.fy}, lengths
        title, symbols = f"Development length of layer {number}'s hook", {"result": r"\ell_{dh}"}
        calculation.step(title, aashto.hook_development, symbols=symbols, fc=fc, coating=aashto.EPOXY, **bar)
        title = f"Force of layer {number} by its hook, if that is more than by bond"
        calculation.step(
            title, bond.hook_force, embedment=embedment, ldh=ldh, least=least, As=layer.area, **bar
        )


def _work_anchorage(calculation: Calculation, failure: joint.Failure) -> None:
    """The bond of each size of bar, and the force of each layer that pulls out or relies on a hook."""
    step, fc, layers = calculation.step, failure.joint.fc, failure.joint.bars
    for size, fy in sorted({(layer.size, layer.fy) for layer in layers if layer.end != "headed"}):
        bar = bars.bar(size)
        rule, inputs = bond.bond_rule(bar)
        u = step(f"Bond stress of a No. {size} bar", rule, fc=fc, **inputs)
        step(f"Development length of a No. {size} bar", bond.development_length, fy=fy, db=bar.diameter, u=u)
    for number, (layer, each) in enumerate(zip(layers, failure.forces, strict=False), 1):
        if layer.end != "headed" and each.pulls_out:
            ld = bond.bar_development_length(layer.size, fc, layer.fy)
            title = f"Bond-limited force of layer {number}"
            step(title, bond.bar_force, embedment=each.embedment, ld=ld, fy=layer.fy, As=layer.area)
        if layer.end == "hooked" and each.force:
            _work_hook(calculation, number, layer, each.embedment, fc)


def _cracking(calculation: Calculation, model: Joint, given: Mapping[str, float]) -> Check:
    """The peak elastic tension on the joint's diagonal at service load, against the cracking stress."""
    from bentlib.wood import flow  # finite elements are slow to import, and no other member needs them

    tension, needs = np.nan, "Ri_service and Ro_service"
    if {"Ri_service", "Ro_service"} <= given.keys():
        bent = flow.Bent(model)
        field = bent.loaded(Reactions(given["Ri_service"], given["Ro_service"]))
        for tendon in model.tendons:
            field += bent.straight_tendon(tendon, 0.6 * tendon.area * tendon.stress)
        tension = bent.peak(field)
    cracking = calculation.step("Cracking stress", flow.cracking_stress, fc=model.fc)
    return Check(
        "joint_cracking",
        "cracking at service",
        "peak tension ≤ fcr",
        demand=tension,
        capacity=cracking,
        unit="ksi",
        needs=needs,
    )


def work(
    calculation: Calculation, given: Mapping[str, float], case: Mapping[str, Any]
) -> tuple[joint.Failure, dict[str, repairs.Design | str]]:
    """The joint's failure and, if it is too weak, each kind of repair or the reason that it cannot be sized."""
    notch = [given[name] for name in ("block_out_width", "block_out_depth") if name in given]
    if len(notch) == 1:
        raise InputError("Give both block_out_width and block_out_depth, or neither.")
    for name in ("Ri", "Ro"):
        if given.get(f"{name}_service", 0) > given[name]:
            raise InputError(f"{name}_service is more than {name}, the factored reaction. Are they swapped?")
    arms, path = (given["inner_arm"], given["outer_arm"]), LoadPath([(given["Ri"], given["Ro"])])
    entries = {"bars": _entries(Bars, "bars", case), "tendons": _entries(Tendon, "tendons", case)}
    layers, tendons = _steel(Bars, "bars", entries["bars"]), _steel(Tendon, "tendons", entries["tendons"])
    size = given["b"], given["pier_depth"], given["overhang_depth"]
    model = Joint(*size, given["fc"], arms, layers, tendons, (notch[0], notch[1]) if notch else None)
    failure, step = joint.capacity(model, path), calculation.step

    _remark_on_layers(calculation, model, entries)
    _work_anchorage(calculation, failure)
    pier_force = failure.loads.total + failure.vertical
    concrete, reactions = {"fc": model.fc, "b": model.b}, {"Ri": given["Ri"], "Ro": given["Ro"]}
    across, down = {"result": "e_x", "force": "C_v"}, {"result": "e_z", "force": "C_h"}
    inset = step(
        "Centroid, inside the pier's face", compression_centroid, symbols=across, force=pier_force, **concrete
    )
    step(
        "Centroid, above the soffit", compression_centroid, symbols=down, force=failure.horizontal, **concrete
    )
    moment = step("Factored moment", _factored_moment, inner=arms[0], outer=arms[1], **reactions)
    at_failure = step(
        "Moment at failure",
        _moment_at_failure,
        resistance=failure.resistance,
        Mu=moment,
        inset=inset,
        **reactions,
    )

    overhang_steel = sum(layer.area for layer in layers if layer.member == "overhang")
    for tested, quantity in (
        (Range("fc", 4.6, 7.02, unit="ksi"), model.fc),
        (Range("overhang_depth", 24, 24, unit="in"), model.overhang_depth),
        (Range("pier_depth/overhang_depth", 1.25, 1.25), model.pier_depth / model.overhang_depth),
        (Range("outer_arm/overhang_depth", 1.5, 1.5), arms[1] / model.overhang_depth),
        (Range("overhang's steel ratio", 0.0034, 0.0147), overhang_steel / (model.b * model.overhang_depth)),
        (Range("bar number", 2, 5), max((layer.size for layer in layers), default=np.nan)),
    ):
        calculation.caution("Wood", tested, np.array([quantity]))
    name, capacity = f"moment at the pier's face ({failure.mode})", PHI * at_failure
    calculation.study = [
        Check("joint_moment", name, f"Mu ≤ {PHI} Mn", demand=moment, capacity=capacity, unit="kip-in"),
        _cracking(calculation, model, given),
    ]

    designs: dict[str, repairs.Design | str] = {}
    for kind in repairs.KINDS if PHI * failure.share < 1 else ():
        try:
            bar_area = given.get("repair_bar_area", _USUAL_REPAIR_BAR)
            designs[kind] = repairs.search(model, path, kind, bar_area, 1 / PHI)
        except InputError as error:
            designs[kind] = str(error)
    return failure, designs
