"""What must hold of any cap. Each is tried on seeded ones."""

import random
from collections import defaultdict
from itertools import combinations

import numpy as np
import pandas as pd
import pytest

from bentlib import InputError, aashto, cap, members
from bentlib.members.bent import case as bent_case
from bentlib.members.bent.panels import COLUMN
from tests.members.bents import BENT, HAMMERHEAD, OWN_CASES

SEEDS = pytest.mark.parametrize("seed", range(12))


def seeded(seed):
    """A rectangular cap on one to three columns, with three cases of live load."""
    rng = random.Random(seed)
    count, h = rng.randint(1, 3), rng.choice([42, 48, 60, 72])
    overhang, span = rng.randint(60, 130), rng.randint(120, 260)
    length = 2 * overhang + (count - 1) * span
    places = [rng.randint(15, 40)]
    while (x := places[-1] + rng.randint(30, 120)) < length - 15:
        places.append(x)
    return (BENT | OWN_CASES) | {
        "length": length,
        "h": h,
        "d_top": h - 4,
        "d_bottom": h - 4,
        "columns": [overhang + n * span for n in range(count)],
        "column_size": rng.choice([36, 42, 54]),
        "top_bars": f"{rng.randint(5, 9)}-#11",
        "bottom_bars": f"{rng.randint(4, 8)}-#11",
        "stirrups": rng.choice(["2-#5 @ 4.5", "4-#5 @ 8", "2-#5 @ 9"]),
        "girders": [
            {"x": x, "DC": rng.randint(60, 180), "DW": 15, "LL": [rng.randint(0, 110) for _ in range(3)]}
            for x in places
        ],
    }


def strength(checked):
    return checked.checks.query("not detailing").ratio.max()


@SEEDS
def test_a_mirrored_cap_gets_the_same_verdict_and_ratio(seed):
    case = seeded(seed)
    mirrored = case | {
        "columns": [case["length"] - x for x in reversed(case["columns"])],
        "girders": [each | {"x": case["length"] - each["x"]} for each in reversed(case["girders"])],
    }
    one, other = members.check_bent(case), members.check_bent(mirrored)
    assert one.verdict == other.verdict
    ratios = [each.checks.groupby("key").ratio.max().dropna().to_dict() for each in (one, other)]
    assert ratios[0] == pytest.approx(ratios[1], rel=2e-3)


@SEEDS
def test_added_steel_never_raises_the_ratio_of_strength(seed):
    """One ratio may rise as another falls, since more steel can make another truss the best."""
    case = seeded(seed)
    before = members.check_bent(case)
    closer = [{"from": 0, "to": case["length"] / 2, "stirrups": "4-#6 @ 4.5"}]
    main_bars = [{"top_bars": "12-#11"}, {"bottom_bars": "12-#11"}]
    for more in (
        *main_bars,
        {"stirrups": "4-#6 @ 4.5"},
        {"closer_stirrups": closer},
        {"side_bars": "2-#8 @ 4"},
    ):
        assert strength(members.check_bent(case | more)) <= strength(before) + 1e-9, more


def limits(checked):
    """What the sheet names: the deep regions, their girders, and whether one panel would be too flat."""
    return [
        (
            region.side.column,
            region.one_panel_is_too_flat,
            sum(station.distance <= region.side.deep_length for station in region.side.stations),
        )
        for region in checked.regions
    ]


@SEEDS
def test_moving_a_girder_by_an_inch_makes_no_ratio_leap_unless_a_named_limit_is_crossed(seed):
    """An inch can change a ratio by up to a tenth, and smoothly: near the cap's end it changes the concrete round a
    21 in pad by 2 in, and between close girders it changes a vertical tie's short reach."""
    case = seeded(seed)
    index = seed % len(case["girders"])
    found = []
    for move in range(4):
        girders = [each | {"x": each["x"] + move * (n == index)} for n, each in enumerate(case["girders"])]
        try:
            found.append(members.check_bent(case | {"girders": girders}))
        except InputError:  # its pad has met the next, or the cap's end
            break
    for before, after in zip(found, found[1:], strict=False):
        assert limits(before) != limits(after) or strength(after) == pytest.approx(strength(before), rel=0.1)


