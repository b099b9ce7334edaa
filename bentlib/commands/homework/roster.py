"""The class list: who the students are, and which of them a name in a file's path means."""

import csv
import io
import re
import unicodedata
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from bentlib._errors import InputError
from bentlib.files.text import read_text

FILE = "class.csv"  # beside the keys
_IDS = (
    "id",
    "student id",
    "student_id",
    "username",
    "student",
    "name",
    "id number",
    "email address",
    "email",
    "identifier",
)
_NAMES = ("name", "student", "full name", "student name")
_FIRST_NAME = re.compile(r"(first|given)[ _]?name")
_LAST_NAME = re.compile(r"(last|family|sur)[ _]?name")
_CANVAS = ("student", "id", "sis user id", "sis login id", "section")  # what its gradebook needs in an import
_MOODLE = "identifier"  # in its grading worksheet, the number that its download gives each student
_ACCENTS = re.compile("[\u0300-\u036f]")  # of Latin, Greek and Cyrillic letters


class Student(NamedTuple):
    """`folder` is the student's id, made safe on any system. `columns` are those that a gradebook knows them by."""

    folder: str
    name: str
    columns: dict[str, str]

    @property
    def title(self) -> str:
        """Their name, with the id that tells them from a namesake."""
        return (
            self.name if _words(_safe(self.name)) == _words(self.folder) else f"{self.name} ({self.folder})"
        )

    @property
    def has_name(self) -> bool:
        """Whether the class list gave more than an id."""
        return self.title != self.name


def _safe(id: str) -> str:
    """A student's numbers are drawn from this spelling of their id, so it must never change."""
    return re.sub(r"[^\w@.-]+", "_", unicodedata.normalize("NFC", id)).strip("_.-")


def _folder(id: str, path: Path) -> str:
    folder = _safe(id)
    if not 0 < len(folder) <= 80:
        raise InputError(f"{path}: a student's id needs from 1 to 80 letters or digits, not {id!r}.")
    return folder


def _is_canvas_own(record: dict[str, str]) -> bool:
    """Canvas adds one or two rows about the assignments, and a student for the instructor to try things as."""
    if record["student"] in ("Student, Test", "Test Student"):
        return not record.get("sis user id")
    return not record["id"] and record["student"] in ("", "Points Possible")


def _gives_ids(key: str, records: list[dict[str, str]]) -> bool:
    """Moodle's "ID number" is optional, so it serves only if everyone has one."""
    filled = [bool(each[key]) for each in records]
    return all(filled) if key == "id number" else any(filled)


def _with_one_name(headings: list[str], rows: list[list[str]]) -> tuple[list[str], list[list[str]]]:
    """Canvas may export LastName and FirstName, but only its usual Student column is one that every Canvas imports."""
    if headings[:3] != ["LastName", "FirstName", "ID"]:
        return headings, rows
    joined = [[", ".join(filter(None, map(str.strip, row[:2]))), *row[2:]] for row in rows]
    return ["Student", *headings[2:]], joined


def _name(record: dict[str, str]) -> str:
    wholes = [record[key] for key in _NAMES if record.get(key)]
    parts = [record[key] for part in (_FIRST_NAME, _LAST_NAME) for key in record if part.fullmatch(key)]
    return wholes[0] if wholes else " ".join(filter(None, parts))


def _from_table(path: Path, headings: list[str], rows: list[list[str]]) -> list[Student]:
    headings, rows = _with_one_name(headings, rows)
    keys = [heading.lower() for heading in headings]
    records = [dict(zip(keys, [*map(str.strip, row), *[""] * len(keys)], strict=False)) for row in rows]
    canvas = set(_CANVAS[:2]) <= set(keys)
    records = [each for each in records if not (canvas and _is_canvas_own(each))]
    present = [key for key in _IDS if key in keys]
    usable = [key for key in present if _gives_ids(key, records)]
    id = (usable or present)[0]
    kept = [key for key in keys if key in (id, _MOODLE) or (canvas and key in _CANVAS)]

    def student(record: dict[str, str]) -> Student:
        columns = {headings[keys.index(key)]: record[key] for key in kept}
        return Student(_folder(record[id], path), _name(record) or record[id], columns)

    return [student(record) for record in records]


