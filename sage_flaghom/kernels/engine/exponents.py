"""
Rows that hold an index, and from the position ``length`` on the exponents of parameters.

The coefficients then stay integers, in machine words, until the parameters are put in.
"""

from __future__ import annotations

import cython

from .family import Parameters
from .layouts import fitted
from .limits import counted
from .meter import Meter
from .table import Integers, Table
from .terms import Coefficient


@cython.cfunc
def _number(seen: Table, row: cython.p_int, start: cython.int) -> cython.Py_ssize_t:
    """Return the number in ``seen`` of the part of a row from ``start`` on."""
    if cython.compiled:
        return seen.find(row + start)
    else:
        return seen.find(row[start:])


def _power(parameters: Parameters, exponents: list[int], meter: Meter) -> Coefficient:
    """The power of a sum grows one factor at a time, so that it can be refused in time."""
    power = cython.declare(object, 1)
    terms_of = meter.terms_of
    for j, exponent in enumerate(exponents):
        if exponent and (terms_of is None or terms_of(parameters[j]) == 1):
            power = power * parameters[j] ** exponent
            continue
        for _ in range(exponent):
            power = power * parameters[j]
            meter.charge(50 * counted(terms_of(power), meter.max_terms))  # type: ignore[misc]
    return power


def collected(table: Table, length: cython.int, parameters: Parameters) -> Table:
    """Move the powers of the parameters from the rows to the coefficients, term by term."""
    i: cython.Py_ssize_t
    scratch = Integers(table.width)
    row = scratch.at
    out: Table = Table(length, table.bound, table.meter)
    seen: Table = Table(table.width - length, table.bound, table.meter)
    powers: list[Coefficient] = []
    multiples: list[dict[int, Coefficient]] = []  # Of each power. Terms share them.
    sizes: list[int] = []  # Of each power.
    terms_of = table.meter.terms_of
    made: cython.longlong = 0  # The terms of the multiples of long powers.
    for i in range(table.size):
        if table.has(i):
            table.load(i, row)
            number: cython.Py_ssize_t = _number(seen, row, length)
            if number == len(powers):
                exponents = [row[length + j] for j in range(seen.width)]
                powers.append(_power(parameters, exponents, table.meter))
                sizes.append(1 if terms_of is None else terms_of(powers[number]))
                multiples.append({})
            value = table.value(i)
            if sizes[number] > 1:
                term = powers[number] * value
                made = counted(made + terms_of(term), table.meter.max_terms)  # type: ignore[misc]
            elif type(value) is not int or type(powers[number]) is int:
                term = powers[number] * value
            elif (term := multiples[number].get(value)) is None:
                term = multiples[number][value] = powers[number] * value
            out.hold_value(term)
            out.add(row, 1)
    return fitted(out)
