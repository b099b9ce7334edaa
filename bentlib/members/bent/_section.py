"""The cap's cross-section at one x: its depth there, and the strength of the bars that torsion leaves."""

from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, NamedTuple

import numpy as np

from bentlib import aashto, beam
from bentlib._quantities import Depth, Width
from bentlib.equation import Value, Var
from bentlib.members.bent._sides import face_of
from bentlib.members.bent._torsion_needs import TorsionNeeds
from bentlib.members.bent.case import BentCase
from bentlib.members.bent.loaded import Loaded
from bentlib.members.derivation import derive
from bentlib.members.minor import minor_equation
from bentlib.members.nodes import Height
from bentlib.section import block_factor

#: The neutral axis over d, when the bars reach a strain of 0.005.
TENSION_CONTROLLED = 0.375

_X = Annotated[Value, Var("x", "in", "distance from the cap's left end", "any")]
_Face = Annotated[Value, Var("x_{face}", "in", "x of the column's face", "any")]
_End = Annotated[Value, Var("x_{end}", "in", "x of the cap's end", "any")]
_EndDepth = Annotated[Value, Var("h_{end}", "in", "depth at the cap's end")]
_LocalDepth = Annotated[Value, Var("h_x", "in", "overall depth at the section")]


@minor_equation("Geometry: the soffit runs straight from the column's face to the cap's end")
def _tapered_depth(h: Height, h_end: _EndDepth, x: _X, face: _Face, end: _End) -> _LocalDepth:
    """The overall depth at x, in a tapered overhang."""
    return h - (h - h_end) * (x - face) / (end - face)


@minor_equation("Geometry: the bars keep their distance from the top, or from the soffit")
def _tapered_effective_depth(d: Depth, h: Height, local: _LocalDepth) -> Depth:
    """The effective depth at a section whose overall depth is `local`, where `d` is that at the full depth `h`."""
    return d - (h - local)


@minor_equation(
    "Geometry: compression along a sloping soffit is more than its level part, on less than its upright height"
)
def _width_under_slope(b: Width, h: Height, h_end: _EndDepth, face: _Face, end: _End) -> Width:
    """The width of a horizontal stress block that is as strong as the one along a sloping soffit."""
    return b / (1 + ((h - h_end) / (end - face)) ** 2)


