"""The cost of a repair, and the decision matrix that chooses among repairs (Wood, sections 9.5 and 9.6)."""

from collections.abc import Collection, Mapping
from functools import reduce
from typing import Annotated

import numpy as np
import pandas as pd

from bentlib._errors import InputError, unknown
from bentlib.equation import Value, Var, equation

__all__ = ["cost_score", "plate_volume", "time_score", "tipping_weights", "totals"]

_SCORE = Var("s", "", "score out of 10", "non-negative", most=10)
_WEIGHT = Var("w", "", "weight", "non-negative")
_Score = Annotated[Value, _SCORE]


@equation("Wood, Tables 9.1 to 9.3")
def plate_volume(
    count: Annotated[Value, Var("n", "", "number of plates")],
    width: Annotated[Value, Var("b", "in", "plate's width")],
    length: Annotated[Value, Var("L", "in", "plate's length")],
    thickness: Annotated[Value, Var("t", "in", "plate's thickness")],
    fill: Annotated[Value, Var("k", "", "1 for a rectangle, 0.5 for a triangle", most=1)] = 1,
) -> Annotated[Value, Var("V", "in^3", "volume of steel")]:
    """The volume of steel in a set of equal plates."""
    return fill * count * width * length * thickness


@equation("Wood, section 9.6")
def cost_score(cost: Annotated[Value, Var("C", "USD", "cost of the repair")]) -> _Score:
    """A repair's score for cost: 10 at USD 10,000 and 0 at USD 50,000. The straight line between is our reading."""
    return np.minimum(10, np.maximum(0, (50000 - cost) / 4000))


@equation("Wood, section 9.6")
def time_score(months: Annotated[Value, Var("t", "months", "time to build the repair")]) -> _Score:
    """A repair's score for time: 10 at one month and 0 at six. The straight line between is our reading."""
    return np.minimum(10, np.maximum(0, 2 * (6 - months)))


def _checked_weights(weights: Mapping[str, float]) -> list[float]:
    """The weights as numbers, in order. It raises `InputError` if one is negative or no number, or all are zero."""
    checked = [_WEIGHT.scalar(weight, name) for name, weight in weights.items()]
    if reduce(np.maximum, checked, 0) == 0:  # the site traces this, and cannot trace Python's max
        raise InputError("every weight is zero, so nothing tells the repairs apart.")
    return checked


def _checked_scores(scores: pd.DataFrame, criteria: Collection[str]) -> np.ndarray:
    """The scores as an array, with a row for each repair and a column for each of `criteria`, in that order.

    It raises `InputError` if a criterion has no column, or a score is outside 0 to 10.
    """
    missing = set(criteria) - set(scores.columns)
    if missing:
        raise InputError(f"There are no scores for {', '.join(sorted(missing))}.")
    return np.column_stack([_SCORE.read(scores[name].to_numpy(), name) for name in criteria])


def weighted(scores: pd.DataFrame, weights: Mapping[str, float]) -> dict[str, np.ndarray]:
    """Split `totals` by criterion: for each, an array of the points that it adds to each repair's total."""
    checked = _checked_weights(weights)
    matrix = _checked_scores(scores, weights)
    greatest = reduce(np.maximum, checked)
    scaled = [weight / greatest for weight in checked]  # so that huge weights cannot overflow their sum
    return {
        name: 10 * column * weight / sum(scaled)
        for name, column, weight in zip(weights, matrix.T, scaled, strict=True)
    }


def totals(scores: pd.DataFrame, weights: Mapping[str, float]) -> pd.Series:
    """Each repair's weighted score out of 100.

    `scores` has a row for each repair, and a column of scores out of 10 for each criterion in `weights`.
    Only the weights' proportions matter. A weight that is negative or no number, weights that are all
    zero, and a score outside 0 to 10 raise `InputError`.

    >>> scores = pd.DataFrame({"cost": [10, 4], "looks": [2, 8]}, index=["external", "internal"])
    >>> totals(scores, {"cost": 1, "looks": 1}).to_dict()
    {'external': 60.0, 'internal': 60.0}
    """
    return pd.Series(sum(weighted(scores, weights).values()), scores.index)


def tipping_weights(scores: pd.DataFrame, weights: Mapping[str, float], first: str, second: str) -> pd.Series:
    """For each criterion, the weight at which two repairs have equal totals, if the other weights stay as they are.

    `first` and `second` name two rows of `scores`, and the rest is as for `totals`. The result is NaN where there is
    no single such weight of zero or more.
    """
    checked = _checked_weights(weights)
    rows = dict(zip(scores.index, _checked_scores(scores, weights), strict=True))
    for name in (first, second):
        if name not in rows:
            raise unknown("option", name, list(rows))
    # Each array below has an entry for each criterion. The totals are equal if weight × lead + others' lead is zero.
    lead = rows[first] - rows[second]
    sum_of_others = 1 - np.eye(len(lead))  # a matrix that adds up every entry but a criterion's own
    others_lead = sum_of_others @ (lead * checked)
    others_weight = sum_of_others @ checked
    # With no other weight, the answer would make every weight zero.
    can_tip = (lead != 0) & (others_weight > 0)
    tipping = np.divide(-others_lead, lead, out=np.full(len(lead), np.nan), where=can_tip)
    tipping += 0.0  # turns -0.0 into 0.0
    return pd.Series(np.where(tipping >= 0, tipping, np.nan), list(weights))
