import re
from collections import defaultdict
from datetime import date

import nbformat
import numpy as np
import pytest
from papermill import PapermillExecutionError
from pypdf import PdfReader

from bentlib import InputError, __version__, _paths, members
from bentlib.commands import main
from bentlib.commands.execute import execute
from bentlib.files import cases
from bentlib.sheets._sheet import Sheet, parameter_cell, parameters

SHEETS = _paths.NOTEBOOKS / "sheets"
CASES = sorted((SHEETS / "cases").glob("*.yaml"))


def sheet(case, **changes):
    return Sheet(case.partition("-")[0], cases.read(SHEETS / "cases" / f"{case}.yaml", {}) | changes)


@pytest.mark.parametrize("member", ["overhang", "ledge", "joint", "bent"])
def test_a_notebooks_parameters_are_its_sheets_and_start_empty(member):
    (cell,) = [
        c
        for c in nbformat.read(SHEETS / f"{member}.ipynb", 4).cells
        if "parameters" in c.metadata.get("tags", [])
    ]
    defaults = {}
    exec(cell.source, {}, defaults)
    assert defaults == dict.fromkeys(parameters(member))
    assert cell.source == parameter_cell(member), (
        f"Run python scripts/refresh.py notebooks/sheets/{member}.ipynb"
    )


@pytest.mark.parametrize("case", CASES, ids=lambda path: path.stem)
@pytest.mark.filterwarnings("error")
def test_each_example_has_one_verdict_in_either_system(case):
    us, si = (sheet(case.stem, units=units, notes=None) for units in ("us", "si"))
    assert re.findall(r"<b style.*?capacity", us.verdict().data) == re.findall(
        r"<b style.*?capacity", si.verdict().data
    )
    assert " kip" not in si.verdict().data + si.inputs().data
    steps = re.sub(r'base64,[^"]*', "", si.steps().data)  # a picture's bytes can spell anything
    assert "<math" in steps and "nan" not in steps and b"PNG" in si.drawing().data


def test_the_overhang_by_hand():
    # Vn = (320 + 140 x 33/30) x 30 x 33 = 469.3 kip. Mn = 9.36 x 45 x 0.9 x 33 = 12,510 kip-in.
    verdict = sheet("overhang").verdict().data
    assert "398.9 kip" in verdict and "11259 kip-in" in verdict and ">OK.</b>" in verdict
    assert "379.1 kip" in verdict  # the tie: 0.9 x 9.36 x 45


def test_a_check_without_its_inputs_is_never_ok_nor_filled_from_the_example():
    own = Sheet("overhang", {"b": 30, "d": 33, "a": 30, "fc": 4.5, "fy": 45, "As": 9.36, "Vu": 100})
    assert (
        "Incomplete." in own.verdict().data and "not checked: needs bar and anchorage" in own.verdict().data
    )
    assert "Taken from the example, not from you: b, d" in Sheet("overhang", {"Vu": 100}).verdict().data


def test_an_untested_input_is_flagged_beside_the_verdict():
    assert "Outside Ferguson&#x27;s tests (a/d from 0.5 to 1.2)" in sheet("overhang", a=60).verdict().data


def test_a_range_is_given_in_the_sheets_units_and_a_single_size_is_called_so():
    assert "d from 803 to 861 mm" in sheet("overhang-si", d="1 m", h="1.1 m").verdict().data
    assert "overhang_depth of 610 mm only" in sheet("joint-si").verdict().data


def test_an_si_sheet_substitutes_metric_numbers_only_where_every_term_allows():
    steps = (
        sheet("ledge", units="si").steps().data
    )  # the hangers' steel governs, but the other term is empirical
    assert re.search("hangers at failure</b> <small>[^<]*worked in US units", steps)
    assert re.search("hangers in service</b> <small>[^<]*numbers in N, mm and MPa", steps)
    assert re.search(
        "Angle of the struts</b> <small>[^<]*numbers in N",
        sheet("overhang", units="si").steps().data,
    )


