"""Monomials, and the methods that any family with a Monk rule has towards them."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial

import cython

from ..engine.family import SURE, Family, Method, Task, favoured_for_one
from ..engine.layouts import for_product, select
from ..engine.meter import Meter
from ..engine.monk import Monk, Multiplier
from ..engine.operators import spell
from ..engine.rules import at_once, downward
from ..engine.table import Integers, Table, Work
from ..engine.terms import Coefficient
from .dominance import DominantFamily


def multiply(left: Table, right: Table) -> Work:
    i: cython.Py_ssize_t
    j: cython.Py_ssize_t
    k: cython.int
    meter: Meter = left.meter
    left, right = for_product(left, right)
    out: Table = left.blank()
    width: cython.int = left.width
    first: Integers = Integers(width)
    second: Integers = Integers(width)
    for i in range(left.size):
        rest: cython.double = (left.size - i) * (out.cost + width) * right.size
        if meter.spent > meter.pause_at or (not i and rest > meter.pause_at):
            yield rest
        if not left.has(i):
            continue
        left.load(i, first.at)
        out.hold(left, i, 1)
        for j in range(right.size):
            if right.has(j):
                right.load(j, second.at)
                for k in range(width):
                    second.at[k] += first.at[k]
                out.add_entry(second.at, right, j)
    return out


def divided_difference(table: Table, k: cython.int, lift: cython.int) -> Work:
    """Multiply by `x_k` to the power ``lift``, and apply the divided difference at `k`."""
    i: cython.Py_ssize_t
    exponent: cython.int
    meter: Meter = table.meter
    start: cython.double = meter.spent
    scratch: Integers = Integers(table.width)
    row = scratch.at
    out: Table = table.blank()
    for i in range(table.size):
        if not table.has(i):
            continue
        table.load(i, row)
        a: cython.int = row[k] + lift
        b: cython.int = row[k + 1]
        out.hold(table, i, 1 if a > b else -1)
        for exponent in range(min(a, b), max(a, b)):
            row[k], row[k + 1] = exponent, a + b - 1 - exponent
            out.add_later(row, 1)
        if meter.spent > meter.pause_at:
            yield meter.rest(start, i + 1, table.size)
    out.flush()
    return out


def substituted(table: Table, k: cython.int, value: Coefficient) -> Table:
    i: cython.Py_ssize_t
    scratch = Integers(table.width)
    powers: dict[int, Coefficient] = {0: 1}
    out = table.blank()
    for i in range(table.size):
        if table.has(i):
            table.load(i, scratch.at)
            exponent = scratch.at[k]
            if exponent not in powers:
                powers[exponent] = value**exponent
            scratch.at[k] = 0
            out.hold(table, i, 1)
            out.add_times(scratch.at, powers[exponent])
    return out


def evaluate(table: Table, values: Sequence[Coefficient]) -> Work:
    def step(rest: Table, k: int) -> Work:
        return at_once(substituted(rest, k, values[k] if k < len(values) else 0))

    return downward(step, table, 0)


def truncate(table: Table, variables: int) -> Work:
    for k in range(variables, table.width):
        table = select(table, k, 0, 0)
    return at_once(table)


@cython.final
@cython.cclass
class TimesVariable(Multiplier):
    """Multiply monomials by a variable."""

    @cython.cfunc
    def emit(self) -> cython.int:
        self.row[self.k] += 1
        return self.out.add_later(self.row, 1)


def _pairs_handicap(left: Table, right: Table) -> float:
    return 1.0 if left.size * right.size <= 100_000 else 1.5


class Monomials(DominantFamily):
    name = "monomials"

    def methods(self) -> Iterator[Method]:
        yield Method("all pairs", Task.MULTIPLY, self, self, multiply, _pairs_handicap)
        for task in (Task.DIVIDE, Task.ISOBARIC):
            yield Method("term by term", task, self, self, partial(spell, divided_difference))
        yield Method("selection", Task.TRUNCATE, self, None, truncate, SURE)
        yield Method("Horner's scheme", Task.EVALUATE, self, None, evaluate, SURE)


MONOMIALS = Monomials()


def by_width(table: Table) -> float:
    """The handicap of a way to or from monomials, which are many in many variables."""
    return 3.0 if table.width > 12 else favoured_for_one(table)


class MonkMethods:
    """
    The ways between ``family`` and monomials, and its values, by the rule ``make(table)``.

    A subclass may give the rule more room, or look at the terms first.
    """

    def __init__(self, family: Family, make: Callable[[Table], Monk]) -> None:
        self._family, self._make = family, make

    def _run(self, table: Table, work: Callable[[Monk, Table], Work]) -> Work:
        return work(self._make(table), table)

    def from_monomials(self, table: Table) -> Work:
        return self._run(table, Monk.from_monomials)

    def to_monomials(self, table: Table) -> Work:
        return self.truncate(table, table.width)

    def truncate(self, table: Table, variables: int) -> Work:
        return self._run(table, lambda rule, rest: rule.to_monomials(rest, variables))

    def evaluate(self, table: Table, values: Sequence[Coefficient]) -> Work:
        table = yield from self._make(table).at(table, values)
        return substituted(table, 0, values[0] if values else 0)

    def __iter__(self) -> Iterator[Method]:
        family = self._family
        yield Method("Horner's scheme", Task.CONVERT, MONOMIALS, family, self.from_monomials)
        yield Method("long division", Task.CONVERT, family, MONOMIALS, self.to_monomials, by_width)
        yield Method("long division", Task.TRUNCATE, family, None, self.truncate)
        yield Method("one variable at a time", Task.EVALUATE, family, None, self.evaluate, 0.25)
