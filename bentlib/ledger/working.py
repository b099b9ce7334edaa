"""How a row's value was reached, as recorded while its check ran, and how that is stored beside the rows."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from bentlib.ledger.rows import stored_records


class Input(NamedTuple):
    """A number that a result moves with. `value` is text, as printed, in `unit`.

    `role` is "measured" (rounded for print), "exact", "result" (the study derived it), "parameter" (a notebook's
    parameter) or "assumed" (by us). The last two have no `id` and no `where`.
    """

    item: str
    value: str
    unit: str
    role: str
    where: str = ""
    id: str = ""


class Step(NamedTuple):
    """One use of a library equation: "symbols = numbers = result", in the author's units."""

    source: str
    text: str


class Working(NamedTuple):
    """The working of one row. Its verdict, cause and note are in the `Row` of the same id.

    `tolerance` holds the name and size of each part, in the row's unit. `remark` says what the record cannot show.
    """

    inputs: tuple[Input, ...] = ()
    steps: tuple[Step, ...] = ()
    tolerance: tuple[tuple[str, str], ...] = ()
    remark: str = ""


def packed(workings: Mapping[str, Working]) -> dict[str, list[str]]:
    """Workings by id, as lines of JSON. Many rows share an input or a step, so each is stored once and numbered."""
    inputs: dict[Input, int] = {}
    steps: dict[Step, int] = {}
    entries = []
    for id, working in workings.items():
        own_inputs = [inputs.setdefault(each, len(inputs)) for each in working.inputs]
        own_steps = [steps.setdefault(each, len(steps)) for each in working.steps]
        entries.append((id, own_inputs, own_steps, working.tolerance, working.remark))
    parts: dict[str, Any] = {"inputs": inputs, "steps": steps, "workings": entries}
    return {
        name: [json.dumps(each, ensure_ascii=False, separators=(",", ":")) for each in part]
        for name, part in parts.items()
    }


def stored_workings(notebook: Path) -> dict[str, Working]:
    """The working of each computed row in an executed notebook, by id. An earlier release stored none."""
    workings = {}
    for record in stored_records(notebook):
        inputs = [Input(*json.loads(line)) for line in record.get("inputs", [])]
        steps = [Step(*json.loads(line)) for line in record.get("steps", [])]
        for line in record.get("workings", []):
            id, own_inputs, own_steps, tolerance, remark = json.loads(line)
            workings[id] = Working(
                inputs=tuple(inputs[index] for index in own_inputs),
                steps=tuple(steps[index] for index in own_steps),
                tolerance=tuple((name, size) for name, size in tolerance),
                remark=remark,
            )
    return workings
