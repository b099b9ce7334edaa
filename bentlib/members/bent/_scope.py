"""The ways in which a bent can lie outside our model of it. Such a bent is never OK."""

import numpy as np

from bentlib.cap import Lanes
from bentlib.members.bent import _frames, _torques
from bentlib.members.bent.case import JUST_BESIDE, BentCase
from bentlib.members.bent.loaded import Loaded


def _has_one_loaded_overhang(bent: BentCase) -> bool:
    """Whether girders stand beyond just one face of a single column."""
    left_face, right_face = bent.faces
    on_left = any(girder.x < left_face for girder in bent.girders)
    on_right = any(girder.x > right_face for girder in bent.girders)
    return on_left != on_right


def _dead_load_leaves_the_middle_third(bent: BentCase) -> bool:
    """Whether the resultant of the dead load lies outside the middle third of a single column."""
    weights = [bent.weight * bent.length, *(girder.DC + girder.DW for girder in bent.girders)]
    centres = [bent.length / 2, *(girder.x for girder in bent.girders)]
    resultant = np.average(centres, weights=weights)
    return bool(abs(resultant - bent.columns[0]) > bent.column.along / 6)


def _factored_load_leaves_the_column(loaded: Loaded) -> bool:
    """Whether the resultant of some factored loading lies beyond a face of a single column."""
    (centre,) = loaded.bent.columns
    unbalanced = loaded.moment_at(centre) - loaded.moment_at(centre - JUST_BESIDE)
    with_resultant_at_a_face = loaded.on_columns * loaded.bent.column.along / 2
    either_way = np.array([unbalanced, -unbalanced])
    excess, _ = loaded.greatest("moment", centre, either_way - with_resultant_at_a_face)
    return excess > 0


def _is_unbalanced(loaded: Loaded) -> bool:
    """Whether a single column must resist an overhang's moment, since the other side does not balance it."""
    return (
        _has_one_loaded_overhang(loaded.bent)
        or _dead_load_leaves_the_middle_third(loaded.bent)
        or _factored_load_leaves_the_column(loaded)
    )


def outside_the_model(loaded: Loaded) -> list[str]:
    """A sentence for each reason why our checks do not cover a bent. Any of them keeps it from being OK."""
    bent = loaded.bent
    has_one_column = len(bent.columns) == 1
    reasons = []
    on_each_bearing = loaded.loads.extremes(loaded.on_bearings)
    if min(*loaded.reactions.least.values, *on_each_bearing.least.values) < 0:
        reasons.append("a column or a bearing can be in tension, and nothing here checks that")
    if has_one_column and bent.sits_on_bearings:
        reasons.append("a cap on bearings over a single column could tip, which is not checked")
    if bent.sits_on_bearings and _torques.can_roll_over(loaded):
        reasons.append("the load on one row of girders can roll the cap off the bearings that it sits on")
    if has_one_column and _is_unbalanced(loaded):
        reasons.append(
            "the dead load lies outside the column's middle third, the factored load can lie outside the column, or "
            "only one overhang is loaded, so the top bars must turn the corner into the column: check that with the "
            "joint's sheet"
        )
    if bent.column.across < bent.b / 2:
        reasons.append(
            "the columns are under half as wide as the cap, and its spreading to them is not checked"
        )
    if _frames.has_a_knee(bent):
        reasons.append(
            "an outer column has no overhang, so a monolithic cap meets it in a knee joint, which is not checked: "
            "if the cap sits on bearings, say so with support"
        )
    if isinstance(bent.live, Lanes) and len(loaded.loads.girders) == 1:
        reasons.append(
            "trucks beside a single girder twist it, and the moment that it then puts on the cap is not checked"
        )
    return reasons
