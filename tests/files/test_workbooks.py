"""The same table gets the same verdict in every kind of workbook."""

import zipfile

import openpyxl
import pandas as pd
import pytest
import xlwt
from openpyxl.styles import Font

from bentlib import _paths
from bentlib.commands import main

# A ledge that passes if `c`, the distance to the end of the cap, is left out, and fails with the 10 in that it has.
LEDGE = {
    "id": "L1",
    "a": 8,
    "w": 19,
    "d": 18,
    "h": 21,
    "fc": 4,
    "fy": 60,
    "Vu": 220,
    "Nuc": 44,
    "c": 10,
    "spacing": 72,
    "As_top": "8-#6",
    "As_lower": "4-#5",
    "Av": "2-#6",
    "s": 3.5,
    "side_bars": "2-#6 @ 8",
    "b_web": 33,
    "d_web": 54,
    "V_web": 660,
    "L": 9,
    "df": 19,
    "bf": 69,
    "V_service": 140,
}
C = list(LEDGE).index("c")
FEATURES = ["plain", "error", "merged", "struck", "hidden", "millimetres"]
MILLIMETRES = '0" mm"'


def rows_with(feature):
    """The headings, the ledge, and the ledge again with the `feature` in its `c`."""
    value = {"error": "#N/A", "merged": None, "millimetres": 254}.get(feature, 10)
    return [list(LEDGE), list(LEDGE.values()), list((LEDGE | {"id": "L2", "c": value}).values())]


def save_xlsx(feature, path):
    book = openpyxl.Workbook()
    for row in rows_with(feature):
        book.active.append(row)
    cell = book.active.cell(3, C + 1)
    cell.font = Font(strike=feature == "struck")
    cell.number_format = MILLIMETRES if feature == "millimetres" else "General"
    book.active.row_dimensions[3].hidden = feature == "hidden"
    if feature == "merged":
        book.active.merge_cells(start_row=2, end_row=3, start_column=C + 1, end_column=C + 1)
    book.save(path)


def save_xlsx_with(changes):
    def save(feature, path):
        save_xlsx(feature, path)
        with zipfile.ZipFile(path) as archive:
            parts = {name: archive.read(name).decode() for name in archive.namelist()}
        for old, new in changes.items():
            assert any(old in text for text in parts.values())
            parts = {name: text.replace(old, new) for name, text in parts.items()}
        with zipfile.ZipFile(path, "w") as archive:
            for name, text in parts.items():
                archive.writestr(name, text)

    return save


def save_xls(feature, path):
    book = xlwt.Workbook()
    page = book.add_sheet("caps", cell_overwrite_ok=True)
    rows = rows_with(feature)
    for number, row in enumerate(rows):
        for place, value in enumerate(row):
            page.write(number, place, value)
    font = "font: struck_out on" if feature == "struck" else ""
    page.write(2, C, rows[2][C], xlwt.easyxf(font, MILLIMETRES if feature == "millimetres" else "General"))
    page.row(2).hidden = feature == "hidden"
    if feature == "error":
        page.row(2).set_cell_error(C, 0x2A)
    if feature == "merged":
        page.merge(1, 2, C, C)
    book.save(path)


ODS_STYLES = """
<number:number-style style:name="mm"><number:number/><number:text> mm</number:text></number:number-style>
<style:style style:name="millimetres" style:family="table-cell" style:data-style-name="mm"/>
<style:style style:name="struck" style:family="table-cell">
<style:text-properties style:text-line-through-style="solid"/></style:style>
"""


def ods_cell(value, more=""):
    if value is None:
        return "<table:covered-table-cell/>"
    if value == "#N/A":
        more += ' table:formula="of:=NA()" office:string-value=""'
    kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
    return f"<table:table-cell office:value-type={kind} {more}><text:p>{value}</text:p></table:table-cell>"


def save_ods(feature, path):
    values = rows_with(feature)
    rows = [list(map(ods_cell, row)) for row in values]
    rows[1][C] = ods_cell(10, 'table:number-rows-spanned="2"' if feature == "merged" else "")
    rows[2][C] = ods_cell(values[2][C], f'table:style-name="{feature}"')
    rows.append(['<table:table-cell table:number-columns-repeated="16384"/>'])
    hidden = 'table:visibility="collapse"' if feature == "hidden" else ""
    attributes = ["", "", hidden, 'table:number-rows-repeated="1048573"']
    body = "".join(
        f"<table:table-row {more}>{''.join(row)}</table:table-row>"
        for more, row in zip(attributes, rows, strict=True)
    )
    write_ods(path, body, ODS_STYLES)


