"""Repairs by post-tensioning (Wood, sections 8.3 to 8.7): more tendons in the same joint model."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from io import StringIO
from typing import Annotated, NamedTuple

import pandas as pd

from bentlib import _paths
from bentlib._errors import InputError, SolverError, unknown
from bentlib._quantities import Phi, load, read_fields, steel_stress
from bentlib.equation import Value, Var, equation
from bentlib.wood import bond, specimens
from bentlib.wood.detail import Joint, Tendon
from bentlib.wood.joint import Failure, capacity, scan
from bentlib.wood.loads import LoadPath

__all__ = [
    "KINDS",
    "Design",
    "Repair",
    "anchors_needed",
    "clearance",
    "force_needed",
    "least_free_length",
    "pier_strength",
    "placed",
    "prestress",
    "search",
    "size",
    "tested",
    "yield_stress",
]

_YIELD = 0.75  # of a threaded bar's strength (section 8.3)

#: Each kind of repair, and the share of its bars' strength that it reaches at failure (section 8.3). External bars
#: stretch along their whole length, so they only yield; grouted bars stretch at the crack.
KINDS = {
    "external diagonal": _YIELD,
    "external vertical": _YIELD,
    "internal vertical": 1.0,
    "horizontal": 1.0,
    "combined": 1.0,
}

_CLEARANCE = 1.5  # development lengths (section 8.4)
_MOST_BARS = 64  # where sizing gives up: a count of trials, and no rule of design

_Strength = Annotated[Value, steel_stress("f_{pu}", "strength of the threaded bars")]


@equation("Wood, section 8.3")
def prestress(fpu: _Strength) -> Annotated[Value, steel_stress("f_{pe}", "prestress")]:
    """The stress to which a repair's bars are tightened."""
    return 0.6 * fpu


@equation("Wood, section 8.3")
def yield_stress(fpu: _Strength) -> Annotated[Value, steel_stress("f_{py}", "yield stress")]:
    """The stress that an external bar is taken to reach when the joint fails."""
    return _YIELD * fpu


@equation("Wood, section 8.3")
def force_needed(
    applied: Annotated[Value, load("M_u", "factored moment about the compression centroid", "kip-in")],
    own: Annotated[Value, load("M_r", "moment that the joint's own bars resist about it", "kip-in")],
    arm: Annotated[Value, Var("d_p", "in", "arm of the repair about it")],
    phi: Phi = 0.9,
) -> Annotated[Value, Var("P", "kip", "force in the repair at failure", "any")]:
    """The force that makes up a joint's lack of moment, with the centroid held still. Below zero, none is needed."""
    return (applied / phi - own) / arm


@equation("Wood, section 8.6.1.3")
def anchors_needed(
    shear: Annotated[Value, load("V_u", "shear on the plate")],
    normal: Annotated[Value, load("N", "force pressing the plate to the concrete")],
    each: Annotated[Value, Var("V_s", "kip", "shear strength of one anchor")],
    phi: Phi = 0.65,
) -> Annotated[Value, Var("n", "", "number of anchors, before rounding up", "any")]:
    """The anchors that hold a plate once friction has taken 0.4 of the normal force."""
    return (shear / phi - 0.4 * normal) / each


@equation("Wood, section 8.3")
def least_free_length(
    seating: Annotated[Value, Var(r"\Delta", "in", "seating of the anchor")],
    loss: Annotated[Value, steel_stress(r"\Delta f", "prestress that may be lost")],
    E: Annotated[Value, Var("E", "ksi", "elastic modulus of the bar")] = 29_000,
) -> Annotated[Value, Var("L", "in", "least length of bar between its anchors")]:
    """The shortest bar that loses no more than `loss` as its nut beds in. Wood allows up to twice this."""
    return E * seating / loss


