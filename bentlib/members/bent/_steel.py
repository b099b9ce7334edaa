"""The steel that every cap needs, checked once for the whole of it."""

from typing import Annotated

import numpy as np

from bentlib import aashto
from bentlib._quantities import Width
from bentlib.equation import Value, Var, equation
from bentlib.members import _overhang_today, _tie, _web
from bentlib.members.bent import _beam, _development, _section
from bentlib.members.bent._forces import NOTHING
from bentlib.members.bent._section import CapSection
from bentlib.members.bent.case import BentCase, Stretch
from bentlib.members.bent.loaded import Loaded
from bentlib.members.bent.places import Place
from bentlib.members.calculation import Calculation
from bentlib.members.derivation import derive, record
from bentlib.members.minor import minor_equation
from bentlib.members.nodes import Height

_LedgeWidth = Annotated[Value, Var("b_{ledge}", "in", "how far each ledge stands out")]
_LedgeDepth = Annotated[Value, Var("h_{ledge}", "in", "depth of a ledge")]
_Centroid = Annotated[Value, Var("y_b", "in", "height of the centroid above the soffit")]
_Inertia = Annotated[Value, Var("I", "in^4", "second moment of the gross section")]
_EqualWidth = Annotated[Value, Var("b_{eq}", "in", "width of a rectangle that cracks at the same moment")]


@minor_equation("Geometry")
def _centroid(b: Width, h: Height, width: _LedgeWidth, depth: _LedgeDepth) -> _Centroid:
    """The height of an inverted T's centroid above its soffit. Each ledge is `width` by `depth`."""
    return (b * h**2 / 2 + width * depth**2) / (b * h + 2 * width * depth)


@minor_equation("Geometry")
def _inertia(b: Width, h: Height, width: _LedgeWidth, depth: _LedgeDepth, centroid: _Centroid) -> _Inertia:
    """The second moment of an inverted T's gross section, about its centroid."""
    return (b * h**3 + 2 * width * depth**3) / 3 - (b * h + 2 * width * depth) * centroid**2


@equation("The same section modulus at the bottom")
def _equal_width_at_bottom(inertia: _Inertia, centroid: _Centroid, h: Height) -> _EqualWidth:
    """The width of a rectangle of depth h that has an inverted T's section modulus at the bottom."""
    return 6 * inertia / (centroid * h**2)


@equation("The same section modulus at the top")
def _equal_width_at_top(inertia: _Inertia, centroid: _Centroid, h: Height) -> _EqualWidth:
    """The width of a rectangle of depth h that has an inverted T's section modulus at the top."""
    return 6 * inertia / ((h - centroid) * h**2)


@equation("The steel as it is given")
def _ratio_of_bars(
    number: Annotated[Value, Var("n", "", "number of legs or bars at one place")],
    each: Annotated[Value, Var("A_b", "in^2", "area of one")],
    b: Width,
    s: Annotated[Value, Var("s", "in", "spacing")],
) -> Annotated[Value, Var(r"\rho", "", "ratio of web steel")]:
    """The area of some web steel, as a share of the concrete that it crosses."""
    return number * each / (b * s)


def _record_ratio(working: Calculation, name: str, steel: _web.WebSteel, *, b: float, direction: str) -> None:
    """Add to `working` the step for the ratio of some web steel, if it was given as bars.

    `direction` is the subscript that a sheet shows: "v" for stirrups, or "h" for side bars.
    """
    if np.isfinite(steel.number * steel.pitch):
        symbols = {"s": f"s_{direction}", "result": rf"\rho_{direction}"}
        bars = {"number": steel.number, "each": steel.area_of_one, "s": steel.pitch}
        record(working, derive(f"Ratio of the {name}", _ratio_of_bars, symbols, b=b, **bars))


def _cracking_width(bent: BentCase, face: str) -> float:
    """The width of a rectangle, as deep as the cap, that would crack at its "top" or "bottom" at the same moment.

    With it, the rule for a rectangle's least flexural steel serves for an inverted T too.
    """
    if not bent.inverted:
        return bent.b
    shape = {"b": bent.b, "h": bent.h, "width": bent.ledge.width, "depth": bent.ledge.h}
    centroid = derive("Centroid of the section", _centroid, {}, **shape)
    inertia = derive("Its second moment", _inertia, {}, centroid=centroid, **shape)
    equal_width = _equal_width_at_top if face == "top" else _equal_width_at_bottom
    title = f"Width of a rectangle that cracks as the {face} does"
    return derive(title, equal_width, inertia=inertia, centroid=centroid, h=bent.h)


def _clear_of_columns(loaded: Loaded) -> np.ndarray:
    """For each point of `loaded.x`, whether it lies outside every column."""
    bent = loaded.bent
    to_nearest = np.min([np.abs(loaded.x - centre) for centre in bent.columns], axis=0)
    return to_nearest >= bent.column.along / 2


