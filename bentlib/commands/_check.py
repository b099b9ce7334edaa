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
from bentlib._text import counted
from bentlib.commands._summary import summarise
from bentlib.files.reading import Table, read_table
from bentlib.files.tables import Understood, understand
from bentlib.files.text import check_target
from bentlib.files.writing import holds_results, write_table
from bentlib.members.table import MEMBERS, Checked, check_table, inputs_needed

_MOST_NOTES_PRINTED = 20
_MOST_NOTES_RECORDED = 500
_LONGEST_LIST_OF_COLUMNS = 500  # characters, in the line that names the unused columns
_SLOW_TO_READ = 5_000_000  # bytes. For a larger file, we say that we are reading it.
_NOT_INTERPRETED = "We did not interpret these titles and notes, so weigh them against the verdicts"
# In CSV, the record keeps the position in which users' programs find it: before aashto_edition and inputs_needed.
_COLUMNS_AFTER_RECORD = 2

#: How a table was read, for someone who has only the results: lines of text, under their headings.
_Record = dict[str, list[str]]


def _record(options: Namespace, renames: dict[str, str], source: Table, understood: Understood) -> _Record:
    """Describe how the table was read, so that this can be stored with the results.

    `renames` has the input that --column gave to each heading. `source` is the table as the file held it.
    """
    flags = [f"--column '{heading}={name}'" for heading, name in renames.items()]
    for flag in ("bare", "decimal", "sheet", "encoding"):
        value = getattr(options, flag)
        if value:
            flags.append(f"--{flag} '{value}'")
    not_read = []
    if understood.notes:
        not_read = [f"{_NOT_INTERPRETED}:", *understood.quoted_notes(_MOST_NOTES_RECORDED)]
    return {
        "Not read": not_read,
        "Limits of the reading": source.caveats,
        "Read as": understood.used,
        "Columns not used": understood.unused,
        "Given by the user": flags,
        "Checked": [f"{options.table.name}, as {options.member}s, by bentlib {bentlib.__version__}"],
    }


def _record_as_rows(record: _Record) -> list[list[str]]:
    """Lay out the record of how a table was read for a worksheet: a row for each line, with its heading beside it."""
    rows = []
    for heading, lines in record.items():
        for line in lines or ["none"]:
            rows.append([heading, line])
    return rows


def _write_csv(results: pd.DataFrame, record: _Record, out: Path | None) -> None:
    """Write the results as CSV, to `out` or else to standard output.

    CSV has no second sheet for the `record` of how the table was read. So `results` gains a column, whose first cell
    holds all of it.
    """
    sections = [f"[{heading}] {' | '.join(lines)}" for heading, lines in record.items() if lines]
    cells = np.full(len(results), "", dtype=object)
    cells[:1] = " ".join(sections)  # a slice, since there may be no rows
    name = "record"
    while name in results.columns:
        name = f"new_{name}"
    position = len(results.columns) - _COLUMNS_AFTER_RECORD
    results.insert(position, name, pd.Series(cells, results.index, dtype=object))
    write_table(results, out)


def _lines_on_reading(source: Table, understood: Understood) -> Iterator[str]:
    """Yield the lines that tell the user how each column was read, and what in the file was not read."""
    yield "Read as:"
    for column in understood.used:
        yield f"  {column}"
    if understood.unused:
        unused = ", ".join(understood.unused)[:_LONGEST_LIST_OF_COLUMNS]
        yield f"Not used: {unused}. If one is an input, name it with --column."
    yield from source.caveats
    if understood.notes:
        yield f"Not read. {_NOT_INTERPRETED}:"
        for note in understood.quoted_notes(_MOST_NOTES_PRINTED):
            yield f"  {note}"


def _missing_inputs(checked: Checked) -> list[str]:
    """List the inputs that the incomplete rows lack, each with how many lack it, as in "cover (3 rows)"."""
    is_incomplete = checked.results["verdict"] == "incomplete"
    missing = []
    for name, is_needed in inputs_needed(checked.calculation).items():
        count = np.count_nonzero(is_needed & is_incomplete)
        if count:
            missing.append(f"{name} ({counted(int(count), 'row')})")
    return missing


