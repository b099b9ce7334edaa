"""Case files, and the parameters of a calculation sheet."""

import re
import warnings
from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import yaml

from bentlib import _paths
from bentlib._errors import InputError, unknown
from bentlib.files import _meanings, _unit_words
from bentlib.files.fields import Fields, InputField
from bentlib.files.text import decode, guess_caveats

FORMAT_VERSION = 1
MOST_BYTES = 100_000
MOST_NESTING = 5
_NO_VALUE = ("", "null", "~")  # YAML's ways to write nothing
_TIGHT_COMMENT = re.compile(r"\s*(#\S.*?)(?=\s+#(?:\s|$)|$)")
_NUMBERED_COMMENT = re.compile(r"\s*(#\s+\d.*?)(?=\s+#(?:\s|$)|$)")
# A comment on a line of its own that may concern every value, such as "# all in mm".
_DECLARATION = re.compile(r"(?im)^\s*#(.*\b(?:all|units?|dimensions|lengths|loads)\b.*)")
_COMMENT_ABOUT_BARS = re.compile(r"\s*#\s+(no\.?\s*\d|(no\. of |number of )?bars\W*$)", re.IGNORECASE)
_COMMA_IN_NUMBER = re.compile(r",\d+")
_UNDECIDED = re.compile(r"tb[adc]\b|\?", re.IGNORECASE)
_COMMENT = re.compile(r"(?:^|\s)#+(?!\d)(.*)")
# A line that is only a comment, and not a value that was commented out.
_COMMENT_LINE = re.compile(r"#(?!\s*\w+:\s*[\d\"'])")
# Tabs, and the spaces that pasting brings, which YAML does not take for spaces.
_ODD_SPACE = re.compile(r"(?<=\S)[ \t]*\t|[\u00a0\u202f]")


def _check_comma(text: str, source: str, event: yaml.Event) -> None:
    """Refuse a number such as 1,200 between brackets, where YAML would end the value at its comma and read two.

    `event` is one step of YAML's parsing of the `text`, and `source` names the case in the message.
    """
    if not isinstance(event, yaml.ScalarEvent) or event.style or not event.value[-1:].isdigit():
        return
    rest = _COMMA_IN_NUMBER.match(text, event.end_mark.index) if event.end_mark else None
    if rest:
        raise InputError(
            f"In {source}, is {event.value}{rest[0]} one number or two? Between brackets, write a number with no "
            "comma, and put a space after a comma that parts two."
        )


def _check_shape(text: str, source: str) -> None:
    """Refuse what YAML allows but a case must not have: an alias, a name given twice, or very deep nesting."""
    # For each open mapping, its keys and values so far, in turn. For each open list, None.
    stack: list[list[str | None] | None] = []
    for event in yaml.parse(text, yaml.BaseLoader):
        _check_comma(text, source, event)
        if isinstance(event, yaml.AliasEvent):
            raise InputError(f"{source} uses a YAML alias. Write each value out.")
        mapping = stack[-1] if stack else None
        if isinstance(event, yaml.NodeEvent) and mapping is not None:
            word = getattr(event, "value", None)
            is_key = len(mapping) % 2 == 0
            earlier_keys = mapping[::2]
            if is_key and word in earlier_keys:
                raise InputError(f"{source} gives {word!r} twice.")
            mapping.append(word)
        if isinstance(event, yaml.MappingStartEvent):
            stack.append([])
        elif isinstance(event, yaml.SequenceStartEvent):
            stack.append(None)
        elif isinstance(event, yaml.CollectionEndEvent):
            stack.pop()
        if len(stack) > MOST_NESTING:
            raise InputError(f"{source} is nested more than the limit of {MOST_NESTING} deep.")


def _with_its_hash(name: str, value: str, rest: str, field: InputField | None) -> str:
    """Give back to an unquoted `value` any end that YAML took for a comment, as in `As: 6 #5` or `title: Bent #2`.

    `rest` is the rest of its line, and `field` is None if `name` is no input. Raises an `InputError` if the rest
    could as well be a bar size as a comment.
    """
    tight = _TIGHT_COMMENT.match(rest)  # as in "#5"
    numbered = _NUMBERED_COMMENT.match(rest)  # as in "# 5"
    lost_part = tight or numbered
    if name in ("title", "project", "job") and lost_part:
        return f"{value} {lost_part[1]}".strip()
    takes_bars = field and (field.var.unit == "in^2" or field.notation in ("bar size", "web steel"))
    has_decimals_or_unit = re.fullmatch(r"\d*\.\d+.*|[\d ,]+(in|mm|cm|sq|%).*", value)
    if not takes_bars or has_decimals_or_unit:
        return value
    if tight and re.match(r"#(\d|no\b)", tight[1], re.IGNORECASE):
        return f"{value} {tight[1]}".strip()
    may_be_bars = numbered or (value.isdigit() and _COMMENT_ABOUT_BARS.match(rest))
    has_its_size = re.search(r"#\d", value)
    if may_be_bars and not has_its_size:
        raise InputError(
            f"In `{name}: {value}{rest}`, is that a bar size or a comment? Put the value in quotes."
        )
    return value


