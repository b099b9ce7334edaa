"""The strength of a cracked joint, by the model of Wood's section 7.2.

A straight crack runs from a *mouth* on the joint's outer faces to the compression centroid. Each layer that
crosses it gives the force that its embedment allows, all at once, and the failure load balances their moment.

Where the text is silent we assume that the stress block is 0.85 f'c, that steel inside it carries no tension,
and that a head develops its bar within one diameter. The model ignores the bent's own weight, strain hardening,
and shear in the overhang. It takes a hooked bar as straight.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from bentlib import bars
from bentlib._errors import InputError, SolverError, unknown
from bentlib.equation import Value, Var, watching
from bentlib.wood import _cracks, _statics, bond, shares
from bentlib.wood.detail import Bars, Joint, Tendon, in_bar_axes
from bentlib.wood.free_body import compression_centroid
from bentlib.wood.loads import LoadPath, Reactions

__all__ = ["Failure", "Force", "capacity", "on_crack", "orangun_lengths", "scan", "with_hooks_anchored"]

# These steer the search for the weakest crack, and are no engineering values.
_TRIAL_CRACKS = 81  # spread over the outer faces
_CLOSER_CRACKS = 21  # spread around the weakest of those
_JUST_PAST = 1e-6  # in, from a layer to the trial crack that misses it
_EQUALLY_WEAK = 1e-7  # of the factored load: two cracks whose capacities are this near count as equal

# The centroid must lie at least this share of each depth from the outer corner. The stress block then takes no more
# than half the depth, which is about the balanced block: past that, the steel would no longer yield first.
_NEAREST_CENTROID = 0.75

_POSITION = Var("", "in", "distance of the crack's mouth from the outer corner", "any")
_LENGTH = Var("", "in", "development length")
_SIDE = Var("", "in", "distance from a side face to the centre of the outer bars")
# Development lengths (in) that replace those of ACI 318-63, for some layers.
_Lengths = Mapping[Bars, float] | None


class Force(NamedTuple):
    """What one layer of bars, or one tendon, does at failure.

    - `steel` is the layer or the tendon.
    - `point` is the (x, z) at which it crosses the crack, in inches from the outer corner.
    - `embedment` is its length beyond the crack (in), or zero if it does not cross.
    - `force` is its tension (kip), and `arm` its distance from the compression centroid (in).
    - `pulls_out` is true if it carries a force, but is embedded too little to reach its full strength.
    """

    steel: Bars | Tendon
    point: tuple[float, float]
    embedment: float
    force: float
    arm: float
    pulls_out: bool


@dataclass(frozen=True)
class Failure:
    """The free body of a `joint` at failure on one crack.

    - `loads` are the two bearing reactions at failure (kip).
    - `share` is their moment at the pier's face as a share of the factored load's, as in Wood's Table 5.1.
    - `position` says which crack it is, as for `on_crack` (in).
    - `mouth` and `centroid` are the crack's two ends, each as (x, z) in inches from the outer corner.
    - `forces` has a `Force` for each of `joint.steel`.
    - `horizontal` and `vertical` are the sums of the steel's forces (kip), his T_h and T_v, tendons included.
    """

    joint: Joint
    loads: Reactions
    share: float
    position: float
    mouth: tuple[float, float]
    centroid: tuple[float, float]
    forces: tuple[Force, ...]
    horizontal: float
    vertical: float

    @property
    def resistance(self) -> float:
        """The steel's moment about the centroid, kip-in."""
        return _resistance(self.forces)

    def resultant(self, member: Literal["overhang", "pier"]) -> tuple[float, float]:
        """The force (kip) and arm (in) of one member's bars, without tendons: Wood's T_h and d_v, or T_v and d_h.

        Both are zero if none of that member's bars carries a force.
        """
        if member not in ("overhang", "pier"):
            raise unknown("member", member, ["overhang", "pier"])
        layers = [
            each for each in self.forces if isinstance(each.steel, Bars) and each.steel.member == member
        ]
        force = sum(each.force for each in layers)
        if not force:
            return 0.0, 0.0
        moment = sum(each.force * each.arm for each in layers)
        return force, moment / force

    @property
    def mode(self) -> str:
        """How it fails: "overhang flexure", "pier flexure" or "joint".

        It is flexure if only horizontal steel, or only vertical steel, carries a force, and none of it pulls out.
        """
        if (self.horizontal and self.vertical) or any(each.pulls_out for each in self.forces):
            return "joint"
        return "overhang flexure" if self.horizontal else "pier flexure"


