"""The flow of forces through a cantilever bent: its elastic stress field, and its strut-and-tie model.

The origin is the joint's outer corner, with y upward. The overhang tapers to half its depth and ends 3/8 of a depth
beyond the outer bearing, and each bearing is a third of a depth long: the proportions of Wood's models.
"""

from functools import cached_property
from itertools import pairwise
from typing import Annotated, NamedTuple

import numpy as np

from bentlib._errors import SolverError
from bentlib._quantities import Fc, FcPsi, Fy, Phi, load
from bentlib.equation import Value, Var, equation
from bentlib.plane_stress import Cut, Field, Load, Plate
from bentlib.truss import Truss
from bentlib.wood.detail import Joint, Tendon
from bentlib.wood.free_body import compression_centroid
from bentlib.wood.loads import LoadPath, Reactions

__all__ = [
    "Bent",
    "bottle_steel",
    "bottle_tension",
    "crack_control_threshold",
    "cracking_stress",
    "outline",
    "strut_and_tie",
]

_Across = Annotated[Value, load("T_b", "tension across the strut, both ends together")]

# The proportions of Wood's models, as shares of the overhang's depth at the pier.
_BEYOND_BEARING = 0.375  # from the outer bearing to the tip
_TIP_DEPTH = 0.5
_LEVEL_END = 0.25  # the length at the tip that does not taper
_BEARINGS_IN_A_DEPTH = 3  # so that a bearing is a third of a depth long

# The solvers' own numbers, which are no engineering values.
_ARC_POINTS = 31  # on a curved tendon's quarter circle
_ANCHOR_STATIONS = 40  # tried along the overhang, for a horizontal tendon's far anchor
_MOST_ITERATIONS = 500
_LENGTH_TOLERANCE = 1e-9  # in: two positions this near are the same
_LEVEL_TOLERANCE = 1e-4  # of the factored load, on the cracking load
_HIGHEST_LEVEL = 8.0  # factored loads: the cracking load is not looked for above this


@equation("Wood, section 7.2, cracking stress")
def cracking_stress(fc: FcPsi) -> Annotated[Value, Var("f_{cr}", "psi", "principal tension at cracking")]:
    """The principal tension at which Wood takes the concrete to crack."""
    return 7 * np.sqrt(fc)


@equation("Wood, proposed article 5.7.3.4.1")
def crack_control_threshold(
    fc: Fc,
) -> Annotated[Value, Var("f_t", "ksi", "tension in the uncracked section")]:
    """The tension at service load above which a member must meet the rules for crack control."""
    return 0.22 * np.sqrt(fc)


@equation("Wood, section 5.5, with the spread of ACI 318, section 23.5.1, second-hand")
def bottle_tension(
    force: Annotated[Value, load("S", "compression in the strut")],
    slope: Annotated[Value, Var("m", "", "spread: length along the strut for each unit across it")] = 2,
) -> _Across:
    """The tension across a bottle-shaped strut, which spreads out from each end. Each spread gives S/(2m).

    Wood recommends steel for this tension in the joint. His text gives no amount, and our copy lacks his figure.
    """
    return force / slope


@equation("Wood, section 5.5; the equal grid is our reading")
def bottle_steel(
    Tb: _Across,
    theta: Annotated[Value, Var(r"\theta", "rad", "angle of the strut to the horizontal", most=np.pi / 2)],
    fy: Fy,
    phi: Phi = 0.9,
) -> Annotated[Value, Var("A_b", "in^2", "steel across the strut, each way", "non-negative")]:
    """The area of horizontal bars that, with an equal area of vertical ones, resists `bottle_tension`."""
    return Tb / (phi * fy * (np.sin(theta) + np.cos(theta)))


def _tip(joint: Joint) -> float:
    """The x of the overhang's tip, in inches from the back face."""
    return joint.pier_depth + joint.bearings[1] + _BEYOND_BEARING * joint.overhang_depth


def _end_of_taper(joint: Joint) -> float:
    """The x at which the overhang's soffit stops rising, in inches from the back face."""
    return _tip(joint) - _LEVEL_END * joint.overhang_depth


