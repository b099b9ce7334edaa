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
from bentlib._rounding import exceeds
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

# Where a repair is first tried, which is our assumption. The shares are of the joint's size in x or in z.
_FARTHEST = 0.6  # from the outer corner
_COMBINED_OFFSET = 0.15  # from the outer corner, for a combined repair
_EDGE_MARGIN = 0.05  # beyond a block-out, or inside the pier's face
# In widths and depths of the block-out. A diagonal through twice them would just touch its corner.
_DIAGONAL_PAST_BLOCK_OUT = 2.3

# These steer the sizing, and are no rules of design.
_MOST_BARS = 64  # where it gives up
_SHARE_DECIMALS = 6  # two shares of the factored load that agree to this many decimals count as equal
_LEAST_GAIN = 10.0**-_SHARE_DECIMALS
_NEAR_MISS = 0.01  # of the factored load: a smaller shortfall is written with more digits, so that it shows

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
    """The force that a repair must give to bring a joint's resistance up to the factored moment over φ.

    The compression centroid is held still. A result below zero means that no repair is needed.
    """
    return (applied / phi - own) / arm


@equation("Wood, section 8.6.1.3")
def anchors_needed(
    shear: Annotated[Value, load("V_u", "shear on the plate")],
    normal: Annotated[Value, load("N", "force pressing the plate to the concrete")],
    each: Annotated[Value, Var("V_s", "kip", "shear strength of one anchor")],
    phi: Phi = 0.65,
) -> Annotated[Value, Var("n", "", "number of anchors, before rounding up", "any")]:
    """The number of anchors that a plate needs for the shear that friction, at 0.4 of the normal force, leaves."""
    return (shear / phi - 0.4 * normal) / each


@equation("Wood, section 8.3")
def least_free_length(
    seating: Annotated[Value, Var(r"\Delta", "in", "seating of the anchor")],
    loss: Annotated[Value, steel_stress(r"\Delta f", "prestress that may be lost")],
    E: Annotated[Value, Var("E", "ksi", "elastic modulus of the bar")] = 29_000,
) -> Annotated[Value, Var("L", "in", "least length of bar between its anchors")]:
    """The shortest bar that loses no more than `loss` as its anchor seats.

    Wood limits an external bar to twice this length, so that it has yielded when the joint fails.
    """
    return E * seating / loss


def _coordinates(kind: str) -> list[str]:
    """The names of the coordinates that locate a repair of this kind: "x", "z" or both."""
    if kind in ("external vertical", "internal vertical"):
        return ["x"]
    if kind == "horizontal":
        return ["z"]
    return ["x", "z"]


@dataclass(frozen=True)
class Repair:
    """A repair of a joint by `count` post-tensioned threaded bars, each of `bar_area` (in²) and strength `fpu` (ksi).

    `kind` is one of `KINDS`. The bars' line meets the top face at `x` and the back face at `z`, in inches from the
    outer corner. A vertical repair has only `x`, and a horizontal one only `z`. A combined repair has `count`
    vertical bars at `x`, and as many horizontal ones at `z`.
    """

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
        needed = _coordinates(self.kind)
        given = [name for name in ("x", "z") if getattr(self, name) is not None]
        if given != needed:
            raise InputError(f"The {self.kind} repair is placed by {' and '.join(needed)} alone.")
        distances = dict.fromkeys(needed, Var("", "in", "distance of the repair from the outer corner"))
        read_fields(
            self,
            bar_area=Var("", "in^2", "area of one bar"),
            fpu=steel_stress("", "bar strength"),
            **distances,
        )

    @property
    def tendons(self) -> tuple[Tendon, ...]:
        """The repair as tendons of the joint model, at their stress at failure: two if it is combined, or else one."""
        area = self.count * self.bar_area
        stress = KINDS[self.kind] * self.fpu
        if self.kind == "combined":
            return Tendon(area, stress, x=self.x), Tendon(area, stress, z=self.z)
        return (Tendon(area, stress, x=self.x, z=self.z),)

    def applied_to(self, joint: Joint) -> Joint:
        """A copy of the joint, with this repair's tendons after its own."""
        return replace(joint, tendons=(*joint.tendons, *self.tendons))

    def anchors(self, each: Value) -> tuple[int, ...]:
        """How many anchors of shear strength `each` (kip) each plate needs, when the bars reach their full strength.

        A diagonal repair gives its top plate and then its back plate; an external vertical one, each of its two side
        plates, which have no friction to help. Any other kind gives an empty tuple.
        """
        force = self.count * self.bar_area * self.fpu
        if self.kind == "external vertical":
            side_plate = _whole_anchors(shear=force / 2, normal=0.0, each=each)
            return side_plate, side_plate
        if self.kind == "external diagonal" and self.x and self.z:
            length = math.hypot(self.x, self.z)
            horizontal = force * self.x / length
            vertical = force * self.z / length
            top_plate = _whole_anchors(shear=horizontal, normal=vertical, each=each)
            back_plate = _whole_anchors(shear=vertical, normal=horizontal, each=each)
            return top_plate, back_plate
        return ()


