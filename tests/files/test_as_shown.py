"""A table is read as it looks, or its rows are never OK. The cap below is sound at a = 30 in and fails at 48 in."""

import csv
import datetime
import re
import zipfile

import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Alignment, Font

from bentlib import InputError, UnusedColumnWarning, members
from bentlib.commands import main
from bentlib.files.reading import read_table
from bentlib.files.tables import understand
from bentlib.members.table import MEMBERS
from tests.members.examples import CAP, LEDGE


def lines(*rows):
    return "\n".join(",".join(map(str, row)) for row in rows)


def table(member=CAP, rename=None, **changes):
    row = {"id": "A"} | member | changes
    return [[(rename or {}).get(name, name) for name in row], list(row.values())]


def under(headings, **cells):
    return [cells.get(name, "") for name in headings]


def workbook(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append([None if cell == "" else cell for cell in row])
    return book


def cell(book, name, row=2):
    return book.active.cell(row, [each.value for each in book.active[1]].index(name) + 1)


HEAD, SOUND = table()
IN_FEET = table(a=4)[1]


def test_the_premise(run):
    assert run(lines(HEAD, SOUND, table(a=48)[1]))[1].verdict.tolist() == ["OK", "NOT OK"]
    assert run(lines(*table(LEDGE)), member="ledge")[1].verdict[0] == "OK"


@pytest.mark.parametrize(
    "heading", ["a (')", "a [ft]", "a ft", "a_ft", "a in feet", "Shear span a (ft.)", "a (in ft)"]
)
def test_a_unit_in_a_heading(run, heading):
    assert run(lines(*table(rename={"a": heading}, a=4)))[1].verdict[0] == "NOT OK"


@pytest.mark.parametrize(
    "rows", [[HEAD, under(HEAD, a="ft")], [under(HEAD, a="(ft)"), HEAD]], ids=["below", "above"]
)
def test_a_lone_unit_beside_the_heading(run, rows):
    status, result = run(lines(*rows, IN_FEET), "--bare", "us")
    assert (status, result.verdict[0], result.columns[HEAD.index("a")]) == (0, "NOT OK", "a [ft]")


@pytest.mark.parametrize(
    "rows",
    [
        [*table(rename={"a": "a (fet)"}, a=8)],
        [*table(rename={"a": "a'"}, a=8)],
        [*table(rename={"a": "a (ft-in)"}, a=8)],
        [*table(rename={"Vu": "Vu (x10)"}, Vu=300)],
        [HEAD, under(HEAD, b="in", a="fet"), SOUND],
        [HEAD, under(HEAD, a="Fuß"), SOUND],
        [HEAD, under(HEAD, d="cm"), table(d=84)[1]],  # merged over d and a, and then saved as CSV
        [["All dimensions in cm"], HEAD, SOUND],
        [HEAD, SOUND, ["Note: loads are in tons"]],
        [*table(units="SI")],
        [*table(remarks="a in feet")],
        [HEAD, table(a=48)[1], under(HEAD, b="in", a="ft"), SOUND],
        [HEAD, table(a=48)[1], table(rename={"a": "d", "d": "a"})[0], SOUND],
        [*table(rename={"As": "Bars"}, As=9, bar="")],
        [*table(As=12, bar=8)],
        [*table(rename={"d": "D", "h": "other"})],
        [*table(**{"Vu revised": 900})],
        [HEAD, SOUND[:-1]],
    ],
    ids=range(18),
)
def test_what_could_be_misread_is_never_ok(run, rows):
    status, result = run(lines(*rows))
    assert status == 2 or "OK" not in result.verdict.tolist()


def test_a_percentage_in_a_heading(run):
    rows = [table(rename={"rho_v": "rho_v (%)", "rho_h": "ρh %"}, rho_v=v, rho_h=v) for v in (0.1, 0.3)]
    light, enough = run(lines(*rows[0], rows[1][1]))[1]["stm_Vn [kip]"]
    assert [light, enough] == [run(lines(*table(rho_v=v)))[1]["stm_Vn [kip]"][0] for v in (0.001, 0.003)]
    assert light < enough


def test_a_count_of_bars_with_their_size(run):
    result = run(lines(*table(rename={"As": "Bars", "bar": "Bar size"}, As=8, bar="#8")))[1]
    assert result["ferguson_Mn [kip-in]"][0] == pytest.approx(8 * 0.79 * 45 * 0.9 * 33)


def test_capital_s_is_asked_about_unless_the_table_settles_it(run):
    both = table(LEDGE, rename={"spacing": "S"})
    assert run(lines(*both), member="ledge")[1].verdict[0] == "OK"
    alone = lines(*table(LEDGE, rename={"spacing": "S", "s": "other"}))
    assert "could be s (spacing of the stirrups) or spacing" in run(alone, member="ledge")[1]
    assert "neighbours" not in run(alone, "--column", "S=spacing", member="ledge")[1].assumed[0]


def test_a_column_that_may_be_the_end_distance_withholds_ok_until_it_is_named(run):
    text = lines(*table(LEDGE, rename={"c": "Dist. to end"}, c=10))
    options = [(), ("--column", "Dist. to end=c"), ("--column", "Dist. to end=")]
    assert [run(text, *each, member="ledge")[1].verdict[0] for each in options] == [
        "incomplete",
        "NOT OK",
        "OK",
    ]


def test_a_renamed_column_keeps_its_own_unit(run):
    text = lines(*table(rename={"a": "Arm ft"}, a=4))
    assert run(text, "--column", "Arm ft=a")[1].verdict[0] == "NOT OK"


def test_bare_numbers_can_all_be_si(run):
    result = run("b,d,a,fc,fy,As,Vu\n762,838.2,762,31.0264,310,6000,1500", "--bare", "si")[1]
    assert result["ferguson_Vn [kip]"][0] == pytest.approx(469.26, abs=0.01)


def test_titles_totals_and_notes_are_passed_over_and_named(run, capsys):
    rows = [
        ["Ft. Worth, 90 ft spans"],
        HEAD,
        SOUND,
        HEAD,
        SOUND,
        under(HEAD, id="Total", Vu=600),
        ["Note: see plans"],
    ]
    status, result = run(lines(*rows))
    assert (status, result.verdict.tolist()) == (0, ["OK", "", "OK", "", ""])
    assert result.warnings[3] == "passed over as a total"
    said = capsys.readouterr().err
    assert "Note: see plans" in said and "  a → a [in]" in said


def test_a_dataframe_warns_of_the_columns_that_it_did_not_use():
    with pytest.warns(UnusedColumnWarning, match="Not used: pier"):
        members.check("overhang", pd.DataFrame([CAP | {"id": 1, "pier": 4}]))


@pytest.mark.parametrize(
    ("value", "number_format", "verdict"),
    [
        (4, '0.0" ft"', "NOT OK"),
        (4, "0.0\\'", "NOT OK"),
        (48_000, "0,", "NOT OK"),
        (30, "_(* #,##0.00_);_(* \\(#,##0.00\\)", "OK"),
        (30, "# ?/?", "OK"),
        (30, '0"*"', ""),
        (26, "0\\'-0\\\"", ""),
        (30, ";;;", ""),
        (datetime.date(2026, 2, 6), "m-d", ""),
        (CellRichText("3", TextBlock(InlineFont(vertAlign="superscript"), "0")), "General", ""),
    ],
)
def test_a_cell_is_what_its_format_shows(run, value, number_format, verdict):
    book = workbook(HEAD, SOUND)
    cell(book, "a").value, cell(book, "a").number_format = value, number_format
    assert run(book)[1].verdict[0] == verdict


def test_a_cell_formatted_as_a_percentage_is_not_divided_twice(run):
    book = workbook(*table(rename={"rho_v": "rho_v (%)"}))
    cell(book, "rho_v (%)").number_format = "0.00%"
    assert run(book)[1]["stm_Vn [kip]"][0] == run(lines(HEAD, SOUND))[1]["stm_Vn [kip]"][0]


def test_an_optional_cell_that_cannot_be_read_is_not_blank(run, tmp_path):
    book = workbook(*table(LEDGE, c="=5+5"), table(LEDGE)[1])
    cell(book, "c", row=3).font = Font(strike=True)
    unsaved, struck = run(book, member="ledge")[1].error
    assert "no saved value" in unsaved and "struck through" in struck


@pytest.mark.parametrize("way", ["merged", "centred"])
def test_a_unit_over_two_columns_covers_both(run, way):
    book = workbook(HEAD, under(HEAD, d="ft", anchorage="in"), table(d=2.75, a=4)[1])
    if way == "merged":
        book.active.merge_cells("C2:D2")
    else:
        book.active["C2"].alignment = book.active["D2"].alignment = Alignment("centerContinuous")
    result = run(book, "--bare", "us")[1]
    assert result["ferguson_Vn [kip]"][0] == pytest.approx((320 + 140 * 33 / 48) * 0.99)


def test_a_value_merged_down_serves_each_row(run):
    book = workbook(*table(LEDGE, c=10), table(LEDGE, c="")[1])
    column = cell(book, "c").column_letter
    book.active.merge_cells(f"{column}2:{column}3")
    assert run(book, member="ledge")[1].verdict.tolist() == ["NOT OK", "NOT OK"]


def test_a_hidden_column_is_not_used_in_silence(run):
    book = workbook(HEAD, SOUND)
    book.active.column_dimensions[cell(book, "Vu").column_letter].hidden = True
    assert "it is hidden" in run(book)[1]
    assert run(book, "--column", "Vu=Vu")[1].verdict[0] == "OK"


def test_formatting_out_to_the_last_column_is_harmless_and_too_many_columns_are_refused(run):
    book = workbook(HEAD, SOUND)
    for row in range(1, 3000):
        book.active.cell(row, 16_384).font = Font(bold=True)
    assert run(book)[1].verdict.tolist() == ["OK"]
    book.active["XFD1"] = "x"
    assert "limit of 1,000 columns" in run(book)[1]
    assert "limit of 1,000 columns" in run(lines(HEAD + ["x"] * 300_000, SOUND))[1]


def test_damaged_workbooks_of_other_formats_are_refused(tmp_path, capsys):
    (tmp_path / "old.xls").write_bytes(b"\xd0\xcf\x11\xe0" + bytes(600))
    with zipfile.ZipFile(tmp_path / "open.ods", "w") as archive:
        archive.writestr("content.xml", "")
    for name in ("old.xls", "open.ods"):
        assert main(["check", "overhang", str(tmp_path / name)]) == 2
        assert "is damaged" in capsys.readouterr().err


# Each unit's size in kip, inch and ksi. None stands for a unit that bentlib cannot know.
UNITS = {
    "in": {"in": 1, '"': 1, "ft": 12, "'": 12, "mm": 1 / 25.4, "cm": 1 / 2.54, "m": 1 / 0.0254, "fuss": None},
    "in^2": {"sq in": 1, "in²": 1, "mm2": 1 / 645.16, "qcm": None},
    "kip": {"k": 1, "kips": 1, "lb": 1e-3, "kN": 1 / 4.4482216152605, "tons": None},
    "ksi": {"ksi": 1, "psi": 1e-3, "MPa": 1 / 6.894757293168, "kg/qcm": None},
    "": {"%": 0.01},
}
PLACES = ["heading", "brackets", "below", "above", "cell", "format", "note"]
FIELDS = MEMBERS["overhang"].fields
NUMBERS = {name: value for name, value in CAP.items() if name != "bar" and not isinstance(value, str)}


@st.composite
def dressed(draw):
    """The sound cap as rows of (value, number format), with each input in some unit that is shown somewhere."""
    rows = {"above": {}, "head": {}, "below": {}, "values": {}}
    notes, names = [], draw(st.permutations(list(NUMBERS)))
    changed, is_xlsx = draw(st.sets(st.sampled_from(names), max_size=4)), draw(st.booleans())
    for name in names:
        heading, value, number_format = name, NUMBERS[name], "General"
        if name in changed:
            unit, size = draw(st.sampled_from(list(UNITS[FIELDS[name].var.unit].items())))
            place, value = draw(st.sampled_from(PLACES)), round(value / (size or 2), 9)
            if place in ("heading", "brackets"):
                heading = f"{name} {unit}" if place == "heading" else f"{name} ({unit})"
            elif place in ("above", "below"):
                rows[place][name] = (f"({unit})", "General")
            elif place == "note" and size and unit != "'":
                notes.append(f"Note: {name} is in {unit}")
            elif place == "format" and is_xlsx and unit not in '"%':
                number_format = f'0.00" {unit}"'
            else:
                value = f"{value} {unit}{draw(st.sampled_from(['', '', '*']))}"
        rows["head"][name], rows["values"][name] = (heading, "General"), (value, number_format)
    grid = [[row.get(name, ("", "General")) for name in names] for row in rows.values() if row]
    return [*grid, *([(note, "General")] for note in notes)], is_xlsx, draw(st.sampled_from(",;\t"))


@settings(max_examples=300)
@given(dressed())
def test_a_dressed_table_gives_the_same_inputs_or_is_refused(tmp_path_factory, dress):
    grid, is_xlsx, separator = dress
    path = tmp_path_factory.getbasetemp() / f"dressed.{'xlsx' if is_xlsx else 'csv'}"
    if is_xlsx:
        book = workbook(*([value for value, _ in row] for row in grid))
        for row, cells in zip(grid, book.active.iter_rows(), strict=True):
            for (_, number_format), each in zip(row, cells, strict=False):
                each.number_format = number_format
        book.save(path)
    else:
        width = max(map(len, grid))
        with path.open("w", encoding="utf-8", newline="") as file:
            writer = csv.writer(file, delimiter=separator)
            for row in grid:
                writer.writerow([value for value, _ in row] + [""] * (width - len(row)))
    try:
        read = understand(read_table(path, FIELDS, {}), FIELDS, renames={})
    except InputError:
        return
    for name, value in NUMBERS.items() if read.inputs.usable[0] else ():
        reported = any(re.match(rf"{name}\b", heading) for heading in read.unused)
        assert reported or read.inputs.values[name][0] == pytest.approx(value, rel=1e-6), name


def test_a_full_stop_after_a_word_changes_nothing(run):
    plain, stopped = run(lines(HEAD, SOUND, table(bar_end="hooked.")[1]))[1].itertuples()
    assert (stopped.verdict, stopped.utilisation, stopped.warnings) == ("OK", plain.utilisation, "")
