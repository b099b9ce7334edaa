"""A cantilever bent's joint by Wood's model, with each repair sized if it falls short."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Annotated, Any, NamedTuple

import numpy as np

from bentlib import bars
from bentlib._errors import InputError, SolverError
from bentlib._quantities import load
from bentlib.equation import Range, Value, Var, equation
from bentlib.members import _joint_inputs
from bentlib.members._fields import SOUND_CONCRETE
from bentlib.members._joint_inputs import FIELDS, IN_LAYERS, USUAL_REPAIR_BAR, JointInputs
from bentlib.members.calculation import Calculation, Check, Entry, Kind
from bentlib.wood import bond, joint, repairs
from bentlib.wood.detail import Joint
from bentlib.wood.free_body import compression_centroid
from bentlib.wood.loads import LoadPath

#: The resistance factor on the joint's moment.
PHI = 0.9
#: The share of its stress at failure that a tendon is taken to hold in service.
_HELD_IN_SERVICE = 0.6
#: The area of Wood's head plates, in bar areas (his section 2.4.1.5 and Table 3.10).
HEAD_AREAS = 8
#: How hooked bars are taken, for each bound on the joint's strength.
BOUNDS = {"lower": "hooked bars taken as straight", "upper": "hooked bars fully anchored"}
#: A number with no unit. Zero is left out, since it is the same in every unit.
_BARE_AND_NOT_ZERO = re.compile(r"[\d.]*[1-9][\d.]*")

_ASSUMPTIONS = (
    "The joint has cracked on a straight line, and every bar reaches its bond limit at once (Wood, section 7.2).",
    "Bond follows ACI 318-63, with the large-bar rule from No. 11 up. Wood recommends later rules for practice.",
    f"The two reactions grow in proportion. φ is {PHI}, as in Wood's repairs.",
    "Wood tested no hooks. For a lower bound, a hooked bar is a straight bar that ends at the outside of its hook. "
    "For an upper bound, it runs on to the concrete's face and is headed there.",
    "Every pier bar and vertical tendon that you list runs the whole height of the pier.",
    "Steel inside the stress block of 0.85 f′c carries no tension, and a head anchors its bar within one diameter.",
    f"Where each repair goes is our assumption. Its bars are 1⅜ in ({USUAL_REPAIR_BAR} in²) unless repair_bar_area "
    "is given. Whether they fit is not checked.",
    "Cracking is judged by elastic finite elements, on the diagonal less a sixth of a depth at each end, with no φ. "
    f"The overhang tapers as Wood's did, and a tendon holds {_HELD_IN_SERVICE} of its stress. "
    "Repairs are sized for strength alone.",
)
JOINT = Kind(
    study="Wood",
    source="Wood, Investigation of Design and Repair Methods for Cantilever Bridge Bents (1997)",
    fields=FIELDS,
    lists={
        "bars": Entry(
            "a list of layers, with straight, hooked or headed ends, as in cases/joint.yaml", required=True
        ),
        "tendons": Entry("a list, as in cases/joint-si.yaml"),
    },
    listed=IN_LAYERS,
    assumptions=_ASSUMPTIONS,
    study_omits=f"shear, the diagonal strut, bearing, the anchors of a repair, {SOUND_CONCRETE} and the bent's own "
    "weight",
    today_omits="",
)


class Findings(NamedTuple):
    """What checking a joint found, beyond the checks themselves."""

    #: The joint as it was detailed.
    model: Joint
    #: The factored moment at the pier's face, in kip-in.
    Mu: float
    #: The failures that its verdict rests on, under the keys of `BOUNDS`. A joint with no hooks has one, under
    #: "lower". One with hooks has the bound that decides it. If neither does, it has both, less any for which the
    #: model finds no equilibrium.
    failures: dict[str, joint.Failure]
    #: Whether those failures settle that the joint is strong enough, or that it is not.
    decided: bool
    #: For each kind of repair, its design or the reason why it was not sized. It is empty unless the joint fails.
    designs: dict[str, repairs.Design | str]


_Inner = Annotated[Value, FIELDS["Ri"].var]
_Outer = Annotated[Value, FIELDS["Ro"].var]
_Factored = Annotated[Value, load("M_u", "factored moment at the pier's face", "kip-in")]


@equation("Statics")
def _factored_moment(
    Ri: _Inner,
    inner: Annotated[Value, Var("a_i", "in", "distance from the pier's face to the inner bearing")],
    Ro: _Outer,
    outer: Annotated[Value, Var("a_o", "in", "distance from the pier's face to the outer bearing")],
) -> _Factored:
    """The moment of both bearings' reactions about the pier's face."""
    return Ri * inner + Ro * outer


@equation("Wood, Figure 7.2: moments about the compression centroid")
def _moment_at_failure(
    resistance: Annotated[Value, load("M_R", "the layers' moment about the centroid", "kip-in")],
    Mu: _Factored,
    Ri: _Inner,
    Ro: _Outer,
    inset: Annotated[Value, Var("e_x", "in", "distance of the centroid inside the pier's face")],
) -> Annotated[Value, load("M_n", "moment at the pier's face at failure", "kip-in")]:
    """The moment at the pier's face when the loads' moment about the compression centroid equals the steel's.

    The factored loads' moment about that centroid is Mu + (Ri + Ro) times the inset, and both loads grow in proportion.
    """
    return resistance * Mu / (Mu + (Ri + Ro) * inset)


def _review_reading_of_layers(calculation: Calculation, inputs: JointInputs) -> None:
    """Keep a metric joint from being OK if a layer may have been misread, and note what was assumed of the layers.

    A layer may have been misread if it has a number with no unit, or a No. 10 bar, which is a US and a metric size.
    """
    given = calculation.given
    entries = inputs.written_bars + inputs.written_tendons
    sizes = []
    for entry in entries:
        sizes += [value for key, value in entry.items() if key in IN_LAYERS]
    lacks_a_unit = any(_BARE_AND_NOT_ZERO.fullmatch(str(size)) for size in sizes)
    given.doubt(
        given.metric & lacks_a_unit,
        "a number in a layer has no unit, so it is read as US, beside metric ones",
    )
    has_bars = bool(inputs.model.bars)
    has_number_10 = any(layer.size == 10 for layer in inputs.model.bars)
    given.doubt_bar_sizes(has_bars=np.array([has_bars]), has_ten=np.array([has_number_10]))
    for key, (text, rows) in given.cautions.items():  # that call may have added one
        calculation.warn(key, text, rows)
    lacks_fy = any("fy" not in entry for entry in inputs.written_bars)
    calculation.assume_in_favour("grade_60", "bars with no fy are Grade 60", lacks_fy)


def _work_anchorage(calculation: Calculation, failure: joint.Failure, title_end: str) -> None:
    """Add the steps for the bond of each size of bar, and for the force of each layer that pulls out.

    `title_end` follows the title of each step that depends on the bound, to say how hooked bars were taken.
    """
    step = calculation.step
    fc = failure.joint.fc
    layers = failure.joint.bars
    bonded = {(layer.size, layer.fy) for layer in layers if layer.end != "headed"}
    for size, fy in sorted(bonded):
        bar = bars.bar(size)
        rule, rule_inputs = bond.bond_rule(bar)
        u = step(f"Bond stress of a No. {size} bar", rule, fc=fc, **rule_inputs)
        step(f"Development length of a No. {size} bar", bond.development_length, fy=fy, db=bar.diameter, u=u)
    # The forces go on to the tendons, which have no bond to show.
    for number, (layer, force) in enumerate(zip(layers, failure.forces, strict=False), 1):
        if layer.end != "headed" and force.pulls_out:
            ld = bond.bar_development_length(layer.size, fc, layer.fy)
            title = f"Bond-limited force of layer {number}{title_end}"
            step(title, bond.bar_force, embedment=force.embedment, ld=ld, fy=layer.fy, As=layer.area)


def _work_moment(
    calculation: Calculation, inputs: JointInputs, failure: joint.Failure, Mu: Value, title_end: str
) -> Value:
    """Add the steps for the nominal moment at the pier's face, and return that moment.

    It and the factored moment `Mu` are in kip-in. `title_end` follows each title, to say how hooked bars were taken.
    """
    step = calculation.step
    inset = step(
        f"Centroid, inside the pier's face{title_end}",
        compression_centroid,
        symbols={"result": "e_x", "force": "C_v"},
        force=failure.loads.total + failure.vertical,
        fc=failure.joint.fc,
        b=failure.joint.b,
    )
    step(
        f"Centroid, above the soffit{title_end}",
        compression_centroid,
        symbols={"result": "e_z", "force": "C_h"},
        force=failure.horizontal,
        fc=failure.joint.fc,
        b=failure.joint.b,
    )
    return step(
        f"Moment at failure{title_end}",
        _moment_at_failure,
        resistance=failure.resistance,
        Mu=Mu,
        inset=inset,
        Ri=inputs.Ri,
        Ro=inputs.Ro,
    )


def has_hooks(model: Joint) -> bool:
    """Whether any layer of the joint's bars ends in a hook."""
    return any(layer.end == "hooked" for layer in model.bars)


