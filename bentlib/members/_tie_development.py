"""Whether a tie's bars are developed beyond their node, by AASHTO's rules. Every number is in kip, inch and ksi."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Any, NamedTuple

import numpy as np

from bentlib import aashto
from bentlib._quantities import Fy, SteelArea, Width, load
from bentlib.equation import Value, Var, equation
from bentlib.members._tie import ASSUMED_COVER, BarDiameter, BarLayout, Cover, MainBars, Outer, in_outer_layer
from bentlib.members.calculation import Calculation, Check
from bentlib.members.minor import minor_equation
from bentlib.members.nodes import OURS, Angle, Concrete

#: In inches, the cover under which hooks must be enclosed by ties.
_HOOK_COVER = 2.5
#: The least development length of a straight bar, in inches. That of a headed bar is the greater of the other two.
_LEAST_STRAIGHT = 12
_LEAST_HEADED = 6
_LEAST_HEADED_IN_DIAMETERS = 8
#: We let the rules pass a bar only up to this fy and f′c, in ksi, and a hook or a head only up to this size of bar.
_HIGHEST_FY = 75
_HIGHEST_FC = 10
_LARGEST_HOOKED_OR_HEADED = 11
#: In diameters of the bar, the least spacing of heads that the rules cover.
_LEAST_HEAD_SPACING = 3
_SCOPE = (
    f"the strut and tie; fy ≤ {_HIGHEST_FY} ksi and f′c ≤ {_HIGHEST_FC} ksi; "
    f"for hooks and heads, No. {_LARGEST_HOOKED_OR_HEADED} or smaller; "
    f"and for heads, the 10th edition and a spacing of {_LEAST_HEAD_SPACING} diameters"
)

_Pitch = Annotated[Value, Var("s_b", "in", "spacing of the bars", "any")]
_Length = Annotated[Value, Var(r"\ell_d", "in", "development length")]


@equation(OURS)
def length_available(
    anchorage: Annotated[Value, Var("B", "in", "length of the bars beyond the bearing's centre")],
    bearing: Annotated[Value, Var(r"\ell_b", "in", "length of the bearing", "non-negative")],
    back: Annotated[Value, Var("h_a", "in", "height of the node")],
    theta: Angle,
) -> Annotated[Value, Var(r"\ell_a", "in", "length available")]:
    """The length of bar from its end to where it leaves the strut, which is past the bearing's inner edge."""
    return anchorage + bearing / 2 + back / (2 * np.tan(theta))


@equation(OURS)
def _share_needed(
    force: Annotated[Value, load("T_e", "force that the bars must develop")], As: SteelArea, fy: Fy
) -> Annotated[Value, Var(r"\lambda_{er}", "", "steel required over steel provided", "non-negative")]:
    """The share of the bars' design strength that their force takes up. Bars with some to spare need less length."""
    return np.minimum(1, force / (aashto.PHI_TIE * As * fy))


@equation(OURS)
def _bar_spacing(b: Width, cover: Cover, db: BarDiameter, outer: Outer) -> _Pitch:
    """The spacing of the outermost bars from centre to centre, if they are spread evenly across the width."""
    return (b - 2 * cover - db) / np.maximum(outer - 1, 1)


@minor_equation("Geometry: a standard hook's inside diameter is 6 of the bar's up to No. 8, and 8 above")
def _hook_radius(
    bend: Annotated[Value, Var("k_{bend}", "", "inside diameter of the bend, in diameters of the bar")],
    db: BarDiameter,
) -> Annotated[Value, Var("R", "in", "radius of a hook's bend, to the bar's axis")]:
    """The radius of a hook to the bar's axis, which lies half a diameter outside the inside of the bend."""
    return (bend + 1) * db / 2