def _taper(joint: Joint, x: Value) -> Value:
    """The overhang's depth at `x` inches from the back face, as a share of its depth at the pier."""
    return np.interp(x, [joint.pier_depth, _end_of_taper(joint)], [1, _TIP_DEPTH])


def outline(joint: Joint, foot: float) -> list[tuple[float, float]]:
    """The corners (x, y) of the bent's concrete in inches, clockwise, from the pier's back at `foot` below the top.

    Any block-out is ignored.
    """
    tip = _tip(joint)
    soffit_x = (tip, _end_of_taper(joint), joint.pier_depth)
    soffit = [(x, -joint.overhang_depth * float(_taper(joint, x))) for x in soffit_x]
    return [(0, -foot), (0, 0), (tip, 0), *soffit, (joint.pier_depth, -foot)]


class Bent:
    """An elastic, plane-stress model of a joint's concrete with its overhang and pier. The steel is left out.

    The mesh has `divisions` elements in the overhang's depth. The pier is fixed `height` times that depth below the
    top, which is our assumption. Each stress field is in ksi, and fields may be added together.
    """

    def __init__(self, joint: Joint, divisions: int = 16, height: float = 3.5) -> None:
        self.joint = joint
        self._block_out = joint.block_out or (0.0, 0.0)
        block_out_width, block_out_depth = self._block_out
        depth = joint.overhang_depth
        foot = -height * depth

        def is_fixed(x: np.ndarray, y: np.ndarray) -> list[np.ndarray]:
            """Whether each node is held in x, and in y. Those at the pier's foot are held both ways."""
            is_at_foot = y < foot + _LENGTH_TOLERANCE
            return [is_at_foot, is_at_foot]

        def is_concrete(x: np.ndarray, y: np.ndarray) -> np.ndarray:
            """Whether each point is in the pier or the overhang, and outside the block-out."""
            is_in_bent = (x < joint.pier_depth) | (y > -depth)
            is_clear_of_block_out = (x > block_out_width) | (y < -block_out_depth)
            return is_in_bent & is_clear_of_block_out

        self.plate = Plate(
            xs=[0, block_out_width, joint.pier_depth, _end_of_taper(joint), _tip(joint)],
            ys=[foot, -depth, -block_out_depth, 0],
            size=depth / divisions,
            thickness=joint.b,
            held=is_fixed,
            solid=is_concrete,
            taper=lambda x: _taper(joint, x),
        )

    def _unit_bearing_load(self, from_face: float) -> Load:
        """A downward load of 1 kip, spread over a bearing that is centred `from_face` inches from the pier's face."""
        block_out_width, _ = self._block_out
        x = self.joint.pier_depth + from_face
        length = self.joint.overhang_depth / _BEARINGS_IN_A_DEPTH
        half_length = min(length / 2, x - block_out_width)
        return Load(start=(x - half_length, 0), end=(x + half_length, 0), fx=0, fy=-1)

    @cached_property
    def _fields_per_kip(self) -> list[Field]:
        """The stresses from 1 kip on the inner bearing, and those from 1 kip on the outer."""
        return [self.plate.solve([self._unit_bearing_load(bearing)]) for bearing in self.joint.bearings]

    def loaded(self, loads: Reactions) -> Field:
        """The stresses from the two bearing reactions (kip)."""
        inner, outer = self._fields_per_kip
        return loads.Ri * inner + loads.Ro * outer

    def _top_anchor(self, x: float, half_length: float, *, fx: float, fy: float) -> Load:
        """The force (kip) of an anchor on the top face, or on a block-out's floor, at `x` inches from the back.

        It is spread `half_length` inches each way, or as far as the nearest edge.
        """
        width, depth = self._block_out
        y = -depth if x <= width else 0.0
        reach = min(half_length, x, abs(x - width) or half_length)
        return Load(start=(x - reach, y), end=(x + reach, y), fx=fx, fy=fy)

    def _back_anchor(self, z: float, half_length: float, *, fx: float, fy: float) -> Load:
        """The force (kip) of an anchor on the back face, or on a block-out's wall, at `z` inches below the top.

        It is spread `half_length` inches each way, or as far as the nearest edge.
        """
        width, depth = self._block_out
        x = width if z < depth else 0.0
        reach = min(half_length, z, abs(z - depth))
        return Load(start=(x, -z - reach), end=(x, -z + reach), fx=fx, fy=fy)

    def _tip_anchor(self, z: float, force: float) -> Load:
        """The `force` (kip) of a horizontal tendon's far anchor, as near the tip as there is concrete `z` in down."""
        stations = np.linspace(self.joint.pier_depth, _tip(self.joint), _ANCHOR_STATIONS)
        depths = _taper(self.joint, stations) * self.joint.overhang_depth
        x = stations[depths >= z].max()
        return Load(start=(x, -z), end=(x, -z), fx=-force, fy=0)

    def straight_tendon(self, tendon: Tendon, force: float, spread: float = 0.25) -> Field:
        """The stresses from a straight tendon that is stressed to `force` (kip).

        Each anchor on the joint bears over `spread` times the overhang's depth, if there is room. A vertical tendon's
        other anchor is far down the pier, and a horizontal one's is at the overhang's tip.
        """
        x = tendon.x or 0.0
        z = tendon.z or 0.0
        half_length = spread * self.joint.overhang_depth / 2
        if not z:  # vertical
            anchors = [self._top_anchor(x, half_length, fx=0.0, fy=-force)]
        elif not x:  # horizontal
            anchors = [self._back_anchor(z, half_length, fx=force, fy=0.0), self._tip_anchor(z, force)]
        else:
            horizontal = force * x / np.hypot(x, z)
            vertical = force * z / np.hypot(x, z)
            anchors = [
                self._top_anchor(x, half_length, fx=-horizontal, fy=-vertical),
                self._back_anchor(z, half_length, fx=horizontal, fy=vertical),
            ]
        return self.plate.solve(anchors)

    def curved_tendon(self, cover: float, radius: float, force: float) -> Field:
        """The stresses from a tendon that runs from the overhang's tip, round the outer corner, and down the pier.

        It lies `cover` inches inside the top and the back, turns on `radius` (in), and is stressed to `force` (kip).
        Friction is left out, as Wood leaves it. The tendon presses on the concrete wherever it turns.
        """
        angles = np.linspace(np.pi / 2, np.pi, _ARC_POINTS)
        centre = cover + radius
        arc = np.column_stack([centre + radius * np.cos(angles), -centre + radius * np.sin(angles)])
        anchor = (_tip(self.joint), -cover)
        down_the_pier = arc[-1] - (0, 1)  # this point gives only the tendon's direction after the arc
        loads = []
        last_pull = np.zeros(2)
        for point, next_point in pairwise(np.vstack([anchor, arc, down_the_pier])):
            # At each point, the concrete takes the change in the tendon's pull.
            chord = next_point - point
            pull = force * chord / np.hypot(*chord)
            fx, fy = pull - last_pull
            x, y = point.tolist()
            loads.append(Load(start=(x, y), end=(x, y), fx=fx, fy=fy))
            last_pull = pull
        return self.plate.solve(loads)

    def diagonal(self, field: Field, clear: float = 1 / 6) -> Cut:
        """The stresses of `field` along the joint's diagonal, from its outer corner (or block-out) to its inner one.

        A length of `clear` times the overhang's depth is left off each end, because the elastic stress at a corner
        may have no finite value.
        """
        width, depth = self._block_out
        outer_corner = np.array([width, -depth])
        inner_corner = np.array([self.joint.pier_depth, -self.joint.overhang_depth])
        chord = inner_corner - outer_corner
        margin = clear * self.joint.overhang_depth * chord / np.hypot(*chord)
        return field.cut(tuple(outer_corner + margin), tuple(inner_corner - margin))

    def peak(self, field: Field, clear: float = 1 / 6) -> float:
        """The greatest principal tension (ksi) of `field` on the joint's diagonal. `clear` is as for `diagonal`."""
        return float(self.diagonal(field, clear).tension.max())

    def cracking_load(self, path: LoadPath, prestress: Field | None = None) -> Reactions:
        """The reactions (kip) on `path` that bring the `peak` to the `cracking_stress`, found by bisection.

        `prestress` is the stress field of any tendons. It raises `SolverError` if that alone cracks the joint, or if
        eight times the factored load does not.
        """

        def is_cracked(level: float) -> bool:
            """Whether the joint has cracked at this share of the factored load."""
            field = self.loaded(path.at(level))
            if prestress:
                field = field + prestress
            return self.peak(field) > cracking_stress(self.joint.fc)

        low = 0.0
        high = _HIGHEST_LEVEL
        if is_cracked(low) or not is_cracked(high):
            raise SolverError(
                "The joint cracks under its prestress alone, or not by eight times its factored load."
            )
        while high - low > _LEVEL_TOLERANCE:
            middle = (low + high) / 2
            if is_cracked(middle):
                high = middle
            else:
                low = middle
        return path.at(high)


