"""The web steel that every cap needs, whatever its loads, by AASHTO's rules.

Every number is in kip, inch and ksi. The arguments `b`, `h` and `d` are the web's width, overall depth and effective
depth, and `dv` is its depth for shear. `inputs` names the member's own inputs without which a check cannot be made.
"""

from typing import Annotated, Any, NamedTuple

import numpy as np

from bentlib import aashto, bars
from bentlib._quantities import Width
from bentlib._rounding import within
from bentlib.equation import Value, Var, equation
from bentlib.files.inputs import Inputs
from bentlib.members.calculation import Calculation, Check, InputKeys

ASSUMPTIONS = (
    "Half of the side bars lie on each face. For shrinkage, a face has the outer leg of each stirrup, or half of the "
    "vertical steel if its legs are not given. Bars whose spacing is not given are worked for each 12 in.",
)
_ON_A_FACE = "least ≤ provided, on a face"
#: The shear stress, as a share of f'c, from which stirrups must stand closer.
HIGH_STRESS = 0.125
_FOOT = 12  # in
#: One source holds shrinkage steel to the closer spacing where a section's least dimension is over `_THICK`, in inches.
_THICK = 36
_SPACING_IF_THICK = 12


class WebSteel(NamedTuple):
    """Stirrups or side bars. Each value is NaN where it is not known."""

    #: Their area for each inch of the cap's length, or of its depth.
    per_inch: Any
    #: Their spacing.
    pitch: Any
    #: How many legs or bars stand in each spacing, and their size number.
    number: Any
    size: Any

    @property
    def area_of_one(self) -> Any:
        """The mean area of a leg or a bar."""
        return self.per_inch * self.pitch / self.number

    @property
    def lacks_spacing(self) -> Any:
        """Whether there is some steel, but its spacing was not given."""
        return (self.per_inch > 0) & np.isnan(self.pitch)

    @property
    def pitch_or_foot(self) -> Any:
        """The length over which areas are compared: the spacing, or a foot if that was not given."""
        return np.nan_to_num(self.pitch, nan=_FOOT)


def read(given: Inputs, name: str, b: Any, pitch: Any = np.nan) -> WebSteel:
    """The web steel that the input `name` gives, as a ratio or as bars at a spacing, in a web of width `b`.

    `pitch` is a spacing that was given as an input of its own. If the bars have one too, the wider counts.
    """
    cells = given.cells[name]
    per_inch = np.fmax(given.values[name] * b, cells.area / cells.pitch)
    return WebSteel(per_inch=per_inch, pitch=np.fmax(pitch, cells.pitch), number=cells.number, size=cells.bar)


def is_enough_for_a_grid(steel: WebSteel, b: Any) -> Any:
    """Whether the steel has the area that a grid of crack-control steel needs in its direction, in a width `b`."""
    return within(aashto.GRID_RATIO * b, steel.per_inch)


@equation("The steel as it is given")
def _at_one_place(
    rho: Annotated[Value, Var(r"\rho", "", "ratio of web steel", "non-negative")],
    b: Width,
    s: Annotated[Value, Var("s", "in", "spacing")],
    parts: Annotated[Value, Var("n", "", "number of parts")],
) -> Annotated[Value, Var("A", "in^2", "area at one place", "non-negative")]:
    """The area of the web steel in one spacing, divided equally among some legs or faces."""
    return rho * b * s / parts


def _provided(calculation: Calculation, title: str, steel: WebSteel, *, b: Any, parts: Any, tag: str) -> Any:
    """The area of the steel in one spacing, divided by a number of `parts` such as its legs or faces, in in².

    The step is shown under `title`, with `tag` as its result's subscript. That begins with "v" or "h", for vertical or
    horizontal steel.
    """
    direction = tag[0]
    symbols = {
        "rho": rf"\rho_{direction}",
        "s": f"s_{direction}",
        "parts": f"n_{{{tag}}}",
        "result": f"A_{{{tag}}}",
    }
    return calculation.step(
        title, _at_one_place, symbols=symbols, rho=steel.per_inch / b, b=b, s=steel.pitch_or_foot, parts=parts
    )