@equation(OURS)
def _stirrups_for_each_bar(
    per_inch: Annotated[Value, Var("(A_v/s)", "in", "area of stirrups for each inch", "non-negative")],
    outer: Outer,
) -> Annotated[Value, Var("k_{tr}", "in", "area of ties for each inch and each bar", "non-negative")]:
    """The area of stirrups that confines each bar, for each inch. The bars of the outermost layer share the legs."""
    return per_inch / outer


@equation(OURS)
def _concrete_round_a_bar(
    cover: Cover, db: BarDiameter, pitch: _Pitch
) -> Annotated[Value, Var("c_b", "in", "cover")]:
    """The distance from a bar's centre to the nearest face, or halfway to the next bar if that is less."""
    return np.minimum(cover + db / 2, np.maximum(pitch, db) / 2)


@equation(aashto.bond_length.source)
def _at_least(
    bond: Annotated[Value, aashto.bond_length.result],
    least: Annotated[Value, Var(r"\ell_{min}", "in", "least development length")],
) -> _Length:
    """The development length of a straight or a headed bar: what bond needs, but no less than the code's least."""
    return np.maximum(bond, least)


class AtNode(NamedTuple):
    """The `force` that a tie must develop at one node, and the length of bar that is `available` beyond the node."""

    force: Any
    available: Any


class _Bond(NamedTuple):
    """What a development length depends on, besides the bars themselves."""

    #: The strength of the concrete, and its thickness round a bar's centre. That is NaN where no check is made.
    fc: Any
    cb: Any
    #: The number of bars in the outermost layer.
    outer: Any
    #: The factors for steel required over steel provided, for a coating, and for top bars.
    excess: Any
    coating: Any
    top: float


def _by_10th(calculation: Calculation, tie: MainBars, bond: _Bond, nu: Any) -> Any:
    """The development length by the 10th edition, in inches. It is NaN in the rows that follow the 9th.

    A hook or a head holds some of the bar's stress, by bearing on concrete of efficiency `nu`. Bond holds the rest.
    """
    step = calculation.step
    db = tie.db
    made = np.isfinite(bond.cb) & np.not_equal(tie.edition, 9)
    bend = np.where(tie.size <= 8, 6, 8)  # the inside diameter of a standard hook, in diameters of the bar
    radius = step("Radius of the hook", _hook_radius, where=made & tie.is_hooked, bend=bend, db=db)
    by_hook = step(
        "AASHTO: stress that a hook holds",
        aashto.hook_stress,
        where=made & tie.is_hooked,
        db=db,
        radius=radius,
        nu=nu,
        fc=bond.fc,
    )
    by_head = step(
        "AASHTO: stress that a head holds", aashto.head_stress, where=made & tie.is_headed, nu=nu, fc=bond.fc
    )
    held = np.nan_to_num(np.fmax(by_hook, by_head))

    stirrups_for_each_bar = step(
        "Stirrups for each inch and each bar",
        _stirrups_for_each_bar,
        where=made,
        per_inch=np.nan_to_num(tie.stirrups),
        outer=bond.outer,
    )
    confined = step(
        "AASHTO: confinement of a bar",
        aashto.confinement_by_ties,
        where=made,
        db=db,
        cb=bond.cb,
        fc=bond.fc,
        ktr=stirrups_for_each_bar,
    )
    for_bond = step(
        "AASHTO: length for bond",
        aashto.bond_length,
        confined=confined,
        held=held,
        db=db,
        fy=tie.fy,
        fc=bond.fc,
        excess=bond.excess,
        coating=bond.coating,
        top=bond.top,
    )

    title = "AASHTO: development length"
    least_if_headed = np.maximum(_LEAST_HEADED_IN_DIAMETERS * db, _LEAST_HEADED)
    least = np.where(tie.is_headed, least_if_headed, _LEAST_STRAIGHT)
    with_hook = step(title, aashto.hook_length, where=tie.is_hooked, bond=for_bond, db=db, radius=radius)
    without_hook = step(title, _at_least, where=~tie.is_hooked, bond=for_bond, least=least)
    return np.fmax(with_hook, without_hook)


