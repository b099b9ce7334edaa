"""The commands and their flags. The text of `--help` is written here, and it is the reference for them."""

import argparse
import os
import textwrap
from collections.abc import Sequence
from pathlib import Path
from typing import TypeAlias

from bentlib import _paths

#: What `add_subparsers` returns. It is in quotes because the class takes no subscript when it runs.
_Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"

_HELP_WIDTH = 78  # characters, as argparse wraps the rest of the help on a terminal of 80
_DONE_OR_REFUSED = "0 done; 2 bad usage or input"


def _decoded(argument: str) -> str:
    """Return an argument as the user typed it, even in an ASCII locale.

    There, Python does not decode the bytes of UTF-8, and hands each over as a surrogate character.
    """
    has_surrogates = any("\ud800" <= character <= "\udfff" for character in argument)
    if not has_surrogates:
        return argument
    try:
        return os.fsencode(argument).decode("utf-8")
    except UnicodeError:
        raise argparse.ArgumentTypeError("it is not text in UTF-8, or in this terminal's encoding") from None


def _wrapped(text: str) -> str:
    """Wrap a paragraph of help, without breaking a flag at its hyphen."""
    return textwrap.fill(text, _HELP_WIDTH, break_on_hyphens=False)


def _add_command(
    commands: _Commands,
    name: str,
    *,
    module: str,
    summary: str,
    description: str,
    examples: Sequence[str],
    exit_statuses: str = _DONE_OR_REFUSED,
) -> argparse.ArgumentParser:
    """Add the command `name`, and return its parser, to which its arguments can be added.

    `module` is the module of this package whose `run` does the work. `summary` is the command's line in
    `bentlib --help`. Each of the `examples` is what follows `bentlib NAME` on a command line.
    """
    example_lines = "".join(f"  bentlib {name} {example}\n" for example in examples)
    command = commands.add_parser(
        name,
        help=summary,
        description=_wrapped(description),
        epilog=f"examples:\n{example_lines}\n" + _wrapped(f"Exit status: {exit_statuses}."),
        formatter_class=argparse.RawDescriptionHelpFormatter,  # keeps each example on a line of its own
    )
    command.set_defaults(module=module)
    return command


def _add_parameter_flag(command: argparse.ArgumentParser, purpose: str) -> None:
    """Give a command the flag `-p NAME VALUE`. Its help begins with `purpose`."""
    command.add_argument(
        "-p",
        dest="parameters",
        nargs=2,
        type=_decoded,
        action="append",
        default=[],
        metavar=("NAME", "VALUE"),
        help=f"{purpose}. A number with no unit is in kip, inch and ksi. May be repeated",
    )


def _add_reproduce(commands: _Commands) -> None:
    """Add `bentlib reproduce` and its arguments."""
    command = _add_command(
        commands,
        "reproduce",
        module="reproduce",
        summary="recompute the studies' numbers, and write the report",
        description="Run the report's chapters, which recompute each number that a study printed and compare the two. "
        "Each chapter is written as a notebook and as a web page: open index.html first. ledger.csv has a row for "
        "each number, with its verdict. This runs the installed chapters, and not a copy that you have edited.",
        examples=["--out report", 'wood -p overhang_stop "50 mm" --out what-if'],
        exit_statuses="0 done, even where a number differs for a reason that the report gives; 1 a chapter failed, "
        "as it does if a number newly differs; 2 bad usage or input",
    )
    command.add_argument(
        "studies",
        nargs="*",
        metavar="STUDY",
        help=f"the studies to reproduce, from {', '.join(_paths.studies())} (default: all)",
    )
    command.add_argument(
        "--out",
        type=Path,
        default=Path("build"),
        metavar="DIR",
        help="the folder for the results. Earlier results are replaced, but never your own files (default: build)",
    )
    _add_parameter_flag(
        command,
        "change a parameter, in each chapter that has it. The manual's page 'Parameters' lists them. The run is then "
        "a what-if, and the numbers that the change moves are left out of ledger.csv",
    )


def _add_explain(commands: _Commands) -> None:
    """Add `bentlib explain` and its arguments."""
    command = _add_command(
        commands,
        "explain",
        module="_explain",
        summary="show how a study's table or number is recomputed",
        description="Print the numbers in one table, figure, equation or section of a study. Each comes with our "
        "value, the verdict, and the calculation that gave our value. This reads stored results, and runs nothing.",
        examples=["wood", 'wood "Table 5.3"', "browzin/table1:N2:rho5"],
    )
    command.add_argument(
        "study",
        type=_decoded,
        metavar="STUDY",
        help=f"one of {', '.join(_paths.studies())}. For a single number, give its id from ledger.csv instead",
    )
    command.add_argument(
        "place",
        nargs="*",
        type=_decoded,
        metavar="PLACE",
        help='where in the study, such as "Table 5.3", "Eq. 3-27" or "Section 5.3". A section includes its '
        "subsections. Leave this out to list the study's places",
    )