class _Bounds(NamedTuple):
    """How a joint fails, and whether that decides its verdict. `Findings` describes both."""

    failures: dict[str, joint.Failure]
    decided: bool


def _passes(failure: joint.Failure) -> bool:
    """Whether the load at failure, reduced by φ, is at least the factored load."""
    return PHI * failure.share >= 1


def _bounds(model: Joint, path: LoadPath) -> _Bounds:
    """Find how the joint fails under the loads of `path`, and whether that decides its verdict.

    Wood's model has no hooks, so it can only bound a joint that has them. Such a joint is strong enough if its lower
    bound passes, and too weak if its upper bound fails. Between the two, it is undecided. If the model finds no
    equilibrium for any bound, `SolverError` is raised.
    """
    if not has_hooks(model):
        return _Bounds({"lower": joint.capacity(model, path)}, decided=True)
    failures = {}
    with suppress(SolverError):  # a crack may miss every straight bar, and still cross the hooks
        failures["lower"] = joint.capacity(model, path)
    if failures and _passes(failures["lower"]):
        return _Bounds(failures, decided=True)
    try:
        failures["upper"] = joint.capacity(joint.with_hooks_anchored(model), path)
    except SolverError:
        if not failures:
            raise
        return _Bounds(failures, decided=False)
    if _passes(failures["upper"]):
        return _Bounds(failures, decided=False)
    return _Bounds({"upper": failures["upper"]}, decided=True)


