"""
The container of all kernels: a sparse map from rows of integers to coefficients.

Compiled, a row is packed into machine words and found by open addressing, so
adding a term allocates nothing. Interpreted, a dictionary of tuples does the
same job. No other module knows which of the two is in use.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import TYPE_CHECKING, Any

import cython

from .limits import step_limit, too_many_terms
from .terms import Coefficient, Index, Terms, trim

if TYPE_CHECKING:  # The compiler takes these from table.pxd.
    PyErr_CheckSignals: Any
    PyMem_Calloc: Any
    PyMem_Free: Any
    PyMem_Realloc: Any

COMPILED: bool = cython.compiled

_ROWS_ADDRESSABLE = 2**30


def let_signals_through() -> None:
    """Handle a pending Ctrl-C or alarm, which compiled loops never do by themselves."""
    if cython.compiled:
        PyErr_CheckSignals()


class Integers:
    """A growable array ``at`` of machine integers, zero at first."""

    def __init__(self, capacity: cython.Py_ssize_t) -> None:
        self.capacity = capacity + 1
        self.at: cython.p_int
        if cython.compiled:
            self.at = cython.cast(cython.p_int, PyMem_Calloc(self.capacity, 4))
            if self.at == cython.NULL:
                raise MemoryError
        else:
            self.at = [0] * self.capacity

    def __dealloc__(self):  # type: ignore[no-untyped-def]
        PyMem_Free(self.at)

    def reserve(self, capacity: cython.Py_ssize_t) -> cython.int:
        """Make room for ``capacity`` entries; the new ones have no set value."""
        if capacity > self.capacity:
            if cython.compiled:
                moved = PyMem_Realloc(self.at, 2 * capacity * 4)
                if moved == cython.NULL:
                    raise MemoryError
                self.at = cython.cast(cython.p_int, moved)
            else:
                self.at += [0] * (2 * capacity - self.capacity)
            self.capacity = 2 * capacity
        return 0


class Table:
    """
    A linear combination of rows of ``width`` integers from 0 to ``bound``.

    Rows are numbered in the order of their arrival, and ``values[i]`` is the
    coefficient of row ``i``. A row whose coefficient cancels stays until
    :meth:`tidy`. Every kernel works through :meth:`add` and :meth:`load`, so
    these two enforce the size limit and let Ctrl-C through.
    """

    def __init__(self, width: cython.int, bound: cython.int, max_terms: Any) -> None:
        self.width = max(width, 1)
        self.bound = max(bound, 1)
        self.max_terms: Any = max_terms
        # A quarter more, for the rows that have cancelled.
        rows = min(step_limit(self.max_terms * 5 // 4), _ROWS_ADDRESSABLE)
        # A long row counts as several terms, so that the limit bounds the memory.
        packed_words = int(self.width) * int(self.bound).bit_length() // 60
        self.max_rows = rows * 16 // max(16, packed_words if cython.compiled else self.width // 3)
        self._make_empty()

    def _make_empty(self) -> cython.int:
        self.size = 0
        self.values: list[Coefficient] = []
        if cython.compiled:
            self._bits = 1
            while self.bound >> self._bits:
                self._bits += 1
            self._per_word = 64 // self._bits
            self._words = (self.width + self._per_word - 1) // self._per_word
            self._log_slots = 0
            self._work = 0
            self._keys: cython.p_ulonglong = cython.NULL
            self._slots: cython.p_ulonglong = cython.NULL
            self._grow()
        else:
            self._rows: list[Index] = []
            self._positions: dict[Index, int] = {}
        return 0

    def __dealloc__(self):  # type: ignore[no-untyped-def]
        PyMem_Free(self._keys)
        PyMem_Free(self._slots)

    def add(self, row: cython.p_int, coefficient: Coefficient) -> cython.int:
        """Add ``coefficient`` to the coefficient of ``row``, and return the number of the row."""
        word: cython.ulonglong
        j: cython.int
        if cython.compiled:
            key = self._keys + self.size * self._words
            start: cython.int = 0
            while start < self.width:
                stop: cython.int = min(start + self._per_word, self.width)
                word = 0
                for j in range(stop - 1, start - 1, -1):
                    word = (word << self._bits) | cython.cast(cython.ulonglong, row[j])
                key[0] = word
                key += 1
                start = stop
            return self._add_packed(coefficient)
        else:
            index = tuple(row[: self.width])
            position = self._positions.setdefault(index, self.size)
            if position == self.size:
                self._rows.append(index)
                self._append(coefficient)
            else:
                self.values[position] = self.values[position] + coefficient
            return position

    def load(self, i: cython.Py_ssize_t, row: cython.p_int) -> cython.int:
        """Copy row number ``i`` into ``row``."""
        j: cython.int
        if cython.compiled:
            key = self._keys + i * self._words
            mask: cython.ulonglong = (1 << self._bits) - 1
            start: cython.int = 0
            while start < self.width:
                stop: cython.int = min(start + self._per_word, self.width)
                word: cython.ulonglong = key[0]
                for j in range(start, stop):
                    row[j] = word & mask
                    word >>= self._bits
                key += 1
                start = stop
            self._tick()
        else:
            row[: self.width] = self._rows[i]
        return 0

    def entry(self, i: cython.Py_ssize_t, k: cython.int) -> cython.int:
        """Return position ``k`` of row number ``i``."""
        if cython.compiled:
            if self._words > 1:
                i = i * self._words + k // self._per_word
                k %= self._per_word
            return (self._keys[i] >> (k * self._bits)) & ((1 << self._bits) - 1)
        else:
            return self._rows[i][k]

    def _add_packed(self, coefficient: Coefficient) -> cython.int:
        # The key to add stands just past the last row, where it stays if it is new.
        # A slot holds 32 bits of the hash above the row number plus one.
        j: cython.int
        key = self._keys + self.size * self._words
        golden: cython.ulonglong = 0x9E3779B97F4A7C15
        tag: cython.ulonglong = 0
        for j in range(self._words):
            tag = (tag ^ key[j]) * golden
            tag ^= tag >> 29
        tag = (tag * golden) >> 32
        mask: cython.ulonglong = (cython.cast(cython.ulonglong, 1) << self._log_slots) - 1
        slot: cython.ulonglong = tag >> (32 - self._log_slots)
        self._tick()
        while self._slots[slot]:
            if self._slots[slot] >> 32 == tag:
                i: cython.Py_ssize_t = cython.cast(cython.uint, self._slots[slot]) - 1
                j = 0
                while j < self._words and self._keys[i * self._words + j] == key[j]:
                    j += 1
                if j == self._words:
                    self.values[i] = self.values[i] + coefficient
                    return i
            slot = (slot + 1) & mask
        self._append(coefficient)
        self._slots[slot] = (tag << 32) | cython.cast(cython.ulonglong, self.size)
        if cython.cast(cython.ulonglong, 2 * self.size) > mask:
            self._grow()
        return self.size - 1

    def _append(self, coefficient: Coefficient) -> cython.int:
        if self.size >= self.max_rows:
            raise too_many_terms(self.max_terms, "the expansion, or a step towards it,")
        self.values.append(coefficient)
        self.size += 1
        return 0

    def _grow(self) -> cython.int:
        old: cython.Py_ssize_t
        # A small table grows fourfold, as there rehashing costs more than memory does.
        log_slots: cython.int = max(self._log_slots + (2 if self._log_slots < 12 else 1), 4)
        count: cython.Py_ssize_t = cython.cast(cython.Py_ssize_t, 1) << log_slots
        keys = PyMem_Realloc(self._keys, (count // 2 + 1) * self._words * 8)
        if keys == cython.NULL:
            raise MemoryError
        self._keys = cython.cast(cython.p_ulonglong, keys)
        slots = cython.cast(cython.p_ulonglong, PyMem_Calloc(count, 8))
        if slots == cython.NULL:
            raise MemoryError
        for old in range(count >> (log_slots - self._log_slots) if self._log_slots else 0):
            if self._slots[old]:
                slot: cython.Py_ssize_t = self._slots[old] >> (64 - log_slots)
                while slots[slot]:
                    slot = (slot + 1) & (count - 1)
                slots[slot] = self._slots[old]
        PyMem_Free(self._slots)
        self._slots = slots
        self._log_slots = log_slots
        return 0

    def _tick(self) -> cython.int:
        # A new table looks for signals at once, so many small ones are no blind spot.
        self._work -= self.width
        if self._work < 0:
            self._work = 2048
            PyErr_CheckSignals()
        return 0

    def _add_row_of(
        self, other: Table, i: cython.Py_ssize_t, coefficient: Coefficient
    ) -> cython.int:
        j: cython.int
        if cython.compiled:
            for j in range(self._words):
                self._keys[self.size * self._words + j] = other._keys[i * self._words + j]
            self._add_packed(coefficient)
        else:
            self.add(other._rows[i], coefficient)
        return 0

    def blank(self) -> Table:
        """Return an empty table with the same layout and limit."""
        table: Table = Table.__new__(Table)
        table.width, table.bound = self.width, self.bound
        table.max_terms, table.max_rows = self.max_terms, self.max_rows
        table._make_empty()
        return table

    def absorb(self, other: Table, factor: Coefficient = None) -> Table:
        """Add ``other``, of the same layout, times ``factor`` if given; return ``self``."""
        i: cython.Py_ssize_t
        for i in range(other.size):
            value = other.values[i]
            if value:
                self._add_row_of(other, i, value if factor is None else factor * value)
        return self

    def copy(self) -> Table:
        """Return a copy without the rows that have cancelled."""
        return self.blank().absorb(self)

    def count(self) -> cython.Py_ssize_t:
        """Return the number of nonzero terms."""
        total: cython.Py_ssize_t = 0
        for value in self.values:
            if value:
                total += 1
        return total

    def uses(self, k: cython.int) -> cython.bint:
        """Return whether some term has a nonzero entry at position ``k``."""
        i: cython.Py_ssize_t
        for i in range(self.size):
            if self.entry(i, k) and self.values[i]:
                return True
        return False

    def tidy(self) -> Table:
        """Return ``self``, or a copy once a third of the rows have cancelled."""
        return self.copy() if 3 * self.count() <= 2 * self.size else self

    def update(self, terms: Iterable[tuple[Index, Coefficient]]) -> Table:
        """Add the pairs (index, coefficient), which must fit the layout; return ``self``."""
        j: cython.int
        scratch = Integers(self.width)
        for index, coefficient in terms:
            length: cython.int = 0
            for part in index:
                if length == self.width or not 0 <= part <= self.bound:
                    raise OverflowError(f"the index {index} does not fit the table")
                scratch.at[length] = part
                length += 1
            for j in range(length, self.width):
                scratch.at[j] = 0
            self.add(scratch.at, coefficient)
        return self

    def terms(self) -> Terms:
        """Return the nonzero terms, with indices free of trailing zeros."""
        i: cython.Py_ssize_t
        j: cython.int
        scratch = Integers(self.width)
        terms = {}
        for i in range(self.size):
            if self.values[i]:
                self.load(i, scratch.at)
                terms[trim([scratch.at[j] for j in range(self.width)])] = self.values[i]
        return terms

    def select(self, k: cython.int, low: cython.int, high: cython.int) -> Table:
        """Return the terms whose position ``k`` is from ``low`` to ``high``."""
        i: cython.Py_ssize_t
        for i in range(self.size):
            if not low <= self.entry(i, k) <= high:
                self.values[i] = 0
        return self.tidy()


def extent(indices: Collection[Index]) -> tuple[int, int]:
    """Return the greatest length and the greatest degree among ``indices``."""
    return max(map(len, indices), default=0), max(map(sum, indices), default=0)


def tabulate(terms: Terms, max_terms: object, width: int = 0) -> Table:
    """Return ``terms`` as a table at least ``width`` wide."""
    length, degree = extent(terms)
    return Table(max(width, length), degree, max_terms).update(terms.items())
