"""What a sheet shows of a whole bent."""

from collections.abc import Mapping
from functools import partial
from html import escape

from bentlib.cap import Lanes, Placement
from bentlib.figures import bent as draw
from bentlib.members.bent import whole
from bentlib.members.bent.places import Place
from bentlib.members.calculation import Check
from bentlib.sheets._printing import quantity, ratio, steps, table
from bentlib.sheets._working import Case, Working

_WIDEST = 8  # places in one table, so that it fits a page


def _placement(placement: Placement, system: Mapping[str, str]) -> str:
    trucks = ", ".join(quantity(x, "in", system) for x in placement.trucks)
    return (
        f"{'trucks' if len(placement.trucks) > 1 else 'one truck'} at x = {trucks}"
        if trucks
        else str(placement)
    )


def _ratio(checks: list[Check]) -> str:
    if any(check.fails[0] for check in checks):
        return f"{ratio(max(check.ratio.item() for check in checks if check.fails[0]))} NOT OK"
    if any(check.skipped[0] for check in checks):
        return "not checked"
    return ratio(max(check.ratio.item() for check in checks)) if checks else ""


def _matrix(checked: whole.CheckedBent, places: list[Place]) -> str:
    """The ratio of each kind of check at some places."""
    made = [[check for check in place.calculation.checks if check.applies] for place in places]
    rows = []
    for key, name in {check.key: check.name for checks in made for check in checks}.items():
        ratios = [_ratio([check for check in checks if check.key == key]) for checks in made]
        rows.append([name, *ratios])
    return table(["check", *(place.name for place in places)], rows, {0})


def _by_place(checked: whole.CheckedBent) -> str:
    groups: dict[str, list[Place]] = {}
    for place in checked.places:
        groups.setdefault(place.kind if place.kind in ("girder", "column") else "cap", []).append(place)
    tables = [
        _matrix(checked, places[first : first + _WIDEST])
        for places in groups.values()
        for first in range(0, len(places), _WIDEST)
    ]
    return f"<h2>Checks by place</h2><p>Each is demand over capacity. Places count from the left.</p>{''.join(tables)}"


def _loads(checked: whole.CheckedBent, system: Mapping[str, str]) -> str:
    """The girders and columns as they were read, with the greatest factored force in each."""
    loaded, bent, text = checked.loaded, checked.loaded.bent, partial(quantity, system=system)
    cases = [] if isinstance(bent.live, Lanes) else list(bent.live.values())
    rows = [
        [
            f"girder {index + 1}",
            text(girder.x, "in"),
            *(text(load, "kip") for load in (girder.DC, girder.DW)),
            "; ".join(text(loads[index], "kip") for loads in cases) or "by lanes",
            text(loaded.girder_loads.most.values[index], "kip"),
        ]
        for index, girder in enumerate(bent.girders)
    ]
    rows += [
        [f"column {n}", text(x, "in"), "", "", "", text(force, "kip")]
        for n, (x, force) in enumerate(zip(bent.columns, loaded.reactions.most.values, strict=True), 1)
    ]
    lanes = (
        f"<p>The roadway has {bent.live.count} design lane(s).</p>" if isinstance(bent.live, Lanes) else ""
    )
    return table(["", "x", "DC", "DW", "LL", "greatest, factored"], rows, {0, 4}) + lanes


def _steps(checked: whole.CheckedBent, system: Mapping[str, str]) -> str:
    """The working at each place that governs some check. A step that an earlier place shows is not repeated."""
    governing, html, shown = {check.place for check in checked.calculation.checks}, "", set[str]()
    for place in (each for each in checked.places if each.name in governing):
        origins = "; ".join(
            f"for {force}, {_placement(each, system)}"
            for force, each in {each.effect: each.placement for each in place.origins.values()}.items()
        )
        worked = dict.fromkeys(steps([step for each in place.workings.values() for step in each], system))
        repeats = " Its other steps are the same as those above." if shown & worked.keys() else ""
        html += f"<h3>{place.name.capitalize()}</h3><p>The live load that governs is: {escape(origins)}.{repeats}</p>"
        html += "".join(step for step in worked if step not in shown)
        shown |= worked.keys()
    return html


def of_bent(case: Case, system: Mapping[str, str]) -> Working:
    checked = whole.work(case, system)
    return Working(
        checked.kind,
        checked.calculation,
        figure=lambda: draw.checked(checked),
        steps=lambda: _steps(checked, system),
        unfit=checked.unfit,
        by_place=_by_place(checked),
        lists=_loads(checked, system),
    )
