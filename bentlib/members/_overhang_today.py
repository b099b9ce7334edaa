"""An overhang by AASHTO's rules: a truss of one panel or of two, its anchorage, and the steel that any cap needs."""

from types import SimpleNamespace
from typing import Annotated, Any, NamedTuple

import numpy as np

from bentlib import aashto, beam
from bentlib._quantities import Depth, Fc, ShearSpan, Width, load
from bentlib.equation import Value, Var, equation
from bentlib.members import _nodes, _strut_and_tie, _tie, _web
from bentlib.members._nodes import OURS, Concrete, Node
from bentlib.members.calculation import Calculation, Check

_Vu = Annotated[Value, load("V_u", "factored load")]
_Column = Annotated[Value, Var(r"\ell_c", "in", "length of column that bears", "non-negative")]
_Moment = Annotated[Value, load("M", "moment at the column's node", "kip-in")]


@equation(OURS)
def _least_column(
    Vu: _Vu, nu: Annotated[Value, Var(r"\nu", "", "efficiency of a strut")], fc: Fc, b: Width
) -> _Column:
    return Vu / (aashto.PHI_NODE * nu * fc * b)


@equation("Statics")
def _moment_at_node(Vu: _Vu, a: ShearSpan, column: _Column) -> _Moment:
    return Vu * (a + column / 2)


@equation(OURS)
def _height_of_chord(
    d: Depth, z: Annotated[Value, Var("z", "in", "lever arm")]
) -> Annotated[Value, Var("h_c", "in", "height of the compression chord")]:
    return 2 * (d - z)


class _Truss(NamedTuple):
    """Its checks, the force in its top tie, the run and angle of its struts, and whether it has two panels."""

    checks: list[Check]
    force: Any
    run: Any
    theta: Any
    divided: Any


def yield_over_strength(fy: Any) -> np.ndarray:
    """AASHTO's γ3: the highest for any specification of bar, to Grade 60 and above it."""
    return np.where(fy <= 62, 0.75, 0.80)


def least_steel(calculation: Calculation, face: str, *, Mu: Any, Mn: Any, fy: Any, **section: Any) -> Check:
    """Whether the "top" or "bottom" bars, whose strength is `Mn`, outlast the cracking of a rectangular `section`."""
    title = f"AASHTO: least strength of the {face} bars"
    least = calculation.step(title, aashto.least_moment, Mu=Mu, gamma3=yield_over_strength(fy), **section)
    return Check(
        f"{face}_least_steel",
        f"least {'flexural steel' if face == 'top' else 'bottom bars'} (AASHTO)",
        f"Mmin ≤ {aashto.PHI_BEAM} Mn",
        demand=least,
        capacity=aashto.PHI_BEAM * Mn,
        unit="kip-in",
        needs="h",
        detailing=True,
    )


def cracking(calculation: Calculation, shear: Any, **section: Any) -> Check:
    """The service `shear` against a low estimate of that which cracks a deep `section`."""
    limit = calculation.step("Shear at diagonal cracking", aashto.cracking_shear, where=shear >= 0, **section)
    name, rule = "diagonal cracking in service", "V_service ≤ Vcr"
    return Check("cracking", name, rule, demand=shear, capacity=limit, unit="kip", needs="V_service")


def _has_grid(calculation: Calculation, it: SimpleNamespace, *each_way: _web.WebSteel) -> Any:
    vertical, horizontal = each_way
    enough = _web.is_enough_for_a_grid(vertical, it.b) & _web.is_enough_for_a_grid(horizontal, it.b)
    widest, title = (
        np.fmax(vertical.pitch, horizontal.pitch),
        "AASHTO: greatest spacing of crack-control steel",
    )
    too_far = widest > (1 + 1e-9) * calculation.step(
        title, aashto.grid_spacing, where=enough & (widest > 0), d=it.d
    )
    unspaced = (vertical.per_inch > 0) & np.isnan(vertical.pitch)
    unspaced |= (horizontal.per_inch > 0) & np.isnan(horizontal.pitch)
    calculation.assume_in_favour(
        "spacing_of_web", "the web steel is close enough for every rule (no s_v or s_h)", unspaced
    )
    return enough & ~too_far


