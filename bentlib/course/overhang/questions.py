"""The questions of the lesson on the overhang."""

from bentlib.exercises.question import Question

first_crack = Question(
    "The load rises from zero. Where does the first crack open?",
    right=(
        "At the top, near the column's face",
        "The moment is greatest there, and it stretches the top of a cantilever.",
    ),
    wrong=[
        (
            "At the bottom, under the load",
            "A beam on two supports cracks there. A cantilever bends the other way, so its underside is compressed.",
        ),
        (
            "Along the strut",
            "That crack may end the test, but it usually comes after the top has cracked in bending.",
        ),
    ],
)

proof_load = Question(
    "A specimen's bars slip at a shear stress below the bound. What does that say about the bound?",
    right=("Nothing", "The test ended before the strut had shown its strength."),
    wrong=[
        (
            "It is too high",
            "Only a failure in shear could show that. Better anchored, it might have passed the bound.",
        ),
        (
            "It is confirmed, since the strut held",
            "The strut held only a load below the bound, so the bound was never put to the test.",
        ),
    ],
)

slip = Question(
    "An overhang's bars are likely to slip. Which change helps most?",
    right=("Run them further past the load", "A tie is anchored beyond the node where its force is needed."),
    wrong=[
        (
            "Lengthen the shear span",
            "A tie sheds little force along the shear span, and a longer span raises the force that must be anchored.",
        ),
        (
            "Use fewer bars, of stronger steel",
            "The tie's force would be the same, with less surface of bar for the concrete to grip.",
        ),
    ],
)
