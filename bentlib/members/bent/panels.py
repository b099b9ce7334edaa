"""One panel of a truss, under one loading.

            load      load
      +------v---------v------+   top chord
      |     /       .'     .' |
      |   /     .'     .'     |   vertical tie at the head
      | /   .'     .'         |
      +-----------------------+   bottom chord
     foot                    head

A panel runs outward from its *foot*, which is the column's node or a vertical tie, to its *head*. Each load in it
sends a strut down to the foot, and so does a vertical tie at its head, which hangs up the shear from farther out.
In the last panel that tie may stand short of the head, so as to leave room for the fan from a load just beyond.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, NamedTuple

import numpy as np

from bentlib.equation import Sum, Value, Var, equation
from bentlib.members import nodes
from bentlib.members.bent import _stirrups
from bentlib.members.bent._forces import NOTHING, StationLoad
from bentlib.members.bent._sides import Distance
from bentlib.members.bent.chords import Chords
from bentlib.members.derivation import Apply
from bentlib.members.minor import minor_equation
from bentlib.members.nodes import LEAST_SLOPE, OURS, Arm, Limit, Node, Run, Shear

#: Given as a distance from the face, this stands for the column's node, whose true distance depends on the loading.
COLUMN = -np.inf
#: In inches. A run or a bearing length of zero is raised to this, since the equations that take them need a length.
_LEAST_LENGTH = 1e-9

_Slope = Annotated[Value, Var(r"\tan\alpha", "", "slope of the soffit", "non-negative")]
_Moment = Annotated[Value, Var(r"\Sigma V r", "kip-in", "moment of the shears")]
_Hung = Annotated[Value, Var("V_{tie}", "kip", "force in the vertical tie", "any")]
_TOTAL = Sum("Statics", Var(r"\Sigma V", "kip", "shears together"), (Var("V", "kip", "shear"),))
_MOMENT = Sum(
    "Statics", Var(r"\Sigma V r", "kip-in", "moment"), (Var("V", "kip", "shear"), Var("r", "in", "run"))
)


@minor_equation("Geometry")
def _run_to_column(
    head: Distance, column: Annotated[Value, Var(r"\ell_c", "in", "length of column that bears")]
) -> Run:
    """The horizontal distance from the column's node to a strut's head. `column` is the length of column that bears."""
    return head + column / 2


@minor_equation("Geometry")
def _run_to_tie(
    head: Distance, foot: Annotated[Value, Var("a_v", "in", "distance to the vertical tie")]
) -> Run:
    """The horizontal distance from a vertical tie to a strut's head."""
    return head - foot


@equation("Statics")
def _mean_run(moment: _Moment, total: Annotated[Value, Var(r"\Sigma V", "kip", "shears together")]) -> Run:
    """The run at which the resultant of several shears acts."""
    return moment / total


@equation("Statics: the sloping bottom chord carries the rest of the shear")
def _less_the_chord(V: Shear, slope: _Slope, run: Run, z: Arm) -> _Hung:
    """The part of a shear that a vertical tie must lift, after a sloping bottom chord has taken its part."""
    return V - slope * V * run / z


@equation(f"{OURS}: the cap's own weight passes through no pad")
def _through_pad(
    added: Shear, on_pads: Annotated[Value, Var("P", "kip", "load on the pad")], hung: _Hung
) -> Shear:
    """The shear in the strut below a pad's node: what comes through the pad, and what a vertical tie lifts to it."""
    return np.minimum(added, on_pads) + hung


@equation(f"{OURS}: two vertical ties divide a panel's stirrups as their forces")
def _part_of_ties(
    force: _Hung, other: Annotated[Value, Var("V_{other}", "kip", "force in the other vertical tie")]
) -> Annotated[Value, Var("k_v", "", "this tie's part")]:
    """The share of a panel's stirrups that belongs to one of the two vertical ties at its ends."""
    return force / (force + other)


@equation(f"{OURS}: a fan from farther than this would be flatter than 25°")
def _run_of_fan(
    run: Run, z: Arm, least_slope: Annotated[Value, Var(r"\tan 25\text{°}", "", "least slope")]
) -> Run:
    """The run of a fan of struts, cut short where it would be flatter than 25°."""
    return np.minimum(run, z / least_slope)


