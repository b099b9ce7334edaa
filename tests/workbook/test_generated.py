"""The code that the site generates, run in a real browser against the Python that it came from."""

import json
import math
import random
from contextlib import suppress

import numpy as np
import pytest

from bentlib import InputError, _paths, explorers, ferguson
from bentlib.course._explorers import all_explorers
from bentlib.exercises import Exercise, catalogue
from bentlib.files.inputs import from_case
from bentlib.members.table import MEMBERS
from bentlib.sheets import _member_working, _verdicts
from bentlib.units import units_of

pytest.importorskip("PIL")
from sitegen import answers, calculator, plots, quantities
from sitegen import explorers as pages

LIVE = {name: explorer for name, explorer in all_explorers().items() if explorer.is_live}
IN_SI = {"in": ("mm", 25.4), "in^2": ("mm^2", 645.16), "kip": ("kN", 4.448), "ksi": ("MPa", 6.895)}


@pytest.fixture(scope="module")
def page(browser):
    tab, static = browser.new_page(), _paths.WORKBOOK / "book" / "_static"
    for name in ("runtime.js", "quantity.js", "arithmetic.js", "calculator.js", "workbook.js"):
        tab.add_script_tag(path=static / name)
    tab.add_script_tag(content=quantities.script())
    tab.add_script_tag(content=calculator.script())
    return tab


def random_member(member, example, rng):
    """The example, with its inputs scattered, left out, put in other units or notations, and now and then
    impossible."""
    case = {}
    metric, size, gaps = rng.random() < 0.25, rng.uniform(0.7, 1.4), rng.choice([0, 0.25])
    for name, field in MEMBERS[member].fields.items():
        usual, unit = example.values[name].item(), field.var.unit
        usual = (
            {"in": 2 if name == "cover" else 7, "kip": 80, "": 0.003}[unit]
            if np.isnan(usual) and unit != "in^2"
            else usual
        )
        if (member, name) == ("overhang", "a") and rng.random() < 0.25:
            usual *= 2  # so long that it may need two panels
        spread = 0.02 if name in ("d", "h", "df") else 0.1 + gaps
        value = (
            usual
            * size
            * rng.uniform(1 - spread, 1 + spread)
            * rng.choices([1, 0, -1, 30], [300, 1, 1, 1])[0]
        )
        if rng.random() < (0.003 if field.required else gaps):
            case[name] = ""
        elif name == "edition":
            case[name] = rng.choice(["9", "10"])
        elif field.choices or field.notation == "bar size":
            case[name] = rng.choice(field.choices or ["6", "8", "10", "11", "14"])
        elif unit == "in^2" and rng.random() < 0.4:
            case[name] = f"{rng.randint(2, 8)}-#{rng.choice([5, 6, 10, 11] if name == 'As' else [4, 5, 6])}"
        elif field.notation == "web steel" and rng.random() < 0.4:
            case[name] = f"2-#{rng.randint(4, 6)} @ {rng.choice(['4', '6', '150 mm', '12 in'])}"
        elif unit and metric and rng.random() < 0.98:
            case[name] = f"{value * IN_SI[unit][1]:.4g} {IN_SI[unit][0]}"
        else:
            case[name] = f"{value:.{rng.choice([2, 4, 4])}g}"
    return case


@pytest.mark.parametrize("units", ["us", "si"])
@pytest.mark.parametrize("member", MEMBERS)
def test_the_calculator_is_the_sheet(page, member, units):
    rng = random.Random(f"{member} {units}")
    example = from_case(calculator.example(member), MEMBERS[member].fields)
    cases = [random_member(member, example, rng) for _ in range(600)]
    seen = set()
    if member == "overhang":  # so long that one panel would be too flat
        cases.append(calculator.example(member) | {"a": "65"})
    has_tie = set()  # a truss of two panels has a vertical tie, and one of a single panel has none
    script = """([member, units, cases]) => JSON.stringify(cases.map((values, n) => {
        const { verdict, checks, numbers, steps, faults } = calculate(member, units, values);
        return { verdict, checks, numbers, faults, steps: n < 12 ? steps : null };
    }), (_, value) => (typeof value === "number" && !isFinite(value) ? String(value) : value))"""
    for case, shown in zip(cases, json.loads(page.evaluate(script, [member, units, cases])), strict=True):
        try:
            working = _member_working.of_member(
                member, MEMBERS[member], from_case(case, MEMBERS[member].fields), units_of(units)
            )
        except InputError as error:
            assert "verdict" not in shown and sorted(str(error).split()) == sorted(
                " ".join(shown["faults"].values()).split()
            ), case
            seen.add("refused")
            continue
        found = working.calculation
        assert (shown["verdict"], shown["checks"]) == (
            _verdicts.overall(working, []),
            _verdicts.by_rule(working),
        ), case
        numbers = {name: values.item() for name, (values, _) in found.results.items()}
        numbers |= {check.key: check.ratio.item() for check in found.checks}
        assert {name: float(each) for name, each in shown["numbers"].items()} == pytest.approx(
            numbers, 1e-9, nan_ok=True
        )
        assert shown["steps"] is None or shown["steps"] == working.steps(), case
        seen.add(found.verdict(found.checks)[0])
        if np.isfinite(numbers.get("load_strut_face", np.nan)):
            has_tie.add(np.isfinite(numbers["vertical_tie"]))
    assert seen == {"OK", "NOT OK", "incomplete", "refused"}
    assert member != "overhang" or has_tie == {False, True}


