r"""
What the families of K-theory have in common.

Each member `B_a` is homogeneous of degree `|a|` if `\beta` has degree `-1`. So
for terms of one degree, a map at `\beta = 1`, where machine words suffice, says
what it is at any `\beta`.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

import cython

from ..engine.family import Family, Parameters, Parametrised
from ..engine.layouts import degrees, fitted, measures, moved
from ..engine.monk import Monk
from ..engine.table import Integers, Table, Work
from ..engine.terms import Coefficient
from .dominance import DominantFamily
from .monomials import MonkMethods


def _with_room(tables: Sequence[Table]) -> list[Table]:
    """Return tables in one layout, whose bound no part exceeds; degrees may."""
    width = max([table.width for table in tables])
    bound = sum([measures(table).reach for table in tables]) + 1
    return [moved(table, width, bound) for table in tables]


def _rescaled(table: Table, beta: Coefficient, degree: cython.longlong) -> Table:
    """Multiply each term by as many factors ``beta`` as its index is larger than ``degree``."""
    i: cython.Py_ssize_t
    j: cython.int
    scratch = Integers(table.width)
    out = table.blank()
    powers = [1]
    for i in range(table.size):
        if table.has(i):
            table.load(i, scratch.at)
            excess: cython.longlong = -degree
            for j in range(table.width):
                excess += scratch.at[j]
            while len(powers) <= excess:
                powers.append(powers[-1] * beta)
            out.hold(table, i, 1)
            out.add_times(scratch.at, powers[excess])
    return out


class Deformed(Parametrised, DominantFamily):
    """A family with one parameter, ``beta``, which at zero is the family ``classical``."""

    is_homogeneous = shows_degree = False
    classical: Family

    def __init__(self, parameters: Parameters) -> None:
        super().__init__(parameters)
        self.beta = parameters[0]
        self.has_scalars = type(self.beta) is not int
        self._is_costly = self.has_scalars or abs(self.beta) > 1

    def graded(self, work: Callable[..., Work]) -> Callable[..., Work]:
        """Return the method that calls ``work(beta, *tables)`` where there is room for it."""

        def run(*tables: Table) -> Work:
            roomy = _with_room(tables)
            found = [degrees(table) for table in roomy] if self._is_costly else []
            if set(map(len, found)) != {1}:
                return fitted((yield from work(self.beta, *roomy)))
            table = yield from work(1, *roomy)
            return fitted(_rescaled(table, self.beta, sum(map(min, found))))

        return run


class DeformedMonkMethods(MonkMethods):
    def __init__(self, family: Deformed, make: Callable[[Table, Coefficient], Monk]) -> None:
        super().__init__(family, lambda table: make(table, family.beta))
        self._graded, self._make_at = family.graded, make

    def _run(self, table: Table, work: Callable[[Monk, Table], Work]) -> Work:
        return self._graded(lambda beta, roomy: work(self._make_at(roomy, beta), roomy))(table)

    def evaluate(self, table: Table, values: Sequence[Coefficient]) -> Work:
        return super().evaluate(_with_room([table])[0], values)
