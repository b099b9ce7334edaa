"""The book as a PDF."""

import re

import nbformat
import pytest
from bs4 import BeautifulSoup
from pypdf import PdfReader

from bentlib import _paths
from bentlib.ledger.rows import stored_rows
from tests.conftest import unavailable
from tests.workbook.pages import CHAPTERS, LESSONS

ROWS = [row for path in _paths.chapters().values() for row in stored_rows(path)]
NAME = "bent-cap-workbook.pdf"


def squeezed(text):
    """Text without its spaces, which a PDF does not keep faithfully."""
    return "".join(text.split())


def read(built_site, name):
    return BeautifulSoup((built_site / f"{name}.html").read_text(encoding="utf-8"), "html.parser")


def count_pictures(page):
    """The pictures among a page's resources. pypdf's `images` would parse all of the page's text to count them."""
    objects = page["/Resources"].get("/XObject", {}).values()
    return sum(each.get_object()["/Subtype"] == "/Image" for each in objects)


@pytest.fixture(scope="module")
def book(built_site):
    path = built_site.parent / NAME
    if not path.exists():
        unavailable("The PDF is not built: run `python run.py pdf` first.")
    return PdfReader(path)


@pytest.fixture(scope="module")
def pages(book):
    return [squeezed(page.extract_text()) for page in book.pages]


@pytest.fixture(scope="module")
def extents(book):
    """The indices of each chapter's pages, by its title, as the PDF's outline has them."""
    entries = [entry for entry in book.outline if not isinstance(entry, list)]
    starts = [book.get_destination_page_number(entry) for entry in entries]
    ends = [*starts[1:], len(book.pages)]
    return {
        squeezed(entry.title): range(start, end)
        for entry, start, end in zip(entries, starts, ends, strict=True)
    }


def test_the_pdf_has_every_chapter_with_its_greek_and_figures(built_site, book, pages, extents):
    words = "".join(pages)
    assert "ρ" in words and "φ" in words and "\\frac" not in words
    assert "fetchesupto" not in words and "OpeninBinder" not in words
    sources = [(built_site / f"{name}.html").read_text(encoding="utf-8") for name in LESSONS + CHAPTERS]
    assert sum(map(count_pictures, book.pages)) >= sum(page.count("<figure") for page in sources)
    assert len(extents) > len(LESSONS + CHAPTERS)


def test_the_checks_of_prose_are_folded_but_every_difference_is_explained(pages):
    words = "".join(pages)
    assert "numbersagree" in words and "Oursfollowseachprintednumber" not in words
    notes = [row.note for row in ROWS if row.verdict == "differs"]
    assert not [note for note in notes if squeezed(note)[:12] not in words]


def test_the_title_page_is_followed_by_contents_with_parts_and_true_page_numbers(pages, extents):
    assert pages[0].startswith("Thebent-capworkbook")
    contents = "".join(pages[index] for index in extents["Contents"])
    assert "Part1:Thecourse" in contents and "Part2:Thereport" in contents
    for title, extent in extents.items():
        assert title == "Contents" or f"{title}{extent.start + 1}" in contents


def test_every_page_of_a_chapter_is_headed_by_its_title(pages, extents):
    for title, extent in extents.items():
        assert title == "Contents" or all(title in pages[index] for index in extent), title


@pytest.mark.parametrize("lesson", _paths.chapters(_paths.COURSE).values(), ids=lambda path: path.stem)
def test_a_lesson_ends_with_a_hint_and_a_solution_under_each_exercises_title(
    built_site, pages, extents, lesson
):
    title = read(built_site, f"course/{lesson.stem}").select_one("article h1").text.removesuffix("#")
    text = "".join(pages[index] for index in extents[squeezed(title)])
    body, end = text.split("Hintsfortheexercises")
    hints, solutions = end.split("Solutionstotheexercises")
    outputs = [output for cell in nbformat.read(lesson, 4).cells for output in cell.get("outputs", [])]
    shown = [output.get("metadata", {}).get("bentlib", {}).get("exercise", {}) for output in outputs]
    labels = [re.search(r"Exercise \w+:", each["text"])[0] for each in shown if each.get("text")]
    assert labels
    for part in (hints, solutions):
        assert re.findall(r"Exercise\d+[a-z]?:", part) == [squeezed(label) for label in labels]
    assert "Answer:" in solutions and "Answer:" not in body + hints


def test_the_downloads_page_leads_to_the_pdf_only_if_it_was_built(built_site):
    links = read(built_site, "manual/downloads").select(f'a[href="../{NAME}"]')
    assert bool(links) == (built_site / NAME).exists()
