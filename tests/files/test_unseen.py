"""What only a sheet's styles show is treated by one rule in xlsx, xls and ods. Each table has two sound caps."""

import struct
import zipfile

import openpyxl
import pytest
import xlwt
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Font
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat
from openpyxl.utils import get_column_letter

from bentlib.commands import main
from tests.files.test_as_shown import table, workbook
from tests.files.test_workbooks import checked, ods_cell, write_ods

HEAD, SOUND = table(ratio=0.8)
ROWS = [HEAD, SOUND, SOUND]
A = HEAD.index("a")
ANCHORAGE = HEAD.index("anchorage")


def results(path):
    return checked(path, "overhang")


def second_cap(column):
    return f"{get_column_letter(column + 1)}3"


def save_xlsx(path, look, column, *, apart=False, odd=False):
    """Save a conditional format on the second cap. Excel stores some `apart`, and openpyxl rejects an `odd` fill."""
    styles = {
        "unit": DifferentialStyle(numFmt=NumberFormat(170, '0" ft"')),
        "strike": DifferentialStyle(font=Font(strike=True)),
        "colour": DifferentialStyle(font=Font(color="FF0000")),
    }
    book = workbook(*ROWS)
    extension = ""
    if apart:
        style = openpyxl.xml.functions.tostring(styles[look].to_tree()).decode().replace("dxf>", "x14:dxf>")
        extension = (
            '<extLst><ext uri="{78C0D931-6437-407d-A8EE-F0AAD7539E65}" '
            'xmlns:x14="http://schemas.microsoft.com/office/spreadsheetml/2009/9/main" '
            'xmlns:xm="http://schemas.microsoft.com/office/excel/2006/main">'
            '<x14:conditionalFormattings><x14:conditionalFormatting><x14:cfRule type="expression" priority="1">'
            f"<xm:f>TRUE</xm:f>{style}</x14:cfRule><xm:sqref>{second_cap(column)}</xm:sqref>"
            "</x14:conditionalFormatting></x14:conditionalFormattings></ext></extLst>"
        )
    else:
        rule = Rule("expression", formula=["TRUE"], dxf=styles[look])
        book.active.conditional_formatting.add(second_cap(column), rule)
    book.save(path)
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in parts.items():
            text = text.replace("</worksheet>", f"{extension}</worksheet>")
            archive.writestr(name, text.replace("gray125", "plaid") if odd else text)


ODS_LOOKS = {
    "unit": 'style:data-style-name="feet">',
    "strike": '><style:text-properties style:text-line-through-style="solid"/>',
    "colour": "><style:text-properties/>",
}


def ods_rows(cells, second_row=""):
    attributes = ["", "", second_row]
    return "".join(
        f"<table:table-row {more}>{''.join(row)}</table:table-row>"
        for more, row in zip(attributes, cells, strict=True)
    )


def ods_cells():
    return [list(map(ods_cell, row)) for row in ROWS]


def save_ods(path, look, column, *, apart=False):
    """Save a conditional format on the second cap: in its cell's style, or `apart` as only LibreOffice does."""
    styles = (
        '<number:number-style style:name="feet"><number:number/><number:text> ft</number:text></number:number-style>'
        f'<style:style style:name="if_20_so" style:display-name="if so" style:family="table-cell" {ODS_LOOKS[look]}'
        '</style:style><style:style style:name="maybe" style:family="table-cell">'
        '<style:map style:condition="is-true-formula(1)" style:apply-style-name="if_20_so"/></style:style>'
    )
    cells = ods_cells()
    after_rows = ""
    if apart:
        address = f"'pier.B2 caps'.{second_cap(column)}"
        after_rows = (
            '<calcext:conditional-formats xmlns:calcext="urn:org:documentfoundation:names:experimental:calc:xmlns:'
            f'calcext:1.0"><calcext:conditional-format calcext:target-range-address="{address}:{address}">'
            '<calcext:condition calcext:apply-style-name="if so" calcext:value="unique"/>'
            "</calcext:conditional-format></calcext:conditional-formats>"
        )
    else:
        cells[2][column] = ods_cell(SOUND[column], 'table:style-name="maybe"')
    write_ods(path, ods_rows(cells) + after_rows, styles)