class _Inset(NamedTuple):
    """Where the compression centroid lies, in inches from the joint's inner corner."""

    from_face: float  # inside the pier's face
    from_soffit: float  # above the overhang's soffit


def _compression_node(joint: Joint, loads: Reactions, *, tie_x: float, tie_z: float) -> _Inset:
    """Find the compression centroid that balances `loads`, by iteration.

    The pier's tie is `tie_x` inches from the back face, and the overhang's is `tie_z` below the top. Each tie's
    force is the loads' moment over its arm, and the compressions that answer them set the two stress blocks.
    """
    inner, outer = joint.bearings
    inset = _Inset(0.0, 0.0)
    for _ in range(_MOST_ITERATIONS):
        moment = loads.moment(inner + inset.from_face, outer + inset.from_face)
        pier_arm = joint.pier_depth - inset.from_face - tie_x
        overhang_arm = joint.overhang_depth - inset.from_soffit - tie_z
        if min(pier_arm, overhang_arm) <= 0:
            break
        pier_compression = moment / pier_arm + loads.total
        overhang_compression = moment / overhang_arm
        last = inset
        inset = _Inset(
            *compression_centroid(np.array([pier_compression, overhang_compression]), joint.fc, joint.b)
        )
        movement = abs(inset.from_face - last.from_face) + abs(inset.from_soffit - last.from_soffit)
        if movement < _LENGTH_TOLERANCE:
            return inset
    raise SolverError(
        "No equilibrium: the ties are so near the compression node that the concrete cannot balance them."
    )


