"""What Sage's matrices, polynomials and ideals ask of a ring of classes."""

from __future__ import annotations

from sage.rings.integer import Integer
from sage.structure.element import Element, parent
from sage.structure.parent import Parent

from .ideals import ClassIdeal


class FiniteAlgebra(Parent):
    """It needs ``dimension`` and ``_theory`` of its class."""

    def characteristic(self) -> Integer:
        r"""
        Return the characteristic of the base ring.

        EXAMPLES::

            sage: from sage_flaghom import FlagVariety
            sage: FlagVariety(3).cohomology(GF(2)).characteristic()
            2
        """
        return self.base_ring().characteristic()

    def is_exact(self) -> bool:
        r"""
        Return whether the base ring is exact.

        EXAMPLES::

            sage: from sage_flaghom import FlagVariety
            sage: FlagVariety(3).cohomology(RDF).is_exact()
            False
        """
        return self.base_ring().is_exact()

    def __contains__(self, x: object) -> bool:
        return self.has_coerce_map_from(parent(x))

    def _ideal_class_(self, n: int = 0) -> type:
        return ClassIdeal

    def __iter__(self) -> None:
        raise TypeError(f"{self} is not iterable; iterate over its basis()")

    def _coerce_(self, x: object) -> Element:  # Older Sages call this for an ideal.
        return self.coerce(x)

    def _has(self, quality: str, of_scalars: bool, proof: bool) -> bool:
        """Without `q`, the class of a point is a zero divisor, unless the variety is a point."""
        if self.dimension() == 1 or not of_scalars:
            return of_scalars
        if proof and self._theory.is_quantum():
            raise NotImplementedError(f"it is not known whether {self} is {quality}")
        return False

    def is_field(self, proof: bool = True) -> bool:
        r"""
        Return whether this is a field. With `q`, that may be undecided.

        EXAMPLES::

            sage: from sage_flaghom import FlagVariety
            sage: [FlagVariety(n).cohomology(QQ).is_field() for n in (1, 2)]
            [True, False]
        """
        return self._has("a field", self.base_ring().is_field(), proof)

    def is_integral_domain(self, proof: bool = True) -> bool:
        r"""
        Return whether this has no zero divisors. With `q`, that may be undecided.

        EXAMPLES::

            sage: from sage_flaghom import FlagVariety
            sage: FlagVariety(2).k_theory().is_integral_domain()
            False
        """
        return self._has("a domain", self.base_ring().is_integral_domain(), proof)

    def is_prime_field(self) -> bool:
        r"""
        Return whether the variety is a point, and the base ring a prime field.

        EXAMPLES::

            sage: from sage_flaghom import FlagVariety
            sage: FlagVariety(2).cohomology(QQ).is_prime_field()
            False
        """
        return self.dimension() == 1 and self.base_ring().is_prime_field()
