"""A ledge's inputs, in kip, inch and ksi. The sketch is a section through an inverted T.

          |<-b_web->|<-a->|
          +---------+     v Vu
          |         |
+---------+         +-----=---+
| - - - - - As_top - - - - -  |    The top steel lies d above the soffit, and the ledge is h deep.
|                             |
+-----------------------------+
|<------------ bf ----------->|
"""

from dataclasses import dataclass

import numpy as np

from bentlib.files.inputs import Inputs
from bentlib.members import _web
from bentlib.members._web import WebSteel


@dataclass(frozen=True, kw_only=True)
class LedgeInputs:
    """A table of ledges. Each array has a value for each row, which is NaN where the input was not given."""

    #: The distance from the web's face to the bearing's centre.
    a: np.ndarray
    #: The bearing's length along the cap, and its size across the ledge.
    w: np.ndarray
    L: np.ndarray
    #: The distances from the bearing's centre to the ledge's end, and to the centre of the next bearing.
    c: np.ndarray
    spacing: np.ndarray
    #: The ledge's overall depth, its effective depth, and the depth from its top to its bottom steel.
    h: np.ndarray
    d: np.ndarray
    df: np.ndarray
    #: The width of the web, and the width across both ledges and the web.
    b_web: np.ndarray
    bf: np.ndarray
    #: The effective depth of the whole cap.
    d_web: np.ndarray
    #: The strength of the concrete, and the yield stress of the bars.
    fc: np.ndarray
    fy: np.ndarray
    #: On one bearing: the factored load, its live part, the service load, and the factored horizontal force.
    Vu: np.ndarray
    V_live: np.ndarray
    V_service: np.ndarray
    Nuc: np.ndarray
    #: The factored shear in the cap.
    V_web: np.ndarray
    #: The top bars within the width for flexure: their area, their size number, and how many there are.
    As_top: np.ndarray
    top_bar_size: np.ndarray
    top_bar_count: np.ndarray
    #: The area of the lower bars within the width for shear friction.
    As_lower: np.ndarray
    #: The area of all legs of one stirrup, and the stirrups' spacing.
    Av: np.ndarray
    s: np.ndarray
    #: The same stirrups as web steel, with their legs and size, and the horizontal bars of the web.
    stirrups: WebSteel
    side_bars: WebSteel


def read(given: Inputs) -> LedgeInputs:
    """Gather the ledges of a table or a case from the inputs that have been read."""
    values = given.values
    top_bars = given.cells["As_top"]
    one_stirrup = given.cells["Av"]
    stirrups = WebSteel(
        per_inch=values["Av"] / values["s"],
        pitch=values["s"],
        number=one_stirrup.number,
        size=one_stirrup.bar,
    )
    return LedgeInputs(
        a=values["a"],
        w=values["w"],
        L=values["L"],
        c=values["c"],
        spacing=values["spacing"],
        h=values["h"],
        d=values["d"],
        df=values["df"],
        b_web=values["b_web"],
        bf=values["bf"],
        d_web=values["d_web"],
        fc=values["fc"],
        fy=values["fy"],
        Vu=values["Vu"],
        V_live=values["V_live"],
        V_service=values["V_service"],
        Nuc=values["Nuc"],
        V_web=values["V_web"],
        As_top=values["As_top"],
        top_bar_size=top_bars.bar,
        top_bar_count=top_bars.number,
        As_lower=values["As_lower"],
        Av=values["Av"],
        s=values["s"],
        stirrups=stirrups,
        side_bars=_web.read(given, "side_bars", b=values["b_web"]),
    )