def _by_9th(calculation: Calculation, tie: MainBars, bond: _Bond) -> Any:
    """The development length of a straight or a hooked bar by the 9th edition, in inches.

    It is NaN in the rows that follow the 10th, and for headed bars, for which the 9th has no rule.
    """
    title = "AASHTO: development length"
    made = np.isfinite(bond.cb) & np.equal(tie.edition, 9)
    bar = {"db": tie.db, "fy": tie.fy, "fc": bond.fc, "excess": bond.excess, "coating": bond.coating}
    straight = calculation.step(
        title, aashto.straight_development, where=made & tie.is_straight, cb=bond.cb, top=bond.top, **bar
    )
    hooked = calculation.step(title, aashto.hook_development, where=made & tie.is_hooked, **bar)
    return np.fmax(straight, hooked)


def _note_assumptions(calculation: Calculation, tie: MainBars, made: Any) -> None:
    """Note what was assumed of the bars' ends, coating and cover, in the rows where the check is `made`."""
    against = calculation.assume_against
    against("straight_bars", "straight bars (no bar_end)", made & np.isnan(tie.bar_end))
    against("epoxy", "epoxy-coated bars (no coating)", made & np.isnan(tie.coating))
    against("least_cover", f"at most {ASSUMED_COVER} in of cover (no cover)", made & np.isnan(tie.cover))

    in_favour = calculation.assume_in_favour
    in_favour("standard_hooks", "the hooks are standard", made & tie.is_hooked)
    has_thin_cover = (tie.greatest_cover < _HOOK_COVER) & ~np.greater_equal(tie.cover, _HOOK_COVER)
    text = f"further ties enclose the hooks, 3 diameters apart, since their cover is under {_HOOK_COVER} in"
    in_favour("ties_round_hooks", text, made & tie.is_hooked & has_thin_cover)
    in_favour("standard_heads", "each head bears on 4 bar areas", made & tie.is_headed)


def _coating_factor(tie: MainBars, *, cover: Any, pitch: Any) -> Any:
    """The factor by which epoxy lengthens the development of bars with a clear `cover` and a spacing `pitch`.

    It is greatest for straight bars that have under 3 diameters of cover, or under 6 diameters clear between them.
    """
    is_close = (cover < 3 * tie.db) | (pitch < 7 * tie.db)  # the pitch is between centres
    if_coated = np.where(tie.is_straight & is_close, aashto.EPOXY_CLOSE, aashto.EPOXY)
    return np.where(tie.is_coated, if_coated, 1)


def _is_in_scope(tie: MainBars, *, fc: Any, pitch: Any) -> Any:
    """Whether the rules of development cover these bars, at the spacing `pitch` in concrete of strength `fc`."""
    has_usual_materials = (tie.fy <= _HIGHEST_FY) & (fc <= _HIGHEST_FC)
    has_usual_size = tie.is_straight | (tie.size <= _LARGEST_HOOKED_OR_HEADED)
    heads_are_crowded = tie.is_headed & (pitch < _LEAST_HEAD_SPACING * tie.db)
    return has_usual_materials & has_usual_size & ~heads_are_crowded


