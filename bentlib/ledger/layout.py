"""Printed values as HTML, with ours beside each. A click on a value opens its working.

JupyterLab strips scripts, style sheets and MathML from a notebook that is not yet trusted. So whatever folds is a
plain `details` element, and every style that matters is inline.
"""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from html import escape
from typing import NamedTuple

from bentlib._text import column_parts, counted, grid_row, least_widths, scrolling, unit_text
from bentlib.ledger import explanation
from bentlib.ledger._panel import code_block, panel
from bentlib.ledger.explanation import MARKS, WHAT_IF
from bentlib.ledger.printed import Cell, PrintedFile
from bentlib.ledger.rows import AGREEING, Row
from bentlib.ledger.standings import CAUTION
from bentlib.ledger.working import Working

# Translucent, so that they read on a light page and a dark one.
_TINTS = {
    "reproduced": "rgba(0,158,115,0.19)",
    "inferred": "rgba(0,114,178,0.22)",
    "differs": "rgba(213,94,0,0.33)",
}
_GREY = "rgba(136,136,136,0.2)"
_NEVER_FOLDED = ("differs", WHAT_IF)
_MOST_STOPS = 12  # of the Tab key in one table; a table with more has a link that skips it
_MOST_PLACES = 2  # sections of a study that the line of a prose check names, before it counts the rest
_NO_BREAK = "\N{NO-BREAK SPACE}"


def anchor(name: str) -> str:
    """The HTML id for a ledger row's id or a table's name.

    The site's theme uses ids as CSS selectors, so every sign but a letter, digit or underscore becomes a hyphen.
    """
    return "at-" + re.sub(r"[^\w-]", "-", name)


def badge(verdict: str, text: str) -> str:
    """Some text as HTML, after the mark of a verdict and on that verdict's colour."""
    style = f"background-color:{_TINTS.get(verdict, _GREY)};padding:0 0.3em;white-space:nowrap"
    return f'<span style="{style}">{MARKS[verdict]} {escape(text)}</span>'


def _counts_by_verdict(rows: Iterable[Row]) -> dict[str, str]:
    """For each verdict that some of the rows have, their count in words, such as "3 reproduced"."""
    counts = Counter(row.verdict for row in rows)
    phrases = {verdict: f"{counts[verdict]} {verdict}" for verdict in MARKS if counts[verdict]}
    if counts["differs"] > 1:
        phrases["differs"] = f"{counts['differs']} differ"
    return phrases


def counts_text(rows: Iterable[Row]) -> str:
    """How many of the rows have each verdict, as plain text: "3 reproduced, 2 differ"."""
    return ", ".join(_counts_by_verdict(rows).values())


def counts_html(rows: Iterable[Row]) -> str:
    """How many of the rows have each verdict, as HTML badges, which are also the key to the marks."""
    return " ".join(badge(verdict, phrase) for verdict, phrase in _counts_by_verdict(rows).items())


def _small_print(html: str) -> str:
    """Some HTML as a paragraph in small type, or nothing if it is empty."""
    return f'<p style="font-size:0.85em;margin:0.25em 0">{html}</p>' if html else ""


def _unbroken(text: str) -> str:
    """Text as HTML that does not break at its hyphens, as a specimen's name should not."""
    return escape(text).replace("-", "\N{NON-BREAKING HYPHEN}")


def _ours_as_one_word(row: Row) -> str:
    """Our value with its mark and any footnote's sign, as plain text with no break in it, for measuring its width."""
    footnote = "†" if row.caveat or row.verdict == "differs" else ""
    return explanation.ours(row).replace(" ", _NO_BREAK) + footnote


def _footnote(row: Row) -> str:
    """The text of the footnote to a row that differs: its cause in brackets, and then its note."""
    return f"({row.cause}) {row.note}" if row.cause else row.note


class _TableLine(NamedTuple):
    """One line of an HTML table."""

    #: The HTML in each column. The first entry names the line.
    entries: Sequence[str]
    #: The text of a heading that stands above it and begins a group of lines, if one does.
    heading: str = ""