def _load_node(calculation: Calculation, it: SimpleNamespace, made: Any) -> Node:
    """The concrete that confines the pad stays inside the cap, and ends where the bars do."""
    m = calculation.step(
        "AASHTO: confinement of the pad",
        aashto.confinement_of_bearing,
        where=made,
        across=it.b,
        width=it.bearing_width,
        along=2 * (it.anchorage + np.nan_to_num(it.cover)),
        length=it.bearing,
    )
    calculation.assume_in_favour(
        "pad_width", "the pad is as wide as the cap (no bearing_width)", made & np.isnan(it.bearing_width)
    )
    length = np.where(made, it.bearing, np.nan)
    return Node("load", length, np.fmin(it.bearing_width, it.b), np.nan_to_num(m, nan=1), 2 * (it.h - it.d))


def _truss(calculation: Calculation, it: SimpleNamespace, concrete: Concrete, stirrups: Any) -> _Truss:
    step, Vu, section = calculation.step, it.Vu, {"nu": concrete.nu, "fc": concrete.fc, "b": it.b}
    has_column = np.isfinite(it.column_share)
    least = step(
        "Least length of column that can bear the load", _least_column, where=~has_column, Vu=Vu, **section
    )
    column = np.where(has_column, np.minimum(it.column_share, it.h), least)
    moment = step("Moment at the column's node", _moment_at_node, Vu=Vu, a=it.a, column=column)
    z = step("Lever arm", _nodes.overhang_arm, M=moment, d=it.d, **section)
    height = step("Height of the compression chord", _height_of_chord, where=has_column, d=it.d, z=z)
    at_load = _load_node(calculation, it, made=np.isfinite(z))
    at_column = Node(
        "column", np.where(has_column & np.isfinite(z), column, np.nan), it.b, 1, np.maximum(height, 1e-9)
    )

    def nodes_ratio(run: Any) -> Any:
        theta = np.arctan(z / run)
        ratio = np.fmax(*(node.strut_ratio(concrete, Vu, theta) for node in (at_load, at_column)))
        return np.where(theta < _nodes.FLATTEST, np.inf, ratio)

    span, strength = it.a + column / 2, aashto.PHI_TIE * stirrups * it.fy
    reach = _nodes.reach(span / 2, z)
    with np.errstate(all="ignore"):
        by_one, faces, ties = nodes_ratio(span), nodes_ratio(span / 2), Vu / (strength * reach)
    divided = (by_one == np.inf) | (np.maximum(faces, ties) < by_one)
    run = np.where(divided, span / 2, span)
    theta = step("Angle of the strut, in one panel", _nodes.angle, where=~divided, z=z, run=run)
    theta = np.fmax(
        theta, step("Angle of the struts, in two panels", _nodes.angle, where=divided, z=z, run=run)
    )

    force = _nodes.chord_force(calculation, moment, z)
    checks = [
        _nodes.tie(calculation, "top", force, As=it.As, fy=it.fy),
        _nodes.vertical_tie(
            calculation, Vu, per_inch=stirrups, reach=np.where(divided, reach, np.nan), fy=it.fy
        ),
        _nodes.bearing_face(calculation, concrete, at_load, Vu, ties=1),
        _nodes.strut_face(calculation, concrete, at_load, Vu, theta=theta),
        _nodes.back_face(calculation, concrete, "column", force, ties=0, b=it.b, height=it.d / 2),
        _nodes.bearing_face(calculation, concrete, at_column, Vu, ties=0),
        _nodes.strut_face(calculation, concrete, at_column, Vu, theta=theta),
    ]
    # The true length of column moves the vertical tie, so it could bring more of the span's stirrups within reach.
    by_its_column = ~has_column & (Vu <= strength * it.a) & (faces <= 1)
    too_crude = by_its_column | _nodes.passes_if_shared((by_one, 0), (faces, ties))
    checks = [_nodes.undecided(each, too_crude) for each in checks]
    unmade = np.isnan(theta) | (theta < _nodes.FLATTEST) | (divided & np.isnan(stirrups))
    needs = "h and bearing, with a ≤ 2d; and for two panels, rho_v"
    name = "strut and tie (AASHTO)"
    checks.append(
        Check("strut_and_tie", name, "", demand=np.nan, capacity=np.nan, unit="", needs=needs, applies=unmade)
    )
    text = "the column bears only on the length that its node needs (no column_share)"
    calculation.assume_in_favour("column_share", text, np.isfinite(z) & ~has_column)
    return _Truss(checks, force, run, theta, divided)


