"""The errors and the warnings that bentlib raises on purpose."""


class InputError(ValueError):
    """An input is impossible, unknown or unreadable. The message names it and the likely cause."""

    def _render_traceback_(self) -> list[str]:
        """In a notebook, show the message alone: the frames inside bentlib would not help to mend an input."""
        return [f"{type(self).__name__}: {self}"]


class SolverError(InputError):
    """The inputs are each possible, but together they have no equilibrium."""


class ReproductionError(AssertionError):
    """A computed value and the ledger's record of it have parted. The message names the row."""


class RangeWarning(UserWarning):
    """An input is possible, but outside what the study tested."""

    #: The name of the quantity that is outside its range, if an equation gave the warning.
    quantity = ""


class UnusedColumnWarning(UserWarning):
    """A table has columns that name no input, and so played no part in its check."""


def unknown(kind: str, name: object, known: list[str]) -> InputError:
    """The error for a name that is not among `known`, with the nearest one suggested."""
    from difflib import get_close_matches

    by_lower = {option.lower(): option for option in known}
    close = get_close_matches(str(name).lower(), by_lower, n=1)
    if close:
        return InputError(f"Unknown {kind} {name!r}. Did you mean {by_lower[close[0]]!r}?")
    shown = ", ".join(known[:30]) + (", ..." if len(known) > 30 else "")
    return InputError(f"Unknown {kind} {name!r}. Choose from: {shown or 'none'}.")
