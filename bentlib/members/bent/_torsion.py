"""Design for torsion, wherever the torque passes the code's threshold.

The web acts as a tube. The torque takes a part of its closed stirrups and of its top and bottom bars, and the checks
of shear and moment have what remains. `_torsion_needs` and `_stirrups` work out that remainder.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Annotated

from bentlib import aashto, bars
from bentlib._quantities import Fy, Width
from bentlib.equation import Value, Var, equation
from bentlib.members.bent import _beam, _development, _section, _stirrups, _torques
from bentlib.members.bent._demands import Demand
from bentlib.members.bent._section import CapSection
from bentlib.members.bent._torsion_needs import BarsForTorsion, Pull, TorsionNeeds
from bentlib.members.bent.loaded import Loaded
from bentlib.members.bent.places import Place
from bentlib.members.calculation import Check
from bentlib.members.derivation import derive, record
from bentlib.members.minor import minor_equation
from bentlib.members.nodes import Height

ASSUMPTION = (
    "Two rows of bearings twist the cap, and the columns hold it. Traffic is tried on both spans and on either alone, "
    "when its row carries live_share of the live load. Above the code's threshold, the greatest need of an overhang or "
    "a span is set aside all along it, from the stirrups' two outer legs and from both the top and the bottom bars, "
    "and is added to what the other loads need. Only the web resists the torque, with the lesser of our sources' two "
    "values of Ao. The side bars get no credit."
)
_PHI = aashto.PHI_BEAM

_Area = Annotated[Value, Var("A_{cp}", "in^2", "area of the section")]
_Perimeter = Annotated[Value, Var("p_c", "in", "perimeter of the section")]
_LedgeWidth = Annotated[Value, Var("b_{ledge}", "in", "how far each ledge stands out")]
_Hoop = Annotated[Value, Var("b_h", "in", "size of a closed stirrup, between the centres of its legs")]


@minor_equation("Geometry")
def _area(b: Width, h: Height) -> _Area:
    """The area of a rectangular section."""
    return b * h


@minor_equation("Geometry")
def _area_with_ledges(
    b: Width,
    h: Height,
    width: _LedgeWidth,
    depth: Annotated[Value, Var("h_{ledge}", "in", "depth of a ledge")],
) -> _Area:
    """The area of an inverted T, each of whose ledges is `width` by `depth`."""
    return b * h + 2 * width * depth


@minor_equation("Geometry")
def _perimeter(b: Width, h: Height) -> _Perimeter:
    """The perimeter of a rectangle."""
    return 2 * (b + h)


@minor_equation("Geometry")
def _perimeter_with_ledges(b: Width, h: Height, width: _LedgeWidth) -> _Perimeter:
    """The perimeter of an inverted T, each of whose ledges stands out by `width`."""
    return 2 * (b + 2 * width + h)


@minor_equation("Geometry: a stirrup lies just outside the main bars")
def _hoop_size(
    outside: Annotated[Value, Var("b", "in", "size of the web")],
    cover: Annotated[Value, Var("c_c", "in", "clear cover to the main bars")],
    diameter: Annotated[Value, Var("d_{b,v}", "in", "diameter of a stirrup")],
) -> _Hoop:
    """The width or height of a closed stirrup between the centres of its legs, from the web's size `outside`."""
    return outside - 2 * cover + diameter


@equation("The bars at yield")
def _bars_for(pull: Pull, fy: Fy) -> BarsForTorsion:
    """The area of main bars whose factored strength equals the pull of torsion."""
    return pull / (aashto.PHI_BEAM * fy)


