"""What Wood recommends in closing, applied to his own models."""

from dataclasses import replace

import pytest

from bentlib import InputError, data, section
from bentlib.wood import bond, flow, joint, scope, sections, specimens
from bentlib.wood.loads import LoadPath, Reactions

STAGES = data.load("wood/table8_1")
PATH = LoadPath.from_table(STAGES)


def test_straight_bars_cannot_hold_the_ties_at_the_corner():
    model = specimens.model("RC-100-TH")
    loads = {"I": (0, -PATH.factored.Ri), "O": (0, -PATH.factored.Ro)}
    forces = flow.strut_and_tie(model, PATH.factored, 4.76, 1.86).solve(loads).forces
    areas = data.load("wood/ties").As
    top = bond.bar_force(4.76 - 0.75, bond.bar_development_length(4, 5, 60), 60, areas["RC-100-TH T4"])
    back = bond.bar_force(1.86 - 0.75, bond.bar_development_length(5, 5, 60), 60, areas["RC-100-TH T5"])
    assert top < forces["K", "I"] / 2
    assert back < forces["K", "A"] / 2


@pytest.mark.parametrize("cover", [0.4, 0.9, 1.25])
def test_oranguns_bond_stress_over_his_length_yields_the_bar(cover):
    length = bond.orangun_length(fy=60, fc=5, db=0.5, cover=cover)
    psi = (1.2 + 3 * cover / 0.5 + 50 * 0.5 / length) * 5000**0.5
    assert 4 * psi * length / 0.5 == pytest.approx(60_000)


def test_cover_beyond_two_and_a_half_diameters_adds_nothing():
    assert bond.orangun_length(60, 5, 0.5, 3) == pytest.approx(bond.orangun_length(60, 5, 0.5, 1.25))


def test_a_row_splits_between_its_bars_where_they_are_close():
    model = specimens.model("RC-100")
    # Fourteen No. 4 bars over 21.72 in are 1.171 in clear: 0.5 (212.13 - 50) / (1.2 + 3 * 1.171).
    assert joint.orangun_lengths(model, side=1.14)[model.bars[0]] == pytest.approx(17.2, abs=0.05)


@pytest.mark.parametrize("name", ["RC-100", "PS-100"])
def test_oranguns_lengths_leave_both_joints_well_below_their_tests(name):
    model = specimens.model(name)
    advised = joint.on_crack(model, PATH, lengths=joint.orangun_lengths(model, side=1.14)).share
    assert advised < joint.on_crack(model, PATH).share
    assert advised < 0.9 * data.load("wood/table5_1").measured[name]


def test_woods_own_lengths_change_nothing_and_a_bad_length_is_refused():
    model = specimens.model("RC-100")
    own = {row: bond.bar_development_length(row.size, model.fc, row.fy) for row in model.bars}
    assert joint.on_crack(model, PATH, lengths=own).share == joint.on_crack(model, PATH).share
    with pytest.raises(InputError, match="development length"):
        joint.on_crack(model, PATH, lengths={model.bars[0]: -1})
    with pytest.raises(InputError, match="straight bars of this joint"):
        joint.on_crack(specimens.model("RC-100-TH"), PATH, lengths=own)


def test_the_compressed_zone_is_about_half_of_the_pier():
    dead = Reactions(*STAGES.loc["DL", ["Ri", "Ro"]])
    moment = dead.moment(12 + 15, 36 + 15)
    depth = scope.compressed_depth(dead.total, moment, h=30)
    assert dead.total / (24 * 30) == pytest.approx(moment * (depth - 15) / (24 * 30**3 / 12))
    assert 0.5 < scope.least_compression_steel(24, depth) / (0.01 * 24 * 30) < 0.6
    assert scope.compressed_depth(100, 1, h=30) == 30


def test_compression_steel_adds_a_little_to_the_overhang():
    bare = sections.cut(specimens.model("PU-54-TH"), "overhang")
    added = section.Layer(scope.least_compression_steel(24, 12), 1.14, 60)
    doubly = replace(bare, layers=(added, *bare.layers))
    assert 1 < section.strength(doubly).moment / section.strength(bare).moment < 1.1
