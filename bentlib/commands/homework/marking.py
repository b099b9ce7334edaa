"""Run one student's notebook in a kernel and a folder of its own, and have the judge test its answers."""

import json
import os
import re
import tempfile
from copy import deepcopy
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from nbclient import NotebookClient
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_notebook, new_output

from bentlib.commands.execute import KERNEL_OPTIONS
from bentlib.commands.homework.judge import Judge, Message
from bentlib.commands.homework.keys import ANSWER_VARIABLE, Key, KeyQuestion

MOST_STOPS = 3  # cells that do not finish, after which the rest of the notebook is left out
_MOST_ATTEMPTS = 2 * MOST_STOPS  # to run a notebook, which leaves some for a kernel that fails to start
_MOST_OUTPUTS = 50  # that are kept of one cell
_MEMORY = 4_000_000_000  # bytes, for one kernel
# No notebook may change the packages that the next one runs with, or take all the machine's memory.
_ENVIRONMENT = {"PIP_DRY_RUN": "1", "PIP_NO_INDEX": "1", "UV_OFFLINE": "1", "OPENBLAS_NUM_THREADS": "1"}
# A shell command or a magic that installs a package.
_INSTALLS = re.compile(r"(?m)^(?P<indent>[ \t]*)[!%].*\b(?:pip3?|conda|mamba|apt|apt-get) +install\b.*")
# This runs in the kernel before the student's cells. It disables exit(), which would end the kernel a moment later,
# while an innocent cell runs. It then loads the module that sends us the student's values, and limits the memory.
_PREPARE = f"""
get_ipython().ask_exit = lambda: None
__import__("bentlib.commands.homework.plain")
if __import__("os").name == "posix":
    import resource as _resource
    _resource.setrlimit(_resource.RLIMIT_DATA, ({_MEMORY}, {_MEMORY}))
"""
# This runs in the kernel to send us one of the student's values. It leaves no name among their variables.
_SEND = '__import__("sys").modules["bentlib.commands.homework.plain"].send(get_ipython().user_ns, {!r})'
_PREPARE_TIMEOUT = 120  # in seconds, which is ample for its imports on a busy machine
_UNANSWERED = "Not answered."
_FAULTY_TEST = "The test failed on this answer, so it is for the instructor to mark."


class Answer(NamedTuple):
    """How a student's answer to one question was marked."""

    question: KeyQuestion
    correct: bool
    #: The feedback for the student.
    message: str
    #: Whether the student gave no answer, which earns 0 but is not counted among the class's mistakes.
    is_blank: bool = False
    #: Whether it could not be marked automatically, and still has no mark from the instructor.
    awaits_instructor: bool = False
    #: The mark that the instructor gave it, if they have.
    by_hand: float | None = None

    @property
    def mark(self) -> float:
        """The points that the answer earns: the instructor's mark, or else all of the question's points or none."""
        if self.by_hand is not None:
            return self.by_hand
        return self.question.points if self.correct else 0

    def marked_by_hand(self, mark: float) -> "Answer":
        """Return this answer with the instructor's `mark`. It counts as correct only if that is full marks."""
        is_full = mark == self.question.points
        return Answer(self.question, correct=is_full, message="Your instructor marked this.", by_hand=mark)


@dataclass
class MarkedNotebook:
    """A student's notebook after marking."""

    #: The notebook, with the outputs of its run.
    notebook: NotebookNode
    #: One for each of the answer key's questions, in their order.
    answers: list[Answer] = field(default_factory=list)
    #: What went wrong in running it, and why any mark may be unfair. The student sees these too.
    remarks: list[str] = field(default_factory=list)
    #: False if no attempt to run it finished. The instructor must then mark every answer.
    has_run: bool = True

    @property
    def score(self) -> float:
        """The sum of the answers' marks. An answer that waits for the instructor counts as 0."""
        return sum(answer.mark for answer in self.answers)

    @property
    def points_undecided(self) -> float:
        """The points that the answers which wait for the instructor could still earn."""
        return sum(answer.question.points for answer in self.answers if answer.awaits_instructor)


class _Stopped(Exception):
    """The student's cell at `index` ran out of time, or ended the kernel. `reason` says which."""

    def __init__(self, index: int, reason: str) -> None:
        self.index = index
        self.reason = reason


def _wrong(question: KeyQuestion, message: str) -> Answer:
    """Mark an answer as wrong, with a `message` for the student."""
    return Answer(question, correct=False, message=message)


def _blank(question: KeyQuestion) -> Answer:
    """Mark a question as not answered."""
    return Answer(question, correct=False, message=_UNANSWERED, is_blank=True)


def _left_to_instructor(question: KeyQuestion, message: str) -> Answer:
    """Leave an answer for the instructor to mark, with a `message` that tells the student why."""
    return Answer(question, correct=False, message=message, awaits_instructor=True)


