"""The questions on concepts in the lesson on a bent in service."""

from bentlib.exercises.question import Question

after_cracking = Question(
    "What happens to the bars' stress where the concrete first cracks?",
    right=(
        "It jumps up",
        "The tension that the concrete carried passes to the bars, which have a far smaller area.",
    ),
    wrong=[
        (
            "It drops",
            "The crack relieves the concrete, but the moment is still there, and the bars must now carry it.",
        ),
        (
            "It reaches yield",
            "A well designed section has enough steel to stay elastic long after it cracks.",
        ),
    ],
)

narrow_cracks = Question(
    "For the same area of steel, which gives the narrowest cracks?",
    right=(
        "Many small bars",
        "They have more surface for bond, so the cracks form closer together and each opens less.",
    ),
    wrong=[
        (
            "A few large bars",
            "Their stress is the same, but they have less surface for bond. The cracks are fewer and wider.",
        ),
        (
            "Stronger bars",
            "Every grade of steel has the same stiffness, so at the same stress it stretches as far.",
        ),
        (
            "Deeper cover",
            "Cover protects the bars from rust, but a crack widens on its way from the bars to the face.",
        ),
    ],
)

stress_range = Question(
    "We replace half the bars by strand of equal strength. What happens to the other bars' stress range?",
    right=(
        "It rises",
        "The tie now has much less steel. Once the cracks are open, that smaller area takes all the traffic.",
    ),
    wrong=[
        (
            "It falls",
            "Prestress lowers the stress under dead load. It lowers the range only if the cracks stay shut.",
        ),
        (
            "It stays the same",
            "The tie is as strong as before, but the range depends on its stiffness, which has fallen.",
        ),
    ],
)
