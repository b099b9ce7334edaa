"""The links from a page to JupyterLite, Binder and its source."""

import argparse

import pytest
from bs4 import BeautifulSoup

pytest.importorskip("PIL")
from sitegen import answers, doors, lite

SOURCES = {
    "index.md": "book/index.md",
    "manual/bent.md": "book/manual/bent.md",
    "01_browzin.md": "notebooks/01_browzin.ipynb",
    "course/04_ledge.md": "notebooks/course/04_ledge.ipynb",
    "course/glossary.md": "notebooks/course/glossary.md",
}


@pytest.fixture
def links(tmp_path, monkeypatch):
    """Each page's links, in a build for a repository."""
    monkeypatch.setattr(lite, "BUILT", tmp_path / "lite")

    def build(repository):
        for page in map(tmp_path.joinpath, SOURCES):
            page.parent.mkdir(exist_ok=True)
            page.write_text("# Title\nText")
        doors.add(tmp_path, doors.repository(repository))
        soups = {page: BeautifulSoup((tmp_path / page).read_text(), "html.parser") for page in SOURCES}
        return {page: [link["href"] for link in soup.select("a")] for page, soup in soups.items()}

    return build


def test_a_plain_build_links_to_nothing(links):
    assert not any(links("").values())


def test_a_page_links_to_its_true_source_and_to_binder(links):
    found = links("owner/caps")
    for page, source in SOURCES.items():
        opened = source if source.endswith(".ipynb") else "notebooks/course/01_short_members.ipynb"
        assert found[page] == [
            f"https://mybinder.org/v2/gh/owner/caps/HEAD?urlpath=lab/tree/{opened}",
            f"https://github.com/owner/caps/blob/HEAD/{source}",
        ]
    binder, source = links("owner/caps@term/1")["index.md"]
    assert "/caps/term%2F1?" in binder and "/blob/term/1/book/" in source


def test_only_a_notebook_links_to_jupyterlite(links):
    lite.BUILT.mkdir()
    (lite.BUILT / "index.html").touch()
    assert {page: found for page, found in links("").items() if found} == {
        "01_browzin.md": ["lite/lab/index.html?path=notebooks/01_browzin.ipynb"],
        "course/04_ledge.md": ["../lite/lab/index.html?path=notebooks/course/04_ledge.ipynb"],
    }


def test_only_an_exercise_that_needs_python_shows_the_link():
    assert "<a></a>" in answers.form("wood_joint.extra_row", "<a></a>")
    assert "<a></a>" not in answers.form("ferguson.shear", "<a></a>")


@pytest.mark.parametrize("text", ["caps", "https://github.com/owner/caps", "owner/caps@", 'a/b"><b>'])
def test_a_name_of_another_form_is_refused(text):
    with pytest.raises(argparse.ArgumentTypeError, match="OWNER/NAME"):
        doors.repository(text)
