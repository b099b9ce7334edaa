"""The ledge of an inverted T by AASHTO's rules."""

from typing import Annotated, NamedTuple

import numpy as np

from bentlib import aashto, beam
from bentlib._rounding import within
from bentlib.equation import Equation, Value, Var, equation
from bentlib.members import _web
from bentlib.members._ledge_inputs import LedgeInputs
from bentlib.members.calculation import Calculation, Check
from bentlib.members.minor import minor_equation

_PHI = aashto.PHI_LEDGE
_ABOVE_TOP_STEEL = 4  # in: more concrete than a ledge usually has between its top steel and its top
_BEYOND_MAIN_BARS = 4  # in: how much deeper than d_web the whole cap is taken to be
_BLOCK_STRESS = 0.85  # the stress of the rectangular stress block, as a share of f′c
_SHEAR_DEPTH = 0.9  # the depth for shear, as a share of the cap's effective depth

# Symbols that keep the code's quantities apart from Furlong's on a sheet.
_FRICTION = "A_{vf,code}"
_TENSION = "A_{n,code}"
_TOP = "A_{s,code}"
_SPREAD = r"\min(2c, S)"
SYMBOLS: dict[Equation, dict[str, str]] = {
    aashto.ledge_shear_limit: {"width": "b_v", "result": "V_{n,friction}"},
    aashto.ledge_moment: {"result": "M_{u,ledge}"},
    beam.required_steel: {"Mu": "M_{u,ledge}", "b": "b_m", "phi": r"\phi_m", "result": "A_f"},
    aashto.tension_steel: {"result": _TENSION},
    aashto.friction_steel: {"result": _FRICTION},
    aashto.top_steel: {"Avf": _FRICTION, "An": _TENSION, "result": _TOP},
    aashto.least_top_steel: {"b": "b_m"},
    aashto.closed_ties: {"As": rf"\max({_TOP}, A_{{s,min}})", "An": _TENSION},
    aashto.punching_strength: {"result": "V_{n,punching}"},
    aashto.bearing_strength: {"result": "P_{n,pad}"},
    aashto.hanger_strength: {"S": _SPREAD, "result": "V_{n,hangers}"},
    aashto.hanger_service: {"S": _SPREAD, "result": "V_{n,service}"},
    aashto.shear_ceiling: {"b": "b'", "result": "V_{n,max}"},
}


def _depth(calculation: Calculation, ledge: LedgeInputs, width: np.ndarray) -> Check:
    """Check that the ledge is deep enough for shear friction, over a `width` in inches."""
    strength = calculation.step(
        "AASHTO: limit on shear friction", aashto.ledge_shear_limit, fc=ledge.fc, width=width, d=ledge.d
    )
    return Check(
        "ledge_depth",
        "depth (AASHTO)",
        f"Vu ≤ {_PHI} Vn,friction",
        demand=ledge.Vu,
        capacity=_PHI * strength,
        unit="kip",
    )


class _RequiredSteel(NamedTuple):
    """The areas of steel that a ledge needs, in in². They are NaN where neither As_top nor As_lower was given."""

    #: The top steel for strength. It is infinite where the concrete would crush, whatever the steel.
    top: np.ndarray
    #: The least top steel, whatever the load.
    least_top: np.ndarray
    #: The closed ties below the top steel.
    ties: np.ndarray


def _note_assumed_loading(
    calculation: Calculation, ledge: LedgeInputs, *, has_steel: np.ndarray, least_force: np.ndarray
) -> None:
    """Note what is assumed of the horizontal force and of the height at which it acts.

    `has_steel` marks the rows whose steel is checked, and `least_force` is the code's least horizontal force, in kip.
    """
    calculation.assume_against(
        "ledge_depth",
        f"the ledge is {_ABOVE_TOP_STEEL} in deeper than d and df (no h)",
        has_steel & np.isnan(ledge.h),
    )
    calculation.assume_in_favour(
        "least_horizontal",
        "the horizontal force is the code's least, 0.2 Vu (no Nuc)",
        has_steel & np.isnan(ledge.Nuc),
    )
    calculation.assume_against(
        "horizontal_raised",
        "the horizontal force is raised to the code's least, 0.2 Vu",
        ledge.Nuc < least_force,
    )


