"""Hooked bars, which Wood's model can only bound."""

from dataclasses import replace

import pytest

from bentlib.course.joint.figures import free_bodies
from bentlib.wood import bond, joint
from bentlib.wood.detail import Bars, Joint
from bentlib.wood.loads import LoadPath

PATH = LoadPath([(100, 100)])


def bent(end, offset=2, size=8):
    layers = Bars("overhang", 4, size, offset, 2, end), Bars("pier", 4, size, 2, 2, end)
    return Joint(36, 60, 48, 4, (24, 72), layers)


def test_the_codes_lengths_and_where_they_stop():
    # In 4 ksi concrete a coated No. 8 hook needs 1.2 x 38/2 = 22.8 in, and at least 8.
    assert bond.hook_lengths(8, 4, 60) == pytest.approx((22.8, 8))
    assert bond.hook_lengths(3, 4, 60) == pytest.approx((8.55, 6))
    assert bond.hook_lengths(11, 10, 75)
    assert [bond.hook_lengths(*beyond) for beyond in ((14, 4, 60), (8, 10.1, 60), (8, 4, 76))] == [None] * 3


def test_a_hook_holds_nothing_within_its_least_length():
    found = bond.hook_force([7, 8, 8.5, 9, 11.4, 22.8, 30], ldh=22.8, least=8, db=1, fy=60, As=1)
    assert found == pytest.approx([0, 0, 30 * 8.5 / 22.8, 60 * 9 / 22.8, 30, 60, 60])


@pytest.mark.parametrize("offset", [2, 6, 9, 16])
def test_the_bounds_enclose_straight_ends_and_heads(offset):
    straight, hooked, headed = (
        joint.capacity(bent(end, offset), PATH).share for end in ("straight", "hooked", "headed")
    )
    anchored = joint.capacity(joint.with_hooks_anchored(bent("hooked", offset)), PATH).share
    assert straight == hooked < headed <= anchored + 1e-6


def test_only_hooks_are_anchored_and_none_in_a_block_out():
    layers = (
        Bars("overhang", 4, 8, 2, 9, "hooked"),
        Bars("overhang", 4, 8, 6, 9, "hooked"),
        Bars("pier", 4, 8, 6, 9, "hooked"),
        Bars("pier", 4, 8, 12, 9),
    )
    anchored = joint.with_hooks_anchored(replace(bent("hooked"), bars=layers, block_out=(8, 4)))
    assert [layer.stop for layer in anchored.bars] == [8, 0, 4, 9]
    assert anchored.bars[3] == layers[3]


def test_a_hooks_tail_is_drawn_into_the_joint():
    failure = joint.capacity(bent("hooked"), PATH)
    for shown, ends in (
        (failure, [(2, 17), (17, 2)]),
        (replace(failure, joint=bent("straight")), [(2, 2), (2, 2)]),
    ):
        layers = free_bodies({"": shown}).axes[0].collections[0].get_segments()
        assert [tuple(layer[0]) for layer in layers] == ends
