"""The questions on concepts of the lesson on a whole bent."""

from bentlib.exercises.question import Question

relief = Question(
    "What does more load on the overhang do to the sagging between the columns?",
    right=("It reduces it", "The overhang levers the span up, so the span's worst truck stands elsewhere."),
    wrong=[
        ("It increases it", "More load need not mean more moment. This load turns the cap about the column."),
        ("Nothing", "That would be so if the cap were hinged at the column, but it is continuous there."),
    ],
)

load_path = Question(
    "What carries the edge girder's load to the column?",
    right=("One strut, held by the top bars", "The girder is so close that one strut reaches the column."),
    wrong=[
        (
            "The stirrups, as in a beam",
            "Stirrups lift a load from one strut to the next, and here there is only one. They control its cracks.",
        ),
        (
            "One strut, held by the bottom bars",
            "That is a simple span's truss. This strut pushes outward at its top, so the tie must be there.",
        ),
    ],
)
