"""Equations that apply no rule of design, and so need less room on a bent's sheet."""

from collections.abc import Callable

from bentlib.equation import Equation, Value


class MinorEquation(Equation):
    """An equation that only measures a member, or adds up the forces from its analysis.

    A bent's sheet shows each use of one in a single line, with no citation.
    """


def minor_equation(source: str) -> Callable[[Callable[..., Value]], Equation]:
    """Make a `MinorEquation` of a function, as `equation` makes an `Equation`. `source` says what it rests on."""
    return lambda body: MinorEquation(body, source, tested=())
