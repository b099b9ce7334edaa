"""Words that say a number is not the input that it stands for, as "service loads" does over `Vu`."""

import re
from dataclasses import dataclass
from functools import lru_cache

from bentlib.files.fields import Field

_NOTHING = "(?!)"


@dataclass(frozen=True)
class _Mistake:
    """One way in which a number is taken for another. Its words are patterns, in any case."""

    #: The inputs that it can befall, by a trait or a unit. With none named, it can befall any.
    inputs: tuple[str, ...]
    #: Words that show it only beside the input, and words that do so wherever they stand.
    beside: str
    anywhere: str = _NOTHING
    #: Words which show that the writer knew the difference.
    unless: str = _NOTHING


_MISTAKES = (
    _Mistake(
        inputs=("factored",),
        anywhere=r"\b(un-?|non-?|not (yet )?)factored|\b(SLS|ASD)\b|\b(working|allowable) stress"
        r"|\b(service|working|characteristic)[ -](I+\b|level|limit|load|reaction|shear|force)|^service$"
        r"|\b(loads|reactions|forces) (are |at |\()(service|working|nominal)",
        beside=r"\b(service|working|nominal|characteristic)\b",
        unless=r"(?<!un-)(?<!non-)(?<!not )(?<!yet )(?<!be )\bfactored|\bstrength( I|$)|\bultimate|\bULS\b"
        r"|V_service|\d ?[x×*] ?\(?(service|unfactored)",
    ),
    _Mistake(
        inputs=("factored",),
        anywhere=r"\b(without|no|before|exclud\w+) (load )?factors|\bfactors (are )?not (applied|included)"
        r"|\b(to|must|should) be (factored|multiplied)|\b(DL|DC|dead loads?) only"
        r"|\b(LL|live loads?) (is |are )?(not included|excluded)|\b(without|exclud\w+) (LL\b|live load)",
        beside=r"\bmultiply by|\b(per|each) (girder|beam|bearing)(?=.*\b(\d|two|three) (girder|beam|bearing)s)",
    ),
    _Mistake(
        inputs=("with_impact",),
        anywhere=r"\b(without|no|before|exclud\w+|excl\.?|w/o) (impact|IM\b|dynamic|(the )?lane load)"
        r"|\b(impact|IM|lane load) (is )?(not included|excluded|to be added)|\btruck only"
        r"|\b(per|one) (wheel|line of wheels)",
        beside=r"\b(add|plus) (impact|IM)\b",
    ),
    _Mistake(
        inputs=("both_spans",),
        anywhere=r"\bper (span|bearing|ledge)\b|\b(one|back|ahead|forward) (span|bearing|ledge) only",
        beside=_NOTHING,
        unless=r"\b(both|sum|total)\b|[x×] ?2|2 ?[x×]",
    ),
    _Mistake(inputs=("cylinder_strength",), anywhere=r"\bcube strength", beside=r"\bcube"),
    _Mistake(
        inputs=("in^2",),
        anywhere=r"\bsteel is (given as )?(a |the )?(number|count) of",
        beside=r"\b(no\.|number|count|#) of (#\d+ )?(bars|legs)|^(count|qty|legs)$",
    ),
    _Mistake(
        inputs=("kip",),
        anywhere=r"\b(loads?|forces?|reactions?) (are )?(in (tens|hundreds|thousands)|\(?[x×] ?10)",
        beside=r"(?<![\w.)])(?<![\d)] )[x×] ?\d+(?![\d.]| ?(mm|in|ft|[\"']))|\bper (ft|foot|m|met(re|er))\b",
    ),
    _Mistake(
        inputs=("effective_depth",),
        anywhere=r"\bdepths? (shown |given )?(is|are) (the )?(overall|total|gross)",
        beside=r"\b(overall|total|gross|full)( \w+)? (depth|height)|^(overall|total|gross)$",
        unless=r"\beff|\b(less|minus)\b| - ",
    ),
    _Mistake(
        inputs=("in^2",),
        anywhere=r"\b(steel|areas?|reinforcement) (shown |given )?(is|are) (that |those |the )?required",
        beside=r"\breq(uired|'?d)?\b|\bneeded",
        unless=r"\bprov",
    ),
    _Mistake(
        inputs=("principal",),
        anywhere=r"(^\W*|\()(superseded|void(?! slab| form)|obsolete|deleted)\b|\bdo not use",
        beside=r"\bsuperseded",
    ),
    _Mistake(
        inputs=(),
        beside=r"\b(use|now|should be|(revised|increased|reduced|changed|updated) to)(?= \d)",
    ),
)
# Every pattern above needs one of these, so a long column of remarks that has none is passed at once.
_HINTS = (
    *("factor", "sls", "asd", "service", "working", "characteristic", "nominal", "only", "per ", "each "),
    *("load", "force", "reaction", "overall", "total", "gross", "full", "req", "needed", " x", "×"),
    *("superseded", "void", "obsolete", "deleted", "use", "now ", "should be", "ed to "),
    *("stress", "multipl", "includ", "exclud", "without", "cube", " of "),
)
# Words that may stand with an input's symbol in its heading, and leave its meaning as it was.
_HARMLESS = {
    "factored": ("factored", "factored shear", "factored reaction", "Strength I", "ULS", "max"),
    "in^2": ("provided", "prov", "prov'd"),
}


def _marks(field: Field) -> set[str]:
    return {*field.traits, field.var.unit}


def harmless(field: Field) -> list[str]:
    return [word for mark, words in _HARMLESS.items() if mark in _marks(field) for word in words]


def may_object(text: str) -> bool:
    lowered = text.lower()
    return any(hint in lowered for hint in _HINTS)


@lru_cache(1000)
def _mistakes(field: Field) -> list[_Mistake]:
    return [mistake for mistake in _MISTAKES if not mistake.inputs or _marks(field) & {*mistake.inputs}]


def objection(text: str, name: str, field: Field, *, beside: bool) -> str:
    """The words in `text` which say that an input is something else, if there are any.

    Text is `beside` the input if it concerns no other, as a comment on its cell does. So is a sentence that names it.
    """
    for sentence in re.split(r"(?<=[a-z]{3})\. |[;\n]", text[:2000]):
        names_it = re.search(rf"(?<![\w/]){name}" + (r"\b" if name[1:] else r" (=|is\b)"), sentence)
        for mistake in _mistakes(field):
            pattern = f"{mistake.anywhere}|{mistake.beside}" if beside or names_it else mistake.anywhere
            found = re.search(pattern, sentence.strip(), re.IGNORECASE)
            if found and not re.search(mistake.unless, text, re.IGNORECASE):
                return found[0].strip()
    return ""
