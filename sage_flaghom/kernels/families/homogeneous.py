"""Flagged h polynomials: their monomials and their products."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import accumulate
from math import comb

import cython

from ..engine.excess import refuse
from ..engine.family import SURE, Method, Task, sure_for_one
from ..engine.integers import Integers
from ..engine.layouts import for_product, moved, uses
from ..engine.meter import Meter
from ..engine.operators import spell
from ..engine.rules import Rule, at_once, downward, upward
from ..engine.table import Table, Work
from ..engine.terms import Coefficient, Index
from . import matrices
from .dominance import DominantFamily
from .monomials import MONOMIALS, by_width


@cython.final
@cython.cclass
class Raising(Rule):
    """Multiply by `1 - x_i / x_k`, and drop negative exponents."""

    _i: cython.int

    @cython.cfunc
    def emit(self) -> cython.int:
        self.row[self.k] -= 1
        self.row[self._i] += 1
        self.out.add_later(self.row, -1)
        self.row[self.k] += 1
        self.row[self._i] -= 1
        return 0

    def across(self, table: Table, k: cython.int, inverse: cython.bint) -> Work:
        """Apply the factors for all `i < k`, or their inverses."""
        i: cython.Py_ssize_t
        if uses(table, k):
            for i in range(k - 1, -1, -1):
                self._i = i
                table.meter.ahead = max(table.meter.ahead, table.size * table.cost * min(i, 6))
                table = yield from (self.solve(table, k) if inverse else self.sweep(table, k))
        return table


def _has_more_monomials(index: Index, limit: int) -> bool:
    """Return whether more than ``limit`` weak compositions dominate ``index``."""
    if comb(sum(index) + len(index), len(index)) <= limit:
        return False
    # ways[s] counts the ends of a dominating composition that fall short by s.
    ways = [1]
    for part in index[:0:-1]:
        ways = list(accumulate(reversed([0] * part + ways)))[::-1]
        if sum(ways) > limit:
            return True
    return False


def h_to_monomial(table: Table) -> Work:
    r"""Expand in monomials, by multiplying with `\prod_{i<k} (1 - x_i/x_k)^{-1}`."""
    refuse(table, _has_more_monomials)
    return upward(partial(Raising(table).across, inverse=True), table)


def monomial_to_h(table: Table) -> Work:
    r"""Expand in flagged h, by multiplying with `\prod_{i<k} (1 - x_i/x_k)`."""
    return downward(partial(Raising(table).across, inverse=False), table)


def _multiply_out(table: Table, n: cython.int) -> Work:
    r"""
    Return the sum of `\mathfrak{h}_a \mathfrak{h}_b` over rows `(a, b)` of `2n` parts.

    For `r \ge s`, with the number of variables as a superscript,

    .. MATH::

        h_r^k h_s^k = \sum_{j \le s} h_{r+s-j}^k h_j^{k-1}
                    - \sum_{j < s} h_j^k h_{r+s-j}^{k-1},

    so each factor of `\mathfrak{h}_b` carries down like a digit in a sum. The
    carry takes the place in `b` that its factor has left. In the result `b = 0`.
    """
    k: cython.int
    level: cython.int
    for k in range(n):
        for level in range(k, -1, -1):
            if not uses(table, n + k):
                break
            table.meter.ahead = table.size * table.cost * min(level + n - k - 1, 8)
            table = yield from _carry(table, level, n + k)
    return moved(table, n, table.bound)


def _carry(table: Table, k: cython.int, carry: cython.int) -> Work:
    i: cython.Py_ssize_t
    j: cython.int
    meter: Meter = table.meter
    start: cython.double = meter.spent
    scratch: Integers = Integers(table.width)
    row = scratch.at
    out: Table = table.blank()
    for i in range(table.size):
        if not table.has(i):
            continue
        table.load(i, row)
        out.hold(table, i, 1)
        total: cython.int = row[k] + row[carry]
        smaller: cython.int = min(row[k], row[carry]) if k else 0
        for j in range(smaller + 1):
            row[k], row[carry] = total - j, j
            out.add_later(row, 1)
            if j < smaller:
                row[k], row[carry] = j, total - j
                out.add_later(row, -1)
        if meter.spent > meter.pause_at:
            yield meter.rest(start, i + 1, table.size)
    out.flush()
    return out


def multiply(left: Table, right: Table) -> Work:
    i: cython.Py_ssize_t
    j: cython.Py_ssize_t
    left, right = for_product(left, right)
    n: cython.int = left.width
    pairs: Table = Table(2 * n, left.bound, left.meter)
    least: cython.double = 4 * min(n, 6) * pairs.cost * left.size * right.size
    if least > left.meter.pause_at:
        yield least
    scratch: Integers = Integers(2 * n)
    second: Integers = Integers(n)
    for j in range(right.size):
        if right.has(j):
            right.load(j, second.at)
            for i in range(n):
                scratch.at[n + i] = second.at[i]
            pairs.hold(right, j, 1)
            for i in range(left.size):
                if left.has(i):
                    left.load(i, scratch.at)
                    pairs.add_entry(scratch.at, left, i)
    return (yield from _multiply_out(pairs, n))


def _divided_difference(table: Table, k: cython.int, lift: cython.int) -> Work:
    # Only the factor h_r(x_0..x_k) is not symmetric at k; it gains a variable.
    i: cython.Py_ssize_t
    n: cython.int = table.width
    pairs = Table(2 * n, table.bound, table.meter)
    scratch = Integers(2 * n)
    for i in range(table.size):
        if table.entry(i, k) + lift and table.has(i):
            table.load(i, scratch.at)
            scratch.at[k], scratch.at[n + k + 1] = 0, scratch.at[k] + lift - 1
            pairs.hold(table, i, 1)
            pairs.add(scratch.at, 1)
    return _multiply_out(pairs, n)


def product_value(table: Table, values: Sequence[Coefficient], are_complete: bool) -> Work:
    """Evaluate products of complete, or else elementary, polynomials in 1, 2, ... variables."""
    terms = table.terms()
    top = max([part for index in terms for part in index], default=0)
    factors: list[Coefficient] = [1] + [0] * top
    products = list(terms.values())
    for k in range(table.width):
        x = values[k] if k < len(values) else 0
        top = max([part for index in terms for part in index[k:]], default=0)
        for degree in range(1, top + 1) if are_complete else range(top, 0, -1):
            factors[degree] = factors[degree] + x * factors[degree - 1]
            table.meter.charge(50)
        for j, index in enumerate(terms):
            if k < len(index) and index[k]:
                products[j] = products[j] * factors[index[k]]
                table.meter.charge(50)
    return at_once(table.blank().update([((), c) for c in products]))


def _carrying_handicap(left: Table, right: Table) -> float:
    return 1.0 if left.size * right.size <= 100 else 2.0


class FlaggedH(DominantFamily):
    name = "flagged h"

    def methods(self) -> Iterator[Method]:
        yield Method("Cauchy kernel", Task.CONVERT, self, MONOMIALS, h_to_monomial, sure_for_one)
        yield Method("Cauchy kernel", Task.CONVERT, MONOMIALS, self, monomial_to_h, by_width)
        yield Method("carrying", Task.MULTIPLY, self, self, multiply, _carrying_handicap, 2.5)
        for task in (Task.DIVIDE, Task.ISOBARIC):
            yield Method("carrying", task, self, self, partial(spell, _divided_difference))
        value = partial(product_value, are_complete=True)
        yield Method("factor by factor", Task.EVALUATE, self, None, value, SURE)
        yield Method("triangular matrices", Task.PAIR, self, MONOMIALS, matrices.pair, 0.25)
        yield matrices.dual_method(self, None)


FLAGGED_H = FlaggedH()