def _detailing_check(key: str, name: str, rule: str, **more: Any) -> Check:
    """A `Check`, from the same arguments, that is named as AASHTO's and marked as a rule of detailing."""
    return Check(key, f"{name} (AASHTO)", rule, detailing=True, **more)


@equation("The closer of two limits on spacing")
def _closer_limit(
    for_shear: Annotated[Value, Var("s_{v,max}", "in", "greatest spacing for shear")],
    for_shrinkage: Annotated[Value, Var("s_{sh}", "in", "greatest spacing of shrinkage steel")],
) -> Annotated[Value, Var("s_{v,lim}", "in", "greatest spacing of the stirrups")]:
    """The greatest spacing of stirrups. They are also the vertical shrinkage steel, so both limits hold."""
    return np.minimum(for_shear, for_shrinkage)


def _spacing_if_thick(key: str, name: str, steel: WebSteel, *, b: Any, h: Any) -> Check:
    """Check the closer spacing that shrinkage steel needs in a thick cap. `name` says which steel it is.

    Only one of our sources has this rule, so it warns and never fails, and is listed only for a member that exceeds it.
    """
    return Check(
        key,
        f"spacing of {name} in a thick cap (AASHTO)",
        "spacing ≤ greatest for shrinkage",
        demand=steel.pitch,
        capacity=_SPACING_IF_THICK,
        unit="in",
        detailing=True,
        applies=(np.minimum(b, h) > _THICK) & (steel.pitch > _SPACING_IF_THICK),
        advisory=np.True_,
    )


def _least_stirrups(
    calculation: Calculation, stirrups: WebSteel, *, b: Any, fc: Any, fy: Any, inputs: InputKeys
) -> Check:
    """Check that all the legs of a stirrup together can hold a diagonal crack as it forms."""
    least = calculation.step(
        "AASHTO: least stirrups",
        aashto.least_stirrups,
        where=np.isfinite(stirrups.per_inch),
        symbols={"s": "s_v"},
        fc=fc,
        b=b,
        fy=fy,
        s=stirrups.pitch_or_foot,
    )
    provided = _provided(calculation, "Stirrups in one spacing", stirrups, b=b, parts=1, tag="v,all")
    return _detailing_check(
        "least_stirrups",
        "least stirrups",
        "least ≤ provided",
        demand=least,
        capacity=provided,
        unit="in^2",
        inputs=inputs,
    )


def _vertical_shrinkage(
    calculation: Calculation, stirrups: WebSteel, *, b: Any, h: Any, fy: Any, inputs: InputKeys
) -> Check:
    """Check that a stirrup's outer leg is enough shrinkage steel for its face of the cap."""
    least = calculation.step(
        "AASHTO: vertical shrinkage steel",
        aashto.shrinkage_steel,
        where=np.isfinite(stirrups.per_inch),
        symbols={"s": "s_v", "result": "A_{sh,v}"},
        b=b,
        h=h,
        fy=fy,
        s=stirrups.pitch_or_foot,
    )
    legs = np.nan_to_num(stirrups.number, nan=2)
    on_a_face = _provided(calculation, "Vertical steel on one face", stirrups, b=b, parts=legs, tag="v,face")
    return _detailing_check(
        "vertical_shrinkage",
        "vertical shrinkage steel",
        _ON_A_FACE,
        demand=least,
        capacity=on_a_face,
        unit="in^2",
        inputs=inputs,
    )


