"""A cap as a truss: two level chords, a strut across each panel, and vertical ties between the panels."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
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


class Strut(NamedTuple):
    """A strut from the top chord at x = `head` to the bottom chord at `foot`, and the `shear` that it carries down."""

    head: float
    foot: float
    shear: float


@dataclass(frozen=True)
class Model:
    """A solved truss. `nodes` has the (x, y) of each, named T1, T2… along the top and B1, B2… along the bottom.

    `forces` has each member's, in kip with tension positive, by the names of its two nodes.
    """

    nodes: dict[str, tuple[float, float]]
    forces: dict[tuple[str, str], float]


def assemble(
    struts: Iterable[Strut], verticals: Mapping[float, float], arm: float, hogging: float = 0
) -> Model:
    """The truss with some struts and, at some x, verticals with a tension. The chords follow by equilibrium.

    `hogging` is the moment that enters from the left.
    """
    struts = list(struts)
    along = {
        "T": sorted({*(strut.head for strut in struts), *verticals}),
        "B": sorted({*(strut.foot for strut in struts), *verticals}),
    }
    names = {(chord, x): f"{chord}{n}" for chord, places in along.items() for n, x in enumerate(places, 1)}
    forces = {(names["T", x], names["B", x]): force for x, force in verticals.items()}
    pushed: dict[tuple[str, float], float] = defaultdict(float)  # to the right, by the struts
    for head, foot, shear in struts:
        forces[names["T", head], names["B", foot]] = -shear * math.hypot(head - foot, arm) / arm
        pushed["T", head] += shear * (head - foot) / arm
        pushed["B", foot] -= shear * (head - foot) / arm
    for chord, tension in (("T", hogging / arm), ("B", -hogging / arm)):
        for left, right in pairwise(along[chord]):
            tension -= pushed[chord, left]
            forces[names[chord, left], names[chord, right]] = tension
    nodes = {name: (x, arm if chord == "T" else 0.0) for (chord, x), name in names.items()}
    return Model(nodes, forces)


def _supports(found: Analysis, column_size: float, arm: float) -> list[tuple[float, float]]:
    """The x and force of each support. Each half of a single column bears at its own middle."""
    if len(found.columns) > 1:
        return list(zip(found.columns.tolist(), found.reactions.tolist(), strict=True))
    x, reaction = found.columns.item(), found.reactions.item()
    if column_size:
        couple = found.column_moment / (column_size / 2)
        return [(x - column_size / 4, reaction / 2 + couple), (x + column_size / 4, reaction / 2 - couple)]
    if abs(found.column_moment) > 1e-9 * reaction * arm:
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

    It has a top node under each load and a bottom node over each column. Where a strut would be flatter than 25°,
    vertical ties divide its panel equally. So each chord's force is a moment over `arm`, and each vertical tie's is a
    shear. Put the cap's weight into the loads. A single column needs its `column_size` unless the loads balance.
    """
    found, arm = analyse(length, columns, loads), _ARM.scalar(arm, "arm")
    longest = arm / math.tan(math.radians(aashto.LEAST_STRUT_ANGLE))
    if found.length > _MOST_PANELS * longest:
        raise InputError(f"arm is only {arm:g} in. A bare number is in inches: did you mean feet?")
    reactions = dict(_supports(found, _COLUMN.scalar(column_size, "column_size"), arm))
    pressing: dict[float, float] = defaultdict(float)
    for x, force in found.loads.tolist():
        pressing[x] += force

    struts, shear = [], 0.0
    verticals = {x: -reaction for x, reaction in reactions.items()}
    for left, right in pairwise(sorted({*reactions, *pressing})):
        shear += reactions.get(left, 0) - pressing.get(left, 0)
        panels = math.ceil((right - left) / longest - 1e-9)
        for start, end in pairwise(np.linspace(left, right, panels + 1).tolist()):
            strut = Strut(end, start, shear) if shear > 0 else Strut(start, end, -shear)
            struts.append(strut)
            verticals[strut.foot] = verticals.get(strut.foot, 0) + strut.shear
    nothing = 1e-9 * sum(pressing.values())
    struts = [strut for strut in struts if strut.shear > nothing]
    return assemble(struts, {x: force for x, force in verticals.items() if abs(force) > nothing}, arm)
