"""What the checks of a bent share: the forces along its cap, and a place at which a member is checked."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd

from bentlib import cap
from bentlib._errors import InputError
from bentlib.files.inputs import Inputs, from_case
from bentlib.members.bent.case import Bent
from bentlib.members.calculation import Calculation, Member

_BESIDE = 1e-6  # in: each jump in the shear is seen from both sides
_STATIONS = 240  # evenly spread, besides those at the girders and columns: no engineering value


class Place(NamedTuple):
    """A length of the cap, its checks, and for each of their forces the placement of live load that causes it."""

    kind: Literal["overhang", "span", "girder", "column"]
    name: str
    start: float
    end: float
    calculation: Calculation
    origins: tuple[tuple[str, cap.Placement], ...] = ()
    by_beam_rules: bool = False


@dataclass(frozen=True)
class Loaded:
    """A bent with its Strength I envelopes at the stations `x`. `system` gives the units to show."""

    bent: Bent
    system: Mapping[str, str]
    x: np.ndarray
    moment: cap.Extremes
    shear: cap.Extremes
    girder_loads: cap.Extremes
    reactions: cap.Extremes
    #: Each girder's greatest load at Service I.
    service_loads: np.ndarray

    def between(self, extremes: cap.Extremes, start: float, end: float) -> cap.Extremes:
        """An envelope at the stations strictly between two places."""
        inside = np.flatnonzero((self.x > start) & (self.x < end))
        bounds = [
            cap.Extreme(bound.values[inside], [bound.placements[index] for index in inside])
            for bound in extremes
        ]
        return cap.Extremes(*bounds)

    def deep_regions(self) -> list[tuple[float, float]]:
        """From each column's face to each girder that is outside it, and within twice the depth."""
        half, reach = self.bent.column[0] / 2, 2 * max(self.bent.it.d_top, self.bent.it.d_bottom)
        return [
            (min(face, girder.x), max(face, girder.x))
            for column in self.bent.columns
            for girder in self.bent.girders
            if 0 < abs(girder.x - column) - half <= reach
            for face in [column + np.sign(girder.x - column) * half]
        ]

    def is_deep(self, place: Place) -> bool:
        return any(place.start <= start and end <= place.end for start, end in self.deep_regions())

    def inputs(self, member: Member, **values: Any) -> Inputs:
        """One member's inputs, from those of some `values` that the bent has."""
        if strangers := values.keys() - member.fields.keys():
            raise KeyError(f"The member has no input named {', '.join(sorted(strangers))}.")
        return from_case({name: value for name, value in values.items() if not pd.isna(value)}, member.fields)


def loaded(bent: Bent, system: Mapping[str, str]) -> Loaded:
    length, half, pad = bent.it.length, bent.column[0] / 2, bent.it.bearing / 2
    envelope = cap.envelope(length, bent.columns, bent.girders, bent.live, bent.weight)
    offsets = np.array([0, half / 2, half, max(half - pad, 0)])
    marks = np.r_[
        [girder.x for girder in bent.girders], np.add.outer(bent.columns, np.r_[offsets, -offsets]).flat
    ]
    x = np.unique(np.r_[np.linspace(0, length, _STATIONS), marks - _BESIDE, marks + _BESIDE].clip(0, length))
    return Loaded(
        bent,
        system,
        x,
        moment=envelope.moment(x),
        shear=envelope.shear(x),
        girder_loads=envelope.girder_loads(),
        reactions=envelope.reactions(),
        service_loads=envelope.girder_loads("Service I").most.values,
    )


def usable(name: str, calculation: Calculation) -> Calculation:
    """A member's calculation, unless its inputs were refused."""
    if calculation.given.errors[0]:
        raise InputError(f"The {name} cannot be checked. As a member, {calculation.given.errors[0]}")
    return calculation
