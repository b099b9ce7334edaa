"""The two chords of a deep region's truss: where they lie, and what they can carry.

A chord in tension lies at its bars. A chord in compression moves inward until it is high enough for its force.
"""

from dataclasses import dataclass
from typing import Annotated, NamedTuple

import numpy as np

from bentlib import aashto
from bentlib._errors import SolverError
from bentlib._quantities import Fc, Width
from bentlib.equation import Value, Var, equation
from bentlib.members import nodes
from bentlib.members.bent import _confinement
from bentlib.members.bent._forces import Forces, StationLoad
from bentlib.members.bent._sides import Distance, Side
from bentlib.members.derivation import Apply, derive, quietly
from bentlib.members.minor import minor_equation
from bentlib.members.nodes import OURS, Arm, Concrete, Limit, Node

_MOST_TRIALS = 100_000  # no engineering value
_SETTLED = 1e-8  # in: a lever arm that changes by less has been found

_Chord = Annotated[Value, Var("h_a", "in", "height of the chord")]
_Slope = Annotated[Value, Var(r"\tan\alpha", "", "slope of the soffit", "non-negative")]
_Length = Annotated[Value, Var(r"\ell", "in", "length", "any")]


@equation(f"{OURS}: a value that was found by trial, and that the steps below bear out")
def by_trial(value: _Length) -> _Length:
    """Return a length unchanged. It gives a value that a search found a line of its own on a sheet."""
    return value


@equation(f"{OURS}: a chord is as high as its bars make it, or as its compression needs, up to a limit")
def _height(
    at_bars: Annotated[Value, Var("h_{bars}", "in", "height of a node at the bars")],
    M: nodes.Moment,
    z: Arm,
    nu: nodes.Nu,
    fc: Fc,
    b: Width,
    highest: Annotated[Value, Var("h_{back}", "in", "greatest height of the chord")],
) -> _Chord:
    """The height of a chord: what the concrete needs for the force M/z, up to `highest`, and at least `at_bars`."""
    return np.maximum(at_bars, np.minimum(M / (z * aashto.PHI_NODE * nu * fc * b), highest))


@minor_equation("Geometry")
def _arm_between(
    h: nodes.Height, top: _Chord, bottom: Annotated[Value, Var("h_c", "in", "height of the bottom chord")]
) -> Arm:
    """The lever arm between the middles of two chords, whose heights are `top` and `bottom`."""
    return h - top / 2 - bottom / 2


@equation(f"{OURS}: a chord has the width of its node, times that node's confinement")
def _confined_width(width: Width, m: Annotated[Value, Var("m", "", "confinement factor")]) -> Width:
    """The width of unconfined concrete that is as strong as a confined node."""
    return width * m


@minor_equation(
    "Geometry: a sloping chord carries more than its level force, on less than its upright height"
)
def _less_for_slope(width: Width, slope: _Slope) -> Width:
    """The width that a horizontal chord would need, to be stressed as much as a sloping one with the same thrust."""
    return width / (1 + slope**2)


@equation(f"{OURS}: the bottom chord runs from the column's node, parallel to the soffit")
def _arm_at(
    z: Arm,
    slope: _Slope,
    distance: Distance,
    column: Annotated[Value, Var(r"\ell_c", "in", "length of column that bears")],
) -> Annotated[Value, Var("z_v", "in", "lever arm at a vertical tie", "any")]:
    """The lever arm at some distance from the face of a tapered overhang, where `z` is that at the column's node."""
    return z - slope * (distance + column / 2)


class ChordGeometry(NamedTuple):
    """The heights of the top and bottom chords, and the lever arm between their middles, at the column."""

    top: float
    bottom: float
    arm: float


