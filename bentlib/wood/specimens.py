"""Wood's five model bents, rebuilt from his text. The drawings that showed each bar are missing from our copy.

`STATED` lists what the text fixes, `Dimensions` holds those of its lengths that were rounded for print, and
`Assumptions` holds what it does not fix, each with a plausible range. No default was adjusted to suit a printed
capacity. `bentlib.wood.calibration` fits one assumption to one printed force.
"""

from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any, Literal

from bentlib._errors import unknown
from bentlib.wood.detail import Bars, Joint, Tendon

__all__ = ["NAMES", "STATED", "Assumptions", "Dimensions", "model"]

#: The five models, without the prefix POJ that Wood gives them.
NAMES = ("RC-100", "PS-100", "RC-100-TH", "PU-54-TH", "PU-74-TH")

#: What the text fixes, and where.
STATED = {
    "A joint 30 in by 24 in and 24 in thick, with bearings 12 in and 36 in from the pier":
        "section 3.2.5",
    "Nominal strengths: concrete 5 ksi, bars 60 ksi, strand 270 ksi, threaded bars 150 ksi":
        "sections 3.3, 3.4, 7.2",
    "RC overhangs: two rows of 14-#4, the first 1.14 in down and their centroid 1.86 in down":
        "section 3.2.5, Table 5.2",
    "Four side bars a face at 2.6 in; in RC-100 the lower two rows are 12-#3 each":
        "section 3.3.1.1, Figure 9.3",
    "RC and PS piers: 1.55 % of steel, which is 36-#5, at gauge levels 1, 5, 8, 11 and 15 in":
        "section 3.3.1.2, Figure 9.3",
    "Those piers have 15 bars within 9.5 in of the back face, the first 1.13 in from it":
        "Table 5.3",
    "PS-100: two rows of six 0.28 in² bars, 3 in and 6 in down; a row of 9-#3; pier bars cut at the block-out":
        "sections 3.3.2, 8.2.2.1",
    "PU overhangs: 2.4 in² with 0.645 in² of strand 1.9 in down, and 1.6 in² with 0.951 in² 3.5 in down":
        "sections 3.4.4.3, 3.4.5.3",
    "Each PU overhang has 17 bars and strands near its top, which is two more than those sections list":
        "Table 5.2",
    "PU piers: the same strands, with 3.72 in² and 2.40 in² of bars; their centroid 5.24 in and 3.29 in inside":
        "sections 3.4.4.4, 3.4.5.4, Table 5.3",
}  # fmt: skip


@dataclass(frozen=True)
class Dimensions:
    """The stated lengths that were rounded for print, in inches. A ledger check passes its own, so that the rule of
    agreement can move them. Each is measured from the tension face to the centre of the steel."""

    top_cover: float = 1.14  # the overhang's first row (Table 5.2)
    main_centroid: float = 1.86  # the two rows of 14-#4 together (Table 5.2)
    pier_cover: float = 1.13  # the pier's first row (Table 5.3)
    strand_depth_54: float = 1.9  # section 3.4.4.3
    strand_depth_74: float = 3.5  # section 3.4.5.3

    @property
    def main_rows(self) -> tuple[float, float]:
        """The depths (in) below the top of the RC overhangs' two equal rows of main bars."""
        return self.top_cover, 2 * self.main_centroid - self.top_cover


def _assumed(value: float, low: float, high: float, meaning: str, basis: str) -> Any:
    """A field of `Assumptions`: its default `value`, its plausible range, what it is, and why we take that value."""
    return field(default=value, metadata={"low": low, "high": high, "meaning": meaning, "basis": basis})


