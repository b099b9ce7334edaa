"""What a sheet shows of a joint: its warnings, its drawing, the forces across its crack, and its repairs."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

import numpy as np
from matplotlib.figure import Figure

from bentlib import bars
from bentlib.figures import members as draw
from bentlib.files.inputs import Inputs
from bentlib.members import joint
from bentlib.members.calculation import Calculation
from bentlib.members.joint import BOUNDS, HEAD_AREAS, PHI, Findings, has_hooks
from bentlib.sheets import _printing
from bentlib.sheets._parts import Case, SheetParts, raise_if_refused
from bentlib.wood.detail import Bars, Joint, Tendon
from bentlib.wood.joint import Failure, Force
from bentlib.wood.repairs import Design, Repair

#: Takes a number and its US unit, and writes it in the sheet's units, as in "762 mm".
_WithUnit = Callable[[float, str], str]


def _position(steel: Tendon | Repair, with_unit: _WithUnit) -> str:
    """Where a tendon or a repair meets the top face (x) and the back face (z), as in "x = 6 in, z = 9 in"."""
    distances = []
    if steel.x:
        distances.append(f"x = {with_unit(steel.x, 'in')}")
    if steel.z:
        distances.append(f"z = {with_unit(steel.z, 'in')}")
    return ", ".join(distances)


def _description(steel: Bars | Tendon, with_unit: _WithUnit) -> str:
    """A layer of bars or a tendon in words, with its size, its position and its stress."""
    if isinstance(steel, Tendon):
        area = with_unit(steel.area, "in^2")
        stress = with_unit(steel.stress, "ksi")
        return f"tendon at {_position(steel, with_unit)}, {area} at {stress}"
    return (
        f"{steel.count}-#{steel.size} {steel.member} at {with_unit(steel.offset, 'in')}, {steel.end}, "
        f"stopping {with_unit(steel.stop, 'in')} short, fy = {with_unit(steel.fy, 'ksi')}"
    )


def _warning_of_heads(model: Joint, with_unit: _WithUnit) -> str:
    """The warning for a joint with headed bars, which gives the area that each head needs to match Wood's."""
    headed_sizes = {layer.size for layer in model.bars if layer.end == "headed"}
    plates = []
    for size in sorted(headed_sizes):
        area = HEAD_AREAS * bars.bar(size).area
        plates.append(f"{with_unit(area, 'in^2')} for a No. {size}")
    return (
        f"each head is taken to anchor its bar at once, as Wood's did. His were welded plates of {HEAD_AREAS} bar "
        f"areas, which is {', '.join(plates)}. The code's standard head, which bears on 4 bar areas, needs a "
        "development length besides, and this sheet does not check that"
    )


def _warning_of_hooks(found: Findings, with_unit: _WithUnit) -> str:
    """The warning for a joint with hooked bars: which bound on its strength gives the verdict, or why neither does."""
    opening = "Wood's model does not describe hooked bars, so the joint's strength is only bounded."
    if found.decided and "lower" in found.failures:
        return f"{opening} It is enough even with the {BOUNDS['lower']}"
    if found.decided:
        return f"{opening} It falls short even with the {BOUNDS['upper']}, and the true ratio may be higher"
    strengths = dict.fromkeys(BOUNDS, "not found")
    for bound, failure in found.failures.items():
        strengths[bound] = with_unit(PHI * failure.share * found.Mu, "kip-in")
    return (
        f"{opening} {PHI} Mn is {strengths['lower']} with the {BOUNDS['lower']}, "
        f"and {strengths['upper']} with the {BOUNDS['upper']}. "
        f"Whether it carries Mu = {with_unit(found.Mu, 'kip-in')} depends on the hooks, so that check has no ratio"
    )


def _force_cells(detailed: Bars | Tendon, at_failure: Force, with_unit: _WithUnit) -> list[str]:
    """The embedment, force, arm and moment of one layer or tendon at failure, as the cells of a table.

    `detailed` is that steel as the user gave it. A tendon has no embedment to show, and nor has a hooked layer that
    the upper bound has replaced by a headed one.
    """
    if not at_failure.force:
        return ["", "none", "", ""]
    has_embedment = isinstance(detailed, Bars) and detailed == at_failure.steel
    return [
        with_unit(at_failure.embedment, "in") if has_embedment else "anchored",
        with_unit(at_failure.force, "kip"),
        with_unit(at_failure.arm, "in"),
        with_unit(at_failure.force * at_failure.arm, "kip-in"),
    ]


def _point(point: tuple[float, float], with_unit: _WithUnit) -> str:
    """A point of the joint, whose x and z are in inches, as text in the sheet's units."""
    x, z = point
    return f"x = {with_unit(x, 'in')}, z = {with_unit(z, 'in')}"


