"""The cap's overhangs, by a strut from each girder where the girders are close enough, and otherwise as beams."""

from dataclasses import replace
from types import SimpleNamespace
from typing import Annotated, Any

import numpy as np

from bentlib import aashto
from bentlib._quantities import ShearSpan, load
from bentlib.equation import Value, Var, equation
from bentlib.members import _strut_and_tie, _tie
from bentlib.members._overhang import OVERHANG
from bentlib.members.bent import _beam
from bentlib.members.bent.places import Loaded, Place, usable
from bentlib.members.calculation import Calculation, Check, Step

# The checks whose shares add up, and the symbols of each.
_ADDED = {
    "strut_and_tie": {"demand": "V_u", "capacity": "V_r"},
    "cracking": {
        "demand": "V_s",
        "capacity": "V_{cr}",
        "before": "u_{0,cr}",
        "result": "u_{cr}",
    },
}
_SHARE_OF = {"strut_and_tie": "the strut and tie", "cracking": "the diagonal cracking in service"}
# The steps that hold only for an overhang with one girder.
_FOR_ONE_GIRDER = {"shear_strength", "flexural_capacity", "failure_stress", "required_steel", "least_moment"}
_ON_WEIGHT = max(aashto.LOAD_FACTORS["Strength I"]["DC"])
_Share = Annotated[Value, Var("u", "", "share of the capacity that is used", "non-negative")]


@equation("Our rule: each load has its own strut, and their shares of the tie and the nodes add up")
def _shares(
    before: Annotated[Value, Var("u_0", "", "share that the loads further out use", "non-negative")],
    demand: Annotated[Value, load("P", "one girder's load")],
    capacity: Annotated[Value, load("P_r", "what the overhang could carry of that load alone")],
) -> _Share:
    return before + demand / capacity


@equation(
    "Our rule: all of the overhang's weight is put at the girder, or more if that is needed to give its moment"
)
def _with_weight(
    girder: Annotated[Value, load("P_u", "factored load of a girder line")],
    weight: Annotated[Value, load("W", "weight of the overhang")],
    reach: Annotated[Value, Var("L_o", "in", "length of the overhang")],
    a: ShearSpan,
) -> Annotated[Value, load("V_u", "factored load")]:
    return girder + _ON_WEIGHT * weight * np.maximum(1, reach / (2 * a))


def _section(loaded: Loaded, face: str) -> dict[str, Any]:
    """What an overhang's inputs are, for the "top" or "bottom" bars of a bent."""
    bent = loaded.bent
    return {
        "fc": bent.it.fc,
        "fy": bent.it.fy,
        "cover": bent.it.cover,
        "bar_end": bent.text.get("bar_end"),
        "coating": bent.text.get("coating"),
        "b": bent.it.b,
        "h": bent.it.h,
        "d": getattr(bent.it, f"d_{face}"),
        "As": bent.text[f"{face}_bars"],
    }


def anchor(place: Place, loaded: Loaded, face: str, *, force: float, beyond: float, bearing: float) -> None:
    """Check that the "top" or "bottom" bars develop a `force`, where a strut meets them at 45° over a `bearing`
    whose centre is `beyond` from the cap's end."""
    section, anchorage = _section(loaded, face), beyond - loaded.bent.it.cover
    given = loaded.inputs(OVERHANG, a=section["d"], Vu=force, anchorage=anchorage, bearing=bearing, **section)
    calculation, it = Calculation(given, loaded.system), SimpleNamespace(**given.values)
    it.bar, grid = given.cells["As"].bar, np.array([loaded.bent.has_grid])
    nu = np.where(grid, aashto.strut_efficiency(loaded.bent.it.fc), aashto.NU_NO_GRID)
    unused = np.array([np.nan])
    checks = _tie.checks(calculation, it, _strut_and_tie.Model(unused, unused, np.radians([45]), grid, nu))
    development, heads = checks
    name = f"development of the {face} bars (AASHTO)"
    calculation.today = [replace(development, key=f"{face}_development", name=name), heads]
    symbols = {"Vu": "F", "As": f"A_{{s,{face}}}", "bearing": r"\ell_n", "gaps": "n_{gaps}"}
    calculation.steps = [
        step._replace(title=f"{step.title}: {face} bars", symbols={**step.symbols, **symbols})
        for step in calculation.steps
    ]
    place.calculation.absorb(usable(place.name, calculation))


