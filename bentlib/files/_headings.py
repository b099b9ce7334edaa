"""Which of a table's columns are which inputs, and in what units."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from string import ascii_letters
from typing import Any, NamedTuple

from bentlib._errors import InputError, unknown
from bentlib.files import _meanings, _unit_words
from bentlib.files._cells import tidy
from bentlib.files.fields import Fields, InputField

_BRACKETED = re.compile(r"(.+?)\s*[\[(]([^\[(]*)[\])]", re.DOTALL)
# What may stand between a name and a unit that has no brackets, as in "fc_psi".
_GAP = re.compile(r"[\s,_/:-]+|(?=[\"%])")
# What parts a symbol from the name beside it, as in "Cap width, b" and "b (cap width)".
_SEPARATOR = re.compile(r"\s*[,:=(\[]\s*|\s+-\s+|\s+")
_SYMBOL = re.compile(r"\S{1,3}|\w+_\w+")
# What marks a heading as another version of some input, as in "Vu revised" and "Vu (2)".
_VERSION = re.compile(
    r"(?<![a-z])(new|rev(ised)?|final|max|as.?built|actual|measured|eff(ective)?|net|remaining|corroded)(?![a-z])"
    r"|[._ ]?\(?\d+\)?$",
    re.IGNORECASE,
)
_LONGEST_HEADING = 80  # characters
_LONGEST_LIST = 2_000  # characters, of the headings that one message lists


@dataclass
class Column:
    """The column of a table that holds one input. A "bare" number in it is one whose cell gives no unit."""

    #: Its position in the table, from 0.
    index: int
    heading: str
    #: The unit of its bare numbers, or "" if the table gives none.
    unit: str = ""
    #: Whether a whole number in it is a count of bars, and not an area.
    counts_bars: bool = False
    #: Whether --column says which input it is, so that no words in the table put that in doubt.
    named_by_user: bool = False
    #: Whether --column gives its unit too, so that nothing in the table overrules that.
    unit_from_user: bool = False
    #: Why the unit of its bare numbers is unclear, or "" if it is not. `Inputs.take` then refuses or doubts them.
    unit_doubt: str = ""
    #: The label beside the symbol in its heading, if that label has words that we do not know.
    unknown_label: str = ""
    #: Whether its heading, such as "D", could name two inputs, and we chose because the other headings are capitals.
    by_capitals: bool = False

    def unit_remedy(self, name: str) -> str:
        """Tell the user how to give a unit to this column, which holds the input `name`.

        We suggest no unit, since a wrong one would be taken at its word.
        """
        return (
            f"put its true unit in brackets in its heading, or give --column '{self.heading}={name} [UNIT]'"
        )


class Meaning(NamedTuple):
    """What a heading says of its column: which input it holds, and in what unit."""

    #: The inputs that it may name, the likeliest first.
    names: tuple[str, ...]
    unit: str
    #: Whether a whole number under it is a count of bars.
    counts_bars: bool
    #: Whether it gives way to another heading that is the input's own name or a spelling of that.
    gives_way: bool = False
    #: The label beside its symbol, if that label has words that we do not know.
    unknown_label: str = ""

    @property
    def vagueness(self) -> tuple[int, bool, bool]:
        """A key to sort headings by, so that the least ambiguous are matched to their inputs first."""
        return len(self.names), self.counts_bars, self.gives_way


def _lookup_key(text: str) -> str:
    """A heading in small letters, with no spaces or punctuation. Signs such as ' " % and * have meaning, and stay."""
    return re.sub(r"[\s_.,:{}$()\[\]-]", "", text.replace("ρ", "rho")).lower()


def _words(text: str) -> set[str]:
    """The distinct words and numbers in a text, in small letters."""
    return set(re.findall(r"[^\W_]+", text.lower()))


def _known_words(field: InputField) -> set[str]:
    """Every word that we ourselves use to describe or head an input."""
    phrases = [field.var.meaning, *field.spellings, *field.aliases, *_meanings.harmless_words(field)]
    return _words(" ".join(phrases))


def _spelt_out(name: str, field: InputField) -> list[str]:
    """The longer headings of the input `name`, such as "Width", "Width b" and "Factored Vu", without their spaces."""
    headings = list(field.spellings)
    for word in (*_meanings.harmless_words(field), *field.spellings):
        headings += [word + name, name + word]
    return headings