def _stirrup_spacing(
    calculation: Calculation, stirrups: WebSteel, *, b: Any, dv: Any, fc: Any, Vu: Any, inputs: InputKeys
) -> Check:
    """Check that the stirrups are close enough for the factored shear `Vu`, and for shrinkage steel.

    Without `dv`, the limit for shrinkage can still fail them, but cannot pass them. Without `Vu`, the limit for low
    shear is used, so some other check must need `Vu` before the member can be OK.
    """
    step = calculation.step
    has_spacing = np.isfinite(stirrups.pitch)
    is_high = np.greater_equal(Vu, HIGH_STRESS * fc * aashto.PHI_BEAM * b * dv)
    title = "AASHTO: greatest spacing of the stirrups"
    symbols = {"result": "s_{v,max}"}
    if_low = step(title, aashto.stirrup_spacing, where=has_spacing & ~is_high, symbols=symbols, dv=dv)
    if_high = step(
        f"{title}, under high shear",
        aashto.stirrup_spacing_high,
        where=has_spacing & is_high,
        symbols=symbols,
        dv=dv,
    )
    for_shear = np.fmin(if_low, if_high)  # each row has one of the two, and NaN for the other
    greatest = step(
        f"{title}, as shrinkage steel too",
        _closer_limit,
        for_shear=for_shear,
        for_shrinkage=aashto.SHRINKAGE_SPACING,
    )
    return _detailing_check(
        "stirrup_spacing",
        "spacing of stirrups",
        "spacing ≤ greatest",
        demand=stirrups.pitch,
        capacity=np.fmin(greatest, aashto.SHRINKAGE_SPACING),
        unit="in",
        inputs=inputs,
        applies=has_spacing,
        in_scope=np.isfinite(for_shear),
    )


def stirrup_checks(
    calculation: Calculation,
    stirrups: WebSteel,
    *,
    b: Any,
    h: Any,
    dv: Any,
    fc: Any,
    fy: Any,
    Vu: Any,
    inputs: InputKeys,
) -> list[Check]:
    """Check the stirrups' area and spacing, both as the least steel for shear and as vertical shrinkage steel.

    The web is `b` wide and `h` deep, with the depth for shear `dv`, and carries the factored shear `Vu`. `inputs` names
    the member's inputs without which the checks cannot be made.
    """
    least = _least_stirrups(calculation, stirrups, b=b, fc=fc, fy=fy, inputs=inputs)
    shrinkage = _vertical_shrinkage(calculation, stirrups, b=b, h=h, fy=fy, inputs=inputs)
    spacing = _stirrup_spacing(calculation, stirrups, b=b, dv=dv, fc=fc, Vu=Vu, inputs=inputs)
    if_thick = _spacing_if_thick("thick_stirrup_spacing", "stirrups", stirrups, b=b, h=h)
    return [least, spacing, shrinkage, if_thick]


def _needs_skin_steel(d: Any) -> Any:
    """Whether a cap of effective depth `d` needs skin steel. It is taken to if d is not known."""
    return ~np.less_equal(d, aashto.SKIN_DEPTH)


def _needs_horizontal_shrinkage(*, h: Any, d: Any) -> Any:
    """Whether the top and bottom bars are too far apart to be all the shrinkage steel of the sides.

    They are taken to be if a depth is not known.
    """
    between_main_bars = 2 * d - h
    return ~np.less_equal(between_main_bars, aashto.SHRINKAGE_SPACING)


def _side_areas(
    calculation: Calculation, side: WebSteel, *, b: Any, h: Any, d: Any, As: Any, fy: Any, inputs: InputKeys
) -> list[Check]:
    """Check the area of the side bars on one face, as skin steel and as shrinkage steel. `As` is the main bars'."""
    is_given = np.isfinite(side.per_inch)
    needs_skin = _needs_skin_steel(d)
    needs_shrinkage = _needs_horizontal_shrinkage(h=h, d=d)
    skin = calculation.step(
        "AASHTO: skin steel",
        aashto.skin_steel,
        where=is_given & needs_skin,
        symbols={"s": "s_h"},
        d=d,
        As=As,
        s=side.pitch_or_foot,
    )
    shrinkage = calculation.step(
        "AASHTO: horizontal shrinkage steel",
        aashto.shrinkage_steel,
        where=is_given & needs_shrinkage,
        symbols={"s": "s_h", "result": "A_{sh,h}"},
        b=b,
        h=h,
        fy=fy,
        s=side.pitch_or_foot,
    )
    on_a_face = _provided(calculation, "Horizontal steel on one face", side, b=b, parts=2, tag="h,face")
    return [
        _detailing_check(
            "skin_steel",
            "skin steel",
            _ON_A_FACE,
            demand=skin,
            capacity=on_a_face,
            unit="in^2",
            inputs=inputs,
            applies=needs_skin,
        ),
        _detailing_check(
            "horizontal_shrinkage",
            "horizontal shrinkage steel",
            _ON_A_FACE,
            demand=shrinkage,
            capacity=on_a_face,
            unit="in^2",
            inputs=inputs,
            applies=needs_shrinkage,
        ),
    ]


