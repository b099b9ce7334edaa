"""The forces that run toward a column from one side, under each loading that could govern there.

They come from the analysis of the cap as a beam. A side's truss carries just the shear that the beam sends its way.
"""

from dataclasses import dataclass
from typing import Annotated, NamedTuple

import numpy as np

from bentlib import cap
from bentlib._quantities import Width
from bentlib.equation import Value, Var, equation
from bentlib.members import nodes
from bentlib.members.bent._sides import Distance, Side, Station
from bentlib.members.bent.places import EffectName, Origin
from bentlib.members.derivation import derive, subscripted
from bentlib.members.minor import minor_equation
from bentlib.members.nodes import OURS

#: A force, in kip, that is only the noise of arithmetic.
NOTHING = 1e-6
_ANALYSIS = "The beam's analysis: the factored effects of DC, DW and the live load"

_Force = Annotated[Value, Var("V", "kip", "force", "any")]
_Moment = Annotated[Value, Var("M", "kip-in", "moment", "any")]
_Inside = Annotated[Value, Var("V_{in}", "kip", "shear just inside a load", "any")]
_Beyond = Annotated[Value, Var("V_{out}", "kip", "shear just beyond a load", "any")]
_Pad = Annotated[Value, Var(r"\ell_{pad}", "in", "length of the pad")]
_Part = Annotated[Value, Var(r"\ell_b", "in", "length of pad whose load runs this way", "non-negative")]
_Column = Annotated[
    Value, Var(r"\ell_c", "in", "length of column that bears under this side", "non-negative")
]


@minor_equation(_ANALYSIS)
def _factored_force(DC: _Force, DW: _Force, LL: _Force) -> _Force:
    """A force, as the sum of its parts, which already include their load factors."""
    return DC + DW + LL


@minor_equation(_ANALYSIS)
def _factored_moment(DC: _Moment, DW: _Moment, LL: _Moment) -> _Moment:
    """A moment, as the sum of its parts, which already include their load factors."""
    return DC + DW + LL


@equation("Statics")
def _shear_added(inside: _Inside, beyond: _Beyond) -> _Force:
    """The step in the shear across a load."""
    return inside - beyond


@equation(f"{OURS}: a pad whose load runs both ways is divided as that load is")
def _part_of_pad(pad: _Pad, inside: _Inside, beyond: _Beyond) -> _Part:
    """The length of pad that sends its load toward this column, where the shear changes sign under the pad."""
    return pad * inside / (inside - beyond)


@minor_equation("Geometry")
def _middle_of_part(centre: Distance, pad: _Pad, part: _Part) -> Distance:
    """The distance from the column's face to the middle of the `part` of a pad that is nearest to the column."""
    return centre - (pad - part) / 2


@equation(f"{OURS}: beside the heavier pad, a second counts as its load does")
def _width_of_two_pads(
    width: Annotated[Value, Var("b_{one}", "in", "width of one pad")],
    both: Annotated[Value, Var("P", "kip", "load on both pads")],
    heavier: Annotated[Value, Var("P_{one}", "kip", "load on the heavier pad")],
    b: Width,
    m: Annotated[Value, Var("m", "", "confinement factor")],
) -> Annotated[Value, Var("b_{pad}", "in", "width of the node")]:
    """The width of one node under two pads that stand side by side. With its confinement, it stays within the cap."""
    return np.minimum(width * np.maximum(both / heavier, 1), b / m)


@equation(f"{OURS}: a column's length is divided as its load is, and a side uses at most h")
def _column_under_side(
    column: Annotated[Value, Var(r"\ell_{column}", "in", "size of the column along the cap")],
    V: _Force,
    R: Annotated[Value, Var("R", "kip", "load on the column")],
    h: nodes.Height,
) -> _Column:
    """The length of column that bears under one side: that side's share of the reaction `R`, up to the cap's depth."""
    return np.minimum(column * V / R, h)


@equation("Statics")
def _both_shears(
    V: _Force, far: Annotated[Value, Var("V_{far}", "kip", "shear at the other face")]
) -> _Force:
    """The force with which the shears at a column's two faces press on it."""
    return V + far


@equation("Statics")
def _hogging_at_node(
    V: _Force,
    column: _Column,
    at_face: Annotated[Value, Var("M_{face}", "kip-in", "sagging at the face", "any")],
) -> _Moment:
    """The hogging moment at the column's node, which is half of the bearing length `column` inside the face."""
    return V * column / 2 - at_face


def _with_parts(symbol: str) -> dict[str, str]:
    """The symbols that a sheet shows for a factored force or moment, and for its DC, DW and LL."""
    return {"result": symbol} | {part: subscripted(symbol, part) for part in ("DC", "DW", "LL")}


