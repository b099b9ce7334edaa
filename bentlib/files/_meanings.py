"""The few phrases which nearly always mean that a number is not the input that it stands for.

They are a courtesy, and no reading of the text. Whatever a file says is quoted beside the verdict, so add none.
"""

import re
from functools import lru_cache

from bentlib.files.fields import InputField

# By an input's trait or unit: what it must not be called.
_MISNOMERS = {
    "factored": r"un-?factored|service|dead loads? only",
    "with_impact": r"(without|exclud\w+) impact|per wheel",
    "both_spans": r"per span",
    "cylinder_strength": r"cube",
    "effective_depth": r"overall|total",
    "in^2": r"req(uired|'?d)",
}
# Words that may stand with an input's symbol in its heading, and leave its meaning as it was.
_HARMLESS = {
    "factored": ("factored", "factored shear", "factored reaction", "Strength I", "ULS", "max"),
    "in^2": ("provided", "prov", "prov'd"),
}
_LOADS = "(loads|reactions|forces)"
_MOST_WORDS_IN_LABEL = 3
_MOST_SEARCHED = 2_000  # characters of a title or a note
#: Text in which this finds nothing holds none of the phrases.
ANY_PHRASE = re.compile("|".join(_MISNOMERS.values()), re.IGNORECASE)


def _keys(field: InputField) -> set[str]:
    """The keys under which an input is looked up in `_MISNOMERS` and `_HARMLESS`: its traits, and its unit."""
    return {*field.traits, field.var.unit}


def harmless_words(field: InputField) -> list[str]:
    """The words that may stand with an input's symbol in a heading, as "factored" does in "Factored Vu"."""
    return [word for key, words in _HARMLESS.items() if key in _keys(field) for word in words]


@lru_cache(1000)
def _misnomer_pattern(field: InputField) -> str:
    """A pattern for the words that this input must not be called. If there are none, it matches nothing."""
    either = "|".join(pattern for key, pattern in _MISNOMERS.items() if key in _keys(field))
    return rf"\b({either or '(?!)'})\b"


def misnames(label: str, field: InputField) -> bool:
    """Whether a label holds a word that the input must not be called, such as "service" for a factored load."""
    return bool(re.search(_misnomer_pattern(field), label, re.IGNORECASE))


def says_otherwise(text: str, name: str, field: InputField, *, beside: bool) -> bool:
    """Whether text says outright that the input `name` is something else, as "Vu is unfactored" does.

    Text is `beside` the input if it concerns no other, as a comment on its cell does. There, a few words with no
    number, such as "service load", are enough.
    """
    if not misnames(text, field):
        return False
    if beside and len(text.split()) <= _MOST_WORDS_IN_LABEL and not re.search(r"\d", text):
        return True
    wrong = _misnomer_pattern(field)
    forms = [rf"(?-i:{name})( is | = | ){wrong}"]
    if field.required and field.var.unit == "kip":
        forms += [rf"(all )?{_LOADS} are {wrong}", rf"{wrong} {_LOADS}$"]
    any_form = "|".join(forms)
    sentences = re.split(r"[.;:]\s|\n", text[:_MOST_SEARCHED])
    return any(re.match(any_form, sentence.strip(" ."), re.IGNORECASE) for sentence in sentences)