def _required_steel(calculation: Calculation, ledge: LedgeInputs, width: np.ndarray) -> _RequiredSteel:
    """Find the steel for the load and the horizontal force together, within the `width` for flexure, in inches."""
    step = calculation.step
    has_steel = np.isfinite(np.fmin(ledge.As_top, ledge.As_lower))
    least_force = step(
        "AASHTO: least horizontal force", aashto.least_horizontal_force, where=has_steel, Vu=ledge.Vu
    )
    Nu = np.where(ledge.Nuc > least_force, ledge.Nuc, least_force)
    assumed_depth = np.fmax(ledge.d, ledge.df) + _ABOVE_TOP_STEEL
    h = np.where(np.isnan(ledge.h), assumed_depth, ledge.h)
    _note_assumed_loading(calculation, ledge, has_steel=has_steel, least_force=least_force)
    Mu = step(
        "AASHTO: moment on the ledge", aashto.ledge_moment, Vu=ledge.Vu, a=ledge.a, Nu=Nu, h=h, d=ledge.d
    )

    # No steel is enough for a moment that a stress block as deep as d could not resist.
    most_moment = _BLOCK_STRESS * _PHI * ledge.fc * width * ledge.d**2 / 2
    crushes = Mu >= most_moment
    section = {"fy": ledge.fy, "fc": ledge.fc, "b": width, "d": ledge.d}
    Af = step(
        "AASHTO: steel for that moment", beam.required_steel, where=~crushes, Mu=Mu, phi=_PHI, **section
    )
    An = step("AASHTO: steel for the horizontal force", aashto.tension_steel, Nu=Nu, fy=ledge.fy)
    Avf = step(
        "AASHTO: shear-friction steel", aashto.friction_steel, where=has_steel, Vu=ledge.Vu, fy=ledge.fy
    )
    top = step("AASHTO: top steel", aashto.top_steel, Af=Af, Avf=Avf, An=An)
    least_top = step("AASHTO: least top steel", aashto.least_top_steel, where=has_steel, **section)
    ties = step("AASHTO: closed ties", aashto.closed_ties, As=np.maximum(top, least_top), An=An)
    return _RequiredSteel(top=np.where(crushes, np.inf, top), least_top=least_top, ties=ties)


def _steel(calculation: Calculation, ledge: LedgeInputs, width: np.ndarray) -> list[Check]:
    """Check the top steel, which lies within the `width` for flexure, in inches, and the closed ties below it.

    The rule for the top steel is a bracket's, so it can fail any ledge, but can pass only one with a ≤ d and Nuc ≤ Vu.
    """
    required = _required_steel(calculation, ledge, width)
    acts_as_bracket = within(ledge.a, ledge.d) & ~(ledge.Nuc > ledge.Vu)
    return [
        Check(
            "ledge_top_steel",
            "top steel (AASHTO)",
            "As,code ≤ As_top",
            demand=required.top,
            capacity=ledge.As_top,
            unit="in^2",
            inputs=("As_top",),
            needs="a ≤ d and Nuc ≤ Vu",
            in_scope=acts_as_bracket,
        ),
        Check(
            "ledge_least_steel",
            "least top steel (AASHTO)",
            "As,min ≤ As_top",
            demand=required.least_top,
            capacity=ledge.As_top,
            unit="in^2",
            inputs=("As_top",),
            detailing=True,
        ),
        Check(
            "ledge_ties",
            "closed ties (AASHTO)",
            "Ah ≤ As_lower",
            demand=required.ties,
            capacity=ledge.As_lower,
            unit="in^2",
            inputs=("As_lower",),
            detailing=True,
        ),
    ]


@equation("Our assumption: the top steel is evenly spread")
def _pitch(
    width: Annotated[Value, Var("b_m", "in", "width for flexure")],
    count: Annotated[Value, Var("n_{top}", "", "number of top bars within it")],
) -> Annotated[Value, Var("s_{top}", "in", "spacing of the top bars")]:
    """The spacing of the ledge's top bars, from centre to centre."""
    return width / count


def _top_bars_fit(calculation: Calculation, ledge: LedgeInputs, width: np.ndarray) -> Check:
    """Check that the top bars have room between them. They lie within the `width` for flexure, in inches.

    The check does not apply where As_top was given as an area, and not as bars.
    """
    pitch = calculation.step("Spacing of the ledge's bars", _pitch, width=width, count=ledge.top_bar_count)
    return _web.fit(calculation, "ledge", "the ledge's bars", size=ledge.top_bar_size, pitch=pitch)


