"""What an explorer is made of. End a notebook cell with an explorer to show it.

Each lesson's own are in its folder of `bentlib.course`. None is part of the public interface, but what a released
notebook calls keeps working.
"""

import importlib

from bentlib import _paths
from bentlib.explorers._definition import Explorer, explorer
from bentlib.explorers._parts import Choice, Slider, View
from bentlib.figures.moved import serve_old_paths

__all__ = ["Choice", "Explorer", "Slider", "View", "every", "explorer"]

serve_old_paths()


def every() -> dict[str, Explorer]:
    """All the lessons' explorers, by name."""
    found: dict[str, Explorer] = {}
    for package in _paths.lesson_packages().values():
        defined = vars(importlib.import_module(f"{package}.explorers")).values()
        found |= {each.name: each for each in defined if isinstance(each, Explorer)}
    return found
