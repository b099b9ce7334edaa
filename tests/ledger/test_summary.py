"""The counts and the summary, on made-up rows."""

import re

from bentlib import _paths
from bentlib.ledger import differences, summary
from bentlib.ledger.differences import Difference
from bentlib.ledger.rows import BY_CONSTRUCTION, OUTCOMES, Row, headline

LISTED = {
    each.id: each
    for each in (
        Difference("guess", "1", "2", "no", "", "ours"),
        Difference("carried", "1", "2", "no", "", "follows", "guess"),
        Difference("carried_again", "1", "2", "no", "", "follows", "carried"),
        Difference("puzzle", "1", "2", "no", "", "unexplained"),
        Difference("puzzle_again", "1", "2", "no", "", "follows", "puzzle"),
        Difference("weighty", "1", "2", "no", "", "slip", misleads="yes", one_character="no"),
        Difference("digit", "1", "2", "yes", "", "slip", misleads="yes", one_character="yes"),
    )
}


def row(verdict, **more):
    return Row("browzin", "", "", "1", "2", "", "", verdict, "", "", "browzin", "", **more)


ROWS = [
    row("reproduced", basis="inputs"),
    row("inferred", basis="inputs", caveat=BY_CONSTRUCTION),
    row("reproduced", basis="tally"),
    row("unavailable"),
    *(row("differs", id=id, cause=each.cause, basis="inputs") for id, each in LISTED.items()),
]


def test_each_row_is_counted_once_and_a_follower_with_its_root(monkeypatch):
    monkeypatch.setattr(differences, "every", lambda: LISTED)
    counts = headline(ROWS)["all"]
    found = {key: counts[words] for key, words in OUTCOMES.items() if counts[words]}
    assert found == {
        "inputs": 1,
        "tally": 1,
        "caveat": 1,
        "print": 2,
        "ours": 3,
        "unexplained": 2,
        "unavailable": 1,
    }
    assert counts["printed values"] == sum(found.values())


def test_every_slip_is_counted_and_one_of_one_character_is_set_apart(monkeypatch):
    monkeypatch.setattr(differences, "every", lambda: LISTED)
    text = summary.slips(ROWS)
    assert "find 2 slips. In 1 of them" in text
    assert "1 would mislead" in text and "none of those would change" in text


def test_a_row_that_an_earlier_release_saved_is_still_counted():
    counts = headline([row("reproduced")])["all"]
    assert counts.pop("printed values") == sum(counts.values()) == 1
    assert counts[OUTCOMES["inputs"]] == 0


def test_the_summary_links_to_real_chapters_even_where_none_is_installed(monkeypatch):
    """JupyterLite's copy of bentlib holds no notebooks."""
    chapters = [path.stem for path in _paths.chapters().values()]
    monkeypatch.setattr(_paths, "chapters", dict)
    linked = re.findall(r"<(\w+)>", summary.markdown([], link="<{}>"))
    assert len(linked) == 4
    assert set(linked) <= set(chapters)