class Bay(NamedTuple):
    """Where a panel lies, as distances from the column's face.

    `foot` is its inner end and `head` its outer end. `tie` is where the vertical tie stands that lifts the shear from
    beyond the head.
    """

    foot: float
    head: float
    tie: float


def bays_ending_at(ends: Sequence[float]) -> list[Bay]:
    """The bays between each of some distances from the face and the next, each with its vertical tie at its head."""
    return [Bay(foot, head, tie=head) for foot, head in pairwise(ends)]


class ShearAtRun(NamedTuple):
    """A shear, and its `run`: the horizontal distance from where it enters the top chord to its strut's foot."""

    shear: float
    run: float


class PanelStrut(NamedTuple):
    """A strut from the top chord, at some `distance` from the face, down to a panel's foot."""

    distance: float
    run: float
    shear: float
    theta: float
    #: The limits of the node at its head. There are none where no pad presses on it.
    strut_face: Limit | None = None
    bearing_face: Limit | None = None
    #: Whether a vertical tie meets its head.
    is_hung: bool = False


class Vertical(NamedTuple):
    """A vertical tie at some `distance` from the face.

    Its `reach` is the length of cap whose stirrups count toward it, as the fan of struts on one side of it allows.
    """

    distance: float
    reach: float
    limit: Limit


@dataclass(frozen=True)
class Panel:
    """A panel's struts and vertical ties, each with its limits."""

    bay: Bay
    #: The lever arm at the foot, which is how far every strut falls.
    arm: float
    struts: list[PanelStrut]
    verticals: list[Vertical]
    #: The angle of all the struts together, and their face on the column's node if that is the foot.
    theta: float
    column_face: Limit | None
    #: False if a strut would be flatter than 25°, a vertical tie would have to push, or the chords would cross.
    is_allowed: bool

    @property
    def strut_faces(self) -> list[Limit]:
        """The limit of every node face on which one of the panel's struts bears."""
        faces = [self.column_face, *(strut.strut_face for strut in self.struts)]
        return [face for face in faces if face]

    @property
    def ratio(self) -> float:
        """The highest of the panel's ratios that depend on how the truss is divided into panels.

        A pad's bearing face counts only if a vertical tie meets its node, since that weakens the node.
        """
        limits = self.strut_faces + [vertical.limit for vertical in self.verticals]
        limits += [strut.bearing_face for strut in self.struts if strut.bearing_face and strut.is_hung]
        return max((limit.ratio for limit in limits), default=0.0)


def _run(apply: Apply, chords: Chords, foot: float, head: float) -> float:
    """The horizontal distance from a panel's `foot`, which may be `COLUMN`, to the distance `head` on the top chord."""
    if foot == COLUMN:
        return apply(
            "Run of the strut to the column's node",
            _run_to_column,
            head=head,
            column=chords.forces.column_length,
        )
    return max(
        apply("Run of the strut to the vertical tie", _run_to_tie, head=head, foot=foot), _LEAST_LENGTH
    )


def _sum(apply: Apply, title: str, total: Sum, *columns: list[float]) -> float:
    """Apply a `Sum` to some terms, so that a sheet can show each. There is a list in `columns` for each factor."""
    written_out, inputs = total.written_out(*columns)
    return apply(title, written_out, **inputs)


def _resultant(apply: Apply, shears_at_runs: list[ShearAtRun]) -> ShearAtRun:
    """The total of some shears, at the run that gives it the same moment as they have."""
    if len(shears_at_runs) == 1:
        return shears_at_runs[0]
    shears = [carried.shear for carried in shears_at_runs]
    runs = [carried.run for carried in shears_at_runs]
    total = _sum(apply, "The shears together", _TOTAL, shears)
    moment = _sum(apply, "Their moment", _MOMENT, shears, runs)
    return ShearAtRun(total, apply("Run of their resultant", _mean_run, moment=moment, total=total))


def _loads_beyond(apply: Apply, chords: Chords, distance: float, about: float) -> ShearAtRun:
    """The resultant of all the shear that comes from beyond a `distance` from the face.

    Its run is measured from the distance `about`. Either distance may be `COLUMN`.
    """
    loads = [
        load for load in chords.forces.loads if load.station.distance > distance and load.added > NOTHING
    ]
    shears_at_runs = [ShearAtRun(load.added, _run(apply, chords, about, load.distance)) for load in loads]
    last = chords.forces.loads[-1]
    if last.beyond > NOTHING:  # it runs right across the span, from the next column
        shears_at_runs.append(ShearAtRun(last.beyond, _run(apply, chords, about, last.station.distance)))
    return _resultant(apply, shears_at_runs)


