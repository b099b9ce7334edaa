"""The main bars at the cap's ends: the top ones beyond an overhang's girders, and the bottom ones over a column."""

from typing import NamedTuple

import numpy as np

from bentlib import aashto
from bentlib.members import _nodes, _tie
from bentlib.members.bent import _steel
from bentlib.members.bent._deep import Truss
from bentlib.members.bent._sides import Side
from bentlib.members.bent.places import Origin, Place

_BEAM_ANGLE = np.radians(45)


class _End(NamedTuple):
    """The last node of a tie and the force there; and the tie's greatest force, which is due at the next node.

    `to_node` runs from the cap's end to the node's centre, and `to_next` to where the tie leaves the next node.
    """

    force: float
    theta: float
    bearing: float
    to_node: float
    greatest: float
    to_next: float
    origin: Origin


def _into_node(side: Side, distance: float, arm: np.ndarray | float) -> float:
    """How far beyond its centre the top tie leaves the node at some distance, if that is under a pad."""
    it, pad = side.loaded.bent.it, side.pads[side.stations == distance].sum()
    return pad / 2 + (it.h - it.d_top) * min(distance / np.max(arm), 1) if pad else 0


def _top(side: Side, truss: Truss | None) -> _End:
    forces, it, outermost = side.forces, side.loaded.bent.it, side.stations[-1]
    inner = side.stations[:-1]
    if truss and outermost <= truss.ends[-1]:
        panel = int(np.searchsorted(truss.ends, outermost)) - 1
        shear, thetas = truss.panels.struts.own[:, panel, -1], truss.panels.struts.theta[:, panel, -1]
        inner = np.r_[inner, truss.ends[1 : panel + 1]]
    else:
        shear, thetas, inner = forces.shear[:, -1], np.full(len(forces.shear), _BEAM_ANGLE), np.r_[0, inner]
    arm = truss.deep.levels.arm if truss else aashto.shear_depth(it.d_top, it.h)
    case = int((shear / np.tan(thetas)).argmax())
    return _End(
        force=shear[case] / np.tan(thetas[case]),
        theta=thetas[case],
        bearing=side.pads[-1],
        to_node=side.clear - outermost,
        greatest=(forces.hogging / arm).max(),
        to_next=side.clear - inner.max() + _into_node(side, inner.max(), arm) if len(inner) else np.nan,
        origin=side.shear_origin(case, outermost - 1e-6),
    )


def _bottom(side: Side, truss: Truss | None) -> _End:
    """The force at the column's node is the sagging where its struts end, or by a beam's rule that at the face."""
    forces, bent = side.forces, side.loaded.bent
    arm = truss.deep.levels.arm if truss else aashto.shear_depth(bent.it.d_bottom, bent.it.h)
    thetas = truss.panels.foot_theta[:, 0] if truss else np.full(len(forces.shear), _BEAM_ANGLE)
    at_node = forces.shear[:, 0] / np.tan(thetas) - forces.hogging / arm
    case, to_face = int(at_node.argmax()), side.face if side.outward > 0 else bent.it.length - side.face
    return _End(
        force=at_node[case],
        theta=thetas[case],
        bearing=forces.bearing[case],
        to_node=to_face - forces.bearing[case] / 2,
        greatest=(forces.moment.max(axis=1) / arm).max(),
        to_next=to_face + side.stations[forces.moment.max(axis=0).argmax()],
        origin=side.shear_origin(case, 0),
    )


def check(place: Place, side: Side, truss: Truss | None) -> None:
    """Develop the top bars if the side is an overhang, or else the bottom bars at the side's own column."""
    face, end = ("top", _top(side, truss)) if side.is_overhang else ("bottom", _bottom(side, truss))
    if end.force <= 1e-6 or (side.is_overhang and not end.bearing):
        return
    bent, working = side.loaded.bent, side.loaded.working()
    inward, at_left = end.to_node + end.bearing / 2, (side.outward < 0) == side.is_overhang
    start, stop = (0, inward) if at_left else (bent.it.length - inward, bent.it.length)
    tie = _steel.tie(bent, face, start, stop)
    grid = truss.deep.concrete.grid if truss else np.bool_(bent.has_grid_over(start, stop, side.is_overhang))
    concrete, laid = _nodes.concrete(working, bent.it.fc, grid), _tie.layout(working, tie)
    available = working.step(
        "AASHTO: length of the tie beyond its node",
        _tie.length_available,
        anchorage=max(end.to_node - bent.it.cover, 1e-6),
        bearing=end.bearing,
        back=2 * tie.inset,
        theta=end.theta,
    )
    heads = working.branch()
    nodes = [(end.force, available), (max(end.greatest, 0), end.to_next - bent.it.cover)]
    place.add(working, _tie.developed(working, tie, laid, concrete, nodes), origin=end.origin)
    place.add(heads, *_tie.heads(heads, tie, concrete, end.force), origin=end.origin)
