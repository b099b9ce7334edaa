"""A cantilever bent's joint as it is detailed: the concrete, the layers of bars and the tendons.

Positions are measured from the joint's outer corner: x toward the overhang, and z downward. Lengths, areas and
stresses may be bare numbers (inch, ksi) or text with a unit.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from bentlib import bars
from bentlib._errors import InputError, unknown
from bentlib._quantities import concrete_strength, read_fields, steel_stress
from bentlib.equation import Var

__all__ = ["Bars", "Joint", "Tendon"]

_MEMBERS = ["overhang", "pier"]
_ENDS = ["straight", "hooked", "headed"]


def _length(meaning: str) -> Var:
    """An input that is a positive length in inches. An error about it calls it `meaning`."""
    return Var("", "in", meaning)


@dataclass(frozen=True)
class Bars:
    """A layer of `count` mild bars of one `size` that runs from the overhang or the pier into the joint.

    - `member` is "overhang" for horizontal bars, and "pier" for vertical ones.
    - `size` is the bar's number, such as 11.
    - `offset` is the layer's distance (in) from the top face, for overhang bars, or the back face, for pier bars.
    - `stop` is how far (in) the bars end short of the face that they run toward: the cover, or more if they are cut
      short. For a hooked bar, it is measured to the outside of a standard hook, which turns into the joint.
    - `end` is "straight", "hooked" or "headed", and `fy` is the yield stress (ksi).

    Wood tested no hooks, so his model takes a hooked bar as a straight one that ends at `stop`, which is a lower
    bound. `joint.with_hooks_anchored` gives the upper bound.
    """

    member: Literal["overhang", "pier"]
    count: int
    size: int
    offset: float
    stop: float
    end: Literal["straight", "hooked", "headed"] = "straight"
    fy: float = 60.0

    def __post_init__(self) -> None:
        if self.member not in _MEMBERS:
            raise unknown("member", self.member, _MEMBERS)
        if self.end not in _ENDS:
            raise unknown("end", self.end, _ENDS)
        count = Var("", "", "number of bars in the layer").scalar(self.count, "count")
        if not count.is_integer():
            raise InputError(f"count (number of bars in the layer) must be a whole number, not {count:g}.")
        object.__setattr__(self, "count", int(count))
        object.__setattr__(self, "size", bars.bar(self.size).size)
        read_fields(
            self,
            offset=_length("distance of the layer from the outer face"),
            stop=Var("", "in", "distance of the bars' ends from the face", "non-negative"),
            fy=steel_stress("", "yield stress of the bars"),
        )

    @property
    def area(self) -> float:
        """The layer's area, in²."""
        return self.count * bars.bar(self.size).area

    def __str__(self) -> str:
        return f"{self.count}-#{self.size} {self.member} bars at {self.offset:.3g} in"


class _BarAxes(NamedTuple):
    """The two sizes of a rectangle in the joint's plane (in): parallel to a layer's bars, and square to them."""

    along: float
    across: float


def in_bar_axes(layer: Bars, sizes: tuple[float, float]) -> _BarAxes:
    """Turn a rectangle's sizes in x and z into its sizes along and across a layer's bars."""
    x, z = sizes
    if layer.member == "overhang":
        return _BarAxes(along=x, across=z)
    return _BarAxes(along=z, across=x)


@dataclass(frozen=True)
class Tendon:
    """Straight post-tensioning, anchored at both ends, that carries `area` (in²) times `stress` (ksi) at failure.

    `x` is where its line meets the top face, and `z` where it meets the back face, in inches from the outer corner.
    With `x` alone it is vertical, with `z` alone horizontal, and with both diagonal.
    """

    area: float
    stress: float
    x: float | None = None
    z: float | None = None

    def __post_init__(self) -> None:
        if self.x is None and self.z is None:
            raise InputError("A tendon needs x (vertical), z (horizontal) or both (diagonal).")
        read_fields(
            self, area=Var("", "in^2", "area of the tendon"), stress=steel_stress("", "stress at failure")
        )
        given = [name for name in ("x", "z") if getattr(self, name) is not None]
        read_fields(self, **dict.fromkeys(given, _length("distance of the tendon from the outer corner")))

    def __str__(self) -> str:
        if self.z is None:
            return f"vertical tendon at {self.x:.3g} in"
        if self.x is None:
            return f"horizontal tendon at {self.z:.3g} in"
        return f"diagonal tendon at {self.x:.3g} and {self.z:.3g} in"


