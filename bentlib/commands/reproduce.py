"""`bentlib reproduce`: run the chapters side by side, and gather their rows into ledger.csv."""

import csv
import os
import time
from argparse import Namespace
from collections import Counter
from concurrent.futures import Future, ThreadPoolExecutor, as_completed, wait
from pathlib import Path
from typing import Any

from nbformat import NotebookNode
from papermill import PapermillExecutionError

from bentlib import _paths
from bentlib._errors import ReproductionError, unknown
from bentlib.commands import version1
from bentlib.commands.execute import cores, execute, kernels_at_once
from bentlib.commands.page import INDEX, PAGE_LABEL, document, notebook_page
from bentlib.files.text import check_target, read_start, was_executed
from bentlib.ledger import printed, summary
from bentlib.ledger.parameters import declared
from bentlib.ledger.places import Index
from bentlib.ledger.rows import CAUSES, COLUMNS, FIRST_COLUMNS, VERDICTS, Row, counts, stored_rows

_SUMMARY = "ledger"  # the chapter that reads the others' results, and so runs after them
_COLLECTS = "collects"  # the tag of its cell that reads them
# Excel on Windows needs a byte-order mark to see UTF-8, and Python's csv takes that mark for part of the first heading.
_LEDGER_ENCODINGS = {"ledger.csv": "utf-8", "ledger-for-excel.csv": "utf-8-sig"}


def _parameters_by_chapter(chapters: list[str], typed: dict[str, str]) -> dict[str, dict[str, Any]]:
    """Give each chapter those of the user's parameters that it declares, with their values read from the text.

    This raises InputError for a name that none of the `chapters` declares, or for an impossible value.
    """
    declarations = {chapter: declared(chapter) for chapter in chapters}
    known: set[str] = set()
    for parameters in declarations.values():
        known.update(parameters)
    for name in typed:
        if name not in known:
            raise unknown("parameter", name, sorted(known))

    values = {}
    for chapter, parameters in declarations.items():
        values[chapter] = {
            name: parameters[name].read(text) for name, text in typed.items() if name in parameters
        }
    return values


def _is_our_output(path: Path) -> bool:
    """Whether a file is a result of an earlier run, and so may be replaced. So is any notebook that papermill ran."""
    if path.suffix == ".csv":
        return read_start(path).startswith(",".join(FIRST_COLUMNS))
    if path.suffix == ".html":
        text = read_start(path)
        return PAGE_LABEL in text or version1.is_chapter_page(text, path)
    return was_executed(path)


def _prepare_folder(out: Path, notebooks: list[Path]) -> None:
    """Make the folder for the results of some `notebooks`, and delete its old ledgers and index.

    This raises InputError if a result would replace one of the user's own files.
    """
    out.mkdir(parents=True, exist_ok=True)
    overviews = [*_LEDGER_ENCODINGS, INDEX]
    names = list(overviews)
    for notebook in notebooks:
        names += [f"{notebook.stem}.ipynb", f"{notebook.stem}.html"]
    for name in names:
        check_target(out / name, _is_our_output)
    for name in overviews:  # a failed run must not leave the last one's verdicts
        (out / name).unlink(missing_ok=True)


def _is_summary(notebook: Path) -> bool:
    """Whether a notebook is the chapter that gathers the other chapters' results."""
    name_without_number = notebook.stem[len("00_") :]
    return name_without_number == _SUMMARY


def _start(
    pool: ThreadPoolExecutor, jobs: dict[Path, dict[str, Any]], out: Path
) -> dict[Future[NotebookNode], Path]:
    """Queue notebooks to be run and saved in `out`, and return the path of each by the future of its result.

    `jobs` has each notebook's parameters. The largest go first, so that no core is left with a long one at the end.
    The summary goes last. It starts while the others finish, and waits for them at the cell that reads their results.
    """
    chapters = [path for path in jobs if not _is_summary(path)]
    chapters.sort(key=lambda path: (-path.stat().st_size, path))
    runs = {}
    for path in chapters:
        runs[pool.submit(execute, path, out / path.name, jobs[path])] = path
    chapter_runs = list(runs)

    def wait_for_chapters(cell: NotebookNode, cell_index: int) -> None:
        """Hold up the summary's cell that reads the chapters' results. nbclient calls this before every cell."""
        if _COLLECTS in cell.metadata.get("tags", []):
            wait(chapter_runs)

    for path in filter(_is_summary, jobs):
        future = pool.submit(execute, path, out / path.name, jobs[path], on_cell_execute=wait_for_chapters)
        runs[future] = path
    return runs


def run_notebooks(jobs: dict[Path, dict[str, Any]], out: Path) -> None:
    """Run notebooks on every core, and write each to the folder `out`, as a notebook and as HTML.

    `jobs` has each notebook's parameters, by its path. If any fails, ReproductionError is raised once all have run.
    """
    # Kernels run side by side already; threads within each would only compete.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    start = time.monotonic()
    failures: list[str] = []
    pool = ThreadPoolExecutor(kernels_at_once(spare=1))  # a kernel idles as it starts and stops
    try:
        runs = _start(pool, jobs, out)
        for count, future in enumerate(as_completed(runs), start=1):
            path = runs[future]
            outcome = "ok"
            page = out / f"{path.stem}.html"
            try:
                page.write_text(notebook_page(future.result(), path.stem), encoding="utf-8")
            except PapermillExecutionError as error:
                outcome = "FAILED"
                page.unlink(missing_ok=True)
                # A chapter's failure makes the summary fail too, which is no news.
                follows_from_another = _is_summary(path) and bool(failures)
                if not follows_from_another:
                    cell = f"{out / path.name}, cell In [{error.exec_count}]"
                    failures.append(f"{cell}: {error.ename}: {error.evalue}")
            seconds = time.monotonic() - start
            print(f"  [{count}/{len(jobs)}] {path.name:28} {outcome} ({seconds:.0f} s)", flush=True)
    finally:
        pool.shutdown(cancel_futures=True)
    if failures:
        raise ReproductionError("\n\n".join(failures))


