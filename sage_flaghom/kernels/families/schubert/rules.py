"""
The rules of Pieri and Monk, on Lehmer codes.

Part `c_i` of the code counts the values after position `i` that are less than
`w_i`. A scan along the code can follow the rank of `w_i` among the values that
remain, so the covers in Bruhat order are found without the permutation, however
long that is.
"""

from __future__ import annotations

import cython

from ...engine.rules import Rule
from ...engine.table import Integers, Table

_UNBOUNDED = cython.declare(cython.int, 2**30)


@cython.final
@cython.cclass
class PieriStrips(Rule):
    """
    Add a horizontal ``row[k]``-strip in `k`-Bruhat order to the code ``row[:k]``.

    The values after position `k` increase; call them the tail. In a strip, each
    `w_i` climbs through a run of consecutive values of the tail, which adds the
    length of the run to `c_i`. The runs are disjoint, and `w_i` stays below
    each greater value between it and the tail.
    """

    _cells: cython.int
    _count: cython.int
    _positions: Integers  # Those that can climb, by increasing value.
    _starts: Integers  # How many values of the tail are below each.
    _stops: Integers  # How many may be below it after the climb.

    def __init__(self, table: Table) -> None:
        Rule.__init__(self, table)
        self._positions = Integers(table.width)
        self._starts = Integers(table.width)
        self._stops = Integers(table.width)

    @cython.cfunc
    def emit(self) -> cython.int:
        i: cython.int
        j: cython.int
        self._cells = self.row[self.k]
        self.row[self.k] = 0
        self._count = 0
        for i in range(self.k + 1):
            start: cython.int = self.row[i]
            stop: cython.int = _UNBOUNDED
            for j in range(i + 1, self.k + 1):
                if self.row[j] < start:
                    start -= 1
                    stop -= 1
                elif self.row[j] < stop:
                    stop = self.row[j]
                    if stop == start:
                        break
            if start < stop:
                j = self._count
                while j and self._starts.at[j - 1] > start:
                    self._place(
                        j, self._positions.at[j - 1], self._starts.at[j - 1], self._stops.at[j - 1]
                    )
                    j -= 1
                self._place(j, i, start, stop)
                self._count += 1
        self._climb(0, 0, self._cells)
        self.row[self.k] = self._cells
        return 0

    @cython.cfunc
    @cython.exceptval(check=False)
    def _place(
        self, j: cython.int, position: cython.int, start: cython.int, stop: cython.int
    ) -> cython.void:
        self._positions.at[j], self._starts.at[j], self._stops.at[j] = position, start, stop

    @cython.cfunc
    def _climb(self, first: cython.int, used: cython.int, cells: cython.int) -> cython.int:
        """Share ``cells`` among the climbers from ``first`` on, above ``used`` tail values."""
        j: cython.int
        run: cython.int
        for j in range(first, self._count):
            start: cython.int = self._starts.at[j]
            if start < used:
                continue
            i: cython.int = self._positions.at[j]
            part: cython.int = self.row[i]
            room: cython.int = self._stops.at[j] - start
            # A run that leaves cells over must not pass the last climber.
            for run in range(1, min(room, cells - 1, self._starts.at[self._count - 1] - start) + 1):
                self.row[i] = part + run
                self._climb(j + 1, start + run, cells - run)
            if cells <= room:
                self.row[i] = part + cells
                if self.row[self.k] < self._cells:
                    self.out.add(self.row, self.coefficient)
            self.row[i] = part
        return 0


@cython.cclass
class SchubertMonk(Rule):
    r"""
    Expand `x_k \mathfrak{S}_w`, where ``row`` is the code of `w` plus `e_k`.

    This is the case in which `x_k` is the last variable: the other terms are
    minus the covers `w t_{ik}` with `i < k`.
    """

    @cython.cfunc
    def emit(self) -> cython.int:
        self.row[self.k] -= 1
        self.left_covers(-self.coefficient)
        self.row[self.k] += 1
        return 0

    @cython.cfunc
    @cython.final
    def left_covers(self, value: object) -> cython.int:
        """Add ``value`` times each cover `w t_{ik}` of the code ``row``, with `i < k`."""
        i: cython.int
        last: cython.int = self.row[self.k]
        rank: cython.int = last  # Of w_k, among the values after position i.
        floor: cython.int = 0  # Values of a lower rank are screened off by one between.
        for i in range(self.k - 1, -1, -1):
            part: cython.int = self.row[i]
            if part > rank:
                continue
            if part >= floor:
                self.row[i], self.row[self.k] = rank + 1, part - (rank - last)
                self.out.add(self.row, value)
                self.row[i] = floor = part
            floor += 1
            rank += 1
            if floor > rank:
                break
        self.row[self.k] = last
        return 0

    @cython.cfunc
    @cython.final
    def right_covers(self, value: object) -> cython.int:
        """Add ``value`` times each cover `w t_{kj}` of the code ``row``, with `k < j`."""
        j: cython.int
        first: cython.int = self.row[self.k]
        rank: cython.int = first  # Of w_k, among the values from position j on.
        ceiling: cython.int = _UNBOUNDED
        for j in range(self.k + 1, self.width):
            part: cython.int = self.row[j]
            if part < rank:
                rank -= 1
                ceiling -= 1
            elif part < ceiling:
                self.row[self.k], self.row[j] = part + 1 + first - rank, rank
                self.out.add(self.row, value)
                self.row[j] = ceiling = part
                if ceiling == rank:
                    break
        if rank < ceiling:
            self.row[self.k] = first + 1
            self.out.add(self.row, value)
        self.row[self.k] = first
        return 0

    def times_any_variable(self, table: Table, k: cython.int, out: Table) -> Table:
        """Add `x_k` times ``table``, in any number of variables, to ``out``; return ``out``."""
        i: cython.Py_ssize_t
        self.out, self.k = out, k
        for i in range(table.size):
            value = table.values[i]
            if value:
                table.load(i, self.row)
                self.right_covers(value)
                self.left_covers(-value)
        return out