def _whole_anchors(*, shear: float, normal: float, each: Value) -> int:
    """`anchors_needed` for one plate, rounded up. It is zero if friction alone holds the plate."""
    return max(0, math.ceil(anchors_needed(shear, normal, each)))


def _development(joint: Joint, member: str) -> float:
    """The longest development length (in) among the bars of the "overhang" or the "pier", taken as straight."""
    layers = [bars for bars in joint.bars if bars.member == member]
    if not layers:
        raise InputError(
            f"The joint has no {member} bars, so a repair cannot be placed clear of their anchorage."
        )
    return max(bond.bar_development_length(bars.size, joint.fc, bars.fy) for bars in layers)


def clearance(joint: Joint, repair: Repair) -> float:
    """The repair's distance from the outer corner, in development lengths of the joint's bars.

    Its `x` is measured against the overhang's bars and its `z` against the pier's, which are those that a crack
    beyond it would cross, and the lesser counts. Wood asks for 1.5. He exempts a combined repair, so its clearance
    is infinite.
    """
    if repair.kind == "combined":
        return math.inf
    clearances = []
    if repair.x:
        clearances.append(repair.x / _development(joint, "overhang"))
    if repair.z:
        clearances.append(repair.z / _development(joint, "pier"))
    return min(clearances)


def _clear_of_block_out(
    joint: Joint, kind: str, count: int, bar_area: Value, *, x: float, z: float
) -> Repair:
    """Make a repair at `x` and `z` (in), or as much further from the corner as keeps it out of any block-out.

    A coordinate that this kind of repair does not have is ignored.
    """
    width, depth = joint.block_out or (0.0, 0.0)
    if kind == "external diagonal":
        least_x = min(_DIAGONAL_PAST_BLOCK_OUT * width, (1 - _EDGE_MARGIN) * joint.pier_depth)
        least_z = _DIAGONAL_PAST_BLOCK_OUT * depth
    else:
        least_x = width + _EDGE_MARGIN * joint.pier_depth
        least_z = depth + _EDGE_MARGIN * joint.overhang_depth
    coordinates = _coordinates(kind)
    return Repair(
        kind,
        count,
        bar_area,
        x=max(x, least_x) if "x" in coordinates else None,
        z=max(z, least_z) if "z" in coordinates else None,
    )


