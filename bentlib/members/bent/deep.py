"""Check a deep region by its truss: each tie, and each face of each node, under the loading that is worst for it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from bentlib import aashto
from bentlib.members import nodes
from bentlib.members.bent import _choice, _forces
from bentlib.members.bent._forces import Forces
from bentlib.members.bent._sides import Side
from bentlib.members.bent.places import Place
from bentlib.members.bent.truss import RegionTruss, TrussPart
from bentlib.members.calculation import Check
from bentlib.members.derivation import derive, record
from bentlib.members.nodes import Concrete

_NEEDS_STEEPER_STRUTS = "a lever arm that lets the struts stand at 25° or more"


class WorstPart(NamedTuple):
    """The `part` whose ratio is highest for one kind of check, and its `truss` under the loading that gives that."""

    part: TrussPart
    truss: RegionTruss


class Region(NamedTuple):
    """A deep region of an overhang or a span, and the truss that was chosen for it, as it stands under each loading."""

    place: Place
    trusses: list[RegionTruss]
    #: For each kind of check, by its key.
    worst: dict[str, WorstPart]
    one_panel_is_too_flat: bool

    @property
    def side(self) -> Side:
        """The side of a column on which the region lies."""
        return self.trusses[0].side

    @property
    def governing(self) -> RegionTruss:
        """The truss under the loading that gives the highest ratio of all."""
        return max(self.trusses, key=lambda truss: truss.ratio)


def _concrete_of(side: Side) -> Concrete:
    """The concrete of a side's deep region, which is stronger if the web steel there makes a grid.

    `nodes.concrete` writes its step into one calculation at once. Here the efficiency must carry its own working,
    since we do not yet know which of the truss's checks will show it.
    """
    bent = side.bent
    start, end = sorted((side.x(0), side.x(side.deep_length)))
    if not bent.has_grid_over(start, end, side.is_overhang):
        return Concrete.without_grid(bent.fc)
    return Concrete.with_grid(bent.fc, derive("AASHTO: efficiency", aashto.strut_efficiency, fc=bent.fc))


def _worst_parts(trusses: Sequence[RegionTruss]) -> dict[str, WorstPart]:
    """For each check's key, the part whose ratio is highest in any of the trusses, and the truss that has it."""
    worst: dict[str, WorstPart] = {}
    for truss in trusses:
        for part in truss.parts:
            rival = worst.get(part.limit.key)
            if rival is None or part.limit.ratio > rival.part.limit.ratio:
                worst[part.limit.key] = WorstPart(part, truss)
    return worst


def _not_made() -> Check:
    """A strut-and-tie check with no numbers, which keeps a cap from being OK when none of our trusses is allowed."""
    name = "strut and tie (AASHTO)"
    return Check(
        "strut_and_tie", name, "", demand=np.nan, capacity=np.nan, unit="", needs=_NEEDS_STEEPER_STRUTS
    )


def _from_rejected_truss(check: Check) -> Check:
    """A check of a truss that is not allowed, changed so that a strut's face or a vertical tie cannot fail the cap.

    Their ratios depend on the choice of panels. The checks of the chords and of the bearing faces can still fail it.
    """
    check = nodes.undecided(check, too_crude=np.True_)
    return replace(check, needs=_NEEDS_STEEPER_STRUTS) if check.too_crude else check


def check(place: Place, forces_by_loading: Sequence[Forces]) -> Region:
    """Choose the truss of one side's deep region, add its checks and warnings to `place`, and return the region.

    If none of the trusses that we try is allowed, the cap cannot be OK. A strut's face or a vertical tie over its limit
    is left undecided in that case, and also where a finer truss would pass.
    """
    side = forces_by_loading[0].side
    bent = side.bent
    concrete = _concrete_of(side)
    trusses = _choice.best(forces_by_loading, concrete)
    worst = _worst_parts(trusses)
    fails = any(part.limit.ratio > 1 for part, _ in worst.values())
    too_crude = np.bool_(fails and _choice.passes_if_shared(trusses))
    is_allowed = all(truss.is_allowed for truss in trusses)
    for part, _ in worst.values():
        working = side.loaded.new_working()
        record(working, part.limit.force, part.limit.nominal)
        made = part.limit.as_check()
        made = nodes.undecided(made, too_crude) if is_allowed else _from_rejected_truss(made)
        place.add(working, made, origin=part.origin)
    if not is_allowed:
        place.add(side.loaded.new_working(), _not_made())

    place.calculation.warn("no_grid", nodes.NO_GRID, not concrete.grid)
    top_ratio = bent.top_bars / (bent.b * bent.d_top)
    bottom_ratio = 0 if side.is_overhang else bent.bottom_bars / (bent.b * bent.d_bottom)
    nodes.warn_where_found_unsafe(place.calculation, True, fc=bent.fc, rho=max(top_ratio, bottom_ratio))
    return Region(place, trusses, worst, _choice.one_panel_is_too_flat(trusses))


def _why_it_would_not_pass(trusses: Sequence[RegionTruss]) -> str:
    """Words for why a deep region with this truss would not be OK, or "" if the truss passes under every loading.

    The ratios of a truss that is not allowed show nothing, however low they are.
    """
    if not all(truss.is_allowed for truss in trusses):
        return "it could not be checked: none of the trusses that we try has its struts at 25° or more"
    limits = [part.limit for truss in trusses for part in truss.parts]
    worst = max(limits, key=lambda limit: limit.ratio, default=None)
    if worst and worst.ratio > 1:
        return f"it would fail: the {worst.name} would have a ratio of {worst.ratio:.2f}"
    return ""


def warn_if_nearly_deep(place: Place, side: Side) -> None:
    """Warn if a side would not pass as a deep region, were the limit 2.5d and not 2d. The verdict does not change.

    That concerns a load just beyond 2d, and a span just longer than 2d, both of which the beam rules check.
    """
    farthest = side.nearly_deep_length
    if farthest <= side.deep_length:
        return
    as_deep = replace(side, deep_length=farthest)
    trusses = _choice.best(_forces.under_each_loading(as_deep), _concrete_of(as_deep))
    reason = _why_it_would_not_pass(trusses)
    if reason:
        text = (
            f"in the {place.name}, a load {farthest / side.d:.2f}d from column {side.column + 1} is checked by the "
            f"beam rules, but as a deep region {reason}"
        )
        place.calculation.warn(f"nearly_deep:{side.column}:{side.outward}", text, True)
