"""The slender part of an overhang or a span, by AASHTO's rules for beams.

Each section has its own depth, and only the steel that torsion leaves. A sloping soffit is given none of the shear.
"""

from collections.abc import Mapping, Sequence
from typing import Annotated

import numpy as np

from bentlib import aashto
from bentlib._quantities import Fy, load
from bentlib.equation import Value, Var, equation
from bentlib.members import nodes
from bentlib.members.bent import _demands, _development, _section, _stirrups
from bentlib.members.bent._demands import Demand
from bentlib.members.bent._development import Available
from bentlib.members.bent._forces import NOTHING, Forces
from bentlib.members.bent._section import TENSION_CONTROLLED, CapSection
from bentlib.members.bent._sides import Side
from bentlib.members.bent.case import BentCase
from bentlib.members.bent.loaded import Loaded
from bentlib.members.bent.places import Origin, Place
from bentlib.members.calculation import Calculation, Check
from bentlib.members.derivation import Apply, derive, quietly, record

TAPER_ASSUMPTION = (
    "With h_end, an overhang's soffit runs straight from the column's face to the cap's end, and the bottom bars "
    "follow it. A truss's bottom chord slopes with it. The beam rules, the least flexural steel, the stirrups' spacing "
    "and torsion use the depth at each section, and give the sloping compression none of the shear."
)
MATERIALS = "fy ≤ 75 ksi and f′c ≤ 10 ksi"
_PHI = aashto.PHI_BEAM
_SECTIONS_TO_DEVELOP = 8  # how many are tried in a taper: no engineering value

_Dv = Annotated[Value, Var("d_v", "in", "depth for shear")]


@equation("The bars at yield")
def _yield_force(
    As: Annotated[Value, Var("A_{s,bottom}", "in^2", "area of the bottom bars")], fy: Fy
) -> Annotated[Value, load("T_y", "force in the bars at yield")]:
    """The force in the bottom bars when they yield."""
    return As * fy


@equation("The mean over a crack at 45°")
def _in_one_spacing(
    area: Annotated[Value, Var("A_{v,tie}", "in^2", "area of stirrups within dv", "non-negative")],
    s: Annotated[Value, Var("s", "in", "spacing of the stirrups")],
    dv: _Dv,
) -> Annotated[Value, Var("A_v", "in^2", "area of one stirrup that carries shear", "non-negative")]:
    """The mean area of stirrups in one spacing, from their whole `area` within the length dv."""
    return area * s / dv


@equation("A crack at 45° carries the bars' force outward by the depth for shear")
def _beyond_the_crack(length: Available, dv: _Dv) -> Available:
    """The length of bars that is left beyond a diagonal crack, which runs dv along the cap."""
    return length - dv


def has_ordinary_materials(bent: BentCase) -> bool:
    """Whether the steel and concrete are within the limits, `MATERIALS`, of the beam rules that we use.

    If they are not, the checks of flexure and shear can fail a cap, but cannot pass it.
    """
    return bent.fy <= 75 and bent.fc <= 10


def either_shear(loaded: Loaded) -> np.ndarray:
    """The greatest factored shear at each point of `loaded.x`, whichever way it runs."""
    return np.maximum(loaded.shear.most.values, -loaded.shear.least.values)


def moments(loaded: Loaded, face: str) -> np.ndarray:
    """The greatest factored moment at each point of `loaded.x` that stretches the "top" or "bottom" face.

    It is negative where that face is never stretched.
    """
    return -loaded.moment.least.values if face == "top" else loaded.moment.most.values


def as_sagging(hogging: Origin) -> Origin:
    """The origin of a hogging moment as a sheet reports it, with sagging positive."""
    DC, DW, LL = hogging.parts
    return hogging._replace(parts=(-DC, -DW, -LL))


def moment_at(section: CapSection, face: str) -> Demand:
    """The greatest moment at a section that stretches the "top" or "bottom" face."""
    loads = section.loaded.loads
    sagging = section.loaded.moment_at(section.x)
    if face == "bottom":
        return _demands.greatest(loads, "moment", section.x, sagging, title="Sagging moment", symbol="M_u")
    hogging = _demands.greatest(loads, "moment", section.x, -sagging, title="Hogging moment", symbol="M_u")
    return Demand(hogging.value, as_sagging(hogging.origin))