def _line_html(entries: Sequence[str], left: Collection[int]) -> str:
    """A `tr` element, whose first entry is its header. The columns numbered in `left` are not aligned to the right."""
    name, *others = entries
    html = f'<th scope="row" style="text-align:left;font-weight:normal">{name}</th>'
    for column, entry in enumerate(others, start=1):
        alignment = "left" if column in left else "right"
        html += f'<td style="text-align:{alignment}">{entry}</td>'
    return f"<tr>{html}</tr>\n"


def _table_html(
    caption: str, headings: Sequence[str], lines: Sequence[_TableLine], left: Collection[int] = ()
) -> str:
    """A table that scrolls sideways on a narrow page, from the HTML of its caption and the text of its headings.

    The first column, and those numbered in `left`, are aligned to the left. Each group of lines is a `tbody`.
    """
    groups: list[str] = []
    for line in lines:
        if line.heading:
            attributes = f'scope="rowgroup" colspan="{len(headings)}" style="text-align:left"'
            groups.append(f"<tr><th {attributes}><i>{escape(line.heading)}</i></th></tr>\n")
        elif not groups:
            groups.append("")
        groups[-1] += _line_html(line.entries, left)
    head = grid_row(map(escape, headings), {0, *left}, "th")
    bodies = "".join(f"<tbody>\n{group}</tbody>" for group in groups)
    return scrolling(
        '<table style="table-layout:auto;width:100%;max-width:64em;margin-left:0">'
        f'<caption style="caption-side:top;text-align:left"><div>{caption}</div></caption>'
        f"<thead>{head}</thead>{bodies}</table>"
    )


def _skip_link(name: str, stops: int) -> tuple[str, str]:
    """The HTML of a link that takes the keyboard past the table `name`, and of its target, to follow the table.

    `stops` is how many times the Tab key would stop in the table. If they are few, both are empty.
    """
    if stops <= _MOST_STOPS:
        return "", ""
    end = anchor(f"end of {name}")
    link = f' <a class="bent-skip" href="#{end}">Skip this table</a>'
    target = f'<div id="{end}" tabindex="-1"></div>'
    return link, target


def _agreement_html(rows: list[Row]) -> str:
    """HTML badges that say how many of the rows agree, as "3 of 4 numbers agree", and then count each other verdict."""
    agreeing = [row for row in rows if row.verdict in AGREEING]
    others = counts_html(row for row in rows if row.verdict not in AGREEING)
    if not agreeing:
        return others
    agree = "agrees" if len(agreeing) == 1 else "agree"
    text = f"{len(agreeing)} of {counted(len(rows), 'number')} {agree}"
    inferred = sum(row.verdict == "inferred" for row in agreeing)
    html = badge("inferred", f"{text}, {inferred} inferred") if inferred else badge("reproduced", text)
    with_caveat = sum(bool(row.caveat) for row in agreeing)
    if with_caveat:
        prove = "proves" if with_caveat == 1 else "prove"
        html += f" (but {with_caveat} {prove} little)"
    return f"{html} {others}".strip()


def _where_printed(rows: list[Row]) -> str:
    """The sections or other places in which a study prints some rows. The first few are named, and the rest counted."""
    places = list(dict.fromkeys(row.where for row in rows))
    unnamed = len(places) - _MOST_PLACES
    if unnamed > 1:  # one more is as short to name as to count
        places = [*places[:_MOST_PLACES], f"and {unnamed} more"]
    return "; ".join(places)


