"""What the joint's check adds to Wood's model."""

from types import SimpleNamespace

import pytest

from bentlib.files.inputs import from_case
from bentlib.members import joint
from bentlib.members.calculation import Calculation
from bentlib.sheets import Sheet

LAYERS = [
    {"member": "overhang", "count": 10, "size": 4, "offset": 2, "stop": 0.75, "end": "headed", "fy": 60},
    {"member": "pier", "count": 11, "size": 5, "offset": 2, "stop": 0.75, "end": "headed", "fy": 60},
]
CASE = {
    "b": 24,
    "pier_depth": 30,
    "overhang_depth": 24,
    "fc": 5,
    "inner_arm": 12,
    "outer_arm": 36,
    "Ri": 2,
    "Ro": 2,
}


def worked(layers=None, **changes):
    case = CASE | {"bars": [layer | (layers or {}) for layer in LAYERS]} | changes
    given = from_case(case, joint.JOINT.fields)
    calculation = Calculation(given, {})
    joint.work(calculation, {name: given.values[name].item() for name in case if name in given.values}, case)
    return calculation


def raised(flags):
    return " ".join(text for text, flag in flags.items() if flag[0])


def test_the_design_moment_by_hand():
    # 120 kip at 22 - 120/204 in, less the 103.1 kip of load at 103.1/204 in inside the face.
    moment = worked().study[0]
    assert (moment.demand, moment.capacity) == pytest.approx(
        (96, 0.9 * (120 * 21.412 - 104.8**2 / 204)), 1e-3
    )


def test_a_repair_is_sized_with_the_usual_bar_for_the_nominal_strength(monkeypatch):
    asked = set()
    monkeypatch.setattr(joint.repairs, "search", lambda model, path, kind, *sizes: asked.add(sizes))
    worked(Ri=47, Ro=47)  # the joint's design strength is 47.2 kip at each
    assert not asked
    worked(Ri=48, Ro=48)
    assert asked == {(1.58, 1 / 0.9)}


def test_a_tendon_holds_part_of_its_stress_in_service(monkeypatch):
    elastic = SimpleNamespace(loaded=lambda loads: 0, straight_tendon=lambda tendon, force: force, peak=float)
    monkeypatch.setattr("bentlib.wood.flow.Bent", lambda model: elastic)
    found = worked(Ri_service=1, Ro_service=1, tendons=[{"area": 0.5, "stress": 200, "z": 4}])
    assert found.study[1].demand == pytest.approx(60)


def sheet(end, load, stop=0.75):
    layers = [layer | {"end": end, "stop": stop} for layer in LAYERS]
    return Sheet("joint", CASE | {"bars": layers, "Ri": load, "Ro": load, "Ri_service": 1, "Ro_service": 1})


def test_a_hooked_joint_is_ok_only_if_straight_bars_would_be():
    hooked, straight = worked({"end": "hooked"}).study[0], worked({"end": "straight"}).study[0]
    assert hooked.ratio == straight.ratio < 1
    assert "OK.</b>" in sheet("hooked", 2).verdict().data


@pytest.mark.parametrize("stop", [0.75, 4])  # at 4 in, a crack through the corner misses every straight bar
def test_a_hooked_joint_between_its_bounds_has_no_ratio_and_no_repair(stop):
    assert worked({"end": "hooked", "stop": stop}, Ri=47, Ro=47).study[0].skipped
    between = sheet("hooked", 47, stop)
    assert "Incomplete.</b>" in between.verdict().data and "fully anchored" in between.verdict().data
    assert "Repairs" not in between.steps().data and "governing" not in between.verdict().data


def test_a_joint_with_no_check_made_has_no_ratio():
    layers = [layer | {"end": "hooked"} for layer in LAYERS]
    verdict = Sheet("joint", CASE | {"bars": layers, "Ri": 47, "Ro": 47}).verdict().data
    assert "Incomplete.</b>" in verdict and "of its capacity" not in verdict


def test_a_hooked_joint_fails_only_if_anchored_bars_would_and_is_repaired_as_if_straight(monkeypatch):
    ends = set()
    monkeypatch.setattr(joint.repairs, "search", lambda model, *rest: ends.add(model.bars[0].end))
    moment = worked({"end": "hooked"}, Ri=48, Ro=48).study[0]
    assert moment.fails and moment.capacity == pytest.approx(0.9 * (120 * 21.412 - 104.8**2 / 204), 1e-3)
    assert ends == {"hooked"}


def test_the_size_of_a_head_stands_beside_the_verdict():
    verdict = sheet("headed", 2).verdict().data
    assert "1.6 in² for a No. 4" in verdict.replace("1.60", "1.6") and "2.48 in² for a No. 5" in verdict
    assert "head" not in sheet("straight", 2).verdict().data.replace("thead", "")


def test_a_layer_with_no_fy_says_so():
    layers = [{name: value for name, value in layer.items() if name != "fy"} for layer in LAYERS]
    assert "Grade 60" in raised(worked(bars=layers).favourable) and not raised(worked().favourable)


def test_the_layers_of_a_metric_joint_are_doubted_like_its_other_inputs():
    metric = {"offset": "50 mm", "stop": "20 mm", "fy": "420 MPa"}
    sizes = {
        name: f"{CASE[name] * 25.4} mm"
        for name in ("b", "pier_depth", "overhang_depth", "inner_arm", "outer_arm")
    }
    sizes |= {"fc": "35 MPa", "Ri": "90 kN", "Ro": "90 kN"}
    sound = worked(metric, **sizes)
    assert not sound.given.doubts and "US sizes" in raised(sound.warnings)
    assert "No. 10" in raised(worked(metric | {"size": 10, "count": 2}, **sizes).given.doubts)
    assert "has no unit" in raised(worked(metric | {"offset": 3}, **sizes).given.doubts)
