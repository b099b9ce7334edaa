"""A member's inputs as checked numbers, from the cells of a table or the values of a case."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from bentlib._errors import InputError
from bentlib._html import unit_text
from bentlib.equation import Var
from bentlib.members import _cells, _headings
from bentlib.members._calculation import Calculation, Kind, Member
from bentlib.members._systems import units_of
from bentlib.units import _factor


def _refuse_impossible(calculation: Calculation, name: str, var: Var, values: np.ndarray) -> None:
    bad = var.impossible(values) & ~np.isnan(values)
    distinct, which = np.unique(values[bad], return_inverse=True)
    calculation.refuse(bad, np.array([var.refusal(value, name) for value in distinct], dtype=object)[which])
    # No real member is this large or small, and the formulas would overflow on it.
    absurd = ~bad & ((values > 1e9) | ((values > 0) & (values < 1e-6)))
    calculation.refuse(absurd, f"{name} ({var.meaning}) is far from any real size.")


def _flag_us_among_metric(
    calculation: Calculation, kind: Kind, columns: Mapping[str, tuple[np.ndarray, str]]
) -> None:
    """Beside metric inputs, a bare number or a bar number is probably not meant as it is read."""
    if not any(_cells.is_metric(column, unit) for column, unit in columns.values()):
        return
    for name, (column, unit) in columns.items():
        base = kind.fields[name].var.unit
        if base and not unit:
            text = f"the value of {name} has no unit, so it is read as US ({unit_text(base)}), beside metric ones"
            calculation.cautions[text] = _cells.is_bare(column)
        if base == "in^2":
            text = f"the bars of {name} are read as US sizes, not metric ones"
            calculation.cautions[text] = np.isfinite(_cells.largest_bars(column))


def read(
    calculation: Calculation, kind: Kind, columns: Mapping[str, tuple[np.ndarray, str]], mark: str
) -> dict[str, np.ndarray]:
    """Every input, from its cells and the unit of their bare numbers. A row that cannot be used is refused.

    An input is NaN where it was not given, and in every refused row.
    """
    inputs = dict.fromkeys(kind.fields, np.full(calculation.rows, np.nan))
    for name, (column, unit) in columns.items():
        field = kind.fields[name]
        unit = unit.strip("[]() -") or field.var.unit
        try:
            _factor(unit, field.var.unit)
        except InputError as error:
            raise InputError(f"The unit of the column for {name} is wrong: {error}.") from None
        inputs[name], faults = _cells.numbers(column, name, unit, field.var.unit, mark)
        calculation.refuse(faults != "", faults[faults != ""])
        if field.required:
            missing = np.isnan(inputs[name]) & (faults == "")
            calculation.refuse(missing, f"{name} ({field.var.meaning}) is missing.")
        _refuse_impossible(calculation, name, field.var, inputs[name])
    _flag_us_among_metric(calculation, kind, columns)
    if "bar" in inputs:
        inputs["bar"] = np.fmax(inputs["bar"], _cells.largest_bars(columns["As"][0]))
    usable = calculation.errors == ""
    return {name: np.where(usable, values, np.nan) for name, values in inputs.items()}


def _shifted(table: pd.DataFrame) -> np.ndarray:
    """The rows with a cell beyond the last heading: a sign of a stray separator."""
    if _cells.tidy(table.columns[-1]):
        return np.zeros(len(table), dtype=bool)
    named = max(index for index, heading in enumerate(table.columns) if _cells.tidy(heading))
    return np.array([any(map(_cells.tidy, row)) for row in table.iloc[:, named + 1 :].to_numpy()], dtype=bool)


def calculate(
    member: Member,
    table: pd.DataFrame,
    columns: Mapping[str, str],
    decimal: str,
    likely: str,
    separated: bool,
    bare: str = "us",
    units: str = "us",
) -> tuple[pd.DataFrame, Calculation, list[str]]:
    """The table without any row of units, its calculation, and the headings that name no input.

    `bare` is the system of a column with no unit, and `units` that of the results. A table that was `separated` text
    may have rows that a stray separator has shifted, and they are refused.
    """
    system = units_of(bare)
    places = _headings.locate(list(table.columns), member, columns)
    below = (
        {name: _cells.tidy(table.iat[0, index]) for name, (index, _) in places.items()} if len(table) else {}
    )
    stated = {name: text for name, text in below.items() if text.strip("[]() -")}
    if len(stated) > 1 and all(map(_headings.is_unit, stated.values())):  # a row of units under the headings
        headings = list(table.columns)
        for name, text in stated.items():
            index, own = places[name]
            if own and own.lower() != text.strip("[]() ").lower():
                raise InputError(f"The column for {name} has two units, {own} and {text}.")
            places[name] = (index, text)
            headings[index] = headings[index] if own else f"{headings[index]} [{text.strip('[]() ')}]"
        table = table.iloc[1:].set_axis(headings, axis=1)
    given = {}
    for name, (index, unit) in places.items():
        given[name] = (
            table.iloc[:, index].to_numpy(),
            unit or system.get(member.fields[name].var.unit, ""),
        )
    mark = decimal or _cells.decimal_mark([column for column, _ in given.values()], likely)
    calculation = Calculation(len(table), units_of(units))
    member.work(calculation, **read(calculation, member, given, mark))
    if separated:
        reason = "The row has more cells than headings. Look for a stray separator or decimal comma."
        calculation.errors[_shifted(table)] = reason
    used = {index for index, _ in places.values()}
    others = (_cells.tidy(heading) for index, heading in enumerate(table.columns) if index not in used)
    return table, calculation, list(filter(None, others))
