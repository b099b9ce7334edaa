"""Solve the equilibrium of a cracked joint (Wood, section 7.2) on many trial cracks at once.

Positions are in inches from the joint's outer corner: x toward the overhang, and z downward. Each crack is straight,
and runs from its mouth on an outer face to the compression centroid near the inner corner. The centroid's *inset* is
its distance inside the pier's face and above the overhang's soffit, which is half the depth of each stress block.
"""

import math
from collections.abc import Mapping
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from bentlib import bars
from bentlib._errors import SolverError
from bentlib.wood import bond
from bentlib.wood.detail import Bars, Joint, Tendon
from bentlib.wood.free_body import compression_centroid
from bentlib.wood.loads import LoadPath

# These steer the iteration, and are no engineering values.
_TOLERANCE = 1e-8  # in, on the centroid's position
_MOST_ITERATIONS = 2000
_PARALLEL = 1e-9  # in: a crack that advances less than this across a layer is parallel to it
_BEYOND_ANY_FAILURE = 1e6  # factored loads: the last point of the table in which loads are interpolated
_OVERSHOOT = 0.25  # a step has overshot if the error changes sign and keeps this share of its size
_STEP_GROWTH = 1.2  # of a step that did not overshoot

# A tendon is anchored at both ends. So that the rule for bars gives it its full force on every crack, its line starts
# outside the concrete, and it has a token development length.
_TENDON_LEAD = 1.0  # in, outside the concrete, for a vertical or horizontal tendon
_TENDON_LD = 1e-3  # in
_TENDON_DIAMETER = 1.0  # in, assumed: it matters only for a tendon on the edge of the stress block


class _SteelLine(NamedTuple):
    """A layer of bars or a tendon, as a straight line in the joint's plane.

    Each field is a number or, for all the joint's steel together, an array with one entry for each layer.
    """

    x: Any  # in, of the end from which embedment is measured
    z: Any  # in, of that end
    ux: Any  # (ux, uz) is the unit vector along the steel, from that end
    uz: Any
    ld: Any  # in, the embedment that develops the full force
    stress: Any  # ksi, at the full force
    area: Any  # in²
    diameter: Any  # in, of one bar


class CrackState(NamedTuple):
    """The geometry and the steel's forces on every trial crack, for one position of each crack's centroid."""

    # Arrays of shape (cracks, 1), in inches: the two ends of each crack.
    mouth_x: np.ndarray
    mouth_z: np.ndarray
    centroid_x: np.ndarray
    centroid_z: np.ndarray
    # Arrays of shape (cracks, layers), with the layers in the order of `Joint.steel`.
    crossing_x: np.ndarray  # in, where the layer crosses the crack, or the layer's end if it does not
    crossing_z: np.ndarray
    embedment: np.ndarray  # in, beyond the crack, and zero if the layer does not cross it
    force: np.ndarray  # kip
    arm: np.ndarray  # in, about the centroid
    pulls_out: np.ndarray  # whether it carries a force, on less than its development length
    part_outside: np.ndarray  # the share of its diameter that is outside the stress block, from 0 to 1
    # Arrays of shape (cracks,), in kip: the sums of the components of the steel's forces.
    horizontal: np.ndarray
    vertical: np.ndarray


def anchorage_length(layer: Bars, fc: float) -> float:
    """The embedment (in) at which a layer of bars yields, in concrete of strength `fc` (ksi).

    A hooked bar is taken as straight.
    """
    if layer.end == "headed":
        # A head is about one diameter thick (Table 3.10), and anchors the bar once the crack has cleared it.
        return bars.bar(layer.size).diameter
    return bond.bar_development_length(layer.size, fc, layer.fy)


def _bar_line(layer: Bars, fc: float) -> _SteelLine:
    """The line of a layer of bars, which starts at the bars' ends in the joint and runs back into their member."""
    is_horizontal = layer.member == "overhang"
    return _SteelLine(
        x=layer.stop if is_horizontal else layer.offset,
        z=layer.offset if is_horizontal else layer.stop,
        ux=1 if is_horizontal else 0,
        uz=0 if is_horizontal else 1,
        ld=anchorage_length(layer, fc),
        stress=layer.fy,
        area=layer.area,
        diameter=bars.bar(layer.size).diameter,
    )


