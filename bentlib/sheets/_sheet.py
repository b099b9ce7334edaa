"""A calculation sheet: one member or bent, worked through for a checker to follow."""

from collections.abc import Mapping
from datetime import date
from html import escape
from typing import Any

from IPython.display import HTML, Image
from matplotlib.figure import Figure

import bentlib
from bentlib._errors import InputError, unknown
from bentlib.files import cases, inputs
from bentlib.members.calculation import FILING, Member
from bentlib.members.table import KINDS
from bentlib.sheets import _inputs, _verdicts
from bentlib.sheets._bent_working import of_bent
from bentlib.sheets._joint_working import of_joint
from bentlib.sheets._member_working import of_member
from bentlib.sheets._parts import Case, SheetParts
from bentlib.show import png
from bentlib.units import units_of

_DRAWING_WIDTH = 640  # pixels


def parameters(member: str) -> dict[str, bool]:
    """Each name that the sheet of a `member`, such as "ledge", takes, and whether it is required."""
    if member not in KINDS:
        raise unknown("member", member, list(KINDS))
    return KINDS[member].parameters


def parameter_cell(member: str) -> str:
    """The source of the cell of parameters in a member's notebook: each is set to None, beside its meaning."""
    lines = []
    for name, entry in KINDS[member].entries.items():
        comment = entry.meaning if entry.required else f"optional: {entry.meaning}"
        lines.append(f"{name} = None  # {comment}")
    return "\n".join(lines)


def _without_latex(html: str) -> HTML:
    """HTML for a notebook to show, marked so that a user's dollar signs are not taken for LaTeX."""
    return HTML(f'<div class="tex2jax_ignore">{html}</div>')


def _image(figure: Figure, description: str) -> Image:
    """A figure as a picture on the sheet, with `description` as its alternative text."""
    return Image(png(figure), width=_DRAWING_WIDTH, alt=description)


def _stamp(case: Case) -> str:
    """The line under a sheet's title: the case's project, job and names, then today's date and bentlib's version."""
    entries = [f"{name.capitalize()}: {case[name]}" for name in FILING if name in case]
    entries.append(f"{date.today()}, bentlib {bentlib.__version__}")
    return " · ".join(entries)


def _check(member: str, case: Case, system: Mapping[str, str]) -> SheetParts:
    """Check the case of a `member`, such as "ledge", and gather what its sheet shows in the units of `system`."""
    if member == "bent":
        return of_bent(case, system)
    kind = KINDS[member]
    given = inputs.from_case(case, kind.fields)
    if isinstance(kind, Member):  # an overhang or a ledge
        return of_member(member, kind, given, system)
    return of_joint(given, case, system)


class Sheet:
    """The calculation sheet of one "overhang", "ledge", "joint" or "bent", as `member` says.

    `given` holds its inputs by name, as a case file does. Each is a number in kip, inch and ksi, or text with a unit.
    If a required input is missing and `given` has no `format_version`, the member's example fills out the inputs, and
    the sheet says so. A mixture of your inputs and the example's is never OK. The member is checked at once, so bad
    input raises `InputError` here. Each method then returns one part of the sheet.

    >>> sheet = Sheet("overhang", {"b": 30, "d": 33, "a": 30, "fc": 4.5, "fy": 60, "As": "2-#11", "Vu": 300})
    >>> sheet.outcome().splitlines()[0]
    'NOT OK. Of the checks that were made, flexure governs, at 1.80.'
    """

    def __init__(self, member: str, given: Mapping[str, Any]) -> None:
        is_required = parameters(member)
        case, from_example = cases.complete(member, given, is_required)
        system = units_of(str(case.get("units", "us")).lower())
        try:
            parts = _check(member, case, system)
        except InputError:
            # An optional input of the example, such as its service load, may not suit the user's inputs.
            optional = [name for name in from_example if not is_required[name]]
            if not optional:
                raise
            from_example = [name for name in from_example if is_required[name]]
            without_optional = {name: value for name, value in case.items() if name not in optional}
            parts = _check(member, without_optional, system)

        self._member = member
        self._parts = parts
        self._from_example = from_example
        self._notes = cases.notes_of(case)
        self.title = str(case.get("title", f"{member.title()} check"))
        #: Whose sheet this is, the day that it was made, and by which bentlib.
        self.stamp = _stamp(case)
        self._withhold_ok_if_partly_example(case)

    def _withhold_ok_if_partly_example(self, case: Case) -> None:
        """Keep the verdict from being OK if some of the member's inputs are the user's and some are the example's."""
        kind = KINDS[self._member]
        from_user = case.keys() - self._from_example
        user_gave_an_input = bool(from_user & {*kind.fields, *kind.lists})  # a title, say, is no input
        if self._from_example and user_gave_an_input:
            given = self._parts.calculation.given
            given.doubt(given.usable.copy(), "some inputs are the example's, so this is not yet your member")

    def _summary(self) -> str:
        """The HTML of the title, the stamp, the overall verdict, and the case's notes."""
        heading = f'<h1>{escape(self.title)}</h1><p class="stamp"><small>{escape(self.stamp)}</small></p>'
        return heading + _verdicts.overall(self._parts, self._from_example) + _verdicts.not_read(self._notes)

    def _checks(self) -> str:
        """The HTML of the tables of checks: the study's, AASHTO's, and a bent's results along its cap."""
        return _verdicts.by_rule(self._parts) + self._parts.by_place

    def outcome(self) -> str:
        """The verdict as a few lines of plain text, for a terminal, with what governs, fails or was not checked."""
        return _verdicts.in_brief(self._parts.calculation, self._from_example)

    def opening(self) -> list[HTML | Image]:
        """What a checker reads first, in order: the verdict, the drawings, and the tables of checks."""
        drawings = [_image(draw(), description) for description, draw in self._parts.views.items()]
        if not drawings:
            drawings = [self.drawing()]
        return [_without_latex(self._summary()), *drawings, _without_latex(self._checks())]

    def verdict(self) -> HTML:
        """The overall verdict and its warnings, and then the study's checks and AASHTO's, each with its verdict."""
        return _without_latex(self._summary() + self._checks())

    def drawing(self) -> Image:
        """A drawing of the member, to scale. A bent has its envelopes below it, with capacity drawn over demand."""
        return _image(self._parts.figure(), f"The {self._member}, drawn to scale")

    def inputs(self) -> HTML:
        """A table of the inputs as they were understood, in the sheet's units, and a list of the assumptions."""
        tables = _inputs.table(self._parts) + self._parts.lists
        assumptions = "".join(f"<li>{escape(text)}</li>" for text in self._parts.kind.assumptions)
        return HTML(f"<h2>Inputs</h2>{tables}<h2>Assumptions</h2><ul>{assumptions}</ul>")

    def steps(self) -> HTML:
        """The working: each step as its formula, the formula with its numbers, and its result."""
        return HTML(f"<h2>Calculation</h2>{self._parts.steps()}")
