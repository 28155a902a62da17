r"""
Double Grothendieck polynomials, known by the Lehmer codes of their permutations.

The ways out of the basis divide by nothing. Products and the ways into it divide by the units
`u_j = 1 + \beta y_j`, and each has two methods. One computes in the base ring. The other keeps
the exponents of the units in the rows, at `\beta = 1`, and meets the base ring only at the end.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product as all_choices
from math import prod

from ...engine.exponents import grouped
from ...engine.family import SURE, Family, Method, Parameters, Parametrised, Task, for_few_terms
from ...engine.layouts import fitted, measures
from ...engine.limits import A_STEP, WITH_COEFFICIENTS, step_limit, too_many_terms
from ...engine.meter import Meter, Sieve, own_terms
from ...engine.monk import Monk, Multiplier
from ...engine.recursion import Recursion, product, rewrite
from ...engine.table import Table, Work
from ...engine.terms import Coefficient, Index, Terms, pad
from ..deformed import operator_method, with_room
from ..grothendieck import Chains, Grothendieck, letter, rajchgot_code
from ..monk_methods import MonkMethods
from ..schubert import SCHUBERT, coefficient_method
from ..schubert.rules import Covers
from ..schubert.transition import BelowInBruhatOrder
from .rules import FormalMonk, FormalVariable, Part, UnitMonk, Units, UnitVariable

# Takes the length of the codes, a table for the number 1, and the operands.
FormalWork = Callable[..., Work]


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


def _counted(count: int, meter: Meter) -> int:
    if count > step_limit(meter.max_terms):
        raise too_many_terms(meter.max_terms, A_STEP + WITH_COEFFICIENTS)
    return count


def _formal_product(length: int, one: Table, left: Table, right: Table) -> Work:
    return product(left, right, FormalMonk(one, length), FormalVariable(one, length), length)


def _formal_transition(rule: Callable[..., Monk], beta: int) -> FormalWork:
    def work(length: int, one: Table, table: Table) -> Work:
        times = FormalVariable(one, length)
        return Recursion(table, rule(one, beta, length), one, times, length).total()

    return work


def _formally(units: Units, work: FormalWork, *tables: Table) -> Work:
    """Do the work on each choice of pieces of the operands, and put in the units."""
    meter: Meter = tables[0].meter
    length = max([table.width for table in tables])
    size = max(length, min(sum([measures(table).reach for table in tables]), meter.reach)) + 1
    # Each step of a transition changes an exponent by 1 at most, and they start in the middle.
    middle = max([sum(rajchgot_code(a)) for table in tables for a in table.terms()], default=0)
    layout, start = Table(length + size, max(2 * middle, size) + 1, meter), (middle,) * size

    def started(terms: Terms) -> Table:
        return layout.blank().update([(pad(a, length) + start, c) for a, c in terms.items()])

    parts: dict[Index, list[Part]] = {}
    numerators, scales = zip(*[units.cleared(table.terms()) for table in tables])
    choices, count = list(map(_pieces, numerators)), 0
    for done, pieces in enumerate(all_choices(*choices)):
        meter.ahead = meter.spent * (prod(map(len, choices)) - done - 1) / (done + 4)
        scalars, operands = zip(*pieces)
        degree = sum([sum(min(terms)) for terms in operands])
        table = yield from work(length, started({(): 1}), *map(started, operands))
        for a, polynomial in grouped(table, length, middle).items():
            parts.setdefault(a, []).append(Part(scalars, sum(a) - degree, polynomial))
        count = _counted(count + table.size, meter)
        if meter.charge(30_000):
            yield 0.0
    out, count, value = Table(length, size, meter), 0, units.reader(prod(scales))
    meter.ahead = 0
    while parts:
        a, summands = parts.popitem()
        out.update([(a, c := value(summands))])
        count = _counted(count + (meter.terms_of or own_terms)(c), meter)
        if meter.charge(sum([5000 + 500 * len(part.polynomial.terms) for part in summands])):
            yield 0.0
    return fitted(out)


class _MonkMethods(MonkMethods):
    def _with_room(self, table: Table) -> Table:
        return with_room([table])[0]

    def _run(self, table: Table, work: Callable[[Monk, Table], Work]) -> Work:
        table = self._with_room(table)
        return fitted((yield from work(self._make(table), table)))


def _roomy(work: Callable[..., Work], *tables: Table) -> Work:
    return fitted((yield from work(*with_room(tables))))


class DoubleGrothendieck(Parametrised):
    name = "double Grothendieck polynomials"
    is_homogeneous = shows_degree = False

    def __init__(self, units: Units, beta: Parameters) -> None:
        super().__init__(units)
        self._units, self.beta, self._single = units, units.beta, Grothendieck.at(beta)

    def top_monomial(self, index: Index) -> Index:
        return rajchgot_code(index)

    def _rule(self, table: Table) -> Monk:
        return UnitMonk(table, self._units)

    def _any_variable(self, table: Table) -> Multiplier:
        return UnitVariable(table, self._units)

    def _multiply(self, left: Table, right: Table) -> Work:
        return product(left, right, self._rule(left), self._any_variable(left))

    def _to(self, rule: Callable[..., Monk], beta: Coefficient) -> Callable[..., Work]:
        return partial(_roomy, lambda f: rewrite(f, self._rule(f), rule(f, beta)))

    def _from(self, rule: Callable[..., Monk], beta: Coefficient) -> Callable[..., Work]:
        return partial(_roomy, lambda f: rewrite(f, rule(f, beta), self._rule(f)))

    def _formal_handicap(self, *tables: Table) -> float:
        if max([table.size for table in tables]) > 1:
            return 1.0
        return SURE if self._units.are_free else 0.125

    def _plain_handicap(self, *tables: Table) -> float:
        return self._units.cost * for_few_terms(*tables)

    def _dividing(
        self, task: Task, source: Family, plain: Callable[..., Work], formal: FormalWork
    ) -> Iterator[Method]:
        if self._units.can_be_formal:
            run = partial(_formally, self._units, formal)
            yield Method("transition", task, source, self, run, self._formal_handicap)
        yield Method("transition", task, source, self, plain, self._plain_handicap)

    def methods(self) -> Iterator[Method]:
        convert, beta, cost = Task.CONVERT, self.beta, self._units.cost
        for method in _MonkMethods(self, self._rule):
            is_costly = method.task is convert  # Monomials have the longest coefficients.
            yield method._replace(handicap=2.0 * cost, length=1.5) if is_costly else method
        for family, rule, own in ((SCHUBERT, Covers, 0), (self._single, Chains, beta)):
            yield Method("transition", convert, self, family, self._to(rule, own), cost)
            formal = _formal_transition(rule, int(bool(own)))
            yield from self._dividing(convert, family, self._from(rule, own), formal)
        yield coefficient_method(self, self._to(Covers, 0))
        plain = partial(_roomy, self._multiply)
        yield from self._dividing(Task.MULTIPLY, self, plain, _formal_product)
        yield operator_method(self, partial(letter, beta, self._any_variable), (0, 1))

    def sieve(self, wanted: Index, other_factor: Index, method: Method) -> Sieve | None:
        return BelowInBruhatOrder(wanted) if method.source is method.target is self else None
