"""The reviews of the designs in the lessons on stress fields and on struts and ties."""

from dataclasses import replace

import pytest

from bentlib.exercises import catalogue
from bentlib.truss import Truss

BEAM, JOINT = catalogue.find("strut_and_tie.deep_beam"), catalogue.find("stress_fields.prestress_design")
GOOD = BEAM.answer(None)


def moved(**nodes):
    return replace(GOOD, nodes=GOOD.nodes | nodes)


def test_a_tied_arch_in_the_shape_of_the_moments_is_right_too():
    # The reactions are 284.6 and 215.4 kip, so Q stands 54 × 215.4/284.6 = 40.9 in above the tie.
    nodes = {"A": (0, 3), "P": (48, 57), "Q": (108, 43.9), "B": (156, 3)}
    arch = Truss(nodes, [("A", "P"), ("P", "Q"), ("Q", "B"), ("A", "B")], ["A"], ["B"])
    assert BEAM.judge(arch, None).correct
    assert "mechanism" in BEAM.judge(replace(arch, nodes=nodes | {"Q": (108, 57)}), None).message


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (replace(GOOD, supports=["A", "B"], rollers=[]), "roller"),
        (replace(GOOD, rollers=["D"]), "A and B only"),
        (moved(P=(40, 57)), "P must stand"),
        (moved(Q=(108, 59)), "inside the concrete"),
        (moved(P=(48, 40)), "too much"),
        (moved(P=(48, 5000)), "inside the concrete"),
        (moved(D=(140, 3)), "at only"),
        (moved(**dict.fromkeys("RSTUVW", (60, 30))), "fewer nodes"),
    ],
)
def test_a_faulty_truss_is_told_its_fault(model, message):
    correct, feedback = BEAM.judge(model, None)
    assert not correct and message in feedback


@pytest.mark.parametrize(
    ("horizontal", "vertical", "message"),
    [
        (650, 795, "works"),  # 700 − 450 = 250 psi each way is 648 and 792 kip
        (1660, 0, "works"),  # one way, (700² − 450²)/450 = 639 psi is 1656 kip
        (640, 780, "cracks"),
        (2000, 2000, "far more"),
        (1e9, 1e9, "far more"),
        (0, 0, "cracks"),
        (-10, 3000, "zero or more"),
    ],
)
def test_prestress_is_judged_by_mohrs_circle(horizontal, vertical, message):
    assert message in JOINT.judge({"horizontal": horizontal, "vertical": vertical}, None).message
