"""The truss of an overhang under one load: a single strut to the column, or two panels with a vertical tie between.

            load                        load
      +------v                    +---+---v
      |    /                      |  /|  /
      |  /      one panel         | / | /      two panels
      |/                          |/--+/
    column                      column

Every number is an array in kip, inch, ksi and radians, with a value for each row of a table of overhangs. It is NaN in
a row that has no such part.
"""

from dataclasses import dataclass
from typing import Annotated, Any, NamedTuple

import numpy as np

from bentlib import aashto
from bentlib._quantities import Fc, ShearSpan, Width, load
from bentlib.equation import Value, Var, equation
from bentlib.members import nodes
from bentlib.members._overhang_inputs import Overhang
from bentlib.members.calculation import Calculation, Check
from bentlib.members.derivation import Apply, quietly
from bentlib.members.minor import minor_equation
from bentlib.members.nodes import OURS, Concrete, Limit, Node, Ratios

#: In inches. This keeps the column's node from having no height at all, as it would under no load.
_LEAST_HEIGHT = 1e-9

_Vu = Annotated[Value, load("V_u", "factored load")]
_Column = Annotated[Value, Var(r"\ell_c", "in", "length of column that bears", "non-negative")]
_Moment = Annotated[Value, load("M", "moment at the column's node", "kip-in")]


@equation(OURS)
def _least_column(Vu: _Vu, nu: nodes.Nu, fc: Fc, b: Width) -> _Column:
    """The shortest length of column that can bear the load, at the efficiency of a strut."""
    return Vu / (aashto.PHI_NODE * nu * fc * b)


@equation("Statics")
def _moment_at_node(Vu: _Vu, a: ShearSpan, column: _Column) -> _Moment:
    """The load's moment about the middle of the length of column that bears."""
    return Vu * (a + column / 2)


@equation(OURS)
def _run_of_a_panel(
    a: ShearSpan, column: _Column, panels: Annotated[Value, Var("n", "", "number of panels")]
) -> nodes.Run:
    """Equal panels share the distance from the load to the middle of the length of column that bears."""
    return (a + column / 2) / panels


@minor_equation("Geometry")
def _stirrups_within(
    per_inch: Annotated[Value, Var("(A_v/s)", "in", "area of stirrups for each inch", "non-negative")],
    reach: nodes.Reach,
) -> Annotated[Value, Var("A_{v,tie}", "in^2", "area of the vertical tie", "non-negative")]:
    """The area of all the stirrups' legs that make up the vertical tie."""
    return per_inch * reach


class _Frame(NamedTuple):
    """The parts of the truss that are the same whether it has one panel or two."""

    at_load: Node
    #: Its length is NaN unless `column_share` was given, so that its bearing and strut faces are not checked.
    at_column: Node
    #: The length of column that bears.
    column: Any
    #: The moment at the column's node, and the lever arm between the chords.
    moment: Any
    z: Any


class _Web(NamedTuple):
    """The struts' run and angle, their faces at both nodes, and the vertical tie of a truss with two panels."""

    run: Any
    theta: Any
    load_face: Limit
    column_face: Limit
    vertical_tie: Limit

    @property
    def ratios(self) -> Ratios:
        """The ratios of the worse strut's face and of the vertical tie. A strut that is too flat gets infinity."""
        faces = np.fmax(self.load_face.ratio, self.column_face.ratio)
        is_too_flat = self.theta < nodes.FLATTEST
        return Ratios(faces=np.where(is_too_flat, np.inf, faces), ties=self.vertical_tie.ratio)


@dataclass(frozen=True)
class OverhangTruss:
    """The truss that was chosen for each row, with its checks."""

    checks: list[Check]
    #: The force in the top tie at the column.
    force: Any
    #: The run and the angle of each strut.
    run: Any
    theta: Any
    has_two_panels: Any


def _load_node(calculation: Calculation, overhang: Overhang, has_truss: Any) -> Node:
    """Size the CCT node under the load, in the rows that have a truss.

    The concrete that confines the pad is taken to end at the cap's sides, and one cover past the ends of the bars.
    """
    m = calculation.step(
        "AASHTO: confinement of the pad",
        aashto.confinement_of_bearing,
        where=has_truss,
        across=overhang.b,
        width=overhang.bearing_width,
        along=2 * (overhang.anchorage + np.nan_to_num(overhang.cover)),
        length=overhang.bearing,
    )
    text = "the pad is as wide as the cap (no bearing_width)"
    calculation.assume_in_favour("pad_width", text, has_truss & np.isnan(overhang.bearing_width))
    height = calculation.step(
        "Height of the node at the load", nodes.height_at_bars, where=has_truss, h=overhang.h, d=overhang.d
    )
    return Node(
        at="load",
        kind="CCT",
        length=np.where(has_truss, overhang.bearing, np.nan),
        width=np.fmin(overhang.bearing_width, overhang.b),
        m=np.nan_to_num(m, nan=1),
        height=height,
    )


