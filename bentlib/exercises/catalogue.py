"""Find the exercises, and word them for a chapter or a homework set."""

import importlib
from functools import cache
from typing import Any

from bentlib import _paths
from bentlib._errors import unknown
from bentlib._text import number, unit_text
from bentlib.exercises.definition import Exercise, Seed

#: An instructor's own exercises, by the name of their file.
LOADED: dict[str, dict[str, Exercise]] = {}

# The homework that is set if none is chosen: for each study's notebook, the topics of each chapter. These are the
# exercises of the first release, in the order in which its chapters ask them.
_USUAL = {
    "browzin": {"browzin": "arm failure_arm long_span intercept misprint substitution depth"},
    "ferguson": {"ferguson": "shear flexure balance anchorage scaled allowable width"},
    "furlong": {"furlong": "depth flexure friction share web_area two_forms swapped hangers"},
    "wood": {
        "wood_capacities": "short_bar failure_load model_bond traffic half_live",
        "wood_design": "strand decompression",
        "wood_sections": "cracked fatigue",
        "wood_joint": "layer extra_row",
        "wood_repairs": "external_area",
        "wood_choice": "tie",
        "stress_fields": "principal joint_shear",
        "strut_and_tie": "strut hanger",
        "evidence": "punching crossed ledge_depth",
    },
}

# An exercise is named after a chapter of the report. These are the lessons that hold each chapter's exercises.
_LESSONS_OF_CHAPTER = {
    "start": ["short_members"],
    "browzin": ["regression"],
    "ferguson": ["overhang"],
    "furlong": ["ledge"],
    "wood_capacities": ["joint", "repairs"],
    "wood_design": ["service"],
    "wood_sections": ["service"],
    "wood_joint": ["joint"],
    "wood_repairs": ["repairs"],
    "wood_choice": ["repairs"],
    "stress_fields": ["stress_fields"],
    "strut_and_tie": ["strut_and_tie"],
    "evidence": ["evidence"],
    "capstone": ["capstone"],
}


def _listed(lesson: str, list_name: str) -> dict[str, Exercise]:
    """The exercises in one of a lesson's two lists, EXERCISES or RETIRED, by name."""
    packages = _paths.lesson_packages()
    if lesson not in packages:
        raise unknown("lesson", lesson, list(packages))
    # The one place that imports the course by name, against the layers. Released notebooks and homework call
    # `exercises.ask` and `exercises.check` without importing the course, and a plain import would load every lesson.
    module = importlib.import_module(f"{packages[lesson]}.exercises")
    return {each.name: each for each in getattr(module, list_name, [])}


def of_lesson(lesson: str) -> dict[str, Exercise]:
    """The exercises that a lesson asks, by name, in the order in which it asks them."""
    return _listed(lesson, "EXERCISES")


def retired(lesson: str) -> dict[str, Exercise]:
    """The exercises that a lesson no longer asks. Issued homework and copied lessons still name them."""
    return _listed(lesson, "RETIRED")


@cache
def every() -> dict[str, Exercise]:
    """All of bentlib's exercises, by name, whether asked or retired."""
    found: dict[str, Exercise] = {}
    for lesson in _paths.lesson_packages():
        found |= of_lesson(lesson) | retired(lesson)
    return found


def usual() -> dict[str, list[Exercise]]:
    """The homework that is set if none is chosen: for each study, the exercises of its notebook."""
    notebooks: dict[str, list[Exercise]] = {study: [] for study in _USUAL}
    for study, chapters in _USUAL.items():
        for chapter, topics in chapters.items():
            notebooks[study] += [every()[f"{chapter}.{topic}"] for topic in topics.split()]
    return notebooks


def of_chapter(chapter: str) -> dict[str, Exercise]:
    """The exercises that are named "`chapter`.topic", by name.

    Those of the `usual` homework come first, because a chapter that was copied from the first release numbers them
    by this order.
    """
    if chapter in LOADED:
        return LOADED[chapter]
    first = [each for notebook in usual().values() for each in notebook]
    return {each.name: each for each in [*first, *every().values()] if each.chapter == chapter}


def find(name: str) -> Exercise:
    """The exercise named "chapter.topic". Only the lessons that hold that chapter's exercises are imported."""
    chapter = name.partition(".")[0]
    if name in LOADED.get(chapter, {}):
        return LOADED[chapter][name]
    for lesson in _LESSONS_OF_CHAPTER.get(chapter, []):
        known = of_lesson(lesson) | retired(lesson)
        if name in known:
            return known[name]
    raise unknown("exercise", name, list(every()))


def folded(title: str, markdown: str) -> str:
    """Wrap some Markdown in a closed fold, which shows only its `title` until the reader opens it."""
    return f"<details><summary>{title}</summary>\n\n{markdown}\n\n</details>"


def statement(exercise: Exercise, label: str, seed: Seed, after: Exercise | None = None) -> str:
    """An exercise as it is asked, in Markdown: a heading that begins with `label`, the question, and the unit to use.

    `seed` picks its numbers. `after` is the exercise just before it, whose setting it does not repeat.
    """
    unit = f" Answer in {exercise.unit_name}." if exercise.unit else ""
    return f"**{label}: {exercise.title}** ({exercise.kind})\n\n{exercise.statement(seed, after)}{unit}"


def _answer_text(answer: Any) -> str:
    """An answer in Markdown, with its numbers rounded. An object such as a truss is only named."""
    if hasattr(answer, "free_symbols"):
        import sympy

        return f"${sympy.latex(answer)}$"
    if isinstance(answer, dict):
        rounded = {
            key: float(number(value)) if isinstance(value, float) else value for key, value in answer.items()
        }
        return f"`{rounded}`"
    if isinstance(answer, float):
        return number(answer)
    if isinstance(answer, str | int):
        return str(answer)
    return f"the {type(answer).__name__} above."


def result(exercise: Exercise, seed: Seed) -> str:
    """The line of Markdown that ends a worked solution: its answer for the numbers of `seed`, with the unit."""
    heading = "One good answer" if exercise.review else "Answer"
    return f"**{heading}:** {_answer_text(exercise.answer(seed))} {unit_text(exercise.unit)}".strip()