@dataclass(frozen=True)
class CapSection:
    """The cross-section at x. Where a method takes a `face`, that is "top" or "bottom": the face in tension."""

    loaded: Loaded
    x: float

    @property
    def bent(self) -> BentCase:
        """The bent that it is a section of."""
        return self.loaded.bent

    @property
    def torsion_needs(self) -> TorsionNeeds:
        """The steel that torsion takes here, and the pull and shear that it adds. All are zero if it is neglected."""
        return self.loaded.torsion_needs_at(self.x)

    @cached_property
    def _taper(self) -> dict[str, float]:
        """The inputs h, h_end, face and end that describe the taper here. There are none at the full depth."""
        bent = self.bent
        if not bent.is_tapered or bent.faces[0] <= self.x <= bent.faces[-1]:
            return {}
        if self.x < bent.faces[0]:
            return {"h": bent.h, "h_end": bent.h_end, "face": face_of(bent, 0, -1), "end": 0.0}
        last_face = face_of(bent, len(bent.columns) - 1, 1)
        return {"h": bent.h, "h_end": bent.h_end, "face": last_face, "end": bent.length}

    @cached_property
    def h(self) -> float:
        """The overall depth."""
        if not self._taper:
            return self.bent.h
        return derive("Depth at the section", _tapered_depth, {}, x=self.x, **self._taper)

    @property
    def h_symbol(self) -> dict[str, str]:
        """The symbol that a sheet shows for the overall depth here, as `derive` takes it. It is h_x in a taper."""
        return {"h": "h_x"} if self._taper else {}

    def d(self, face: str) -> float:
        """The effective depth of the bars at a face."""
        _, d = self.bent.main_bars(face)
        if not self._taper:
            return d
        title = f"Effective depth of the {face} bars at the section"
        symbols = {"d": f"d_{{{face}}}", "result": "d_x"}
        return derive(title, _tapered_effective_depth, symbols, d=d, h=self.bent.h, local=self.h)

    def _d_symbol(self, face: str) -> dict[str, str]:
        """The symbol that a sheet shows for a face's effective depth here, as `derive` takes it."""
        return {"d": "d_x" if self._taper else f"d_{{{face}}}"}

    @cached_property
    def dv(self) -> float:
        """The depth for shear, from the lesser effective depth."""
        face = min(("top", "bottom"), key=self.d)
        symbols = self._d_symbol(face) | self.h_symbol
        return derive("AASHTO: depth for shear", aashto.shear_depth, symbols, d=self.d(face), h=self.h)

    def bars(self, face: str) -> float:
        """The area of the bars at a face that torsion leaves."""
        As, _ = self.bent.main_bars(face)
        return self.torsion_needs.bars_left(face, As)

    def _compressed_width(self, face: str) -> float:
        """The width of the stress block. Only the web is taken as in compression."""
        if face == "bottom" or not self._taper:
            return self.bent.b
        title = "Width that counts along the sloping soffit"
        return derive(title, _width_under_slope, {"result": "b_{level}"}, b=self.bent.b, **self._taper)

    def strength(self, face: str, As: float | None = None) -> float:
        """The nominal moment in kip-in of the bars at a face that torsion leaves, or of another area `As` of them.

        It is zero if no bars are left.
        """
        As = self.bars(face) if As is None else As
        if As <= 0 or self.d(face) <= 0:
            return 0.0
        symbols = {"As": f"A_{{s,{face}}}"} | self._d_symbol(face)
        if face == "top" and self._taper:
            symbols["b"] = "b_{level}"
        Mn = derive(
            f"Strength of the {face} bars",
            beam.nominal_moment,
            symbols,
            As=As,
            fy=self.bent.fy,
            fc=self.bent.fc,
            b=self._compressed_width(face),
            d=self.d(face),
        )
        return max(Mn, 0.0)

    def most_ductile_bars(self, face: str) -> float:
        """The greatest area of bars at a face with which the section is tension-controlled."""
        bent = self.bent
        block = block_factor(bent.fc) * TENSION_CONTROLLED * self.d(face)
        return float(0.85 * bent.fc * self._compressed_width(face) * block / bent.fy)

    def is_tension_controlled(self, face: str) -> bool:
        """Whether all the bars at a face stretch well past yield before the concrete crushes.

        The resistance factor that we use holds only then, so no other section can pass in flexure.
        """
        As, _ = self.bent.main_bars(face)
        return As <= self.most_ductile_bars(face)

    def effective_shear(self, Vu: float) -> float:
        """The shear `Vu` combined with the torque here, as one shear. It is just `Vu` where torsion is neglected."""
        if not self.torsion_needs.equivalent_shear:
            return Vu
        return derive(
            "AASHTO: effective shear", aashto.effective_shear, Vu=Vu, Vt=self.torsion_needs.equivalent_shear
        )


class SectionDemand(NamedTuple):
    """A cross-section, and the factored moment or shear on it."""

    section: CapSection
    demand: float


def most_loaded(loaded: Loaded, among: np.ndarray, demand: np.ndarray) -> list[SectionDemand]:
    """The sections that could govern: of those with the same depth and steel for torsion, just the most loaded.

    Both arrays have a value for each point of `loaded.x`. `among` says whether to consider it.
    """
    found: dict[tuple[float, float], SectionDemand] = {}
    for x, value in zip(loaded.x[among].tolist(), demand[among].tolist(), strict=True):
        alike = (loaded.bent.depth_at(x), loaded.torsion_needs_at(x).start)
        if alike not in found or value > found[alike].demand:
            found[alike] = SectionDemand(CapSection(loaded, x), value)
    return list(found.values())


def ratio(demand: float, capacity: float) -> float:
    """Demand over capacity, by which sections are compared. It is infinite if there is no capacity."""
    return demand / capacity if capacity > 0 else np.inf
