"""A length of the cap by AASHTO's rules for beams."""

from dataclasses import replace
from typing import Annotated, Literal

import numpy as np

from bentlib import aashto, beam
from bentlib._quantities import Fy, load
from bentlib.equation import Equation, Value, Var, equation
from bentlib.members import _overhang
from bentlib.members.bent.case import Bent
from bentlib.members.bent.places import Loaded, Place
from bentlib.members.calculation import Calculation, Check
from bentlib.section import block_factor

_PHI = aashto.PHI_BEAM
_TENSION_CONTROLLED = 0.375  # the neutral axis over d, when the bars reach a strain of 0.005
_HIGH_STRESS = 0.125  # of f'c
_MATERIALS = "fy ≤ 75 ksi and f′c ≤ 10 ksi"
SYMBOLS: dict[Equation, dict[str, str]] = {
    aashto.least_moment: {"h": "h_{cap}", "Mu": "M_{u,cap}"},
    aashto.shear_depth: {"d": "d_{web}", "h": "h_{cap}"},
    aashto.shear_strength: {"Av": "A_{v,shear}", "result": "V_{n,beam}"},
    aashto.longitudinal_force: {"Av": "A_{v,shear}", "Mu": "M_{u,cap}", "Vu": "V_{web}"},
    aashto.stirrup_spacing: {"result": "s_{limit}"},
    aashto.stirrup_spacing_high: {"result": "s_{limit}"},
}


@equation("Our rule: hangers are additional to the stirrups for shear")
def _left_for_shear(
    legs: Annotated[Value, Var("A_{legs}", "in^2", "area of all legs of one stirrup, as built")],
    hung: Annotated[Value, load("P_u", "factored load of a girder line")],
    s: Annotated[Value, Var("s", "in", "spacing of the stirrups")],
    fy: Fy,
    spread: Annotated[Value, Var(r"\min(2c, S)", "in", "length of cap that a girder hangs from")],
) -> Annotated[
    Value, Var("A_{v,shear}", "in^2", "area of one stirrup that is left for shear", "non-negative")
]:
    return np.maximum(0, legs - hung * s / (aashto.PHI_LEDGE * fy * spread))


@equation("The bars at yield")
def _yield_force(
    As: Annotated[Value, Var("A_{s,bottom}", "in^2", "area of the bottom bars")], fy: Fy
) -> Annotated[Value, load("T_y", "force in the bars at yield")]:
    return As * fy


@equation(
    "The same section modulus: I is the gross section's, and y runs from its centroid to the face in tension"
)
def _equal_width(
    inertia: Annotated[Value, Var("I", "in^4", "second moment of the gross section")],
    y: Annotated[Value, Var("y", "in", "distance from the centroid to the face in tension")],
    h: Annotated[Value, Var("h_{cap}", "in", "overall depth")],
) -> Annotated[Value, Var("b_{eq}", "in", "width of a rectangle that cracks at the same moment")]:
    return 6 * inertia / (y * h**2)


def _like_rectangle(calculation: Calculation, bent: Bent, face: str) -> Value:
    """The width of a rectangle, as deep as the cap, that would crack at its "top" or "bottom" at the same moment."""
    if not bent.inverted:
        return bent.it.b
    widths, heights = np.array(bent.rectangles).T
    centroid = (widths @ heights**2 / 2) / (widths @ heights)
    inertia = widths @ heights**3 / 3 - widths @ heights * centroid**2
    y = centroid if face == "bottom" else bent.it.h - centroid
    title = f"Width of a rectangle that cracks as the {face} does"
    return calculation.step(title, _equal_width, inertia=inertia, y=y, h=bent.it.h)


def _ordinary(bent: Bent) -> bool:
    return bent.it.fy <= 75 and bent.it.fc <= 10


def flexure(calculation: Calculation, bent: Bent, face: str, Mu: float) -> list[Check]:
    """The strength and least steel of the "top" or "bottom" bars. Only the web is taken as in compression."""
    it, step, bending = bent.it, calculation.step, "hogging" if face == "top" else "sagging"
    d, steel = (
        getattr(it, f"d_{face}"),
        {"As": getattr(it, f"{face}_bars"), "fy": it.fy, "fc": it.fc, "b": it.b},
    )
    symbols = {"d": f"d_{{{face}}}", "As": f"A_{{s,{face}}}", "result": f"M_{{n,{face}}}"}
    Mn = step(f"Strength of the {face} bars", beam.nominal_moment, symbols=symbols, d=d, **steel)
    ductile = beam.block_depth(**steel) / block_factor(it.fc) <= _TENSION_CONTROLLED * d
    least = step(
        f"AASHTO: least strength of the {face} bars",
        aashto.least_moment,
        symbols={"b": "b_{eq}"} if bent.inverted else {},
        Mu=Mu,
        fc=it.fc,
        b=_like_rectangle(calculation, bent, face),
        h=it.h,
        gamma3=_overhang.yield_over_strength(it.fy),
    )
    strength = Check(
        f"{face}_flexure",
        f"{bending} (AASHTO)",
        f"Mu,cap ≤ {_PHI} Mn,{face}",
        demand=Mu,
        capacity=_PHI * Mn,
        unit="kip-in",
        needs=f"a tension-controlled section, with its neutral axis within {_TENSION_CONTROLLED} d; {_MATERIALS}",
        in_scope=ductile and _ordinary(bent),
    )
    rule = f"Mmin ≤ {_PHI} Mn,{face}"
    return [
        strength,
        Check(
            f"{face}_least_steel",
            f"least {face} bars (AASHTO)",
            rule,
            demand=least,
            capacity=_PHI * Mn,
            unit="kip-in",
            detailing=True,
        ),
    ]


