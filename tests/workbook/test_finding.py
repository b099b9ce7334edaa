"""Finding things in the built site: a study's numbers in the search, and the ledger's verdicts on a phone."""

from urllib.parse import urlencode

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect


def search(tab, site, query):
    """The links that a search finds, in order."""
    tab.goto(f"{(site / 'search.html').as_uri()}?{urlencode({'q': query})}")
    expect(tab.locator(".search-summary")).not_to_be_empty(timeout=30_000)
    return tab.locator("ul.search > li > a")


@pytest.mark.parametrize(
    ("query", "place"),
    [
        ("Table 5.3", "06_wood_sections.html#at-wood-table5_3"),
        ("table 3.5", "#at-wood-table3_5"),
        ("Ferguson Table 2", "02_ferguson.html#at-ferguson-table2"),
        ("Table 2 of Ferguson", "02_ferguson.html#at-ferguson-table2"),
        ("Furlong's table II", "03_furlong.html#at-furlong-table2"),
        ("Browzin equation 4", "01_browzin.html#eq-4-the-steel-required"),
        ("Eq. 3.36", "05_wood_design.html#eq-3-36-friction-on-the-tendon"),
        ("Fig 8.8", "07_wood_joint.html#at-wood-free_bodies"),
    ],
)
def test_a_studys_number_leads_straight_to_its_place(tab, built_site, query, place):
    first = search(tab, built_site, query).first
    assert first.get_attribute("href").endswith(place)
    first.click()
    expect(tab.locator(":target")).to_be_in_viewport(timeout=30_000)


@pytest.mark.parametrize("query", ["table 2", "Eq. 3"])
def test_a_number_that_studies_share_finds_each_before_anything_else(tab, built_site, query):
    links = search(tab, built_site, query)
    assert [title.lower() for title in links.all_inner_texts()[:2]] == [query.lower()] * 2
    assert links.nth(0).get_attribute("href") != links.nth(1).get_attribute("href")


def test_a_search_for_a_study_does_not_list_its_places(tab, built_site):
    titles = search(tab, built_site, "Ferguson").all_inner_texts()
    assert titles
    assert "Table 2" not in titles


def test_no_lesson_tells_a_reader_of_the_page_to_replace_none(built_site):
    lessons = list((built_site / "course").glob("[0-9]*.html"))
    assert lessons
    for lesson in lessons:
        article = BeautifulSoup(lesson.read_text(encoding="utf-8"), "html.parser").article
        assert "None" not in [code.text for code in article.select("p code")], lesson.name


def test_the_ledgers_verdicts_are_on_a_phones_screen(tab, built_site):
    tab.goto((built_site / "manual" / "ledger.html").as_uri())
    verdicts = tab.locator("#ledger-search td:last-child")
    edges = verdicts.evaluate_all("cells => cells.map(cell => cell.getBoundingClientRect().right)")
    assert 0 < max(edges) <= tab.evaluate("document.documentElement.clientWidth")
