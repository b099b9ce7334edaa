"""A server for the built site, and one tab of the browser in which a module's tests open its pages."""

import functools
import http.server
import threading

import pytest

from tests.workbook.pages import PHONE

#: Under this policy the browser refuses to fetch anything from elsewhere, and reports that as an error.
#: Playwright's own way to stop a request turns off the browser's cache, which makes each page much slower.
ONLY_THIS_SITE = "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:"


class SiteFiles(http.server.SimpleHTTPRequestHandler):
    def end_headers(self):
        self.send_header("Content-Security-Policy", ONLY_THIS_SITE)
        super().end_headers()

    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def address(built_site):
    handler = functools.partial(SiteFiles, directory=built_site)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


@pytest.fixture(scope="module")
def shared_tab(browser):
    """Opening a new tab and filling its cache takes longer than most tests do."""
    return browser.new_page()


@pytest.fixture
def tab(shared_tab):
    """A blank tab at a phone's width. The site's own scripts store nothing that could outlast a test."""
    shared_tab.set_viewport_size(PHONE)
    yield shared_tab
    shared_tab.goto("about:blank")


@pytest.fixture
def faults(tab):
    """A list of the errors that the tab has reported during this test."""
    reported = []

    def on_exception(error):
        reported.append(str(error))

    def on_message(message):
        if message.type == "error":
            reported.append(f"{message.text} {message.location}")

    tab.on("pageerror", on_exception)
    tab.on("console", on_message)
    yield reported
    tab.remove_listener("pageerror", on_exception)
    tab.remove_listener("console", on_message)


@pytest.fixture
def visit(tab, address, faults):
    """Open a page at a phone's width. Any error, or any request that would leave the site, fails the test."""

    def open_page(name):
        tab.goto(f"{address}{name}.html")
        tab.evaluate("window.MathJax?.startup?.promise")
        return tab

    yield open_page
    assert not faults