@SEEDS
@pytest.mark.parametrize("tapered", [False, True])
def test_each_truss_that_is_checked_is_in_equilibrium(seed, tapered):
    """Under every loading, the members at each node balance its load, except where the truss is cut from the rest."""
    case = seeded(seed)
    for region in members.check_bent(case | {"h_end": 0.6 * case["h"] if tapered else None}).regions:
        for truss in (each for each in region.trusses if each.is_allowed and each.members):
            left = defaultdict(lambda: np.zeros(2))
            for member in truss.members:
                along = np.subtract(member.end, member.start)
                left[member.start] += member.force * along / np.hypot(*along)
                left[member.end] -= member.force * along / np.hypot(*along)
            for load in truss.forces.loads:
                if truss.on_top(load.distance) in left:
                    left[truss.on_top(load.distance)][1] -= load.added
            last = truss.panels[-1]
            centre = truss.on_top(-truss.side.bent.column.along / 2)[0]
            cut = {truss.on_bottom(last.bay.tie), truss.on_bottom(last.bay.foot) if not last.struts else None}
            if not truss.side.is_overhang or truss.forces.shear_beyond(last.bay.head):
                tips = [member.end for member in truss.members if member.kind.endswith("chord")]
                farthest = max(truss.side.distance(x) for x, _ in tips)
                cut |= {point for point in left if truss.side.distance(point[0]) > farthest - 1e-6}
            left[truss.on_bottom(COLUMN)][1] += truss.forces.shear
            # An overhang's hogging includes that of the weight beyond its last load, which no node carries.
            of_loads = sum(load.added * (load.distance - truss.node_distance) for load in truss.forces.loads)
            unplaced = abs(truss.forces.hogging - of_loads) / truss.chords.geometry.arm
            slack = unplaced * truss.side.is_overhang + 1e-6
            for point, force in left.items():
                if point not in cut and point[0] != centre:
                    assert force == pytest.approx([0, 0], abs=slack), (point, region.place.name)


def test_no_placement_of_the_trucks_is_worse_than_those_that_are_tried():
    lanes, places = cap.Lanes(140, 12, 540), [24, 124.8, 225.6, 326.4, 427.2, 528]
    edges = [12 + 24 * n for n in range(17)]
    rows = [row for n in (1, 2, 3) for row in combinations(edges, n) if (np.diff(row) >= 144).all()]
    trucks = [[edge + inside for edge in row] for row in rows for inside in (60, 84)]
    loads = [
        aashto.multiple_presence(len(each)) * lanes.on_girders(places, each).sum(axis=0) for each in trucks
    ]
    tried = members.check_bent(BENT).checks.query("not detailing").groupby("key").ratio.max()
    for first in range(0, len(loads), 100):
        own = np.transpose(loads[first : first + 100]).tolist()
        girders = [each | {"LL": LL} for each, LL in zip(BENT["girders"], own, strict=True)]
        found = members.check_bent(BENT | OWN_CASES | {"girders": girders}).checks.query("not detailing")
        assert (found.groupby("key").ratio.max().reindex(tried.index).fillna(0) <= 1.002 * tried).all()


@pytest.mark.parametrize("side_bars", ["2-#6 @ 6", "2-#5 @ 9"])
@pytest.mark.parametrize("x", [15, 30, 60, 95])
def test_a_single_overhang_gets_the_same_answer_from_its_own_sheet(monkeypatch, x, side_bars):
    monkeypatch.setattr(bent_case, "UNIT_WEIGHT", 0)  # which an overhang's own sheet leaves out
    girders = [{"x": at, "DC": 200, "DW": 0, "LL": 100} for at in (x, 300 - x)]
    sizes = {"h": 60, "d_top": 56, "d_bottom": 56, "side_bars": side_bars}
    in_bent = members.check_bent(HAMMERHEAD | sizes | {"girders": girders})
    shared = {
        name: BENT[name]
        for name in ("b", "fc", "fy", "cover", "bar_end", "coating", "bearing", "bearing_width")
    }
    overhang = shared | {"h": 60, "d": 56, "a": 120 - x, "As": "8-#11", "Vu": 425, "V_service": 300}
    overhang |= {"rho_v": BENT["stirrups"], "rho_h": side_bars, "anchorage": x - 2.75, "column_share": 30}
    member = members.table.MEMBERS["overhang"]
    alone = member.calculate(members.bent.loaded.from_case(overhang, member.fields), {})
    ratios = pd.Series({check.key: check.ratio.item() for check in alone.checks if check.applies})
    found = in_bent.checks.query("place in ('left overhang', 'the whole cap')").set_index("key").ratio
    assert found[ratios.index].to_dict() == pytest.approx(ratios.to_dict(), rel=1e-6)
    assert in_bent.verdict == alone.verdict(alone.checks)[0]
