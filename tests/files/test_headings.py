"""Which headings name an input, what we ask when they do not, and that our remedies are safe."""

import pandas as pd
import pytest

from bentlib import InputError, members
from bentlib.files._headings import Vocabulary
from bentlib.members.table import MEMBERS
from tests.files.test_as_shown import HEAD, SOUND, lines, table

VALUES = [30, 33, 30, 4.5, 45, 9.36, 340]
VN = 469.26  # (320 + 140 x 33/30) psi x 30 in x 33 in


def strength(headings, values=VALUES):
    return members.check("overhang", pd.DataFrame([values], columns=headings.split(";")))[
        "ferguson_Vn [kip]"
    ][0]


@pytest.mark.parametrize(
    ("member", "heading", "meant"),
    [
        ("overhang", "Cap width, b (in)", ("b", "in")),
        ("overhang", "Cap width (b) [mm]", ("b", "mm")),
        ("overhang", "b (cap width)", ("b", "")),
        ("overhang", "h - cap depth, ft", ("h", "ft")),
        ("overhang", "Girder reaction, Vu (kN)", ("Vu", "kN")),
        ("overhang", "Concrete f'c psi", ("fc", "psi")),
        ("overhang", "de (in)", ("d", "in")),
        ("overhang", "a_v", ("a", "")),
        ("ledge", "Effective depth, de", ("d", "")),
        ("overhang", "Overall depth, D", ("h", "")),
        ("overhang", "Overall depth, d", None),
        ("overhang", "Service load, Vu", None),
        ("overhang", "Girder depth, h", None),
        ("overhang", "Load x10, Vu", None),
        ("overhang", "Vu, tons", None),
        ("ledge", "Span length, L (ft)", None),
        ("ledge", "Cap depth, d", None),
        ("ledge", "Cap depth, h", None),
    ],
)
def test_a_symbol_beside_a_name(member, heading, meant):
    found = Vocabulary(MEMBERS[member].fields).identify(heading)
    assert (found and (found.names[0], found.unit)) == meant


def test_the_codes_symbol_yields_to_ours_but_withholds_ok(run):
    result = run(lines(*table(de=28)))[1]
    assert result["ferguson_Vn [kip]"][0] == pytest.approx(VN) and "'de' was not used" in result.warnings[0]
    assert result.verdict[0] == "incomplete"


@pytest.mark.parametrize(
    "headings",
    [
        "B;D;A;f'c;FY;AS;VU",
        "B;D;A;fc;fy;As;Vu",
        "WIDTH;D;SHEAR SPAN;FC;FY;AS;VU",
        "B (in);D (in);A;Fc;Fy;As;Pu",
    ],
)
def test_among_capitals_a_lone_d_is_the_effective_depth(headings):
    assert strength(headings) == pytest.approx(VN)


@pytest.mark.parametrize(
    "headings", ["b;D;a;fc;fy;As;Vu", "Width;D;Shear span;fc;fy;As;Vu", "B;D;a;fc;fy;As;Vu"]
)
def test_elsewhere_a_lone_d_is_asked_about_unless_another_depth_settles_it(headings):
    with pytest.raises(InputError, match="'D=d' or --column 'D=h'"):
        strength(headings)
    assert strength(f"{headings};h", [*VALUES, 36]) == pytest.approx(VN)
    assert strength(f"{headings};de", [30, 36, *VALUES[2:], 33]) == pytest.approx(VN)


def test_one_run_names_every_doubtful_heading(run):
    status, message = run("Arm,w,D,fc (kN),fy,Vu,S,Dist. to end\n8,19,18,4,60,220,72,10", member="ledge")
    assert status == 2
    assert all(
        part in message for part in ("'Arm'", "'D=d'", "'S=spacing'", "'fc (kN)=fc", "'Dist. to end=c'")
    )


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        ([["Reactions in tons"], HEAD, SOUND], []),
        ([["Loads in kN; dimensions in inches"], HEAD, SOUND], []),
        (table(rename={"Vu": "Vu (tons)"}), []),
        (table(rename={"Vu": "Load in tons"}), ["--column", "Load in tons=Vu"]),
    ],
)
def test_a_unit_is_asked_for_and_none_is_suggested(run, rows, options):
    status, result = run(lines(*rows), *options)
    message = result if status == 2 else result.error[0]
    assert "[UNIT]" in message and "--bare" not in message
    status, result = run(lines(*rows), *options, "--bare", "us")
    assert status == 2 or result.verdict[0] == "incomplete"


def test_a_unit_that_is_given_answers_a_title(run):
    text = lines(["Reactions in kN"], *table(Vu=1334, V_service="200 kip"))
    assert run(text, "--column", "Vu=Vu [kN]")[1].verdict[0] == "OK"


@pytest.mark.parametrize("first", [0, 1], ids=["named", "unnamed"])
def test_sub_headings_are_passed_over_and_shown(run, first):
    status, result = run(lines(HEAD[first:], ["Northbound bridge"], SOUND[first:], ["Ramp"], SOUND[first:]))
    assert (status, result.verdict.tolist()) == (0, ["", "OK", "", "OK"])
    assert '"Northbound bridge" | "Ramp"' in result.record[0]


def test_a_member_with_only_its_name_is_no_sub_heading(run):
    status, result = run(lines(HEAD, table(id="Bent 1")[1], ["Bent 2"]))
    assert status == 1 and "is missing" in result.error[1]
