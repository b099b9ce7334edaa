"""Load an instructor's own file of exercises."""

import inspect
import runpy
import traceback
from collections.abc import Iterable
from pathlib import Path
from typing import get_args

from bentlib._errors import InputError
from bentlib.exercises import catalogue
from bentlib.exercises.definition import Exercise, Kind

#: The seeds whose numbers each exercise is tried on.
_TRIAL_SEEDS = (None, *range(20))


def _try(exercise: Exercise) -> None:
    """Raise an error unless, for each trial seed, an exercise can be asked, its slips run and its own answer passes."""
    if exercise.kind not in get_args(Kind):
        raise InputError(f"its kind must be one of: {', '.join(get_args(Kind))}")
    if inspect.isroutine(exercise.answer(None)) and not exercise.review:
        raise InputError("its answer is a function, so it needs a review that tries the student's function")
    for seed in _TRIAL_SEEDS:
        try:
            exercise.statement(seed)
        except (KeyError, ValueError) as error:
            raise InputError(
                f"its question has an @ that names no given ({error}). Write a plain @ as @@"
            ) from None
        for slip in exercise.slips.values():
            exercise.call(slip, exercise.numbers(seed))
        feedback = exercise.judge(exercise.answer(seed), seed)
        if not feedback.correct:
            raise InputError(f"it refuses its own answer for {exercise.numbers(seed)}: {feedback.message}")


def _compare_steps(step: Exercise, others: Iterable[Exercise]) -> None:
    """Raise `InputError` if a step of a problem lists other values for a given than another step of it does."""
    if not step.part_of:
        return
    for other in others:
        if other.part_of != step.part_of:
            continue
        for given in step.givens.keys() & other.givens.keys():
            if list(step.givens[given]) != list(other.givens[given]):
                raise InputError(
                    f"its values of {given} must be those of {other.name}, a step of the same problem"
                )


def _located(error: Exception, path: Path, exercise_name: str) -> InputError:
    """Restate an error from an instructor's file, with the file, and the exercise and the line if they are known."""
    where = [str(path)]
    if exercise_name:
        where.append(exercise_name)
    frames = traceback.extract_tb(error.__traceback__)
    lines = [frame.lineno for frame in frames if frame.filename == str(path)]
    if lines:
        where.append(f"line {lines[-1]}")
    kind = "" if isinstance(error, InputError) else f"{type(error).__name__}: "
    return InputError(f"{', '.join(where)}: {kind}{error}")


def load(path: str | Path) -> dict[str, Exercise]:
    """Run a Python file of your own exercises, and return them by name. Those in `quiz.py` are named "quiz.topic".

    `ask`, `check`, `is_correct` and `solution` then know them too. Each is tried on some of its numbers, and any
    fault raises an `InputError` that says where it is.
    """
    path = Path(path)
    if path.suffix != ".py" or not path.stem.isidentifier() or not path.is_file():
        raise InputError(
            f"{path} must be a Python file with a name of letters, digits and _, such as quiz_1.py."
        )
    if path.stem not in catalogue.LOADED and catalogue.of_chapter(path.stem):
        raise InputError(f"bentlib has exercises of its own named {path.stem!r}. Give {path} another name.")
    being_tried = ""
    try:
        defined = runpy.run_path(str(path), run_name=path.stem).values()
        found = {each.name: each for each in defined if isinstance(each, Exercise) and each.is_private}
        for exercise in found.values():
            being_tried = exercise.name
            _try(exercise)
            _compare_steps(exercise, found.values())
    except Exception as error:  # the instructor's own code may raise anything
        raise _located(error, path, being_tried) from None
    if not found:
        raise InputError(f"{path} holds no function that is decorated with @exercise.")
    catalogue.LOADED[path.stem] = found
    return found
