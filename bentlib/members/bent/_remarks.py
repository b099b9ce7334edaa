"""What a reader must know beside a bent's verdict: the doubts that withhold an OK, the warnings, and assumptions."""

import numpy as np

from bentlib.cap import Lanes
from bentlib.members.bent import _scope
from bentlib.members.bent._forces import NOTHING
from bentlib.members.bent.case import BentCase
from bentlib.members.bent.loaded import Loaded
from bentlib.members.calculation import Calculation

_ONE_AXLE = 32  # kip, of the design truck
_LEAST_COVER = 1  # in: less is likelier to be feet


def _idle_girders(loaded: Loaded) -> list[str]:
    """The names of the girders that no live load presses on."""
    idle = []
    for number, (girder, effect) in enumerate(zip(loaded.bent.girders, loaded.on_girders, strict=True), 1):
        _, origin = loaded.greatest("load", girder.x, effect)
        _, _, live = origin.parts
        if live < NOTHING:
            idle.append(f"girder {number}")
    return idle


def _likely_slips(bent: BentCase, idle: list[str]) -> list[str]:
    """A sentence for each input that is possible, but likelier a mistake. Any of them keeps the bent from being OK.

    `idle` names the girders with no live load.
    """
    slips = []
    if len(idle) == len(bent.girders):
        slips.append("there is no live load")
    if isinstance(bent.live, Lanes) and bent.live.reaction < _ONE_AXLE:
        slips.append("a whole lane's reaction is given as less than one axle of the design truck")
    if any(girder.DC == 0 for girder in bent.girders):
        slips.append("a girder's DC is zero")
    if bent.cover < _LEAST_COVER:
        slips.append("cover is so small that it may be in another unit")
    return slips


def _note_assumptions(calculation: Calculation, bent: BentCase) -> None:
    """Say what is assumed for want of an input, and whether that favours the bent."""
    by_lanes = isinstance(bent.live, Lanes)
    has_pairs = len(bent.bearings) > len(bent.girders)
    rows_share_traffic = has_pairs or (bent.has_rows and by_lanes)
    calculation.assume_in_favour(
        "own_cases", "no placing of the live load is worse than your own cases", not by_lanes
    )
    calculation.assume_in_favour(
        "size_of_bearings",
        "column_size and column_width are those of the bearings that the cap sits on",
        bent.sits_on_bearings,
    )
    calculation.assume_in_favour(
        "equal_dead",
        "a girder line's two bearings carry the same dead load (no dead_share)",
        has_pairs and np.isnan(bent.dead_share),
    )
    calculation.assume_against(
        "live_on_one",
        "either row of bearings may carry all the live load (no live_share)",
        rows_share_traffic and np.isnan(bent.live_share),
    )


def add(calculation: Calculation, loaded: Loaded) -> None:
    """Add to a bent's calculation the warnings and assumptions that belong to no one place.

    This also keeps the bent from being OK if an input is likely to be a mistake, or if it lies outside our model.
    """
    bent = loaded.bent
    idle = _idle_girders(loaded)
    for doubt in _likely_slips(bent, idle) + _scope.outside_the_model(loaded):
        bent.given.doubt(np.array([True]), doubt)
    calculation.warn(
        "single_column",
        "traffic on one side bends the single column, and neither its joint nor its bearing is checked for that",
        len(bent.columns) == 1,
    )
    calculation.warn(
        "twisted_bearings",
        "the torque presses the cap on one edge of the bearings that it sits on, and they are checked as evenly loaded",
        bent.sits_on_bearings and bool(loaded.torsion_needs),
    )
    calculation.warn(
        "idle_girders", f"no live load presses on {', '.join(idle)}", 0 < len(idle) < len(bent.girders)
    )
    _note_assumptions(calculation, bent)
