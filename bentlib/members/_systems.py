"""The two systems of units that results are given in."""

from bentlib._errors import unknown

_SYSTEMS = {
    "us": {},
    "si": {"in": "mm", "in^2": "mm^2", "kip": "kN", "kip-in": "kN-m", "ksi": "MPa", "psi": "MPa"},
}


def units_of(system: str) -> dict[str, str]:
    """The unit that takes the place of each US unit in the system "us" or "si", where one does."""
    if system not in _SYSTEMS:
        raise unknown("system of units", system, list(_SYSTEMS))
    return _SYSTEMS[system]
