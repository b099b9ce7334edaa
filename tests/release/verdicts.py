"""Today's verdicts on what users stored with each release.

To write them to verdicts.yaml, after a deliberate change: python -m tests.release.verdicts
"""

import tempfile
import zipfile
from pathlib import Path
from unittest import mock

import pandas as pd
import yaml

from bentlib import members, sheets
from bentlib.files import cases
from bentlib.members.calculation import Member
from bentlib.members.table import KINDS, MEMBERS
from tests.release import record

FILE = Path(__file__).with_suffix(".yaml")
HEADING = """\
# Today's verdict on each stored case and table, and the key of the check that governs it.
# Unlike the records beside it, this file may change, but only deliberately: say why in the commit.
"""


def _summary(calculation):
    """The verdict of a calculation of one member, and the key of its governing check."""
    if not calculation.given.usable.item():
        return {"verdict": "error", "governing": None}
    ratio = calculation.governing().ratio.item()
    keys = (check.key for check in calculation.checks if (check.binds & (check.ratio == ratio)).all())
    return {"verdict": str(calculation.verdict(calculation.checks).item()), "governing": next(keys, None)}


def _of_case(path):
    member = path.stem.partition("-")[0]
    sheet = sheets.Sheet(member, cases.read(path, KINDS[member].fields))
    return _summary(sheet._parts.calculation)


def _of_table(check, *arguments):
    """The summary of the calculation that `check` makes. Its results name the governing check, but give no key."""
    calculations = []
    calculate = Member.calculate

    def keep(*inputs):
        calculations.append(calculate(*inputs))
        return calculations[-1]

    with mock.patch.object(Member, "calculate", keep):
        check(*arguments)
    return _summary(calculations[0])


def of_release(folder):
    """For each case file and table in the folder that a release's stored.zip was unpacked into."""
    found = {}
    for path in sorted(folder.glob("workbook/notebooks/sheets/cases/*.yaml")):
        found[path.name] = _of_case(path)
    for path in record.tables_in(folder / "tables"):
        found[path.name] = _of_table(record.check_table, path)
    return found


def today():
    """For `record.TABLES`, and then for each release. The table of tests has predictions, and no verdict."""
    tables = {name: _of_table(members.check, name, pd.DataFrame([record.TABLES[name]])) for name in MEMBERS}
    found = {"record.TABLES": tables}
    for stored in sorted(FILE.parent.glob("v*/stored.zip")):
        with tempfile.TemporaryDirectory() as folder, zipfile.ZipFile(stored) as archive:
            archive.extractall(folder)
            found[stored.parent.name] = of_release(Path(folder))
    return found


if __name__ == "__main__":
    text = yaml.safe_dump(today(), default_flow_style=None, sort_keys=False, width=200)
    FILE.write_text(HEADING + text, encoding="utf-8")
