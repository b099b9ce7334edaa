"""A cap as a truss: two level chords, a strut across each panel, and vertical ties between the panels."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from bentlib import aashto
from bentlib._errors import InputError
from bentlib.cap._statics import Analysis, analyse
from bentlib.equation import Value, Var

_ARM = Var("", "in", "distance between the chords")
_COLUMN = Var("", "in", "size of a single column along the cap", "non-negative")
_MOST_PANELS = 1000  # no engineering value: more is a slip of units
_NOISE = 1e-9  # a share of a force or a length that is only the noise of arithmetic


class Strut(NamedTuple):
    """A strut from the top chord at x = `head` to the bottom chord at `foot`, and the `shear` that it carries down."""

    head: float
    foot: float
    shear: float


@dataclass(frozen=True)
class Model:
    """A solved truss. `nodes` has the (x, y) of each, in inches.

    They are named T1, T2… along the top and B1, B2… along the bottom.
    `forces` has each member's, in kip with tension positive, by the names of its two nodes.
    """

    nodes: dict[str, tuple[float, float]]
    forces: dict[tuple[str, str], float]


def _assemble(struts: Sequence[Strut], verticals: Mapping[float, float], arm: float) -> Model:
    """Name the nodes of a truss and find every member's force, from its struts and its vertical ties.

    `verticals` holds each tie's tension by its x, and the chords are `arm` apart. Their forces follow by equilibrium.
    """
    along = {
        "T": sorted({*(strut.head for strut in struts), *verticals}),
        "B": sorted({*(strut.foot for strut in struts), *verticals}),
    }
    heights = {"T": arm, "B": 0.0}
    names = {}
    nodes = {}
    for chord, joints in along.items():
        for number, x in enumerate(joints, 1):
            name = f"{chord}{number}"
            names[chord, x] = name
            nodes[name] = (x, heights[chord])

    forces = {(names["T", x], names["B", x]): force for x, force in verticals.items()}
    pushed: dict[tuple[str, float], float] = defaultdict(float)  # to the right, by the struts
    for head, foot, shear in struts:
        run = head - foot
        forces[names["T", head], names["B", foot]] = -shear * math.hypot(run, arm) / arm
        pushed["T", head] += shear * run / arm
        pushed["B", foot] -= shear * run / arm
    for chord, joints in along.items():
        tension = 0.0
        for left, right in pairwise(joints):
            tension -= pushed[chord, left]
            forces[names[chord, left], names[chord, right]] = tension
    return Model(nodes, forces)


def _supports(solved: Analysis, column_size: float, arm: float) -> list[tuple[float, float]]:
    """The x and the upward force of each support of the truss, in inches and kip.

    Each column is one support. A single column with a `column_size` is two, one at the middle of each half, so that
    it can resist a moment.
    """
    if len(solved.columns) > 1:
        return list(zip(solved.columns.tolist(), solved.reactions.tolist(), strict=True))
    x = solved.columns.item()
    reaction = solved.reactions.item()
    if column_size:
        couple = solved.column_moment / (column_size / 2)
        return [(x - column_size / 4, reaction / 2 + couple), (x + column_size / 4, reaction / 2 - couple)]
    if abs(solved.column_moment) > _NOISE * reaction * arm:
        raise InputError(
            "The loads do not balance over the single column, and one node cannot take their moment. "
            "Give column_size, so that each half of the column is a support."
        )
    return [(x, reaction)]


def truss(
    length: Value,
    columns: Sequence[Value],
    loads: Sequence[tuple[Value, Value]],
    arm: Value,
    column_size: Value = 0,
) -> Model:
    """The truss that carries `loads` of `(x, P)` to the reactions that `analyse` finds, with chords `arm` apart.

    Lengths are in inches, with x from the left end, and each P is downward in kip. The result has `nodes`, with the
    (x, y) of each, and `forces`, with that of each member in kip. Tension is positive.

    It has a top node under each load and a bottom node over each column. Where a strut would be flatter than 25°,
    vertical ties divide its panel equally. So each chord's force is a moment over `arm`, and each vertical tie's is a
    shear. Put the cap's weight into the loads. A single column needs its `column_size` unless the loads balance.

    Two struts at 45° carry a load of 100 kip, and the tie between their feet takes half of it:

    >>> model = truss(length=120, columns=[20, 100], loads=[(60, 100)], arm=40)
    >>> model.nodes["T1"]
    (60.0, 40.0)
    >>> {member: round(force, 1) for member, force in model.forces.items()}
    {('T1', 'B1'): -70.7, ('T1', 'B2'): -70.7, ('B1', 'B2'): 50.0}
    """
    solved = analyse(length, columns, loads)
    arm = _ARM.scalar(arm, "arm")
    longest = arm / math.tan(math.radians(aashto.LEAST_STRUT_ANGLE))
    if solved.length > _MOST_PANELS * longest:
        raise InputError(f"arm is only {arm:g} in. A bare number is in inches: did you mean feet?")
    column_size = _COLUMN.scalar(column_size, "column_size")
    reactions = dict(_supports(solved, column_size, arm))
    pressing: dict[float, float] = defaultdict(float)
    for x, force in solved.loads.tolist():
        pressing[x] += force

    struts = []
    shear = 0.0
    # A vertical hangs up whatever the struts bring to its foot, less what a column takes there.
    verticals = {x: -reaction for x, reaction in reactions.items()}
    for left, right in pairwise(sorted({*reactions, *pressing})):
        shear += reactions.get(left, 0) - pressing.get(left, 0)
        panels = math.ceil((right - left) / longest - _NOISE)
        for start, end in pairwise(np.linspace(left, right, panels + 1).tolist()):
            head = end if shear > 0 else start
            foot = start if shear > 0 else end
            strut = Strut(head, foot, abs(shear))
            struts.append(strut)
            verticals[strut.foot] = verticals.get(strut.foot, 0) + strut.shear
    nothing = _NOISE * sum(pressing.values())
    struts = [strut for strut in struts if strut.shear > nothing]
    verticals = {x: force for x, force in verticals.items() if abs(force) > nothing}
    return _assemble(struts, verticals, arm)
