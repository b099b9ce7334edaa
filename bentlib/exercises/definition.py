"""What an exercise is: a question with numbers that vary, its worked solution, and the slips that we expect."""

import ast
import hashlib
import inspect
import math
import re
import textwrap
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from numbers import Real
from string import Template
from typing import Any, Literal, NamedTuple

import numpy as np

from bentlib import units
from bentlib._errors import InputError
from bentlib._text import unit_text
from bentlib.equation import extrapolating
from bentlib.files import lengths

Kind = Literal["hand calculation", "derivation", "reading the data", "find the misprint", "design"]

#: What picks an exercise's numbers. None picks the lesson's.
Seed = int | str | None

_TOLERANCE = 0.01  # the share by which a right answer may differ from ours
_CLOSE = 5 * _TOLERANCE  # a wrong answer within this share is told that it is close
_LARGEST_UNDECLARED_COUNT = 100  # see `count` in the docstring of `Exercise`
_TRIAL_SCALES = (0.37, 0.83, 1.91)  # arbitrary: each sets one point at which two expressions are compared

#: The givens that an assignment's answer key stores, by exercise and seed.
#: Only the process that judges homework fills it.
ISSUED: dict[tuple[str, Seed], dict[str, Any]] = {}

# Slips that any numerical answer in these units can show: the factor that it is out by, and what to say.
_UNIT_SLIPS = {
    "ksi": [(1e3, "That looks like psi for ksi.")],
    "psi": [(1e-3, "That looks like ksi for psi.")],
    "kip": [(1e3, "That looks like pounds for kips: was a stress in psi for ksi?")],
    "kip-in": [
        (1 / 12, "That looks like kip-ft for kip-in."),
        (1e3, "That looks like psi for ksi, giving lb-in."),
    ],
    "in": [(1 / 12, "That looks like feet for inches.")],
    "%": [(1e-2, "That looks like a fraction, where a percentage is asked for.")],
    "": [(1e2, "That looks like a percentage, where a plain ratio is asked for.")],
}
_THOUSANDFOLD = "That is out by a factor of 1000: look for psi in place of ksi."
_ANY_UNIT = [(1e3, _THOUSANDFOLD), (1e-3, _THOUSANDFOLD), (-1, "Check the sign.")]


class _QuestionTemplate(Template):
    """A question's text, in which `@name` stands for the given of that name."""

    delimiter = "@"  # dollars and braces belong to the mathematics


class Feedback(NamedTuple):
    """Whether an answer is right, and what to tell the student."""

    correct: bool
    message: str

    @property
    def answered(self) -> bool:
        """Whether the student gave any answer, right or wrong."""
        return self is not _NOT_ANSWERED

    @property
    def marked(self) -> str:
        """The message, after a tick, a cross or, if there was no answer, an ellipsis."""
        if not self.answered:
            return f"… {self.message}"
        return f"{'✓' if self.correct else '✗'} {self.message}"


_NOT_ANSWERED = Feedback(False, "Not answered yet.")


class Passed(str):
    """A remark that a `review` returns on a design that works. Any other text from a review is a fault."""


def _near(answer: Any, expected: float, share: float) -> bool:
    """Whether two numbers differ by no more than `share` of the larger one's size."""
    return abs(answer - expected) <= share * np.maximum(abs(answer), abs(expected))


def _as_float(value: Any) -> Any:
    """Make an `int` a float, so that it is compared within the tolerance and not as a count. Leave anything else."""
    return float(value) if isinstance(value, int) else value


def _evaluated(value: Any) -> Any:
    """An exact real number, such as sympy's `sqrt(2)` or a `Decimal`, as a float. Anything else is unchanged."""
    if isinstance(value, Decimal) or getattr(value, "is_number", False) is True:
        with suppress(TypeError, ValueError):  # it is complex, or has no value
            return float(value)
    return value


