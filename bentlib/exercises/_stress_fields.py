"""Exercises for the chapter on stress fields."""

import math

from bentlib.exercises._definition import exercise


@exercise(
    "Does it crack?",
    "hand calculation",
    r"""At a point in a joint, $\sigma_x$ = @sx psi, $\sigma_y$ = @sy psi (tension positive) and $\tau$ = @shear
    psi. Find the greater principal stress.""",
    hint="Draw Mohr's circle: find its centre and its radius.",
    unit="psi",
    givens={"sx": [120, 80, 160], "sy": [-20, 0, 40], "shear": [430, 380, 480]},
    slips={
        "That is the radius of the circle. Add its centre.": lambda sx, sy, shear: math.hypot(
            (sx - sy) / 2, shear
        )
    },
)
def principal(sx: float, sy: float, shear: float) -> float:
    """A joint is mostly in shear, so it cracks on a diagonal although its direct stresses are small. It does so when
    this stress reaches the cracking stress, 7√f′c in psi."""
    return (sx + sy) / 2 + math.hypot((sx - sy) / 2, shear)


@exercise(
    "A joint's shear by hand",
    "hand calculation",
    """An uncracked joint is 30 in wide, 24 in high and 24 in thick. The overhang gives it a moment of @moment
    kip-in, as a couple with an arm of two thirds of its height. Find the mean shear stress on a horizontal plane
    through the joint's middle.""",
    hint="The whole of the couple's tension must cross that plane as shear.",
    unit="psi",
    givens={"moment": [3160, 2800, 3600, 4150]},
)
def joint_shear(moment: float) -> float:
    """The shear peaks in the middle at about one and a half times this mean. Pure shear gives a principal tension of
    the same size, so that peak is a first estimate of the tension on the diagonal."""
    tension = moment / (2 / 3 * 24)
    return 1000 * tension / (30 * 24)
