"""Try each method on a table of tests."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from bentlib import beam, browzin, ferguson
from bentlib._errors import InputError
from bentlib._quantities import load, steel_ratio
from bentlib.equation import Var
from bentlib.equation.tracing import example
from bentlib.files.fields import InputField
from bentlib.files.inputs import Inputs
from bentlib.files.reading import Table, read_table
from bentlib.files.tables import understand
from bentlib.members import _fields, _strut_and_tie, _web
from bentlib.members._overhang import OVERHANG
from bentlib.members._strut_and_tie import ShearSpanModel
from bentlib.members.calculation import Calculation, Member, ResultColumn
from bentlib.wood.design import concrete_shear

#: a/d is rounded to this many decimals, so that converting units cannot carry it past a limit such as 1.2.
_DECIMALS_OF_RATIO = 9


def _read(given: Inputs) -> ShearSpanModel:
    """Gather the shear spans of a table of tests. Where As is not given, it comes from the ratio rho.

    A test has a grid of crack-control steel if its web steel has the area for one, whatever its spacing.
    """
    values = given.values
    b = values["b"]
    area_from_ratio = values["rho"] * b * values["d"]
    stirrups = _web.read(given, "rho_v", b=b)
    side_bars = _web.read(given, "rho_h", b=b)
    return ShearSpanModel(
        b=b,
        h=values["h"],
        d=values["d"],
        a=values["a"],
        fc=values["fc"],
        fy=values["fy"],
        As=np.where(np.isnan(values["As"]), area_from_ratio, values["As"]),
        bearing=values["bearing"],
        grid=_web.is_enough_for_a_grid(stirrups, b) & _web.is_enough_for_a_grid(side_bars, b),
        plate=values["plate"],
    )


def _by_browzin(calculation: Calculation, span: ShearSpanModel) -> np.ndarray:
    """The shear at failure by Browzin's equation, in kip."""
    fsu = calculation.step("", browzin.failure_stress, fy=span.fy)
    return calculation.step("", browzin.capacity, As=span.As, fsu=fsu, a=span.a, b=span.b, d=span.d)


def _by_ferguson(calculation: Calculation, span: ShearSpanModel) -> np.ndarray:
    """The lesser of Ferguson's strengths in shear and in flexure, as a shear in kip."""
    shear = calculation.step("", ferguson.shear_strength, b=span.b, d=span.d, a=span.a, fc=span.fc)
    moment = calculation.step("", ferguson.flexural_capacity, As=span.As, fy=span.fy, b=span.b, d=span.d)
    return np.minimum(shear, moment / span.a)


def _by_beam_flexure(calculation: Calculation, span: ShearSpanModel) -> np.ndarray:
    """The shear at a beam's nominal moment, in kip. It is NaN if the stress block is too deep to give a moment."""
    moment = calculation.step("", beam.nominal_moment, As=span.As, fy=span.fy, fc=span.fc, b=span.b, d=span.d)
    shear = moment / span.a
    return np.where(shear > 0, shear, np.nan)


def _work(calculation: Calculation) -> None:
    """Refuse the tests that cannot be real, and put the columns of `predict` in the calculation's results."""
    given = calculation.given
    span = _read(given)
    calculation.refuse(np.isnan(span.As) & given.usable, "As or rho is needed.", about="As")
    calculation.refuse(span.As > _fields.MOST_STEEL * span.b * span.d, "As is over 10 % of b d.", about="As")
    calculation.refuse(span.h <= span.d, "h (overall depth) must be more than d.", about="h")
    columns = {
        "V": given.values["V"],
        "stopped": given.values["stopped"],
        "a/d": np.round(span.a / span.d, _DECIMALS_OF_RATIO),
        "d": span.d,
        "fc": span.fc,
        "rho": span.As / (span.b * span.d),
        "Browzin": _by_browzin(calculation, span),
        "Ferguson": _by_ferguson(calculation, span),
        "beam flexure": _by_beam_flexure(calculation, span),
        "beam shear": calculation.step("", concrete_shear, fc=span.fc, b=span.b, d=span.d),
        "AASHTO": _strut_and_tie.nominal_load(calculation, span),
    }
    calculation.results = {name: ResultColumn(values, unit="") for name, values in columns.items()}