@dataclass(frozen=True)
class Repair:
    """`count` threaded bars of one of `KINDS`. They meet the top face at `x` and the back face at `z`, measured from
    the outer corner. A combined repair has `count` bars each way."""

    kind: str
    count: int
    bar_area: float
    x: float | None = None
    z: float | None = None
    fpu: float = 150.0

    def __post_init__(self) -> None:
        if self.kind not in KINDS:
            raise unknown("kind of repair", self.kind, list(KINDS))
        if isinstance(self.count, bool) or not isinstance(self.count, int) or self.count < 1:
            raise InputError(f"count (number of bars) must be a whole number from 1, not {self.count!r}.")
        needed = "x" if "vertical" in self.kind else "z" if self.kind == "horizontal" else "xz"
        if "".join(name for name in "xz" if getattr(self, name) is not None) != needed:
            raise InputError(f"The {self.kind} repair is placed by {' and '.join(needed)} alone.")
        places = dict.fromkeys(needed, Var("", "in", "distance of the repair from the outer corner"))
        read_fields(
            self, bar_area=Var("", "in^2", "area of one bar"), fpu=steel_stress("", "bar strength"), **places
        )

    @property
    def tendons(self) -> tuple[Tendon, ...]:
        """The repair as the joint model sees it."""
        area, stress = self.count * self.bar_area, KINDS[self.kind] * self.fpu
        if self.kind == "combined":
            return Tendon(area, stress, x=self.x), Tendon(area, stress, z=self.z)
        return (Tendon(area, stress, self.x, self.z),)

    def applied_to(self, joint: Joint) -> Joint:
        """The joint with this repair added."""
        return replace(joint, tendons=(*joint.tendons, *self.tendons))

    def anchors(self, each: Value) -> tuple[int, ...]:
        """How many anchors of strength `each` the plates need when the bars reach their full strength.

        A diagonal repair gives its top plate and then its back plate; an external vertical one, each of its two side
        plates, which have no friction to help. An internal repair has none.
        """
        force = self.count * self.bar_area * self.fpu
        plates = [(force / 2, 0.0)] * 2 if self.kind == "external vertical" else []
        if self.kind == "external diagonal" and self.x and self.z:
            across, down = (force * side / math.hypot(self.x, self.z) for side in (self.x, self.z))
            plates = [(across, down), (down, across)]
        return tuple(max(0, math.ceil(anchors_needed(shear, normal, each))) for shear, normal in plates)


def _development(joint: Joint, member: str) -> float:
    """The longest development length among a member's bars."""
    layers = [bars for bars in joint.bars if bars.member == member]
    if not layers:
        raise InputError(
            f"The joint has no {member} bars, so a repair cannot be placed clear of their anchorage."
        )
    return max(bond.bar_development_length(bars.size, joint.fc, bars.fy) for bars in layers)


def clearance(joint: Joint, repair: Repair) -> float:
    """The repair's distance from the corner, in development lengths of the bars that a crack beyond it would cross.

    Wood asks for 1.5. He exempts a combined repair, so its clearance is infinite.
    """
    if repair.kind == "combined":
        return math.inf
    return min(
        at / _development(joint, member) for at, member in ((repair.x, "overhang"), (repair.z, "pier")) if at
    )


def _at(joint: Joint, kind: str, count: int, bar_area: Value, x: float, z: float) -> Repair:
    """A repair at (x, z), or as much further in as keeps it out of a block-out."""
    notch_x, notch_z = joint.block_out or (0.0, 0.0)
    if kind == "external diagonal":  # a line through twice the block-out's sides just touches its corner
        x, z = max(x, min(2.3 * notch_x, 0.95 * joint.pier_depth)), max(z, 2.3 * notch_z)
    else:
        x, z = max(x, notch_x + 0.05 * joint.pier_depth), max(z, notch_z + 0.05 * joint.overhang_depth)
    return Repair(
        kind, count, bar_area, None if kind == "horizontal" else x, None if "vertical" in kind else z
    )


def placed(joint: Joint, kind: str, count: int, bar_area: Value) -> Repair:
    """A repair where we would first try it, which is our assumption: 1.5 development lengths from the corner but
    within 0.6 of the joint's side or, if combined, at 0.15 of each side. A diagonal may reach down to the soffit's
    level. Each is moved clear of a block-out."""
    if kind == "combined":
        return _at(joint, kind, count, bar_area, 0.15 * joint.pier_depth, 0.15 * joint.overhang_depth)
    lowest = joint.overhang_depth * (1 if kind == "external diagonal" else 0.6)
    x = min(_CLEARANCE * _development(joint, "overhang"), 0.6 * joint.pier_depth)
    return _at(joint, kind, count, bar_area, x, min(_CLEARANCE * _development(joint, "pier"), lowest))


class Design(NamedTuple):
    """A repair, how the repaired joint fails, and whether that `reaches` the target. If sizing could not reach
    it, `reason` says why in a sentence."""

    repair: Repair
    failure: Failure
    reaches: bool
    reason: str = ""

    @property
    def share_of_resistance(self) -> float:
        """The repair's part of the resisting moment."""
        own = self.failure.forces[-len(self.repair.tendons) :]
        return sum(each.force * each.arm for each in own) / self.failure.resistance

    @property
    def passed_by(self) -> bool:
        """Whether the weakest crack is one on which the joint fails and the repair does nothing."""
        return self.share_of_resistance == 0 and self.failure.mode == "joint"

    @property
    def too_near(self) -> bool:
        """Whether the repair is nearer the corner than Wood's rule allows."""
        return clearance(self.failure.joint, self.repair) < _CLEARANCE - 1e-9


