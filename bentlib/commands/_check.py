"""`bentlib check`: a file of members in, and a file of results out."""

import sys
from argparse import Namespace
from collections.abc import Iterator

from bentlib._errors import InputError
from bentlib.files.reading import read_table
from bentlib.files.tables import Understood, understand
from bentlib.files.text import check_target
from bentlib.files.writing import holds_results, write_table
from bentlib.members.table import MEMBERS, with_results


def _report(read: Understood) -> Iterator[str]:
    """What was made of the table."""
    given = read.inputs
    yield "Read as:"
    yield from (f"  {column}" for column in read.used)
    if read.unused:
        yield f"Not used: {', '.join(read.unused)[:500]}. If one is an input, name it with --column."
    if read.passed_over:
        yield f"Passed over {len(read.passed_over):,} row(s), as titles, totals or notes:"
        yield from (f"  {text[:100]}" for text in read.passed_over[:10])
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
    read = understand(source, member.fields, renames=renames, decimal=options.decimal, bare=options.bare)
    write_table(with_results(member, read, options.units), out)
    print("\n".join([*source.caveats, *_report(read)]), file=sys.stderr)
    return int((read.inputs.errors != "").any())
