"""An overhang by Ferguson's rules, and by AASHTO's. A table of results also has Browzin's steel area."""

import numpy as np

from bentlib import bars, browzin, ferguson
from bentlib._rounding import exceeds
from bentlib.equation import Range, Var, extrapolating
from bentlib.files.fields import InputField
from bentlib.members import _fields, _overhang_inputs, _overhang_today, _strut_and_tie, _tie, _web, nodes
from bentlib.members._overhang_inputs import Overhang
from bentlib.members.calculation import Calculation, Check, Member, ResultColumn

#: Our resistance factors for Ferguson's rules. He gives none.
_PHI_SHEAR = 0.85
_PHI_FLEXURE = 0.9

# The chapter on the evidence finds Ferguson's rules unsafe for some deep beams beyond these limits.
_LARGE_DEPTH = 20  # in, together with a steel ratio of at most the next
_LIGHT_STEEL = 0.0118
_WEAK_CONCRETE = 2.86  # ksi
_LONG_SHEAR_SPAN = 1.2  # a/d


def _refuse_impossible(calculation: Calculation, overhang: Overhang) -> None:
    """Give an error, and no verdict, to each row whose inputs cannot all be true."""
    refuse = calculation.refuse
    refuse(overhang.edition > np.floor(overhang.edition), "edition must be 9 or 10.", about="edition")
    refuse(
        overhang.As > _fields.MOST_STEEL * overhang.b * overhang.d,
        "As is over 10 % of b d. A bare number is in in²: did you mean mm²?",
        about="As",
    )
    refuse(overhang.h <= overhang.d, "h (overall depth) must be more than d.", about="h")
    refuse(
        overhang.h > 2 * overhang.d, "h is over twice d, so the main bars are not near the top.", about="h"
    )
    refuse(
        exceeds(overhang.bearing, 2 * overhang.a),
        "bearing is more than 2a, so it does not fit outside the column.",
        about="bearing",
    )
    refuse(
        exceeds(overhang.bearing_width, overhang.b),
        "bearing_width is more than b, so the pad overhangs the cap.",
        about="bearing_width",
    )
    refuse(
        exceeds(overhang.V_service, overhang.Vu),
        "V_service is more than Vu, the factored load. Are they swapped?",
        about="V_service",
    )


def _anchorage_needed(calculation: Calculation, bar_size: np.ndarray) -> np.ndarray:
    """How far Ferguson asks that bars of a size number run past the load, in inches.

    He tested No. 8 and No. 11, so a smaller or a larger bar gets a warning. A metric bar is taken as the next larger
    US bar.
    """
    with extrapolating():
        lengths = ferguson.end_anchorage(bars.SIZES)
    calculation.flag_untested("Ferguson", Range("bar number", 8, 11), bar_size)
    return np.select([bar_size <= size for size in bars.SIZES], list(lengths), np.nan)


def _warn_where_found_unsafe(calculation: Calculation, overhang: Overhang) -> None:
    """Warn of an overhang like the deep beams whose strength Ferguson's rules overestimated.

    An overhang of the depth that he tested gets no warning for its size, since his own tests are better evidence there.
    """
    tested_depth = next(tested for tested in ferguson.shear_strength.tested if tested.name == "d")
    is_large = (overhang.d > _LARGE_DEPTH) & tested_depth.outside(overhang.d)
    is_large_and_light = is_large & (overhang.rho <= _LIGHT_STEEL)
    is_weak = overhang.fc < _WEAK_CONCRETE
    is_long = exceeds(overhang.a / overhang.d, _LONG_SHEAR_SPAN)
    opening = "Ferguson's rules overestimated some deep-beam tests"
    calculation.warn("ferguson_large", f"{opening} this large and lightly reinforced", is_large_and_light)
    calculation.warn("ferguson_weak", f"{opening} with concrete this weak", is_weak)
    calculation.warn("ferguson_long", f"{opening} with a/d this high", is_long)


def by_ferguson(calculation: Calculation, overhang: Overhang) -> None:
    """Make Ferguson's checks of shear, flexure and anchorage, and warn where other tests did not bear them out."""
    needed = _anchorage_needed(calculation, overhang.bar_size)
    Vn = calculation.step(
        "Shear strength",
        ferguson.shear_strength,
        study="Ferguson",
        a=overhang.a,
        fc=overhang.fc,
        b=overhang.b,
        d=overhang.d,
    )
    Mn = calculation.step(
        "Flexural strength",
        ferguson.flexural_capacity,
        study="Ferguson",
        As=overhang.As,
        fy=overhang.fy,
        b=overhang.b,
        d=overhang.d,
    )
    calculation.results = {
        "ferguson_Vn": ResultColumn(Vn, "kip"),
        "ferguson_Mn": ResultColumn(Mn, "kip-in"),
        "anchorage_needed": ResultColumn(needed, "in"),
    }
    calculation.study = [
        Check(
            "ferguson_shear",
            "shear",
            f"Vu ≤ {_PHI_SHEAR} Vn",
            demand=overhang.Vu,
            capacity=_PHI_SHEAR * Vn,
            unit="kip",
        ),
        Check(
            "ferguson_flexure",
            "flexure",
            f"Vu a ≤ {_PHI_FLEXURE} Mn",
            demand=overhang.Vu * overhang.a,
            capacity=_PHI_FLEXURE * Mn,
            unit="kip-in",
        ),
        Check(
            "ferguson_anchorage",
            "end anchorage",
            "needed ≤ provided",
            demand=needed,
            capacity=overhang.anchorage,
            unit="in",
            inputs=("bar", "anchorage"),
            detailing=True,
        ),
    ]
    _warn_where_found_unsafe(calculation, overhang)


