"""Serve figures and explorers from the paths by which notebooks that were copied from a release import them."""

import importlib
import sys
from collections.abc import Sequence
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any

#: Each module of a release that has lost some or all of its names, and the module that holds them now.
MOVED = {
    "bentlib.explorers.browzin": "bentlib.course.regression.explorers",
    "bentlib.explorers.capstone": "bentlib.course.capstone.explorers",
    "bentlib.explorers.evidence": "bentlib.course.evidence.explorers",
    "bentlib.explorers.ferguson": "bentlib.course.overhang.explorers",
    "bentlib.explorers.furlong": "bentlib.course.ledge.explorers",
    "bentlib.explorers.start": "bentlib.course.short_members.explorers",
    "bentlib.explorers.stress_fields": "bentlib.course.stress_fields.explorers",
    "bentlib.explorers.strut_and_tie": "bentlib.course.strut_and_tie.explorers",
    "bentlib.explorers.wood_choice": "bentlib.course.repairs.explorers",
    "bentlib.explorers.wood_joint": "bentlib.course.joint.explorers",
    "bentlib.explorers.wood_repairs": "bentlib.course.repairs.explorers",
    "bentlib.explorers.wood_sections": "bentlib.course.service.explorers",
    "bentlib.figures.arch": "bentlib.course.regression.figures",
    "bentlib.figures.bent": "bentlib.course.capstone.figures",
    "bentlib.figures.evidence": "bentlib.course.evidence.figures",
    "bentlib.figures.ferguson": "bentlib.course.overhang.figures",
    "bentlib.figures.flow": "bentlib.course.stress_fields.figures",
    "bentlib.figures.furlong": "bentlib.course.ledge.figures",
    "bentlib.figures.furlong_bars": "bentlib.course.ledge.figures",
    "bentlib.figures.furlong_mechanisms": "bentlib.course.ledge.figures",
    "bentlib.figures.joint_shear": "bentlib.course.stress_fields.figures",
    "bentlib.figures.overhang": "bentlib.course.overhang.figures",
    "bentlib.figures.start": "bentlib.course.short_members.figures",
    "bentlib.figures.trusses": "bentlib.course.strut_and_tie.figures",
    "bentlib.figures.wood_anchorage": "bentlib.course.joint.figures",
    "bentlib.figures.wood_capacities": "bentlib.course.joint.figures",
    "bentlib.figures.wood_design": "bentlib.course.service.figures",
    "bentlib.figures.wood_hardware": "bentlib.course.repairs.figures",
    "bentlib.figures.wood_joint": "bentlib.course.joint.figures",
    "bentlib.figures.wood_repairs": "bentlib.course.repairs.figures",
    "bentlib.figures.wood_sections": "bentlib.course.service.figures",
    "bentlib.figures.wood_service": "bentlib.course.service.figures",
}


def _forward(old: ModuleType) -> None:
    """Let a module find the names that it lacks in their new home, which is imported only if one is asked for."""

    def find(name: str) -> Any:
        if not name.startswith("_"):
            home = importlib.import_module(MOVED[old.__name__])
            if hasattr(home, name):
                return getattr(home, name)
        raise AttributeError(f"module {old.__name__!r} has no attribute {name!r}")

    vars(old)["__getattr__"] = find


class _WhollyMoved(Loader):
    def exec_module(self, module: ModuleType) -> None:
        _forward(module)


class _PartlyMoved(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        _forward(module)


class _Finder(MetaPathFinder):
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name not in MOVED:
            return None
        remaining = PathFinder.find_spec(name, path)
        if remaining is None or remaining.origin is None:
            return ModuleSpec(name, _WhollyMoved())
        remaining.loader = _PartlyMoved(name, remaining.origin)
        return remaining


_FINDER = _Finder()


def serve_old_paths() -> None:
    """Make the modules in `MOVED` importable, with all the names that they had."""
    if _FINDER not in sys.meta_path:
        sys.meta_path.insert(0, _FINDER)
