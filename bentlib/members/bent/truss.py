"""The truss of one deep region under one loading: its nodes, its members, and the limit of each.

The check, the drawing and the sheet all read this one object.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal, NamedTuple

from bentlib.members import nodes
from bentlib.members.bent._forces import NOTHING, Forces
from bentlib.members.bent._sides import Side
from bentlib.members.bent.case import JUST_BESIDE
from bentlib.members.bent.chords import Chords
from bentlib.members.bent.panels import COLUMN, Bay, Panel, panel_in
from bentlib.members.bent.places import Origin
from bentlib.members.derivation import derive
from bentlib.members.nodes import Limit, Node

#: A point in the cap's elevation: its x, and its height above the soffit at the columns.
Point = tuple[float, float]


class TrussMember(NamedTuple):
    """A strut, tie or length of chord, as it is drawn. Its `force` is in kip, with tension positive.

    A strut's `ratio` is that of the worse of the node faces at its ends.
    """

    kind: Literal["top chord", "bottom chord", "strut", "vertical tie"]
    start: Point
    end: Point
    force: float
    ratio: float


class TrussPart(NamedTuple):
    """A tie or a node's face that is checked: its force and strength, where it lies, and where its force comes from."""

    limit: Limit
    point: Point
    origin: Origin


class _Thrust(NamedTuple):
    """The horizontal `force` of a strut, and the distances from the column's face to its upper and lower ends."""

    head: float
    foot: float
    force: float