def _write_ledger(rows: list[Row], path: Path, encoding: str) -> None:
    """Write the ledger as CSV, with a line for each printed value."""
    with path.open("w", encoding=encoding, newline="") as file:
        writer = csv.writer(file)
        writer.writerow(COLUMNS)
        for row in rows:
            writer.writerow([getattr(row, column) for column in COLUMNS])


def _write_index(notebooks: list[Path], studies: list[str], path: Path) -> None:
    """Write the page that links to each chapter, and to each table, figure and equation of the `studies`."""
    index = Index(notebooks)
    title = "Index of the studies"
    links = []
    for notebook in notebooks:
        name = notebook.stem.replace("_", " ").title()
        links.append(f'<a href="{notebook.stem}.html">{name}</a>')
    sections = [f"<h2>{study.title()}</h2>{index.html(study)}" for study in studies]
    body = f"<h1>{title}</h1><p>The chapters: {', '.join(links)}.</p>{''.join(sections)}"
    path.write_text(document(title, body), encoding="utf-8")


def _print_counts(rows: list[Row]) -> None:
    """Print a table of how many of each study's values have each verdict, and then how many differ for each cause."""
    print(f"\n{'':10}" + "".join(f"{heading:>13}" for heading in (*VERDICTS, "total")))
    for name, numbers in counts(rows).items():
        print(f"{name:10}" + "".join(f"{number:13}" for number in numbers))
    causes = Counter(row.cause for row in rows if row.cause)
    if causes:
        print("\nWhy they differ: " + ", ".join(f"{causes[cause]} {cause}" for cause in CAUSES))


def _check_complete(rows: list[Row], expected: int, notebook: Path) -> None:
    """Raise ReproductionError unless a chapter's ledger `rows` are as many as its `expected` printed values."""
    if len(rows) != expected:
        raise ReproductionError(
            f"{notebook.name} recorded {len(rows)} of its {expected} printed values."
            " It must run with the published parameters, and call ledger.close()."
        )


def _values_by_chapter(studies: list[str]) -> Counter[str]:
    """Count the printed values of some studies that each chapter must check.

    This raises ReproductionError if a value is assigned to a chapter that does not exist.
    """
    chapters = _paths.chapters()
    values = printed.derived_in(studies)
    unchecked = [value.id for value in values if value.chapter not in chapters]
    if unchecked:
        raise ReproductionError("Printed values that nothing checks:\n  " + "\n  ".join(unchecked))
    return Counter(value.chapter for value in values)


def _print_results(rows: list[Row], studies: list[str], not_compared: int, out: Path) -> None:
    """Print the counts of the verdicts, the studies' main results, and what to open in the folder `out`.

    `not_compared` is the number of printed values that a changed parameter left out of the ledger's `rows`.
    """
    _print_counts(rows)
    if not_compared > 0:
        print(f"\nThis run is a what-if: {not_compared} values that it moves were not compared.")
    print(f"\n{summary.plain(rows, studies)}")
    print(f"\nOpen {out / INDEX} for the chapters, and for each table, figure and equation by its number.")
    print(f"Every number is in {out / 'ledger.csv'}. In Excel, open ledger-for-excel.csv beside it.")


def reproduce(studies: list[str], out: Path, parameters: dict[str, str]) -> None:
    """Run the chapters of `studies` (all, if none is named), write them to `out`, and print their main results.

    The ledger's CSV files and the index page are written there too. `parameters` has the text of each parameter to
    change, by name. A chapter that fails, or that leaves a printed value unchecked though none of its parameters was
    changed, raises ReproductionError.
    """
    named = [study.lower() for study in studies]
    for study in named:
        if study not in _paths.studies():
            raise unknown("study", study, _paths.studies())
    studies = named or _paths.studies()
    expected = _values_by_chapter(studies)
    notebooks = _paths.chapters()
    if named:
        notebooks = {chapter: path for chapter, path in notebooks.items() if chapter in expected}
    changes = _parameters_by_chapter(list(notebooks), parameters)
    _prepare_folder(out, list(notebooks.values()))

    print(f"Running {len(notebooks)} installed chapter(s) on {cores()} core(s):", flush=True)
    run_notebooks({path: changes[chapter] for chapter, path in notebooks.items()}, out)
    written = {chapter: out / path.name for chapter, path in notebooks.items()}

    rows: list[Row] = []
    for chapter, path in written.items():
        if chapter in expected:
            rows += [row for row in stored_rows(path) if row.study in studies]
    for chapter, count in expected.items():
        if not changes[chapter]:  # a changed parameter rightly leaves some values out
            own_rows = [row for row in rows if row.chapter == chapter]
            _check_complete(own_rows, count, notebooks[chapter])
    for name, encoding in _LEDGER_ENCODINGS.items():
        _write_ledger(rows, out / name, encoding)
    _write_index(list(written.values()), studies, out / INDEX)
    _print_results(rows, studies, not_compared=expected.total() - len(rows), out=out)


def run(options: Namespace) -> None:
    """Reproduce the studies that the command line names."""
    reproduce(options.studies, options.out, dict(options.parameters))
