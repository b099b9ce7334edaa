"""The strength of each part of a truss, by AASHTO's rules. An overhang and a whole bent both use these.

A node has up to three faces:

               bearing face (length)
              +---------------------+
    back face |                  .'
     (height) |              .'
              |          .'   strut's face
              +------'

The function for each part returns a `Limit`. It applies its equations through `apply`, which decides whether the
working is kept, so that choosing a truss, checking it and drawing it all get their strengths from here. Every number is
in kip, inch, ksi and radians. It may be a single value, or an array with one for each row of a table of members.
"""

from dataclasses import replace
from typing import Annotated, Any, Literal, NamedTuple

import numpy as np

from bentlib import aashto
from bentlib._quantities import Depth, Fc, Fy, SteelArea, Width, load
from bentlib.equation import Value, Var, equation
from bentlib.members.calculation import Calculation, Check
from bentlib.members.derivation import Apply

#: The source that an equation cites when it comes from our own model, and not from a code or a study.
OURS = "Our strut-and-tie model"
ASSUMPTIONS = (
    "The AASHTO LRFD rules are second-hand, and not from the specification. The truss is our own. A region is deep "
    "from a column's face to a load within 2d of it. Its struts stand at 25° or more, and of the trusses that we try, "
    "the one with the lowest ratio counts.",
    "A node at a tie is twice as high as the tie is deep. A compression chord is as high as its force needs at a "
    "strut's efficiency, up to d/2. A column bears over at most the cap's depth.",
    "A vertical tie is the stirrups that the fans on both sides of it reach, and is centred on them. It reaches "
    "halfway to the next vertical tie, or until a strut from the next node would be within 25° of the stirrups.",
    "Without a grid of crack-control steel, which is 0.003 each way at no more than d/4 or 12 in, every node face is "
    "limited to 0.45 f′c. A narrow bearing gains from the concrete round it.",
)
NO_GRID = (
    "there is no grid of crack-control steel (0.003 each way, within d/4 and 12 in), so every node is limited to "
    "0.45 f′c and diagonal cracks may be wide"
)
#: The least angle between a strut and a tie, in radians, and its tangent.
FLATTEST = float(np.radians(aashto.LEAST_STRUT_ANGLE))
LEAST_SLOPE = float(np.tan(FLATTEST))
#: A load makes a region deep if it is within this many times d of a column's face.
DEEP = 2
#: In kip. A capacity is taken as at least this, so that a ratio can be found for a part with no strength.
_LEAST_CAPACITY = 1e-6
#: A difference of ratios is taken as at least this, so that it can be divided by.
_LEAST_DIFFERENCE = 1e-9
#: The chapter on the evidence finds the model unsafe for a few tests beyond this f′c, in ksi, or this steel ratio.
_STRONGEST_SAFE_CONCRETE = 6.17
_HEAVIEST_SAFE_STEEL = 0.02

#: Only struts meet at a CCC node. Ties leave a CCT node in one direction, and a CTT node in two.
NodeKind = Literal["CCC", "CCT", "CTT"]
At = Literal["load", "column"]

Angle = Annotated[Value, Var(r"\theta", "rad", "angle of the strut")]
Nu = Annotated[Value, Var(r"\nu", "", "efficiency of a strut")]
Arm = Annotated[Value, Var("z", "in", "lever arm")]
Moment = Annotated[Value, load("M", "moment at the node", "kip-in")]
Shear = Annotated[Value, load("V", "shear that the strut carries")]
Run = Annotated[Value, Var("r", "in", "horizontal run of the strut")]
Reach = Annotated[Value, Var(r"\ell_v", "in", "reach of the vertical tie")]
Height = Annotated[Value, Var("h", "in", "overall depth")]


@equation(OURS)
def overhang_arm(M: Moment, nu: Nu, fc: Fc, b: Width, d: Depth) -> Arm:
    """An overhang's lever arm, from its top bars to the middle of its compression chord.

    The chord is just high enough to carry the moment, but no higher than d/2.
    """
    return (d + np.sqrt(np.maximum(d**2 - 2 * M / (aashto.PHI_NODE * nu * fc * b), d**2 / 4))) / 2


@equation(OURS)
def height_of_chord(
    d: Depth, z: Arm
) -> Annotated[Value, Var("h_c", "in", "height of the compression chord")]:
    """The height of an overhang's compression chord, which lies on the soffit with its middle z below the top bars."""
    return 2 * (d - z)


