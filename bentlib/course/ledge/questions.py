"""The questions on concepts of the lesson on the ledge of an inverted T."""

from bentlib.exercises.question import Question

first_crack = Question(
    "As the load on a bearing grows, where does the ledge crack first?",
    right=(
        "On top, where it meets the web.",
        "The ledge is a cantilever, so its top is stretched most at its root. The load also hangs from there.",
    ),
    wrong=[
        (
            "On its underside, below the bearing.",
            "A simple beam cracks there. A cantilever bends the other way, and its underside is compressed.",
        ),
        (
            "At its free edge.",
            "The edge looks weak, but it carries no moment from the load. The cracks reach it later.",
        ),
    ],
)

lifting = Question(
    "The ledge holds, but the bottom of the cap starts to tear away from the web. Which bars would you add?",
    right=("Closed stirrups near the bearing.", "The tear is level, so only upright bars cross it."),
    wrong=[
        (
            "More top bars in the ledge.",
            "They hold the ledge to the bottom of the web, but they lie below the tear and drop with the ledge.",
        ),
        (
            "More main bars along the cap.",
            "They resist the bending of the whole cap. They run parallel to the tear, so they cannot close it.",
        ),
        (
            "Stirrups that are open at the bottom.",
            "They cross the tear, but have too little length below it to grip. In the tests they lost their hold.",
        ),
    ],
)
