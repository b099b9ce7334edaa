"""What marking gives back: the marks, a gradebook, a page for each student, and a summary of the class's mistakes."""

import csv
import re
from collections import Counter
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import replace
from html import escape
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from nbformat import NotebookNode

from bentlib._text import grid
from bentlib.commands import page
from bentlib.commands.homework import by_hand, roster
from bentlib.commands.homework.keys import Key
from bentlib.commands.homework.marking import Answer, MarkedNotebook
from bentlib.commands.homework.outbox import Outbox
from bentlib.commands.homework.sorting import Slot, Submissions
from bentlib.commands.homework.writing import title_of
from bentlib.files.text import inert

_LONGEST_OUTPUT = 2000  # characters of one output, on a student's page
_LONGEST_FILE_NAME = 100  # characters, before ".html"

#: A cell of a table that we write: text, or a number.
_TableCell = str | float


class Result(NamedTuple):
    """The outcome of one notebook that one student was set."""

    slot: Slot
    #: The version that counts, or None if none was handed in.
    marked: MarkedNotebook | None
    #: All that the instructor should know about it.
    remark: str
    #: Whether the notebook holds other numbers than were set for this student.
    has_other_numbers: bool = False

    @property
    def score(self) -> float:
        """The points earned so far, which are 0 if nothing was handed in."""
        return self.marked.score if self.marked else 0

    @property
    def has_total(self) -> bool:
        """Whether the score is final: a notebook was handed in, and no points wait for the instructor.

        What missing or corrupt work earns is for the instructor to say.
        """
        return self.marked is not None and not self.marked.points_undecided


class SlipCount(NamedTuple):
    """How many `students` answered a `question` wrongly, and got the same `message` as feedback."""

    students: int
    question: str
    message: str


def _with_entered(marked: MarkedNotebook, entered: by_hand.Entered) -> MarkedNotebook:
    """Return a marked notebook with the instructor's `entered` marks, on only the answers that were left to them."""
    answers = []
    for answer in marked.answers:
        if answer.awaits_instructor and answer.question.id in entered:
            answer = answer.marked_by_hand(entered[answer.question.id])
        answers.append(answer)
    return replace(marked, answers=answers)


def _merit(marked: MarkedNotebook) -> tuple[float, float]:
    """Rank one version of a student's notebook, to choose the one that counts.

    The most that it could earn comes before its score, so that no version loses for answers that are not marked yet.
    """
    return marked.score + marked.points_undecided, marked.score


def _earnings(marked: MarkedNotebook) -> str:
    """Say what one version of a notebook earns so far, for the remark that compares the versions."""
    return f"earns {marked.score:g}" if marked.has_run else "could not be run"


def _remarks_on_marking(marked: MarkedNotebook, entered: by_hand.Entered) -> Iterator[str]:
    """Yield a remark on each answer that needs a mark by hand, has one, or has an `entered` mark that is not used."""
    for number, answer in enumerate(marked.answers, start=1):
        mark = entered.get(answer.question.id, answer.mark)
        if answer.awaits_instructor and not marked.has_run:
            continue  # the notebook's own remark covers all its answers
        if answer.awaits_instructor and answer.question.test:
            yield f"the test of exercise {number} raised an error on their answer: mark it by hand"
        elif answer.awaits_instructor:
            yield f"exercise {number} has no test: mark it by hand"
        elif answer.by_hand is not None:
            yield f"exercise {number} has the mark that you entered"
        elif _as_text(mark) != _as_text(answer.mark):  # to the digits that the gradebook showed
            yield f"the {mark:g} entered for exercise {number} is not used, since it was not left to you"


