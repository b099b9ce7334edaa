"""The built site in headless Chromium, served on localhost."""

import io
import re

import numpy as np
import pytest
from axe_playwright_python.sync_playwright import Axe
from PIL import Image
from playwright.sync_api import expect

from bentlib import _paths, explorers
from bentlib.course._explorers import all_explorers
from bentlib.ledger.rows import stored_rows
from tests.workbook.pages import DESKTOP, LESSONS, PAGES, PHONE

EXPLORERS = all_explorers()
ROWS = [row for path in _paths.chapters().values() for row in stored_rows(path)]
RAW_MARKUP = re.compile(r"\\(frac|sqrt|rho|phi|mathrm)|\\\(|\$\$|\{numref\}|\*\*[A-Z]")
ONE_OF_EACH_KIND = [
    "index",
    "calculator",
    "search",
    "course/glossary",
    "course/02_overhang",
    "01_browzin",
    "manual/ledger",
    "manual/members",
]
AXE_OPTIONS = {
    "runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"],
    "resultTypes": ["violations"],
    "preload": False,  # it would fetch the style sheets again, some from the wrong folder
}
IN_A_LINE = "span.math, span.math > mjx-container, code"
STEPS = "[data-part=steps], [data-part=steps] > div"  # of the calculator's working
INPUTS = "article :is(input:not([type=range]), select), .bd-search"

# The cells of a table stay shut: an open one widens its column, and the table may then scroll.
UNFOLD = "document.querySelectorAll('article details:not(td *)').forEach(fold => fold.open = true)"
# Each cell typesets its working as it opens, so one stands for its table.
OPEN_A_CELL_OF_EACH_TABLE = """document.querySelectorAll('article table')
    .forEach(table => table.querySelector('td details')?.setAttribute('open', ''))"""
# A scrollbar takes 15 pixels from the inside of its box, and no border here takes more than 8.
SCROLLING = """all => all
    .filter(box => box.clientWidth)
    .filter(box => Math.max(box.offsetHeight - box.clientHeight, box.offsetWidth - box.clientWidth) > 8)
    .map(box => box.textContent)"""
CUT_OFF = """all => all
    .filter(box => box.scrollWidth > box.clientWidth + 1)
    .map(box => box.textContent.slice(0, 80))"""
BORDERS = """all => all.map(input => [
    getComputedStyle(input).borderTopColor,
    getComputedStyle(document.body).backgroundColor,
])"""


def test_a_request_for_another_server_is_refused_and_is_a_fault(tab, address, faults):
    elsewhere = address.replace("127.0.0.1", "localhost")  # our own server, under another name
    tab.goto(f"{address}index.html")
    fetched = tab.evaluate(
        "url => fetch(url, {mode: 'no-cors'}).then(() => true, () => false)", f"{elsewhere}index.html"
    )
    assert not fetched
    assert any(elsewhere in fault for fault in faults)


def resize(page, size):
    page.set_viewport_size(size)
    page.evaluate("document.fonts.ready.then(fitEquations)")


def scrolling(page, selector):
    """The text of each element of the article that matches `selector` and has a scrollbar."""
    return page.locator("article.bd-article").locator(selector).evaluate_all(SCROLLING)


def cut_off(page, selector):
    """The text of each element of the article that matches `selector` and is wider inside than out."""
    return page.locator("article.bd-article").locator(selector).evaluate_all(CUT_OFF)


@pytest.mark.parametrize("name", PAGES)
def test_a_page_renders_its_math_and_fits_a_desktop_and_a_phone(visit, name):
    page = visit(name)
    assert page.locator(".math:not(:has(mjx-container)), mjx-merror").count() == 0
    page.evaluate(UNFOLD)

    resize(page, DESKTOP)
    assert not scrolling(page, f"{IN_A_LINE}, {STEPS}")
    assert not cut_off(page, "div:has(> table), table, span.math")

    resize(page, PHONE)
    assert not scrolling(page, IN_A_LINE)
    assert not cut_off(page, "span.math")
    if name in LESSONS:
        assert not cut_off(page, "div.math mjx-container")
    page.evaluate(OPEN_A_CELL_OF_EACH_TABLE)
    assert page.evaluate("document.documentElement.scrollWidth <= document.documentElement.clientWidth")

    page.evaluate("document.querySelectorAll('pre, code, .sig, .math').forEach(element => element.remove())")
    assert not RAW_MARKUP.findall(page.locator("article.bd-article").inner_text())
    pictures = page.locator("article img").evaluate_all("all => all.map(i => [i.getAttribute('src'), i.alt])")
    assert all(len(alt) > 20 for _, alt in pictures)


