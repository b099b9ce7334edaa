"""Choose the truss of a deep region: where its vertical ties stand, if it has any, and how high its top chord may grow.

Any truss that is in equilibrium gives a lower bound on strength, so we may take the one that does best. The same
choice must serve under every loading.
"""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from bentlib.members import nodes
from bentlib.members.bent._forces import Forces
from bentlib.members.bent.chords import Chords, by_trial, chords_under
from bentlib.members.bent.panels import COLUMN, Bay, bays_ending_at, panel_in
from bentlib.members.bent.truss import RegionTruss, region_truss
from bentlib.members.derivation import derive, quietly
from bentlib.members.nodes import Concrete, Ratios

#: The ratio that stands for a panel that is not allowed. It is finite, so that such trusses can still be compared.
NOT_ALLOWED = 1e9
_LOWER_TOP_CHORDS = 4  # how many are tried: no engineering value

# Where a last panel may end at a vertical tie, as shares of the longest panel, whose strut lies at 25°. A longer panel
# gathers more stirrups into its tie, but its flatter strut presses harder on its nodes, so we try a spread of lengths.
# The shares are our own and have no engineering value: others might find a better truss, but each one tried is safe.
_SHARES_PAST_LAST_LOAD = (0.25, 0.5, 0.75)
_SHARES_PAST_COLUMN_NODE = (0.6, 0.9)  # for a single panel, which must also reach past the last load


class _PartialTruss(NamedTuple):
    """The panels from the column out to some distance: the worst ratio among them, and their bays."""

    ratio: float
    bays: list[Bay]


def _column_node_distance(chords_by_loading: Sequence[Chords]) -> float:
    """The distance from the face to the column's node, which is negative, under the loading with the most shear."""
    heaviest = max(chords_by_loading, key=lambda chords: chords.forces.shear)
    return -heaviest.forces.column_length / 2


def _as_found_by_trial(distance: float) -> float:
    """Return a vertical tie's distance from the face unchanged, marked so that a sheet says it was found by trial."""
    title = "Distance from the face to the vertical tie, in the best of the trusses tried"
    return derive(title, by_trial, {"result": "a_v"}, value=distance)


def _panel_ends(chords_by_loading: Sequence[Chords]) -> list[float]:
    """The distances from the face at which a panel may end, nearest first.

    They are the loads, the points midway between loads or between a load and the column's node, and a few points
    beyond the deep region, where its last panel may end at a vertical tie.
    """
    side = chords_by_loading[0].side
    longest_panel = min(chords.geometry.arm for chords in chords_by_loading) / nodes.LEAST_SLOPE
    node = _column_node_distance(chords_by_loading)
    loads = [
        station.distance for station in side.stations if station.distance <= side.deep_length + longest_panel
    ]
    deep_loads = [distance for distance in loads if distance <= side.deep_length]
    to_column = [(node + distance) / 2 for distance in loads]
    between_loads = [(inner + outer) / 2 for inner, outer in pairwise(deep_loads)]
    farther = [side.deep_length + share * longest_panel for share in _SHARES_PAST_LAST_LOAD]
    farther += [node + share * longest_panel for share in _SHARES_PAST_COLUMN_NODE]
    farther = [distance for distance in farther if side.deep_length < distance < side.stations[-1].distance]

    elsewhere = {*to_column, *between_loads, *farther} - set(loads)
    return sorted([*loads, *map(_as_found_by_trial, elsewhere)])


def _worst_ratio(chords_by_loading: Sequence[Chords], bay: Bay, enough: float) -> float:
    """The highest ratio of the panel in a bay under any loading, or `NOT_ALLOWED` if it cannot stand under one.

    The search stops once the ratio passes `enough`, since the panel will not then be chosen. Ratios are rounded, so
    that the noise of arithmetic does not choose between equal panels.
    """
    worst = 0.0
    for chords in chords_by_loading:
        panel = panel_in(quietly, chords, bay)
        worst = max(worst, round(panel.ratio, 9) if panel.is_allowed else NOT_ALLOWED)
        if worst > enough:
            break
    return worst


def _bays_between(chords_by_loading: Sequence[Chords], foot: float, head: float) -> list[Bay]:
    """The one or two bays that one panel could have between the distances `foot` and `head`.

    Its tie stands at its head. In a last panel it may also stand midway to the next load, if that is nearer to the
    column, and the fan from that load is then no flatter than 25°.
    """
    side = chords_by_loading[0].side
    bays = [Bay(foot, head, tie=head)]
    if head < side.deep_length:
        return bays
    farther = [station.distance for station in side.stations if station.distance > head]
    next_load = min(farther, default=side.stations[-1].distance)
    midway = (max(foot, _column_node_distance(chords_by_loading)) + next_load) / 2
    least_arm = min(chords.arm_at(quietly, midway) for chords in chords_by_loading)
    if 0 < midway < head and (next_load - midway) * nodes.LEAST_SLOPE <= least_arm:
        bays.append(Bay(foot, head, tie=_as_found_by_trial(midway)))
    return bays


