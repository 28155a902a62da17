r"""
Words in the operators `f \mapsto \partial_i (x_i^{lift} f) - drop \cdot f`.

These are `\partial_i`, `\pi_i` and `\bar\pi_i`. A family says what one letter does.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

import cython

from .layouts import moved
from .rules import through
from .table import Integers, Table, Work

# Takes a table, which it keeps, a position from 0, and the lift.
Letter = Callable[[Table, int, int], Work]


def spell(letter: Letter, table: Table, lift: int, drop: int, word: Sequence[int]) -> Work:
    """Apply the letters of ``word``, which count from 1, the first letter first."""

    def step(f: Table, i: int) -> Work:
        image: Table = yield from letter(f, i - 1, lift)
        return image.absorb(f, -1) if drop else image

    width = max(table.width, max(word, default=0) + 1)
    return through(step, moved(table, width, table.bound + lift), word)


def effective(word: Sequence[int], variables: int, is_pi: bool) -> list[int] | None:
    """Drop the letters past the last variable, which fix `f`; return ``None`` if they kill it."""
    letters = []
    for i in word:
        if i <= variables:
            letters.append(i)
            variables = max(variables, i + 1)
        elif not is_pi:
            return None
    return letters


def exchanged(table: Table, k: cython.int, is_sorting: cython.bint) -> Table:
    """
    Turn each descent `(a, b)` at ``k`` into `(b, a - 1)`, and drop the other terms.

    If ``is_sorting``, turn it into `(b, a)`, and keep the others.
    """
    i: cython.Py_ssize_t
    scratch = Integers(table.width)
    row = scratch.at
    out = table.blank()
    for i in range(table.size):
        if table.has(i):
            table.load(i, row)
            if row[k] > row[k + 1]:
                row[k], row[k + 1] = row[k + 1], row[k] - (not is_sorting)
            elif not is_sorting:
                continue
            out.hold(table, i, 1)
            out.add(row, 1)
    return out
