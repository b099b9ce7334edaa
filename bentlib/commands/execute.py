"""Run one notebook through papermill, in the Python that runs bentlib."""

import logging
import os
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

import papermill
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbformat import NotebookNode

logging.getLogger("papermill").setLevel(logging.ERROR)

# On Linux, a running kernel holds 28 of this process's open files. The margin is for other systems' sockets.
_FILES_PER_KERNEL = 48
_FILES_FOR_OURSELVES = 64


class _OwnPythonKernels(AsyncKernelManager):
    """Starts a kernel in the Python that is running now.

    It ignores the user's registered kernels, whose "python3" may be an environment without bentlib.
    """

    def __init__(self, **options: Any) -> None:
        super().__init__(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]), **options)


#: How we start every kernel, as keyword arguments of nbclient or papermill.
KERNEL_OPTIONS: dict[str, Any] = {
    "kernel_name": "python3",
    "kernel_manager_class": _OwnPythonKernels,
    "extra_arguments": ["--HistoryManager.enabled=False"],
    "store_widget_state": False,
    "shutdown_kernel": "immediate",
}


def cores() -> int:
    """Count the processor cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):  # macOS and Windows lack it
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _allow_open_files(wanted: int) -> int:
    """Raise this process's limit on open files towards `wanted`, and return how many of those it may have."""
    if sys.platform == "win32":
        return wanted
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if hard != resource.RLIM_INFINITY:
        wanted = min(wanted, hard)
    if soft == resource.RLIM_INFINITY or soft >= wanted:
        return wanted
    with suppress(ValueError, OSError):  # macOS has a ceiling below the hard limit that it reports
        resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
        return wanted
    return soft


def kernels_at_once(spare: int = 0) -> int:
    """Decide how many kernels to run together: one for each core, and `spare` more.

    This raises the process's limit on open files to suit. If that cannot be done, the answer is as many as fit.
    """
    kernels_wanted = cores() + spare
    files_allowed = _allow_open_files(_FILES_FOR_OURSELVES + _FILES_PER_KERNEL * kernels_wanted)
    kernels_allowed = (files_allowed - _FILES_FOR_OURSELVES) // _FILES_PER_KERNEL
    return max(1, kernels_allowed)


def _escaped(path: Path) -> str:
    """Double the braces in a path, since papermill would take {name} for a parameter."""
    return str(path).replace("{", "{{").replace("}", "}}")


def execute(source: Path, target: Path, parameters: dict[str, Any], **hooks: Any) -> NotebookNode:
    """Run the notebook `source` with some `parameters`, save the result as `target`, and return it.

    It runs in the folder of `target`. A failing cell raises PapermillExecutionError. `hooks` are nbclient's
    callbacks, such as `on_cell_execute`.
    """
    return papermill.execute_notebook(
        _escaped(source),
        _escaped(target),
        parameters=parameters,
        progress_bar=False,
        request_save_on_cell_execute=False,
        # papermill's own `cwd` changes this process's folder, which would race between threads.
        resources={"metadata": {"path": str(target.parent)}},
        **KERNEL_OPTIONS,
        **hooks,
    )
