"""The exercises of the lesson on short members, and the strut and tie in them, with their solutions."""

import math

from bentlib import bars, beam
from bentlib.exercises.definition import course_exercise


@course_exercise(
    "start.tie",
    "The force in a tie",
    "hand calculation",
    r"""A load of @load kip stands on an overhang, $a$ = @a in from the face of the column. The effective depth is
    $d$ = @d in. With a lever arm of $0.9d$, find the force in the tie.""",
    hint="Cut the overhang at the column, and take moments about the foot of the strut.",
    unit="kip",
    givens={"load": [190, 150, 210, 240], "a": [28, 25, 31], "d": [40, 42, 44]},
    slips={
        "You used the whole of d for the lever arm.": lambda load, a, d: load * a / d,
        "You exchanged the shear span and the lever arm.": lambda load, a, d: load * 0.9 * d / a,
    },
)
def tie(load: float, a: float, d: float) -> float:
    """The tie's moment about the foot of the strut balances the load's."""
    arm = 0.9 * d
    return load * a / arm


_CAP = {"dead": [145, 165, 180], "live": [95, 70, 105], "a": [34, 30, 38], "d": [42, 45]}
_LOADED = r"""A girder puts a dead load of @dead kip and a live load of @live kip on an overhang, $a$ = @a in from the
    column. The effective depth is $d$ = @d in. The load factors are 1.25 on dead load and 1.75 on live load."""


@course_exercise(
    "start.factored",
    "From loads to steel: the factored load",
    "hand calculation",
    "Find the factored load.",
    hint="Each load takes its own factor.",
    unit="kip",
    givens=_CAP,
    part_of="start.cap",
    setting=_LOADED,
    slips={
        "That is the service load, with no factors.": lambda dead, live: dead + live,
        "You exchanged the two factors.": lambda dead, live: 1.75 * dead + 1.25 * live,
    },
)
def factored(dead: float, live: float) -> float:
    """Traffic is less certain than the bridge's own weight, so it has the larger factor."""
    return 1.25 * dead + 1.75 * live


@course_exercise(
    "start.strut",
    "From loads to steel: the strut",
    "hand calculation",
    r"With a lever arm of $0.9d$, find the force in the strut under the factored load.",
    hint="At the node under the load, the strut alone has an upward part.",
    unit="kip",
    givens=_CAP,
    part_of="start.cap",
    setting=_LOADED,
    slips={
        "That is the force in the tie.": lambda dead, live, a, d: (1.25 * dead + 1.75 * live) * a / (0.9 * d),
    },
)
def strut(dead: float, live: float, a: float, d: float) -> float:
    """The strut's upward part equals the load, so the strut always carries more than the load."""
    load = 1.25 * dead + 1.75 * live
    theta = math.atan(0.9 * d / a)
    return load / math.sin(theta)


@course_exercise(
    "start.steel",
    "From loads to steel: the tie's area",
    "hand calculation",
    r"With a lever arm of $0.9d$, $f_y$ = 60 ksi and $\phi$ = 0.9, find the area of steel that the tie needs.",
    hint=r"The tie's design strength is $\phi A_s f_y$. There are two different factors of 0.9.",
    unit="in^2",
    givens=_CAP,
    part_of="start.cap",
    setting=_LOADED,
    slips={
        "You left out φ, or the 0.9 of the lever arm.": lambda dead, live, a, d: (
            (1.25 * dead + 1.75 * live) * a / (0.9 * d * 60)
        ),
        "You multiplied the force by φ, which belongs to the strength.": lambda dead, live, a, d: (
            (1.25 * dead + 1.75 * live) * a / (d * 60)
        ),
    },
)
def steel(dead: float, live: float, a: float, d: float) -> float:
    """One 0.9 is geometry, and the other is safety."""
    load = 1.25 * dead + 1.75 * live
    force = load * a / (0.9 * d)
    return force / (0.9 * 60)


@course_exercise(
    "start.reach",
    "How far out may the girder stand?",
    "hand calculation",
    r"""A cap is @b in wide, with $d$ = 30 in and $f'_c$ = 3 ksi. Its tie is @count No. 11 bars of 1.56 in² each, with
    $f_y$ = 60 ksi. Find the lever arm from a stress block of $0.85 f'_c$. With $\phi$ = 0.9 on the tie, what is the
    longest shear span at which it can hold a factored load of @load kip?""",
    hint="The block's force equals the yielding tie's. The lever arm runs from the bars to the middle of the block.",
    unit="in",
    givens={"b": [22, 20, 24], "count": [5, 6], "load": [370, 340, 410]},
    slips={
        "You assumed a lever arm of 0.9d. This much steel makes it shorter.": lambda count, load: (
            0.9 * count * 93.6 * 27 / load
        ),
        "You took the whole block from d, where half is right.": lambda b, count, load: (
            0.9 * count * 93.6 * (30 - count * 93.6 / (2.55 * b)) / load
        ),
    },
)
def reach(b: float, count: int, load: float) -> float:
    """Much steel in weak concrete needs a deep block, which leaves a lever arm well short of 0.9d."""
    force = count * 1.56 * 60
    block = force / (0.85 * 3 * b)
    arm = 30 - block / 2
    return 0.9 * force * arm / load


def _review_cap(design: dict[str, float], load: float, a: float) -> str | None:
    d, count = design["d"], design["count"]
    if not 2 <= count <= 7 or count % 1:
        return "Give a whole number of bars, from 2 to 7."
    if not a <= d <= 60:
        return "The depth must be at least the shear span, and at most 60 in."
    strength = 0.9 * beam.nominal_moment(count * bars.bar(11).area, 60, 4, 30, d) / a
    if strength < load:
        return "The tie yields under that load. Add a bar, or lengthen the lever arm."
    return "That has over 20 % to spare. Take out a bar, or some depth." if strength > 1.2 * load else None


@course_exercise(
    "start.depth",
    "Choose a depth and a tie",
    "design",
    r"""A factored load of @load kip stands @a in from the column, on a cap 30 in wide with $f'_c$ = 4 ksi. Choose the
    effective depth `d`, from @a to 60 in, and the `count` of No. 11 bars, from 2 to 7. Each has
    1.56 in² and $f_y$ = 60 ksi. With $\phi$ = 0.9, and the lever arm from a stress block of $0.85 f'_c$, the tie must
    hold the load with no more than 20 % to spare. Answer with a Python dict, in the form `{"d": 50, "count": 2}`,
    with `d` in inches.""",
    hint="Depth and steel trade against each other. Choose the bars, and find the lever arm that they need.",
    givens={"load": [460, 420, 500, 540], "a": [36, 32, 40]},
    review=_review_cap,
    entries={"d": "in"},
)
def depth(load: float, a: float) -> dict[str, int]:
    """With five bars, find the lever arm that balances the load, and add half the block. Fewer bars in a deeper cap
    may do as well. Only the tie is designed here: the strut and the anchorage are still to be checked."""
    force = 5 * 1.56 * 60
    arm = load * a / (0.9 * force)
    block = force / (0.85 * 4 * 30)
    return {"d": math.ceil(arm + block / 2), "count": 5}


EXERCISES = [tie, factored, strut, steel, reach, depth]
