"""The truss of a whole cap, against a published one and against equilibrium."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bentlib import InputError, cap
from tests.members.bents import TXDOT_COLUMNS, TXDOT_LOADS

PUBLISHED = cap.truss(length=1020, columns=TXDOT_COLUMNS, loads=TXDOT_LOADS, arm=34.8)


def force(top, bottom):
    """That of the member from the top chord at one x to the bottom chord at another."""
    (found,) = [
        each
        for (first, second), each in PUBLISHED.forces.items()
        if np.allclose(
            [PUBLISHED.nodes[first], PUBLISHED.nodes[second]], [(top, 34.8), (bottom, 0)], atol=0.05
        )
    ]
    return found


def chord(y):
    nodes = PUBLISHED.nodes
    return [
        each for (first, second), each in PUBLISHED.forces.items() if nodes[first][1] == nodes[second][1] == y
    ]


def test_txdots_five_column_truss():
    """TxDOT report 5-5253-01-1, chapter 4."""
    found = [max(chord(34.8)), max(chord(0)), force(26.52, 54), chord(34.8)[0]]
    found += [force(554.9, 554.9), force(699.24, 699.24), force(699.24, 738)]
    assert found == pytest.approx([550.3, 300.7, -291.1, 180.5, 238.0, 217.5, -675.7], rel=0.005)


def left_over(model, pressing, supports):
    """What is unbalanced at each node, under loads on the top chord and reactions on the bottom one."""
    left = {name: np.zeros(2) for name in model.nodes}
    for (first, second), tension in model.forces.items():
        run = np.subtract(model.nodes[second], model.nodes[first])
        left[first] += tension * run / np.hypot(*run)
        left[second] -= tension * run / np.hypot(*run)
    for name, (x, y) in model.nodes.items():
        left[name][1] += sum(
            (-P if y else P) for at, P in (pressing if y else supports) if math.isclose(at, x)
        )
    return np.array(list(left.values()))


@settings(derandomize=True, max_examples=150, deadline=None)
@given(
    st.lists(st.integers(0, 20), min_size=2, max_size=5, unique=True),
    st.lists(st.tuples(st.integers(0, 60), st.integers(1, 400)), min_size=1, max_size=9),
    st.integers(15, 90),
)
def test_every_node_of_any_cap_is_in_equilibrium_and_no_strut_is_too_flat(columns, loads, arm):
    columns, loads = sorted(30 * each for each in columns), [(10 * x, P) for x, P in loads]
    model = cap.truss(600, columns, loads, arm)
    reactions = cap.analyse(600, columns, loads).reactions
    assert left_over(model, loads, list(zip(columns, reactions, strict=True))) == pytest.approx(0, abs=1e-4)
    assert {(x, arm) for x, _ in loads} <= set(model.nodes.values())
    for (first, second), tension in model.forces.items():
        run, rise = np.abs(np.subtract(model.nodes[first], model.nodes[second]))
        if run and rise:
            assert tension < 0 and math.degrees(math.atan2(rise, run)) > 25 - 1e-6


def test_a_single_column_needs_its_size_unless_the_loads_balance():
    assert max(cap.truss(200, [100], [(40, 100), (160, 100)], 50).forces.values()) == pytest.approx(120)
    loads = [(40, 100), (160, 60)]
    with pytest.raises(InputError, match="column_size"):
        cap.truss(200, [100], loads, 50)
    # The 2,400 kip-in that is out of balance is a couple of 80 kip, 30 in apart.
    model = cap.truss(200, [100], loads, 50, column_size=60)
    assert left_over(model, loads, [(85, 160), (115, 0)]) == pytest.approx(0, abs=1e-9)
