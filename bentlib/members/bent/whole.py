"""Check every place along a bent's cap, and gather the checks that govern into one verdict."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal

import pandas as pd

from bentlib.files import cases
from bentlib.members import _ledge, _overhang, _overhang_inputs, _tie, _web, nodes
from bentlib.members._fields import SOUND_CONCRETE
from bentlib.members._ledge import LEDGE
from bentlib.members._overhang import OVERHANG
from bentlib.members.bent import (
    _anchorage,
    _beam,
    _bearings,
    _development,
    _faults,
    _forces,
    _frames,
    _reading,
    _remarks,
    _sides,
    _steel,
    _torsion,
    case,
    cracking,
    deep,
    fields,
)
from bentlib.members.bent.loaded import Loaded, analysed
from bentlib.members.bent.places import Place
from bentlib.members.calculation import Calculation, Check, Entry, Kind
from bentlib.members.derivation import record

BENT = Kind(
    study=OVERHANG.study,
    source=OVERHANG.source,
    fields=fields.FIELDS,
    lists={
        "columns": Entry("a list of the x of each column's centre, from the left end", required=True),
        "girders": Entry(
            "a list, each with x, DC, DW and perhaps LL, from both spans together, as in cases/bent.yaml",
            required=True,
        ),
        "closer_stirrups": Entry("a list of stretches, each with from, to and the stirrups that stand there"),
    },
    listed=fields.LISTED,
    assumptions=(
        "The cap is a beam of constant stiffness on knife edges at the columns' centres, or fixed to a single "
        "column. Every main and side bar runs its whole length. "
        f"It weighs {case.UNIT_WEIGHT * 1000:g} lb/ft³.",
        "A round column counts as the square of the same area. It bears under each side on that side's share of its "
        "length, and hogging is taken at the middle of that share. A pad presses evenly, so one that overlaps a column "
        "loads the cap only with its part beyond the face.",
        "Loads are combined for Strength I and Service I, with each dead load at its greatest or its least factor.",
        "A lane's whole reaction stands on two lines of wheels 6 ft apart, and reaches the girders by the lever rule. "
        "Wheels keep 2 ft inside their own 12 ft lane, and multiple presence applies. Your own cases of live load are "
        "taken to include impact and multiple presence.",
        *nodes.ASSUMPTIONS,
        "Loads within 2d that are under a tenth of the shear at the face make no deep region. "
        "A span that is no longer than 2d between its columns is deep throughout. A truss's vertical ties stand at the "
        "loads or midway, and the cap's weight is shared among its loads.",
        "Beam rules serve in the slender regions, with shear by the simplified method. There the bars are developed as "
        "if a strut met them at 45°.",
        _beam.TAPER_ASSUMPTION,
        _torsion.ASSUMPTION,
        _frames.ASSUMPTION,
        *_tie.ASSUMPTIONS,
        *_web.ASSUMPTIONS,
    ),
    study_omits=f"bearing, crack widths, torsion, {SOUND_CONCRETE}, or anything between the columns",
    today_omits="wind, earthquake, braking, the forces of a frame, any torque but that from two rows of bearings, "
    f"the columns and their joints, crack widths, fatigue, {SOUND_CONCRETE}",
)
_RECTANGULAR = replace(
    BENT,
    fields={name: field for name, field in fields.FIELDS.items() if name not in fields.LEDGE_FIELDS},
    assumptions=(*BENT.assumptions, *_overhang.FERGUSON_ASSUMPTIONS),
)
_INVERTED = replace(
    BENT,
    study=LEDGE.study,
    source=LEDGE.source,
    study_omits=LEDGE.study_omits,
    today_omits=f"the anchorage of the ledge's bars, {BENT.today_omits}",
    assumptions=(
        *BENT.assumptions,
        *_ledge.AT_A_BEARING,
        "Each girder hangs from the top chord, and the stirrups that it needs for that carry no shear. Only a "
        "stirrup's two outer legs are hangers, and only the web is in compression.",
    ),
)


@dataclass(frozen=True)
class CheckedBent:
    """A bent, checked at every place along its cap, as `check_bent` gives it.

    Read its `verdict`, its `warnings` and its table of `checks`. Its `kind` says what the checks assume and leave
    out, `loaded` holds the analysis of the cap, and `places` the checks of each overhang, span, girder and column.
    """

    kind: Kind
    loaded: Loaded
    places: list[Place]
    #: Each kind of check at the place that governs it, with what a reader must know.
    calculation: Calculation
    #: Why the study's method gives no verdict somewhere, if it does not.
    unfit: str
    #: Each deep region, with its truss.
    regions: list[deep.Region] = field(default_factory=list)

    @property
    def verdict(self) -> str:
        """The verdict on the whole bent: "OK", "NOT OK" or "incomplete".

        It is incomplete if nothing fails, but a check could not be made or decided, an input is likely to be a mistake,
        or the method may not suit the bent.
        """
        return self.calculation.verdict(self.calculation.checks)[0]

    @property
    def checks(self) -> pd.DataFrame:
        """Every check at every place, the highest ratio first. Demand and capacity are in kip and inch.

        The `advisory` checks, which only warn, come after the rest.
        A program should find a check by its `key`, since its name may be reworded.
        """
        rows = [
            {
                "place": place.name,
                "check": check.name,
                "demand": check.demand.item(),
                "capacity": check.capacity.item(),
                "unit": check.unit,
                "ratio": check.ratio.item(),
                "detailing": check.detailing,
                "key": check.key,
                "advisory": bool(check.advisory),
            }
            for place in self.places
            for check in place.calculation.checks
        ]
        return pd.DataFrame(rows).sort_values(
            ["advisory", "ratio"], ascending=[True, False], ignore_index=True
        )

    def layout(self, face: str) -> tuple[float, float]:
        """How many "top" or "bottom" bars there are, and how many of them lie in the outermost layer."""
        bent = self.loaded.bent
        laid = _tie.layout(self.loaded.new_working(), _development.tie(bent, face, 0, bent.length))
        return laid.number.item(), laid.in_layer.item()

    @property
    def warnings(self) -> list[str]:
        """A sentence for each thing that a reader must know beside the verdict.

        First come any signs that an input is mistaken or that the method does not suit the bent, which keep it from
        being OK. The warnings and advice that follow do not change the verdict.
        """
        flags = self.calculation.given.doubts | self.calculation.warnings | self.calculation.advice
        return [text for text, flag in flags.items() if flag[0]]


def _by_ferguson(place: Place, side: _sides.Side) -> None:
    """Add Ferguson's checks of an overhang, if it is like those he tested: short, and under one load from above.

    A tapered overhang, or that of an inverted T, gets none.
    """
    bent = side.loaded.bent
    is_loaded_from_above = not bent.inverted
    has_one_near_load = len(side.stations) == 1 and side.deep_length > 0
    load_is_beyond_face = side.stations[0].pad > bent.bearing / 2
    if side.slope or not (is_loaded_from_above and has_one_near_load and load_is_beyond_face):
        return
    Vu, origin = side.loaded.greatest("shear", side.face, side.shears[0])
    given = side.loaded.inputs(
        OVERHANG,
        place.name,
        b=bent.b,
        d=bent.d_top,
        a=side.deep_length,
        fc=bent.fc,
        fy=bent.fy,
        As=bent.text["top_bars"],
        Vu=Vu,
        anchorage=side.clear - side.deep_length - bent.cover,
    )
    working = Calculation(given, side.loaded.system)
    record(working, side.deep_length)
    _overhang.by_ferguson(working, _overhang_inputs.read(given))
    place.add(working, *working.study, origin=origin, study=True)


def _sides_within(loaded: Loaded, index: int) -> list[_sides.Side]:
    """The one or two sides that make up an overhang or a span, or none if there is no overhang to check.

    `index` counts the overhangs and spans from the left, so that the left overhang is 0 and the first span is 1.
    """
    facing = []
    if index > 0:
        facing.append(_sides.side(loaded, column=index - 1, outward=1))
    if index < len(loaded.bent.columns):
        facing.append(_sides.side(loaded, column=index, outward=-1))
    return [side for side in facing if side is not None]


def _check_side(
    place: Place, side: _sides.Side, forces_by_loading: list[_forces.Forces]
) -> deep.Region | None:
    """Add to a place the checks of one side of a column. Return that side's deep region, if it has one."""
    region = deep.check(place, forces_by_loading) if side.deep_length else None
    deep.warn_if_nearly_deep(place, side)
    cracking.check(place, side)
    column_behind = side.column - side.outward
    at_an_outer_column = not 0 <= column_behind < len(side.bent.columns)
    if side.is_overhang or at_an_outer_column:
        _anchorage.check(place, forces_by_loading, region.trusses if region else [])
    if side.is_overhang:
        _by_ferguson(place, side)
    elif at_an_outer_column:
        _frames.check(place, side)
    return region