def _tendon_line(tendon: Tendon) -> _SteelLine:
    """The line of a tendon, which starts outside the concrete so that the tendon is anchored on every crack."""
    x = tendon.x or 0.0
    z = tendon.z or 0.0
    if not z:  # vertical
        start = (x, -_TENDON_LEAD)
        direction = (0.0, 1.0)
    elif not x:  # horizontal
        start = (-_TENDON_LEAD, z)
        direction = (1.0, 0.0)
    else:  # diagonal, from above the joint through (x, 0) on the top face and (0, z) on the back face
        length = math.hypot(x, z)
        start = (2 * x, -z)
        direction = (-x / length, z / length)
    return _SteelLine(
        *start, *direction, ld=_TENDON_LD, stress=tendon.stress, area=tendon.area, diameter=_TENDON_DIAMETER
    )


@lru_cache(1000)  # a search solves the same layers many times
def _line(steel: Bars | Tendon, fc: float) -> _SteelLine:
    """The line of a layer of bars or a tendon, in concrete of strength `fc` (ksi)."""
    return _tendon_line(steel) if isinstance(steel, Tendon) else _bar_line(steel, fc)


def _all_lines(joint: Joint, lengths: Mapping[Bars, float] | None) -> _SteelLine:
    """All the joint's steel as one record of arrays. `lengths` replaces some layers' development lengths (in)."""
    lines = [_line(steel, joint.fc) for steel in joint.steel]
    for index, layer in enumerate(joint.bars):
        if lengths and layer in lengths:
            lines[index] = lines[index]._replace(ld=lengths[layer])
    return _SteelLine(*np.array(lines, dtype=float).T)


def _embedments(
    lines: _SteelLine, *, mouth_x: np.ndarray, mouth_z: np.ndarray, run: np.ndarray, drop: np.ndarray
) -> np.ndarray:
    """The length (in) from each layer's end to where it crosses each crack, or zero if it does not cross.

    A crack goes `run` in x and `drop` in z from its mouth. Those four arrays have the shape (cracks, 1), and the
    result (cracks, layers). This is the intersection of two straight lines, by Cramer's rule.
    """
    determinant = lines.ux * drop - lines.uz * run
    is_parallel = np.abs(determinant) < _PARALLEL
    determinant = np.where(is_parallel, 1.0, determinant)
    to_mouth_x = mouth_x - lines.x
    to_mouth_z = mouth_z - lines.z
    along_steel = (to_mouth_x * drop - to_mouth_z * run) / determinant
    # This is 0 at the crack's mouth, and 1 at the centroid.
    along_crack = (to_mouth_x * lines.uz - to_mouth_z * lines.ux) / determinant
    crosses = ~is_parallel & (along_crack >= 0) & (along_crack <= 1) & (along_steel > 0)
    return np.where(crosses, along_steel, 0.0)