class Layout:
    """Writes one file's printed values as HTML, with our value beside each that has a ledger row.

    `rows` are those ledger rows and `workings` are theirs, both by id. With no rows, a table is shown as printed.
    `shared_notes` has, by the name of a check, the note that ends the note of each of its rows. It is taken off the
    rows, and shown once.
    """

    def __init__(
        self,
        rows: Mapping[str, Row] | None = None,
        workings: Mapping[str, Working] | None = None,
        shared_notes: Mapping[str, str] | None = None,
    ) -> None:
        self._workings = workings or {}
        self._shared_notes = shared_notes or {}
        self._rows: dict[str, Row] = {}
        for id, row in (rows or {}).items():
            own_note = row.note.removesuffix(self._shared_note(row)).strip()
            self._rows[id] = replace(row, note=own_note)
        footnotes = dict.fromkeys(_footnote(row) for row in self._rows.values() if row.verdict == "differs")
        self._footnote_numbers = {text: number for number, text in enumerate(footnotes, start=1)}

    def _shared_note(self, row: Row) -> str:
        """The note that a row has in common with every other row of its check. It may be empty."""
        return self._shared_notes.get(row.check, "")

    def _compared_value(self, row: Row, printed: str, separator: str = " ") -> str:
        """The `printed` text of a value and then ours, as HTML that opens to the row's working when it is clicked."""
        values = escape(printed) + separator + badge(row.verdict, row.computed)
        if row.verdict == "differs":
            values = f"<b>{values}</b><sup>{self._footnote_numbers[_footnote(row)]}</sup>"
        if row.caveat:
            values += "<sup>†</sup>"
        summary = f'<summary style="display:block;cursor:pointer;white-space:nowrap">{values}</summary>'
        working = panel(row, self._workings.get(row.id, Working()))
        return f'<details id="{anchor(row.id)}">{summary}{working}</details>'

    def _difference_footnotes(self) -> str:
        """The numbered footnotes that say why each row differs, as HTML. If any names a slip, our caution follows."""
        notes = [f"<sup>{number}</sup> {escape(text)}" for text, number in self._footnote_numbers.items()]
        if any(row.cause == "slip" for row in self._rows.values()):
            notes.append(f"<i>{CAUTION}</i>")
        return "".join(_small_print(note) for note in notes)

    def _caveat_footnote(self) -> str:
        """The footnote, as HTML, that says why the rows with a dagger prove little. It is empty if there are none."""
        caveats = "; ".join(dict.fromkeys(row.caveat for row in self._rows.values() if row.caveat))
        if not caveats:
            return ""
        return _small_print(f"<sup>†</sup> It agrees, but proves little: {escape(caveats)}.")

    def _shared_footnotes(self, file: PrintedFile) -> str:
        """The note of each check of a table, once, as HTML.

        Each begins with the columns that it concerns, and with the table's rows too if it concerns only some.
        """
        checked = [cell for cell in file.cells.values() if cell.id in self._rows]
        cells_by_note: dict[str, list[Cell]] = {}
        for cell in checked:
            note = self._shared_note(self._rows[cell.id])
            if note:
                cells_by_note.setdefault(note, []).append(cell)
        html = ""
        for note, cells in cells_by_note.items():
            columns = dict.fromkeys(cell.column for cell in cells)
            row_keys = dict.fromkeys(cell.row for cell in cells)
            scope = "; ".join(explanation.label(file, column) for column in columns)
            leaves_rows_out = any(cell.column in columns and cell.row not in row_keys for cell in checked)
            if leaves_rows_out:
                scope += f" (for {', '.join(row_keys)})"
            html += _small_print(f"<i>{escape(scope)}:</i> {escape(note)}")
        return html

    def _column_parts(self, file: PrintedFile, gap: str) -> list[list[int]]:
        """Split a table into parts that each fit the page, and give the numbers of the columns in each part.

        `gap` stands between a printed value and ours. A plain space lets ours go below the printed value, and a
        no-break space keeps it beside.
        """
        lines = [explanation.headings(file)]
        for key, *texts in file.rows:
            line = [key]
            for column, text in zip(file.columns, texts, strict=True):
                row = self._rows.get(file.id_of(key, column))
                line.append(text + gap + _ours_as_one_word(row) if row else text)
            lines.append(line)
        return column_parts(least_widths(lines), padding=1)

    def _entries(self, file: PrintedFile, printed_row: list[str], separator: str) -> list[str]:
        """The HTML for each entry in one row of a printed table. A value that another chapter checks is in italics.

        `separator` is the HTML between a printed value and ours.
        """
        key, *texts = printed_row
        entries = [_unbroken(key)]
        for column, text in zip(file.columns, texts, strict=True):
            cell = file.cells.get((key, column))
            if cell and cell.id in self._rows:
                entries.append(self._compared_value(self._rows[cell.id], text, separator))
            elif cell and cell.is_derived:
                entries.append(f"<i>{escape(text)}</i>")
            else:
                entries.append(_unbroken(text))
        return entries

    def _legend(self, file: PrintedFile) -> str:
        """The sentences under a table's title, as HTML, that explain our values, their marks and any italics."""
        sentences = []
        if self._rows:
            counts = counts_html(self._rows.values())
            sentences.append(f"Ours follows each printed result, and opens to its working. {counts}")
        other_chapters = {cell.chapter for cell in file.derived_cells if cell.id not in self._rows}
        if other_chapters:
            names = ", ".join(chapter.replace("_", " ").capitalize() for chapter in sorted(other_chapters))
            sentences.append(f"Results in italics are checked in another chapter ({names}).")
        return " ".join(sentences)

    def table(self, file: PrintedFile) -> str:
        """A table as HTML, in its printed rows and columns and with its notes.

        Ours stands beside each printed value if the page has room, and otherwise under it. A table that is still
        too wide is laid out in parts, one below another.
        """
        has_room = len(self._column_parts(file, gap=_NO_BREAK)) == 1
        separator = " " if has_room else "<br>"
        parts = self._column_parts(file, gap=" ")
        headings = explanation.headings(file)
        entries_by_key = {row[0]: self._entries(file, row, separator) for row in file.rows}
        skip_link, skip_target = _skip_link(file.name, stops=len(self._rows))

        html = ""
        for number, columns in enumerate(parts, start=1):
            title = explanation.title(file)
            if len(parts) > 1:
                title += f" (part {number} of {len(parts)})"
            caption = f"<b>{escape(title)}</b>"
            if number == 1:
                caption += _small_print(self._legend(file) + skip_link)
            lines = []
            for key, entries in entries_by_key.items():
                in_this_part = [entries[column] for column in columns]
                lines.append(_TableLine(in_this_part, heading=file.groups.get(key, "")))
            html += _table_html(caption, [headings[column] for column in columns], lines)

        notes = self._difference_footnotes() + self._caveat_footnote() + self._shared_footnotes(file)
        notes += _small_print(escape(file.about.get("note", "")))
        return f'<div id="{anchor(file.name)}">{html}</div>{skip_target}{notes}'

    def _prose_table(self, caption: str, rows: list[Row]) -> str:
        """An HTML table of some numbers from a study's prose, one to a line. It is empty if there are no rows."""
        if not rows:
            return ""
        lines = []
        for row in rows:
            name = f"{escape(row.item)} <small>({escape(row.where)})</small>"
            values = self._compared_value(row, row.reading or row.printed)
            lines.append(_TableLine([name, values, escape(unit_text(row.unit))]))
        skip_link, skip_target = _skip_link(rows[0].id, stops=len(rows))
        headings = ["item", "printed, then ours", "unit"]
        return _table_html(_small_print(caption + skip_link), headings, lines, left={2}) + skip_target

    def prose(self) -> str:
        """One check of a study's prose as HTML: a line that unfolds to its rows, its notes and its code.

        The rows that differ, or that a what-if has moved, stay in view below that line.
        """
        rows = list(self._rows.values())
        first = rows[0]  # all have the same study and check
        in_view = [row for row in rows if row.verdict in _NEVER_FOLDED]
        folded = [row for row in rows if row.verdict not in _NEVER_FOLDED]
        summary = f"{_agreement_html(rows)} in {first.study.title()}'s text: {escape(_where_printed(rows))}"

        inside = self._prose_table("Ours follows each printed number, and opens to its working.", folded)
        inside += self._caveat_footnote() + _small_print(escape(self._shared_note(first)))
        code = self._workings.get(first.id, Working()).code
        if code:
            inside += code_block(code)

        is_what_if = any(row.verdict == WHAT_IF for row in in_view)
        caption = "What differs, or is moved by this what-if:" if is_what_if else "What differs:"
        return (
            f'<details class="bent-prose"><summary style="cursor:pointer">{summary}</summary>{inside}</details>'
            + self._prose_table(caption, in_view)
            + self._difference_footnotes()
        )