def _frame(calculation: Calculation, overhang: Overhang, concrete: Concrete) -> _Frame:
    """Size the nodes at the load and at the column, and find the moment and the lever arm.

    The column bears over its `column_share`, up to the cap's depth. Without that input it bears on the least length
    that it can, and the bearing and strut faces of its node are not checked.
    """
    step = calculation.step
    section = {"nu": concrete.nu, "fc": concrete.fc, "b": overhang.b}
    has_column = np.isfinite(overhang.column_share)
    title = "Least length of column that can bear the load"
    least = step(title, _least_column, where=~has_column, Vu=overhang.Vu, **section)
    column = np.where(has_column, np.minimum(overhang.column_share, overhang.h), least)
    moment = step("Moment at the column's node", _moment_at_node, Vu=overhang.Vu, a=overhang.a, column=column)
    z = step("Lever arm", nodes.overhang_arm, M=moment, d=overhang.d, **section)
    height = step(
        "Height of the compression chord", nodes.height_of_chord, where=has_column, d=overhang.d, z=z
    )
    has_truss = np.isfinite(z)
    text = "the column bears only on the length that its node needs (no column_share)"
    calculation.assume_in_favour("column_share", text, has_truss & ~has_column)
    at_column = Node(
        at="column",
        kind="CCC",
        length=np.where(has_column & has_truss, column, np.nan),
        width=overhang.b,
        m=1,
        height=np.maximum(height, _LEAST_HEIGHT),
    )
    at_load = _load_node(calculation, overhang, has_truss)
    return _Frame(at_load=at_load, at_column=at_column, column=column, moment=moment, z=z)


def _web(apply: Apply, overhang: Overhang, concrete: Concrete, frame: _Frame, panels: Any) -> _Web:
    """Lay out the struts and any vertical tie for 1 or 2 `panels`, and find their limits.

    `apply` applies each equation, and so decides whether the working is kept.
    """
    run = apply("Run of each strut", _run_of_a_panel, a=overhang.a, column=frame.column, panels=panels)
    theta = apply("Angle of the struts", nodes.angle, z=frame.z, run=run)
    reach = apply(
        "Reach of the vertical tie",
        nodes.reach,
        symbols={"z_least": "z"},
        run=np.where(panels == 2, run, np.nan),
        z=frame.z,
        z_least=frame.z,
        own=1,
        least_slope=nodes.LEAST_SLOPE,
    )
    area = apply(
        "Stirrups within that reach", _stirrups_within, per_inch=overhang.stirrups.per_inch, reach=reach
    )
    on_column = np.where(np.isnan(frame.at_column.length), np.nan, overhang.Vu)
    return _Web(
        run=run,
        theta=theta,
        vertical_tie=nodes.vertical_tie(apply, overhang.Vu, Av=area, fy=overhang.fy),
        load_face=nodes.strut_face(apply, concrete, frame.at_load, overhang.Vu, theta=theta),
        column_face=nodes.strut_face(apply, concrete, frame.at_column, on_column, theta=theta),
    )


def _may_pass_if_finer(overhang: Overhang, one: Ratios, two: Ratios) -> Any:
    """For each row, whether a truss that we do not try might pass, given the ratios with `one` panel and with `two`.

    One such truss shares the load between one panel and two. Another, if no `column_share` was given, has the true
    length of the column. That would move the vertical tie, and could bring all the span's stirrups within its reach.
    """
    whole_span = nodes.vertical_tie(
        quietly, overhang.Vu, Av=overhang.stirrups.per_inch * overhang.a, fy=overhang.fy
    )
    by_its_column = np.isnan(overhang.column_share) & (whole_span.ratio <= 1) & (two.faces <= 1)
    by_sharing = nodes.passes_if_shared(one._replace(ties=0), two)  # one panel has no vertical tie
    return by_its_column | by_sharing


def _not_made(rows: Any) -> Check:
    """A check with no numbers, which keeps the verdict from being OK in the `rows` whose truss cannot be checked."""
    return Check(
        "strut_and_tie",
        "strut and tie (AASHTO)",
        "",
        demand=np.nan,
        capacity=np.nan,
        unit="",
        inputs=("h", "bearing"),
        needs="a ≤ 2d; and for two panels, rho_v",
        applies=rows,
    )


def chosen(calculation: Calculation, overhang: Overhang, concrete: Concrete) -> OverhangTruss:
    """Choose and check each row's truss. It has two panels where one would be too flat or have the higher ratio.

    Where a truss that we do not try might pass, a strut's face or a vertical tie over its limit makes the row
    incomplete, and does not fail it.
    """
    step = calculation.step
    frame = _frame(calculation, overhang, concrete)
    with np.errstate(all="ignore"):
        one = _web(quietly, overhang, concrete, frame, panels=1).ratios
        two = _web(quietly, overhang, concrete, frame, panels=2).ratios
    one_is_too_flat = one.faces == np.inf
    two_are_stronger = np.maximum(two.faces, two.ties) < one.faces
    has_two_panels = one_is_too_flat | two_are_stronger
    web = _web(step, overhang, concrete, frame, panels=np.where(has_two_panels, 2, 1))

    force = nodes.chord_force(step, frame.moment, frame.z)
    has_truss = np.isfinite(force)
    highest = step(
        "Greatest height of the compression chord", nodes.greatest_height, where=has_truss, d=overhang.d
    )
    limits = [
        nodes.tie(step, "top", force, As=np.where(has_truss, overhang.As, np.nan), fy=overhang.fy),
        web.vertical_tie,
        nodes.bearing_face(step, concrete, frame.at_load, overhang.Vu),
        web.load_face,
        nodes.back_face(step, concrete, frame.at_column._replace(height=highest), force),
        nodes.bearing_face(step, concrete, frame.at_column, overhang.Vu),
        web.column_face,
    ]
    too_crude = _may_pass_if_finer(overhang, one, two)
    checks = [nodes.undecided(limit.as_check(), too_crude) for limit in limits]
    has_no_struts = np.isnan(web.theta)
    is_too_flat = web.theta < nodes.FLATTEST
    lacks_stirrups = has_two_panels & np.isnan(overhang.stirrups.per_inch)
    checks.append(_not_made(has_no_struts | is_too_flat | lacks_stirrups))
    return OverhangTruss(checks, force=force, run=web.run, theta=web.theta, has_two_panels=has_two_panels)
