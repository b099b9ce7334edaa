"""Find the equations that lead to each result of a check.

The check is run once while every use of an equation is recorded. We then work backwards from a result. Its last step
is the use that returned that very number, and the steps before are the uses that returned that step's inputs.
Two uses may return the same number by chance, so each is confirmed: changing what it returns must move the result.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from bentlib._text import number
from bentlib.equation import Equation, Worked, expression, watching
from bentlib.ledger._amounts import amount, base_unit, unit_size
from bentlib.ledger._calculation import TINY, CheckRun
from bentlib.ledger.printed import Cell, bare
from bentlib.ledger.working import Input, WorkingStep

_MOST_USES = 200  # in one call of an equation: any more are a curve or a solver's grid
_LATEX_WIDTH = 85  # characters of LaTeX that fit across the panel that shows a row's working
_FIGURES = 5  # significant figures, so that a line can be repeated from the numbers in it
_SAME_INPUT = 1e-5  # a share of a value: a parameter is listed to six figures, so it can be this far off


class Use(NamedTuple):
    """One evaluation of an equation for single numbers, which are in its own order and in kip, inch and ksi."""

    equation: Equation
    inputs: tuple[float, ...]


class StepsAndGaps(NamedTuple):
    """The equations that lead to one result, and the numbers in them that they do not account for."""

    steps: tuple[WorkingStep, ...] = ()
    #: Each nonzero number in a step that is neither an input nor found by an earlier step, as "name = amount".
    gaps: tuple[str, ...] = ()


def _uses_in(equation: Equation, inputs: dict[str, Any], returned: Any) -> list[Use]:
    """Split one call of an equation, which may be on arrays, into a use for each number that it `returned`.

    A call that returns more than `_MOST_USES` numbers is no line of working, and gives none.
    """
    if np.size(returned) > _MOST_USES:
        return []
    shape = np.shape(returned)
    by_input = [np.broadcast_to(value, shape).ravel().tolist() for value in inputs.values()]
    return [Use(equation, values) for values in zip(*by_input, strict=True)]


def _has_formula(equation: Equation) -> bool:
    """Whether an equation can be written out in symbols. A rule that chooses between values cannot."""
    try:
        equation.plain_formula()
    except TypeError:
        return False
    return True


def _written_out(use: Use, returned: float, final_unit: str | None = None) -> WorkingStep:
    """One use of an equation as a step of working: its formula, its numbers, and what it `returned`.

    If `final_unit` is given and is not the equation's own, one more line converts the answer to it.
    """
    equation = use.equation
    inputs = dict(zip(equation.inputs, use.inputs, strict=True))
    worked = Worked(equation, inputs, returned, _FIGURES)
    _, plain_numbers, plain_answer = worked.plain_lines()
    plain = [equation.plain_formula(), plain_numbers, plain_answer]
    latex_formula, _, latex_answer = worked.lines()
    latex = [latex_formula, worked.numbers_in_rows(_LATEX_WIDTH), latex_answer]
    if final_unit is not None and final_unit != equation.result.unit:
        converted = number(returned / unit_size(final_unit), _FIGURES)
        plain.append(amount(converted, final_unit))
        latex.append(converted + expression.tex_unit(final_unit))
    return WorkingStep(
        source=equation.source, finds=equation.result.meaning, plain=tuple(plain), latex=tuple(latex)
    )


def _is_among(value: float, inputs: Sequence[Input]) -> bool:
    """Whether a number, in kip, inch and ksi, is the value of one of a ledger row's inputs."""
    for each in inputs:
        text = bare(each.value)
        if text and math.isclose(value, float(text) * unit_size(each.unit), rel_tol=_SAME_INPUT):
            return True
    return False


