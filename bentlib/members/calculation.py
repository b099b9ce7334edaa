"""A member's calculation, run on many rows at once. A sheet and a table of results are two views of it.

Each row is one member, and each array has a value for each row. An input that was not given is NaN, and so is
everything that depends on it. While the site's calculator is being generated, a `Traced` takes each array's place, and
records the arithmetic for the browser to repeat. That is why many types are Any.
"""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any, Literal, NamedTuple

import numpy as np

from bentlib._rounding import exceeds
from bentlib._text import in_words
from bentlib.equation import Equation, Range, extrapolating
from bentlib.equation.tracing import Traced, any_of, choose, take, unchecked
from bentlib.files.fields import Fields
from bentlib.files.inputs import Inputs
from bentlib.units import convert

#: Sentences, each with an array that says whether it is true of each row.
Flags = dict[str, np.ndarray]
#: For some equations, symbols to show for an input or the "result", so that each has one meaning on a sheet.
Symbols = Mapping[Equation, Mapping[str, str]]
#: Some inputs, each by its key. An inner tuple holds alternatives, of which any one will do.
InputKeys = tuple[str | tuple[str, ...], ...]
#: The entries of a case that fill a sheet's stamp, which is the line under its title.
FILING = ("project", "job", "by", "checked")
#: The edition of AASHTO LRFD that is followed unless another is asked for.
EDITION = 10
_VERDICTS = np.array(["NOT OK", "incomplete", "OK"], dtype=object)


class Step(NamedTuple):
    """One use of an equation, as a sheet shows it. Code finds a step by its `key`, and never by its `title`."""

    key: str
    title: str
    equation: Equation
    #: The value of each of the equation's inputs, by name. These and the result are in kip, inch and ksi.
    inputs: dict[str, np.ndarray]
    #: The symbols to show in place of the equation's own, for an input or for the "result".
    symbols: Mapping[str, str]
    result: np.ndarray


class ResultColumn(NamedTuple):
    """A computed quantity that a table of results shows: its value for each row, and its US unit."""

    values: np.ndarray
    unit: str


class Note(NamedTuple):
    """A warning, or an assumption for or against a member. `rows` says whether it concerns each row."""

    kind: Literal["warning", "favourable", "cautious"]
    text: str
    rows: Any


@dataclass(frozen=True)
class Check:
    """One rule, as a `demand` that may not exceed a `capacity`. Each is a number, or one for each row, in `unit`."""

    #: What code finds it by. The name and the rule are for readers, and may be reworded.
    key: str
    name: str
    #: The inequality as a sheet shows it, such as "Vu ≤ 0.85 Vn".
    rule: str
    _: KW_ONLY
    demand: Any
    capacity: Any
    #: A unit of kip, inch and ksi, such as "kip-in". A sheet converts it for SI.
    unit: str
    #: The optional inputs without which it cannot be made.
    inputs: InputKeys = ()
    #: What it needs besides those inputs, in words: a condition of its scope, or a better model.
    needs: str = ""
    #: Whether it is a rule of detailing, whose ratio says nothing of the load that the member can carry.
    detailing: bool = False
    #: The rows that the rule concerns.
    applies: Any = True
    #: The rows that are within the rule's scope. Outside it, the rule can still fail a member but cannot pass one.
    in_scope: Any = True
    #: The rows in which a finer model may pass, so that a ratio over 1 makes the member incomplete, and not NOT OK.
    too_crude: Any = np.False_
    #: The rows in which the rule is only advice. There it warns, and never fails, governs or withholds a verdict.
    advisory: Any = np.False_
    #: The part of a whole bent that it is made at, such as "left overhang". It is empty for any other member.
    place: str = ""

    def __post_init__(self) -> None:
        for name in ("demand", "capacity"):
            size = getattr(self, name)
            if not isinstance(size, Traced):  # a plain number becomes an array, though the record is frozen
                object.__setattr__(self, name, np.atleast_1d(np.asarray(size, dtype=float)))

    @property
    def title(self) -> str:
        """The check's name as a reader sees it, with its `place` if it has one."""
        return f"{self.name} at {self.place}" if self.place else self.name

    @property
    def alternatives(self) -> list[tuple[str, ...]]:
        """The check's `inputs`, each as a tuple of the keys of which any one will do."""
        return [(each,) if isinstance(each, str) else each for each in self.inputs]

    @property
    def requirement(self) -> str:
        """All that the check needs in order to be made, in words: its `inputs`, and then its `needs`."""
        names = [" or ".join(keys) for keys in self.alternatives]
        inputs = in_words(names) if names else ""
        return "; ".join(part for part in (inputs, self.needs) if part)

    @property
    def ratio(self) -> np.ndarray:
        """For each row, demand over capacity.

        It is NaN where the check is not made: an input is missing, the rule does not apply, or the member would pass
        but is outside the rule's scope. A capacity below zero counts as none, since a negative ratio would pass.
        """
        capacity = np.where(self.capacity <= 0, 0.0, self.capacity)  # even -0.0 would give a negative ratio
        with np.errstate(all="ignore"):
            ratio = self.demand / capacity
        is_made = self.applies & (self.in_scope | exceeds(ratio, 1))
        return np.where(is_made, ratio, np.nan)

    @property
    def exceeded(self) -> np.ndarray:
        """For each row, whether the demand exceeds the capacity by more than rounding."""
        return exceeds(self.ratio, 1)

    @property
    def binds(self) -> np.ndarray:
        """For each row, whether the check counts toward the verdict. It does unless it is only advice."""
        return np.logical_not(self.advisory)

    @property
    def fails(self) -> np.ndarray:
        """For each row, whether the check makes the member NOT OK."""
        return self.exceeded & ~self.too_crude & self.binds

    @property
    def warns(self) -> np.ndarray:
        """For each row, whether the check is only advice, and the member exceeds its limit."""
        return self.exceeded & self.advisory

    def warning(self, ratio: float) -> str:
        """The warning for a member that exceeds this advisory check, with `ratio` as its demand over capacity."""
        return f"{self.title} has a ratio of {ratio:.2f}, but that limit is advice and does not decide the verdict"

    @property
    def skipped(self) -> np.ndarray:
        """For each row, whether the check keeps the member from being OK without failing it.

        It does if it applies and is not just advice, but has no `ratio`, or has one over 1 from a `too_crude` model.
        """
        not_made = np.isnan(self.ratio) & self.applies
        undecided = self.exceeded & self.too_crude
        return (not_made | undecided) & self.binds