def test_the_joint_is_checked_for_cracking_only_with_its_service_loads():
    assert re.search(r"cracking at service.*0\.495 ksi.*NOT OK", sheet("joint").verdict().data)
    assert "not checked: needs Ri_service" in sheet("joint", Ri_service=None).verdict().data


def test_only_a_weak_joint_gets_repairs():
    assert "NOT OK." in sheet("joint").verdict().data and "internal vertical" in sheet("joint").steps().data
    assert "Repairs" not in sheet("joint-si").steps().data


@pytest.mark.parametrize(
    ("case", "changes", "message"),
    [
        ("overhang", {"anchorge": 3}, "Did you mean 'anchorage'"),
        ("overhang", {"fc": 4500}, "did you mean psi"),
        ("overhang", {"Vu": -5}, "positive downward"),
        ("overhang", {"Vu": None}, "no value for Vu"),
        ("overhang", {"format_version": 2}, "reads version 1"),
        ("overhang", {"h": 900}, "over twice d"),
        ("ledge", {"c": 5}, "overhangs the end"),
        ("ledge", {"L": 230}, "runs into the web"),
        ("ledge", {"df": 54}, "depths of the ledge alone"),
        ("ledge", {"d_web": 12}, "shallower than its ledge"),
        ("ledge", {"bf": 48}, "too narrow"),
        (
            "joint",
            {"bars": "[{member: pier, count: 2, size: 5, ofset: 2}]"},
            "layer 1: .*Did you mean 'offset'",
        ),
        ("joint", {"block_out_width": 3}, "Give both"),
    ],
)
def test_bad_input_is_named(case, changes, message):
    with pytest.raises(InputError, match=message):
        sheet(case, **changes)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("b: 3", "format_version: 1"),
        ("format_version: 1\nb: 1\nb: 2", "'b' twice"),
        ("format_version: 1\nb: " + "[" * 5000, "nested more than"),
        ("format_version: 1\na: &x [1]\nb: *x", "alias"),
        ("#" * 200_000, "larger than the limit"),
        ("format_version: 1\n\tb: 3", "not valid YAML"),
    ],
    ids=range(6),
)
def test_a_bad_case_file_is_refused_and_nothing_is_overwritten(tmp_path, capsys, text, message):
    (tmp_path / "case.yaml").write_text(text, encoding="utf-8")
    (tmp_path / "out.html").write_text("mine", encoding="utf-8")
    assert (
        main(["sheet", "overhang", "-f", str(tmp_path / "case.yaml"), "--out", str(tmp_path / "out.html")])
        == 2
    )
    assert message in capsys.readouterr().err
    assert (tmp_path / "out.html").read_text(encoding="utf-8") == "mine"


@pytest.mark.parametrize(
    ("notebook", "given", "meant"), [("sheets/ledge", "C", "c"), ("00_start", "shearspan", "shear_span")]
)
@pytest.mark.slow
def test_plain_papermill_cannot_drop_a_misspelt_value(tmp_path, notebook, given, meant):
    with pytest.raises(PapermillExecutionError, match=f"Did you mean '{meant}'"):
        execute(_paths.NOTEBOOKS / f"{notebook}.ipynb", tmp_path / "out.ipynb", {given: 16})


def test_the_html_is_one_file_and_a_title_stays_text(tmp_path):
    out = tmp_path / "sheet.html"
    assert (
        main(["sheet", "joint", "-p", "title", "<script>x</script>", "--out", str(out)]) == 0
    )  # weak is no error
    page = out.read_text(encoding="utf-8")
    assert "NOT OK." in page and "<script" not in page and not re.search(r'(src|href)="(?!data:)', page)


@pytest.mark.slow
def test_the_html_holds_what_the_notebook_shows(tmp_path):
    for name in ("sheet.html", "sheet.ipynb"):
        assert (
            main(
                ["sheet", "bent", "-f", str(SHEETS / "cases" / "bent-si.yaml"), "--out", str(tmp_path / name)]
            )
            == 0
        )
    page, cells = (
        (tmp_path / "sheet.html").read_text(encoding="utf-8"),
        nbformat.read(tmp_path / "sheet.ipynb", 4).cells,
    )
    shown = [
        out.data.get("text/html") or out.data["image/png"]
        for cell in cells
        for out in cell.get("outputs", [])
    ]
    assert len(shown) == 7 and all(each.strip() in page for each in shown)