def write_ods(path, body, styles=""):
    names = {"office": "office", "table": "table", "text": "text", "style": "style", "number": "datastyle"}
    spaces = " ".join(
        f'xmlns:{key}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for key, name in names.items()
    )
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:automatic-styles>{styles}</office:automatic-styles>"
            "<office:body><office:spreadsheet>"
            f'<table:table table:name="caps">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )


USUAL = "http://schemas.openxmlformats.org/"
STRICT = "http://purl.oclc.org/ooxml/"
SAVERS = {
    "usual.xlsx": save_xlsx,
    "strict.xlsx": save_xlsx_with(
        {
            f"{USUAL}spreadsheetml/2006/main": f"{STRICT}spreadsheetml/main",
            f"{USUAL}officeDocument/2006/relationships": f"{STRICT}officeDocument/relationships",
        }
    ),
    "odd-fill.xlsx": save_xlsx_with({"gray125": "plaid"}),
    "odd-margins.xlsx": save_xlsx_with({"<pageMargins ": '<pageMargins gutter="1" '}),
    "old.xls": save_xls,
    "open.ods": save_ods,
}


def checked(path, member="ledge"):
    out = path.with_name("results.csv")
    main(["check", member, str(path), "--out", str(out)])
    return pd.read_csv(out, keep_default_na=False)


@pytest.mark.parametrize("feature", FEATURES)
@pytest.mark.parametrize("name", SAVERS)
def test_a_cell_is_read_as_it_looks_in_every_kind_of_workbook(tmp_path, name, feature):
    SAVERS[name](feature, tmp_path / name)
    first, second = checked(tmp_path / name).itertuples()
    assert first.verdict == "NOT OK"
    if error := {"error": "#N/A", "struck": "struck through", "hidden": "hidden"}.get(feature):
        assert second.verdict == "" and error in second.error
    else:
        assert (second.verdict, second.utilisation) == ("NOT OK", first.utilisation)


def test_that_ledge_would_pass_if_the_cell_were_taken_for_a_blank(tmp_path):
    pd.DataFrame([LEDGE | {"c": None}]).to_csv(tmp_path / "in.csv", index=False)
    assert checked(tmp_path / "in.csv").verdict[0] == "OK"


@pytest.mark.parametrize("name", SAVERS)
def test_a_workbook_that_is_cut_short_is_refused(tmp_path, name):
    path = tmp_path / name
    SAVERS[name]("plain", path)
    path.write_bytes(path.read_bytes()[:700])
    assert main(["check", "ledge", str(path)]) == 2


@pytest.mark.parametrize(
    ("heading", "doubted"),
    [("D/C", False), ("Mn", False), ("M", False), ("in", True), ("Inches", True), ("(in)", True)],
)
def test_a_symbol_that_spells_a_unit_is_a_heading_of_its_own(tmp_path, heading, doubted):
    others = {name: value for name, value in LEDGE.items() if name != "c"}
    pd.DataFrame([others | {"c": 100, heading: 0.8}]).to_csv(tmp_path / "in.csv", index=False)
    assert checked(tmp_path / "in.csv").verdict[0] == ("incomplete" if doubted else "OK")


@pytest.mark.filterwarnings("always::UnicodeWarning")
@pytest.mark.parametrize(("encoding", "warned"), [("cp1251", True), ("utf-8", False)])
def test_a_guess_at_a_case_files_encoding_is_said(tmp_path, capsys, encoding, warned):
    example = (_paths.NOTEBOOKS / "sheets" / "cases" / "overhang.yaml").read_text(encoding="utf-8")
    path = tmp_path / "case.yaml"
    path.write_text(f"{example}\nnotes: Опора\n", encoding=encoding, errors="replace")
    assert main(["sheet", "overhang", "-f", str(path), "--out", str(tmp_path / "sheet.html")]) == 0
    assert ("bentlib: warning: The file is not UTF-8" in capsys.readouterr().err) == warned


@pytest.mark.parametrize(("rho_v", "doubted"), [("4-#5 @ 6", False), (0.005, True)])
def test_a_symbol_is_not_taken_for_a_spacing_that_the_callouts_give(tmp_path, rho_v, doubted):
    member = {"b": 30, "d": 33, "a": 30, "fc": 4.5, "fy": 60, "As": 9.36, "Vu": 300, "bearing_width": 24}
    member |= {"rho_v": rho_v, "rho_h": "2-#6 @ 6", "Vn": 500}
    pd.DataFrame([member]).to_csv(tmp_path / "in.csv", index=False)
    assert ("'Vn' was not used" in checked(tmp_path / "in.csv", "overhang").warnings[0]) == doubted
