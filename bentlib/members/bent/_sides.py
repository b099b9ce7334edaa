"""The cap as it is seen from one face of a column, looking toward the next column or the cap's end."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Annotated, NamedTuple

import numpy as np

from bentlib._rounding import within
from bentlib.equation import Value, Var
from bentlib.members import nodes
from bentlib.members.bent import _confinement
from bentlib.members.bent.case import JUST_BESIDE, BentCase
from bentlib.members.bent.loaded import Loaded, Pad
from bentlib.members.derivation import derive
from bentlib.members.minor import minor_equation

#: Loads within 2d make no deep region if they are less than this share of the shear at the face. The share is ours.
NEGLIGIBLE = 0.1
#: A load between 2d and this many times d from the face is "nearly deep". The limit is ours.
NEARLY_DEEP = 2.5

Distance = Annotated[Value, Var("a", "in", "distance from the column's face", "any")]
_X = Annotated[Value, Var("x", "in", "distance from the cap's left end", "any")]
_ColumnSize = Annotated[Value, Var(r"\ell_{column}", "in", "size of a column along the cap")]
_Face = Annotated[Value, Var("x_{face}", "in", "x of the column's face", "any")]
_Outward = Annotated[Value, Var("k_x", "", "1 to the right of the column, or −1 to its left", "any")]
_Bearing = Annotated[Value, Var(r"\ell_{pad}", "in", "length of a pad")]
_Clear = Annotated[Value, Var(r"\ell_{clear}", "in", "clear length")]
_Centre = Annotated[Value, Var("a_{pad}", "in", "distance from the face to the pad's centre", "any")]


@minor_equation("Geometry")
def _face(centre: _X, outward: _Outward, size: _ColumnSize) -> _Face:
    """The x of a column's left or right face."""
    return centre + outward * size / 2


@minor_equation("Geometry")
def _distance(x: _X, face: _Face, outward: _Outward) -> Distance:
    """The distance of an x from a column's face, measured outward."""
    return outward * (x - face)


@minor_equation("Geometry")
def _x_at(face: _Face, outward: _Outward, distance: Distance) -> _X:
    """The x that is some distance outward from a column's face."""
    return face + outward * distance


@minor_equation("Geometry")
def _middle_of_part(centre: _Centre, bearing: _Bearing, clear: _Clear) -> Distance:
    """The distance from the face to the middle of the part of a pad that lies within the clear length."""
    return (np.minimum(centre + bearing / 2, clear) + np.maximum(centre - bearing / 2, 0)) / 2


@minor_equation("Geometry")
def _length_of_part(centre: _Centre, bearing: _Bearing, clear: _Clear) -> _Bearing:
    """The length of the part of a pad that lies within the clear length."""
    return np.minimum(centre + bearing / 2, clear) - np.maximum(centre - bearing / 2, 0)


@minor_equation("Geometry")
def _soffit_slope(
    h: nodes.Height, h_end: Annotated[Value, Var("h_{end}", "in", "depth at the cap's end")], clear: _Clear
) -> Annotated[Value, Var(r"\tan\alpha", "", "slope of the soffit", "non-negative")]:
    """The rise of a tapered overhang's soffit in each inch of its length."""
    return (h - h_end) / clear


class Station(NamedTuple):
    """A point at which a side is loaded: by one pad, by two that stand side by side, or by the cap's weight alone.

    It is the same under every loading. `_forces.StationLoad` is what it carries under one.
    """

    #: From the column's face.
    distance: float
    #: The length of pad that lies on this side, along the cap. It is zero if there is no pad.
    pad: float
    #: The confinement factor of the pad, or the lesser of two.
    m: float
    #: The effect that is the load on the pads. `loaded.py` says what an effect is.
    load: np.ndarray


