"""The checks of a truss's ties and nodes, by AASHTO's rules. An overhang and a whole bent both use them."""

from dataclasses import replace
from typing import Annotated, Any, Literal, NamedTuple

import numpy as np

from bentlib import aashto
from bentlib._quantities import Depth, Fc, Fy, SteelArea, Width, load
from bentlib.equation import Value, Var, equation
from bentlib.members.calculation import Calculation, Check

OURS = "Our strut-and-tie model"
ASSUMPTIONS = (
    "The AASHTO LRFD rules are second-hand, and not from the specification. The truss is our own. A region is deep "
    "from a column's face to a load within 2d of it. Its struts stand at 25° or more, and of the trusses that we try, "
    "the one with the lowest ratio counts.",
    "A node at a tie is twice as high as the tie is deep. A compression chord is as high as its force needs at a "
    "strut's efficiency, up to d/2. A column bears over at most the cap's depth.",
    "A vertical tie is the stirrups within its reach, which is centred on it. It reaches halfway to the next vertical "
    "tie, or until a strut from the next node would be within 25° of the stirrups.",
    "Without a grid of crack-control steel, which is 0.003 each way at no more than d/4 or 12 in, every node face is "
    "limited to 0.45 f′c. A narrow bearing gains from the concrete round it.",
)
NO_GRID = (
    "there is no grid of crack-control steel (0.003 each way, within d/4 and 12 in), so every node is limited to "
    "0.45 f′c and diagonal cracks may be wide"
)
#: The flattest strut, and the deepest region as a multiple of d.
FLATTEST, DEEP = np.radians(aashto.LEAST_STRUT_ANGLE), 2
#: A node's type, by how many ways ties leave it.
TYPES = ("CCC", "CCT", "CTT")
At = Literal["load", "column"]

Angle = Annotated[Value, Var(r"\theta", "rad", "angle of the strut")]
_Nu = Annotated[Value, Var(r"\nu", "", "efficiency of a strut")]
_Arm = Annotated[Value, Var("z", "in", "lever arm")]
_Moment = Annotated[Value, load("M", "moment at the node", "kip-in")]
_Shear = Annotated[Value, load("V", "shear that the strut carries")]
_Run = Annotated[Value, Var("r", "in", "horizontal run of the strut")]
_Reach = Annotated[Value, Var(r"\ell_v", "in", "reach of the vertical tie")]


@equation(OURS)
def overhang_arm(M: _Moment, nu: _Nu, fc: Fc, b: Width, d: Depth) -> _Arm:
    """From the top bars to the middle of a compression chord that is just high enough, but no higher than d/2."""
    return (d + np.sqrt(np.maximum(d**2 - 2 * M / (aashto.PHI_NODE * nu * fc * b), d**2 / 4))) / 2


@equation(OURS)
def angle(z: _Arm, run: _Run) -> Angle:
    return np.arctan(z / run)


@equation("Statics")
def _chord_force(M: _Moment, z: _Arm) -> Annotated[Value, load("T", "force in a chord")]:
    return M / z


@equation("Statics")
def _strut_force(V: _Shear, theta: Angle) -> Annotated[Value, load("F", "force in the strut")]:
    return V / np.sin(theta)


@equation(aashto.face_strength.source)
def _tie_strength(As: SteelArea, fy: Fy) -> Annotated[Value, load("T_n", "nominal strength of a tie")]:
    return As * fy


@equation(aashto.face_strength.source)
def _stirrups_strength(
    per_inch: Annotated[Value, Var("(A_v/s)", "in", "area of stirrups for each inch", "non-negative")],
    reach: _Reach,
    fy: Fy,
) -> Annotated[Value, load("T_{n,v}", "nominal strength of a vertical tie")]:
    return per_inch * reach * fy


@equation(OURS)
def _with_bars(
    concrete: Annotated[Value, load("P_{concrete}", "strength of the back face")], As: SteelArea, fy: Fy
) -> Annotated[Value, load("P_{back}", "strength of the back face with its bars")]:
    return concrete + As * fy


