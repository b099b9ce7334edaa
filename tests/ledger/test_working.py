"""Each row's working and basis, on a small made-up study."""

import json

import pytest

from bentlib import InputError, bars, ferguson
from bentlib.equation import Sum, Var
from bentlib.ledger import Ledger, revisions
from bentlib.ledger.rows import MIME, PART_OF_RANGE
from bentlib.ledger.working import packed, stored_workings

pytestmark = pytest.mark.filterwarnings("ignore::bentlib.RangeWarning")  # the made-up caps are small
HEADER = "# source: Test\n# where: Table 1\n# title: Test\n# chapter: demo\n"
# v = P / (b d), and each specimen has its own load and width.
SPECIMENS = [f"S{n},{100 * n}.0,{10 + n},20,{n}-#8,{5000 * n / (10 + n):.0f}" for n in range(1, 9)]


@pytest.fixture
def ledger_for(tmp_path, monkeypatch):
    """A ledger whose prose prints one number, `x`."""

    def write(x="1", unit="", reading=""):
        files = {
            "browzin/table.csv": f"{HEADER}# measured: [P]\n# derived: [v]\n"
            "id,P [kip],b [in],d [in],steel,v [psi]\n" + "\n".join(SPECIMENS),
            "browzin/text.csv": f"{HEADER}key,where,item,printed,unit,role,reading\n"
            f"x,p. 1,x,{x},{unit},derived,{reading}\narm,p. 2,arm,3,in,exact,",
            "parameters/demo.csv": "name,published,unit,allowed,example,meaning",
            "differences/demo.csv": "id,printed,computed,changes_conclusion,note",
        }
        for path, text in files.items():
            (tmp_path / "data" / path).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / "data" / path).write_text(text, encoding="utf-8")
        return Ledger("demo", edition=revisions.CURRENT)

    monkeypatch.chdir(tmp_path)
    return write


def shear(table):
    return {"v": ferguson.shear_stress(table.P, table.b, table.d)}


def prose_row(ledger, function, **options):
    ledger.check("browzin/text", **options)(function)
    (row,) = (row for row in ledger._rows.values() if row.id == "browzin/text:x")
    return row, ledger._workings[row.id]


def test_a_cell_has_the_inputs_and_equation_of_its_own_row(ledger_for):
    ledger = ledger_for()
    ledger.check("browzin/table")(shear)
    working = ledger._workings["browzin/table:S5:v"]
    assert {(each.id, each.value, each.role) for each in working.inputs} == {
        ("browzin/table:S5:P", "500.0", "measured"),
        ("browzin/table:S5:b", "15", "exact"),
        ("browzin/table:S5:d", "20", "exact"),
    }
    (step,) = working.steps
    assert step.plain == ("V / (b × d)", "500 / (15 × 20)", "1.6667 ksi", "1666.7 psi")
    assert not working.needs_code
    assert [size for _, size in working.tolerance] == ["0.50", "0.17"]  # 0.05 kip on 300 in²


def test_a_value_from_two_rows_names_both_and_marks_what_is_assumed(ledger_for):
    def mixed(table, text, share=0.5):
        return {"x": share * table.P["S2"] * text.arm / (table.b["S1"] + table.b["S4"])}

    _, working = prose_row(ledger_for("12.0", "kip"), mixed)
    assert {(each.item, each.role) for each in working.inputs} == {
        ("P, S2", "measured"),
        ("b, S1", "exact"),
        ("b, S4", "exact"),
        ("arm", "exact"),
        ("share", "assumed"),
    }


def test_a_count_says_that_its_inputs_cannot_be_pinned(ledger_for):
    row, working = prose_row(ledger_for("3", reading="count"), lambda table: {"x": (table.P > 550).sum()})
    assert (row.basis, working.inputs) == ("tally", ())
    assert "Table 1" in working.remark


def test_workings_are_read_back_from_a_notebook(ledger_for, tmp_path):
    ledger = ledger_for()
    ledger.check("browzin/table")(shear)
    cell = {"outputs": [{"data": {MIME: {"rows": []} | packed(ledger._workings)}}]}
    (tmp_path / "demo.ipynb").write_text(json.dumps({"cells": [cell]}), encoding="utf-8")
    assert stored_workings(tmp_path / "demo.ipynb") == ledger._workings