SAVERS = {
    "usual.xlsx": (save_xlsx, {}),
    "odd.xlsx": (save_xlsx, {"odd": True}),
    "apart.xlsx": (save_xlsx, {"apart": True}),
    "odd-apart.xlsx": (save_xlsx, {"apart": True, "odd": True}),
    "usual.ods": (save_ods, {}),
    "apart.ods": (save_ods, {"apart": True}),
}


@pytest.mark.parametrize(
    ("look", "heading", "verdict", "said"),
    [
        ("unit", "a", "", "may show it in another unit"),
        ("strike", "a", "OK", "may strike"),
        ("strike", "id", "OK", "may strike"),
        ("strike", "ratio", "OK", ""),
        ("colour", "a", "OK", ""),
    ],
)
@pytest.mark.parametrize("name", SAVERS)
def test_a_conditional_format_that_we_can_see(tmp_path, name, look, heading, verdict, said):
    save, options = SAVERS[name]
    save(tmp_path / name, look, HEAD.index(heading), **options)
    first, second = results(tmp_path / name).itertuples()
    assert (first.verdict, first.warnings, second.verdict) == ("OK", "", verdict)
    told = second.error + second.warnings
    assert said in told if said else not told


@pytest.mark.parametrize(
    ("number_format", "verdict"),
    [('@" ft"', ""), ('0;0;0;@" ft"', ""), ('0" ft"', "OK"), ("_(0_);_(0_);_(0_);_(@_)", "OK")],
)
def test_a_number_stored_as_text_is_refused_only_if_a_conditional_format_changes_text(
    tmp_path, number_format, verdict
):
    book = workbook(*ROWS)
    book.active[second_cap(A)] = str(SOUND[A])
    style = DifferentialStyle(numFmt=NumberFormat(170, number_format))
    book.active.conditional_formatting.add(second_cap(A), Rule("expression", formula=["TRUE"], dxf=style))
    book.save(tmp_path / "in.xlsx")
    first, second = results(tmp_path / "in.xlsx").itertuples()
    assert (first.verdict, second.verdict) == ("OK", verdict)
    assert ("may add words" in second.error) == (not verdict)


def record(kind, data):
    return struct.pack("<HH", kind, len(data)) + data


def xls_conditional_format(column, *, newer=False, number_format=False):
    """The records of a format on the second cap, whose condition is TRUE. Excel 2007 added the `newer` record."""
    area = struct.pack("<4H", 2, 2, column, column)
    areas = struct.pack("<HH", 1, 1) + area + struct.pack("<H", 1) + area
    if newer:
        return record(0x0879, struct.pack("<HH", 0x0879, 1) + area + areas)
    flags = 0x003FFFFF | (number_format << 25)
    rule = struct.pack("<BBHHIH", 2, 0, 2, 0, flags, 0) + (b"\0\2" if number_format else b"") + b"\x1d\1"
    return record(0x01B0, areas) + record(0x01B1, rule)


def save_xls(path, rows=ROWS, records=b""):
    """Save the table on the second sheet, with more `records` before the one that ends that sheet."""
    book = xlwt.Workbook()
    book.add_sheet("empty")
    page = book.add_sheet("caps")
    for number, row in enumerate(rows):
        for column, value in enumerate(row):
            page.write(number, column, value)
    written = page.get_biff_data()
    page.get_biff_data = lambda: written[:-4] + records + written[-4:]
    book.save(path)
    return path