def reach(panel: Any, z: Any, own: Any = 1) -> Any:
    """The length of stirrups in a vertical tie, as one of its panels limits it.

    `own` is the tie's share of the forces in the vertical ties at that panel's two ends.
    """
    farthest = np.minimum(panel - z * np.tan(FLATTEST), z / np.tan(FLATTEST) / 2)
    return np.maximum(panel, 2 * np.minimum(own * panel, farthest))


def passes_if_shared(one: tuple[Any, Any], two: tuple[Any, Any]) -> Any:
    """Whether a load could be shared between a truss of one panel and one of two. Each is given by the ratios of its
    struts' faces and of its vertical ties.

    The two panels take as much as their ties can. A face's ratio is convex in the share, so this errs on the safe side.
    """
    (faces, ties), (other_faces, other_ties) = one, two
    with np.errstate(all="ignore"):
        share = np.clip((1 - ties) / np.maximum(other_ties - ties, 1e-9), 0, 1)
        return (ties <= 1) & ((1 - share) * faces + share * other_faces <= 1)


def undecided(check: Check, too_crude: Any) -> Check:
    """A check that depends on the choice of panels, where a finer truss than we try may pass."""
    if check.key not in ("vertical_tie", "load_strut_face", "column_strut_face"):
        return check
    needs = (
        "a finer truss: ours has a ratio over 1, but one that shares the load between one panel and two would pass, "
        "or one with the column's true length may"
    )
    return replace(check, too_crude=too_crude, needs=needs)


def warn_where_found_unsafe(calculation: Calculation, modelled: Any, *, fc: Any, rho: Any) -> None:
    """As the chapter on the evidence finds."""
    text = "AASHTO's model overestimated a few deep-beam tests with concrete this strong or this much steel"
    calculation.warn("model_strong", text, modelled & ((fc > 6.17) | (rho > 0.02)))


class Concrete(NamedTuple):
    """Its strength, whether it has a grid of crack-control steel, and the efficiency of a strut in it."""

    fc: Any
    grid: Any
    nu: Any

    def efficiency(self, ties: Any) -> Any:
        """That of a bearing or back face, at a node which ties leave in so many ways."""
        with_grid = np.where(ties == 0, aashto.NU_CCC, np.where(ties == 1, aashto.NU_CCT, self.nu))
        return np.where(self.grid, with_grid, aashto.NU_NO_GRID)


def concrete(calculation: Calculation, fc: Any, grid: Any) -> Concrete:
    nu = calculation.step("AASHTO: efficiency", aashto.strut_efficiency, where=grid, fc=fc)
    return Concrete(fc, grid, np.where(grid, nu, aashto.NU_NO_GRID))


class Node(NamedTuple):
    """A node `at` a load or a column. Its bearing is `length` by `width`, with the confinement factor `m`."""

    at: At
    length: Any
    width: Any
    m: Any
    height: Any

    def strut_ratio(self, concrete: Concrete, shear: Any, theta: Any) -> Any:
        """What `strut_face` would find, for choosing among trusses."""
        face = self.length * np.sin(theta) + self.height * np.cos(theta)
        strength = aashto.PHI_NODE * self.m * concrete.nu * concrete.fc * face * self.width
        return shear / np.sin(theta) / strength

    def symbols(self) -> dict[str, str]:
        if self.at == "load":
            return {"length": r"\ell_b", "b": "b_{pad}", "m": "m", "back": "h_a", "theta": r"\theta"}
        return {"length": r"\ell_c", "b": "b_c", "m": "m_c", "back": "h_c", "theta": r"\theta_c"}


def _check(key: str, name: str, rule: str, demand: Any, capacity: Any) -> Check:
    """A check of a part that the truss has wherever its capacity is known."""
    name = f"strut and tie: {name} (AASHTO)"
    return Check(key, name, rule, demand=demand, capacity=capacity, unit="kip", applies=~np.isnan(capacity))


def chord_force(calculation: Calculation, moment: Any, z: Any) -> Any:
    return calculation.step("Force in the chords", _chord_force, M=moment, z=z)