def _size_repairs(model: Joint, path: LoadPath, bar_area: float) -> dict[str, repairs.Design | str]:
    """Each kind of repair, sized with bars of `bar_area` in², or the reason why it could not be.

    Hooked bars count as straight here, so that a repair which passes does not rest on them.
    """
    designs: dict[str, repairs.Design | str] = {}
    for kind in repairs.KINDS:
        try:
            designs[kind] = repairs.search(model, path, kind, bar_area, 1 / PHI)
        except (InputError, SolverError) as error:
            designs[kind] = str(error)
    return designs


def _cracking(calculation: Calculation, inputs: JointInputs) -> Check:
    """Check the peak elastic tension on the joint's diagonal at service load against the cracking stress, in ksi.

    Without both service reactions the check is not made, and so the joint cannot be OK.
    """
    from bentlib.wood import flow  # finite elements are slow to import, and no other member needs them

    model = inputs.model
    tension = np.nan
    if inputs.service is not None:
        bent = flow.Bent(model)
        field = bent.loaded(inputs.service)
        for tendon in model.tendons:
            force = _HELD_IN_SERVICE * tendon.area * tendon.stress
            field += bent.straight_tendon(tendon, force)
        tension = bent.peak(field)
    cracking = calculation.step("Cracking stress", flow.cracking_stress, fc=model.fc)
    return Check(
        "joint_cracking",
        "cracking at service",
        "peak tension ≤ fcr",
        demand=tension,
        capacity=cracking,
        unit="ksi",
        inputs=("Ri_service", "Ro_service"),
    )


