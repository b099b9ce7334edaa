"""The questions of the lesson on repairing a joint."""

from bentlib.exercises.question import Question

stretch = Question(
    "The joint's crack opens a little. Which bar gains more stress?",
    right=(
        "A bar that is glued in all along its length",
        "The glue confines the stretch to a short length at the crack, so the strain there is large.",
    ),
    wrong=[
        (
            "An external bar that is held only at its ends",
            "It spreads the opening over its whole length, so its strain is small.",
        ),
        (
            "Both gain the same",
            """Both lengthen by the same amount, but stress follows strain, which is that amount over the length
            that stretches.""",
        ),
    ],
)

place = Question(
    "Where would you put a vertical repair?",
    right=(
        "Some way in from the outer corner",
        "It gives up some of its arm, but a crack can no longer slip past it cheaply.",
    ),
    wrong=[
        (
            "As near the outer corner as it will go",
            "Its arm is longest there, but a crack can start just beyond it and never cross it.",
        ),
        (
            "Beside the inner corner",
            "The joint turns about a point near that corner, so a bar there has almost no arm.",
        ),
    ],
)

plate = Question(
    "A diagonal repair is steeper than 45°. Which of its two plates needs more anchor bolts?",
    right=(
        "The back plate",
        """Steep bars pull mostly along the back face. They slide that plate hard, and press it only lightly.""",
    ),
    wrong=[
        (
            "The top plate",
            "The large vertical part of the pull presses the top plate down, which helps it by friction.",
        ),
        (
            "Both need the same number",
            "The pull is the same at both ends, but only its part along a face slides the plate.",
        ),
    ],
)