def _students(path: Path) -> list[Student]:
    lines = [line for line in read_text(path, 1_000_000).splitlines() if line.strip(" \t,;")]
    for start, line in enumerate(lines):
        for separator in ",;\t":
            headings = [cell.strip() for cell in next(csv.reader([line], delimiter=separator))]
            if any(heading.lower() in _IDS for heading in headings):
                return _from_table(path, headings, list(csv.reader(lines[start + 1 :], delimiter=separator)))
    for line in lines:
        if re.search(r"[;\t]|,.*,", line.strip()):
            raise InputError(f"{path} looks like a table ({line!r}): head one of its columns 'id'.")
    return [Student(_folder(line, path), line.strip(), {"id": line.strip()}) for line in lines]


def read(path: Path) -> list[Student]:
    """The students in a class list: one name a line, or a table with a column of ids."""
    students, seen = _students(path), set()
    for student in students:
        if student.folder.casefold() in seen:
            raise InputError(
                f"{path}: two students would share the folder {student.folder!r}. Give each a unique id."
            )
        seen.add(student.folder.casefold())
    if not students:
        raise InputError(f"{path} lists no students.")
    return students


def identifying(students: Sequence[Student]) -> list[str]:
    """The headings of all their columns. A late arrival may have come in a list of another form."""
    return list(dict.fromkeys(heading for each in students for heading in each.columns))


def is_worksheet(students: Sequence[Student]) -> bool:
    """Whether the class list was a grading worksheet of Moodle's."""
    return _MOODLE in map(str.lower, identifying(students))


def as_csv(students: Sequence[Student]) -> str:
    """The class as it is kept beside the keys, for `stored` to read."""
    text = io.StringIO()
    headings = identifying(students)
    rows = [[each.folder, each.name, *(each.columns.get(key, "") for key in headings)] for each in students]
    csv.writer(text, lineterminator="\n").writerows([["folder", "name", *headings], *rows])
    return text.getvalue()


def unlisted(folder: str) -> Student:
    """A student of whom we know only a folder's name."""
    return Student(folder, folder.replace("_", " "), {"id": folder})


def stored(keys: Path, folders: Sequence[str]) -> list[Student]:
    """The students who have a folder of keys. The first release kept no list of them."""
    listed = {}
    if (keys / FILE).exists():
        headings, *rows = csv.reader(io.StringIO(read_text(keys / FILE, 2_000_000)))
        for folder, name, *columns in (row for row in rows if len(row) > 1):
            listed[folder] = Student(folder, name, dict(zip(headings[2:], columns, strict=False)))
    return [listed.get(folder) or unlisted(folder) for folder in folders]


def _words(text: str) -> list[str]:
    """Without case or accents. The vowel signs of Hindi, Thai and the like are kept: they tell names apart."""
    plain = _ACCENTS.sub("", unicodedata.normalize("NFKD", text).casefold())
    return "".join(each if unicodedata.category(each)[0] in "LMN" else " " for each in plain).split()


def named(label: str, students: Sequence[Student]) -> list[Student]:
    """The students whom a label may mean: by folder, or else by id or name, whichever part of the name comes first."""

    def spellings(student: Student) -> set[str]:
        ids = [value for heading, value in student.columns.items() if heading.lower() != "section"]
        names = [_words(text) for text in (student.folder, student.name, *ids)]
        return {"".join(words[turn:] + words[:turn]) for words in names for turn in range(len(words))}

    exact = [each for each in students if each.folder == unicodedata.normalize("NFC", label)]
    return exact or [each for each in students if "".join(_words(label)) in spellings(each)]
