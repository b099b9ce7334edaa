"""Headless Chromium, for making PDFs and for testing pages. Playwright drives the browser that is installed."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from typing import Any

from bentlib._errors import InputError

_COMMAND_NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge", "microsoft-edge")
_WINDOWS_PATHS = (
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
    r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
)


def _candidates() -> list[str]:
    """List the commands and paths at which to look for a browser. BENTLIB_CHROMIUM, if set, is the only one."""
    chosen = os.environ.get("BENTLIB_CHROMIUM")
    if chosen:
        return [chosen]
    mac_paths = []
    for folder in ("/Applications", "~/Applications"):
        for name in ("Google Chrome", "Chromium", "Microsoft Edge"):
            mac_paths.append(f"{folder}/{name}.app/Contents/MacOS/{name}")
    return [*_COMMAND_NAMES, *mac_paths, *_WINDOWS_PATHS]


def executable() -> str:
    """Return the path of Chromium, Chrome or Edge. If it or Playwright is missing, InputError says what to install."""
    if not find_spec("playwright"):
        raise InputError("This needs Playwright: `pip install playwright`.")
    for candidate in _candidates():
        found = shutil.which(os.path.expanduser(candidate))
        if found:
            return found
    raise InputError(
        "This needs Chromium, Chrome or Edge. Install one, or give its path in BENTLIB_CHROMIUM."
    )


@contextmanager
def chromium() -> Iterator[Any]:
    """Start a headless browser, yield it as a Playwright `Browser`, and close it afterwards."""
    path = executable()
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=path,
            args=["--disable-quic"],
            ignore_default_args=["--hide-scrollbars"],  # so that a page looks as it does to a reader
        )
        try:
            yield browser
        finally:
            browser.close()
