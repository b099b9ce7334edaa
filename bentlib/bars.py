"""Standard US reinforcing bars, and groups of them written as on a drawing."""

import math
import re
from functools import lru_cache
from typing import Any, Literal, NamedTuple

import numpy as np

from bentlib._errors import InputError

__all__ = ["Bar", "area", "bar", "parse", "perimeter"]


class Bar(NamedTuple):
    """A bar's number, and its nominal diameter (in) and area (in²)."""

    size: int
    diameter: float
    area: float

    @property
    def perimeter(self) -> float:
        """Nominal perimeter, in."""
        return math.pi * self.diameter


# ASTM A615 nominal sizes. No. 2 is no longer a standard bar: its area is that of Wood's Table 3.4.
_BARS = {
    size: Bar(size, diameter, area)
    for size, diameter, area in [
        (2, 0.250, 0.048), (3, 0.375, 0.11), (4, 0.500, 0.20), (5, 0.625, 0.31),
        (6, 0.750, 0.44), (7, 0.875, 0.60), (8, 1.000, 0.79), (9, 1.128, 1.00),
        (10, 1.270, 1.27), (11, 1.410, 1.56), (14, 1.693, 2.25), (18, 2.257, 4.00),
    ]
}  # fmt: skip
SIZES = tuple(_BARS)
_SIZE = r"(?:#|no\.?)\s*(\d{1,2})"
GROUP = rf"\s*(?:([1-9]\d{{0,3}})|\(([1-9]\d{{0,3}})\))\s*[-–x×~]?\s*{_SIZE}(?:\s*bars?|'?s)?\s*"


def bar(size: int | str) -> Bar:
    """The bar of a size given as 11, "#11" or "No. 11"."""
    match = re.fullmatch(rf"{_SIZE}|(\d{{1,2}})(?:\.0)?", str(size).strip(), re.IGNORECASE)
    if not match or int(match[1] or match[2]) not in _BARS:
        raise InputError(f"{size!r} is not a US bar size. The sizes are {', '.join(f'#{n}' for n in _BARS)}.")
    return _BARS[int(match[1] or match[2])]


def table_of(sizes: Any, name: Literal["diameter", "area"]) -> np.ndarray:
    """One property of the bar of each size in an array. It is NaN where the size is."""
    return np.select(
        [np.equal(sizes, size) for size in _BARS], [getattr(each, name) for each in _BARS.values()], np.nan
    )


def too_close(pitch: Any, bare: Any) -> Any:
    """Whether a spacing is closer than any bars are set or, if it is `bare` of a unit, is likelier to be in feet."""
    return (pitch < 1.5) | (bare & (pitch <= 2))


def parse(text: str) -> list[tuple[int, Bar]]:
    """The count and bar of each group in text such as "6-#11", "(6) #11" or "2-#8, 1-#5"."""
    groups = []
    for part in re.split(r"[,+&]", str(text)):
        match = re.fullmatch(GROUP, part, re.IGNORECASE)
        if not match:
            raise InputError(f"Cannot read {text!r} as bars. Write them as '6-#11' or '2-#8, 1-#5'.")
        groups.append((int(match[1] or match[2]), bar(match[3])))
    return groups


@lru_cache(1000)
def area(text: str) -> float:
    """Total area of the bars in `text`, in²."""
    return sum(count * each.area for count, each in parse(text))


@lru_cache(1000)
def perimeter(text: str) -> float:
    """Total perimeter of the bars in `text`, in."""
    return sum(count * each.perimeter for count, each in parse(text))
