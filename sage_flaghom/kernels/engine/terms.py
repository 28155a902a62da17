"""Type aliases, limits and the helpers on plain tuples that all layers share."""

from __future__ import annotations

import gc
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

Index = tuple[int, ...]
Coefficient = Any
Terms = dict[Index, Coefficient]
Cell = tuple[int, int]
Rows = tuple[Index, ...]
Biletter = tuple[int, int]

MAX_PARTS = 1000
MAX_DEGREE = 1_000_000

_HOW_TO_RAISE = "to raise the limit, set FlaggedPolynomials.options.max_terms to a larger number"


def too_many_terms(max_terms: int, subject: str = "the expansion") -> ValueError:
    """Return the error which says that ``subject`` is past the limit."""
    return ValueError(f"{subject} has more than max_terms = {max_terms} terms; {_HOW_TO_RAISE}")


def step_limit(max_terms: int) -> int:
    """Return the limit for a step towards a result, which a low ``max_terms`` does not bound."""
    return max(max_terms, 1_000_000)


def is_too_many_terms(error: Exception) -> bool:
    """Return whether ``error`` reports the size of a computation, rather than bad input."""
    return str(error).endswith(_HOW_TO_RAISE)


def trim(parts: Sequence[int]) -> Index:
    """Return ``parts`` without trailing zeros."""
    length = len(parts)
    while length and not parts[length - 1]:
        length -= 1
    return tuple(parts[:length])


def pad(parts: Sequence[int], length: int) -> Index:
    """Return ``parts`` with zeros appended up to ``length``."""
    return tuple(parts) + (0,) * (length - len(parts))


def collect(pairs: Iterable[tuple[Any, Coefficient]]) -> dict[Any, Coefficient]:
    """Return the sum of the coefficients for each index; a sum may be zero."""
    total: dict[Any, Coefficient] = {}
    for index, c in pairs:
        total[index] = total[index] + c if index in total else c
    return total


def colex(index: Index) -> tuple[int, Index]:
    """
    Return the sort key that compares trimmed indices from the last part down.

    In this order `x^a` is the largest monomial of the flagged h, key, atom and
    Schubert polynomials with index `a`.
    """
    return len(index), index[::-1]


@contextmanager
def collector_paused() -> Iterator[None]:
    """Pause the cycle collector, whose passes cost more than a large result does."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
