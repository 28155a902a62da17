"""Nonsymmetric Macdonald polynomials, and the basis that they form."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from sage.misc.misc_c import balanced_sum
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.infinity import Infinity, UnsignedInfinityRing
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element, get_coercion_model, parent
from sage.structure.parent import Parent

from ...indices.permutations import read_basement
from ...indices.weak_compositions import WeakComposition
from ...kernels.engine.terms import Index, Terms, collector_paused, pad
from ...kernels.families import macdonald
from ...kernels.families.macdonald import Factor, Fraction, Numerator
from ...support.inputs import read_shape, shown
from ...support.rings import is_multivariate, scalar_names
from ...support.settings import max_terms
from ...support.storage import Reduction, StoredScalar, by_method
from ..basis import Basis
from ..crossings import polynomials
from ..scalars import convert_scalar
from .triangular import TriangularBasis

if TYPE_CHECKING:
    from ..flagged_polynomials import FlaggedPolynomials

Fractions = Iterator[tuple[list[Index], Fraction]]
Alike = list[tuple[list[Index], Element]]  # Each coefficient, after the exponents that have it.
Point = tuple[Element, Element]


def _is_infinite(value: object) -> bool:
    return parent(value) is UnsignedInfinityRing or (
        parent(value) is parent(Infinity) and value in (Infinity, -Infinity)
    )


def _expanded(factors: tuple[Factor, ...]) -> Numerator:
    product = {(0, 0): 1}
    for coefficients, q_step, t_step in factors:
        terms, product = product, {}
        for (i, j), c in terms.items():
            for e, d in enumerate(coefficients):
                key = (i + e * q_step, j + e * t_step)
                product[key] = product.get(key, 0) + c * d
    return product


def _generic(fractions: Fractions, field: Parent) -> Alike:
    """Return the coefficients in the field of `q` and `t`. They need no gcd."""
    ring, denominators, found = field.ring(), {}, []
    for exponents, (numerator, factors) in fractions:
        sign = (-1) ** sum(factor[0][-1] < 0 for factor in factors)  # Sage's normal form.
        if factors not in denominators:
            denominators[factors] = sign * ring(_expanded(factors))
        above = ring(numerator) if sign > 0 else -ring(numerator)
        c = FractionFieldElement(field, above, denominators[factors], coerce=False, reduce=False)
        found.append((exponents, c))
    return found


def _specialised(fractions: Fractions, q: Point, t: Point, field: Parent) -> Alike | None:
    """Return the coefficients at two points of the projective line, or ``None`` at a pole."""
    found = []
    for exponents, (numerator, factors) in fractions:
        parts = (numerator, _expanded(factors))
        q_degree, t_degree = map(max, zip(*parts[0], *parts[1]))
        qs = [q[0] ** i * q[1] ** (q_degree - i) for i in range(q_degree + 1)]
        ts = [t[0] ** j * t[1] ** (t_degree - j) for j in range(t_degree + 1)]
        above, below = (sum(c * qs[i] * ts[j] for (i, j), c in part.items()) for part in parts)
        if not below:
            return None
        found.append((exponents, field(above) / field(below)))
    return found


def _terms(
    shape: Index, basement: Index, q: Element, t: Element, field: Parent, form: str | None
) -> Alike:
    """Return the monomials of `E`, for parameters that are in ``field`` or are ``Infinity``."""
    if form is None:
        form = "comaj" if q is Infinity or t is Infinity else "maj"
    elif form not in ("maj", "comaj"):
        raise ValueError(f"the form must be 'maj' or 'comaj', not {shown(form)}")
    ring = field.ring() if isinstance(field.one(), FractionFieldElement) else field
    points = []
    for value in (q, t):
        if value is Infinity:
            point = (ring.one(), ring.zero())
        elif ring is field:
            point = (value, ring.one())
        else:
            point = (value.numerator(), value.denominator())
        points.append(point[::-1] if form == "comaj" else point)
    with_q, with_t = (bool(point[0]) for point in points)
    if not all(point[1] for point in points):
        # With one at zero and one at infinity, the order of the limits must not matter.
        with_q = with_t = True
    fractions = macdonald.coefficients(
        shape, basement, form == "comaj", with_q, with_t, max_terms()
    )
    if ring.base_ring() is QQ and ring is not QQ and points == [(x, 1) for x in ring.gens()]:
        return _generic(fractions, field)
    terms = _specialised(fractions, points[0], points[1], field)
    if terms is None:
        raise ValueError(
            f"E{list(shape)} is undefined at q = {q}, t = {t}, where a denominator vanishes"
        )
    return terms


def _polynomial(terms: Alike, target: Parent) -> Element:
    """Sage takes long to read a large fraction, so it reads each of those once."""
    plain: Terms = {}
    parts = []
    for exponents, c in terms:
        if len(exponents) > 1 and _is_large(c):
            monomials = polynomials.build(
                dict.fromkeys(exponents, target.base_ring().one()), target
            )
            parts.append(polynomials.build({(): c}, target) * monomials)
        else:
            plain.update(dict.fromkeys(exponents, c))
    return balanced_sum(parts, polynomials.build(plain, target))


def _is_large(c: Element) -> bool:
    is_fraction = isinstance(c, FractionFieldElement) and is_multivariate(c.parent().ring())
    return is_fraction and c.numerator().number_of_terms() > 40


def nonsymmetric_macdonald(
    a: object, q: object = None, t: object = None, form: str | None = None, basement: object = None
) -> Element:
    r"""
    Return `E_a(x; q, t)` by the formula of Haglund, Haiman and Loehr.

    The result is the polynomial that Sage's ``ns_macdonald.E`` gives, with one
    variable for each part of ``a`` as typed.

    INPUT:

    - ``a`` -- a weak composition
    - ``q``, ``t`` -- (default: the generators of `\mathbb{Q}(q, t)`) elements
      of a field, or ``Infinity``
    - ``form`` -- ``'maj'`` for the sum with maj and coinv, or ``'comaj'`` for
      the sum with comaj and inv in `1/q` and `1/t`. They agree; the default is
      the one that has fewer terms at these parameters.
    - ``basement`` -- (default: the identity) a permutation, as ``pi`` is for Sage's ``E``

    EXAMPLES::

        sage: from sage_flaghom import FlaggedPolynomials, nonsymmetric_macdonald
        sage: nonsymmetric_macdonald([0, 1])
        (t - 1)/(q*t - 1)*x0 + x1
        sage: nonsymmetric_macdonald([0, 2], t=0)
        x0^2 + (q + 1)*x0*x1 + x1^2
        sage: nonsymmetric_macdonald([0, 1], basement=[2, 1])
        x0 + (q*t - q)/(q*t - 1)*x1

    Keys come out at 0, and atoms, with everything reversed, at infinity::

        sage: P = FlaggedPolynomials(QQ)
        sage: P.key()(nonsymmetric_macdonald([1, 0, 2], 0, 0))
        k[1, 0, 2]
        sage: f = nonsymmetric_macdonald([2, 0, 1], Infinity, Infinity)
        sage: P.atom().from_polynomial(f, variables='x2,x1,x0')
        a[1, 0, 2]
    """
    shape = read_shape(a)
    q, t = py_scalar_to_element(q), py_scalar_to_element(t)
    given = [parent(value) for value in (q, t) if value is not None and not _is_infinite(value)]
    generic, missing = PolynomialRing(QQ, "q,t"), q is None or t is None
    try:
        common = get_coercion_model().common_parent(*given, generic if missing else ZZ)
        field = common.fraction_field()
    except (TypeError, AttributeError, ValueError):
        raise TypeError(f"q = {shown(q)} and t = {shown(t)} do not lie in one field") from None
    q, t = (_parameter(value, name, field) for value, name in ((q, "q"), (t, "t")))
    with collector_paused():
        terms = _terms(shape, read_basement(basement, len(shape)), q, t, field, form)
        return _polynomial(terms, PolynomialRing(field, len(shape), "x"))


def _parameter(value: object, name: str, field: Parent) -> Element:
    if value is None:
        if name not in scalar_names(field):
            raise ValueError(f"{field} has no generator {name}, so {name} must be given")
        return field(name)
    return Infinity if _is_infinite(value) else convert_scalar(value, field)


class Macdonald(TriangularBasis):
    """The result of ``P.macdonald(q, t)``."""

    _method, _prefix, _symbol = "macdonald", "E", "E"

    @classmethod
    def _of(cls, ring: FlaggedPolynomials, q: object, t: object) -> Macdonald:
        field = ring.base_ring()
        if ring._variables.n is None:
            raise ValueError(
                "Macdonald polynomials depend on the number of variables, which must be "
                "finite: use FlaggedPolynomials(R, n)"
            )
        if not field.is_field():
            raise ValueError(f"the Macdonald basis needs a field, and {field} is none")
        return cls(ring, _parameter(q, "q", field), _parameter(t, "t", field))

    def __init__(self, ring: FlaggedPolynomials, q: Element, t: Element) -> None:
        self._q, self._t = q, t
        self._name = f"Macdonald (q = {q}, t = {t})"
        super().__init__(ring)

    def _polynomial(self, index: WeakComposition) -> Element:
        field = self.base_ring()
        n = self._variables.n or 0
        terms = _terms(pad(index, n), read_basement(None, n), self._q, self._t, field, None)
        return self._ring.monomial().sum_of_terms((a, c) for alike, c in terms for a in alike)

    def _on(self, ring: FlaggedPolynomials) -> Basis:
        return Macdonald._of(ring, self._q, self._t)

    def __reduce__(self) -> Reduction:
        return by_method(self._ring, self._method, StoredScalar(self._q), StoredScalar(self._t))