@minor_equation("Geometry: the ledge punches along the shorter perimeter")
def _lesser_perimeter(
    inside: Annotated[Value, Var("b_{o,free}", "in", "perimeter far from an end")],
    at_end: Annotated[Value, Var("b_{o,end}", "in", "perimeter that runs out at the end")],
) -> Annotated[Value, Var("b_o", "in", "perimeter of punching")]:
    """The perimeter on which a bearing near the end punches through the ledge."""
    return np.minimum(inside, at_end)


def _punching(calculation: Calculation, ledge: LedgeInputs) -> Check:
    """Check that the bearing does not punch a pyramid of concrete out of the ledge.

    Where neighbouring pyramids overlap, the check can fail the ledge but cannot pass it.
    """
    step = calculation.step
    inside = step(
        "AASHTO: punching perimeter",
        aashto.punching_perimeter,
        symbols={"result": "b_{o,free}"},
        df=ledge.df,
        w=ledge.w,
        L=ledge.L,
    )
    at_end = step(
        "AASHTO: perimeter at an end",
        aashto.punching_perimeter_end,
        symbols={"result": "b_{o,end}"},
        df=ledge.df,
        c=ledge.c,
        w=ledge.w,
        L=ledge.L,
    )
    lesser = step("The lesser perimeter", _lesser_perimeter, inside=inside, at_end=at_end)
    perimeter = np.fmin(inside, lesser)  # a bearing with no end distance has only the first
    punching = step(
        "AASHTO: punching, on the lesser perimeter",
        aashto.punching_strength,
        fc=ledge.fc,
        perimeter=perimeter,
        df=ledge.df,
    )

    # The rule is for a pyramid that meets neither the next one along the ledge nor the one across the web.
    overlaps_along = ledge.spacing < ledge.w + 2 * ledge.df
    to_opposite_bearing = np.nan_to_num(ledge.b_web) + 2 * ledge.a
    apart_across = to_opposite_bearing >= ledge.L + 2 * ledge.df
    return Check(
        "punching",
        "punching (AASHTO)",
        f"Vu ≤ {_PHI} Vn,punching",
        demand=ledge.Vu,
        capacity=_PHI * punching,
        unit="kip",
        inputs=("L", "df", "b_web"),
        needs="pyramids that do not overlap: spacing ≥ w + 2 df, and b_web + 2a ≥ L + 2 df",
        in_scope=~overlaps_along & apart_across,
    )


def _confinement(ledge: LedgeInputs) -> np.ndarray:
    """AASHTO's factor m, from 1 to 2, by which the concrete round the pad raises its bearing strength.

    That concrete has the pad's shape, and is m times its size. It stops at the nearest edge, end or neighbour, and can
    spread no farther than the ledge's depth allows.
    """
    ledge_width = (ledge.bf - ledge.b_web) / 2
    to_edge = np.nan_to_num(ledge_width - ledge.a)  # an edge that is not given is taken to allow no spread
    by_edge = 2 * to_edge / ledge.L
    by_end = 2 * ledge.c / ledge.w
    by_neighbour = ledge.spacing / ledge.w
    by_depth = 1 + 4 * ledge.d / np.fmax(ledge.w, ledge.L)  # a spread of 2 across to 1 down, on both sides
    in_plan = np.fmin(np.fmin(by_edge, by_end), by_neighbour)
    return np.clip(np.fmin(in_plan, by_depth), 1, 2)


def _bearing(calculation: Calculation, ledge: LedgeInputs) -> Check:
    """Check that the concrete under the pad does not crush."""
    bearing = calculation.step(
        "AASHTO: bearing", aashto.bearing_strength, fc=ledge.fc, m=_confinement(ledge), w=ledge.w, L=ledge.L
    )
    return Check(
        "ledge_bearing",
        "bearing (AASHTO)",
        f"Vu ≤ {aashto.PHI_NODE} Pn,pad",
        demand=ledge.Vu,
        capacity=aashto.PHI_NODE * bearing,
        unit="kip",
        inputs=("L",),
    )


