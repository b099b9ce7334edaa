"""`bentlib explain` and the index, on the stored chapters."""

import pytest

from bentlib import _paths
from bentlib.commands import main
from bentlib.ledger import places, printed


def explain(capsys, *arguments):
    assert main(["explain", *arguments]) == 0
    return " ".join(capsys.readouterr().out.split())


@pytest.mark.parametrize(
    ("citation", "names"),
    [
        ("table 5.3", ["Table 5.3"]),
        ("Table II", ["Table II"]),
        ("equation 3-27", ["Eq. 3-27"]),
        ("Eqs. 3-9 to 3-11", ["Eq. 3-9", "Eq. 3-10", "Eq. 3-11"]),
        ("Figures 7.7, 7.21 and 8.8", ["Figure 7.7", "Figure 7.21", "Figure 8.8"]),
        ("Sections 3.3.1 and 3.4.3 to 3.4.4", ["Section 3.3.1", "Section 3.4.3", "Section 3.4.4"]),
        ("Eq. 4, chapter V", ["Eq. 4", "Chapter V"]),
        ("Equations of equilibrium, in a table in the text", []),
    ],
)
def test_a_citation_is_read_however_it_is_spelt(citation, names):
    assert places.cited(citation) == names


def test_the_index_holds_every_row_and_table():
    index = places.Index(_paths.chapters().values())
    found = [place for study in _paths.studies() for place in index.places(study).values()]
    assert {row.id for place in found for row in place.rows} == index.rows.keys()
    tables = {name for name in printed.names() if not printed.read(name).prose}
    assert {file.name for place in found for file in place.tables} == tables


def test_a_table_is_printed_in_its_own_rows(capsys):
    said = explain(capsys, "Wood", "Table 5.3")
    assert "PU-74-TH 1.11 3.29" in said
    assert "wood/table5_3:PU-54-TH:w" in said


def test_a_row_gives_its_inputs_equation_tolerance_and_cause(capsys):
    said = explain(capsys, "browzin/table4:N1:jF7")
    for part in ("Printed: 1.91", "Ours: 0.91", "390 kip (Table 4)", "Eq. 2", "Tolerance:", "Cause: slip"):
        assert part in said
    assert said == explain(capsys, "browzin", "browzin/table4:N1:jF7")


def test_a_section_includes_its_subsections_and_a_table_no_other(capsys):
    assert "Section 5.3.2" in explain(capsys, "wood", "Section 5.3")
    assert "Wood, Table 3.13" not in explain(capsys, "wood", "Table 3.1")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["wod", "Table 5.3"], "Did you mean 'wood'"),
        (["wood", "Table 55"], "`bentlib explain wood` lists"),
        (["wood/table5_3:RC100:w"], "Did you mean 'wood/table5_3:RC-100:w'"),
    ],
)
def test_an_unknown_place_is_refused_with_a_way_on(capsys, arguments, message):
    assert main(["explain", *arguments]) == 2
    assert message in capsys.readouterr().err