def contrast(first, second):
    """WCAG's contrast ratio of two colours that are written as rgb(r, g, b)."""
    channels = np.array([re.findall(r"\d+", colour) for colour in (first, second)], dtype=float) / 255
    linear = np.where(channels <= 0.04045, channels / 12.92, ((channels + 0.055) / 1.055) ** 2.4)
    darker, lighter = sorted(linear @ [0.2126, 0.7152, 0.0722])
    return (lighter + 0.05) / (darker + 0.05)


@pytest.mark.parametrize("name", ONE_OF_EACH_KIND)
def test_a_page_meets_wcag_in_both_themes(visit, name):
    page = visit(name)
    page.evaluate(UNFOLD)
    # A table's first rows stand for the rest, since axe-core is slow over thousands of cells.
    page.locator("tbody tr:nth-child(n + 7)").evaluate_all("all => all.forEach(row => row.remove())")
    page.locator("td details").evaluate_all("all => all.slice(0, 1).forEach(cell => cell.open = true)")
    # axe-core judges no contrast over a gradient, such as the shadow at a table's edge.
    page.add_style_tag(content="* { background-image: none !important; transition: none !important; }")
    for theme, size in (("light", DESKTOP), ("dark", PHONE)):
        page.evaluate("theme => document.documentElement.dataset.theme = theme", theme)
        resize(page, size)
        page.wait_for_timeout(500)  # after a resize, the theme waits before it makes wide code a tab stop
        found = Axe().run(page, options=AXE_OPTIONS)
        assert not found.violations_count, f"{theme} theme: {found.generate_report()}"
        # axe-core has no rule for the border of an input.
        for border, background in page.locator(INPUTS).evaluate_all(BORDERS):
            assert contrast(border, background) >= 3, theme


def test_the_index_leads_to_a_table_whose_cells_open(visit):
    page = visit("manual/places")
    page.locator("#wood li", has_text="Table 5.3:").locator("a").first.click()
    assert "Table 5.3" in page.locator(":target").inner_text()
    cell = page.locator("#at-wood-table5_3-RC-100-w")
    assert "Tolerance" not in cell.inner_text()
    cell.locator("summary").click()
    assert "Tolerance" in cell.inner_text()


def pixels(png):
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGB"), dtype=float)


def lesson_of(name, built_site):
    return next(
        c for c in LESSONS if f'id="{name}"' in (built_site / f"{c}.html").read_text(encoding="utf-8")
    )


@pytest.mark.parametrize("name", [name for name, each in EXPLORERS.items() if each.is_live])
def test_a_live_explorer_follows_the_keyboard_and_a_typed_value(visit, built_site, name):
    explorer, page = EXPLORERS[name], visit(lesson_of(name, built_site))
    box, setting = page.locator(f"#{name}"), explorer.defaults
    for key, control in explorer.controls.items():
        before, typed = box.locator(".plot").inner_html(), box.locator(f"[type=number][name={key}]")
        if isinstance(control, explorers.Choice):
            page.locator(f"#{name}-{key}").press("ArrowDown")
            setting[key] = control.options[1]
        else:
            page.locator(f"#{name}-{key}").press("ArrowRight")
            assert float(typed.input_value()) > control.default
            typed.fill(str(control.high + 1))
            assert not box.locator(".reading").inner_text() and box.locator(".caution").inner_text()
            setting[key] = control.default + (1 if control.whole else 0.731 * control.step)
            typed.fill(repr(setting[key]))
        assert (box.locator(".reading").inner_text(), box.locator(".caution").inner_text()) == explorer.frame(
            setting
        )[:2]
        assert box.locator(".plot").inner_html() != before and "NaN" not in box.locator(".plot").inner_html()


