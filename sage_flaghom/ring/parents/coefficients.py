"""The methods of a basis that give one coefficient, without the rest of the expansion."""

from __future__ import annotations

from sage.structure.element import RingElement

from .. import questions
from .polynomial_ring import PolynomialParent


class Coefficients(PolynomialParent):
    """Single coefficients. They need ``_computer``, ``_index`` and ``_as_terms`` of their class."""

    def coefficient_of(self, f: object, index: object) -> RingElement:
        r"""
        Return ``self(f)[index]``, and compute only the terms that can lead to it.

        The page on limits says between which bases that is far less than all of ``self(f)``.

        INPUT:

        - ``f`` -- an element of any basis, or anything else that converts to this one
        - ``index`` -- an index of this basis

        EXAMPLES::

            sage: from sage_flaghom import FlaggedPolynomials
            sage: P = FlaggedPolynomials(QQ)
            sage: P.monomial().coefficient_of(P.schubert()[1, 4, 3, 2], [1, 1, 1])
            1
            sage: P.key().coefficient_of(P.h()[1, 1, 1, 1], [3, 0, 1])
            1
        """
        computer, ring = self._computer, self.base_ring()
        weights = computer.codes({self._index(index): ring.one()})
        terms, family = self._as_terms(f)
        return questions.pair(ring, terms, family, weights, computer.family)

    def structure_constant(self, u: object, v: object, w: object) -> RingElement:
        r"""
        Return the coefficient of ``self[w]`` in ``self[u] * self[v]``.

        Terms that cannot lead to ``w`` are dropped on the way, except in the
        Macdonald basis, in those of users, and in that of e, and in the quantum ones.

        EXAMPLES::

            sage: from sage_flaghom import FlaggedPolynomials
            sage: P = FlaggedPolynomials(QQ)
            sage: P.key().structure_constant([0, 1, 2], [0, 1, 2], [1, 2, 3])
            2
            sage: P.schubert().structure_constant([1, 3, 2], [2, 1], [3, 1, 2])
            1
        """
        return self._computer.structure_constant(*map(self._index, (u, v, w)))
