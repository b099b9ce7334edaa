"""Number formats, other kinds of file, the template and the options file."""

from pathlib import Path

import openpyxl
import pandas as pd
import pytest

from bentlib.commands import main
from bentlib.files import reading
from bentlib.files._number_formats import display_of
from bentlib.members.table import MEMBERS

FIELDS = MEMBERS["overhang"].fields
HEADER, ROW = "id,b,d,a,fc,fy,As,Vu", "A,30,33,30,4.5,45,9.36,300"


def template(folder, member="overhang", units="us"):
    path = folder / f"{member}-{units}.xlsx"
    assert main(["check", member, "--template", str(path), "--units", units]) == 0
    return path


def checked(path, *options, member="overhang"):
    out = path.with_name("results.csv")
    assert main(["check", member, "--out", str(out), str(path), *options]) == 0
    return pd.read_csv(out, keep_default_na=False).iloc[0]


@pytest.mark.parametrize("units", ["us", "si"])
@pytest.mark.parametrize("member", MEMBERS)
def test_the_template_goes_through_untouched(tmp_path, capsys, member, units):
    found = checked(template(tmp_path, member, units), member=member)
    assert found.warnings == found.error == found.get("not_read", "") == ""
    assert found.verdict == "OK"
    assert ("d [mm]" if units == "si" else "d [in]") in found
    said = capsys.readouterr().err.lower()
    assert "not used" not in said and "not read" not in said and "required" not in said


def test_the_template_has_notes_and_lists_and_overwrites_nothing(tmp_path):
    path = template(tmp_path)
    guides = {
        each.promptTitle: each for each in openpyxl.load_workbook(path).active.data_validations.dataValidation
    }
    assert list(guides) == list(FIELDS)
    assert all(
        FIELDS[name].var.meaning in each.prompt and len(each.prompt) < 256 for name, each in guides.items()
    )
    assert (guides["coating"].formula1, guides["edition"].formula1) == ('"uncoated,epoxy"', '"10,9"')
    before = path.read_bytes()
    assert main(["check", "ledge", "--template", str(path)]) == 2
    assert main(["check", "ledge"]) == 2
    assert path.read_bytes() == before


@pytest.mark.parametrize(
    ("number_format", "text", "shown"),
    [
        ("0 [$kN]", False, ("", 1, " kN")),
        ("[$kN-409] 0.0", False, ("kN ", 1, "")),
        ("[$-409]0.0", False, ("", 1, "")),
        (r"0\ \k\N", False, ("", 1, " kN")),
        ('[Blue]0" kN";[Red]-0', False, ("", 1, " kN")),
        ('#,##0.0,," MN"', False, ("", 1e-6, " MN")),
        ("0,.0", False, ("", 1e-3, "")),
        ('0;[>100]0" kN"', False, None),
        ('0;0;0;@" kN"', True, ("", 1, " kN")),
        ('0;0;0;"void"', True, None),
    ],
)
def test_what_a_number_format_shows(number_format, text, shown):
    assert display_of(number_format, is_text=text) == shown


def test_a_unit_shown_as_a_currency_is_read(tmp_path):
    book = openpyxl.load_workbook(path := template(tmp_path))
    expected = checked(path).utilisation
    book.active["H1"], book.active["H2"] = "Vu", 300 * 4.44822
    book.active["H2"].number_format = "0 [$kN]"
    book.save(path)
    assert checked(path).utilisation == pytest.approx(expected, abs=2e-4)


def test_a_guessed_encoding_is_said_only_if_it_decided_a_letter(tmp_path, capsys):
    path = tmp_path / "caps.csv"
    path.write_text(f"{HEADER}\nОпора{ROW[1:]}", encoding="cp1251")
    checked(path)
    assert "--encoding" in capsys.readouterr().err
    assert checked(path, "--encoding", "cp1251").id == "Опора"
    path.write_text(f"{HEADER.replace('As', 'As [in²]')}\n{ROW}", encoding="cp1252")
    checked(path)
    assert "--encoding" not in capsys.readouterr().err
    assert main(["check", "overhang", str(path), "--encoding", "russian"]) == 2


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_options_are_kept_in_a_file_and_typed_ones_overrule_them(tmp_path, encoding):
    path, options = tmp_path / "caps.csv", tmp_path / "options.txt"
    path.write_text(f"id,Ширина балки,d,@ face,f'c 28,fy,As,Vu\n{ROW}", encoding="utf-8")
    lines = [
        "# Pier 4",
        "--column Ширина балки=b [in]",
        "",
        "--column '@ face=a' --column f'c 28=fc",
        "--units si",
    ]
    options.write_text("\n".join(lines), encoding=encoding)
    assert "ferguson_Vn [kN]" in checked(path, "--options", str(options))
    assert "ferguson_Vn [kip]" in checked(path, "--units", "us", "--options", str(options))
    options.write_text("Width=b", encoding=encoding)
    assert main(["check", "overhang", str(path), "--options", str(options)]) == 2


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_one_row_past_the_limit_is_refused_before_its_cells_are_made(run, monkeypatch, end):
    monkeypatch.setattr(reading, "MOST_ROWS", 10)
    lines = ["Pier 4", HEADER, *[ROW] * 10, ""]
    assert len(run(end.join(lines))[1]) == 10
    monkeypatch.delattr(reading, "_table")
    assert "limit of 10 rows" in run(end.join(lines) + ROW)[1]


def test_a_target_that_is_open_elsewhere_is_reported_under_its_own_name(tmp_path, capsys, monkeypatch):
    path = template(tmp_path)
    checked(path)
    out = tmp_path / "results.csv"
    before = out.read_bytes()

    def as_on_windows(draft, target):
        raise PermissionError(13, "Access is denied", str(draft), None, str(target))

    monkeypatch.setattr(Path, "replace", as_on_windows)
    assert main(["check", "overhang", str(path), "--out", str(out)]) == 2
    assert f"cannot use {out}: Access is denied. If it is open" in capsys.readouterr().err
    assert out.read_bytes() == before and sorted(tmp_path.iterdir()) == [path, out]
