"""Lower bounds on the size of an expansion, to refuse a hopeless one before it starts."""

from __future__ import annotations

from collections.abc import Callable
from itertools import accumulate
from math import comb

from .engine.limits import step_limit, too_many_terms
from .engine.table import Table
from .engine.terms import Index, Terms

# Looking at more terms than this would cost as much as expanding them.
_FEW_TERMS = 1000


def refuse(table: Table, has_more: Callable[[Index, int], bool]) -> None:
    """Raise if a term has too large a positive expansion, and no other term can cancel it."""
    limit = step_limit(table.max_terms)  # The expansion may be only a step.
    if table.size > _FEW_TERMS or comb(table.bound + table.width - 1, table.bound) <= limit:
        return
    by_degree: dict[int, Terms] = {}
    for index, c in table.terms().items():
        by_degree.setdefault(sum(index), {})[index] = c
    for terms in by_degree.values():
        signs = {c > 0 if type(c) is int else index for index, c in terms.items()}
        if len(signs) == 1 and any(has_more(index, limit) for index in terms):
            raise too_many_terms(table.max_terms)


def h_has_more_monomials(index: Index, limit: int) -> bool:
    """Return whether more than ``limit`` weak compositions dominate ``index``."""
    if comb(sum(index) + len(index), len(index)) <= limit:
        return False
    # ways[s] counts the ends of a dominating composition that fall short by s.
    ways = [1]
    for part in index[:0:-1]:
        ways = list(accumulate(reversed([0] * part + ways)))[::-1]
        if sum(ways) > limit:
            return True
    return False


def key_has_more_atoms(index: Index, limit: int) -> bool:
    """Return whether the rearrangements of the increasing runs alone are more than ``limit``."""
    count, run, equal = 1, 1, 1
    for before, part in zip(index, index[1:]):
        run = run + 1 if part >= before else 1
        equal = equal + 1 if part == before else 1
        count = count * run // equal
        if count > limit:
            return True
    return False


def key_has_more_monomials(index: Index, limit: int) -> bool:
    """Return whether a key polynomial is sure to have more than ``limit`` monomials."""
    # The Newton polytope is saturated, and any row may move to the empty rows below it.
    empty = 0
    for part in index:
        empty += not part
        if comb(empty + part, empty) > limit:
            return True
    return key_has_more_atoms(index, limit)
