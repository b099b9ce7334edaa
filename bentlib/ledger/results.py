"""The main result of each study, as printed and as we compute it, gathered from the rows of the ledger."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import pandas as pd

from bentlib import ferguson, furlong
from bentlib.equation import extrapolating
from bentlib.ledger import tables
from bentlib.ledger._amounts import unit_size
from bentlib.ledger.rows import Row
from bentlib.wood import shares
from bentlib.wood.loads import LoadPath, Reactions

#: The rows of "wood/free_bodies": his real bents, his models of them, and his repaired models.
WOOD_BENTS = ["I4-C", "C11-C"]
WOOD_MODELS = ["RC-100-2", "PS-100"]
WOOD_REPAIRS = ["RC-100-RP1", "RC-100-RP2", "PS-100-RP1", "PS-100-RP2"]
_COLUMNS = ["printed", "ours"]


class NotComparedError(LookupError):
    """A row of a main result is not in the ledger, because its chapter was left out or ran as a what-if."""


class Widths(NamedTuple):
    """Furlong's effective widths of ledge at the bearing of his models. Lengths are in inches."""

    #: The distance of the bearing from the web, and its length along the ledge.
    a: float
    w: float
    #: The effective widths for flexure and for shear.
    flexure: float
    shear: float
    #: The share of the moment, and of the shear, that his elastic plate carries within each of those widths.
    moment_within: float
    shear_within: float


class Results:
    """The main result of each of the four studies, read from some ledger rows.

    Each DataFrame has the columns `printed` and `ours`, in kip, inch and ksi. A method that needs a row that is
    missing raises `NotComparedError`.
    """

    def __init__(self, rows: Iterable[Row]) -> None:
        self._rows = {row.id: row for row in rows}

    def of_row(self, id: str) -> pd.Series:
        """One ledger row's `printed` value and `ours`, in kip, inch and ksi."""
        if id not in self._rows:
            raise NotComparedError(
                f"The ledger has no row {id}. Run its chapter with the published parameters."
            )
        row = self._rows[id]
        size = unit_size(row.unit)
        return pd.Series([float(row.printed) * size, float(row.computed) * size], index=_COLUMNS)

    def _table(self, pattern: str, keys: Iterable[str]) -> pd.DataFrame:
        """The `printed` value and `ours` for each key. Its ledger row's id is `pattern`, with the key in the braces."""
        return pd.DataFrame({key: self.of_row(pattern.format(key)) for key in keys}).T

    def browzin(self) -> pd.DataFrame:
        """The three coefficients of Browzin's lever arm, j_F = intercept/ρ + slope (a/d + offset), one to a row."""
        return self._table("browzin/text:{}", ["intercept", "slope", "offset"])

    def ferguson(self) -> pd.DataFrame:
        """The shear stress in ksi of each of Ferguson's specimens that failed in shear, scaled to 4500 psi concrete.

        Two more columns give its `a_over_d`, and his lower `bound` at that span, in ksi.
        """
        specimens = tables.load("ferguson/table1")
        sheared = specimens[specimens["mode"].str.contains("shear")]
        stresses = self._table("ferguson/table2:{}:v45", sheared.index)
        with extrapolating():  # he drew the bound through tests that lie just outside its range
            bound = ferguson.shear_bound(sheared.a, sheared.d)
        return stresses.assign(a_over_d=sheared.a / sheared.d, bound=bound)

    def furlong(self) -> Widths:
        """Furlong's effective widths at the bearing of his models, and the share of the load's effects within them.

        The widths are the authors' judgement, so we have none of our own: they come from the printed multiples of a.
        """
        text = tables.values("furlong/text")
        a = text.model_a
        w = text.plate_length
        flexure = self.of_row("furlong/text:flexure_multiple").printed * a + w
        shear = self.of_row("furlong/text:friction_multiple").printed * a + w
        return Widths(
            a=a,
            w=w,
            flexure=flexure,
            shear=shear,
            moment_within=float(furlong.plate_shares(a, w, flexure).flexure),
            shear_within=float(furlong.plate_shares(a, w, shear).shear),
        )

    def wood(self) -> pd.DataFrame:
        """The capacity of each of Wood's bents, models and repairs, as a share of the factored moment.

        One more column, `test`, has the share at which each of the two models broke, and NaN for the rest.
        As in his chapter, moments are taken at the pier's face, or for a real bent at the compression centroid.
        """
        names = WOOD_BENTS + WOOD_MODELS + WOOD_REPAIRS
        inner_reactions = self._table("wood/free_bodies:{}:Ri", names)
        outer_reactions = self._table("wood/free_bodies:{}:Ro", names)
        bodies = tables.load("wood/free_bodies")
        text = tables.values("wood/capacities_text")
        factored_on_bridge = LoadPath.from_table(tables.load("wood/table7_2")).factored
        factored_on_model = LoadPath.from_table(tables.load("wood/table8_1")).factored
        arms_to_face = (text.inner_arm, text.outer_arm)

        capacities = pd.DataFrame(np.nan, index=names, columns=[*_COLUMNS, "test"])
        for name in names:
            if name in WOOD_BENTS:
                factored = factored_on_bridge
                arms = (bodies.d_ri[name], bodies.d_ro[name])
            else:
                factored = factored_on_model
                arms = arms_to_face
            for column in _COLUMNS:
                loads = Reactions(inner_reactions.at[name, column], outer_reactions.at[name, column])
                capacities.at[name, column] = shares.by_moment(loads, factored, arms)
        broke_at = Reactions(text.rc_test_Ri, text.rc_test_Ro)
        capacities.at["RC-100-2", "test"] = shares.by_moment(broke_at, factored_on_model, arms_to_face)
        capacities.at["PS-100", "test"] = self.of_row("wood/capacities_text:ps_test_share").ours
        return capacities
