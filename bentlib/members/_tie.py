"""Whether an overhang's tie is developed beyond its node, by AASHTO's rules."""

from types import SimpleNamespace
from typing import Annotated

import numpy as np

from bentlib import aashto, bars
from bentlib._quantities import Fy, SteelArea, Width, load
from bentlib.equation import Value, Var, equation
from bentlib.files.fields import Field
from bentlib.members._strut_and_tie import OURS, Angle, Model
from bentlib.members.calculation import Calculation, Check

_ENDS, _COATINGS = ("straight", "hooked", "headed"), ("uncoated", "epoxy")
_LEAST_COVER = 1.5
FIELDS = {
    "bar_end": Field(
        Var("", "", "how the main bars end", "non-negative"), spellings=("bar ends",), choices=_ENDS
    ),
    "coating": Field(Var("", "", "coating of the main bars", "non-negative"), choices=_COATINGS),
    "cover": Field(Var("", "in", "clear cover to the main bars"), spellings=("clear cover",)),
}
ASSUMPTIONS = (
    "The tie is developed from where it leaves the strut, for the force that the factored load puts in it. Its bars "
    "are top bars in one layer, all of the largest size, and no stirrups are counted as confining them. Straight and "
    "hooked bars follow the 9th edition. Headed bars follow the 10th, whose lengths are longer.",
)

_Bar = Annotated[Value, Var("d_b", "in", "diameter of a bar")]
_Cover = Annotated[Value, Var("c_c", "in", "clear cover")]
_Pitch = Annotated[Value, Var("s_b", "in", "spacing of the bars", "any")]


@equation(OURS)
def _length_available(
    anchorage: Annotated[Value, Var("B", "in", "length of the bars beyond the load")],
    bearing: Annotated[Value, Var(r"\ell_b", "in", "length of the bearing")],
    back: Annotated[Value, Var("h_a", "in", "height of the node")],
    theta: Angle,
) -> Annotated[Value, Var(r"\ell_a", "in", "length available")]:
    return anchorage + bearing / 2 + back / (2 * np.tan(theta))


@equation(OURS)
def _share_needed(
    Vu: Annotated[Value, load("V_u", "factored load")], theta: Angle, As: SteelArea, fy: Fy
) -> Annotated[Value, Var(r"\lambda_{er}", "", "steel required over steel provided", "non-negative")]:
    return np.minimum(1, Vu / (aashto.PHI_TIE * As * fy * np.tan(theta)))


@equation(OURS)
def _bar_spacing(
    b: Width, cover: _Cover, db: _Bar, gaps: Annotated[Value, Var("n", "", "gaps between bars")]
) -> _Pitch:
    return (b - 2 * cover - db) / gaps


@equation(OURS)
def _concrete_round_a_bar(
    cover: _Cover, db: _Bar, pitch: _Pitch
) -> Annotated[Value, Var("c_b", "in", "cover")]:
    return np.minimum(cover + db / 2, np.maximum(pitch, db) / 2)


#: The keys of the steps that `checks` takes.
STEPS = {"_length_available", "_share_needed", "_bar_spacing", "_concrete_round_a_bar", "under_heads"}
STEPS |= {"straight_development", "hook_development", "head_development"}


def checks(calculation: Calculation, it: SimpleNamespace, model: Model) -> list[Check]:
    """The length that the bars need against the length that they have, and a head's push on the node."""
    step, fy, fc = calculation.step, it.fy, it.fc
    db, each = bars.table_of(it.bar, "diameter"), bars.table_of(it.bar, "area")
    room = it.h - it.d - db / 2
    calculation.refuse(
        it.cover > room + 0.13, "cover is more than h - d leaves above the bars.", about="cover"
    )
    cover = np.where(np.isnan(it.cover), np.clip(room, 0.01, _LEAST_COVER), it.cover)
    hooked, headed = it.bar_end == _ENDS.index("hooked"), it.bar_end == _ENDS.index("headed")
    straight, epoxy = ~(hooked | headed), it.coating != _COATINGS.index("uncoated")

    node = {"bearing": it.bearing, "back": 2 * (it.h - it.d), "theta": model.theta}
    available = step(
        "AASHTO: length of the tie beyond its node", _length_available, anchorage=it.anchorage, **node
    )
    made = np.isfinite(available + db)
    excess = step(
        "AASHTO: share of the tie needed",
        _share_needed,
        where=made,
        Vu=it.Vu,
        theta=model.theta,
        As=it.As,
        fy=fy,
    )
    gaps = np.maximum(np.fmax(calculation.given.cells["As"].number, np.ceil(it.As / each - 0.05)) - 1, 1)
    pitch = step(
        "Spacing of the bars", _bar_spacing, where=made & ~hooked, b=it.b, cover=cover, db=db, gaps=gaps
    )
    cb = step("Concrete round a bar", _concrete_round_a_bar, cover=cover, db=db, pitch=pitch)

    bar = {"db": db, "fy": fy, "fc": fc, "excess": excess}
    close = (cover < 3 * db) | (pitch < 7 * db)
    coating = np.where(epoxy, np.where(straight & close, aashto.EPOXY_CLOSE, aashto.EPOXY), 1)
    title = "AASHTO: development length"
    lengths = [
        step(title, aashto.straight_development, where=straight, cb=cb, coating=coating, **bar),
        step(title, aashto.hook_development, where=hooked, coating=coating, **bar),
        step(title, aashto.head_development, where=headed, cb=cb, coating=coating, nu=model.nu, **bar),
    ]
    on_back = step(
        "AASHTO: back of the node, under the heads",
        aashto.face_strength,
        key="under_heads",
        where=made & headed,
        symbols={"result": "P_h", "nu": r"\nu_b", "length": "h_a"},
        nu=np.where(model.grid, aashto.NU_CCT, aashto.NU_NO_GRID),
        fc=fc,
        length=node["back"],
        b=it.b,
    )

    calculation.assume_against("straight_bars", "straight bars (no bar_end)", made & np.isnan(it.bar_end))
    calculation.assume_against("epoxy", "epoxy-coated bars (no coating)", made & np.isnan(it.coating))
    calculation.assume_against(
        "least_cover", f"at most {_LEAST_COVER} in of cover (no cover)", made & ~hooked & np.isnan(it.cover)
    )
    calculation.assume_in_favour(
        "standard_hooks",
        "the hooks are standard, with ties round them if their cover is under 2.5 in",
        made & hooked,
    )
    calculation.assume_in_favour(
        "standard_heads", "each head bears on 4 bar areas, and has 2 diameters of cover", made & headed
    )
    in_scope = (fy <= 75) & (fc <= 10) & (straight | (it.bar <= 11)) & ~(headed & (pitch < 3 * db))
    return [
        Check(
            "development",
            "development of the tie (AASHTO)",
            "ℓd ≤ ℓa",
            demand=np.select([straight, hooked, headed], lengths),
            capacity=available,
            unit="in",
            needs="bar, anchorage and the strut and tie; fy ≤ 75 ksi and f′c ≤ 10 ksi; for hooks and heads, No. 11 "
            "or smaller; and heads 3 diameters apart",
            detailing=True,
            in_scope=in_scope,
        ),
        Check(
            "heads",
            "heads on the node (AASHTO)",
            f"tie's force ≤ {aashto.PHI_NODE} Ph",
            demand=it.Vu / np.tan(model.theta),
            capacity=aashto.PHI_NODE * on_back,
            unit="kip",
            needs="bar, anchorage and the strut and tie",
            applies=headed,
        ),
    ]