@pytest.mark.parametrize("newer", [False, True])
@pytest.mark.parametrize(("heading", "warned"), [("a", True), ("id", True), ("ratio", False)])
def test_a_conditional_format_in_xls_is_said_beside_the_verdict(tmp_path, heading, warned, newer):
    records = xls_conditional_format(HEAD.index(heading), newer=newer)
    first, second = results(save_xls(tmp_path / "in.xls", records=records)).itertuples()
    assert (first.verdict, first.warnings, second.verdict) == ("OK", "", "OK")
    assert ("save the file as .xlsx" in second.warnings) == warned


def test_a_conditional_number_format_in_xls_is_refused_by_name(tmp_path, capsys):
    path = save_xls(tmp_path / "in.xls", records=xls_conditional_format(A, number_format=True))
    assert main(["check", "overhang", str(path)]) == 2
    assert "conditional format that changes how numbers are shown" in capsys.readouterr().err


@pytest.mark.parametrize(("height", "verdict"), [("0in", ""), ("0.05cm", ""), ("2.9pt", ""), ("1.1mm", "OK")])
def test_a_row_of_ods_that_is_dragged_shut_is_hidden(tmp_path, height, verdict):
    style = (
        '<style:style style:name="low" style:family="table-row">'
        f'<style:table-row-properties style:row-height="{height}"/></style:style>'
    )
    write_ods(tmp_path / "in.ods", ods_rows(ods_cells(), 'table:style-name="low"'), style)
    first, second = results(tmp_path / "in.ods").itertuples()
    assert (first.verdict, second.verdict) == ("OK", verdict)
    assert ("The row is hidden" in second.error) == (not verdict)


@pytest.mark.parametrize(("width", "is_hidden"), [("0.02in", True), ("0.15cm", True), ("0.3cm", False)])
def test_a_column_of_ods_that_is_dragged_shut_is_hidden(tmp_path, capsys, width, is_hidden):
    style = (
        '<style:style style:name="thin" style:family="table-column">'
        f'<style:table-column-properties style:column-width="{width}"/></style:style>'
    )
    columns = f'<table:table-column table:number-columns-repeated="{A}"/><table:table-column table:style-name="thin"/>'
    write_ods(tmp_path / "in.ods", columns + ods_rows(ods_cells()), style)
    assert main(["check", "overhang", str(tmp_path / "in.ods")]) == (2 if is_hidden else 0)
    assert ("would be a, but it is hidden" in capsys.readouterr().err) == is_hidden


def test_a_formula_in_xls_that_was_never_calculated_is_no_blank(tmp_path):
    with_formula = list(SOUND)
    with_formula[ANCHORAGE] = xlwt.Formula("5+5")
    first, second = results(save_xls(tmp_path / "in.xls", [HEAD, SOUND, with_formula])).itertuples()
    assert (first.verdict, second.verdict) == ("OK", "")
    assert "no saved value" in second.error


def test_a_calculated_formula_in_xls_may_give_a_blank(tmp_path, monkeypatch):
    # A spreadsheet writes a RecalcId record among the workbook's own.
    country = xlwt.Workbook._Workbook__country_rec
    recalc_id = record(0x01C1, struct.pack("<HHI", 0x01C1, 0, 101_716))
    monkeypatch.setattr(xlwt.Workbook, "_Workbook__country_rec", lambda book: country(book) + recalc_id)
    with_formula = list(SOUND)
    with_formula[ANCHORAGE] = xlwt.Formula('""')
    assert results(save_xls(tmp_path / "in.xls", [HEAD, with_formula])).error[0] == ""


@pytest.mark.parametrize(("kind", "is_unsaved"), [("float", True), ("string", False)])
def test_a_formula_in_ods_that_was_never_calculated_is_no_blank(tmp_path, kind, is_unsaved):
    cells = ods_cells()
    cells[2][ANCHORAGE] = f'<table:table-cell table:formula="of:=[.Z9]" office:value-type="{kind}"/>'
    write_ods(tmp_path / "in.ods", ods_rows(cells))
    assert ("no saved value" in results(tmp_path / "in.ods").error[1]) == is_unsaved


