"""Choose the truss of a deep region: where its vertical ties stand, if it has any.

A *panel* runs from its foot, which is the column's node or a vertical tie, out to its head. Each load in it, and the
tie at its head, sends a strut to its foot. So with one panel every load runs straight to the column, and with a tie
at each load this is `cap.truss`. Of the trusses with ties at the loads or midway, we take the one whose worst ratio
under any loading is least.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from bentlib import aashto
from bentlib._errors import SolverError
from bentlib.members import _nodes
from bentlib.members._nodes import Concrete, Node
from bentlib.members.bent import _bearings, _stirrups
from bentlib.members.bent._sides import Side

TOO_FLAT = 1e9  # the ratio that stands for a strut under 25°
NOTHING = 1e-6  # kip
_MOST_TRIALS = 100_000  # no engineering value


class Levels(NamedTuple):
    """For each loading: the lever arm, and the heights of the top and bottom chords, each twice its distance in."""

    arm: np.ndarray
    top: np.ndarray
    bottom: np.ndarray


class Struts(NamedTuple):
    """The struts of some panels. Each array is indexed by loading and by panel, and the first three by station too."""

    #: The shear that each station's strut carries from its own load and from a tie there, and the strut's angle.
    own: np.ndarray
    from_tie: np.ndarray
    theta: np.ndarray
    #: The shear that the tie at the panel's head hangs, and the run from there to the foot.
    hung: np.ndarray
    length: np.ndarray
    #: The shear of all the struts together, and the run of their resultant.
    total: np.ndarray
    mean_run: np.ndarray
    too_flat: np.ndarray


class UnderPads(NamedTuple):
    """By loading, panel and station: the shear that leaves a pad's node, how many ways ties do, and two ratios."""

    shear: np.ndarray
    ties: np.ndarray
    strut_ratio: np.ndarray
    bearing_ratio: np.ndarray


class Verticals(NamedTuple):
    """By loading, panel and end (the foot, then the head): a vertical tie, as that panel limits its reach."""

    force: np.ndarray
    reach: np.ndarray
    ratio: np.ndarray


class Panels(NamedTuple):
    """Some panels. The last two are the angle of each one's resultant strut, and its ratio at the column's node."""

    struts: Struts
    pads: UnderPads
    verticals: Verticals
    foot_theta: np.ndarray
    foot_ratio: np.ndarray


