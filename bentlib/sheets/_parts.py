"""The parts that each kind of member supplies for its sheet."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from matplotlib.figure import Figure

from bentlib._errors import InputError
from bentlib.files.inputs import Inputs
from bentlib.members.calculation import Calculation, Kind

#: One member's inputs, by name, as the user wrote them.
Case = Mapping[str, Any]


class SheetParts(NamedTuple):
    """A finished calculation, and what a sheet shows of it. The slow parts are functions, called only if needed."""

    kind: Kind
    calculation: Calculation
    #: Draws the member.
    figure: Callable[[], Figure]
    #: Writes the HTML of the working.
    steps: Callable[[], str]

    # Only a whole bent has the rest.

    #: Sentences that say where the study's method gives no verdict.
    unfit: str = ""
    #: The HTML of the tables that follow the verdicts, and give the results along the cap.
    by_place: str = ""
    #: The HTML of the inputs that are lists, such as the girders. It follows the table of the other inputs.
    lists: str = ""
    #: The drawings that open the sheet in place of `figure`, each by its alternative text.
    views: Mapping[str, Callable[[], Figure]] = {}
    #: The names of the inputs that are lengths along the cap.
    stations: tuple[str, ...] = ()


def raise_if_refused(given: Inputs) -> None:
    """Raise `InputError` with the reasons, if the inputs of a sheet's one member have been refused."""
    if given.errors[0]:
        raise InputError(given.errors[0])
