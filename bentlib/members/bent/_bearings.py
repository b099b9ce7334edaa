"""The concrete under each girder and over each column."""

from dataclasses import replace
from typing import Annotated

import numpy as np

from bentlib import aashto, bars, furlong
from bentlib.equation import Value, Var, equation, extrapolating
from bentlib.members import _ledge, _web
from bentlib.members.bent import _confinement, _stirrups
from bentlib.members.bent.case import BentCase
from bentlib.members.bent.loaded import Loaded, usable
from bentlib.members.bent.places import Origin, Place
from bentlib.members.calculation import Calculation, Check
from bentlib.members.derivation import derive, record, symbols_of
from bentlib.members.minor import minor_equation

#: The greatest factors on DC, DW and LL, by which a bearing's factored load is turned back into its service load.
_FACTORS = {name: max(factors) for name, factors in aashto.LOAD_FACTORS["Strength I"].items()}
_OF_THE_LEDGE = {"d": "d_{ledge}", "h": "h_{ledge}"}  # since h is the cap's
_LEDGE = replace(_ledge.LEDGE, work=_ledge.at_a_bearing)

_X = Annotated[Value, Var("x", "in", "distance from the cap's left end", "any")]
_ToEnd = Annotated[Value, Var("c", "in", "distance from the bearing's centre to the ledge's end")]
_Spacing = Annotated[Value, Var("S", "in", "spacing of the bearings")]
_Spread = Annotated[Value, Var(r"\ell_h", "in", "length of hangers")]


@equation("Our assumption: the bars are evenly spread")
def _bars_in_width(
    each: Annotated[Value, Var("A_b", "in^2", "area of one bar")],
    width: Annotated[Value, Var("b", "in", "width of ledge")],
    pitch: Annotated[Value, Var("s", "in", "spacing of the bars")],
) -> Annotated[Value, Var("A", "in^2", "steel within the width")]:
    """The area of bars at a spacing `pitch` that lies within a width of ledge."""
    return each * width / pitch


@minor_equation("Geometry")
def _to_nearer_end(x: _X, length: Annotated[Value, Var("L_{cap}", "in", "length of the cap")]) -> _ToEnd:
    """The distance from x to the nearer end of the cap."""
    return np.minimum(x, length - x)


@minor_equation("Geometry")
def _between(left: _X, right: _X) -> _Spacing:
    """The distance between two bearings."""
    return right - left


@minor_equation("Geometry: a width that a rule for hangers uses")
def _spread_from_pad(
    w: Annotated[Value, Var("w", "in", "length of the bearing along the cap")],
    times: Annotated[Value, Var("k_{spread}", "", "multiple that the rule adds")],
    size: Annotated[Value, Var("a", "in", "dimension of the ledge")],
) -> _Spread:
    """The length of hangers that a pad loads: its own, and some multiple of a dimension of the ledge."""
    return w + times * size


@minor_equation("Geometry: hangers reach no farther than halfway to the next bearing, or than the end")
def _within_its_room(width: _Spread, spacing: _Spacing, c: _ToEnd) -> _Spread:
    """A length of hangers, cut to the bearings' spacing and to twice the distance `c` to the ledge's end."""
    return np.minimum(width, np.minimum(spacing, 2 * c))


def _add_bearing(
    place: Place, loaded: Loaded, origin: Origin, *, length: float, width: float, m: float
) -> None:
    """Add to a girder or a column the check of the concrete that it bears on.

    The force is the sum of the `origin`'s parts. The loaded area is `length` by `width`, and its confinement factor
    is `m`.
    """
    name = f"bearing of a {place.kind}"
    symbols = {"w": r"\ell_{pad}", "L": "b_{pad}"}
    if place.kind == "column":
        symbols = {"w": r"\ell_{column}", "L": "b_c"}
    strength = derive(
        f"AASHTO: {name}", aashto.bearing_strength, symbols, fc=loaded.bent.fc, w=length, L=width, m=m
    )
    working = loaded.new_working()
    record(working, strength)
    check = Check(
        f"{place.kind}_bearing",
        f"{name} (AASHTO)",
        f"force ≤ {aashto.PHI_NODE} Pn",
        demand=sum(origin.parts),
        capacity=aashto.PHI_NODE * strength,
        unit="kip",
    )
    place.add(working, check, origin=origin)


