"""The table of a sheet's inputs, each as we understood it."""

from collections.abc import Mapping

import numpy as np

from bentlib._text import station
from bentlib.bars import SIZES, label_of
from bentlib.files.inputs import Inputs
from bentlib.members.calculation import EDITION
from bentlib.sheets import _printing
from bentlib.sheets._parts import SheetParts


def _meaning(given: Inputs, name: str) -> str:
    """What the input `name` means. If it was given as bars, they follow, as in "area of the main bars: 6-#11"."""
    meaning = given.fields[name].var.meaning
    has_bars = np.isfinite(given.cells[name].area)
    groups = given.groups(name) if has_bars else []
    bars = " + ".join(f"{count}-{label_of(bar.size)}" for count, bar in groups)
    return f"{meaning}: {bars}" if bars else meaning


def _value(given: Inputs, name: str, system: Mapping[str, str]) -> str | None:
    """The value of the input `name` as text, in the sheet's units. It is None if the input was not given."""
    field = given.fields[name]
    cells = given.cells[name]
    if np.isfinite(cells.pitch):  # bars at a spacing
        area = _printing.quantity(cells.area.item(), "in^2", system)
        spacing = _printing.quantity(cells.pitch.item(), "in", system)
        return f"{area} at {spacing}"

    value = given.values[name].item()
    if name == "bar" and "As" in given.cells:  # As may name a size too, and the larger counts
        value = np.fmax(value, given.cells["As"].bar.item())
    if np.isnan(value):
        return f"{EDITION} (the default)" if name == "edition" else None
    if field.notation == "bar size" and value not in SIZES:  # a metric bar
        return label_of(value)
    if field.choices:
        return field.choices[int(value)]
    return _printing.quantity(value, field.var.unit, system)


def table(parts: SheetParts) -> str:
    """The HTML of a table of the inputs that were given, followed by the names of those that were not."""
    given = parts.calculation.given
    system = parts.calculation.system
    rows = []
    not_given = []
    for name in parts.kind.fields:
        value = _value(given, name, system)
        if value is None:
            not_given.append(name)
            continue
        meaning = _meaning(given, name)
        if name in parts.stations:  # also shown in the rounded form that the rest of the sheet uses
            meaning += f": {station(given.values[name].item(), system)}"
        rows.append([name, meaning, value])

    html = _printing.table(["name", "meaning", "value"], rows, left={0, 1})
    if not_given:
        html += f"<p>Not given: {', '.join(not_given)}.</p>"
    return html
