"""The steps of a free body's equilibrium. Each is an equation, so that a ledger row can show it with its numbers."""

from typing import Annotated

from bentlib._quantities import SteelArea, load, steel_stress
from bentlib.equation import Sum, Value, Var, equation

_FREE_BODY = "Wood, Figure 7.2"
_PATH = "Our load path, straight from each tabled load to the next"
_PATH_ENDS = "Our load path, in proportion to the first tabled load below it and to the last beyond it"


def moment(symbol: str, meaning: str) -> Var:
    """The `Var` of a moment in kip-in, which may have either sign."""
    return Var(symbol, "kip-in", meaning, "any")


def _reactions_moment(source: str, symbol: str, meaning: str) -> Sum:
    """Make the equation for the moment of the two reactions, each times its arm.

    Each load has an equation of its own, so that a ledger row can say whose moment it shows.
    """
    factors = (Var("R", "kip", "reaction", "any"), Var("d", "in", "arm", "any"))
    return Sum(source, moment(symbol, meaning), factors)


# The steel's side of the equation.

resisting_moment = Sum(
    source=f"{_FREE_BODY}: each force across the crack, times its arm about the compression centroid",
    result=moment("M_R", "resisting moment"),
    factors=(Var("T", "kip", "force", "non-negative"), Var("d", "in", "arm", "non-negative")),
)


@equation("Wood, Figure 7.3")
def anchored_force(
    stress: Annotated[Value, steel_stress("f", "stress of the steel at failure")], area: SteelArea
) -> Annotated[Value, load("T", "force in fully anchored steel")]:
    """The force in a layer of bars that yields, or in a tendon."""
    return stress * area


@equation("Our assumption: steel inside the stress block carries no tension")
def force_outside_block(
    part_outside: Annotated[Value, Var("p", "", "part of the bars' diameter that is outside the block")],
    force: Annotated[Value, load("T", "force that the layer could develop")],
) -> Annotated[Value, load("T'", "force in a layer on the edge of the stress block")]:
    """The force in a layer that the edge of the stress block runs through."""
    return part_outside * force


# The loads' side.

applied_moment = _reactions_moment(_FREE_BODY, "M_A", "moment of the stated failure loads")
lower_moment = _reactions_moment(_FREE_BODY, "M_{lo}", "moment of the tabled load below")
upper_moment = _reactions_moment(_FREE_BODY, "M_{hi}", "moment of the tabled load above")
nearest_moment = _reactions_moment(_FREE_BODY, "M_{tab}", "moment of the nearest tabled load")
load_moment = _reactions_moment("Statics", "M", "moment of the load")
dead_moment = _reactions_moment("Statics", "M_D", "moment of the dead load")
service_moment = _reactions_moment("Statics", "M_S", "moment of the service load")
factored_moment = _reactions_moment("Statics", "M_u", "moment of the factored load")


@equation("Vertical equilibrium, with the load and the steel's forces at which our iteration settled")
def pier_compression(
    settled_load: Annotated[Value, load("R", "sum of the two reactions")],
    vertical_steel_force: Annotated[Value, load("T_v", "sum of the steel's vertical forces")],
) -> Annotated[Value, load("C", "compression in the pier")]:
    """The force with which the pier's concrete pushes up on the free body."""
    return settled_load + vertical_steel_force


@equation(_FREE_BODY)
def bearing_arm(
    from_face: Annotated[Value, Var("a", "in", "distance from the pier's face to the bearing")],
    centroid: Annotated[Value, Var("x", "in", "distance of the centroid inside that face", "non-negative")],
) -> Annotated[Value, Var("d_r", "in", "arm of a reaction about the centroid")]:
    """The horizontal distance from the compression centroid to either bearing."""
    return from_face + centroid


# The load that balances the steel. A "tabled load" is one of the stages of a `LoadPath`.

_Resisting = Annotated[Value, moment("M_R", "resisting moment")]
_Fraction = Annotated[Value, Var("t", "", "fraction of the way between the two loads", "non-negative")]
_Multiple = Annotated[Value, Var("k", "", "multiple of that tabled load", "non-negative")]
_Below = Annotated[Value, load("R_{lo}", "reaction under the tabled load below")]
_Above = Annotated[Value, load("R_{hi}", "reaction under the tabled load above")]
_Tabled = Annotated[Value, load("R_{tab}", "reaction under the nearest tabled load")]
_Inner = Annotated[Value, load("R_i", "inner reaction at failure")]
_Outer = Annotated[Value, load("R_o", "outer reaction at failure")]


@equation(_PATH)
def fraction_between(
    resisting: _Resisting,
    below: Annotated[Value, lower_moment.result],
    above: Annotated[Value, upper_moment.result],
) -> _Fraction:
    """How far the load must rise from one tabled load toward the next, to balance the resisting moment."""
    return (resisting - below) / (above - below)


@equation(_PATH)
def inner_between(below: _Below, fraction: _Fraction, above: _Above) -> _Inner:
    """The inner reaction, a `fraction` of the way from one tabled load to the next."""
    return below + fraction * (above - below)


@equation(_PATH)
def outer_between(below: _Below, fraction: _Fraction, above: _Above) -> _Outer:
    """The outer reaction, a `fraction` of the way from one tabled load to the next."""
    return below + fraction * (above - below)


@equation(_PATH_ENDS)
def multiple_of(resisting: _Resisting, tabled: Annotated[Value, nearest_moment.result]) -> _Multiple:
    """The multiple of a tabled load that balances the resisting moment."""
    return resisting / tabled


@equation(_PATH_ENDS)
def inner_in_proportion(multiple: _Multiple, tabled: _Tabled) -> _Inner:
    """The inner reaction under a `multiple` of a tabled load."""
    return multiple * tabled


@equation(_PATH_ENDS)
def outer_in_proportion(multiple: _Multiple, tabled: _Tabled) -> _Outer:
    """The outer reaction under a `multiple` of a tabled load."""
    return multiple * tabled


@equation(_FREE_BODY)
def imbalance(
    resisting: _Resisting, applied: Annotated[Value, applied_moment.result]
) -> Annotated[Value, moment(r"\Delta M", "resisting less applied moment")]:
    """The resisting moment less the applied moment, which is zero in equilibrium."""
    return resisting - applied
