"""The uniform-bond model: how long a straight bar must be to yield, and what a shorter one can carry.

The text available to us lacks Eqs. 3-1 and 3-2. They are given in the form of ACI 318-63, which Wood cites
for them, and which returns the lengths of Table 3.4.
"""

from typing import Annotated

import numpy as np

from bentlib import aashto, bars
from bentlib._quantities import FcPsi, Fy, SteelArea
from bentlib.equation import Equation, Value, Var, equation

__all__ = [
    "bar_bond_stress",
    "bar_development_length",
    "bar_force",
    "bond_stress",
    "development_length",
    "hook_force",
    "hook_lengths",
    "large_bar_bond_stress",
    "orangun_length",
]

_Diameter = Annotated[Value, Var("d_b", "in", "bar diameter")]
_BondPsi = Annotated[Value, Var("u_u", "psi", "ultimate bond stress")]
_Length = Annotated[Value, Var(r"\ell_d", "in", "development length")]
_Embedment = Annotated[Value, Var("L", "in", "embedment beyond the crack", "non-negative")]
_LARGE_FROM = 11  # the smallest bar size to which Wood's tables apply Eq. 3-3
_HINT = "A bare number is in ksi: for psi, write '800 psi'."


@equation("Wood, Eq. 3-1")
def development_length(
    fy: Fy, db: _Diameter, u: Annotated[Value, Var("u_u", "ksi", "ultimate bond stress", most=10, hint=_HINT)]
) -> _Length:
    """The embedment over which a uniform bond stress `u` brings a bar to yield."""
    return fy * db / (4 * u)


@equation("Wood, Eq. 3-2")
def bond_stress(fc: FcPsi, db: _Diameter) -> _BondPsi:
    """The ultimate bond stress of all but the largest bars."""
    return np.minimum(9.5 * np.sqrt(fc) / db, 800)


@equation("Wood, Eq. 3-3")
def large_bar_bond_stress(fc: FcPsi) -> _BondPsi:
    """The ultimate bond stress of the largest bars."""
    return np.minimum(6 * np.sqrt(fc), 800)


@equation("Orangun, Jirsa and Breen (1977), known second-hand; advised in Wood's conclusion 8")
def orangun_length(
    fy: Annotated[Value, Var("f_y", "psi", "yield stress of the bar")],
    fc: FcPsi,
    db: _Diameter,
    cover: Annotated[Value, Var("c", "in", "the least of the clear covers and half the clear spacing")],
) -> _Length:
    """The development length of a straight bar, by Orangun, Jirsa and Breen.

    Their bond stress, (1.2 + 3 c/db + 50 db/ld) √f'c, brings the bar to yield over this length.
    It is a mean of tests, with no margin. We leave out their term for transverse steel, and count no more cover
    than 2.5 diameters. We took the stress from Table 1 of doi:10.1186/s40069-022-00536-6.
    """
    return db * (fy / (4 * np.sqrt(fc)) - 50) / (1.2 + 3 * np.minimum(cover / db, 2.5))


@equation("Wood, Figure 7.3")
def bar_force(
    embedment: _Embedment,
    ld: _Length,
    fy: Fy,
    As: SteelArea,
) -> Annotated[Value, Var("T", "kip", "force that the bar can develop", "non-negative")]:
    """The force in a straight bar when it pulls out, or yields if it is embedded `ld` or more.

    For example, 1 in² of Grade 60 steel, embedded for half its development length, develops half of 60 kip:

    >>> bar_force(embedment=15, ld=30, fy=60, As=1.0)
    30.0
    """
    return np.minimum(embedment / ld, 1) * fy * As


@equation("Our rule, from AASHTO's length for a hook; beyond Wood's tests")
def hook_force(
    embedment: _Embedment,
    ldh: Annotated[Value, Var(r"\ell_{dh}", "in", "development length of the hook")],
    least: Annotated[Value, Var(r"\ell_{min}", "in", "least length of any hook")],
    db: _Diameter,
    fy: Fy,
    As: SteelArea,
) -> Annotated[Value, Var("T_{hook}", "kip", "force that the hook can develop", "non-negative")]:
    """The force that a hooked bar can develop with some `embedment` beyond a crack.

    It is zero up to the `least` length. From one diameter further on, it is the yield force times embedment / `ldh`,
    up to the yield force itself. Between the two it rises steadily.

    No verdict uses this, and nor does Wood's model: no test supports it. It remains for programs that call it.
    """
    return np.minimum(np.maximum((embedment - least) / db, 0), 1) * np.minimum(embedment / ldh, 1) * fy * As


def hook_lengths(size: int | str, fc: float, fy: float) -> tuple[float, float] | None:
    """A hook's development length and its least length (in), which `hook_force` takes as `ldh` and `least`.

    They are by the 9th edition of AASHTO, for an epoxy-coated bar of that `size`, with `fc` and `fy` in ksi. The
    result is None beyond that rule's scope: above No. 11, 75 ksi steel or 10 ksi concrete. No verdict uses them.
    """
    bar = bars.bar(size)
    if bar.size > 11 or fy > 75 or fc > 10:
        return None
    # With all of the bar's strength needed, the rule gives the full length. With none needed, it gives the least.
    ldh, least = aashto.hook_development(bar.diameter, fy, fc, coating=aashto.EPOXY, excess=np.array([1, 0]))
    return float(ldh), float(least)


def bond_rule(bar: bars.Bar, large_from: int = _LARGE_FROM) -> tuple[Equation, dict[str, Value]]:
    """Choose the equation for a bar's bond stress. Return it, with its inputs other than f'c by name.

    It is Eq. 3-3 from the size `large_from` up, and Eq. 3-2 below.
    """
    if bar.size >= large_from:
        return large_bar_bond_stress, {}
    return bond_stress, {"db": bar.diameter}


def bar_bond_stress(size: int | str, fc: Value, large_from: int = _LARGE_FROM) -> Value:
    """The ultimate bond stress in ksi of a bar given as 11, "#11" or "No. 11", in concrete of strength `fc` (ksi).

    Eq. 3-3 applies from the size `large_from` up. Wood's tables apply it from No. 11, and that is the
    default; the equation itself is labelled for No. 14 and larger.
    """
    rule, inputs = bond_rule(bars.bar(size), large_from)
    return rule(fc, **inputs)


def bar_development_length(size: int | str, fc: Value, fy: Value, large_from: int = _LARGE_FROM) -> Value:
    """The development length in inches of a standard straight bar, with `fc` and `fy` in ksi.

    `size` and `large_from` are as for `bar_bond_stress`.

    >>> round(bar_development_length(8, fc=5, fy=60), 1)
    22.3
    """
    return development_length(fy, bars.bar(size).diameter, bar_bond_stress(size, fc, large_from))
