"""What the built site's files show without a browser: their links, icons and sizes."""

import functools
from dataclasses import dataclass
from urllib.parse import parse_qs, unquote, urlsplit

import nbformat
import pytest
from bs4 import BeautifulSoup

from bentlib import _paths
from tests.workbook.pages import CHAPTERS, LESSONS, PAGES


@dataclass
class PageContents:
    """What these tests need of one HTML file."""

    anchors: set[str]
    links: set[str]
    pictures: list[str]
    icons: list[str]
    links_to_jupyterlite: int
    characters_of_script: int


@functools.cache
def contents(path):
    """Parse a page once for all the tests, since that is most of their time."""
    soup = BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")
    return PageContents(
        anchors={element["id"] for element in soup.find_all(id=True)},
        links={link["href"] for link in soup.find_all("a", href=True)},
        pictures=[picture["src"] for picture in soup.select("article img")],
        icons=[icon["href"] for icon in soup.find_all("link", rel="icon")],
        links_to_jupyterlite=len(soup.select(".bent-doors .bent-door a")),
        characters_of_script=sum(len(script.text) for script in soup.find_all("script")),
    )


@functools.cache
def cell_anchors(path):
    return {f"cell-id={cell.id}" for cell in nbformat.read(path, 4).cells}


@pytest.mark.parametrize("name", PAGES)
def test_no_link_is_broken(built_site, name):
    path = built_site / f"{name}.html"
    links = [urlsplit(link) for link in contents(path).links if "://" not in link]
    assert links
    for link in links:
        target = (path.parent / unquote(link.path)).resolve() if link.path else path
        assert target.is_file(), target
        if link.query:  # a notebook in JupyterLite, and perhaps one of its cells
            anchors = cell_anchors(built_site / "lite" / "files" / parse_qs(link.query)["path"][0])
        else:
            anchors = contents(target).anchors if link.fragment else set()
        assert not link.fragment or unquote(link.fragment) in anchors, link


@pytest.mark.parametrize("name", PAGES)
def test_no_page_passes_3_mb_with_its_pictures(built_site, name):
    path = built_site / f"{name}.html"
    pictures = [path.parent / picture for picture in contents(path).pictures]
    assert sum(file.stat().st_size for file in (path, *pictures)) < 3e6


@pytest.mark.parametrize("name", PAGES)
def test_a_page_has_its_icon_and_a_notebook_its_link_to_jupyterlite(built_site, name):
    path = built_site / f"{name}.html"
    assert (path.parent / contents(path).icons[0]).is_file()
    runs = (built_site / "lite").exists() and name in LESSONS + CHAPTERS
    assert contents(path).links_to_jupyterlite == runs


@pytest.mark.parametrize("name", LESSONS)
def test_a_lesson_loads_little_script_of_ours(built_site, name):
    shared = [*(_paths.WORKBOOK / "book" / "_static").glob("*.js"), built_site / "_static" / "known.js"]
    in_the_page = contents(built_site / f"{name}.html").characters_of_script
    assert in_the_page + sum(path.stat().st_size for path in shared) < 1e6
