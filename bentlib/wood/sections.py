"""The overhang and the pier of a bent as cross-sections, with every bar taken as fully anchored.

`specimens` lumps the main bars of the two PU piers and omits their others, so those two sections are rough.
"""

import math
from dataclasses import replace
from typing import Literal, NamedTuple

from bentlib import section
from bentlib._errors import InputError, SolverError, unknown
from bentlib.section import Layer, Section
from bentlib.wood.detail import Joint
from bentlib.wood.loads import LoadPath, Reactions
from bentlib.wood.service import area_per_bar, steel_centroid

__all__ = [
    "Response",
    "Stresses",
    "TensionBlock",
    "cut",
    "nominal_share",
    "prestressed",
    "response",
    "shared_area",
    "stresses",
    "tension_block",
]

Member = Literal["overhang", "pier"]

_STRAND_MODULUS = 28_000  # ksi (Wood, section 5.2.2), taken for threaded bars too

# The steel that counts for crack control lies within these shares of the depth from the tension face.
_MAIN_STEEL_ZONE = 1 / 6
_SIDE_STEEL_ZONE = 0.55  # just past mid-depth

# These end the iterations, and are no engineering values.
_MOST_ITERATIONS = 200  # far more than any section needs
_AXIAL_TOLERANCE = 1e-8  # as a share of the axial load
_STRESS_TOLERANCE = 1e-8  # ksi


def cut(joint: Joint, member: Member, prestress: float = 0.6) -> Section:
    """The cross-section of `member`, "overhang" or "pier", where it meets the joint.

    Its layers are that member's bars, and then the tendons that run along it. Each tendon's prestress is the share
    `prestress` of its stress at failure. A diagonal tendon is left out.
    """
    if member not in ("overhang", "pier"):
        raise unknown("member", member, ["overhang", "pier"])
    h = joint.overhang_depth if member == "overhang" else joint.pier_depth
    layers = [
        Layer(area=bars.area, depth=h - bars.offset, strength=bars.fy)
        for bars in joint.bars
        if bars.member == member
    ]
    for tendon in joint.tendons:
        offset = tendon.z if member == "overhang" else tendon.x
        is_diagonal = tendon.x and tendon.z
        if offset and not is_diagonal:
            layers.append(
                Layer(
                    area=tendon.area,
                    depth=h - offset,
                    strength=tendon.stress,
                    prestress=prestress * tendon.stress,
                    modulus=_STRAND_MODULUS,
                )
            )
    return Section(joint.b, h, joint.fc, tuple(layers))


class _SectionActions(NamedTuple):
    """What the two bearing reactions do to a member's cross-section."""

    moment: float  # kip-in, about the section's mid-depth
    axial: float  # kip, in compression


def _actions(joint: Joint, member: Member, loads: Reactions) -> _SectionActions:
    """The moment and the axial load that `loads` put on the section where `member` meets the joint."""
    face_moment = loads.moment(*joint.bearings)
    if member == "overhang":
        return _SectionActions(moment=face_moment, axial=0.0)
    return _SectionActions(moment=face_moment + loads.total * joint.pier_depth / 2, axial=loads.total)


def nominal_share(joint: Joint, member: Member, path: LoadPath) -> float:
    """The load on `path` at which `member` reaches its nominal flexural strength, as a share of the factored load.

    The two loads are compared by their moments at the pier's face.
    """
    cross_section = cut(joint, member)
    face_to_section = joint.pier_depth / 2 if member == "pier" else 0.0
    arms = [bearing + face_to_section for bearing in joint.bearings]
    axial = 0.0
    for _ in range(_MOST_ITERATIONS):  # a pier's axial load adds to its strength, which adds to the load
        loads = path.reaching(section.strength(cross_section, axial).moment, *arms)
        last_axial = axial
        axial = _actions(joint, member, loads).axial
        if abs(axial - last_axial) <= _AXIAL_TOLERANCE * axial:
            return loads.moment(*joint.bearings) / path.factored.moment(*joint.bearings)
    raise SolverError("The pier's axial load and its strength did not settle on one value.")


class TensionBlock(NamedTuple):
    """Where a section's tension steel lies, in inches from its tension face.

    `cover` is to the centre of the nearest layer, Wood's d_c. `centroid` is to the steel's centroid, his d″.
    """

    cover: float
    centroid: float


