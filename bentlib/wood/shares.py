"""A pair of reactions as one number: a share of a design load, which is how Wood states a capacity.

`arms` are the distances in inches from the inner and the outer bearing to the point that moments are taken about.
"""

from typing import Annotated

import numpy as np

from bentlib._quantities import Phi, load
from bentlib.equation import Value, Var, equation
from bentlib.wood import _statics
from bentlib.wood.loads import Reactions

__all__ = ["by_moment", "by_total", "of_combination"]

_Moment = Annotated[Value, _statics.load_moment.result]
_Share = Annotated[Value, Var("s", "", "share of the factored moment", "any")]
_Measured = Annotated[Value, Var("s_t", "", "measured capacity")]
_Computed = Annotated[Value, Var("s_c", "", "computed capacity")]


@equation("The measure of Wood's Table 5.1")
def _moment_share(moment: _Moment, factored: Annotated[Value, _statics.factored_moment.result]) -> _Share:
    """A load's moment as a share of the factored load's."""
    return moment / factored


def by_moment(loads: Reactions, factored: Reactions, arms: tuple[float, float]) -> float:
    """The moment of `loads` as a share of the `factored` load's, on `arms` (in). Reactions are in kip."""
    return _moment_share(_statics.load_moment(loads, arms), _statics.factored_moment(factored, arms))


@equation("Wood, Table 3.1, for moments")
def _combined_moment(
    dead: Annotated[Value, _statics.dead_moment.result],
    n: Annotated[Value, Var("n", "", "number of live loads", "non-negative")],
    service: Annotated[Value, _statics.service_moment.result],
) -> Annotated[Value, _statics.moment("M", "moment of DL + n LL")]:
    """The moment of dead load plus `n` live loads, where the live load is the service load less the dead."""
    return dead + n * (service - dead)


def of_combination(
    n: float, *, dead: Reactions, service: Reactions, factored: Reactions, arms: tuple[float, float]
) -> float:
    """The moment of dead load plus `n` live loads, as a share of the `factored` load's, on `arms` (in).

    The live load is `service` less `dead`. Reactions are in kip.
    """
    moment = _combined_moment(_statics.dead_moment(dead, arms), n, _statics.service_moment(service, arms))
    return _moment_share(moment, _statics.factored_moment(factored, arms))


@equation("Loads compared by their totals")
def _total_share(
    inner: Annotated[Value, load("R_i", "inner reaction")],
    outer: Annotated[Value, load("R_o", "outer reaction")],
    design_inner: Annotated[Value, load("R_{i,d}", "inner reaction under the design load")],
    design_outer: Annotated[Value, load("R_{o,d}", "outer reaction under the design load")],
) -> Annotated[Value, Var("s", "", "share of the design load", "non-negative")]:
    """The sum of two reactions, as a share of their sum under a design load."""
    return (inner + outer) / (design_inner + design_outer)


def by_total(loads: Reactions, design: Reactions) -> float:
    """The sum of the reactions in `loads`, as a share of their sum under a `design` load. Both are in kip."""
    return _total_share(*loads, *design)


@equation("Loads compared by their inner reactions")
def by_inner(
    inner: Annotated[Value, load("R_i", "inner reaction")],
    design_inner: Annotated[Value, load("R_{i,d}", "inner reaction under the design load")],
) -> Annotated[Value, Var("s", "", "share of the design load", "non-negative")]:
    """An inner reaction, as a share of the inner reaction under a design load."""
    return inner / design_inner


@equation("Wood, section 8.1")
def of_required(
    share: Annotated[Value, Var("s", "", "share of the factored load", "any")], phi: Phi
) -> Annotated[Value, Var(r"s_\phi", "", "share of factored load/φ", "any")]:
    """Convert a share of the factored load to a share of the required strength, which is the factored load over φ."""
    return share * phi


@equation("Test against calculation")
def excess(
    measured: _Measured, computed: _Computed
) -> Annotated[Value, Var("e", "", "excess of the measured capacity", "any")]:
    """How much more a model carried than was computed, as a share of the computed capacity."""
    return measured / computed - 1


@equation("Calculation against test")
def error(
    computed: _Computed, measured: _Measured
) -> Annotated[Value, Var("e", "", "error of the computed capacity", "non-negative")]:
    """How far a computed capacity is from the measured one, either way, as a share of the measured one."""
    return np.maximum(computed - measured, measured - computed) / measured
