"""The main bars at one face of a cap, which are its truss's tie: how they are laid out, and whether they fit.

`_tie_development` checks that they are anchored. Every number is in kip, inch and ksi.
"""

from collections.abc import Mapping
from typing import Annotated, Any, NamedTuple

import numpy as np

from bentlib import aashto, bars
from bentlib._quantities import Depth, Width
from bentlib.equation import Value, Var, equation
from bentlib.files.fields import InputField
from bentlib.members.calculation import Calculation, Check
from bentlib.members.minor import minor_equation
from bentlib.members.nodes import OURS, Height

_ENDS = ("straight", "hooked", "headed")
_COATINGS = ("uncoated", "epoxy")
#: In inches, the cover that is taken when none is given, unless h - d leaves less.
ASSUMED_COVER = 1.5
#: In inches, the cover that is taken when h - d leaves next to none. The equations need some.
_TOKEN_COVER = 0.01
#: In inches, by how much dimensions read from a drawing may disagree.
_ROUNDING = 1 / 8
#: An area may exceed that of a whole number of bars by this share of one bar, and be theirs rounded up.
_AREA_ROUNDING = 0.05
FIELDS = {
    "bar_end": InputField(
        Var("", "", "how the main bars end", "non-negative"),
        spellings=("bar ends",),
        choices=_ENDS,
        added_later=True,
        safe_if_blank=True,
    ),
    "coating": InputField(
        Var("", "", "coating of the main bars", "non-negative"),
        choices=_COATINGS,
        added_later=True,
        safe_if_blank=True,
    ),
    "cover": InputField(
        Var("", "in", "clear cover to the main bars"),
        spellings=("clear cover",),
        added_later=True,
        safe_if_blank=True,
    ),
    "edition": InputField(
        Var("", "", "AASHTO's edition: 10, or 9 for an existing bridge", least=9, most=10),
        added_later=True,
        safe_if_blank=True,
    ),
}
ASSUMPTIONS = (
    "The main bars are all of the largest size and are not bundled. They lie in as few layers as will hold them.",
    "A tie is developed from where it leaves the strut, for the force that the factored load puts in it. The 10th "
    "edition counts the stirrups as confining it. Only development is taken to differ in the 9th, which has no rule "
    "for heads.",
)

BarDiameter = Annotated[Value, Var("d_b", "in", "diameter of a bar")]
Cover = Annotated[Value, Var("c_c", "in", "clear cover")]
Outer = Annotated[Value, Var("n_{outer}", "", "bars in the outermost layer")]
_InLayer = Annotated[Value, Var("n_{layer}", "", "bars that one layer holds", "any")]
_OneLayerCover = Annotated[Value, Var("c_1", "in", "cover if the bars lay in one layer", "any")]
_Centroid = Annotated[Value, Var("k", "", "layers from the outermost to the bars' centroid", "non-negative")]
_Full = Annotated[Value, Var("n_{full}", "", "full layers of bars")]
_LAYERS = "Geometry, with a diameter or 1 in between layers, and ⅛ in allowed for rounding"


@equation(aashto.clear_spacing.source)
def _in_one_layer(b: Width, cover: Cover, db: BarDiameter) -> _InLayer:
    """How many bars fit across the width, with the least clear gap between them."""
    return np.floor((b - 2 * cover + aashto.clear_spacing(db)) / (db + aashto.clear_spacing(db)))


@minor_equation("Geometry")
def _cover_of_one_layer(h: Height, d: Depth, db: BarDiameter) -> _OneLayerCover:
    """The clear cover that the bars would have if all of them lay in one layer, at their centroid."""
    return h - d - db / 2


@minor_equation(_LAYERS)
def _layers_in(outside: _OneLayerCover, cover: Cover, db: BarDiameter) -> _Centroid:
    """How far the bars' centroid lies inside the outermost layer, counted in spacings of layers."""
    return np.maximum(outside - cover + _ROUNDING, 0) / (db + np.maximum(db, 1))


@minor_equation("Geometry")
def _full_layers(centroid: _Centroid) -> _Full:
    """How many full layers the bars can have. The centroid of n layers is (n - 1)/2 spacings inside the outermost."""
    return np.floor(2 * centroid) + 1


@minor_equation(
    "Geometry: the full layers, and as many in the next as keep the centroid within h − d of the face"
)
def _most_bars(
    in_layer: _InLayer, full: _Full, centroid: _Centroid
) -> Annotated[Value, Var("n_{max}", "", "most bars that fit")]:
    """The most bars that the cap can hold without making its effective depth less than d.

    They fill the full layers and part of the next, until one more would put their centroid over h - d from the face.
    """
    return in_layer * full + np.floor(in_layer * full * (centroid - (full - 1) / 2) / (full - centroid))


@equation(OURS)
def in_outer_layer(
    number: Annotated[Value, Var("n_{bars}", "", "number of bars")], in_layer: _InLayer
) -> Outer:
    """How many bars lie in the outermost layer, if they are shared evenly among as few layers as will hold them."""
    layers = np.floor((number - 1) / in_layer) + 1
    return np.floor((number - 1) / layers) + 1


