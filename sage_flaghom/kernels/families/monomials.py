"""Arithmetic on tables of monomials."""

from __future__ import annotations

import cython

from ..engine.table import Integers, Table


def multiply(left: Table, right: Table) -> Table:
    """Return the product of two tables with one layout, which has room for it."""
    i: cython.Py_ssize_t
    j: cython.Py_ssize_t
    k: cython.int
    first, second = Integers(left.width), Integers(left.width)
    out = left.blank()
    for i in range(left.size):
        if not left.values[i]:
            continue
        left.load(i, first.at)
        for j in range(right.size):
            if right.values[j]:
                right.load(j, second.at)
                for k in range(left.width):
                    second.at[k] += first.at[k]
                out.add(second.at, left.values[i] * right.values[j])
    return out


def divided_difference(table: Table, k: cython.int, lift: cython.int) -> Table:
    """Multiply by `x_k` to the power ``lift``, and apply the divided difference at `k`."""
    i: cython.Py_ssize_t
    exponent: cython.int
    scratch = Integers(table.width)
    row = scratch.at
    out = table.blank()
    for i in range(table.size):
        value = table.values[i]
        if not value:
            continue
        table.load(i, row)
        a: cython.int = row[k] + lift
        b: cython.int = row[k + 1]
        if a < b:
            a, b, value = b, a, -value
        for exponent in range(b, a):
            row[k], row[k + 1] = exponent, a + b - 1 - exponent
            out.add(row, value)
    return out


def forget(table: Table, k: cython.int) -> Table:
    """Set position ``k`` to zero in each row: for an exponent, put `x_k = 1`."""
    i: cython.Py_ssize_t
    scratch = Integers(table.width)
    out = table.blank()
    for i in range(table.size):
        if table.values[i]:
            table.load(i, scratch.at)
            scratch.at[k] = 0
            out.add(scratch.at, table.values[i])
    return out
