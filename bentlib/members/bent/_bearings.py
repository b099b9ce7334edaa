"""The concrete under each girder and over each column."""

from typing import Annotated

import numpy as np

from bentlib import aashto, bars, furlong
from bentlib._quantities import Width, load
from bentlib.equation import Value, Var, equation, extrapolating
from bentlib.members._ledge import LEDGE
from bentlib.members.bent.places import Loaded, Place, usable
from bentlib.members.calculation import Calculation, Check

_FACTORS = {name: max(factors) for name, factors in aashto.LOAD_FACTORS["Strength I"].items()}
_OF_THE_LEDGE = {"d": "d_{ledge}", "h": "h_{ledge}"}  # since h is the cap's


@equation("AASHTO LRFD 3.4.1, Strength I, second-hand")
def _factored(
    DC: Annotated[Value, load("DC", "load from the structure")],
    DW: Annotated[Value, load("DW", "load from the wearing surface")],
    LL: Annotated[Value, load("LL", "live load, with impact")],
) -> Annotated[Value, load("V_u", "factored load on one bearing")]:
    return _FACTORS["DC"] * DC + _FACTORS["DW"] * DW + _FACTORS["LL"] * LL


@equation("Our assumption: the bars are evenly spread")
def _within(
    each: Annotated[Value, Var("A_b", "in^2", "area of one bar")],
    width: Annotated[Value, Var("b", "in", "width of ledge")],
    pitch: Annotated[Value, Var("s", "in", "spacing of the bars")],
) -> Annotated[Value, Var("A", "in^2", "steel within the width")]:
    return each * width / pitch


@equation(
    "Our rule: the concrete that confines a pad has its shape, and stops at an edge or the next bearing"
)
def _confinement(
    b: Width,
    width: Annotated[Value, Var("b_n", "in", "size of the bearing across the cap")],
    room: Annotated[Value, Var(r"\min(2e, S)", "in", "twice the distance to the end, or the spacing")],
    length: Annotated[Value, Var(r"\ell_n", "in", "length of the bearing")],
) -> Annotated[Value, Var("m", "", "confinement factor")]:
    return np.maximum(1, np.minimum(2, np.minimum(b / width, room / length)))


def _node(
    loaded: Loaded, key: str, name: str, force: float, *, length: float, width: float, m: Value
) -> Calculation:
    """A force that bears on the cap, at a node that a tie passes through."""
    bent, calculation = loaded.bent, Calculation(loaded.bent.given, loaded.system)
    strength = calculation.step(
        f"AASHTO: {name}",
        aashto.face_strength,
        symbols={"nu": r"\nu_b", "length": r"\ell_n", "b": "b_n"},
        nu=aashto.NU_CCT if bent.has_grid else aashto.NU_NO_GRID,
        fc=bent.it.fc,
        length=length,
        b=width,
        m=m,
    )
    rule, capacity = f"force ≤ {aashto.PHI_NODE} Pn", aashto.PHI_NODE * strength
    calculation.today = [Check(key, f"{name} (AASHTO)", rule, demand=force, capacity=capacity, unit="kip")]
    return calculation


def columns(loaded: Loaded) -> list[Place]:
    """Each column's push on the cap, with no gain from the concrete round it."""
    bent, most, places = loaded.bent, loaded.reactions.most, []
    length, width = bent.column[0], min(bent.column[1], sum(width for width, _ in bent.rectangles))
    for index, x in enumerate(bent.columns):
        calculation = _node(
            loaded,
            "column_bearing",
            "bearing of a column",
            most.values[index],
            length=length,
            width=width,
            m=1,
        )
        origins = (("its force", most.placements[index]),)
        places.append(
            Place("column", f"column {index + 1}", x - length / 2, x + length / 2, calculation, origins)
        )
    return places


def _on_top(loaded: Loaded, index: int) -> Calculation:
    it, (c, spacing) = loaded.bent.it, loaded.bent.room(index)
    working, pad = (
        Calculation(loaded.bent.given, loaded.system),
        {"length": it.bearing, "width": it.bearing_width},
    )
    m = working.step("Confinement of the pad", _confinement, b=it.b, room=np.fmin(2 * c, spacing), **pad)
    calculation = _node(
        loaded, "girder_bearing", "bearing of a girder", loaded.girder_loads.most.values[index], m=m, **pad
    )
    calculation.absorb(working, first=True)
    return calculation


