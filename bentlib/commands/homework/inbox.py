"""What was handed in: the files of a folder or a zip, each with the names that its path gives its sender."""

import io
import re
import unicodedata
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from nbformat import NotebookNode

from bentlib._errors import InputError
from bentlib.commands.homework import keys

MOST_BYTES = 1_000_000_000  # that all the zips together may unpack to
MOST_FILES = 10_000
LARGEST_NOTEBOOK = 50_000_000  # bytes
# Canvas writes lastfirst[_LATE]_USER_FILE_name, or [LATE_]anon_CODE_FILE_name if marking is anonymous.
# For group work it writes the group's name, and the id of one member.
_CANVAS_NAME = re.compile(
    r"(?:(?P<name>(?:\w|[^\x00-\x7f])*?)_)??"  # \w alone misses the vowel signs of Hindi and Thai
    r"(?P<late>LATE_)?"
    r"(?P<user>\d+|anon_[^\W_]+)_"
    r"(?:\d+_.+|text\.html|link\.html)"
)
# Moodle writes Full Name_NUMBER_assignsubmission_file, as a folder or a prefix. The number is not the student's id:
# its grading worksheet calls them "Participant NUMBER". For group work, both name and number are the group's.
_MOODLE_NAME = re.compile(r"(?P<name>.+)_(?P<number>\d+)_assignsubmission_.*")
_MOODLE_ANONYMOUS = "Participant"
_LEFT_BY_PROGRAMS = re.compile(r"\..*|__MACOSX|__pycache__|Thumbs\.db|desktop\.ini")
_LEAVES_ITS_FOLDER = re.compile(
    r"^/|^[A-Za-z]:|(^|/)\.\.(/|$)"
)  # a path from the root or a drive, or through ..
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, ValueError, OSError)


class _RawFile(NamedTuple):
    """A file's path among the submissions, and either its `content` or the `fault` that kept it from being read."""

    path: str
    content: bytes = b""
    fault: str = ""


class Sender(NamedTuple):
    """What a file's path says of who sent it."""

    #: The same for all the files of one sender. It is empty for a loose file, which is in nobody's folder or zip.
    id: str = ""
    #: The parts of the path that may be the sender's name or id, the outermost first.
    labels: tuple[str, ...] = ()
    #: The number that Canvas or Moodle put beside the name, as a class list from that system writes it.
    number: str = ""
    #: Whether that number may be a group's, as in Moodle, and so cannot identify a student without the name.
    number_may_be_a_groups: bool = False
    is_late: bool = False
    #: "Canvas" or "Moodle", if the file was downloaded from one of them.
    system: str = ""
    #: The file name under which that system takes back the sender's feedback.
    reply_name: str = ""


class SubmittedFile(NamedTuple):
    """One file that was handed in. It has either a `notebook`, or a `fault` that says why it has none."""

    path: str
    sender: Sender
    notebook: NotebookNode | None = None
    fault: str = ""

    @property
    def name(self) -> str:
        """The file's name, without its folders."""
        return PurePosixPath(self.path).name

    @property
    def is_litter(self) -> bool:
        """Whether the file is hidden or was left by a program, as Jupyter's checkpoints are, and so is not marked."""
        return any(_LEFT_BY_PROGRAMS.fullmatch(part) for part in PurePosixPath(self.path).parts)

    @property
    def is_unreadable_notebook(self) -> bool:
        """Whether a file that should have been marked has ".ipynb" in its path, but could not be read as a notebook."""
        return self.notebook is None and ".ipynb" in self.path.lower() and not self.is_litter


def _is_zip(name: str) -> bool:
    """Whether a file's name ends in .zip, in any case."""
    return name.lower().endswith(".zip")


def _read_from_zip(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, path: str) -> _RawFile:
    """Read one `entry` of a zip as the file at `path`, or note why it cannot be read."""
    if entry.file_size > LARGEST_NOTEBOOK:
        return _RawFile(path, fault="it is too large")
    try:
        return _RawFile(path, content=archive.read(entry))
    except _ZIP_ERRORS:
        return _RawFile(path, fault="the zip cannot unpack it")