def _only_entry(value: Any) -> Any:
    """Unwrap a list, array or table that has one entry, as `sympy.solve` or a query may give. Leave anything else."""
    if isinstance(value, list | tuple | set) and len(value) == 1:
        return _only_entry(next(iter(value)))
    is_quantity = hasattr(value, "m_as")  # as an array, it would lose its unit
    if not is_quantity and hasattr(value, "shape") and math.prod(value.shape) == 1:
        return np.asarray(value).item()
    return value


def _same(answer: Any, expected: Any) -> bool:
    """Whether an answer matches the expected one, by the rule for that one's type.

    Text may differ in case and spacing, and an `int` must be met exactly. Any other number, or a sympy expression,
    must be within the tolerance.
    """
    if isinstance(expected, str):
        return "".join(str(answer).lower().split()) == "".join(expected.lower().split())
    if isinstance(expected, int):
        return answer == expected
    if isinstance(expected, Real):
        return _near(answer, float(expected), _TOLERANCE)
    return _same_expression(answer, expected)


def _same_expression(answer: Any, expected: Any) -> bool:
    """Whether two sympy expressions agree, as closely as two numbers must, at a few unremarkable points."""
    symbols = answer.free_symbols | expected.free_symbols
    names = sorted({symbol.name for symbol in symbols})
    for scale in _TRIAL_SCALES:
        # Each name gets a value of its own, above 1. Symbols that differ only in their assumptions get the same.
        point = {symbol: 1 + scale * math.sqrt(2 + names.index(symbol.name)) for symbol in symbols}
        ours = complex(expected.subs(point))
        try:
            theirs = complex(answer.subs(point))
        except TypeError:  # it has no value there, as when it holds an undefined function
            return False
        if not abs(ours - theirs) <= _TOLERANCE * abs(ours):
            return False
    return True


def _unit_name(unit: str) -> str:
    """A unit as it reads after the word "in"."""
    return {"in": "inches", "in^2": "square inches", "%": "percent"}.get(unit, unit_text(unit))


def _number(answer: Any, unit: str, name: str) -> float:
    """Read an answer as one finite number in `unit`, or raise an `InputError` that calls it `name`.

    It may be a number, or text such as "375,400 lb" or "2 ft 6 1/2 in".
    """
    answer = _only_entry(answer)
    if isinstance(answer, str):
        answer = re.sub(r"(?<=\d),(?=\d{3}(?!\d))", "", answer)  # drop the commas between thousands
        base_unit, _ = units.base_of(unit)
        if base_unit == "in":
            try:
                answer = lengths.as_decimal(answer)
            except InputError as error:
                raise InputError(f"{name} = {answer!r}: {error}.") from None
    value = units.to_base(answer, unit, name)
    value = _evaluated(_only_entry(value))
    if isinstance(value, bool) or not isinstance(value, Real):
        in_unit = f", in {_unit_name(unit)}" if unit else ""
        comma = " To Python, a comma makes two." if isinstance(value, tuple) else ""
        raise InputError(f"Give one number for {name}{in_unit}.{comma}")
    if not math.isfinite(value):
        raise InputError("That is not a finite number: look for a blank in the data, or a division by zero.")
    return float(value)


def _not_yet(expected: Any, unit: str) -> str:
    """The message for a wrong answer that matches none of the expected slips."""
    if isinstance(expected, str):
        return "That is not the one. Give its name as the question writes such names, and read the hint."
    if isinstance(expected, int):
        return "That is not the whole number that is asked for. Read the hint."
    if isinstance(expected, Real):
        return "Not yet. Check your units, and then read the hint." if unit else "Not yet. Read the hint."
    return "That expression is not equal to ours. Try simple numbers in it, and read the hint."


def _read_expression(answer: Any, expected: Any) -> Any:
    """Return an answer if it is a sympy expression in the symbols of `expected`, or else raise `InputError`."""
    names = sorted(symbol.name for symbol in expected.free_symbols)
    is_expression = hasattr(answer, "is_Add") and hasattr(answer, "as_coeff_Mul")  # spares importing sympy
    if not is_expression:
        raise InputError(f"Give a sympy expression in the symbols {', '.join(names)}.")
    extra = sorted({symbol.name for symbol in answer.free_symbols} - set(names))
    if extra:
        raise InputError(f"The answer should not contain {', '.join(extra)}: only {', '.join(names)}.")
    return answer