def _resistance(forces: tuple[Force, ...]) -> float:
    """The steel's moment about the centroid (kip-in). Layers with no force are left out of the sum that is shown."""
    in_tension = [each for each in forces if each.force]
    if not in_tension:
        return 0.0
    return _statics.resisting_moment([each.force for each in in_tension], [each.arm for each in in_tension])


def _corner_positions(joint: Joint) -> list[float]:
    """The crack position (in) of each corner of the joint's outer faces.

    A position is a distance along those faces from the outer corner, or from a block-out's inner corner. It is negative
    toward the back face and positive toward the top. The five corners are, in order, the back face at the soffit's
    level, the three of the block-out, and the top over the pier's face. With no block-out, the middle three are all
    zero.
    """
    width, depth = joint.block_out or (0.0, 0.0)
    return [-(width + joint.overhang_depth - depth), -width, 0.0, depth, depth + joint.pier_depth - width]


def _mouths(joint: Joint, positions: np.ndarray) -> np.ndarray:
    """The mouths of the cracks at some `positions`: a row (x, z) for each, in inches from the outer corner."""
    width, depth = joint.block_out or (0.0, 0.0)
    corner_x = [0, 0, width, width, joint.pier_depth]
    corner_z = [joint.overhang_depth, depth, depth, 0, 0]
    corners = _corner_positions(joint)
    return np.column_stack([np.interp(positions, corners, corner_x), np.interp(positions, corners, corner_z)])


def _positions_past_steel(joint: Joint) -> list[float]:
    """The position (in) of a crack that just misses each layer and tendon. The capacity drops by a step there."""
    width, depth = joint.block_out or (0.0, 0.0)
    from_back = [layer.offset for layer in joint.bars if layer.member == "pier"]
    from_back += [tendon.x for tendon in joint.tendons if tendon.x]
    from_top = [layer.offset for layer in joint.bars if layer.member == "overhang"]
    from_top += [tendon.z for tendon in joint.tendons if tendon.z]
    positions = []
    for x in from_back:  # its line meets the top face, or else the floor of the block-out
        position = x - width + depth if x >= width else x - width
        positions.append(position + _JUST_PAST)
    for z in from_top:  # its line meets the back face, or else the wall of the block-out
        position = depth - z - width if z >= depth else depth - z
        positions.append(position - _JUST_PAST)
    return positions


def _trial_positions(joint: Joint) -> np.ndarray:
    """The positions (in) of the cracks to try, in order: an even spread, the corners, and one past each layer."""
    corners = _corner_positions(joint)
    spread = np.linspace(corners[0], corners[-1], _TRIAL_CRACKS)
    positions = [*spread, *corners, *_positions_past_steel(joint)]
    return np.unique(np.clip(positions, corners[0], corners[-1]))


def _solve(
    joint: Joint, path: LoadPath, positions: np.ndarray, lengths: _Lengths = None
) -> tuple[_cracks.CrackState, np.ndarray]:
    """Solve the cracks at `positions` (in): their state at failure, and each one's share of the factored moment."""
    if not joint.steel:
        raise InputError("The joint has no steel: give it at least one layer of bars.")
    with watching(None):  # the ledger should not show the solver's trials among a result's equations
        state, moments = _cracks.solve(joint, path, _mouths(joint, positions), lengths)
    return state, moments / path.factored.moment(*joint.bearings)


def _layer_force(
    steel: Bars | Tendon,
    *,
    embedment: float,
    pulls_out: bool,
    part_outside: float,
    fc: float,
    lengths: _Lengths,
) -> float:
    """The force (kip) in a layer or tendon that crosses the crack, by Wood's Figure 7.3.

    `embedment` is in inches and `fc` in ksi. `part_outside` is the share of the bars' diameter that is outside the
    stress block, and `lengths` replaces some layers' development lengths.
    """
    if isinstance(steel, Tendon):
        force = _statics.anchored_force(steel.stress, steel.area)
    elif pulls_out:
        ld = (lengths or {}).get(steel) or _cracks.anchorage_length(steel, fc)
        force = bond.bar_force(embedment, ld, steel.fy, steel.area)
    else:
        force = _statics.anchored_force(steel.fy, steel.area)
    return force if part_outside == 1 else _statics.force_outside_block(part_outside, force)