@dataclass
class _Unpacker:
    """Reads zips into memory, and limits the bytes and the files that all of them together may unpack to."""

    bytes_left: int
    files_left: int

    def files_in(self, source: Path | io.BytesIO, *, called: str) -> Iterator[_RawFile]:
        """Yield each file in the zip `source`.

        If the zip is too large, or has a path that leaves its folder, InputError refers to it as `called`.
        """
        with zipfile.ZipFile(source) as archive:
            entries = [entry for entry in archive.infolist() if not entry.is_dir()]
            size = sum(entry.file_size for entry in entries)
            if size > self.bytes_left or len(entries) > self.files_left:
                raise InputError(
                    f"{called} unpacks past the limit of {MOST_BYTES:,} bytes or {MOST_FILES:,} files."
                )
            self.bytes_left -= size
            self.files_left -= len(entries)
            for entry in entries:
                path = entry.filename.replace("\\", "/")
                if _LEAVES_ITS_FOLDER.search(path):
                    raise InputError(f"{called} would unpack {path!r} outside its own folder.")
                yield _read_from_zip(archive, entry, path)

    def expand(self, file: _RawFile) -> list[_RawFile]:
        """Replace a student's zip with the files inside it. Any other file is returned alone, as it is.

        A faulty zip is returned with its fault, and so does not stop the marking. A zip within a zip is not opened.
        """
        if file.fault or not _is_zip(file.path):
            return [file]
        try:
            inside = list(self.files_in(io.BytesIO(file.content), called="it"))
        except InputError as refusal:
            return [_RawFile(file.path, fault=str(refusal).removesuffix("."))]
        except _ZIP_ERRORS:
            return [_RawFile(file.path, fault="it is a damaged zip")]
        if not inside:
            return [_RawFile(file.path, fault="it is an empty zip")]
        return [inner._replace(path=f"{file.path}/{inner.path}") for inner in inside]


def _files_in_folder(folder: Path) -> Iterator[_RawFile]:
    """Yield each file under a folder, with its path from that folder. A link is not followed."""
    paths = [path for path in sorted(folder.rglob("*")) if path.is_symlink() or not path.is_dir()]
    if len(paths) > MOST_FILES:
        raise InputError(f"{folder} holds more than the limit of {MOST_FILES:,} files.")
    for path in paths:
        relative = path.relative_to(folder).as_posix()
        try:
            if path.is_symlink() or not path.is_file():
                yield _RawFile(relative, fault="it is a link, or no ordinary file")
            elif path.stat().st_size > LARGEST_NOTEBOOK:
                yield _RawFile(relative, fault="it is too large")
            else:
                yield _RawFile(relative, content=path.read_bytes())
        except OSError as error:
            yield _RawFile(relative, fault=f"it cannot be opened ({error.strerror})")


def _canvas_reply_name(name: str) -> str:
    """Return the name under which Canvas takes back feedback on the file `name`, or "" if we cannot write any.

    Canvas shows our feedback under the name of the student's file, so it must be of the same format: a notebook or a
    zip. The ids stay as Canvas wrote them. We add a last word, since Canvas ignores a file whose last begins "link".
    """
    path = PurePosixPath(name)
    suffix = path.suffix.lower()
    return f"{path.stem}_feedback{suffix}" if suffix in (".ipynb", ".zip") else ""


def _canvas_sender(match: re.Match[str], *, is_late: bool) -> Sender:
    """Describe the sender of a file from Canvas. `match` is that of `_CANVAS_NAME` on the file's name."""
    names = (match["name"],) if match["name"] else ()  # there is none if marking is anonymous
    return Sender(
        id="_".join([*names, match["user"]]),
        labels=names,
        number=match["user"],
        is_late=is_late,
        system="Canvas",
        reply_name=_canvas_reply_name(match.string),
    )