def _add_init(commands: _Commands) -> None:
    """Add `bentlib init` and its arguments."""
    command = _add_command(
        commands,
        "init",
        module="_init",
        summary="copy the notebooks to a folder of your own",
        description="Copy the course, the report, the calculation sheets and their data to a folder of your own, "
        "and print how to open them. A file that is already there is kept as it is.",
        examples=["my-workbook"],
    )
    command.add_argument(
        "folder", type=Path, metavar="DIR", help="the folder, which is made if it does not exist"
    )


def _add_assignment(commands: _Commands) -> None:
    """Add `bentlib assignment` and its arguments."""
    command = _add_command(
        commands,
        "assignment",
        module="_assignment",
        summary="write homework notebooks and their answer keys",
        description="Write homework notebooks to hand out, and for each a key with the worked answers, which "
        "`bentlib grade` marks against. Choose the exercises with --lesson, --exercise and --from, which may be "
        "repeated and combined. With none of them, the homework is four notebooks, one for each study.",
        examples=[
            "--seed 2031 --out week1 --class-list class.csv --lesson 2",
            "--seed 2031 --out quiz1 --from quiz.py --no-checks",
        ],
    )
    command.add_argument(
        "--seed",
        type=int,
        required=True,
        metavar="N",
        help="any whole number. It picks the loads, sizes and other numbers in the questions, and the same seed "
        "gives a student the same numbers again",
    )
    command.add_argument(
        "--out",
        type=Path,
        required=True,
        metavar="DIR",
        help="the homework goes to DIR/student, and the keys to DIR/key. New files may be added to these, as for a "
        "student who joins late, but if a notebook there would change, nothing is written",
    )
    command.add_argument(
        "--class-list",
        type=Path,
        metavar="FILE",
        help="give each student numbers and a folder of their own. The file has one name on each line, or is a CSV "
        "table such as Canvas and Moodle export. A table needs a column headed id, student id, username, student, "
        "name, id number, email address, email or identifier (default: everyone gets the same numbers)",
    )
    _add_choosing_flags(command)


def _add_choosing_flags(assignment: argparse.ArgumentParser) -> None:
    """Give `bentlib assignment` the flags that choose its exercises."""
    choosing = assignment.add_argument_group("which exercises to set")
    choosing.add_argument(
        "--lesson",
        action="append",
        default=[],
        metavar="NAME",
        help="set all of a lesson's exercises, in a notebook named after it. Give the lesson's name or its number, "
        "such as overhang or 2",
    )
    choosing.add_argument(
        "--exercise",
        action="append",
        default=[],
        metavar="NAME",
        help="set one exercise, such as ferguson.shear, in homework.ipynb. Its name is in the lesson's notebook, in "
        "the call of exercises.check below it. One step of a longer problem brings the other steps with it",
    )
    choosing.add_argument(
        "--from",
        dest="own_files",
        type=Path,
        action="append",
        default=[],
        metavar="FILE.py",
        help="set the exercises that you have written in this file, in homework.ipynb. To set only some, name each "
        "with --exercise, as in quiz.tie_force for a function in quiz.py. The file is copied to DIR/key, where "
        "marking finds it. The manual's page 'For instructors' shows how to write one",
    )
    choosing.add_argument(
        "--no-checks",
        action="store_true",
        help="make sure that students can neither check an answer nor look it up. This refuses bentlib's "
        "own exercises, whose solutions every student has, so use it with --from",
    )


def _add_renew(commands: _Commands) -> None:
    """Add `bentlib renew` and its arguments."""
    command = _add_command(
        commands,
        "renew",
        module="_renew",
        summary="update answer keys that an older bentlib wrote",
        description="Update, in place, the answer keys that an older version of `bentlib assignment` wrote. Each "
        "worked answer moves into its solution cell, where nbgrader hides it from students, and the numbers that each "
        "student was asked are stored in their key. Your points, tests and other cells stay as they are, and no "
        "student's notebook is touched.",
        examples=["week1"],
    )
    command.add_argument(
        "path",
        type=Path,
        metavar="PATH",
        help="the folder that `bentlib assignment` wrote, or the notebook of one key",
    )