def columns(loaded: Loaded) -> list[Place]:
    """A place for each column, with the check of the cap's concrete under that column's greatest reaction."""
    bent = loaded.bent
    length = bent.column.along
    width = _confinement.column_width(bent)
    places = []
    for index, x in enumerate(bent.columns):
        place = Place("column", f"column {index + 1}", x - length / 2, x + length / 2, loaded.new_working())
        _, origin = loaded.greatest("reaction", x, loaded.on_columns[index])
        _add_bearing(place, loaded, origin, length=length, width=width, m=_confinement.of_column(bent, index))
        places.append(place)
    return places


def _layer_area(
    working: Calculation, layer: str, *, size: float, pitch: float, width: float, width_symbol: str
) -> float:
    """The area of a ledge's "top" or "lower" layer of bars within a width. The step is added to `working`."""
    symbols = {
        "result": f"A_{{{layer}}}",
        "each": f"A_{{b,{layer}}}",
        "width": width_symbol,
        "pitch": f"s_{{{layer}}}",
    }
    title = f"The ledge's {layer} steel, within its width"
    each = bars.of_size(size).area
    return working.step(title, _bars_in_width, symbols=symbols, each=each, width=width, pitch=pitch).item()


def _ledge_steel(working: Calculation, bent: BentCase, c: float, spacing: float) -> dict[str, float]:
    """A ledge's inputs `As_top` and `As_lower`: its bars within the widths for flexure and for shear friction.

    `c` is the distance from the bearing to the ledge's end, and `spacing` that to the next bearing.
    """
    ledge = bent.ledge
    with extrapolating():
        widths = furlong.widths(ledge.a, bent.bearing, c, spacing)
    top = _layer_area(
        working, "top", size=ledge.bar, pitch=ledge.bar_spacing, width=widths.flexure, width_symbol="b_m"
    )
    lower = _layer_area(
        working, "lower", size=ledge.tie, pitch=ledge.tie_spacing, width=widths.shear, width_symbol="b_v"
    )
    return {"As_top": top, "As_lower": lower}


def _end_distance_and_spacing(bent: BentCase, index: int) -> tuple[float, float]:
    """The distances from the girder with some index to the cap's nearer end, and to the nearest girder in its row.

    They limit the length of ledge, and of hangers, that shares its load. For a girder that is alone in its row, the
    second is the cap's length.
    """
    x = bent.girders[index].x
    c = derive("Distance to the nearer end", _to_nearer_end, x=x, length=bent.length)
    nearest = min(bent.others_in_row(index), key=lambda other: abs(other - x), default=None)
    if nearest is None:
        return c, bent.length
    left, right = sorted((x, nearest))
    symbols = {"left": "x_{left}", "right": "x_{right}"}
    return c, derive("Distance to the nearest bearing", _between, symbols, left=left, right=right)


def _hangers(loaded: Loaded, x: float, *, s: float, c: float, spacing: float) -> float:
    """The area of hangers in one stirrup spacing `s`, at the bearing at x. Only the two outer legs count.

    The rules for hangers spread the load over different lengths, so we take the least mean over any of them. `c` is
    the distance to the ledge's end, and `spacing` that to the next bearing.
    """
    bent = loaded.bent
    title = "Length over which the load spreads"
    # AASHTO's rules use the spacing, w + 3a in service, and w + 2df at failure. Furlong's uses the cap's d.
    widths = [
        spacing,
        derive(title, _spread_from_pad, w=bent.bearing, times=3, size=bent.ledge.a),
        derive(title, _spread_from_pad, {"size": "d_f"}, w=bent.bearing, times=2, size=bent.ledge.df),
        bent.d_top,
    ]
    title = "Length over which the hangers are weakest"
    lengths = [derive(title, _within_its_room, width=width, spacing=spacing, c=c) for width in widths]
    areas = [_stirrups.hangers(loaded, x, length, s) for length in lengths]
    return min(areas, key=lambda area: round(area, 12))  # of equal ones, the first


