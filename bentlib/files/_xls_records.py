"""What xlrd does not tell of an .xls workbook: where its conditional formats and its formulas are.

A workbook is a stream of records, each of which gives its type and its length and then its data. The records' names
here are those of Microsoft's specification, [MS-XLS]. Rows and columns count from 0.
"""

import io
import struct
from collections.abc import Iterator
from dataclasses import dataclass, field

from xlrd.compdoc import CompDoc

from bentlib.files._sheets import Area

_FORMULA = 0x0006
_EOF = 0x000A
_BOUND_SHEET = 0x0085
_COND_FMT = 0x01B0
_CF = 0x01B1
_RECALC_ID = 0x01C1
_BOF = 0x0809
_COND_FMT_12 = 0x0879

# For each record that begins a conditional format, the number of bytes before its list of areas.
_START_OF_AREAS = {_COND_FMT: 12, _COND_FMT_12: 24}
_WORKSHEET = 0  # the kind of sheet that is neither a chart nor macros
_SETS_NUMBER_FORMAT = 1 << 25  # among the flags of a CF record


@dataclass
class SheetRecords:
    """What one worksheet's records add to xlrd's account of it."""

    #: The cells that have a conditional format.
    conditional_areas: list[Area] = field(default_factory=list)
    #: Whether one of those formats is known to set a number format. Some others may set one too.
    has_conditional_number_format: bool = False
    #: The row and column of every formula, or of none if the workbook records that a spreadsheet calculated it.
    possibly_unsaved: set[tuple[int, int]] = field(default_factory=set)


def _records(stream: bytes, start: int) -> Iterator[tuple[int, bytes]]:
    """Yield the type and data of each record, from the BOF record at byte `start` to the EOF that matches it."""
    position = start
    depth = 0  # a chart in a sheet has its own BOF and EOF
    while True:
        kind, length = struct.unpack_from("<HH", stream, position)
        position += 4
        yield kind, stream[position : position + length]
        position += length
        if kind == _BOF:
            depth += 1
        elif kind == _EOF:
            depth -= 1
        if depth == 0:
            return


def _areas(data: bytes) -> list[Area]:
    """Read a list of areas: their count, and then the first and last row and column of each."""
    areas = []
    for top, bottom, left, right in struct.iter_unpack("<4H", data[2:]):
        areas.append(Area(rows=range(top, bottom + 1), columns=range(left, right + 1)))
    return areas


def _read_sheet(stream: bytes, start: int, *, was_calculated: bool) -> SheetRecords:
    """Read the records of the worksheet that begins at byte `start`. If it `was_calculated`, no formula is listed."""
    sheet = SheetRecords()
    for kind, data in _records(stream, start):
        if kind in _START_OF_AREAS:
            sheet.conditional_areas += _areas(data[_START_OF_AREAS[kind] :])
        elif kind == _CF:
            (flags,) = struct.unpack_from("<6xI", data)
            sheet.has_conditional_number_format |= bool(flags & _SETS_NUMBER_FORMAT)
        elif kind == _FORMULA and not was_calculated:
            row, column = struct.unpack_from("<HH", data)
            sheet.possibly_unsaved.add((row, column))
    return sheet


def read(content: bytes) -> list[SheetRecords]:
    """Read each worksheet's records from the bytes of an xls file. The sheets are in the same order as xlrd's."""
    document = CompDoc(content, logfile=io.StringIO())
    stream = document.get_named_stream("Workbook") or document.get_named_stream("Book")
    starts = []
    was_calculated = False
    for kind, data in _records(stream, start=0):
        if kind == _RECALC_ID:  # it names the version of the spreadsheet that last calculated the formulas
            was_calculated = True
        elif kind == _BOUND_SHEET:
            start, kind_of_sheet = struct.unpack_from("<IxB", data)
            if kind_of_sheet == _WORKSHEET:
                starts.append(start)
    return [_read_sheet(stream, start, was_calculated=was_calculated) for start in starts]