def _check_overhangs_and_spans(loaded: Loaded) -> tuple[list[Place], list[deep.Region]]:
    """Check each overhang and span, and return them from left to right, with all their deep regions.

    A deep region is checked by its truss, and the rest as a beam.
    """
    columns = loaded.bent.columns
    places = []
    regions = []
    ends = [0, *columns, loaded.bent.length]
    names = ["left overhang", *(f"span {n}" for n in range(1, len(columns))), "right overhang"]
    for index, name in enumerate(names):
        sides = _sides_within(loaded, index)
        if not sides:
            continue
        kind: Literal["overhang", "span"] = "overhang" if sides[0].is_overhang else "span"
        place = Place(kind, name, ends[index], ends[index + 1], loaded.new_working())
        forces = {side: _forces.under_each_loading(side) for side in sides}
        for side, forces_by_loading in forces.items():
            region = _check_side(place, side, forces_by_loading)
            if region:
                regions.append(region)
        _beam.check(place, forces)
        _torsion.check(place, loaded)
        places.append(place)
    return places, regions


def _governing(places: list[Place], rules: Literal["study", "today"]) -> list[Check]:
    """Each kind of check by some `rules`, from the place where its ratio is highest, and marked with that place's name.

    Checks that were left undecided or not made count as a kind of their own, so that a higher ratio cannot hide them.
    Ratios are rounded, so that the leftmost place governs in a symmetrical cap, but a failure always comes first.
    """
    kinds: dict[tuple[str, bool], list[Check]] = {}
    for place in places:
        for check in getattr(place.calculation, rules):
            kind = kinds.setdefault((check.key, bool(check.skipped[0])), [])
            kind.append(replace(check, place=place.name))
    return [
        max(kind, key=lambda check: (check.fails[0], round(check.ratio.item(), 6))) for kind in kinds.values()
    ]


