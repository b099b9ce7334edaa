"""A sum of any number of terms, such as forces times their arms, whose working shows every term."""

import operator
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache, reduce
from typing import Any

from bentlib.equation._definition import Equation
from bentlib.equation._variables import Value, Var


@dataclass(frozen=True, eq=False)
class Sum:
    """A cited sum of products. `factors` names the quantities that are multiplied in each term.

    >>> moment = Sum(
    ...     source="Statics",
    ...     result=Var("M", "kip-in", "moment"),
    ...     factors=(Var("F", "kip", "force"), Var("d", "in", "arm")),
    ... )
    >>> moment([10, 20], [3, 4])
    110.0
    """

    source: str
    result: Var
    factors: tuple[Var, ...]

    def __call__(self, *columns: Iterable[Value]) -> Value:
        """Add up the terms. Give one sequence for each factor, with a value for each term."""
        equation, inputs = self.written_out(*columns)
        return equation(**inputs)

    def written_out(self, *columns: Iterable[Value]) -> tuple[Equation, dict[str, Value]]:
        """Return an ordinary `Equation` for a sum of just this many terms, and the values of its inputs by name.

        A sheet uses them to show the sum as one step of its working.
        """
        terms = list(zip(*columns, strict=True))
        equation = _written_out(self, len(terms))
        values = [value for term in terms for value in term]
        return equation, dict(zip(equation.inputs, values, strict=True))


class _WrittenOut(Equation):
    """A `Sum` of a known number of terms, which makes it an ordinary equation with numbered inputs."""

    def __init__(self, total: Sum, count: int) -> None:
        self.__name__ = total.result.meaning
        self.source = total.source
        self.result = total.result
        self.tested = ()
        self._defaults = {}
        self.inputs = {}
        self._terms: list[list[str]] = []  # the names of each term's inputs
        for number in range(1, count + 1):
            term = {
                f"{factor.meaning} {number}": replace(factor, symbol=f"{{{factor.symbol}}}_{{({number})}}")
                for factor in total.factors
            }
            self.inputs |= term
            self._terms.append(list(term))
        self._body = self._add_up
        self._factors = total.factors

    def latex(self) -> str:
        """The formula as LaTeX: a summation sign and one typical term."""
        product = r"\,".join(factor.symbol for factor in self._factors)
        return rf"{self.result.symbol} = \sum {product}"

    def plain_formula(self) -> str:
        """The right-hand side of the formula in words, with one typical term."""
        product = " × ".join(factor.meaning for factor in self._factors)
        return f"the sum of each ({product})"

    def _add_up(self, **inputs: Any) -> Any:
        """Multiply each term's factors, and add the terms. `sum` would record a needless "0 +" in the formula."""
        products = []
        for names in self._terms:
            factors = [inputs[name] for name in names]
            products.append(reduce(operator.mul, factors))
        return reduce(operator.add, products)


_written_out = cache(_WrittenOut)
