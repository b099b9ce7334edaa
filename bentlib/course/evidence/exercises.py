"""The exercises of the lesson on the evidence, with their solutions."""

import math
from typing import Any

import pandas as pd

from bentlib import aashto, bars, browzin, data, furlong, members
from bentlib.equation import extrapolating
from bentlib.exercises.definition import course_exercise


@course_exercise(
    "evidence.punching",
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


@course_exercise(
    "evidence.crossed",
    "Ferguson's test, Browzin's method",
    "reading the data",
    """After `from bentlib import bars, browzin, data`, the row `data.load("ferguson/table1").loc["@specimen"]`
    describes one of Ferguson's specimens. Its ultimate load is `Pu` in `"ferguson/table2"`. Predict its strength with
    `browzin.capacity(As, fsu, a, b, d)`, taking $f_{su} = 0.85 f_y$. What is test over predicted?""",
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


_TIE = {"bearing": [14, 10, 16], "theta": [35, 38, 42, 46], "fc": [5, 4, 4.5]}
_TIE_END = r"""The tie of an overhang is of uncoated No. 10 top bars ($d_b$ = 1.27 in, $f_y$ = 60 ksi), whose centres
    are $h - d$ = 4 in below the top. The bearing is $\ell_b$ = @bearing in long, the strut stands at $\theta$ =
    @theta°, and $f'_c$ = @fc ksi. The bars end $B$ beyond the load's centre, and so have a length
    $\ell_a = B + \ell_b/2 + (h - d)/\tan\theta$ in which to develop."""


def _inside(theta: float) -> float:
    """How far inside the bearing's edge the tie leaves the strut."""
    return 4 / math.tan(math.radians(theta))


@course_exercise(
    "evidence.available",
    "Anchoring a tie: the length available",
    "hand calculation",
    r"What is $\ell_a$ with Ferguson's $B$ = 15 in?",
    hint="Python's `math.tan` takes radians, and `math.radians` converts to them.",
    unit="in",
    givens=_TIE,
    part_of="evidence.tie",
    setting=_TIE_END,
    slips={
        "Only half the bearing lies on the column's side of the load.": lambda bearing, theta: (
            15 + bearing + _inside(theta)
        ),
        "You stopped at the bearing's edge. The tie leaves the strut further in.": lambda bearing: (
            15 + bearing / 2
        ),
    },
)
def available(bearing: float, theta: float) -> float:
    """The three lengths run from the bar's end to the load, on to the bearing's edge, and on to the strut's edge."""
    return 15 + bearing / 2 + 4 / math.tan(math.radians(theta))


@course_exercise(
    "evidence.straight",
    "Anchoring a tie: a straight bar",
    "hand calculation",
    r"""To yield, a straight top bar needs $\ell_d = 1.3 \times 2.4\,d_b f_y/\sqrt{f'_c} \times d_b/c_b$ by AASHTO's
    9th edition, with stresses in ksi. Here $c_b$, from the bar's centre to the side of the cap, is 2.5 in. What is
    $\ell_d$?""",
    hint="Keep the concrete's strength in ksi under the root. Then compare your answer with the length available.",
    unit="in",
    givens=_TIE,
    part_of="evidence.tie",
    setting=_TIE_END,
    slips={
        "You left out the factor for a top bar.": lambda fc: 2.4 * 1.27 * 60 / fc**0.5 * 1.27 / 2.5,
        "You left out the credit for the concrete round the bar.": lambda fc: 1.3 * 2.4 * 1.27 * 60 / fc**0.5,
    },
)
def straight(fc: float) -> float:
    """That is about twice the length available, so the 9th edition fails bars that Ferguson's rule passes."""
    return 1.3 * 2.4 * 1.27 * 60 / math.sqrt(fc) * 1.27 / 2.5


@course_exercise(
    "evidence.hooked",
    "Anchoring a tie: a hook",
    "hand calculation",
    r"""By AASHTO's 9th edition, a Grade 60 bar with a standard hook needs only $\ell_{dh} = 38\,d_b/\sqrt{f'_c}$,
    with $f'_c$ in ksi. What is the least $B$ that this rule allows?""",
    hint="Set the length available equal to the length needed, and solve for $B$.",
    unit="in",
    givens=_TIE,
    part_of="evidence.tie",
    setting=_TIE_END,
    slips={
        "That is the whole development length. Part of it lies on the column's side of the load.": lambda fc: (
            38 * 1.27 / fc**0.5
        ),
        "You stopped at the bearing's edge. The tie leaves the strut further in.": lambda bearing, fc: (
            38 * 1.27 / fc**0.5 - bearing / 2
        ),
    },
)
def hooked(bearing: float, theta: float, fc: float) -> float:
    """By that edition, a hook develops the bar in about the room that Ferguson asks for, or less."""
    needed = 38 * 1.27 / math.sqrt(fc)
    return needed - bearing / 2 - 4 / math.tan(math.radians(theta))


def _punching_limit(depth: float) -> float:
    return aashto.PHI_LEDGE * aashto.punching_strength(4, aashto.punching_perimeter(19, 9, depth), depth)


def _review_depth(depth: float, Vu: float) -> str | None:
    if depth < furlong.min_depth(Vu, 4, 8, 19):
        return "That is too shallow even for Furlong's rule."
    if _punching_limit(depth) < Vu:
        return "Furlong would accept that, but the bearing punches through."
    return "It is safe, but 3 in less would be too." if _punching_limit(depth - 3) >= Vu else None


@course_exercise(
    "evidence.ledge_depth",
    "A ledge for both rules",
    "design",
    r"""An interior bearing, $W$ = 19 in along a ledge and $L$ = 9 in across it, puts a factored load $V_u$ = @Vu kip at
    $a$ = 8 in from the web, and $f'_c$ = 4 ksi. For shear friction, Furlong asks for a depth $d$ of at least
    $6V_u/[f'_c(W + 4a)]$. For punching, AASHTO allows a load of $0.9 \times 0.125\sqrt{f'_c}\,(W + 2L + 2d_f)\,d_f$.
    Both are in kip, inch and ksi. Choose one depth, to serve as both $d$ and $d_f$, that meets the two rules and has
    less than 3 in to spare.""",
    hint="The perimeter grows with the depth too. Try whole inches.",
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


_CAP = {"b": 30, "d": 33, "h": 36, "fc": 5, "fy": 60, "cover": 2, "coating": "uncoated", "edition": 9}
_BEARING = {"bearing": 12, "bearing_width": 30}
_GRID = {"rho_v": 0.003, "rho_h": 0.003, "s_v": 6, "s_h": 6}


def _review_overhang(design: dict[str, Any], Vu: float, a: float) -> str | None:
    count, anchorage, bar_end = design["count"], design["anchorage"], design["bar_end"].strip().lower()
    if count not in range(2, 9):
        return "Give a whole number of bars, from 2 to the 8 that fit in one layer."
    if not 6 <= anchorage <= 24:
        return "The bars must pass the bearing's edge, and the cap has room for only 24 in beyond the load."
    if bar_end not in ("straight", "hooked"):
        return 'Give bar_end as "straight" or "hooked".'
    cap = _CAP | _BEARING | _GRID | {"a": a, "Vu": Vu, "V_service": 0.6 * Vu, "anchorage": anchorage}
    trials = [cap | {"As": f"{number:.0f}-#11", "bar_end": bar_end} for number in (count, max(count - 2, 1))]
    yours, leaner = members.check("overhang", pd.DataFrame(trials)).itertuples()
    if yours.verdict != "OK":
        return (
            f"Ferguson's verdict is {yours.study_verdict}, and AASHTO's is {yours.aashto_verdict}. "
            f"What fails: {yours.failed}."
        )
    return "It is safe, but two bars fewer would be strong enough." if leaner.strength_ratio <= 1 else None


@course_exercise(
    "evidence.overhang",
    "An overhang for both verdicts",
    "design",
    """An overhang has `b` = 30, `d` = 33 and `h` = 36 in, with `fc` = 5 and `fy` = 60 ksi. It carries `Vu` = @Vu kip at
    `a` = @a in, and `V_service` is 0.6 of that. The `bearing` is 12 in long, and its `bearing_width` is the cap's.
    The web steel has `rho_v` = `rho_h` = 0.003, at `s_v` = `s_h` = 6 in. The main bars are No. 11, with `coating`
    "uncoated" and a `cover` of 2 in. The cap is an existing one, so its `edition` is 9.

    Choose their `count`, their `anchorage` beyond the load's centre (at most 24 in), and a `bar_end` of "straight" or
    "hooked", so that `bentlib.members.check("overhang", ...)` gives the verdict OK, with at most one bar more than
    strength needs. Answer with a dict, such as `{"count": 2, "anchorage": 10, "bar_end": "straight"}`.""",
    hint="""Size the tie first, and then anchor it. Give the bars to `members.check` as `As`, in the form `"2-#11"`,
    and read the column `failed`.""",
    givens={"Vu": [380, 340, 360, 400], "a": [26, 24, 28]},
    review=_review_overhang,
    entries={"anchorage": "in"},
)
def overhang(Vu: float, a: float) -> dict[str, Any]:
    """The strut ends inside the column, so a cautious first guess at the lever arm is $0.8d$. Straight bars have no
    room to develop. A hook has, if half the bearing and the anchorage make up its length. `members.check` confirms
    both choices."""
    count = math.ceil(Vu * a / (0.9 * 60 * 0.8 * 33) / 1.56)
    hook = aashto.hook_development(db=1.41, fy=60, fc=5)
    return {"count": count, "anchorage": math.ceil(hook - 12 / 2), "bar_end": "hooked"}


EXERCISES = [punching, crossed, available, straight, hooked, ledge_depth, overhang]