@pytest.mark.usefixtures("browser_installed")
def test_every_page_of_a_pdf_is_fit_to_file(tmp_path):
    filing = ["-p", "project", "<b>Onion Creek", "-p", "job", "0123", "-p", "by", "AB", "-p", "checked", "CD"]
    case = tmp_path / "incomplete.yaml"
    case.write_text(
        "{format_version: 1, a: 8, w: 19, d: 18, fc: 4, fy: 60, Vu: 220, spacing: 72}", encoding="utf-8"
    )
    assert main(["sheet", "ledge", "-f", str(case), *filing, "--out", str(tmp_path / "a.pdf")]) == 0
    pages = [" ".join(page.extract_text().split()) for page in PdfReader(tmp_path / "a.pdf").pages]
    assert "Not checked" in pages[0] and "That needs" in pages[0] and len(pages) > 1
    stamp = (
        f"Project: <b>Onion Creek · Job: 0123 · By: AB · Checked: CD · {date.today()}, bentlib {__version__}"
    )
    for number, text in enumerate(pages, 1):
        assert stamp in text and f"page {number} of {len(pages)}" in text


@pytest.mark.parametrize("case", CASES, ids=lambda path: path.stem)
def test_every_capacity_is_an_input_or_is_worked(case):
    working = sheet(case.stem, units="us")._parts
    html = working.steps()
    known = [value.item() for value in working.calculation.given.values.values()]
    known += [cells.area.item() for cells in working.calculation.given.cells.values()]
    known += [float(number) for number in re.findall(r"<mn>([\d.]+)</mn>", html)]
    for check in working.calculation.checks:
        if check.applies and not check.skipped[0]:
            phi = re.search(r"≤ (0\.\d+)", check.rule)
            nominal = check.capacity.item() / (float(phi[1]) if phi else 1)
            in_psi = 1000 * nominal
            assert np.isclose(known, nominal, 1e-3).any() or np.isclose(known, in_psi, 1e-3).any(), (
                check.title
            )


@pytest.mark.parametrize("case", ["overhang", "ledge"])
def test_each_symbol_has_one_value(case):
    values = defaultdict(set)
    for step in sheet(case)._parts.calculation.steps:
        values[step.symbols.get("result", step.equation.result.symbol)].add(round(step.result.item(), 6))
        for name, var in step.equation.inputs.items():
            values[step.symbols.get(name, var.symbol)].add(round(step.inputs[name].item(), 6))
    assert not {symbol: each for symbol, each in values.items() if len(each) > 1}


def test_inputs_are_printed_as_they_were_given():
    assert (
        re.search("8-#11</td><td[^>]*>12.48 in²", inputs := sheet("bent").inputs().data)
        and "ledge" not in inputs
    )
    tee = sheet("bent-si", section="inverted-T")
    assert all(text in tee.inputs().data for text in (">inverted T<", ": 2-#6<", ">567.7 mm² at 110 mm<"))
    assert tee.verdict().data.count("US sizes") == 1


def test_a_check_with_no_capacity_reads_as_infinite():
    assert "at ∞ of its capacity" in sheet("ledge", s=60).verdict().data


@pytest.mark.parametrize("case", ["bent", "bent-si"])
def test_a_symbol_has_one_unit_throughout_a_bent(case):
    checked = members.check_bent(cases.read(SHEETS / "cases" / f"{case}.yaml", {}) | {"bar_end": "straight"})
    units, values = defaultdict(set), defaultdict(set)
    for step in (step for place in checked.places for steps in place.workings.values() for step in steps):
        for name, var in step.equation.inputs.items():
            units[step.symbols.get(name, var.symbol)].add(var.unit.replace("psi", "ksi"))
            values[step.symbols.get(name, var.symbol)].add(round(step.inputs[name].item(), 6))
    assert all(len(each) == 1 for each in units.values())
    assert values["h"] == {round(checked.loaded.bent.h, 6)}
