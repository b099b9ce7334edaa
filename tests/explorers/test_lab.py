"""An explorer, a question and the glossary in a real JupyterLab, started here on localhost."""

import json
import os
import shutil
import subprocess
import sys
import time

import nbformat
import pytest

from bentlib import _paths
from bentlib.course.ledge.explorers import end
from bentlib.exercises import question


@pytest.fixture
def lab(tmp_path, monkeypatch):
    cell = nbformat.v4.new_code_cell("from bentlib.course.ledge import explorers\nexplorers.end")
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    shown = []
    monkeypatch.setattr(question, "display", lambda bundle, **_: shown.append(bundle))
    question.Question("Where?", ("At $d$", "It hogs."), [("At $d/2$", "No arm.")])._ipython_display_()
    stored = nbformat.v4.new_code_cell(outputs=[nbformat.v4.new_output("display_data", shown[0])])
    cells = [cell, stored, nbformat.v4.new_markdown_cell("[a link](glossary.md#strut-and-tie-model)")]
    nbformat.write(
        nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}), tmp_path / "try.ipynb"
    )
    shutil.copy(_paths.GLOSSARY, tmp_path)
    folders = {f"JUPYTER_{name}_DIR": str(tmp_path / name) for name in ("CONFIG", "DATA", "RUNTIME")}
    options = [
        "--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=18888", "--LabApp.news_url=",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate", "--LabApp.extension_manager=readonly",
    ]  # fmt: skip
    command = [sys.executable, "-m", "jupyterlab", *options]
    server = subprocess.Popen(command, cwd=tmp_path, env=os.environ | folders, stderr=subprocess.DEVNULL)
    try:
        for _ in range(600):
            time.sleep(0.1)
            if list(tmp_path.glob("RUNTIME/jpserver-*-open.html")):
                break
        info = json.loads(next(tmp_path.glob("RUNTIME/jpserver-*.json")).read_text(encoding="utf-8"))
        yield f"{info['url']}lab/tree/try.ipynb?token={info['token']}"
    finally:
        server.terminate()
        server.wait(60)


def test_a_slider_redraws_in_jupyterlab(browser, lab):
    page = browser.new_page(viewport={"width": 1200, "height": 900})
    page.set_default_timeout(90_000)
    page.goto(lab)
    page.get_by_text("| Idle").wait_for()
    page.locator(".jp-Notebook .cm-content").first.click()
    page.keyboard.press("Shift+Enter")
    page.get_by_text(end.frame(end.defaults).reading).wait_for()
    picture = page.locator("img.widget-image")
    opening = picture.screenshot()

    readout = page.locator(".widget-readout").first
    readout.fill("12")
    readout.press("Enter")
    page.get_by_text("The widths are 24 in for flexure and 24 in for shear friction").wait_for()
    assert picture.screenshot() != opening

    readout.fill("8")
    readout.press("Enter")
    page.get_by_text("Not possible: c is less than w/2").wait_for()
    assert "Traceback" not in page.locator(".jp-Notebook").inner_text()


def test_an_untrusted_notebook_answers_a_choice_and_opens_the_glossary_at_a_term(browser, lab):
    from playwright.sync_api import expect

    page = browser.new_page(viewport={"width": 1200, "height": 900})
    page.set_default_timeout(90_000)
    page.goto(lab)
    page.get_by_text("| Idle").wait_for()
    choice = page.locator(".jp-OutputArea details").first
    expect(choice.locator("p")).to_be_hidden()
    choice.locator("summary").click()
    expect(choice.locator("p")).to_be_visible()
    page.get_by_role("link", name="a link").click()
    term = page.locator(".jp-MarkdownViewer h2", has_text="Strut-and-tie model")
    expect(term).to_be_in_viewport(timeout=20_000)
