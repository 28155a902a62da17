"""
The way out of a table: the dictionary of a Sage element, built in one pass.

The caller supplies the classes, so nothing here imports Sage. For a large
result this pass costs as much as the mathematics before it.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

import cython

from .limits import too_many_terms
from .table import Integers, Table
from .terms import Coefficient, Index

if TYPE_CHECKING:  # The compiler takes these from export.pxd.
    flaghom_new_index: Any
    PyObject_GC_UnTrack: Any

Scalar = Callable[[Coefficient], Coefficient]
Parts = Sequence[int]

# Memory goes by the integers in the indices, so a long index counts as several terms.
_VALUES_PER_TERM = 50


@cython.cclass
class Exporter:
    """
    Turn one table into a dictionary whose keys are of ``cls``, a subclass of tuple.

    Trailing zeros are kept, or added, only to make ``least`` parts.
    """

    _cls: Any
    _least: cython.int
    _max_terms: Any
    _budget: cython.double

    def __init__(self, cls: Any, least: cython.int = 0) -> None:
        self._cls, self._least = cls, least

    @cython.cfunc
    @cython.final
    def _spend(self, values: cython.Py_ssize_t) -> cython.int:
        self._budget -= values
        if self._budget < 0:
            raise too_many_terms(
                self._max_terms,
                f"the expansion, with {_VALUES_PER_TERM} integers of a long index as a term,",
            )
        return 0

    @cython.cfunc
    def key(self, row: cython.p_int, length: cython.int) -> object:
        self._spend(length)
        if cython.compiled:
            return flaghom_new_index(self._cls, row, length)
        else:
            return tuple.__new__(self._cls, row[:length])

    def export(self, table: Table, scalar: Scalar) -> dict[Any, Coefficient]:
        """Return the terms of ``table`` whose coefficient ``scalar`` does not send to zero."""
        i: cython.Py_ssize_t
        self._max_terms = table.meter.max_terms
        self._budget = _VALUES_PER_TERM * min(max(self._max_terms, 10**7), 10**15)
        scratch = Integers(max(table.width, self._least))
        most: cython.Py_ssize_t = min(self._max_terms, table.size)
        scalars: dict[int, Coefficient] = {}
        terms: dict[Any, Coefficient] = {}
        for i in range(table.size):
            if not table.has(i):
                continue
            value = table.value(i)
            if type(value) is not int:
                coefficient = scalar(value)
            elif (coefficient := scalars.get(value)) is None:
                coefficient = scalars[value] = scalar(value)
            if coefficient:
                if len(terms) == most:
                    raise too_many_terms(self._max_terms)
                table.load(i, scratch.at)
                length: cython.int = table.width
                while length and not scratch.at[length - 1]:
                    length -= 1
                terms[self.key(scratch.at, max(length, self._least))] = coefficient
        return terms


@cython.final
@cython.cclass
class PermutationExporter(Exporter):
    """Read the rows of one table as codes, and make permutations of ``cls`` in ``parent``."""

    _parent: Any
    _new: Any
    _set_parent: Any
    _used: Integers

    def __init__(self, cls: Any, parent: Any) -> None:
        Exporter.__init__(self, cls)
        self._parent, self._new, self._set_parent = parent, cls.__new__, cls._set_parent
        self._used = Integers(0)

    @cython.cfunc
    def key(self, row: cython.p_int, length: cython.int) -> object:
        values = _one_line(row, length, self._used)
        self._spend(len(values))
        permutation = self._new(self._cls)
        self._set_parent(permutation, self._parent)
        permutation._list = values
        if cython.compiled:  # It refers to integers and to a parent that never dies.
            PyObject_GC_UnTrack(values)
        return permutation


@cython.cfunc
def _one_line(code: cython.p_int, length: cython.int, used: Integers) -> list[int]:
    """Return the permutation with this code, which is overwritten."""
    i: cython.int
    j: cython.int
    size: cython.int = 0
    for i in range(length - 1, -1, -1):
        size = max(size, code[i] + i + 1)
        for j in range(i + 1, length):
            code[j] += code[j] >= code[i]
    used.reserve(size)
    for j in range(size):
        used.at[j] = 0
    values: list[int] = [0] * size
    for i in range(length):
        used.at[code[i]] = 1
        values[i] = code[i] + 1
    for j in range(size):
        if not used.at[j]:
            values[length] = j + 1
            length += 1
    return values


def permutation_hash(w: Any) -> Any:
    """Return the hash that Sage gives a permutation, without a call in the interpreter."""
    values: list[int] = w._list
    return hash(tuple(values))


def permutation_of(code: Parts) -> list[int]:
    """Return the permutation with a code that has no trailing zeros."""
    i: cython.int
    scratch = Integers(len(code))
    for i in range(len(code)):
        scratch.at[i] = code[i]
    return _one_line(scratch.at, len(code), Integers(0))


def last_descent(values: Parts) -> cython.int:
    """Return the position, from 1, of the last descent of a permutation, or 0."""
    length: cython.int = max(len(values) - 1, 0)
    while length and values[length - 1] < values[length]:
        length -= 1
    return length


def code_of(values: Parts) -> Index:
    """Return the Lehmer code of a permutation, without trailing zeros."""
    i: cython.int
    j: cython.int
    length: cython.int = last_descent(values)
    head = Integers(length)
    code = []
    for i in range(length):
        head.at[i] = values[i]
        part: cython.int = head.at[i] - 1
        for j in range(i):
            part -= head.at[j] < head.at[i]
        code.append(part)
    return tuple(code)
