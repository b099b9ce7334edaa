"""The lists in a case: a joint's layers, or a bent's columns and girders. `-p` delivers a list as text."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from bentlib._errors import InputError, unknown
from bentlib.files import cases
from bentlib.files.fields import Fields

MOST_ENTRIES = 100


def values(written: Any, name: str, fields: Fields) -> list[Any]:
    """Read a case's parameter `name` as a list of single values, which are not yet converted to numbers.

    It may be `written` as a list, as the YAML text of one, or as one value. `fields` describes the inputs in it.

    >>> values("[54, 23 ft]", "columns", {})
    ['54', '23 ft']
    """
    if isinstance(written, str) and written.lstrip().startswith("["):
        written = cases.parse(written, name, fields)
    found = list(written) if isinstance(written, list | tuple | np.ndarray) else [written]
    is_nested = any(isinstance(each, list | tuple | dict) or ", " in str(each) for each in found)
    if len(found) > MOST_ENTRIES or is_nested:
        raise InputError(f"{name} must be a list of at most {MOST_ENTRIES} values, as in [54, 282].")
    return found


def entries(
    written: Any, name: str, noun: str, keys: Mapping[str, bool], fields: Fields
) -> list[dict[str, Any]]:
    """Read a case's parameter `name` as a list of mappings, and refuse any unknown or missing key in them.

    It may be `written` as such a list, or as the YAML text of one. Messages call each mapping a `noun`, such as
    "layer". `keys` says of each allowed key whether it is required, and `fields` describes the inputs among them.
    """
    found = cases.parse(written, name, fields) if isinstance(written, str) else written
    is_list_of_mappings = isinstance(found, list | tuple) and all(isinstance(entry, dict) for entry in found)
    if not is_list_of_mappings or len(found) > MOST_ENTRIES:
        raise InputError(
            f"{name} must be a list of at most {MOST_ENTRIES} {noun}s, each of `name: value` pairs."
        )
    for position, entry in enumerate(found, 1):
        for key in entry:
            if key not in keys:
                raise InputError(f"{name}, {noun} {position}: {unknown('key', key, list(keys))}")
        missing = [key for key, required in keys.items() if required and key not in entry]
        if missing:
            raise InputError(f"{name}, {noun} {position}: It has no {', '.join(missing)}.")
    return list(found)