def _common_slip(answer: float, expected: float, unit: str) -> str | None:
    """The message for a wrong number that has the wrong unit or sign, or is nearly right. It is None for any other."""
    for factor, message in _UNIT_SLIPS.get(unit, []) + _ANY_UNIT:
        if _same(answer, factor * expected):
            return message
    if _near(answer, expected, _CLOSE):
        return "Close, but more than 1 % out. Carry more digits, or look for a small term."
    return None


@dataclass(frozen=True)
class Exercise:
    """A question whose numbers vary from student to student, with its hint, its solution and its feedback.

    `solve` is the worked solution: its docstring explains, and its body computes the answer in `unit`.

    `givens` maps each of its arguments to the values that it may take; the first is the chapter's, and `@name`
    in the question stands for it. `slips` maps what to tell a student to a function of the givens that makes that
    mistake. An open task has a `review`, which takes an answer and the givens and returns what is wrong, if anything.
    Its answer may be a number, a function, an object such as a `Truss`, or a dict, whose numbers are in the units
    of `entries`.
    The steps of one problem name it in `part_of`, and then get the same numbers from the same givens.
    What they share is their `setting`, which is shown once, before the first step's `question`.

    A number or an expression is accepted within 1 %, unless `count` is true: then it is a whole number, and must be
    met exactly. If `count` is left out, only an `int` that has no unit and is at most 100 is taken for a count.
    """

    title: str
    kind: Kind
    question: str
    hint: str
    solve: Callable[..., Any]
    unit: str = ""
    givens: Mapping[str, Sequence[Any]] = field(default_factory=dict)
    slips: Mapping[str, Callable[..., Any]] = field(default_factory=dict)
    review: Callable[..., str | None] | None = None
    entries: Mapping[str, str] = field(default_factory=dict)
    part_of: str = ""
    #: The first release gave this exercise no givens. Its homework has whole numbers as seeds, so only text varies it.
    once_fixed: bool = False
    #: "chapter.topic". Homework is stored under it, and it picks each seed's numbers. An instructor's own exercise
    #: is named for its file and its function.
    name: str = ""
    #: Whether it is an instructor's own, and so in no student's package.
    is_private: bool = True
    setting: str = ""
    count: bool | None = None

    def __post_init__(self) -> None:
        if not self.name:
            _, _, file = self.solve.__module__.rpartition("._")
            object.__setattr__(self, "name", f"{file}.{self.solve.__name__}")

    @property
    def chapter(self) -> str:
        # The part of its name before the topic: a chapter of the report, or an instructor's file.
        return self.name.rpartition(".")[0]

    def varied(self, seed: int) -> Seed:
        """A whole-number seed in the form that varies this exercise's numbers: as text, if it is `once_fixed`."""
        return str(seed) if self.once_fixed else seed

    @property
    def unit_name(self) -> str:
        # The answer's unit as it reads after "Answer in", such as "square inches".
        return _unit_name(self.unit)

    def numbers(self, seed: Seed) -> dict[str, Any]:
        """The value of each given for a `seed`, by name. A seed of None gives the lesson's, which are the first.

        A hash picks them, so that they never change with Python or numpy. Values in `ISSUED` take precedence.
        """
        if seed is None or (self.once_fixed and not isinstance(seed, str)):
            return {key: values[0] for key, values in self.givens.items()}
        picked = {}
        for key, values in self.givens.items():
            digest = hashlib.sha256(f"{seed} {self.part_of or self.name} {key}".encode())
            picked[key] = values[int(digest.hexdigest(), 16) % len(values)]
        issued = ISSUED.get((self.name, seed), {})
        return {key: issued.get(key, value) for key, value in picked.items()}

    def statement(self, seed: Seed, after: "Exercise | None" = None) -> str:
        """The setting and the question in Markdown, with the numbers of `seed`.

        The setting is left out if the exercise comes straight `after` another step that has the same one.
        """
        texts = [self.question] if self._continues(after) else [self.setting, self.question]
        paragraphs = [inspect.cleandoc(text) for text in texts if text]
        return _QuestionTemplate("\n\n".join(paragraphs)).substitute(self.numbers(seed))

    def _continues(self, other: "Exercise | None") -> bool:
        """Whether `other` is another step of the same problem, with the same setting."""
        if other is None or other.name == self.name or not self.part_of:
            return False
        return (other.part_of, other.setting) == (self.part_of, self.setting)

    def answer(self, seed: Seed) -> Any:
        """Run the worked solution on the numbers of `seed`, and return its answer, in `unit`."""
        return self.call(self.solve, self.numbers(seed))

    @staticmethod
    def call(function: Callable[..., Any], numbers: dict[str, Any], *first: Any) -> Any:
        """Call a solution, a slip or a review with `first`, and then with those givens in `numbers` that it names.

        Warnings about a tested range are silenced, and a numpy result is returned as a plain Python value.
        """
        wanted = inspect.signature(function).parameters
        with extrapolating():
            result = function(*first, **{key: value for key, value in numbers.items() if key in wanted})
        return result.item() if hasattr(result, "item") else result

    def code(self, seed: Seed, variable: str = "answer") -> str:
        """The worked solution as the code of a notebook cell, which leaves its result in `variable`.

        The cell has the imports that the solution needs, then the numbers of `seed`, and then the solution's body.
        """
        source = textwrap.dedent(inspect.getsource(self.solve))
        definition: Any = ast.parse(source).body[0]
        imports = _imports_of(self.solve, definition)
        givens = [f"{key} = {value!r}" for key, value in self.numbers(seed).items()]
        body = _body_as_cell(source, definition, variable)
        paragraphs = ["\n".join(imports), "\n".join(givens), body]
        return "\n\n".join(paragraph for paragraph in paragraphs if paragraph)

    def _is_count(self, expected: Any) -> bool:
        """Whether the answer is a whole number that must be met exactly. The class's docstring gives the rule."""
        if self.count is not None:
            return self.count and isinstance(expected, Real)
        return isinstance(expected, int) and not self.unit and abs(expected) <= _LARGEST_UNDECLARED_COUNT

    def _read(self, answer: Any, expected: Any) -> Any:
        """Convert a student's answer to the type and unit of the expected one, or raise an `InputError` for them."""
        if isinstance(expected, str):
            return _only_entry(answer)
        if isinstance(expected, Real):
            return _number(answer, self.unit, "answer")
        if isinstance(expected, Mapping):
            return self._read_entries(answer, expected)
        if inspect.isroutine(expected):
            if not callable(answer):
                raise InputError("Give the function itself: its name, with no brackets after it.")
            return answer
        if hasattr(expected, "free_symbols"):
            return _read_expression(_only_entry(answer), expected)
        if not isinstance(answer, type(expected)):
            raise InputError(f"Give a {type(expected).__name__}.")
        return answer

    def _read_entries(self, answer: Any, expected: Mapping[str, Any]) -> dict[str, str | float]:
        """Read an answer that must be a dict with the keys of `expected`, with its numbers in the `entries` units."""
        if not isinstance(answer, Mapping) or answer.keys() != expected.keys():
            raise InputError(f"Give a dict with the keys {', '.join(map(repr, expected))}.")
        read: dict[str, str | float] = {}
        for key, value in expected.items():
            if isinstance(value, str):
                read[key] = str(_only_entry(answer[key]))
            else:
                read[key] = _number(answer[key], self.entries.get(key, ""), key)
        return read

    def judge(self, answer: Any, seed: Seed) -> Feedback:
        """Give `Feedback` on an answer of any form, for the numbers of `seed`.

        An answer that cannot be read gets feedback too, and no error. The feedback never contains the right answer.
        """
        if answer is None or answer is Ellipsis:
            return _NOT_ANSWERED
        expected = _evaluated(self.answer(seed))
        try:
            return self.feedback(self._read(answer, expected), expected, self.numbers(seed))
        except InputError as error:
            return Feedback(False, str(error))

    def feedback(self, answer: Any, expected: Any, numbers: dict[str, Any]) -> Feedback:
        """Give `Feedback` on an answer that already has the right type and unit, when the givens are `numbers`.

        The `review` decides if there is one, and otherwise the answer is compared with `expected`. A wrong answer
        gets the most specific message that fits it.
        """
        is_count = self._is_count(expected)
        expected = round(expected) if is_count else _as_float(expected)
        fault = None
        if self.review:
            try:
                fault = self.call(self.review, numbers, answer)
            except InputError as error:
                return Feedback(False, str(error))
            if isinstance(fault, Passed):
                return Feedback(True, f"That design works. {fault}")
            if not fault:
                return Feedback(True, "That design works.")
        elif _same(answer, expected):
            return Feedback(True, "Correct.")

        for message, slip in self.slips.items():
            mistaken = self.call(slip, numbers)
            if isinstance(expected, Real):
                mistaken = _evaluated(mistaken)
            if _same(answer, mistaken if is_count else _as_float(mistaken)):
                return Feedback(False, message)
        if isinstance(expected, float) and not fault:
            fault = _common_slip(answer, expected, self.unit)
        return Feedback(False, fault or _not_yet(expected, self.unit))


