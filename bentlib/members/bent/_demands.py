"""The greatest factored value of an effect, with its working and the loading that causes it."""

from typing import NamedTuple

import numpy as np

from bentlib import cap
from bentlib.members.bent._forces import Loading
from bentlib.members.bent.places import EffectName, Origin


class Demand(NamedTuple):
    """A factored force or moment, and where it comes from."""

    value: float
    origin: Origin


def greatest(
    loads: cap.Loads, name: EffectName, x: float, effects: np.ndarray, *, title: str, symbol: str
) -> Demand:
    """The greatest value in Strength I that any of some `effects` can have, with its working and its origin.

    `effects` is one effect, or has a row for each. `name` and `x` label the origin. A sheet shows the value under
    `title`, as `symbol`.
    """
    effects = np.atleast_2d(effects)
    loadings = loads.worst(effects)
    worst = int(loadings.of_each(effects).argmax())
    loading = Loading(loadings.parts[worst], loadings.placements[worst])
    factored = loading.moment if name in ("moment", "torque") else loading.force
    return Demand(factored(title, symbol, effects[worst]), loading.origin(name, x, effects[worst]))
