"""Put together the working of each result of a check: its inputs, its equations, its tolerance and its code."""

from collections.abc import Sequence

from bentlib.ledger._agreement import digits, tolerance_parts
from bentlib.ledger._calculation import CheckRun
from bentlib.ledger._code import code_of
from bentlib.ledger._inputs import InputTrials
from bentlib.ledger._steps import StepFinder
from bentlib.ledger.printed import Cell
from bentlib.ledger.working import Input, Working

_UNPINNED = "A count does not move with a small change, so not all of its inputs can be pinned to this row."
_UNMOVED = "No small change of an input moves this value."


def workings_of(run: CheckRun, trials: InputTrials) -> dict[Cell, Working]:
    """How our value was reached, for each printed cell that a check recomputes. `trials` has found their inputs."""
    finder = StepFinder(run)
    code = code_of(run.function)
    places_read = "; ".join(run.places_read())
    workings = {}
    for index, cell in enumerate(run.cells):
        inputs = trials.of_result[index]
        found = finder.leading_to(cell, inputs)
        tolerance = tolerance_parts(cell, input_rounding=trials.rounding[index] / cell.unit_size)
        workings[cell] = Working(
            inputs=tuple(inputs),
            steps=found.steps,
            tolerance=tuple((name, digits(cell, size)) for name, size in tolerance.items()),
            remark=_remark(cell, inputs, trials.untraced, places_read),
            gaps=found.gaps,
            sources=finder.sources(index),
            code=code,
        )
    return workings


def _remark(cell: Cell, inputs: Sequence[Input], untraced: Sequence[str], places_read: str) -> str:
    """A sentence that says why a row's list of inputs may be incomplete. It is empty if the list is complete.

    `untraced` names the inputs that no trial could change. `places_read` says where the study prints the check's data.
    """
    if places_read and cell.is_count:
        return f"{_UNPINNED} Its check read: {places_read}."
    if places_read and not inputs:
        return f"{_UNMOVED} Its check read: {places_read}."
    if untraced:
        return f"Its check also read what we cannot trace to one row: {'; '.join(untraced)}."
    return ""
