"""Division and factoring, which Sage's polynomial rings do for us, on monomials."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from sage.rings.fraction_field import FractionField_generic
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.element import Element
from sage.structure.parent import Parent

from ...kernels.engine.terms import Terms, collect, pad, trim
from ...support.rings import (
    is_infinite_polynomial_ring,
    is_polynomial_ring,
    is_symbolic_ring,
    named_scalar,
    polynomial_terms,
)
from . import polynomials

# The greatest degree that Singular's exponents hold on every build.
_MOST_DEGREE = 2**15 - 1


class _Flat:
    """
    Polynomials over ``ring``, whose parameters have become variables, in one ring of Sage's.

    Sage does far more in such a ring than in one over polynomials or their
    fractions. Denominators are cleared, so ``polynomials[i]`` stands for the
    argument number ``i`` times ``scales[i]``.
    """

    def __init__(self, ring: Parent, *arguments: Terms) -> None:
        self._ring, self._n = ring, max(1, *(len(a) for terms in arguments for a in [(), *terms]))
        self.scales = [ring.one()] * len(arguments)
        self._parameters: list[Element] = []
        flat = [{pad(a, self._n): c for a, c in terms.items()} for terms in arguments]
        while True:
            if isinstance(ring, FractionField_generic):
                ring = ring.ring()
                for i, terms in enumerate(flat):
                    scale = ring.one()
                    for c in terms.values():
                        scale *= (c * scale).denominator()
                    flat[i] = {a: ring(c * scale) for a, c in terms.items()}
                    self.scales[i] *= self._ring(scale)
            elif is_infinite_polynomial_ring(ring):
                names = {str(x) for f in flat for c in f.values() for x in c.variables()}
                ring = PolynomialRing(ring.base_ring(), len(names), sorted(names))
                flat = [{a: ring(c.polynomial()) for a, c in f.items()} for f in flat]
            elif is_polynomial_ring(ring):
                self._parameters += [named_scalar(self._ring, x) for x in ring.variable_names()]
                flat = [
                    {(*a, *b): d for a, c in terms.items() for b, d in polynomial_terms(c)}
                    for terms in flat
                ]
                ring = ring.base_ring()
            else:
                break
        count = self._n + len(self._parameters)
        if count == 1:
            target = PolynomialRing(ring, "lent")
        elif any(max(a) > _MOST_DEGREE for terms in flat for a in terms):
            raise NotImplementedError(f"Sage's polynomials take no exponent past {_MOST_DEGREE}")
        else:
            target = PolynomialRing(ring, count, "lent")
        self.polynomials = [polynomials.build(terms, target) for terms in flat]

    def terms(self, f: Element) -> Terms:
        """Return the monomials of a result."""
        n, ring = self._n, self._ring
        return collect(
            (trim(a[:n]), ring(c) * ring.prod(map(pow, self._parameters, a[n:])))
            for a, c in polynomial_terms(self.polynomials[0].parent()(f))
        )


@contextmanager
def _lent(task: str, ring: Parent) -> Iterator[None]:
    """Turn each way in which Sage fails over an unusual ring into one refusal."""
    try:
        yield
    except (NotImplementedError, TypeError, AttributeError, ImportError, RuntimeError) as error:
        raise NotImplementedError(
            f"Sage cannot {task} these polynomials over {ring}: {error}"
        ) from None


def exact_quotient(f: Terms, g: Terms, ring: Parent) -> Terms | None:
    """Return ``f / g`` if it is a polynomial; raise ``NotImplementedError`` if in doubt."""
    if not ring.is_integral_domain() or not ring.is_exact():
        raise NotImplementedError
    flat = _Flat(ring, f, g)
    dividend, divisor = flat.polynomials
    scale = flat.scales[1] / flat.scales[0]
    if isinstance(ring, FractionField_generic):
        # By the lemma of Gauss, only the content of the divisor can be in the way.
        content = ring.ring().zero()
        for c in g.values():
            content = content.gcd(ring.ring()(c * flat.scales[1]))
        if not content.is_unit():
            primitive = {a: c * flat.scales[1] / content for a, c in g.items()}
            quotient = exact_quotient(f, primitive, ring)
            return quotient and {a: c * flat.scales[1] / content for a, c in quotient.items()}
    with _lent("divide", ring):
        quotient = dividend // divisor
    if quotient * divisor != dividend:
        return None
    return {a: c * ring(scale) for a, c in flat.terms(quotient).items()}


def floor_quotient(f: Terms, g: Terms, ring: Parent) -> Terms:
    """Return ``f // g`` as Sage has it; raise ``NotImplementedError`` if it has none."""
    if not ring.is_integral_domain() or is_symbolic_ring(ring):
        raise NotImplementedError
    names = [f"lent{i}" for i in range(max(1, *map(len, [*f, *g])))]
    with _lent("divide", ring):
        dividend, divisor = (polynomials.build_with_names(terms, ring, names) for terms in (f, g))
        return {trim(a): c for a, c in polynomial_terms(dividend // divisor)}


def gcd(f: Terms, g: Terms, ring: Parent) -> Terms:
    """Return a greatest common divisor, which is determined up to a unit."""
    with _lent("take the gcd of", ring):
        flat = _Flat(ring, f, g)
        return flat.terms(flat.polynomials[0].gcd(flat.polynomials[1]))


def factors(f: Terms, ring: Parent) -> list[tuple[Terms, int]]:
    """Return the factors of ``f`` up to a unit; some may be units of ``ring``."""
    with _lent("factor", ring):
        flat = _Flat(ring, f)
        return [(flat.terms(g), e) for g, e in flat.polynomials[0].factor()]