def _on_ledge(place: Place, loaded: Loaded, index: int, origin: Origin) -> None:
    """Add to a girder of an inverted T the checks of the ledge under its heavier bearing, whose load `origin` gives.

    They are the checks of a ledge as a member, with its inputs taken from the bent, and the fit of the ledge's bars.
    """
    bent = loaded.bent
    c, spacing = _end_distance_and_spacing(bent, index)
    x = origin.x
    s = float(bent.stirrup_spacing(np.array(x)))
    Av = _hangers(loaded, x, s=s, c=c, spacing=spacing)
    dimensions = loaded.new_working()
    record(dimensions, c, spacing, bent.soffit, Av)
    working = loaded.new_working()
    nearby = np.abs(loaded.x - x) < spacing / 2
    given = loaded.inputs(
        _LEDGE,
        "ledge",
        fc=bent.fc,
        fy=bent.fy,
        a=bent.ledge.a,
        w=bent.bearing,
        L=bent.bearing_width,
        d=bent.ledge.d,
        df=bent.ledge.df,
        h=bent.ledge.h,
        c=c,
        spacing=spacing,
        Vu=sum(origin.parts),
        V_live=origin.parts[-1],
        V_service=sum(part / factor for part, factor in zip(origin.parts, _FACTORS.values(), strict=True)),
        V_web=np.abs([bound.values[nearby] for bound in loaded.shear]).max(),
        Nuc=bent.ledge.Nuc,
        Av=Av,
        s=s,
        b_web=bent.b,
        d_web=min(bent.d_top, bent.d_bottom),
        bf=bent.soffit,
        **_ledge_steel(working, bent, c, spacing),
    )
    ledge = _LEDGE.calculate(given, loaded.system)
    usable("ledge", given)
    del ledge.notes["half_at_each_face"]
    working.take_notes(ledge)
    steps = [step._replace(symbols={**step.symbols, **_OF_THE_LEDGE}) for step in ledge.steps]
    # The steel within each width is shown after the steps that find those widths.
    found = max(n for n, step in enumerate(steps, 1) if symbols_of(step)["result"] in ("b_m", "b_v"))
    working.steps = [*dimensions.steps, *steps[:found], *working.steps, *steps[found:]]
    place.add(working, *ledge.study, origin=origin, study=True)
    place.add(working, *ledge.today, origin=origin)
    for key in ("furlong_web", "web_crushing"):  # these are the cap's shear, and not the bearing's load
        del place.origins[key]
    for key, name, size, pitch in (
        ("ledge", "the ledge's bars", bent.ledge.bar, bent.ledge.bar_spacing),
        ("ledge_ties", "the ledge's ties", bent.ledge.tie, bent.ledge.tie_spacing),
    ):
        working = loaded.new_working()
        place.add(working, _web.fit(working, key, name, size=size, pitch=pitch))


def girders(loaded: Loaded) -> list[Place]:
    """A place for each girder, with the checks under its heavier bearing: on the cap's top, or on a ledge."""
    bent = loaded.bent
    places = []
    for index, girder in enumerate(bent.girders):
        name = f"girder {index + 1}"
        half = bent.bearing / 2
        place = Place("girder", name, girder.x - half, girder.x + half, loaded.new_working())
        own = loaded.on_bearings[[bearing.girder == index for bearing in bent.bearings]]
        _, origin = loaded.greatest("load", girder.x, own)
        if bent.inverted:
            _on_ledge(place, loaded, index, origin)
        else:
            m = _confinement.of_pad(bent, index)
            _add_bearing(place, loaded, origin, length=bent.bearing, width=bent.bearing_width, m=m)
        places.append(place)
    return places
