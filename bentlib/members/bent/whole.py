"""Check every place along a bent's cap, and gather the checks that govern into one verdict."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import pandas as pd

from bentlib import aashto
from bentlib.files import cases
from bentlib.members import _tie
from bentlib.members._fields import SOUND_CONCRETE
from bentlib.members._ledge import LEDGE
from bentlib.members._overhang import OVERHANG
from bentlib.members.bent import _beam, _bearings, _ends, _faults, _scope, case
from bentlib.members.bent.places import Loaded, Place, loaded
from bentlib.members.calculation import Calculation, Check, Entry, Kind

BENT = Kind(
    study=OVERHANG.study,
    source=OVERHANG.source,
    fields=case.FIELDS,
    lists={
        "columns": Entry("a list of the x of each column's centre, from the left end", required=True),
        "girders": Entry(
            "a list, each with x, DC, DW and perhaps LL, from both spans together, as in cases/bent.yaml",
            required=True,
        ),
    },
    listed=case.LISTED,
    assumptions=(
        "The cap is a prismatic beam on knife edges at the columns' centres, or fixed to a single column. Every bar "
        f"and stirrup runs its whole length. It weighs {case.UNIT_WEIGHT * 1000:g} lb/ft³.",
        "A round column counts as the square of the same area. Each girder line is one load, from both spans together.",
        "Loads are combined for Strength I and Service I, with each dead load at its greatest or its least factor.",
        "A lane's whole reaction stands on two lines of wheels 6 ft apart, and reaches the girders by the lever rule. "
        "Wheels keep 2 ft from a curb and 4 ft from another truck, and multiple presence applies. Your own cases of "
        "live load are taken to include impact and multiple presence.",
        "A region is deep between a column's face and a girder within 2d of it.",
        "A rectangular overhang has a strut from each girder, if all are at 25° or more. Each girder then has its own "
        "greatest load, and the outermost also carries the overhang's weight.",
        "Beam rules serve elsewhere. Hogging is taken at a column's centre, or a quarter of the way into a single one. "
        "Shear is taken half a bearing inside the column's face, by the simplified method.",
        "Where beam rules serve, the bars are developed for a force F, as if a strut met them at 45°. At an outer "
        "column F is the span's greatest shear or the bottom bars' greatest force. Under the outermost girder it is "
        "that girder's load. Beyond any other girder on an overhang, the top bars develop their whole strength.",
    ),
    study_omits=f"bearing, crack widths, torsion, {SOUND_CONCRETE}, or anything between the columns",
    today_omits="wind, earthquake, frame action, torsion, the columns and their joints, crack widths, fatigue, whether "
    f"the bars fit, {SOUND_CONCRETE}, and the 10th edition's longer lengths for straight and hooked bars",
)
_RECTANGULAR = replace(
    BENT,
    fields={name: field for name, field in case.FIELDS.items() if name not in case.LEDGE_FIELDS},
    assumptions=(
        *BENT.assumptions,
        *OVERHANG.assumptions[1:],
        "rho_v and rho_h are the areas of the stirrups and of the side bars, over b times their spacing.",
    ),
)
_INVERTED = replace(
    BENT,
    study=LEDGE.study,
    source=LEDGE.source,
    study_omits=LEDGE.study_omits,
    today_omits=f"the anchorage of the ledge's bars, {BENT.today_omits}",
    assumptions=(
        *BENT.assumptions,
        *LEDGE.assumptions[1:],
        *_tie.ASSUMPTIONS,
        "Only a stirrup's two outer legs are hangers, and only the web is in compression.",
    ),
)


@dataclass(frozen=True)
class CheckedBent:
    """A bent, checked at every place along its cap. Wind, earthquake, frame action and torsion are outside it."""

    kind: Kind
    loaded: Loaded
    places: list[Place]
    #: Each kind of check at the place that governs it, with what a reader must know.
    calculation: Calculation
    #: Why the study's method gives no verdict somewhere, if it does not.
    unfit: str

    @property
    def verdict(self) -> str:
        """ "OK", "NOT OK", or "incomplete" if a check could not be made or the method may not suit the bent."""
        return self.calculation.verdict(self.calculation.checks)[0]

    @property
    def checks(self) -> pd.DataFrame:
        """Every check at every place, the highest ratio first. Demand and capacity are in kip and inch.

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
            }
            for place in self.places
            for check in place.calculation.checks
            if check.applies
        ]
        return pd.DataFrame(rows).sort_values("ratio", ascending=False, kind="stable", ignore_index=True)

    @property
    def warnings(self) -> list[str]:
        """What could make the verdict unsafe."""
        flags = self.calculation.given.doubts | self.calculation.warnings
        return [text for text, flag in flags.items() if flag[0]]


def _spans(cap: Loaded) -> list[Place]:
    """Each span as a beam. The bottom bars must be developed at an outer column, for the shear or the moment."""
    bent, it = cap.bent, cap.bent.it
    places = [
        _beam.as_beam(cap, "span", f"span {n}", *ends) for n, ends in enumerate(pairwise(bent.columns), 1)
    ]
    ends = [(places[0], bent.columns[0]), (places[-1], it.length - bent.columns[-1])] if places else []
    for place, beyond in ends:
        _, shear, _ = cap.between(cap.shear, place.start, place.end).governing()
        sagging = cap.between(cap.moment, place.start, place.end).most.values.max()
        force = max(abs(shear), sagging / aashto.shear_depth(it.d_bottom, it.h))
        _ends.anchor(place, cap, "bottom", force=force, beyond=beyond, bearing=bent.column[0])
    return places


def _governing(places: list[Place], rules: str) -> list[Check]:
    """Each kind of the "study" or "today" checks where its ratio is highest, and anywhere that it was not made."""
    kinds: dict[tuple[str, bool], list[Check]] = {}
    for place in places:
        for check in (each for each in getattr(place.calculation, rules) if each.applies):
            kind = kinds.setdefault((check.key, bool(check.skipped[0])), [])
            kind.append(replace(check, place=place.name))
    return [max(kind, key=lambda check: round(check.ratio.item(), 6)) for kind in kinds.values()]


def _unfit(cap: Loaded, overhangs: list[Place]) -> str:
    if cap.bent.inverted:
        return "Ferguson gives no verdict on the overhangs, since he loaded his from above."
    names = " or the ".join(place.name for place in overhangs if not place.calculation.study)
    if names or not overhangs:
        return f"Ferguson gives no verdict on the {names or 'cap'}: he tested short overhangs under one load."
    return ""


def work(values: Mapping[str, Any], system: Mapping[str, str]) -> CheckedBent:
    bent = case.read(values)
    _faults.refuse_impossible(bent)
    cap = loaded(bent, system)
    left, right = ([place] if (place := _ends.overhang(cap, side)) else [] for side in ("left", "right"))
    places = [*left, *_spans(cap), *right, *_bearings.girders(cap), *_bearings.columns(cap)]
    calculation = Calculation(cap.bent.given, system)
    _scope.remark(calculation, cap, places)
    kind = _INVERTED if bent.inverted else _RECTANGULAR
    checked = CheckedBent(kind, cap, places, calculation, _unfit(cap, left + right))
    for place in places:
        calculation.absorb(place.calculation)
    calculation.study, calculation.today = _governing(places, "study"), _governing(places, "today")
    calculation.steps = []  # each place keeps its own
    return checked


def check_bent(values: Mapping[str, Any]) -> CheckedBent:
    """Check a whole bent, from a dict with the names and values of its case file."""
    return work(cases.complete("bent", {"format_version": 1, **values}, BENT.parameters)[0], {})
