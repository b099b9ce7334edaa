"""Files that repeat a fact from elsewhere stay true to it."""

import ast
import re
import tomllib

import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from bentlib import _paths, _rows


def read(name):
    return (_paths.WORKBOOK / name).read_text(encoding="utf-8")


PROJECT = tomllib.loads(read("pyproject.toml"))["project"]


def test_the_readme_has_the_stored_verdict_counts():
    rows = [row for path in _paths.chapters().values() for row in _rows.stored(path)]
    shown = re.findall(r"^\| \**(\w+)[^|]*((?:\| \**\d+\** ){5})\|$", read("README.md"), re.MULTILINE)
    assert {name.lower(): [int(n) for n in re.findall(r"\d+", line)] for name, line in shown} == _rows.counts(
        rows
    )


def test_the_lock_pins_every_dependency_and_names_no_address():
    pins = [Requirement(line) for line in read("requirements.lock").splitlines()]
    assert not [pin for pin in pins if pin.url]
    extras = [line for group in PROJECT["optional-dependencies"].values() for line in group]
    for wanted in map(Requirement, PROJECT["dependencies"] + extras):
        versions = [str(pin.specifier)[2:] for pin in pins if pin.name == canonicalize_name(wanted.name)]
        assert versions and all(version in wanted.specifier for version in versions), wanted


def test_the_conda_environment_follows_pyproject():
    python, _, pip = yaml.safe_load(read("environment.yml"))["dependencies"]
    assert python == f"python{PROJECT['requires-python']}"
    constraint, install = pip["pip"]
    assert constraint == "--constraint requirements.lock"
    assert re.fullmatch(r"--editable \.\[(\w+)\]", install)[1] in PROJECT["optional-dependencies"]


def test_imports_run_down_the_table_in_the_architecture_page():
    rows = re.findall(
        r"^\| [^|]+ \| (`[^|]+) \|", read("book/manual/architecture.md").split("##")[0], re.MULTILINE
    )
    layers = {name: i for i, row in enumerate(rows) for name in re.findall(r"(\w+)(?:\.py|/)`", row)}
    package = _paths.WORKBOOK / "bentlib"
    for path in package.rglob("*.py"):
        own = path.relative_to(package).parts[0].removesuffix(".py")
        assert own in layers or own.startswith("_"), f"{own} is not in the table"
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if own in layers and isinstance(node, ast.ImportFrom) and node.module.startswith("bentlib"):
                for name in node.module.split(".")[1:2] or [alias.name for alias in node.names]:
                    assert layers.get(name, len(rows)) >= layers[own], f"{path} imports {name}"