def _shear_steel(calculation: Calculation, loaded: Loaded, start: float, end: float) -> float:
    """The area of one stirrup, less what the most demanding girder within reach needs to hang from."""
    bent, (legs, s) = loaded.bent, loaded.bent.web_steel("stirrups")
    x, hung = np.array([girder.x for girder in bent.girders]), loaded.girder_loads.most.values
    spread = np.array([np.fmin(2 * c, spacing) for c, spacing in map(bent.room, range(len(x)))])
    need = np.where((x + spread / 2 > start) & (x - spread / 2 < end), hung / spread, 0)
    if not (bent.inverted and need.any()):
        return legs
    worst = {"hung": hung[need.argmax()], "spread": spread[need.argmax()]}
    return calculation.step(
        "Stirrups left for shear", _left_for_shear, legs=legs, s=s, fy=bent.it.fy, **worst
    ).item()


def _with_shear(
    calculation: Calculation, loaded: Loaded, start: float, end: float, **web: float
) -> list[Check]:
    """The bottom bars of an inverted T, whose loads hang from it and so do not spare them the pull of a crack."""
    sagging = loaded.between(loaded.moment, start, end).most.values
    if sagging.max() < 1e-6:
        return []
    shear = np.abs([bound.values for bound in loaded.between(loaded.shear, start, end)]).max(axis=0)
    Mu, Vu = np.maximum(sagging, 0), np.where(sagging > 0, shear, 0)
    at = aashto.longitudinal_force(Mu=Mu, Vu=Vu, **web).argmax()
    title = "AASHTO: force in the bottom bars"
    force = calculation.step(title, aashto.longitudinal_force, Mu=Mu[at], Vu=Vu[at], **web)
    strength = calculation.step("Their strength", _yield_force, As=loaded.bent.it.bottom_bars, fy=web["fy"])
    return [
        Check(
            "bars_with_shear",
            "bottom bars with shear (AASHTO)",
            "Tu ≤ Ty",
            demand=force,
            capacity=strength,
            unit="kip",
        )
    ]


def _shear(calculation: Calculation, loaded: Loaded, start: float, end: float, Vu: float) -> list[Check]:
    bent, it, step = loaded.bent, loaded.bent.it, calculation.step
    legs, s = bent.web_steel("stirrups")
    dv = step("AASHTO: depth for shear", aashto.shear_depth, d=min(it.d_top, it.d_bottom), h=it.h).item()
    web = {"Av": _shear_steel(calculation, loaded, start, end), "fy": it.fy, "s": s, "dv": dv}
    Vn = step("AASHTO: shear strength", aashto.shear_strength, fc=it.fc, b=it.b, **web)
    least = step("AASHTO: least stirrups", aashto.least_stirrups, fc=it.fc, b=it.b, s=s, fy=it.fy)
    high = Vu / (_PHI * it.b * dv) >= _HIGH_STRESS * it.fc
    rule = aashto.stirrup_spacing_high if high else aashto.stirrup_spacing
    widest = step(
        f"AASHTO: greatest spacing, since the shear stress is {'high' if high else 'low'}", rule, dv=dv
    )
    strength = Check(
        "beam_shear",
        "shear (AASHTO)",
        f"V_web ≤ {_PHI} Vn,beam",
        demand=Vu,
        capacity=_PHI * Vn,
        unit="kip",
        needs=_MATERIALS,
    )
    return [
        replace(strength, in_scope=_ordinary(bent)),
        Check(
            "least_stirrups",
            "least stirrups (AASHTO)",
            "Av,min ≤ as built",
            demand=least,
            capacity=legs,
            unit="in^2",
            detailing=True,
        ),
        Check(
            "stirrup_spacing",
            "spacing of stirrups (AASHTO)",
            "s ≤ slimit",
            demand=s,
            capacity=widest,
            unit="in",
            detailing=True,
        ),
        *(_with_shear(calculation, loaded, start, end, **web) if bent.inverted else []),
    ]


def as_beam(loaded: Loaded, kind: Literal["overhang", "span"], name: str, start: float, end: float) -> Place:
    """The cap between two columns' centres, or between one and an end.

    Hogging is taken at a column's centre, or a quarter of the way into a single column. Shear is taken half a bearing
    inside a column's face, so that a bearing which overlaps the face counts in full.
    """
    bent, calculation, half = (
        loaded.bent,
        Calculation(loaded.bent.given, loaded.system, SYMBOLS),
        loaded.bent.column[0] / 2,
    )

    def short_of_columns(by: float) -> tuple[float, float]:
        return start + by * (start in bent.columns), end - by * (end in bent.columns)

    moments = loaded.between(loaded.moment, *short_of_columns(half / 2 if len(bent.columns) == 1 else 0))
    clear = short_of_columns(max(half - bent.it.bearing / 2, 0))
    _, shear, shear_from = loaded.between(loaded.shear, *clear).governing()
    origins = [("shear", shear_from)]
    for face, bending, sign, bound in (
        ("top", "hogging", -1, moments.least),
        ("bottom", "sagging", 1, moments.most),
    ):
        at = (sign * bound.values).argmax()
        if (Mu := sign * bound.values[at]) > 1e-6:
            calculation.today += flexure(calculation, bent, face, Mu)
            origins.append((bending, bound.placements[at]))
    calculation.today += _shear(calculation, loaded, *clear, abs(shear))
    return Place(kind, name, start, end, calculation, tuple(origins), by_beam_rules=True)
