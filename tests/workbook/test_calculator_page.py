"""The calculator's page, used as an engineer would use it. test_generated.py checks its arithmetic."""

import pytest
from bs4 import BeautifulSoup

from bentlib.commands import main


def test_the_calculator_works_from_disk_and_saves_a_case_for_the_sheet(browser, built_site, tmp_path):
    page, faults = browser.new_context(offline=True).new_page(), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("requestfailed", lambda request: faults.append(request.url))
    case = "member=overhang&b=30&d=33&a=24&fc=4.5&fy=60&As=9.36&Vu=400&title=<img src=x>%0AVu: 1"
    page.goto(f"{(built_site / 'calculator.html').as_uri()}#{case}")
    verdict = page.locator("[data-part=verdict]")
    assert (
        verdict.inner_text().startswith("Incomplete.")
        and "507.4 kip" in page.locator(".working").inner_text()
    )
    assert not page.locator("#calc img").count()

    page.fill("#input-fc", "4500")
    assert "did you mean psi" in page.locator("#input-fc-fault").inner_text()
    assert "no verdict" in verdict.inner_text() and not page.locator("[data-part=checks]").inner_text()
    page.fill("#input-fc", "4500 psi")

    page.select_option("[name=units]", "si")
    assert page.input_value("#input-b") == "762"
    page.fill("#input-Vu", "1.25*1600")
    assert page.inner_text("#input-Vu + i") == "= 2000 kN"
    page.fill("#input-a", "2’-0½”")
    assert page.inner_text("#input-a + i").strip() == "= 24.5 in"
    page.get_by_label("d, slider", exact=True).press("ArrowLeft")
    assert verdict.inner_text().startswith("NOT OK.")
    page.wait_for_function("location.hash.includes('Vu=2000%20kN') && !location.hash.includes('838')")
    shown = verdict.inner_text()
    page.reload()
    assert verdict.inner_text() == shown

    with page.expect_download() as saved:
        page.get_by_text("Save the case file").click()
    assert main(["sheet", "overhang", "-f", str(saved.value.path()), "--out", str(tmp_path / "a.html")]) == 0
    sheet = BeautifulSoup((tmp_path / "a.html").read_text(encoding="utf-8"), "html.parser")
    assert all(" ".join(line.split()) in " ".join(sheet.text.split()) for line in shown.splitlines())
    assert not faults


@pytest.mark.parametrize("more", ["&bb=3", "&b=31", "&bar_end=bent", "&h=two", "&units=cgs"])
def test_an_address_that_is_not_wholly_understood_gets_no_verdict(visit, more):
    page = visit("calculator")
    assert page.locator("[data-part=verdict]").inner_text().startswith("OK.")
    page.evaluate(f"location.hash = 'member=overhang&b=30&d=33&a=24&fc=4.5&fy=60&As=9.36&Vu=400{more}'")
    page.wait_for_function("!document.querySelector('[data-part=checks]').textContent")
    assert "capacity" not in page.locator("[data-part=verdict]").inner_text()


def verdict_of(page):
    return page.locator("[data-part=verdict]").inner_text()


@pytest.mark.parametrize(
    ("member", "name", "typed", "unit"), [("overhang", "anchorage", "450", "in"), ("ledge", "Av", "2", "in²")]
)
def test_a_change_of_units_settles_no_doubt(visit, member, name, typed, unit):
    page = visit("calculator")
    page.select_option("[name=member]", member)
    page.fill(f"#input-{name}", typed)
    page.select_option("[name=units]", "si")
    page.wait_for_function("location.hash.includes('units=si')")
    for _ in range(2):
        assert verdict_of(page).startswith("Incomplete.")
        assert page.input_value(f"#input-{name}") == typed and page.inner_text(f"#input-{name} + i") == unit
        page.reload()
    page.fill(f"#input-{name}", "1300")
    assert verdict_of(page).startswith("OK.") and page.inner_text(f"#input-{name} + i").startswith("mm")


@pytest.mark.parametrize(("name", "typed"), [("fy", "60"), ("fy", "75"), ("fc", "10"), ("Vu", "1334 kN")])
def test_a_change_of_units_keeps_the_verdict_and_can_be_undone(visit, name, typed):
    page = visit("calculator")
    page.fill(f"#input-{name}", typed)
    for units in ("si", "us"):
        page.select_option("[name=units]", units)
        assert verdict_of(page).startswith("OK.")
    assert page.input_value(f"#input-{name}") == typed


def test_a_change_of_units_drops_no_check_of_a_member_that_fails(visit):
    page = visit("calculator")
    page.fill("#input-Vu", "500")
    page.fill("#input-fy", "75")
    page.select_option("[name=units]", "si")
    assert verdict_of(page).startswith("NOT OK.") and "Not checked" not in verdict_of(page)


def test_a_change_of_units_keeps_a_load_whose_point_may_mark_thousands(visit):
    page = visit("calculator")
    page.select_option("[name=units]", "si")
    page.fill("#input-V_service", "1.1")
    page.select_option("[name=units]", "us")
    assert page.input_value("#input-V_service") == "1.1 kN" and verdict_of(page).startswith("Incomplete.")


def test_going_back_shows_the_inputs_that_the_verdict_is_for(visit):
    page = visit("calculator")
    page.select_option("[name=units]", "si")
    page.select_option("#input-bar_end", "straight")
    visit("index").go_back()
    page.wait_for_timeout(200)  # a browser restores a form after the page has loaded
    assert (page.input_value("[name=units]") == "si") == (page.input_value("#input-b") == "762")
    assert (page.input_value("#input-bar_end") == "straight") == verdict_of(page).startswith("NOT OK.")


def test_the_case_outlasts_another_member_and_a_link_within_the_page(visit):
    page = visit("calculator")
    page.fill("#input-Vu", "500")
    for member in ("ledge", "overhang"):
        page.select_option("[name=member]", member)
    page.wait_for_function("location.hash.includes('member=overhang') && location.hash.includes('Vu=500')")
    page.locator("h1 a.headerlink").dispatch_event("click")
    page.wait_for_function("location.hash.includes('Vu=500')")
    page.reload()
    assert verdict_of(page).startswith("NOT OK.")


@pytest.mark.parametrize(("name", "amount"), [("As", 6 * 1.56), ("rho_v", 2 * 0.31 / (30 * 6))])
def test_a_slider_starts_from_the_bars_in_its_box(visit, name, amount):
    page = visit("calculator")
    page.get_by_label(f"{name}, slider").press("ArrowLeft")
    assert 0.9 * amount < float(page.input_value(f"#input-{name}")) < amount
