"""The complete flagged homogeneous polynomials."""

from __future__ import annotations

from sage.structure.element import Element
from sage.structure.parent import Parent

from ...kernels.engine.terms import collect, trim
from ...kernels.families.homogeneous import FLAGGED_H
from ..crossings import neighbours
from ..elements.element import FlaggedPolynomial
from ..parents.basis import Basis


class FlaggedH(Basis):
    _name, _method, _prefix, _symbol = "flagged h", "h", "h", r"\mathfrak{h}"
    _family = FLAGGED_H

    def _stable_limit(self, f: FlaggedPolynomial, most: int | None, symmetric: Parent) -> Element:
        f = f if most is None else f.truncate(most + 1)
        terms = collect((trim(sorted(a, reverse=True)), c) for a, c in f)
        return neighbours.by_partitions(terms, symmetric.homogeneous())
