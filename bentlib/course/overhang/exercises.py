"""The exercises of the lesson on the overhang, with their solutions."""

import math
from typing import Any

from bentlib import bars, data, ferguson
from bentlib.exercises.definition import course_exercise


@course_exercise(
    "ferguson.shear",
    "Shear strength of an overhang",
    "hand calculation",
    r"""An overhang has $b$ = @b in, $d$ = 33 in and $f'_c$ = @fc psi, and its load is $a$ = @a in from the column.
    Find its nominal shear strength from Ferguson's bound, which for this concrete is
    $(320 + 140\,d/a)\sqrt{f'_c/4500}$ in psi.""",
    hint="The bound is a stress on the area $bd$.",
    unit="kip",
    givens={"b": [24, 18, 21, 27, 30], "fc": [3600, 3000, 3300, 5500], "a": [22, 18, 20, 24, 26]},
    slips={
        "You left out the strength of the concrete.": lambda b, a: (320 + 4620 / a) * b * 0.033,
        "You applied φ, but a nominal strength has none.": lambda b, fc, a: (
            0.85 * (320 + 4620 / a) * (fc / 4500) ** 0.5 * b * 0.033
        ),
        "You used a/d for d/a.": lambda b, fc, a: (320 + 140 * a / 33) * (fc / 4500) ** 0.5 * b * 0.033,
        "You put f′c in ksi under the root. Check psi for ksi.": lambda b, fc, a: (
            (320 + 4620 / a) * (fc / 4.5e6) ** 0.5 * b * 0.033
        ),
    },
)
def shear(b: float, fc: float, a: float) -> float:
    """Find the stress in psi, multiply by the area, and turn pounds into kips."""
    stress = (320 + 140 * 33 / a) * math.sqrt(fc / 4500)
    return stress * b * 33 / 1000


@course_exercise(
    "ferguson.flexure",
    "The load that flexure allows",
    "hand calculation",
    r"""A cap with $d$ = 33 in has @count No. 11 bars (1.56 in² each, $f_y$ = 60 ksi). With Ferguson's lever arm of
    $0.9d$ and $\phi$ = 0.9, what factored load may stand @a in from the column?""",
    hint=r"Set the load's moment equal to $\phi M_n$. There are two different factors of 0.9.",
    unit="kip",
    givens={"count": [4, 3, 5], "a": [36, 30, 33, 39]},
    slips={"You forgot φ, or the 0.9 of the lever arm.": lambda count, a: count * 1.56 * 60 * 0.9 * 33 / a},
)
def flexure(count: int, a: float) -> float:
    """One 0.9 is geometry, and the other is safety."""
    Mn = count * 1.56 * 60 * (0.9 * 33)
    return 0.9 * Mn / a


_TEST = {"load": [310, 290, 330], "b": [16, 15, 17], "fc": [3400, 3700, 5600], "a": [20, 18, 25]}
_TESTED = r"""A laboratory tests an overhang with $b$ = @b in, $d$ = 33 in, $a$ = @a in and $f'_c$ = @fc psi.
    Its four No. 11 bars run 6 in past the load. It fails in bond at @load kip."""


@course_exercise(
    "ferguson.new_test_stress",
    "A new test: its shear stress",
    "hand calculation",
    r"Find its shear stress $V/bd$, scaled to 4500 psi concrete by the factor $\sqrt{4500/f'_c}$.",
    hint="Weak concrete is scaled up, and strong concrete down.",
    unit="psi",
    givens=_TEST,
    part_of="ferguson.new_test",
    setting=_TESTED,
    slips={
        "You did not scale the stress.": lambda load, b: 1000 * load / (33 * b),
        "The ratio under your root is upside down.": lambda load, b, fc: (
            1000 * load / (33 * b) * (fc / 4500) ** 0.5
        ),
    },
)
def new_test_stress(load: float, b: float, fc: float) -> float:
    """The shear at the column equals the load."""
    stress = 1000 * load / (b * 33)
    return stress * math.sqrt(4500 / fc)


@course_exercise(
    "ferguson.new_test_margin",
    "A new test: against the bound",
    "hand calculation",
    r"""Divide its scaled shear stress, $(V/bd)\sqrt{4500/f'_c}$, by Ferguson's bound, $320 + 140\,d/a$ in psi.
    Give the ratio, and think what a bond failure at that ratio says about the bound.""",
    hint="The bound is already for 4500 psi concrete, so scale only the test.",
    givens=_TEST,
    part_of="ferguson.new_test",
    setting=_TESTED,
    slips={
        "You compared the bound with a stress that is not scaled.": lambda load, b, a: (
            1000 * load / (33 * b) / (320 + 4620 / a)
        ),
    },
)
def new_test_margin(load: float, b: float, fc: float, a: float) -> float:
    """It failed in bond, so its shear strength was at least this. A ratio above 1 supports the bound, and a ratio
    below 1 says nothing about it."""
    stress = 1000 * load / (b * 33) * math.sqrt(4500 / fc)
    return stress / (320 + 140 * 33 / a)


