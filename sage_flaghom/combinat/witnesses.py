"""The coefficients of the paper's four expansions, one at a time, and what they count."""

from __future__ import annotations

from typing import Any

from sage.rings.integer import Integer
from sage.structure.element import parent

from ..indices.weak_compositions import WeakComposition
from ..kernels.objects import counts
from ..ring.basis import Basis
from ..support.inputs import shown
from ..support.settings import max_terms
from .filling_sets import ReverseSkylineFillings, SemistandardKeyTableaux
from .pieri import PieriChains
from .tabloids import SpecialSnakeTabloids


def flagged_kostka(a: Any, b: Any) -> Integer:
    r"""
    Return `\tilde K_{ab}`, the coefficient of `\kappa_a` in `\mathfrak{h}_b`.

    It is the number of reverse SSAF of shape `a` and weight `b`. Only shapes
    inside `a` are visited.

    EXAMPLES::

        sage: from sage_flaghom import flagged_kostka
        sage: flagged_kostka([0, 3], [0, 2, 1]), flagged_kostka([3], [0, 2, 1])
        (1, 0)
    """
    shape, weight = WeakComposition(a), WeakComposition(b)
    return Integer(counts.reverse_skyline_fillings(shape, weight, max_terms()))


def inverse_flagged_kostka(a: Any, b: Any) -> Integer:
    r"""
    Return `\tilde K^{-1}_{ab}`, the coefficient of `\mathfrak{h}_a` in `\kappa_b`.

    It is the sum of the signs of the special snake tabloids of weight `a` and
    shape `b`. Only snakes of the right sizes are followed.

    EXAMPLES::

        sage: from sage_flaghom import inverse_flagged_kostka
        sage: inverse_flagged_kostka([3], [1, 0, 2])
        -1
    """
    weight, shape = WeakComposition(a), WeakComposition(b)
    return Integer(counts.snake_tabloids(shape, weight, True, max_terms()))


def _basis_element(f: Any) -> tuple[str, Any]:
    if not isinstance(parent(f), Basis) or f.coefficients() != [1]:
        raise TypeError(f"{shown(f)} is not a basis element, such as h[0, 2, 1]")
    return f.parent()._method, f.leading_support()


def witnesses(f: Any, term: Any, n: int | None) -> Any:
    """Return the set that the coefficient of ``term`` in ``f`` counts, in ``n`` variables."""
    (source, b), (target, a) = _basis_element(f), _basis_element(term)
    if (source, target) == ("h", "schubert"):
        return PieriChains(b, end=a)
    if (source, target) not in (("h", "key"), ("h", "atom"), ("key", "h")):
        raise ValueError(
            f"no objects are known for {term} in {f}; the expansions with witnesses are "
            "h in keys, h in atoms, h in Schubert polynomials, and keys in h"
        )
    if n is None:
        n = max(len(a), len(b))
    if target == "key":
        return ReverseSkylineFillings(a, b, n)
    if target == "atom":
        return SemistandardKeyTableaux(a.reverse(n), b.reverse(n), n)
    return SpecialSnakeTabloids(b, a)