def pier_strength(joint: Joint, path: LoadPath) -> float:
    """The share of the factored load at which the unrepaired pier yields, well below the joint.

    The pier carries the same moment all the way down, past the end of any repair, so no repair can raise this.
    """
    anchored = tuple(replace(bars, end="headed") for bars in joint.bars)
    return float(scan(replace(joint, bars=anchored), path)[1][0])


def _obstacle(design: Design) -> str:
    """What keeps more bars from helping."""
    if design.passed_by:
        return "a crack passes the repair by"
    if design.failure.mode != "joint":
        return f"{design.failure.mode} governs"
    if design.repair.count == _MOST_BARS:
        return f"{_MOST_BARS} bars, the most that are tried, are too few"
    return "the bars' arm is so short that more of them only overload the concrete"


def size(joint: Joint, path: LoadPath, repair: Repair, target: float = 1 / 0.9) -> Design:
    """The fewest pairs of bars, of `repair`'s kind and place, that reach `target` times the factored load.

    If no number can, `reaches` is false, `reason` says why, and the design is the last that still helped.
    Whether that many bars fit is not checked.
    """
    target = Var("", "", "target, as a share of factored load").scalar(target, "target")
    pier = pier_strength(joint, path)
    best: Design | None = None
    for count in range(2, _MOST_BARS + 1, 2):
        trial = replace(repair, count=count)
        try:
            failure = capacity(trial.applied_to(joint), path)
        except SolverError:
            if best is None:
                raise
            break  # more bars would crush the concrete
        if best and failure.share <= best.failure.share + 1e-6:
            break
        best = Design(trial, failure, min(failure.share, pier) >= target)
        if best.reaches:
            return best
        if failure.share >= pier - 1e-6:
            break
    assert best
    share = best.failure.share
    cause = "the pier yields below the repair" if share >= pier - 1e-6 else _obstacle(best)
    most = min(share, pier)
    digits = 2 if target - most > 0.01 else 4  # a near miss must read as a miss
    reason = f"No number of bars reaches {target:.{digits}f} of factored load: {cause}, at {most:.{digits}f}."
    return best._replace(reason=reason)


def search(joint: Joint, path: LoadPath, kind: str, bar_area: Value, target: float = 1 / 0.9) -> Design:
    """`size` at the place that `placed` gives or, if that falls short, at the best of seven others.

    Those lie at 0.2 to 0.8 of each side, whatever Wood's rule says, so look at the design's `too_near`. The best
    reaches the target with the fewest bars or, if none does, is the strongest.
    """
    designs = [size(joint, path, placed(joint, kind, 2, bar_area), target)]
    pier = pier_strength(joint, path)
    if not designs[0].reaches and designs[0].failure.share < pier - 1e-6:
        for tenths in range(2, 9):
            x, z = tenths / 10 * joint.pier_depth, tenths / 10 * joint.overhang_depth
            with suppress(SolverError):  # a place where the joint has no equilibrium is no candidate
                designs.append(size(joint, path, _at(joint, kind, 2, bar_area, x, z), target))
    return min(designs, key=lambda d: (-round(min(d.failure.share, target, pier), 6), d.repair.count))


def _table(name: str) -> pd.DataFrame:
    """A table of data/wood/ whose units are kip, inch and ksi as it stands."""
    return _parsed(_paths.find(f"data/wood/{name}.csv").read_text(encoding="utf-8-sig"))


@cache
def _parsed(text: str) -> pd.DataFrame:
    table = pd.read_csv(StringIO(text), comment="#", index_col=0)
    return table.rename(columns=lambda heading: heading.partition(" [")[0])


def _diagonal_place(model: Joint, free_body: pd.Series, angle: float) -> tuple[float, float]:
    """Where a diagonal repair meets the top and back faces, from the arms of its printed free body."""
    inset = free_body.d_ri - model.bearings[0]
    x = model.pier_depth - inset - free_body.d_ptv
    return x, x * math.tan(math.radians(angle))


def tested(
    tested_repairs: pd.DataFrame | None = None, free_bodies: pd.DataFrame | None = None
) -> dict[str, tuple[str, Repair]]:
    """The four tested repairs, each with the model that it was made on.

    They come from the tables "wood/tested_repairs" and "wood/free_bodies", or from those given in their place.
    The text gives the diagonal's angle, but not its place. That is worked back from the arms of Figure 8.27.
    """
    layouts = _table("tested_repairs") if tested_repairs is None else tested_repairs
    bodies = _table("free_bodies") if free_bodies is None else free_bodies
    found = {}
    for name, row in layouts.to_dict("index").items():
        x, z = row["x"], None
        if row["kind"] == "external diagonal":
            x, z = _diagonal_place(specimens.model(row["model"]), bodies.loc[name], row["angle"])
        repair = Repair(row["kind"], int(row["count"]), row["bar_area"], x=x, z=z, fpu=row["fpu"])
        found[str(name)] = row["model"], repair
    return found
