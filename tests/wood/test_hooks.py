"""Hooked bars, by our own rule. In 4 ksi concrete a coated No. 8 hook needs 1.2 x 38/2 = 22.8 in, and at least 8."""

from dataclasses import replace

import pytest

from bentlib.course.joint.figures import free_bodies
from bentlib.wood import bond, joint
from bentlib.wood.detail import Bars, Joint
from bentlib.wood.loads import LoadPath

PATH = LoadPath([(100, 100)])
STRAIGHT = 60 / (4 * 0.0095 * 4000**0.5)  # 24.97 in, by Wood's bond


def bent(end, offset=2, size=8):
    layers = Bars("overhang", 4, size, offset, 2, end), Bars("pier", 4, size, 2, 2, end)
    return Joint(36, 60, 48, 4, (24, 72), layers)


def test_the_codes_lengths_and_where_they_stop():
    assert bond.hook_lengths(8, 4, 60) == pytest.approx((22.8, 8))
    assert bond.hook_lengths(3, 4, 60) == pytest.approx((8.55, 6))
    assert bond.hook_lengths(11, 10, 75)
    assert [bond.hook_lengths(*beyond) for beyond in ((14, 4, 60), (8, 10.1, 60), (8, 4, 76))] == [None] * 3


def test_a_hook_holds_nothing_within_its_least_length():
    found = bond.hook_force([7, 8, 8.5, 9, 11.4, 22.8, 30], ldh=22.8, least=8, db=1, fy=60, As=1)
    assert found == pytest.approx([0, 0, 30 * 8.5 / 22.8, 60 * 9 / 22.8, 30, 60, 60])


@pytest.mark.parametrize(("position", "length"), [(5, STRAIGHT), (14, 22.8), (23.5, None)])
def test_a_layer_has_its_hooks_force_or_its_bonds(position, length):
    layer = joint.on_crack(bent("hooked"), PATH, position).forces[0]
    assert layer.embedment == pytest.approx(position - 2 + 2 * (58.5 - position) / 47.5, abs=0.1)
    assert layer.force == pytest.approx(4 * 0.79 * 60 * (layer.embedment / length if length else 1))
    assert layer.pulls_out == bool(length)


@pytest.mark.parametrize("offset", [2, 6, 8, 9, 10, 16])
def test_hooks_lie_between_straight_ends_and_heads(offset):
    straight, hooked, headed = (
        joint.capacity(bent(end, offset), PATH).share for end in ("straight", "hooked", "headed")
    )
    assert straight - 1e-6 <= hooked < headed


def test_a_hook_on_a_bar_that_is_too_large_is_a_straight_end():
    straight, hooked = (joint.on_crack(bent(end, size=14), PATH, 25).share for end in ("straight", "hooked"))
    assert hooked == straight


def test_a_hooks_tail_is_drawn_into_the_joint():
    failure = joint.capacity(bent("hooked"), PATH)
    for shown, ends in (
        (failure, [(2, 17), (17, 2)]),
        (replace(failure, joint=bent("straight")), [(2, 2), (2, 2)]),
    ):
        layers = free_bodies({"": shown}).axes[0].collections[0].get_segments()
        assert [tuple(layer[0]) for layer in layers] == ends