def flexure(working: Calculation, section: CapSection, face: str, Mu: float) -> Check:
    """The check of a moment `Mu` against a section's "top" or "bottom" bars. Its steps are added to `working`.

    It can fail any section, but can pass only one that is tension-controlled and of ordinary materials.
    """
    Mn = section.strength(face)
    record(working, Mu, section.bars(face), Mn)
    return Check(
        f"{face}_flexure",
        f"{'hogging' if face == 'top' else 'sagging'} (AASHTO)",
        f"Mu ≤ {_PHI} Mn",
        demand=Mu,
        capacity=_PHI * Mn,
        unit="kip-in",
        needs=f"a tension-controlled section, with its neutral axis within {TENSION_CONTROLLED} d; {MATERIALS}",
        in_scope=section.is_tension_controlled(face) and has_ordinary_materials(section.bent),
    )


def _add_flexure(place: Place, section: CapSection, face: str, moment: Demand) -> None:
    """Add to `place` the check of a section's "top" or "bottom" bars under the moment that stretches that `face`.

    A moment that is zero, or of the other sign, adds no check.
    """
    if moment.value > NOTHING:
        working = section.loaded.new_working()
        place.add(working, flexure(working, section, face, moment.value), origin=moment.origin)


def _flexure_along(place: Place, loaded: Loaded, slender: np.ndarray, face: str) -> None:
    """Add to a place the check of flexure in the "top" or "bottom" bars, at the worst of its slender sections.

    `slender` says which points of `loaded.x` to consider. A section that is not tension-controlled has no verdict
    unless it fails. So we also check the first of those whose moment is more than a ductile section could carry.
    """
    stretched = slender & (moments(loaded, face) > NOTHING)
    sections = _section.most_loaded(loaded, stretched, moments(loaded, face))
    if not sections:
        return
    worst, _ = max(sections, key=lambda each: _section.ratio(each.demand, each.section.strength(face)))
    too_shallow = [
        section
        for section, Mu in sections
        if not section.is_tension_controlled(face)
        and Mu
        > _PHI * section.strength(face, section.most_ductile_bars(face) - section.torsion_needs.bar_area)
    ]
    for section in (worst, *too_shallow[:1]):
        _add_flexure(place, section, face, moment_at(section, face))


def _stirrup_inputs(apply: Apply, section: CapSection) -> dict[str, float]:
    """The stirrups that can carry shear at a section, as the inputs Av, s, fy and dv of AASHTO's equations."""
    s = float(section.bent.stirrup_spacing(np.array(section.x)))
    area = _stirrups.area_within(apply, section.loaded, section.x, section.dv)
    Av = apply("Area of one stirrup that carries shear", _in_one_spacing, area=area, s=s, dv=section.dv)
    return {"Av": Av, "s": s, "fy": section.bent.fy, "dv": section.dv}


def _shear_strength(apply: Apply, section: CapSection) -> float:
    """The nominal strength of a section in shear."""
    bent = section.bent
    return apply(
        "AASHTO: shear strength",
        aashto.shear_strength,
        fc=bent.fc,
        b=bent.b,
        **_stirrup_inputs(apply, section),
    )


def _add_shear(place: Place, side: Side) -> None:
    """Add to a place the check of the shear that runs toward a column, at the worst section beyond any deep region."""
    loaded = side.loaded
    distance = side.distance(loaded.x)
    shears = loaded.shear.most.values if side.outward > 0 else -loaded.shear.least.values
    sheared = (distance > side.deep_length) & (distance < side.clear) & (shears > NOTHING)
    if not sheared.any():
        return
    sections = [CapSection(loaded, x) for x in loaded.x[sheared].tolist()]
    ratios = shears[sheared] / [_shear_strength(quietly, section) for section in sections]
    worst = sections[ratios.argmax()]

    toward_column = side.outward * loaded.shear_at(worst.x)
    shear = _demands.greatest(loaded.loads, "shear", worst.x, toward_column, title="Shear", symbol="V_u")
    Vn = _shear_strength(derive, worst)
    working = loaded.new_working()
    record(working, shear.value, Vn)
    check = Check(
        "beam_shear",
        "shear (AASHTO)",
        f"Vu ≤ {_PHI} Vn",
        demand=shear.value,
        capacity=_PHI * Vn,
        unit="kip",
        needs=MATERIALS,
        in_scope=has_ordinary_materials(side.bent),
    )
    place.add(working, check, origin=shear.origin)


def shear_at(section: CapSection) -> Demand:
    """The greatest shear at a section, whichever way it runs."""
    effect = section.loaded.shear_at(section.x)
    either_way = np.array([effect, -effect])
    return _demands.greatest(
        section.loaded.loads, "shear", section.x, either_way, title="Shear", symbol="V_u"
    )