@dataclass(frozen=True)
class Chords:
    """The chords of a truss under one loading. They are the same however the web is divided into panels."""

    forces: Forces
    concrete: Concrete
    geometry: ChordGeometry
    #: The column's node, as it is if no tie meets it.
    at_column: Node
    #: The load at which the deep region sags most.
    most_sagging: StationLoad
    #: The limits under hogging: of the top bars, and of the bottom chord where it pushes on the column's node.
    top_tie: Limit
    bottom_strut: Limit
    #: The limits under sagging: of the bottom bars, and of the top chord where it pushes on a load's node.
    bottom_tie: Limit
    top_strut: Limit

    @property
    def side(self) -> Side:
        """The side of a column on which the chords lie."""
        return self.forces.side

    def arm_at(self, apply: Apply, distance: float) -> float:
        """The lever arm at some distance from the face. In a tapered overhang it is less than at the column."""
        if not self.side.slope:
            return self.geometry.arm
        taper = {"slope": self.side.slope, "distance": distance, "column": self.forces.column_length}
        return apply("Lever arm at the vertical tie", _arm_at, z=self.geometry.arm, **taper)


def _chord_width(node: Node) -> float:
    """The width that counts for a compression chord that pushes on a node: the node's, times its confinement."""
    symbols = {
        "width": nodes.SYMBOLS[node.at]["b"],
        "m": nodes.SYMBOLS[node.at]["m"],
        "result": f"b_{{chord,{node.at}}}",
    }
    return derive(
        f"Width of the chord at the {node.at}", _confined_width, symbols, width=node.width, m=node.m
    )


def _overhang_geometry(forces: Forces, concrete: Concrete, column: Node) -> ChordGeometry:
    """The chords' heights and lever arm in an overhang, whose bottom chord pushes on the node `column`.

    The top chord lies at its bars. There is no bottom tie, so the bottom chord is only as high as its force needs.
    """
    bent = forces.side.bent
    arm = derive(
        "Lever arm",
        nodes.overhang_arm,
        {"b": "b_{chord}", "d": "d_{top}"},
        M=max(forces.hogging, 0.0),
        nu=concrete.nu,
        fc=concrete.fc,
        b=_chord_width(column),
        d=bent.d_top,
    )
    top = derive(
        "Height of a node at the top bars",
        nodes.height_at_bars,
        {"d": "d_{top}", "result": "h_{bars,top}"},
        h=bent.h,
        d=bent.d_top,
    )
    bottom = derive(
        "Height of the compression chord", nodes.height_of_chord, {"d": "d_{top}"}, d=bent.d_top, z=arm
    )
    return ChordGeometry(top, bottom, arm)


def _span_geometry(
    forces: Forces, concrete: Concrete, column: Node, load: Node, sagging: float
) -> ChordGeometry:
    """The chords' heights and lever arm in a span, under the column's hogging and the greatest `sagging`.

    Each chord's height depends on the lever arm, and the arm on the heights, so we repeat until they agree. `column`
    and `load` are the nodes that the compression chords push on, each at its greatest height.
    """
    bent = forces.side.bent

    def height_inputs(face: str, moment: float, node: Node) -> dict[str, float]:
        """Every input of `_height` but the lever arm, for the "top" or "bottom" chord."""
        symbols = {"d": f"d_{{{face}}}", "result": f"h_{{bars,{face}}}"}
        _, d = bent.main_bars(face)
        at_bars = derive(f"Height of a node at the {face} bars", nodes.height_at_bars, symbols, h=bent.h, d=d)
        material = {"nu": concrete.nu, "fc": concrete.fc}
        return {"at_bars": at_bars, "M": moment, "b": _chord_width(node), "highest": node.height, **material}

    top_chord = height_inputs("top", sagging, load)
    bottom_chord = height_inputs("bottom", max(forces.hogging, 0.0), column)

    def geometry(apply: Apply, z: float) -> ChordGeometry:
        """The heights that the chords need with a trial lever arm `z`, and the arm that those heights give."""
        symbols = {"b": "b_{chord}", "z": "z_{trial}"}
        top = apply("Height of the top chord", _height, symbols, z=z, **top_chord)
        bottom = apply(
            "Height of the bottom chord", _height, symbols | {"result": "h_c"}, z=z, **bottom_chord
        )
        return ChordGeometry(top, bottom, apply("Lever arm", _arm_between, h=bent.h, top=top, bottom=bottom))

    trial = bent.d_top + bent.d_bottom - bent.h  # with both chords at their bars
    for _ in range(_MOST_TRIALS):
        found = geometry(quietly, trial).arm
        if abs(found - trial) < _SETTLED:
            symbols = {"result": "z_{trial}"}
            return geometry(derive, derive("Lever arm, by trial", by_trial, symbols, value=trial))
        trial = found
    raise SolverError("The lever arm of a deep region did not converge.")


