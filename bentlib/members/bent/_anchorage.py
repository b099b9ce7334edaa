"""The main bars at the cap's ends: the top ones beyond an overhang's girders, and the bottom ones over a column.

A tie must be developed twice: for the force at its last node, and for its greatest force by the next node inward.
Where a side is slender and has no truss, a strut is taken to meet the bars at 45°.
"""

import math
from collections.abc import Sequence
from typing import Annotated, NamedTuple

import numpy as np

from bentlib import aashto
from bentlib._quantities import load
from bentlib.equation import Equation, Value, Var, equation
from bentlib.members import _tie_development, nodes
from bentlib.members._tie_development import AtNode
from bentlib.members.bent import _development
from bentlib.members.bent._forces import NOTHING, Forces
from bentlib.members.bent._sides import Distance, Side
from bentlib.members.bent.case import JUST_BESIDE
from bentlib.members.bent.places import Origin, Place
from bentlib.members.bent.truss import RegionTruss
from bentlib.members.derivation import derive, record
from bentlib.members.minor import minor_equation
from bentlib.members.nodes import OURS, Angle, Arm, Shear

_BEAM_ANGLE = math.radians(45)
#: In inches. Bars that end short of their node's centre count as passing it by this, since the rule needs a length.
_LEAST_ANCHORAGE = 1e-6

_Pull = Annotated[Value, load("T_e", "force that the bars must develop")]
_Cover = Annotated[Value, Var("c_c", "in", "clear cover")]
_Anchorage = Annotated[Value, Var("B", "in", "length of the bars beyond the node's centre", "any")]
_ToEnd = Annotated[Value, Var(r"\ell_{end}", "in", "distance from the column's face to the cap's end")]
_Available = Annotated[Value, Var(r"\ell_a", "in", "length available")]


@equation("Statics")
def _pull_at_load(V: Shear, theta: Angle) -> _Pull:
    """The force in the top tie that balances the strut from an overhang's last load."""
    return V / np.tan(theta)


@equation("Statics")
def _pull_at_column(
    V: Shear, theta: Angle, M: Annotated[Value, Var("M", "kip-in", "hogging", "any")], z: Arm
) -> _Pull:
    """The force in the bottom tie at a column: the strut's thrust, less the compression from hogging."""
    return V / np.tan(theta) - M / z


@minor_equation("Geometry")
def _beyond_load(to_end: _ToEnd, distance: Distance, cover: _Cover) -> _Anchorage:
    """The length of an overhang's bars from some distance from the face out to their end."""
    return to_end - distance - cover


@minor_equation("Geometry")
def _beyond_column(
    to_end: _ToEnd,
    column: Annotated[Value, Var(r"\ell_c", "in", "length of column that bears")],
    cover: _Cover,
) -> _Anchorage:
    """The length of the bottom bars from an outer column's node back to their end."""
    return to_end - column / 2 - cover


@minor_equation("Geometry")
def _back_to_load(to_end: _ToEnd, distance: Distance, cover: _Cover) -> _Available:
    """The length of the bottom bars from a load in an end span, back over the outer column to their end."""
    return to_end + distance - cover


@minor_equation("Geometry")
def _to_right_end(
    length: Annotated[Value, Var("L", "in", "length of the cap")],
    face: Annotated[Value, Var("x_{face}", "in", "x of the column's face")],
) -> _ToEnd:
    """The distance from a column's face to the cap's right end."""
    return length - face


@equation(f"{OURS}: the tie leaves a pad's node where it leaves a strut at 45° or steeper")
def _into_node(
    anchorage: _Anchorage,
    pad: Annotated[Value, Var(r"\ell_{pad}", "in", "length of the pad")],
    back: Annotated[Value, Var("h_a", "in", "height of the node")],
    distance: Distance,
    z: Arm,
) -> _Available:
    """The length of bars that can develop a force at a pad: beyond its centre, and on to where they leave its node."""
    return anchorage + pad / 2 + back / 2 * np.minimum(distance / z, 1)


class _LastNode(NamedTuple):
    """The node at which a tie ends, under the loading that pulls hardest on it."""

    force: float
    theta: float
    #: The length of its bearing, and that of the bars beyond its centre.
    bearing: float
    anchorage: float
    origin: Origin


def _height_at_bars(side: Side, face: str) -> float:
    """The height of a node that is centred on the "top" or "bottom" bars."""
    _, d = side.bent.main_bars(face)
    title = f"Height of a node at the {face} bars"
    return derive(
        title,
        nodes.height_at_bars,
        {"d": f"d_{{{face}}}", "result": f"h_{{bars,{face}}}"},
        h=side.bent.h,
        d=d,
    )