def placed(joint: Joint, kind: str, count: int, bar_area: Value) -> Repair:
    """Make a `Repair` of `count` bars of `bar_area` (in²), located where we would first try it on this joint.

    The location is our assumption. It is 1.5 development lengths from the outer corner, but within 0.6 of the
    joint's size, except that a diagonal may reach down to the soffit's level. A combined repair is at 0.15 of the
    joint's size each way. Each is moved clear of a block-out.
    """
    if kind == "combined":
        x = _COMBINED_OFFSET * joint.pier_depth
        z = _COMBINED_OFFSET * joint.overhang_depth
    else:
        greatest_z = joint.overhang_depth * (1 if kind == "external diagonal" else _FARTHEST)
        x = min(_CLEARANCE * _development(joint, "overhang"), _FARTHEST * joint.pier_depth)
        z = min(_CLEARANCE * _development(joint, "pier"), greatest_z)
    return _clear_of_block_out(joint, kind, count, bar_area, x=x, z=z)


class Design(NamedTuple):
    """A sized `repair`, the `failure` of the repaired joint, and whether its strength `reaches` the target.

    If sizing could not reach the target, `reason` says why in a sentence.
    """

    repair: Repair
    failure: Failure
    reaches: bool
    reason: str = ""

    @property
    def share_of_resistance(self) -> float:
        """The share of the resisting moment that the repair gives, from 0 to 1."""
        in_repair = self.failure.forces[-len(self.repair.tendons) :]  # its tendons are the joint's last
        return sum(each.force * each.arm for each in in_repair) / self.failure.resistance

    @property
    def passed_by(self) -> bool:
        """Whether the joint itself fails, on a crack across which the repair carries nothing."""
        return self.share_of_resistance == 0 and self.failure.mode == "joint"

    @property
    def too_near(self) -> bool:
        """Whether the repair is nearer the outer corner than the 1.5 development lengths that Wood asks for."""
        return exceeds(_CLEARANCE, clearance(self.failure.joint, self.repair))


def pier_strength(joint: Joint, path: LoadPath) -> float:
    """The share of the factored load on `path` at which the unrepaired pier yields, well below the joint.

    The pier carries the same moment all the way down, past the end of any repair, so no repair can raise this.
    """
    anchored = tuple(replace(bars, end="headed") for bars in joint.bars)
    _, capacities = scan(replace(joint, bars=anchored), path)
    return float(capacities[0])  # the first crack runs straight across the pier


def _obstacle(design: Design, pier_share: float) -> str:
    """Say, as a clause, why more bars would not strengthen a design. `pier_share` is the `pier_strength`."""
    if design.failure.share >= pier_share - _LEAST_GAIN:
        return "the pier yields below the repair"
    if design.passed_by:
        return "a crack passes the repair by"
    if design.failure.mode != "joint":
        return f"{design.failure.mode} governs"
    if design.repair.count == _MOST_BARS:
        return f"{_MOST_BARS} bars, the most that are tried, are too few"
    return "the bars' arm is so short that more of them only overload the concrete"


def _why_short(design: Design, *, target: float, pier_share: float) -> str:
    """The sentence that says why the best design falls short. `target` and `pier_share` are in factored loads."""
    cause = _obstacle(design, pier_share)
    reached = min(design.failure.share, pier_share)
    digits = 2 if target - reached > _NEAR_MISS else 4
    return (
        f"No number of bars reaches {target:.{digits}f} of factored load: {cause}, at {reached:.{digits}f}."
    )


def size(joint: Joint, path: LoadPath, repair: Repair, target: float = 1 / 0.9) -> Design:
    """Find the fewest bars, in pairs, with which the joint carries `target` times the factored load of `path`.

    The bars are those of `repair`, in its location: only its count changes. If no number up to 64 reaches the target,
    `reaches` is false, `reason` says why, and the design is the last that still helped. It raises `SolverError` if the
    joint has no equilibrium even with the first pair. Whether the bars fit is not checked.
    """
    target = Var("", "", "target, as a share of factored load").scalar(target, "target")
    pier_share = pier_strength(joint, path)
    best: Design | None = None
    for count in range(2, _MOST_BARS + 1, 2):
        trial = replace(repair, count=count)
        try:
            failure = capacity(trial.applied_to(joint), path)
        except SolverError:
            if best is None:
                raise
            break  # more bars would crush the concrete
        if best and failure.share <= best.failure.share + _LEAST_GAIN:
            break  # the last pair added nothing
        best = Design(trial, failure, reaches=min(failure.share, pier_share) >= target)
        if best.reaches:
            return best
        if failure.share >= pier_share - _LEAST_GAIN:
            break  # the joint is now as strong as the pier
    assert best
    return best._replace(reason=_why_short(best, target=target, pier_share=pier_share))


