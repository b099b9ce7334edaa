"""What to tell a maintainer whose formula or calculation uses something that cannot be recorded."""

from collections.abc import Collection

NEEDS_NUMPY = (
    "A recorded value is no float, so float(), int() and the math module cannot take it. "
    "Use numpy's function of the same name, such as np.sqrt in place of math.sqrt."
)
#: How to write each of some numpy functions that cannot be recorded, with those that can.
_INSTEAD = {
    "absolute": "np.maximum(x, -x)",
    "arccos": "np.pi / 2 - np.arctan(x / np.sqrt(1 - x**2))",
    "arcsin": "np.arctan(x / np.sqrt(1 - x**2))",
    "ceil": "-np.floor(-x)",
    "clip": "np.minimum(np.maximum(x, low), high)",
    "floor_divide": "np.floor(x / y)",
    "hypot": "np.sqrt(x**2 + y**2)",
    "interp": "the straight line's own formula, between np.minimum and np.maximum",
    "isclose": "np.abs(x - y) <= tolerance",
    "log10": "np.log(x) / np.log(10)",
    "remainder": "x - y * np.floor(x / y)",
    "square": "x**2",
}


def unsupported(name: str, supported: Collection[str], context: str) -> TypeError:
    """Make the error which says that `np.<name>` cannot be used, and what to write instead.

    `context` says where, such as "an equation", and `supported` names the numpy functions that can be used there.
    """
    instead = _INSTEAD.get(name, f"these of numpy's functions: {', '.join(sorted(supported))}")
    return TypeError(f"np.{name} cannot be used in {context}. In its place, use {instead}.")
