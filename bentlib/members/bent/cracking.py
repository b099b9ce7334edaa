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
    """Add to a place the check of diagonal cracking, for the worst load on one side that is deep or nearly so.

    It is only advice: it can warn, but does not change the verdict.
    """
    for each in up_to(side, side.nearly_deep_length):
        place.add(each.working, each.check, origin=each.origin)


def _is_deep_throughout(place: Place, regions: Sequence[Region], past_last_load: float) -> bool:
    """Whether deep regions fill an overhang or span, if each reaches `past_last_load` times d beyond its last load."""
    sides = [region.side for region in regions if region.place is place]
    if not sides:
        return False
    return sum(side.deep_length + past_last_load * side.d for side in sides) >= sides[0].clear


def is_deep_with_grid(overhangs_and_spans: Sequence[Place], regions: Sequence[Region]) -> bool:
    """Whether every overhang and span is deep throughout, and each deep region has a grid of crack-control steel.

    The side bars are the same all along the cap, so one slender length makes the spacing of skin steel bind.

    A load disturbs the cap for about d on each side of it, so here we take a deep region to reach d past its last load.
    That assumption is ours, and it favours the cap: `note_assumed_reach` tells the user where it decides a check.
    """
    is_all_deep = all(_is_deep_throughout(place, regions, past_last_load=1) for place in overhangs_and_spans)
    return is_all_deep and all(region.governing.chords.concrete.grid for region in regions)


def note_assumed_reach(
    whole_cap: Place, overhangs_and_spans: Sequence[Place], regions: Sequence[Region]
) -> None:
    """Note our assumption in `is_deep_with_grid`, if the side bars' spacing would fail without it.

    `whole_cap` is the place that holds the check of that spacing.
    """
    is_excused = any(check.key == "side_spacing" and check.warns[0] for check in whole_cap.calculation.today)
    is_deep_anyway = all(
        _is_deep_throughout(place, regions, past_last_load=0) for place in overhangs_and_spans
    )
    text = (
        "a deep region reaches d past its last load (our own assumption, without which the spacing of side bars would "
        "fail and not just warn)"
    )
    whole_cap.calculation.assume_in_favour("deep_past_last_load", text, is_excused and not is_deep_anyway)