class _Kernel(NotebookClient):
    """A kernel that runs a student's cells one at a time, and gives their values to the judge, which tests them."""

    def output(
        self, outs: list[NotebookNode], msg: dict[str, Any], display_id: str | None, cell_index: int
    ) -> NotebookNode | None:
        """Add the kernel's message `msg` to a cell's outputs, `outs`, unless those are many and it is no error.

        nbclient calls this for each output. The limit keeps a loop that prints without end from filling the memory.
        """
        if len(outs) < _MOST_OUTPUTS or msg["msg_type"] == "error":
            return super().output(outs, msg, display_id, cell_index)
        return None

    def run(self, source: str, *, blame: int | None) -> list[NotebookNode]:
        """Run some code, and return its outputs.

        If it takes too long or ends the kernel, this raises `_Stopped` for the student's cell with the index `blame`.
        That is None until a student's cell has run: the failure is then ours, and nbclient's own error is raised.
        """
        cell = new_code_cell(source)
        self.nb.cells.append(cell)
        try:
            return self.execute_cell(cell, len(self.nb.cells) - 1).outputs
        except (CellTimeoutError, DeadKernelError) as error:
            if blame is None:
                raise
            is_dead = isinstance(error, DeadKernelError)
            reason = "ended the kernel" if is_dead else f"ran for over {self.timeout} s"
            raise _Stopped(blame, reason) from None

    def prepare(self) -> None:
        """Ready the kernel for a student's cells: disable exit(), load the sender of their values, and limit memory.

        This is allowed more time than their cells are. If it hangs or ends the kernel, none of them is blamed.
        """
        students_timeout = self.timeout
        self.timeout = _PREPARE_TIMEOUT
        self.run(_PREPARE, blame=None)
        self.timeout = students_timeout

    def fetch(self, request: Message, *, blame: int | None) -> str:
        """Get the student's value that the judge's `request` names, as JSON, which the student could have forged.

        It is "{}" if the kernel sends no reply. If the kernel hangs or dies meanwhile, the student's cell with the
        index `blame`, if any, is held at fault.
        """
        for output in self.run(_SEND.format(json.dumps(request)), blame=blame):
            if output.get("metadata", {}).get("bentlib") == "reply":
                return str(output.data.get("text/plain"))
        return "{}"

    def mark_question(self, judge: Judge, question: KeyQuestion, *, blame: int | None) -> Answer:
        """Have the judge run one question's test on the student's variables as they are now, and mark the answer.

        If the kernel hangs or dies meanwhile, the student's cell with the index `blame`, if any, is held at fault.
        """
        if not question.test:
            return _left_to_instructor(question, "This is for the instructor to mark.")
        outcome = judge.test(question.test, ask_student=lambda request: self.fetch(request, blame=blame))
        match outcome:
            case {"feedback": {"answered": False}}:
                return _blank(question)
            case {"passed": False, "feedback": {"correct": True}}:
                return _wrong(question, "That passes the check, but not your instructor's further test.")
            case {"passed": passed, "feedback": {"message": message}}:
                return Answer(question, correct=passed, message=message)
            case {"passed": True}:
                return Answer(question, correct=True, message="Correct.")
            case {"passed": False}:
                return _wrong(question, "That does not pass the test.")
            case {"raised": error}:
                return _wrong(question, f"Your function stopped with an error ({error}).")
            case {"unset": variable} if re.fullmatch(ANSWER_VARIABLE, variable):
                return self._mark_unset(question, variable)
        return _left_to_instructor(question, _FAULTY_TEST)

    def _mark_unset(self, question: KeyQuestion, variable: str) -> Answer:
        """Mark a question whose answer's `variable` was never set.

        It is wrong if a cell that would have set the variable stopped with an error, and otherwise blank.
        """
        for cell in self.nb.cells:
            errors = [output.ename for output in cell.outputs if output.output_type == "error"]
            if errors and _assigns(cell.source, variable):
                message = f"Your working stopped with an error ({errors[0]}) before it gave an answer."
                return _wrong(question, message)
        return _blank(question)


def _assigns(source: str, variable: str) -> bool:
    """Whether the text of a cell seems to set a `variable`, by having it before an equals sign."""
    return bool(re.search(rf"\b{variable}\s*=", source))


