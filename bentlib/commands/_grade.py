"""`bentlib grade`: mark what was handed in against the answer keys, on every core. The submissions are only read."""

import sys
from argparse import Namespace
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from queue import Empty, SimpleQueue

from bentlib._errors import InputError
from bentlib.commands.execute import kernels_at_once
from bentlib.commands.homework import by_hand, inbox, keys, marking, returns, roster, sorting
from bentlib.commands.homework.judge import Judge

_SLIPS_SHOWN = 5


def _check_targets(*, marks_file: Path | None, returns_folder: Path | None) -> None:
    """Raise InputError if writing to --out or --returns would overwrite anything, or if --out has no folder."""
    if marks_file and (marks_file.exists() or not marks_file.parent.is_dir()):
        raise InputError(f"--out must be a new file in a folder that exists, which {marks_file} is not.")
    if returns_folder and returns_folder.exists():
        is_empty_folder = returns_folder.is_dir() and not any(returns_folder.iterdir())
        if not is_empty_folder:
            raise InputError(f"--returns must be a new or empty folder, which {returns_folder} is not.")


def _printable(text: str) -> str:
    """Replace each character that a terminal cannot print with a question mark. A file's name may hold any."""
    return "".join(character if character.isprintable() else "?" for character in text)


def _tell(note: str) -> None:
    """Print a note for the instructor on standard error, which keeps it apart from the marks."""
    print(_printable(note), file=sys.stderr)


def _mark_one(
    file: inbox.SubmittedFile, key: keys.Key, idle_judges: SimpleQueue[Judge], timeout: int
) -> marking.MarkedNotebook:
    """Mark one submitted notebook against its answer key, allowing each cell `timeout` seconds.

    A judge (the process that runs the key's tests) is slow to start, so an idle one is borrowed if there is one.
    """
    assert file.notebook is not None  # no other file is sorted as a version of a notebook
    try:
        judge = idle_judges.get_nowait()
    except Empty:
        judge = Judge()
    try:
        return marking.mark(file.notebook, key, judge, timeout)
    finally:
        idle_judges.put(judge)


def _print_result(result: returns.Result) -> None:
    """Print one line of the marks: the student, the notebook, its score and any remark."""
    student = result.slot.student
    key = result.slot.key
    line = f"{student.folder:24} {key.name:13} {result.score:g} of {key.out_of:g}  {result.remark}"
    print(_printable(line).strip(), flush=True)


def _mark_all(
    slots: list[sorting.Slot], entered: dict[sorting.Slot, by_hand.Entered], timeout: int
) -> list[returns.Result]:
    """Mark, in parallel, every version of each notebook that a student was set. Print the results, and return them.

    `entered` has the marks that the instructor gave by hand, and `timeout` is the seconds that a cell may run.
    """
    workers = kernels_at_once()
    pool = ThreadPoolExecutor(workers)
    idle_judges: SimpleQueue[Judge] = SimpleQueue()
    results = []
    try:
        jobs = {}
        for slot in slots:
            jobs[slot] = [
                pool.submit(_mark_one, file, slot.key, idle_judges, timeout) for file in slot.versions
            ]
        total = sum(len(slot.versions) for slot in slots)
        print(f"Marking {total} notebook(s), {workers} at a time.", file=sys.stderr, flush=True)
        for count, slot in enumerate(slots, start=1):
            versions = [job.result() for job in jobs[slot]]
            result = returns.result(slot, versions, entered.get(slot))
            results.append(result)
            print(f"[{count}/{len(slots)}] ", end="", file=sys.stderr, flush=True)
            _print_result(result)
    finally:
        pool.shutdown(cancel_futures=True)
        while not idle_judges.empty():
            idle_judges.get().close()
        print(file=sys.stderr)  # if the results go to a file, the count has left its line open
    return results


def _print_notes(
    files: list[inbox.SubmittedFile], strays: list[sorting.Stray], results: list[returns.Result]
) -> None:
    """Tell the instructor which files belong to nobody or were passed over, and the class's commonest mistakes."""
    for stray in strays:
        _tell(f"Belongs to nobody: {stray.path}: {stray.reason}.")
    litter = [file.path for file in files if file.is_litter]
    if litter:
        _tell(f"Passed over {len(litter)} hidden file(s) or checkpoint(s), such as {litter[0]}.")
    for slip in returns.slips(results)[:_SLIPS_SHOWN]:
        _tell(f"{slip.students} student(s) at {slip.question}: {slip.message}")


def _write_returns(folder: Path, results: list[returns.Result], submissions: sorting.Submissions) -> None:
    """Write the gradebook, the summary and the feedback to `folder`, and tell the instructor what is left to do."""
    upload_notes = returns.write(folder, results, submissions)
    print(f"The gradebook, the summary and each student's page are in {folder}.", file=sys.stderr)
    for note in upload_notes:
        _tell(note)
    blank_totals = returns.students_without_total(results)
    if blank_totals:
        _tell(f"{blank_totals} total(s) are blank, for you to decide: see the remarks.")


def run(options: Namespace) -> int:
    """Mark an assignment, and print and write the marks. Return 1 if a notebook could not be read or run, else 0."""
    key_folder = options.folder / "key"
    every_key = keys.read(key_folder)
    files = inbox.read(options.submissions or options.folder / "student")
    _check_targets(marks_file=options.out, returns_folder=options.returns)
    if options.timeout < 1:
        raise InputError("--timeout must be 1 second or more.")
    students = roster.stored(key_folder, sorted({key.folder for key in every_key}))
    submissions = sorting.sort(files, every_key, students)
    entered = by_hand.read(options.by_hand, submissions.slots) if options.by_hand else {}
    results = _mark_all(submissions.slots, entered, options.timeout)

    _print_notes(files, submissions.strays, results)
    if options.out:
        returns.write_marks(options.out, results, submissions)
    if options.returns:
        _write_returns(options.returns, results, submissions)
    if any(result.marked and not result.has_total for result in results):
        _tell(
            "Some answers are left to you. Enter their marks in the blank cells of the gradebook that --returns "
            "writes, and mark again with --by-hand GRADEBOOK."
        )
    some_not_read = any(file.is_unreadable_notebook for file in files)
    some_not_run = any(result.marked and not result.marked.has_run for result in results)
    return 1 if some_not_read or some_not_run else 0
