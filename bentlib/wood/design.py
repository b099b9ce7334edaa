"""The strength rules by which Wood designed the models: AASHTO's of 1983, and those for ties."""

from typing import Annotated

import numpy as np

from bentlib._quantities import Depth, Fc, FcPsi, Fy, Phi, SteelArea, Width, load, steel_ratio, steel_stress
from bentlib.equation import Range, Value, Var, equation

__all__ = [
    "PHI_FLEXURE",
    "PHI_SHEAR",
    "anchorage_steel",
    "bursting_force",
    "column_factor",
    "concrete_shear",
    "flexural_strength",
    "friction_steel",
    "skin_area",
    "skin_ratio",
    "skin_steel_per_foot",
    "spalling_force",
    "stirrup_spacing",
    "strut_limit",
    "tendon_stress",
    "tendon_stress_at_failure",
    "tie_strength",
    "transverse_tie_steel",
    "widest_stirrup_spacing",
]

#: The strength reduction factors of the designs, which section 10.1 recommends with or without prestress.
PHI_FLEXURE = 0.9
PHI_SHEAR = 0.85

_Shear = Annotated[Value, load("V_u", "factored shear")]
_Force = Annotated[Value, load("P", "post-tensioning force")]
_Fpu = Annotated[Value, steel_stress("f_{pu}", "tensile strength of the tendon")]
_Stirrup = Annotated[Value, Var("A_v", "in^2", "area of all legs of a stirrup")]
_Spacing = Annotated[Value, Var("s", "in", "stirrup spacing")]
_SkinRatio = Annotated[Value, Var(r"\rho_{sk}", "", "ratio of skin steel")]
_FullDepth = Annotated[Value, Var("d", "in", "effective depth at full size", least=30)]


@equation("Wood, Eqs. 3-4 and 3-16")
def flexural_strength(
    As: SteelArea,
    fs: Annotated[Value, steel_stress("f_s", "steel stress at failure")],
    fc: Fc,
    b: Width,
    d: Depth,
) -> Annotated[Value, Var("M_n", "kip-in", "nominal moment")]:
    """The nominal moment of a rectangular section, in AASHTO's form.

    `fs` is the yield stress for bars, and `tendon_stress_at_failure` for tendons.
    """
    return As * fs * d * (1 - 0.6 * (As / (b * d)) * fs / fc)


@equation("Wood, Eq. 3-17")
def tendon_stress_at_failure(
    fpu: _Fpu,
    gamma: Annotated[Value, Var(r"\gamma", "", "factor for the kind of tendon", most=1)],
    beta: Annotated[Value, Var(r"\beta_1", "", "stress-block factor", most=1)],
    rho: Annotated[Value, steel_ratio(r"\rho")],
    fc: Fc,
) -> Annotated[Value, Var("f_{su}", "ksi", "tendon stress at failure")]:
    """The stress in a bonded tendon when the concrete crushes."""
    return fpu * (1 - gamma / beta * (rho * fpu / fc))


@equation("Wood, Eqs. 3-5 and 3-18")
def friction_steel(
    Vu: _Shear,
    fy: Fy,
    mu: Annotated[Value, Var(r"\mu", "", "coefficient of friction")] = 1.4,
    phi: Phi = PHI_SHEAR,
) -> Annotated[Value, Var("A_{vf}", "in^2", "shear-friction steel")]:
    """The steel that clamps a crack at the pier's face hard enough to stop it sliding."""
    return Vu / (phi * fy * mu)


@equation("Wood, Eq. 3-8", tested=[Range("d", 30, 100, unit="in")])
def skin_ratio(d: _FullDepth) -> _SkinRatio:
    """Frantz and Breen's ratio of steel for the side faces of a deep member."""
    return 0.00024 * (d - 30)


@equation("Wood, Eq. 3-9")
def skin_area(
    rho: _SkinRatio,
    d: Depth,
    dc: Annotated[Value, Var("d_c", "in", "distance from the side to the skin bars")],
) -> Annotated[Value, Var("A_{sk}", "in^2", "skin steel on both faces")]:
    """The area of skin steel: `rho` times two strips of concrete, each half the depth high and twice `dc` thick."""
    return 2 * rho * (d / 2) * (2 * dc)


@equation("Wood, Eq. 3-27")
def skin_steel_per_foot(
    d: _FullDepth,
) -> Annotated[Value, Var("A_{sk}", "in^2", "skin steel in a foot of one face")]:
    """The skin steel in each foot of a side face's height, as our copy prints the equation.

    It gives about a fifteenth of what Eqs. 3-8 and 3-9 give, so do not design with it.
    """
    return 0.0012 * (d - 30)


@equation("Wood, Eq. 3-13")
def concrete_shear(
    fc: FcPsi, b: Width, d: Depth
) -> Annotated[Value, Var("V_c", "lb", "shear carried by concrete")]:
    """The concrete's share of the shear strength."""
    return 2 * np.sqrt(fc) * b * d


