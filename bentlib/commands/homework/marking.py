"""Run one student's notebook in a kernel and a folder of its own, and put the key's tests to it."""

import os
import re
import tempfile
from collections.abc import Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from nbclient import NotebookClient
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat.v4 import new_code_cell, new_notebook, new_output

from bentlib.commands.execute import KERNEL_OPTIONS
from bentlib.commands.homework.keys import Key, Question

MOST_STOPS, _MOST_OUTPUTS, _MEMORY = 3, 50, 4_000_000_000
# No notebook may change the packages that the next one runs with, or take all the machine's memory.
_ENVIRONMENT = {"PIP_DRY_RUN": "1", "PIP_NO_INDEX": "1", "UV_OFFLINE": "1", "OPENBLAS_NUM_THREADS": "1"}
_INSTALLS = re.compile(r"(?m)^([ \t]*)[!%].*\b(?:pip3?|conda|mamba|apt|apt-get) +install\b.*")
# Left alone, exit() ends the kernel a moment later, while an innocent cell runs.
_PREPARE = f"""
get_ipython().ask_exit = lambda: None
__import__("bentlib.exercises")
if __import__("os").name == "posix":
    import resource as _resource
    _resource.setrlimit(_resource.RLIMIT_DATA, ({_MEMORY}, {_MEMORY}))
"""
_OUR_TIMEOUT = 120  # in seconds, so that a busy machine is never taken for a student's endless loop
_UNANSWERED = "Not answered."
_FAULTY_TEST = "The test failed on this answer, so it is for the instructor to mark."


class Answer(NamedTuple):
    question: Question
    correct: bool
    message: str
    is_blank: bool = False
    broke_the_test: bool = False

    @property
    def mark(self) -> float:
        return self.question.points * self.correct


@dataclass
class Marked:
    """A notebook as it ran, its answers in the key's order, and what went wrong in running it."""

    notebook: Any
    answers: list[Answer] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    has_run: bool = True

    @property
    def score(self) -> float:
        return sum(answer.mark for answer in self.answers)


class _Stopped(Exception):
    """The cell at `index` ran out of time, or ended the kernel."""

    def __init__(self, index: int, reason: str) -> None:
        self.index, self.reason = index, reason


class _Kernel(NotebookClient):
    def output(self, outs: list[Any], *more: Any, **named: Any) -> Any:
        """Keep only a cell's first outputs, and its error."""
        if len(outs) < _MOST_OUTPUTS or more[0]["msg_type"] == "error":
            return super().output(outs, *more, **named)
        return None

    def run(self, source: str, blame: int) -> list[Any]:
        """The outputs of some code. If it does not finish, the student's cell `blame` is at fault."""
        self.nb.cells.append(new_code_cell(source))
        try:
            return self.execute_cell(self.nb.cells[-1], len(self.nb.cells) - 1).outputs
        except CellTimeoutError:
            raise _Stopped(blame, f"ran for over {self.timeout} s") from None
        except DeadKernelError:
            raise _Stopped(blame, "ended the kernel") from None

    def run_ours(self, source: str, blame: int) -> None:
        students, self.timeout = self.timeout, _OUR_TIMEOUT
        self.run(source, blame)
        self.timeout = students

    def ask(self, question: Question, blame: int) -> Answer:
        if not question.test:
            return Answer(question, False, "This is for the instructor to mark.")
        outputs = self.run(f"from bentlib import exercises\n{question.test}", blame)
        shown = [each for each in outputs if each.output_type == "display_data"]
        errors = [each for each in outputs if each.output_type == "error"]
        if shown:
            # A test that an instructor wrote may show something else than our feedback.
            feedback = shown[0].metadata.get("bentlib", {}).get("feedback")
            if feedback and not feedback["answered"]:
                return Answer(question, False, _UNANSWERED, is_blank=True)
            message = feedback["message"] if feedback else shown[0].data["text/plain"]
            return Answer(question, not errors, message)
        if not errors:
            return Answer(question, True, "Correct.")
        if errors[0].ename == "NameError" and (unset := re.search(r"'(answer_\d+)'", errors[0].evalue)):
            return self.without_answer(question, variable=unset[1])
        return Answer(question, False, _FAULTY_TEST, broke_the_test=True)

    def without_answer(self, question: Question, variable: str) -> Answer:
        """A student whose working stops with an error has tried the question."""
        cells = [cell for cell in self.nb.cells if re.search(rf"\b{variable}\s*=", cell.source)]
        errors = [each.ename for cell in cells for each in cell.outputs if each.output_type == "error"]
        if not errors:
            return Answer(question, False, _UNANSWERED, is_blank=True)
        message = f"Your working stopped with an error ({errors[0]}) before it gave an answer."
        return Answer(question, False, message)


def _run(kernel: _Kernel, notebook: Any, key: Key, own: Sequence[Path], left_out: set[int]) -> list[Answer]:
    """Run the cells in their order. An answer counts if it is right where its check stands, or at the end."""
    answers: dict[str, Answer] = {}
    kernel.run_ours(_PREPARE, 0)
    last = 0
    for index, cell in enumerate(notebook.cells):
        if cell.cell_type != "code" or cell.source.strip() in key.blanks:
            continue
        if index in left_out:
            cell.outputs = [new_output("stream", text="This cell was left out.")]
            continue
        last = index
        checked = [question for question in key.questions if question.is_checked_by(cell)]
        if not any(question.test.startswith(f"{cell.source.strip()}\n") for question in checked):
            cell.outputs = kernel.run(_INSTALLS.sub(r"\1pass", cell.source), index)
        for question in checked:
            if question.id not in answers or not answers[question.id].correct:
                answers[question.id] = kernel.ask(question, index)
    for path in own:
        kernel.run_ours(f"from bentlib import exercises; exercises.load({str(path)!r})", last)
    return [
        answers[each.id] if each.id in answers and answers[each.id].correct else kernel.ask(each, last)
        for each in key.questions
    ]


def mark(submitted: Any, key: Key, own: Sequence[Path], timeout: int) -> Marked:
    """A cell that does not finish is left out, and the notebook is run again without it. `own` are the files of the
    instructor's exercises."""
    left_out: set[int] = set()
    remarks: list[str] = []
    for _ in range(2 * MOST_STOPS):
        notebook = deepcopy(submitted)
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            kernel = _Kernel(
                new_notebook(), timeout=timeout, allow_errors=True, record_timing=False, **KERNEL_OPTIONS
            )
            kernel.reset_execution_trackers()
            environment = os.environ | _ENVIRONMENT | {"IPYTHONDIR": folder}
            try:
                with kernel.setup_kernel(cwd=folder, env=environment):
                    return Marked(notebook, _run(kernel, notebook, key, own, left_out), remarks)
            except _Stopped as stop:
                remarks.append(f"cell {stop.index + 1} {stop.reason}, and was left out")
                left_out.add(stop.index)
                if len(remarks) == MOST_STOPS:
                    remarks.append("so were all the cells after it")
                    left_out.update(range(stop.index, len(notebook.cells)))
            except RuntimeError:  # kernels that start together may reach for one port
                continue
    unmarked = [Answer(question, False, "The notebook could not be run.") for question in key.questions]
    return Marked(submitted, unmarked, [*remarks, "could not be run"], has_run=False)
