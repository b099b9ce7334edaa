"""The cap as it is seen from one face of a column, and the forces that run toward that face."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from bentlib import cap
from bentlib.members import _nodes
from bentlib.members.bent.loaded import Loaded
from bentlib.members.bent.places import Origin, origin

#: Loads within 2d make no deep region if they are less than this share of the shear at the face. The share is ours.
NEGLIGIBLE = 0.1


class Forces(NamedTuple):
    """What a side carries. Each array has a row for each of the `loadings`, and most have a column for each station."""

    loadings: cap.Loadings
    #: The shear toward the column, just inside each station and just beyond it. It is zero where it runs the other way.
    shear: np.ndarray
    beyond: np.ndarray
    #: The part of each station's load that runs this way, as a share of it.
    share: np.ndarray
    #: Where that part acts: at the middle of the same share of its pad.
    node: np.ndarray
    moment: np.ndarray
    #: The length of column that bears under this side, and the hogging moment at the middle of that length.
    bearing: np.ndarray
    hogging: np.ndarray


@dataclass(frozen=True, eq=False)
class Side:
    """From the face of a column, `outward` (-1 or 1) to the next face or to the cap's end, which is `clear` away.

    Its `stations` are distances from the face: one for each pad, and in a span or an unloaded overhang one at the end.
    The cap's weight is shared among them. `on_stations` has the effect that is each one's load from its pads.
    """

    loaded: Loaded
    column: int
    outward: int
    face: float
    clear: float
    is_overhang: bool
    stations: np.ndarray
    on_stations: np.ndarray
    #: The distance to the farthest station of the deep region. It is zero if the side is slender.
    deep: float

    def x(self, distance: np.ndarray | float) -> np.ndarray:
        return np.clip(self.face + self.outward * distance, 0, self.loaded.bent.it.length)

    def distance(self, x: np.ndarray) -> np.ndarray:
        return self.outward * (x - self.face)

    @property
    def pads(self) -> np.ndarray:
        """The length of pad at each station."""
        return self.on_stations.max(axis=1) * self.loaded.bent.it.bearing

    @cached_property
    def shears(self) -> np.ndarray:
        """The effect that is the mean shear toward the column, up to each station from the one before."""
        middles = (np.r_[0, self.stations[:-1]] + self.stations) / 2
        return self.outward * self.loaded.shear_at(self.x(middles))

    @cached_property
    def at_face(self) -> np.ndarray:
        """The effect that is the moment at the face."""
        return self.loaded.moment_at(self.face)

    @cached_property
    def forces(self) -> Forces:
        """Under each loading that is the worst for a shear, a moment or a load here, or for a shear and a moment."""
        loaded, it, moments = self.loaded, self.loaded.bent.it, self.loaded.moment_at(self.x(self.stations))
        reaction, far_face = loaded.on_columns[self.column], self.x(-loaded.bent.column[0])
        far_shear = -self.outward * loaded.shear_at(np.clip(far_face - self.outward * 1e-6, 0, it.length))
        own_bearings = loaded.on_bearings[self.on_stations[:, :-1].any(axis=0)]
        effects = [
            self.shears,
            moments,
            -self.at_face,
            self.on_stations,
            own_bearings,
            self.shears[0] - reaction / 2,
        ]
        for arm in (it.h / 4, it.h):
            effects += [arm * self.shears - self.at_face, arm * self.shears + moments]
        loadings = loaded.loads.worst(np.vstack(effects)).distinct()

        signed = loadings.of(self.shears)
        after = np.column_stack([signed[:, 1:], signed[:, -1] * (not self.is_overhang)])
        shear, beyond = np.maximum(signed, 0), np.maximum(after, 0)
        share = np.clip((shear - beyond) / np.maximum(signed - after, 1e-9), 0, 1)
        node = self.stations - self.pads * (1 - share) / 2 * (shear > beyond)
        pressing = np.maximum(loadings.of(reaction), shear[:, 0] + np.maximum(loadings.of(far_shear), 0))
        bearing = np.minimum(loaded.bent.column[0] * shear[:, 0] / np.maximum(pressing, 1e-9), it.h)
        hogging = shear[:, 0] * bearing / 2 - loadings.of(self.at_face)
        return Forces(loadings, shear, beyond, share, node, loadings.of(moments), bearing, hogging)

    def hogging_origin(self, case: int) -> Origin:
        inside = self.forces.bearing[case] / 2
        effect = self.at_face - inside * self.shears[0]
        return origin("moment", float(self.x(-inside)), self.forces.loadings, case, effect)

    def shear_origin(self, case: int, distance: float) -> Origin:
        """That of the shear just beyond a distance from the face."""
        bay = min(int(np.searchsorted(self.stations, distance, side="right")), len(self.stations) - 1)
        return origin("shear", float(self.x(distance)), self.forces.loadings, case, self.shears[bay])


def side(loaded: Loaded, column: int, outward: int) -> Side | None:
    """One side of a column, unless the cap ends there with no pad and within its own depth."""
    bent, it = loaded.bent, loaded.bent.it
    face = bent.columns[column] + outward * bent.column[0] / 2
    is_overhang = not 0 <= column + outward < len(bent.columns)
    if is_overhang:
        clear = face if outward < 0 else it.length - face
    else:
        clear = abs(bent.columns[column + outward] - bent.columns[column]) - bent.column[0]
    limit = _nodes.DEEP * (it.d_top if is_overhang else max(it.d_top, it.d_bottom)) * (1 + 1e-9)

    loads: dict[float, np.ndarray] = {}
    for pad in loaded.pads:
        distance = round(outward * (pad.x - face), 9)
        if 0 < distance < clear:
            loads[distance] = loads.get(distance, 0) + pad.share * loaded.on_bearings[pad.bearing]
    if is_overhang and not loads and clear <= it.h:
        return None
    if not (is_overhang and loads):
        loads[clear] = np.zeros(len(loaded.solved))
    stations = np.array(sorted(loads))
    on_stations = np.array([loads[distance] for distance in stations])
    slender = Side(loaded, column, outward, face, clear, is_overhang, stations, on_stations, deep=0.0)
    if not is_overhang and clear <= limit:
        return replace(slender, deep=clear)
    near = stations <= limit
    shear, _ = loaded.greatest("shear", face, slender.shears[0])
    load, _ = loaded.greatest("load", face, on_stations[near].sum(axis=0))
    return replace(slender, deep=stations[near][-1]) if load > max(NEGLIGIBLE * shear, 0) else slender