def result(slot: Slot, versions: Sequence[MarkedNotebook], entered: by_hand.Entered | None = None) -> Result:
    """Decide the outcome of one notebook that a student was set. The best of the versions that they handed in counts.

    `versions` are the slot's files after marking, in the same order. `entered` has the marks that the instructor gave
    to the answers that were left to them.
    """
    entered = entered or {}
    remarks = list(slot.remarks)
    if not versions:
        remarks = remarks or ["not handed in"]
        if entered:
            remarks.append("the marks entered are not used, since there is no notebook to mark")
        return Result(slot, marked=None, remark="; ".join(remarks))

    versions = [_with_entered(marked, entered) for marked in versions]
    paths = [file.path for file in slot.versions]
    best_index = max(range(len(versions)), key=lambda index: _merit(versions[index]))
    best = versions[best_index]
    if len(versions) > 1:
        scores = [f"{path} {_earnings(marked)}" for path, marked in zip(paths, versions, strict=True)]
        remarks.append(f"the best of {len(versions)} versions counts: {', '.join(scores)}")
    remarks += best.remarks
    remarks += _remarks_on_marking(best, entered)
    without_repeats = dict.fromkeys(remarks)
    has_other_numbers = paths[best_index] in slot.with_other_numbers
    return Result(slot, marked=best, remark="; ".join(without_repeats), has_other_numbers=has_other_numbers)


def _as_text(number: float) -> str:
    """Write a mark or a count as the gradebook shows it: to six significant digits, with no trailing zeros."""
    return f"{number:g}"


def _write_csv(path: Path, rows: Iterable[Sequence[_TableCell]]) -> None:
    """Write a new CSV file for Excel, in which no text can be taken for a formula."""
    with path.open("x", encoding="utf-8-sig", errors="replace", newline="") as file:
        writer = csv.writer(file)
        for row in rows:
            writer.writerow([inert(cell) if isinstance(cell, str) else _as_text(cell) for cell in row])


def write_marks(path: Path, results: Sequence[Result], submissions: Submissions) -> None:
    """Write the marks as CSV: a row for each student's notebook, and then one for each file that belongs to nobody.

    Unlike the gradebook, this counts missing work, and an answer that waits for the instructor, as 0.
    """
    rows: list[list[_TableCell]] = [["student", "notebook", "score", "out_of", "remark"]]
    for outcome in results:
        slot = outcome.slot
        rows.append([slot.student.folder, slot.key.name, outcome.score, slot.key.out_of, outcome.remark])
    for stray in submissions.strays:
        rows.append(["(nobody)", stray.path, 0, 0, stray.reason])
    _write_csv(path, rows)


def _by_student(results: Sequence[Result]) -> list[list[Result]]:
    """Group the results into one list for each student. A student's results must already be next to each other."""
    groups = groupby(results, key=lambda outcome: outcome.slot.student.folder)
    return [list(group) for _, group in groups]


def students_without_total(results: Sequence[Result]) -> int:
    """Count the students whose total is blank: a notebook is missing, or an answer waits for the instructor."""
    return len({outcome.slot.student.folder for outcome in results if not outcome.has_total})


def _total(students_results: Sequence[Result]) -> float | None:
    """Add up the scores of one student's notebooks.

    The total is None unless every answer has a mark, since a sum of the rest would count the missing one as 0.
    """
    if not all(outcome.has_total for outcome in students_results):
        return None
    return sum(outcome.score for outcome in students_results)


def _question_marks(students_results: Sequence[Result]) -> dict[str, _TableCell]:
    """Return one student's mark for each question, by its heading in the gradebook.

    The cell is empty if no notebook was handed in, or if the answer waits for the instructor to mark it. A question
    that the student did not answer has 0.
    """
    cells: dict[str, _TableCell] = {}
    for outcome in students_results:
        headings = by_hand.headings(outcome.slot)
        cells |= dict.fromkeys(headings, "")
        if outcome.marked:
            for heading, answer in zip(headings, outcome.marked.answers, strict=True):
                cells[heading] = "" if answer.awaits_instructor else answer.mark
    return cells


def _gradebook(results: Sequence[Result]) -> list[Sequence[_TableCell]]:
    """Lay out the gradebook: a row of headings, and then each student's ids, name, total and marks."""
    students = [outcome.slot.student for outcome in results]
    headings = roster.id_headings(students)
    has_name_column = any(heading.lower() in ("name", "student") for heading in headings)
    is_moodle_worksheet = roster.is_moodle_worksheet(students)

    records = []
    for students_results in _by_student(results):
        student = students_results[0].slot.student
        total = _total(students_results)
        record: dict[str, _TableCell] = dict(student.columns)
        if not has_name_column:
            record["name"] = student.name
        record["total"] = "" if total is None else total
        record |= _question_marks(students_results)
        if is_moodle_worksheet:  # Moodle refuses a grading worksheet that lacks either of these columns
            record["Grade"] = record["total"]
            record["Last modified (grade)"] = ""
        records.append(record)
        headings += [heading for heading in record if heading not in headings]

    rows: list[Sequence[_TableCell]] = [headings]
    for record in records:
        rows.append([record.get(heading, "") for heading in headings])
    return rows


