"""The questions on concepts in the lesson on the joint of a cantilever bent."""

from bentlib.exercises.question import Question

first_failure = Question(
    "The loads on this bent keep growing. Where will it break?",
    right=(
        "Along the joint's diagonal",
        "A crack from the outer corner to the inner one passes close to the ends of both sets of bars.",
    ),
    wrong=[
        (
            "In the overhang, at the pier's face",
            "The overhang's moment is greatest there, but its bars were sized for that, and run on well past the face.",
        ),
        (
            "In the overhang, between the loads",
            "A shear crack could form there, but the designers foresaw it and provided stirrups.",
        ),
        (
            "At the foot of the pier",
            "Vertical loads give the pier the same moment all the way down, and its bars were sized for it.",
        ),
    ],
)

best_layer = Question(
    "At what depth does a straight bar resist the most moment across this crack?",
    right=(
        "Well down the joint",
        "The moment is the force times the arm. A bar needs some depth before it has the embedment to hold a force.",
    ),
    wrong=[
        (
            "Just under the top",
            "That is best in a beam. Here the crack passes the bar's end, so it holds almost nothing.",
        ),
        (
            "Level with the centroid",
            "A bar there is very well anchored, but it has no arm about the centroid.",
        ),
    ],
)

remedy = Question(
    "Which change would strengthen this joint the most?",
    right=(
        "Anchoring the ends of the bars",
        "The bars are strong enough already. They slip long before they yield.",
    ),
    wrong=[
        (
            "Doubling the main bars",
            "The new bars would have the same short embedment, and would slip as the others do.",
        ),
        (
            "Using stronger steel",
            "A bar that pulls out never reaches its yield stress, so a higher one adds nothing to it.",
        ),
        (
            "Using stronger concrete",
            "Bond grows only with the square root of the concrete's strength, and has an upper limit.",
        ),
    ],
)
