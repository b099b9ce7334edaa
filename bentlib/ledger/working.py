"""How a row's value was reached, as recorded while its check ran, and how that is stored beside the rows."""

import json
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from bentlib.ledger.rows import stored_records

# The roles that an input can have.
MEASURED = "measured"  # a printed measurement, which was rounded for print
EXACT = "exact"  # a printed nominal value, coefficient or count
PRINTED_RESULT = "result"  # a printed number that the study computed
LABEL = "label"  # a printed name or size, such as "6-#11"
PARAMETER = "parameter"  # a parameter of the notebook
ASSUMED = "assumed"  # a value that we had to supply


class Input(NamedTuple):
    """A number or label that our value for a ledger row depends on."""

    #: What it is, in words.
    item: str
    #: Its digits as printed, in `unit`, or the text of a label.
    value: str
    unit: str
    #: One of the roles above.
    role: str
    #: Where the study prints it, and its id in `data/`. A parameter or an assumed value has neither.
    where: str = ""
    id: str = ""


class WorkingStep(NamedTuple):
    """One use of a library equation, in the author's units.

    `finds` names the result in words. `plain` holds the formula, the formula with its numbers, and the result,
    each equal to the next. `latex` holds the same, with the result's symbol before the formula.
    """

    source: str
    finds: str
    plain: tuple[str, ...]
    latex: tuple[str, ...]


class Working(NamedTuple):
    """How our value for one ledger row was reached. Its verdict, cause and note are in the `Row` of the same id."""

    inputs: tuple[Input, ...] = ()
    #: The equations that end in the row's value. There are none if the check's own arithmetic gave that value.
    steps: tuple[WorkingStep, ...] = ()
    #: The name and size of each part of the tolerance, in the row's unit.
    tolerance: tuple[tuple[str, str], ...] = ()
    #: What the list of inputs cannot show.
    remark: str = ""
    #: Each number in the steps, other than zero, that is neither an input nor the result of an earlier step.
    gaps: tuple[str, ...] = ()
    #: The citation of each equation that the value was seen to depend on, whether it is among the steps or not.
    sources: tuple[str, ...] = ()
    #: The source of the row's check.
    code: str = ""

    @property
    def needs_code(self) -> bool:
        """Whether a reader is shown the check's Python source, because there are no steps or they have gaps."""
        return not self.steps or bool(self.gaps)


def _json_lines(items: Iterable[Any]) -> list[str]:
    """Each item as one line of JSON, with no spaces between its parts."""
    return [json.dumps(item, ensure_ascii=False, separators=(",", ":")) for item in items]


def packed(workings: Mapping[str, Working]) -> dict[str, list[str]]:
    """The workings of a chapter's rows, which are given by id, as the lists of JSON lines that its notebook stores.

    Rows share inputs, steps and code. So each of those is stored once, under "inputs", "steps" or "codes", and a
    row's line under "working" cites it by its index there.
    """
    # The index of each, which `setdefault` gives out in the order of first use.
    inputs: dict[Input, int] = {}
    steps: dict[WorkingStep, int] = {}
    codes: dict[str, int] = {}
    entries = []
    for id, working in workings.items():
        input_indices = [inputs.setdefault(each, len(inputs)) for each in working.inputs]
        step_indices = [steps.setdefault(each, len(steps)) for each in working.steps]
        code_index = codes.setdefault(working.code, len(codes))
        texts = (working.tolerance, working.remark, working.gaps, working.sources)
        entries.append((id, input_indices, step_indices, code_index, *texts))
    return {
        "inputs": _json_lines(inputs),
        "steps": _json_lines(steps),
        "codes": _json_lines(codes),
        "working": _json_lines(entries),
    }


def _unpacked(record: Mapping[str, list[str]]) -> dict[str, Working]:
    """Each row's working, by its id, from the lists of JSON lines that `packed` made and a notebook stored."""
    inputs = [Input(*json.loads(line)) for line in record["inputs"]]
    codes = [json.loads(line) for line in record["codes"]]
    steps = []
    for line in record["steps"]:
        source, finds, plain, latex = json.loads(line)
        steps.append(WorkingStep(source, finds, tuple(plain), tuple(latex)))
    workings = {}
    for line in record["working"]:
        id, input_indices, step_indices, code_index, tolerance, remark, gaps, sources = json.loads(line)
        workings[id] = Working(
            inputs=tuple(inputs[index] for index in input_indices),
            steps=tuple(steps[index] for index in step_indices),
            tolerance=tuple((name, size) for name, size in tolerance),
            remark=remark,
            gaps=tuple(gaps),
            sources=tuple(sources),
            code=codes[code_index],
        )
    return workings


def stored_workings(notebook: Path) -> dict[str, Working]:
    """The working of each computed row in an executed notebook, by id.

    A notebook that an earlier release ran gives none until it is run again, since its steps need not end in the value.
    """
    workings: dict[str, Working] = {}
    for record in stored_records(notebook):
        if "working" in record:
            workings |= _unpacked(record)
    return workings
