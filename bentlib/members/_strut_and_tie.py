"""The nominal load that one strut and one tie can carry, by AASHTO's limits, for comparison with tests.

The shape of the model is our own. Its compression node is sized so that its design strength matches the tie's, up to
d/2. A member's verdict comes from the truss of `nodes`, which is sized for the load and may have two panels.
"""

from functools import partial
from typing import Annotated, Any, NamedTuple

import numpy as np

from bentlib import aashto
from bentlib._quantities import Depth, Fc, Fy, ShearSpan, SteelArea, Width, load
from bentlib.equation import Value, Var, equation
from bentlib.files.fields import InputField
from bentlib.members import nodes
from bentlib.members._overhang_inputs import Overhang
from bentlib.members.calculation import Calculation
from bentlib.members.nodes import OURS, Angle, Concrete

#: The inputs that a strut and tie needs, besides those of the studies' own rules.
FIELDS = {
    "h": InputField(
        Var("h", "in", "overall depth"),
        spellings=("overall depth", "total depth"),
        aliases=("cap depth",),
        shared=("D",),
    ),
    "bearing": InputField(
        Var("", "in", "length of the bearing along the cap"), spellings=("w_bp", "bearing length")
    ),
    "rho_v": InputField(
        Var("", "", "ratio of vertical web steel", "non-negative", most=0.1), notation="web steel"
    ),
    "rho_h": InputField(
        Var("", "", "ratio of horizontal web steel", "non-negative", most=0.1), notation="web steel"
    ),
}
_Nu = Annotated[Value, Var(r"\nu", "", "efficiency of the node")]
_Tie = Annotated[Value, load("T", "force in the tie")]
_Back = Annotated[Value, Var("c", "in", "height of the compression node")]
_Run = Annotated[Value, Var("r", "in", "horizontal run of the strut")]


@equation(OURS)
def _height_of_node(As: SteelArea, fy: Fy, nu: _Nu, fc: Fc, b: Width, d: Depth) -> _Back:
    """The height of the compression node: just enough to balance the tie, up to half the effective depth."""
    return np.minimum(aashto.PHI_TIE * As * fy / (aashto.PHI_NODE * nu * fc * b), d / 2)


@equation(OURS)
def _run_into_column(a: ShearSpan, c: _Back, d: Depth) -> _Run:
    """The run of a strut that ends inside the column, at the middle of a node that is evenly stressed."""
    return (a + np.sqrt(a**2 + 2 * c * (d - c / 2))) / 2


@equation(OURS)
def _tie_force(As: SteelArea, fy: Fy, nu: _Nu, fc: Fc, b: Width, c: _Back) -> _Tie:
    """The force at which the bars yield, or at which the compression node crushes if that is less."""
    return np.minimum(As * fy, nu * fc * b * c)


@equation(OURS)
def _load_from_tie(T: _Tie, theta: Angle) -> Annotated[Value, load("V_{tie}", "load that the tie allows")]:
    """The load that puts the force T in the tie, by equilibrium of the node under the load."""
    return T * np.tan(theta)


@equation(OURS)
def _load_from_node(
    bears: Annotated[Value, load("P_b", "strength of the node's bearing face")],
    strut: Annotated[Value, load("P_s", "strength of the node's face to the strut")],
    theta: Angle,
) -> Annotated[Value, load("V_{node}", "least load that a node allows")]:
    """The load at which a node crushes. All of it acts on the bearing face, and it is the strut's vertical part."""
    return np.minimum(bears, strut * np.sin(theta))


class ShearSpanModel(NamedTuple):
    """Some shear spans that one strut and one tie cross, in kip, inch and ksi. A value is NaN where not given."""

    #: The width, the overall depth, the effective depth, and the shear span.
    b: np.ndarray
    h: np.ndarray
    d: np.ndarray
    a: np.ndarray
    #: The strength of the concrete, and the yield stress and area of the main bars.
    fc: np.ndarray
    fy: np.ndarray
    As: np.ndarray
    #: The length of the bearing at the tie's node.
    bearing: np.ndarray
    #: Whether it has a grid of crack-control steel.
    grid: np.ndarray
    #: The length of a plate at the compression node, to whose centre `a` runs. If NaN, `a` runs to a column's face.
    plate: Any = np.nan
    #: The width of a bearing that is narrower than the member, and its confinement factor.
    bearing_width: Any = np.nan
    m: Any = 1


