"""Read printed values with their digits, units and roles. `data/README.md` has the format."""

import csv
import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from bentlib import _paths
from bentlib._errors import InputError, unknown
from bentlib.ledger import _amounts

_NUMBER = re.compile(r"[-+]?(\d{1,3}(,\d{3})+|\d*)(\.\d+)?")  # such as 12, -.5 or 45,300.0
_BLANK = re.compile(r"-*|\*+|N/A")
_HEADING = re.compile(r"(?P<name>.*?)(?: \[(?P<unit>.*)\])?")  # such as "fc [psi]"
# "study/table". The two folders that it refuses hold no printed values.
_FILE_NAME = re.compile(r"(?!differences/|parameters/)[\w-]+/[\w-]+")
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)  # ten times as fast, where it is built
PROSE_COLUMNS = ["key", "where", "item", "printed", "unit", "role", "reading"]


@dataclass(frozen=True, eq=False)
class Cell:
    """One printed number, from a table or from the prose of a study."""

    #: The file that holds it, as "study/table".
    file: str
    #: The key of its row. A number in the prose has a key, and no column.
    row: str
    column: str
    #: Where the study prints it, such as "Table 2".
    where: str
    #: What it is, in words.
    item: str
    #: Its digits as printed, without separators.
    text: str
    unit: str
    #: Whether it was measured or derived, and so is known only to its last digit.
    rounded: bool
    #: The notebook that must check it. This is empty unless the study derived the number.
    chapter: str = ""
    #: "count", or how a claim in words is tested, such as "at least". This is empty for a plain number.
    reading: str = ""

    @property
    def id(self) -> str:
        """Its name in the ledger: "study/table:row:column", or "study/text:key" for a number in the prose."""
        parts = (self.file, self.row, self.column)
        return ":".join(part for part in parts if part)

    @property
    def study(self) -> str:
        """The study that prints it, such as "browzin"."""
        return study_of(self.file)

    @property
    def is_derived(self) -> bool:
        """Whether the study computed it, so that a chapter must check it and the ledger has a row for it."""
        return bool(self.chapter)

    @property
    def is_count(self) -> bool:
        """Whether it is a count of things, which must be matched exactly."""
        return self.reading == "count"

    @property
    def is_in_words(self) -> bool:
        """Whether it is a claim in words, such as "about half", and neither a plain number nor a count."""
        return bool(self.reading) and not self.is_count

    @property
    def decimals(self) -> int:
        """How many digits are printed after the point."""
        return len(self.text.partition(".")[2])

    @property
    def unit_size(self) -> float:
        """The size of its printed unit in kip, inch and ksi: 0.001 for psi."""
        return _amounts.unit_size(self.unit)

    @property
    def value(self) -> float:
        """The number in kip, inch and ksi."""
        return float(self.text) * self.unit_size

    @property
    def half_digit(self) -> float:
        """Half a unit of the last printed digit, in the printed unit."""
        return 0.5 * 10.0**-self.decimals


@dataclass(frozen=True, eq=False)
class PrintedFile:
    """A table, or a list of the numbers in the prose (whose cells have no column)."""

    #: "study/table".
    name: str
    #: The file's header: the YAML in its opening comment lines, whose keys `data/README.md` lists.
    about: dict[str, Any]
    #: The heading of each column as the file has it, such as "fc [psi]".
    headings: list[str]
    #: The text of each row, whose first entry is its key.
    rows: list[list[str]]
    #: The printed unit of each column after the first, by the column's name.
    columns: dict[str, str]
    #: The entries that are numbers, by row and column.
    cells: dict[tuple[str, str], Cell]

    @property
    def study(self) -> str:
        """The study that prints it, such as "browzin"."""
        return study_of(self.name)

    @property
    def row_keys(self) -> list[str]:
        """The first entry of each row, which names the row."""
        return [row[0] for row in self.rows]

    @property
    def derived_cells(self) -> list[Cell]:
        """The numbers in it that the study computed, whichever chapter checks them."""
        return [cell for cell in self.cells.values() if cell.is_derived]

    @property
    def prose(self) -> bool:
        """Whether it lists numbers from the study's prose, and is not one of its tables."""
        return self.headings == PROSE_COLUMNS

    @property
    def groups(self) -> dict[str, str]:
        """The headings that a table prints between its rows, by the row that stands under each."""
        return _by_row(self.about, "groups")

    def where(self, row: str) -> str:
        """Where the study prints the table's row with the key `row`, such as "Table 2" or "Figure 9"."""
        return _where(self.about, row)

    def column_texts(self, column: str) -> dict[str, str]:
        """The entries of a table's column as they are printed, blanks and words too, by the key of each row."""
        index = 1 + list(self.columns).index(column)  # the key stands before the columns
        return {row[0]: row[index] for row in self.rows}

    def id_of(self, row: str, column: str) -> str:
        """The id of an entry of a table, "study/table:row:column", whether it is a number or not."""
        return f"{self.name}:{row}:{column}"