def _to_be_hung(apply: Apply, chords: Chords, carried: ShearAtRun, arm: float) -> float:
    """The force in a vertical tie whose bottom end receives the shear `carried`. `arm` is the lever arm there.

    It is the whole shear, unless the bottom chord slopes and so takes a part.
    """
    if not chords.side.slope:
        return carried.shear
    title = "Force in the vertical tie"
    return apply(title, _less_the_chord, V=carried.shear, slope=chords.side.slope, run=carried.run, z=arm)


def _strut_from_load(
    apply: Apply, chords: Chords, load: StationLoad, run: float, arm: float, hung: float
) -> PanelStrut:
    """The strut from a load to its panel's foot, with the limits of the node under the load's pad.

    It goes `run` along the cap and falls by `arm`. It also carries the force `hung` of any vertical tie under the
    load.
    """
    theta = apply("Angle of the strut", nodes.angle, z=arm, run=run)
    shear = load.added
    if hung:
        shear = _sum(apply, "Shear in the strut", _TOTAL, [load.added, hung])
    strut = PanelStrut(load.distance, run, shear, theta, is_hung=bool(hung))
    # The loads of an inverted T press on no pad up here: their hangers spread them.
    if not load.station.pad or chords.side.bent.inverted:
        return strut
    on_pads = max(load.on_pads, 0.0)
    at_node = apply(
        "Shear that leaves the pad's node",
        _through_pad,
        {"result": "V_{node}"},
        added=load.added,
        on_pads=on_pads,
        hung=hung,
    )
    if at_node <= NOTHING:
        return strut
    directions_of_ties = (chords.forces.hogging > 0) + bool(hung)
    kinds: tuple[nodes.NodeKind, ...] = ("CCC", "CCT", "CTT")
    node = Node(
        at="load",
        kind=kinds[directions_of_ties],
        length=load.length,
        width=load.width,
        m=load.station.m,
        height=chords.geometry.top,
    )
    whole_pad = node._replace(length=load.station.pad)
    return strut._replace(
        strut_face=nodes.strut_face(apply, chords.concrete, node, at_node, theta=theta),
        bearing_face=nodes.bearing_face(apply, chords.concrete, whole_pad, on_pads),
    )


def _struts(apply: Apply, chords: Chords, bay: Bay, arm: float, hung: float) -> list[PanelStrut]:
    """The struts of a panel, nearest to the column first: one from each load, and one from the tie at its head.

    `arm` is the lever arm at the foot. `hung` is the force in that tie, or zero if no shear comes from beyond. A tie
    that stands under a load shares that load's strut.
    """
    struts = []
    for load in chords.forces.loads:
        hung_here = hung if load.station.distance == bay.tie else 0.0
        if bay.foot < load.station.distance <= bay.head and (load.added > NOTHING or hung_here):
            run = _run(apply, chords, bay.foot, load.distance)
            struts.append(_strut_from_load(apply, chords, load, run, arm, hung_here))
    if hung and not any(strut.is_hung for strut in struts):
        run = _run(apply, chords, bay.foot, bay.tie)
        theta = apply("Angle of the strut from the vertical tie", nodes.angle, z=arm, run=run)
        struts.append(PanelStrut(bay.tie, run, hung, theta, is_hung=True))
    return sorted(struts, key=lambda strut: strut.distance)


def _vertical(
    apply: Apply,
    chords: Chords,
    distance: float,
    carried: ShearAtRun,
    *,
    arm: float,
    least_arm: float,
    other: float,
) -> Vertical:
    """The vertical tie at a `distance` from the face, with the stirrups that the fan of struts on one side can reach.

    `carried` is the tie's force, with that fan's run. `arm` and `least_arm` are the greatest and least lever arm over
    the fan. `other` is the force in any tie at the fan's other end, with which this one shares the stirrups.
    """
    own = 1.0
    if other:
        own = apply(
            "This tie's part of the panel's stirrups", _part_of_ties, force=carried.shear, other=other
        )
    reach = apply(
        "Reach of the vertical tie",
        nodes.reach,
        None if chords.side.slope else {"z_least": "z"},
        run=carried.run,
        z=arm,
        z_least=least_arm,
        own=own,
        least_slope=LEAST_SLOPE,
    )
    area = _stirrups.area_within(apply, chords.side.loaded, chords.side.x(distance), reach)
    return Vertical(
        distance, reach, nodes.vertical_tie(apply, carried.shear, Av=area, fy=chords.side.bent.fy)
    )


