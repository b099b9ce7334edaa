"""The judge: a process that runs an answer key's tests, and none of a student's code.

It talks with the marking process in lines of JSON, and answers each message with one of its own:

- {"key": path} loads an answer key. The answer is {"changed": the ids of the questions whose numbers have changed}.
- {"test": source} runs a test. The answer is its outcome, which `_run_test` describes.
- Whenever a test uses a name that the key does not define, the judge first says {"request": ...}, and gets the
  student's value as plain data, in {"reply": ...}.
"""

import ast
import builtins
import json
import os
import re
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from traitlets.config import Config

from bentlib import exercises
from bentlib.commands.homework import givens, keys, plain

#: One message to or from the judge.
Message = dict[str, Any]
_TIMEOUT = 120  # in seconds, so that a busy machine is never taken for a test that does not end
_START = "from bentlib.commands.homework.judge import serve; serve()"
_STANDARD_INPUT = 0  # file descriptors
_STANDARD_OUTPUT = 1


class Judge:
    """Runs an answer key's tests in a separate process, where a student's code cannot alter them.

    The process starts when it is first needed, and again if it was stopped.
    """

    def __init__(self) -> None:
        self._process: Any = None
        self._key: keys.Key | None = None

    def open(self, key: keys.Key) -> list[str]:
        """Load an answer key for the tests that follow, and start the process if it is not running.

        This returns the ids of the questions whose numbers have changed since they were set, so that their marks may be
        wrong. The list is also empty if the process fails to load the key.
        """
        if self._process is None:
            self._process = subprocess.Popen(
                [sys.executable, "-c", _START],
                cwd=key.path.parent,  # Python imports from there, so it must not be among the submissions
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                encoding="utf-8",
            )
        self._key = key
        answer = self._exchange({"key": str(key.path.absolute())})
        return answer.get("changed", [])

    def test(self, source: str, ask_student: Callable[[Message], str]) -> Message:
        """Run the `source` of one test, and return its outcome, which is empty if the test itself failed to finish.

        `ask_student` is called with each request for one of the student's values, and returns the reply as JSON.
        """
        if self._process is None and self._key:
            self.open(self._key)
        said = self._exchange({"test": source})
        try:
            while "request" in said:
                reply = ask_student(said["request"])
                said = self._exchange({"reply": reply})
        except BaseException:
            self.close()  # it is still waiting for its reply
            raise
        return said

    def _exchange(self, message: Message) -> Message:
        """Send the judge's process one message, and return its answer. That is empty if it died or took too long."""
        if self._process is None:
            return {}
        timer = threading.Timer(_TIMEOUT, self._process.kill)
        timer.start()
        try:
            print(json.dumps(message), file=self._process.stdin, flush=True)
            return json.loads(self._process.stdout.readline())
        except (OSError, ValueError):
            self.close()
            return {}
        finally:
            timer.cancel()

    def close(self) -> None:
        """Stop the judge's process, if it is running."""
        process = self._process
        self._process = None
        if process:
            process.kill()
            with suppress(OSError):
                process.communicate()


class _StudentsError(Exception):
    """A student's function raised an error when a test called it."""


def _students_error(name: str) -> Exception:
    """Make the exception to raise in a test, when a student's function raised the error called `name`.

    If Python has a built-in error of that name, the exception is one of those too, so that the test can catch it.
    """
    bases: tuple[type, ...] = (_StudentsError,)
    built_in = getattr(builtins, name, None)
    if isinstance(built_in, type) and issubclass(built_in, Exception):
        bases = (_StudentsError, built_in)
    error_class = type("StudentsError", bases, {})
    return error_class(name)


class _TestNamespace(dict[str, Any]):
    """The global variables of an answer key's tests.

    A name that neither the key nor Python defines is fetched from the student's kernel, each time that it is used.
    """

    def __init__(self) -> None:
        super().__init__(exercises=exercises)
        #: Sends the marking process a message, and returns its answer. Until this is set, nothing is fetched.
        self.exchange: Callable[[Message], Message] | None = None
        self.fetched_names: set[str] = set()
        #: The last name that was asked for, and that the student had not set.
        self.unset_name = ""

    def __missing__(self, name: str) -> Any:
        if self.exchange is None or hasattr(builtins, name):
            raise KeyError(name)
        self.fetched_names.add(name)
        return self._fetch(name, call=None)

    def _call(self, name: str, /, *arguments: Any, **keywords: Any) -> Any:
        """Call the student's function `name` in the student's kernel, and return its result."""
        return self._fetch(name, call=plain.pack([arguments, keywords]))

    def _fetch(self, name: str, call: Any) -> Any:
        """Get the value of `name` from the student's kernel, or its result with the packed arguments `call`.

        A function stays in that kernel, so for one of those this returns a stand-in that calls it there. An unset name
        raises KeyError, a value that cannot be copied raises NotPlain, and an error in the student's function raises
        `_StudentsError`.
        """
        assert self.exchange
        answer = self.exchange({"request": {"name": name, "call": call}})
        match json.loads(answer["reply"]):
            case {"value": packed}:
                return plain.unpack(packed)
            case {"function": True}:
                return partial(self._call, name)
            case {"raised": str(error)}:
                raise _students_error(error)
            case {"unset": True}:
                self.unset_name = name
                raise KeyError(name)
        raise plain.NotPlain(name)