@dataclass(frozen=True)
class RegionTruss:
    """The truss of a deep region under one loading: two chords, and the panels between them from the column outward."""

    chords: Chords
    panels: list[Panel]

    @property
    def forces(self) -> Forces:
        """The loads, shears and moments that the truss carries."""
        return self.chords.forces

    @property
    def side(self) -> Side:
        """The side of a column on which the truss stands."""
        return self.chords.side

    @property
    def is_allowed(self) -> bool:
        """Whether every strut stands at 25° or more, every vertical tie is in tension, and the chords do not cross."""
        return all(panel.is_allowed for panel in self.panels)

    @property
    def node_distance(self) -> float:
        """The distance from the face to the column's node. It is negative, since that node is inside the column."""
        return -self.forces.column_length / 2

    def on_top(self, distance: float) -> Point:
        """The point of the top chord at some distance from the face."""
        geometry = self.chords.geometry
        return float(self.side.x(distance)), geometry.bottom / 2 + geometry.arm

    def on_bottom(self, distance: float) -> Point:
        """The point of the bottom chord at some distance from the face. `COLUMN` gives the column's node."""
        distance = self.node_distance if distance == COLUMN else distance
        rise = self.side.slope * max(distance - self.node_distance, 0)
        return float(self.side.x(distance)), self.chords.geometry.bottom / 2 + rise

    @cached_property
    def column_node(self) -> Node:
        """The node over the column. It is CCT if the cap sags at the first panel's head, and otherwise CCC."""
        moment = self.side.moment_at(self.panels[0].bay.head)
        sags = self.forces.loading.moment("", "", moment) > NOTHING
        return self.chords.at_column._replace(kind="CCT" if sags else "CCC")

    def _chord_parts(self) -> Iterator[TrussPart]:
        """The checks of the chords: at the column for hogging, and where the sagging is greatest."""
        chords = self.chords
        hogging = self.forces.hogging_origin()
        yield TrussPart(chords.top_tie, self.on_top(self.node_distance), hogging)
        yield TrussPart(chords.bottom_strut, self.on_bottom(COLUMN), hogging)
        distance = chords.most_sagging.station.distance
        x = float(self.side.x(distance))
        sagging = self.forces.loading.origin("moment", x, self.side.moment_at(distance))
        yield TrussPart(chords.bottom_tie, self.on_bottom(distance), sagging)
        yield TrussPart(chords.top_strut, self.on_top(distance), sagging)

    def _web_parts(self) -> Iterator[TrussPart]:
        """The checks of each vertical tie, and of the bearing's face and the strut's face at each load."""
        forces = self.forces
        stations = {load.distance: load.station for load in forces.loads}
        for panel in self.panels:
            for vertical in panel.verticals:
                yield TrussPart(
                    vertical.limit, self.on_top(vertical.distance), forces.shear_origin(vertical.distance)
                )
            for strut in panel.struts:
                if strut.bearing_face and strut.strut_face:
                    station = stations[strut.distance]
                    load = forces.loading.origin("load", self.side.x(station.distance), station.load)
                    yield TrussPart(strut.bearing_face, self.on_top(station.distance), load)
                    shear = forces.shear_origin(station.distance - JUST_BESIDE)
                    yield TrussPart(strut.strut_face, self.on_top(strut.distance), shear)

    def _column_parts(self) -> Iterator[TrussPart]:
        """The checks of the bearing's face and the strut's face at the column's node, if shear reaches it."""
        strut_face = self.panels[0].column_face
        if strut_face is None or self.forces.shear <= NOTHING:
            return
        point = self.on_bottom(COLUMN)
        origin = self.forces.shear_origin(0)
        bearing_face = nodes.bearing_face(derive, self.chords.concrete, self.column_node, self.forces.shear)
        yield TrussPart(bearing_face, point, origin)
        yield TrussPart(strut_face._replace(node=self.column_node), point, origin)

    @cached_property
    def parts(self) -> list[TrussPart]:
        """The ties and node faces that are checked, leaving out any with no force.

        A chord is checked only at the column, and where the deep region sags most.
        """
        parts = [*self._chord_parts(), *self._web_parts(), *self._column_parts()]
        return [part for part in parts if part.limit.force > NOTHING]

    @property
    def ratio(self) -> float:
        """The highest ratio of any part."""
        return max((part.limit.ratio for part in self.parts), default=0.0)

    def _web_members(self) -> Iterator[TrussMember]:
        """Yield each strut, and then each vertical tie. A tie that two fans limit has the worse of their ratios."""
        for panel in self.panels:
            for strut in panel.struts:
                faces = [face for face in (strut.strut_face, panel.column_face) if face]
                yield TrussMember(
                    kind="strut",
                    start=self.on_top(strut.distance),
                    end=self.on_bottom(panel.bay.foot),
                    force=-strut.shear / math.sin(strut.theta),
                    ratio=max((face.ratio for face in faces), default=0.0),
                )
        verticals = [vertical for panel in self.panels for vertical in panel.verticals]
        for distance in dict.fromkeys(vertical.distance for vertical in verticals):
            limits = [vertical.limit for vertical in verticals if vertical.distance == distance]
            worst = max(limits, key=lambda limit: limit.ratio)
            yield TrussMember(
                "vertical tie", self.on_top(distance), self.on_bottom(distance), worst.force, worst.ratio
            )

    def _thrusts(self) -> list[_Thrust]:
        """Where each strut meets the two chords, and how hard it pushes along them."""
        thrusts = []
        for panel in self.panels:
            foot = max(panel.bay.foot, self.node_distance)
            for strut in panel.struts:
                force = strut.shear * strut.run / panel.arm
                thrusts.append(_Thrust(head=strut.distance, foot=foot, force=force))
        return thrusts

    def _end_of_chords(self, thrusts: list[_Thrust]) -> float:
        """The distance from the face to the truss's far end, which is the head of its last strut.

        In a span, both chords go on to the next load, unless a vertical tie ends the truss.
        """
        last_head = max(thrust.head for thrust in thrusts)
        if self.side.is_overhang or self.forces.shear_beyond(last_head) > NOTHING:
            return last_head
        farther = [station.distance for station in self.side.stations if station.distance > last_head]
        return min(farther, default=last_head)

    def _top_chord(self, thrusts: list[_Thrust]) -> Iterator[TrussMember]:
        """Yield each length of the top chord, from the column's centre outward. Each strut takes off some tension."""
        chords = self.chords
        at_column = self.forces.hogging / chords.geometry.arm
        centre = -self.side.bent.column.along / 2
        joints = {centre, self._end_of_chords(thrusts), *(thrust.head for thrust in thrusts)}
        for inner, outer in pairwise(sorted(joints)):
            tension = at_column - sum(thrust.force for thrust in thrusts if thrust.head <= inner)
            limit = chords.top_tie if tension > 0 else chords.top_strut
            ratio = limit._replace(force=abs(tension)).ratio
            yield TrussMember("top chord", self.on_top(inner), self.on_top(outer), tension, ratio)

    def _bottom_chord(self, thrusts: list[_Thrust]) -> Iterator[TrussMember]:
        """Yield each length of the bottom chord, from the column's centre outward. Each strut adds some tension.

        An overhang's bottom chord stops at its last vertical tie, or else at the column's node.
        """
        chords = self.chords
        at_column = self.forces.hogging / chords.geometry.arm
        centre = -self.side.bent.column.along / 2
        joints = {centre, *(thrust.foot for thrust in thrusts)}
        joints |= {vertical.distance for panel in self.panels for vertical in panel.verticals}
        if not self.side.is_overhang:
            joints.add(self._end_of_chords(thrusts))
        for inner, outer in pairwise(sorted(joints)):
            horizontal = sum(thrust.force for thrust in thrusts if thrust.foot <= inner) - at_column
            limit = chords.bottom_tie if horizontal > 0 else chords.bottom_strut
            ratio = limit._replace(force=abs(horizontal)).ratio
            start = self.on_bottom(inner)
            end = self.on_bottom(outer)
            tension = horizontal * math.dist(start, end) / (outer - inner)
            yield TrussMember("bottom chord", start, end, tension, ratio)

    @cached_property
    def members(self) -> list[TrussMember]:
        """Every member that carries a force, for a drawing. The verdict comes from `parts`."""
        members = list(self._web_members())
        thrusts = self._thrusts()
        if thrusts:
            members += [*self._top_chord(thrusts), *self._bottom_chord(thrusts)]
        return [member for member in members if abs(member.force) > NOTHING]


def region_truss(chords: Chords, bays: Sequence[Bay]) -> RegionTruss:
    """Build the truss that has a panel in each of some bays, with its working. The first bay's foot is `COLUMN`."""
    return RegionTruss(chords, [panel_in(derive, chords, bay) for bay in bays])
