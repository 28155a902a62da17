"""Weak compositions in which each part is at most its position."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, count
from math import factorial
from typing import NoReturn

from sage.rings.infinity import Infinity
from sage.rings.integer import Integer

from ..kernels.engine.terms import Index
from ..support.inputs import shown
from ..support.storage import Reduction, by_method
from . import Key
from .weak_compositions import WeakCompositions


@lru_cache(4096)
def _counts(size: int, n: int) -> list[int]:
    """Return how many there are of each size up to ``size``, with at most ``n`` parts."""
    ways = [1] + [0] * size
    for i in range(1, n + 1):
        sums = [0, *accumulate(ways)]
        ways = [sums[s + 1] - sums[max(s - i, 0)] for s in range(size + 1)]
    return ways


class UnderStaircase(WeakCompositions):
    """These index the standard elementary monomials."""

    _noun = "Weak compositions under the staircase"

    def __reduce__(self) -> Reduction:
        return by_method(WeakCompositions(self._size, self._n), "under_staircase")

    def _is_finite(self) -> bool:
        return self._size == 0 or self._n is not None

    def _element_constructor_(self, value: object) -> Key:
        a = super()._element_constructor_(value)
        for i, part in enumerate(a, 1):
            if part > i:
                raise ValueError(f"part {i} of {shown(list(a))} must be at most {i}, not {part}")
        return a

    def _all_at_once(self, values: Sequence[Index]) -> None:
        return None

    def _count(self, size: int, n: int) -> int:
        return _counts(size, n)[size] if 2 * size <= n * (n + 1) else 0

    def _of_size(self, size: int, n: int | None) -> Iterator[Index]:
        for rank in count() if n is None and size else range(self._count(size, n or 0)):
            yield self._unranked(size, rank)

    def _sizes(self) -> Iterator[int]:
        return count() if self._n is None else iter(range(self._n * (self._n + 1) // 2 + 1))

    def _ranked(self, parts: Index) -> int:
        totals = list(accumulate(parts))
        return sum(
            self._count(totals[k] - p, k) for k, part in enumerate(parts) for p in range(part)
        )

    def cardinality(self) -> Integer:
        r"""
        Return the number of elements.

        EXAMPLES::

            sage: from sage_flaghom import WeakCompositions
            sage: WeakCompositions(n=3).under_staircase().cardinality()
            24
        """
        if self._n is None:
            return Integer(1) if self._size == 0 else Infinity
        if self._size is None:
            return Integer(factorial(self._n + 1))
        return Integer(self._count(self._size, self._n))

    def permutations(self) -> NoReturn:
        r"""
        Refuse, as these are not meant as Lehmer codes.

        EXAMPLES::

            sage: from sage_flaghom import WeakCompositions
            sage: WeakCompositions(2, 3).under_staircase().permutations()
            Traceback (most recent call last):
            ...
            NotImplementedError: ... are no set of Lehmer codes
        """
        raise NotImplementedError(f"{self} are no set of Lehmer codes")
