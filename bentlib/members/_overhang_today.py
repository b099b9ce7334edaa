"""An overhang by AASHTO's rules: a truss of one panel or of two, its anchorage, and the steel that any cap needs."""

from typing import Any

import numpy as np

from bentlib import aashto, beam
from bentlib._rounding import exceeds, within
from bentlib.members import _overhang_truss, _strut_and_tie, _tie, _tie_development, _web, nodes
from bentlib.members._overhang_inputs import Overhang
from bentlib.members.calculation import Calculation, Check, ResultColumn
from bentlib.members.nodes import Concrete

#: In inches, by how much a given cover may exceed what h - d leaves, since a drawing rounds to ⅛ in.
_COVER_ROUNDING = 0.13
#: In ksi, the highest yield stress that counts as Grade 60. It takes in the metric Grade 420, which is 60.9 ksi.
_TOP_OF_GRADE_60 = 62


def yield_over_strength(fy: Any) -> np.ndarray:
    """AASHTO's γ3, which is the bars' yield stress over their tensile strength. `fy` is in ksi.

    The bars' specification is no input, so we take the highest γ3 of any, which asks for the most steel.
    """
    return np.where(fy <= _TOP_OF_GRADE_60, 0.75, 0.80)


def least_steel(calculation: Calculation, face: str, *, Mu: Any, Mn: Any, fy: Any, **section: Any) -> Check:
    """Check that the "top" or "bottom" bars are strong enough that a cap does not fail as soon as it cracks.

    `Mu` is the factored moment and `Mn` the bars' nominal moment, in kip-in. `section` holds the fc, b and h of a
    rectangular section, and may hold options of `Calculation.step`.
    """
    name = "flexural steel" if face == "top" else "bottom bars"
    title = f"AASHTO: least strength of the {face} bars"
    least = calculation.step(title, aashto.least_moment, Mu=Mu, gamma3=yield_over_strength(fy), **section)
    return Check(
        f"{face}_least_steel",
        f"least {name} (AASHTO)",
        f"Mmin ≤ {aashto.PHI_BEAM} Mn",
        demand=least,
        capacity=aashto.PHI_BEAM * Mn,
        unit="kip-in",
        inputs=("h",),
        detailing=True,
    )


def cracking(calculation: Calculation, shear: Any, **section: Any) -> Check:
    """Check the service `shear`, in kip, against a low estimate of the shear at diagonal cracking. It is only advice.

    `section` holds the a, d, fc and b of a deep shear span, and may hold options of `Calculation.step`.
    """
    limit = calculation.step("Shear at diagonal cracking", aashto.cracking_shear, where=shear >= 0, **section)
    return Check(
        "cracking",
        "diagonal cracking in service",
        "V_service ≤ Vcr",
        demand=shear,
        capacity=limit,
        unit="kip",
        applies=np.isfinite(shear),
        advisory=np.True_,
    )


def _has_grid(calculation: Calculation, overhang: Overhang) -> np.ndarray:
    """Whether the stirrups and side bars are heavy enough, and close enough, to be a grid of crack-control steel.

    Bars whose spacing was not given are assumed to be close enough, and that is noted.
    """
    stirrups = overhang.stirrups
    side_bars = overhang.side_bars
    enough_stirrups = _web.is_enough_for_a_grid(stirrups, overhang.b)
    enough_side_bars = _web.is_enough_for_a_grid(side_bars, overhang.b)
    is_enough = enough_stirrups & enough_side_bars
    widest = np.fmax(stirrups.pitch, side_bars.pitch)
    allowed = calculation.step(
        "AASHTO: greatest spacing of crack-control steel",
        aashto.grid_spacing,
        where=is_enough & (widest > 0),
        d=overhang.d,
    )
    is_too_far_apart = exceeds(widest, allowed)
    calculation.assume_in_favour(
        "spacing_of_web",
        "the web steel is close enough for every rule (no s_v or s_h)",
        stirrups.lacks_spacing | side_bars.lacks_spacing,
    )
    return is_enough & ~is_too_far_apart


def _note_missing_grid(calculation: Calculation, overhang: Overhang, without_grid: np.ndarray) -> None:
    """Say that the nodes are weaker in the rows `without_grid` of crack-control steel.

    That is a warning if both directions of web steel were given, and otherwise an assumption against the member.
    """
    is_given = np.isfinite(overhang.stirrups.per_inch + overhang.side_bars.per_inch)
    calculation.warn("no_grid", nodes.NO_GRID, without_grid & is_given)
    text = "there is no grid of crack-control steel (no rho_v or rho_h)"
    calculation.assume_against("grid_unknown", text, without_grid & ~is_given)


