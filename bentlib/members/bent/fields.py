"""The inputs of a bent's case: what each means, its unit, and whether it must be given."""

from dataclasses import replace
from typing import Any

from bentlib._quantities import load
from bentlib.equation import Var
from bentlib.files.fields import InputField
from bentlib.members import _fields, _tie


def _length(meaning: str, required: bool = False, **reading: Any) -> InputField:
    """The field of a length in inches. `reading` holds further arguments of `InputField`.

    For example, `longest=(4, "h")` suspects a bare number over four times h of being metric.
    """
    return InputField(Var("", "in", meaning), required, **reading)


def _choice(meaning: str, *choices: str) -> InputField:
    """The field of a required input that is one of some words."""
    return InputField(Var("", "", meaning, "non-negative"), required=True, choices=choices)


def _share(meaning: str) -> InputField:
    """The field of the heavier row of bearings' share of some load, which is from a half to all of it."""
    return InputField(Var("", "", f"the heavier row's share of {meaning}", least=0.5, most=1))


#: What an inverted T must have.
LEDGE_NEEDS = {
    "ledge_width": _length("how far each ledge stands out from the web", longest=(1, "h")),
    "ledge_h": _length("overall depth of the ledge"),
    "ledge_d": _length("effective depth of the ledge", traits=("effective_depth",)),
    "ledge_df": _length("depth from the ledge's top to its bottom steel"),
    "ledge_a": _length("distance from the web to a bearing's centre"),
    "ledge_bar": InputField(Var("", "", "size number of the ledge's top bars"), notation="bar size"),
    "ledge_bar_spacing": _length("spacing of those bars", is_pitch=True),
    "ledge_tie": InputField(Var("", "", "size number of the ledge's lower ties"), notation="bar size"),
    "ledge_tie_spacing": _length("spacing of those ties", is_pitch=True),
}
LEDGE_FIELDS = LEDGE_NEEDS | {
    "Nuc": InputField(load("", "factored horizontal force on one bearing of a ledge"), traits=("factored",)),
}
#: The live load as lanes of traffic. A case gives all of these, or else each girder's own LL.
LANE_FIELDS = {
    "lane_reaction": InputField(
        load("", "reaction of one lane at the bent, with impact"), traits=("with_impact",)
    ),
    "curb_left": InputField(Var("", "in", "x of the left curb, which may be negative", "any")),
    "curb_right": _length("x of the right curb"),
}
FIELDS = {
    "length": _length("length of the cap", required=True),
    "section": _choice("shape of the cap", "rectangular", "inverted T"),
    "b": _length("width of the cap, or of its web", required=True, longest=(4, "h")),
    "h": _length("overall depth", required=True),
    "h_end": _length("overall depth at the cap's ends, if its overhangs taper"),
    "d_top": _length("effective depth of the top bars", required=True, traits=("effective_depth",)),
    "d_bottom": _length("effective depth of the bottom bars", required=True, traits=("effective_depth",)),
    "cover": _length("least clear cover to the main bars, at their sides and ends too", required=True),
    "fc": _fields.FC,
    "fy": _fields.yield_stress("all the bars"),
    "top_bars": InputField(Var("", "in^2", "top bars"), required=True),
    "bottom_bars": InputField(Var("", "in^2", "bottom bars"), required=True),
    "stirrups": InputField(
        Var("", "", "legs of a stirrup, and its spacing"), required=True, notation="web steel"
    ),
    "side_bars": InputField(
        Var("", "", "horizontal bars of both faces, and their spacing"), notation="web steel"
    ),
    "bar_end": _tie.FIELDS["bar_end"],
    "coating": _tie.FIELDS["coating"],
    "edition": _tie.FIELDS["edition"],
    "support": replace(_choice("how the cap meets its columns", "monolithic", "bearings"), required=False),
    "column_shape": _choice("shape of the columns", "round", "rectangular"),
    "column_size": _length("a column's diameter, or its size along the cap", required=True),
    "column_width": _length("a rectangular column's size across the cap", longest=(4, "b")),
    "bearing": _length("length of a bearing along the cap", required=True, longest=(1, "h")),
    "bearing_width": _length("its size across the cap", required=True),
    "row_spacing": _length("distance across the cap between two rows of bearings, if it has two"),
    "dead_share": _share("the dead load of a girder line that has two bearings"),
    "live_share": _share("the live load"),
    **LANE_FIELDS,
    **LEDGE_FIELDS,
}
#: The inputs inside the lists `columns`, `girders` and `closer_stirrups`.
LISTED = {
    "columns": InputField(Var("", "in", "x of a column's centre", "non-negative"), required=True),
    "x": _length("x of a girder's bearings", required=True),
    "DC": InputField(
        load("", "reaction from the structure of both spans"), required=True, traits=("both_spans",)
    ),
    "DW": InputField(
        load("", "reaction from the wearing surface of both spans"), required=True, traits=("both_spans",)
    ),
    "LL": InputField(
        Var("", "kip", "live reaction of a girder line, with impact", "any"),
        required=True,
        traits=("with_impact",),
    ),
    "row": _choice("the row of a girder's bearings", "behind", "both", "ahead"),
    "from": InputField(Var("", "in", "x at which closer stirrups begin", "non-negative"), required=True),
    "to": _length("x at which closer stirrups end", required=True),
    "stirrups": replace(FIELDS["stirrups"], required=False),  # bars at a spacing have no one value
}
