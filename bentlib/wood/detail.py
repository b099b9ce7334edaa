"""A cantilever bent's joint as it is detailed: the concrete, the layers of bars and the tendons.

Positions are measured from the joint's outer corner: x toward the overhang, and z downward. Lengths, areas and
stresses may be bare numbers (inch, ksi) or text with a unit.
"""

from dataclasses import dataclass
from typing import Literal

from bentlib import bars
from bentlib._errors import InputError, unknown
from bentlib._quantities import concrete_strength, read_fields, steel_stress
from bentlib.equation import Var

__all__ = ["Bars", "Joint", "Tendon"]


def _length(meaning: str) -> Var:
    return Var("", "in", meaning)


@dataclass(frozen=True)
class Bars:
    """A layer of `count` mild bars of one `size` that runs from the overhang or the pier into the joint.

    `offset` is the layer's distance from the top face (overhang bars) or the back face (pier bars). The bars end
    `stop` short of the face that they run toward: the cover, or more if they are cut short. For a hooked
    bar, that is to the outside of a standard hook, which turns into the joint. Wood tested none, so his model
    takes it as a straight bar that ends there, which is a lower bound. `joint.with_hooks_anchored` gives the upper.
    """

    member: Literal["overhang", "pier"]
    count: int
    size: int
    offset: float
    stop: float
    end: Literal["straight", "hooked", "headed"] = "straight"
    fy: float = 60.0

    def __post_init__(self) -> None:
        for name, choices in (("member", ["overhang", "pier"]), ("end", ["straight", "hooked", "headed"])):
            if getattr(self, name) not in choices:
                raise unknown(name, getattr(self, name), choices)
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


@dataclass(frozen=True)
class Tendon:
    """Straight post-tensioning, anchored at both ends, that carries `area` times `stress` at failure.

    `x` is where its line meets the top face, and `z` where it meets the back face. With `x` alone it is
    vertical, with `z` alone horizontal, and with both diagonal.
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
        given = [name for name in "xz" if getattr(self, name) is not None]
        read_fields(self, **dict.fromkeys(given, _length("distance of the tendon from the outer corner")))

    def __str__(self) -> str:
        kind = "vertical" if self.z is None else "horizontal" if self.x is None else "diagonal"
        places = " and ".join(f"{place:.3g}" for place in (self.x, self.z) if place is not None)
        return f"{kind} tendon at {places} in"


@dataclass(frozen=True)
class Joint:
    """The block of concrete where a pier turns into its overhang, with the steel in it.

    `b` is its thickness. `bearings` are the inner and outer bearings' distances from the pier's face.
    `block_out` is the (x, z) size of a notch in the outer corner, if there is one.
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
            if self.block_out[0] > self.pier_depth / 2 or self.block_out[1] > self.overhang_depth / 2:
                raise InputError(f"block_out = {self.block_out} in takes more than half of the joint's side.")
        object.__setattr__(self, "bars", tuple(self.bars))
        object.__setattr__(self, "tendons", tuple(self.tendons))
        for layer in self.bars:
            self._check_inside(layer)
        for tendon in self.tendons:
            diagonal = tendon.x is not None and tendon.z is not None  # may be anchored down the pier
            if (tendon.x or 0) >= self.pier_depth or (
                (tendon.z or 0) >= self.overhang_depth and not diagonal
            ):
                raise InputError(f"The {tendon} lies outside the concrete of the joint.")

    @property
    def steel(self) -> tuple[Bars | Tendon, ...]:
        """The bars, and then the tendons."""
        return (*self.bars, *self.tendons)

    def _read_pair(self, name: str, meaning: str) -> None:
        pair = getattr(self, name)
        if not isinstance(pair, tuple | list) or len(pair) != 2:
            raise InputError(f"{name} ({meaning}) must be two lengths, not {pair!r}.")
        object.__setattr__(self, name, tuple(_length(meaning).scalar(each, name) for each in pair))

    def _check_inside(self, layer: Bars) -> None:
        order = 1 if layer.member == "overhang" else -1
        along, across = (self.pier_depth, self.overhang_depth)[::order]
        notch_along, notch_across = (self.block_out or (0.0, 0.0))[::order]
        bar = bars.bar(layer.size)
        if not bar.diameter / 2 <= layer.offset <= across - bar.diameter / 2:
            raise InputError(f"The {layer} lie outside the concrete, which is {across:g} in deep there.")
        if layer.stop >= along:
            raise InputError(f"The {layer} stop {layer.stop:g} in short, and so never enter the joint.")
        if layer.count * bar.diameter > self.b:
            raise InputError(f"The {layer} do not fit in a thickness of {self.b:g} in.")
        if layer.offset < notch_across and layer.stop < notch_along:
            raise InputError(
                f"The {layer} run into the block-out: stop them {notch_along:g} in short or more."
            )