@dataclass(frozen=True, eq=False)
class Side:
    """The length of cap on one side of a column. Each side has its own truss, if it is deep."""

    loaded: Loaded
    #: The column's number, from 0 at the left, and the direction that leads away from it: -1 to the left, or 1.
    column: int
    outward: int
    #: The x of the column's face, and the distance from there to the next column's face or the cap's end.
    face: float
    clear: float
    is_overhang: bool
    #: Nearest first. A span, or an overhang with no pad, has one more at its far end. They share the cap's weight.
    stations: list[Station]
    #: The distance to the farthest station of the deep region. It is zero if the side is slender.
    deep_length: float = 0.0

    @property
    def bent(self) -> BentCase:
        """The bent that this side belongs to."""
        return self.loaded.bent

    @property
    def d(self) -> float:
        """The effective depth by which a load is judged to be near the column."""
        return self.bent.d_top if self.is_overhang else max(self.bent.d_top, self.bent.d_bottom)

    @cached_property
    def slope(self) -> float:
        """How fast the soffit rises, going outward. It is zero unless this is a tapered overhang."""
        if not (self.is_overhang and self.bent.is_tapered):
            return 0.0
        return derive(
            "Slope of the soffit", _soffit_slope, h=self.bent.h, h_end=self.bent.h_end, clear=self.clear
        )

    @cached_property
    def column_confinement(self) -> float:
        """The confinement factor of the cap's concrete over the column."""
        return _confinement.of_column(self.bent, self.column)

    def x(self, distance: float) -> float:
        """The x that is some distance from the face, kept within the cap's ends."""
        x = derive(
            "Place along the cap",
            _x_at,
            {"result": "x_v"},
            face=self.face,
            outward=self.outward,
            distance=distance,
        )
        return min(max(x, 0.0), self.bent.length)

    def distance(self, x: np.ndarray) -> np.ndarray:
        """The distance from the face to each x. It is negative behind the face."""
        return _distance.unchecked(x=x, face=self.face, outward=self.outward)

    @cached_property
    def shears(self) -> np.ndarray:
        """The shear toward the column just inside each station, as effects with a row for a station.

        It is taken midway to the station before, or to the face, which shares the cap's weight among the stations.
        """
        distances = [0.0, *(station.distance for station in self.stations)]
        middles = [self.x((inner + outer) / 2) for inner, outer in pairwise(distances)]
        return self.outward * self.loaded.shear_at(np.array(middles))

    @cached_property
    def moments(self) -> np.ndarray:
        """The sagging moment at each station, as effects with a row for a station."""
        return self.loaded.moment_at(np.array([self.x(station.distance) for station in self.stations]))

    @cached_property
    def _moments_found(self) -> dict[float, np.ndarray]:
        """A store for the moments that have been worked out, so that none is worked out twice."""
        return {}

    def moment_at(self, distance: float) -> np.ndarray:
        """The sagging moment at some distance from the face, as an effect.

        Each is kept, because it takes a step for every bearing, and the truss of every loading asks for the same few.
        """
        if distance not in self._moments_found:
            self._moments_found[distance] = self.loaded.moment_at(float(self.x(distance)))
        return self._moments_found[distance]

    @cached_property
    def at_face(self) -> np.ndarray:
        """The sagging moment at the column's face, as an effect."""
        return self.loaded.moment_at(float(self.face))

    @cached_property
    def far_shear(self) -> np.ndarray:
        """The shear toward the column at its other face, as an effect."""
        just_beyond = self.x(-self.bent.column.along - JUST_BESIDE)
        return -self.outward * self.loaded.shear_at(float(just_beyond))

    @cached_property
    def nearly_deep_length(self) -> float:
        """What `deep_length` would be with a limit of 2.5d in place of 2d. It is never less than `deep_length`.

        Loads out to there are checked for cracking, and get a warning if they would not pass as part of a deep region.
        """
        return max(self.deep_length, _deep_length(self, NEARLY_DEEP))


def face_of(bent: BentCase, column: int, outward: int) -> float:
    """The x of a column's left face if `outward` is -1, or of its right face if it is 1."""
    title = f"The {'right' if outward > 0 else 'left'} face of column {column + 1}"
    symbols = {"centre": f"x_{{C{column + 1}}}"}
    return derive(title, _face, symbols, centre=bent.columns[column], outward=outward, size=bent.column.along)


