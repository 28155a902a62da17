"""Sage's ideals of a ring of classes, with the linear algebra that its generic ones lack."""

from __future__ import annotations

from functools import cached_property

from sage.categories.principal_ideal_domains import PrincipalIdealDomains
from sage.modules.free_module import FreeModule
from sage.rings.ideal import Ideal_generic
from sage.structure.element import Element
from sage.structure.parent import Parent
from sage.structure.richcmp import op_EQ, op_GE, op_GT, op_LE, op_LT, op_NE


class ClassIdeal(Ideal_generic):
    r"""
    An ideal of the cohomology or the K-theory of a variety.

    Membership and comparison need a field or a principal ideal domain as the base ring.

    EXAMPLES::

        sage: from sage_flaghom import Grassmannian
        sage: H = Grassmannian(2, 4).cohomology()
        sage: H[2, 2] in H.ideal(H[1]), H[2] in H.ideal(H[1])
        (True, False)
    """

    @cached_property
    def _span(self) -> Parent:
        H = self.ring()
        if not (H.is_exact() and H.base_ring() in PrincipalIdealDomains()):
            raise NotImplementedError(
                f"to compute with an ideal, {H.base_ring()} must be an exact field or "
                "principal ideal domain"
            )
        order = H.get_order()
        vectors = [(c * H[w]).to_vector() for c in self.gens() for w in order]
        return FreeModule(H.base_ring(), len(order)).span(vectors)

    def _contains_(self, c: Element) -> bool:
        return c.to_vector() in self._span

    def reduce(self, c: Element) -> Element:
        r"""
        Return the normal form of a class modulo the ideal.

        EXAMPLES::

            sage: from sage_flaghom import Grassmannian
            sage: H = Grassmannian(2, 4).cohomology(QQ)
            sage: H.ideal(H[1]).reduce(H[1, 1] + H[2, 1])
            -H[2]
        """
        H = self.ring()
        rest = H(c).to_vector()
        for row in self._span.echelonized_basis():
            pivot = row.nonzero_positions()[0]
            rest -= rest[pivot] // row[pivot] * row
        return H.from_vector(rest)

    def _richcmp_(self, other: ClassIdeal, op: int) -> bool:
        lies = all(c in other for c in self.gens())
        holds = all(c in self for c in other.gens())
        return {
            op_EQ: lies and holds,
            op_NE: not (lies and holds),
            op_LE: lies,
            op_GE: holds,
            op_LT: lies and not holds,
            op_GT: holds and not lies,
        }[op]

    def __hash__(self) -> int:
        return hash(self.ring())