def _marked_answers(results: Sequence[Result]) -> Iterator[tuple[str, Answer]]:
    """Yield the question's name and the answer, for each of the class's answers that has a mark.

    A notebook that holds another student's numbers is left out, since its mistakes say nothing about the question.
    """
    for outcome in results:
        if not outcome.marked or outcome.has_other_numbers:
            continue
        for number, answer in enumerate(outcome.marked.answers, start=1):
            if not answer.awaits_instructor:
                yield f"{outcome.slot.key.name} {number}: {answer.question.title}", answer


def slips(results: Sequence[Result]) -> list[SlipCount]:
    """Count the class's wrong answers by question and by the feedback that they got, the commonest first.

    Blank answers, those marked by hand, and notebooks that hold other numbers than their student's are not counted.
    """
    counts: Counter[tuple[str, str]] = Counter()
    for question, answer in _marked_answers(results):
        if not answer.correct and not answer.is_blank and answer.by_hand is None:
            counts[question, answer.message] += 1
    return [
        SlipCount(students=count, question=question, message=message)
        for (question, message), count in counts.most_common()
    ]


def _html_table(headings: list[str], rows: Iterable[Sequence[_TableCell]], *, left: set[int]) -> str:
    """Build an HTML table of texts and numbers. `left` has the indexes of the columns that are aligned to the left."""
    cells = []
    for row in rows:
        cells.append([escape(cell) if isinstance(cell, str) else _as_text(cell) for cell in row])
    return grid(headings, cells, left)


def _success_rates(results: Sequence[Result]) -> list[list[_TableCell]]:
    """List each question's name, its right answers and its marked answers. The lowest share of right comes first."""
    marked: Counter[str] = Counter()
    right: Counter[str] = Counter()
    for question, answer in _marked_answers(results):
        marked[question] += 1
        if answer.correct:
            right[question] += 1
    hardest_first = sorted(marked, key=lambda question: right[question] / marked[question])
    return [[question, right[question], marked[question]] for question in hardest_first]


def _summary(results: Sequence[Result], submissions: Submissions) -> str:
    """Build the HTML body of the instructor's page: the commonest mistakes, the hardest questions and every remark."""
    remarks = []
    for outcome in results:
        if outcome.remark:
            remarks.append([outcome.slot.student.title, outcome.slot.key.name, outcome.remark])
    remarks += [["nobody", stray.path, stray.reason] for stray in submissions.strays]
    return (
        "<h1>The class's homework</h1><h2>The slips that were made most</h2>"
        + _html_table(["students", "question", "feedback"], slips(results), left={1, 2})
        + "<h2>Each question, the hardest first</h2>"
        + _html_table(["question", "right", "handed in"], _success_rates(results), left={0})
        + "<h2>For you to decide</h2>"
        + _html_table(["student", "notebook", "remark"], remarks, left={0, 1, 2})
    )


def _output_html(output: NotebookNode) -> str:
    """Show one output of a student's cell as HTML: a picture, or plain text, which is cut short if it is long.

    Their own HTML is never passed on.
    """
    data = output.get("data", {})
    picture = data.get("image/png", "")
    is_base64 = re.fullmatch(r"[\w+/=\s]+", picture, re.ASCII)
    if is_base64:
        return f'<img src="data:image/png;base64,{picture}" alt="Your figure">'
    error = f"{output.get('ename')}: {output.get('evalue')}" if output.output_type == "error" else ""
    text = data.get("text/plain") or output.get("text") or error
    return f"<pre>{escape(text[:_LONGEST_OUTPUT])}</pre>"