def _arms(forces_by_loading: Sequence[Forces], trusses: Sequence[RegionTruss], face: str) -> list[float]:
    """The lever arm under each loading: that of the truss, or with no truss, dv of the "top" or "bottom" bars."""
    if trusses:
        return [truss.chords.geometry.arm for truss in trusses]
    bent = forces_by_loading[0].side.bent
    _, d = bent.main_bars(face)
    dv = derive("AASHTO: depth for shear", aashto.shear_depth, {"result": "z"}, d=d, h=bent.h)
    return [dv] * len(forces_by_loading)


def _as_greatest(_title: str, equation: Equation, **inputs: float) -> float:
    """Apply an equation as `derive` does, but title the result as the tie's greatest force.

    The title tells a sheet's reader that its loading need not be that of the tie's last node.
    """
    title = "Greatest force in the tie, under the loading that is worst for it"
    return derive(title, equation, {"result": "T_{max}"}, **inputs)


def _reaches_last_load(side: Side, trusses: Sequence[RegionTruss]) -> bool:
    """Whether the side has a truss, and its last panel reaches the outermost station."""
    return bool(trusses) and trusses[0].panels[-1].bay.head >= side.stations[-1].distance


def _under_last_load(forces_by_loading: Sequence[Forces], trusses: Sequence[RegionTruss]) -> _LastNode:
    """The top tie's node under the outermost load of an overhang, under the loading that pulls hardest there."""
    side = forces_by_loading[0].side
    station = side.stations[-1]
    anchorage = derive(
        "Length of the bars beyond the last load",
        _beyond_load,
        {"to_end": r"\ell_{clear}"},
        to_end=side.clear,
        distance=station.distance,
        cover=side.bent.cover,
    )
    at_nodes = []
    for index, forces in enumerate(forces_by_loading):
        shear = forces.loads[-1].added
        struts = trusses[index].panels[-1].struts if _reaches_last_load(side, trusses) else []
        theta = struts[-1].theta if struts else _BEAM_ANGLE
        force = derive("Force in the tie at the last load", _pull_at_load, V=shear, theta=theta)
        origin = forces.shear_origin(station.distance - JUST_BESIDE)
        at_nodes.append(_LastNode(force, theta, station.pad, anchorage, origin))
    return max(at_nodes, key=lambda node: node.force)


def _before_last_load(forces_by_loading: Sequence[Forces], trusses: Sequence[RegionTruss]) -> AtNode | None:
    """The top tie's greatest force, and the length of bars beyond the node just inside an overhang's last load.

    That node is a load, a vertical tie, or a beam's section at the face. If one strut runs straight from a single
    load to the column there is no such node, and the result is None.
    """
    side = forces_by_loading[0].side
    pads = {station.distance: station.pad for station in side.stations[:-1]}
    others = [0.0]
    if _reaches_last_load(side, trusses):
        others = [panel.bay.head for panel in trusses[0].panels[:-1]]
    if not pads and not others:
        return None
    distance = max([*pads, *others])
    arms = _arms(forces_by_loading, trusses, "top")
    available = derive(
        "Length of the bars beyond the next node",
        _beyond_load,
        {"to_end": r"\ell_{clear}"},
        to_end=side.clear,
        distance=distance,
        cover=side.bent.cover,
    )
    if distance in pads:
        node = {
            "pad": pads[distance],
            "back": _height_at_bars(side, "top"),
            "distance": distance,
            "z": max(arms),
        }
        available = derive("With the length inside that node", _into_node, None, anchorage=available, **node)
    forces = [
        nodes.chord_force(_as_greatest, each.hogging, z)
        for each, z in zip(forces_by_loading, arms, strict=True)
    ]
    return AtNode(force=max(*forces, 0.0), available=available)


def _face_to_end(side: Side) -> float:
    """The distance from the inner face of an outer column, back over that column to the cap's end."""
    if side.outward > 0:
        return side.face
    return derive(
        "Distance from the face to the cap's end", _to_right_end, length=side.bent.length, face=side.face
    )


