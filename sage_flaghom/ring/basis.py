"""What all bases share: indices, constructors, coercions and matrices."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from sage.categories.homset import Hom
from sage.categories.morphism import SetMorphism
from sage.categories.rings import Rings
from sage.combinat.free_module import CombinatorialFreeModule
from sage.matrix.constructor import matrix
from sage.rings.integer import Integer
from sage.sets.family import Family
from sage.structure.element import Element, parent

from ..indices.permutations import is_permutation
from ..indices.weak_compositions import WeakComposition, WeakCompositions
from ..kernels import routes
from ..kernels.engine.export import Exporter
from ..kernels.engine.table import Table, extent, tabulate
from ..kernels.engine.terms import (
    MAX_DEGREE,
    MAX_PARTS,
    Terms,
    collect,
    collector_paused,
    too_many_terms,
)
from ..support.inputs import check_extent, integer, is_sequence, shown, variable_count
from ..support.settings import max_terms
from ..support.storage import Reduction, by_method
from .crossings import coercion, neighbours, polynomials
from .element import FlaggedPolynomial
from .scalars import convert_scalar, convert_terms, lifting, lower


class Basis(CombinatorialFreeModule):
    r"""
    A basis of :class:`FlaggedPolynomials`, such as ``P.h()`` or ``P.schubert()``.

    ``B[index]`` is a basis element, and ``B(f)`` expands ``f`` in the basis.

    EXAMPLES::

        sage: from sage_flaghom import FlaggedPolynomials
        sage: P = FlaggedPolynomials(QQ)
        sage: h, k = P.h(), P.key(); h
        Flagged polynomials over Rational Field in the flagged h basis
        sage: h[0, 2] == h[[0, 2]] == h([0, 2]) == h[0, 2, 0]
        True
        sage: h[2], h(2)
        (h[2], 2)
        sage: k(h[0, 2, 1])
        k[0, 2, 1] + k[0, 3]
    """

    Element = FlaggedPolynomial

    # A subclass sets these.
    _name: str  # As in "the ... basis".
    _method: str  # The method of the ring that returns the basis.
    _prefix: str
    _symbol: str  # In LaTeX.
    _kernel: str  # The basis in which the kernels get the terms.

    def __init__(self, ring: Any) -> None:
        self._ring = ring
        CombinatorialFreeModule.__init__(
            self,
            ring.base_ring(),
            self._index_set(ring._n),
            category=ring._category_of_bases(),
            prefix=self._prefix,
            bracket=False,
        )

    def _index_set(self, n: int | None) -> Any:
        return WeakCompositions(n=n)

    def _to_kernel(self, f: Any) -> Terms:
        """Return the terms of ``f`` in the basis ``_kernel``. Do not change them."""
        return f._monomial_coefficients

    def _export(self, table: Table, scalar: Callable[[Any], Any]) -> dict[Any, Any]:
        """Return the terms in this basis of a table in the basis ``_kernel``."""
        return Exporter(WeakComposition).export(table, scalar)

    def _on(self, ring: Any) -> Basis:
        """Return the same basis of another ring."""
        return getattr(ring, self._method)()

    def __reduce__(self) -> Reduction:
        return by_method(self._ring, self._method)

    def _repr_(self) -> str:
        return f"{self._ring} in the {self._name} basis"

    def _repr_term(self, index: Any) -> str:
        return f"{self.prefix()}{list(index)}" if index else "1"

    def _latex_term(self, index: Any) -> str:
        return f"{self._symbol}_{{({','.join(map(str, index))})}}" if index else "1"

    def _ascii_art_term(self, index: Any) -> Any:
        from sage.typeset.ascii_art import ascii_art

        return ascii_art(self._repr_term(index))

    def _unicode_art_term(self, index: Any) -> Any:
        from sage.typeset.unicode_art import unicode_art

        return unicode_art(self._repr_term(index))

    def _index(self, value: Any) -> Any:
        """Return the index that ``value`` spells; a lone number is a list of one."""
        return self._indices(value if is_sequence(value) or is_permutation(value) else [value])

    def __getitem__(self, index: Any) -> Any:
        return self._monomial(index)

    def __iter__(self) -> Any:
        raise TypeError(f"cannot iterate over {self}; iterate over its basis(degree, n)")

    def _monomial(self, index: Any) -> Any:
        return self._from_dict({self._index(index): self.base_ring().one()})

    def _sum_of_monomials(self, indices: Iterable[Any]) -> Any:
        return self.sum_of_terms((index, 1) for index in indices)

    def term(self, index: Any, coeff: Any = None) -> Any:
        r"""
        Return ``coeff`` times a basis element.

        EXAMPLES::

            sage: from sage_flaghom import FlaggedPolynomials
            sage: FlaggedPolynomials(QQ).key().term([0, 2, 0], 3)
            3*k[0, 2]
        """
        return self.sum_of_terms([(index, 1 if coeff is None else coeff)])

    def sum_of_terms(self, terms: Iterable[tuple[Any, Any]], distinct: bool = False) -> Any:
        r"""
        Return the sum over pairs (index, coefficient).

        Equal indices are merged, whatever ``distinct`` says.

        EXAMPLES::

            sage: from sage_flaghom import FlaggedPolynomials
            sage: FlaggedPolynomials(QQ).key().sum_of_terms([([1], 2), ((1, 0), 3)])
            5*k[1]
        """
        ring = self.base_ring()
        pairs = terms.items() if isinstance(terms, dict) else terms
        return self._from_dict(collect((self._index(a), convert_scalar(c, ring)) for a, c in pairs))

    def sum(self, iter_of_elements: Iterable[Any]) -> Any:
        r"""
        Return the sum of some elements, which may be in other bases.

        EXAMPLES::

            sage: from sage_flaghom import FlaggedPolynomials
            sage: P = FlaggedPolynomials(QQ)
            sage: P.key().sum([P.h()[1, 1], 3])
            3 + k[1, 1] + k[2]
        """
        return super().sum(map(self.coerce, iter_of_elements))

    def linear_combination(
        self, iter_of_elements_coeff: Iterable[tuple[Any, Any]], factor_on_left: bool = True
    ) -> Any:
        r"""
        Return the sum over pairs (element, coefficient); the elements may be in other bases.

        EXAMPLES::

            sage: from sage_flaghom import FlaggedPolynomials
            sage: P = FlaggedPolynomials(QQ)
            sage: P.key().linear_combination([(P.h()[1, 1], 2), (P.key()[2], -1)])
            2*k[1, 1] + k[2]
        """
        ring = self.base_ring()
        return super().linear_combination(
            (self.coerce(f), convert_scalar(c, ring)) for f, c in iter_of_elements_coeff
        )

    def one_basis(self) -> Any:
        r"""
        Return the index of 1.

        EXAMPLES::

            sage: from sage_flaghom import FlaggedPolynomials
            sage: P = FlaggedPolynomials(QQ)
            sage: P.h().one_basis(), P.schubert().one_basis()
            ((), [])
        """
        return self._indices(())

    def degree_on_basis(self, index: Any) -> Integer:
        r"""
        Return the degree of a basis element.

        EXAMPLES::

            sage: from sage_flaghom import FlaggedPolynomials
            sage: FlaggedPolynomials(QQ).schubert().degree_on_basis([1, 4, 3, 2])
            3
        """
        return self._degree(self._index(index))

    def _degree(self, index: Any) -> Integer:
        return Integer(sum(index))

    def product_on_basis(self, left: Any, right: Any) -> Any:
        r"""
        Return the product of two basis elements.

        EXAMPLES::

            sage: from sage_flaghom import FlaggedPolynomials
            sage: FlaggedPolynomials(QQ).h().product_on_basis([0, 1], [0, 1])
            h[0, 2] + h[1, 1] - h[2]
        """
        return self[left] * self[right]

    def basis(self, degree: Any = None, n: Any = None) -> Any:
        r"""
        Return the family of basis elements.

        INPUT:

        - ``degree`` -- (default: all) their degree
        - ``n`` -- (default: as in the ring) their number of variables

        The order is that of :class:`WeakCompositions`, for Schubert polynomials
        on their codes.

        EXAMPLES::

            sage: from sage_flaghom import FlaggedPolynomials
            sage: list(FlaggedPolynomials(QQ, 2).h().basis(2))
            [h[2], h[1, 1], h[0, 2]]
            sage: list(FlaggedPolynomials(QQ).schubert().basis(1, 3))
            [X[2, 1], X[1, 3, 2], X[1, 2, 4, 3]]
        """
        return Family(self._graded_indices(degree, n), self.monomial, lazy=True)

    def _graded_indices(self, degree: Any, n: Any) -> Any:
        most = self._ring._n
        n = most if n is None else variable_count(n)
        if most is not None and n > most:
            raise ValueError(f"n = {n} is more than the {most} variables of the ring")
        indices = self._index_set(n)
        return indices if degree is None else indices.subset(integer(degree, "the degree"))

    def _an_element_(self) -> Any:
        first, *others = self.some_elements()
        return first + 2 * others[-1]

    def some_elements(self) -> list[Any]:
        r"""
        Return a few elements, for Sage's test suites.

        EXAMPLES::

            sage: from sage_flaghom import FlaggedPolynomials
            sage: FlaggedPolynomials(QQ, 2).key().some_elements()
            [1, 0, k[1], k[0, 1], 2*k[0, 2] - k[1, 1]]
        """
        n = 3 if self._ring._n is None else min(self._ring._n, 3)
        quadratic = list(self.basis(2, n))
        mixed = [2 * quadratic[-1] - quadratic[len(quadratic) // 2]] if quadratic else []
        return [self.one(), self.zero(), *self.basis(1, min(n, 2)), *mixed]

    def _test_changes_of_basis(self, **options: Any) -> None:
        """Check that a change of basis is invertible and keeps the polynomial."""
        tester = self._tester(**options)
        ring = self._ring
        for f in tester.some_elements():
            for other in (ring.h(), ring.key(), ring.atom(), ring.schubert(), ring.monomial()):
                tester.assertEqual(self(other(f)), f)
                tester.assertEqual(other(f).expand(), f.expand())

    def _wrap(self, table: Table, denominator: int) -> Any:
        """Return the element for a table in the basis ``_kernel``."""
        return self.element_class(self, self._export(table, lifting(self.base_ring(), denominator)))

    def _from_terms(self, terms: Terms, basis: str, source: Any) -> Any:
        """Return the element with these terms in a kernel's ``basis``, over ``source``."""
        terms = convert_terms(terms, source, self.base_ring())
        width, degree = extent(terms)
        n = self._ring._n
        if width > MAX_PARTS or degree > MAX_DEGREE or (n is not None and width > n):
            terms = {a: c for a, c in terms.items() if c}  # Those at fault may have become zero.
            width, degree = extent(terms)
            check_extent(width, degree, f"the polynomial in {width} variables")
            if n is not None and width > n:
                index = max(terms, key=len)
                raise ValueError(
                    f"the term {shown(list(index))} needs {width} variables, but n = {n}"
                )
        lowered = lower(terms, self.base_ring())
        table = Table(width, degree, max_terms()).update(lowered.terms.items())
        with collector_paused():
            return self._wrap(routes.convert(table, basis, self._kernel), lowered.denominator)

    def _monomials(self, f: Any, n: int | None = None) -> Terms:
        """Return the monomials of ``f``; if ``n`` is given, with ``n`` exponents each."""
        terms, denominator = lower(self._to_kernel(f), self.base_ring())
        table = tabulate(terms, max_terms())
        with collector_paused():
            table = routes.truncate(table, self._kernel, MAX_PARTS if n is None else n)
            return Exporter(tuple, n or 0).export(table, lifting(self.base_ring(), denominator))

    def _element_constructor_(self, x: Any) -> Any:
        source = parent(x)
        if isinstance(source, Basis):
            return self._from_terms(source._to_kernel(x), source._kernel, source.base_ring())
        if polynomials.is_any_polynomial_ring(source):
            return self.from_polynomial(x)
        kind = neighbours.kind_of(source)
        if kind is not None:
            return self._from_terms(neighbours.read(x), kind, source.base_ring())
        if neighbours.is_symmetric_functions(source):
            return self.from_symmetric_function(x)
        if is_permutation(x) and self._kernel != "schubert":
            raise TypeError(
                f"the permutation {x} is no index of the {self._name} basis; "
                "make its Schubert polynomial first, or pass a list"
            )
        is_ring_element = isinstance(x, Element) and source in Rings()
        if is_permutation(x) or (is_sequence(x) and not is_ring_element):
            return self[x]
        if is_ring_element and hasattr(source, "ring") and source.is_field():
            numerator, denominator = x.numerator(), x.denominator()
            if polynomials.is_any_polynomial_ring(parent(numerator)):
                divisor = convert_scalar(denominator, self.base_ring())
                return self(self(numerator) / divisor)
        try:
            scalar = convert_scalar(x, self.base_ring())
        except TypeError:
            raise TypeError(
                f"{shown(x)} is not an index, a polynomial or a scalar of {self}"
            ) from None
        return self.from_base_ring(scalar)

    def _coerce_map_from_(self, source: Any) -> Any:
        neighbours.offer_conversion(source)
        if coercion.embeds(source, self._ring):
            return SetMorphism(Hom(source, self, Rings()), self._element_constructor_)
        return None

    def _pushout_(self, other: Any) -> Any:
        ring = coercion.common_ring(self._ring, other)
        return None if ring is None else self._counterpart(ring)

    def _counterpart(self, ring: Any) -> Basis:
        """Return the same basis of another ring, or its monomials if it has no such basis."""
        try:
            return self._on(ring)
        except ValueError:
            return ring.monomial()

    def change_ring(self, R: Any) -> Basis:
        r"""
        Return the same basis over the base ring ``R``.

        EXAMPLES::

            sage: from sage_flaghom import FlaggedPolynomials
            sage: FlaggedPolynomials(ZZ).key().change_ring(GF(5))
            Flagged polynomials over Finite Field of size 5 in the key basis
        """
        return self._on(self._ring.change_ring(R))

    base_extend = change_ring

    def from_polynomial(self, f: Any, variables: Any = None) -> Any:
        r"""
        Expand a polynomial in this basis.

        INPUT:

        - ``f`` -- an element of a polynomial ring, finite or infinite
        - ``variables`` -- (optional) the generators, or their names, that stand
          for `x_1, x_2, \ldots`. By default these are the generators in their
          order, without those that the base ring has.

        EXAMPLES::

            sage: from sage_flaghom import FlaggedPolynomials
            sage: k = FlaggedPolynomials(QQ).key()
            sage: R.<x1, x2, x3> = QQ[]
            sage: k.from_polynomial(x1*x2^2)
            k[1, 2] - k[2, 1]
            sage: S.<x2, x1, x0> = QQ[]
            sage: k(x0)
            Traceback (most recent call last):
            ...
            ValueError: the names x2, x1, x0 are ambiguous, as their numbers do not run up
            from 0 or 1; give the order with from_polynomial(f, variables=[...])
            sage: k.from_polynomial(x0, variables=[x0, x1, x2])
            k[1]
        """
        ring = self.base_ring()
        if not polynomials.is_any_polynomial_ring(parent(f)):
            if is_sequence(f) and parent(f) not in Rings():
                raise TypeError(f"{shown(f)} is not a polynomial")
            if variables is not None and f not in ring:
                raise TypeError(f"{shown(f)} is not an element of a polynomial ring")
            return self(f)
        own = self._ring._names_or_stem
        return self._from_terms(polynomials.read(f, ring, variables, own), "monomial", ring)

    def from_symmetric_function(self, f: Any, n: Any = None) -> Any:
        r"""
        Expand the symmetric polynomial `f(x_1, \ldots, x_n)` in this basis.

        In a ring with finitely many variables, ``n`` defaults to their number,
        and ``B(f)`` does the same.

        EXAMPLES::

            sage: from sage_flaghom import FlaggedPolynomials
            sage: s = SymmetricFunctions(QQ).schur()
            sage: FlaggedPolynomials(QQ, 3).key()(s[2, 1])
            k[0, 1, 2]
            sage: FlaggedPolynomials(QQ).h().from_symmetric_function(s[1, 1], 2)
            h[1, 1] - h[2]
        """
        if not neighbours.is_symmetric_functions(parent(f)):
            raise TypeError(f"{shown(f)} is not a symmetric function")
        if n is None and self._ring._n is None and any(f.support()):
            raise ValueError(
                f"the symmetric function {shown(f)} is no polynomial in infinitely many "
                "variables; give their number with from_symmetric_function(f, n)"
            )
        count = (self._ring._n or 0) if n is None else variable_count(n)
        return self._from_terms(neighbours.schur_terms(f, count), "key", f.base_ring())

    def transition_matrix(self, other: Basis, degree: Any, n: Any = None) -> Any:
        r"""
        Return the sparse matrix that expands this basis in ``other``.

        Row `i` expands element `i` of ``self.basis(degree, n)``, and the columns
        follow ``other.basis(degree, n)``. In a ring with finitely many
        variables, ``n`` defaults to their number.

        EXAMPLES::

            sage: from sage_flaghom import FlaggedPolynomials
            sage: P = FlaggedPolynomials(ZZ)
            sage: list(P.h().basis(2, 2))
            [h[2], h[1, 1], h[0, 2]]
            sage: P.h().transition_matrix(P.key(), 2, 2)
            [1 0 0]
            [1 1 0]
            [0 0 1]
        """
        if not isinstance(other, Basis):
            raise TypeError(f"{shown(other)} is not a basis of flagged polynomials")
        n = self._ring._n if n is None else n
        if n is None:
            raise ValueError("the ring has infinitely many variables, so n must be given")
        rows = self._graded_indices(integer(degree, "the degree"), n)
        size, limit = rows.cardinality(), max_terms()
        if size > limit:
            raise too_many_terms(limit, "the matrix")
        columns = {index: j for j, index in enumerate(other._graded_indices(degree, n))}
        result, entries = matrix(other.base_ring(), size, size, sparse=True), 0
        one = self.base_ring().one()
        with collector_paused():
            for i, index in enumerate(rows):
                for term, c in other(self.element_class(self, {index: one})):
                    if term not in columns:
                        raise ValueError(f"{self[index]} does not lie in the first {n} variables")
                    result[i, columns[term]] = c
                    entries += 1
                if entries > limit:
                    raise too_many_terms(limit, "the matrix")
        return result
