"""Bases that are given by their monomials, and are triangular in some order."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage.structure.element import parent

from ...indices.weak_compositions import WeakComposition
from ...kernels.engine import elimination
from ...kernels.engine.limits import step_limit, too_many_terms
from ...kernels.engine.table import Table
from ...kernels.engine.terms import Index, Terms
from ...support.inputs import shown
from ...support.settings import cache, max_terms
from ...support.storage import Reduction, by_method
from ..basis import Basis


class TriangularBasis(Basis):
    """A basis defined by :meth:`_polynomial`. The kernels see only its monomials."""

    _kernel = "monomial"

    def _polynomial(self, index: WeakComposition) -> Any:
        """Return the basis element, as anything that the monomial basis converts."""
        raise NotImplementedError

    def _expansion(self, index: Index) -> Terms:
        return cache.get((self, index), lambda: self._checked(WeakComposition(index)))

    def _checked(self, index: WeakComposition) -> Terms:
        value = self._polynomial(index)
        name = f"{self._prefix}{shown(list(index))}"
        if parent(value) is self or isinstance(value, (list, tuple)):
            raise TypeError(f"{name} must be a polynomial in another basis, not {shown(value)}")
        try:
            terms: Terms = self._ring.monomial()(value)._monomial_coefficients
        except (TypeError, ValueError) as error:
            raise type(error)(f"{name} is not a polynomial of the ring: {error}") from None
        if index not in terms:
            raise ValueError(f"the family is not triangular: {name} lacks its own monomial")
        if not terms[index].is_unit():
            raise ValueError(f"the leading coefficient {terms[index]} of {name} is not invertible")
        if any(sum(a) != sum(index) for a in terms):
            raise ValueError(
                f"the family is not triangular in each degree: {name} is not homogeneous"
            )
        if self._variables.n is None and any(len(a) > len(index) for a in terms):
            raise ValueError(
                f"the family is not triangular in infinitely many variables: {name} has a "
                "variable past its last part; use a ring with finitely many variables"
            )
        return terms

    def _to_kernel(self, f: Any) -> Terms:
        total: Terms = {}
        limit = max_terms()
        for index, c in f:
            for a, d in self._expansion(index).items():
                total[a] = total[a] + c * d if a in total else c * d
            if len(total) > step_limit(limit):
                raise too_many_terms(limit)
        return {a: c for a, c in total.items() if c}

    def _export(self, table: Table, scalar: Callable[[Any], Any]) -> dict[Any, Any]:
        ring = self.base_ring()
        monomials = {a: scalar(c) for a, c in table.terms().items()}
        try:
            terms = elimination.solve(
                monomials, self._expansion, lambda c: ring(~c), table.max_terms
            )
        except elimination.CycleError as error:
            cycle = " and ".join(f"{self._prefix}{list(a)}" for a in error.args)
            raise ValueError(
                f"the family is not triangular: {cycle} each depend on the other's monomial"
            ) from None
        return {WeakComposition(a): c for a, c in terms.items()}

    def one(self) -> Any:
        r"""
        Return 1, which may be a multiple of the basis element with the empty index.

        EXAMPLES::

            sage: from sage_flaghom import FlaggedPolynomials
            sage: P = FlaggedPolynomials(QQ)
            sage: P.triangular_basis('B', lambda a: 2*P.key()[a]).one()
            1/2*B[]
        """
        return self.from_base_ring(self.base_ring().one())

    def _constant(self, c: Any) -> Any:
        return super()._constant(c * ~self._expansion(())[()])

    def _is_one(self, index: Any) -> bool:
        return not index and self._expansion(())[()] == 1


class UserBasis(TriangularBasis):
    """The result of ``P.triangular_basis(name, function)``."""

    _method = "triangular_basis"

    @classmethod
    def _of(cls, ring: Any, name: Any, function: Any, symbol: Any) -> UserBasis:
        if not isinstance(name, str) or not name.isidentifier():
            raise ValueError(f"the name of a basis must be an identifier, not {shown(name)}")
        if not callable(function):
            raise TypeError(f"{shown(function)} is not a function from indices to polynomials")
        return cls(ring, name, function, name if symbol is None else str(symbol))

    def __init__(self, ring: Any, name: str, function: Callable[[Any], Any], symbol: str) -> None:
        self._name = self._prefix = name
        self._function, self._symbol = function, symbol
        super().__init__(ring)

    def _polynomial(self, index: WeakComposition) -> Any:
        return self._function(index)

    def _on(self, ring: Any) -> Basis:
        if ring._variables.n != self._variables.n:
            raise ValueError(f"{self} is not defined for another number of variables")
        return UserBasis(ring, self._name, self._function, self._symbol)

    def __reduce__(self) -> Reduction:
        return by_method(self._ring, self._method, self._name, self._function, self._symbol)
