"""The ledge of an inverted T as a member: its inputs, what they cannot be, and the order of its checks.

The checks themselves are in `_ledge_furlong` and `_ledge_today`.
"""

import numpy as np

from bentlib._quantities import load
from bentlib._rounding import exceeds
from bentlib.equation import Var
from bentlib.files.fields import InputField
from bentlib.members import _fields, _ledge_furlong, _ledge_inputs, _ledge_today, _web
from bentlib.members._fields import MOST_STEEL
from bentlib.members._ledge_inputs import LedgeInputs
from bentlib.members.calculation import Calculation, Member

_TOO_MUCH_STEEL = "{} is over 10 % of the ledge's section: did you mean mm²?"


def _refuse_impossible(calculation: Calculation, ledge: LedgeInputs) -> None:
    """Give an error, and no verdict, to each row whose inputs cannot all be true."""
    refuse = calculation.refuse
    refuse(
        2 * ledge.c < ledge.w,
        "c is less than w/2, so the bearing overhangs the end. Measure c from its centre.",
        about="c",
    )
    refuse(
        ledge.spacing < ledge.w,
        "spacing is less than w, so the bearings overlap. Measure it between centres.",
        about="spacing",
    )
    refuse(exceeds(ledge.L, 2 * ledge.a), "L is more than 2a, so the bearing runs into the web.", about="L")
    refuse(
        ledge.df > 1.5 * ledge.d,
        "df is over 1.5 times d, though both are depths of the ledge alone.",
        about="df",
    )
    refuse(
        ledge.d_web < ledge.d, "d_web is less than d, so the cap is shallower than its ledge.", about="d_web"
    )
    least_flange = np.nan_to_num(ledge.b_web) + 2 * ledge.a + np.nan_to_num(ledge.L)
    refuse(exceeds(least_flange, ledge.bf), "bf is too narrow to hold the web and both bearings.", about="bf")
    refuse(
        ledge.h <= np.fmax(ledge.d, ledge.df),
        "h (overall depth of the ledge) must be more than d and df.",
        about="h",
    )
    refuse(ledge.h > 2 * ledge.d, "h is over twice d, though both are depths of the ledge alone.", about="h")
    refuse(
        exceeds(ledge.V_service, ledge.Vu),
        "V_service is more than Vu, the factored load. Are they swapped?",
        about="V_service",
    )
    refuse(exceeds(ledge.V_live, ledge.Vu), "V_live is more than Vu, of which it is a part.", about="V_live")
    refuse(ledge.s < 1, "s is under 1 in, and no stirrups are so close. Is it in another unit?", about="s")

    # The top steel lies within Furlong's width for flexure, and the lower within his width for shear friction.
    top_section = (ledge.w + 5 * ledge.a) * ledge.d
    refuse(ledge.As_top > MOST_STEEL * top_section, _TOO_MUCH_STEEL.format("As_top"), about="As_top")
    lower_section = (ledge.w + 4 * ledge.a) * ledge.d
    refuse(ledge.As_lower > MOST_STEEL * lower_section, _TOO_MUCH_STEEL.format("As_lower"), about="As_lower")
    web_width = np.fmin(ledge.b_web, ledge.bf)
    refuse(
        ledge.Av > MOST_STEEL * web_width * ledge.s,
        "Av is over 10 % of b_web s: did you mean mm²?",
        about="Av",
    )


def _withhold_ok_for_zero_forces(calculation: Calculation, ledge: LedgeInputs) -> None:
    """Keep a loaded ledge from being OK if its V_web or V_service is zero, which would pass that force's checks."""
    is_loaded = ledge.Vu > 0
    calculation.given.doubt((ledge.V_web == 0) & is_loaded, _fields.ZERO.format("V_web"))
    calculation.given.doubt((ledge.V_service == 0) & is_loaded, _fields.ZERO.format("V_service"))


def _note_missing_distances(calculation: Calculation, ledge: LedgeInputs) -> None:
    """Note that an end or a neighbour whose distance is not given is assumed too far away to weaken the ledge."""
    calculation.assume_in_favour(
        "far_from_end", "the bearing is far from the ledge's end (no c)", np.isnan(ledge.c)
    )
    calculation.assume_in_favour(
        "far_apart", "the bearing is far from its neighbours (no spacing)", np.isnan(ledge.spacing)
    )


def at_a_bearing(calculation: Calculation) -> None:
    """Check each ledge that a calculation was given at one bearing, by Furlong's rules and by AASHTO's.

    A row whose inputs cannot all be true gets an error in place of a verdict. The least stirrups and side bars of the
    web are left out, since a whole bent checks them once for all its bearings.
    """
    ledge = _ledge_inputs.read(calculation.given)
    _refuse_impossible(calculation, ledge)
    _withhold_ok_for_zero_forces(calculation, ledge)
    _note_missing_distances(calculation, ledge)
    flexure = _ledge_furlong.width(calculation, ledge, _ledge_furlong.FLEXURE)
    shear = _ledge_furlong.width(calculation, ledge, _ledge_furlong.SHEAR_FRICTION)
    calculation.study = [
        *_ledge_furlong.ledge_checks(calculation, ledge, flexure=flexure, shear=shear),
        *_ledge_furlong.web_checks(calculation, ledge),
    ]
    calculation.today = _ledge_today.checks(
        calculation, ledge, flexure_width=flexure.effective, shear_width=shear.effective
    )


