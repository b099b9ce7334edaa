"""Advice on cracks: the service shear near a column, and where the spacing of skin steel need not bind."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bentlib.members import _overhang_today
from bentlib.members.bent._section import CapSection
from bentlib.members.bent._sides import Side
from bentlib.members.bent.deep import Region
from bentlib.members.bent.places import Origin, Place
from bentlib.members.calculation import Calculation, Check
from bentlib.members.derivation import record_as


class Cracking(NamedTuple):
    """The check of diagonal cracking between a column and one load, with its working and its shear's origin."""

    working: Calculation
    check: Check
    origin: Origin


def up_to(side: Side, farthest: float) -> Iterator[Cracking]:
    """Yield a check of diagonal cracking for each station within the distance `farthest` of the column's face.

    It sets the service shear just inside the station against the shear that cracks the web at that station's a/d.
    """
    bent = side.bent
    for station, shear in zip(side.stations, side.shears, strict=True):
        if station.distance > farthest:
            return
        x = side.x(station.distance)
        d = CapSection(side.loaded, x).d("top") if side.is_overhang else min(bent.d_top, bent.d_bottom)
        service, origin = side.loaded.greatest("shear", x, shear, "Service I")
        working = side.loaded.new_working()
        symbols = record_as(working, a=station.distance, d=d)
        found = _overhang_today.cracking(
            working, max(service, 0), a=station.distance, d=d, fc=bent.fc, b=bent.b, symbols=symbols
        )
        yield Cracking(working, found, origin)


def check(place: Place, side: Side) -> None:
    """Add to a place the check of diagonal cracking, for the worst load on one side that is deep or nearly so."""
    for each in up_to(side, side.nearly_deep_length):
        place.add(each.working, each.check, origin=each.origin)


def is_deep_with_grid(overhangs_and_spans: Sequence[Place], regions: Sequence[Region]) -> bool:
    """Whether every overhang and span is deep throughout, and each deep region has a grid of crack-control steel.

    The side bars are the same all along the cap, so one slender length makes the spacing of skin steel bind. A load
    disturbs the cap for about d on each side of it, so here we take a deep region to reach that far past its last load.
    """
    for place in overhangs_and_spans:
        sides = [region.side for region in regions if region.place is place]
        if not sides or sum(side.deep_length + side.d for side in sides) < sides[0].clear:
            return False
    return all(region.governing.chords.concrete.grid for region in regions)