def _side_spacing(calculation: Calculation, side: WebSteel, *, h: Any, d: Any, advisory: Any) -> Check:
    """Check the side bars' spacing, where it is known and they are needed. In the `advisory` rows it only warns."""
    has_spacing = np.isfinite(side.pitch)
    needs_skin = _needs_skin_steel(d)
    are_needed = _needs_horizontal_shrinkage(h=h, d=d) | needs_skin
    for_skin = calculation.step(
        "AASHTO: greatest spacing of skin steel", aashto.skin_spacing, where=has_spacing & needs_skin, d=d
    )
    return _detailing_check(
        "side_spacing",
        "spacing of side bars",
        "spacing ≤ greatest",
        demand=side.pitch,
        capacity=np.fmin(for_skin, aashto.SHRINKAGE_SPACING),
        unit="in",
        applies=has_spacing & are_needed,
        advisory=advisory,
    )


def side_checks(
    calculation: Calculation,
    side: WebSteel,
    *,
    b: Any,
    h: Any,
    d: Any,
    As: Any,
    fy: Any,
    inputs: InputKeys,
    deep_with_grid: Any = np.False_,
) -> list[Check]:
    """Check the area and spacing of the `side` bars, as skin steel and as horizontal shrinkage steel.

    The web is `b` wide and `h` deep, with main bars of area `As` at the effective depth `d`. `inputs` names the
    member's inputs without which the checks cannot be made. In the rows that are `deep_with_grid`, which are deep
    regions with a grid of crack-control steel, too wide a spacing warns and does not fail. A grid is always close
    enough for shrinkage.
    """
    areas = _side_areas(calculation, side, b=b, h=h, d=d, As=As, fy=fy, inputs=inputs)
    spacing = _side_spacing(calculation, side, h=h, d=d, advisory=deep_with_grid)
    if_thick = _spacing_if_thick("thick_side_spacing", "side bars", side, b=b, h=h)
    return [*areas, spacing, if_thick]


def fit(calculation: Calculation, tag: str, name: str, *, size: Any, pitch: Any) -> Check:
    """Check that concrete can pass between bars of a `size` number at the spacing `pitch`, where both are known.

    `name` is what a reader calls the bars. `tag` is one word for them, in the check's key and in their symbol.
    """
    db = bars.table_of(size, "diameter")
    is_known = np.isfinite(db + pitch)
    gap = calculation.step(
        f"AASHTO: least gap between {name}",
        aashto.clear_spacing,
        where=is_known,
        symbols={"db": f"d_{{b,{tag}}}"},
        db=db,
    )
    return _detailing_check(
        f"{tag}_fit",
        f"room for {name}",
        "diameter + least gap ≤ spacing",
        demand=db + gap,
        capacity=pitch,
        unit="in",
        applies=is_known,
    )


def stirrups_fit(calculation: Calculation, stirrups: WebSteel, b: Any) -> Check:
    """Check that concrete can pass between the stirrups along the cap, and between their legs across the width `b`."""
    between_legs = np.where(np.isnan(stirrups.pitch), np.nan, b / stirrups.number)
    pitch = np.minimum(stirrups.pitch, between_legs)
    return fit(calculation, "stirrups", "stirrups", size=stirrups.size, pitch=pitch)