def tie(calculation: Calculation, face: str, force: Any, *, As: Any, fy: Any) -> Check:
    """The "top" or "bottom" bars."""
    title = f"AASHTO: strength of the {face} tie"
    strength = calculation.step(title, _tie_strength, where=np.isfinite(force), As=As, fy=fy)
    return _check(f"{face}_tie", f"{face} tie", f"T ≤ {aashto.PHI_TIE} Tn", force, aashto.PHI_TIE * strength)


def vertical_tie(calculation: Calculation, force: Any, *, per_inch: Any, reach: Any, fy: Any) -> Check:
    title = "AASHTO: strength of the stirrups within the vertical tie's reach"
    strength = calculation.step(title, _stirrups_strength, per_inch=per_inch, reach=reach, fy=fy)
    rule = f"V ≤ {aashto.PHI_TIE} Tn,v"
    return _check("vertical_tie", "vertical tie", rule, force, aashto.PHI_TIE * strength)


def back_face(
    calculation: Calculation,
    concrete: Concrete,
    at: At,
    force: Any,
    *,
    ties: int,
    b: Any,
    height: Any,
    **bars: Any,
) -> Check:
    """A compression chord, on the highest back face that we allow, and any `bars` in it, by their As and fy."""
    strength = calculation.step(
        f"AASHTO: back face of the {TYPES[ties]} node at the {at}, at its greatest height",
        aashto.face_strength,
        where=np.isfinite(force),
        symbols={
            "result": "P_{concrete}" if bars else "P_{back}",
            "nu": r"\nu_{back}",
            "length": "h_{back}",
            "m": "m_{back}",
        },
        nu=concrete.efficiency(ties),
        fc=concrete.fc,
        length=height,
        b=b,
    )
    if bars:
        strength = calculation.step("With the bars in compression", _with_bars, concrete=strength, **bars)
    rule = f"T ≤ {aashto.PHI_NODE} Pback"
    return _check(f"{at}_back_face", f"back face at the {at}", rule, force, aashto.PHI_NODE * strength)


def bearing_face(calculation: Calculation, concrete: Concrete, node: Node, force: Any, *, ties: int) -> Check:
    strength = calculation.step(
        f"AASHTO: bearing face of the {TYPES[ties]} node at the {node.at}",
        aashto.face_strength,
        symbols=node.symbols() | {"result": f"P_{{{node.at}}}", "nu": rf"\nu_{{{node.at}}}"},
        nu=concrete.efficiency(ties),
        fc=concrete.fc,
        length=node.length,
        b=node.width,
        m=node.m,
    )
    name, rule = f"bearing face at the {node.at}", f"force ≤ {aashto.PHI_NODE} P{node.at}"
    return _check(f"{node.at}_bearing_face", name, rule, force, aashto.PHI_NODE * strength)


def strut_face(calculation: Calculation, concrete: Concrete, node: Node, shear: Any, *, theta: Any) -> Check:
    step, symbols, where = calculation.step, node.symbols(), f"at the {node.at}"
    width_symbol = f"w_{{{node.at}}}"
    force = step(
        f"Force in the strut {where}",
        _strut_force,
        where=np.isfinite(node.length),
        symbols=symbols,
        V=shear,
        theta=theta,
    )
    width = step(
        f"AASHTO: width of the strut {where}",
        aashto.strut_width,
        symbols=symbols | {"bearing": symbols["length"], "result": width_symbol},
        bearing=node.length,
        back=node.height,
        theta=theta,
    )
    strength = step(
        f"AASHTO: strength of the strut's face {where}",
        aashto.face_strength,
        symbols=symbols | {"length": width_symbol, "result": "P_s"},
        nu=concrete.nu,
        fc=concrete.fc,
        length=width,
        b=node.width,
        m=node.m,
    )
    rule = f"F ≤ {aashto.PHI_NODE} Ps"
    return _check(f"{node.at}_strut_face", f"strut's face {where}", rule, force, aashto.PHI_NODE * strength)
