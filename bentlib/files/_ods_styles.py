"""The styles of an .ods workbook, as far as they change what a cell says."""

import math
import re
from xml.etree.ElementTree import Element

from bentlib.files._sheets import Look

_FOR_POSITIVE_NUMBERS = re.compile(r"value\(\)>=?0")
_ABOUT_THE_SIGN = re.compile(r"value\(\)[<>=]+0")
_LENGTH = re.compile(r"([\d.]+)(cm|mm|in|pt|pc|px)")
_POINTS_IN = {"cm": 72 / 2.54, "mm": 72 / 25.4, "in": 72, "pt": 1, "pc": 12, "px": 0.75}


def tag_of(element: Element) -> str:
    """An element's name without its namespace."""
    return element.tag.rpartition("}")[2]


def attributes_of(element: Element) -> dict[str, str]:
    """An element's attributes, by their names without namespaces."""
    return {name.rpartition("}")[2]: value for name, value in element.attrib.items()}


def _points(length: str) -> float:
    """Convert a length such as "0.45cm" to points. Any other text gives infinity, so that it hides nothing."""
    match = _LENGTH.fullmatch(length)
    if not match:
        return math.inf
    return float(match[1]) * _POINTS_IN[match[2]]


def _format_piece(part: Element, *, is_percentage: bool) -> str:
    """One part of a number style, as Excel would write it in a number format."""
    tag = tag_of(part)
    if tag in ("number", "scientific-number", "fraction"):
        thousands = round(math.log(float(attributes_of(part).get("display-factor", 1)), 1000))
        embedded = "".join(f'"{each.text}"' for each in part if each.text)
        return "0" + "," * thousands + embedded
    if tag in ("text", "currency-symbol"):
        literal = '"' + (part.text or "").replace('"', '"\\""') + '"'
        return literal.replace("%", '"%"') if is_percentage else literal
    return "@" if tag == "text-content" else ""


class Styles:
    """An ods workbook's styles by name, which tell the reader what a cell shows and whether it can be seen."""

    def __init__(self) -> None:
        self._styles: dict[tuple[str, str], Element] = {}  # by family and name
        self._names_by_label: dict[str, str] = {}  # a label is the name that the user sees

    def add(self, group: Element) -> None:
        """Take in a group of styles. Number styles are the family that has no name."""
        for style in group:
            attributes = attributes_of(style)
            if "name" in attributes:
                self._styles[attributes.get("family", ""), attributes["name"]] = style
                if "display-name" in attributes:
                    self._names_by_label[attributes["display-name"]] = attributes["name"]

    def properties(self, family: str, name: str) -> dict[str, str]:
        """Every attribute that a style sets or inherits. Its `family` is what it styles, such as "table-cell"."""
        found: dict[str, str] = {}
        seen = set()
        while name not in seen and (family, name) in self._styles:
            seen.add(name)
            style = self._styles[family, name]
            for element in (style, *style):
                found = attributes_of(element) | found
            name = attributes_of(style).get("parent-style-name", "")
        return found

    def _conditions(self, family: str, name: str) -> dict[str, str]:
        """Each condition under which a style gives way to another, and the other's name."""
        style = self._styles.get((family, name))
        if style is None:
            return {}
        maps = map(attributes_of, style.iterfind("{*}map"))
        return {each["condition"].replace(" ", ""): each["apply-style-name"] for each in maps}

    def _section(self, name: str) -> str:
        """Write one number style, without its conditions, as a section of an Excel number format."""
        style = self._styles.get(("", name))
        if style is None:
            return "General"
        is_percentage = tag_of(style) == "percentage-style"
        return "".join(_format_piece(part, is_percentage=is_percentage) for part in style)

    def _number_format(self, name: str) -> str:
        """A number style as Excel would write it, for positive numbers and for text."""
        own = self._section(name)
        conditions = self._conditions("", name)
        for condition, other in conditions.items():
            if not _ABOUT_THE_SIGN.fullmatch(condition):
                if "@" in own and len(conditions) == 1:  # one format for every number, and one for text
                    return f"{self._section(other)};{own}"
                return f"[{condition.removeprefix('value()')}]{self._section(other)};{own}"
        for condition, other in conditions.items():
            if _FOR_POSITIVE_NUMBERS.fullmatch(condition):
                return f"{self._section(other)};{own}"
        return own

    def look(self, name: str) -> Look:
        """The number format and striking out of a cell in the style with this `name`."""
        properties = self.properties("table-cell", name)
        return Look(self._number_format(properties.get("data-style-name", "")), struck=is_struck(properties))

    def labelled_look(self, label: str) -> Look:
        """The look of a cell in the style that the user knows by this `label`, which may differ from its name."""
        return self.look(self._names_by_label.get(label, label))

    def conditional_looks(self, name: str) -> list[Look]:
        """The looks that a conditional format may give to a cell in the style with this `name`."""
        return [self.look(other) for other in self._conditions("table-cell", name).values()]

    def row_height(self, name: str) -> float:
        """The height of a row in the style with this `name`, in points. It is infinite if the style sets none."""
        return _points(self.properties("table-row", name).get("row-height", ""))

    def column_width(self, name: str) -> float:
        """The width of a column in the style with this `name`, in points. It is infinite if the style sets none."""
        return _points(self.properties("table-column", name).get("column-width", ""))


def is_struck(properties: dict[str, str]) -> bool:
    """Whether a style with these properties strikes its text through."""
    # LibreOffice may give only the line's type, for part of a cell.
    line_type = properties.get("text-line-through-type", "none")
    return properties.get("text-line-through-style", line_type) != "none"


def is_raised(properties: dict[str, str]) -> bool:
    """Whether a style with these properties makes a superscript."""
    return bool(re.match(r"super|[1-9]", properties.get("text-position", "")))
