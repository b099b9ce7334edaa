"""The zip of everyone's feedback that Canvas or Moodle takes back.

Canvas (`infer_comment_context_from_filename`) finds the student and one of their files from the ids in a name, and
shows our file under the name of theirs. Moodle (`importziplib.php`) finds the student from the number in a name.
"""

import io
import zipfile
from collections.abc import Mapping, Sequence
from pathlib import Path, PurePosixPath

import nbformat
from nbformat.v4 import new_code_cell, new_notebook, new_output

from bentlib.commands.homework.inbox import Sender, SubmittedFile


def _zipped(files: Mapping[str, bytes]) -> bytes:
    """Return the bytes of a zip that holds some files, whose contents are given by name."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def _as_notebook(html: str) -> bytes:
    """Return the bytes of a notebook that shows some HTML, as the output of its one cell.

    Canvas shows feedback under the name of the student's own file, so feedback on a notebook must be one too.
    """
    shown = new_output("display_data", data={"text/html": html})
    cell = new_code_cell("# Your feedback is below. Running this cell would clear it.", outputs=[shown])
    return nbformat.writes(new_notebook(cells=[cell])).encode(errors="replace")


def _feedback_file(name: str, *, page: str, body: str) -> bytes:
    """Return a student's feedback as a notebook, a zip or HTML, whichever the file's `name` ends in.

    `page` is the feedback as a whole HTML page, and `body` is that page's body alone.
    """
    encoded = page.encode(errors="replace")
    match PurePosixPath(name).suffix:
        case ".ipynb":
            return _as_notebook(body)
        case ".zip":
            return _zipped({"feedback.html": encoded})
    return encoded


def _recipient(files: Sequence[SubmittedFile]) -> Sender | None:
    """Find the sender to whom Canvas or Moodle can return the feedback on one student's files.

    It is None if several people sent them, or if neither system could take back feedback on any.
    """
    sender_ids = {file.sender.id for file in files}
    if len(sender_ids) != 1:
        return None
    for file in files:
        if file.sender.reply_name:
            return file.sender
    return None


class Outbox:
    """Collects the students' feedback, and writes a zip of it for Canvas or Moodle, if their work came from there."""

    def __init__(self) -> None:
        self._files: dict[str, dict[str, bytes]] = {}  # by system, and then by file name
        self._left_out: list[str] = []  # the students whose feedback cannot be uploaded

    def add(self, student: str, sent: Sequence[SubmittedFile], *, page: str, body: str) -> None:
        """Add the feedback on the files that a student `sent`: a whole HTML `page`, and its `body` alone.

        If it cannot be uploaded, the `student` is noted as one whose page must be returned by hand.
        """
        sender = _recipient(sent)
        if sender is None:
            self._left_out.append(student)
            return
        files = self._files.setdefault(sender.system, {})
        files[sender.reply_name] = _feedback_file(sender.reply_name, page=page, body=body)

    def write(self, folder: Path) -> list[str]:
        """Write the zips to `folder`, and return notes that say where to upload each, and who is left out."""
        notes = []
        for system, files in self._files.items():
            path = folder / f"feedback-for-{system.lower()}.zip"
            path.write_bytes(_zipped(files))
            notes.append(f"Upload {path} to {system}, to return the feedback of {len(files)} student(s).")
        if notes and self._left_out:
            notes.append(f"Return the page of each of these by hand: {'; '.join(self._left_out)}.")
        return notes
