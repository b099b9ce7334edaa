"""How much of the stirrups can carry shear, within any length of a cap."""

from typing import Annotated, NamedTuple

import numpy as np

from bentlib import aashto, bars
from bentlib._quantities import Depth, Fy, load
from bentlib.equation import Value, Var, equation
from bentlib.members._web import WebSteel
from bentlib.members.bent import _confinement
from bentlib.members.bent.case import Stretch
from bentlib.members.bent.loaded import Loaded
from bentlib.members.derivation import Apply, derive
from bentlib.members.minor import minor_equation
from bentlib.members.nodes import Reach

#: In in² for each inch of both legs. Hangers that torsion uses up must fail, and not be refused as an input.
_NEXT_TO_NONE = 2e-6

_X = Annotated[Value, Var("x", "in", "distance from the cap's left end", "any")]
_PerInch = Annotated[Value, Var("(A_v/s)", "in", "area for each inch", "non-negative")]
_Area = Annotated[Value, Var("A_{v,tie}", "in^2", "area of stirrups", "non-negative")]
_Other = Annotated[Value, Var("A", "in^2", "area of stirrups", "non-negative")]
_Spread = Annotated[Value, Var(r"\ell_h", "in", "length over which a girder hangs")]


@equation("The stirrups as they are given")
def _per_inch(
    legs: Annotated[Value, Var("n", "", "number of legs")],
    leg: Annotated[Value, Var("A_b", "in^2", "area of one leg")],
    s: Annotated[Value, Var("s", "in", "spacing")],
) -> _PerInch:
    """The area of all a stirrup's legs, per inch of the cap."""
    return legs * leg / s


@equation("The stirrups as they are given")
def _leg_per_inch(
    leg: Annotated[Value, Var("A_b", "in^2", "area of one leg")],
    s: Annotated[Value, Var("s", "in", "spacing")],
) -> Annotated[Value, Var("(A_b/s)", "in", "area of one leg for each inch")]:
    """The area of one leg of a stirrup, per inch of the cap."""
    return leg / s


@equation("Torsion takes steel from a stirrup's two outer legs")
def _both_outer_legs(
    leg: Annotated[Value, Var("(A_t/s)", "in", "area of one leg for each inch", "non-negative")],
) -> _PerInch:
    """The area per inch that torsion takes from a stirrup, which is twice what it takes from one leg."""
    return 2 * leg


@minor_equation("Geometry")
def _all_along(per_inch: _PerInch, length: Reach) -> _Area:
    """The area of stirrups in a length that they fill from end to end."""
    return per_inch * length


@minor_equation("Geometry")
def _part_way(per_inch: _PerInch, x: _X, length: Reach, start: _X, end: _X) -> _Area:
    """The area of stirrups in a length that is centred on x, if they stand only from `start` to `end`."""
    return per_inch * (np.minimum(x + length / 2, end) - np.maximum(x - length / 2, start))


@minor_equation("Geometry")
def _round_a_girder(per_inch: _PerInch, x: _X, length: Reach, girder: _X, spread: _Spread) -> _Area:
    """The area of a girder's hangers in a length that is centred on x. They fill `spread`, centred on the girder."""
    return per_inch * (
        np.minimum(x + length / 2, girder + spread / 2) - np.maximum(x - length / 2, girder - spread / 2)
    )


@equation("Arithmetic")
def _plus(area: _Area, more: _Other) -> _Area:
    """The sum of two areas of stirrups."""
    return area + more


@equation("Stirrups that serve another purpose carry no shear")
def _less(area: _Area, taken: _Other) -> _Area:
    """The area of stirrups that remains when some are `taken`. It is never negative."""
    return np.maximum(area - taken, 0)


@equation("Our assumption: a girder hangs over the least of its spacing, twice its end distance, and 2d")
def _hanging_length(
    room: Annotated[Value, Var(r"\ell_{room}", "in", "room along the cap")], d: Depth
) -> _Spread:
    """The length of cap whose stirrups lift a girder's load from the ledge to the top chord."""
    return np.minimum(room, 2 * d)


@equation("Statics")
def _needed_to_hang(
    P: Annotated[Value, load("P_u", "greatest load of the girder")], fy: Fy, spread: _Spread
) -> _PerInch:
    """The area of stirrups per inch that lifts a girder's load, if they share it over the length `spread`."""
    return P / (aashto.PHI_LEDGE * fy * spread)


@equation("Our assumption: the hangers count as their mean over a length")
def _mean_in_one_spacing(
    area: _Area, length: Reach, s: Annotated[Value, Var("s", "in", "spacing")]
) -> Annotated[Value, Var("A_v", "in^2", "area of one stirrup's outer legs")]:
    """The mean area in one spacing `s`, from the whole `area` within a length."""
    return area * s / length


class _Window(NamedTuple):
    """A `length` of the cap that is centred on x."""

    x: float
    length: float

    def overlap(self, start: float, end: float) -> float:
        """The length of the window that lies between x = `start` and `end`."""
        return max(min(self.x + self.length / 2, end) - max(self.x - self.length / 2, start), 0.0)

    def lies_between(self, start: float, end: float) -> bool:
        """Whether the whole window lies between x = `start` and `end`."""
        return start <= self.x - self.length / 2 and self.x + self.length / 2 <= end


def are_of_one_size(steel: WebSteel) -> bool:
    """Whether all of a stirrup's legs are alike. If they are not, the area of its outer legs is not known."""
    return bool(np.isclose(steel.area_of_one, bars.table_of(steel.size, "area")))