def _hangers(calculation: Calculation, ledge: LedgeInputs) -> list[Check]:
    """Check the stirrups' legs that hang one ledge from the web, at failure and in service.

    Half of Av hangs each ledge. Without c or the spacing, neither check is made, and so the ledge cannot be OK.
    """
    step = calculation.step
    length_per_bearing = np.fmin(2 * ledge.c, ledge.spacing)
    hangers = {"leg": ledge.Av / 2, "fy": ledge.fy, "s": ledge.s, "S": length_per_bearing, "w": ledge.w}
    at_failure = step(
        "AASHTO: hangers at failure", aashto.hanger_strength, fc=ledge.fc, bf=ledge.bf, df=ledge.df, **hangers
    )
    in_service = step("AASHTO: hangers in service", aashto.hanger_service, a=ledge.a, **hangers)
    may_have_inner_legs = np.isfinite(ledge.Av) & (ledge.stirrups.number != 2)
    calculation.assume_in_favour(
        "half_at_each_face", "half of Av hangs at each face of the web", may_have_inner_legs
    )
    of_hangers = ("Av", "s", ("c", "spacing"))
    return [
        Check(
            "hangers",
            "hangers (AASHTO)",
            f"Vu ≤ {_PHI} Vn,hangers",
            demand=ledge.Vu,
            capacity=_PHI * at_failure,
            unit="kip",
            inputs=("bf", "df", *of_hangers),
        ),
        Check(
            "hangers_service",
            "hangers in service (AASHTO)",
            "V_service ≤ Vn,service",
            demand=ledge.V_service,
            capacity=in_service,
            unit="kip",
            inputs=("V_service", *of_hangers),
        ),
    ]


def _web_crushing(calculation: Calculation, ledge: LedgeInputs) -> Check:
    """Check the cap's shear against the most that its web could carry with any amount of stirrups."""
    ceiling = calculation.step(
        "AASHTO: most shear in the web",
        aashto.shear_ceiling,
        fc=ledge.fc,
        b=ledge.b_web,
        dv=_SHEAR_DEPTH * ledge.d_web,
    )
    return Check(
        "web_crushing",
        "web crushing (AASHTO)",
        f"V_web ≤ {_PHI} Vn,max",
        demand=ledge.V_web,
        capacity=_PHI * ceiling,
        unit="kip",
        inputs=("V_web", "b_web", "d_web"),
    )


def web_steel(calculation: Calculation, ledge: LedgeInputs) -> list[Check]:
    """Check the least stirrups and side bars that the web of any cap needs, and their spacing."""
    calculation.assume_in_favour(
        "spacing_of_web", "the side_bars are close enough for every rule", ledge.side_bars.lacks_spacing
    )
    scratch = calculation.scratch()
    h = ledge.d_web + _BEYOND_MAIN_BARS
    of_stirrups = _web.stirrup_checks(
        scratch,
        ledge.stirrups,
        inputs=("Av", "s", "b_web", "d_web"),
        b=ledge.b_web,
        h=h,
        fy=ledge.fy,
        dv=_SHEAR_DEPTH * ledge.d_web,
        Vu=ledge.V_web,
        fc=ledge.fc,
    )
    fit = _web.stirrups_fit(scratch, ledge.stirrups, ledge.b_web)
    # The cap's main bars are no input. An area as large as the web stands in, so that they never limit the skin steel.
    main_steel = ledge.b_web * ledge.d_web
    of_side_bars = _web.side_checks(
        scratch,
        ledge.side_bars,
        inputs=("side_bars", "b_web", "d_web"),
        b=ledge.b_web,
        h=h,
        d=ledge.d_web,
        fy=ledge.fy,
        As=main_steel,
    )

    # On a ledge's sheet, h and d are the ledge's own, so these steps are shown with the web's symbols.
    of_the_web = {"b": "b'", "h": "h_{web}", "d": "d_{web}", "As": "(b' d_{web})"}
    for step in scratch.steps:
        calculation.steps.append(step._replace(symbols={**step.symbols, **of_the_web}))
    return [*of_stirrups, fit, *of_side_bars]


def checks(
    calculation: Calculation, ledge: LedgeInputs, *, flexure_width: np.ndarray, shear_width: np.ndarray
) -> list[Check]:
    """Make AASHTO's checks at one bearing. The widths are Furlong's, for flexure and shear friction, in inches."""
    return [
        _depth(calculation, ledge, shear_width),
        *_steel(calculation, ledge, flexure_width),
        _top_bars_fit(calculation, ledge, flexure_width),
        _punching(calculation, ledge),
        _bearing(calculation, ledge),
        *_hangers(calculation, ledge),
        _web_crushing(calculation, ledge),
    ]