class Loading(NamedTuple):
    """One combination of factored loads, and the `placement` of its live load.

    `parts` has a row each for DC, DW and LL. A row holds the factored load on each bearing, in kip, and last the load
    factor on the cap's weight. So a row times an effect is that part of the effect's value.
    """

    parts: np.ndarray
    placement: cap.Placement

    def _parts_of(self, effect: np.ndarray) -> dict[str, float]:
        """The factored DC, DW and LL of an effect under this loading, by name."""
        return dict(zip(("DC", "DW", "LL"), (self.parts @ effect).tolist(), strict=True))

    def force(self, title: str, symbol: str, effect: np.ndarray) -> float:
        """The value of a shear, load or reaction under this loading. A sheet shows it under `title`, as `symbol`."""
        return derive(title, _factored_force, _with_parts(symbol), **self._parts_of(effect))

    def moment(self, title: str, symbol: str, effect: np.ndarray) -> float:
        """The value of a moment or torque under this loading. A sheet shows it under `title`, as `symbol`."""
        return derive(title, _factored_moment, _with_parts(symbol), **self._parts_of(effect))

    def origin(self, name: EffectName, x: float, effect: np.ndarray) -> Origin:
        """The record of an effect's DC, DW and LL under this loading, labelled with its `name` and its x."""
        DC, DW, LL = self._parts_of(effect).values()
        return Origin(name, float(x), (DC, DW, LL), self.placement)


class StationLoad(NamedTuple):
    """The forces at one station under one loading. Shear is that toward the column, and is zero if it runs away."""

    station: Station
    #: The shear just inside the station and just beyond it, and what the station itself adds.
    inside: float
    beyond: float
    added: float
    #: The whole load on its pads, and the sagging moment there.
    on_pads: float
    moment: float
    #: The part of its pad whose load runs this way: the distance from the face to its middle, and its size.
    distance: float
    length: float
    width: float


@dataclass(frozen=True)
class Forces:
    """The loads, shears and moments on one side of a column, under one loading."""

    side: Side
    loading: Loading
    #: One for each station, nearest first.
    loads: list[StationLoad]
    #: The length of column that bears under this side. The column's node is at the middle of it.
    column_length: float
    #: The hogging moment at that node. It is negative if the cap sags there.
    hogging: float

    @property
    def shear(self) -> float:
        """The shear at the column's face."""
        return self.loads[0].inside

    def shear_beyond(self, distance: float) -> float:
        """The shear just beyond some distance from the face."""
        farther = [load for load in self.loads if load.station.distance > distance]
        return farther[0].inside if farther else self.loads[-1].beyond

    def hogging_origin(self) -> Origin:
        """The origin of the moment at the column's node, with sagging positive."""
        inside = self.column_length / 2
        effect = self.side.at_face - inside * self.side.shears[0]
        return self.loading.origin("moment", self.side.x(-inside), effect)

    def shear_origin(self, distance: float) -> Origin:
        """Where the shear just beyond some distance from the face comes from."""
        passed = sum(station.distance <= distance for station in self.side.stations[:-1])
        return self.loading.origin("shear", self.side.x(distance), self.side.shears[passed])


def _effects_that_may_govern(side: Side) -> np.ndarray:
    """The effects whose worst loadings are worth a trial on a side, with a row for each.

    They are its shears, moments and loads, and the combinations of them that a node feels. The shares and arms in
    those combinations are our own: they only choose which loadings are tried.
    """
    loaded = side.loaded
    shear = side.shears[0]
    reaction = loaded.on_columns[side.column]
    on_stations = np.array([station.load for station in side.stations])
    on_each_pad = loaded.on_bearings[on_stations[:, :-1].any(axis=0)]
    effects = [side.shears, side.moments, -side.at_face, on_stations, on_each_pad]

    # The more of the column that this side bears on, the farther in its node lies. These are the rates at which
    # the hogging at that node grows, when the side has about a third, a half or two thirds of the reaction.
    effects.append(shear - reaction / 2)
    for share in (1 / 3, 1 / 2, 2 / 3):
        effects.append(side.bent.column.along * share * (shear - share * reaction / 2) - side.at_face)

    # A node feels a shear and a moment at once. These two arms span the ways in which it may weigh them.
    for arm in (side.bent.h / 4, side.bent.h):
        effects.append(arm * side.shears - side.at_face)
        effects.append(arm * side.shears + side.moments)
        effects.append(arm * shear + side.moments)
    return np.vstack(effects)


