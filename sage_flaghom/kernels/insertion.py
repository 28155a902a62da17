"""Insertion algorithms, and the maps between tableaux and fillings with the same columns."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence

from .common import Cell, Index

Rows = tuple[Index, ...]
Biletter = tuple[int, int]


def flagged_insertion(rows: Rows, letter: int) -> tuple[Rows, list[Cell]]:
    """Insert into an SSKT, whose basement has one cell for each row; return it and the path."""
    augmented = [[r, *row] for r, row in enumerate(rows, 1)]
    column, path = max(map(len, augmented)), []

    def at_least(c: int) -> int:
        return sum(len(row) > c and row[c] >= letter for row in augmented)

    while True:
        while at_least(column) >= at_least(column - 1):
            column -= 1
        row = next(
            row
            for row in reversed(augmented)
            if len(row) >= column
            and row[column - 1] >= letter
            and (len(row) == column or row[column] < letter)
        )
        path.append((column, row[0]))
        if len(row) == column:
            row.append(letter)
            return tuple(tuple(row[1:]) for row in augmented), path
        row[column], letter = letter, row[column]


def rsk(biword: Iterable[Biletter], start: Rows = ()) -> tuple[Rows, Rows]:
    """Insert into the reverse SSYT ``start``; return it and the rows of new recorded letters."""
    # The rows hold negated letters, so that they increase and can be bisected.
    insertion = [[-entry for entry in row] for row in start]
    recording: list[list[int]] = [[] for _ in start]
    for top, bottom in biword:
        letter = -bottom
        for row, record in zip(insertion, recording):
            if letter >= row[-1]:
                row.append(letter)
                record.append(top)
                break
            column = bisect_right(row, letter)
            row[column], letter = letter, row[column]
        else:
            insertion.append([letter])
            recording.append([top])
    return tuple(tuple([-e for e in row]) for row in insertion), tuple(map(tuple, recording))


def rsk_inverse(insertion: Rows, recording: Rows) -> list[Biletter]:
    """Return the biword of a reverse SSYT and an SSYT of one shape."""
    rows = [[-entry for entry in row] for row in insertion]
    cells = [(top, c, r) for r, row in enumerate(recording) for c, top in enumerate(row)]
    biword = []
    for top, _, r in sorted(cells, reverse=True):
        letter = rows[r].pop()
        for row in reversed(rows[:r]):
            column = bisect_left(row, letter) - 1
            row[column], letter = letter, row[column]
        biword.append((top, -letter))
    return biword[::-1]


def columns(rows: Sequence[Sequence[int]]) -> list[list[int]]:
    """Return the entries of each column, from the bottom."""
    found: list[list[int]] = [[] for _ in range(max(map(len, rows), default=0))]
    for row in rows:
        for column, entry in zip(found, row):
            column.append(entry)
    return found


def sort_columns(rows: Rows, decreasing: bool) -> Rows:
    """Return the tableau with the same column sets: the maps tau (decreasing) and rho."""
    return tuple(map(tuple, columns([sorted(c, reverse=decreasing) for c in columns(rows)])))


def rho_inverse(tableau: Rows, n: int) -> Rows:
    """Return the reverse SSAF in ``n`` rows with the column sets of an SSYT."""
    augmented = [[r] for r in range(1, n + 1)]
    open_rows = augmented[::-1]
    for column in columns(tableau):
        grown = []
        for entry in column:
            for i, row in enumerate(open_rows):
                if row[-1] <= entry:
                    row.append(entry)
                    grown.append(open_rows.pop(i))
                    break
        open_rows = sorted(grown, reverse=True)
    return tuple(tuple(row[1:]) for row in augmented)


def tau_dagger(tableau: Rows, shape: Index) -> Rows:
    """Fill ``shape`` with the column sets of a reverse SSYT of the sorted shape."""
    rows = [[0] * (length + 1) for length in shape]
    for c, column in reversed(list(enumerate(columns(tableau)))):
        unused = column[::-1]
        for row in rows:
            if len(row) > c + 1:
                row[c] = unused.pop(bisect_left(unused, row[c + 1]))
    return tuple(tuple(row[:-1]) for row in rows)