def _check_comments(
    name: str, value: str, field: InputField, *, beside: list[str], around: list[str]
) -> None:
    """Raise an `InputError` if a comment gives a value another unit or meaning, or says that it is still to come.

    The comments `beside` the value concern it alone. Those `around` it may concern other values too. A value that
    gives its own unit overrules any unit in a comment.
    """
    if not value and any(map(_UNDECIDED.match, beside)):
        raise InputError(f"{name} is still to be decided. Give its value, or take its line out.")
    if not value.strip():
        return
    base_unit = field.var.unit
    is_bare = re.fullmatch(r"[\d.,/ ]+", value)
    for comment in (*beside, *around):
        is_beside = comment in beside
        if _meanings.says_otherwise(comment, name, field, beside=is_beside):
            raise InputError(
                f"{name} is the {field.var.meaning}, but the case says {comment!r}. Mend the value, or reword that."
            )
        without_systems = re.sub(r"\b(SI|metric)\b", "", comment)  # these may speak of the sheet's printing
        if is_bare and _unit_words.contradicts(
            without_systems, base_unit, assumed_unit=base_unit, beside=is_beside
        ):
            raise InputError(
                f"{name} has no unit, and the comment {comment!r} speaks of one. Write its unit after its number."
            )


def _leaves(name: str, node: yaml.Node) -> Iterator[tuple[str, yaml.ScalarNode]]:
    """Yield each single value inside a list or a mapping, however deep, with its own key or else that of its list."""
    if isinstance(node, yaml.ScalarNode):
        yield name, node
    elif isinstance(node, yaml.MappingNode):
        for key, child in node.value:
            yield from _leaves(str(key.value), child)
    else:
        for child in node.value:
            yield from _leaves(name, child)


def _check_comments_in_list(
    key: yaml.Node, node: yaml.Node, lines: list[str], fields: Fields, around: list[str]
) -> None:
    """Raise an `InputError` if a comment contradicts any value in the list or mapping `node`, whose name is `key`.

    Each value is checked against the comment on its own line, those on the list's earlier lines that hold no value,
    and those `around` the whole list. `lines` are the lines of the whole case.
    """
    leaves = list(_leaves(key.value, node))
    values_on_line = Counter(leaf.start_mark.line for _, leaf in leaves)
    for name, leaf in leaves:
        if name not in fields:
            continue
        line = leaf.start_mark.line
        lines_above = [lines[each] for each in range(key.start_mark.line, line) if each not in values_on_line]
        own = _comments([lines[line]])
        beside = own if values_on_line[line] == 1 else []
        _check_comments(
            name, leaf.value, fields[name], beside=beside, around=[*own, *_comments(lines_above), *around]
        )


def _comments(lines: list[str]) -> list[str]:
    """The text of the comment on each line that has one. A bar size such as #5 starts no comment."""
    return [match[1].strip() for match in map(_COMMENT.search, lines) if match]


def _section_comment(lines: list[str]) -> list[str]:
    """The text of the last line that is only a comment, in a list, or an empty list if there is none.

    Such a comment heads the values that follow it. A value that was commented out does not count.
    """
    comment_lines = [line for line in lines if _COMMENT_LINE.match(line)]
    return _comments(comment_lines[-1:])


def _commented_lines(text: str, case: Mapping[str, Any]) -> list[str]:
    """List the lines of a case's `text` that have a comment, whole, so that each comment is quoted with its value."""
    inside_values: set[int] = set()  # the positions in the text of the values that hold a #
    for token in yaml.scan(text, yaml.BaseLoader):
        if isinstance(token, yaml.ScalarToken) and "#" in token.value:
            inside_values.update(range(token.start_mark.index, token.end_mark.index))
    # Such as `6 #5`, whose end YAML took for a comment and `_with_its_hash` put back.
    values_with_hash = tuple(value for value in case.values() if isinstance(value, str) and "#" in value)
    found = []
    for line in re.finditer(r".*#.*", text):
        hashes = {line.start() + match.start() for match in re.finditer("#", line[0])}
        shown = " ".join(line[0].split())
        is_one_value = shown.partition(": ")[2] in values_with_hash
        if not hashes <= inside_values and not is_one_value and re.search(r"\w", shown):
            found.append(shown.lstrip("# "))
    return found