def loadings(side: Side) -> list[Loading]:
    """The loadings to try on a side: the worst for each effect that may govern, and all of the user's own cases."""
    loads = side.loaded.loads
    worst = loads.worst(_effects_that_may_govern(side))
    chosen = worst.together_with(loads.every_own_case()).distinct()
    return [Loading(parts, placement) for parts, placement in zip(*chosen, strict=True)]


def _node_width(side: Side, loading: Loading, station: Station, on_pads: float) -> float:
    """The width across the cap of the node under a station's one or two pads, whose whole load is `on_pads`."""
    bent = side.bent
    pads = [station.load * side.loaded.on_bearings[index] for index in np.flatnonzero(station.load)]
    if len(pads) < 2:
        return bent.bearing_width
    heavier = max(loading.force("Load on the heavier pad", "P_{one}", pad) for pad in pads)
    return derive(
        "Width of the node under two pads",
        _width_of_two_pads,
        width=bent.bearing_width,
        both=on_pads,
        heavier=max(heavier, NOTHING),
        b=bent.b,
        m=station.m,
    )


def _station_load(side: Side, loading: Loading, index: int, inside: float, beyond: float) -> StationLoad:
    """The forces at the station with some index, under one loading.

    `inside` and `beyond` are the shears toward the column, just inside the station and just beyond it. Either may be
    negative. Where the shear changes sign, only a part of the pad sends its load toward this column.
    """
    station = side.stations[index]
    number = index + 1  # a sheet counts the loads outward from the column
    on_pads = loading.force(f"Load {number} from the column, on its pad", f"P_{{{number}}}", station.load)
    distance = station.distance
    length = station.pad
    if inside <= max(beyond, 0):
        added = 0.0
    elif beyond > 0:
        added = derive(
            f"Shear that load {number} adds",
            _shear_added,
            {"result": rf"\Delta V_{{{number}}}"},
            inside=inside,
            beyond=beyond,
        )
    else:
        added = inside
    if station.pad and beyond < 0 < inside:
        title = "Length of pad whose load runs this way"
        length = derive(title, _part_of_pad, pad=station.pad, inside=inside, beyond=beyond)
        title = "Distance from the face to the middle of that length"
        distance = derive(
            title, _middle_of_part, {"result": "a_b"}, centre=station.distance, pad=station.pad, part=length
        )
    return StationLoad(
        station=station,
        inside=max(inside, 0.0),
        beyond=max(beyond, 0.0),
        added=added,
        on_pads=on_pads,
        moment=loading.moment(f"Sagging moment under load {number}", f"M_{{{number}}}", side.moments[index]),
        distance=distance,
        length=length,
        width=_node_width(side, loading, station, on_pads),
    )


def _column_length(side: Side, loading: Loading, shear: float) -> float:
    """The length of column that bears under a side whose `shear` at the face is given. It is zero with no shear."""
    if shear <= 0:
        return 0.0
    reaction = loading.force("Reaction of the column", "R_c", side.loaded.on_columns[side.column])
    far = loading.force("Shear at the column's other face", "V_{far}", side.far_shear)
    # A reaction is less than the shears that press on the column if something else lifts it.
    pressing = shear
    if far > 0:
        pressing = derive("Shears at both faces", _both_shears, {"result": "R_{faces}"}, V=shear, far=far)
    return derive(
        "Length of column that bears under this side",
        _column_under_side,
        column=side.bent.column.along,
        V=shear,
        R=max(reaction, pressing),
        h=side.bent.h,
    )


def _under_loading(side: Side, loading: Loading) -> Forces:
    """The loads and shears on one side of a column, and the hogging at its node, under one loading."""
    shears = [loading.force("Shear at the column's face", "V", side.shears[0])]
    for number, effect in enumerate(side.shears[1:], 1):
        shears.append(loading.force(f"Shear beyond load {number}", f"V_{{{number}}}", effect))
    # An overhang carries nothing past its last load. In a span, the last station is the next column's face.
    shears.append(0.0 if side.is_overhang else shears[-1])
    loads = [
        _station_load(side, loading, index, inside=shears[index], beyond=shears[index + 1])
        for index in range(len(side.stations))
    ]
    shear = loads[0].inside
    column_length = _column_length(side, loading, shear)
    at_face = loading.moment("Sagging moment at the column's face", "M_{face}", side.at_face)
    hogging = derive(
        "Hogging at the column's node",
        _hogging_at_node,
        {"result": "M_c"},
        V=shear,
        column=column_length,
        at_face=at_face,
    )
    return Forces(side, loading, loads, column_length, hogging)


def under_each_loading(side: Side) -> list[Forces]:
    """The forces on a side under each loading that could govern there."""
    return [_under_loading(side, loading) for loading in loadings(side)]