def one_leg(apply: Apply, steel: WebSteel) -> float:
    """The area of one leg of some stirrups, in in² per inch of the cap."""
    return apply("One leg, for each inch", _leg_per_inch, leg=steel.area_of_one, s=steel.pitch)


def all_legs(apply: Apply, steel: WebSteel) -> float:
    """The area of all the legs of some stirrups, in in² per inch of the cap."""
    return apply("Stirrups for each inch", _per_inch, legs=steel.number, leg=steel.area_of_one, s=steel.pitch)


def _in_window(
    apply: Apply,
    title: str,
    per_inch: float,
    window: _Window,
    *,
    start: float,
    end: float,
    symbols: dict[str, str],
) -> float:
    """The area within a window of some steel that is spread evenly from `start` to `end`."""
    if window.lies_between(start, end):
        return apply(title, _all_along, symbols, per_inch=per_inch, length=window.length)
    return apply(
        title,
        _part_way,
        symbols | {"start": "x_{from}", "end": "x_{to}"},
        per_inch=per_inch,
        x=window.x,
        length=window.length,
        start=start,
        end=end,
    )


def _in_stretch(apply: Apply, stretch: Stretch, window: _Window) -> float:
    """The area of one stretch's stirrups that lies within a window."""
    per_inch = all_legs(apply, stretch.steel)
    return _in_window(
        apply,
        "Stirrups within that length",
        per_inch,
        window,
        start=stretch.start,
        end=stretch.end,
        symbols={},
    )


def _provided(apply: Apply, stretches: list[Stretch], window: _Window) -> float:
    """The area of some stretches' stirrups within a window."""
    areas = [_in_stretch(apply, each, window) for each in stretches if window.overlap(each.start, each.end)]
    total = areas[0] if areas else 0.0
    for more in areas[1:]:
        total = apply("With those of the stretch before", _plus, area=total, more=more)
    return total


def _less_hangers(apply: Apply, loaded: Loaded, window: _Window, area: float) -> float:
    """An area of stirrups, less those that hang the girders of an inverted T. Hangers are additional to shear steel."""
    bent = loaded.bent
    for index, girder in enumerate(bent.girders):
        if not window.overlap(girder.x - bent.d_top, girder.x + bent.d_top):
            continue
        name = f"girder {index + 1}"
        room = _confinement.room_of_girder(bent, index)
        spread = apply(f"Length over which {name} hangs", _hanging_length, room=room, d=bent.d_top)
        if not window.overlap(girder.x - spread / 2, girder.x + spread / 2):
            continue
        greatest = max(float(loaded.girder_loads.most.values[index]), 0.0)
        needed = apply(
            f"Stirrups for each inch that {name} needs",
            _needed_to_hang,
            P=greatest,
            fy=bent.fy,
            spread=spread,
        )
        taken = apply(
            f"Hangers of {name} within that length",
            _round_a_girder,
            {"girder": "x_{girder}", "result": "A"},
            per_inch=needed,
            x=window.x,
            length=window.length,
            girder=girder.x,
            spread=spread,
        )
        area = apply("Stirrups left for shear", _less, area=area, taken=taken)
    return area


def _less_torsion(apply: Apply, loaded: Loaded, window: _Window, area: float) -> float:
    """An `area` of stirrups within a window, less those that torsion takes there and that so carry no shear."""
    symbols = {"per_inch": "(2A_t/s)", "result": "A"}
    for each in loaded.torsion_needs:
        if window.overlap(each.start, each.end):
            needed = apply(
                "Stirrups for each inch that torsion needs",
                _both_outer_legs,
                {"result": "(2A_t/s)"},
                leg=each.leg_per_inch,
            )
            title = "Stirrups for torsion within that length"
            taken = _in_window(apply, title, needed, window, start=each.start, end=each.end, symbols=symbols)
            area = apply("Stirrups that torsion leaves", _less, area=area, taken=taken)
    return area


def area_within(apply: Apply, loaded: Loaded, x: float, length: float) -> float:
    """The area of all the stirrups' legs that can carry shear, within a length that is centred on x.

    It leaves out what torsion takes, and what hangs the girders of an inverted T.
    """
    window = _Window(x, length)
    area = _provided(apply, loaded.bent.stirrups, window)
    area = _less_torsion(apply, loaded, window, area)
    if loaded.bent.inverted:
        area = _less_hangers(apply, loaded, window, area)
    return area


def _outer_legs(stretch: Stretch) -> Stretch:
    """A stretch of stirrups without their inner legs."""
    steel = stretch.steel
    return stretch._replace(steel=steel._replace(number=2, per_inch=2 * steel.per_inch / steel.number))


def hangers(loaded: Loaded, x: float, length: float, s: float) -> float:
    """The area of a stirrup's two outer legs that can hang a ledge's load, after torsion has taken its part.

    It is the mean in one spacing `s`, over a `length` that is centred on x. It is never quite zero, so that hangers
    that torsion uses up fail their check and are not refused as an input.
    """
    window = _Window(x, length)
    area = _provided(derive, [_outer_legs(each) for each in loaded.bent.stirrups], window)
    area = _less_torsion(derive, loaded, window, area)
    mean = derive("Outer legs that hang, in one spacing", _mean_in_one_spacing, area=area, length=length, s=s)
    return max(mean, _NEXT_TO_NONE * s)
