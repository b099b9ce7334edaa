"""Exercises for the chapter on the evidence."""

import math

from bentlib import aashto, bars, browzin, data, furlong
from bentlib.equation import extrapolating
from bentlib.exercises._definition import exercise


@exercise(
    "Punching through a ledge",
    "hand calculation",
    r"""An interior bearing is $W$ = @W in along a ledge and $L$ = @L in across it. The bottom steel is $d_f$ = @df in
    down, and $f'_c$ = @fc ksi. AASHTO's nominal strength is $0.125\sqrt{f'_c}\,b_o d_f$, with $f'_c$ in ksi and
    $b_o = W + 2L + 2d_f$. What factored load may the bearing carry, with $\phi$ = 0.9?""",
    hint="Unlike the older rules, this one keeps the concrete's strength in ksi under the root.",
    unit="kip",
    givens={"W": [20, 18, 22], "L": [8, 9, 10], "df": [16, 14, 18], "fc": [4, 4.5, 5]},
    slips={
        "That is the nominal strength. Apply φ.": lambda W, L, df, fc: (
            0.125 * fc**0.5 * (W + 2 * L + 2 * df) * df
        ),
        "You put f′c in psi under the root, as the older rules do.": lambda W, L, df, fc: (
            0.9 * 0.125 * (1000 * fc) ** 0.5 * (W + 2 * L + 2 * df) * df
        ),
    },
)
def punching(W: float, L: float, df: float, fc: float) -> float:
    """The pyramid has three sloping faces, since the web stands where a fourth would be."""
    perimeter = W + 2 * L + 2 * df
    return 0.9 * 0.125 * math.sqrt(fc) * perimeter * df


def _ratio(specimen: str, factor: float) -> float:
    cap, load = data.load("ferguson/table1").loc[specimen], data.load("ferguson/table2").Pu[specimen]
    return load / browzin.capacity(bars.area(cap.bars), factor * cap.fy, cap.a, cap.b, cap.d)


@exercise(
    "Ferguson's test, Browzin's method",
    "reading the data",
    """Find Ferguson's specimen @specimen in `data.load("ferguson/table1")`, and its ultimate load `Pu` in
    `"ferguson/table2"`. Predict its strength with `browzin.capacity`, taking $f_{su} = 0.85 f_y$. What is test over
    predicted?""",
    hint="`bars.area` reads the `bars` column. Expect a warning: that is the point of the exercise.",
    givens={"specimen": ["23", "7", "21", "24", "33"]},
    slips={
        "That is predicted over test. Turn it over.": lambda specimen: 1 / _ratio(specimen, 0.85),
        "You used the yield stress itself. Browzin takes 0.85 of it.": lambda specimen: _ratio(specimen, 1),
    },
)
def crossed(specimen: str) -> float:
    """The ratio is below 1, so the method promised more than the specimen gave. The span is far beyond Browzin's."""
    cap = data.load("ferguson/table1").loc[specimen]
    with extrapolating():
        predicted = browzin.capacity(bars.area(cap.bars), 0.85 * cap.fy, cap.a, cap.b, cap.d)
    return data.load("ferguson/table2").Pu[specimen] / predicted


def _punching_limit(depth: float) -> float:
    return aashto.PHI_LEDGE * aashto.punching_strength(4, aashto.punching_perimeter(19, 9, depth), depth)


def _review_depth(depth: float, Vu: float) -> str | None:
    if depth < furlong.min_depth(Vu, 4, 8, 19):
        return "That is too shallow even for Furlong's rule."
    if _punching_limit(depth) < Vu:
        return "Furlong would accept that, but the bearing punches through."
    return "It is safe, but 3 in less would be too." if _punching_limit(depth - 3) >= Vu else None


@exercise(
    "A ledge for both rules",
    "design",
    """An interior bearing, 19 in along a ledge and 9 in across it, puts a factored load of @Vu kip at 8 in from the
    web. The concrete is 4 ksi. Choose one depth, to serve as both $d$ and $d_f$, that meets `furlong.min_depth` and
    `aashto.punching_strength` (with φ = 0.9), and has less than 3 in to spare.""",
    hint="The perimeter, `aashto.punching_perimeter`, grows with the depth too. Try whole inches.",
    unit="in",
    givens={"Vu": [260, 220, 240, 280, 300]},
    review=_review_depth,
)
def ledge_depth(Vu: float) -> float:
    """Start from Furlong's least depth, and deepen the ledge until it no longer punches. It takes about twice
    his depth."""
    depth = math.ceil(furlong.min_depth(Vu, fc=4, a=8, w=19))
    while 0.9 * aashto.punching_strength(4, aashto.punching_perimeter(19, 9, depth), depth) < Vu:
        depth += 1
    return float(depth)
