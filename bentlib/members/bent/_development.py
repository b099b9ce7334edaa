"""The development of the main bars between a section and the cap's end. `_anchorage` develops them at a node."""

from collections.abc import Sequence
from typing import Annotated

import numpy as np

from bentlib.equation import Value, Var
from bentlib.members import _tie, _tie_development, nodes
from bentlib.members._tie_development import AtNode
from bentlib.members.bent import _stirrups
from bentlib.members.bent._section import CapSection
from bentlib.members.bent.case import BentCase
from bentlib.members.calculation import Calculation, Check
from bentlib.members.derivation import derive, record, record_as
from bentlib.members.minor import minor_equation

_X = Annotated[Value, Var("x", "in", "distance from the cap's left end", "any")]
_Cover = Annotated[Value, Var("c_c", "in", "clear cover")]
Available = Annotated[Value, Var(r"\ell_a", "in", "length available")]


@minor_equation("Geometry")
def _to_left_end(x: _X, cover: _Cover) -> Available:
    """The length of the main bars from x to their left end."""
    return x - cover


@minor_equation("Geometry")
def _to_right_end(
    length: Annotated[Value, Var("L", "in", "length of the cap")], x: _X, cover: _Cover
) -> Available:
    """The length of the main bars from x to their right end."""
    return length - x - cover


def length_to_end(bent: BentCase, x: float, toward: int) -> float:
    """The length of the main bars from x to their end: the left one if `toward` is -1, or the right one if it is 1."""
    title = "Length of the bars beyond the section"
    if toward < 0:
        return derive(title, _to_left_end, x=x, cover=bent.cover)
    return derive(title, _to_right_end, length=bent.length, x=x, cover=bent.cover)


def tie(bent: BentCase, face: str, start: float, end: float) -> _tie.MainBars:
    """The "top" or "bottom" bars, as the rules of development and fit take them.

    They are confined by the weakest stirrups between x = `start` and `end`. Bottom bars fill the whole soffit.
    """
    cells = bent.given.cells[f"{face}_bars"]
    As, d = bent.main_bars(face)
    return _tie.MainBars(
        face=face,
        As=As,
        size=cells.bar,
        number=cells.number,
        fy=bent.fy,
        b=bent.b if face == "top" else bent.soffit,
        h=bent.h,
        d=d,
        stirrups=_stirrups.all_legs(derive, bent.weakest_stirrups(start, end)),
        bar_end=bent.bar_end,
        coating=bent.coating,
        cover=bent.cover,
        edition=bent.edition,
        symbols={"b": "b_{flange}" if bent.inverted and face == "bottom" else "b", "d": f"d_{{{face}}}"},
    )


def at_worst_node(
    working: Calculation,
    bars: _tie.MainBars,
    concrete: nodes.Concrete,
    at_nodes: Sequence[AtNode],
) -> Check:
    """The check of some bars' development, at whichever of `at_nodes` gives the highest ratio.

    Only that node's steps are added to `working`.
    """
    record(working, bars.b, bars.stirrups)
    laid = _tie.layout(working, bars)

    def ratio(node: AtNode) -> float:
        """The ratio of the check at one node, with no working kept."""
        force, available = node
        trial = _tie_development.development(
            working.scratch(), bars, laid, concrete, force=force, available=available
        )
        with np.errstate(all="ignore"):
            return (trial.demand / trial.capacity).item()

    force, available = max(at_nodes, key=ratio)
    symbols = record_as(working, force=force)
    return _tie_development.development(
        working, bars, laid, concrete, force=force, available=available, symbols=symbols
    )


def check(
    working: Calculation, section: CapSection, face: str, toward: int, *, force: float, available: float
) -> Check:
    """The check that a section's "top" or "bottom" bars develop a `force`, and any pull of torsion, within `available`.

    They run `toward` the cap's left end if that is -1, or its right end if it is 1. The steps are added to `working`.
    """
    bent = section.bent
    start, end = (0, section.x) if toward < 0 else (section.x, bent.length)
    force = section.torsion_needs.with_pull(force)
    record(working, force, available)
    bars = tie(bent, face, start, end)
    concrete = nodes.concrete(working, bent.fc, np.bool_(bent.has_grid_over(start, end, overhang=True)))
    return at_worst_node(working, bars, concrete, [AtNode(force, available)])
