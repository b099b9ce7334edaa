"""The exercises of the lesson on a whole bent, with their solutions."""

from typing import Any

from bentlib import members
from bentlib.exercises.definition import Passed, course_exercise


@course_exercise(
    "capstone.lever_rule",
    "A truck on the edge girder",
    "hand calculation",
    r"""Girders are @spacing in apart. A truck's two lines of wheels stand 6 ft apart, and the outer one is 8 in
    inside the edge girder. Together they carry a lane's reaction of @lane kip. By the lever rule, and with the factor
    of 1.2 for one loaded lane, what live load does the edge girder take?""",
    hint="Take moments about the second girder. Each line of wheels carries half the lane.",
    unit="kip",
    givens={"spacing": [102, 96, 114, 120], "lane": [144, 126, 156]},
    slips={
        "You left out the factor for one lane.": lambda spacing, lane: lane * (spacing - 44) / spacing,
        "Each line of wheels carries only half the lane.": lambda spacing, lane: (
            2.4 * lane * (spacing - 44) / spacing
        ),
        "That is the second girder's share.": lambda spacing, lane: 1.2 * lane * 44 / spacing,
    },
)
def lever_rule(spacing: float, lane: float) -> float:
    """The wheels are 8 in and 80 in from the edge girder, so their levers about the next are the spacing less those."""
    shares = (spacing - 8) / spacing + (spacing - 80) / spacing
    return 1.2 * lane / 2 * shares


_BENT = r"""A cap stands on two columns, 228 in apart. One girder stands on its overhang, @arm in from a column's
    centre, with a factored load of @load kip. Leave out the cap's own weight."""
_GIVENS = {"load": [372, 344, 396, 418], "arm": [52, 46, 56]}


@course_exercise(
    "capstone.reaction",
    "An overhang: its column",
    "hand calculation",
    f"{_BENT} What force does that girder put in the nearer column?",
    hint="Take moments about the further column.",
    unit="kip",
    givens=_GIVENS,
    part_of="capstone.overhang",
    slips={
        "That is the pull on the further column.": lambda load, arm: load * arm / 228,
        "That is the load alone. The further column must hold the cap down, which adds to it.": lambda load: (
            float(load)
        ),
    },
)
def reaction(load: float, arm: float) -> float:
    """The overhang levers the further column up, so the nearer one carries more than the load."""
    return load * (228 + arm) / 228


@course_exercise(
    "capstone.top_bars",
    "An overhang: its top bars",
    "hand calculation",
    _BENT
    + r""" Take the moment at the column's centre, a lever arm of 35 in, $f_y$ = 60 ksi and $\phi$ = 0.9. What area of
    top bars is needed?""",
    hint="Moment over lever arm is the force in the bars.",
    unit="in^2",
    givens=_GIVENS,
    part_of="capstone.overhang",
    slips={"You forgot φ.": lambda load, arm: load * arm / (35 * 60)},
)
def top_bars(load: float, arm: float) -> float:
    """The bars' design strength must match the moment over the lever arm."""
    return load * arm / 35 / (0.9 * 60)


@course_exercise(
    "capstone.stirrups",
    "An overhang: its stirrups",
    "hand calculation",
    _BENT
    + r""" By the rule for beams, $V_n = 0.0632\sqrt{f'_c}\,b\,d_v + A_v f_y d_v/s$ in kip, inch and ksi, and $\phi$ =
    0.9. With $b$ = 36 in, $d_v$ = 35 in, $f'_c$ = 4 ksi, $f_y$ = 60 ksi and $A_v$ = 1.24 in², what spacing $s$ does
    this rule give for the overhang's stirrups? Do not round it.""",
    hint="Take the concrete's share from the nominal strength that is needed. The stirrups must supply the rest.",
    unit="in",
    givens=_GIVENS,
    part_of="capstone.overhang",
    slips={
        "You forgot φ.": lambda load: 1.24 * 60 * 35 / (load - 0.1264 * 36 * 35),
        "You left out the concrete's share.": lambda load: 1.24 * 60 * 35 / (load / 0.9),
    },
)
def stirrups(load: float) -> float:
    """The shear in the overhang is the girder's load. This overhang is deep, so a beam's rule is only a first estimate:
    it needs a check by strut and tie, and its grid may ask for closer stirrups."""
    by_steel = load / 0.9 - 0.0632 * 4**0.5 * 36 * 35
    return 1.24 * 60 * 35 / by_steel


def _review_columns(inset: float, outer: float, spacing: float) -> str | None:
    if not outer < inset < outer + spacing:
        return "Each column must stand between the first and second girders from its end."
    hogging, sagging = inset - outer, 2 * outer + spacing - 2 * inset
    if sagging < 0.75 * hogging:
        return "The columns are too far in: the hogging is much the greater."
    return (
        "The columns are too far out: the sagging is much the greater." if hogging < 0.75 * sagging else None
    )


