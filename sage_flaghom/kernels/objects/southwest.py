r"""
The Kohnert diagrams of a southwest diagram as a Demazure crystal.

Such a diagram comes from the empty one by steps of two kinds (Armon, Assaf,
Bowling and Ehrhard, *Kohnert's rule for flagged Schur modules*). A new first
column `\{1, \ldots, k\}` multiplies the polynomial by `x_1 \cdots x_k`. If row
`i` contains row `i + 1`, exchanging them applies `\pi_i`.
"""

from __future__ import annotations

from collections.abc import Iterator

from ..engine.terms import Cell
from .kohnert import Diagram, column_sets


def steps(top: Diagram) -> Iterator[tuple[int, list[int], int]]:
    """Yield for each column its number, the exchanges that bring it down, and its size."""
    columns = {c: set(rows) for c, rows in column_sets(top).items()}
    for c in list(columns):
        rows = sorted(columns.pop(c))
        word: list[int] = []
        for place, r in enumerate(rows, 1):
            word += range(r - 1, place - 1, -1)
        for later in columns.values():
            for i in word:
                if (i in later) != (i + 1 in later):
                    later ^= {i, i + 1}
        yield c, word, len(rows)


def unpaired(diagram: Diagram, i: int) -> tuple[list[int], list[int]]:
    """
    Return the columns of the unpaired cells in row ``i + 1``, and of those in row ``i``.

    A cell of the upper row pairs with the nearest free one weakly to its left in the lower.
    """
    upper: list[int] = []
    lower: list[int] = []
    for c, r in sorted(cell for cell in diagram if i <= cell[1] <= i + 1):
        if r == i:
            lower.append(c)
        elif lower:
            lower.pop()
        else:
            upper.append(c)
    return upper, lower


def moved(diagram: Diagram, columns: list[int], start: int, stop: int) -> Diagram:
    """Move the cells of some columns from one row to another."""
    return diagram - {(c, start) for c in columns} | {(c, stop) for c in columns}


def contains(recipe: list[tuple[int, list[int], int]], diagram: Diagram) -> bool:
    """Return whether ``diagram`` is a Kohnert diagram of the one with these :func:`steps`."""
    for c, word, size in recipe:
        for i in word:
            diagram = moved(diagram, unpaired(diagram, i)[0], i + 1, i)
        column: set[Cell] = {(c, r) for r in range(1, size + 1)}
        if not column <= diagram:
            return False
        diagram -= column
    return not diagram
