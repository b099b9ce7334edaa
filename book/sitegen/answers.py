"""A box in which a page checks a numerical answer, with the notebook's own feedback traced into JavaScript."""

from html import escape

from bentlib.equation import tracing
from bentlib.exercises import Exercise, catalogue
from sitegen import javascript


def program(exercise: Exercise) -> str | None:
    """A function from an answer to what is said of it. There is none if that is no number, or takes a solver to
    judge."""
    expected = exercise.answer(None)
    if not isinstance(expected, int | float):
        return None
    answer, numbers = tracing.given("answer", expected), exercise.numbers(None)
    try:
        return javascript.function(
            tracing.branches(lambda: exercise.feedback(answer, expected, numbers).marked)
        )
    except TypeError:
        return None


def form(name: str, door: str) -> str:
    """The box, or if the answer needs Python, the `door`: a link to the running notebook, which may be empty."""
    exercise = catalogue.find(name)
    if (code := program(exercise)) is None:
        return f"<p><small>This answer is checked in the lesson's notebook. {door}</small></p>"
    unit = f", in {exercise.unit_name}" if exercise.unit else ""
    return (
        f'<form class="answer tex2jax_ignore" data-name="{name}" data-unit="{escape(exercise.unit)}">'
        f'<label>Your answer{escape(unit)} <input autocomplete="off" placeholder="a number, or arithmetic"></label> '
        "<button>Check</button> <output></output>"
        f"<script>document.currentScript.parentNode.program={code}</script></form>"
    )