def _station(side: Side, pads: list[Pad]) -> Station:
    """The station of some pads, or parts of pads, that are all at one distance from the face."""
    bent = side.bent
    longest = max(pads, key=lambda pad: pad.share)
    girder = bent.bearings[longest.bearing].girder
    name = f"girder {girder + 1}"
    where = {"x": bent.girders[girder].x, "face": side.face, "outward": side.outward}
    symbols = {"x": f"x_{{G{girder + 1}}}", "result": f"a_{{G{girder + 1}}}"}
    centre = derive(f"Distance from the face to {name}", _distance, symbols, **where)
    if np.isclose(longest.share, 1):
        distance = centre
        length = bent.bearing
    else:
        part = {"centre": centre, "bearing": bent.bearing, "clear": side.clear}
        distance = derive(
            "Distance to the part of its pad that is clear of the column",
            _middle_of_part,
            {"result": "a_{part}"},
            **part,
        )
        length = derive("Length of that part", _length_of_part, {"result": r"\ell_{part}"}, **part)
    m = min(_confinement.of_pad(bent, bent.bearings[pad.bearing].girder) for pad in pads)
    load = np.sum([pad.share * side.loaded.on_bearings[pad.bearing] for pad in pads], axis=0)
    return Station(distance, length, m, load)


def _stations(side: Side) -> list[Station]:
    """The loaded points on one side of a column, nearest first. Pads at the same distance make one station.

    A span, or an overhang with no pad, ends with a station that has no load.
    """
    together: dict[float, list[Pad]] = {}
    for pad in side.loaded.pads:
        distance = round(side.outward * (pad.x - side.face), 9)
        if 0 < distance < side.clear:
            together.setdefault(distance, []).append(pad)
    stations = [_station(side, together[distance]) for distance in sorted(together)]
    if not (side.is_overhang and stations):
        no_load = np.zeros_like(side.loaded.on_bearings[0])
        stations.append(Station(side.clear, pad=0.0, m=1.0, load=no_load))
    return stations


def _deep_length(side: Side, depths: float) -> float:
    """The distance from the face to the last station within `depths` times d of it, or zero if the side is slender.

    It is slender if no station is that near, or if their loads are negligible. A span that is no longer than the
    limit is deep throughout.
    """
    limit = depths * side.d
    if not side.is_overhang and within(side.clear, limit):
        return side.clear
    near = [station for station in side.stations if within(station.distance, limit)]
    if not near:
        return 0.0
    shear, _ = side.loaded.greatest("shear", side.face, side.shears[0])
    near_loads = np.sum([station.load for station in near], axis=0)
    load, _ = side.loaded.greatest("load", side.face, near_loads)
    return near[-1].distance if load > max(NEGLIGIBLE * shear, 0) else 0.0


def side(loaded: Loaded, column: int, outward: int) -> Side | None:
    """The side to the left of a column if `outward` is -1, or to its right if it is 1. `column` counts from 0.

    It is None if the cap ends within its own depth of that face, with no pad there: such a stub needs no check.
    """
    bent = loaded.bent
    face = face_of(bent, column, outward)
    is_overhang = not 0 <= column + outward < len(bent.columns)
    end = bent.length if outward > 0 else 0.0
    if not is_overhang:
        end = face_of(bent, column + outward, -outward)
    symbols = {"result": r"\ell_{clear}", "x": "x_{end}"}
    clear = derive("Clear length", _distance, symbols, x=end, face=face, outward=outward)
    bare = Side(loaded, column, outward, face, clear, is_overhang, stations=[])
    slender = replace(bare, stations=_stations(bare))
    if is_overhang and not slender.stations[0].pad and clear <= bent.h:
        return None
    return replace(slender, deep_length=_deep_length(slender, nodes.DEEP))
