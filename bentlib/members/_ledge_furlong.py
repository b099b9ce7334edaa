"""The ledge of an inverted T by Furlong's rules."""

from typing import Annotated, NamedTuple

import numpy as np

from bentlib import furlong
from bentlib._quantities import load
from bentlib.equation import Equation, Value, Var, equation
from bentlib.members._ledge_inputs import LedgeInputs
from bentlib.members.calculation import Calculation, Check, ResultColumn

#: The resistance factor on the hangers and on the web's shear.
_PHI_SHEAR = 0.85
#: A factor on the stirrups' spacing, so that a count which is whole but for rounding is not cut down by one.
_JUST_UNDER_ONE = 1 - 1e-9
TOP_STEEL = Var("A_{top}", "in^2", "top steel within the width for flexure")
_WebDepth = Annotated[Value, Var("d_{web}", "in", "effective depth of the whole cap")]
#: Symbols that give each quantity one meaning on a sheet.
SYMBOLS: dict[Equation, dict[str, str]] = {
    furlong.min_depth_for_width: {"width": "b_v"},
    furlong.friction_steel: {"phi": r"\phi_v"},
    furlong.flexural_steel: {"phi": r"\phi_m", "result": "A_m"},
}


class WidthRules(NamedTuple):
    """Furlong's equations for the length of ledge that resists one action. He calls that length its width."""

    #: The action's name in the title of a step.
    action: str
    #: The subscript of the width's symbol.
    subscript: str
    #: The width with no limit, as the ledge's end limits it, and as the next bearing does.
    free: Equation
    at_end: Equation
    between_bearings: Equation


FLEXURE = WidthRules(
    action="flexure",
    subscript="m",
    free=furlong.flexure_width,
    at_end=furlong.flexure_width_end,
    between_bearings=furlong.flexure_width_spaced,
)
SHEAR_FRICTION = WidthRules(
    action="shear friction",
    subscript="v",
    free=furlong.shear_width,
    at_end=furlong.shear_width_end,
    between_bearings=furlong.shear_width_spaced,
)


class LedgeWidth(NamedTuple):
    """The width of ledge that resists one action, in inches."""

    #: As it would be far from the end and from other bearings.
    free: np.ndarray
    #: As the end and the next bearing limit it.
    effective: np.ndarray


class _Required(NamedTuple):
    """What a ledge needs at one bearing, in inches and in²."""

    #: The least effective depth.
    d_min: np.ndarray
    #: The top steel for flexure, with any for tension along the cap.
    As: np.ndarray
    #: The shear-friction steel, and its part in the top layer.
    Avf: np.ndarray
    Avf_top: np.ndarray


@equation("Our reading of Furlong: whole stirrups within the depth, the end and the spacing")
def _hangers(
    d_web: _WebDepth,
    c: Annotated[Value, Var("c", "in", "distance from the bearing's centre to the end")],
    spacing: Annotated[Value, Var("S", "in", "spacing of the bearings")],
    s: Annotated[Value, Var("s", "in", "spacing of the stirrups")],
) -> Annotated[Value, Var("n", "", "number of hangers", "non-negative")]:
    """How many stirrups hang one bearing's load from the web.

    They lie within d_web/2 on each side of the bearing, but not past the end, and within the spacing of the bearings.
    """
    return np.floor(np.minimum(np.minimum(d_web, d_web / 2 + c), spacing) / s)


@equation("Our assumption: the top steel is evenly spread")
def _within_shear_width(
    As_top: Annotated[Value, TOP_STEEL],
    shear: Annotated[Value, Var("b_v", "in", "width for shear friction")],
    flexure: Annotated[Value, Var("b_m", "in", "width for flexure")],
) -> Annotated[Value, Var("A_{top,v}", "in^2", "top steel within the width for shear friction")]:
    """The part of the top steel that lies within the width for shear friction."""
    return As_top * shear / flexure