@dataclass(frozen=True)
class Deep:
    """The deep region on a side, in its concrete, with a top chord that may grow to the height `highest_top`."""

    side: Side
    concrete: Concrete
    highest_top: float

    @cached_property
    def sagging(self) -> np.ndarray:
        """For each loading, the greatest sagging moment."""
        forces = self.side.forces
        return np.maximum(forces.moment[:, self.side.stations <= self.side.deep].max(axis=1), 0)

    @cached_property
    def sagging_width(self) -> np.ndarray:
        """For each loading, the width of the node at that moment: its pads' with their confinement, or the cap's."""
        side, (width, m) = self.side, self._pads
        station = side.forces.moment[:, side.stations <= side.deep].argmax(axis=1)
        has_pad = (side.pads[station] > 0) & (not side.loaded.bent.inverted)
        return np.where(has_pad, (width * m)[np.arange(len(station)), station], side.loaded.bent.it.b)

    @cached_property
    def levels(self) -> Levels:
        """The chords lie at the bars, or farther in where a compression chord needs the room. An overhang has no
        bottom tie, so its bottom chord is only as high as it need be."""
        it, hogging = self.side.loaded.bent.it, np.maximum(self.side.forces.hogging, 0)
        top, bottom = np.full(len(hogging), 2 * (it.h - it.d_top)), 2 * (it.h - it.d_bottom)
        column = self.column_node(length=1, height=0)
        nu, fc, width = self.concrete.nu, self.concrete.fc, column.width * column.m
        if self.side.is_overhang:
            arm = _nodes.overhang_arm(M=hogging, nu=nu, fc=fc, b=width, d=it.d_top)
            return Levels(arm, top, 2 * (it.d_top - arm))
        levels, stress = Levels(it.h - (top + bottom) / 2, top, top * 0 + bottom), aashto.PHI_NODE * nu * fc
        for _ in range(_MOST_TRIALS):
            compression = self.sagging / levels.arm
            upper = np.maximum(top, np.minimum(compression / (stress * self.sagging_width), self.highest_top))
            lower = np.maximum(bottom, np.minimum(hogging / (levels.arm * stress * width), it.d_top / 2))
            before, levels = levels, Levels(it.h - (upper + lower) / 2, upper, lower)
            if np.abs(levels.arm - before.arm).max() < 1e-8:
                return levels
        raise SolverError("The lever arm of a deep region did not converge.")

    @cached_property
    def _column(self) -> tuple[float, float]:
        loaded = self.side.loaded
        return _bearings.on_column(loaded.working(), loaded.bent, self.side.column)

    def column_node(self, length: np.ndarray | float, height: np.ndarray | float) -> Node:
        return Node("column", length, *self._column, height)

    @cached_property
    def _pads(self) -> tuple[np.ndarray, np.ndarray]:
        """Each station's width and confinement. Beside the heavier pad, a second counts as its load does."""
        side, loaded = self.side, self.side.loaded
        each = side.forces.loadings.of(loaded.on_bearings)[:, None, :] * side.on_stations[None, :, :-1]
        pads = np.maximum(each.sum(axis=2) / np.maximum(each.max(axis=2), NOTHING), 1)
        m = np.array([_bearings.least_confinement(loaded, effect) for effect in side.on_stations])
        width = np.minimum(pads * loaded.bent.it.bearing_width, loaded.bent.it.b / m)
        return width, m

    @cached_property
    def pad_nodes(self) -> Node:
        """The node at each station under each loading."""
        return Node("load", self.side.pads, *self._pads, self.levels.top[:, None])

    @cached_property
    def places(self) -> np.ndarray:
        """The distances from the face at which a panel may end. The first stands for the column's node."""
        side, forces = self.side, self.side.forces
        longest = self.levels.arm.min() / np.tan(_nodes.FLATTEST)
        inside, stations = -forces.bearing[forces.shear[:, 0].argmax()] / 2, side.stations
        deep = stations[stations <= side.deep]
        farther = side.deep + longest * np.array([0.25, 0.5, 0.75]), inside + longest * np.array([0.6, 0.9])
        found = np.r_[stations, (inside + deep) / 2, (deep[1:] + deep[:-1]) / 2]
        found = np.r_[found, [each for each in np.concatenate(farther) if side.deep < each < stations[-1]]]
        return np.r_[-np.inf, np.unique(found[found <= side.deep + longest])]

    def _struts(self, feet: np.ndarray, heads: np.ndarray) -> Struts:
        side, forces, arm = self.side, self.side.forces, self.levels.arm[:, None]
        foot = np.where(np.isinf(feet), -forces.bearing[:, None] / 2, feet)
        at_head = side.stations == heads[:, None]
        length = np.maximum(heads + (forces.node - side.stations) @ at_head.T - foot, 1e-9)
        bays = np.searchsorted(side.stations, heads, side="right")
        hung = np.column_stack([forces.shear, forces.beyond[:, -1]])[:, bays]

        within = (side.stations > feet[:, None]) & (side.stations <= heads[:, None])
        own = np.maximum(forces.shear - forces.beyond, 0)[:, None, :] * within
        runs = np.maximum(forces.node[:, None, :] - foot[..., None], 1e-9)
        theta, total = np.arctan(arm[..., None] / runs), own.sum(axis=2) + hung
        too_flat = ((own > NOTHING) & (theta < _nodes.FLATTEST)).any(axis=2)
        too_flat |= (hung > NOTHING) & (np.arctan(arm / length) < _nodes.FLATTEST)
        moment = (own * runs).sum(axis=2) + hung * length
        mean_run = np.where(total > NOTHING, moment / np.maximum(total, NOTHING), length)
        return Struts(own, at_head * hung[..., None], theta, hung, length, total, mean_run, too_flat)

    def _under_pads(self, struts: Struts) -> UnderPads:
        """The cap's weight passes no pad. Nor do the loads of an inverted T, which its hangers spread."""
        side, forces, pad = self.side, self.side.forces, self.pad_nodes
        loads = np.maximum(forces.loadings.of(side.on_stations), 0)
        shear = np.minimum(struts.own, loads[:, None, :]) + struts.from_tie
        has_node = (shear > NOTHING) & (side.pads > 0) & (not side.loaded.bent.inverted)
        length, width = (pad.length * forces.share)[:, None, :], pad.width[:, None, :]
        node = Node("load", length, width, pad.m, pad.height[..., None])
        ties = (forces.hogging > 0)[:, None, None] + (struts.from_tie > NOTHING).astype(int)
        stress = loads / np.maximum(pad.length * pad.width * pad.m, 1e-9)
        limit = aashto.PHI_NODE * self.concrete.efficiency(ties) * self.concrete.fc
        return UnderPads(
            shear=shear,
            ties=ties,
            strut_ratio=np.where(has_node, node.strut_ratio(self.concrete, shear, struts.theta), 0),
            bearing_ratio=np.where(has_node, stress[:, None, :] / limit, 0),
        )

    def _verticals(self, feet: np.ndarray, heads: np.ndarray, struts: Struts) -> Verticals:
        """The tie at a foot reaches only as far as the loads that it hangs."""
        loaded, at_column = self.side.loaded, np.isinf(feet)
        force = np.stack([np.where(at_column, 0, struts.total), struts.hung], axis=2)
        own = force / np.maximum(force.sum(axis=2, keepdims=True), NOTHING)
        reach = _nodes.reach(
            np.stack([struts.mean_run, struts.length], axis=2), self.levels.arm[:, None, None], own
        )
        centres = self.side.x(np.stack([np.where(at_column, 0, feet), heads], axis=1))
        strength = aashto.PHI_TIE * loaded.bent.it.fy * _stirrups.for_shear(loaded, centres, reach) * reach
        return Verticals(force, reach, force / np.maximum(strength, NOTHING))

    def panels(self, feet: np.ndarray, heads: np.ndarray) -> Panels:
        struts = self._struts(feet, heads)
        theta = np.arctan(self.levels.arm[:, None] / struts.mean_run)
        column = self.column_node(
            np.maximum(self.side.forces.bearing, 1e-9)[:, None], self.levels.bottom[:, None]
        )
        ratio = np.where(np.isinf(feet), column.strut_ratio(self.concrete, struts.total, theta), 0)
        return Panels(struts, self._under_pads(struts), self._verticals(feet, heads, struts), theta, ratio)

    def passes_if_shared(self) -> np.bool_:
        """Whether the load could be shared between one panel and two, out to the farthest deep station."""
        forces, farthest = self.side.forces, self.side.deep
        midway = (farthest - forces.bearing[forces.shear[:, 0].argmax()] / 2) / 2
        ratios = []
        for ends in (np.array([-np.inf, farthest]), np.array([-np.inf, midway, farthest])):
            found = self.panels(ends[:-1], ends[1:])
            faces = max(
                found.pads.strut_ratio.max(), found.foot_ratio.max(), TOO_FLAT * found.struts.too_flat.any()
            )
            ratios.append((faces, found.verticals.ratio.max()))
        return _nodes.passes_if_shared(*ratios)

    def choose(self) -> tuple[np.ndarray, bool]:
        """The ends of the best truss's panels, and whether a single panel would be too flat."""
        places = self.places
        feet, heads = np.triu_indices(len(places), 1)
        found = self.panels(places[feet], places[heads])
        # A bearing face is as highly stressed in every truss, unless a vertical tie meets it.
        met = np.where(
            found.pads.ties > (self.side.forces.hogging > 0)[:, None, None], found.pads.bearing_ratio, 0
        )
        ratios = [
            found.pads.strut_ratio.max(axis=2),
            met.max(axis=2),
            found.verticals.ratio.max(axis=2),
            found.foot_ratio,
        ]
        worst = np.max([*ratios, TOO_FLAT * found.struts.too_flat], axis=(0, 1))

        best = {0: (0.0, [0])}  # for each place, the least worst ratio on the way there, and that way
        for foot, head, ratio in zip(feet.tolist(), heads.tolist(), worst.round(9).tolist(), strict=True):
            so_far, way = best[foot]
            if places[foot] < self.side.deep and (head not in best or max(so_far, ratio) < best[head][0]):
                best[head] = (max(so_far, ratio), [*way, head])
        _, way = min((best[end] for end in best if places[end] >= self.side.deep), key=lambda each: each[0])
        single = (feet == 0) & (places[heads] == self.side.deep)
        return places[way], bool(found.struts.too_flat[:, single].any())