def notes_of(case: Mapping[str, Any]) -> list[str]:
    """A case's `notes` as a list of text, whether it gives none, one or several."""
    notes = case.get("notes") or []
    return [str(note) for note in notes] if isinstance(notes, list | tuple) else [str(notes)]


def parse(text: str, source: str, fields: Fields) -> Any:
    """Read the YAML `text` of a case. `source` names it in messages, and `fields` are the member's inputs.

    Every plain value stays text, so that 010 is not octal, 1:30 is not ninety and `6 #5` is six bars. The comments are
    added to the case's `notes`, and one that contradicts a value is an `InputError`.

    >>> parse("d: 032", "my case", {})
    {'d': '032'}
    """
    text = _ODD_SPACE.sub(" ", re.sub(r"\r\n?", "\n", text))
    try:
        _check_shape(text, source)
        root = yaml.compose(text, yaml.BaseLoader)
        case = yaml.load(text, yaml.BaseLoader)
    except yaml.YAMLError as error:
        raise InputError(
            f"{source} is not valid YAML: {' '.join(str(error).split())}. "
            "Put a space after each name's colon, and quotes round a value that holds a colon."
        ) from None
    if not isinstance(root, yaml.MappingNode):
        return case
    lines = text.split("\n")
    declarations = [line.strip() for line in _DECLARATION.findall(text)]
    title = [case["title"]] if isinstance(case.get("title"), str) else []
    for key, node in root.value:
        name = key.value
        first_line = key.start_mark.line
        last_line = node.end_mark.line
        around = [*_section_comment(lines[:first_line]), *declarations, *title]
        if not isinstance(node, yaml.ScalarNode):
            _check_comments_in_list(key, node, lines, fields, around)
            continue
        rest = text[node.end_mark.index :].partition("\n")[0].rstrip()
        if not node.style:
            case[name] = _with_its_hash(name, node.value, rest, fields.get(name))
        if name in fields:
            beside = [rest.strip("# "), *_comments(lines[first_line:last_line])]
            _check_comments(name, case[name], fields[name], beside=beside, around=around)
    comments = _commented_lines(text, case)
    if comments:
        case["notes"] = [*notes_of(case), *comments]
    return case


def read(path: Path, fields: Fields) -> dict[str, Any]:
    """Read a case file's parameters, as `parse` does. Warns if any of its letters rests on a guess at its encoding.

    Raises an `InputError` unless the file is a mapping that has a `format_version`.
    """
    text, guessed = decode(path, MOST_BYTES)
    if guessed:
        for caveat in guess_caveats(text, remedy=f"save {path.name} as UTF-8"):
            warnings.warn(caveat, UnicodeWarning, stacklevel=2)
    case = parse(text, str(path), fields)
    if not isinstance(case, dict) or "format_version" not in case:
        raise InputError(
            f"{path} must hold lines of `name: value`, one of them `format_version: {FORMAT_VERSION}`."
        )
    return case


def complete(
    member: str, given: Mapping[str, Any], known: Mapping[str, bool]
) -> tuple[dict[str, Any], list[str]]:
    """Check the parameters `given` to a sheet, and fill them out from the member's example if need be.

    Returns the parameters that have values, and the names of those that came from the example. `known` says of each
    parameter whether it is required. The example is used only when there is no case file and a required input is
    missing. It then fills every gap, optional inputs included, and `Sheet` keeps such a mixture from being OK.

    Raises an `InputError` for an unknown parameter, another `format_version`, or a case file that lacks a required
    input.
    """
    for name in given:
        if name not in known:
            raise unknown("parameter", name, list(known))
    case = {name: value for name, value in given.items() if value is not None and str(value) not in _NO_VALUE}
    if str(case.get("format_version", FORMAT_VERSION)) != str(FORMAT_VERSION):
        raise InputError(
            f"format_version is {case['format_version']}, but this bentlib reads version {FORMAT_VERSION}."
        )
    missing = [name for name, required in known.items() if required and name not in case]
    if not missing:
        return case, []
    is_from_a_file = "format_version" in case
    if is_from_a_file:
        raise InputError(f"The case has no value for {', '.join(missing)}.")
    example = read(_paths.find(f"notebooks/sheets/cases/{member}.yaml"), {})
    example.pop("notes", None)
    borrowed = [name for name in example if name not in (*case, "format_version", "title", "units")]
    return example | case, borrowed