def study_of(name: str) -> str:
    """The study in the name of a file or the id of a cell: "browzin" for "browzin/text:span"."""
    return name.partition("/")[0]


def _by_row(about: dict[str, Any], key: str) -> dict[str, str]:
    """The entry `key` of a file's header, such as "groups", as a text for each row that it names. It may be empty.

    The rows' keys are made text again, because YAML reads a row named 7 as a number.
    """
    return {str(row): str(text) for row, text in about.get(key, {}).items()}


def _where(about: dict[str, Any], row: str) -> str:
    """Where the study prints one row of a table: the place that the header gives for it, or else the whole table's."""
    return _by_row(about, "places").get(row) or about["where"]


def _files() -> dict[str, Path]:
    """The path of every file of printed values, by its name."""
    data = _paths.workbook() / "data"
    files = {}
    for study in _paths.studies():
        for path in sorted((data / study).glob("*.csv")):
            files[f"{study}/{path.stem}"] = path
    return files


def names() -> list[str]:
    """Every file of printed values, as "study/table"."""
    return list(_files())


def bare(text: str) -> str | None:
    """A printed number without its commas and any leading "<", ">" or "+", or None if the text is no number."""
    digits = text.lstrip("<>")
    if not digits.strip("+-") or not _NUMBER.fullmatch(digits):
        return None
    return digits.replace(",", "").lstrip("+")


def is_blank(text: str) -> bool:
    """Whether the print leaves a cell empty, or fills it with dashes, stars or N/A."""
    return bool(_BLANK.fullmatch(text))


def _prose_cells(name: str, about: dict[str, Any], rows: list[list[str]]) -> list[Cell]:
    """The numbers in the file of prose values `name`, from its header `about` and its rows, which hold one each."""
    cells = []
    for key, where, item, printed, unit, role, reading in rows:
        text = bare(printed)
        if text is None or role not in ("exact", "measured", "derived"):
            raise InputError(f"{name}, {key}: needs a number and a role of exact, measured or derived.")
        cell = Cell(
            file=name,
            row=key,
            column="",
            where=where,
            item=item,
            text=text,
            unit=unit,
            rounded=role != "exact",
            chapter=about["chapter"] if role == "derived" else "",
            reading=reading,
        )
        cells.append(cell)
    return cells


def _checking_chapters(about: dict[str, Any], row_keys: list[str]) -> dict[tuple[str, str], str]:
    """The chapter that must check each derived value of a table, by row and column.

    An entry under "derived" in the header is a column's name, or else a block that names some "columns". A block may
    also name its own "rows" and its own "chapter".
    """
    chapters = {}
    for entry in about.get("derived", []):
        block: dict[str, Any] = entry if isinstance(entry, dict) else {"columns": [entry]}
        for row in block.get("rows", row_keys):
            for column in block["columns"]:
                chapters[str(row), column] = block.get("chapter") or about["chapter"]
    return chapters


def _require(name: str, kind: str, named: list[str], present: Collection[str]) -> None:
    """Raise `InputError` if any row or column that is `named` in a file's header is not `present` in its table.

    `name` is the file's, and `kind` is "row" or "column".
    """
    for each in named:
        if each not in present:
            raise InputError(f"{name}: its header names a {kind} {each!r} that it lacks.")