@equation(f"{OURS}: a node at a tie is twice as high as the tie is deep")
def height_at_bars(h: Height, d: Depth) -> Annotated[Value, Var("h_a", "in", "height of the node")]:
    """The height of a node that is centred on the main bars, and reaches to the face of the cap."""
    return 2 * (h - d)


@equation(f"{OURS}: a compression chord is no higher than d/2")
def greatest_height(d: Depth) -> Annotated[Value, Var("h_{back}", "in", "greatest height of a chord")]:
    """The height beyond which we do not let a compression chord grow."""
    return d / 2


@equation(OURS)
def angle(z: Arm, run: Run) -> Angle:
    """The angle from the horizontal of a strut that rises by the lever arm over its run."""
    return np.arctan(z / run)


@equation(f"{OURS}: one panel, or more where the fans stay 25° from both the stirrups and the chords")
def reach(
    run: Run,
    z: Arm,
    z_least: Annotated[Value, Var("z_{least}", "in", "least lever arm in the panel")],
    own: Annotated[Value, Var("k_v", "", "this tie's part of the panel's vertical ties")],
    least_slope: Annotated[Value, Var(r"\tan 25\text{°}", "", "least slope of a strut")],
) -> Reach:
    """The length of stirrups in a vertical tie, as the panel on one side of it allows.

    If that panel has a vertical tie at its other end too, the two divide its stirrups in proportion to their forces.
    """
    steep_enough = run - z * least_slope
    flat_enough = z_least / (2 * least_slope)
    return np.maximum(run, 2 * np.minimum(own * run, np.minimum(steep_enough, flat_enough)))


@equation("Statics")
def _chord_force(M: Moment, z: Arm) -> Annotated[Value, load("T", "force in a chord")]:
    """The force in each of two chords that resist a moment, a lever arm apart."""
    return M / z


@equation("Statics")
def _strut_force(V: Shear, theta: Angle) -> Annotated[Value, load("F", "force in the strut")]:
    """The force along a strut whose vertical part is the shear."""
    return V / np.sin(theta)


@equation(aashto.face_strength.source)
def _tie_strength(
    As: Annotated[Value, Var("A_s", "in^2", "area of the tie", "non-negative")], fy: Fy
) -> Annotated[Value, load("T_n", "nominal strength of a tie")]:
    """The force at which a tie's bars yield."""
    return As * fy


@equation(OURS)
def _with_bars(
    concrete: Annotated[Value, load("P_{concrete}", "strength of the back face")], As: SteelArea, fy: Fy
) -> Annotated[Value, load("P_{back}", "strength of the back face with its bars")]:
    """The strength of a back face together with the bars that cross it, which yield in compression."""
    return concrete + As * fy


class Concrete(NamedTuple):
    """The concrete of a deep region, with its efficiencies: the shares of f′c that a node's faces may carry."""

    #: Its strength, in ksi.
    fc: Any
    #: Whether it has a grid of crack-control steel.
    grid: Any
    #: The efficiency of a strut's face at any node, and of every face of a CTT node.
    nu: Any
    #: The efficiency of a bearing or back face, at a CCC node and at a CCT node.
    ccc: Any
    cct: Any

    @classmethod
    def with_grid(cls, fc: Any, nu: Any) -> "Concrete":
        """Concrete with a grid of crack-control steel. `nu` is `aashto.strut_efficiency` for its strength `fc`."""
        return cls(fc, grid=True, nu=nu, ccc=aashto.NU_CCC, cct=aashto.NU_CCT)

    @classmethod
    def without_grid(cls, fc: Any) -> "Concrete":
        """Concrete with no grid of crack-control steel, in which every face has the same low efficiency."""
        low = aashto.NU_NO_GRID
        return cls(fc, grid=False, nu=low, ccc=low, cct=low)

    def efficiency(self, kind: NodeKind) -> Any:
        """The share of f′c that a bearing or back face may carry, at a kind of node."""
        return {"CCC": self.ccc, "CCT": self.cct, "CTT": self.nu}[kind]


def concrete(calculation: Calculation, fc: Any, grid: Any) -> Concrete:
    """The efficiencies of each row's concrete, by its strength `fc` and whether it has a crack-control `grid`."""
    nu = calculation.step("AASHTO: efficiency", aashto.strut_efficiency, where=grid, fc=fc)
    good = Concrete.with_grid(fc, nu)
    poor = Concrete.without_grid(fc)
    return Concrete(
        fc=fc,
        grid=grid,
        nu=np.where(grid, good.nu, poor.nu),
        ccc=np.where(grid, good.ccc, poor.ccc),
        cct=np.where(grid, good.cct, poor.cct),
    )