class Vocabulary:
    """Knows the headings that may name each of a member's inputs, and tells what a heading means."""

    def __init__(self, fields: Fields) -> None:
        self.fields = fields
        # These three give an input's name for the lookup key of a heading.
        self._bar_counts: dict[str, str] = {}
        self._aliases: dict[str, str] = {}
        for name, field in fields.items():
            self._bar_counts |= dict.fromkeys(map(_lookup_key, field.counts), name)
            self._aliases |= dict.fromkeys(map(_lookup_key, field.aliases), name)
        self._names = dict(self._bar_counts)
        for name, field in fields.items():
            self._names |= dict.fromkeys(map(_lookup_key, _spelt_out(name, field)), name)
        self._names |= {_lookup_key(name): name for name in fields}
        self._known_words = {name: _known_words(field) for name, field in fields.items()}

    def _known_name(self, text: str) -> Meaning | None:
        """Read text that is wholly an input's name, spelling or alias, with no unit. Returns None for any other."""
        key = _lookup_key(text)
        name = self._names.get(key) or self._aliases.get(key)
        if name is None:
            return None
        others = [other for other, field in self.fields.items() if text.strip() in field.shared]
        return Meaning(
            (name, *others), unit="", counts_bars=key in self._bar_counts, gives_way=key not in self._names
        )

    def _symbol_beside_label(self, symbol: str, label: str, *, any_label: bool) -> Meaning | None:
        """Read a `symbol` such as "b" that stands beside a `label` such as "Cap width". None if they name no input.

        The label must describe the symbol's input in words that we know. With `any_label`, a required input may have
        a label in other words too, so long as that label describes no other input with the same unit.
        """
        meaning = self._known_name(symbol)
        words = _words(label)
        if not meaning or not _SYMBOL.fullmatch(symbol) or words <= {"in"}:  # that word alone is a unit
            return None
        described = [name for name in self.fields if words <= self._known_words[name]]
        label_meaning = self._known_name(label)
        labelled_inputs = label_meaning.names if label_meaning else described
        for name in meaning.names:
            if name in labelled_inputs:
                return Meaning((name,), unit="", counts_bars=False, gives_way=True)

        field = self.fields[meaning.names[0]]
        describes_another = label_meaning or any(
            self.fields[name].var.unit == field.var.unit for name in described
        )
        if any_label and field.required and len(meaning.names) == 1 and not describes_another:
            return Meaning(meaning.names, unit="", counts_bars=False, gives_way=True, unknown_label=label)
        return None

    def _symbol_and_name(self, text: str) -> Meaning | None:
        """Read text that is a symbol and a label, in either order, as in "Cap width, b". Returns None for any other."""
        for separator in _SEPARATOR.finditer(text):
            before = text[: separator.start()]
            after = text[separator.end() :].rstrip(")]")
            # A number or a bracket in a name may scale the column, and what follows a symbol may be its unit.
            any_label = bool(separator[0].strip()) and not re.search(r"[\d(\[]", before)
            symbol_last = self._symbol_beside_label(symbol=after, label=before, any_label=any_label)
            meaning = symbol_last or self._symbol_beside_label(symbol=before, label=after, any_label=False)
            if meaning:
                return meaning
        return None

    def _with_unit(self, meaning: Meaning, unit: str) -> Meaning:
        """Add to a `meaning` the `unit` that follows the name in its heading. With a unit, numbers count no bars."""
        unit = _unit_words.unit_in(unit, self.fields[meaning.names[0]].var.unit)
        return meaning._replace(unit=unit, counts_bars=meaning.counts_bars and not unit)

    def _name_and_unit(self, text: str, read_name: Callable[[str], Meaning | None]) -> Meaning | None:
        """Read text that is a name which `read_name` knows, followed by a unit. Returns None for any other.

        Anything in brackets is taken as the unit, so that a wrong one is reported. A unit without brackets must be
        one that the input can have.
        """
        bracketed = _BRACKETED.fullmatch(text)
        if bracketed:
            meaning = read_name(bracketed[1])
            if meaning:
                return self._with_unit(meaning, bracketed[2])
        for gap in _GAP.finditer(text):
            meaning = read_name(text[: gap.start()])
            if meaning:
                meaning = self._with_unit(meaning, text[gap.end() :])
                base_units = [self.fields[name].var.unit for name in meaning.names]
                if any(_unit_words.converts_to(meaning.unit, base_unit) for base_unit in base_units):
                    return meaning
        return None

    def identify(self, heading: Any) -> Meaning | None:
        """The inputs that a heading may name, and its unit. None if it names no input."""
        text = tidy(heading)
        if not text or len(text) > _LONGEST_HEADING:
            return None
        whole = self._known_name(text) or self._symbol_and_name(text)
        if whole and not whole.unknown_label:
            return whole
        return (
            self._name_and_unit(text, self._known_name)
            or self._name_and_unit(text, self._symbol_and_name)
            or whole
        )

    def rival_of(self, heading: str) -> str:
        """The input of which an unused heading looks like a second version, as "Vu.1" or "As-built fc" do.

        Such a column may hold the value that should have been checked. Returns "" if it looks like none.
        """
        meaning = self.identify(heading)
        if meaning and meaning.gives_way and not meaning.unknown_label:
            return meaning.names[0]
        for version in _VERSION.finditer(heading[:_LONGEST_HEADING]):
            for rest in (heading[: version.start()], heading[version.end() :]):
                meaning = self.identify(rest.strip(" ._,-([])"))
                if meaning:
                    return meaning.names[0]

        # Any other load that has this one's symbol, such as "Vu permit", may be a greater one.
        is_ratio_or_minimum = re.search(r"/|\bmin|ratio", heading, re.IGNORECASE)
        if is_ratio_or_minimum:
            return ""
        for word in heading.split():
            if word in self.fields and self.fields[word].var.unit == "kip":
                return word
        return ""


