"""One strut and one tie from a load to its support, by AASHTO's rules. The shape of the model is our own."""

from functools import partial
from types import SimpleNamespace
from typing import Annotated, Any, NamedTuple

import numpy as np

from bentlib import aashto
from bentlib._quantities import Depth, Fc, Fy, ShearSpan, SteelArea, Width, load
from bentlib.equation import Value, Var, equation
from bentlib.files.fields import Field
from bentlib.members.calculation import Calculation

FIELDS = {
    "h": Field(Var("h", "in", "overall depth"), spellings=("overall depth", "total depth"), shared=("D",)),
    "bearing": Field(
        Var("", "in", "length of the bearing along the cap"), spellings=("w_bp", "bearing length")
    ),
    "rho_v": Field(
        Var("", "", "ratio of vertical web steel", "non-negative", most=0.1), notation="web steel"
    ),
    "rho_h": Field(
        Var("", "", "ratio of horizontal web steel", "non-negative", most=0.1), notation="web steel"
    ),
}
ASSUMPTIONS = (
    "The AASHTO LRFD rules are second-hand, and not from the specification. They are applied to a model of our own: "
    "one strut, with a column as wide as the cap. The node at the load is twice as high as the tie is "
    "deep. That in the column is evenly stressed, and sized so that its "
    "design strength matches the tie's. If that would take more than d/2, the node limits the tie.",
    "Unless rho_v and rho_h are both 0.003 or more, at no more than d/4 or 12 in, every node face is limited to "
    "0.45 f′c. A narrow pad gains from the concrete round it, which we take to end where the bars do.",
)

OURS = "Our strut-and-tie model"
# One equation serves every face of a node, so each face gives it symbols of its own.
_BEARING = {"result": "P_b", "nu": r"\nu_b", "length": r"\ell_b", "b": "b_{pad}"}
_STRUT = {"result": "P_s", "length": "w_s", "b": "b_{pad}"}
_Nu = Annotated[Value, Var(r"\nu", "", "efficiency of the node")]
_Tie = Annotated[Value, load("T", "force in the tie")]
_Back = Annotated[Value, Var("c", "in", "height of the compression node")]
_Run = Annotated[Value, Var("r", "in", "horizontal run of the strut")]
Angle = Annotated[Value, Var(r"\theta", "rad", "angle of the strut")]


@equation(OURS)
def _back_face(As: SteelArea, fy: Fy, nu: _Nu, fc: Fc, b: Width, d: Depth) -> _Back:
    return np.minimum(aashto.PHI_TIE * As * fy / (aashto.PHI_NODE * nu * fc * b), d / 2)


@equation(OURS)
def _run_into_column(a: ShearSpan, c: _Back, d: Depth) -> _Run:
    return (a + np.sqrt(a**2 + 2 * c * (d - c / 2))) / 2


@equation(OURS)
def _angle(d: Depth, c: _Back, run: _Run) -> Angle:
    return np.arctan((d - c / 2) / run)


@equation(OURS)
def _tie_force(As: SteelArea, fy: Fy, nu: _Nu, fc: Fc, b: Width, c: _Back) -> _Tie:
    return np.minimum(As * fy, nu * fc * b * c)


@equation(OURS)
def _load_from_tie(T: _Tie, theta: Angle) -> Annotated[Value, load("V_{tie}", "load that the tie allows")]:
    return T * np.tan(theta)


@equation(OURS)
def _design_load(
    As: SteelArea,
    fy: Fy,
    theta: Angle,
    node: Annotated[Value, load("V_{node}", "least load that a node allows")],
    nu: _Nu,
    fc: Fc,
    b: Width,
    c: _Back,
) -> Annotated[Value, load("V_r", "design strength")]:
    pull = np.minimum(aashto.PHI_TIE * As * fy, aashto.PHI_NODE * nu * fc * b * c)
    return np.minimum(pull * np.tan(theta), aashto.PHI_NODE * node)


@equation(OURS)
def _load_from_node(
    bears: Annotated[Value, load("P_b", "strength of the node's bearing face")],
    strut: Annotated[Value, load("P_s", "strength of the node's face to the strut")],
    theta: Angle,
) -> Annotated[Value, load("V_{node}", "least load that a node allows")]:
    return np.minimum(bears, strut * np.sin(theta))