@course_exercise(
    "capstone.columns",
    "Place the columns",
    "design",
    r"""Four girders carry equal loads. They are @spacing in apart, and the outer ones are @outer in from the ends of
    the cap. Place two columns symmetrically, so that the lesser of the hogging moment and the sagging moment is at
    least three quarters of the greater. How far is each column's centre from its end of the cap? Leave out the cap's
    own weight.""",
    hint="Each column carries two girders' loads. Cut the cap over a column, and again under the second girder.",
    unit="in",
    givens={"spacing": [99, 117, 126, 135], "outer": [24, 27, 33]},
    review=_review_columns,
)
def columns(outer: float, spacing: float) -> float:
    """With the column at $e$ from the outer girder, the hogging is $Pe$ and the sagging $P(S - 2e)$. They match at
    $S/3$."""
    return outer + spacing / 3


_CHOICES = {"b": "in", "h": "in", "inset": "in"}
_LEAST_USE = 0.6
_COLUMN = 42  # in


def _review_project(design: dict[str, Any], DC: float, spacing: float, lane: float) -> str | None:
    b, h, inset = (design[name] for name in _CHOICES)
    length = 4 * spacing + 60
    if not _COLUMN / 2 <= inset <= (length - _COLUMN) / 2:
        return "Each column must stand wholly under its own half of the cap. Give the inset in inches."
    if b < _COLUMN:
        return "The cap must be at least as wide as its columns."
    case = {name: design[name] for name in ("top_bars", "bottom_bars", "stirrups", "side_bars")}
    case |= {
        "length": length,
        "section": "rectangular",
        "b": b,
        "h": h,
        "d_top": h - 3.5,
        "d_bottom": h - 3.5,
    }
    case |= {"cover": 2.5, "fc": 4, "fy": 60, "bar_end": "hooked", "coating": "uncoated", "bearing": 21}
    case |= {
        "bearing_width": 16,
        "columns": [inset, length - inset],
        "column_shape": "round",
        "column_size": _COLUMN,
    }
    case |= {"girders": [{"x": 30 + n * spacing, "DC": DC, "DW": 20} for n in range(5)]}
    checked = members.check_bent(case | {"lane_reaction": lane, "curb_left": 12, "curb_right": length - 12})
    checks = checked.checks
    weakest = checks[~checks.detailing].iloc[0] if checked.verdict == "OK" else checks.iloc[0]
    where = (
        f"The weakest place is {weakest.place}, in {weakest.check}, at {weakest.ratio:.2f} of its capacity."
    )
    if checked.verdict == "NOT OK":
        return f"Not yet. {where}"
    if checked.verdict != "OK":
        skipped = [
            f"{row.check} at {row.place} could not be checked"
            for row in checks[checks.ratio.isna()].itertuples()
        ]
        return f"There is no verdict: {'; '.join(skipped or checked.warnings)}. {where}"
    if not checked.loaded.bent.has_grid:
        return f"The stirrups or the side bars are too light or too far apart to make the grid. {where}"
    return f"It passes, but is wasteful. {where}" if weakest.ratio < _LEAST_USE else Passed(where)


@course_exercise(
    "capstone.project",
    "The project: a cap for five girders",
    "design",
    r"""Five girders stand @spacing in apart on a rectangular cap, the outer ones 30 in from its ends. Each brings
    $DC$ = @DC kip and $DW$ = 20 kip, on a bearing 21 in along the cap and 16 in across. One lane's reaction is @lane
    kip, with impact, and the curbs are 12 in inside the cap's ends. There are two round columns, of 42 in diameter.
    Take $f'_c$ = 4 ksi, and uncoated, hooked 60 ksi bars, with 2.5 in of cover and $d = h$ − 3.5 in.
    The cap must be at least as wide as its columns. Its stirrups and side bars must make a
    grid of 0.003 of the concrete each way, no further apart than $d/4$ or 12 in.

    Choose the width `b`, the depth `h`, the `inset` of each column's centre from its end, and the bars. The bent must
    pass `members.check_bent`, with its weakest place at 0.6 of its capacity or more in strength. Answer with a dict,
    in inches, such as `{"b": 36, "h": 36, "inset": 60, "top_bars": "4-#9", "bottom_bars": "4-#9", "stirrups": "2-#5
    @@ 12", "side_bars": "2-#5 @@ 12"}`.""",
    hint="Place the columns first. Then let shear choose the section, and the moments choose the bars.",
    givens={"DC": [160, 150, 155], "spacing": [105, 102, 108], "lane": [135, 130]},
    review=_review_project,
    entries=_CHOICES,
)
def project(spacing: float) -> dict[str, Any]:
    """The columns stand two thirds of the way from the first girder to the second, where the two moments are alike."""
    section = {"b": 48, "h": 54, "inset": round(30 + 2 * spacing / 3)}
    return section | {
        "top_bars": "9-#11",
        "bottom_bars": "10-#11",
        "stirrups": "4-#5 @ 6",
        "side_bars": "2-#6 @ 6",
    }


EXERCISES = [lever_rule, reaction, top_bars, stirrups, columns, project]
