"""What a file says around a number is heeded, and what an ordinary file says leaves a sound member OK."""

import pytest
from openpyxl.comments import Comment
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Font
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat

from bentlib import InputError
from bentlib.files import cases
from bentlib.files.inputs import from_case
from bentlib.members.table import KINDS, MEMBERS
from tests.files.test_as_shown import HEAD, SOUND, cell, lines, table, under, workbook
from tests.members.examples import LEDGE

FIELDS = MEMBERS["overhang"].fields


@pytest.mark.parametrize(
    ("rows", "name"),
    [
        ([["All loads are unfactored"], HEAD, SOUND], "Vu"),
        ([HEAD, SOUND, ["Note: d = total depth of cap"]], "d"),
        ([HEAD, SOUND, ["Service loads"]], "Vu"),
        ([under(HEAD, Vu="Service"), HEAD, SOUND], "Vu"),
        ([under(HEAD, fy="Required"), HEAD, SOUND], "As"),
        ([HEAD, under(HEAD, b="Width", d="Total depth"), SOUND], "d"),
        (table(rename={"Vu": "Service shear: Vu"}), "Vu"),
        (table(rename={"As": "Required steel (As)"}), "As"),
    ],
)
def test_another_meaning_withholds_ok_until_the_column_is_confirmed(run, rows, name):
    heading = next(row for row in rows if row[0] == "id")[HEAD.index(name)]
    verdicts = run(lines(*rows))[1].verdict.tolist()
    assert "incomplete" in verdicts and "OK" not in verdicts
    assert "OK" in run(lines(*rows), "--column", f"{heading}={name}")[1].verdict.tolist()


@pytest.mark.parametrize(
    "rows",
    [
        [["IH-35 Service Road"], HEAD, SOUND],
        [["Void slab spans"], HEAD, SOUND],
        [["DC and DW are unfactored"], HEAD, SOUND],
        [["Dead loads are unfactored"], HEAD, SOUND],
        table(**{"Girder spacing (ft)": 8.5}),
        [["Span 120 ft"], HEAD, SOUND],
        [["Reactions from CONSPAN"], HEAD, SOUND],
        [["Strength I and Service I loads"], HEAD, SOUND],
        [under(HEAD, b="Geometry", As="Provided", Vu="Factored", V_service="Service"), HEAD, SOUND],
        table(status="In service", remarks="pad 12 x 24", DC=100),
        table(rename={"Vu": "Vu (Strength I)", "As": "As provided"}),
    ],
)
def test_ordinary_words_change_nothing(run, rows):
    assert run(lines(*rows))[1].verdict.tolist() == ["OK"]


def test_a_remark_concerns_its_own_row(run):
    rows = [*table(state="Service loads"), table(state="Strength I")[1]]
    assert run(lines(*rows))[1].verdict.tolist() == ["incomplete", "OK"]


@pytest.mark.parametrize(
    ("name", "row", "text", "verdicts"),
    [
        ("Vu", 3, "JM:\nUnfactored", ["OK", "incomplete"]),
        ("Vu", 1, "service", ["incomplete", "incomplete"]),
        ("a", 2, "This is cm", ["", "OK"]),
        ("id", 9, "Loads in t", ["", ""]),
        ("a", 2, "CM:\n3/4/24 checked with Ft Worth", ["OK", "OK"]),
    ],
)
def test_a_comment_is_heeded(run, name, row, text, verdicts):
    book = workbook(HEAD, SOUND, SOUND)
    cell(book, name, row).comment = Comment(text, text.partition(":")[0])
    assert run(book)[1].verdict.tolist() == verdicts


@pytest.mark.parametrize(("title", "verdict"), [("Notes", "incomplete"), ("Girder reactions", "OK")])
def test_only_a_sheet_of_notes_speaks_for_the_table(run, title, verdict):
    book = workbook(HEAD, SOUND)
    book.create_sheet(title).append(["Reactions are unfactored"])
    assert run(book)[1].verdict[0] == verdict


def test_a_hidden_or_struck_row_gets_no_verdict(run):
    book = workbook(HEAD, under(HEAD, a="in"), SOUND, SOUND, SOUND)
    book.active.row_dimensions[3].hidden = True
    cell(book, "id", row=4).font = Font(strike=True)
    result = run(book)[1]
    assert result.verdict.tolist() == ["", "", "OK"]
    assert "hidden" in result.error[0] and "struck" in result.error[1]