def test_a_changed_equation_reaches_the_page(page, monkeypatch):
    def strength():
        script = (
            f"values => ({calculator.program('overhang', 'us')})(readCase('overhang', values).given).numbers"
        )
        return page.evaluate(script, calculator.example("overhang"))["ferguson_Vn"]

    before = strength()
    monkeypatch.setattr(ferguson, "FC_REFERENCE", 4 * ferguson.FC_REFERENCE)
    assert strength() == pytest.approx(before / 2)


def same(ours, theirs):
    """Whether two nests of lists and dicts agree."""
    if isinstance(ours, dict):
        return ours.keys() == theirs.keys() and all(same(ours[name], theirs[name]) for name in ours)
    ours = ours.tolist() if isinstance(ours, np.ndarray | np.generic) else ours
    if isinstance(ours, list | tuple):
        theirs = theirs if isinstance(theirs, list) else [theirs]
        return len(ours) == len(theirs) and all(map(same, ours, theirs))
    return ours == (
        theirs if ours is None or isinstance(ours, str) else pytest.approx(theirs, 1e-6, 1e-9, True)
    )


def placed(figure):
    """A figure without the sides on which its labels stand, which the page chooses once."""
    for mark in (mark for panel in (figure or {}).get("panels", []) for mark in panel["marks"]):
        mark.pop("offset", None)
    return figure


@pytest.mark.parametrize("name", LIVE)
def test_a_live_explorer_says_and_draws_what_python_does(page, name):
    explorer, rng, settings = LIVE[name], random.Random(name), []
    for _ in range(100):
        settings.append(
            {
                key: rng.choice([rng.choice(each.options), round(rng.uniform(each.low, each.high), 3)])
                if isinstance(each, explorers.Slider)
                else rng.randrange(len(each.options))
                for key, each in explorer.controls.items()
            }
        )
    shown = page.evaluate(f"settings => settings.map({pages.program(explorer)})", settings)
    for setting, theirs in zip(settings, shown, strict=True):
        choices = {key: each for key, each in explorer.controls.items() if isinstance(each, explorers.Choice)}
        with plots.recording():
            ours = explorer.frame(
                setting | {key: choices[key].options[setting[key]] for key in choices}, plots.described
            )
        assert (theirs["reading"], theirs["caution"]) == ours[:2], setting
        assert same(placed(ours.png), placed(theirs["figure"])), setting


def test_only_an_answer_that_needs_a_solver_is_left_to_the_notebook():
    numerical = [each for each in catalogue.every().values() if isinstance(each.answer(None), int | float)]
    assert [each.name for each in numerical if not answers.program(each)] == ["wood_joint.extra_row"]


def test_an_answer_gets_the_notebooks_feedback(page):
    script = "([answers, unit]) => answers.map((text) => judgeAnswer(text, unit, {}))"
    for exercise in catalogue.every().values():
        if code := answers.program(exercise):
            right, numbers = exercise.answer(None), exercise.numbers(None)
            tried = [
                right * factor for factor in (1, 1.005, 0.97, 0.8, 1.3, 2, 1000, 1e-3, 1 / 12, 100, -1, 0)
            ]
            texts = [
                f"{each:.6g}"
                for each in (*tried, *(exercise.call(slip, numbers) for slip in exercise.slips.values()))
            ]
            if exercise.unit in IN_SI:
                texts += [
                    f"{right * IN_SI[exercise.unit][1]:,.4f} {IN_SI[exercise.unit][0]}",
                    f"{right} {exercise.unit}",
                ]
            said = page.evaluate(script.format(code), [texts, exercise.unit])
            assert said == [exercise.judge(text, None).marked for text in texts], exercise.name


def worked_out(page, texts, unit):
    """What the page makes of each text: a number in `unit`, or the fault."""
    script = """([texts, unit]) => texts.map((typed) => {
        const { text, fault } = workOut(typed, unit);
        return fault ?? readQuantity(text, unit).value;
    })"""
    return page.evaluate(script, [texts, unit])