def _moodle_sender(*, name: str, number: str) -> Sender:
    """Describe the sender of a file from Moodle, from the name and the number in its path.

    Moodle reads only the number in the name of a feedback file, and needs it straight after the first underscore.
    """
    is_named = name != _MOODLE_ANONYMOUS
    return Sender(
        id=f"{name}_{number}",
        labels=(name,) if is_named else (),
        number=f"{_MOODLE_ANONYMOUS} {number}",
        number_may_be_a_groups=is_named,
        system="Moodle",
        reply_name=f"{_MOODLE_ANONYMOUS}_{number}_assignsubmission_file_feedback.html",
    )


def _is_late(parts: tuple[str, ...]) -> bool:
    """Whether Canvas labelled a file as late, in any of the `parts` of its path."""
    matches = [_CANVAS_NAME.fullmatch(part) for part in parts]
    return any(match and match["late"] for match in matches)


def _sender(path: str, *, in_common_folder: bool) -> Sender:
    """Work out who sent a file from its `path`: by Moodle's naming, a student's folder, Canvas's naming or its name.

    `in_common_folder` says that every submission is in this path's first folder, so that it tells no senders apart.
    """
    parts = PurePosixPath(path).parts
    for part in parts:
        moodle = _MOODLE_NAME.fullmatch(part)
        if moodle:
            return _moodle_sender(name=moodle["name"], number=moodle["number"])

    folders = parts[:-1]
    own_parts = parts[1:] if in_common_folder and folders else parts
    top, *below = own_parts  # the top is a student's folder, a student's zip, or the file itself
    if below and not _is_zip(top):
        return Sender(id=top, labels=folders, is_late=_is_late(parts))
    canvas = _CANVAS_NAME.fullmatch(top)
    if canvas:
        return _canvas_sender(canvas, is_late=_is_late(parts))
    return Sender(id=top if below else "", labels=(*folders, PurePosixPath(top).stem))


def _parsed(file: _RawFile) -> SubmittedFile:
    """Read a file as a notebook, or note why it is not one. Its sender is left empty."""
    path = unicodedata.normalize("NFC", file.path)  # a Mac stores an accent apart from its letter
    if file.fault:
        return SubmittedFile(path, Sender(), fault=file.fault)
    notebook = keys.parse(file.content)
    if notebook is None:
        return SubmittedFile(path, Sender(), fault="it cannot be read as a notebook")
    return SubmittedFile(path, Sender(), notebook=notebook)


def _are_in_one_folder(files: list[SubmittedFile]) -> bool:
    """Whether one folder holds all the files, as it often does in a zip. One student's zip is no such folder."""
    paths = [file.path for file in files if not file.is_litter]
    tops = {path.partition("/")[0] for path in paths}
    if len(tops) != 1:
        return False
    (top,) = tops
    return top not in paths and not _is_zip(top)


def read(source: Path) -> list[SubmittedFile]:
    """Read every file in a folder of submissions, or in a zip from Canvas or Moodle. A student's own zip is opened.

    A file that cannot be read is returned with its fault. InputError is raised if `source` itself is missing, damaged
    or past the limits, or would unpack outside its own folder.
    """
    unpacker = _Unpacker(bytes_left=MOST_BYTES, files_left=MOST_FILES)
    if source.is_dir():
        outer_files = _files_in_folder(source)
    elif zipfile.is_zipfile(source):
        outer_files = unpacker.files_in(source, called=str(source))
    else:
        raise InputError(f"There is no folder or zip of submissions at {source}.")
    files = []
    try:
        for outer in outer_files:
            files += [_parsed(file) for file in unpacker.expand(outer)]
    except zipfile.BadZipFile as error:
        raise InputError(f"{source} is a damaged zip: {error}.") from None
    in_common_folder = _are_in_one_folder(files)
    return [file._replace(sender=_sender(file.path, in_common_folder=in_common_folder)) for file in files]
