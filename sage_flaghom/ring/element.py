"""The elements of the ring, in any basis."""

from __future__ import annotations

from typing import Any

from sage.combinat.free_module import CombinatorialFreeModule
from sage.combinat.permutation import Permutation
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ
from sage.structure.element import get_coercion_model, parent

from ..indices.permutations import is_permutation, read_code
from ..kernels import operators, products
from ..kernels.engine.export import permutation_of
from ..kernels.engine.table import extent
from ..kernels.engine.terms import Terms, collector_paused
from ..support.inputs import check_extent, integer, integers, is_sequence, shown, variable_count
from ..support.settings import max_terms
from ..support.storage import Reduction, by_terms
from .crossings import neighbours, polynomials
from .scalars import is_nonnegative, lower, reciprocal

# A page of typeset terms would freeze a browser.
_MOST_TYPESET = 200


class FlaggedPolynomial(CombinatorialFreeModule.Element):
    r"""
    A polynomial, expanded in one basis of :class:`FlaggedPolynomials`.

    Arithmetic may mix bases; the result is in the basis of the left operand.
    ``f[index]`` is a coefficient, and ``f(1, 2, 3)`` a value.

    EXAMPLES::

        sage: from sage_flaghom import FlaggedPolynomials
        sage: P = FlaggedPolynomials(QQ)
        sage: h, k = P.h(), P.key()
        sage: f = h[0, 1]^2 + k[1]; f
        h[0, 2] + h[1] + h[1, 1] - h[2]
        sage: f[2], f(1, 2)
        (-1, 10)
        sage: latex(k[0, 2])
        \kappa_{(0,2)}
    """

    def __reduce__(self) -> Reduction:
        return by_terms(self.parent(), self._monomial_coefficients.items())

    def _repr_latex_(self) -> str | None:
        return f"$\\displaystyle {self._latex_()}$" if len(self) <= _MOST_TYPESET else None

    def _rich_repr_(self, display_manager: Any, **options: Any) -> Any:
        # Sage's kernel ignores _repr_latex_. Typeset there too, unless "%display" has been set.
        output = display_manager.types.OutputHtml
        if (
            display_manager.preferences.text is None
            and output in display_manager.supported_output()
            and len(self) <= _MOST_TYPESET
        ):
            from sage.misc.html import MathJax

            return output(str(MathJax().eval(self, mode="inline")))
        return None

    def __getitem__(self, index: Any) -> Any:
        c = self._monomial_coefficients.get(self.parent()._index(index))
        return self.base_ring().zero() if c is None else c

    def coefficient(self, index: Any) -> Any:
        r"""
        Return the coefficient of a basis element, given by any spelling of its index.

        EXAMPLES::

            sage: from sage_flaghom import FlaggedPolynomials
            sage: P = FlaggedPolynomials(QQ)
            sage: f = P.key()(P.h()[1, 1, 1, 1])
            sage: f.coefficient([3, 0, 1, 0]), f[2, 2]
            (1, 1)
        """
        return self[index]

    def _mul_(self, other: FlaggedPolynomial) -> Any:
        basis = self.parent()
        left, right = (lower(basis._to_kernel(f), basis.base_ring()) for f in (self, other))
        check_extent(0, extent(left.terms)[1] + extent(right.terms)[1], "the product")
        with collector_paused():
            table = products.multiply(left.terms, right.terms, basis._kernel, max_terms())
            return basis._wrap(table, left.denominator * right.denominator)

    def __pow__(self, exponent: Any, modulus: Any = None) -> Any:
        if not isinstance(self, FlaggedPolynomial) or modulus is not None:
            return NotImplemented
        basis, degree = self.parent(), self.degree()
        if degree <= 0:
            return basis(basis.base_ring()(self._constant() ** exponent))
        remaining = integer(exponent, "the exponent of a polynomial")
        check_extent(0, remaining * degree, "the power")
        # Squaring pays only while the powers stay as short as the base.
        power, base = basis.one(), self
        while remaining:
            if remaining % 2 == 0 and len(base) == 1:
                square = base * base
                if len(square) == 1:
                    base, remaining = square, remaining // 2
                    continue
                for _ in range(remaining // 2):
                    power *= square
                break
            power, remaining = power * base, remaining - 1
        return power

    def __truediv__(self, divisor: Any) -> Any:
        if not isinstance(self, FlaggedPolynomial):
            return NotImplemented
        if isinstance(divisor, FlaggedPolynomial):
            divisor = divisor._constant()
        return self * reciprocal(divisor, self.base_ring())

    def __rtruediv__(self, dividend: Any) -> Any:
        return dividend * ~self

    def _constant(self) -> Any:
        if self.degree() > 0:
            raise TypeError(f"{shown(self)} is not a scalar")
        return self._monomials().get((), self.base_ring().zero())

    def _integer_(self, ring: Any) -> Any:
        return ring(self._constant())

    def _rational_(self) -> Any:
        return QQ(self._constant())

    def __invert__(self) -> Any:
        return self.parent().one() / self

    def degree(self) -> Integer:
        r"""
        Return the total degree, which is `-1` for zero.

        EXAMPLES::

            sage: from sage_flaghom import FlaggedPolynomials
            sage: h = FlaggedPolynomials(QQ).h()
            sage: (h[0, 2, 1] + h[1]).degree(), h.zero().degree()
            (3, -1)
        """
        return max(map(self.parent()._degree, self._monomial_coefficients), default=Integer(-1))

    def homogeneous_components(self) -> dict[Integer, Any]:
        r"""
        Return a dictionary from each degree that occurs to the part of that degree.

        EXAMPLES::

            sage: from sage_flaghom import FlaggedPolynomials
            sage: h = FlaggedPolynomials(QQ).h()
            sage: (h[0, 2] + h[1] + h[2]).homogeneous_components()
            {1: h[1], 2: h[0, 2] + h[2]}
        """
        basis = self.parent()
        parts: dict[Integer, dict[Any, Any]] = {}
        for index, c in self:
            parts.setdefault(basis._degree(index), {})[index] = c
        return {degree: basis._from_dict(parts[degree]) for degree in sorted(parts)}

    def expand(self, n: Any = None, alphabet: Any = None) -> Any:
        r"""
        Return this as an element of a polynomial ring.

        INPUT:

        - ``n`` -- the number of variables; later ones are set to zero. The
          default is that of ``alphabet``, or of the ring, or as many as occur.
        - ``alphabet`` -- (default: the ring's names) a list of names, or a stem

        EXAMPLES::

            sage: from sage_flaghom import FlaggedPolynomials
            sage: h = FlaggedPolynomials(QQ).h()
            sage: h[1, 1].expand()
            x0^2 + x0*x1
            sage: h[0, 0, 2].expand(2, 'y')
            y0^2 + y0*y1 + y1^2
            sage: h[1, 1].expand(alphabet='u,v')
            u^2 + u*v
        """
        basis = self.parent()
        n = None if n is None else variable_count(n)
        names = basis._ring._names_for(n, alphabet, lambda: max(self._variables(), 1))
        return polynomials.build_with_names(
            basis._monomials(self, len(names)), self.base_ring(), names
        )

    def _variables(self) -> int:
        """Return the position of the last variable that occurs."""
        return max(map(len, self.parent()._to_kernel(self)), default=0)

    def __call__(self, *values: Any) -> Any:
        if len(values) == 1 and isinstance(values[0], (list, tuple)):
            values = tuple(values[0])
        n = self.parent()._ring._n
        if n is not None and len(values) > n:
            raise ValueError(f"{shown(values)} has {len(values)} values, but n = {n}")
        target = get_coercion_model().common_parent(self.base_ring(), *map(parent, values))
        return polynomials.evaluate(self._monomials(), [target(x) for x in values], target)

    def subs(self, *arguments: Any, **values: Any) -> Any:
        r"""
        Refuse, where Sage's general method would return the element unchanged.

        EXAMPLES::

            sage: from sage_flaghom import FlaggedPolynomials
            sage: FlaggedPolynomials(QQ).h()[0, 1].subs(x0=1)
            Traceback (most recent call last):
            ...
            TypeError: cannot substitute in h[0, 1]; for variables use f(values) or
            f.expand().subs(...), and for scalars f.map_coefficients(...)
        """
        raise TypeError(
            f"cannot substitute in {shown(self)}; for variables use f(values) or "
            "f.expand().subs(...), and for scalars f.map_coefficients(...)"
        )

    substitute = subs

    def _monomials(self) -> Terms:
        return self.parent()._monomials(self)

    def _flagged_conversion_(self, target: Any) -> Any:
        """Convert to a polynomial ring, or to Sage's Schubert, key or atom polynomials."""
        kind, ring = neighbours.kind_of(target), self.parent()._ring
        if kind is None:
            own = ring._names_or_stem
            return polynomials.write(self._monomials(), self.base_ring(), target, own)
        basis = getattr(ring, kind)()
        return neighbours.write(basis._to_kernel(basis(self)), self.base_ring(), target)

    _polynomial_ = _flagged_conversion_

    def _operator(self, name: str, w: Any) -> Any:
        basis = self.parent()
        if is_permutation(w):
            w = Permutation(permutation_of(read_code(w))).reduced_word()
        if is_sequence(w):
            word = integers(w, "the word", 1)
        else:
            word = (integer(w, "the index of an operator", 1),)
        last, n = max(word, default=0), basis._ring._n
        if n is not None and word and last >= n:
            raise ValueError(f"the operator at {last} needs {last + 1} variables, but n = {n}")
        check_extent(last + 1, 0, f"the operator at {last}")
        terms, denominator = lower(basis._to_kernel(self), self.base_ring())
        with collector_paused():
            table = operators.apply(terms, basis._kernel, name, word, max_terms())
            return basis._wrap(table, denominator)

    def divided_difference(self, w: Any) -> Any:
        r"""
        Apply `\partial_i f = (f - s_i f) / (x_i - x_{i+1})`.

        INPUT:

        - ``w`` -- an integer `i` from 1, a word, or a ``Permutation``. The first
          letter of a word acts first, and a permutation acts as its
          ``reduced_word()``. A list is always a word.

        EXAMPLES::

            sage: from sage_flaghom import FlaggedPolynomials
            sage: X = FlaggedPolynomials(QQ).schubert()
            sage: X[3, 2, 1].divided_difference(1)
            X[2, 3, 1]
            sage: X[3, 2, 1].divided_difference([1, 2])
            X[2, 1]
            sage: X[3, 2, 1].divided_difference(Permutation([3, 2, 1]))
            1
        """
        return self._operator(operators.DIVIDED_DIFFERENCE, w)

    def pi(self, w: Any) -> Any:
        r"""
        Apply `\pi_i f = \partial_i (x_i f)`, with ``w`` as in :meth:`divided_difference`.

        EXAMPLES::

            sage: from sage_flaghom import FlaggedPolynomials
            sage: P = FlaggedPolynomials(QQ)
            sage: P.key()[2, 1].pi([1, 2]), P.h()[2].pi(1)
            (k[1, 0, 2], h[0, 2])
        """
        return self._operator(operators.PI, w)

    def pibar(self, w: Any) -> Any:
        r"""
        Apply `\bar\pi_i = \pi_i - 1`, with ``w`` as in :meth:`divided_difference`.

        EXAMPLES::

            sage: from sage_flaghom import FlaggedPolynomials
            sage: FlaggedPolynomials(QQ).atom()[2, 1].pibar([1, 2])
            a[1, 0, 2]
        """
        return self._operator(operators.PIBAR, w)

    def stable_limit(self) -> Any:
        r"""
        Return the image in the symmetric functions under the stable limit.

        This linear map sends `\mathfrak{h}_a` to `h_{\mathrm{sort}(a)}`,
        `\kappa_a` to `s_{\mathrm{sort}(a)}`, and `\mathfrak{S}_w` to the Stanley
        symmetric function `\lim \mathfrak{S}_{1^m \times w}`. The result is in
        the `h` basis for flagged h, and otherwise in the Schur basis.

        EXAMPLES::

            sage: from sage_flaghom import FlaggedPolynomials
            sage: P = FlaggedPolynomials(QQ)
            sage: P.h()[1, 0, 2].stable_limit()
            h[2, 1]
            sage: P.schubert()[2, 1, 4, 3].stable_limit()
            s[1, 1] + s[2]
        """
        from sage.combinat.sf.sf import SymmetricFunctions

        symmetric, ring = SymmetricFunctions(self.base_ring()), self.parent()._ring
        source, target = ring.key(), symmetric.schur()
        if self.parent() is ring.h():
            source, target = ring.h(), symmetric.homogeneous()
        return target.sum_of_terms((a.sort(), c) for a, c in source(self))

    def scalar(self, other: Any) -> Any:
        r"""
        Return the bilinear form of the Cauchy identity.

        It is defined by `\langle \mathfrak{h}_a, x^b \rangle = \delta_{ab}`. On
        the left, keys are dual to the generating functions of reverse SSAF on
        the right. The form is **not symmetric**.

        EXAMPLES::

            sage: from sage_flaghom import FlaggedPolynomials, ReverseSkylineFillings
            sage: P = FlaggedPolynomials(QQ)
            sage: h, k, m = P.h(), P.key(), P.monomial()
            sage: h[0, 2].scalar(m[0, 2]), h[0, 2].scalar(m[1, 1])
            (1, 0)
            sage: m[1].scalar(m[0, 1]), m[0, 1].scalar(m[1])
            (0, -1)
            sage: k[0, 2].scalar(ReverseSkylineFillings([0, 2, 0]).polynomial())
            1
        """
        ring = get_coercion_model().common_parent(self, other)._ring
        left = ring.h()(self)._monomial_coefficients
        return ring.base_ring().sum(left[a] * c for a, c in ring.monomial()(other) if a in left)

    def is_positive(self, basis: Any = None) -> bool:
        r"""
        Return whether no coefficient in ``basis`` is negative.

        INPUT:

        - ``basis`` -- (default: that of this element) a basis

        A coefficient may be a real number, or a polynomial, which counts as
        nonnegative if all its own coefficients are. Zero is positive.

        EXAMPLES::

            sage: from sage_flaghom import FlaggedPolynomials
            sage: P = FlaggedPolynomials(QQ)
            sage: f = P.h()[0, 1]^2
            sage: f.is_positive(), f.is_positive(P.schubert())
            (False, True)
        """
        if basis is not None and not hasattr(basis, "_kernel"):
            raise TypeError(f"{shown(basis)} is not a basis of flagged polynomials")
        expansion = self
        if basis is not None:
            scalars = get_coercion_model().common_parent(self.base_ring(), basis.base_ring())
            expansion = basis.change_ring(scalars)(self)
        return all(map(is_nonnegative, expansion._monomial_coefficients.values()))