def _column_face(apply: Apply, chords: Chords, together: ShearAtRun) -> tuple[float, Limit]:
    """The angle of the struts that meet the column's node, taken as one, and the limit of the face that they bear on.

    `together` is their resultant. A sloping bottom chord is one of them, and then their resultant is that of every
    load on the overhang.
    """
    if chords.side.slope:
        together = _loads_beyond(apply, chords, COLUMN, about=COLUMN)
    title = "Angle of the struts together, at the column"
    theta = apply(title, nodes.angle, {"result": r"\theta_c"}, z=chords.geometry.arm, run=together.run)
    node = chords.at_column._replace(length=max(chords.at_column.length, _LEAST_LENGTH))
    return theta, nodes.strut_face(apply, chords.concrete, node, together.shear, theta=theta)


def panel_in(apply: Apply, chords: Chords, bay: Bay) -> Panel:
    """Build the panel that fills a bay: its struts, the vertical ties at its ends, and the limits of each.

    The panel is not allowed if a strut is flatter than 25°. It is also not allowed, and then has no members, if the
    chords would cross or the tie at its foot would have to push.
    """
    side = chords.side
    arm = chords.geometry.arm if bay.foot == COLUMN else chords.arm_at(apply, bay.foot)
    arm_at_tie = chords.arm_at(apply, bay.tie)
    impossible = Panel(
        bay, arm, struts=[], verticals=[], theta=nodes.FLATTEST, column_face=None, is_allowed=False
    )
    if arm <= 0:
        return impossible

    # What the tie at the head must hang up.
    hung = 0.0
    shear_beyond = chords.forces.shear_beyond(bay.head)
    if shear_beyond > NOTHING:
        beyond = _loads_beyond(apply, chords, bay.head, about=bay.tie)
        if arm_at_tie <= side.slope * beyond.run:  # the chords would cross before they reached the load
            return impossible
        hung = _to_be_hung(apply, chords, beyond._replace(shear=shear_beyond), arm_at_tie)

    struts = _struts(apply, chords, bay, arm, hung)
    if not struts:
        theta = apply("Angle of the strut", nodes.angle, z=arm, run=_run(apply, chords, bay.foot, bay.head))
        return Panel(bay, arm, struts=[], verticals=[], theta=theta, column_face=None, is_allowed=True)
    together = _resultant(apply, [ShearAtRun(strut.shear, strut.run) for strut in struts])

    # The foot is the column's node, or else a vertical tie that this panel's fan limits.
    verticals = []
    at_foot = 0.0
    if bay.foot == COLUMN:
        theta, column_face = _column_face(apply, chords, together)
    else:
        theta = apply("Angle of the struts together", nodes.angle, z=arm, run=together.run)
        column_face = None
        at_foot = _to_be_hung(apply, chords, together, arm)
        if at_foot <= 0:
            return impossible
        carried = ShearAtRun(at_foot, together.run)
        least_arm = max(arm_at_tie, 0.0)
        verticals.append(
            _vertical(apply, chords, bay.foot, carried, arm=arm, least_arm=least_arm, other=hung)
        )

    # This panel's fan limits the tie at the head. If no panel follows, so does the fan from the loads beyond.
    if hung:
        (from_tie,) = (strut for strut in struts if strut.is_hung)
        carried = ShearAtRun(hung, from_tie.run)
        verticals.append(
            _vertical(apply, chords, bay.tie, carried, arm=arm, least_arm=arm_at_tie, other=at_foot)
        )
    if hung and bay.head >= side.deep_length:
        title = "Run of the fan from the loads beyond"
        run = apply(title, _run_of_fan, run=beyond.run, z=arm_at_tie, least_slope=LEAST_SLOPE)
        carried = ShearAtRun(hung, run)
        verticals.append(
            _vertical(apply, chords, bay.tie, carried, arm=arm_at_tie, least_arm=arm_at_tie, other=0.0)
        )

    is_allowed = all(strut.theta >= nodes.FLATTEST for strut in struts)
    return Panel(bay, arm, struts, verticals, theta, column_face, is_allowed)
