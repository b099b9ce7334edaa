"""How much the concrete round a pad or a column confines the concrete that bears on it."""

from collections.abc import Mapping
from typing import Annotated

import numpy as np

from bentlib import aashto
from bentlib._quantities import Width
from bentlib.equation import Value, Var
from bentlib.members.bent.case import BentCase
from bentlib.members.derivation import derive
from bentlib.members.minor import minor_equation

_X = Annotated[Value, Var("x", "in", "distance from the cap's left end", "any")]
_Along = Annotated[Value, Var(r"\ell_{room}", "in", "length of concrete round the bearing")]


@minor_equation("Geometry: the room is centred on the bearing, and stays within the cap")
def _within_the_ends(x: _X, length: Annotated[Value, Var("L", "in", "length of the cap")]) -> _Along:
    """The longest length that is centred on x and stays within the cap."""
    return 2 * np.minimum(x, length - x)


@minor_equation("Geometry: the room stops halfway to the next bearing")
def _short_of_the_next(room: _Along, left: _X, right: _X) -> _Along:
    """A length `room` that is centred on a bearing, cut so that it stops halfway to its neighbour."""
    return np.minimum(room, right - left)


@minor_equation("Geometry: the room stops at the cap's side, and halfway to the other row")
def _across_in_a_row(
    b: Width, rows: Annotated[Value, Var("s_{row}", "in", "distance between the rows")]
) -> Annotated[Value, Var("b_{room}", "in", "width of concrete round the bearing")]:
    """The width of concrete that is centred on a pad in one of two rows, which are `rows` apart."""
    return np.minimum(b - rows, rows)


def _room_along(bent: BentCase, x: float, others: Mapping[float, str], name: str) -> float:
    """The length of concrete, centred on the pad or column at x, that it shares with no neighbour.

    `name` is its label on a sheet, such as "G2" or "C1". `others` holds its neighbours' labels, by their x.
    """
    symbols = {"x": f"x_{{{name}}}", "result": rf"\ell_{{ends,{name}}}"}
    title = f"Room round {name}, within the cap's ends"
    room = derive(title, _within_the_ends, symbols, x=x, length=bent.length)
    nearest = min(others, key=lambda other: abs(other - x), default=None)
    if nearest is None:
        return room
    (left, left_name), (right, right_name) = sorted([(x, name), (nearest, others[nearest])])
    symbols = {
        "left": f"x_{{{left_name}}}",
        "right": f"x_{{{right_name}}}",
        "result": rf"\ell_{{room,{name}}}",
    }
    title = f"Room round {name}, short of {others[nearest]}"
    return derive(title, _short_of_the_next, symbols, room=room, left=left, right=right)


def room_of_girder(bent: BentCase, girder: int) -> float:
    """The length of cap, centred on the girder with some index, that it shares with no other girder in its row.

    It limits both the confinement of that girder's pad and the length of its hangers.
    """
    in_row = bent.others_in_row(girder)
    others = {each.x: f"G{number}" for number, each in enumerate(bent.girders, 1) if each.x in in_row}
    return _room_along(bent, bent.girders[girder].x, others, f"G{girder + 1}")


def of_pad(bent: BentCase, girder: int) -> float:
    """The confinement factor m of the pad of the girder with some index, on top of a rectangular cap."""
    across = bent.b
    if np.isfinite(bent.row_spacing):
        across = derive("Room across the cap", _across_in_a_row, b=bent.b, rows=bent.row_spacing)
    return derive(
        f"AASHTO: confinement of the pad of girder {girder + 1}",
        aashto.confinement_of_bearing,
        {"length": r"\ell_{pad}", "across": "b"},
        across=across,
        width=bent.bearing_width,
        along=room_of_girder(bent, girder),
        length=bent.bearing,
    )


def column_width(bent: BentCase) -> float:
    """The width of column that lies under the web."""
    return min(bent.column.across, bent.b)


def of_column(bent: BentCase, column: int) -> float:
    """The confinement factor m of the cap's concrete over the column with some index."""
    x = bent.columns[column]
    others = {other: f"C{number}" for number, other in enumerate(bent.columns, 1) if other != x}
    return derive(
        f"AASHTO: confinement of the bearing on column {column + 1}",
        aashto.confinement_of_bearing,
        {"result": "m_c", "across": "b", "width": "b_c", "length": r"\ell_{column}"},
        across=bent.b,
        width=column_width(bent),
        along=_room_along(bent, x, others, f"C{column + 1}"),
        length=bent.column.along,
    )