def _main_bars(
    calculation: Calculation, overhang: Overhang, concrete: Concrete, truss: _overhang_truss.OverhangTruss
) -> list[Check]:
    """Check that the main bars are developed beyond each node on them, that any heads hold, and that the bars fit.

    A row gets an error, and no verdict, if h - d is too small for its bars or for the cover that it gives.
    """
    tie = _tie.MainBars(
        face="top",
        As=overhang.As,
        size=overhang.bar_size,
        number=overhang.bar_count,
        fy=overhang.fy,
        b=overhang.b,
        h=overhang.h,
        d=overhang.d,
        stirrups=overhang.stirrups.per_inch,
        bar_end=overhang.bar_end,
        coating=overhang.coating,
        cover=overhang.cover,
        edition=overhang.edition,
    )
    calculation.refuse(
        (tie.greatest_cover <= 0) & (tie.inset > 0),  # a row with h ≤ d has its own error
        "h - d is no more than half a main bar's diameter, so the bars have no cover.",
        about="h",
    )
    calculation.refuse(
        overhang.cover > tie.greatest_cover + _COVER_ROUNDING,
        "cover is more than h - d leaves above the bars.",
        about="cover",
    )
    laid = _tie.layout(calculation, tie)

    # With two panels, the bars take half of their force at the load, and have it all at the vertical tie.
    force_at_load = np.where(truss.has_two_panels, truss.force / 2, truss.force)
    beyond_load = calculation.step(
        "AASHTO: length of the tie beyond its node",
        _tie_development.length_available,
        anchorage=overhang.anchorage,
        bearing=overhang.bearing,
        back=2 * tie.inset,
        theta=truss.theta,
    )
    force_at_vertical = np.where(truss.has_two_panels, truss.force, np.nan)
    beyond_vertical = overhang.anchorage + truss.run
    at_nodes = [
        _tie_development.AtNode(force=force_at_load, available=beyond_load),
        _tie_development.AtNode(force=force_at_vertical, available=beyond_vertical),
    ]
    return [
        _tie_development.at_worst_node(calculation, tie, laid, concrete, at_nodes),
        *_tie_development.heads(calculation, tie, concrete, force_at_load),
        _tie.fit(calculation, tie, laid),
    ]


def _least_top_steel(calculation: Calculation, overhang: Overhang) -> Check:
    """Check that the main bars are strong enough that the overhang does not fail as soon as it cracks."""
    Mn = calculation.step(
        "Strength of the top bars",
        beam.nominal_moment,
        where=np.isfinite(overhang.h),
        symbols={"result": "M_{n,top}"},
        As=overhang.As,
        fy=overhang.fy,
        fc=overhang.fc,
        b=overhang.b,
        d=overhang.d,
    )
    return least_steel(
        calculation,
        "top",
        Mu=overhang.Vu * overhang.a,
        Mn=np.maximum(Mn, 0),
        fy=overhang.fy,
        fc=overhang.fc,
        b=overhang.b,
        h=overhang.h,
    )


def _web_steel(calculation: Calculation, overhang: Overhang, deep_with_grid: np.ndarray) -> list[Check]:
    """Check the stirrups and side bars that any cap needs, whatever its loads.

    `deep_with_grid` marks the deep overhangs that have a grid. For those, the side bars' spacing is only advice.
    """
    dv = calculation.step(
        "AASHTO: depth for shear",
        aashto.shear_depth,
        where=np.isfinite(overhang.stirrups.pitch),
        d=overhang.d,
        h=overhang.h,
    )
    stirrups = _web.stirrup_checks(
        calculation,
        overhang.stirrups,
        b=overhang.b,
        h=overhang.h,
        dv=dv,
        fc=overhang.fc,
        fy=overhang.fy,
        Vu=overhang.Vu,
        inputs=("rho_v", "h"),
    )
    room = _web.stirrups_fit(calculation, overhang.stirrups, overhang.b)
    side_bars = _web.side_checks(
        calculation,
        overhang.side_bars,
        b=overhang.b,
        h=overhang.h,
        d=overhang.d,
        As=overhang.As,
        fy=overhang.fy,
        inputs=("rho_h", "h"),
        deep_with_grid=deep_with_grid,
    )
    return [*stirrups, room, *side_bars]


def checks(calculation: Calculation, overhang: Overhang) -> list[Check]:
    """Make all of AASHTO's checks of some overhangs, and add "stm_Vn", the load on one strut and tie, to the results.

    Only an overhang with `h`, a `bearing` and a load within 2d has a truss, and no other can be OK.
    """
    has_grid = _has_grid(calculation, overhang)
    is_deep = within(overhang.a, nodes.DEEP * overhang.d)
    has_truss = is_deep & np.isfinite(overhang.h + overhang.bearing)
    concrete = nodes.concrete(calculation, np.where(has_truss, overhang.fc, np.nan), has_grid)
    truss = _overhang_truss.chosen(calculation, overhang, concrete)
    _note_missing_grid(calculation, overhang, without_grid=has_truss & ~has_grid)
    by_one_strut = _strut_and_tie.of_overhang(calculation, overhang, has_grid)
    calculation.results["stm_Vn"] = ResultColumn(by_one_strut, "kip")
    return [
        *truss.checks,
        *_main_bars(calculation, overhang, concrete, truss),
        _least_top_steel(calculation, overhang),
        cracking(calculation, overhang.V_service, a=overhang.a, d=overhang.d, fc=overhang.fc, b=overhang.b),
        *_web_steel(calculation, overhang, deep_with_grid=is_deep & has_grid),
    ]
