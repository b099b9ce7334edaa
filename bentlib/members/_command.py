"""`bentlib check`: a file of members in, and a file of results out."""

import sys
from collections.abc import Mapping
from pathlib import Path

from bentlib._errors import InputError
from bentlib.members._reading import read_table
from bentlib.members._table import MEMBERS, check_columns
from bentlib.members._writing import write_table


def check_file(
    member: str,
    path: Path,
    out: Path | None,
    units: str,
    renames: Mapping[str, str],
    decimal: str,
    sheet: str,
) -> int:
    """Check a file's members, and return 1 if a row could not be read."""
    if out and out.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(f"--out must end in .csv or .xlsx, not {out.name!r}.")
    if out and out.exists() and out.samefile(path):
        raise InputError("--out is the input table. Choose another name, so that it is not lost.")
    if path.stat().st_size > 5_000_000:
        print(f"Reading {path}", file=sys.stderr, flush=True)
    table, likely, separated = read_table(path, MEMBERS[member], renames, sheet)
    result, unused = check_columns(member, table, units, renames, decimal, likely, separated)
    write_table(result, out)
    unread = int((result.iloc[:, -1] != "").sum())
    print(
        f"Checked {len(result) - unread:,} of {len(result):,} rows; {unread:,} have an error.",
        file=sys.stderr,
    )
    if unused := [heading for heading in unused if heading.lower() != "id"]:
        print(
            f"Not used: {', '.join(unused)[:500]}. If one is an input, name it with --column.",
            file=sys.stderr,
        )
    return int(unread > 0)