def _add_grade(commands: _Commands) -> None:
    """Add `bentlib grade` and its arguments."""
    command = _add_command(
        commands,
        "grade",
        module="_grade",
        summary="mark the homework that students handed in",
        description="Run each notebook that was handed in, mark it against its student's key, and print the marks. "
        "The submitted files are not changed. The students' code runs with your permissions, so mark in an account "
        "that holds nothing of value.",
        examples=[
            "week1 --submissions work.zip --out marks.csv --returns first",
            "week1 --submissions work.zip --by-hand first/gradebook.csv --returns final",
        ],
        exit_statuses="0 done; 1 a notebook could not be read or run; 2 bad usage or input",
    )
    command.add_argument(
        "folder", type=Path, metavar="DIR", help="the folder that `bentlib assignment` wrote"
    )
    command.add_argument(
        "--submissions",
        type=Path,
        metavar="PATH",
        help="the students' work: a folder, or the zip from Canvas or Moodle, which you need not unpack "
        "(default: DIR/student)",
    )
    command.add_argument(
        "--out",
        type=Path,
        metavar="FILE",
        help="also write the marks to this CSV file, which must not exist yet. Its columns are student, notebook, "
        "score, out_of and remark",
    )
    command.add_argument(
        "--returns",
        type=Path,
        metavar="FOLDER",
        help="also write gradebook.csv, summary.html and a page of feedback for each student to this new or empty "
        "folder. If the work came from Canvas or Moodle, the folder also gets a zip of the feedback to upload there",
    )
    command.add_argument(
        "--by-hand",
        type=Path,
        metavar="GRADEBOOK",
        help="add the marks that you have typed into an earlier gradebook.csv. It has a blank cell for each answer "
        "that could not be marked automatically. A change to any other mark is not used",
    )
    command.add_argument(
        "--timeout",
        type=int,
        default=30,
        metavar="SECONDS",
        help="how long one cell may run. A slower cell is left out, and the others are run again. After three such "
        "cells, all that follow are left out too (default: 30)",
    )


def _add_slides(commands: _Commands) -> None:
    """Add `bentlib slides` and its arguments."""
    command = _add_command(
        commands,
        "slides",
        module="_slides",
        summary="write a lesson as slides, in one HTML file",
        description="Write a lesson as slides, in one HTML file that opens in a browser and needs no network. Each "
        "figure, table, equation and question is a slide, and the rest is the speaker's notes. The arrow keys turn "
        "the slides, and N shows or hides the notes.",
        examples=["overhang --out overhang.html"],
    )
    command.add_argument(
        "lesson",
        metavar="LESSON",
        help="a lesson's name or number, such as overhang or 2; or the path of a notebook that was run and saved",
    )
    command.add_argument(
        "--out",
        type=Path,
        required=True,
        metavar="FILE.html",
        help="the file to write. It replaces only earlier slides or an empty file",
    )


def _add_sheet(commands: _Commands) -> None:
    """Add `bentlib sheet` and its arguments."""
    command = _add_command(
        commands,
        "sheet",
        module="_sheet",
        summary="write a calculation sheet for one member, or a whole bent",
        description="Check one member or a whole bent, print the verdict, and write a calculation sheet with the "
        "drawings, checks, inputs and arithmetic. Give the inputs in a case file. `bentlib init` copies examples "
        "of those, in US and SI units, to notebooks/sheets/cases, and the manual lists every input.",
        examples=[
            "overhang -f pier4.yaml --out pier4.html",
            'ledge -f cap.yaml -p fc "30 MPa" -p units si --out cap.pdf',
        ],
        exit_statuses="0 done, even if the member is too weak; 2 bad usage or input",
    )
    command.add_argument(
        "member",
        choices=["overhang", "ledge", "joint", "bent"],
        help="what to check: a cap's overhang, the ledge of an inverted-T cap, the joint of an overhang with its "
        "pier, or the whole cap of a bent",
    )
    command.add_argument(
        "-f",
        dest="case_file",
        type=Path,
        metavar="CASE.yaml",
        help="the case file, which gives the inputs by name, as in 'fc: 30 MPa'. Without one, you get the US "
        "example. If -p then changes only some of its inputs, the verdict cannot be OK",
    )
    _add_parameter_flag(
        command, "give one input, which overrules the case file. '-p units si' prints the sheet in SI units"
    )
    command.add_argument(
        "--out",
        type=Path,
        required=True,
        metavar="FILE",
        help="the sheet to write, which replaces only an earlier sheet or an empty file. Its name ends in .html (one "
        "self-contained page), .ipynb or .pdf. A PDF needs `pip install playwright`, and Chromium, Chrome or Edge",
    )