def _work(calculation: Calculation) -> None:
    """Check ledges that are not part of a whole bent: at the bearing, and for the steel that any cap's web needs."""
    at_a_bearing(calculation)
    ledge = _ledge_inputs.read(calculation.given)
    calculation.today += _ledge_today.web_steel(calculation, ledge)


#: What `at_a_bearing` assumes, for a sheet to list.
AT_A_BEARING = (
    "The end distance runs from the bearing's centre, as in Furlong's chapter V. His conclusions measure it "
    "from the edge.",
    "Two bearings do not share a width, and the top steel is evenly spread. Both are our assumptions.",
    "For Furlong, close bearings add a tension of 10 % of the live load.",
    "Hangers are the whole stirrups that fit within d_web, the end and the spacing. We apply φ = 0.85 to them.",
    "The AASHTO LRFD checks are second-hand, and not from the specification. We keep Furlong's width for flexure, "
    "which is a little narrower than the code's. The depth for shear is 0.9 d_web.",
    "As_lower is taken as closed ties within ⅔ d of the top steel.",
)

LEDGE = Member(
    study="Furlong",
    source="Furlong, Ferguson and Ma, Shear and Anchorage Study of Reinforcement in Inverted T-Beam Bent Cap Girders "
    "(1971)",
    fields={
        "a": InputField(
            Var("a", "in", "distance from the web to the bearing's centre"),
            required=True,
            spellings=("shear span",),
            shared=("av", "a_v"),
        ),
        "w": InputField(
            Var("w", "in", "length of the bearing along the cap"),
            required=True,
            spellings=("bearing length",),
            longest=(4, "d"),
        ),
        "d": InputField(
            Var("d", "in", "effective depth of the ledge"),
            required=True,
            traits=("effective_depth",),
            spellings=("effective depth",),
            aliases=("de",),
        ),
        "fc": _fields.FC,
        "fy": _fields.yield_stress("the steel"),
        "Vu": _fields.factored_load("factored load on one bearing"),
        "c": InputField(
            Var("c", "in", "distance from the bearing's centre to the ledge's end"),
            spellings=("end distance", "end dist"),
            resembles=r"^c(?![a-z/])|\bend|edge\b(?<!ledge)|extension|\bpast\b|beyond",
            longest=(12, "w"),  # from about here it would clear the end in mm too
        ),
        "spacing": InputField(
            Var("S", "in", "spacing of the bearings"),
            spellings=("bearing spacing", "girder spacing", "beam spacing"),
            shared=("S",),
            resembles=r"spa?c|\bspa\b|^s\b|cent(re|er)s|c/c|pitch",
            longest=(12, "d"),
        ),
        "V_live": InputField(load("V_L", "factored live load on one bearing"), traits=("factored",)),
        "As_top": InputField(_ledge_furlong.TOP_STEEL, least_count=6),
        "As_lower": InputField(
            Var("A_{lower}", "in^2", "lower steel within the width for shear friction"), least_count=3
        ),
        "Av": InputField(Var("A_v", "in^2", "area of all legs of one closed stirrup"), least_count=2),
        "s": InputField(
            Var("s", "in", "spacing of the stirrups"), spellings=("stirrup spacing",), is_pitch=True
        ),
        "b_web": InputField(Var("b'", "in", "width of the web"), longest=(8, "d")),
        "d_web": InputField(
            Var("d_{web}", "in", "effective depth of the whole cap"),
            traits=("effective_depth",),
            longest=(8, "d"),
        ),
        "V_web": InputField(load("V_{web}", "factored shear in the cap"), traits=("factored",)),
        "L": InputField(Var("L", "in", "size of the bearing across the ledge")),
        "df": InputField(Var("d_f", "in", "depth from the ledge's top to its bottom steel")),
        "bf": InputField(Var("b_{flange}", "in", "width across both ledges and the web"), longest=(12, "d")),
        "V_service": _fields.service_load("service load on one bearing"),
        "h": InputField(
            Var("h", "in", "overall depth of the ledge"),
            spellings=("ledge depth",),
            shared=("D",),
            safe_if_blank=True,
            added_later=True,
        ),
        "Nuc": InputField(
            load("N_{uc}", "factored horizontal force on one bearing"),
            traits=("factored",),
            spellings=("Nu", "horizontal force"),
            resembles=r"horiz|^[nh]u|longitudinal|friction|braking",
            added_later=True,
        ),
        "side_bars": InputField(
            Var("", "", "horizontal bars of both faces of the web, or their ratio", "non-negative", most=0.1),
            notation="web steel",
            safe_if_blank=True,
            added_later=True,
        ),
    },
    assumptions=(
        "Both ledges carry the same load, so the cap has no torsion.",
        *AT_A_BEARING,
        "For skin and shrinkage steel, the cap is 4 in deeper than d_web, and its main bars do not limit the amount.",
        *_web.ASSUMPTIONS,
    ),
    study_omits=f"bearing, punching, crack widths, {_fields.SOUND_CONCRETE} and the anchorage of the top bars",
    today_omits="the stirrups that the cap's own shear needs besides the hangers, torsion, crack widths, "
    f"{_fields.SOUND_CONCRETE} and the anchorage of the top bars",
    work=_work,
    symbols=_ledge_furlong.SYMBOLS | _ledge_today.SYMBOLS,
)