@dataclass(frozen=True)
class Joint:
    """The block of concrete where a pier turns into its overhang, with the steel in it.

    - `b` is its thickness, `pier_depth` its size in x, and `overhang_depth` its size in z (in).
    - `fc` is the concrete's strength (ksi).
    - `bearings` are the inner and outer bearings' distances from the pier's face (in).
    - `bars` and `tendons` are its steel.
    - `block_out` is the (x, z) size of a notch in the outer corner (in), if there is one.
    """

    b: float
    pier_depth: float
    overhang_depth: float
    fc: float
    bearings: tuple[float, float]
    bars: tuple[Bars, ...]
    tendons: tuple[Tendon, ...] = ()
    block_out: tuple[float, float] | None = None

    def __post_init__(self) -> None:
        read_fields(
            self,
            b=_length("thickness of the joint"),
            pier_depth=_length("depth of the pier"),
            overhang_depth=_length("depth of the overhang at the pier"),
            fc=concrete_strength(),
        )
        self._read_pair("bearings", "distances of the two bearings from the pier's face")
        if self.bearings[0] > self.bearings[1]:
            raise InputError(f"bearings must give the inner one first, not {self.bearings}.")
        if self.block_out is not None:
            self._read_pair("block_out", "width and depth of the block-out")
            width, depth = self.block_out
            if width > self.pier_depth / 2 or depth > self.overhang_depth / 2:
                raise InputError(f"block_out = {self.block_out} in takes more than half of the joint's side.")
        object.__setattr__(self, "bars", tuple(self.bars))
        object.__setattr__(self, "tendons", tuple(self.tendons))
        for layer in self.bars:
            self._check_layer(layer)
        for tendon in self.tendons:
            self._check_tendon(tendon)

    @property
    def steel(self) -> tuple[Bars | Tendon, ...]:
        """All the steel: the layers of bars, and then the tendons."""
        return (*self.bars, *self.tendons)

    def _read_pair(self, name: str, meaning: str) -> None:
        """Replace the field `name` by two checked lengths in inches. An error about it calls it `meaning`."""
        pair = getattr(self, name)
        if not isinstance(pair, tuple | list) or len(pair) != 2:
            raise InputError(f"{name} ({meaning}) must be two lengths, not {pair!r}.")
        object.__setattr__(self, name, tuple(_length(meaning).scalar(each, name) for each in pair))

    def _check_layer(self, layer: Bars) -> None:
        """Raise `InputError` unless a layer's bars enter the joint, fit in its concrete and clear any block-out."""
        concrete = in_bar_axes(layer, (self.pier_depth, self.overhang_depth))
        block_out = in_bar_axes(layer, self.block_out or (0.0, 0.0))
        diameter = bars.bar(layer.size).diameter
        if not diameter / 2 <= layer.offset <= concrete.across - diameter / 2:
            raise InputError(
                f"The {layer} lie outside the concrete, which is {concrete.across:g} in deep there."
            )
        if layer.stop >= concrete.along:
            raise InputError(f"The {layer} stop {layer.stop:g} in short, and so never enter the joint.")
        if layer.count * diameter > self.b:
            raise InputError(f"The {layer} do not fit in a thickness of {self.b:g} in.")
        if layer.offset < block_out.across and layer.stop < block_out.along:
            raise InputError(
                f"The {layer} run into the block-out: stop them {block_out.along:g} in short or more."
            )

    def _check_tendon(self, tendon: Tendon) -> None:
        """Raise `InputError` if a tendon lies outside the joint. A diagonal one may be anchored down the pier."""
        is_diagonal = tendon.x is not None and tendon.z is not None
        is_beyond_pier = (tendon.x or 0) >= self.pier_depth
        is_below_soffit = (tendon.z or 0) >= self.overhang_depth
        if is_beyond_pier or (is_below_soffit and not is_diagonal):
            raise InputError(f"The {tendon} lies outside the concrete of the joint.")
