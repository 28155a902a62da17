"""Questions about Sage's rings, asked in one way for all versions of Sage."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterable, Sequence
from typing import Any

from sage.rings.polynomial import polynomial_ring
from sage.rings.polynomial.infinite_polynomial_ring import InfinitePolynomialRing_sparse
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.structure.dynamic_class import DynamicMetaclass

from ..kernels.engine.terms import Index


def written_class(parent: Any) -> Any:
    """Return the class of ``parent``, without the subclass that Sage adds for its category."""
    return next(cls for cls in type(parent).__mro__ if not isinstance(cls, DynamicMetaclass))


def is_optional_instance(value: Any, module: str, name: str) -> bool:
    """Test for a class without importing its module, which may be slow or missing."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def is_multivariate(ring: Any) -> bool:
    # A Boolean polynomial ring has this class too, but is a quotient.
    return isinstance(ring, MPolynomialRing_base) and not hasattr(ring, "cover_ring")


def is_polynomial_ring(ring: Any) -> bool:
    """Return whether ``ring`` is a polynomial ring in finitely many variables."""
    return is_multivariate(ring) or isinstance(ring, polynomial_ring.PolynomialRing_commutative)


def is_infinite_polynomial_ring(ring: Any) -> bool:
    return isinstance(ring, InfinitePolynomialRing_sparse)


def polynomial_terms(f: Any) -> Iterable[tuple[Index, Any]]:
    """Return the pairs (exponents, coefficient) of a polynomial."""
    if not f:
        return []
    if is_multivariate(f.parent()):
        return zip(f.exponents(as_ETuples=False), f.coefficients())
    return (((int(e),), c) for e, c in zip(f.exponents(), f.coefficients()))


def scalar_names(ring: Any) -> set[str]:
    """Return the names of the generators of ``ring`` and of the rings beneath it."""
    names: set[str] = set()
    # A prime ring is its own base, and its generator has a dummy name.
    while ring is not None and ring.base_ring() is not ring:
        try:
            names.update(ring.variable_names())
        except ValueError:  # A ring without named generators.
            pass
        ring = ring.base_ring()
    return names


def split_name(name: str) -> tuple[str, int | None]:
    """Return the stem of a variable name, and the number that ends it, if any."""
    match = re.fullmatch(r"(.*?)(\d+)", name)
    return (match[1], int(match[2])) if match else (name, None)


def is_ambiguous(names: Sequence[str]) -> bool:
    """Return whether the names with some stem fail to count up from 0 or 1."""
    numbers: dict[str, list[int]] = {}
    for stem, number in map(split_name, names):
        if number is not None:
            numbers.setdefault(stem, []).append(number)
    return any(
        run[0] > 1 or run != list(range(run[0], run[0] + len(run))) for run in numbers.values()
    )
