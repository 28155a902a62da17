"""
The forest polynomials of Nadeau and Tewari.

Part `i` of a code counts the inner nodes whose leftmost leaf is `i`. A forest
polynomial sums over the labellings in which a node is at most its leftmost leaf,
at most its left child, and less than its right child.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

import cython

from ..engine.family import Method, Task, sure_for_one
from ..engine.layouts import moved
from ..engine.rules import Rule, through, upward
from ..engine.table import Integers, Table, Work
from ..engine.terms import Coefficient
from .dominance import DominantFamily
from .monomials import MONOMIALS, substituted


@cython.final
@cython.cclass
class _LeastLabels(Rule):
    """
    Remove the nodes with the least label from the forest ``row[first:]``; count them at ``first``.

    They are, in each tree, the top of its leftmost branch. The last position
    holds the number of nodes that remain, and is the one that the rule lowers.
    """

    _first: cython.int
    _roots: Integers

    def __init__(self, table: Table, first: cython.int) -> None:
        Rule.__init__(self, table)
        self._first, self._roots = first, Integers(table.width)

    @cython.cfunc
    def emit(self) -> cython.int:
        j: cython.int
        count: cython.int = 0
        leaves: cython.int = self.row[self._first]  # Those still to come in the present tree.
        for j in range(self._first + 1, self.k):
            if leaves:
                leaves -= 1
            elif self.row[j]:
                self._roots.at[count] = j
                count += 1
            leaves += self.row[j]
        return self._cut(count)

    @cython.cfunc
    def _cut(self, count: cython.int) -> cython.int:
        """Take nodes from at least one of the first ``count`` trees."""
        tree: cython.int
        for tree in range(count):
            j: cython.int = self._roots.at[tree]
            nodes: cython.int = self.row[j]
            while self.row[j]:
                self._move(j, 1)
                self.out.add_later(self.row, 1)
                self._cut(tree)
            self._move(j, -nodes)
        return 0

    @cython.cfunc
    @cython.exceptval(check=False)
    def _move(self, j: cython.int, nodes: cython.int) -> cython.void:
        self.row[j] -= nodes
        self.row[self.k] -= nodes
        self.row[self._first] += nodes


def _step(table: Table, first: cython.int, is_inverse: cython.bint = False) -> Work:
    i: cython.Py_ssize_t
    j: cython.int
    n: cython.int = table.width
    counted: Table = Table(n + 1, table.bound, table.meter)
    scratch: Integers = Integers(n + 1)
    for i in range(table.size):
        if table.has(i):
            table.load(i, scratch.at)
            scratch.at[n] = 0
            for j in range(first + 1, n):
                scratch.at[n] += scratch.at[j]
            counted.hold(table, i, 1)
            counted.add(scratch.at, 1)
    rule = _LeastLabels(counted, first)
    counted = yield from (rule.solve(counted, n) if is_inverse else rule.sweep(counted, n))
    return moved(counted, n, table.bound)


def _to_monomials(table: Table) -> Work:
    return through(_step, table, range(table.width - 1))


def _from_monomials(table: Table) -> Work:
    return through(partial(_step, is_inverse=True), table, range(table.width - 2, -1, -1))


def _evaluate(table: Table, values: Sequence[Coefficient]) -> Work:
    def step(rest: Table, k: int) -> Work:
        return substituted((yield from _step(rest, k)), k, values[k] if k < len(values) else 0)

    return upward(step, table, 0)


class Forests(DominantFamily):
    name = "forests"

    def methods(self) -> Iterator[Method]:
        yield Method("least labels", Task.CONVERT, self, MONOMIALS, _to_monomials, sure_for_one)
        yield Method("least labels", Task.CONVERT, MONOMIALS, self, _from_monomials)
        yield Method("one variable at a time", Task.EVALUATE, self, None, _evaluate, 0.25)


FORESTS = Forests()
