"""Users' files: read as their programs save them, and written safely."""

import codecs
import json
import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from bentlib._errors import InputError

_BYTE_ORDER_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_BYTES_SAMPLED = 400  # to tell UTF-16 that has no byte-order mark
_BYTES_TO_RECOGNISE = 100_000
_HALF_A_WORD = 20  # characters, at most, to quote on each side of a letter


def encoding_of(content: bytes) -> str:
    """The encoding that the bytes declare or show. Text that is not Unicode is taken as Western Windows."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:_BYTES_SAMPLED]
    if start.count(0) > len(start) // 4:  # in UTF-16, every other byte of ASCII text is zero
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"


def decode(path: Path, most_bytes: int, encoding: str = "", remedy: str = "") -> tuple[str, bool]:
    """Read a text file of at most `most_bytes`. Returns its text, and whether we had to guess its encoding.

    `encoding` is found from the bytes if it is empty. `remedy` ends the error message if the file is not text.
    """
    if path.stat().st_size > most_bytes:
        raise InputError(f"{path} is larger than the limit of {most_bytes:,} bytes.")
    content = path.read_bytes()
    used = encoding or encoding_of(content)
    try:
        text = content.decode(used)
    except LookupError:
        raise InputError(f"There is no encoding {encoding!r}. Try one such as cp1251 or shift_jis.") from None
    except UnicodeError:
        text = None
    if text is None or "\0" in text:
        raise InputError(
            f"{path} is not text that bentlib can read as {used}. Save it as UTF-8 text{remedy}."
        )
    was_guessed = not encoding and used == "cp1252"
    return text.removeprefix("\ufeff"), was_guessed


def guess_caveats(text: str, *, remedy: str) -> list[str]:
    """A warning that we guessed the text's encoding, with a word to check it by and the `remedy`.

    The list is empty if all the letters are ASCII, since the guess then changed none of them.
    """
    letters = (match for match in re.finditer(r"[^\x00-\x7f]", text) if match[0].isalpha())
    letter = next(letters, None)
    if letter is None:
        return []
    near = text[max(letter.start() - _HALF_A_WORD, 0) : letter.end() + _HALF_A_WORD]
    word = next(word for word in re.split(r"[\s,;|]", near) if letter[0] in word)
    return [
        f"The file is not UTF-8, so we guessed that it is Western European (cp1252), and read {word!r}. "
        f"If that is wrong, {remedy}."
    ]


def read_text(path: Path, most_bytes: int) -> str:
    """Read a text file of at most `most_bytes`, in whichever encoding its bytes show."""
    text, _ = decode(path, most_bytes)
    return text


def inert(text: str) -> str:
    """Text for a CSV cell, with an apostrophe before it if a spreadsheet would take it for a formula.

    >>> print(inert("=A1"), inert("-2.5"))
    '=A1 -2.5
    """
    text = re.sub(r"\r\n?", "\n", text)  # before Python 3.13, csv leaves a carriage return outside quotes
    number = re.fullmatch(r"\s*[-+][\d., ]*(?:[eE][-+]?\d+)?", text)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) and not number else text


def check_target(target: Path, is_ours: Callable[[Path], bool]) -> None:
    """Raise an `InputError` unless `target` is a file that we may write, in a folder that exists.

    We may replace only an empty file, or one that `is_ours` recognises as an earlier result.
    """
    if target.is_dir() or not target.parent.is_dir():
        raise InputError(f"Cannot write {target}: it must be a file, in a folder that exists.")
    if target.exists() and target.stat().st_size and not is_ours(target):
        raise InputError(
            f"{target} is not the result of an earlier run, so it is kept. Choose another --out."
        )


def read_start(path: Path) -> str:
    """The start of a file, as text. It is long enough to tell whether bentlib wrote the file."""
    with path.open("rb") as file:
        return file.read(_BYTES_TO_RECOGNISE).decode("utf-8-sig", errors="replace")


def was_executed(path: Path) -> bool:
    """Whether a file is a notebook that papermill wrote, so that a new run may replace it."""
    try:
        return "papermill" in json.loads(path.read_text(encoding="utf-8-sig"))["metadata"]
    except (ValueError, KeyError, TypeError):
        return False


@contextmanager
def written_whole(target: Path) -> Iterator[Path]:
    """Give a temporary path to write to, which replaces `target` only if the `with` block ends without an error."""
    draft = target.with_name(f".{target.stem}-{os.getpid()}{target.suffix}")
    try:
        yield draft
        draft.replace(target)
    except OSError as error:
        if str(error.filename) != str(draft):
            raise
        reason = error.strerror
        if isinstance(error, PermissionError) and target.exists():
            reason = f"{reason}. If it is open in another program, such as Excel, close it and try again."
        raise OSError(error.errno, reason, str(target)) from None
    finally:
        draft.unlink(missing_ok=True)
