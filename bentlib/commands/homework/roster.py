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

#: The file, beside the answer keys, in which we keep the class.
STORED_LIST = "class.csv"
_LARGEST_CLASS_LIST = 1_000_000  # bytes
_LARGEST_STORED_LIST = 2_000_000  # bytes. It adds two columns to those of the class list.
_LONGEST_FOLDER_NAME = 80  # characters
# The headings of the columns that can identify a student, the best first.
_ID_COLUMNS = (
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
_NAME_COLUMNS = ("name", "student", "full name", "student name")
_FIRST_NAME = re.compile(r"(first|given)[ _]?name")
_LAST_NAME = re.compile(r"(last|family|sur)[ _]?name")
_CANVAS_COLUMNS = ("student", "id", "sis user id", "sis login id", "section")  # which it needs in an import
_MOODLE_COLUMN = "identifier"  # in its grading worksheet, the number that its download gives each student
_ACCENTS = re.compile("[\u0300-\u036f]")  # of Latin, Greek and Cyrillic letters
_WORD_CATEGORIES = ("L", "M", "N")  # Unicode's letters, combining signs and digits

#: One row of a class list: its cells, by their headings in lower case.
_ClassRow = dict[str, str]


class Student(NamedTuple):
    """One member of the class."""

    #: Their id, made safe as a folder's name on any system. It is empty if one set of homework serves everyone.
    folder: str
    name: str
    #: The cells of the class list by which a gradebook must name them, by heading.
    columns: dict[str, str]

    @property
    def has_name(self) -> bool:
        """Whether the class list gave the student a name that is more than their id."""
        return _words(_as_folder_name(self.name)) != _words(self.folder)

    @property
    def title(self) -> str:
        """The student's name and then their id, as in "Ann Lee (s17)", or the name alone if it is their id."""
        return f"{self.name} ({self.folder})" if self.has_name else self.name


def _as_folder_name(text: str) -> str:
    """Replace what a folder's name cannot safely hold with underscores.

    A student's seed comes from this spelling of their id, so it must never change.
    """
    composed = unicodedata.normalize("NFC", text)
    return re.sub(r"[^\w@.-]+", "_", composed).strip("_.-")


def _folder(student_id: str, class_list: Path) -> str:
    """Name a student's folder from their id. If that cannot be done, InputError names the `class_list`."""
    folder = _as_folder_name(student_id)
    if not 0 < len(folder) <= _LONGEST_FOLDER_NAME:
        raise InputError(
            f"{class_list}: a student's id needs from 1 to {_LONGEST_FOLDER_NAME} letters or digits, "
            f"not {student_id!r}."
        )
    return folder


def _is_added_by_canvas(row: _ClassRow) -> bool:
    """Whether a row of Canvas's export is no real student: it describes the assignments, or is the test student."""
    if row["student"] in ("Student, Test", "Test Student"):
        return not row.get("sis user id")
    return not row["id"] and row["student"] in ("", "Points Possible")


def _id_column(columns: list[str], rows: list[_ClassRow]) -> str:
    """Choose which of a class list's `columns` identifies the students. At least one must have an id's heading.

    An empty column is passed over, and so is Moodle's optional "ID number" unless every student has one.
    """
    candidates = [column for column in _ID_COLUMNS if column in columns]
    for column in candidates:
        cells = [row[column] for row in rows]
        is_usable = all(cells) if column == "id number" else any(cells)
        if is_usable:
            return column
    return candidates[0]


def _with_names_joined(table: list[list[str]]) -> list[list[str]]:
    """Join Canvas's columns LastName and FirstName as Student, which every Canvas imports.

    The `table` has its headings in its first row. Any other table is returned as it is.
    """
    headings, *rows = table
    if headings[:3] != ["LastName", "FirstName", "ID"]:
        return table
    joined = [["Student", *headings[2:]]]
    for row in rows:
        names = [name.strip() for name in row[:2] if name.strip()]
        joined.append([", ".join(names), *row[2:]])
    return joined


def _name(row: _ClassRow) -> str:
    """Read a student's name from a column that has all of it, or else join their first and last names."""
    for column in _NAME_COLUMNS:
        if row.get(column):
            return row[column]
    first_names = [cell for column, cell in row.items() if cell and _FIRST_NAME.fullmatch(column)]
    last_names = [cell for column, cell in row.items() if cell and _LAST_NAME.fullmatch(column)]
    return " ".join(first_names + last_names)


def _students_in_table(table: list[list[str]], class_list: Path) -> list[Student]:
    """Read the students from a `table` whose first row is its headings. Errors name the `class_list`."""
    headings, *body = _with_names_joined(table)
    columns = [heading.lower() for heading in headings]
    is_canvas = "student" in columns and "id" in columns
    rows = []
    for cells in body:
        stripped = [cell.strip() for cell in cells]
        padding = [""] * len(columns)  # a row may stop short
        row = dict(zip(columns, stripped + padding, strict=False))
        if not (is_canvas and _is_added_by_canvas(row)):
            rows.append(row)

    id_column = _id_column(columns, rows)
    for_gradebook = {id_column, _MOODLE_COLUMN}
    if is_canvas:
        for_gradebook.update(_CANVAS_COLUMNS)
    kept_headings = {column: headings[columns.index(column)] for column in columns if column in for_gradebook}

    students = []
    for row in rows:
        student = Student(
            folder=_folder(row[id_column], class_list),
            name=_name(row) or row[id_column],
            columns={heading: row[column] for column, heading in kept_headings.items()},
        )
        students.append(student)
    return students


def _find_table(lines: list[str]) -> list[list[str]] | None:
    """Split the lines of a class list into cells, from the first line that has the heading of a column of ids.

    The separator may be a comma, a semicolon or a tab. If no line has such a heading, this returns None.
    """
    for start, line in enumerate(lines):
        for separator in ",;\t":
            (cells,) = csv.reader([line], delimiter=separator)
            headings = [cell.strip() for cell in cells]
            if any(heading.lower() in _ID_COLUMNS for heading in headings):
                return [headings, *csv.reader(lines[start + 1 :], delimiter=separator)]
    return None


def _students_in_lines(lines: list[str], class_list: Path) -> list[Student]:
    """Read the students from a list that has one name on each line. Errors name the `class_list`."""
    for line in lines:
        looks_like_a_row = re.search(r"[;\t]|,.*,", line.strip())  # one comma may be that of "Lee, Ann"
        if looks_like_a_row:
            raise InputError(f"{class_list} looks like a table ({line!r}): head one of its columns 'id'.")
    return [
        Student(folder=_folder(line, class_list), name=line.strip(), columns={"id": line.strip()})
        for line in lines
    ]


def read(path: Path) -> list[Student]:
    """Read an instructor's class list, which has one name on each line or is a table with a column of ids.

    InputError is raised if it lists nobody, or if an id cannot give its student a folder of their own.
    """
    text = read_text(path, _LARGEST_CLASS_LIST)
    lines = [line for line in text.splitlines() if line.strip(" \t,;")]
    table = _find_table(lines)
    students = _students_in_table(table, path) if table else _students_in_lines(lines, path)
    seen = set()
    for student in students:
        folder = student.folder.casefold()  # Windows and macOS ignore case
        if folder in seen:
            raise InputError(
                f"{path}: two students would share the folder {student.folder!r}. Give each a unique id."
            )
        seen.add(folder)
    if not students:
        raise InputError(f"{path} lists no students.")
    return students


def id_headings(students: Sequence[Student]) -> list[str]:
    """List the headings of the columns by which a gradebook names the students, each once and in order.

    Students may differ in these, since one who joined late may have come in a list of another form.
    """
    headings: list[str] = []
    for student in students:
        headings += [heading for heading in student.columns if heading not in headings]
    return headings


def is_moodle_worksheet(students: Sequence[Student]) -> bool:
    """Whether the class list that the students came from was a grading worksheet of Moodle's."""
    return any(heading.lower() == _MOODLE_COLUMN for heading in id_headings(students))


def as_csv(students: Sequence[Student]) -> str:
    """Write the class as the CSV text that is kept beside the answer keys, for `stored` to read."""
    headings = id_headings(students)
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["folder", "name", *headings])
    for student in students:
        cells = [student.columns.get(heading, "") for heading in headings]
        writer.writerow([student.folder, student.name, *cells])
    return text.getvalue()