def _ledge_loads(working: Calculation, loaded: Loaded, index: int) -> dict[str, float]:
    """The loads on the heavier of a girder line's two bearings."""
    it, girder = loaded.bent.it, loaded.bent.girders[index]
    live = max(loaded.service_loads[index] - girder.DC - girder.DW, 0)
    dead_share, live_share = np.nan_to_num(it.dead_share, nan=0.5), np.nan_to_num(it.live_share, nan=1)
    loads = {"DC": dead_share * girder.DC, "DW": dead_share * girder.DW, "LL": live_share * live}
    working.assume_in_favour(
        "equal_dead", "both ledges carry the same dead load (no dead_share)", np.isnan(it.dead_share)
    )
    working.assume_against(
        "live_on_one", "one ledge carries all the live load (no live_share)", np.isnan(it.live_share)
    )
    return {
        "Vu": working.step("Load on the heavier ledge", _factored, **loads).item(),
        "V_live": _FACTORS["LL"] * loads["LL"],
        "V_service": sum(loads.values()),
    }


def _ledge_steel(working: Calculation, loaded: Loaded, c: float, spacing: float) -> dict[str, float]:
    """The top bars within the width for flexure, and the lower ties within that for shear friction."""
    it = loaded.bent.it
    with extrapolating():
        widths = furlong.widths(it.ledge_a, it.bearing, c, spacing)
    layers = {
        "top": (it.ledge_bar, it.ledge_bar_spacing, widths.flexure, "b_m"),
        "lower": (it.ledge_tie, it.ledge_tie_spacing, widths.shear, "b_v"),
    }
    return {
        f"As_{layer}": working.step(
            f"The ledge's {layer} steel, within its width as found below",
            _within,
            symbols={"result": f"A_{{{layer}}}", "width": symbol, "pitch": f"s_{{{layer}}}"},
            each=bars.bar(size).area,
            width=width,
            pitch=pitch,
        ).item()
        for layer, (size, pitch, width, symbol) in layers.items()
    }


def _on_ledge(loaded: Loaded, index: int) -> Calculation:
    """A bearing of an inverted T, as a ledge. Only the stirrups' two outer legs are hangers."""
    bent, it, (c, spacing) = loaded.bent, loaded.bent.it, loaded.bent.room(index)
    girder, spacing = bent.girders[index], np.nan_to_num(spacing, nan=it.length)
    working = Calculation(bent.given, loaded.system)
    legs, s = bent.web_steel("stirrups")
    _, V_web, _ = loaded.between(loaded.shear, girder.x - spacing / 2, girder.x + spacing / 2).governing()
    given = loaded.inputs(
        LEDGE,
        fc=it.fc,
        fy=it.fy,
        a=it.ledge_a,
        w=it.bearing,
        L=it.bearing_width,
        d=it.ledge_d,
        df=it.ledge_df,
        h=it.ledge_h,
        c=c,
        spacing=spacing,
        V_web=abs(V_web),
        Nuc=it.Nuc,
        Av=2 * legs / bent.given.cells["stirrups"].number.item(),
        s=s,
        b_web=it.b,
        d_web=min(it.d_top, it.d_bottom),
        bf=it.b + 2 * it.ledge_width,
        **_ledge_loads(working, loaded, index),
        **_ledge_steel(working, loaded, c, spacing),
    )
    calculation = usable("ledge", LEDGE.calculate(given, loaded.system))
    del calculation.notes["half_at_each_face"]
    calculation.steps = [
        step._replace(symbols={**step.symbols, **_OF_THE_LEDGE}) for step in calculation.steps
    ]
    calculation.absorb(working, first=True)
    return calculation


def girders(loaded: Loaded) -> list[Place]:
    """Each girder's bearing: on top of a rectangular cap, or on the ledge of an inverted T."""
    check, half, places = _on_ledge if loaded.bent.inverted else _on_top, loaded.bent.it.bearing / 2, []
    for index, girder in enumerate(loaded.bent.girders):
        origins = (("its load", loaded.girder_loads.most.placements[index]),)
        places.append(
            Place(
                "girder",
                f"girder {index + 1}",
                girder.x - half,
                girder.x + half,
                check(loaded, index),
                origins,
            )
        )
    return places
