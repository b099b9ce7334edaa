"""What a sheet shows of an overhang or a ledge. The site's calculator is traced from this."""

from collections.abc import Mapping
from functools import partial

import numpy as np
from matplotlib.figure import Figure

from bentlib.figures import members as draw
from bentlib.files.inputs import Inputs
from bentlib.members.calculation import Calculation, Member
from bentlib.sheets import _printing
from bentlib.sheets._parts import SheetParts, raise_if_refused


def _optional(given: Inputs, name: str) -> float | None:
    """The value of an optional input, in kip, inch and ksi, or None if it was not given."""
    value = given.values[name].item()
    return None if np.isnan(value) else value


def _bar_end(given: Inputs) -> str:
    """How an overhang's main bars end: "straight", "hooked" or "headed". They are straight if nothing is said."""
    choices = given.fields["bar_end"].choices
    for position, choice in enumerate(choices):  # a traced value can be compared, but cannot be an index
        if given.values["bar_end"] == position:
            return choice
    return "straight"


def _draw_overhang(calculation: Calculation) -> Figure:
    """Draw a checked overhang in elevation, dimensioned in the sheet's units."""
    given = calculation.given
    return draw.overhang(
        bar_end=_bar_end(given),
        a=given.values["a"].item(),
        d=given.values["d"].item(),
        anchorage=_optional(given, "anchorage"),
        label=partial(_printing.quantity, unit="in", system=calculation.system),
    )


def _draw_ledge(calculation: Calculation) -> Figure:
    """Draw a checked ledge in section and in plan, with its widths for flexure and for shear friction."""
    given = calculation.given
    return draw.ledge(
        a=given.values["a"].item(),
        w=given.values["w"].item(),
        d=given.values["d"].item(),
        c=_optional(given, "c"),
        flexure=calculation.results["flexure_width"].values.item(),
        shear=calculation.results["shear_width"].values.item(),
        label=partial(_printing.quantity, unit="in", system=calculation.system),
    )


def of_member(name: str, member: Member, given: Inputs, system: Mapping[str, str]) -> SheetParts:
    """Check one "overhang" or "ledge", as `name` says, and gather what its sheet shows in the units of `system`.

    Inputs that cannot be read, or cannot all be true, raise `InputError`.
    """
    calculation = member.calculate(given, system)
    raise_if_refused(given)
    draw_member = _draw_overhang if name == "overhang" else _draw_ledge
    return SheetParts(
        member,
        calculation,
        figure=lambda: draw_member(calculation),
        steps=lambda: _printing.steps(calculation.steps, system),
    )