def unlisted(folder: str) -> Student:
    """Make a student of whom we know only a folder's name, which then serves as their name and id."""
    return Student(folder=folder, name=folder.replace("_", " "), columns={"id": folder})


def stored(key_folder: Path, folders: Sequence[str]) -> list[Student]:
    """Look up the student of each of the `folders` in the class list that is kept beside the answer keys.

    The first release kept no list, so a student who is not in one is known by their folder's name alone.
    """
    path = key_folder / STORED_LIST
    listed = {}
    if path.exists():
        headings, *rows = csv.reader(io.StringIO(read_text(path, _LARGEST_STORED_LIST)))
        column_headings = headings[2:]  # after "folder" and "name"
        for row in rows:
            if len(row) > 1:
                folder, name, *cells = row
                columns = dict(zip(column_headings, cells, strict=False))
                listed[folder] = Student(folder=folder, name=name, columns=columns)
    return [listed.get(folder) or unlisted(folder) for folder in folders]


def _words(text: str) -> list[str]:
    """Split a name into its words, without case, accents or punctuation.

    The vowel signs of Hindi, Thai and the like are kept, because they tell names apart.
    """
    decomposed = unicodedata.normalize("NFKD", text).casefold()
    spaced = ""
    for character in _ACCENTS.sub("", decomposed):
        is_in_a_word = unicodedata.category(character).startswith(_WORD_CATEGORIES)
        spaced += character if is_in_a_word else " "
    return spaced.split()


def _spellings(student: Student) -> set[str]:
    """Spell a student's name and ids without spaces, starting at each word in turn: "annlee" and "leeann"."""
    ids = [value for heading, value in student.columns.items() if heading.lower() != "section"]
    spellings = set()
    for text in (student.folder, student.name, *ids):
        words = _words(text)
        for start in range(len(words)):
            spellings.add("".join(words[start:] + words[:start]))
    return spellings


def named(label: str, students: Sequence[Student]) -> list[Student]:
    """Find the students whom a `label` in a file's path may mean.

    That is the student with a folder of exactly that name, or else all whose id or name it spells. Case, accents,
    spaces and punctuation are ignored, and the name may start at any of its words: "leeann" is Ann Lee.
    """
    folder = unicodedata.normalize("NFC", label)
    exact = [student for student in students if student.folder == folder]
    if exact:
        return exact
    spelling = "".join(_words(label))
    return [student for student in students if spelling in _spellings(student)]
