"""A bent's working, read as a checking engineer would read it."""

import math
import re
from functools import cache

import numpy as np
import pytest

from bentlib import aashto, bars, members
from bentlib.figures import bent as draw
from bentlib.figures import bent_truss, nodes, style
from bentlib.files import cases
from bentlib.members.bent.chords import by_trial
from bentlib.members.derivation import symbols_of
from bentlib.members.nodes import LEAST_SLOPE, Node
from bentlib.sheets import _bent_steps, _printing
from tests.sheets.test_sheets import SHEETS, sheet

EXAMPLE = cases.read(SHEETS / "cases" / "bent.yaml", {})
HAMMERHEAD = EXAMPLE | {
    "length": 360,
    "h": 72,
    "h_end": 42,
    "d_top": 67,
    "d_bottom": 68,
    "columns": [180],
    "column_shape": "rectangular",
    "column_size": 96,
    "column_width": 41,
    "top_bars": "16-#11",
    "curb_right": 348,
    "girders": [{"x": x, "DC": 130, "DW": 15} for x in (24, 102, 180, 258, 336)],
}
CAPS = {
    "example": EXAMPLE,
    "si": cases.read(SHEETS / "cases" / "bent-si.yaml", {}),
    "hammerhead": HAMMERHEAD,
    "no grid": EXAMPLE | {"side_bars": "2-#4 @ 12"},
    "closer stirrups": HAMMERHEAD | {"closer_stirrups": [{"from": 80, "to": 280, "stirrups": "4-#6 @ 4"}]},
    "pads over a face": EXAMPLE | {"columns": [72, 240, 480]},
}
# Zero and one stand for a force or a factor that is absent, and -1 for leftward. The usual stirrups have no end.
CONSTANTS = [0, 1, -1, math.inf, -math.inf, LEAST_SLOPE, aashto.NU_CCC, aashto.NU_CCT, aashto.NU_NO_GRID]
# These symbols stand for numbers that a cited rule states.
STATED_BY_A_RULE = {"k_{bend}", r"\lambda_{rl}", r"\gamma_3", "s_{sh}", "n_{h,face}"}
OF_EACH_FACE = ("development", "bars_fit", "least_steel")
OTHER_CHECKS = {f"{face}_{key}" for face in ("top", "bottom") for key in OF_EACH_FACE}
OTHER_CHECKS |= {"girder_bearing", "column_bearing", "frame_development", "cracking"}
OTHER_CHECKS |= {"least_stirrups", "horizontal_shrinkage"}


@cache
def checked(name):
    return members.check_bent(CAPS[name])


def workings(bent):
    """The name and the steps of every check of a truss, and of `OTHER_CHECKS`, whether it governs or not."""
    keys = {key for region in bent.regions for key in region.worst} | OTHER_CHECKS
    for place in bent.places:
        for check in place.calculation.checks:
            if check.key in keys:
                yield f"{check.key} at {place.name}", place.workings[check.key]


def inputs(bent):
    given = bent.loaded.bent.given
    numbers = [value.item() for value in given.values.values()]
    numbers += list(bent.loaded.girder_loads.most.values)  # the table of girders gives these
    for steel in [bent.loaded.bent.side_bars, *(stretch.steel for stretch in bent.loaded.bent.stirrups)]:
        numbers += [steel.number, steel.pitch, steel.area_of_one, bars.table_of(steel.size, "diameter")]
    for main in (given.cells["top_bars"], given.cells["bottom_bars"]):
        numbers += [main.number, bars.table_of(main.bar, "diameter")]
    numbers = [np.asarray(each).item() for each in numbers]
    return [each for each in numbers if math.isfinite(each)]


def is_read_from_the_analysis(step):
    return set(step.inputs) == {"DC", "DW", "LL"}


@pytest.mark.parametrize("name", CAPS)
def test_every_number_is_an_input_a_constant_or_an_earlier_result(name):
    given = [*inputs(checked(name)), *CONSTANTS]
    unexplained = []
    for check, steps in workings(checked(name)):
        results = {}
        for step in steps:
            symbols = symbols_of(step)
            if step.equation is not by_trial and not is_read_from_the_analysis(step):
                for each, value in step.inputs.items():
                    sources = [results[symbols[each]]] if symbols[each] in results else given
                    if symbols[each] in STATED_BY_A_RULE:
                        continue
                    if symbols[each] == "x" and "x" not in results:  # the section that is checked
                        sources = [*given, *checked(name).loaded.x]
                    if not np.isclose(sources, value.item(), rtol=1e-9).any():
                        unexplained.append((check, step.title, symbols[each], value.item()))
            results[symbols["result"]] = step.result.item()
    assert not unexplained


