"""Every listed difference says whose it is."""

import pytest

from bentlib import _paths
from bentlib.ledger import corrections, differences, printed
from bentlib.ledger.rows import CAUSES


@pytest.mark.parametrize("chapter", _paths.chapters())
def test_each_has_a_cause_and_what_follows_leads_to_one(chapter):
    listed = differences.every()
    for id, each in differences.of_chapter(chapter).items():
        assert each.cause in CAUSES, id
        assert (each.cause == "follows") == (each.follows in listed) == bool(each.follows), id
        assert differences.root(id, listed).cause != "follows", id
        assert each.misleads in (("yes", "no") if each.cause == "slip" else ("",)), id


@pytest.mark.parametrize("chapter", _paths.chapters())
def test_what_is_ours_changes_no_conclusion_of_the_authors(chapter):
    listed = differences.every()
    for id, each in differences.of_chapter(chapter).items():
        assert each.changes_conclusion == "no" or differences.root(id, listed).cause != "ours", id


@pytest.mark.parametrize("study", _paths.studies())
def test_every_erratum_has_its_parts(study):
    listed = differences.every()
    for cell in printed.derived_in([study]):
        each = listed.get(cell.id)
        if each and each.cause == "slip":
            assert each.note and each.consequence and each.one_character in ("yes", "no"), cell.id
        if each and each.cause in ("slip", "conversion") and cell.reading:
            assert each.says and each.should_say, f"{cell.id} is a count or a claim, so quote its words"


def test_every_difference_is_worded_so_that_the_ledger_chapter_can_list_any_cause():
    worded = {}
    for study in _paths.studies():
        worded |= corrections.of_study(study)
    assert worded.keys() == differences.every().keys()
    _, says, we_compute = worded["ferguson/text:fc_others"]  # unexplained: 14 specimens average 4706 psi
    assert (says, we_compute) == ("4750 psi", "4706 psi")