def _area_by_browzin(calculation: Calculation, overhang: Overhang) -> np.ndarray:
    """The main steel that Browzin's equation asks for, in in². It is for comparison, so no sheet shows its steps."""
    scratch = calculation.scratch()
    fsu = scratch.step("", browzin.failure_stress, fy=overhang.fy)
    area = scratch.step(
        "",
        browzin.required_steel,
        study="Browzin",
        Vu=overhang.Vu,
        fsu=fsu,
        a=overhang.a,
        b=overhang.b,
        d=overhang.d,
    )
    calculation.untested |= scratch.untested
    return np.maximum(area, 0)


def _work(calculation: Calculation) -> None:
    """Check the overhangs that a calculation was given, by Ferguson's rules and by AASHTO's."""
    overhang = _overhang_inputs.read(calculation.given)
    _refuse_impossible(calculation, overhang)
    service_load_is_zero = (overhang.V_service == 0) & (overhang.Vu > 0)
    calculation.warn("no_service_load", _fields.ZERO.format("V_service"), service_load_is_zero)
    by_ferguson(calculation, overhang)
    calculation.today = _overhang_today.checks(calculation, overhang)
    is_modelled = np.isfinite(calculation.results["stm_Vn"].values)
    nodes.warn_where_found_unsafe(calculation, is_modelled, fc=overhang.fc, rho=overhang.rho)
    calculation.results["browzin_As"] = ResultColumn(_area_by_browzin(calculation, overhang), "in^2")


#: Headings under which a table may count the main bars.
_COUNTS = (
    "bars",
    "main bars",
    "no. of bars",
    "number of bars",
    "# of bars",
    "# bars",
    "bar count",
    "n bars",
    "qty",
)
#: Matches a heading that may hold a spacing of the web steel, and not one of girders, columns and the like.
_WEB_SPACING = r"^(?!.*(girder|beam|bearing|column|pile)).*(spac|pitch)|^s\b"

FERGUSON_ASSUMPTIONS = (
    f"φ is {_PHI_SHEAR} for shear and {_PHI_FLEXURE} for flexure. Ferguson gives none, so these are our "
    "assumption.",
    "For Ferguson, bars must pass the load by 12 in (No. 8) or 15 in (No. 11). Other sizes are our extension of "
    "that rule. He tested straight bars.",
    "Ferguson's bound counts no web steel: his specimens reached it without any.",
    "Ferguson's rules are not a lower bound: they overestimated some deep, lightly reinforced beams of other "
    "studies.",
)

OVERHANG = Member(
    study="Ferguson",
    source="Ferguson, Design Criteria for Overhanging Ends of Bent Caps (1964)",
    fields={
        "b": InputField(
            Var("b", "in", "width"),
            required=True,
            spellings=("width", "bw"),
            aliases=("bv", "cap width"),
            longest=(4, "d"),
        ),
        "d": InputField(
            Var("d", "in", "effective depth at the column"),
            required=True,
            traits=("effective_depth",),
            spellings=("effective depth",),
            aliases=("de", "ds"),
        ),
        "a": InputField(
            Var("a", "in", "distance from the column's face to the load"),
            required=True,
            spellings=("shear span",),
            aliases=("av",),
        ),
        "fc": _fields.FC,
        "fy": _fields.yield_stress("the main bars"),
        "As": InputField(
            Var("A_s", "in^2", "area of the main bars"),
            required=True,
            spellings=("steel area",),
            counts=_COUNTS,
        ),
        "Vu": _fields.factored_load("factored load"),
        "bar": InputField(
            Var("n", "", "size number of the largest main bar"),
            spellings=("bar size", "bar #", "bar no."),
            notation="bar size",
        ),
        "anchorage": InputField(
            Var("B", "in", "length of the bars beyond the load's centre"),
            spellings=("end anchorage",),
            longest=(2, "d"),
        ),
        **_strut_and_tie.FIELDS,
        "V_service": _fields.service_load("service load"),
        "s_v": InputField(
            Var("", "in", "spacing of the vertical web steel"),
            resembles=_WEB_SPACING,
            is_pitch=True,
            added_later=True,
        ),
        "s_h": InputField(
            Var("", "in", "spacing of the horizontal web steel"),
            resembles=_WEB_SPACING,
            is_pitch=True,
            added_later=True,
        ),
        "bearing_width": InputField(
            Var("", "in", "width of the bearing across the cap"),
            spellings=("pad width",),
            resembles=r"\bpad\b|(bearing|brg|plate)\W*w",
            added_later=True,
        ),
        **_tie.FIELDS,
        "column_share": InputField(
            Var("", "in", "length of the column that bears under this overhang"), added_later=True
        ),
    },
    assumptions=(
        "One load bears on top of the cap, the column is beneath it, and no main bar is cut within the shear span.",
        *FERGUSON_ASSUMPTIONS,
        *nodes.ASSUMPTIONS,
        "The truss has one panel, or two with a vertical tie midway. The column's node is as wide as the cap.",
        *_tie.ASSUMPTIONS,
        *_web.ASSUMPTIONS,
        "For the least flexural steel, the bars are of whichever specification needs most.",
    ),
    study_omits=f"bearing, crack widths, torsion, {_fields.SOUND_CONCRETE} and the cap's own weight",
    today_omits="crack widths, fatigue, torsion, "
    f"horizontal forces, {_fields.SOUND_CONCRETE} and the cap's own weight",
    work=_work,
)
