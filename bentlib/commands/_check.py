"""`bentlib check`: a file of members in, and a file of results out."""

import re
import sys
from argparse import Namespace
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

import bentlib
from bentlib._errors import InputError
from bentlib.files.reading import Table, read_table
from bentlib.files.tables import Understood, understand
from bentlib.files.text import check_target
from bentlib.files.writing import holds_results, write_table
from bentlib.members.table import MEMBERS, with_results

_MOST_NOTES_PRINTED, _MOST_NOTES_RECORDED = 20, 500
_NOT_INTERPRETED = "We did not interpret these titles and notes, so weigh them against the verdicts"


def _record(
    options: Namespace, renames: dict[str, str], source: Table, read: Understood
) -> dict[str, list[str]]:
    """What a checker who holds only the results must know of the reading, under headings."""
    confirmed = [f"--column '{heading}={name}'" for heading, name in renames.items()]
    settings = {name: getattr(options, name) for name in ("bare", "decimal", "sheet", "encoding")}
    confirmed += [f"--{name} '{value}'" for name, value in settings.items() if value]
    return {
        "Not read": [f"{_NOT_INTERPRETED}:", *read.quoted_notes(_MOST_NOTES_RECORDED)] if read.notes else [],
        "Limits of the reading": source.caveats,
        "Read as": read.used,
        "Columns not used": read.unused,
        "Given by the user": confirmed,
        "Checked": [f"{options.table.name}, as {options.member}s, by bentlib {bentlib.__version__}"],
    }


def _write(results: pd.DataFrame, record: dict[str, list[str]], out: Path | None) -> None:
    """A workbook has a sheet for the record. CSV has none, so there it stands once, in the first row."""
    if out and out.suffix.lower() == ".xlsx":
        rows = [[heading, line] for heading, lines in record.items() for line in lines or ["none"]]
        return write_table(results, out, rows)
    cells, name = np.full(len(results), "", dtype=object), "record"
    cells[:1] = " ".join(f"[{heading}] {' | '.join(lines)}" for heading, lines in record.items() if lines)
    while name in results.columns:
        name = f"new_{name}"
    # An earlier table of results is known by its last column.
    results.insert(results.shape[1] - 1, name, pd.Series(cells, results.index, dtype=object))
    return write_table(results, out)


def _report(source: Table, read: Understood) -> Iterator[str]:
    """What was made of the table."""
    given = read.inputs
    yield "Read as:"
    yield from (f"  {column}" for column in read.used)
    if read.unused:
        yield f"Not used: {', '.join(read.unused)[:500]}. If one is an input, name it with --column."
    yield from source.caveats
    if read.notes:
        yield f"Not read. {_NOT_INTERPRETED}:"
        yield from (f"  {note}" for note in read.quoted_notes(_MOST_NOTES_PRINTED))
    for texts, what in (
        (given.not_read, "remarks or comments that we did not interpret: see not_read"),
        (
            given.first_warnings[given.usable],
            "a greater force or a lower stress that was not checked: see warnings",
        ),
    ):
        if count := int((texts != "").sum()):
            yield f"{count:,} row(s) have {what}."
    for doubt, rows in given.doubts.items():
        if count := int((rows & given.usable).sum()):
            yield f"{count:,} row(s) cannot be called OK, since {doubt}."
    checked, unread = int(given.usable.sum()), int((given.errors != "").sum())
    yield f"Checked {checked:,} of {checked + unread:,} rows; {unread:,} have an error."


def run(options: Namespace) -> int:
    """Check a file's members, and return 1 if a row could not be read."""
    member, path, out = MEMBERS[options.member], options.table, options.out
    if bool(path) == bool(options.template) or (options.template and out):
        raise InputError("Give either a TABLE to check, or --template FILE.xlsx to write one to fill in.")
    if options.template:
        from bentlib.files.template import write_template  # openpyxl is slow to load

        write_template(options.template, options.member, member.fields, options.units)
        print(f"Wrote {options.template}. Replace its example with your members, one to a row.")
        print("The shaded columns are required. Select a cell to see its note.")
        return 0
    if unpaired := [text for text in options.column if "=" not in text]:
        raise InputError(f"--column takes HEADING=INPUT, such as 'Width=b [mm]', not {unpaired[0]!r}.")
    renames = dict(text.rsplit("=", 1) for text in options.column)
    if out and out.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(f"--out must end in .csv or .xlsx, not {out.name!r}.")
    if out and out.exists() and out.samefile(path):
        raise InputError("--out is the input table. Choose another name, so that it is not lost.")
    if out:
        check_target(out, holds_results)
    if path.stat().st_size > 5_000_000:
        print(f"Reading {path}", file=sys.stderr, flush=True)
    source = read_table(path, member.fields, renames, options.sheet, options.encoding)
    bare_name = re.compile(rf"Sheet ?\d*|{options.member}")  # a sheet's name that says nothing
    source = replace(source, notes=[note for note in source.notes if not bare_name.fullmatch(note)])
    read = understand(source, member.fields, renames=renames, decimal=options.decimal, bare=options.bare)
    _write(with_results(member, read, options.units), _record(options, renames, source, read), out)
    print("\n".join(_report(source, read)), file=sys.stderr)
    return int((read.inputs.errors != "").any())
