"""The exercises of the lesson on strut-and-tie models, with their solutions."""

import math
from itertools import product
from typing import Any

from bentlib import aashto
from bentlib.exercises.definition import course_exercise
from bentlib.truss import Truss


@course_exercise(
    "strut_and_tie.strut",
    "The strut across the joint",
    "hand calculation",
    """At a joint's outer corner, a horizontal tie pulls with @force kip. A vertical tie and one strut balance it.
    The strut runs 22 in across and @drop in down. What is the size of its force?""",
    hint="Only the strut can balance the horizontal tie.",
    unit="kip",
    givens={"force": [330, 280, 305], "drop": [19, 17, 18]},
    slips={"That is the vertical tie's force.": lambda force, drop: force * drop / 22},
)
def strut(force: float, drop: float) -> float:
    """The strut's horizontal part equals the tie. The anchorage must deliver all of this force within the corner."""
    return force * math.hypot(22, drop) / 22


_CORNER = """A cantilever bent is modelled with a load of @load kip at node L, which lies @arm in out from the
    compression node C and 44 in above it. A strut runs from L to C, and a level tie from L back to the corner node K,
    which lies @back in behind C. From K a tie runs straight down the pier, and a strut runs to C."""
_CORNER_GIVENS = {"load": [620, 540, 700], "arm": [70, 62, 78], "back": [56, 52]}


@course_exercise(
    "strut_and_tie.top_tie",
    "Node by node: the load",
    "hand calculation",
    "Balance node L, and find the force in the level tie.",
    hint="The strut's vertical part is the load, and its horizontal part is the tie.",
    unit="kip",
    givens=_CORNER_GIVENS,
    slips={
        "The strut's slope is upside down.": lambda load, arm: load * 44 / arm,
        "That is the strut's force.": lambda load, arm: load * math.hypot(arm, 44) / 44,
    },
    part_of="corner",
    setting=_CORNER,
)
def top_tie(load: float, arm: float) -> float:
    """This is also the load's moment about C, over the tie's arm."""
    return load * arm / 44


def _joint_strut(load: float, arm: float, back: float) -> float:
    return load * arm / 44 * math.hypot(back, 44) / back


@course_exercise(
    "strut_and_tie.pier_tie",
    "Node by node: the corner",
    "hand calculation",
    "Balance node K, and find the force in the pier's tie.",
    hint="The joint's strut balances the level tie, and its vertical part is left for the pier's tie.",
    unit="kip",
    givens=_CORNER_GIVENS,
    slips={
        "That is the joint's strut.": _joint_strut,
        "That is the pier's strut, which carries the load as well.": lambda load, arm, back: (
            load * (1 + arm / back)
        ),
    },
    part_of="corner",
    setting=_CORNER,
)
def pier_tie(load: float, arm: float, back: float) -> float:
    """Check it by moments about C: the tie times its distance behind C equals the load times its arm."""
    top = load * arm / 44
    return top * 44 / back


@course_exercise(
    "strut_and_tie.joint_grid",
    "Node by node: steel across the strut",
    "hand calculation",
    r"""The strut from K to C spreads out at 2 along to 1 across, so the tension across it is half its force.
    Find the area of horizontal bars, with an equal area of vertical bars, whose pull square to the strut carries
    that tension. Take $f_y$ = 60 ksi and $\phi$ = 0.9.""",
    hint="If the strut slopes at θ, a horizontal bar pulls across it with sin θ, and a vertical one with cos θ.",
    unit="in^2",
    givens=_CORNER_GIVENS,
    slips={
        "The bars are not square to the strut, and both sets help.": lambda load, arm, back: (
            _joint_strut(load, arm, back) / 2 / (0.9 * 60)
        ),
        "Only half of the strut's force pulls across it.": lambda load, arm, back: (
            _joint_strut(load, arm, back) * math.hypot(back, 44) / (back + 44) / (0.9 * 60)
        ),
    },
    part_of="corner",
    setting=_CORNER,
)
def joint_grid(load: float, arm: float, back: float) -> float:
    """The bars must be spread over the strut's length, and anchored on both sides of it."""
    theta = math.atan2(44, back)
    compression = load * arm / 44 / math.cos(theta)
    return compression / 2 / (0.9 * 60 * (math.sin(theta) + math.cos(theta)))


def _lifted(load: str, run: str, chord: int) -> Any:
    """The load, with the chord's upright part added `chord` times."""
    import sympy as sp

    return sp.sympify(f"({load}) * (1 + {chord} * m * ({run}) / z)")


@course_exercise(
    "strut_and_tie.hanger",
    "What a sloping soffit saves",
    "derivation",
    """A load `@load` goes down a strut that runs `@run` across and `z` down, to a node on the bottom chord. From there
    the chord falls toward the pier with slope `m`, and a vertical tie rises. Find the tie's force, as a sympy
    expression in `R`, `a`, `z` and `m`.""",
    hint="""The bottom chord is the strut along the overhang's underside, and `m` is its fall over its run. It has the
    same horizontal part as the load's strut. Begin with `import sympy as sp` and
    `R, a, z, m = sp.symbols("R a z m")`.""",
    givens={"load": ["R", "2*R", "3*R", "R/2"], "run": ["a", "2*a", "a/2", "3*a/2"]},
    slips={
        "The chord pushes the node up, so it relieves the tie.": lambda load, run: _lifted(load, run, 1),
        "That is the tie for a level chord. A sloping one carries a part.": lambda load, run: _lifted(
            load, run, 0
        ),
    },
    once_fixed=True,
)
def hanger(load: str, run: str) -> Any:
    """The sloping chord carries part of the load straight to the pier, and the stirrups lift only the rest."""
    import sympy as sp

    R, a, z, m = sp.symbols("R a z m", positive=True)
    down, across = sp.sympify(load, {"R": R}), sp.sympify(run, {"a": a})
    horizontal = down * across / z
    return down - m * horizontal