@dataclass(frozen=True)
class TwistedSection:
    """A section beside a pad, and the greatest torque on it."""

    section: CapSection
    torque: Demand

    @cached_property
    def threshold(self) -> float:
        """The torque that may be neglected. The ledges of an inverted T count toward it."""
        bent = self.section.bent
        symbols = self.section.h_symbol
        web = {"b": bent.b, "h": self.section.h}
        if bent.inverted:
            web["width"] = bent.ledge.width
            area = derive("Area of the section", _area_with_ledges, symbols, depth=bent.ledge.h, **web)
            perimeter = derive("Its perimeter", _perimeter_with_ledges, symbols, **web)
        else:
            area = derive("Area of the section", _area, symbols, **web)
            perimeter = derive("Its perimeter", _perimeter, symbols, **web)
        title = "AASHTO: torque that may be neglected"
        return derive(title, aashto.torsion_threshold, fc=bent.fc, area=area, perimeter=perimeter)

    @property
    def is_negligible(self) -> bool:
        """Whether the code lets this torque be left out."""
        return self.torque.value <= self.threshold

    def needs(self, start: float, end: float) -> TorsionNeeds:
        """The steel that this torque takes, and the pull and shear that it adds.

        They are to hold all along the overhang or span from x = `start` to `end`.
        """
        section = self.section
        bent = section.bent
        Tu = self.torque.value
        diameter = float(bars.table_of(bent.weakest_stirrups(start, end).size, "diameter"))
        inset = {"cover": bent.cover, "diameter": diameter}
        width = derive("Width of a closed stirrup", _hoop_size, {}, outside=bent.b, **inset)
        symbols = {"outside": section.h_symbol.get("h", "h"), "result": "h_h"}
        height = derive("Its height", _hoop_size, symbols, outside=section.h, **inset)
        ph = derive("Its perimeter", _perimeter, {"b": "b_h", "h": "h_h", "result": "p_h"}, b=width, h=height)
        Ao = derive(
            "AASHTO: area within the flow of shear",
            aashto.shear_flow_area,
            section.h_symbol,
            b=bent.b,
            h=section.h,
            hoop_width=width,
            hoop_height=height,
        )
        pull = derive("AASHTO: pull of torsion on each chord", aashto.torsion_pull, Tu=Tu, ph=ph, Ao=Ao)
        return TorsionNeeds(
            start,
            end,
            leg_per_inch=derive(
                "AASHTO: each outer leg's steel for torsion", aashto.torsion_leg, Tu=Tu, Ao=Ao, fy=bent.fy
            ),
            pull=pull,
            bar_area=derive("Top or bottom bars for torsion", _bars_for, pull=pull, fy=bent.fy),
            equivalent_shear=derive(
                "AASHTO: the torque as a shear", aashto.torsion_shear, Tu=Tu, ph=ph, Ao=Ao
            ),
        )


def _clear_length(loaded: Loaded, start: float, end: float) -> tuple[float, float]:
    """The first and last x that are clear of the columns, in the overhang or span from x = `start` to `end`."""
    bent = loaded.bent
    half_column = bent.column.along / 2
    left = start + half_column if start in bent.columns else start
    right = end - half_column if end in bent.columns else end
    return left, right


def _twisted_sections(loaded: Loaded, start: float, end: float) -> list[TwistedSection]:
    """The section at each pad of the overhang or span from x = `start` to `end`, with its greatest torque.

    In a taper, the section at a pad is the shallowest that carries that pad's torque.
    """
    torques = _torques.along(loaded, *_clear_length(loaded, start, end))
    return [TwistedSection(CapSection(loaded, torque.origin.x), torque) for torque in torques]


def with_torsion_needs(loaded: Loaded) -> Loaded:
    """A copy of `loaded` whose `torsion_needs` are filled in, so that every later check allows for torsion.

    Each overhang or span has the greatest need of any of its sections, or none if all its torques may be neglected.
    """
    bent = loaded.bent
    if not bent.has_rows:
        return loaded
    torsion_needs = []
    for start, end in zip([0, *bent.columns], [*bent.columns, bent.length], strict=True):
        needs = [
            each.needs(start, end) for each in _twisted_sections(loaded, start, end) if not each.is_negligible
        ]
        if needs:
            most_bars = max(needs, key=lambda each: each.bar_area)
            torsion_needs.append(most_bars._replace(leg_per_inch=max(each.leg_per_inch for each in needs)))
    return replace(loaded, torsion_needs=tuple(torsion_needs))


def _check_negligible(place: Place, twisted: TwistedSection) -> None:
    """Add to a place the check which shows that a torque is under the threshold, and so may be neglected."""
    working = twisted.section.loaded.new_working()
    record(working, twisted.torque.value, twisted.threshold)
    check = Check(
        "torsion",
        "torque that may be neglected (AASHTO)",
        "Tu ≤ Tth",
        demand=twisted.torque.value,
        capacity=twisted.threshold,
        unit="kip-in",
        detailing=True,
    )
    place.add(working, check, origin=twisted.torque.origin)


