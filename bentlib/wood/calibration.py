"""The one dimension of Wood's specimens that we fit to a printed value: where the overhang's straight bars stop.

The value that it is fitted to cannot then be evidence. Every other value that the fitted models give is a test of it.
"""

from dataclasses import fields, replace
from functools import lru_cache

from bentlib._errors import InputError, SolverError
from bentlib.wood import joint, specimens
from bentlib.wood.loads import LoadPath
from bentlib.wood.specimens import Assumptions

__all__ = ["fitted"]

_TOLERANCE = 1e-6  # kip, on the force: the search's own, and no engineering limit
_MOST_TRIALS = 100  # a guard on the search, which needs about fifteen


@lru_cache
def fitted(horizontal: float, path: LoadPath, assumed: Assumptions | None = None) -> Assumptions:
    """Fit the gap at which the overhang's bars stop, and return `assumed` with that `overhang_stop` (in).

    With it, RC-100's bars carry `horizontal` kip across the corner crack when it fails on `path`. Wood prints that
    force as T_h in Figure 8.8. It raises `InputError` if no stop in the plausible range gives the force.
    """
    start = assumed or Assumptions()

    def excess(stop: float) -> float:
        """How much more than `horizontal` the bars carry (kip), if they end `stop` inches short of the back face."""
        model = specimens.model("RC-100", replace(start, overhang_stop=stop))
        return joint.on_crack(model, path).horizontal - horizontal

    # Bars that stop nearer the face are embedded further, and carry more.
    plausible = next(each.metadata for each in fields(start) if each.name == "overhang_stop")
    near = plausible["low"]
    far = plausible["high"]
    near_excess = excess(near)
    far_excess = excess(far)
    if not far_excess <= 0 <= near_excess:
        raise InputError(
            f"No stop from {near:g} to {far:g} in gives a horizontal force of {horizontal:g} kip: "
            f"those give {near_excess + horizontal:.0f} to {far_excess + horizontal:.0f} kip."
        )
    # The force is nearly linear in the stop, so use the method of false position.
    for _ in range(_MOST_TRIALS):
        stop = near + (far - near) * near_excess / (near_excess - far_excess)
        error = excess(stop)
        if abs(error) < _TOLERANCE:
            return replace(start, overhang_stop=stop)
        if error > 0:
            near = stop
            near_excess = error
        else:
            far = stop
            far_excess = error
    raise SolverError("The overhang bars' stop did not settle.")
