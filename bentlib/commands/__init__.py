"""The `bentlib` command, and all that runs kernels and browsers.

Each subcommand is a module with a `run`, imported only when it is asked for, so that --help is instant.
"""

import argparse
import io
import os
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module

from bentlib import _paths
from bentlib._errors import InputError, ReproductionError
from bentlib.commands._parser import make_parser

# The exit statuses that a shell reports for these signals: 128 and the signal's number.
_INTERRUPTED = 130
_BROKEN_PIPE = 141


def _parse(argv: Sequence[str]) -> argparse.Namespace:
    """Parse the command line, with any flags in the file that --options names."""
    parser = make_parser()
    options = parser.parse_args(argv)
    options_file = getattr(options, "options_file", None)  # only `bentlib check` has one
    if not options_file:
        return options
    from bentlib.files.options import read_options

    command, *typed = argv
    # The file's flags come first, so that those which were typed overrule them.
    return parser.parse_args([command, *read_options(options_file), *typed])


def _show_warning(message: Warning | str, *_: object, **__: object) -> None:
    """Print a warning as a message, without the line of our code that raised it."""
    print(f"bentlib: warning: {message}", file=sys.stderr)


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line `argv`, which by default is the program's own, and return its exit status.

    The status is 0 if it finished, 1 if a chapter failed or a table's row or a student's notebook could not be used,
    and 2 for bad usage or input. It is 130 if it was interrupted, and 141 if the reader of its output closed the pipe.
    """
    for stream in (sys.stdout, sys.stderr):  # a message with a Greek letter must survive an ASCII console
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        options = _parse(sys.argv[1:] if argv is None else argv)
        with _paths.installed_only(), warnings.catch_warnings():
            warnings.showwarning = _show_warning
            command = import_module(f"{__name__}.{options.module}")
            return command.run(options) or 0
    except ReproductionError as error:
        print(f"\nbentlib: the reproduction failed.\n\n{error}", file=sys.stderr)
        return 1
    except InputError as error:
        print(f"bentlib: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        # Python flushes standard output as it exits, which must not raise the same error again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _BROKEN_PIPE
    except OSError as error:
        print(f"bentlib: cannot use {error.filename or 'a file'}: {error.strerror or error}", file=sys.stderr)
        return 2
    except MemoryError:
        print("bentlib: there is not enough memory. If the input is a long table, split it.", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("bentlib: interrupted.", file=sys.stderr)
        return _INTERRUPTED
