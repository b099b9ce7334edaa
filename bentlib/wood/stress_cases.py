"""The models whose elastic stresses Wood reports, with the prestress that acts on each in service."""

from functools import cache

from bentlib._errors import unknown
from bentlib.plane_stress import Field
from bentlib.wood import repairs, specimens
from bentlib.wood.flow import Bent

__all__ = ["CASES", "prestressed"]

#: The names of the four models and the four tested repairs whose stresses Wood reports.
CASES = ("RC-100", "PS-100", "PU-54-TH", "PU-74-TH", *repairs.tested())

_BAR_PRESTRESS = 90  # ksi, in threaded bars (section 8.3)
_STRAND_PRESTRESS = 160  # ksi (section 3.8.2)


@cache
def _bent(block_out_width: float | None) -> Bent:
    """The elastic model with PS-100's block-out at this width (in) or, for None, the one that the others share."""
    if block_out_width is None:
        return Bent(specimens.model("RC-100"))
    return Bent(specimens.model("PS-100", specimens.Assumptions(block_out_width=block_out_width)))


@cache
def prestressed(
    name: str, radius: float = 18.0, block_out_width: float = 6.0, anchor_length: float = 6.0
) -> tuple[Bent, Field]:
    """The elastic model of the case called `name`, one of `CASES`, and its stresses (ksi) from prestress alone.

    We assume the curved tendons' `radius`, the width of PS-100's block-out, and the length over which the anchor
    of a straight tendon bears, all in inches.
    """
    if name not in CASES:
        raise unknown("case", name, list(CASES))
    model, repair = repairs.tested().get(name, (name, None))
    bent = _bent(block_out_width if model == "PS-100" else None)
    tendons = specimens.model(model).tendons
    if model.startswith("PU"):  # its two straight tendons stand for one curved one
        top_leg = tendons[0]
        force = top_leg.area * _STRAND_PRESTRESS
        return bent, bent.curved_tendon(cover=top_leg.z or 0, radius=radius, force=force)
    if repair:
        tendons += repair.tendons
    field = bent.plate.solve([])  # no load, and so no stress
    spread = anchor_length / bent.joint.overhang_depth
    for tendon in tendons:
        field += bent.straight_tendon(tendon, force=tendon.area * _BAR_PRESTRESS, spread=spread)
    return bent, field
