r"""
Schubert polynomials by the transition formula of Lascoux and Schuetzenberger.

If `k` is the last descent of `w`, and the code of `v` is that of `w` less
`e_k`, then `\mathfrak{S}_w = x_k \mathfrak{S}_v + \sum \mathfrak{S}_{v t_{ik}}`
over the covers of `v` with `i < k`. Nothing cancels, and no monomial is made.
"""

from __future__ import annotations

from typing import Any

import cython

from ...engine.elimination import by_last_part, eliminate
from ...engine.rules import Rule
from ...engine.table import Integers, Table
from ...engine.terms import Coefficient, Index, Terms
from ..keys.rules import KeyMonk
from .rules import SchubertMonk


@cython.cclass
class _Transitions:
    """
    The codes that the formula reaches, and the tables that they stand for.

    A code is known by the number of its row in ``_codes``. Once unfolded, code
    ``c`` has the links ``_starts[c]`` up to ``_starts[c + 1]``: first `v`, then
    its covers. A subclass says at which codes the formula stops, with no links,
    and how to multiply by a variable.
    """

    _codes: Table
    _unfolded: cython.int
    _starts: Integers
    _links: Integers
    _descents: Integers
    _uses: Integers
    _tables: list[Any]  # None before the first use and after the last.
    _row: Integers
    _monk: Rule

    def __init__(self, layout: Table) -> None:
        self._codes, self._unfolded, self._tables = layout.blank(), 0, []
        self._starts, self._links = Integers(1), Integers(1)
        self._descents, self._uses = Integers(1), Integers(1)
        self._row, self._monk = Integers(layout.width), SchubertMonk(layout)

    @cython.cfunc
    def _is_last(self, length: cython.int) -> cython.bint:
        raise NotImplementedError

    @cython.cfunc
    def _start(self) -> Table:
        """Return the table for the code in ``_row``, at which the formula stops."""
        raise NotImplementedError

    @cython.cfunc
    def _add_times_variable(self, table: Table, k: cython.int, out: Table) -> Table:
        raise NotImplementedError

    @cython.cfunc
    def _use(self) -> cython.int:
        """Note one more use of the code in ``_row``, and return its number."""
        c: cython.int = self._codes.add(self._row.at, 0)
        if c == len(self._tables):
            self._tables.append(None)
            self._uses.reserve(c + 1)
            self._uses.at[c] = 0
        self._uses.at[c] += 1
        return c

    def require(self, terms: Table) -> list[tuple[int, Coefficient]]:
        """Return the terms with numbers in place of their codes."""
        i: cython.Py_ssize_t
        numbered = []
        for i in range(terms.size):
            if terms.values[i]:
                terms.load(i, self._row.at)
                numbered.append((self._use(), terms.values[i]))
        return numbered

    @cython.ccall
    def unfold_one(self) -> cython.bint:
        """Apply the formula to one more code; return ``False`` if none was left."""
        i: cython.Py_ssize_t
        c: cython.int = self._unfolded
        if c == self._codes.size:
            return False
        row = self._row.at
        self._codes.load(c, row)
        k: cython.int = self._codes.width - 1
        while k >= 0 and not row[k]:
            k -= 1
        stop: cython.Py_ssize_t = self._starts.at[c]
        if not self._is_last(k + 1):
            covers = self._codes.blank()
            covers.add(row, 1)
            covers = self._monk.sweep(covers, k)
            self._links.reserve(stop + covers.size)
            for i in range(covers.size):
                covers.load(i, row)
                if not i:  # The first row is still that of w.
                    row[k] -= 1
                self._links.at[stop + i] = self._use()
            stop += covers.size
        self._starts.reserve(c + 2)
        self._descents.reserve(c + 1)
        self._starts.at[c + 1], self._descents.at[c] = stop, k
        self._unfolded += 1
        return True

    @cython.cfunc
    def _fetch(self, c: cython.int) -> Table:
        """Return a table, and forget it if this is its last use."""
        table: Table = self._tables[c]
        self._uses.at[c] -= 1
        if not self._uses.at[c]:
            self._tables[c] = None
        return table

    @cython.cfunc
    def _combine(self, c: cython.int) -> Table:
        link: cython.int
        first: cython.int = self._starts.at[c]
        stop: cython.int = self._starts.at[c + 1]
        if first == stop:
            self._codes.load(c, self._row.at)
            return self._start()
        links = self._links.at
        # The last use of a table may add to it in place.
        spare: cython.int = -1
        largest: cython.Py_ssize_t = 0
        for link in range(first + 1, stop):
            table: Table = self._tables[links[link]]
            if self._uses.at[links[link]] == 1 and table.size > largest:
                spare, largest = link, table.size
        total: Table = self._codes.blank() if spare < 0 else self._fetch(links[spare])
        for link in range(first + 1, stop):
            if link != spare:
                total.absorb(self._fetch(links[link]))
        shorter = self._fetch(links[first])
        return self._add_times_variable(shorter, self._descents.at[c], total).tidy()

    @cython.ccall
    def evaluate(self, root: cython.int) -> Table:
        """Return the table of a required code. Depth first, few tables are alive at once."""
        link: cython.int
        while self.unfold_one():
            pass
        stack = [root] if self._tables[root] is None else []
        while stack:
            c: cython.int = stack[-1]
            for link in range(self._starts.at[c + 1] - 1, self._starts.at[c] - 1, -1):
                if self._tables[self._links.at[link]] is None:
                    stack.append(self._links.at[link])
                    break
            else:
                self._tables[c] = self._combine(c)
                stack.pop()
        return self._fetch(root)

    def total(self, terms: list[tuple[int, Coefficient]]) -> Table:
        """Return the linear combination of required codes."""
        if len(terms) == 1 and terms[0][1] == 1:
            return self.evaluate(terms[0][0])
        out = self._codes.blank()
        for number, coefficient in terms:
            out.absorb(self.evaluate(number), coefficient)
        return out


