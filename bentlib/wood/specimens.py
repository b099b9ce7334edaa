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
        """The depths of the RC overhangs' two equal rows."""
        return self.top_cover, 2 * self.main_centroid - self.top_cover


def _assumed(value: float, low: float, high: float, meaning: str, basis: str) -> Any:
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
_PIER_DEPTH = 30
_PIER_SIDE_LEVELS = (5, 8, 11, 15, 19, 22, 25)  # in: Figure 9.3's gauge levels, and their mirror images
_STRAND_STRENGTH = 270


def _side_rows(assumed: Assumptions, stated: Dimensions) -> list[Bars]:
    depths = [stated.main_rows[1] + row * assumed.side_spacing for row in range(1, 5)]
    return [Bars("overhang", 2, 2, depth, assumed.overhang_stop) for depth in depths]


def _headed_sides(assumed: Assumptions, stated: Dimensions) -> list[Bars]:
    """The side bars are taken as headed too, since Table 3.10 lists heads for #2 bars."""
    return [replace(row, stop=_COVER, end="headed") for row in _side_rows(assumed, stated)]


def _pier(stated: Dimensions, stop: float, end: _End = "straight") -> list[Bars]:
    """Eleven bars on each face and a pair at each level between: the symmetric layout that fits both counts."""
    back = Bars("pier", 11, 5, stated.pier_cover, stop, end)
    sides = [replace(back, count=2, offset=level) for level in _PIER_SIDE_LEVELS]
    return [back, *sides, replace(back, offset=_PIER_DEPTH - stated.pier_cover)]


def _bent(
    bars: list[Bars], tendons: tuple[Tendon, ...] = (), block_out: tuple[float, float] | None = None
) -> Joint:
    return Joint(24, _PIER_DEPTH, 24, 5, (12, 36), tuple(bars), tendons, block_out)


def _reinforced(assumed: Assumptions, stated: Dimensions) -> Joint:
    main = [Bars("overhang", 14, 4, depth, assumed.overhang_stop) for depth in stated.main_rows]
    sides = _side_rows(assumed, stated)
    friction = [replace(row, count=12, size=3) for row in sides[2:]]
    return _bent(main + sides[:2] + friction + _pier(stated, assumed.pier_stop))


def _prestressed(assumed: Assumptions, stated: Dimensions) -> Joint:
    """The rows stand at the gauge levels of Figure 9.11."""
    width, depth, stop = assumed.block_out_width, assumed.block_out_depth, assumed.overhang_stop
    overhang = [
        Bars("overhang", 9, 2, stated.top_cover, width + stop),
        Bars("overhang", 2, 2, 5, width + stop),
        Bars("overhang", 9, 3, 9, stop),
        Bars("overhang", round(assumed.lower_friction_bars), 3, 12, stop),
        Bars("overhang", 2, 2, 17, stop),
    ]
    pier = [
        replace(row, stop=depth + row.stop) if row.offset < width else row
        for row in _pier(stated, assumed.pier_stop)
    ]
    tendons = tuple(Tendon(6 * 0.28, 150, z=z) for z in (3, 6))
    return _bent(overhang + pier, tendons, (width, depth))


def _headed(assumed: Assumptions, stated: Dimensions) -> Joint:
    main = [Bars("overhang", 14, 4, depth, _COVER, "headed") for depth in stated.main_rows]
    return _bent(main + _headed_sides(assumed, stated) + _pier(stated, _COVER, "headed"))


def _partly_prestressed(
    assumed: Assumptions,
    stated: Dimensions,
    *,
    top_bars: int,
    strand: float,
    strand_depth: float,
    pier_size: int,
    pier_centroid: float,
) -> Joint:
    """The two bars that Table 5.2 counts beyond those listed are taken as #2 bars in the top row.

    The curved tendon is taken as two straight legs at one cover. The text does not give the pier's layout, so its
    twelve main bars are lumped where Eq. 5-2 returns Table 5.3's centroid, and its other bars are left out.
    """
    top = Bars("overhang", top_bars, 4, stated.top_cover, _COVER, "headed")
    unlisted = replace(top, count=2, size=2)
    pier = Bars("pier", 12, pier_size, pier_centroid, _COVER, "headed")
    strand_over_bars = strand * _STRAND_STRENGTH / (pier.area * pier.fy)
    pier = replace(pier, offset=pier_centroid + strand_over_bars * (pier_centroid - strand_depth))
    legs = Tendon(strand, _STRAND_STRENGTH, z=strand_depth), Tendon(strand, _STRAND_STRENGTH, x=strand_depth)
    return _bent([top, unlisted, *_headed_sides(assumed, stated), pier], legs)


@lru_cache(maxsize=64)  # a chapter's checks ask for the same few joints many times
def model(name: str, assumed: Assumptions | None = None, stated: Dimensions | None = None) -> Joint:
    """The joint of one of `NAMES`. Specimen RC-100-2, which was repaired, is "RC-100"."""
    assumed, stated = assumed or Assumptions(), stated or Dimensions()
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
                strand=0.645,
                strand_depth=stated.strand_depth_54,
                pier_size=5,
                pier_centroid=5.24,
            )
        case "PU-74-TH":
            return _partly_prestressed(
                assumed,
                stated,
                top_bars=8,
                strand=0.951,
                strand_depth=stated.strand_depth_74,
                pier_size=4,
                pier_centroid=3.29,
            )
    raise unknown("specimen", name, list(NAMES))