@pytest.mark.parametrize("name", [name for name, each in EXPLORERS.items() if not each.is_live])
def test_a_stored_explorer_follows_the_keyboard_and_shows_what_bentlib_computes(visit, built_site, name):
    explorer, page = EXPLORERS[name], visit(lesson_of(name, built_site))
    box, setting = page.locator(f"#{name}"), explorer.defaults
    for key, control in explorer.controls.items():
        before = box.locator("[role=status]").inner_text()
        index = list(control.options).index(setting[key])
        step = 1 if index + 1 < len(control.options) else -1
        forward, back = (
            ("ArrowDown", "ArrowUp") if isinstance(control, explorers.Choice) else ("ArrowRight", "ArrowLeft")
        )
        page.locator(f"#{name}-{key}").press(forward if step == 1 else back)
        setting[key] = control.options[index + step]
        frame = explorer.frame(setting)
        assert (box.locator(".reading").inner_text(), box.locator(".caution").inner_text()) == frame[:2]
        assert box.locator("[role=status]").inner_text() != before
        shown = (built_site / "course" / box.locator("img").get_attribute("src")).read_bytes()
        assert (np.abs(pixels(shown) - pixels(frame.png)) > 60).mean() < 1e-4


def test_a_question_explains_only_the_choice_that_is_made(visit):
    question = visit(LESSONS[0]).locator(".bent-question").first
    assert not re.findall("[✓✗]", question.inner_text())
    question.locator("summary").first.click()
    assert len(re.findall("[✓✗]", question.inner_text())) == 1


def test_an_exercise_answers_back(visit):
    form = visit("course/02_overhang").locator('[data-name="ferguson.shear"]')
    # (320 + 140 x 33/22) x sqrt(3600/4500) x 24 x 33 = 375,400 lb.
    for typed, said in (
        ("375,400 lb", "✓ Correct."),
        ("(320 + 140*33/22) * sqrt(3600/4500) * 24*33 lb", "✓ Correct. (Read as 375445 lb.)"),
        ("24^2", "** for a power"),
        ("375400", "pounds for kips"),
        ("3 in", "no such unit"),
    ):
        form.locator("input").fill(typed)
        form.locator("input").press("Enter")
        assert said in form.locator("output").inner_text()


def test_an_exercise_that_needs_python_opens_at_its_cell(browser, address, built_site):
    if not (built_site / "lite").exists():
        pytest.skip("This site was built without JupyterLite.")
    page, lesson = browser.new_page(), "course/09_strut_and_tie.html"
    local = (address, built_site.as_uri())
    page.route(lambda url: not url.startswith(local), lambda route: route.abort())  # it needs no kernel
    page.goto((built_site / lesson).as_uri())
    assert page.locator(".bent-door").count() and not page.locator(".bent-door a").count()
    page.goto(address + lesson)
    page.locator("small .bent-door a").last.click()
    cell = page.locator(".jp-Cell.jp-mod-selected", has_text="Build a truss")
    expect(cell).to_be_in_viewport(timeout=90_000)
    assert " ," not in cell.inner_text()
    page.close()


def test_the_ledger_filters_searches_and_leads_to_the_chapter(visit):
    page = visit("manual/ledger")
    shown = page.locator("#ledger-search tbody tr:not([hidden])")
    assert shown.count() == len(ROWS)
    page.select_option("[name=study]", "browzin")
    page.select_option("[name=verdict]", "differs")
    assert shown.count() == len([row for row in ROWS if (row.study, row.verdict) == ("browzin", "differs")])
    page.select_option("[name=cause]", "slip")
    assert shown.count() == len([row for row in ROWS if (row.study, row.cause) == ("browzin", "slip")])
    page.fill("[name=words]", "1.91 table 4")
    shown.first.locator("a").click()
    assert "1.91" in page.locator(":target").inner_text()