def search(joint: Joint, path: LoadPath, kind: str, bar_area: Value, target: float = 1 / 0.9) -> Design:
    """Locate and size a repair of one `kind`, with bars of `bar_area` (in²), for `target` times the factored load.

    It is sized where `placed` puts it. If that falls short, and it is not the pier that limits it, seven other
    locations are tried too. Those lie at 0.2 to 0.8 of the joint's size, whatever Wood's rule says, so look at the
    design's `too_near`. The result reaches the target with the fewest bars or, if none does, is the strongest.
    """
    first = size(joint, path, placed(joint, kind, 2, bar_area), target)
    pier_share = pier_strength(joint, path)
    if first.reaches or first.failure.share >= pier_share - _LEAST_GAIN:
        return first
    designs = [first]
    for tenths in range(2, 9):
        x = tenths / 10 * joint.pier_depth
        z = tenths / 10 * joint.overhang_depth
        with suppress(SolverError):  # a location where the joint has no equilibrium is no candidate
            repair = _clear_of_block_out(joint, kind, 2, bar_area, x=x, z=z)
            designs.append(size(joint, path, repair, target))

    def merit(design: Design) -> tuple[float, int]:
        """More useful strength is better, and then fewer bars. Strength beyond the target or the pier's is no use."""
        useful_share = min(design.failure.share, target, pier_share)
        return round(useful_share, _SHARE_DECIMALS), -design.repair.count

    return max(designs, key=merit)


def _table(name: str) -> pd.DataFrame:
    """Read a table of data/wood/ without converting it, so its units must already be kip, inch and ksi."""
    return _parsed(_paths.find(f"data/wood/{name}.csv").read_text(encoding="utf-8-sig"))


@cache
def _parsed(text: str) -> pd.DataFrame:
    """The table in a CSV file's text, indexed by its first column, with the units dropped from its headings."""
    table = pd.read_csv(StringIO(text), comment="#", index_col=0)
    return table.rename(columns=lambda heading: heading.partition(" [")[0])


def _diagonal_ends(model: Joint, free_body: pd.Series, angle: float) -> tuple[float, float]:
    """The x and z (in) at which a tested diagonal repair meets the top and back faces.

    They are worked back from the arms in its row of "wood/free_bodies", and its `angle` to the horizontal (degrees).
    """
    centroid_inset = free_body.d_ri - model.bearings[0]
    x = model.pier_depth - centroid_inset - free_body.d_ptv
    return x, x * math.tan(math.radians(angle))


def tested(
    tested_repairs: pd.DataFrame | None = None, free_bodies: pd.DataFrame | None = None
) -> dict[str, tuple[str, Repair]]:
    """The four repairs that Wood tested. Each name maps to the name of the model that was repaired, and the `Repair`.

    They come from the tables "wood/tested_repairs" and "wood/free_bodies", or from those given in their stead.
    The text gives the diagonal's angle, but not its location. That is worked back from the arms of Figure 8.27.
    """
    layouts = _table("tested_repairs") if tested_repairs is None else tested_repairs
    bodies = _table("free_bodies") if free_bodies is None else free_bodies
    found = {}
    for name, row in layouts.to_dict("index").items():
        if row["kind"] == "external diagonal":
            x, z = _diagonal_ends(specimens.model(row["model"]), bodies.loc[name], row["angle"])
        else:
            x = row["x"]
            z = None
        repair = Repair(row["kind"], int(row["count"]), row["bar_area"], x=x, z=z, fpu=row["fpu"])
        found[str(name)] = row["model"], repair
    return found