def _check_steel(place: Place, twisted: TwistedSection) -> None:
    """Check that the outer legs, and the main bars, are at least what a torque alone needs."""
    loaded = twisted.section.loaded
    bent = loaded.bent
    needs = twisted.needs(place.start, place.end)
    left, right = _clear_length(loaded, place.start, place.end)
    stirrups = [each.steel for each in bent.stirrups if each.start < right and each.end > left]
    leg = min(_stirrups.one_leg(derive, steel) for steel in stirrups)
    in_legs = Check(
        "torsion_stirrups",
        "closed stirrups for torsion (AASHTO)",
        "needed ≤ provided, in an outer leg for each inch",
        demand=needs.leg_per_inch,
        capacity=leg,
        unit="in",
        needs=f"stirrups of one size, so that the outer legs are known; {_beam.MATERIALS}",
        in_scope=_beam.has_ordinary_materials(bent) and all(map(_stirrups.are_of_one_size, stirrups)),
    )
    working = loaded.new_working()
    record(working, twisted.threshold, needs.leg_per_inch, leg)
    place.add(working, in_legs, origin=twisted.torque.origin)

    in_bars = Check(
        "torsion_bars",
        "main bars for torsion (AASHTO)",
        "needed ≤ provided, at the top and at the bottom",
        demand=needs.bar_area,
        capacity=min(bent.top_bars, bent.bottom_bars),
        unit="in^2",
    )
    working = loaded.new_working()
    record(working, needs.bar_area)
    place.add(working, in_bars, origin=twisted.torque.origin)


def _check_crushing(place: Place, loaded: Loaded) -> None:
    """Check the web against crushing under shear and torque together, in deep regions too."""
    bent = loaded.bent
    left, right = _clear_length(loaded, place.start, place.end)
    clear = (loaded.x > left) & (loaded.x < right)
    if bent.is_tapered and place.kind == "overhang":  # its shallow tip, beyond the last pad, has no torque
        carrying = [pad.x for pad in loaded.pads] + bent.columns
        clear &= (loaded.x > min(carrying)) & (loaded.x < max(carrying))
    sections = _section.most_loaded(loaded, clear, _beam.either_shear(loaded))
    section, _ = max(sections, key=lambda each: each.section.effective_shear(each.demand) / each.section.dv)

    shear = _beam.shear_at(section)
    effective = section.effective_shear(shear.value)
    Vn = derive(
        "AASHTO: shear that crushes the web", aashto.shear_ceiling, fc=bent.fc, b=bent.b, dv=section.dv
    )
    working = loaded.new_working()
    record(working, effective, Vn)
    check = Check(
        "torsion_crushing",
        "crushing under shear and torsion (AASHTO)",
        f"Veff ≤ {_PHI} Vn",
        demand=effective,
        capacity=_PHI * Vn,
        unit="kip",
    )
    place.add(working, check, origin=shear.origin)


def _develop_bottom_bars(place: Place, twisted: TwistedSection) -> None:
    """Develop an overhang's bottom bars, which only torsion stretches, from the inner edge of a pad."""
    loaded = twisted.section.loaded
    toward = -1 if place.start == 0 else 1
    section = CapSection(loaded, twisted.section.x - toward * loaded.bent.bearing / 2)
    available = _development.length_to_end(loaded.bent, section.x, toward)
    working = loaded.new_working()
    developed = _development.check(working, section, "bottom", toward, force=0.0, available=available)
    place.add(working, developed, origin=twisted.torque.origin)


def check(place: Place, loaded: Loaded) -> None:
    """Add to an overhang or a span the checks of its torque, if the cap has two rows of bearings.

    If every torque there may be neglected, the only check is the one that shows it.
    """
    if not loaded.bent.has_rows:
        return
    sections = _twisted_sections(loaded, place.start, place.end)
    to_design = [each for each in sections if not each.is_negligible]
    if not to_design:
        for each in sections:
            _check_negligible(place, each)
        return
    for each in to_design:
        _check_steel(place, each)
        if place.kind == "overhang":
            _develop_bottom_bars(place, each)
    _check_crushing(place, loaded)