#: A table of tests is read and calculated as a table of members is, though it has no checks.
_TESTS = Member(
    study="",
    source="",
    fields={
        **{name: OVERHANG.fields[name] for name in ("b", "d", "a", "fy")},
        "fc": replace(_fields.FC, spellings=(*_fields.FC.spellings, "fck")),
        "As": replace(OVERHANG.fields["As"], required=False, counts=(), spellings=("bars", "steel area")),
        "rho": InputField(steel_ratio("")),
        "V": InputField(load("V", "shear at the end of the test"), required=True, spellings=("Vtest", "Vu")),
        "stopped": InputField(Var("", "", "1 if the test stopped before failure", "non-negative", most=1)),
        **_strut_and_tie.FIELDS,
        "plate": InputField(
            Var("", "in", "length of the plate at the compression node"), spellings=("w_tp",)
        ),
    },
    assumptions=(),
    study_omits="",
    today_omits="",
    work=_work,
)


def predict(tests: pd.DataFrame | str | Path, units: str = "us") -> pd.DataFrame:
    """Each method's nominal strength for a table of tests, beside the shear that each test reached.

    `tests` is a DataFrame, or the path of a CSV or xlsx file, and is read as `check` reads a table. It needs the
    columns b, d, a, fc, fy, V, and As or rho. AASHTO's method also needs h and bearing, and takes plate, rho_v and
    rho_h. `stopped` is 1 for a test that did not fail. A column with no unit is in kip, inch and ksi, or with
    `units="si"` in kN, mm and MPa.

    The result has a row for each test, and is always in kip, inch and ksi. Its columns "Browzin", "Ferguson", "beam
    flexure", "beam shear" and "AASHTO" hold each method's shear at failure, or NaN if the method lacks an input or
    does not apply, as when AASHTO's strut is flatter than 25°. It also has each test's V, stopped, a/d, d, fc and rho,
    and an `error` for each row that could not be read. If no row could be, `InputError` is raised.

    Here a beam's shear strength is 2 √4000 psi on 12 in by 30 in:

    >>> tests = pd.DataFrame([{"b": 12, "d": 30, "a": 24, "fc": 4, "fy": 60, "As": 3, "V": 190}])
    >>> predict(tests)[["V", "a/d", "beam shear"]].round(1)
           V  a/d  beam shear
    0  190.0  0.8        45.5
    """
    source = Table(tests) if isinstance(tests, pd.DataFrame) else read_table(Path(tests), _TESTS.fields, {})
    read = understand(source, _TESTS.fields, renames={}, bare="" if units == "us" else units)
    given = read.inputs
    calculation = _TESTS.calculate(given, {})
    if not given.usable.any():
        first_error = "".join(given.errors[:1])  # a table with no rows has none
        raise InputError(f"No test could be read. {first_error}")
    columns = {}
    for name, column in calculation.results.items():
        columns[name] = np.where(given.usable, column.values, np.nan)
    result = pd.DataFrame(columns, index=read.table.index)
    return result.assign(stopped=result.stopped == 1, error=given.errors)


def strengths(**values: Any) -> dict[str, Any]:
    """The numerical columns of `predict`, by name, for inputs given as numbers or arrays in kip, inch and ksi.

    The numbers are not read or checked as a table's are, so they must be possible ones. Explorers use this.
    """
    rows = max(np.size(example(each)) for each in values.values())
    given = Inputs(_TESTS.fields, rows=rows)
    given.values |= {name: np.broadcast_to(each, rows) for name, each in values.items()}
    calculation = _TESTS.calculate(given, {})
    return {name: column.values for name, column in calculation.results.items()}


def score(tests: pd.DataFrame, method: str) -> dict[str, float]:
    """How well one method predicted some tests, judged by the ratio of tested to predicted strength.

    `tests` holds rows from `predict`, and `method` names one of its columns, such as "Ferguson". Rows that the method
    could not predict are left out. The result has:

    - `failures`: the number of tests that failed;
    - `mean` and `scatter`: the mean of their ratios, and the coefficient of variation;
    - `unsafe`: the share of them, from 0 to 1, that failed below the prediction;
    - `unproven`: the number of tests that were stopped below the prediction. A stopped test gives only a lower bound
      on the strength, so it counts nowhere else.
    """
    predicted = tests[(tests.V / tests[method]).notna()]
    ratios = predicted.V / predicted[method]
    stopped = predicted.stopped
    failed = ratios[~stopped]
    return {
        "failures": len(failed),
        "mean": failed.mean(),
        "scatter": failed.std() / failed.mean(),
        "unsafe": (failed < 1).mean(),
        "unproven": int((ratios[stopped] < 1).sum()),
    }
