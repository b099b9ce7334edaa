"""A command's options, kept in a text file.

argparse's own `@FILE` does not serve. It reads the file in the system's encoding, stumbles on Notepad's byte-order
mark, and would take a heading such as "@ face" for a file.
"""

import re
from pathlib import Path

from bentlib._errors import InputError
from bentlib.files.text import read_text

_MOST_BYTES = 100_000
_OPTION = re.compile(r"""(--[a-z]+)[\s=]+(['"]?)(.+)\2""")


def read_options(path: Path) -> list[str]:
    """The arguments in a file. A value runs to the next option or the line's end, so it needs no quotes."""
    arguments = []
    for number, line in enumerate(map(str.strip, read_text(path, _MOST_BYTES).splitlines()), 1):
        if not line or line.startswith("#"):
            continue
        for option in re.split(r"\s+(?=--[a-z])", line):
            match = _OPTION.fullmatch(option)
            if not match or match[1] == "--options":
                raise InputError(
                    f"{path}, line {number}: write an option and its value, as in --column Width=b."
                )
            arguments.append(f"{match[1]}={match[3]}")
    return arguments