def _load_at_node(
    scratch: Calculation,
    concrete: Concrete,
    kind: nodes.NodeKind,
    *,
    length: Any,
    height: Any,
    width: Any,
    m: Any,
    theta: Any,
) -> np.ndarray:
    """The nominal load that a node allows, in kip, by the weaker of its bearing face and its face to the strut.

    The dimensions and `m` are those of a `nodes.Node`, and `theta` is the strut's angle, in radians.
    """
    step = partial(scratch.step, "")
    bears = step(
        aashto.face_strength, nu=concrete.efficiency(kind), fc=concrete.fc, length=length, b=width, m=m
    )
    strut_width = step(aashto.strut_width, bearing=length, back=height, theta=theta)
    strut = step(aashto.face_strength, nu=concrete.nu, fc=concrete.fc, length=strut_width, b=width, m=m)
    return step(_load_from_node, bears=bears, strut=strut, theta=theta)


def nominal_load(calculation: Calculation, model: ShearSpanModel) -> np.ndarray:
    """The nominal load of each shear span, in kip: the least that its tie and its nodes allow.

    It is NaN without h or the bearing, or if the strut is flatter than 25°.
    """
    scratch = calculation.scratch()  # no sheet shows these steps
    step = partial(scratch.step, "")
    fc = np.where(np.isnan(model.h + model.bearing), np.nan, model.fc)
    concrete = nodes.concrete(scratch, fc, model.grid)

    c = step(_height_of_node, As=model.As, fy=model.fy, nu=concrete.nu, fc=fc, b=model.b, d=model.d)
    ends_in_column = np.isnan(model.plate)
    into_column = step(_run_into_column, where=ends_in_column, a=model.a, c=c, d=model.d)
    run = np.where(ends_in_column, into_column, model.a)
    theta = step(nodes.angle, z=model.d - c / 2, run=run)
    theta = np.where(theta >= nodes.FLATTEST, theta, np.nan)

    T = step(_tie_force, As=model.As, fy=model.fy, nu=concrete.nu, fc=fc, b=model.b, c=c)
    by_tie = step(_load_from_tie, T=T, theta=theta)
    by_bearing = _load_at_node(
        scratch,
        concrete,
        "CCT",
        length=model.bearing,
        height=2 * (model.h - model.d),
        width=np.fmin(model.bearing_width, model.b),
        m=model.m,
        theta=theta,
    )
    by_plate = _load_at_node(
        scratch, concrete, "CCC", length=model.plate, height=c, width=model.b, m=1, theta=theta
    )
    by_nodes = np.where(ends_in_column, by_bearing, np.minimum(by_bearing, by_plate))
    return np.minimum(by_tie, by_nodes)


def of_overhang(calculation: Calculation, overhang: Overhang, grid: np.ndarray) -> np.ndarray:
    """The `nominal_load` of each overhang, in kip. `grid` says whether it has a grid of crack-control steel.

    The concrete round the pad confines its node, as far as the cap's sides and the ends of the bars.
    """
    spread_across = overhang.b / overhang.bearing_width
    spread_along = 2 * overhang.anchorage / overhang.bearing
    spread = np.nan_to_num(np.minimum(spread_across, spread_along))
    model = ShearSpanModel(
        b=overhang.b,
        h=overhang.h,
        d=overhang.d,
        a=overhang.a,
        fc=overhang.fc,
        fy=overhang.fy,
        As=overhang.As,
        bearing=overhang.bearing,
        grid=grid,
        bearing_width=overhang.bearing_width,
        m=np.clip(spread, 1, 2),
    )
    return nominal_load(calculation, model)
