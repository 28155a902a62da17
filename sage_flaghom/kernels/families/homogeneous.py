"""Flagged h polynomials: their monomials and their products."""

from __future__ import annotations

import cython

from ..engine.rules import Rule
from ..engine.table import Integers, Table


@cython.final
@cython.cclass
class Raising(Rule):
    """Multiply by `1 - x_i / x_k`, and drop negative exponents."""

    _i: cython.int

    @cython.cfunc
    def emit(self) -> cython.int:
        self.row[self.k] -= 1
        self.row[self._i] += 1
        self.out.add(self.row, -self.coefficient)
        self.row[self.k] += 1
        self.row[self._i] -= 1
        return 0

    def across(self, table: Table, k: cython.int, inverse: cython.bint) -> Table:
        """Apply the factors for all `i < k`, or their inverses."""
        i: cython.Py_ssize_t
        if not table.uses(k):
            return table
        for i in range(k - 1, -1, -1):
            self._i = i
            table = self.solve(table, k) if inverse else self.sweep(table, k)
        return table


def h_to_monomial(table: Table) -> Table:
    r"""Expand in monomials, by multiplying with `\prod_{i<k} (1 - x_i/x_k)^{-1}`."""
    rule = Raising(table)
    for k in range(1, table.width):
        table = rule.across(table, k, True)
    return table


def monomial_to_h(table: Table) -> Table:
    r"""Expand in flagged h, by multiplying with `\prod_{i<k} (1 - x_i/x_k)`."""
    rule = Raising(table)
    for k in range(table.width - 1, 0, -1):
        table = rule.across(table, k, False)
    return table


def multiply_out(table: Table, n: cython.int) -> Table:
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
            if not table.uses(n + k):
                break
            table = _carry(table, level, n + k)
    return table


@cython.cfunc
def _carry(table: Table, k: cython.int, carry: cython.int) -> Table:
    i: cython.Py_ssize_t
    j: cython.int
    scratch = Integers(table.width)
    row = scratch.at
    out = table.blank()
    for i in range(table.size):
        value = table.values[i]
        if not value:
            continue
        table.load(i, row)
        total: cython.int = row[k] + row[carry]
        smaller: cython.int = min(row[k], row[carry]) if k else 0
        for j in range(smaller + 1):
            row[k], row[carry] = total - j, j
            out.add(row, value)
            if j < smaller:
                row[k], row[carry] = j, total - j
                out.add(row, -value)
    return out
