"""The lists in a case are read as carefully as its single values."""

import numpy as np
import pytest

from bentlib import InputError
from bentlib.files import cases, lists
from bentlib.members.table import KINDS

FIELDS = KINDS["bent"].every_field
GIRDER = "  - {x: 2 ft, DC: 130, DW: 15, LL: [60, 0]}"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("columns: [1,800 mm]", "is 1,800 one number or two"),
        ("girders:\n  - {LL: [1,200]}", "is 1,200 one number or two"),
        ("girders:\n  - {x: 0,85 m}", "is 0,85 one number or two"),
        ("columns: [6, 23, 40]  # ft", "speaks of one"),
        (f"# Reactions in tons\ngirders:\n{GIRDER}", "speaks of one"),
        (f"# All loads in MN\n# Pier 4\ngirders:\n{GIRDER}", "speaks of one"),
        (f"title: Loads in tons\ngirders:\n{GIRDER}", "speaks of one"),
        (f"girders:\n{GIRDER}\n# in tons\n{GIRDER}", "speaks of one"),
        (f"girders:\n{GIRDER}\n  - x: 14  # this is ft", "speaks of one"),
        (f"# Reactions are per span\ngirders:\n{GIRDER}", "both spans"),
        (f"girders:\n{GIRDER}  # LL excludes impact", "excludes impact"),
        ("girders:\n  - DW:  # TBD", "still to be decided"),
        ("lane_reaction: 100  # without impact", "without impact"),
        ("lane_reaction: 70  # per wheel line", "per wheel"),
    ],
)
def test_a_list_that_could_be_misread_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        cases.parse(text, "case", FIELDS)


@pytest.mark.parametrize(
    "text",
    [
        "columns: [6 ft,23 ft]  # ft",
        'girders:\n  - {x: 2,DC: "1,200"}',
        "girders:\n  - DC: 1,200",
        f"girders:  # x in ft; 65 kip per span x 2\n{GIRDER}  # 90 ft spans, with impact",
        f"girders:\n{GIRDER}\n# in mm\nb: 900 mm",
    ],
)
def test_an_ordinary_list_is_read(text):
    assert cases.parse(text, "case", FIELDS)


def test_a_list_may_be_text_or_an_array():
    assert lists.values("[1, 200]", "LL", FIELDS) == ["1", "200"]
    assert lists.values(np.array([72, 276]), "columns", FIELDS) == [72, 276]
    for text, words in (("[1,200]", "one number or two"), ("6 ft, 23 ft", "must be a list")):
        with pytest.raises(InputError, match=words):
            lists.values(text, "columns", FIELDS)