@course_exercise(
    "ferguson.new_test_grip",
    "A new test: the grip on its bars",
    "hand calculation",
    r"""Take the bars as a tie, with a lever arm of $0.9d$. If the whole of its force is anchored in the 6 in beyond
    the load, what is the mean bond stress there? Each bar has a perimeter of 4.43 in.""",
    hint="Find the tie's force from moments, and spread it over the surface of all four bars.",
    unit="psi",
    givens=_TEST,
    part_of="ferguson.new_test",
    setting=_TESTED,
    slips={
        "That is the nominal bond stress, which spreads the force along the shear span.": lambda load: (
            1000 * load / (4 * 4.43 * 0.9 * 33)
        ),
        "You used the perimeter of one bar.": lambda load, a: 1000 * load * a / (0.9 * 33 * 4.43 * 6),
    },
)
def new_test_grip(load: float, a: float) -> float:
    """This is a/B times the nominal bond stress. It is an upper estimate, since the bars are also gripped under the
    inner half of the bearing and along the span, but it shows why a short end lets go."""
    tie = load * a / (0.9 * 33)
    return 1000 * tie / (4 * 4.43 * 6)


def _balance_in_ksi(j: float) -> Any:
    return balance.solve(j) / 1000


@course_exercise(
    "ferguson.balance",
    "Steel that balances the shear",
    "derivation",
    r"""In psi, Ferguson's shear strength is $(320 + 140/r)\,bd$, where $r = a/d$. The bars yield at a load of
    $p\,b d\,f \times @j/r$, where $f$ is their yield stress. Find the steel ratio $p$ at which the two are equal,
    as a sympy expression in `r` and `f`. Start with `import sympy` and `r, f = sympy.symbols("r f")`, and then write
    your formula as ordinary Python.""",
    hint="The steel ratio is $p = A_s/bd$, and $f$ is in psi. The area $bd$ cancels.",
    givens={"j": [0.9, 0.85, 0.875, 0.92, 0.95]},
    once_fixed=True,
    slips={"Take f in psi, like the shear stress, and no factor of 1000 is needed.": _balance_in_ksi},
)
def balance(j: float) -> Any:
    """With less steel than this the bars yield first, which is the gentler way to fail. A longer overhang can take
    more."""
    import sympy as sp

    p, r, f = sp.symbols("p r f", positive=True)
    return sp.solve(320 + 140 / r - p * f * sp.Rational(str(j)) / r, p)[0]


@course_exercise(
    "ferguson.allowable",
    "An allowable stress that grew",
    "find the misprint",
    """Ferguson says that an allowable shear stress of 90 psi on $V/(bjd)$ is 103 psi on $V/(bd)$. That cannot be. With
    $j$ = @j, what should the second number be?""",
    hint="The same force is spread over a larger area.",
    unit="psi",
    givens={"j": [0.875, 0.86, 0.89, 0.9]},
    slips={"That repeats the report's slip: you divided by j.": lambda j: 90 / j},
)
def allowable(j: float) -> float:
    """$V = 90\\,bjd$, so $V/(bd) = 90j$. The printed value is what dividing by 7/8 gives."""
    return 90 * j


@course_exercise(
    "ferguson.anchorage",
    "How often did short anchorages fail?",
    "reading the data",
    """In `data.load("ferguson/table1")`, `B` is the end anchorage in inches and `mode` the failure. Of the
    specimens with `B` from @least in to @most in inclusive, what percentage had a failure that involved bond?""",
    hint='A mode such as "shear + bond" involves bond. `tests["mode"].str.contains("bond")` finds them all.',
    unit="%",
    givens={"least": [7, 6], "most": [9, 14, 15]},
    slips={
        "You counted only the pure bond failures.": lambda least, most: (
            100 * (data.load("ferguson/table1").query(f"{least} <= B <= {most}")["mode"] == "bond").mean()
        )
    },
)
def anchorage(least: float, most: float) -> float:
    """Count the mixed failures too. No bar that ran more than 9 in past the load failed in bond."""
    tests = data.load("ferguson/table1")
    chosen = tests[tests.B.between(least, most)]
    return 100 * chosen["mode"].str.contains("bond").mean()


@course_exercise(
    "ferguson.scaled",
    "A scaled stress that does not follow",
    "find the misprint",
    r"""In `data.load("ferguson/table2")`, the column `v45` should be the shear stress `v` times
    $\sqrt{4500/f'_c}$, with $f'_c$ in psi. The column `fc` is in ksi. Among specimens @specimens, one printed
    value is more than 2 % out. Give that specimen's number.""",
    hint='The rows are named with text, such as `"7"`. Divide each printed value by your own.',
    givens={"specimens": ["3, 9, 16, 21", "5, 15, 24, 33", "2, 18, 23, 31", "6, 17, 32, 36"]},
    count=True,
)
def scaled(specimens: str) -> int:
    """The others agree to a fraction of a percent. This specimen's bond stress is out in the same ratio, which points
    to the concrete strength that it was scaled with, and not to a slip in one number."""
    rows = data.load("ferguson/table2").loc[specimens.split(", ")]
    ratio = rows.v45 / (rows.v * (4.5 / rows.fc) ** 0.5)
    return int((ratio - 1).abs().idxmax())