def _sagging_node(forces: Forces, load: StationLoad, highest: float) -> Node:
    """The node under a load that the top chord pushes on, at its greatest height. With no pad, its width is b."""
    bent = forces.side.bent
    kind: nodes.NodeKind = "CCT" if forces.hogging > 0 else "CCC"
    if load.station.pad and not bent.inverted:
        return Node("load", kind, length=load.length, width=load.width, m=load.station.m, height=highest)
    return Node("load", kind, length=0.0, width=bent.b, m=1.0, height=highest)


def _hogging_node(forces: Forces, at_column: Node) -> Node:
    """The node that the bottom chord pushes on, at its greatest height.

    In a span we take it as CCT, because the bottom bars of either side may be anchored behind that face.
    """
    side = forces.side
    title = "Greatest height of the bottom chord"
    highest = derive(title, nodes.greatest_height, {"d": "d_{top}"}, d=side.bent.d_top)
    node = at_column._replace(kind="CCC" if side.is_overhang else "CCT", height=highest)
    if side.slope:
        symbols = {"width": "b_c", "result": "b_{c,level}"}
        title = "Width of the column's node that counts for a sloping chord"
        node = node._replace(
            width=derive(title, _less_for_slope, symbols, width=node.width, slope=side.slope)
        )
    return node


def chords_under(forces: Forces, concrete: Concrete, highest_top: float) -> Chords:
    """Lay out both chords under one loading, and find their limits in tension and in compression.

    `highest_top` is the greatest height to which the top chord may grow when it is in compression.
    """
    side = forces.side
    bent = side.bent
    at_column = Node(
        at="column",
        kind="CCC",
        length=forces.column_length,
        width=_confinement.column_width(bent),
        m=side.column_confinement,
        height=0.0,
    )
    deep_loads = [load for load in forces.loads if load.station.distance <= side.deep_length]
    most_sagging = max(deep_loads, key=lambda load: load.moment)
    sagging = max(most_sagging.moment, 0.0)
    under_load = _sagging_node(forces, most_sagging, highest_top)
    over_column = _hogging_node(forces, at_column)
    if side.is_overhang:
        geometry = _overhang_geometry(forces, concrete, over_column)
    else:
        geometry = _span_geometry(forces, concrete, over_column, under_load, sagging)

    torsion_needs = side.loaded.torsion_needs_at(side.face)
    top_bars = torsion_needs.bars_left("top", bent.top_bars)
    bottom_bars = torsion_needs.bars_left("bottom", bent.bottom_bars)
    from_hogging = nodes.chord_force(derive, max(forces.hogging, 0.0), geometry.arm)
    from_sagging = nodes.chord_force(derive, sagging, geometry.arm)
    return Chords(
        forces=forces,
        concrete=concrete,
        geometry=geometry,
        at_column=at_column._replace(height=geometry.bottom),
        most_sagging=most_sagging,
        top_tie=nodes.tie(derive, "top", from_hogging, As=top_bars, fy=bent.fy),
        bottom_strut=nodes.back_face(derive, concrete, over_column, from_hogging),
        bottom_tie=nodes.tie(derive, "bottom", from_sagging, As=bottom_bars, fy=bent.fy),
        top_strut=nodes.back_face(derive, concrete, under_load, from_sagging, As=top_bars, fy=bent.fy),
    )