class Worst(NamedTuple):
    """For each row, the title of the check with the highest ratio, and that ratio: "" and NaN if none was made."""

    name: np.ndarray
    ratio: np.ndarray


def _spread(values: Any, rows: Any) -> np.ndarray:
    """Put `values`, which has one for each row where the mask `rows` is true, into a column that is otherwise NaN."""
    if isinstance(rows, Traced):
        return choose(rows, values, np.nan)
    column = np.full(len(rows), np.nan)
    column[rows] = values
    return column


class Calculation:
    """The record of checking some members: the steps of working, the checks, and the warnings and assumptions.

    `given` holds the members' inputs, in kip, inch and ksi. `system` maps each such unit to the one that a reader is
    shown, and `symbols` replaces some of the equations' own symbols. A member's `work` fills the record in.
    """

    def __init__(self, given: Inputs, system: Mapping[str, str], symbols: Symbols | None = None) -> None:
        self.given = given
        self.system = system
        self._symbols = symbols or {}
        #: How many members there are.
        self.rows = given.rows
        #: Call this to give some rows an error in place of a verdict.
        self.refuse = given.refuse
        #: The working. It is kept only for a single member.
        self.steps: list[Step] = []
        #: The quantities that a table of results shows, by name.
        self.results: dict[str, ResultColumn] = {}
        #: The study's checks, and those of today's code, which is AASHTO LRFD.
        self.study: list[Check] = []
        self.today: list[Check] = []
        #: The warnings and assumptions, by key. They begin with the warnings from reading the inputs.
        self.notes = {key: Note("warning", text, rows) for key, (text, rows) in given.cautions.items()}
        asked_for = given.values.get("edition", np.nan)
        #: The edition of AASHTO LRFD that each row follows.
        self.edition = np.nan_to_num(asked_for, nan=EDITION) + np.zeros(self.rows)
        #: By study, each tested range that a row is outside.
        self.untested: dict[str, Flags] = {}

    @property
    def checks(self) -> list[Check]:
        """All the checks: the study's, and then AASHTO's."""
        return self.study + self.today

    def warn(self, key: str, text: str, rows: Any) -> None:
        """Give the warning `text` to the rows where `rows` is true. Code finds the note by its `key`."""
        self._note(key, Note("warning", text, rows))

    def assume_in_favour(self, key: str, text: str, rows: Any) -> None:
        """As `warn`, for an assumption that may make a member look stronger than it is."""
        self._note(key, Note("favourable", text, rows))

    def assume_against(self, key: str, text: str, rows: Any) -> None:
        """As `warn`, for an assumption that may make a member look weaker than it is."""
        self._note(key, Note("cautious", text, rows))

    def _note(self, key: str, note: Note) -> None:
        """Keep a note. If one has the same key already, the note concerns the rows of both."""
        rows = note.rows
        if not isinstance(rows, Traced):
            rows = np.broadcast_to(rows, self.rows)
        if key in self.notes:
            rows = self.notes[key].rows | rows
        self.notes[key] = note._replace(rows=rows)

    def _notes_of_kind(self, kind: str) -> Flags:
        """The text of each note that is a "warning", "favourable" or "cautious", and the rows that it concerns."""
        return {note.text: note.rows for note in self.notes.values() if note.kind == kind}

    @property
    def warnings(self) -> Flags:
        """Each warning, and the rows that it concerns."""
        return self._notes_of_kind("warning")

    @property
    def advice(self) -> Flags:
        """For a single member, the warning of each advisory check, and whether to give it."""
        # If `advisory` is traced, only the browser will know it, so the check is kept.
        advisory = [check for check in self.checks if isinstance(check.advisory, Traced) or check.advisory]
        return {check.warning(check.ratio.item()): check.warns for check in advisory}

    @property
    def favourable(self) -> Flags:
        """Each assumption in a member's favour, and the rows that it concerns."""
        return self._notes_of_kind("favourable")

    @property
    def cautious(self) -> Flags:
        """Each assumption against a member, and the rows that it concerns."""
        return self._notes_of_kind("cautious")

    def scratch(self) -> "Calculation":
        """A new, empty calculation for the same members, for trials and other steps that no sheet should show.

        Its steps and notes are its own. It shares `given`, so a row that it refuses is refused here too.
        """
        return Calculation(self.given, self.system, self._symbols)

    def branch(self) -> "Calculation":
        """A new calculation for the same members, with a copy of this one's steps, for a check that builds on them."""
        other = self.scratch()
        other.steps = list(self.steps)
        return other

    def take_notes(self, part: "Calculation") -> None:
        """Copy in the notes and untested ranges of a `part` of this member, so that its verdict shows them too."""
        for key, note in part.notes.items():
            self._note(key, note)
        for study, flags in part.untested.items():
            own = self.untested.setdefault(study, {})
            for tested, rows in flags.items():
                own[tested] = own.get(tested, False) | rows

    def flag_untested(self, study: str, tested: Range, quantity: np.ndarray) -> None:
        """Record in `untested` the rows whose `quantity` is outside a range that a study `tested`.

        The quantity is in kip, inch and ksi. The range is recorded as text, in the units that a reader is shown. A
        sheet or a table warns of it, but it changes no verdict.
        """
        shown = tested
        if tested.unit in self.system:
            unit = self.system[tested.unit]
            shown = replace(tested, low=convert(tested.low, unit), high=convert(tested.high, unit), unit=unit)
        flags = self.untested.setdefault(study, {})
        flags[str(shown)] = flags.get(str(shown), False) | tested.outside(quantity)

    def step(
        self,
        title: str,
        equation: Equation,
        study: Any = "",
        where: Any = True,
        symbols: Any = None,
        key: Any = "",
        **given: Any,
    ) -> np.ndarray:
        """Apply an equation to the inputs `given`, and keep the working for a sheet to show under `title`.

        The inputs and the result are in kip, inch and ksi, and the result has a value for each row. It is NaN in each
        row that has an error, that lacks a finite value of an input, or for which `where` is false. With the name of a
        `study`, a row outside the equation's tested range goes to `flag_untested`. `symbols` replace the equation's
        own, as in `Step`. The step's `key` is the name of the equation's function, unless another is given.
        """
        inputs = {name: np.broadcast_to(value, self.rows) for name, value in equation.bind(**given).items()}
        lacks_an_input = any_of(~np.isfinite(value) for value in inputs.values())
        known = self.given.usable & where & ~lacks_an_input
        if isinstance(known, Traced):  # the browser will have the numbers, so no row can be picked out yet
            present = inputs
        elif known.any():
            present = {name: value[known] for name, value in inputs.items()}
        else:
            return np.broadcast_to(np.nan, self.rows)
        with extrapolating(), unchecked():
            result = _spread(equation(**present), known)
            if study:
                for tested in equation.tested:
                    self.flag_untested(study, tested, _spread(tested.measure(present), known))
        if self.rows == 1:  # only a sheet shows its working
            shown = {**self._symbols.get(equation, {}), **(symbols or {})}
            self.steps.append(Step(key or equation.__name__, title, equation, inputs, shown, result))
        return result

    def verdict(self, checks: list[Check]) -> np.ndarray:
        """Each row's verdict by some checks: "OK", "NOT OK" or "incomplete".

        A row is NOT OK if any check fails. Otherwise it is incomplete if a check was `skipped`, or if `given.doubts`
        has a reason against it, such as an input that we may have misread. The caller must leave out rows with errors.
        """
        fails = any_of(check.fails for check in checks)
        skipped = [check.skipped for check in checks]
        unsure = any_of([*skipped, *self.given.doubts.values()])
        position = np.select([fails, unsure], [0, 1], default=2)  # in _VERDICTS
        return take(_VERDICTS, position)

    def worst(self, detailing: bool) -> Worst:
        """Each row's highest ratio among the rules of `detailing`, or else among the checks of strength and service.

        Advice is left out, but a ratio over 1 that was left undecided is not. Of equal ratios, the first counts.
        """
        chosen = [check for check in self.checks if check.detailing == detailing]
        titles = np.array(["", *(check.title for check in chosen)], dtype=object)
        which = np.zeros(self.rows, dtype=int)  # a position among the titles
        highest = np.full(self.rows, np.nan)
        for position, check in enumerate(chosen, 1):
            ratio = check.ratio
            to_beat = np.fmax(highest, -1)  # any ratio beats none at all
            is_higher = (ratio > to_beat) & check.binds
            which = np.where(is_higher, position, which)
            highest = np.where(is_higher, ratio, highest)
        return Worst(name=take(titles, which), ratio=highest)

    def governing(self) -> Worst:
        """Each row's `worst` check of strength, or its worst rule of detailing if only such a rule is exceeded."""
        strength = self.worst(detailing=False)
        detail = self.worst(detailing=True)
        by_detail = exceeds(detail.ratio, 1) & ~exceeds(strength.ratio, 1)
        return Worst(
            name=np.where(by_detail, detail.name, strength.name),
            ratio=np.where(by_detail, detail.ratio, strength.ratio),
        )


