"""The description of a member's inputs, which tells the readers what to look for in a file."""

from dataclasses import dataclass
from typing import Literal

from bentlib.equation import Var

#: A fact about an input that a file's words or other columns may contradict, as "service" contradicts "factored".
#: The "principal" input is the load that a member is checked for.
Trait = Literal["factored", "with_impact", "both_spans", "cylinder_strength", "effective_depth", "principal"]


@dataclass(frozen=True)
class InputField:
    """One input: what it may be, and how people head it and write it. An area may always be written as bars.

    An error or an omission "flatters" a member if it makes the member look stronger than it is.
    """

    var: Var
    required: bool = False
    traits: tuple[Trait, ...] = ()
    #: Other headings for it, in capitals or small letters.
    spellings: tuple[str, ...] = ()
    #: Looser headings, such as the code's own symbol. A column headed by its name or a spelling wins over them.
    aliases: tuple[str, ...] = ()
    #: Headings that spell another input's name but may mean this one, as "D" may mean h. Capitals matter here.
    shared: tuple[str, ...] = ()
    #: Headings under which a whole number counts bars of the size `bar`.
    counts: tuple[str, ...] = ()
    #: For an input whose absence flatters a member: a pattern for the unknown headings that may have meant it.
    resembles: str = ""
    #: What a cell may hold besides a number.
    notation: Literal["", "bar size", "grade", "web steel"] = ""
    #: The words that it may be, if it is no number. Its value is then the word's index among them.
    choices: tuple[str, ...] = ()
    #: For a length that flatters a member if it is large: a factor and another input's name. A number with no unit
    #: that exceeds their product is probably in mm.
    longest: tuple[float, str] | None = None
    #: Whether it is a spacing of bars, which flatters a member if it is typed in feet.
    is_pitch: bool = False
    #: For an area: the least whole number that, given with no unit, is likelier to be a count of bars.
    least_count: int = 0
    #: Whether tables gained it after the first release. A stored table may then have a column of its own by this name.
    added_later: bool = False
    #: For an input that was added later: whether a member may be called OK when its cell is left out as unreadable.
    safe_if_blank: bool = False

    @property
    def described(self) -> str:
        """The input's meaning, followed by its `choices` if it has any."""
        return f"{self.var.meaning}: {' or '.join(self.choices)}" if self.choices else self.var.meaning

    @property
    def described_with_unit(self) -> str:
        """The input's meaning, followed by its `choices` and its unit if it has them."""
        return f"{self.described}, {self.var.unit}" if self.var.unit else self.described


Fields = dict[str, InputField]