def _check_fit(place: Place, loaded: Loaded, face: str) -> None:
    """Check that there is room for the "top" or "bottom" bars."""
    working = loaded.new_working()
    bars = _development.tie(loaded.bent, face, 0, loaded.bent.length)
    record(working, bars.b)
    place.add(working, _tie.fit(working, bars, _tie.layout(working, bars)))


def _check_least_steel(place: Place, loaded: Loaded, face: str) -> None:
    """Check the least flexural steel at the "top" or "bottom", where its ratio is highest.

    A face that is never in tension gets no check.
    """
    bent = loaded.bent
    moments = _beam.moments(loaded, face)
    stretched = moments > NOTHING
    if face == "top":  # the peak over a knife edge is not real
        stretched &= _clear_of_columns(loaded)
    if not stretched.any():
        return
    b = _cracking_width(bent, face)
    gamma3 = _overhang_today.yield_over_strength(bent.fy)

    def severity(section: CapSection, Mu: float) -> float:
        """The least moment that a section must resist, over its strength."""
        least = aashto.least_moment.unchecked(Mu=Mu, fc=bent.fc, b=b, h=section.h, gamma3=gamma3)
        return _section.ratio(float(least), section.strength(face))

    worst, _ = max(_section.most_loaded(loaded, stretched, moments), key=lambda each: severity(*each))
    Mu = _beam.moment_at(worst, face).value
    Mn = worst.strength(face)
    working = loaded.new_working()
    record(working, Mu, worst.bars(face), Mn, b)
    symbols = worst.h_symbol | ({"b": "b_{eq}"} if bent.inverted else {})
    check = _overhang_today.least_steel(
        working, face, Mu=Mu, Mn=Mn, fy=bent.fy, fc=bent.fc, b=b, h=worst.h, symbols=symbols
    )
    place.add(working, check)


def _where_spacing_may_govern(loaded: Loaded, stretch: Stretch) -> list[CapSection]:
    """The sections at which a stretch's stirrups may be too far apart, since the limit falls with dv and with shear.

    They are the shallowest section that is clear of the columns, and the shallowest under high shear, if there is
    one.
    """
    bent = loaded.bent
    in_stretch = (loaded.x > stretch.start) & (loaded.x < stretch.end)
    clear = in_stretch & _clear_of_columns(loaded)
    sections = _section.most_loaded(loaded, clear, _beam.either_shear(loaded))
    sections.sort(key=lambda each: (each.section.dv, -each.section.effective_shear(each.demand)))
    under_high_shear = [
        section
        for section, Vu in sections
        if section.effective_shear(Vu) >= _web.HIGH_STRESS * bent.fc * aashto.PHI_BEAM * bent.b * section.dv
    ]
    return [section for section, _ in sections[:1]] + under_high_shear[:1]


def _check_stirrups(place: Place, loaded: Loaded, stretch: Stretch) -> None:
    """Check the least area, the spacing and the fit of one stretch's stirrups."""
    bent = loaded.bent
    shears = [
        (section, section.effective_shear(_beam.shear_at(section).value))
        for section in _where_spacing_may_govern(loaded, stretch)
    ]
    over_a_column = (CapSection(loaded, bent.columns[0]), 0.0)  # a stretch that is wholly there has no shear
    for section, Vu in shears or [over_a_column]:
        working = loaded.new_working()
        record(working, section.dv, Vu)
        _record_ratio(working, "stirrups", stretch.steel, b=bent.b, direction="v")
        checks = _web.stirrup_checks(
            working,
            stretch.steel,
            b=bent.b,
            h=bent.h,
            dv=section.dv,
            fc=bent.fc,
            fy=bent.fy,
            Vu=Vu,
            inputs=(),
        )
        place.add(working, *checks, _web.stirrups_fit(working, stretch.steel, bent.b))


def _check_side_bars(place: Place, loaded: Loaded, deep_with_grid: bool) -> None:
    """Check the skin and shrinkage steel, where the cap is deepest."""
    bent = loaded.bent
    working = loaded.new_working()
    _record_ratio(working, "side bars", bent.side_bars, b=bent.b, direction="h")
    checks = _web.side_checks(
        working,
        bent.side_bars,
        b=bent.b,
        h=bent.h,
        d=max(bent.d_top, bent.d_bottom),
        As=max(bent.top_bars, bent.bottom_bars),
        fy=bent.fy,
        inputs=(),
        deep_with_grid=deep_with_grid,
    )
    place.add(working, *checks)


def check(loaded: Loaded, deep_with_grid: bool) -> Place:
    """A place for the whole cap, with the checks of its main bars, its stirrups and its side bars.

    If the cap is `deep_with_grid`, the spacing of its skin steel is only advice.
    """
    place = Place("cap", "the whole cap", 0, loaded.bent.length, loaded.new_working())
    for face in ("top", "bottom"):
        _check_fit(place, loaded, face)
        _check_least_steel(place, loaded, face)
    for stretch in loaded.bent.stirrups:
        _check_stirrups(place, loaded, stretch)
    _check_side_bars(place, loaded, deep_with_grid)
    return place
