"""The torque that two rows of bearings put on each overhang and span.

The columns hold the cap against twisting. An overhang passes all its torque to its column, and a span passes each
girder's to its two columns by the lever rule.
"""

from dataclasses import replace

import numpy as np

from bentlib import cap
from bentlib.members.bent import _demands
from bentlib.members.bent._demands import Demand
from bentlib.members.bent.case import AHEAD, BEHIND
from bentlib.members.bent.loaded import Loaded, Pad


def _with_either_span_alone(loaded: Loaded) -> cap.Loads:
    """The loads, with more ways to share the traffic: one row keeps its share, and the other span is empty."""
    rows = np.array([[bearing.row] for bearing in loaded.bent.bearings])
    both_spans = loaded.loads.shares
    one_span = [shares * (rows == row) for shares in both_spans for row in (BEHIND, AHEAD)]
    return replace(loaded.loads, shares=[*both_spans, *one_span])


def _applied_by(loaded: Loaded, pad: Pad) -> np.ndarray:
    """The torque that a pad applies, as an effect: its load times its signed distance from the cap's centreline."""
    bent = loaded.bent
    offset = bent.b / 2 + bent.ledge.a if bent.inverted else bent.row_spacing / 2
    return bent.bearings[pad.bearing].row * offset * pad.share * loaded.on_bearings[pad.bearing]


def _share_to_the_left(loaded: Loaded, pad: Pad, left: float, right: float) -> float:
    """The share of a pad's torque that runs to the left, in the clear length from x = `left` to `right`."""
    if right <= loaded.bent.faces[0]:
        return 0.0
    if left >= loaded.bent.faces[-1]:
        return 1.0
    return (right - pad.x) / (right - left)


def along(loaded: Loaded, left: float, right: float) -> list[Demand]:
    """The greatest factored torque beside each pad, in the clear length from x = `left` to `right`.

    Each is the size of the worse torque on the pad's two sides, with traffic on both spans or on either alone. Pads at
    the same x share one.
    """
    pads = [pad for pad in loaded.pads if left < pad.x < right]
    loads = _with_either_span_alone(loaded)
    at_left = sum(_share_to_the_left(loaded, pad, left, right) * _applied_by(loaded, pad) for pad in pads)
    torques = []
    for x in sorted({pad.x for pad in pads}):
        just_left = at_left - sum(_applied_by(loaded, pad) for pad in pads if pad.x < x)
        just_right = at_left - sum(_applied_by(loaded, pad) for pad in pads if pad.x <= x)
        either_way = np.array([just_left, -just_left, just_right, -just_right])
        torques.append(_demands.greatest(loads, "torque", x, either_way, title="Torque", symbol="T_u"))
    return torques


def _on_column(loaded: Loaded, column: int) -> np.ndarray:
    """The torque that a column must hold, as an effect: from the pads over it and on both its sides."""
    faces = loaded.bent.faces
    # Its share of a pad's torque is 1 at its own two faces, and falls in a straight line to 0 at the next column's.
    share_at_faces = [float(index // 2 == column) for index in range(len(faces))]
    torques = [np.interp(pad.x, faces, share_at_faces) * _applied_by(loaded, pad) for pad in loaded.pads]
    return np.sum(torques, axis=0)


def can_roll_over(loaded: Loaded) -> bool:
    """Whether some factored loading puts a support's resultant beyond its edge, across the cap.

    A cap that only sits on bearings would then roll off them.
    """
    bent = loaded.bent
    if not bent.has_rows:
        return False
    loads = _with_either_span_alone(loaded)
    half_width = min(bent.column.across, bent.soffit) / 2
    for column, reaction in enumerate(loaded.on_columns):
        torque = _on_column(loaded, column)
        excess = np.array([torque, -torque]) - reaction * half_width
        if loads.worst(excess).of_each(excess).max() > 0:
            return True
    return False
