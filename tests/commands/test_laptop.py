"""What an instructor's laptop has: many cores, few open files, and its browser in a Mac's folders."""

import csv
import re
import shutil
import subprocess
import sys

import nbformat
import pytest

from bentlib.commands import browser, main

CORES = 14
limits_files = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such limit")


def on_a_laptop(code, folder, soft=256, hard=256):
    start = (
        f"import resource; resource.setrlimit(resource.RLIMIT_NOFILE, ({soft}, {hard}))\n"
        f"from bentlib.commands import execute; execute.cores = lambda: {CORES}\n"
    )
    done = subprocess.run([sys.executable, "-c", start + code], cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


@limits_files
@pytest.mark.parametrize(("soft", "hard", "kernels"), [(256, 1024, CORES), (256, 256, 4), (64, 64, 1)])
def test_every_core_is_used_if_the_limit_can_be_raised(tmp_path, soft, hard, kernels):
    assert int(on_a_laptop("print(execute.kernels_at_once())", tmp_path, soft, hard)) == kernels


@limits_files
def test_a_class_is_marked_within_256_open_files(tmp_path, quiz):
    (tmp_path / "class.txt").write_text("\n".join(f"s{n}" for n in range(CORES)), encoding="utf-8")
    options = ["--class-list", str(tmp_path / "class.txt"), "--from", str(quiz)]
    assert main(["assignment", "--seed", "1", "--out", str(tmp_path), *options]) == 0
    for path in tmp_path.glob("student/*/*.ipynb"):
        notebook = nbformat.read(path, 4)
        load, arm = re.search(r"(\d+) kip stands (\d+) in", path.read_text(encoding="utf-8")).groups()
        notebook.cells.append(nbformat.v4.new_code_cell(f"answer_1 = {load} * {arm} / 27"))
        nbformat.write(notebook, path)
    command = (
        "from bentlib.commands import main; raise SystemExit(main(['grade', '.', '--out', 'marks.csv']))"
    )
    on_a_laptop(command, tmp_path)
    with (tmp_path / "marks.csv").open(encoding="utf-8-sig") as file:
        assert [row["score"] for row in csv.DictReader(file)] == ["1"] * CORES


@limits_files
def test_chapters_are_run_within_256_open_files(tmp_path):
    kernel = {"name": "python3", "language": "python", "display_name": "Python"}
    cells = [nbformat.v4.new_code_cell("6 * 7")]
    for number in range(CORES):
        notebook = nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel})
        nbformat.write(notebook, tmp_path / f"{number}.ipynb")
    (tmp_path / "out").mkdir()
    on_a_laptop(
        "from pathlib import Path; from bentlib.commands.reproduce import run_notebooks\n"
        "run_notebooks({path: {} for path in Path().glob('*.ipynb')}, Path('out'))",
        tmp_path,
    )
    results = [nbformat.read(path, 4).cells[-1].outputs[0] for path in tmp_path.glob("out/*.ipynb")]
    assert [result.data["text/plain"] for result in results] == ["42"] * CORES


@pytest.mark.parametrize("name", ["Google Chrome", "Chromium", "Microsoft Edge"])
def test_a_macs_browser_is_found(monkeypatch, name):
    pytest.importorskip("playwright")
    installed = f"/Applications/{name}.app/Contents/MacOS/{name}"
    monkeypatch.delenv("BENTLIB_CHROMIUM", raising=False)
    monkeypatch.setattr(shutil, "which", {installed: installed}.get)
    assert browser.executable() == installed