class Node(NamedTuple):
    """A node `at` a load or a column.

    Its bearing face is `length` along the cap and `width` across it, and its back face is `height` high, in inches.
    `m` is the factor by which the concrete round it confines it.
    """

    at: At
    kind: NodeKind
    length: Any
    width: Any
    m: Any
    height: Any


#: What a sheet calls the dimensions of each node.
SYMBOLS = {
    "load": {"length": r"\ell_b", "b": "b_{pad}", "m": "m", "back": "h_a", "theta": r"\theta"},
    "column": {"length": r"\ell_c", "b": "b_c", "m": "m_c", "back": "h_c", "theta": r"\theta_c"},
}


class Limit(NamedTuple):
    """The `force` on one part of a truss, against its `nominal` strength and its resistance factor `phi`.

    The forces are in kip, and `key`, `name` and `rule` are those of its `Check`. For a face, `node` is the node that it
    belongs to, and for a strut's face `theta` is that strut's angle, in radians.
    """

    key: str
    name: str
    rule: str
    force: Any
    nominal: Any
    phi: float
    node: Node | None = None
    theta: Any = None

    @property
    def capacity(self) -> Any:
        """The design strength, in kip."""
        return self.phi * self.nominal

    @property
    def ratio(self) -> Any:
        """The force over the capacity. A part with no strength at all gets a ratio that is merely huge."""
        return self.force / np.maximum(self.capacity, _LEAST_CAPACITY)

    def as_check(self) -> Check:
        """The limit as a member's check. It applies to each row whose truss has this part.

        A row whose force or strength is NaN counts as having no such part, and this check does not keep it from being
        OK. So where a truss could not be built, the caller must add a check that does.
        """
        name = f"strut and tie: {self.name} (AASHTO)"
        has_part = ~np.isnan(self.capacity + self.force)
        return Check(
            self.key, name, self.rule, demand=self.force, capacity=self.capacity, unit="kip", applies=has_part
        )


def chord_force(apply: Apply, moment: Any, z: Any) -> Any:
    """The tension in one chord, which equals the compression in the other, under a moment with the lever arm `z`."""
    return apply("Force in the chords", _chord_force, M=moment, z=z)


def tie(apply: Apply, face: str, force: Any, *, As: Any, fy: Any) -> Limit:
    """The limit on the tension `force` in the "top" or "bottom" bars, whose area is `As`."""
    strength = apply(f"AASHTO: strength of the {face} tie", _tie_strength, As=As, fy=fy)
    return Limit(f"{face}_tie", f"{face} tie", f"T ≤ {aashto.PHI_TIE} Tn", force, strength, aashto.PHI_TIE)


def vertical_tie(apply: Apply, force: Any, *, Av: Any, fy: Any) -> Limit:
    """The limit on the `force` in a vertical tie. `Av` is the area of all the stirrups' legs within its reach."""
    symbols = {"As": "A_{v,tie}", "result": "T_{n,v}"}
    strength = apply("AASHTO: strength of the vertical tie", _tie_strength, symbols=symbols, As=Av, fy=fy)
    return Limit(
        "vertical_tie", "vertical tie", f"V ≤ {aashto.PHI_TIE} Tn,v", force, strength, aashto.PHI_TIE
    )


def bearing_face(apply: Apply, concrete: Concrete, node: Node, force: Any) -> Limit:
    """The limit on the vertical `force` with which a pad or a column presses on a node."""
    strength = apply(
        f"AASHTO: bearing face of the {node.kind} node at the {node.at}",
        aashto.face_strength,
        symbols=SYMBOLS[node.at] | {"result": f"P_{{{node.at}}}", "nu": rf"\nu_{{{node.kind}}}"},
        nu=concrete.efficiency(node.kind),
        fc=concrete.fc,
        length=node.length,
        b=node.width,
        m=node.m,
    )
    name = f"bearing face at the {node.at}"
    rule = f"force ≤ {aashto.PHI_NODE} P{node.at}"
    return Limit(f"{node.at}_bearing_face", name, rule, force, strength, aashto.PHI_NODE, node)


