"""What the checks of a bent report: the named place at which each is made, and where its demand comes from."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from bentlib import cap
from bentlib.members.calculation import Calculation, Check, Step

#: The name of a kind of effect. `loaded.py` says how the effect itself is kept.
EffectName = Literal["moment", "shear", "load", "reaction", "torque"]


class Origin(NamedTuple):
    """Where a check's demand comes from: the kind of effect, its x, and the loading that causes it."""

    effect: EffectName
    x: float
    #: The factored DC, DW and live load, which add up to the effect.
    parts: tuple[float, float, float]
    #: Where the live load stands.
    placement: cap.Placement


@dataclass
class Place:
    """A named part of the bent, such as "span 1" or "girder 3", and the checks that were made there.

    It reaches from x = `start` to `end`. Its `calculation` holds the worst check of each kind, and the notes.
    """

    kind: Literal["overhang", "span", "girder", "column", "cap"]
    name: str
    start: float
    end: float
    calculation: Calculation
    #: By each check's key: where its demand comes from, and the steps of its working.
    origins: dict[str, Origin] = field(default_factory=dict)
    workings: dict[str, list[Step]] = field(default_factory=dict)
    #: The first and last x of the part of an overhang or a span that beam rules check, if there is one.
    slender: tuple[float, float] | None = None

    def add(
        self, working: Calculation, *checks: Check, origin: Origin | None = None, study: bool = False
    ) -> None:
        """Keep some checks, with the steps and notes of their `working`, and the `origin` of their demand.

        Of two checks with one key, the worse stays. One that does not apply is dropped. They are checks by today's
        code, unless `study` says that they follow a study's method.
        """
        kept = self.calculation.study if study else self.calculation.today
        self.calculation.take_notes(working)
        for check in checks:
            if not check.applies:
                continue
            rival = next((each for each in kept if each.key == check.key), None)
            if rival is not None and _severity(rival) >= _severity(check):
                continue
            kept[:] = [each for each in kept if each.key != check.key]
            kept.append(check)
            self.workings[check.key] = working.steps
            if origin:
                self.origins[check.key] = origin


def _severity(check: Check) -> tuple[bool, bool, float]:
    """A key that sorts checks from best to worst: by ratio, then those that were not made, and last the failures."""
    return bool(check.fails[0]), bool(check.skipped[0]), float(np.nan_to_num(check.ratio[0]))