def tension_block(own: Section, with_side_bars: bool) -> TensionBlock:
    """Find the cover and the centroid (in) of the tension steel in the section `own`, for crack control.

    Without side bars, only layers within a sixth of the depth from the tension face count. With them, all do as far
    as just past mid-depth.
    """
    zone = own.h * (_SIDE_STEEL_ZONE if with_side_bars else _MAIN_STEEL_ZONE)
    layers = [layer for layer in own.layers if own.h - layer.depth <= zone]
    covers = [own.h - layer.depth for layer in layers]
    strengths = [layer.area * layer.strength for layer in layers]
    return TensionBlock(cover=min(covers), centroid=steel_centroid(strengths, covers))


def shared_area(joint: Joint, member: Member, centroid: float, strands: int = 0) -> float:
    """The area of concrete in tension for each bar of `member` (in²), which is Wood's A.

    The steel's `centroid` is in inches from the tension face, and the block of concrete is twice that deep. It is
    shared among the bars inside it and a number of `strands`.
    """
    counts = [bars.count for bars in joint.bars if bars.member == member and bars.offset < 2 * centroid]
    return area_per_bar(centroid, joint.b, sum(counts) + strands)


def prestressed(own: Section, dead_moment: float, stress: float) -> Section:
    """A copy of the section `own`, whose tendon has `stress` (ksi) under `dead_moment` (kip-in), as Wood takes it.

    The tendon's prestress is adjusted until it does. The tendon must be the last layer, and the only prestressed one.
    """
    if [layer for layer in own.layers if layer.prestress] != [own.layers[-1]]:
        raise InputError("The section must have one prestressed layer, and it must come last.")
    *bars, tendon = own.layers
    trial = own
    for _ in range(_MOST_ITERATIONS):
        shortfall = stress - section.service(trial, dead_moment).stresses[-1]
        if abs(shortfall) < _STRESS_TOLERANCE:
            return trial
        tendon = replace(tendon, prestress=tendon.prestress + shortfall)
        trial = replace(own, layers=(*bars, tendon))
    raise SolverError(f"No prestress gives the tendon {stress:g} ksi under dead load.")


class Stresses(NamedTuple):
    """The steel's stresses in a cracked section under one load, in ksi, with tension positive.

    `outer` is in the mild bars nearest the tension face, and `average` is what a mild bar would have at the steel's
    centroid. `last` is in the section's last layer, which is a tendon if it has any.
    """

    outer: float
    average: float
    last: float


def stresses(joint: Joint, member: Member, own: Section, loads: Reactions, centroid: float) -> Stresses:
    """The steel's stresses (ksi) under `loads` (kip) in `own`, which is a cross-section of the joint's `member`.

    `centroid` is the distance (in) from the tension face to the steel's centroid.
    """
    actions = _actions(joint, member, loads)
    state = section.service(own, actions.moment, actions.axial)
    mild_bars = [layer for layer in own.layers if not layer.prestress]
    outer = max(mild_bars, key=lambda layer: layer.depth)
    return Stresses(
        outer=outer.modulus * state.strain(outer.depth),
        average=outer.modulus * state.strain(own.h - centroid),
        last=state.stresses[-1],
    )


class Response(NamedTuple):
    """The steel stresses (ksi) that Wood checks in a section for crack control and fatigue.

    - `average` is what a mild bar would have at the steel's centroid, under service load.
    - `dead` and `service` are in the outer mild bars under those two loads, and `range` is their difference.
    - `tendon_service` and `tendon_range` are the same for the member's last tendon, or NaN if it has none.
    """

    average: float
    dead: float
    service: float
    range: float
    tendon_service: float
    tendon_range: float


def response(
    joint: Joint,
    member: Member,
    dead: Reactions,
    service: Reactions,
    *,
    tendon_stress: float = 0.0,
    with_side_bars: bool = False,
) -> Response:
    """The steel's stresses (ksi) in `member` where it meets the joint, under `dead` and `service` reactions (kip).

    `tendon_stress` is the stress (ksi) of an overhang's one tendon under dead load. If it is left at zero, tendons
    have the prestress that `cut` gives them. `with_side_bars` is as for `tension_block`.
    """
    cross_section = cut(joint, member)
    if tendon_stress:
        cross_section = prestressed(cross_section, dead.moment(*joint.bearings), tendon_stress)
    centroid = tension_block(cross_section, with_side_bars).centroid
    at_dead = stresses(joint, member, cross_section, dead, centroid)
    at_service = stresses(joint, member, cross_section, service, centroid)
    has_tendon = cross_section.layers[-1].prestress > 0  # the joint's tendons may all be in the other member
    tendon_service = at_service.last if has_tendon else math.nan
    return Response(
        average=at_service.average,
        dead=at_dead.outer,
        service=at_service.outer,
        range=at_service.outer - at_dead.outer,
        tendon_service=tendon_service,
        tendon_range=tendon_service - at_dead.last,
    )