@equation("Wood, Eq. 3-14")
def stirrup_spacing(
    Av: _Stirrup, fy: Fy, d: Depth, Vs: Annotated[Value, Var("V_s", "kip", "stirrups' shear")]
) -> _Spacing:
    """The spacing at which stirrups carry `Vs` across a 45° crack."""
    return Av * fy * d / Vs


@equation("Wood, Eq. 3-28")
def widest_stirrup_spacing(
    Av: _Stirrup,
    fy: Annotated[Value, steel_stress("f_y", "yield stress of the steel", "psi")],
    b: Width,
    d: Depth,
    scale: Annotated[Value, Var("S", "", "scale factor", least=1)],
) -> _Spacing:
    """The widest spacing of stirrups that gives the minimum shear steel, in a model that is `scale` times smaller.

    The text gives f_y in ksi, but the 50 is in psi.
    """
    return np.minimum(Av * fy / (50 * b), np.minimum(d / 2, 24 / scale))


@equation("Wood, section 3.3.1.2")
def column_factor(
    P: Annotated[Value, load("P_u", "factored axial load")],
    fc: Fc,
    Ag: Annotated[Value, Var("A_g", "in^2", "gross area of the pier")],
) -> Phi:
    """A pier's strength reduction factor φ.

    It falls from a beam's 0.9 to 0.7, as the axial load grows to a tenth of f'c times the pier's area.
    """
    return np.maximum(0.7, PHI_FLEXURE - 0.2 * P / (0.1 * fc * Ag))


@equation("Wood, Eq. 3-21")
def bursting_force(
    P: _Force, gamma: Annotated[Value, Var(r"\gamma", "", "plate's height over that of its prism", most=1)]
) -> Annotated[Value, load("T_b", "bursting force")]:
    """Guyon's tension across the line of an anchor, as its force spreads out."""
    return P / 3 * (1 - gamma)


@equation("Wood, Eq. 3-22")
def spalling_force(P: _Force) -> Annotated[Value, load("T_s", "spalling force")]:
    """The tension on the end face beside an anchor."""
    return P / 4


@equation("Wood, Eq. 3-23")
def anchorage_steel(
    Tb: Annotated[Value, load("T_b", "bursting force")],
    Ts: Annotated[Value, load("T_s", "spalling force")],
    fs: Annotated[Value, steel_stress("f_s", "allowable steel stress")],
) -> Annotated[Value, Var("A_v", "in^2", "anchorage steel")]:
    """The area of ties behind an anchor that carries the bursting and spalling forces together."""
    return (Tb + Ts) / fs


@equation("Wood, Eqs. 3-24 and 5.6.3.4.1-1")
def tie_strength(
    As: SteelArea,
    fy: Fy,
    Aps: Annotated[Value, Var("A_{ps}", "in^2", "area of prestressing steel", "non-negative")] = 0,
    fpu: _Fpu = 270,
) -> Annotated[Value, Var("T_n", "kip", "nominal strength of the tie")]:
    """The strength of a tie of bars and tendons, each at its full strength. Both must be anchored at the nodes."""
    return As * fy + Aps * fpu


@equation("Wood, Eqs. 3-25 and 5.6.3.4.1-2")
def transverse_tie_steel(
    T: Annotated[Value, load("T", "force in the tie", "lb")],
    fy: Annotated[Value, steel_stress("f_y", "yield stress of the steel", "psi")],
    fc: FcPsi,
    b: Width,
    d: Depth,
    phi: Phi = PHI_SHEAR,
) -> Annotated[Value, Var("A_{vs}", "in^2", "stirrups in the tie", "any")]:
    """The stirrups that a vertical tie needs, once the concrete has taken √f'c b d."""
    return (T / phi - np.sqrt(fc) * b * d) / fy


@equation("Wood, Eq. 3-26")
def strut_limit(fc: Fc) -> Annotated[Value, Var(r"f_{c,\max}", "ksi", "greatest stress in a strut")]:
    """The greatest stress that a strut may have at factored load.

    `aashto.strut_efficiency` allows much less where a strut meets a node.
    """
    return 0.85 * fc


@equation("Wood, Eq. 3-36")
def tendon_stress(
    jacking: Annotated[Value, steel_stress("f_0", "stress at the jack")],
    L: Annotated[Value, Var("L", "ft", "length of tendon from the jack", "non-negative")],
    alpha: Annotated[Value, Var(r"\alpha", "rad", "angle turned", "non-negative")],
    K: Annotated[Value, Var("K", "", "wobble for each foot", "non-negative")] = 0.002,
    mu: Annotated[Value, Var(r"\mu", "", "coefficient of friction", "non-negative")] = 0.3,
) -> Annotated[Value, Var("f_x", "ksi", "stress left in the tendon")]:
    """The stress in a tendon at some distance from the jack, after its losses by friction against the duct."""
    return jacking / np.exp(K * L + mu * alpha)