def _main_bars(
    calculation: Calculation, it: SimpleNamespace, concrete: Concrete, truss: _Truss, stirrups: Any
) -> list[Check]:
    tie = _tie.Tie(
        face="top",
        As=it.As,
        size=it.bar,
        number=calculation.given.cells["As"].number,
        fy=it.fy,
        b=it.b,
        inset=it.h - it.d,
        stirrups=stirrups,
        bar_end=it.bar_end,
        coating=it.coating,
        cover=it.cover,
        edition=it.edition,
    )
    calculation.refuse(
        it.cover > tie.top_cover + 0.13, "cover is more than h - d leaves above the bars.", about="cover"
    )
    laid = _tie.layout(calculation, tie)
    node = {"anchorage": it.anchorage, "bearing": it.bearing, "back": 2 * tie.inset, "theta": truss.theta}
    available = calculation.step("AASHTO: length of the tie beyond its node", _tie.length_available, **node)
    at_load = np.where(truss.divided, truss.force / 2, truss.force)
    ends = [(at_load, available), (np.where(truss.divided, truss.force, np.nan), it.anchorage + truss.run)]
    return [
        _tie.developed(calculation, tie, laid, concrete, ends),
        *_tie.heads(calculation, tie, concrete, at_load),
        _tie.fit(calculation, tie, laid),
    ]


def checks(calculation: Calculation, it: SimpleNamespace) -> list[Check]:
    given, step = calculation.given, calculation.step
    stirrups, side_bars = _web.read(given, "rho_v", it.b, it.s_v), _web.read(given, "rho_h", it.b, it.s_h)
    grid = _has_grid(calculation, it, stirrups, side_bars)
    modelled = np.isfinite(it.h + it.bearing) & (it.a <= _nodes.DEEP * it.d * (1 + 1e-9))
    concrete = _nodes.concrete(calculation, np.where(modelled, it.fc, np.nan), grid)
    truss = _truss(calculation, it, concrete, stirrups.per_inch)
    known = np.isfinite(stirrups.per_inch + side_bars.per_inch)
    calculation.warn("no_grid", _nodes.NO_GRID, modelled & known & ~grid)
    text = "there is no grid of crack-control steel (no rho_v or rho_h)"
    calculation.assume_against("grid_unknown", text, modelled & ~known)
    calculation.results["stm_Vn"] = (_strut_and_tie.of_overhang(calculation, it, grid), "kip")
    main_bars = _main_bars(calculation, it, concrete, truss, stirrups.per_inch)

    section, flexure = {"b": it.b, "h": it.h}, {"As": it.As, "fy": it.fy, "fc": it.fc, "b": it.b, "d": it.d}
    Mn = step(
        "Strength of the top bars",
        beam.nominal_moment,
        where=np.isfinite(it.h),
        symbols={"result": "M_{n,top}"},
        **flexure,
    )
    dv = step(
        "AASHTO: depth for shear", aashto.shear_depth, where=np.isfinite(stirrups.pitch), d=it.d, h=it.h
    )
    materials = {"fc": it.fc, "fy": it.fy}
    return [
        *truss.checks,
        *main_bars,
        least_steel(calculation, "top", Mu=it.Vu * it.a, Mn=np.maximum(Mn, 0), **materials, **section),
        cracking(calculation, it.V_service, a=it.a, d=it.d, fc=it.fc, b=it.b),
        *_web.stirrup_checks(
            calculation, stirrups, dv=dv, Vu=it.Vu, needs="rho_v and h", **materials, **section
        ),
        _web.stirrups_fit(calculation, stirrups, it.b),
        *_web.side_checks(calculation, side_bars, d=it.d, As=it.As, fy=it.fy, needs="rho_h and h", **section),
    ]