def back_face(
    apply: Apply, concrete: Concrete, node: Node, force: Any, *, As: Any = None, fy: Any = None
) -> Limit:
    """The limit on the `force` with which a compression chord pushes on the back of a node.

    `As` is the area of any bars that share the compression. Give the node at the greatest height that its chord may
    have, since a chord grows until it is high enough.
    """
    of_this_face = {
        "result": "P_{back}" if As is None else "P_{concrete}",
        "nu": rf"\nu_{{{node.kind}}}",
        "length": "h_{back}",
    }
    strength = apply(
        f"AASHTO: back face of the {node.kind} node at the {node.at}, at its greatest height",
        aashto.face_strength,
        symbols=SYMBOLS[node.at] | of_this_face,
        nu=concrete.efficiency(node.kind),
        fc=concrete.fc,
        length=node.height,
        b=node.width,
        m=node.m,
    )
    if As is not None:
        strength = apply("With the bars in compression", _with_bars, concrete=strength, As=As, fy=fy)
    name = f"back face at the {node.at}"
    rule = f"T ≤ {aashto.PHI_NODE} Pback"
    return Limit(f"{node.at}_back_face", name, rule, force, strength, aashto.PHI_NODE, node)


def strut_face(apply: Apply, concrete: Concrete, node: Node, shear: Any, *, theta: Any) -> Limit:
    """The limit on the force in a strut where it meets a node. The strut carries `shear`, at the angle `theta`.

    This face has the same efficiency at every kind of node.
    """
    symbols = SYMBOLS[node.at]
    width_symbol = f"w_{{{node.at}}}"
    force = apply(f"Force in the strut at the {node.at}", _strut_force, symbols=symbols, V=shear, theta=theta)
    width = apply(
        f"AASHTO: width of the strut at the {node.at}",
        aashto.strut_width,
        symbols=symbols | {"bearing": symbols["length"], "result": width_symbol},
        bearing=node.length,
        back=node.height,
        theta=theta,
    )
    strength = apply(
        f"AASHTO: strength of the strut's face at the {node.at}",
        aashto.face_strength,
        symbols=symbols | {"length": width_symbol, "result": "P_s"},
        nu=concrete.nu,
        fc=concrete.fc,
        length=width,
        b=node.width,
        m=node.m,
    )
    name = f"strut's face at the {node.at}"
    rule = f"F ≤ {aashto.PHI_NODE} Ps"
    return Limit(f"{node.at}_strut_face", name, rule, force, strength, aashto.PHI_NODE, node, theta)


class Ratios(NamedTuple):
    """The highest ratios in one truss: among its struts' faces, and among its vertical ties."""

    faces: Any
    ties: Any


def passes_if_shared(one_panel: Ratios, two_panels: Ratios) -> Any:
    """Whether the load would pass if a truss of one panel carried part of it, and one of two panels the rest.

    Each argument holds one truss's ratios under the whole load. The two panels take as much as the ties allow, and the
    faces' ratio is interpolated. The true ratio is convex in that share, so this errs on the safe side. A true answer
    makes a failing member incomplete, through `undecided`, and never OK.
    """
    with np.errstate(all="ignore"):
        spare_in_ties = 1 - one_panel.ties
        extra_with_two = np.maximum(two_panels.ties - one_panel.ties, _LEAST_DIFFERENCE)
        share_of_two = np.clip(spare_in_ties / extra_with_two, 0, 1)
        faces = (1 - share_of_two) * one_panel.faces + share_of_two * two_panels.faces
        return (one_panel.ties <= 1) & (faces <= 1)


def undecided(check: Check, too_crude: Any) -> Check:
    """The check, changed so that it cannot fail a member in the rows where our truss is `too_crude`.

    In those rows a finer truss may pass, so a ratio over 1 makes the member incomplete. A check that does not depend
    on the number of panels is returned as it is.
    """
    if check.key not in ("vertical_tie", "load_strut_face", "column_strut_face"):
        return check
    needs = (
        "a finer truss: ours has a ratio over 1, but one that shares the load between one panel and two would pass, "
        "or one with the column's true length may"
    )
    return replace(check, too_crude=too_crude, needs=needs)


def warn_where_found_unsafe(calculation: Calculation, modelled: Any, *, fc: Any, rho: Any) -> None:
    """Warn of the strong concrete and heavy steel at which the chapter on the evidence finds the model unsafe.

    `modelled` says which rows have a strut-and-tie model, and `rho` is their ratio of main steel.
    """
    text = "AASHTO's model overestimated a few deep-beam tests with concrete this strong or this much steel"
    is_like_those_tests = (fc > _STRONGEST_SAFE_CONCRETE) | (rho > _HEAVIEST_SAFE_STEEL)
    calculation.warn("model_strong", text, modelled & is_like_those_tests)