def _flag_untested(calculation: Calculation, model: Joint) -> None:
    """Warn if the joint's concrete, depth, proportions, overhang steel or largest bar is outside Wood's tests.

    Only the six quantities below are compared, so a joint with no warning may still differ from his specimens, as in
    its thickness or its pier's steel. The warning changes no verdict.
    """
    depth = model.overhang_depth
    _, outer_arm = model.bearings
    overhang_steel = sum(layer.area for layer in model.bars if layer.member == "overhang")
    largest_bar = max((layer.size for layer in model.bars), default=np.nan)
    for tested, quantity in (
        (Range("fc", 4.6, 7.02, unit="ksi"), model.fc),
        (Range("overhang_depth", 24, 24, unit="in"), depth),
        (Range("pier_depth/overhang_depth", 1.25, 1.25), model.pier_depth / depth),
        (Range("outer_arm/overhang_depth", 1.5, 1.5), outer_arm / depth),
        (Range("overhang's steel ratio", 0.0034, 0.0147), overhang_steel / (model.b * depth)),
        (Range("bar number", 2, 5), largest_bar),
    ):
        calculation.flag_untested("Wood", tested, np.array([quantity]))


def _strength(calculation: Calculation, inputs: JointInputs, bounds: _Bounds) -> Check:
    """Add the working of each failure, and check the moment at the pier's face.

    If the bounds do not decide the verdict, the check has no capacity, and so is not made.
    """
    inner_arm, outer_arm = inputs.model.bearings
    Mu = calculation.step(
        "Factored moment", _factored_moment, Ri=inputs.Ri, inner=inner_arm, Ro=inputs.Ro, outer=outer_arm
    )
    name = "moment at the pier's face"
    capacity: Value = np.nan
    for bound, failure in bounds.failures.items():
        title_end = f", with {BOUNDS[bound]}" if has_hooks(inputs.model) else ""
        _work_anchorage(calculation, failure, title_end)
        Mn = _work_moment(calculation, inputs, failure, Mu, title_end)
        if bounds.decided:  # then this is the only failure
            name += f" ({failure.mode}{title_end})"
            capacity = PHI * Mn
    return Check(
        "joint_moment",
        name,
        f"Mu ≤ {PHI} Mn",
        demand=Mu,
        capacity=capacity,
        unit="kip-in",
        needs="a model that follows hooked bars round their bends",
    )


def work(calculation: Calculation, given: Mapping[str, float], case: Mapping[str, Any]) -> Findings:
    """Check the joint and, if it is shown to be too weak, size each kind of repair.

    `given` holds the case's numbers in kip, inch and ksi, and `case` its lists of bars and tendons. The steps and the
    checks go into the `calculation`.
    """
    inputs = _joint_inputs.read(given, case)
    bounds = _bounds(inputs.model, inputs.path)
    _review_reading_of_layers(calculation, inputs)
    strength = _strength(calculation, inputs, bounds)
    _flag_untested(calculation, inputs.model)
    calculation.study = [strength, _cracking(calculation, inputs)]
    designs = {}
    if strength.fails[0]:
        designs = _size_repairs(inputs.model, inputs.path, inputs.repair_bar_area)
    return Findings(
        model=inputs.model,
        Mu=strength.demand.item(),
        failures=bounds.failures,
        decided=bounds.decided,
        designs=designs,
    )