def _only_imports(code: str) -> str:
    """Keep only the top-level imports of a solution's code, so that a test gets its modules but not its answer."""
    statements = ast.parse(code).body
    imports = [statement for statement in statements if isinstance(statement, ast.Import | ast.ImportFrom)]
    return "\n".join(ast.unparse(statement) for statement in imports)


def _load_key(key: keys.Key, shell: InteractiveShell) -> _TestNamespace:
    """Set up what an answer key's tests may rely on, and return the namespace in which to run them.

    This moves to the key's folder, and loads the instructor's own exercises and the numbers that the student was asked.
    It then runs the key's ungraded cells, and only the imports of its solutions. A cell that fails is passed over.
    `shell` translates IPython's magics.
    """
    namespace = _TestNamespace()
    os.chdir(key.path.parent)
    givens.load_own_exercises(key.path)
    givens.use_stored(key)
    for cell in key.notebook.cells:
        nbgrader = cell.metadata.nbgrader
        if cell.cell_type != "code" or nbgrader.get("grade"):
            continue
        with suppress(Exception):  # a test that needed this cell fails, and is remarked on
            code = shell.transform_cell(cell.source)
            if nbgrader.get("solution"):
                code = _only_imports(code)
            exec(code, namespace)
    for name in list(namespace):
        if re.fullmatch(
            keys.ANSWER_VARIABLE, name
        ):  # an answer must come from the student, and never from the key
            del namespace[name]
    return namespace


def _run_test(code: str, namespace: _TestNamespace) -> Message:
    """Run the `code` of one test, and return its outcome.

    That has "passed" (true or false), or "raised" (the error in a student's function), or "unset" (a variable that the
    student did not set). It has none of them if the test is faulty, or needs a value that cannot be copied out of the
    student's kernel. If the test displayed anything, the outcome also has "feedback" for the student.
    """
    namespace.unset_name = ""
    outcome: Message = {}
    with capture_output() as captured:
        try:
            exec(code, namespace)
            outcome = {"passed": True}
        except AssertionError:
            outcome = {"passed": False}
        except _StudentsError as error:
            outcome = {"raised": error.args[0]}
        except NameError:
            outcome = {"unset": namespace.unset_name}
        except Exception:  # an instructor's test may raise anything, and then decides nothing
            pass
    for name in namespace.fetched_names:  # a test may have assigned to it, but the next must fetch it afresh
        namespace.pop(name, None)
    if captured.outputs:
        shown = captured.outputs[0]
        # A test that an instructor wrote may show something other than our feedback.
        as_shown = {"answered": True, "message": shown.data.get("text/plain", "")}
        outcome["feedback"] = shown.metadata.get("bentlib", {}).get("feedback", as_shown)
    return outcome


def serve() -> None:
    """Be the judge's process: load each answer key and run each test that standard input asks for, until it ends.

    The messages use copies of the standard streams, so that nothing that a test prints or reads can mix with them.
    """
    incoming = open(os.dup(_STANDARD_INPUT), encoding="utf-8")  # noqa: SIM115
    outgoing = open(os.dup(_STANDARD_OUTPUT), "w", encoding="utf-8")  # noqa: SIM115
    for stream in (_STANDARD_INPUT, _STANDARD_OUTPUT):
        os.dup2(os.open(os.devnull, os.O_RDWR), stream)

    def exchange(message: Message) -> Message:
        """Send the marking process a message, and return its next, which is empty if the input has ended."""
        print(json.dumps(message), file=outgoing, flush=True)
        return json.loads(incoming.readline() or "{}")

    shell = InteractiveShell.instance(config=Config(HistoryManager={"enabled": False}))
    vars(builtins)["get_ipython"] = shell.get_ipython  # a translated magic calls this
    namespace = _TestNamespace()
    message = json.loads(incoming.readline())
    while message:
        if "key" in message:
            key = keys.read_one(Path(message["key"]))
            namespace = _load_key(key, shell)
            namespace.exchange = exchange
            answer: Message = {"changed": givens.changed_questions(key)}
        else:
            answer = _run_test(shell.transform_cell(message["test"]), namespace)
        message = exchange(answer)
