"""A copy of an xlsx workbook that openpyxl can read.

openpyxl does not know Strict Open XML, and rejects a whole workbook for a flaw in a part that we never look at, such
as a fill or a print setting. The copy is in the usual namespaces, and has only the parts that say what a cell shows.
"""

import io
import zipfile
from typing import IO
from xml.etree.ElementTree import Element, fromstring, tostring

STRICT = "http://purl.oclc.org/ooxml/"
_USUAL_NAMESPACES = {
    f"{STRICT}spreadsheetml/main": "http://schemas.openxmlformats.org/spreadsheetml/2006/main",
    f"{STRICT}officeDocument/relationships": "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
}
# The children that we read of each of these elements. Any other element keeps all its children.
_CHILDREN_READ = {
    "workbook": {"workbookPr", "sheets", "calcPr"},
    "worksheet": {"cols", "sheetData", "mergeCells", "conditionalFormatting", "extLst"},
    "styleSheet": {"numFmts", "fonts", "cellXfs", "dxfs"},
    "font": {"strike"},
    "rPr": {"strike", "vertAlign"},
    "xf": {"alignment"},
    "dxf": {"numFmt", "font"},
    "cfRule": {"dxf"},
}
# The same for attributes.
_ATTRIBUTES_READ = {
    "workbook": set(),
    "workbookPr": {"date1904"},
    "calcPr": {"fullCalcOnLoad"},
    "sheet": {"name", "sheetId", "state", "id"},
    "xf": {"numFmtId", "fontId"},
    "alignment": {"horizontal"},
}


def _local(name: str) -> str:
    """An XML name without its namespace."""
    return name.rpartition("}")[2]


def _prune(element: Element) -> None:
    """Take all that we do not read out of an element."""
    tag = _local(element.tag)
    if tag in _CHILDREN_READ:
        element[:] = [child for child in element if _local(child.tag) in _CHILDREN_READ[tag]]
    if tag in _ATTRIBUTES_READ:
        element.attrib = {
            name: value for name, value in element.items() if _local(name) in _ATTRIBUTES_READ[tag]
        }
    for child in element:
        _prune(child)


def plain_copy(file: IO[bytes]) -> IO[bytes]:
    """Copy an xlsx workbook into memory, in the usual namespaces and with only the parts that say what a cell shows."""
    copy = io.BytesIO()
    with zipfile.ZipFile(file) as source, zipfile.ZipFile(copy, "w") as target:
        for name in source.namelist():
            if name.startswith("docProps/") or not name.endswith((".xml", ".rels")):
                continue
            content = source.read(name)
            for strict, usual in _USUAL_NAMESPACES.items():
                content = content.replace(strict.encode(), usual.encode())
            root = fromstring(content)
            _prune(root)
            target.writestr(name, tostring(root))
    return copy