class Model(NamedTuple):
    """The load that the model carries without and with φ, its strut's angle, and the efficiency of its concrete."""

    nominal: np.ndarray
    design: np.ndarray
    theta: np.ndarray
    grid: np.ndarray
    nu: np.ndarray


def has_grid(calculation: Calculation, it: SimpleNamespace) -> np.ndarray:
    """Whether there is enough crack-control steel each way. Bars and their spacing become a ratio here."""
    enough = []
    for name in ("rho_v", "rho_h"):
        cells = calculation.given.cells[name]
        ratio = np.fmax(getattr(it, name), cells.area / (it.b * cells.pitch))
        enough.append(ratio >= aashto.GRID_RATIO * (1 - 1e-9))
    return enough[0] & enough[1]


def work(
    calculation: Calculation,
    it: SimpleNamespace,
    *,
    grid: np.ndarray,
    plate: Any = np.nan,
    pad: Any = np.nan,
    m: Any = 1,
) -> Model:
    """The load that the model carries, or NaN without h and the bearing, or if the strut is flatter than 25°.

    With a `plate` at the compression node, `a` runs to its centre. Where that is NaN, it runs to the face of a column.
    A bearing narrower than the member is `pad` wide, and has the confinement factor `m`.
    """
    b, d, a, fy, As, h, bearing = it.b, it.d, it.a, it.fy, it.As, it.h, it.bearing
    calculation.refuse(h <= d, "h (overall depth) must be more than d.", about="h")
    step, fc = calculation.step, np.where(np.isnan(h + bearing), np.nan, it.fc)
    nu = step("AASHTO: efficiency", aashto.strut_efficiency, where=grid, fc=fc)
    nu = np.where(grid, nu, aashto.NU_NO_GRID)
    c = step("AASHTO: height of the compression node", _back_face, As=As, fy=fy, nu=nu, fc=fc, b=b, d=d)
    in_column = np.isnan(plate)
    run = step("AASHTO: run of the strut", _run_into_column, where=in_column, a=a, c=c, d=d)
    theta = step("AASHTO: angle of the strut", _angle, d=d, c=c, run=np.where(in_column, run, a))
    theta = np.where(theta >= np.radians(aashto.LEAST_STRUT_ANGLE), theta, np.nan)
    tie = step("AASHTO: force in the tie", _tie_force, As=As, fy=fy, nu=nu, fc=fc, b=b, c=c)
    by_tie = step("AASHTO: load that the tie allows", _load_from_tie, T=tie, theta=theta)

    def node(name: str, length: np.ndarray, back: np.ndarray, nu_bearing: float, **across: Any) -> np.ndarray:
        """The load that a node allows, by the weaker of its bearing and its strut's face."""
        face = partial(step, equation=aashto.face_strength, fc=fc, **across)
        bears = face(
            title=f"AASHTO: bearing {name}",
            symbols=_BEARING,
            nu=np.where(grid, nu_bearing, nu),
            length=length,
        )
        width = step(
            f"AASHTO: width of the strut {name}", aashto.strut_width, bearing=length, back=back, theta=theta
        )
        strut = face(title=f"AASHTO: strength of the strut {name}", symbols=_STRUT, nu=nu, length=width)
        return step(
            f"AASHTO: load that the node allows {name}",
            _load_from_node,
            bears=bears,
            strut=strut,
            theta=theta,
        )

    by_tie_node = node("at the tie", bearing, 2 * (h - d), aashto.NU_CCT, b=np.fmin(pad, b), m=m)
    by_plate = node("at the plate", plate, c, aashto.NU_CCC, b=b)
    by_nodes = np.where(in_column, by_tie_node, np.minimum(by_tie_node, by_plate))
    concrete = {"nu": nu, "fc": fc, "b": b, "c": c}
    design = step(
        "AASHTO: design strength", _design_load, As=As, fy=fy, theta=theta, node=by_nodes, **concrete
    )
    return Model(np.minimum(by_tie, by_nodes), design, theta, grid, nu)