def unit_at_end(heading: str, base_unit: str) -> str:
    """The unit at the end of any heading, as in "Arm (ft)" or "Arm ft", or "" if there is none.

    Whatever stands in brackets is returned. A unit without brackets must convert to `base_unit`.
    """
    bracketed = _BRACKETED.fullmatch(heading)
    if bracketed:
        return _unit_words.unit_in(bracketed[2], base_unit)
    tails = [heading[gap.end() :] for gap in _GAP.finditer(heading[:_LONGEST_HEADING])]
    tails.append(heading[-1:].strip(ascii_letters))  # a sign such as ' or %
    endings = [_unit_words.unit_in(tail, base_unit) for tail in tails]
    return next((unit for unit in endings if unit and _unit_words.converts_to(unit, base_unit)), "")


def _columns_headed(heading: str, heading_texts: list[str]) -> list[int]:
    """The indices of the columns with this `heading`, whatever its spacing. Case is ignored only if none matches."""
    wanted = " ".join(tidy(heading).split())
    spaced = [" ".join(text.split()) for text in heading_texts]
    exact = [index for index, text in enumerate(spaced) if text == wanted]
    return exact or [index for index, text in enumerate(spaced) if text.lower() == wanted.lower()]


def _renamed_column(index: int, heading: str, name: str, meaning: Meaning, vocabulary: Vocabulary) -> Column:
    """Describe the column at `index`, which the user has given to the input `name` with --column.

    `meaning` is what they wrote after the equals sign, such as "b [mm]". A unit there overrules the heading's own.
    """
    own_meaning = vocabulary.identify(heading)
    if meaning.unit:
        unit = meaning.unit
    elif own_meaning and name in own_meaning.names:
        unit = own_meaning.unit
    else:
        unit = unit_at_end(heading, vocabulary.fields[name].var.unit)
    speaks_of_bars = (
        meaning.counts_bars
        or (own_meaning and own_meaning.counts_bars)
        or re.search("bars", heading, re.IGNORECASE)
    )
    counts_bars = bool(speaks_of_bars) and not unit
    return Column(
        index, heading, unit, counts_bars=counts_bars, named_by_user=True, unit_from_user=bool(meaning.unit)
    )


def _named_by_user(
    heading_texts: list[str], vocabulary: Vocabulary, renames: Mapping[str, str]
) -> tuple[dict[str, Column], set[int]]:
    """Apply the user's `renames`, such as {"Width": "b [mm]"}, to a table's headings.

    Returns the column of each input that they name, and the indices of all the columns that they mention, including
    those to pass over. Raises an `InputError` if a heading or an input is unknown, or if two columns would be one
    input.
    """
    chosen: dict[str, Column] = {}
    mentioned = set()
    for users_heading, users_input in renames.items():
        indices = _columns_headed(users_heading, heading_texts)
        if not indices:
            raise unknown("column", users_heading, [text for text in heading_texts if text])
        mentioned |= set(indices)
        if not users_input.strip():  # the user passes it over
            continue
        if len(indices) > 1:
            raise InputError(f"{len(indices)} columns are headed {users_heading!r}. Rename all but one.")
        meaning = vocabulary.identify(users_input)
        if not meaning:
            raise unknown("input", users_input, list(vocabulary.fields))
        name = users_input.strip() if users_input.strip() in vocabulary.fields else meaning.names[-1]
        heading = heading_texts[indices[0]]
        if name in chosen:
            raise InputError(f"Both {chosen[name].heading!r} and {heading!r} are named as {name}.")
        chosen[name] = _renamed_column(indices[0], heading, name, meaning, vocabulary)
    return chosen, mentioned