@pytest.mark.parametrize(
    ("attributes", "shown", "verdict", "error"),
    [
        ('table:formula="of:=1>0" office:value-type="float" office:value="1"', "TRUE", "", "not a number"),
        ('table:style-name="unseen" office:value-type="string" office:string-value="30"', "", "", "hides it"),
        ('office:value-type="string" office:string-value="30"', "see note", "", "hides it"),
        ('table:style-name="feet" office:value-type="string" office:string-value="4"', "4 ft", "NOT OK", ""),
    ],
)
def test_a_cell_of_ods_that_shows_other_than_it_stores(tmp_path, attributes, shown, verdict, error):
    styles = (
        '<number:text-style style:name="ft"><number:text-content/><number:text> ft</number:text></number:text-style>'
        '<style:style style:name="feet" style:family="table-cell" style:data-style-name="ft"/>'
    )
    cells = ods_cells()
    cells[2][A] = f"<table:table-cell {attributes}><text:p>{shown}</text:p></table:table-cell>"
    write_ods(tmp_path / "in.ods", ods_rows(cells), styles)
    second = results(tmp_path / "in.ods").iloc[1]
    assert second.verdict == verdict and error in second.error


def test_a_comment_in_ods_is_read_without_its_signature(tmp_path):
    comment = (
        '<office:annotation><dc:creator xmlns:dc="http://purl.org/dc/elements/1.1/">Bridge design office</dc:creator>'
        "<text:p>Bridge design office:</text:p><text:p>service</text:p></office:annotation>"
    )
    cells = ods_cells()
    load = HEAD.index("Vu")
    cells[2][load] = cells[2][load].replace("<text:p>", f"{comment}<text:p>")
    write_ods(tmp_path / "in.ods", ods_rows(cells))
    assert results(tmp_path / "in.ods").verdict.tolist() == ["OK", "incomplete"]


def test_a_cell_of_ods_that_is_partly_struck_through_is_not_read(tmp_path):
    style = (
        '<style:style style:name="T1" style:family="text">'
        '<style:text-properties style:text-line-through-type="single"/></style:style>'
    )
    cells = ods_cells()
    cells[2][A] = ods_cell('<text:span text:style-name="T1">3</text:span>0')
    write_ods(tmp_path / "in.ods", ods_rows(cells), style)
    assert "struck through" in results(tmp_path / "in.ods").error[1]


def test_a_conditional_format_does_not_hide_that_a_name_is_struck_through(tmp_path):
    path = tmp_path / "in.xlsx"
    name = HEAD.index("id")
    save_xlsx(path, "unit", name)
    book = openpyxl.load_workbook(path)
    book.active[second_cap(name)].font = Font(strike=True)
    book.save(path)
    assert results(path).error.tolist() == ["", "The row's name is struck through."]


def test_a_formula_in_ods_whose_zero_is_shown_as_a_word_is_zero(tmp_path):
    styles = (
        '<number:number-style style:name="plain"><number:number/></number:number-style>'
        '<number:number-style style:name="nil"><number:text>nil</number:text>'
        '<style:map style:condition="value()&gt;0" style:apply-style-name="plain"/></number:number-style>'
        '<style:style style:name="worded" style:family="table-cell" style:data-style-name="nil"/>'
    )
    cells = ods_cells()
    side_steel = HEAD.index("rho_h")
    cells[1][side_steel] = ods_cell(0)
    cells[2][side_steel] = (
        '<table:table-cell table:style-name="worded" table:formula="of:=1-1" office:value-type="float" '
        'office:value="0"><text:p>nil</text:p></table:table-cell>'
    )
    write_ods(tmp_path / "in.ods", ods_rows(cells), styles)
    found = results(tmp_path / "in.ods")
    assert found.error.tolist() == ["", ""]
    assert found.verdict.tolist() == ["NOT OK", "NOT OK"]