def _forces(joint: Joint, state: _cracks.CrackState, crack: int, lengths: _Lengths) -> tuple[Force, ...]:
    """The `Force` of each layer and tendon, on the crack whose row of `state` is `crack`.

    The solver gives each embedment and arm. Each force is found again by an equation, so that the ledger can show it.
    """
    forces = []
    for layer, steel in enumerate(joint.steel):
        embedment = state.embedment[crack, layer].item()
        pulls_out = state.pulls_out[crack, layer].item()
        force = 0.0
        if state.force[crack, layer]:
            force = _layer_force(
                steel,
                embedment=embedment,
                pulls_out=pulls_out,
                part_outside=state.part_outside[crack, layer].item(),
                fc=joint.fc,
                lengths=lengths,
            )
        point = (state.crossing_x[crack, layer].item(), state.crossing_z[crack, layer].item())
        arm = state.arm[crack, layer].item()
        forces.append(Force(steel, point, embedment=embedment, force=force, arm=arm, pulls_out=pulls_out))
    return tuple(forces)


def _balancing_loads(
    joint: Joint, path: LoadPath, *, resistance: float, vertical: float, solved_share: float
) -> Reactions:
    """The reactions whose moment about the centroid is `resistance` (kip-in), by equations that the ledger can show.

    The centroid is placed by the pier's compression. That is the steel's `vertical` force (kip) plus the load that
    the solver found, whose moment is `solved_share` of the factored moment.
    """
    with watching(None):
        solved = path.reaching(solved_share * path.factored.moment(*joint.bearings), *joint.bearings)
    compression = _statics.pier_compression(solved.total, vertical)
    inset = compression_centroid(compression, joint.fc, joint.b)
    inner_arm = _statics.bearing_arm(joint.bearings[0], inset)
    outer_arm = _statics.bearing_arm(joint.bearings[1], inset)
    return path.reaching(resistance, inner_arm, outer_arm)


def _weakest(joint: Joint, path: LoadPath, positions: np.ndarray, lengths: _Lengths = None) -> Failure:
    """The failure on the weakest of the cracks at `positions` (in).

    It raises `SolverError` if no steel holds that crack, or if the concrete would crush first.
    """
    state, capacities = _solve(joint, path, positions, lengths)
    # Cracks that cross the same, fully anchored steel are equally weak. Take the farthest from the corner, so that
    # rounding cannot choose among them.
    is_weakest = capacities <= capacities.min() + _EQUALLY_WEAK
    crack = int(np.argmax(np.where(is_weakest, np.abs(positions), -1)))
    mouth = (state.mouth_x[crack].item(), state.mouth_z[crack].item())
    centroid_x = state.centroid_x[crack].item()
    centroid_z = state.centroid_z[crack].item()
    where = f"the crack from x = {mouth[0]:.3g} in, z = {mouth[1]:.3g} in"
    if not state.force[crack].any():
        raise SolverError(f"No steel crosses {where}, so the cracked joint carries no load.")
    if (
        centroid_x < _NEAREST_CENTROID * joint.pier_depth
        or centroid_z < _NEAREST_CENTROID * joint.overhang_depth
    ):
        raise SolverError(
            f"No equilibrium on {where}: the concrete would crush before the steel developed its force."
            " The joint is over-reinforced for this model."
        )
    forces = _forces(joint, state, crack, lengths)
    vertical = state.vertical[crack].item()
    loads = _balancing_loads(
        joint, path, resistance=_resistance(forces), vertical=vertical, solved_share=capacities[crack].item()
    )
    return Failure(
        joint=joint,
        loads=loads,
        share=shares.by_moment(loads, path.factored, joint.bearings),
        position=float(positions[crack]),
        mouth=mouth,
        centroid=(centroid_x, centroid_z),
        forces=forces,
        horizontal=state.horizontal[crack].item(),
        vertical=vertical,
    )


