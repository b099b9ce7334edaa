"""An overhang's inputs, in kip, inch and ksi.

             a       anchorage
       |<--------->|<----->|
                   v Vu
-------------------=--------+
 - - - - - As - - - - - - - |    The main bars lie d above the soffit, and the cap is h deep and b wide.
                            |
-------+--------------------+
column |
"""

from dataclasses import dataclass

import numpy as np

from bentlib.files.inputs import Inputs
from bentlib.members import _web
from bentlib.members._web import WebSteel


@dataclass(frozen=True, kw_only=True)
class Overhang:
    """A table of overhangs. Each array has a value for each row, which is NaN where the input was not given."""

    #: The width, the overall depth, and the effective depth at the column.
    b: np.ndarray
    h: np.ndarray
    d: np.ndarray
    #: The distance from the column's face to the load.
    a: np.ndarray
    #: The strength of the concrete, and the yield stress of the bars.
    fc: np.ndarray
    fy: np.ndarray
    #: The factored load, and the service load.
    Vu: np.ndarray
    V_service: np.ndarray
    #: The pad's length along the cap, and its width across it.
    bearing: np.ndarray
    bearing_width: np.ndarray
    #: The length of the column that bears under this overhang.
    column_share: np.ndarray
    #: The main bars: their area, the size number of the largest, and how many there are.
    As: np.ndarray
    bar_size: np.ndarray
    bar_count: np.ndarray
    #: Their length beyond the load's centre, and their clear cover.
    anchorage: np.ndarray
    cover: np.ndarray
    #: How they end and how they are coated, each as a position among the choices in `_tie.FIELDS`.
    bar_end: np.ndarray
    coating: np.ndarray
    #: The vertical and the horizontal web steel.
    stirrups: WebSteel
    side_bars: WebSteel
    #: The edition of AASHTO LRFD.
    edition: np.ndarray

    @property
    def rho(self) -> np.ndarray:
        """The ratio of main steel, As / (b d)."""
        return self.As / (self.b * self.d)


def read(given: Inputs) -> Overhang:
    """Gather the overhangs of a table or a case. If `bar` and `As` both name a size of bar, the larger counts."""
    values = given.values
    main_bars = given.cells["As"]
    return Overhang(
        b=values["b"],
        h=values["h"],
        d=values["d"],
        a=values["a"],
        fc=values["fc"],
        fy=values["fy"],
        Vu=values["Vu"],
        V_service=values["V_service"],
        bearing=values["bearing"],
        bearing_width=values["bearing_width"],
        column_share=values["column_share"],
        As=values["As"],
        bar_size=np.fmax(values["bar"], main_bars.bar),
        bar_count=main_bars.number,
        anchorage=values["anchorage"],
        cover=values["cover"],
        bar_end=values["bar_end"],
        coating=values["coating"],
        stirrups=_web.read(given, "rho_v", b=values["b"], pitch=values["s_v"]),
        side_bars=_web.read(given, "rho_h", b=values["b"], pitch=values["s_h"]),
        edition=values["edition"],
    )
