"""The slide polynomials of Assaf and Searles, *Schubert polynomials, slide polynomials,
Stanley symmetric functions and quasi-Yamanouchi pipe dreams*."""

from __future__ import annotations

from typing import Any

from ...indices.weak_compositions import WeakComposition
from ...kernels.families.slides import slide
from ...support.settings import max_terms
from .triangular import TriangularBasis


class MonomialSlide(TriangularBasis):
    _name, _method, _prefix, _symbol = "monomial slide", "monomial_slide", "M", r"\mathfrak{M}"
    _parts_may_split = False

    def _polynomial(self, index: WeakComposition) -> Any:
        table = slide(index, self._parts_may_split, max_terms())
        return self._ring.monomial()._wrap(table, 1)


class FundamentalSlide(MonomialSlide):
    _name, _method = "fundamental slide", "fundamental_slide"
    _prefix, _symbol = "F", r"\mathfrak{F}"
    _parts_may_split = True
