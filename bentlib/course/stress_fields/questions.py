"""The questions of the lesson on stress fields."""

from bentlib.exercises.question import Question

crack = Question(
    "Loads push the overhang down. Which way will the joint behind it crack?",
    right=(
        "Along the diagonal from the outer corner to the inner corner",
        "That diagonal is squeezed, and the tension acts across it.",
    ),
    wrong=[
        (
            "Along the other diagonal",
            "That is the direction of the tension. A crack runs square to the tension, not along it.",
        ),
        (
            "Horizontally, where the shear acts",
            "Uncracked concrete does not slide. It splits on the plane that has the most tension.",
        ),
    ],
)

mesh = Question(
    """You halve the size of the elements, and the stress at a sharp inside corner rises by a third. What
    should you do?""",
    right=(
        "Leave that stress out, and use those that have settled",
        "Elastic theory gives an infinite stress at such a corner, so no mesh can find it.",
    ),
    wrong=[
        (
            "Refine the mesh until that stress settles",
            "It never will. Each finer mesh gives a larger number.",
        ),
        (
            "Design for the larger stress, to be safe",
            "That number depends on the mesh that you happened to choose, and not on the concrete.",
        ),
    ],
)

squeeze = Question(
    """Tendons squeeze a joint with 200 psi, horizontally only. How far does its principal tension fall?""",
    right=(
        "By less than 100 psi",
        "The centre of Mohr's circle moves by 100 psi, but the circle also grows.",
    ),
    wrong=[
        (
            "By 200 psi",
            "The tension acts on a diagonal. Only an equal squeeze in both directions comes straight off it.",
        ),
        (
            "Not at all",
            "The shear is unchanged, but the principal tension depends on the direct stresses too.",
        ),
    ],
)