@equation("A stress over the web's area")
def _web_strength(
    stress: Annotated[Value, Var("v_u", "ksi", "shear stress that the web can take")],
    b_web: Annotated[Value, Var("b'", "in", "width of the web")],
    d_web: _WebDepth,
) -> Annotated[Value, load("V_{n,web}", "shear that the web can take")]:
    """The nominal shear strength of the cap's web."""
    return stress * b_web * d_web


@equation("The least of these governs")
def _least_width(
    free: Annotated[Value, Var("b_1", "in", "width with no limit")],
    limited: Annotated[Value, Var("b_2", "in", "width as the end or the next bearing limits it")],
) -> Annotated[Value, Var("b", "in", "width that counts")]:
    """The width that resists an action: the lesser of its free width and its limited width."""
    return np.minimum(free, limited)


def width(calculation: Calculation, ledge: LedgeInputs, rules: WidthRules) -> LedgeWidth:
    """Find the length of ledge that resists one action, by the `rules` of `FLEXURE` or `SHEAR_FRICTION`.

    The ledge's end and the next bearing may each limit it. A limit that was not given does not.
    """
    step = calculation.step
    title = f"Width for {rules.action}"

    def symbol(limit: str) -> str:
        """The LaTeX symbol for this action's width under one limit, such as b_{m,end}."""
        return f"b_{{{rules.subscript},{limit}}}"

    free = step(
        f"{title}, with no limit",
        rules.free,
        study="Furlong",
        symbols={"result": symbol("free")},
        a=ledge.a,
        w=ledge.w,
    )
    at_end = step(
        f"{title}, limited by the end",
        rules.at_end,
        symbols={"result": symbol("end")},
        c=ledge.c,
        a=ledge.a,
        w=ledge.w,
    )
    between_bearings = step(
        f"{title}, limited by the next bearing",
        rules.between_bearings,
        symbols={"result": symbol("next")},
        spacing=ledge.spacing,
        a=ledge.a,
        w=ledge.w,
    )
    limited = np.fmin(at_end, between_bearings)
    limited = np.where(np.isnan(limited), free, limited)
    symbols = {"result": f"b_{rules.subscript}", "free": symbol("free"), "limited": symbol("limit")}
    effective = step(title, _least_width, symbols=symbols, free=free, limited=limited)
    return LedgeWidth(free=free, effective=effective)


def _longitudinal_steel(calculation: Calculation, ledge: LedgeInputs, flexure: LedgeWidth) -> np.ndarray:
    """The top steel that Furlong adds for tension along the cap, in in². It is zero unless the bearings are close.

    They are close if their spacing is less than the free width for `flexure`. Without V_live, all of Vu counts as live.
    """
    step = calculation.step
    are_close = ledge.spacing < flexure.free
    live_not_given = np.isnan(ledge.V_live)
    live = np.where(live_not_given, ledge.Vu, ledge.V_live)
    Nu = step(
        "Longitudinal force, since the bearings are close",
        furlong.longitudinal_force,
        V_live=np.where(are_close, live, np.nan),
    )
    calculation.assume_against(
        "all_live", "all of Vu is live load (no V_live)", np.isfinite(Nu) & live_not_given
    )
    area = step("Steel for that force", furlong.longitudinal_steel, Nu=Nu, fy=ledge.fy)
    return np.nan_to_num(area)


def _required(
    calculation: Calculation, ledge: LedgeInputs, *, flexure: LedgeWidth, shear: LedgeWidth
) -> _Required:
    """Find the depth and the steel that the ledge needs, given its widths for `flexure` and for `shear` friction."""
    step = calculation.step
    d_min = step(
        "Least depth",
        furlong.min_depth_for_width,
        study="Furlong",
        Vu=ledge.Vu,
        fc=ledge.fc,
        width=shear.effective,
    )
    Avf = step("Shear-friction steel", furlong.friction_steel, study="Furlong", Vu=ledge.Vu, fy=ledge.fy)
    Avf_top = step("Its part in the top layer", furlong.top_friction_steel, Avf=Avf)
    for_moment = step(
        "Flexural steel",
        furlong.flexural_steel,
        study="Furlong",
        Vu=ledge.Vu,
        a=ledge.a,
        d=ledge.d,
        fy=ledge.fy,
    )
    As = for_moment + _longitudinal_steel(calculation, ledge, flexure)
    return _Required(d_min=d_min, As=As, Avf=Avf, Avf_top=Avf_top)


