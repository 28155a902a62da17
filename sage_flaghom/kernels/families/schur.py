"""
Products of Schur polynomials, by the rule of Littlewood and Richardson.

As a key or as a Schubert polynomial, a Schur polynomial in `n` variables has
its partition for an index, in `n` increasing parts.
"""

from __future__ import annotations

import cython

from ..engine.family import NEVER, SHORTCUT, SURE, Family, Method, Task
from ..engine.layouts import measures, moved, sifted
from ..engine.meter import Meter
from ..engine.rules import Rule
from ..engine.table import Integers, Table, Work
from ..engine.terms import Index


@cython.final
@cython.cclass
class _LatticeStrips(Rule):
    """
    Add the cells with one letter of a Littlewood-Richardson tableau.

    A state is a shape in `n` increasing parts, and then for each part the most
    cells that the letter may have there and in the longer rows. That is all that
    the earlier letters pass on, so tableaux merge.
    """

    _n: cython.int
    _cells: cython.int
    _next_cells: cython.int
    _added: Integers
    _room: Integers  # For each row, how many cells fit in the shorter ones.
    _state: Integers

    def __init__(self, table: Table) -> None:
        Rule.__init__(self, table)
        self._n = table.width // 2
        self._added, self._room = Integers(self._n), Integers(self._n)
        self._state = Integers(table.width)

    def add_letter(self, table: Table, cells: cython.int, next_cells: cython.int) -> Work:
        i: cython.Py_ssize_t
        r: cython.int
        meter: Meter = table.meter
        start: cython.double = meter.spent
        self._cells, self._next_cells, self.out = cells, next_cells, table.blank()
        for i in range(table.size):
            if table.has(i):
                table.load(i, self.row)
                self.out.hold(table, i, 1)
                for r in range(1, self._n):
                    self._room.at[r] = self.row[r] - self.row[0]
                self._fill(self._n - 1, 0)
                if meter.spent > meter.pause_at:
                    yield meter.rest(start, i + 1, table.size)
        self.out.flush()
        return sifted(self.out, self._n)

    @cython.cfunc
    def _fill(self, r: cython.int, placed: cython.int) -> cython.int:
        """Choose the cells of row ``r`` and of the shorter rows."""
        added: cython.int
        left: cython.int = self._cells - placed
        while left:
            most: cython.int = min(left, self.row[self._n + r] - placed)
            if r + 1 < self._n:
                most = min(most, self.row[r + 1] - self.row[r])
            else:
                most = min(most, self.out.meter.reach - self._n - self.row[r])
            for added in range(max(left - self._room.at[r], 1), most + 1):
                self._added.at[r] = added
                self._fill(r - 1, placed + added)
            self._added.at[r] = 0
            if left > self._room.at[r]:
                return 0
            r -= 1
        return self._pass_on()

    @cython.cfunc
    def _pass_on(self) -> cython.int:
        r: cython.int
        state = self._state.at
        above: cython.int = 0  # The cells of this letter in the longer rows.
        most: cython.int = 0
        for r in range(self._n - 1, -1, -1):
            state[r] = self.row[r] + self._added.at[r]
            if above:
                most = min(most + state[r + 1] - state[r], above, self._next_cells)
            state[self._n + r] = most
            above += self._added.at[r]
        return self.out.add_later(state, 1) if most == self._next_cells else 0


def _is_schur(table: Table, n: cython.int) -> cython.bint:
    i: cython.Py_ssize_t
    j: cython.int
    scratch = Integers(max(table.width, n))
    for i in range(table.size):
        if table.has(i):
            table.load(i, scratch.at)
            for j in range(1, n):
                if scratch.at[j - 1] > scratch.at[j]:
                    return False
    return True


def _handicap(left: Table, right: Table) -> float:
    """The rule applies to sums of Schur polynomials in one number of variables."""
    n = max(measures(left).length, measures(right).length)
    if n < 2 or not (_is_schur(left, n) and _is_schur(right, n)):
        return NEVER
    return SURE if left.size == right.size == 1 else 0.5


def _multiply(left: Table, right: Table) -> Work:
    n = max(measures(left).length, measures(right).length)
    if (left.size, left.bound) < (right.size, right.bound):
        left, right = right, left
    out: Table = Table(2 * n, left.bound + right.bound, left.meter)
    free = (right.bound,) * n
    shapes: Table = out.blank().update(
        [((a or (0,) * n) + free, c) for a, c in left.terms().items()]
    )
    rule = _LatticeStrips(out)
    contents = right.terms()
    for done, (index, c) in enumerate(contents.items()):
        left.meter.ahead = left.meter.rest(0, done, len(contents))
        table = shapes
        parts: Index = tuple([part for part in reversed(index) if part])
        for cells, next_cells in zip(parts, (*parts[1:], 0)):
            table = yield from rule.add_letter(table, cells, next_cells)
        if parts and len(contents) == 1 and type(c) is int and c == 1:
            out = table
        else:
            out.absorb(table if parts else moved(left, out.width, out.bound), c)
    return moved(out, n, out.bound)


def method(family: Family) -> Method:
    """Return the product for keys, or for Schubert polynomials."""
    return Method(
        "Littlewood-Richardson", Task.MULTIPLY, family, family, _multiply, _handicap, SHORTCUT
    )