def _review_width(b: float, load: float, a: float) -> str | None:
    if not 0 < b <= 30:
        return "The width must be positive, and no more than the 30 in that Ferguson tested."
    spare = 0.85 * ferguson.shear_strength(b, 33, a, 4.5) / load
    if spare < 1:
        return "That is too narrow for the shear."
    return "That wastes concrete." if spare > 1.25 else None


@course_exercise(
    "ferguson.width",
    "Choose a width",
    "design",
    r"""A factored load of @load kip stands @a in from the column, on a cap with $d$ = 33 in and $f'_c$ = 4500 psi.
    Choose a width of at most 30 in whose design shear strength carries the load with no more than 25 % to spare.
    Use Ferguson's bound, $v_u = 320 + 140\,d/a$ in psi on the area $bd$, and take $\phi$ = 0.85.""",
    hint="Find the strength of one inch of width first.",
    unit="in",
    givens={"load": [330, 260, 290, 360], "a": [24, 20, 22, 28]},
    review=_review_width,
    slips={"You forgot φ.": lambda load, a: load / ((320 + 4620 / a) * 0.033)},
)
def width(load: float, a: float) -> float:
    """Round the least width up to a whole inch. The bars must then be sized for flexure, and run past the
    load: by 15 in, if they are No. 11."""
    per_inch = 0.85 * (320 + 140 * 33 / a) * 33 / 1000
    return float(math.ceil(load / per_inch))


def _review_detail(design: dict[str, float], load: float, a: float, fc: float) -> str | None:
    b, size, count, anchorage = (design[key] for key in ("b", "size", "count", "B"))
    if size not in (8, 11):
        return "Ferguson tested the anchorage of No. 8 and No. 11 bars: give a size of 8 or 11."
    if count < 2 or count % 1:
        return "The count must be a whole number, with at least a bar in each top corner."
    if not 0 < b <= 30:
        return "The width must be positive, and no more than the 30 in that Ferguson tested."
    bar = bars.bar(int(size))
    shear = 0.85 * ferguson.shear_strength(b, 33, a, fc / 1000) / load
    flexure = 0.9 * ferguson.flexural_capacity(count * bar.area, 60, b, 33) / (load * a)
    faults = {
        "That is too narrow for the shear.": shear < 1,
        "Those bars yield under the load.": flexure < 1,
        "Those bars do not fit in one layer.": 4 + count * bar.diameter + (count - 1) * 1.5 > b,
        "The bars stop too soon beyond the load.": anchorage < ferguson.end_anchorage(bar.size),
        "That wastes concrete.": shear > 1.4,
        "That wastes steel.": flexure > 1.4,
        "That makes the cap needlessly long.": anchorage > 24,
    }
    return next((fault for fault, found in faults.items() if found), None)


@course_exercise(
    "ferguson.detail",
    "Design an overhang",
    "design",
    r"""A factored load of @load kip stands @a in from the column, on a cap with $d$ = 33 in, $f'_c$ = @fc psi and
    60 ksi bars. Choose its width `b` (at most 30 in), the `size` (8 or 11) and `count` of its main bars, and their
    length `B` beyond the load (at most 24 in), by Ferguson's rules:

    - In shear, the stress is $(320 + 140\,d/a)\sqrt{f'_c/4500}$ in psi on the area $bd$, with $\phi$ = 0.85.
    - In flexure, the lever arm is $0.9d$, with $\phi$ = 0.9.
    - A No. 8 bar (0.79 in², 1.00 in across) needs $B$ = 12 in, and a No. 11 (1.56 in², 1.41 in across) needs 15 in.

    Neither strength may have over 40 % to spare. The bars lie in one layer, with at least 1.5 in clear between them
    and 2 in at each side. Answer with a dict, in inches, in the form
    `{"b": 12, "size": 8, "count": 2, "B": 6}`.""",
    hint="Shear sets the width and flexure sets the bars. Then see whether those bars fit that width.",
    givens={"load": [345, 275, 310], "a": [32, 26, 29], "fc": [5000, 4500, 5500]},
    review=_review_detail,
    entries={"b": "in", "B": "in"},
)
def detail(load: float, a: float, fc: float) -> dict[str, int]:
    """No. 11 bars fit easily. No. 8 bars allow a shorter cap, but twice as many are needed, so check their room.
    These are Ferguson's rules alone. To meet today's, the cap must still be finished as in the lesson."""
    stress = (320 + 140 * 33 / a) * math.sqrt(fc / 4500) / 1000
    b = math.ceil(load / (0.85 * stress * 33))
    area = load * a / (0.9 * 60 * 0.9 * 33)
    return {"b": b, "size": 11, "count": math.ceil(area / 1.56), "B": 15}


EXERCISES = [
    shear,
    flexure,
    new_test_stress,
    new_test_margin,
    new_test_grip,
    balance,
    anchorage,
    width,
    detail,
]
RETIRED = [allowable, scaled]
