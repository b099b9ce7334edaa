"""Wood's checks under service load: crack control, crack width, fatigue and the stress in an uncracked section."""

from typing import Annotated

import numpy as np

from bentlib._quantities import FcPsi, Width, load
from bentlib.equation import Value, Var, equation

__all__ = [
    "TENDON_RANGE",
    "area_per_bar",
    "crack_factor",
    "crack_width",
    "fatigue_range",
    "fibre_stress",
    "steel_centroid",
    "stress_limit",
    "tension_limit",
]

#: The stress range that fatigue allows a tendon, in ksi (Wood, section 3.4.1.2).
TENDON_RANGE = 14.5

_Cover = Annotated[Value, Var("d_c", "in", "distance from the tension face to the nearest layer's centre")]
_Area = Annotated[Value, Var("A", "in^2", "area of the tension block for each bar")]
_Factor = Annotated[Value, Var("z", "kip/in", "crack-control factor")]


def steel_centroid(forces: Value, covers: Value) -> float:
    """The distance (in) from the tension face to the steel's centroid of force: Wood's d″ (Eqs. 3-30 and 5-2).

    `forces` holds each layer's strength (kip), and `covers` its distance from the tension face (in).
    """
    strengths = load("T", "strength of a layer").read(forces, "forces")
    distances = Var("d", "in", "distance from the face").read(covers, "covers")
    return float(np.average(distances, weights=strengths))


@equation("Wood, Eq. 3-29")
def area_per_bar(
    centroid: Annotated[Value, Var("d''", "in", "distance from the tension face to the steel's centroid")],
    b: Width,
    n: Annotated[Value, Var("n", "", "number of bars and strands in the tension block")],
) -> _Area:
    """The area of concrete for each bar, in a block centred on the tension steel."""
    return 2 * centroid * b / n


@equation("Wood, Eqs. 3-10 and 3-29")
def stress_limit(
    z: _Factor, dc: _Cover, A: _Area
) -> Annotated[Value, Var("f_{sl}", "ksi", "limit on steel stress")]:
    """The greatest steel stress in service that the crack-control factor `z` allows.

    For a scale model, divide z by its scale.
    """
    return z / np.cbrt(dc * A)


@equation("Wood, Table 5.7.3.4.2-1 of the proposed specification")
def crack_factor(
    base: Annotated[Value, Var("z_0", "kip/in", "factor for 2 in of cover: 170, or 130 in severe exposure")],
    cover: Annotated[Value, Var("c", "in", "clear cover")],
) -> _Factor:
    """Wood's proposed crack-control factor z, which grows with the cover so that extra cover is not penalised.

    The table's numbers are taken as thousands.
    """
    return base + 20 * np.maximum(cover - 2, 0)


@equation("Wood, Eq. 5-1")
def crack_width(
    fs: Annotated[Value, Var("f_{sa}", "ksi", "steel stress at the centroid", "non-negative", most=300)],
    dc: _Cover,
    A: _Area,
) -> Annotated[Value, Var("w", "in", "greatest crack width")]:
    """The width of the widest flexural crack, which is good to about ±50 %.

    The 1.2 carries the strain from the steel out to the face.
    """
    return 0.000076 * (1.2 * fs) * np.cbrt(dc * A)


@equation("Wood, Eqs. 3-11 and 3-31")
def fatigue_range(
    least: Annotated[Value, Var(r"f_{\min}", "ksi", "steel stress under dead load", "any", most=70)],
) -> Annotated[Value, Var("f_f", "ksi", "allowable stress range")]:
    """The stress range that fatigue allows a mild bar, above its `least` stress."""
    return 21 - 0.33 * least + 2.4


@equation("Wood, Eqs. 3-15 and 3-39")
def fibre_stress(
    P: Annotated[Value, load("P", "prestressing force")],
    e: Annotated[Value, Var("e", "in", "eccentricity toward the tension face", "any")],
    M: Annotated[Value, load("M", "service moment", "kip-in")],
    b: Width,
    h: Annotated[Value, Var("h", "in", "overall depth")],
) -> Annotated[Value, Var("f_t", "ksi", "tension at the face", "any")]:
    """The stress at the tension face of an uncracked rectangle."""
    return -P / (b * h) + 6 * (M - P * e) / (b * h**2)


@equation("Wood, Eqs. 3-15 and 3-39")
def tension_limit(fc: FcPsi) -> Annotated[Value, Var(r"f_{t,\max}", "psi", "limit on tension at the face")]:
    """The most that `fibre_stress` may be in a fully prestressed member."""
    return 3 * np.sqrt(fc)
