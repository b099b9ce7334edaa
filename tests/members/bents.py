"""Bents for tests, made from the two examples in notebooks/sheets/cases."""

from bentlib import _paths, members
from bentlib.files import cases

BENT, TEE = (cases.read(_paths.NOTEBOOKS / "sheets" / "cases" / f"{n}.yaml", {}) for n in ("bent", "bent-si"))
OWN_CASES = {"lane_reaction": None, "curb_left": None, "curb_right": None}
# One column, 60 in by 42 in, whose faces are at 120 and 180 in.
HAMMERHEAD = BENT | OWN_CASES | {"length": 300, "h": 72, "d_top": 68, "d_bottom": 68, "columns": [150]}
HAMMERHEAD |= {"column_shape": "rectangular", "column_size": 60, "column_width": 42}
# A simple span of 240 in, with one girder in the middle.
SPAN = (
    BENT
    | OWN_CASES
    | {"length": 300, "columns": [30, 270], "girders": [{"x": 150, "DC": 100, "DW": 0, "LL": 40}]}
    | {"support": "bearings"}
)
# A web 42 in square, with two ledges 20 in square.
LEDGES = {
    "section": "inverted T",
    "ledge_width": 20,
    "ledge_h": 20,
    "ledge_d": 17,
    "ledge_df": 17,
    "ledge_a": 10,
}
LEDGES |= {
    "ledge_bar": 6,
    "ledge_bar_spacing": 5,
    "ledge_tie": 5,
    "ledge_tie_spacing": 6,
    "stirrups": "2-#6 @ 4",
}


def girders(*places, DC=100):
    return {"girders": [{"x": x, "DC": DC, "DW": 10, "LL": 40} for x in places]}


def closer(*stretches, stirrups="4-#6 @ 4"):
    return {"closer_stirrups": [{"from": start, "to": end, "stirrups": stirrups} for start, end in stretches]}


def check(case, place, key):
    (row,) = members.check_bent(case).checks.query("place == @place and key == @key").itertuples()
    return row


# TxDOT report 5-5253-01-1, chapter 4. The loads are factored, and include the cap's weight.
TXDOT_COLUMNS = [54, 282, 510, 738, 966]
TXDOT_LOADS = [
    (26.52, 228.4), (111.48, 126.1), (142.68, 124.0), (192.12, 127.0), (268.2, 250.4), (353.52, 126.1),
    (384.72, 130.2), (434.16, 127.0), (510, 263.4), (599.76, 331.0), (676.08, 124.5), (699.24, 233.3),
    (756.72, 124.3), (795.96, 212.8), (837.36, 124.3), (892.68, 137.8), (918, 124.7), (993.96, 243.8),
]  # fmt: skip