def ledge_checks(
    calculation: Calculation, ledge: LedgeInputs, *, flexure: LedgeWidth, shear: LedgeWidth
) -> list[Check]:
    """Check the ledge's depth and bars, given its widths for `flexure` and for `shear` friction.

    Those widths, and the depth and steel that are required, also go into the calculation's results.
    """
    required = _required(calculation, ledge, flexure=flexure, shear=shear)
    top_in_shear_width = calculation.step(
        "Top steel within the width for shear friction",
        _within_shear_width,
        As_top=ledge.As_top,
        shear=shear.effective,
        flexure=flexure.effective,
    )
    calculation.results = {
        "flexure_width": ResultColumn(flexure.effective, "in"),
        "shear_width": ResultColumn(shear.effective, "in"),
        "d_min": ResultColumn(required.d_min, "in"),
        "Avf": ResultColumn(required.Avf, "in^2"),
        "As_flexure": ResultColumn(required.As, "in^2"),
    }
    return [
        Check("furlong_depth", "depth", "dmin ≤ d", demand=required.d_min, capacity=ledge.d, unit="in"),
        Check(
            "furlong_flexure",
            "flexural steel",
            "Am + any An ≤ As_top",
            demand=required.As,
            capacity=ledge.As_top,
            unit="in^2",
            inputs=("As_top",),
        ),
        Check(
            "furlong_friction_top",
            "shear-friction steel, top",
            "⅔ Avf ≤ Atop,v",
            demand=required.Avf_top,
            capacity=top_in_shear_width,
            unit="in^2",
            inputs=("As_top",),
        ),
        Check(
            "furlong_friction_lower",
            "shear-friction steel, lower",
            "⅓ Avf ≤ As_lower",
            demand=required.Avf - required.Avf_top,
            capacity=ledge.As_lower,
            unit="in^2",
            inputs=("As_lower",),
        ),
    ]


def web_checks(calculation: Calculation, ledge: LedgeInputs) -> list[Check]:
    """Check the stirrups: as hangers for the loads on both ledges, and for the cap's own shear."""
    step = calculation.step
    # A limit that was not given must not govern, so the depth, which is a limit anyway, stands in for it.
    c = np.where(np.isnan(ledge.c), ledge.d_web, ledge.c)
    spacing = np.where(np.isnan(ledge.spacing), ledge.d_web, ledge.spacing)
    count = step(
        "Number of hangers", _hangers, d_web=ledge.d_web, c=c, spacing=spacing, s=ledge.s * _JUST_UNDER_ONE
    )
    hangers = step("Hangers", furlong.hanger_capacity, study="Furlong", n=count, Av=ledge.Av, fy=ledge.fy)
    stress = step(
        "Shear stress that the web can take",
        furlong.web_shear,
        study="Furlong",
        fc=ledge.fc,
        Av=ledge.Av,
        fy=ledge.fy,
        b=ledge.b_web,
        s=ledge.s,
    )
    web_shear = step(
        "Shear that the web can take", _web_strength, stress=stress, b_web=ledge.b_web, d_web=ledge.d_web
    )
    return [
        Check(
            "furlong_hangers",
            "hangers",
            f"2 Vu ≤ {_PHI_SHEAR} Th",
            demand=2 * ledge.Vu,
            capacity=_PHI_SHEAR * hangers,
            unit="kip",
            inputs=("Av", "s", "d_web"),
        ),
        Check(
            "furlong_web",
            "web shear",
            f"V_web ≤ {_PHI_SHEAR} Vn,web",
            demand=ledge.V_web,
            capacity=_PHI_SHEAR * web_shear,
            unit="kip",
            inputs=("V_web", "Av", "s", "b_web", "d_web"),
        ),
    ]