def _table_cells(
    name: str, about: dict[str, Any], columns: dict[str, str], rows: list[list[str]]
) -> list[Cell]:
    """The numbers in the table `name`, from its header `about`, the unit of each of its `columns`, and its rows.

    Blanks and words are left out, but a word where the header says "measured" or "derived" raises `InputError`.
    """
    row_keys = [row[0] for row in rows]
    chapters = _checking_chapters(about, row_keys)
    measured = about.get("measured", [])
    labels = about.get("labels", {})

    derived_rows = [row for row, _ in chapters]
    derived_columns = [column for _, column in chapters]
    _require(name, "column", named=[*measured, *derived_columns], present=columns)
    named_rows = [*derived_rows, *_by_row(about, "groups"), *_by_row(about, "places")]
    _require(name, "row", named=named_rows, present=row_keys)

    cells = []
    for key, *entries in rows:
        where = _where(about, key)
        for column, printed in zip(columns, entries, strict=True):
            chapter = chapters.get((key, column), "")
            rounded = bool(chapter) or column in measured
            text = bare(printed)
            if text is None:
                if rounded and not is_blank(printed):
                    raise InputError(f"{name}, row {key}, column {column}: {printed!r} is not a number.")
                continue
            cell = Cell(
                file=name,
                row=key,
                column=column,
                where=where,
                item=f"{labels.get(column, column)}, {key}",
                text=text,
                unit=columns[column],
                rounded=rounded,
                chapter=chapter,
            )
            cells.append(cell)
    return cells


def read(name: str) -> PrintedFile:
    """Read the file "study/table" from `data/`, with any edit since the last call. An unknown name is an error."""
    path = _paths.find(f"data/{name}.csv")
    if not _FILE_NAME.fullmatch(str(name)) or not path.is_file():
        raise unknown("table", name, names())
    return _parse(name, path.read_text(encoding="utf-8-sig"))


def _units_by_column(headings: list[str]) -> dict[str, str]:
    """Each column's unit by its name, from headings such as "fc [psi]". It is empty where a heading gives none."""
    columns = {}
    for heading in headings:
        match = _HEADING.fullmatch(heading)
        if match:
            columns[match["name"]] = match["unit"] or ""
    return columns


@cache
def _parse(name: str, text: str) -> PrintedFile:
    """Parse the text of the file `name`: a YAML header in lines that begin with "# ", and then CSV.

    The same text always gives the same objects, so a `Cell` can serve as a key.
    """
    lines = text.splitlines()
    header_length = next(index for index, line in enumerate(lines) if not line.startswith("#"))
    header = "\n".join(line[len("# ") :] for line in lines[:header_length])
    about = yaml.load(header, _LOADER)
    headings, *rows = (row for row in csv.reader(lines[header_length:]) if row)

    seen = set()
    for row in rows:
        key = row[0]
        if len(row) != len(headings) or key in seen:
            raise InputError(f"{name}: row {key!r} must stand once, with {len(headings)} cells.")
        seen.add(key)

    columns = _units_by_column(headings[1:])
    is_prose = headings == PROSE_COLUMNS
    cells = _prose_cells(name, about, rows) if is_prose else _table_cells(name, about, columns, rows)
    return PrintedFile(
        name=name,
        about=about,
        headings=headings,
        rows=rows,
        columns=columns,
        cells={(cell.row, cell.column): cell for cell in cells},
    )


def derived(chapter: str) -> list[Cell]:
    """The printed values that a chapter must check."""
    cells = []
    for name, path in _files().items():
        # Parsing every header would cost each notebook more than its own checks do.
        if chapter in path.read_text(encoding="utf-8-sig"):
            cells += [cell for cell in read(name).cells.values() if cell.chapter == chapter]
    return cells


def of_study(study: str) -> list[PrintedFile]:
    """Every file of one study's printed values."""
    return [read(name) for name in names() if study_of(name) == study]


def derived_in(studies: Collection[str]) -> list[Cell]:
    """Every printed value that one of these studies computed, in the order of the files in `data/`."""
    cells = []
    for name in names():
        if study_of(name) in studies:
            cells += read(name).derived_cells
    return cells
