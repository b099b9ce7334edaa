"""The overhang as a rigid body that turns about the joint's inner corner, held by the steel across a crack.

Moments are taken about the compression centroid (Wood, section 7.2). Every force and arm is positive.
"""

import math
from dataclasses import dataclass
from typing import Annotated, Any, NamedTuple

from bentlib._errors import InputError, SolverError
from bentlib._quantities import Fc, Width, load
from bentlib.equation import Value, Var, equation
from bentlib.wood import _statics
from bentlib.wood.loads import LoadPath, Reactions

__all__ = ["FreeBody", "Tie", "compression_centroid"]

# These end the iteration, and are no engineering values.
_TOLERANCE = 1e-10  # in, on the centroid's position
_MOST_ITERATIONS = 200


@equation("Wood, section 7.2, with a rectangular stress block")
def compression_centroid(
    force: Annotated[Value, load("C", "compression on the face of the joint")], fc: Fc, b: Width
) -> Annotated[Value, Var("x", "in", "distance from the face to the compression centroid", "non-negative")]:
    """Half the depth of the stress block that carries `force`.

    With the sum of the vertical forces, it is how far inside the pier's face the centroid lies. Wood does not
    state the block: this one returns the arms printed for all six free bodies of the models.
    """
    return 0.5 * (force / (0.85 * fc * b))


class Tie(NamedTuple):
    """A tension across the crack (kip), its arm about the centroid (in), and whether it is vertical."""

    force: float
    arm: float
    vertical: bool


@dataclass(frozen=True)
class FreeBody:
    """A free body as Wood prints it.

    `ties` are the tensions across the crack, and `loads` the reactions (kip) that he states will fail it. `arms` are
    the distances (in) of the inner and the outer reaction from the compression centroid.
    """

    ties: tuple[Tie, ...]
    loads: Reactions
    arms: tuple[float, float]

    def __post_init__(self) -> None:
        if not self.ties:
            raise InputError("No steel crosses the crack: a free body needs at least one tie.")
        for tie in self.ties:
            if not (0 < tie.force < math.inf and 0 < tie.arm < math.inf):
                raise InputError(f"A tie's force and arm must be positive numbers, not {tie}.")

    @classmethod
    def from_row(cls, row: Any, bar_factor: float = 1.0) -> "FreeBody":
        """The free body in a row of the table "wood/free_bodies", with its bar forces times `bar_factor`.

        The factor leaves a repair's post-tensioning as it is.
        """
        ties = [
            Tie(force=bar_factor * row.Th, arm=row.dv, vertical=False),
            Tie(force=bar_factor * row.Tv, arm=row.dh, vertical=True),
        ]
        # A body with no repair has blanks, which are read as NaN.
        if not math.isnan(row.Ptv):
            ties.append(Tie(force=row.Ptv, arm=row.d_ptv, vertical=True))
        if not math.isnan(row.Pth):
            ties.append(Tie(force=row.Pth, arm=row.d_pth, vertical=False))
        return cls(ties=tuple(ties), loads=Reactions(row.Ri, row.Ro), arms=(row.d_ri, row.d_ro))

    @property
    def resistance(self) -> float:
        """The ties' moment about the compression centroid, kip-in."""
        return _statics.resisting_moment([tie.force for tie in self.ties], [tie.arm for tie in self.ties])

    @property
    def applied(self) -> float:
        """The stated loads' moment about the compression centroid, kip-in."""
        return _statics.applied_moment(self.loads, self.arms)

    @property
    def imbalance(self) -> float:
        """The ties' moment less the stated loads' moment, kip-in. It is zero if the free body is in equilibrium."""
        return _statics.imbalance(self.resistance, self.applied)

    @property
    def vertical_tension(self) -> float:
        """The sum of the vertical ties, kip. The pier's compression is this plus the loads."""
        return sum(tie.force for tie in self.ties if tie.vertical)

    def failure(self, path: LoadPath) -> Reactions:
        """The reactions (kip) on `path` that balance the ties' moment, with every arm kept as it is given."""
        return path.reaching(self.resistance, *self.arms)

    def failure_iterated(self, path: LoadPath, inner_bearing: float, fc: Value, b: Value) -> Reactions:
        """The reactions (kip) on `path` that balance the ties, with the centroid moved to suit the load found.

        `inner_bearing` is that bearing's distance from the pier's face (in), which places the centroid that the given
        arms are measured from. `fc` (ksi) and the thickness `b` (in) set the stress block. The centroid moves only in
        x: the horizontal ties do not depend on the load, so their arms stand. It raises `SolverError` if no position of
        the centroid gives equilibrium.
        """
        inner_arm, outer_arm = self.arms
        given_inset = inner_arm - inner_bearing  # in, from the pier's face to the centroid
        shift = 0.0  # in, of the centroid further into the pier: the loads' arms grow, and the vertical ties' shrink
        for _ in range(_MOST_ITERATIONS):
            resistance = self.resistance - shift * self.vertical_tension
            if resistance <= 0:
                break
            loads = path.reaching(resistance, inner_arm + shift, outer_arm + shift)
            last_shift = shift
            shift = compression_centroid(loads.total + self.vertical_tension, fc, b) - given_inset
            if abs(shift - last_shift) < _TOLERANCE:
                return loads
        raise SolverError(
            "The free body has no equilibrium: the stress block is too deep for its ties' arms."
        )