def random_arithmetic(rng, depth):
    if depth == 0:
        return rng.choice(["2.", "3.0", ".5", "1.25", "1e-1", "7.0"])
    form = rng.choice(["{}+{}", "{} - {}", "{}*{}", "{} / {}", "{}**{}", "-{}", "({})", "sqrt({})"])
    return form.format(*(random_arithmetic(rng, rng.randrange(depth)) for _ in range(2)))


def test_arithmetic_is_worked_out_as_python_does_it(page):
    rng, expected = random.Random(0), {}
    for text in ["190*28/36", "-2**2", "2**3**2", "2**-1", *(random_arithmetic(rng, 5) for _ in range(500))]:
        with suppress(ArithmeticError, TypeError, ValueError):
            value = eval(text, {"sqrt": math.sqrt})
            if isinstance(value, int | float) and math.isfinite(value):
                expected[text] = value
    assert len(expected) > 300
    assert worked_out(page, list(expected), "kip") == pytest.approx(list(expected.values()))
    assert worked_out(page, ["2 * 1,500 lb", "(1+2)kips"], "kip") == pytest.approx([3, 3])


def test_what_is_not_arithmetic_gets_no_value(page):
    texts = ["", "2^3", "2²", "2*", "(2", "2)", "2 3", "1,5", "2(3)", "7//2", "1/0", "1/(1/0)", "(1/0)**0"]
    texts += ["sqrt(-1)", "9**9**9", "Math.PI*2", "2 ft + 6 in", "2*3 kip", "(" * 9999 + "1"]
    texts += ["33 - 5/8", "6-1/3"]  # a mixed number, or a subtraction
    assert all(isinstance(found, str) for found in worked_out(page, texts, "in"))


LENGTHS = {
    "2'-6\"": 30,
    "2'6": 30,
    "2’-6”": 30,
    "2′ 6½″": 30.5,
    "2' - 6 1/2''": 30.5,
    "2 ft 6.25 in.": 30.25,
    "0'-3/4\"": 0.75,
    "2.5’": 30,
    "6 1/2": 6.5,
    "6-1/2 in": 6.5,
    "⅝": 0.625,
    "1 1/2 ft": 18,
    "2'-13\"": None,
    "2'-6,5\"": None,
    "2'-6 1/3\"": None,
    "2'-6\" kip": None,
}


@pytest.mark.parametrize(("unit", "size"), [("in", 1), ("ft", 12)])
def test_the_page_and_the_notebook_read_the_same_lengths(page, unit, size):
    for (text, inches), found in zip(LENGTHS.items(), worked_out(page, list(LENGTHS), unit), strict=True):
        read = []
        exercise = Exercise("", "design", "", "", lambda: 1.0, unit=unit, review=read.append)
        exercise.judge(text, None)
        if inches is None:
            assert isinstance(found, str) and not read, text
        else:
            expected = inches if text in ("6 1/2", "⅝") else inches / size
            assert [found, *read] == pytest.approx([expected, expected]), text


def test_the_calculator_keeps_only_what_bentlib_reads(page):
    fields = MEMBERS["overhang"].fields
    script = """([name, typed]) => {
        const { text } = workOutInput(CALCULATOR.members.overhang.fields.find((each) => each.name === name), typed);
        return [text, readCase("overhang", { [name]: text }).faults[name]];
    }"""
    for name, typed, expected in [
        ("d", "3′-0½″", 36.5),
        ("d", "36 - 3", 33),
        ("Vu", "1.25*200 + 1.75*80", 390),
        ("fc", "9000/2 psi", 4.5),
        ("As", "6*1.56", 9.36),
        ("As", "6-#11", 9.36),
        ("rho_v", "2-#5 @ 12/2", 6),  # its spacing
    ]:
        text, fault = page.evaluate(script, [name, typed])
        case = from_case(calculator.example("overhang") | {name: text}, fields)
        read = case.cells[name].pitch if "@" in typed else case.values[name]
        assert not fault and read.item() == pytest.approx(expected), typed
    for name, typed in [("a", "10-6"), ("As", "8-5"), ("rho_v", "2-#5 @ 8-4")]:
        assert page.evaluate(script, [name, typed])[1], typed


def test_numbers_are_written_as_python_writes_them(page):
    values = [0.125, 0.375, 2.5, 3.5, -0.5, 1e-5, 1234567.891, 0.0004999, 99.995, 0.0, 12.0]
    for spec in (".0f", ".2f", "g", ".3g", ",.1f", ".0%"):
        written = page.evaluate(
            "([values, spec]) => values.map((value) => bent.format(value, spec))", [values, spec]
        )
        assert written == [format(value, spec) for value in values], spec
