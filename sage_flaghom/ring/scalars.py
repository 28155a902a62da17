"""Coefficients on their way into a kernel and back, and between base rings."""

from __future__ import annotations

from collections.abc import Callable
from math import lcm
from typing import Any, NamedTuple

from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import get_coercion_model, parent

from ..kernels.engine.terms import Terms
from ..support.inputs import shown
from ..support.rings import is_polynomial_ring, scalar_names


class Lowered(NamedTuple):
    """Terms for a kernel, all to be divided by ``denominator`` afterwards."""

    terms: Terms
    denominator: int


def lower(terms: Terms, ring: Any) -> Lowered:
    """Use Python integers where they can stand for the coefficients; they add fastest."""
    if ring is QQ:
        denominator = lcm(*{int(c.denominator()) for c in terms.values()})
        if denominator > 1:
            scale = ZZ(denominator)
            return Lowered({a: int(c * scale) for a, c in terms.items()}, denominator)
    elif ring is not ZZ and not isinstance(ring, IntegerModRing_generic):
        return Lowered(terms, 1)
    return Lowered(dict(zip(terms, map(int, terms.values()))), 1)


def lifting(ring: Any, denominator: int) -> Callable[[Any], Any]:
    """Return the map from the coefficients of a kernel back to ``ring``."""
    if denominator == 1:
        return ring
    unit = ~ring(denominator)
    return lambda c: ring(c) * unit


def convert_scalar(c: Any, ring: Any) -> Any:
    """Convert ``c`` to ``ring``, but never by renaming a variable, as Sage might."""
    source = parent(c)
    if source is ring:
        return c
    try:
        if c is None:  # Sage would read it as zero.
            raise TypeError
        if not ring.has_coerce_map_from(source):
            if isinstance(source, FractionField_generic):
                return ring(
                    convert_scalar(c.numerator(), ring) / convert_scalar(c.denominator(), ring)
                )
            if is_polynomial_ring(source):
                if c.is_constant():
                    return convert_scalar(c.constant_coefficient(), ring)
                if not set(map(str, c.variables())) <= scalar_names(ring):
                    raise TypeError
        return ring(c)
    except (TypeError, ValueError, ArithmeticError, NotImplementedError):
        raise TypeError(f"the coefficient {shown(c)} does not convert to {ring}") from None


def convert_terms(terms: Terms, source: Any, ring: Any) -> Terms:
    """Return ``terms``, with coefficients in ``source``, over ``ring``."""
    if source is ring:
        return terms
    coercion = ring.coerce_map_from(source)
    if coercion is not None:
        return dict(zip(terms, map(coercion, terms.values())))
    return {a: convert_scalar(c, ring) for a, c in terms.items()}


def reciprocal(divisor: Any, ring: Any) -> Any:
    """Return ``1 / divisor``, in a ring that extends ``ring`` no further than Sage would."""
    _, scalar = get_coercion_model().canonical_coercion(ring.one(), divisor)
    if not scalar:
        raise ZeroDivisionError(f"cannot divide by {shown(divisor)}, which is zero in {ring}")
    if scalar.is_unit():
        return parent(scalar)(~scalar)
    return ~(scalar if ring.characteristic() else py_scalar_to_element(divisor))


def is_nonnegative(c: Any) -> bool:
    """Return whether a real number, or each coefficient of a polynomial, is at least 0."""
    from sage.rings.real_mpfr import RealField

    ring = parent(c)
    if is_polynomial_ring(ring):
        return all(map(is_nonnegative, c.coefficients()))
    if isinstance(ring, FractionField_generic) and c.denominator().is_constant():
        return is_nonnegative(c.numerator() / c.denominator().constant_coefficient())
    if not RealField(2).has_coerce_map_from(ring):
        raise TypeError(f"the coefficient {shown(c)} in {ring} has no sign")
    return bool(c >= 0)
