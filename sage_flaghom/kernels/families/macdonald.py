r"""
The formula of Haglund, Haiman and Loehr, summed frontier by frontier.

All fillings are put over the denominator `\prod (1 - q^{leg+1} t^{arm+1})`. A
numerator is packed into one Python integer, with a fixed number of bits for the
coefficient of each `q^i t^j`, so that a monomial factor is a shift. At the end
the irreducible factors of the denominator are divided out where they can be.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import gcd
from typing import Any

import cython

from ..engine.limits import step_limit, too_many_terms
from ..engine.meter import let_signals_through
from ..engine.terms import Index
from ..objects.fillings import choices, count_non_attacking, slots

# The coefficients of a cyclotomic polynomial with constant term 1, and the
# exponents of the monomial in q and t at which it is taken.
Factor = tuple[Index, int, int]
Numerator = dict[tuple[int, int], int]
Fraction = tuple[Numerator, tuple[Factor, ...]]


def coefficients(
    shape: Index, co_form: bool, with_q: bool, with_t: bool, max_terms: Any
) -> Iterator[tuple[Index, Fraction]]:
    """
    Yield each exponent with its coefficient in lowest terms.

    The statistics are maj and coinv, or for ``co_form`` comaj and inv. Without
    ``with_q`` or ``with_t``, that parameter is zero.
    """
    full = min(shape, default=0)  # Each full column only multiplies by all the variables.
    shape = tuple([part - full for part in shape])
    cells = slots(shape)
    height: Any = 1 + with_q * sum([slot.leg + 1 for slot in cells])
    stride: Any = 1 + with_t * sum([len(slot.arm) + 1 for slot in cells])
    size: Any = (count_non_attacking(shape).bit_length() + with_t * len(cells)) // 8 + 1
    t_shift: Any = 8 * size
    q_shift: Any = t_shift * stride
    # A state weighs as one term for each 256 bytes of its numerator.
    most_states: Any = step_limit(max_terms) // (1 + height * stride * size // 256)
    factors: list[Factor] = []
    states: dict[Any, Any] = {(tuple(range(1, len(shape) + 1)), (full,) * len(shape)): 1}
    for slot in cells:
        if with_q and with_t:
            factors += _irreducible_factors(slot.leg + 1, len(slot.arm) + 1)
        hook: Any = (slot.leg + 1) * q_shift + (len(slot.arm) + 1) * t_shift
        moves: dict[Any, Any] = {}
        after: dict[Any, Any] = {}
        for (frontier, weight), value in states.items():
            let_signals_through()
            if len(after) >= most_states:
                raise too_many_terms(max_terms, "the sum over fillings")
            if frontier not in moves:
                moves[frontier] = list(choices(slot, frontier))
            left = frontier[slot.row]
            changed = value - (value << t_shift) if with_t else value
            for successor, coinversions in moves[frontier]:
                entry = successor[slot.row]
                if entry == left:
                    term = value - (value << hook) if with_q and with_t else value
                else:
                    major = (slot.leg + 1) * ((entry < left) if co_form else (entry > left))
                    triples = len(slot.arm) - coinversions if co_form else coinversions
                    if (major and not with_q) or (triples and not with_t):
                        continue
                    term = changed << (major * q_shift + triples * t_shift)
                exponents = (*weight[: entry - 1], weight[entry - 1] + 1, *weight[entry:])
                key = (successor, exponents)
                after[key] = after[key] + term if key in after else term
        states = after
    totals: dict[Any, Any] = {}
    while states:
        let_signals_through()
        (_, weight), value = states.popitem()
        totals[weight] = totals.get(weight, 0) + value
    if len(totals) > max_terms:
        raise too_many_terms(max_terms)
    for weight, value in totals.items():
        if value:
            yield weight, _lowest_terms(_unpack(value, height * stride, size), stride, factors)


def _unpack(value: Any, count: cython.Py_ssize_t, size: cython.Py_ssize_t) -> list[Any]:
    """Return the ``count`` signed digits of ``value``, of ``size`` bytes each."""
    i: cython.Py_ssize_t
    zero = bytes(size - 1) + b"\x80"
    data = (value + int.from_bytes(zero * count, "little")).to_bytes(count * size, "little")
    half = int.from_bytes(zero, "little")
    digits = []
    for i in range(count):
        let_signals_through()
        digit = data[i * size : (i + 1) * size]
        digits.append(0 if digit == zero else int.from_bytes(digit, "little") - half)
    return digits


def _lowest_terms(dense: list[Any], stride: cython.Py_ssize_t, factors: list[Any]) -> Fraction:
    i: cython.Py_ssize_t
    kept = []
    for factor in factors:
        quotient = _divide(dense, stride, *factor)
        if quotient is None:
            kept.append(factor)
        else:
            dense = quotient
    return {(i // stride, i % stride): dense[i] for i in range(len(dense)) if dense[i]}, tuple(kept)


def _divide(
    dense: list[Any],
    stride: cython.Py_ssize_t,
    divisor: Index,
    q_step: cython.Py_ssize_t,
    t_step: cython.Py_ssize_t,
) -> Any:
    """Return the exact quotient by a factor, or ``None``; `q^i t^j` is at ``i * stride + j``."""
    i: cython.Py_ssize_t
    j: cython.Py_ssize_t
    degree: cython.Py_ssize_t = len(divisor) - 1
    step: cython.Py_ssize_t = q_step * stride + t_step
    quotient = dense.copy()
    for i in range(len(quotient)):
        if quotient[i]:
            let_signals_through()
            if i + degree * step >= len(quotient) or i % stride + degree * t_step >= stride:
                return None
            for j in range(1, degree + 1):
                quotient[i + j * step] -= quotient[i] * divisor[j]
    return quotient


def _irreducible_factors(q_degree: Any, t_degree: Any) -> list[Any]:
    """Factor `1 - q^a t^b`: it is `1 - m^d`, a product of cyclotomic polynomials in `m`."""
    common = gcd(q_degree, t_degree)
    cyclotomic: dict[Any, Any] = {}
    for d in range(1, common + 1):
        if common % d == 0:
            dense = [1] + [0] * (d - 1) + [-1]
            for e, divisor in cyclotomic.items():
                if d % e == 0:
                    dense = _divide(dense, 1, divisor, 1, 0)[: len(dense) - len(divisor) + 1]
            cyclotomic[d] = tuple(dense)
    return [(factor, q_degree // common, t_degree // common) for factor in cyclotomic.values()]
