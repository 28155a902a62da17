r"""
Transitions with the exponents of the units in the rows.

A member is homogeneous if `\beta` has the degree -1. So on terms of one degree the work is done
at `\beta = 1`, in integers, and the base ring comes in only at the end.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import reduce
from itertools import product as all_choices
from itertools import zip_longest
from math import prod
from operator import sub

from ...engine.horner import Laurent, Scheme, times
from ...engine.layouts import fitted, measures
from ...engine.limits import counted
from ...engine.meter import Meter, own_terms
from ...engine.monk import Monk
from ...engine.recursion import Recursion, product
from ...engine.table import Table, Work
from ...engine.terms import Coefficient, Index, Terms, pad, powers, trim
from ..grothendieck import rajchgot_code
from .rules import FormalMonk, FormalVariable, Units

# Takes the length of the codes, a table for the number 1, and the operands.
FormalWork = Callable[..., Work]
# A scalar, the exponent of a power of beta, and a Laurent polynomial in the units.
_Part = tuple[Coefficient, int, Laurent]


def _pieces(terms: Terms) -> list[tuple[Coefficient, Terms]]:
    """Split a sum into scalars times sums that have one degree and integer coefficients."""
    integral: dict[int, Terms] = {}
    others = []
    for a, c in terms.items():
        if type(c) is int:
            integral.setdefault(sum(a), {})[a] = c
        else:
            others.append((c, {a: 1}))
    return [*((1, piece) for piece in integral.values()), *others]


def formal_product(length: int, one: Table, left: Table, right: Table) -> Work:
    return product(left, right, FormalMonk(one, length), FormalVariable(one, length), length)


def formal_transition(rule: Callable[..., Monk], beta: int) -> FormalWork:
    def work(length: int, one: Table, table: Table) -> Work:
        times = FormalVariable(one, length)
        return Recursion(table, rule(one, beta, length), one, times, length).total()

    return work


class _Reader:
    """Puts the units into the parts of one result, and multiplies by ``scale``."""

    def __init__(self, units: Units, scale: Coefficient, meter: Meter) -> None:
        self._units, self._scale, self._meter = units, scale, meter
        self._monomials: dict[Index, Coefficient] = {(): 1}
        self._factors: dict[tuple[int, int, Index], Coefficient] = {}

    def monomial(self, exponents: Sequence[int]) -> Coefficient:
        """Return a product of powers of the units. It grows one factor at a time."""
        key, missing = trim(exponents), []
        while key not in self._monomials:
            missing.append(key)
            key = trim((*key[:-1], key[-1] + (1 if key[-1] < 0 else -1)))
        value, meter = self._monomials[key], self._meter
        for key in reversed(missing):
            unit = self._units.unit if key[-1] > 0 else self._units.inverse
            value = self._monomials[key] = times(value, unit(len(key) - 1))
            if not self._units.are_free:
                meter.charge(50 * counted((meter.terms_of or own_terms)(value), meter.max_terms))
        return value

    def _factor(self, sign: int, exponent: int, exponents: Index) -> Coefficient:
        """Return a sign, times a power of beta, times powers of the units."""
        if (key := (sign, exponent, exponents)) not in self._factors:
            base = self._units.beta if exponent > 0 else self._units.reciprocal
            power = powers(base, abs(exponent) + 1)[-1]
            self._factors[key] = times(sign * power, self.monomial(exponents))
        return self._factors[key]

    def total(self, parts: list[_Part], values: list[Coefficient]) -> Coefficient:
        """Add over one denominator, so that the only gcd is that of the last product."""
        if len(parts) == 1:
            ((scalar, exponent, (sign, lowest, step)),) = parts
            factor = times(self._factor(sign, exponent, lowest), times(scalar, self._scale))
            return times(factor, values[step])
        columns = zip_longest(*[lowest for _, _, (_, lowest, _) in parts], fillvalue=0)
        common, least, total = tuple(map(min, columns)), min([part[1] for part in parts]), 0
        for scalar, exponent, (sign, lowest, step) in parts:
            rest = trim(list(map(sub, pad(lowest, len(common)), common)))
            total += times(times(self._factor(sign, exponent - least, rest), scalar), values[step])
        return times(total, times(self._factor(1, least, trim(common)), self._scale))


def formally(units: Units, work: FormalWork, *tables: Table) -> Work:
    """Do the work on each choice of pieces of the operands, and put in the units."""
    meter: Meter = tables[0].meter
    length = max([table.width for table in tables])
    size = max(length, min(sum([measures(table).reach for table in tables]), meter.reach)) + 1
    numerators, scales = zip(*[units.cleared(table.terms()) for table in tables])
    # Each step of a transition changes an exponent by 1 at most, and they start in the middle.
    middle = max([sum(rajchgot_code(a)) for terms in numerators for a in terms], default=0)
    layout, start = Table(length + size, max(2 * middle, size) + 1, meter), (middle,) * size

    def started(terms: Terms) -> Table:
        return layout.blank().update([(pad(a, length) + start, c) for a, c in terms.items()])

    parts: dict[Index, list[_Part]] = {}
    scheme, choices, count = Scheme(layout, length, middle), list(map(_pieces, numerators)), 0
    total = prod(map(len, choices))
    for done, pieces in enumerate(all_choices(*choices)):
        meter.ahead = meter.spent * (total - done - 1) / (done + 4)
        scalars, operands = zip(*pieces)
        scalar, degree = reduce(times, scalars), sum([sum(min(terms)) for terms in operands])
        table = yield from work(length, started({(): 1}), *map(started, operands))
        for a, polynomial in scheme.read(table).items():
            parts.setdefault(a, []).append((scalar, sum(a) - degree, polynomial))
            count += 1
        counted(count, meter.max_terms)
        if meter.charge(30_000):
            yield 0.0
    reader, meter.ahead = _Reader(units, reduce(times, scales), meter), 0
    values = yield from scheme.values(reader.monomial)
    terms, count, terms_of = {}, 0, meter.terms_of or own_terms
    while parts:
        a, summands = parts.popitem()
        terms[a] = c = reader.total(summands, values)
        size = terms_of(c)
        count = counted(count + size, meter.max_terms)
        if meter.charge(len(summands) * (3000 + 50 * size)):
            yield 0.0
    return fitted(Table(length, layout.bound, meter).update(terms.items()))