def _unfit(loaded: Loaded, overhangs: list[Place]) -> str:
    """Why Ferguson's method gives no verdict somewhere, or "" if it gives one on every overhang."""
    if loaded.bent.inverted:
        return "Ferguson gives no verdict on the overhangs, since he loaded his from above."
    if loaded.bent.is_tapered:
        return "Ferguson gives no verdict on tapered overhangs, since his calculations take the depth as constant."
    names = " or the ".join(place.name for place in overhangs if not place.calculation.study)
    if names or not overhangs:
        return f"Ferguson gives no verdict on the {names or 'cap'}: he tested short overhangs under one load."
    return ""


def work(values: Mapping[str, Any], system: Mapping[str, str]) -> CheckedBent:
    """Check a bent, from the `values` of its case to its verdict. `system` gives the units to show."""
    bent = _reading.read(values)
    _faults.refuse_impossible(bent)
    loaded = _torsion.with_torsion_needs(analysed(bent, system))
    overhangs_and_spans, regions = _check_overhangs_and_spans(loaded)
    steel = _steel.check(loaded, deep_with_grid=cracking.is_deep_with_grid(overhangs_and_spans, regions))
    cracking.note_assumed_reach(steel, overhangs_and_spans, regions)
    places = [*overhangs_and_spans, *_bearings.girders(loaded), *_bearings.columns(loaded), steel]
    calculation = loaded.new_working()
    _remarks.add(calculation, loaded)
    for place in places:
        calculation.take_notes(place.calculation)
    calculation.study = _governing(places, "study")
    calculation.today = _governing(places, "today")
    unfit = _unfit(loaded, [place for place in places if place.kind == "overhang"])
    kind = _INVERTED if bent.inverted else _RECTANGULAR
    return CheckedBent(kind, loaded, places, calculation, unfit, regions)


def check_bent(values: Mapping[str, Any]) -> CheckedBent:
    """Check a whole bent, from a dict with the names and values of its case file.

    A bare number is in kip, inches or ksi, and text such as "16 ft" carries its own unit. Every x is from the cap's
    left end, and loads are unfactored. The result has a `verdict`, its `warnings`, and a table of `checks`, in which a
    ratio over 1 fails, unless that check is only advice or our model is too crude to decide it. An input that is
    missing or impossible raises `InputError`.

    This cap on one column has too few top bars:

    >>> cap = {"length": "16 ft", "section": "rectangular", "b": 42, "h": 48, "d_top": 44, "d_bottom": 44}
    >>> materials = {"fc": 4, "fy": 60, "cover": 2.5, "coating": "uncoated", "bar_end": "hooked"}
    >>> steel = {"top_bars": "4-#9", "bottom_bars": "4-#9", "stirrups": "4-#5 @ 6", "side_bars": "2-#6 @ 6"}
    >>> column = {"columns": ["8 ft"], "column_shape": "round", "column_size": 42}
    >>> girders = [{"x": x, "DC": 140, "DW": 20, "LL": [80]} for x in ("3 ft", "13 ft")]
    >>> loads = {"girders": girders, "bearing": 21, "bearing_width": 16}
    >>> checked = check_bent(cap | materials | steel | column | loads)
    >>> checked.verdict
    'NOT OK'
    >>> failed = checked.checks.query("ratio > 1")
    >>> "top_tie" in set(failed["key"])
    True
    """
    completed = cases.complete("bent", {"format_version": 1, **values}, BENT.parameters)[0]
    return work(completed, system={})
