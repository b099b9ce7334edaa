"""How much of the stirrups can carry shear, at each place along a cap."""

from typing import Any

import numpy as np

from bentlib import aashto
from bentlib.members.bent.case import Bent
from bentlib.members.bent.loaded import Loaded


def _overlap(start: np.ndarray, end: np.ndarray, first: np.ndarray, last: np.ndarray) -> np.ndarray:
    """The length that each range from `start` to `end` shares with each from `first` to `last`."""
    return np.maximum(np.minimum(end[..., None], last) - np.maximum(start[..., None], first), 0)


def of_one_leg(bent: Bent, x: float, lengths: np.ndarray) -> np.ndarray:
    """The mean area of one leg for each inch, over each of some lengths that are centred on x."""
    stretches = [(each.start, each.end, each.steel.per_inch / each.steel.number) for each in bent.stirrups]
    first, last, per_inch = np.array(stretches).T
    return _overlap(x - lengths / 2, x + lengths / 2, first, last) @ per_inch / lengths


def for_shear(loaded: Loaded, x: Any, length: Any) -> np.ndarray:
    """The mean area for each inch, over a length that is centred on x.

    On an inverted T, what a girder needs to hang from is taken off, over the least of its spacing, 2d and twice
    its distance from the end. Hangers are additional to the stirrups for shear.
    """
    bent = loaded.bent
    start, end = np.asarray(x - length / 2), np.asarray(x + length / 2)
    first, last, per_inch = np.array(
        [(each.start, each.end, each.steel.per_inch) for each in bent.stirrups]
    ).T
    area = _overlap(start, end, first, last) @ per_inch
    if bent.inverted:
        girders = np.array([girder.x for girder in bent.girders])
        spread = np.array([np.fmin(2 * c, spacing) for c, spacing in map(bent.room, range(len(girders)))])
        spread = np.minimum(spread, 2 * bent.it.d_top)
        needed = np.maximum(loaded.girder_loads.most.values, 0) / (aashto.PHI_LEDGE * bent.it.fy * spread)
        area = area - _overlap(start, end, girders - spread / 2, girders + spread / 2) @ needed
    return np.maximum(area, 0) / length