def capacity(joint: Joint, path: LoadPath) -> Failure:
    """Find how a joint fails as its loads rise along `path`: the `Failure` on its weakest crack.

    The cracks that are tried run from flexure of the pier, round the outer corner, to flexure of the overhang. More
    are then tried beside the weakest. It raises `SolverError` if no steel holds that crack, or the concrete crushes.

    Here is one of Wood's models, under loads that grow in proportion to its factored load:

    >>> from bentlib.wood import specimens
    >>> failure = capacity(specimens.model("RC-100"), LoadPath([(109.7, 137.2)]))
    >>> failure.mode, failure.share < 1
    ('joint', True)
    """
    positions, capacities = scan(joint, path)
    weakest = int(np.argmin(capacities))
    before = positions[max(weakest - 1, 0)]
    after = positions[min(weakest + 1, len(positions) - 1)]
    closer = np.linspace(before, after, _CLOSER_CRACKS)
    equally_weak = positions[capacities <= capacities[weakest] + _EQUALLY_WEAK]
    return _weakest(joint, path, np.concatenate([equally_weak, closer]))


def with_hooks_anchored(joint: Joint) -> Joint:
    """A copy of the joint in which hooks do the most that they could, for an upper bound on its strength.

    Each hooked layer runs on to the concrete's face, and is headed there. A head where the hook itself is would be no
    upper bound, since a crack that misses it may still cross the hook's tail.
    """
    layers = []
    for layer in joint.bars:
        if layer.end == "hooked":
            block_out = in_bar_axes(layer, joint.block_out or (0.0, 0.0))
            stop = block_out.along if layer.offset < block_out.across else 0.0
            layers.append(replace(layer, end="headed", stop=stop))
        else:
            layers.append(layer)
    return replace(joint, bars=tuple(layers))


def on_crack(joint: Joint, path: LoadPath, position: Value = 0.0, *, lengths: _Lengths = None) -> Failure:
    """Find the `Failure` of a joint on one chosen crack, as its loads rise along `path`.

    The crack's mouth lies `position` inches along the top from the outer corner or, if that is negative, down the
    back. The default is Wood's crack through the corner (a block-out's inner corner).

    `lengths` gives layers of straight bars other development lengths (in) than those of ACI 318-63. It raises
    `SolverError` if no steel holds the crack, or the concrete crushes.
    """
    lengths = {layer: _LENGTH.scalar(length, "lengths") for layer, length in (lengths or {}).items()}
    for layer in lengths:
        if layer not in joint.bars or layer.end != "straight":
            raise InputError(f"lengths names the {layer}, which are not straight bars of this joint.")
    position = _POSITION.scalar(position, "position")
    low, *_, high = _corner_positions(joint)
    if not low <= position <= high:
        raise InputError(
            f"position must be on the joint's faces, from {low:g} to {high:g} in, not {position:g}."
        )
    return _weakest(joint, path, np.array([position]), lengths)


def orangun_lengths(joint: Joint, side: Value) -> dict[Bars, float]:
    """Each straight layer's development length (in) by `bond.orangun_length`, as Wood's conclusion 8 advises.

    A layer's bars are spread evenly across the joint, with the outer ones centred `side` inches from its side faces.
    The result suits the `lengths` of `on_crack`.
    """
    side = _SIDE.scalar(side, "side")
    lengths = {}
    for layer in joint.bars:
        if layer.end != "straight":
            continue
        diameter = bars.bar(layer.size).diameter
        depth = joint.overhang_depth if layer.member == "overhang" else joint.pier_depth
        spacing = (joint.b - 2 * side) / max(layer.count - 1, 1)
        cover = min(layer.offset, depth - layer.offset, side, spacing / 2) - diameter / 2
        lengths[layer] = float(bond.orangun_length(layer.fy, joint.fc, diameter, cover))
    return lengths


def scan(joint: Joint, path: LoadPath) -> tuple[np.ndarray, np.ndarray]:
    """Solve every crack that `capacity` tries first, and return two arrays with an entry for each.

    The first holds the cracks' positions in rising order, as for `on_crack` (in). The second holds the share of the
    factored moment at which each fails.
    """
    positions = _trial_positions(joint)
    _, capacities = _solve(joint, path, positions)
    return positions, capacities