class Entry(NamedTuple):
    """The description of one name that a case file may hold, and whether it must."""

    meaning: str
    required: bool = False


#: The names that a case of any kind of member may hold.
_OF_EVERY_CASE = {
    "format_version": Entry("1 in a case file"),
    "title": Entry("the sheet's heading"),
    "units": Entry('"us" or "si", for printing only'),
    **dict.fromkeys(FILING, Entry("for the sheet's stamp")),
    "notes": Entry("words to show beside the verdict, which are not interpreted"),
}


@dataclass(frozen=True)
class Kind:
    """A kind of member: the study that it is checked by, its inputs, and what the method assumes and leaves out."""

    #: The study's first author, and its full citation.
    study: str
    source: str
    fields: Fields
    assumptions: tuple[str, ...]
    #: What the study's verdict does not cover, and what AASHTO's does not.
    study_omits: str
    today_omits: str
    #: The names in a case that hold lists, and the inputs inside those lists.
    lists: Mapping[str, Entry] = field(default_factory=dict, kw_only=True)
    listed: Fields = field(default_factory=dict, kw_only=True)

    @property
    def every_field(self) -> Fields:
        """All the inputs of a case, including those inside its lists."""
        return self.fields | self.listed

    @property
    def entries(self) -> dict[str, Entry]:
        """Each name that a case of this kind may hold at its top level, with its description."""
        own = {name: Entry(each.described_with_unit, each.required) for name, each in self.fields.items()}
        return _OF_EVERY_CASE | own | dict(self.lists)

    @property
    def parameters(self) -> dict[str, bool]:
        """Each name that a case of this kind may hold at its top level, and whether it is required."""
        return {name: entry.required for name, entry in self.entries.items()}


@dataclass(frozen=True)
class Member(Kind):
    """A kind of member that one row of numbers describes, so that a whole table of them can be checked at once."""

    #: The function that checks it. This reads the inputs from the calculation's `given`, and adds its steps and checks.
    work: Callable[[Calculation], None]
    symbols: Symbols = field(default_factory=dict)

    def calculate(self, given: Inputs, system: Mapping[str, str]) -> Calculation:
        """Check the members `given`, and return the record. `system` gives the units that a reader is shown."""
        calculation = Calculation(given, system, self.symbols)
        self.work(calculation)
        return calculation
