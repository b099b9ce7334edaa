"""A workbook to fill in, made from a member's fields."""

import io
from pathlib import Path

import openpyxl
from openpyxl.styles import Font, PatternFill
from openpyxl.worksheet.datavalidation import DataValidation

from bentlib import _paths, bars
from bentlib._errors import InputError
from bentlib._text import unit_text
from bentlib.files import cases
from bentlib.files.fields import Fields, InputField
from bentlib.units import units_of

_LAST_ROW = 1_048_576
_REQUIRED_FILL = PatternFill("solid", fgColor="DDEBF7")


def _example(text: str, unit: str) -> float | str | None:
    """The cell for a value of the example case: a number if it is in the column's `unit`, and otherwise its text.

    A value that the example leaves out gives None.
    """
    try:
        return float(text.removesuffix(f" {unit}"))
    except ValueError:
        return text or None


def _guide(name: str, field: InputField) -> DataValidation:
    """The note that a spreadsheet shows when one of an input's cells is selected, and any drop-down list.

    Unlike a comment, it is no part of what the table says, so it is never quoted beside a verdict.
    """
    note = f"{'Required' if field.required else 'Optional'}: {field.described}."
    if field.notation == "bar size":
        note += " A number is a US size, even in SI units. Write a metric size as 32 mm or 35M."
    if field.var.unit == "in^2":
        note += " Give an area, or bars such as 6-#11, 10-32 mm or 8-35M."
    if field.notation == "web steel":
        note += " Give a fraction such as 0.003, or bars and their spacing such as 2-#5 @ 6 in or 2-16 mm @ 150 mm."
    guide = DataValidation(promptTitle=name, prompt=note, showInputMessage=True, allow_blank=True)
    choices = bars.SIZES if field.notation == "bar size" else field.choices
    if field.var.most - field.var.least == 1:  # one whole number or the next, as an edition is
        choices = (f"{field.var.most:g}", f"{field.var.least:g}")
    if choices:  # with no error alert, so a metric size may still be typed
        guide.type = "list"
        guide.formula1 = f'"{",".join(map(str, choices))}"'
    return guide


def write_template(path: Path, member: str, fields: Fields, units: str) -> None:
    """Write a new workbook in "us" or "si" units: the headings, with the required ones shaded, and an example.

    Raises an `InputError` if `path` exists already, or does not end in .xlsx.
    """
    if path.suffix.lower() != ".xlsx":
        raise InputError(f"--template must end in .xlsx, not {path.name!r}.")
    system = units_of(units)
    book = openpyxl.Workbook()
    example_name = f"{member}-si" if system else member
    case = cases.read(_paths.find(f"notebooks/sheets/cases/{example_name}.yaml"), {})
    sheet = book.active
    sheet.title = member
    sheet.freeze_panes = "B2"
    sheet["A1"] = "id"
    sheet["A2"] = "example"
    sheet["A1"].font = Font(bold=True)
    sheet.column_dimensions["A"].width = 16
    for column, (name, field) in enumerate(fields.items(), 2):
        unit = system.get(field.var.unit, field.var.unit)
        sheet.cell(2, column, _example(case.get(name, ""), unit))
        heading = sheet.cell(1, column, f"{name} [{unit_text(unit)}]" if unit else name)
        heading.font = Font(bold=True)
        if field.required:
            heading.fill = _REQUIRED_FILL
        letter = heading.column_letter
        guide = _guide(name, field)
        sheet.column_dimensions[letter].width = max(len(heading.value) + 3, 11)
        guide.add(f"{letter}1:{letter}{_LAST_ROW}")
        sheet.add_data_validation(guide)
    content = io.BytesIO()
    book.save(content)
    try:
        with path.open("xb") as file:
            file.write(content.getvalue())
    except FileExistsError:
        raise InputError(f"{path} exists, so it is kept. Choose another name for the template.") from None