def _forces_across_crack(model: Joint, failure: Failure, with_unit: _WithUnit) -> str:
    """The HTML of a sentence on where the weakest crack runs, and a table of each layer's force across it."""
    rows = []
    for number, (steel, at_failure) in enumerate(zip(model.steel, failure.forces, strict=True), start=1):
        name = f"{number}. {_description(steel, with_unit)}"
        rows.append([name, *_force_cells(steel, at_failure, with_unit)])
    rows.append(["resisting moment, MR", "", "", "", with_unit(failure.resistance, "kip-in")])
    table = _printing.table(["layer", "embedment", "force", "arm", "moment"], rows, left={0})
    mouth = _point(failure.mouth, with_unit)
    centroid = _point(failure.centroid, with_unit)
    return (
        f"<p>The weakest crack runs from {mouth} to the compression centroid at {centroid}, "
        f"measured from the outer corner.</p>{table}"
    )


def _repair_cells(design: Design, with_unit: _WithUnit) -> list[str]:
    """A sized repair as the cells of a table: its bars, their position, the repaired joint's ratio, and the result."""
    count = str(design.repair.count)
    if design.repair.kind == "combined":
        count += " each way"
    ratio = 1 / (PHI * design.failure.share)  # Mu over φ Mn
    remarks = ["OK." if design.reaches else f"NOT OK. {design.reason}"]
    if design.passed_by and design.reaches:
        remarks.append("A crack passes it by.")
    if design.too_near:
        remarks.append("It is nearer the corner than Wood's 1.5 development lengths.")
    return [count, _position(design.repair, with_unit), f"{ratio:.2f}", " ".join(remarks)]


def _repairs(found: Findings, with_unit: _WithUnit) -> str:
    """The HTML of the section on repairs, whose table has each kind as it was sized, or the reason that it was not."""
    rows = []
    for kind, design in found.designs.items():
        if isinstance(design, str):
            rows.append([kind, "", "", "", f"not sized: {design}"])
        else:
            rows.append([kind, *_repair_cells(design, with_unit)])
    html = "<h2>Repairs</h2>"
    if has_hooks(found.model):
        html += (
            f"<p>These are sized with the {BOUNDS['lower']}. So a repair may be larger than is needed, "
            "and one that falls short here may yet be enough.</p>"
        )
    headings = ["kind", "bars", "place", "ratio in the joint", "result"]
    return html + _printing.table(headings, rows, left={0, 2, 4})


def _working(found: Findings, calculation: Calculation, with_unit: _WithUnit) -> str:
    """The HTML of a joint's working: the forces at each failure, the steps of the calculation, and any repairs."""
    html = ""
    for bound, failure in found.failures.items():
        if has_hooks(found.model):
            html += f"<h3>The {bound} bound: {BOUNDS[bound]}</h3>"
        html += _forces_across_crack(found.model, failure, with_unit)
    html += _printing.steps(calculation.steps, calculation.system)
    if not found.decided:
        html += "<p>No repair is sized, because the joint has not been shown to need one.</p>"
    if found.designs:
        html += _repairs(found, with_unit)
    return html


def _figure(found: Findings, force_unit: str) -> Figure:
    """Draw each failure that the verdict rests on, with the bars as they are detailed and forces in `force_unit`."""
    if not has_hooks(found.model):
        return draw.joint(found.failures["lower"], force_unit)
    by_title = {}
    for bound, failure in found.failures.items():
        by_title[BOUNDS[bound].capitalize()] = replace(failure, joint=found.model)
    return draw.joint_bounds(by_title, force_unit)


def of_joint(given: Inputs, case: Case, system: Mapping[str, str]) -> SheetParts:
    """Check a joint, and gather what its sheet shows in the units of `system`.

    `given` holds the inputs that are single numbers, and `case` the lists of bars and tendons. Bad input raises
    `InputError`.
    """
    raise_if_refused(given)
    numbers = {name: column.item() for name, column in given.values.items() if not np.isnan(column)}
    calculation = Calculation(given, system)
    found = joint.work(calculation, numbers, case)

    with_unit = partial(_printing.quantity, system=system)
    if has_hooks(found.model):
        calculation.warn("hooks_bounded", _warning_of_hooks(found, with_unit), rows=True)
    if any(layer.end == "headed" for layer in found.model.bars):
        calculation.warn("size_of_heads", _warning_of_heads(found.model, with_unit), rows=True)
    return SheetParts(
        joint.JOINT,
        calculation,
        figure=lambda: _figure(found, force_unit=system.get("kip", "kip")),
        steps=lambda: _working(found, calculation, with_unit),
    )