def strut_and_tie(joint: Joint, loads: Reactions, x: float, z: float) -> Truss:
    """Build our reading of Wood's strut-and-tie model, as a `Truss` whose compression node suits `loads` (kip).

    Ties T4 (K-I) and T5 (K-A) meet at node K, which is `x` inches from the back and `z` from the top. I and O lie under
    the two bearings, which must be apart, and T2 (M-N) stands midway between them. C is the compression centroid. A and
    B are the supports, down the pier. It raises `SolverError` if the concrete cannot balance the ties.
    """
    depth = joint.overhang_depth
    face = joint.pier_depth
    inner, outer = joint.bearings
    inset = _compression_node(joint, loads, tie_x=x, tie_z=z)
    middle = face + (inner + outer) / 2
    nodes = {
        "K": (x, -z),
        "I": (face + inner, -z),
        "M": (middle, -z),
        "O": (face + outer, -z),
        "N": (middle, inset.from_soffit - depth * _taper(joint, middle)),
        "C": (face - inset.from_face, inset.from_soffit - depth),
        "A": (x, -2 * depth),
        "B": (face - inset.from_face, -2 * depth),
    }
    members = ["KI", "IM", "MO", "ON", "MN", "NC", "MC", "IC", "KC", "KA", "CB"]
    return Truss(nodes, [(ends[0], ends[1]) for ends in members], ["A", "B"])
