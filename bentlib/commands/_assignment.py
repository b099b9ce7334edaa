"""`bentlib assignment`: write the chosen homework for each student, and its answer key."""

import hashlib
import sys
from argparse import Namespace
from itertools import chain
from pathlib import Path

from bentlib import _paths, exercises
from bentlib._errors import InputError
from bentlib.commands.homework import plain, roster, writing
from bentlib.exercises import Exercise, catalogue

_SEED_DIGITS = 8  # of a hash, in hexadecimal. Issued homework depends on this, so it must never change.

#: The exercises of each notebook of the homework, by the notebook's name.
_Notebooks = dict[str, list[Exercise]]


def _with_other_steps(name: str) -> list[Exercise]:
    """Return the exercise `name`, or, if it is one step of a longer problem, all that problem's steps in order.

    Steps that the lessons no longer ask (retired ones) are included only if the named exercise is retired too.
    """
    chosen = catalogue.find(name)
    retired: set[str] = set()
    for lesson in _paths.lesson_packages():
        retired.update(catalogue.retired(lesson))

    steps = []
    for exercise in catalogue.of_chapter(chosen.chapter).values():
        if exercise.name in retired and chosen.name not in retired:
            continue
        is_same_problem = bool(exercise.part_of) and exercise.part_of == chosen.part_of
        if exercise is chosen or is_same_problem:
            steps.append(exercise)
    return steps


def _check_markable(exercise: Exercise) -> None:
    """Raise InputError if an exercise's own answer would be marked wrong.

    That can happen because an answer is copied out of the student's kernel as plain data, which may change its type.
    """
    try:
        copied = plain.unpack(plain.pack(exercise.answer(None)))
    except plain.NotPlain:
        return  # a function is called in the student's kernel, and anything else is left to the instructor
    feedback = exercise.judge(copied, None)
    if not feedback.correct:
        raise InputError(
            f"{exercise.name} cannot be marked: its answer reaches the marking as a {type(copied).__name__}, "
            f"and is then refused ({feedback.message}) Ask for a number, a list, a dict or an array."
        )


def _single_exercises(names: list[str], own_exercises: list[Exercise]) -> list[Exercise]:
    """Return the exercises that --exercise and --from set, each once.

    `names` are the values of --exercise, and `own_exercises` are all that the instructor's files define. Those are
    all set, unless the `names` pick some of them.
    """
    chosen = []
    for name in names:
        chosen += _with_other_steps(name)
    picks_own_exercises = any(exercise.is_private for exercise in chosen)
    if not picks_own_exercises:
        chosen += own_exercises
    by_name = {exercise.name: exercise for exercise in chosen}
    return list(by_name.values())


def _chosen_notebooks(options: Namespace) -> _Notebooks:
    """Return the exercises that the flags ask for, by the name of the notebook that will hold them.

    If they ask for none, it is the usual notebook for each study. InputError is raised if an instructor's exercise
    could not be marked, or if --no-checks is given with any of bentlib's exercises.
    """
    own_exercises: list[Exercise] = []
    for path in options.own_files:
        own_exercises += exercises.load(path).values()
    lessons = [_paths.lesson(name) for name in options.lesson]
    notebooks = {lesson: list(catalogue.of_lesson(lesson).values()) for lesson in lessons}

    singles = _single_exercises(options.exercise, own_exercises)
    for exercise in singles:
        if exercise.is_private:
            _check_markable(exercise)
    if singles:
        notebooks[writing.GENERAL_NOTEBOOK] = singles

    notebooks = notebooks or catalogue.usual()
    all_are_own = all(exercise.is_private for exercise in chain(*notebooks.values()))
    if options.no_checks and not all_are_own:
        raise InputError(
            "--no-checks promises that no answer can be had, but every student's bentlib holds the solutions to its "
            "own exercises. Set only exercises of your own, with --from FILE."
        )
    return notebooks


def _warn_if_count(exercise: Exercise) -> None:
    """Warn the instructor if an exercise's answer may be a count, and it does not say whether that must be exact."""
    says_how_to_mark = exercise.count is not None or exercise.unit or exercise.review
    if not says_how_to_mark and isinstance(exercise.answer(None), int):
        print(
            f"{exercise.name} gives a whole number with no unit. Add count=True if it must be met exactly, or "
            "count=False to accept 1 %. Until then it is exact only up to 100.",
            file=sys.stderr,
        )


def _seed_for(seed: int, student: roster.Student) -> int:
    """Derive a student's own seed from the assignment's `seed` and their id, whoever else is in the class.

    With no class list there is no id, and the assignment's seed serves everyone.
    """
    if not student.folder:
        return seed
    digest = hashlib.sha256(f"{seed} {student.folder}".encode()).hexdigest()
    return int(digest[:_SEED_DIGITS], base=16)


def _students_files(student: roster.Student, notebooks: _Notebooks, options: Namespace) -> dict[Path, bytes]:
    """Return the contents of one student's notebooks and of their answer keys, by the path to write each to."""
    # The instructor's files are copied to key/, which is one folder above a listed student's keys.
    up = "../" if student.folder else ""
    own_files = [f"{up}{path.name}" for path in options.own_files]
    files = {}
    for name, chosen in notebooks.items():
        homework = writing.Homework(
            name=name,
            exercises=chosen,
            student=student.title,
            seed=_seed_for(options.seed, student),
            own_files=own_files,
        )
        relative = Path(student.folder, f"{name}.ipynb")
        files[options.out / "student" / relative] = homework.notebook(is_key=False)
        files[options.out / "key" / relative] = homework.notebook(is_key=True)
    return files


def _would_change(path: Path, content: bytes) -> bool:
    """Whether `path` exists and holds something other than `content`.

    A notebook that sets the same homework is no change, even if it has been run or is a key in an older format.
    """
    if not path.exists():
        return False
    existing = path.read_bytes()
    if existing == content:
        return False
    return path.suffix != ".ipynb" or not writing.is_same_homework(old=existing, new=content)


def _write_new(files: dict[Path, bytes]) -> None:
    """Write the files that do not exist yet. If one that exists would change, raise InputError and write nothing."""
    for path, content in files.items():
        if _would_change(path, content):
            raise InputError(
                f"{path} exists and may hold somebody's work. Nothing was written: choose another --out."
            )
    for path, content in files.items():
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)


def _store_class(key_folder: Path, students: list[roster.Student]) -> None:
    """Write the class list beside the answer keys, with the `students` added to any who were there before."""
    folders = [path.name for path in sorted(key_folder.glob("[!._]*/"))]
    known = roster.stored(key_folder, folders)
    everyone = {student.folder: student for student in (*known, *students)}
    text = roster.as_csv(list(everyone.values()))
    (key_folder / roster.STORED_LIST).write_text(text, encoding="utf-8")


def run(options: Namespace) -> None:
    """Write each student's notebooks and answer keys, and say where they are."""
    key_folder = options.out / "key"
    notebooks = _chosen_notebooks(options)
    students = roster.read(options.class_list) if options.class_list else [roster.unlisted("")]
    files = {key_folder / path.name: path.read_bytes() for path in options.own_files}
    for student in students:
        files |= _students_files(student, notebooks, options)
    _write_new(files)
    if options.class_list:
        _store_class(key_folder, students)

    every_exercise = list(chain(*notebooks.values()))
    for exercise in every_exercise:
        if exercise.is_private:
            _warn_if_count(exercise)
    print(
        f"Wrote {len(students)} set(s) of {len(notebooks)} notebook(s), "
        f"with {len(every_exercise)} exercise(s), to {options.out / 'student'}."
    )
    print(f"The key is in {key_folder}: keep it from the students.")