def _is_in_capitals(heading_texts: list[str], meanings: dict[int, Meaning]) -> bool:
    """Whether a table writes in capitals the symbols that we write small, as in "B" or "FY". Its "D" is then d.

    `meanings` holds the meaning of each heading that names an input, by its index.
    """
    first_words = {index: re.split(r"[\s_(\[]", heading_texts[index])[0] for index in meanings}
    if any(len(word) == 1 and word.islower() for word in first_words.values()):
        return False
    return any(
        first_words[index].isupper() and first_words[index] != meaning.names[0]
        for index, meaning in meanings.items()
        if len(meaning.names) == 1
    )


def _ask_which(heading: str, names: list[str], fields: Fields) -> str:
    """The message that asks the user which of several inputs a heading names."""
    either = " or ".join(f"{name} ({fields[name].var.meaning})" for name in names)
    options = " or ".join(f"--column '{heading}={name}'" for name in names)
    return f"The heading {heading!r} could be {either}. Say which, with {options}."


def _ask_for(missing: list[str], unknown_headings: list[str], fields: Fields) -> str:
    """The message that asks the user for the required inputs that have no column."""
    wanted = ", ".join(f"{name} ({fields[name].var.meaning})" for name in missing)
    others = ", ".join(map(repr, unknown_headings))
    return (
        f"The table has no column for {wanted}. "
        f"Name each, as in --column 'My heading={missing[0]}'. "
        f"The headings that we do not know are: {others[:_LONGEST_LIST] or 'none'}."
    )


class Located(NamedTuple):
    """The result of matching a table's headings to inputs."""

    #: Each input's column, from left to right.
    columns: dict[str, Column]
    #: The indices of the columns that the user has mentioned, or is asked about.
    accounted_for: set[int]
    #: What the user must answer before the table can be read.
    questions: list[str]


def locate(headings: Sequence[Any], vocabulary: Vocabulary, renames: Mapping[str, str]) -> Located:
    """Match a table's headings to inputs.

    `renames` maps a heading to an input, as in {"Width": "b [mm]"}, or to nothing, to pass it over. A faulty one
    raises an `InputError`. An ambiguous heading or a missing input raises nothing, and comes back as a question.
    """
    heading_texts = [tidy(heading) for heading in headings]
    fields = vocabulary.fields
    chosen, accounted_for = _named_by_user(heading_texts, vocabulary, renames)
    meanings = {}
    for index, text in enumerate(heading_texts):
        meaning = vocabulary.identify(text)
        if meaning and index not in accounted_for:
            meanings[index] = meaning
    in_capitals = _is_in_capitals(heading_texts, meanings)

    found = dict(chosen)
    questions = []
    undecided: set[str] = set()
    for index in sorted(meanings, key=lambda index: meanings[index].vagueness):
        text = heading_texts[index]
        meaning = meanings[index]
        open_names = [name for name in meaning.names if name not in found]
        is_ambiguous = len(open_names) > 1
        if is_ambiguous and not (in_capitals and text[0].isupper()):
            questions.append(_ask_which(text, open_names, fields))
            undecided.update(open_names)
            accounted_for.add(index)
        elif open_names:
            found[open_names[0]] = Column(
                index,
                text,
                meaning.unit,
                counts_bars=meaning.counts_bars,
                unknown_label=meaning.unknown_label,
                by_capitals=is_ambiguous,
            )
        else:  # another column has this input already
            name = meaning.names[0]
            is_only_a_count = meaning.counts_bars and _lookup_key(text) != "bars"  # "Bars" may hold "6-#11"
            if name in chosen or is_only_a_count:
                continue
            if meaning.gives_way and not meanings[found[name].index].gives_way:
                continue
            both = f"{found[name].heading!r} and {text!r}"
            questions.append(f"The columns {both} could both be {name}. Rename one, or choose with --column.")
            accounted_for.add(index)

    required = [name for name, field in fields.items() if field.required]
    missing = [name for name in required if name not in found and name not in undecided]
    if missing:
        taken = accounted_for | {column.index for column in found.values()}
        unknown_headings = [text for index, text in enumerate(heading_texts) if text and index not in taken]
        questions.append(_ask_for(missing, unknown_headings, fields))
    left_to_right = dict(sorted(found.items(), key=lambda item: item[1].index))
    return Located(left_to_right, accounted_for, questions)