def _by_struts(loaded: Loaded, name: str, arms: dict[int, float], reach: float) -> list[Calculation]:
    """An overhang that is `reach` long, under each of its girders alone. The outermost comes first."""
    bent = loaded.bent
    found: list[Calculation] = []
    (vertical, s_v), (horizontal, s_h) = bent.web_steel("stirrups"), bent.web_steel("side_bars")
    web = {
        "rho_v": vertical / (bent.it.b * s_v),
        "rho_h": horizontal / (bent.it.b * s_h),
        "s_v": s_v,
        "s_h": s_h,
    }
    for index, arm in arms.items():
        # A bearing that overlaps the column's face is moved just clear of it.
        a = max(arm, bent.it.bearing / 2)
        working, Pu = Calculation(bent.given, loaded.system), loaded.girder_loads.most.values[index]
        own = {"girder": Pu, "weight": bent.weight * reach, "reach": reach, "a": a}
        Vu = Pu if found else working.step("Load, with the overhang's weight", _with_weight, **own).item()
        given = loaded.inputs(
            OVERHANG,
            a=a,
            Vu=Vu,
            V_service=loaded.service_loads[index] + (Vu - Pu) / _ON_WEIGHT,
            anchorage=reach - arm - bent.it.cover,
            bearing=bent.it.bearing,
            bearing_width=bent.it.bearing_width,
            **_section(loaded, "top"),
            **web,
        )
        found.append(usable(name, OVERHANG.calculate(given, loaded.system)))
        found[-1].absorb(working, first=True)
    return found


def _is_used(step: Step, *, outermost: bool) -> bool:
    """Whether a step for one girder alone still counts when the overhang has several."""
    return outermost if step.key in _tie.STEPS else step.key not in _FOR_ONE_GIRDER


def _together(loaded: Loaded, alone: dict[int, Calculation]) -> Calculation:
    """Several girders' struts in one overhang. Ferguson tested one load, so his checks are left out."""
    calculation, outermost = (
        Calculation(loaded.bent.given, loaded.system, _beam.SYMBOLS),
        next(iter(alone.values())),
    )
    for index, each in alone.items():
        each.steps = [
            step._replace(title=f"Girder {index + 1}. {step.title}")
            for step in each.steps
            if _is_used(step, outermost=each is outermost)
        ]
        for key in ("ferguson_large", "ferguson_weak", "ferguson_long"):
            del each.notes[key]
    for key, symbols in _ADDED.items():
        used = np.zeros(1)
        for index, each in alone.items():
            (check,) = [check for check in each.today if check.key == key]
            title = f"Girder {index + 1}. Share of {_SHARE_OF[key]}"
            used = calculation.step(
                title, _shares, symbols=symbols, before=used, demand=check.demand, capacity=check.capacity
            )
        calculation.today.append(
            Check(key, check.name, "the loads' shares add to 1 or less", demand=used, capacity=1, unit="")
        )
    calculation.today += [check for check in outermost.today if check.key in ("development", "heads")]
    for each in reversed(alone.values()):
        each.study, each.today, each.untested = [], [], {}
        calculation.absorb(each, first=True)
    return calculation


def overhang(loaded: Loaded, side: str) -> Place | None:
    """The overhang on the "left" or "right", if it has a girder or is longer than it is deep."""
    bent, it, outward = loaded.bent, loaded.bent.it, -1 if side == "left" else 1
    column, tip = (bent.columns[0], 0) if side == "left" else (bent.columns[-1], it.length)
    name, (start, end) = f"{side} overhang", sorted((column, tip))
    reach = abs(tip - column) - bent.column[0] / 2
    arms = {index: reach - abs(tip - girder.x) for index, girder in enumerate(bent.girders)}
    arms = {index: arm for index, arm in list(arms.items())[::-outward] if arm > -it.bearing / 2}
    if reach <= 0 or (not arms and reach <= it.h):
        return None

    alone = [] if bent.inverted else _by_struts(loaded, name, arms, reach)
    by_struts = alone and all(np.isfinite(each.results["stm_Vn"][0]) for each in alone)
    origins = tuple((f"girder {index + 1}", loaded.girder_loads.most.placements[index]) for index in arms)
    if by_struts and len(alone) == 1:
        return Place("overhang", name, start, end, alone[0], origins)
    if by_struts:
        place = Place(
            "overhang", name, start, end, _together(loaded, dict(zip(arms, alone, strict=True))), origins
        )
        hogging = -loaded.between(loaded.moment, start, end).least.values.min()
        place.calculation.today.append(_beam.flexure(place.calculation, bent, "top", hogging)[1])
    else:
        place = _beam.as_beam(loaded, "overhang", name, start, end)
    for order, (index, arm) in enumerate(arms.items()):
        # Beyond the outermost girder the bars hold one strut. Beyond any other, we ask for their whole strength.
        force = it.top_bars * it.fy if order else loaded.girder_loads.most.values[index]
        if order or not by_struts:
            anchor(place, loaded, "top", force=force, beyond=reach - arm, bearing=it.bearing)
    return place