@cython.final
@cython.cclass
class _Products(_Transitions):
    """A code stands for its Schubert polynomial times ``factor``."""

    _factor: Table

    def __init__(self, factor: Table) -> None:
        _Transitions.__init__(self, factor)
        self._factor = factor

    @cython.cfunc
    def _is_last(self, length: cython.int) -> cython.bint:
        return not length

    @cython.cfunc
    def _start(self) -> Table:
        return self._factor

    @cython.cfunc
    def _add_times_variable(self, table: Table, k: cython.int, out: Table) -> Table:
        monk: Any = self._monk
        return monk.times_any_variable(table, k, out)


@cython.final
@cython.cclass
class _KeyExpansions(_Transitions):
    """A code stands for the keys in its Schubert polynomial; if vexillary, for its own key."""

    _key_monk: Rule

    def __init__(self, layout: Table) -> None:
        _Transitions.__init__(self, layout)
        self._key_monk = KeyMonk(layout)

    @cython.cfunc
    def _is_last(self, length: cython.int) -> cython.bint:
        return _is_vexillary(self._row.at, length)

    @cython.cfunc
    def _start(self) -> Table:
        table = self._codes.blank()
        table.add(self._row.at, 1)
        return table

    @cython.cfunc
    def _add_times_variable(self, table: Table, k: cython.int, out: Table) -> Table:
        return self._key_monk.times_variable(table, k, out)

    def remembered(self, code: Index) -> Terms:
        """Return one expansion, and keep all tables for the next."""
        c: cython.Py_ssize_t
        known: cython.Py_ssize_t = self._codes.size
        ((root, _),) = self.require(self._codes.blank().update([(code, 1)]))
        while self.unfold_one():
            pass
        for c in range(known, self._codes.size):
            self._uses.at[c] += 1
        return self.evaluate(root).terms()


@cython.cfunc
@cython.exceptval(check=False)
def _is_vexillary(code: cython.p_int, length: cython.int) -> cython.bint:
    """Test the two conditions of Macdonald, *Notes on Schubert Polynomials*, (1.32)."""
    i: cython.int
    j: cython.int
    between: cython.int
    for i in range(length):
        shorter: cython.int = 0
        for j in range(i + 1, length if code[i] else 0):
            if code[j] >= code[i]:
                if shorter:
                    return False
                continue
            shorter += 1
            if shorter > 1 and code[j]:
                below: cython.int = 0
                for between in range(i + 1, j):
                    below += code[between] < code[j]
                if below > code[i] - code[j]:
                    return False
    return True


def multiply(left: Table, right: Table) -> Table:
    """Return the product of two Schubert expansions with one layout that has room for it."""
    # Unfold the factor that has fewer steps, without listing all those of the other.
    first, second = _Products(right), _Products(left)
    left_terms, right_terms = first.require(left), second.require(right)
    while True:
        if not first.unfold_one():
            return first.total(left_terms)
        if not second.unfold_one():
            return second.total(right_terms)


def schubert_to_key(table: Table) -> Table:
    """Expand in keys, one Schubert polynomial at a time."""
    expansions = _KeyExpansions(table)
    return expansions.total(expansions.require(table))


def key_to_schubert(table: Table) -> Table:
    """Expand in Schubert polynomials, by removing the leading key again and again."""
    expansions = _KeyExpansions(table)
    terms = eliminate(table.terms(), expansions.remembered, int, by_last_part, table.max_terms)
    assert terms is not None
    return table.blank().update(terms.items())