@pytest.mark.parametrize(
    ("x", "unit", "value", "basis"),
    [
        ("2200", "kip-in", lambda table: table.P["S2"] * table.b["S1"], "inputs"),
        ("63.3", "ksi", lambda table: table.P["S2"] / bars.area(table.steel["S4"]), "inputs"),
        ("200", "kip", lambda table: table.v["S2"] * table.b["S2"] * 20, "printed"),
        ("300", "kip", lambda table: table.P["S1"] + table.P["S2"], "tally"),
        ("800", "kip", lambda table: table.P.max(), "tally"),
        ("890", "kN", lambda table: table.P["S2"], "tally"),
        ("800", "kip", lambda table: table.P["S8"], "repeat"),
        ("0.833", "ksi", lambda table: table.v["S2"], "repeat"),
    ],
)
def test_the_basis_is_derived_from_what_the_check_did(ledger_for, x, unit, value, basis):
    row, _ = prose_row(ledger_for(x, unit), lambda table: {"x": value(table)})
    assert row.basis == basis


def test_the_same_calculation_a_second_time_is_a_repeat(ledger_for):
    ledger = ledger_for("833", "psi")
    for _ in range(2):  # running a cell again repeats nothing
        ledger.check("browzin/table")(shear)
    assert {row.basis for row in ledger._rows.values()} == {"inputs"}
    assert prose_row(ledger, lambda table: {"x": shear(table)["v"]["S2"]})[0].basis == "repeat"


def test_a_declaration_can_only_weaken(ledger_for):
    ledger = ledger_for("200", "kip")
    ledger.check("browzin/table", basis={"tally": ["S1"]})(shear)
    assert [row.basis for row in ledger._rows.values()][:2] == ["tally", "inputs"]
    assert prose_row(ledger, lambda table: {"x": table.P["S2"]}, basis="printed")[0].basis == "repeat"
    with pytest.raises(InputError, match="tally"):
        ledger.check("browzin/table", basis="taly")(shear)


@pytest.mark.parametrize(
    ("x", "reading", "widths", "caveat"),
    [
        ("10.0", "", (9, 11), ""),
        ("10.0", "", (10, 14), PART_OF_RANGE),
        ("9", "above", (8, 11), ""),
        ("9", "above", (8, 12), PART_OF_RANGE),
    ],
)
def test_agreement_over_only_a_part_of_a_range_has_a_caveat(ledger_for, x, reading, widths, caveat):
    def assumed(table, width=10):
        return {"x": table.P["S1"] / width}

    row, _ = prose_row(ledger_for(x, "", reading), assumed, ranges={"width": (*widths, "in")})
    assert row.caveat == caveat


def test_a_range_is_not_said_to_hold_a_value_beyond_its_end(ledger_for):
    row, _ = prose_row(ledger_for("32.8"), lambda k=32.78: {"x": k}, ranges={"k": (32.438, 32.789, "")})
    assert row.plausible == "32.438 to 32.789: its upper end rounds to the print"


def test_a_value_that_no_equation_returned_shows_its_code_and_no_equation(ledger_for):
    def halved(table):
        return {"x": shear(table)["v"]["S5"] / 2}

    _, working = prose_row(ledger_for("833", "psi"), halved)
    assert working.steps == () and working.needs_code
    assert working.code.startswith("def halved(table):") and "def shear(table):" in working.code
    assert working.sources == (ferguson.shear_stress.source,)


def test_an_equation_that_returns_the_value_by_chance_is_no_step(ledger_for):
    def by_hand(table):
        ferguson.shear_stress(100, 10, 20)
        return {"x": table.P["S1"] / 200}

    assert prose_row(ledger_for("500", "psi"), by_hand)[1].steps == ()


def test_an_equation_of_another_kind_is_no_step(ledger_for):
    """A stress cannot be the last line of a row that is a force."""
    _, working = prose_row(ledger_for("1.667", "kip"), lambda table: {"x": shear(table)["v"]["S5"]})
    assert working.steps == ()


def test_steps_follow_one_another_and_a_number_from_elsewhere_is_named(ledger_for):
    total = Sum("Statics", Var("V", "kip", "total load"), (Var("P", "kip", "load"),))

    def two_loads(table):
        load = total([table.P["S1"], table.P["S2"]])
        return {"x": ferguson.shear_stress(load, 2 * table.b["S5"], table.d["S5"])}

    _, working = prose_row(ledger_for("500", "psi"), two_loads)
    assert [step.plain[1] for step in working.steps] == ["100 + 200", "300 / (30 × 20)"]
    (gap,) = working.gaps
    assert gap.endswith("= 30 in") and working.needs_code
