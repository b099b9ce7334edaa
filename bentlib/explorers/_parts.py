"""The parts of an explorer: its controls, and what it shows at one setting."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from matplotlib.figure import Figure

from bentlib._text import number, unit_text

_DECIMALS = 9  # to which a slider's values are rounded, so that three steps of 0.1 make exactly 0.3


@dataclass(frozen=True)
class Slider:
    """A control for a number from `low` to `high`, in `unit`, which opens at `default`.

    It moves by `step`. If the site cannot compute the explorer, it stores a picture at every `page_step`.
    `tested` is the range that a study's tests covered, which is shown beside the slider.
    """

    label: str
    unit: str
    low: float
    high: float
    step: float
    default: float
    page_step: float | None = None
    tested: tuple[float, float] | None = None
    #: Whether it is a count, which has no values between its steps.
    whole: bool = False

    @property
    def options(self) -> list[float]:
        """The values from `low` to `high`, at every `page_step` or, if there is none, every `step`."""
        step = self.page_step or self.step
        steps = round((self.high - self.low) / step)
        return [round(self.low + index * step, _DECIMALS) for index in range(steps + 1)]

    def text(self, value: float) -> str:
        """A value as the reader sees it, with its unit."""
        return f"{number(value)} {unit_text(self.unit)}".strip()

    @property
    def remark(self) -> str:
        """The note beside the slider that gives the tested range. It is empty if there is none."""
        if not self.tested:
            return ""
        low, high = self.tested
        return f"tested: {number(low, 3)} to {self.text(high)}"


@dataclass(frozen=True)
class Choice:
    """A control that picks one of some named `options`. `remark` is a note to show beside it."""

    label: str
    options: Sequence[str]
    remark: str = ""

    @property
    def default(self) -> str:
        """The option at which it opens, which is the first."""
        return self.options[0]

    def text(self, value: str) -> str:
        """An option as the reader sees it, which is its own name. A `Slider` has the same method."""
        return value


class View(NamedTuple):
    """The answer at one setting: a plain-text `reading` with the numbers, and a function that draws it."""

    reading: str
    draw: Callable[[], Figure]


class Frame(NamedTuple):
    """What the reader sees at one setting: the `reading`, any `caution`, and the picture.

    At an impossible setting there is no picture, and `caution` says why.
    """

    reading: str
    caution: str
    png: bytes | None