def _run_and_mark(
    kernel: _Kernel, notebook: NotebookNode, key: Key, judge: Judge, left_out: set[int]
) -> list[Answer]:
    """Run a student's code cells in order, store their outputs in the `notebook`, and mark each of the key's questions.

    An answer counts if it is right where the student's check of it stands, or at the end. The cells whose indexes are
    in `left_out` are not run. Nor is an answer's cell that is still blank, which would undo an answer given above it. A
    line that installs a package is skipped.
    """
    answers: dict[str, Answer] = {}
    kernel.prepare()
    last_index = None
    for index, cell in enumerate(notebook.cells):
        source = cell.source.strip()
        if cell.cell_type != "code" or source in key.unfilled_answers:
            continue
        if index in left_out:
            cell.outputs = [new_output("stream", text="This cell was left out.")]
            continue
        last_index = index
        checked = [question for question in key.questions if question.is_checked_by(cell)]
        # The key's test begins with the check that was handed out, so the judge will run that.
        is_only_a_check = any(question.test.startswith(f"{source}\n") for question in checked)
        if not is_only_a_check:
            without_installs = _INSTALLS.sub(r"\g<indent>pass", cell.source)
            cell.outputs = kernel.run(without_installs, blame=index)
        for question in checked:
            if question.id not in answers or not answers[question.id].correct:
                answers[question.id] = kernel.mark_question(judge, question, blame=index)

    final = []
    for question in key.questions:
        answer = answers.get(question.id)
        if answer is None or not answer.correct:
            answer = kernel.mark_question(judge, question, blame=last_index)
        final.append(answer)
    return final


def _is_written_as_text(question: KeyQuestion, notebook: NotebookNode, key: Key) -> bool:
    """Whether a student wrote their answer to a question in a cell that is not code, and so was never run.

    The cell is known by its nbgrader id or, since an editor may have dropped that, by setting the answer's variable.
    """
    keys_texts = {cell.source for cell in key.notebook.cells if cell.cell_type != "code"}
    handed_out = keys_texts | key.unfilled_answers
    variables = re.findall(ANSWER_VARIABLE, question.test)
    for cell in notebook.cells:
        if cell.cell_type == "code" or cell.source.strip() in handed_out:
            continue
        has_id = cell.metadata.nbgrader.get("grade_id") == f"{question.id}-answer"
        if has_id or any(_assigns(cell.source, variable) for variable in variables):
            return True
    return False


def _remarks_on_fairness(
    answers: list[Answer], notebook: NotebookNode, key: Key, changed_ids: list[str]
) -> list[str]:
    """Word a remark for the instructor on each mark that may be unfair.

    That is so if the answer is in a text cell, or if the question's numbers have changed since it was set.
    `changed_ids` are the ids of those questions.
    """
    remarks = []
    for number, answer in enumerate(answers, start=1):
        if answer.question.id in changed_ids:
            remarks.append(
                f"the numbers of exercise {number} have changed since it was set, so its mark may be wrong"
            )
        if not answer.correct and _is_written_as_text(answer.question, notebook, key):
            remarks.append(f"the answer to exercise {number} is in a text cell, which was not run")
    return remarks


def _attempt(
    submitted: NotebookNode, key: Key, judge: Judge, timeout: int, left_out: set[int]
) -> MarkedNotebook:
    """Run a copy of a notebook once, in a new kernel and an empty folder, and mark it against its answer key.

    The cells whose indexes are in `left_out` are not run. If another takes over `timeout` seconds, or ends the kernel,
    this raises `_Stopped`. A kernel that fails before any of them has run raises RuntimeError or CellTimeoutError.
    """
    notebook = deepcopy(submitted)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        kernel = _Kernel(
            new_notebook(), timeout=timeout, allow_errors=True, record_timing=False, **KERNEL_OPTIONS
        )
        kernel.reset_execution_trackers()
        environment = os.environ | _ENVIRONMENT | {"IPYTHONDIR": folder}
        with kernel.setup_kernel(cwd=folder, env=environment):
            changed_ids = judge.open(key)
            answers = _run_and_mark(kernel, notebook, key, judge, left_out)
    remarks = _remarks_on_fairness(answers, notebook, key, changed_ids)
    return MarkedNotebook(notebook, answers, remarks)


def mark(submitted: NotebookNode, key: Key, judge: Judge, timeout: int) -> MarkedNotebook:
    """Run a copy of the `submitted` notebook, and mark it against its answer `key`, whose tests the `judge` runs.

    A cell that takes over `timeout` seconds, or ends the kernel, is left out, and the notebook is run again without it.
    After `MOST_STOPS` such cells, all that follow are left out too. A kernel that fails before any cell has run is
    replaced, and nothing is left out. If no attempt finishes, every answer is left for the instructor to mark.
    """
    left_out: set[int] = set()
    remarks: list[str] = []
    for _ in range(_MOST_ATTEMPTS):
        try:
            marked = _attempt(submitted, key, judge, timeout, left_out)
        except _Stopped as stop:
            remarks.append(f"cell {stop.index + 1} {stop.reason}, and was left out")
            left_out.add(stop.index)
            if len(remarks) == MOST_STOPS:
                remarks.append("so were all the cells after it")
                left_out.update(range(stop.index, len(submitted.cells)))
        except (RuntimeError, CellTimeoutError):
            continue  # no fault of the student's: kernels that start together may reach for one port, for example
        else:
            return replace(marked, remarks=remarks + marked.remarks)
    unmarked = [_left_to_instructor(question, "The notebook could not be run.") for question in key.questions]
    return MarkedNotebook(submitted, unmarked, remarks=[*remarks, "could not be run"], has_run=False)