class MainBars(NamedTuple):
    """The main bars at one face of a cap, in kip, inch and ksi. A value is NaN where it is not known."""

    #: "top" or "bottom".
    face: str
    #: Their area, the size number of the largest, how many there are, and their yield stress.
    As: Any
    size: Any
    number: Any
    fy: Any
    #: The width that they lie in, the cap's depth, and their effective depth.
    b: Any
    h: Any
    d: Any
    #: The area of the stirrups round them, for each inch along the cap.
    stirrups: Any
    #: The inputs of the same names in `FIELDS`. The first two are positions among their choices.
    bar_end: Any
    coating: Any
    cover: Any
    edition: Any
    #: What a sheet calls `b` and `d`, if not those letters.
    symbols: Mapping[str, str] | None = None

    @property
    def inset(self) -> Any:
        """The distance from the nearest face of the cap, top or bottom, to the bars' centroid."""
        return self.h - self.d

    @property
    def db(self) -> Any:
        """The diameter of the largest bar."""
        return bars.table_of(self.size, "diameter")

    @property
    def greatest_cover(self) -> Any:
        """The most clear cover that h - d allows. The bars have it if they lie in one layer."""
        return self.inset - self.db / 2

    @property
    def is_hooked(self) -> Any:
        """Whether the bars end in hooks."""
        return np.equal(self.bar_end, _ENDS.index("hooked"))

    @property
    def is_headed(self) -> Any:
        """Whether the bars end in heads."""
        return np.equal(self.bar_end, _ENDS.index("headed"))

    @property
    def is_straight(self) -> Any:
        """Whether the bars end straight, as they are taken to if nothing is said."""
        return ~(self.is_hooked | self.is_headed)

    @property
    def is_coated(self) -> Any:
        """Whether the bars are coated with epoxy, as they are taken to be if nothing is said."""
        return np.not_equal(self.coating, _COATINGS.index("uncoated"))


class BarLayout(NamedTuple):
    """How many bars there are, how many a layer can hold, and their clear cover, as given or as assumed."""

    number: Any
    most_in_layer: Any
    cover: Any

    @property
    def in_layer(self) -> Any:
        """How many bars lie in the outermost layer."""
        return in_outer_layer.unchecked(number=self.number, in_layer=self.most_in_layer)


def layout(calculation: Calculation, tie: MainBars) -> BarLayout:
    """Count the bars and find how many one layer holds, for the checks of their fit and their development.

    The count is at least what As needs in bars of the largest size. A cover that was not given is `ASSUMED_COVER`, or
    what h - d leaves if that is less.
    """
    assumed_cover = np.clip(tie.greatest_cover, _TOKEN_COVER, ASSUMED_COVER)
    cover = np.where(np.isnan(tie.cover), assumed_cover, tie.cover)
    by_area = np.ceil(tie.As / bars.table_of(tie.size, "area") - _AREA_ROUNDING)
    number = np.fmax(tie.number, by_area)
    title = f"AASHTO: {tie.face} bars that one layer holds"
    across = calculation.step(title, _in_one_layer, symbols=tie.symbols, b=tie.b, cover=cover, db=tie.db)
    return BarLayout(number=number, most_in_layer=np.maximum(across, 1), cover=cover)


def fit(calculation: Calculation, tie: MainBars, laid: BarLayout) -> Check:
    """Check the number of bars against the most that fit in the width with their centroid at the effective depth."""
    step = calculation.step
    the_bars = f"the {tie.face} bars"
    title = f"Cover of {the_bars}, if they lay in one layer"
    outside = step(title, _cover_of_one_layer, symbols=tie.symbols, h=tie.h, d=tie.d, db=tie.db)
    centroid = step(
        f"Centroid of {the_bars}, in layers from the outermost",
        _layers_in,
        outside=outside,
        cover=laid.cover,
        db=tie.db,
    )
    full = step(f"Full layers that {the_bars} could have", _full_layers, centroid=centroid)
    most = step(
        f"Most of {the_bars} that fit at their depth",
        _most_bars,
        in_layer=laid.most_in_layer,
        full=full,
        centroid=centroid,
    )

    # The cover that we assume matters only if the bars would not fit in one layer under the greatest cover.
    least_pitch = tie.db + aashto.clear_spacing.unchecked(db=tie.db)
    cover_matters = laid.number > (tie.b - 2 * tie.greatest_cover) / least_pitch
    text = f"{ASSUMED_COVER} in of cover leaves room for the bars (no cover)"
    calculation.assume_in_favour("room_for_bars", text, np.isnan(tie.cover) & cover_matters)
    return Check(
        f"{tie.face}_bars_fit",
        f"room for the {tie.face} bars (AASHTO)",
        "bars ≤ most that fit at their depth",
        demand=laid.number,
        capacity=most,
        unit="",
        inputs=("bar", "h"),
        detailing=True,
    )
