"""Two studies' own specimens, as tables of tests that `members.predict` reads. V is the shear in one overhang."""

import pandas as pd

from bentlib import bars, browzin, data

__all__ = ["of_browzin", "of_ferguson"]

#: Browzin's number for the axis at the column's face.
_AXIS_AT_FACE = 7


def of_ferguson() -> pd.DataFrame:
    """Ferguson's overhangs at their ultimate loads, with a row for each specimen.

    The columns are b, d and a in inches, fc and fy in ksi, As in in², V in kip, and `stopped`, which is 1 for a test
    that ended before failure. Where two grades of bar are mixed, fy is weighted by area.
    """
    caps = data.load("ferguson/table1")
    As = caps.bars.map(bars.area)
    # Some caps have a No. 5 bar of lower yield stress, which changes the yield force by this much.
    stress_difference = (caps.fy_no5 - caps.fy).fillna(0)
    force_difference = stress_difference * bars.bar(5).area
    return caps[["b", "d", "a", "fc"]].assign(
        fy=caps.fy + force_difference / As,
        As=As,
        V=data.load("ferguson/table2").Pu,
        stopped=(caps.stopped != "no").astype(int),
    )


def of_browzin(fy: float) -> pd.DataFrame:
    """Browzin's reinforced specimens at the column's face, with a row for each.

    `fy` is the yield stress to take for their bars, in ksi. The columns and units are those of `of_ferguson`.
    Specimen C1 crushed under the loading head, so it counts as stopped.
    """
    text = data.values("browzin/text")
    face = browzin.sections(text).loc[_AXIS_AT_FACE]
    failures = data.load("browzin/table2").query("stage == 'failure'").set_index("specimen")
    piers = data.load("browzin/table1").loc[failures.index, ["fc", "As"]]
    return piers.assign(
        b=text.width,
        d=face.d,
        a=face.a,
        fy=fy,
        V=failures.load / 2,  # two overhangs share the load
        stopped=(piers.index == "C1").astype(int),
    )
