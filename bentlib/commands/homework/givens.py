"""The givens of an exercise: the numbers in its question, which a student's answer key stores beside each test."""

import re
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from bentlib import exercises
from bentlib._errors import InputError
from bentlib.commands.homework import plain
from bentlib.commands.homework.checks import checks_in
from bentlib.commands.homework.keys import Key
from bentlib.exercises import Exercise, catalogue, definition

_GIVEN_IN_QUESTION = re.compile(r"@\{?(\w+)")  # @name or @{name}


class AskedExercise(NamedTuple):
    """An exercise, and the seed that picked its numbers for one student."""

    exercise: Exercise
    seed: definition.Seed


def record(exercise: Exercise, seed: definition.Seed) -> dict[str, Any]:
    """Return the numbers that `seed` picks for an exercise, as JSON for the metadata of its test's cell.

    A value that would not come back from JSON as it was, such as a function, is left out, and only its name is kept.
    Marking picks it again from the seed.
    """
    numbers = exercise.numbers(seed)
    values = {}
    for name, value in numbers.items():
        with suppress(plain.NotPlain):
            packed = plain.pack(value)
            restored = plain.unpack(packed)
            if isinstance(value, type(restored)):
                values[name] = packed
    return {"exercise": exercise.name, "seed": seed, "names": sorted(numbers), "values": values}


def use_stored(key: Key) -> None:
    """Make this process's exercises use the numbers that an answer key stores, and not pick them from the seed.

    So a student is marked by the numbers that they were asked, even if the exercise has since been edited.
    The numbers of any earlier key are forgotten.
    """
    definition.ISSUED.clear()
    for cell in key.notebook.cells:
        stored = cell.metadata.bentlib.get("givens")
        if stored:
            values = {name: plain.unpack(packed) for name, packed in stored["values"].items()}
            definition.ISSUED[stored["exercise"], stored["seed"]] = values


def load_own_exercises(key_path: Path) -> None:
    """Load the exercises that the instructor wrote, so that the tests of the answer key at `key_path` can find them.

    They are the Python files in the assignment's folder `key`, which holds either the key or its student's folder. A
    file that cannot be loaded is passed over.
    """
    for folder in key_path.absolute().parents[:2]:
        if folder.name != "key":
            continue
        for path in sorted(folder.glob("*.py")):
            with suppress(InputError):  # a test that needed this file fails, and is remarked on
                exercises.load(path)


def asked_in(test: str) -> AskedExercise | None:
    """Find the exercise and the seed that the source of a `test` checks.

    It is None unless the test checks just one, and that exercise exists.
    """
    checks = checks_in(test)
    if len(checks) != 1:
        return None
    (check,) = checks
    try:
        return AskedExercise(catalogue.find(check.exercise), check.seed)
    except InputError:  # there is no such exercise
        return None


def _shows_todays_numbers(asked: AskedExercise, key: Key, lines_before_test: list[str]) -> bool:
    """Whether the text of an older answer key, which stores no numbers, has those that its seed picks today.

    We look first at the key's questions. But a question may have been reworded, or may not show every number, so we
    then look at the worked solution, which is among the `lines_before_test`.
    """
    exercise = asked.exercise
    seed = asked.seed
    if exercise.once_fixed and not isinstance(seed, str):
        return (
            True  # it was set when its numbers were the same for everyone, and such a seed still gives those
        )

    names_shown = _GIVEN_IN_QUESTION.findall(f"{exercise.setting} {exercise.question}")
    shows_every_number = set(exercise.givens) <= set(names_shown)
    keys_questions = "\n\n".join(cell.source for cell in key.cells("question"))
    todays_paragraphs = exercise.statement(seed).split("\n\n")
    if shows_every_number and all(paragraph in keys_questions for paragraph in todays_paragraphs):
        return True

    if exercise.is_private:  # the solution of an instructor's exercise shows only its result
        uncommented = [line.removeprefix("# ") for line in lines_before_test]
        return catalogue.result(exercise, seed) in uncommented
    assignments = [f"{name} = {value!r}" for name, value in exercise.numbers(seed).items()]
    return all(assignment in lines_before_test for assignment in assignments)


def changed_questions(key: Key) -> list[str]:
    """Return the ids of an answer key's questions that would be marked against other numbers than were asked.

    If the key stores the numbers, that happens only when the exercise has since gained, lost or renamed one.
    """
    changed = []
    lines_before_test: list[str] = []
    for cell in key.notebook.cells:
        is_test = cell.metadata.nbgrader.get("grade")
        if not is_test:
            lines_before_test += cell.source.splitlines()
            continue
        asked = asked_in(cell.source)
        if asked:
            names = sorted(asked.exercise.givens)
            stored = cell.metadata.bentlib.get("givens")
            if stored:
                is_same = stored["names"] == names
            else:
                is_same = not names or _shows_todays_numbers(asked, key, lines_before_test)
            if not is_same:
                changed.append(cell.metadata.nbgrader["grade_id"])
        lines_before_test = []
    return changed