def _best_bays(chords_by_loading: Sequence[Chords]) -> list[Bay]:
    """The bays of the truss whose worst ratio is least. It must reach the last load of the deep region.

    The best truss out to any panel's end is the best out to some nearer end, and one more panel. So we work outward
    from the column, and keep only the best partial truss for each end.
    """
    deep_length = chords_by_loading[0].side.deep_length
    ends = _panel_ends(chords_by_loading)
    heaviest_first = sorted(chords_by_loading, key=lambda chords: -chords.forces.shear)
    best_to = {COLUMN: _PartialTruss(0.0, [])}  # by the distance at which it ends
    best_whole = math.inf  # the least ratio of any whole truss so far
    for foot in [COLUMN, *(end for end in ends if end < deep_length)]:
        inner = best_to.get(foot)
        if inner is None or inner.ratio > best_whole:
            continue
        bays = [bay for head in ends if head > foot for bay in _bays_between(chords_by_loading, foot, head)]
        for bay in bays:
            to_beat = best_to[bay.head].ratio if bay.head in best_to else math.inf
            if inner.ratio >= to_beat:
                continue
            ratio = max(inner.ratio, _worst_ratio(heaviest_first, bay, enough=min(to_beat, best_whole)))
            if ratio < to_beat and ratio <= best_whole:
                best_to[bay.head] = _PartialTruss(ratio, [*inner.bays, bay])
                if bay.head >= deep_length:
                    best_whole = ratio
    whole = [best_to[end] for end in ends if end >= deep_length and end in best_to]
    return min(whole, key=lambda truss: truss.ratio).bays


def _chord_options(forces_by_loading: Sequence[Forces], concrete: Concrete) -> list[list[Chords]]:
    """The chords under every loading, for each limit on the top chord's height that is worth a trial.

    The result has a list for each limit, which holds the chords under each loading.

    The top bars share a compression, so a chord lower than the concrete alone needs may do, and gives a longer arm.
    """
    bent = forces_by_loading[0].side.bent
    title = "Greatest height of the top chord"
    highest = derive(title, nodes.greatest_height, {"d": "d_{bottom}"}, d=bent.d_bottom)
    options = [[chords_under(forces, concrete, highest) for forces in forces_by_loading]]
    at_bars = nodes.height_at_bars(h=bent.h, d=bent.d_top)
    needed = max(chords.geometry.top for chords in options[0])
    if needed > at_bars:
        for height in np.linspace(at_bars, needed, _LOWER_TOP_CHORDS, endpoint=False):
            symbols = {"result": "h_{back}"}
            lower = derive(f"{title}, in the best of the trusses tried", by_trial, symbols, value=height)
            options.append([chords_under(forces, concrete, lower) for forces in forces_by_loading])
    return options


def _highest_ratio(trusses: Sequence[RegionTruss]) -> float:
    """The highest ratio of a truss under any loading, or `NOT_ALLOWED` if it cannot stand under one of them."""
    return max(truss.ratio if truss.is_allowed else NOT_ALLOWED for truss in trusses)


def best(forces_by_loading: Sequence[Forces], concrete: Concrete) -> list[RegionTruss]:
    """The truss with the lowest ratio that we can find for a deep region, as it stands under each loading.

    If none that we try is allowed, the result is one that is not: see `RegionTruss.is_allowed`.
    """
    candidates = []
    for chords_by_loading in _chord_options(forces_by_loading, concrete):
        bays = _best_bays(chords_by_loading)
        candidates.append([region_truss(chords, bays) for chords in chords_by_loading])
    return min(candidates, key=_highest_ratio)


def _ratios(chords_by_loading: Sequence[Chords], ends: Sequence[float]) -> Ratios:
    """The highest ratios of the struts' faces and of the vertical ties under any loading, if panels end at `ends`.

    The ratio of the faces is `NOT_ALLOWED` if a panel cannot stand.
    """
    panels = [panel_in(quietly, chords, bay) for chords in chords_by_loading for bay in bays_ending_at(ends)]
    faces = [face.ratio for panel in panels for face in panel.strut_faces]
    faces += [NOT_ALLOWED for panel in panels if not panel.is_allowed]
    ties = [vertical.limit.ratio for panel in panels for vertical in panel.verticals]
    return Ratios(faces=max(faces, default=0.0), ties=max(ties, default=0.0))


def one_panel_is_too_flat(trusses: Sequence[RegionTruss]) -> bool:
    """Whether one panel out to the deep region's farthest load is not allowed, as when its strut is under 25°.

    A sheet uses this to say why the truss has more panels.
    """
    chords_by_loading = [truss.chords for truss in trusses]
    one_panel = _ratios(chords_by_loading, [COLUMN, trusses[0].side.deep_length])
    return one_panel.faces >= NOT_ALLOWED


def passes_if_shared(trusses: Sequence[RegionTruss]) -> bool:
    """Whether the deep region would pass if one panel carried part of its load, and two panels the rest.

    If so, a failure of a strut's face or a vertical tie shows only that our truss is too crude: it makes the verdict
    incomplete, and not NOT OK.
    """
    chords_by_loading = [each.chords for each in trusses]
    farthest = trusses[0].side.deep_length
    midway = (_column_node_distance(chords_by_loading) + farthest) / 2
    one_panel = _ratios(chords_by_loading, [COLUMN, farthest])
    two_panels = _ratios(chords_by_loading, [COLUMN, midway, farthest])
    return bool(nodes.passes_if_shared(one_panel, two_panels))