@dataclass(frozen=True)
class Assumptions:
    """What we had to assume, in inches or as a count. Each field's metadata has its `low` and `high` plausible
    values, its `meaning` and its `basis`."""

    overhang_stop: float = _assumed(
        0.75, 0.5, 3.0, "gap from the overhang bars' straight ends to the back face",
        "The cages stood on 0.75 in spacers (section 3.6.1). The ends may have stopped inside the pier's cage.",
    )  # fmt: skip
    pier_stop: float = _assumed(
        0.75, 0.5, 3.0, "gap from the pier bars' straight ends to the top face",
        "As above. The ends may have stopped under the two rows of overhang bars.",
    )  # fmt: skip
    side_spacing: float = _assumed(
        2.6, 2.4, 2.8, "spacing of the side rows, counted from the second row of main bars",
        "The spacing is stated, but not where it starts. This start suits the gauge levels of Figure 9.3.",
    )  # fmt: skip
    block_out_width: float = _assumed(
        6.0, 4.0, 8.0, "width of PS-100's block-out",
        "It cut some side bars of the pier (section 3.3.2.3), but not the gauged pair at 8 in.",
    )  # fmt: skip
    block_out_depth: float = _assumed(
        8.0, 7.5, 8.5, "depth of PS-100's block-out",
        "It clears a 3.5 in plate centred 6 in down, and the bars 9 in down pass under it (Figure 9.11).",
    )  # fmt: skip
    lower_friction_bars: float = _assumed(
        9, 4, 12, "count of #3 bars in PS-100's lower shear-friction row",
        "Taken as equal to the upper row. Four would supply the area that section 3.3.2.1 asks for.",
    )  # fmt: skip


_End = Literal["straight", "headed"]

_COVER = 0.75  # in, over a head (section 3.6.1)
_PIER_DEPTH = 30  # in
_PIER_SIDE_OFFSETS = (5, 8, 11, 15, 19, 22, 25)  # in: Figure 9.3's gauge levels, and their mirror images
_STRAND_STRENGTH = 270  # ksi
_THREADED_BAR_STRENGTH = 150  # ksi


def _side_rows(assumed: Assumptions, stated: Dimensions) -> list[Bars]:
    """The overhang's four rows of straight side bars, from the top down. Each has one #2 bar on each face."""
    depths = [stated.main_rows[1] + row * assumed.side_spacing for row in range(1, 5)]
    return [Bars("overhang", count=2, size=2, offset=depth, stop=assumed.overhang_stop) for depth in depths]


def _headed_side_rows(assumed: Assumptions, stated: Dimensions) -> list[Bars]:
    """The side bars of a model with headed bars. They are taken as headed too: Table 3.10 lists heads for #2 bars."""
    return [replace(row, stop=_COVER, end="headed") for row in _side_rows(assumed, stated)]


def _pier_rows(stated: Dimensions, stop: float, end: _End = "straight") -> list[Bars]:
    """The 36 #5 bars of an RC or PS pier, which end `stop` inches below the top.

    There are eleven on the back, eleven on the front, and seven pairs between. That is the symmetric layout that
    fits both of the counts in `STATED`.
    """
    back = Bars("pier", count=11, size=5, offset=stated.pier_cover, stop=stop, end=end)
    pairs = [replace(back, count=2, offset=offset) for offset in _PIER_SIDE_OFFSETS]
    front = replace(back, offset=_PIER_DEPTH - stated.pier_cover)
    return [back, *pairs, front]


def _joint(
    bars: list[Bars], tendons: tuple[Tendon, ...] = (), block_out: tuple[float, float] | None = None
) -> Joint:
    """A joint with this steel, and with the size, concrete and bearings that all five models share."""
    return Joint(
        b=24,
        pier_depth=_PIER_DEPTH,
        overhang_depth=24,
        fc=5,
        bearings=(12, 36),
        bars=tuple(bars),
        tendons=tendons,
        block_out=block_out,
    )


def _reinforced(assumed: Assumptions, stated: Dimensions) -> Joint:
    """Model RC-100: reinforced concrete with straight bars. Its lower two side rows are shear-friction steel."""
    main = [
        Bars("overhang", count=14, size=4, offset=depth, stop=assumed.overhang_stop)
        for depth in stated.main_rows
    ]
    sides = _side_rows(assumed, stated)
    friction = [replace(row, count=12, size=3) for row in sides[2:]]
    return _joint(main + sides[:2] + friction + _pier_rows(stated, assumed.pier_stop))


