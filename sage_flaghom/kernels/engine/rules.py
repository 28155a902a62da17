"""
Linear maps that rewrite one position of an index at a time.

Every change of basis is a product of such maps, one for each variable. Midway,
a row is a hybrid: its first positions index one basis and the rest another.
Equal hybrids merge, so objects are counted by their intermediate states, and
the terms of a sum share their work as in Horner's scheme.
"""

from __future__ import annotations

from heapq import heappop, heappush

import cython

from .table import Integers, Table
from .terms import Coefficient


class Rule:
    """
    A map ``row -> row + other terms`` at position ``k``, for tables like ``table``.

    A subclass defines :meth:`emit`. Rows with a zero at position ``k`` are
    fixed. For all methods but :meth:`sweep`, the other terms must be smaller
    at position ``k``. The methods consume the table that they are given.
    """

    def __init__(self, table: Table) -> None:
        self.width = table.width
        self._row = Integers(table.width)
        self.row = self._row.at
        self._heads = Integers(table.bound)
        self._links = Integers(0)

    def emit(self) -> cython.int:
        """Add ``coefficient`` times the other terms of ``row`` to ``out``; keep ``row``."""
        raise NotImplementedError

    def _emit_from(
        self, table: Table, i: cython.Py_ssize_t, coefficient: Coefficient
    ) -> cython.int:
        table.load(i, self.row)
        self.coefficient = coefficient
        return self.emit()

    def sweep(self, table: Table, k: cython.int) -> Table:
        """Apply the map."""
        i: cython.Py_ssize_t
        self.out, self.k = table, k
        before: list[Coefficient] = table.values.copy()
        for i in range(len(before)):
            if table.entry(i, k) and before[i]:
                self._emit_from(table, i, before[i])
        return table.tidy()

    def solve(self, table: Table, k: cython.int) -> Table:
        """Apply the inverse map, by back substitution from the largest part down."""
        self.out, self.k = table, k
        heap: list[int] = []
        self._enqueue(0, heap)
        while heap:
            part: cython.int = -heappop(heap)
            link: cython.Py_ssize_t = self._heads.at[part]
            self._heads.at[part] = 0
            queued: cython.Py_ssize_t = table.size
            while link:
                if table.values[link - 1]:
                    self._emit_from(table, link - 1, -table.values[link - 1])
                link = self._links.at[link - 1]
            self._enqueue(queued, heap)
        return table.tidy()

    def _enqueue(self, start: cython.Py_ssize_t, heap: list) -> cython.int:
        # Rows with equal parts at k form a linked list; the heap holds the parts in use.
        i: cython.Py_ssize_t
        self._links.reserve(self.out.size)
        for i in range(start, self.out.size):
            part: cython.int = self.out.entry(i, self.k)
            if part:
                if not self._heads.at[part]:
                    heappush(heap, -part)
                self._links.at[i] = self._heads.at[part]
                self._heads.at[part] = i + 1
        return 0

    # The rest serves a Monk rule: one that sends the row a to x_k B[a - e_k] in the
    # basis B of the polynomials in the variables up to x_k.

    def times_variable(self, table: Table, k: cython.int, out: Table) -> Table:
        """Add `x_k` times ``table``, which is kept, to ``out``; return ``out``."""
        i: cython.Py_ssize_t
        self.out, self.k = out, k
        for i in range(table.size):
            if table.values[i]:
                table.load(i, self.row)
                self.coefficient = table.values[i]
                self.row[k] += 1
                out.add(self.row, self.coefficient)
                self.emit()
        return out

    def absorb_exponent(self, table: Table, k: cython.int) -> Table:
        """Read position ``k`` as an exponent of `x_k`, and multiply it into the basis."""
        i: cython.Py_ssize_t
        exponent: cython.int
        by_exponent: dict[int, list[tuple[int, Coefficient]]] = {}
        for i in range(table.size):
            exponent = table.entry(i, k)
            if exponent and table.values[i]:
                by_exponent.setdefault(exponent, []).append((i, table.values[i]))
                table.values[i] = 0
        if not by_exponent:
            return table
        partial = table.blank()
        for exponent in range(max(by_exponent), 0, -1):
            for i, value in by_exponent.pop(exponent, ()):
                table.load(i, self.row)
                self.row[k] = 0
                partial.add(self.row, value)
            partial = self.times_variable(partial, k, table.blank() if exponent > 1 else table)
        return table.tidy()

    def extract_exponent(
        self, table: Table, k: cython.int, low: cython.int, high: cython.int
    ) -> Table:
        """Undo :meth:`absorb_exponent` by long division; keep exponents ``low`` to ``high``."""
        i: cython.Py_ssize_t
        exponent: cython.int = 0
        dividend = table = self.solve(table, k)
        while True:
            quotient = table.blank()
            for i in range(dividend.size):
                value = dividend.values[i]
                if not value:
                    continue
                if dividend.entry(i, k):
                    dividend.load(i, self.row)
                    dividend.values[i] = 0
                    self.row[k] -= 1
                    quotient.add(self.row, value)
                elif exponent < low:
                    dividend.values[i] = 0
                elif exponent:  # The first remainder is in the table already.
                    dividend.load(i, self.row)
                    self.row[k] = exponent
                    table.add(self.row, value)
            if not quotient.size or exponent == high:
                return table.tidy()
            dividend = self.solve(quotient, k)
            exponent += 1
