"""A command's options, kept in a text file.

argparse's own `@FILE` does not serve. It reads the file in the system's encoding, stumbles on Notepad's byte-order
mark, and would take a heading such as "@ face" for a file.
"""

import re
from pathlib import Path

from bentlib._errors import InputError
from bentlib.files.text import read_text

_MOST_BYTES = 100_000
_OPTION = re.compile(r"""(?P<name>--[a-z]+)[\s=]+(?P<quote>['"]?)(?P<value>.+)(?P=quote)""")


def read_options(path: Path) -> list[str]:
    """Read a file of options as command-line arguments, each in the form "--name=value".

    A value runs to the next option or the end of its line, so it needs no quotes. A line that begins with # is
    skipped.
    """
    arguments = []
    lines = [line.strip() for line in read_text(path, _MOST_BYTES).splitlines()]
    for number, line in enumerate(lines, 1):
        if not line or line.startswith("#"):
            continue
        for option in re.split(r"\s+(?=--[a-z])", line):
            match = _OPTION.fullmatch(option)
            if not match or match["name"] == "--options":
                raise InputError(
                    f"{path}, line {number}: write an option and its value, as in --column Width=b."
                )
            arguments.append(f"{match['name']}={match['value']}")
    return arguments