def _bottom_bars_with_shear(place: Place, loaded: Loaded, slender: np.ndarray) -> None:
    """Add to a place the check of an inverted T's bottom bars under moment and shear together.

    Its loads hang from it, and so do not spare the bars the pull of a diagonal crack. `slender` says which points of
    `loaded.x` to consider.
    """
    sagging = moments(loaded, "bottom")
    stretched = slender & (sagging > NOTHING)
    if not stretched.any():
        return

    def force(apply: Apply, section: CapSection, Mu: float, Vu: float) -> float:
        """The tension in the bottom bars at a section, under a moment and a shear."""
        title = "AASHTO: force in the bottom bars"
        return apply(title, aashto.longitudinal_force, Mu=Mu, Vu=Vu, **_stirrup_inputs(apply, section))

    sections = [CapSection(loaded, x) for x in loaded.x[stretched].tolist()]
    demands = zip(sections, sagging[stretched], either_shear(loaded)[stretched], strict=True)
    worst = sections[np.argmax([force(quietly, section, Mu, Vu) for section, Mu, Vu in demands])]

    moment = moment_at(worst, "bottom")
    Tu = force(derive, worst, moment.value, shear_at(worst).value)
    Ty = derive("Their strength", _yield_force, As=worst.bars("bottom"), fy=loaded.bent.fy)
    working = loaded.new_working()
    record(working, Tu, Ty)
    check = Check(
        "bars_with_shear", "bottom bars with shear (AASHTO)", "Tu ≤ Ty", demand=Tu, capacity=Ty, unit="kip"
    )
    place.add(working, check, origin=moment.origin)


def _develop_along_taper(place: Place, side: Side) -> None:
    """Develop the top bars at sections along a taper, where their force grows faster than at a constant depth."""
    last_load = side.stations[-1].distance
    for distance in np.linspace(side.deep_length, last_load, _SECTIONS_TO_DEVELOP, endpoint=False).tolist():
        section = CapSection(side.loaded, side.x(distance))
        hogging = moment_at(section, "top")
        if distance + section.dv > last_load or hogging.value <= NOTHING:
            continue  # `_anchorage` develops the bars at the last load
        force = nodes.chord_force(derive, hogging.value, section.dv)
        to_end = _development.length_to_end(side.bent, section.x, side.outward)
        title = "Length of the bars beyond the crack"
        available = derive(
            title,
            _beyond_the_crack,
            {"length": r"\ell_a", "result": r"\ell_{a,crack}"},
            length=to_end,
            dv=section.dv,
        )
        working = side.loaded.new_working()
        developed = _development.check(
            working, section, "top", side.outward, force=force, available=available
        )
        place.add(working, developed, origin=hogging.origin)


def _is_only_a_short_tip(side: Side) -> bool:
    """Whether an overhang is deep as far as its last load, and ends within 2d of that.

    The rest of it then carries only its own weight, and gets no checks as a beam.
    """
    all_loads_are_deep = side.is_overhang and side.deep_length == side.stations[-1].distance
    return all_loads_are_deep and side.clear - side.deep_length <= nodes.DEEP * side.bent.d_top


def check(place: Place, sides: Mapping[Side, Sequence[Forces]]) -> None:
    """Add to an overhang or a span the checks of its slender part, by the rules for beams.

    `sides` holds its one or two sides, each with its forces under every loading. A side with no deep region is also
    checked for the hogging at its column's node, and a taper for the development of its top bars.
    """
    first, *_ = sides
    loaded = first.loaded
    if _is_only_a_short_tip(first):
        return
    slender = np.full(len(loaded.x), True)
    for side, forces_by_loading in sides.items():
        distance = side.distance(loaded.x)
        slender &= (distance > side.deep_length) & (distance <= side.clear)
        _add_shear(place, side)
        if not side.deep_length:
            worst = max(forces_by_loading, key=lambda forces: forces.hogging)
            at_column = Demand(worst.hogging, worst.hogging_origin())
            _add_flexure(place, CapSection(loaded, side.face), "top", at_column)
        if side.slope and side.stations[-1].pad:
            _develop_along_taper(place, side)
    if not slender.any():
        return
    place.slender = (float(loaded.x[slender][0]), float(loaded.x[slender][-1]))
    for face in ("top", "bottom"):
        _flexure_along(place, loaded, slender, face)
    if loaded.bent.inverted:
        _bottom_bars_with_shear(place, loaded, slender)
