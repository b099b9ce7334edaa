"""Run the bent-cap workbook. Needs only Python 3.11 or later: the rest is installed into .venv on first use.

python run.py [OPTIONS]        reproduce the four studies (options as for `bentlib reproduce`)
python run.py test [OPTIONS]   run the tests, and check every notebook cell (options as for pytest)
python run.py lab              open JupyterLab on the first lesson
python run.py book [OPTIONS]   build the site into book/_build/html (--help lists the options)
python run.py pdf              build the site, and print it as book/_build/bent-cap-workbook.pdf
python run.py lint             run ruff, mypy and import-linter
python run.py wheels           check that requirements.lock needs no compiler on any supported system
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")

# For each command: the optional dependencies that it needs, and what it gives Python to run.
COMMANDS = {
    "test": ("test,grade,book", [["-m", "pytest", "-n", "auto"]]),
    "lab": ("", [["-m", "jupyterlab", "--notebook-dir=.", "notebooks/course/01_short_members.ipynb"]]),
    "book": ("book", [["book/build.py"]]),
    "pdf": ("book", [["book/build.py", "--pdf"]]),
    "lint": (
        "lint",
        [
            ["-m", "ruff", "check", "."],
            ["-m", "ruff", "format", "--check", "."],
            ["-m", "mypy"],
            ["-c", "from importlinter.cli import lint_imports_command; lint_imports_command(['--no-logo'])"],
        ],
    ),
    "wheels": ("lock", [["scripts/check_wheels.py"]]),
}


def install(project: str) -> None:
    """Install the project into .venv with pip, or exit with the reason that pip gives."""
    # Not --quiet, which leaves out the name of the package that cannot be had.
    command = [
        str(PYTHON),
        "-m",
        "pip",
        "install",
        "--constraint",
        "requirements.lock",
        "--editable",
        project,
    ]
    log = VENV / "pip.log"
    try:
        with log.open("wb") as output:
            status = subprocess.call(command, cwd=ROOT, stdout=output, stderr=subprocess.STDOUT)
    except OSError as error:
        sys.exit(f"run.py: pip could not start: {error}. Delete .venv, and try again.")
    if status:
        reason = "\n".join(log.read_text(encoding="utf-8", errors="replace").splitlines()[-20:])
        sys.exit(f"{reason}\n\nrun.py: pip could not install {project}, for the reason above. See {log}")


def prepare(extras: str) -> None:
    """Make .venv and install the locked versions, unless that is done for these files and this folder."""
    wanted = b"".join((ROOT / name).read_bytes() for name in ("requirements.lock", "pyproject.toml"))
    digest = hashlib.sha256(wanted + os.fsencode(ROOT)).hexdigest()
    stamp = VENV / f"installed-{extras or 'base'}.txt"
    if PYTHON.exists() and stamp.exists() and stamp.read_text(encoding="utf-8") == digest:
        return
    print("Installing into .venv. This takes a few minutes, once.", flush=True)
    if not any(VENV.glob("installed-*.txt")) or not PYTHON.exists():
        try:
            venv.create(VENV, with_pip=True, symlinks=os.name != "nt")
        except (OSError, ValueError, subprocess.CalledProcessError) as error:
            sys.exit(f"run.py: Python's venv and pip modules could not make .venv: {error}")
    install(f".[{extras}]" if extras else ".")
    stamp.write_text(digest, encoding="utf-8")


def main(arguments: list[str]) -> int:
    if sys.version_info[:2] < (3, 11):  # noqa: UP036 (this file must explain itself to an older Python)
        sys.exit("run.py needs Python 3.11 or later.")
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    if not arguments or arguments[0] not in COMMANDS:
        prepare("")
        return subprocess.call([str(PYTHON), "-m", "bentlib", "reproduce", *arguments])
    extras, steps = COMMANDS[arguments[0]]
    prepare(extras)
    environment = os.environ | {"PATH": f"{PYTHON.parent}{os.pathsep}{os.environ.get('PATH', '')}"}
    # Containers often set this. Each of the hundreds of kernels that the tests start would then compile bentlib anew.
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    for step in steps:
        if status := subprocess.call([str(PYTHON), *step, *arguments[1:]], cwd=ROOT, env=environment):
            return status
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
