"""Where a bent is, or may be, outside our model of it."""

from itertools import pairwise
from typing import Any

import numpy as np

from bentlib.cap import Lanes
from bentlib.members.bent.places import Loaded, Place
from bentlib.members.calculation import Calculation

_ONE_AXLE = 32  # kip, of the design truck
_LEAST_COVER = 1  # in: less is likelier to be feet


def _idle(loaded: Loaded) -> list[str]:
    """The girders that no live load presses on."""
    dead = [girder.DC + girder.DW for girder in loaded.bent.girders]
    live = loaded.service_loads - dead
    return [f"girder {index + 1}" for index in np.flatnonzero(live < 1e-6)]


def _likely_slips(loaded: Loaded) -> dict[str, Any]:
    bent, it = loaded.bent, loaded.bent.it
    return {
        "there is no live load": len(_idle(loaded)) == len(bent.girders),
        "a whole lane's reaction is given as less than one axle of the design truck": (
            it.lane_reaction < _ONE_AXLE
        ),
        "a girder's DC is zero": any(girder.DC == 0 for girder in bent.girders),
        "cover is so small that it may be in another unit": it.cover < _LEAST_COVER,
    }


def _turns_the_corner(loaded: Loaded) -> bool:
    """Whether a single column must resist an overhang's moment, since the other side does not balance it."""
    bent, column, size = loaded.bent, loaded.bent.columns[0], loaded.bent.column[0]
    weights = np.array([bent.weight * bent.it.length, *(girder.DC + girder.DW for girder in bent.girders)])
    arms = np.array([bent.it.length / 2, *(girder.x for girder in bent.girders)]) - column
    one_sided = (arms[1:] > size / 2).any() != (arms[1:] < -size / 2).any()
    return one_sided or abs(weights @ arms / weights.sum()) > size / 6


def _outside_the_model(loaded: Loaded) -> dict[str, Any]:
    bent, it, half = loaded.bent, loaded.bent.it, loaded.bent.column[0] / 2
    least = np.r_[loaded.reactions.least.values, loaded.girder_loads.least.values]
    wholly_deep = any(
        right - left - 2 * half <= 2 * it.d_bottom
        and any(left + half < girder.x < right - half for girder in bent.girders)
        for left, right in pairwise(bent.columns)
    )
    return {
        "a column or a bearing can be in tension, and nothing here checks that": least.min() < 0,
        "the dead load lies outside the column's middle third, or only one overhang is loaded, so the top bars must "
        "turn the corner into the column: check that with the joint's sheet": (
            len(bent.columns) == 1 and _turns_the_corner(loaded)
        ),
        "the columns are under half as wide as the cap, and its spreading to them is not checked": (
            bent.column[1] < it.b / 2
        ),
        "the ledges carry unequal dead loads, so the cap is always in torsion, which is not checked": (
            it.dead_share > 0.5
        ),
        "a loaded span is no longer than 2d between its columns, so beam rules cannot pass it": wholly_deep,
        "trucks beside a single girder twist it, and the moment that it then puts on the cap is not checked": (
            isinstance(bent.live, Lanes) and len(bent.girders) == 1
        ),
    }


def _warn(calculation: Calculation, loaded: Loaded, places: list[Place]) -> None:
    bent, idle, warn = loaded.bent, _idle(loaded), calculation.warn
    deep = ", ".join(place.name for place in places if place.by_beam_rules and loaded.is_deep(place))
    warn(
        "beam_rules",
        f"beam rules are used in the deep regions of {deep}, where AASHTO asks for a strut-and-tie model",
        bool(deep),
    )
    warn(
        "ledge_torsion",
        "traffic on one span loads the ledges unequally, and the torsion from that is not checked",
        bent.inverted,
    )
    warn(
        "single_column",
        "traffic on one side bends the single column, and neither its joint nor its bearing is checked for that",
        len(bent.columns) == 1,
    )
    warn("idle_girders", f"no live load presses on {', '.join(idle)}", 0 < len(idle) < len(bent.girders))


def remark(calculation: Calculation, loaded: Loaded, places: list[Place]) -> None:
    """Add the doubts that withhold an OK, the warnings, and what is taken in the bent's favour."""
    bent, assume = loaded.bent, calculation.assume_in_favour
    for text, found in (_likely_slips(loaded) | _outside_the_model(loaded)).items():
        bent.given.doubt(np.array([bool(found)]), text)
    _warn(calculation, loaded, places)
    by_struts = any(place.kind == "overhang" and not place.by_beam_rules for place in places)
    assume(
        "own_cases",
        "no placing of the live load is worse than your own cases",
        not isinstance(bent.live, Lanes),
    )
    assume(
        "narrow_column",
        "an overhang's strut bears on the cap's whole width, though the column is narrower",
        by_struts and bent.column[1] < bent.it.b,
    )
