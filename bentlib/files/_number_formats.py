"""What a spreadsheet's number format, such as `0.0" kN"`, shows around a value."""

import re
from functools import cache
from typing import NamedTuple

# A format is reduced to the text that it shows. These characters, which no format holds, stand for its other parts.
_DIGIT = "\0"  # a digit of the value, or its text
_COMMA = "\1"  # a comma that groups the digits, or divides the value by a thousand
_PERCENT = "\2"  # a sign that multiplies the value by a hundred
_AROUND_VALUE = re.compile(
    f"(?P<before>[^{_DIGIT}]*?)"
    rf"\.?{_DIGIT}"
    rf"(?:[{_DIGIT}{_COMMA}. ]*{_DIGIT}|[eE][-+]{_DIGIT}+|/[{_DIGIT}\d]+)*"  # more digits, an exponent or a fraction
    rf"\.?(?P<commas>{_COMMA}*)"
    f"(?P<after>[^{_DIGIT}]*)"
)

# One piece of a number format: a quoted or escaped literal, padding, a bracket, or any one character.
_PIECE = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|General|.', re.IGNORECASE)


def _section(number_format: str, *, is_text: bool) -> list[str] | None:
    """Split a number format at its semicolons, and return the pieces of the section for a positive number or for text.

    Returns None for a number if the format chooses its sections by conditions such as [>100].
    """
    sections: list[list[str]] = [[]]
    pieces = _PIECE.findall(number_format)
    for piece in pieces:
        if piece == ";":
            sections.append([])
        else:
            sections[-1].append(piece)
    if is_text:  # the fourth section is for text, even if it leaves the text out
        fallback = sections[3] if len(sections) > 3 else ["@"]
        return next((each for each in sections if "@" in each), fallback)
    if any(piece.startswith(("[<", "[>", "[=")) for piece in pieces):
        return None
    return sections[0]  # a zero is zero in any unit, and no input may be negative


def _literal(piece: str) -> str:
    """The text that one piece of a format shows, or else `_DIGIT`, `_COMMA` or `_PERCENT` if the piece is one."""
    if piece.lower() in ("general", "@", "0", "#", "?"):
        return _DIGIT
    if piece == ",":
        return _COMMA
    if piece == "%":
        return _PERCENT
    if piece.startswith("[$"):  # a currency, which may be any word, and then a locale
        return re.sub(r"-[^-]*$", "", piece[2:-1])
    if piece[0] == '"':
        return piece[1:-1]
    if piece[0] == "\\" or re.fullmatch(r"\*[^\W\d_]", piece):  # an escaped character, or a letter as a fill
        return piece[1:]
    if piece[0] in "_*[":  # padding, or a colour
        return ""
    return piece


class Display(NamedTuple):
    """How a format shows a value: multiplied by `scale`, with some text `before` and `after` it."""

    before: str
    scale: float
    after: str


@cache
def display_of(number_format: str, *, is_text: bool) -> Display | None:
    """How a number format shows a number, or text. None if it does more than scale the value and put words around it.

    >>> display_of('0.0," kN"', is_text=False)
    Display(before='', scale=0.001, after=' kN')
    """
    pieces = _section(number_format, is_text=is_text) or []
    shown = "".join(map(_literal, pieces))
    match = _AROUND_VALUE.fullmatch(shown)
    if not match:
        return None
    # Commas scale by a thousand at the end of the digits, and also just before the decimal point.
    before_point = re.findall(rf"{_DIGIT}({_COMMA}+)\.{_DIGIT}", shown)
    commas = len(match["commas"]) + sum(map(len, before_point))
    return Display(
        before=match["before"].replace(_PERCENT, "%"),
        scale=100 ** shown.count(_PERCENT) / 1000**commas,
        after=match["after"].replace(_PERCENT, "%").replace(_COMMA, ","),
    )


def changes_unit(number_format: str) -> bool:
    """Whether a number format may show a number with words, or in thousands, or in a way that we cannot follow."""
    display = display_of(number_format, is_text=False)
    if display is None:
        return True
    words = (display.before + display.after).strip(" %")
    return display.scale < 1 or bool(words)


def changes_text(number_format: str) -> bool:
    """Whether a number format shows a cell of text with words around it, or shows something else in its place."""
    display = display_of(number_format, is_text=True)
    return display is None or bool((display.before + display.after).strip())