def _over_column(forces_by_loading: Sequence[Forces], trusses: Sequence[RegionTruss]) -> _LastNode:
    """The bottom tie's node over an outer column, under the loading that pulls hardest there."""
    side = forces_by_loading[0].side
    thetas = [truss.panels[0].theta for truss in trusses] or [_BEAM_ANGLE] * len(forces_by_loading)
    at_nodes = []
    for forces, theta, z in zip(
        forces_by_loading, thetas, _arms(forces_by_loading, trusses, "bottom"), strict=True
    ):
        title = "Force in the tie at the column"
        force = derive(title, _pull_at_column, V=forces.shear, theta=theta, M=forces.hogging, z=z)
        anchorage = derive(
            "Length of the bars beyond the column's node",
            _beyond_column,
            to_end=_face_to_end(side),
            column=forces.column_length,
            cover=side.bent.cover,
        )
        at_nodes.append(_LastNode(force, theta, forces.column_length, anchorage, forces.shear_origin(0)))
    return max(at_nodes, key=lambda node: node.force)


def _at_most_sagging(forces_by_loading: Sequence[Forces], trusses: Sequence[RegionTruss]) -> AtNode:
    """The bottom tie's greatest force, and the length of bars from their end to the load where the span sags most."""
    side = forces_by_loading[0].side
    peaks = [max(forces.loads, key=lambda load: load.moment) for forces in forces_by_loading]
    arms = _arms(forces_by_loading, trusses, "bottom")
    forces = [nodes.chord_force(_as_greatest, peak.moment, z) for peak, z in zip(peaks, arms, strict=True)]
    available = derive(
        "Length of the bars up to the greatest moment",
        _back_to_load,
        to_end=_face_to_end(side),
        distance=max(peaks, key=lambda load: load.moment).station.distance,
        cover=side.bent.cover,
    )
    return AtNode(force=max(*forces, 0.0), available=available)


def _develop(
    place: Place, side: Side, face: str, last: _LastNode, next_node: AtNode | None, grid: bool | None
) -> None:
    """Add to a place the checks of the "top" or "bottom" bars' development, and of their heads if they have any.

    The worse of the `last` node and the `next_node` governs. `grid` says whether there is crack-control steel. It is
    None if the side has no truss, and then the steel between the last node and the cap's end decides.
    """
    bent = side.bent
    from_end = last.anchorage + bent.cover + last.bearing / 2
    is_left_end = (side.outward < 0) == side.is_overhang
    start = 0 if is_left_end else bent.length - from_end
    end = start + from_end
    if grid is None:
        grid = bent.has_grid_over(start, end, side.is_overhang)

    torsion_needs = side.loaded.torsion_needs_at(side.face)
    last = last._replace(force=torsion_needs.with_pull(last.force))
    if next_node:
        next_node = next_node._replace(force=torsion_needs.with_pull(next_node.force))

    working = side.loaded.new_working()
    back = _height_at_bars(side, face)
    record(working, last.force, last.anchorage, last.bearing, back)
    tie = _development.tie(bent, face, start, end)
    concrete = nodes.concrete(working, bent.fc, np.bool_(grid))
    available = derive(
        "AASHTO: length of the tie beyond its node",
        _tie_development.length_available,
        anchorage=max(last.anchorage, _LEAST_ANCHORAGE),
        bearing=last.bearing,
        back=back,
        theta=last.theta,
    )
    record(working, available)
    of_heads = working.branch()
    at_nodes = [AtNode(last.force, available)]
    if next_node:
        record(working, next_node.force, next_node.available)
        at_nodes.append(next_node)
    place.add(working, _development.at_worst_node(working, tie, concrete, at_nodes), origin=last.origin)
    place.add(of_heads, *_tie_development.heads(of_heads, tie, concrete, last.force), origin=last.origin)


def check(place: Place, forces_by_loading: Sequence[Forces], trusses: Sequence[RegionTruss]) -> None:
    """Add to a place the development of the top bars if the side is an overhang, or else of the bottom bars.

    The bottom bars are developed over the side's own column, which must be an outer one. `trusses` holds the side's
    truss under each loading, and is empty if the side is slender.

    No check is added if the tie has no tension at its last node under any loading, or if an overhang has no pad.
    """
    side = forces_by_loading[0].side
    grid = trusses[0].chords.concrete.grid if trusses else None
    if side.is_overhang:
        last = _under_last_load(forces_by_loading, trusses)
        if last.force > NOTHING and last.bearing:
            _develop(place, side, "top", last, _before_last_load(forces_by_loading, trusses), grid)
    else:
        last = _over_column(forces_by_loading, trusses)
        if last.force > NOTHING:
            _develop(place, side, "bottom", last, _at_most_sagging(forces_by_loading, trusses), grid)