class StepFinder:
    """Finds the equations behind each result of one check. An `index` is that of a result in `run.cells`."""

    def __init__(self, run: CheckRun) -> None:
        self._run = run
        #: What each use returned, in the order in which the check made them.
        self._returned: dict[Use, float] = {}
        with watching(self._record_call):
            run.results_with({})
        self._order = {use: order for order, use in enumerate(self._returned)}
        self._uses_returning: dict[float, list[Use]] = defaultdict(list)
        for use, value in self._returned.items():
            self._uses_returning[value].append(use)

        # For each result, whether it depends on an equation at all, and on one use. The second is filled as needed.
        equations = dict.fromkeys(use.equation for use in self._returned)
        self._moved_by_equation = {equation: self._moved_by_every_use(equation) for equation in equations}
        self._moved_by_use: dict[Use, np.ndarray] = {}

    def _record_call(self, equation: Equation, inputs: dict[str, Any], returned: Any) -> Any:
        """Record the uses in one call of an equation, and hand what it `returned` on to the check unchanged."""
        uses = _uses_in(equation, inputs, returned)
        if uses:
            self._returned.update(zip(uses, np.ravel(returned).tolist(), strict=True))
        return returned

    def _moved_if_raised(self, equation: Equation, share_of: Callable[[Use], float]) -> np.ndarray:
        """For each result, whether it moves when what an equation returns is raised a little.

        `share_of` gives, for each use of the equation, the share by which its value is raised. If the check refuses
        the change, no result counts as moved.
        """

        def raise_returned(called: Equation, inputs: dict[str, Any], returned: Any) -> Any:
            """What a call hands on to the check: raised if it is a call of `equation`, and otherwise unchanged."""
            uses = _uses_in(called, inputs, returned) if called is equation else []
            if not uses:
                return returned
            shares = np.reshape([share_of(use) for use in uses], np.shape(returned))
            return returned * (1 + shares)

        with watching(raise_returned):
            moves = self._run.moves_unless_refused({})
        if moves is None:
            return np.zeros(len(self._run.cells), dtype=bool)
        return moves != 0

    def _moved_by_every_use(self, equation: Equation) -> np.ndarray:
        """For each result, whether it depends on an equation. One trial raises every use of that equation."""
        # The shares are unequal, so that they cannot cancel in a ratio of two uses.
        count = len(self._order)
        return self._moved_if_raised(equation, lambda use: TINY * (1 + self._order.get(use, 0) / count))

    def _depends_on(self, index: int, use: Use) -> bool:
        """Whether the result at `index` moves when what one use of an equation returns is raised a little."""
        if not self._moved_by_equation[use.equation][index]:
            return False
        if use not in self._moved_by_use:
            moved = self._moved_if_raised(use.equation, lambda other: TINY if other == use else 0.0)
            self._moved_by_use[use] = moved
        return bool(self._moved_by_use[use][index])

    def _origin(self, value: float, unit: str, index: int, before: Use | None = None) -> Use | None:
        """The use of an equation that gave a number on the way to the result at `index`.

        It is the latest use that returned exactly `value` (in kip, inch and ksi), as a quantity of the kind that `unit`
        measures, and that the result depends on. With `before`, it must also be earlier than that use.
        It is None if there is no such use, or if that use's equation cannot be written out.
        """
        for use in reversed(self._uses_returning.get(value, [])):
            is_same_kind = base_unit(use.equation.result.unit) == base_unit(unit)
            is_early_enough = before is None or self._order[use] < self._order[before]
            if is_same_kind and is_early_enough and self._depends_on(index, use):
                return use if _has_formula(use.equation) else None
        return None

    def sources(self, index: int) -> tuple[str, ...]:
        """The citation of each equation that the result at `index` depends on, whether it can be shown or not.

        It omits an equation that is called only inside another, inside `watching(None)`, through `unchecked`, or for
        more than `_MOST_USES` numbers at once.
        """
        used = [equation.source for equation, moved in self._moved_by_equation.items() if moved[index]]
        return tuple(dict.fromkeys(used))

    def leading_to(self, cell: Cell, inputs: Sequence[Input]) -> StepsAndGaps:
        """The steps that end in our value for a printed cell, whose `inputs` are known, and the gaps in those steps.

        There are none if that value is not what an equation returned, or if that equation cannot be written out.
        """
        index = self._run.cells.index(cell)
        last = self._origin(float(self._run.computed[index]), cell.unit, index)
        if last is None:
            return StepsAndGaps()

        needed = [last]
        gaps = []
        for use in needed:  # the list grows as we go
            for quantity, value in zip(use.equation.inputs.values(), use.inputs, strict=True):
                origin = self._origin(value, quantity.unit, index, before=use)
                if origin is None:
                    if value != 0 and not _is_among(value, inputs):
                        shown = number(value / unit_size(quantity.unit), _FIGURES)
                        gaps.append(f"{quantity.meaning} = {amount(shown, quantity.unit)}")
                elif origin not in needed:
                    needed.append(origin)

        earlier = sorted(needed[1:], key=lambda use: self._order[use])
        steps = [_written_out(use, self._returned[use]) for use in earlier]
        steps.append(_written_out(last, self._returned[last], final_unit=cell.unit))
        return StepsAndGaps(steps=tuple(steps), gaps=tuple(dict.fromkeys(gaps)))