def _add_check(commands: _Commands) -> None:
    """Add `bentlib check` and its arguments."""
    command = _add_command(
        commands,
        "check",
        module="_check",
        summary="check each member in a table, or write a template for one",
        description="Check a table that has one overhang or ledge in each row, and write a copy with each row's "
        "verdict and results added. Head each column with an input's name and unit, such as 'b [in]'. How the table "
        "was read is reported on standard error. For a table to fill in, give --template in place of TABLE.",
        examples=[
            "overhang --template caps.xlsx --units si",
            "overhang caps.xlsx --out results.xlsx --units si",
            'ledge old.csv --column "Width=b_web [mm]" --out results.csv',
        ],
        exit_statuses="0 done, even if a member is too weak; 1 a row could not be read; 2 bad usage or input",
    )
    command.add_argument("member", choices=["overhang", "ledge"], help="what each row describes")
    table = command.add_argument(
        "table", type=Path, metavar="[TABLE]", help="the table to check: a CSV, xlsx, xls or ods file"
    )
    table.required = False  # with nargs="?", older Pythons refuse a table that follows an option
    command.add_argument(
        "--template",
        type=Path,
        metavar="FILE.xlsx",
        help="write a new workbook to fill in, with an example and a note on each input. It overwrites nothing",
    )
    command.add_argument(
        "--out",
        type=Path,
        metavar="FILE",
        help="the file for the results, which replaces only earlier results or an empty file. Its name ends in .csv, "
        "or in .xlsx, which adds a sheet that summarises them (default: CSV on standard output)",
    )
    command.add_argument(
        "--units",
        choices=["us", "si"],
        default="us",
        help="the units of the results or of the template. It does not change how the table is read: for that, see "
        "--bare (default: us)",
    )
    _add_reading_flags(command)


def _add_reading_flags(check: argparse.ArgumentParser) -> None:
    """Give `bentlib check` the flags that say how to read a table which does not follow the template."""
    reading = check.add_argument_group("how to read the table")
    reading.add_argument(
        "--column",
        type=_decoded,
        action="append",
        default=[],
        metavar="HEADING=INPUT",
        help='say which input a column holds, and perhaps its unit, as in "Width=b [mm]". "Width=" says that the '
        "column is not an input. The template shows the inputs' names. May be repeated",
    )
    reading.add_argument(
        "--decimal",
        choices=[".", ","],
        default="",
        metavar="MARK",
        help="the decimal mark, . or , for a table that leaves it in doubt, as 1.234 may",
    )
    reading.add_argument(
        "--bare",
        choices=["us", "si"],
        default="",
        help="say that every number with no unit is in kip, inch and ksi (us), or in kN, mm and MPa (si). A row "
        "still cannot be OK if the file names another unit for such a number (default: kip, inch and ksi, but a row "
        "in which that looks wrong cannot be OK)",
    )
    reading.add_argument(
        "--sheet",
        type=_decoded,
        default="",
        metavar="NAME",
        help="the sheet to read, if several in the workbook hold a table",
    )
    reading.add_argument(
        "--encoding",
        default="",
        metavar="NAME",
        help="the encoding of a CSV file that is not Unicode, such as cp1251 (default: cp1252)",
    )
    reading.add_argument(
        "--options",
        dest="options_file",
        type=Path,
        metavar="FILE",
        help="read more flags from this text file, one to a line. A value needs no quotes there, as in: --column Cap "
        "width=b [mm]. A line that begins with # is ignored, and a flag that you type overrules the file",
    )


def make_parser() -> argparse.ArgumentParser:
    """Build the parser of the command line. Its result has `module`, the module whose `run` does the work."""
    parser = argparse.ArgumentParser(
        prog="bentlib",
        description="Reproduce four studies of concrete bridge bents, teach a course on them, and check members of "
        "your own. A number with no unit is in kip, inch and ksi. `bentlib COMMAND --help` describes a command, "
        "with its flags and examples.",
        epilog="Exit status: 0 done, even if a member is too weak; 1 a chapter failed, or a table's row or a "
        "student's notebook could not be used; 2 bad usage or input.",
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    _add_reproduce(commands)
    _add_explain(commands)
    _add_init(commands)
    _add_assignment(commands)
    _add_renew(commands)
    _add_grade(commands)
    _add_slides(commands)
    _add_sheet(commands)
    _add_check(commands)
    return parser
