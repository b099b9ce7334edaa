"""The questions of the lesson on short members."""

from bentlib.exercises.question import Question

bar_force = Question(
    "The bars pull with $T$ at the column. How hard do they pull directly under the load?",
    right=("With all of $T$", "The strut pushes outward at that very point, and only the bars hold it back."),
    wrong=[
        (
            "Not at all",
            "That is beam theory's answer, since the moment is zero there. But then nothing would hold the strut back.",
        ),
        (
            "With about half of $T$",
            "The force could fall along the span only if other struts met the bars there. Our one strut meets them "
            "under the load.",
        ),
    ],
)

edge = Question(
    "Our strut lands exactly on the face of the column. What is wrong with that?",
    right=(
        "An edge has no area to bear on",
        "The load needs some length of column, so the strut must land inside the face.",
    ),
    wrong=[
        (
            "Nothing, since the forces balance",
            "The concrete must also bear the stress, and a force on no area is an infinite stress.",
        ),
        (
            "It must land at the column's centre",
            "That would be safe for the tie, but wasteful on a wide column. A strip behind the face can bear the load.",
        ),
    ],
)
