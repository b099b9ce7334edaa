"""What a sheet shows of a whole bent: its drawings and tables. `_bent_steps` writes its working."""

from collections.abc import Callable, Mapping
from functools import partial

from matplotlib.figure import Figure

from bentlib import aashto
from bentlib._rounding import within
from bentlib._text import number, station
from bentlib.bars import label_of
from bentlib.cap import Lanes
from bentlib.figures import bent as draw
from bentlib.figures.bent_truss import truss_figure
from bentlib.members.bent import whole
from bentlib.members.bent.case import AHEAD, BEHIND, BOTH
from bentlib.members.bent.deep import Region
from bentlib.members.bent.fields import LISTED
from bentlib.members.bent.places import Origin, Place
from bentlib.members.calculation import Check
from bentlib.sheets._bent_steps import governing, live_load, side_and_loading, working
from bentlib.sheets._parts import Case, SheetParts
from bentlib.sheets._printing import quantity, ratio, table
from bentlib.units import convert

_WIDEST = 9  # places in one table, so that it fits a page


def _demands(checked: whole.CheckedBent, system: Mapping[str, str]) -> str:
    """The HTML table of where each governing demand comes from. Checks that share an origin share a row."""
    sharing: dict[tuple[str, Origin], list[str]] = {}
    for check, place in governing(checked):
        if check.key in place.origins:
            sharing.setdefault((place.name, place.origins[check.key]), []).append(check.name)
    rows = []
    for (name, origin), checks in sharing.items():
        unit = "kip-in" if origin.effect in ("moment", "torque") else "kip"
        unit = system.get(unit, unit)
        parts = [number(convert(round(part, 6), unit)) for part in (*origin.parts, sum(origin.parts))]
        source = [f"{name}: {'; '.join(checks)}", f"{origin.effect}, {unit}", station(origin.x, system)]
        rows.append([*source, *parts, live_load(origin.placement, system)])
    return (
        "<h2>Where the governing demands come from</h2><p>For a tie, a node or the development of a bar, this is the "
        "shear or moment that its force comes from, and the calculation goes on from there. Each part includes its "
        "load factor, which is 1 for cracking in service. Sagging is positive, and so is shear toward the column. "
        "A truck is placed by its centre. A ledge's hangers in service carry the load shown without its factors.</p>"
        + table(["check", "from the", "at x", "DC", "DW", "live", "total", "live load"], rows, left={0, 1, 7})
    )


def _truss_cells(region: Region, system: Mapping[str, str]) -> list[str]:
    """The cells for a deep region's truss: its panels, its lever arm, whether it has a grid, and its live load."""
    truss = region.governing
    flat = f" (one would be under {aashto.LEAST_STRUT_ANGLE}°)" if region.one_panel_is_too_flat else ""
    return [
        f"{len(truss.panels)}{flat}",
        quantity(truss.chords.geometry.arm, "in", system),
        "yes" if truss.chords.concrete.grid else "no",
        live_load(truss.forces.loading.placement, system),
    ]


def _side_row(checked: whole.CheckedBent, place: Place, column: int, system: Mapping[str, str]) -> list[str]:
    """The row of the table of regions for one side: the end of the overhang or span `place` that is at a column.

    `column` counts from 0. The row says how far the side is deep, which girders lie in that length, and what its
    truss is.
    """
    bent = checked.loaded.bent
    outward = 1 if bent.columns[column] == place.start else -1
    face = bent.columns[column] + outward * bent.column.along / 2
    d = bent.d_top if place.kind == "overhang" else max(bent.d_top, bent.d_bottom)
    regions = [each for each in checked.regions if each.place is place and each.side.column == column]
    deep_length = regions[0].side.deep_length if regions else 0

    in_deep_region: list[str] = []
    beyond: list[str] = []
    for index, girder in sorted(enumerate(bent.girders), key=lambda each: outward * each[1].x):
        distance = outward * (girder.x - face)
        if place.start <= girder.x <= place.end and distance > 0:
            group = in_deep_region if within(distance, deep_length) else beyond
            group.append(f"G{index + 1} at {distance / d:.2f}d")

    name = f"{place.name} at C{column + 1}"
    next_girder = beyond[0] if beyond else "none"
    if not regions:
        return [name, "slender", "none", next_girder, "", "", "", ""]
    (region,) = regions
    extent = " to ".join(station(x, system) for x in sorted((face, region.side.x(region.side.deep_length))))
    return [
        name,
        extent,
        ", ".join(in_deep_region) or "none: a short span",
        next_girder,
        *_truss_cells(region, system),
    ]


def _regions(checked: whole.CheckedBent, system: Mapping[str, str]) -> str:
    """The HTML table of each side of each column, and of the limits that decide whether it is deep or slender."""
    rows = []
    for place in checked.places:
        if place.kind not in ("overhang", "span") or place.start == place.end:
            continue
        for column, x in enumerate(checked.loaded.bent.columns):
            if x in (place.start, place.end):
                rows.append(_side_row(checked, place, column, system))
    headings = [
        "side",
        "deep from",
        "girders within 2d",
        "next girder",
        "panels",
        "lever arm",
        "grid",
        "truss drawn for",
    ]
    return (
        "<h2>Regions, and the limits that decide them</h2><p>A ratio can leap where one of these limits is crossed. "
        "A region is deep from a column's face to the last girder within 2d of it, and throughout a span that is no "
        "longer than 2d. Pads that bring under a tenth of the shear at the face make no deep region. "
        f"Beam rules check the rest, though a truss's last panel may run on into it. "
        f"No strut may be flatter than {aashto.LEAST_STRUT_ANGLE}°. Without "
        f"the grid of crack-control steel, every node is limited to {aashto.NU_NO_GRID} f′c. Each truss is drawn, and "
        "its lever arm given, under the live load that tries it most.</p>"
        + table(headings, rows, left={0, 1, 2, 3, 4, 6, 7})
    )


