"""What is wrong with a student's cap, in the lesson's words, with each cause before its effects."""

from bentlib import aashto
from bentlib.course.capstone import cage
from bentlib.members import CheckedBent
from bentlib.members.bent import cracking
from bentlib.members.calculation import Check

_GRID = 0.003

#: The lesson's name for each check, by its key. Any other check keeps the name that `check_bent` gives it.
NAMES = {
    "top_tie": "top tie",
    "bottom_tie": "bottom tie",
    "vertical_tie": "vertical tie",
    "load_bearing_face": "bearing face under the girder",
    "load_strut_face": "strut's face under the girder",
    "load_back_face": "back face under the girder",
    "column_bearing_face": "bearing face over the column",
    "column_strut_face": "strut's face over the column",
    "column_back_face": "back face over the column",
    "top_development": "anchorage of the top bars",
    "bottom_development": "anchorage of the bottom bars",
    "top_flexure": "hogging, as a beam",
    "bottom_flexure": "sagging, as a beam",
    "beam_shear": "shear, as a beam",
    "frame_flexure": "top bars, with the span's ends fixed",
    "frame_development": "anchorage of the top bars, with the span's ends fixed",
    "cracking": "diagonal cracking in service",
    "ferguson_shear": "Ferguson's limit on shear",
    "ferguson_flexure": "Ferguson's rule for the top bars",
    "ferguson_anchorage": "Ferguson's end anchorage",
}


def _name(key: str, otherwise: str) -> str:
    return NAMES.get(key, otherwise.removesuffix(" (AASHTO)"))


def _grid(checked: CheckedBent) -> list[str]:
    """Why the stirrups and the side bars make no grid, if they do not."""
    bent = checked.loaded.bent
    if bent.has_grid:
        return []
    widest = aashto.grid_spacing(bent.d_top)
    found = []
    for name, steel in (("stirrups", bent.stirrups[0].steel), ("side bars", bent.side_bars)):
        ratio = steel.per_inch / bent.b
        if not ratio > 0:
            found.append(f"There are no {name} to make the grid.")
            continue
        if ratio < _GRID:
            found.append(
                f"The {name} are too light to make the grid: they are {ratio:.5f} of the concrete, "
                f"and it needs {_GRID}."
            )
        if steel.pitch > widest:
            found.append(f"The {name} are too far apart to make the grid, which allows {widest:.2f} in.")
    return [*found, f"With no grid, the efficiency of every node's face falls to {aashto.NU_NO_GRID}."]


def _failure(check: Check) -> str:
    what = f"In {check.place}, the check of “{_name(check.key, check.name)}”"
    if not check.exceeded[0]:
        return f"{what} cannot be made: it needs {check.requirement}."
    return f"{what} has a ratio of {check.ratio.item():.3f}, and must not pass 1."


def _checks(checked: CheckedBent) -> list[str]:
    """Each kind of check that does not pass, at its worst place.

    Strength comes before detailing, since bars that are overloaded are also too short for their force.
    """
    failed = [check for check in checked.calculation.checks if check.fails[0] or check.skipped[0]]
    failed.sort(key=lambda check: (check.detailing, not check.exceeded[0], -check.ratio.item()))
    return [_failure(check) for check in failed]


def _cracks(checked: CheckedBent) -> list[str]:
    """The project requires two things of which `check_bent` only warns. These are the ones that a design lacks."""
    found = []
    overhangs = [region.side for region in checked.regions if region.side.is_overhang]
    ratios = [
        each.check.ratio.item() for side in overhangs for each in cracking.up_to(side, side.deep_length)
    ]
    if max(ratios, default=0) > 1:
        found.append(f"The overhangs may crack diagonally in service: the ratio is {max(ratios):.3f}.")
    if any(check.key == "side_spacing" and check.warns[0] for check in checked.calculation.checks):
        found.append("The side bars are more than d/6 apart.")
    return found


def faults(checked: CheckedBent) -> list[str]:
    """Everything that keeps a cap from meeting the project's brief, apart from its economy."""
    failed = _checks(checked)
    if checked.verdict != "OK" and not failed:
        failed = [f"The check gives no verdict: {'; '.join(checked.warnings)}."]
    found = [*_grid(checked), *failed, *_cracks(checked)]
    bent = checked.loaded.bent
    if bent.stirrups[0].steel.per_inch > 0 and bent.side_bars.per_inch > 0:
        found += cage.faults(checked)
    return found


def weakest(checked: CheckedBent) -> str:
    """A sentence on the check of strength that is nearest to its limit."""
    checks = checked.checks
    worst = checks[~checks.detailing].iloc[0]
    name = _name(worst.key, worst.check)
    return f"Its highest ratio for strength is {worst.ratio:.2f}, for “{name}” in {worst.place}."