def _notebook_html(notebook: NotebookNode, key: Key) -> str:
    """Show a student's notebook as HTML, without its opening instructions.

    Markdown may hold HTML, so a cell is shown as Markdown only if it is in the answer `key` too, and otherwise as text.
    """
    ours = {cell.source for cell in key.notebook.cells}
    openings = {cell.source for cell in key.cells("opening")}
    html = ""
    for cell in notebook.cells:
        if cell.cell_type == "code":
            html += page.code(cell.source)
            html += "".join(_output_html(output) for output in cell.outputs)
        elif cell.source not in ours:
            html += f'<p style="white-space:pre-wrap">{escape(cell.source)}</p>'
        elif cell.source not in openings:
            html += page.markdown(cell.source)
    return html


def _marks_table(answers: list[Answer], *, with_feedback: bool) -> str:
    """Build the HTML table that gives a student each exercise's mark, and perhaps the feedback on it."""
    rows = []
    for number, answer in enumerate(answers, start=1):
        earned = f"{answer.mark:g} of {answer.question.points:g}"
        mark = "not marked yet" if answer.awaits_instructor else earned
        row = [f"{number}. {answer.question.title}", mark]
        if with_feedback:
            row.append(answer.message)
        rows.append(row)
    if with_feedback:
        return _html_table(["exercise", "mark", "feedback"], rows, left={0, 2})
    return _html_table(["exercise", "mark"], rows, left={0})


def _notebook_feedback(outcome: Result) -> str:
    """Build the HTML about one notebook for a student's page: its marks, and then the work itself."""
    key = outcome.slot.key
    score = f"{outcome.score:g} of {key.out_of:g}" if outcome.has_total else "no total yet"
    html = f"<h2>{escape(title_of(key.name))}: {score}</h2>"
    marked = outcome.marked
    if not marked:
        return html + "<p>No notebook that could be read was handed in.</p>"
    if outcome.has_other_numbers:
        html += "<p>This notebook holds other numbers than those set for you, and is marked by yours.</p>"
    # With other numbers, an answer could match one of the usual slips only by chance, so the feedback would mislead.
    html += _marks_table(marked.answers, with_feedback=not outcome.has_other_numbers)
    html += "".join(f"<p>{escape(remark.capitalize())}.</p>" for remark in marked.remarks)
    return html + f"<h3>Your work, as it ran for marking</h3>{_notebook_html(marked.notebook, key)}"


def _feedback(students_results: Sequence[Result]) -> str:
    """Build the HTML body of one student's page, from the results of all their notebooks."""
    total = _total(students_results)
    out_of = sum(outcome.slot.key.out_of for outcome in students_results)
    overall = "no total yet" if total is None else f"{total:g} of {out_of:g}"
    name = students_results[0].slot.student.name or "Homework"
    notebooks = "".join(_notebook_feedback(outcome) for outcome in students_results)
    return f"<h1>{escape(name)}: {overall}</h1>{notebooks}"


def _feedback_path(folder: Path, student: roster.Student, taken: Container[Path]) -> Path:
    """Choose a path in `folder` for a student's page. It is named after their id, and is not among those `taken`."""
    name = re.sub(r"[^\w@.-]+", "_", student.folder)[:_LONGEST_FILE_NAME] or "student"
    while folder / f"{name}.html" in taken:
        name += "_"
    return folder / f"{name}.html"


def write(folder: Path, results: Sequence[Result], submissions: Submissions) -> list[str]:
    """Write the gradebook, the summary and each student's page of feedback to `folder`.

    If the work came from Canvas or Moodle, this also zips the feedback, and returns notes on uploading it. A student's
    page does not say whose numbers they had: that is for the instructor.
    """
    feedback_folder = folder / "feedback"
    feedback_folder.mkdir(parents=True)
    _write_csv(folder / "gradebook.csv", _gradebook(results))
    pages = {folder / "summary.html": page.document("The class's homework", _summary(results, submissions))}
    outbox = Outbox()
    for students_results in _by_student(results):
        student = students_results[0].slot.student
        path = _feedback_path(feedback_folder, student, taken=pages)
        body = _feedback(students_results)
        pages[path] = page.document(f"Homework: {student.name}", body)
        sent = submissions.sent.get(student.folder, [])
        if sent or any(outcome.marked for outcome in students_results):
            outbox.add(student.title, sent, page=pages[path], body=body)
    for path, html in pages.items():
        path.write_text(html, encoding="utf-8", errors="replace")
    return outbox.write(folder)