def test_a_column_too_narrow_to_see_is_hidden(run):
    book = workbook(HEAD, SOUND)
    book.active.column_dimensions[cell(book, "Vu").column_letter].width = 0.1
    assert "it is hidden" in run(book)[1]


def test_a_unit_in_a_conditional_format_is_not_dropped(run):
    book, style = workbook(HEAD, SOUND, SOUND), DifferentialStyle(numFmt=NumberFormat(170, '0" cm"'))
    rule = Rule("expression", formula=["TRUE"], dxf=style)
    book.active.conditional_formatting.add(cell(book, "a").coordinate, rule)
    assert run(book)[1].verdict.tolist() == ["", "OK"]


@pytest.mark.parametrize("heading", ["", "(in)"])
def test_inches_in_the_next_column_are_not_dropped(run, heading):
    place, (head, row) = HEAD.index("a") + 1, table(rename={"a": "a (ft)"}, a=2.5)
    head.insert(place, heading)
    row.insert(place, 11)
    result = run(lines(head, row))[1]
    assert result.verdict[0] == "incomplete" and "to the right of a" in result.warnings[0]


def test_a_row_that_runs_on_to_the_next_is_not_ok(run):
    assert run(lines(HEAD, SOUND, SOUND, under(HEAD, Vu=600)))[1].verdict.tolist() == ["OK", "incomplete", ""]


@pytest.mark.parametrize("heading", ["Vu permit", "As-built fc", "As effective", "Cap width"])
def test_a_second_version_of_an_input_withholds_ok(run, heading):
    assert run(lines(*table(**{heading: 3})))[1].verdict[0] == "incomplete"


def test_an_unknown_symbol_may_be_the_favourable_input_that_is_missing(run):
    text = lines(*table(LEDGE, rename={"c": "Le (in)"}, c=10))
    assert run(text, member="ledge")[1].verdict[0] == "incomplete"
    assert run(text, "--column", "Le (in)=c", member="ledge")[1].verdict[0] == "NOT OK"


@pytest.mark.parametrize(
    ("case", "words"),
    [({"Vu": "2.669 kN"}, "thousands"), ({"anchorage": "1,050 m"}, "decimals"), ({"rho_v": 0.08}, "percent")],
)
def test_a_likely_slip_of_scale_is_doubted(case, words):
    assert any(words in doubt for doubt in from_case(case, FIELDS).doubts)


@pytest.mark.parametrize("column", [{}, {"column_share": 12}])
def test_a_load_of_zero_is_not_ok(run, column):
    assert run(lines(*table(Vu=0, V_service=0, **column)))[1].verdict[0] == "incomplete"


@pytest.mark.parametrize(
    ("name", "text", "plain"),
    [("bar_end", "90° hook", "hooked"), ("coating", "black", "uncoated"), ("As", "5 ea. #8", "3.95")],
)
def test_other_ways_to_say_a_value(name, text, plain):
    read, expected = (from_case({name: each}, {name: FIELDS[name]}).cells[name] for each in (text, plain))
    assert read.value[0] == pytest.approx(expected.bare[0] if name == "As" else expected.value[0])


@pytest.mark.parametrize(
    "text",
    [
        "Vu: 300 kip  # unfactored",
        "# Service loads\nVu: 300",
        "title: Loads in kN\nVu: 300",
        "d: 36  # overall depth",
        "As: 9.36  # required",
        "As: 6  # No. 5",
        "As: 6  # bars",
        "a:  # ft\n  5.5",
        "# Geometry (ft)\nb: 30 in\na: 5.5",
        "anchorage:  # TBD",
        "bars:\n  - {count: 4, offset: 3}  # cm",
    ],
)
def test_a_case_whose_words_contradict_a_value_is_refused(text):
    with pytest.raises(InputError):
        cases.parse(text, "case", FIELDS | KINDS["joint"].listed)


@pytest.mark.parametrize(
    ("line", "value"),
    [
        ("Vu: 300  # 1.5 x service", "300"),
        ("Vu: 300  # was 250, now 300", "300"),
        ("Vu:\u00a0300\t# kip", "300"),
        ("V_service: 200  # service", "200"),
        ("d: 33  # overall depth less cover", "33"),
        ("As: 9.36  # provided; 8.1 required", "9.36"),
        ("bars:\n  - {offset: 90 mm}  # mm", [{"offset": "90 mm"}]),
    ],
)
def test_a_case_with_ordinary_comments_is_read(line, value):
    assert cases.parse(line, "case", FIELDS | KINDS["joint"].listed)[line.partition(":")[0]] == value
