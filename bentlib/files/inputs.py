"""Members' inputs as checked numbers, from the columns of a table or the values of a case."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from bentlib import bars, units
from bentlib._rounding import exceeds
from bentlib._text import unit_text
from bentlib.equation.tracing import Traced, any_of
from bentlib.files import _notation, _unit_words
from bentlib.files._headings import Column
from bentlib.files._notation import Reading
from bentlib.files.fields import Fields

_MOST_WEB_STEEL = 0.03  # ten times the code's least ratio
_LEAST_LOAD = 4.5  # kip, which is 20 kN; a smaller load was probably meant in thousands
_MOST_IN_LARGE_UNITS = 1000  # no input is so many feet, metres or meganewtons
# No real member has an input beyond these, in any of our units, and the formulas would overflow on one.
_LARGEST_INPUT = 1e9
_SMALLEST_INPUT = 1e-6
_MOST_MISFIT = 0.03  # of one bar; an area that is farther from a whole number of bars is not theirs
_LEAST_MILLIMETRES = 100  # few lengths of a cap are shorter
_WIDEST_PITCH = 48  # in; no web bars stand farther apart, and hardly any stand closer in mm


def _looks_like_a_count(name: str) -> str:
    """The remark for an area of steel that may have been meant as a number of bars."""
    return f"{name} is read as in², but looks like a count of bars: give it a unit"


def chained(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """Join two arrays of text row by row, with a semicolon where neither is empty."""
    texts = np.where(first == "", second, first)
    both = (first != "") & (second != "")
    texts[both] = first[both] + "; " + second[both]
    return texts


class Inputs:
    """The inputs of some members, in kip, inch and ksi, and all that was found wrong in reading them.

    `values` holds an array for each input, with one row for each member. A value is NaN where it was not given, and in
    a row that is not `usable`. `cells` keeps what else each input's cells said, such as a size of bar.

    A row that is refused has an error, and gets no verdict. One with `doubts` is checked, but is never called OK. One
    with `cautions` only carries a warning. And one that is `passed_over` is no member at all.

    A "bare" number is one whose cell gives no unit. The argument `bare` is "us" or "si" if the user has said what such
    numbers are. To fill one of these, `read` each input and then `finish`.
    """

    def __init__(self, fields: Fields, rows: int, bare: str = "") -> None:
        self.fields = fields
        self.rows = rows
        self._system = units.units_of(bare or "us")
        self._user_gave_bare_units = bool(bare)
        #: The unit of a spacing of bars that gives none.
        self.length_unit = self._system.get("in", "in")
        nothing = Reading.of_nothing(rows)
        self.values: dict[str, np.ndarray] = dict.fromkeys(fields, nothing.value)
        self.cells = dict.fromkeys(fields, nothing)
        self.errors = np.full(rows, "", dtype=object)
        self.usable = np.ones(rows, dtype=bool)
        #: The rows that are no members, by what they are instead, such as "a total".
        self.passed_over: dict[str, np.ndarray] = {}
        #: By the reason, a mask of the rows that cannot be called OK, or a condition as `doubt` describes.
        self.doubts: dict[str, Any] = {}
        #: By key: what to warn of, and in which rows.
        self.cautions: dict[str, tuple[str, np.ndarray]] = {}
        #: The rows in which a size or a strength is metric.
        self.metric = np.zeros(rows, dtype=bool)
        # The first cell of each input, as it was written.
        self._written: dict[str, np.ndarray] = {}
        #: For the site's calculator: each condition for refusing the member, the input at fault, and the reason.
        self.refusals: list[tuple[Any, str, str]] = []
        #: The column of each input that has been read.
        self.columns: dict[str, Column] = {}
        #: For each row, its remarks and comments, quoted.
        self.not_read = np.full(rows, "", dtype=object)
        #: For each row, the warnings that come before all its others.
        self.first_warnings = np.full(rows, "", dtype=object)

    def refuse(self, where: np.ndarray | Traced, reason: Any, about: str = "") -> None:
        """Add an error to the rows in the mask `where`, so that they get no verdict.

        `reason` is one text, or an array with one for each of those rows. `about` names the input at fault. While the
        site's calculator is being generated, `where` is a `Traced` condition, and is kept in `refusals`.
        """
        if isinstance(where, Traced):
            self.refusals.append((where, about, reason))
            self.usable = self.usable & ~where
        elif where.any():
            earlier = self.errors[where]
            opening = np.where(earlier == "", "", earlier + " ")
            self.errors[where] = opening + np.asarray(reason, dtype=object)
            self.usable &= ~where

    def pass_over(self, row: int, what: str) -> None:
        """Mark a row as no member, so that it gets neither a verdict nor an error.

        `what` says what it is instead, such as "a total".
        """
        self.passed_over.setdefault(what, np.zeros(self.rows, dtype=bool))[row] = True

    def doubt(self, where: np.ndarray | Traced, text: str) -> None:
        """Keep the rows in the mask `where` from being called OK, for the reason in `text`. They may still be NOT OK.

        While the site's calculator is being generated, `where` is a `Traced` condition on inputs that have no values
        yet. It is then always kept, since we cannot tell whether it will hold.
        """
        if isinstance(where, Traced) or where.any():
            self.doubts[text] = self.doubts.get(text, False) | where

    def quote(self, rows: slice, texts: np.ndarray) -> None:
        """Show the user's own words, which we did not interpret, beside the verdicts. `texts` has one for each row."""
        self.not_read[rows] = chained(self.not_read[rows], texts)

    def warn_first(self, rows: np.ndarray, texts: list[str]) -> None:
        """Give each row in the mask `rows` its own warning from `texts`, to stand before all its other warnings."""
        self.first_warnings[rows] = chained(self.first_warnings[rows], np.array(texts, dtype=object))

    def refuse_or_doubt_bare(self, name: str, reason: str, where: np.ndarray | None = None) -> None:
        """Refuse the rows whose cell gives the input `name` no unit, since the file leaves that unit unclear.

        If the user has said what all such numbers are, the rows are checked, but cannot be OK. `where` is a mask of
        the rows to consider, or None for all.
        """
        rows = ~np.isnan(self.cells[name].bare)
        if where is not None:
            rows = rows & where
        if self._user_gave_bare_units:
            self.doubt(rows, reason)
        else:
            self.refuse(rows, f"{reason}.", about=name)

    def caution(self, key: str, text: str, rows: np.ndarray) -> None:
        """Warn of `text` in some rows, without changing their verdicts. Rows given under the same `key` add up."""
        _, before = self.cautions.get(key, (text, False))
        self.cautions[key] = (text, before | rows)

    def unit_of(self, name: str) -> str:
        """The unit in which an input's numbers are read if their cells give none: the column's, or else the default."""
        base_unit = self.fields[name].var.unit
        return self.columns[name].unit or self._system.get(base_unit, base_unit)

    def read(self, name: str, column: Column, cells: np.ndarray, decimal_mark: str) -> None:
        """Read the input `name` from the `cells` of its column, and store it as `take` does.

        Each row whose cell cannot be read is refused.
        """
        self._written[name] = cells[:1]
        reading, faults = _notation.read_column(
            cells, name, self.fields[name], decimal_mark=decimal_mark, length_unit=self.length_unit
        )
        self.refuse(faults != "", faults[faults != ""])
        self.take(name, reading, column, faulty=faults != "")

    def take(
        self, name: str, reading: Reading, column: Column | None = None, faulty: Any = np.False_
    ) -> None:
        """Store one input from the `reading` of its cells, and give its bare numbers their column's unit.

        A row is refused if it lacks a required input, unless it is `faulty` and so has its error already. A bare
        number is refused under the heading "ft-in", and is refused or doubted if its column's unit is unclear.
        """
        field = self.fields[name]
        column = column or Column(0, name)
        self.columns[name] = column
        is_bare = ~np.isnan(reading.bare)
        if self._has_one_unit(name):
            unit_size = _unit_words.factor(self.unit_of(name), field.var.unit)
        else:
            unit_size = np.nan
            self.refuse(
                is_bare, f"{name} is headed as feet and inches, so write it as in 2'-6\".", about=name
            )
        self.cells[name] = reading
        self.values[name] = np.where(is_bare, reading.bare * unit_size, reading.value)
        if column.unit_doubt and not column.unit_from_user:
            self.refuse_or_doubt_bare(name, f"{column.unit_doubt}: {column.unit_remedy(name)}")
        if field.required:
            missing = np.isnan(reading.value) & ~is_bare & ~faulty
            self.refuse(missing, f"{name} ({field.var.meaning}) is missing.", about=name)

    def groups(self, name: str) -> list[tuple[int, bars.Bar]]:
        """The count and the bar of each group in the first row's input `name`, which must be bars, such as "6-#11"."""
        return _notation.groups(self._written[name][0])

    def _has_one_unit(self, name: str) -> bool:
        """Whether an input's column has a single unit. One headed "ft-in" has two, so a lone number is unclear."""
        return self.columns[name].unit != _unit_words.FEET_AND_INCHES

    def unitless(self, name: str) -> np.ndarray:
        """A mask of the rows in which neither the cell, the column nor the user says what unit an input is in."""
        is_bare = ~np.isnan(self.cells[name].bare)
        column_has_no_unit = not self.columns[name].unit and not self._user_gave_bare_units
        return is_bare & column_has_no_unit

    def _count_bars(self, name: str) -> None:
        """Turn a count of bars under a heading such as "Bars" into their area, using the input `bar` as their size.

        A count with no size is refused. Under any other heading the number is an area. But if it is whole, has no
        unit and fits no whole number of bars under 1 in² each, it may be a count, so the row cannot be OK.
        """
        column = self.columns[name]
        number = self.cells[name].bare
        bar_size = self.values["bar"]
        bar_area = bars.table_of(bar_size, "area")
        is_whole = (number == np.round(number)) & (not column.unit)
        if column.counts_bars:
            reason = f"{column.heading!r} looks like a count of bars, but no bar size is given."
            self.refuse(is_whole & np.isnan(bar_size), reason, about=name)
            self.values[name] = np.where(is_whole, number * bar_area, self.values[name])
        else:
            bars_in_area = number / bar_area
            is_misfit = np.abs(bars_in_area - np.round(bars_in_area)) > _MOST_MISFIT
            flatters = bar_area < 1  # a count of such bars is more than their area in in²
            self.doubt(is_whole & self.unitless(name) & flatters & is_misfit, _looks_like_a_count(name))

    def _refuse_impossible(self, name: str) -> None:
        """Refuse the rows in which an input is impossible, as a negative depth is, or absurdly large or small."""
        var = self.fields[name].var
        values = self.values[name]
        impossible = var.impossible(values) & ~np.isnan(values)
        if isinstance(impossible, Traced):
            self.refuse(impossible, var.refusal(values, name), about=name)
        else:
            distinct, which = np.unique(values[impossible], return_inverse=True)
            reasons = np.array([var.refusal(value, name) for value in distinct], dtype=object)
            self.refuse(impossible, reasons[which])
        too_large = values > _LARGEST_INPUT
        too_small = (values > 0) & (values < _SMALLEST_INPUT)
        absurd = ~impossible & (too_large | too_small)
        self.refuse(absurd, f"{name} ({var.meaning}) is far from any real size.", about=name)

    def _doubt_scale(self, name: str) -> None:
        """Keep a row from being OK if a number is likely to be a percentage, or to have a misread decimal mark."""
        field = self.fields[name]
        values = self.values[name]
        if field.notation == "web steel":
            text = f"{name} is read as a fraction, but looks like a percentage: write it as in '0.3 %'"
            self.doubt(self.unitless(name) & (values > _MOST_WEB_STEEL), text)
        if field.var.unit and self._has_one_unit(name):
            cells = self.cells[name]
            column_unit_size = _unit_words.factor(self.unit_of(name), field.var.unit)
            unit_size = np.where(np.isnan(cells.bare), cells.unit_size, column_unit_size)
            is_load_in_small_unit = (unit_size < 1) & (field.var.unit == "kip")  # such as kN or lb
            small = is_load_in_small_unit & (values > 0) & (values < _LEAST_LOAD)
            self.doubt(small, f"{name} is so small that its point or comma may have marked thousands")
            large = (unit_size > 1) & (values >= _MOST_IN_LARGE_UNITS * unit_size)
            self.doubt(large, f"{name} is so large that its point or comma may have marked decimals")

    def _doubt_likely_unit(self, name: str) -> None:
        """Keep a row from being OK if a number looks like mm, feet or a count, and so may overstate its strength."""
        field = self.fields[name]
        values = self.values[name]
        unitless = self.unitless(name)
        if field.longest:
            times, other = field.longest
            long = unitless & (values >= _LEAST_MILLIMETRES) & (values > times * self.values[other])
            self.doubt(
                long,
                f"the value of {name} is read as inches, but beside {other} it looks like mm: give it a unit",
            )
        if field.is_pitch:
            close = bars.too_close(values, unitless)
            self.doubt(
                close, f"the value of {name} is so close that it looks like feet: give it its right unit"
            )
        if field.least_count:
            is_whole = values == np.round(values)
            self.doubt(unitless & is_whole & (values >= field.least_count), _looks_like_a_count(name))

    def doubt_bar_sizes(self, has_bars: np.ndarray, has_ten: np.ndarray) -> None:
        """Warn the metric members that bar numbers are read as US sizes, and keep any with a No. 10 from being OK.

        `has_bars` and `has_ten` are masks of the rows with any numbered bar, and with a No. 10. That is the only
        number that names both a US size and a metric one.
        """
        self.caution("us_bars", "bar numbers are read as US sizes, not metric ones", self.metric & has_bars)
        remedy = "give an area or another size, or every dimension in US units"
        self.doubt(self.metric & has_ten, f"a No. 10 bar could be the US size or the metric one: {remedy}")

    def _judge_bare_pitch(self, name: str) -> None:
        """Keep a metric member from being OK if its web steel's spacing has no unit, as in "4-#5 @ 6".

        A spacing too wide to be in inches is refused. Nothing is done if the user has said what bare numbers are.
        """
        if self._user_gave_bare_units or self.fields[name].notation != "web steel":
            return
        cells = self.cells[name]
        bare = self.metric & (cells.pitch_is_bare == 1)
        opening = f"the spacing in {name} has no unit"
        self.doubt(bare, f"{opening}, so it is read as US (in), beside metric ones")
        self.refuse(
            bare & (cells.pitch > _WIDEST_PITCH),
            f"{opening}, and is too wide to be in inches: write it as in '2-#5 @ 150 mm'.",
            about=name,
        )

    def _judge_mixed_units(self) -> None:
        """Set `metric`, and then judge the numbers with no unit and the bar sizes, which may not be US ones.

        A row may be warned, kept from being OK, or refused.
        """
        is_metric = {
            name: (self.cells[name].metric == 1) | _unit_words.is_metric(self.unit_of(name))
            for name in self.columns
        }
        any_metric = any_of(is_metric.values())
        # A load in kN is often all that is metric in a US member, and one that is read as kip errs safely.
        metric_sizes = [rows for name, rows in is_metric.items() if self.fields[name].var.unit != "kip"]
        self.metric = self.metric | any_of(metric_sizes)
        for name in self.columns:
            self._judge_unitless(name, any_metric)
        for name in self.columns:
            cells = self.cells[name]
            self.doubt_bar_sizes(has_bars=cells.has_us_bar == 1, has_ten=cells.has_ten == 1)

    def _judge_unitless(self, name: str, any_metric: np.ndarray) -> None:
        """Keep a row from being OK if an input has no unit, and its row is metric or its column mostly in another.

        A spacing of web steel with no unit may also be refused. `any_metric` is a mask of the rows in which any input
        is metric. Where only a load is, another load with no unit just gets a warning.
        """
        base_unit = self.fields[name].var.unit
        unitless = self.unitless(name)
        opening = (
            f"the value of {name} has no unit, so it is read as US ({unit_text(base_unit) or 'a fraction'})"
        )
        self.doubt(unitless & self.metric & bool(base_unit), f"{opening}, beside metric ones")
        self._judge_bare_pitch(name)
        if base_unit == "kip":
            beside_metric_load = unitless & any_metric & ~self.metric
            self.caution(f"bare_{name}", f"{opening}, beside a metric load", beside_metric_load)
        unit_size = self.cells[name].unit_size
        in_another_unit = exceeds(unit_size, 1) | exceeds(1, unit_size)
        outnumbered = np.sum(in_another_unit) >= unitless.sum()
        self.doubt(
            unitless & ~self.metric & outnumbered, f"{opening}, though its column is mostly in another unit"
        )

    def finish(self) -> "Inputs":
        """Judge the inputs together, once all have been read, and return this same object.

        Counts of bars become areas. A row with an impossible value is refused, and one with a likely slip cannot be
        OK. Every value in a row that is refused or passed over becomes NaN.
        """
        for name in self.columns:
            if self.fields[name].counts and "bar" in self.fields:
                self._count_bars(name)
            self._refuse_impossible(name)
            self._doubt_scale(name)
            self._doubt_likely_unit(name)
        self._judge_mixed_units()
        for rows in self.passed_over.values():
            self.errors[rows] = ""
            self.usable[rows] = False
            self.not_read[rows] = ""
        for name in self.columns:
            self.values[name] = np.where(self.usable, self.values[name], np.nan)
        return self


def from_case(case: Mapping[str, Any], fields: Fields) -> Inputs:
    """Read one member's inputs from a case, whose values are numbers in kip, inch and ksi, or text with a unit.

    A value that cannot be read raises nothing here: the reason is kept in `errors[0]` of the result.
    """
    given = Inputs(fields, rows=1)
    for name in fields:
        if name in case:
            given.read(name, Column(0, name), np.array([str(case[name])], object), decimal_mark=".")
    return given.finish()