def _body_as_cell(source: str, definition: ast.FunctionDef, variable: str) -> str:
    """A solution's body without its docstring, and with its closing `return` made an assignment to `variable`.

    `definition` is the function's `source`, parsed.
    """
    lines = source.splitlines()
    docstring = definition.body[0]
    return_line = definition.body[-1].lineno - 1
    lines[return_line] = lines[return_line].replace("return ", f"{variable} = ", 1)
    return textwrap.dedent("\n".join(lines[docstring.end_lineno :])).strip()


def _imports_of(solve: Callable[..., Any], definition: ast.FunctionDef) -> list[str]:
    """The import statements, sorted, for the names that a solution's body takes from its module.

    `definition` is the function `solve`, parsed.
    """
    used: set[str] = set()
    for statement in definition.body:
        used |= {node.id for node in ast.walk(statement) if isinstance(node, ast.Name)}
    local = {*solve.__code__.co_varnames, *solve.__code__.co_cellvars}
    in_module = solve.__globals__
    return sorted(_import(name, in_module[name]) for name in used - local if name in in_module)


def _import(name: str, thing: Any) -> str:
    """The statement that imports `thing`, which is a module, a function or a class, as `name`."""
    if not inspect.ismodule(thing):
        public_module, _, _ = thing.__module__.partition("._")
        return f"from {public_module} import {name}"
    package, _, module = thing.__name__.rpartition(".")
    statement = f"from {package} import {module}" if package else f"import {module}"
    return statement if module == name else f"{statement} as {name}"


def exercise(
    title: str, kind: Kind, question: str, hint: str, **more: Any
) -> Callable[[Callable[..., Any]], Exercise]:
    """Decorate the function that solves an exercise of your own, to make it an `Exercise`.

    `question` and `hint` are Markdown, and `more` are the other fields of an `Exercise`, such as `unit` and `givens`.
    `kind` is "hand calculation", "derivation", "reading the data", "find the misprint" or "design".
    """
    hint = inspect.cleandoc(hint)
    return lambda solve: Exercise(title, kind, question, hint, solve, name="", is_private=True, **more)


def course_exercise(
    name: str, title: str, kind: Kind, question: str, hint: str, **more: Any
) -> Callable[[Callable[..., Any]], Exercise]:
    """Decorate the function that solves one of bentlib's own exercises, as `exercise` does an instructor's.

    Its `name` never changes once it is released.
    Its code is shown as the solution, so its last statement must be its only `return`.
    """
    hint = inspect.cleandoc(hint)
    return lambda solve: Exercise(title, kind, question, hint, solve, name=name, is_private=False, **more)
