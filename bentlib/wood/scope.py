"""How far Wood would have two code rules reach: beam theory (his chapter 6), and least column steel (section 10.1)."""

from typing import Annotated

import numpy as np

from bentlib._quantities import load
from bentlib.equation import Value, Var, equation

__all__ = ["compressed_depth", "least_compression_steel", "strut_and_tie_reach"]


@equation("Wood, proposed article 5.6.3.1")
def strut_and_tie_reach(
    h: Annotated[Value, Var("h", "in", "overall depth of the member")],
) -> Annotated[Value, Var("a", "in", "distance from the support")]:
    """The distance from a support within which, roughly, a load calls for a strut-and-tie model.

    The article says "thickness", and its commentary "depth". We follow the commentary.
    """
    return 2 * h


@equation("Elastic theory, for an uncracked rectangle")
def compressed_depth(
    P: Annotated[Value, load("P", "sustained axial load")],
    M: Annotated[Value, Var("M", "kip-in", "sustained moment about mid-depth")],
    h: Annotated[Value, Var("h", "in", "overall depth of the member")],
) -> Annotated[Value, Var("c", "in", "depth of the compressed zone")]:
    """The depth of a section that is in compression under its sustained load. Cracking would make it less."""
    return np.minimum(h / 2 + P * h**2 / (12 * M), h)


@equation("Our reading of Wood, section 10.1; untested, and no code's rule")
def least_compression_steel(
    b: Annotated[Value, Var("b", "in", "width of the member")],
    c: Annotated[Value, Var("c", "in", "depth of the compressed zone")],
) -> Annotated[Value, Var("A'_s", "in^2", "least steel in the compressed zone")]:
    """A column's least steel, 1 %, applied only to the zone that is always in compression."""
    return 0.01 * b * c
