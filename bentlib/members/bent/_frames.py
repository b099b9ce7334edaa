"""An outer column that is cast with the cap takes moment from it, which our beam on knife edges leaves out.

We analyse no frame. We ask instead that the top bars could hold the span's end fixed. If they could not, the cap may
still be sound, so the verdict is incomplete.
"""

from dataclasses import replace

import numpy as np

from bentlib.members import nodes
from bentlib.members.bent import _beam, _demands, _development
from bentlib.members.bent._forces import NOTHING
from bentlib.members.bent._section import CapSection
from bentlib.members.bent._sides import Side
from bentlib.members.bent.case import BentCase
from bentlib.members.bent.places import Place
from bentlib.members.derivation import derive

ASSUMPTION = (
    "No frame is analysed. Unless the cap sits on bearings, the top bars at an outer column's inner face must resist "
    "the moment of the clear span with both its ends fixed, and be developed between that face and the cap's end. "
    "The bottom bars get no relief from that moment."
)
_NEEDS = (
    "a frame analysis, unless the top bars can resist the span's fixed-end moment and are developed for it. If the "
    "cap sits on bearings, say so with support"
)


def has_a_knee(bent: BentCase) -> bool:
    """Whether the cap and an outer column are cast together as a knee joint, with no overhang beyond the column.

    That is so if the cap ends within its own depth of the column's outer face, and no girder stands out there.
    """
    if bent.sits_on_bearings or len(bent.columns) == 1:
        return False
    first, *_, last = bent.faces
    at_left = first <= bent.h and all(girder.x >= first for girder in bent.girders)
    at_right = bent.length - last <= bent.h and all(girder.x <= last for girder in bent.girders)
    return at_left or at_right


def _fixed_end_moment(side: Side) -> np.ndarray:
    """The hogging moment at a side's face, as an effect, if its clear span were fixed at both ends.

    A load P at a from this face and b from the other gives P a b² / L², and the cap's weight gives w L² / 12.
    """
    span = side.clear
    effect = np.zeros_like(side.at_face)
    for station in side.stations:
        effect += station.load * station.distance * (span - station.distance) ** 2 / span**2
    effect[-1] = side.bent.weight * span**2 / 12
    return effect


def check(place: Place, side: Side) -> None:
    """Add to a span the checks of its top bars at an outer column. `side` is the span as seen from that column.

    The bars must resist the span's fixed-end moment, and be developed for it. If they fall short, the verdict is
    incomplete and not NOT OK. A cap that sits on bearings gets no such checks.
    """
    loaded = side.loaded
    if side.bent.sits_on_bearings:
        return
    title = "Hogging at the column's face, with both ends of the clear span fixed"
    hogging = _demands.greatest(
        loaded.loads, "moment", side.face, _fixed_end_moment(side), title=title, symbol="M_u"
    )
    if hogging.value <= NOTHING:
        return
    origin = _beam.as_sagging(hogging.origin)
    section = CapSection(loaded, side.face)

    working = loaded.new_working()
    flexure = _beam.flexure(working, section, "top", hogging.value)
    resisted = replace(
        flexure,
        key="frame_flexure",
        name="top bars for the fixed-end moment",
        needs=_NEEDS if flexure.in_scope else flexure.needs,
        detailing=True,
        too_crude=np.True_,
    )
    place.add(working, resisted, origin=origin)

    working = loaded.new_working()
    force = nodes.chord_force(derive, hogging.value, section.dv)
    toward_end = -side.outward
    available = _development.length_to_end(side.bent, side.face, toward_end)
    development = _development.check(working, section, "top", toward_end, force=force, available=available)
    developed = replace(
        development,
        key="frame_development",
        name="development for the fixed-end moment",
        needs=_NEEDS if development.ratio > 1 else development.requirement,
        inputs=(),
        too_crude=np.True_,
    )
    place.add(working, developed, origin=origin)
