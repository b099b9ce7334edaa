"""What import-linter, whose contracts are in pyproject.toml, cannot see of the package's layout."""

import ast
import re
import subprocess
import sys

import pytest

from bentlib import _paths

PACKAGE = _paths.WORKBOOK / "bentlib"
MODULES = {
    ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__"): path
    for path in PACKAGE.rglob("*.py")
}
LIBRARY = [
    *_paths.studies(),
    *["aashto", "cap", "beam", "section", "plane_stress", "truss", "bars", "equation", "units"],
]
every_module = pytest.mark.parametrize("module", MODULES)


def nodes(module):
    return ast.walk(ast.parse(MODULES[module].read_text(encoding="utf-8")))


def imported(module):
    """The full name of everything that a module imports from bentlib, at any depth in its code."""
    for node in nodes(module):
        if isinstance(node, ast.Import | ast.ImportFrom):
            assert not getattr(node, "level", 0), "imports are absolute"
            prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            yield from (
                prefix + alias.name for alias in node.names if (prefix + alias.name).startswith("bentlib")
            )


def home(name):
    """The module that holds a name."""
    return name if name in MODULES else name.rpartition(".")[0]


IMPORTS = {module: set(map(home, imported(module))) for module in MODULES}


def room(name):
    """The entry of bentlib/ that holds a name."""
    return [*home(name).split("."), "__init__"][1]


@pytest.mark.slow
def test_importing_the_studies_loads_neither_the_machinery_nor_the_course():
    studies = [module for module in MODULES if room(module) in _paths.studies()]
    script = f"import sys, {', '.join(studies)}; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    rooms = {room(name) for name in loaded if name.startswith("bentlib.")}
    assert set(_paths.studies()) <= rooms
    assert {name for name in rooms if not name.startswith("_")} <= set(LIBRARY)
    assert not {"matplotlib", "IPython", "ipywidgets"} & set(loaded)


def reached_from(module):
    """The modules that a module imports, and those that they import in turn."""
    reached, waiting = set(), [module]
    while waiting:
        importer = waiting.pop()
        new = IMPORTS[importer] - reached - {importer}
        reached |= new
        waiting += new
    return reached


def test_no_package_is_imported_by_what_it_imports():
    # import-linter finds the cycles among siblings, but not those through a package's own __init__.py.
    packages = [module for module, path in MODULES.items() if path.name == "__init__.py"]
    assert not [package for package in packages if package in reached_from(package)]


@every_module
def test_no_private_name_is_used_outside_its_package(module):
    foreign = [name for name in imported(module) if room(name) != room(module)]
    assert not [name for name in foreign if "._" in name.removeprefix(f"bentlib.{room(name)}")]
    local = {name.rpartition(".")[2] for name in foreign}
    reached = [
        f"{node.value.id}.{node.attr}"
        for node in nodes(module)
        if isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name) and node.value.id in local
    ]
    assert not [name for name in reached if re.search(r"\._[A-Za-z]", name)]