def _lines_on_rows(understood: Understood, checked: Checked) -> Iterator[str]:
    """Yield the lines that count the table's rows for the user, ending with those checked and those with an error.

    Before that come the rows with unread remarks or with warnings, those that cannot be OK because their reading is
    uncertain, and those that lack an input.
    """
    given = understood.inputs
    with_remarks = np.count_nonzero(given.not_read != "")
    if with_remarks:
        yield f"{with_remarks:,} row(s) have remarks or comments that we did not interpret: see not_read."
    with_warnings = np.count_nonzero(given.first_warnings[given.usable] != "")
    if with_warnings:
        yield (
            f"{with_warnings:,} row(s) have a greater force or a lower stress that was not checked: see warnings."
        )
    for doubt, is_doubted in given.doubts.items():
        doubted = np.count_nonzero(is_doubted & given.usable)
        if doubted:
            yield f"{doubted:,} row(s) cannot be called OK, since {doubt}."
    missing = _missing_inputs(checked)
    if missing:
        yield f"Incomplete rows need these inputs: {', '.join(missing)}. See inputs_needed for each row's."
    usable = np.count_nonzero(given.usable)
    with_errors = np.count_nonzero(given.errors != "")
    yield f"Checked {usable:,} of {usable + with_errors:,} rows; {with_errors:,} have an error."


def _renames(columns: list[str]) -> dict[str, str]:
    """Turn the values of --column, such as "Width=b [mm]", into the input that each heading stands for."""
    renames = {}
    for text in columns:
        if "=" not in text:
            raise InputError(f"--column takes HEADING=INPUT, such as 'Width=b [mm]', not {text!r}.")
        heading, name = text.rsplit("=", maxsplit=1)
        renames[heading] = name
    return renames


def _check_out_flag(*, out: Path, table: Path) -> None:
    """Raise InputError if --out is neither CSV nor xlsx, or would replace anything but earlier results."""
    if out.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(f"--out must end in .csv or .xlsx, not {out.name!r}.")
    if out.exists() and out.samefile(table):
        raise InputError("--out is the input table. Choose another name, so that it is not lost.")
    check_target(out, holds_results)


def _write_template(options: Namespace) -> None:
    """Write the workbook that --template asks for, and say how to fill it in."""
    from bentlib.files.template import write_template  # openpyxl is slow to load

    write_template(options.template, options.member, MEMBERS[options.member].fields, options.units)
    print(f"Wrote {options.template}. Replace its example with your members, one to a row.")
    print("The shaded columns are required. Select a cell to see its note.")


def _read(options: Namespace, renames: dict[str, str]) -> Table:
    """Read the user's table. `renames` has the input that --column gave to each heading."""
    path = options.table
    if path.stat().st_size > _SLOW_TO_READ:
        print(f"Reading {path}", file=sys.stderr, flush=True)
    source = read_table(path, MEMBERS[options.member].fields, renames, options.sheet, options.encoding)
    # A worksheet's name is among the notes, but a default name, or our template's, tells the user nothing.
    default_name = re.compile(rf"Sheet ?\d*|{options.member}")
    notes = [note for note in source.notes if not default_name.fullmatch(note)]
    return replace(source, notes=notes)


def _check_members(options: Namespace) -> int:
    """Check each member in the user's table, and write the results. Return 1 if a row could not be read, else 0."""
    member = MEMBERS[options.member]
    out = options.out
    renames = _renames(options.column)
    if out:
        _check_out_flag(out=out, table=options.table)
    source = _read(options, renames)
    understood = understand(
        source, member.fields, renames=renames, decimal=options.decimal, bare=options.bare
    )
    checked = check_table(member, understood, options.units)

    record = _record(options, renames, source, understood)
    if out and out.suffix.lower() == ".xlsx":
        title = f"{options.member.title()}s of {options.table.name}"
        has_notes = bool(understood.notes or source.caveats)
        summary = summarise(checked, understood, title=title, has_notes=has_notes)
        write_table(checked.table, out, _record_as_rows(record), summary)
    else:
        _write_csv(checked.table, record, out)

    report = [*_lines_on_reading(source, understood), *_lines_on_rows(understood, checked)]
    print("\n".join(report), file=sys.stderr)
    has_errors = (understood.inputs.errors != "").any()
    return 1 if has_errors else 0


def run(options: Namespace) -> int:
    """Check a table's members, or write a template for one. Return 1 if a row could not be read, else 0."""
    if options.template and not options.table and not options.out:
        _write_template(options)
        return 0
    if options.table and not options.template:
        return _check_members(options)
    raise InputError("Give either a TABLE to check, or --template FILE.xlsx to write one to fill in.")
