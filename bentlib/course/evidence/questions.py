"""The questions on concepts of the lesson on the evidence."""

from bentlib.exercises.question import Question

safer = Question(
    "Which method would you rather design with?",
    right=(
        "Mean 1.4, scatter 10 %.",
        "A ratio of 1 lies nearly three standard deviations below the mean, so very few members fall short.",
    ),
    wrong=[
        (
            "Mean 1.0, scatter 10 %.",
            "It is the most accurate on average, but about half of its members are weaker than it promises.",
        ),
        (
            "Mean 1.6, scatter 40 %.",
            "Its mean is the highest, but 1 lies within one standard deviation of it, so many members fall short.",
        ),
    ],
)

disagreement = Question(
    "We will detail these bars as Ferguson advises. What might today's code reject?",
    right=(
        "The length of bar beyond the load.",
        "The tie is at full force right up to the node, and the code asks for far more length than his tests needed.",
    ),
    wrong=[
        (
            "The area of the bars.",
            "We chose that area by the code's own strut-and-tie model, with its factors on load and strength.",
        ),
        (
            "Nothing, since his tests were safe.",
            "Tests show what a few specimens did. A code must cover every member, so it may ask for more.",
        ),
    ],
)
