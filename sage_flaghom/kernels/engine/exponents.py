"""
Rows that hold an index, and from the position ``length`` on the exponents of parameters.

The coefficients then stay integers, in machine words, until the parameters are put in.
"""

from __future__ import annotations

import cython

from .family import Parameters
from .layouts import fitted
from .table import Integers, Table
from .terms import Coefficient, Index, Terms, trim


@cython.cfunc
def _number(seen: Table, row: cython.p_int, start: cython.int) -> cython.Py_ssize_t:
    """Return the number in ``seen`` of the part of a row from ``start`` on."""
    if cython.compiled:
        return seen.find(row + start)
    else:
        return seen.find(row[start:])


def collected(table: Table, length: cython.int, parameters: Parameters) -> Table:
    """Move the powers of the parameters from the rows to the coefficients, term by term."""
    i: cython.Py_ssize_t
    j: cython.int
    scratch = Integers(table.width)
    row = scratch.at
    out: Table = Table(length, table.bound, table.meter)
    seen: Table = Table(table.width - length, table.bound, table.meter)
    powers: list[Coefficient] = []
    multiples: list[dict[int, Coefficient]] = []  # Of each power. Terms share them.
    exponent = cython.declare(object, 0)
    for i in range(table.size):
        if table.has(i):
            table.load(i, row)
            number: cython.Py_ssize_t = _number(seen, row, length)
            if number == len(powers):
                power = cython.declare(object, 1)
                for j in range(seen.width):
                    if row[length + j]:
                        exponent = row[length + j]
                        power = power * parameters[j] ** exponent
                powers.append(power)
                multiples.append({})
            value = table.value(i)
            if type(value) is not int or type(powers[number]) is int:
                term = powers[number] * value
            elif (term := multiples[number].get(value)) is None:
                term = multiples[number][value] = powers[number] * value
            out.hold_value(term)
            out.add(row, 1)
    return fitted(out)


def grouped(table: Table, length: cython.int, zero: cython.int) -> dict[Index, Terms]:
    """Return for each index its Laurent polynomial; in the rows, ``zero`` is the exponent 0."""
    i: cython.Py_ssize_t
    j: cython.int  # noqa: F842
    scratch = Integers(table.width)
    row = scratch.at
    heads: Table = Table(length, table.bound, table.meter)
    tails: Table = Table(table.width - length, table.bound, table.meter)
    groups: list[Terms] = []
    keys: list[Index] = []
    found = {}
    for i in range(table.size):
        if table.has(i):
            table.load(i, row)
            head: cython.Py_ssize_t = heads.find(row)
            tail: cython.Py_ssize_t = _number(tails, row, length)
            if head == len(groups):
                groups.append({})
                found[trim([row[j] for j in range(length)])] = groups[head]
            if tail == len(keys):
                keys.append(trim([row[j] - zero for j in range(length, table.width)]))
            groups[head][keys[tail]] = table.value(i)
    return found
