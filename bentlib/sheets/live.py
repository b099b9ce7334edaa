"""A member's sheet as the site's calculator shows it.

The inputs may be numbers, or the `Traced` stand-ins with which that calculator is generated.
"""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from bentlib._text import grid, grid_row
from bentlib.equation.tracing import branches, text_if
from bentlib.files.inputs import Inputs
from bentlib.members.calculation import Calculation
from bentlib.members.table import MEMBERS
from bentlib.sheets import _printing, _verdicts
from bentlib.sheets._member_working import of_member

#: The results that the calculator lists, each with its description.
_MEANINGS = {
    "ferguson_Vn": "nominal shear strength, by Ferguson",
    "ferguson_Mn": "nominal moment, by Ferguson",
    "anchorage_needed": "end anchorage needed, by Ferguson",
    "stm_Vn": "nominal strength of one strut and tie, by AASHTO",
    "flexure_width": "width for flexure",
    "shear_width": "width for shear friction",
    "d_min": "least effective depth, by Furlong",
    "Avf": "shear-friction steel needed, by Furlong",
    "As_flexure": "flexural steel needed, by Furlong",
}


def _table_of_results(calculation: Calculation) -> str:
    """The HTML of a table of the results in `_MEANINGS`. A result that lacks an input has no row."""
    rows = []
    for name, result in calculation.results.items():
        if name in _MEANINGS:
            value = _printing.quantity(result.values.item(), result.unit, calculation.system)
            row = grid_row([_MEANINGS[name], value], left={0})
            rows.append(text_if(np.isfinite(result.values), row))
    return grid(["result", "value"], rows, left={0})


def parts(
    member: str, given: Inputs, system: Mapping[str, str], picture: Callable[[Any], Any]
) -> dict[str, Any]:
    """Check an "overhang" or a "ledge", and return what the calculator's script shows, under the names that it uses.

    "verdict", "checks", "results" and "steps" are HTML, in the units of `system`. "figure" is what `picture` makes of
    the matplotlib drawing. "numbers" holds each result in kip and inch, and each check's ratio by the check's key.
    """
    sheet = of_member(member, MEMBERS[member], given, system)
    calculation = sheet.calculation
    results = {name: result.values.item() for name, result in calculation.results.items()}
    ratios = {check.key: check.ratio.item() for check in calculation.checks}
    return {
        "verdict": _verdicts.overall(sheet, from_example=[]),
        "figure": branches(lambda: picture(sheet.figure())),
        "checks": _verdicts.by_rule(sheet),
        "results": _table_of_results(calculation),
        "steps": sheet.steps(),
        "numbers": results | ratios,
    }