def _state(joint: Joint, lines: _SteelLine, mouths: np.ndarray, inset: np.ndarray) -> CrackState:
    """Find each layer's embedment, arm and force on each crack, for a trial `inset` of the centroid.

    `mouths` and `inset` are in inches, with a row for each crack and columns for x and z.
    """
    inset_x = inset[:, :1]
    inset_z = inset[:, 1:]
    centroid_x = joint.pier_depth - inset_x
    centroid_z = joint.overhang_depth - inset_z
    # A mouth beyond the centroid follows it, so that the crack is a plain flexural one.
    mouth_x = np.minimum(mouths[:, :1], centroid_x)
    mouth_z = np.minimum(mouths[:, 1:], centroid_z)
    embedment = _embedments(
        lines, mouth_x=mouth_x, mouth_z=mouth_z, run=centroid_x - mouth_x, drop=centroid_z - mouth_z
    )
    arm = np.abs((centroid_x - lines.x) * lines.uz - (centroid_z - lines.z) * lines.ux)
    # Steel inside the stress block is not in tension. A bar on the block's edge counts in part.
    half_block = np.where(lines.uz == 0, inset_z, inset_x)
    part_outside = np.clip((arm - half_block) / lines.diameter + 0.5, 0, 1)
    # The equation's checks would take a third of each iteration, and the joint has already checked its inputs.
    developed = bond.bar_force.unchecked(embedment=embedment, ld=lines.ld, fy=lines.stress, As=lines.area)
    force = part_outside * developed
    return CrackState(
        mouth_x=mouth_x,
        mouth_z=mouth_z,
        centroid_x=centroid_x,
        centroid_z=centroid_z,
        crossing_x=lines.x + embedment * lines.ux,
        crossing_z=lines.z + embedment * lines.uz,
        embedment=embedment,
        force=force,
        arm=arm,
        pulls_out=(force > 0) & (embedment < lines.ld),
        part_outside=part_outside,
        horizontal=force @ np.abs(lines.ux),
        vertical=force @ lines.uz,
    )


def solve(
    joint: Joint, path: LoadPath, mouths: np.ndarray, lengths: Mapping[Bars, float] | None = None
) -> tuple[CrackState, np.ndarray]:
    """Find the failure on each crack: its state, and the loads' moment about the pier's face (kip-in, by crack).

    `mouths` has a row (x, z) for each crack, in inches. `lengths` replaces some layers' development lengths (in).

    The steel's forces depend on where the centroid is, the load on those forces, and the centroid on both. So each pass
    finds the forces, then the load that balances their moment, and then moves the centroid to suit them. It raises
    `SolverError` if the centroid of any crack does not settle.
    """
    lines = _all_lines(joint, lengths)
    stages = [path.at(0), *path.stages, path.at(_BEYOND_ANY_FAILURE)]
    stage_moments = [stage.moment(*joint.bearings) for stage in stages]
    stage_loads = [stage.total for stage in stages]
    inset_per_kip = compression_centroid(1.0, joint.fc, joint.b)
    greatest_inset = np.array([joint.pier_depth, joint.overhang_depth]) / 2  # the block then fills the joint

    load = np.zeros(len(mouths))  # kip, the sum of the two reactions
    inset = np.zeros((len(mouths), 2))  # in, with columns for x and z
    step = np.ones_like(inset)  # the share of its error by which the inset is corrected
    last_error = np.zeros_like(inset)
    for _ in range(_MOST_ITERATIONS):
        state = _state(joint, lines, mouths, inset)
        resistance = (state.force * state.arm).sum(axis=1)

        # Moment equilibrium gives the load. Its resultant is taken to act where it did on the last pass.
        last_load = load
        # Below the first stage the resultant does not move.
        placing_load = np.maximum(last_load, stage_loads[1])
        arm_from_face = np.interp(placing_load, stage_loads, stage_moments) / placing_load
        face_moment = resistance * arm_from_face / (arm_from_face + inset[:, 0])
        load = np.interp(face_moment, stage_moments, stage_loads)

        # Vertical and horizontal equilibrium give the two compressions, and so the centroid.
        compressions = np.column_stack([load + state.vertical, state.horizontal])
        error = np.minimum(inset_per_kip * compressions, greatest_inset) - inset
        load_error = inset_per_kip * np.abs(load - last_load).max()  # as the inset that it would cause
        if max(np.abs(error).max(), load_error) < _TOLERANCE:
            return state, face_moment

        # A heavy layer at the block's edge makes the plain iteration overshoot: halve the step where it does.
        overshot = error * last_error < -_OVERSHOOT * last_error**2
        step = np.where(overshot, step / 2, np.minimum(_STEP_GROWTH * step, 1))
        inset = inset + step * error
        last_error = error
    raise SolverError("The joint has no equilibrium: the compression centroid did not settle.")
