"""The slide polynomials of Assaf and Searles."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import cython

from ..engine.family import Method, Task
from ..engine.monk import Monk
from ..engine.rules import downward, upward
from ..engine.table import Table, Work
from ..engine.terms import Coefficient
from . import monomials
from .dominance import DominantFamily
from .monomials import MONOMIALS, MonkMethods


@cython.final
@cython.cclass
class Slide(Monk):
    """
    Subtract what is left of a slide polynomial at `x_k = 0`.

    That is the slide polynomial in which the last run of nonzero parts has moved
    one place to the left, or zero if there is no room. The rest of a fundamental
    slide `a` is `x_k` times the slide `a - e_k`, and of a monomial slide it is
    `x_k^{a_k}` times the slide of the other parts.
    """

    @cython.cfunc
    def emit(self) -> cython.int:
        j: cython.int
        gap: cython.int = self.k
        while gap >= 0 and self.row[gap]:
            gap -= 1
        if gap >= 0:
            for j in range(gap, self.k):
                self.row[j] = self.row[j + 1]
            self.row[self.k] = 0
            self.out.add_later(self.row, -1)
            for j in range(self.k, gap, -1):
                self.row[j] = self.row[j - 1]
            self.row[gap] = 0
        return 0


class FundamentalSlides(DominantFamily):
    name = "fundamental slides"

    def methods(self) -> Iterator[Method]:
        return iter(MonkMethods(self, Slide))


def _from_monomials(table: Table) -> Work:
    return upward(Slide(table).sweep, table)


def _to_monomials(table: Table) -> Work:
    return downward(Slide(table).solve, table)


def _evaluate(table: Table, values: Sequence[Coefficient]) -> Work:
    rule = Slide(table)

    def step(rest: Table, k: int) -> Work:
        rest = yield from rule.solve(rest, k)
        return monomials.substituted(rest, k, values[k] if k < len(values) else 0)

    return downward(step, table, 0)


class MonomialSlides(DominantFamily):
    name = "monomial slides"

    def methods(self) -> Iterator[Method]:
        yield Method("sliding", Task.CONVERT, MONOMIALS, self, _from_monomials)
        yield Method("sliding", Task.CONVERT, self, MONOMIALS, _to_monomials)
        yield Method("one variable at a time", Task.EVALUATE, self, None, _evaluate, 0.25)


FUNDAMENTAL_SLIDES, MONOMIAL_SLIDES = FundamentalSlides(), MonomialSlides()