def development(
    calculation: Calculation,
    tie: MainBars,
    laid: BarLayout,
    concrete: Concrete,
    *,
    force: Any,
    available: Any,
    symbols: Mapping[str, str] | None = None,
) -> Check:
    """Check the length that the bars need to develop a `force` against the length that is `available`.

    `laid` is from `_tie.layout`. `symbols` may give the "force" another symbol on a sheet. Bars outside the
    rules' scope, which `_is_in_scope` gives, can fail this check but cannot pass it.
    """
    step = calculation.step
    db = tie.db
    made = np.isfinite(available + db + force)
    excess = step(
        "AASHTO: share of the tie needed",
        _share_needed,
        where=made,
        symbols=symbols,
        force=force,
        As=tie.As,
        fy=tie.fy,
    )
    outer = step(
        "Bars in the outermost layer",
        in_outer_layer,
        where=made,
        number=laid.number,
        in_layer=laid.most_in_layer,
    )
    pitch = step(
        "Spacing of the bars",
        _bar_spacing,
        where=made,
        symbols=tie.symbols,
        b=tie.b,
        cover=laid.cover,
        db=db,
        outer=outer,
    )
    bond = _Bond(
        fc=concrete.fc,
        cb=step("Concrete round a bar", _concrete_round_a_bar, cover=laid.cover, db=db, pitch=pitch),
        outer=outer,
        excess=excess,
        coating=_coating_factor(tie, cover=laid.cover, pitch=pitch),
        top=aashto.TOP_BAR if tie.face == "top" else 1,
    )
    by_10th = _by_10th(calculation, tie, bond, concrete.nu)
    by_9th = _by_9th(calculation, tie, bond)
    _note_assumptions(calculation, tie, made)
    name = "tie" if tie.face == "top" else "bottom bars"
    return Check(
        f"{tie.face}_development",
        f"development of the {name} (AASHTO)",
        "ℓd ≤ ℓa",
        demand=np.fmax(by_10th, by_9th),  # each row has its own edition's length, and NaN for the other
        capacity=available,
        unit="in",
        inputs=("bar", "anchorage"),
        needs=_SCOPE,
        detailing=True,
        in_scope=_is_in_scope(tie, fc=concrete.fc, pitch=pitch),
    )


def at_worst_node(
    calculation: Calculation, tie: MainBars, laid: BarLayout, concrete: Concrete, nodes: Sequence[AtNode]
) -> Check:
    """Check the bars' `development` at whichever of some nodes has the highest ratio, row by row.

    Only that node's working is kept.
    """
    force = nodes[0].force
    available = nodes[0].available
    highest = -np.inf
    for node in nodes:
        scratch = calculation.scratch()
        trial = development(scratch, tie, laid, concrete, force=node.force, available=node.available)
        with np.errstate(all="ignore"):
            ratio = trial.demand / trial.capacity  # `trial.ratio` would be NaN outside the rule's scope
        is_worse = ratio > highest
        force = np.where(is_worse, node.force, force)
        available = np.where(is_worse, node.available, available)
        highest = np.fmax(highest, ratio)
    return development(calculation, tie, laid, concrete, force=force, available=available)


def heads(calculation: Calculation, tie: MainBars, concrete: Concrete, force: Any) -> list[Check]:
    """Check the push of the heads, with the tie's `force`, on the back of their node, and check their cover.

    Both checks apply only to the rows whose bars are headed.
    """
    headed = tie.is_headed
    on_back = calculation.step(
        "AASHTO: back of the node, under the heads",
        aashto.face_strength,
        where=headed & np.isfinite(force),
        symbols={
            "result": "P_h",
            "nu": r"\nu_{heads}",
            "length": "h_a",
            "m": "m_{back}",
            **(tie.symbols or {}),
        },
        nu=concrete.efficiency("CCT"),
        fc=concrete.fc,
        length=2 * tie.inset,
        b=tie.b,
    )
    text = "the heads have as much cover at the sides as h - d leaves above them (no cover)"
    calculation.assume_in_favour("cover_of_heads", text, headed & np.isnan(tie.cover))
    return [
        Check(
            f"{tie.face}_heads",
            f"{tie.face} heads on the node (AASHTO)",
            f"tie's force ≤ {aashto.PHI_NODE} Ph",
            demand=force,
            capacity=aashto.PHI_NODE * on_back,
            unit="kip",
            needs="the strut and tie",
            applies=headed,
        ),
        Check(
            f"{tie.face}_head_cover",
            f"cover of the {tie.face} heads (AASHTO)",
            "2 diameters ≤ cover",
            demand=2 * tie.db,
            capacity=np.fmin(tie.cover, tie.greatest_cover),
            unit="in",
            inputs=("bar", "h"),
            detailing=True,
            applies=headed,
        ),
    ]