@course_exercise(
    "strut_and_tie.cap_tie",
    "A cap's tie from its moment diagram",
    "hand calculation",
    """A cap stands on two columns, 144 in apart. It carries @middle kip midway between them, and @outer kip on each
    overhang, 42 in beyond the column's centre. The chords of its truss are 38 in apart. Find the force in the bottom
    tie.""",
    hint="The node opposite the bottom tie is under the middle load. Find the bending moment there.",
    unit="kip",
    givens={"middle": [410, 370, 450, 490], "outer": [130, 110, 150]},
    slips={
        "The loads on the overhangs reduce the moment in the span.": lambda middle: middle * 36 / 38,
        "That is the top tie, which follows from the moment over a column.": lambda outer: outer * 42 / 38,
    },
)
def cap_tie(middle: float, outer: float) -> float:
    """Take moments about the node under the middle load, for the half of the cap on its left."""
    reaction = outer + middle / 2
    moment = reaction * 72 - outer * (72 + 42)
    return moment / 38


_STRONGEST_TIE = 350  # kip

_MOST_NODES = 10


def _misplaced(model: Truss, span: float, depth: float) -> str | None:
    """What is wrong with where the nodes of a solved model stand."""
    for name, x in {"A": 0, "B": span, "P": 48, "Q": span - 48}.items():
        if abs(float(model.nodes[name][0]) - x) > 0.1:
            return f"Node {name} must stand at x = {x:g} in."
    for name, (x, y) in model.nodes.items():
        if not (-9 <= float(x) <= span + 9 and 3 <= float(y) <= depth - 3):
            return f"Node {name} must lie at least 3 in inside the concrete."
    return None


def _angle(model: Truss, node: str, first: tuple[str, str], second: tuple[str, str]) -> float:
    """The angle in degrees between two members that meet at a node."""
    x, y = map(float, model.nodes[node])
    far_ends = [model.nodes[end] for member in (first, second) for end in member if end != node]
    one, other = (math.atan2(float(up) - y, float(across) - x) for across, up in far_ends)
    return math.degrees(math.acos(math.cos(one - other)))


def _review_truss(model: Truss, span: float, depth: float, P: float, Q: float) -> str | None:
    solution = model.solve({"P": (0, -P), "Q": (0, -Q)}, tolerance=0.005)
    if len(model.supports) != 1 or {*model.supports, *model.rollers} != {"A", "B"}:
        return "Hold the beam at A and B only, with one of them pinned and the other a roller."
    if fault := _misplaced(model, span, depth):
        return fault
    if len(model.nodes) > _MOST_NODES:
        return f"It balances, but this beam needs far fewer nodes: use {_MOST_NODES} at most."
    ties = {member: force for member, force in solution.forces.items() if force > 1}
    struts = [member for member, force in solution.forces.items() if force < -1]
    for member, force in ties.items():
        if force > _STRONGEST_TIE:
            return (
                f"Tie {'-'.join(member)} carries {force:.0f} kip, which is too much. Make the truss deeper."
            )
    for tie, strut in product(ties, struts):
        for node in set(tie) & set(strut):
            if (angle := _angle(model, node, tie, strut)) < aashto.LEAST_STRUT_ANGLE:
                return f"At {node}, strut {'-'.join(strut)} meets tie {'-'.join(tie)} at only {angle:.0f}°."
    return None


@course_exercise(
    "strut_and_tie.deep_beam",
    "Build a truss",
    "design",
    f"""A deep beam is @depth in deep. It stands on a pin at x = 0 and a roller at x = @span in, and runs 12 in past
    each. It carries @P kip at 48 in from the pin, and @Q kip at 48 in from the roller. Build a model that balances
    these loads, as `Truss(nodes, members, supports=["A"], rollers=["B"])`, with `Truss` from `bentlib.truss`.
    `nodes` is a dict of places `(x, y)`, with y in inches above the soffit, and `members` is a list of pairs of
    names. Put nodes A and B over the supports, and nodes P and Q under the first and the second load, and add any
    others that you need. Answer with the `Truss` itself: the check puts the loads on it. Keep every node 3 in or more
    inside the concrete. No tie may carry more than {_STRONGEST_TIE} kip, and no strut may meet a tie at less than
    {aashto.LEAST_STRUT_ANGLE}°.""",
    hint="""The loads are unequal, so there is shear between them. Either give it a diagonal strut and a vertical tie,
    or set the heights of P and Q above the tie in proportion to the bending moments there.""",
    givens={"span": [156, 144, 168], "depth": [60, 54], "P": [340, 300, 380], "Q": [160, 200]},
    review=_review_truss,
)
def deep_beam(span: float, depth: float) -> Truss:
    """Part of the greater load crosses to the far support. It goes down the strut from P to D, and the tie from D to Q,
    which is a band of stirrups, lifts it to the top again. Five nodes give ten equations, for seven members and three
    reactions."""
    top = depth - 3
    nodes = {"A": (0, 3), "P": (48, top), "Q": (span - 48, top), "D": (span - 48, 3), "B": (span, 3)}
    members = [("A", "P"), ("P", "Q"), ("Q", "B"), ("A", "D"), ("D", "B"), ("P", "D"), ("D", "Q")]
    return Truss(nodes, members, supports=["A"], rollers=["B"])


EXERCISES = [strut, top_tie, pier_tie, joint_grid, hanger, cap_tie, deep_beam]