@pytest.mark.parametrize("name", CAPS)
def test_a_symbol_has_one_value_within_a_check(name):
    clashes = []
    for check, steps in workings(checked(name)):
        values = {}
        for step in steps:
            numbers = {} if step.equation is by_trial else step.inputs
            for each, value in (numbers | {"result": step.result}).items():
                symbol = symbols_of(step)[each]
                if not math.isclose(values.setdefault(symbol, value.item()), value.item()):
                    clashes.append((check, step.title, symbol))
    assert not clashes


@pytest.mark.parametrize("dead_share", [0.5, 0.9], ids=["no torsion", "torsion"])
def test_a_ledge_derives_its_spacing_its_perimeter_and_its_hangers(dead_share):
    bent = members.check_bent(CAPS["si"] | {"dead_share": dead_share, "live_share": dead_share})
    place = next(place for place in bent.places if place.kind == "girder")
    steps = place.workings["hangers"]
    wanted = {"c", "S", "b_o", "A_v", "b_{flange}"}
    results = {}
    for step in steps:
        symbols = symbols_of(step)
        for each, value in step.inputs.items():
            if symbols[each] in wanted:
                assert results[symbols[each]] == pytest.approx(value.item()), step.title
        results[symbols["result"]] = step.result.item()
    assert wanted <= results.keys()
    assert any(step.equation is aashto.torsion_leg for step in steps) == (dead_share > 0.5)


def test_a_bearing_face_that_governs_has_its_node_drawn():
    small_pads = members.check_bent(HAMMERHEAD | {"bearing": 6, "bearing_width": 6, "d_top": 60})
    assert (
        max(small_pads.regions[0].worst.values(), key=lambda each: each[0].limit.ratio)[0].limit.theta is None
    )
    assert _bent_steps.working(small_pads, {}).count("<img") == 3


def test_each_check_of_the_truss_names_its_side_and_its_loading():
    sections = sheet("bent").steps().data.split("<h3>Strut and tie")[1:]
    opening = (
        r"[^<]*</h3><p>Worked for the (left|right) side of column \d, under [\d.]+ DC, [\d.]+ DW and .*truck"
    )
    assert len(sections) > 5 and all(re.match(opening, section) for section in sections)
    assert sum("<img" in section for section in sections) == 2


def test_a_tie_that_reaches_two_stretches_of_stirrups_is_worked_for_both():
    # The first stretch has no start, which the working must still be able to print.
    steps = checked("closer stirrups").places[0].workings["vertical_tie"]
    assert sum(step.key == "_part_way" for step in steps) == 2
    assert "&#x0221E;" in _printing.steps(steps, {})


def words(fig):
    return "\n".join(text.get_text() for ax in fig.axes for text in ax.texts)


def test_the_truss_is_drawn_with_its_forces_and_dimensions():
    # 414.4 kip falls 35 in over a run of 45.91 in: that is 37.3°, and 414.4 / sin 37.32° = 683.6 kip.
    _, truss = checked("example").regions[1].worst["load_strut_face"]
    drawn = words(bent_truss.truss_figure(truss, ""))
    assert all(text in drawn for text in ("−683.6 at 37.3°", "45.91", "z = 35", "414.4"))


def test_a_divided_node_has_the_faces_of_both_sides():
    # 16 sin 30° + 6 cos 30° = 13.2 in, and 20 sin 45° + 6 cos 45° = 18.38 in.
    fig, ax = style.drawing()
    left = Node("column", "CCC", length=16, width=30, m=1, height=6)
    right = left._replace(kind="CCT", length=20)
    nodes.draw_divided_node(ax, (left, math.radians(30)), (right, math.radians(45)))
    assert all(text in words(fig) for text in ("13.2 in wide", "18.38 in wide", "back faces\n6 in"))
    assert words(fig).count("tie") == 1


def test_a_tapered_soffit_runs_from_the_columns_face_to_the_end():
    _, ax = style.drawing()
    draw.draw_outline(ax, checked("hammerhead").loaded.bent)
    assert ax.patches[-1].get_xy()[:4].tolist() == [[0, 30], [132, 0], [228, 0], [360, 30]]