def _ratio_cell(checks: list[Check]) -> str:
    """The cell for the checks of one kind at one place: their highest ratio, and any failure or warning.

    It reads "not checked" if one was not made or was left undecided, and is empty if the place has no such check.
    """
    if any(check.fails[0] for check in checks):
        return f"{ratio(max(check.ratio.item() for check in checks if check.fails[0]))} NOT OK"
    if any(check.skipped[0] for check in checks):
        return "not checked"
    if any(check.warns[0] for check in checks):
        return f"{ratio(max(check.ratio.item() for check in checks))} warning"
    return ratio(max(check.ratio.item() for check in checks)) if checks else ""


def _ratio_table(places: list[Place]) -> str:
    """An HTML table of ratios, with a row for each kind of check and a column for each of some places."""
    names: dict[str, str] = {}  # of each kind of check, by its key
    for place in places:
        names |= {check.key: check.name for check in place.calculation.checks}
    rows = []
    for key, name in names.items():
        ratios = []
        for place in places:
            ratios.append(_ratio_cell([check for check in place.calculation.checks if check.key == key]))
        rows.append([name, *ratios])
    return table(["check", *(place.name for place in places)], rows, left={0})


def _by_place(checked: whole.CheckedBent) -> str:
    """The HTML tables of every ratio: in the overhangs and spans, at the girders, and at the columns.

    The checks of the whole cap are left out, since each governs and has been shown.
    """
    tables = []
    for kinds in (("overhang", "span"), ("girder",), ("column",)):
        places = [place for place in checked.places if place.kind in kinds]
        for first in range(0, len(places), _WIDEST):
            tables.append(_ratio_table(places[first : first + _WIDEST]))
    return f"<h2>Checks by place</h2><p>Each is demand over capacity. Places count from the left.</p>{''.join(tables)}"


def _lists(checked: whole.CheckedBent, system: Mapping[str, str]) -> str:
    """HTML tables of the girders, columns and closer stirrups as they were read, with their greatest forces."""
    loaded = checked.loaded
    bent = loaded.bent
    text = partial(quantity, system=system)
    cases = [] if isinstance(bent.live, Lanes) else list(bent.live.values())
    row_names: dict[float, str] = dict(zip((BEHIND, BOTH, AHEAD), LISTED["row"].choices, strict=True))
    rows = []
    for index, girder in enumerate(bent.girders):
        row = row_names.get(bent.rows[index], "both") if bent.has_rows else "single"
        dead = [text(girder.DC, "kip"), text(girder.DW, "kip")]
        live = "; ".join(text(loads[index], "kip") for loads in cases) or "by lanes"
        greatest = text(loaded.girder_loads.most.values[index], "kip")
        rows.append([f"girder {index + 1}", station(girder.x, system), row, *dead, live, greatest])
    for index, x in enumerate(bent.columns):
        greatest = text(loaded.reactions.most.values[index], "kip")
        rows.append([f"column {index + 1}", station(x, system), "", "", "", "", greatest])
    html = table(["", "x", "row", "DC", "DW", "LL", "greatest, factored"], rows, left={0, 2, 5})
    if isinstance(bent.live, Lanes):
        html += f"<p>The roadway has {bent.live.count} design lane(s).</p>"
    stretches = [
        [
            f"{steel.number:.0f}-{label_of(steel.size)} at {text(steel.pitch, 'in')}",
            station(start, system),
            station(end, system),
        ]
        for start, end, steel in bent.closer_stirrups
    ]
    return html + (table(["closer stirrups", "from", "to"], stretches, left={0}) if stretches else "")


def _views(checked: whole.CheckedBent, system: Mapping[str, str]) -> dict[str, Callable[[], Figure]]:
    """A function that makes each of the drawings that a sheet opens with, by that drawing's description."""
    views: dict[str, Callable[[], Figure]] = {
        "The bent in elevation with its trusses, and its section": partial(draw.drawing, checked)
    }
    if checked.regions:
        truss = max((region.governing for region in checked.regions), key=lambda each: round(each.ratio, 6))
        title = f"The governing truss: {side_and_loading(truss, system)}."
        views["The governing truss, with its forces and dimensions"] = partial(truss_figure, truss, title)
    views["The envelopes of moment and shear"] = partial(draw.envelopes, checked)
    return views


def of_bent(case: Case, system: Mapping[str, str]) -> SheetParts:
    """Check a bent, and gather what its sheet shows."""
    checked = whole.work(case, system)
    return SheetParts(
        checked.kind,
        checked.calculation,
        figure=lambda: draw.checked(checked),
        steps=lambda: working(checked, system),
        unfit=checked.unfit,
        by_place=_demands(checked, system) + _regions(checked, system) + _by_place(checked),
        lists=_lists(checked, system),
        views=_views(checked, system),
        stations=("length", "curb_left", "curb_right"),
    )
