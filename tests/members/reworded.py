"""Print what every example comes to, as JSON. With --reword, every title, note and description is altered first.

It runs in a Python of its own, because the inputs' descriptions must be altered as bentlib is imported.
"""

import codecs
import inspect
import json
import sys
import tempfile
from pathlib import Path


def reword(owner, method, *names):
    """Make a method take some of its arguments in other words."""
    original = getattr(owner, method)
    signature = inspect.signature(original)

    def altered(*args, **named):
        bound = signature.bind(*args, **named)
        for name in bound.arguments.keys() & names:
            bound.arguments[name] = codecs.encode(bound.arguments[name], "rot13").swapcase()[::-1] + "z"
        return original(*bound.args, **bound.kwargs)

    setattr(owner, method, altered)


def reword_everything():
    from bentlib.equation import Equation, Var

    reword(Var, "__init__", "meaning", "hint")
    reword(Equation, "__init__", "source")

    from bentlib.files.inputs import Inputs
    from bentlib.members.bent.places import Place
    from bentlib.members.calculation import Check, Note, Step

    reword(Inputs, "doubt", "text")
    reword(Check, "__init__", "name", "rule", "needs")
    reword(Step, "__new__", "title")  # both `Calculation.step` and `derive` end here
    reword(Note, "__new__", "text")
    reword(Place, "__init__", "name")


def outcome(member, case):
    from bentlib.sheets import Sheet

    sheet = Sheet(member, case)
    working = sheet._parts
    calculation, figure = working.calculation, working.figure()
    return {
        "verdict": calculation.verdict(calculation.checks)[0],
        "checks": [[check.key, repr(check.ratio.item())] for check in calculation.checks],
        "notes": [key for key, note in calculation.notes.items() if note.rows[0]],
        "doubts": len(calculation.given.doubts),
        "steps": sheet.steps().data.count("<math"),
        "steps with a citation": sheet.steps().data.count("<small"),
        "marks drawn": [len(ax.get_children()) for ax in figure.axes],
        "wording": sheet.verdict().data,
    }


def outcomes():
    from bentlib import InputError, _paths
    from bentlib.files import cases
    from bentlib.members.table import KINDS
    from tests.members.bents import HAMMERHEAD, LEDGES, SPAN, girders

    found = {
        "hammerhead": outcome("bent", HAMMERHEAD | girders(60, 100, 220) | {"bar_end": "headed"}),
        "inverted T": outcome("bent", SPAN | LEDGES),
    }
    for path in sorted((_paths.NOTEBOOKS / "sheets" / "cases").glob("*.yaml")):
        member = path.stem.partition("-")[0]
        found[path.stem] = outcome(member, cases.read(path, KINDS[member].every_field))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "case.yaml")
        path.write_text("format_version: 1\nVu: 300  # unfactored\n", encoding="utf-8")
        try:
            cases.read(path, KINDS["overhang"].fields)
        except InputError:
            found["an unfactored load"] = {"verdict": "refused"}
    return found


if __name__ == "__main__":
    if "--reword" in sys.argv:
        reword_everything()
    print(json.dumps(outcomes()))
