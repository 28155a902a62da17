"""The monomials of slide polynomials."""

from __future__ import annotations

from collections.abc import Iterator

from ..engine.table import Table
from ..engine.terms import Index


def slide(index: Index, parts_may_split: bool, max_terms: int) -> Table:
    """Return the fundamental slide polynomial if parts may split, or else the monomial one."""
    table = Table(len(index), sum(index), max_terms)
    return table.update((b, 1) for b in _slides(index, parts_may_split))


def _slides(index: Index, parts_may_split: bool) -> Iterator[Index]:
    # Fill the positions from the left. Each part must be used up by its own position.
    parts = [(position, part) for position, part in enumerate(index) if part] + [(0, 0)]
    stack: list[tuple[Index, int, int]] = [((), 0, parts[0][1])]
    while stack:
        b, j, left = stack.pop()
        if not left:
            yield b
            continue
        stack.append(((*b, left), j + 1, parts[j + 1][1]))
        if len(b) < parts[j][0]:
            stack += [
                ((*b, some), j, left - some) for some in range(left if parts_may_split else 1)
            ]