def _prestressed(assumed: Assumptions, stated: Dimensions) -> Joint:
    """Model PS-100: an overhang post-tensioned by two rows of six threaded bars, which are anchored in a block-out.

    The rows of mild bars stand at the gauge levels of Figure 9.11. Bars that meet the block-out stop short of it.
    """
    width = assumed.block_out_width
    depth = assumed.block_out_depth
    stop = assumed.overhang_stop
    overhang = [
        Bars("overhang", count=9, size=2, offset=stated.top_cover, stop=width + stop),
        Bars("overhang", count=2, size=2, offset=5, stop=width + stop),
        Bars("overhang", count=9, size=3, offset=9, stop=stop),
        Bars("overhang", count=round(assumed.lower_friction_bars), size=3, offset=12, stop=stop),
        Bars("overhang", count=2, size=2, offset=17, stop=stop),
    ]
    pier = [
        replace(row, stop=depth + row.stop) if row.offset < width else row
        for row in _pier_rows(stated, assumed.pier_stop)
    ]
    tendons = tuple(Tendon(area=6 * 0.28, stress=_THREADED_BAR_STRENGTH, z=z) for z in (3, 6))
    return _joint(overhang + pier, tendons, block_out=(width, depth))


def _headed(assumed: Assumptions, stated: Dimensions) -> Joint:
    """Model RC-100-TH: reinforced concrete with a head on every bar."""
    main = [
        Bars("overhang", count=14, size=4, offset=depth, stop=_COVER, end="headed")
        for depth in stated.main_rows
    ]
    return _joint(main + _headed_side_rows(assumed, stated) + _pier_rows(stated, _COVER, "headed"))


def _partly_prestressed(
    assumed: Assumptions,
    stated: Dimensions,
    *,
    top_bars: int,
    strand_area: float,
    strand_depth: float,
    pier_size: int,
    pier_centroid: float,
) -> Joint:
    """Model PU-54-TH or PU-74-TH: headed bars, and a tendon that curves from the overhang into the pier.

    `top_bars` counts the overhang's #4 bars. The tendon has `strand_area` (in²), and is taken as two straight legs,
    each `strand_depth` inches inside its face. The two bars that Table 5.2 counts beyond those listed are taken as
    #2 bars in the top row.

    The text does not give the pier's layout. So its twelve main bars, of size `pier_size`, are lumped where Eq. 5-2
    returns Table 5.3's centroid, `pier_centroid` (in), and its other bars are left out.
    """
    top = Bars("overhang", count=top_bars, size=4, offset=stated.top_cover, stop=_COVER, end="headed")
    unlisted = replace(top, count=2, size=2)
    pier = Bars("pier", count=12, size=pier_size, offset=pier_centroid, stop=_COVER, end="headed")
    # About the centroid, the moment of the bars' strength balances that of the strands'.
    strand_over_bars = strand_area * _STRAND_STRENGTH / (pier.area * pier.fy)
    pier = replace(pier, offset=pier_centroid + strand_over_bars * (pier_centroid - strand_depth))
    top_leg = Tendon(area=strand_area, stress=_STRAND_STRENGTH, z=strand_depth)
    back_leg = Tendon(area=strand_area, stress=_STRAND_STRENGTH, x=strand_depth)
    return _joint([top, unlisted, *_headed_side_rows(assumed, stated), pier], (top_leg, back_leg))


@lru_cache(maxsize=64)  # a chapter's checks ask for the same few joints many times
def model(name: str, assumed: Assumptions | None = None, stated: Dimensions | None = None) -> Joint:
    """Build the `Joint` of the model called `name`, one of `NAMES`. Specimen RC-100-2, which was repaired, is "RC-100".

    `assumed` and `stated` replace our default `Assumptions` and the printed `Dimensions`.

    >>> print(model("RC-100").bars[0])
    14-#4 overhang bars at 1.14 in
    """
    assumed = assumed or Assumptions()
    stated = stated or Dimensions()
    match name:
        case "RC-100":
            return _reinforced(assumed, stated)
        case "PS-100":
            return _prestressed(assumed, stated)
        case "RC-100-TH":
            return _headed(assumed, stated)
        case "PU-54-TH":
            return _partly_prestressed(
                assumed,
                stated,
                top_bars=12,
                strand_area=0.645,
                strand_depth=stated.strand_depth_54,
                pier_size=5,
                pier_centroid=5.24,
            )
        case "PU-74-TH":
            return _partly_prestressed(
                assumed,
                stated,
                top_bars=8,
                strand_area=0.951,
                strand_depth=stated.strand_depth_74,
                pier_size=4,
                pier_centroid=3.29,
            )
    raise unknown("specimen", name, list(NAMES))
