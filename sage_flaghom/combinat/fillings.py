"""Fillings of key diagrams, and their statistics."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from sage.combinat.tableau import SemistandardTableau, Tableau
from sage.rings.integer import Integer

from ..indices.weak_compositions import WeakComposition, cells_between
from ..kernels.engine.terms import Cell, Index, Rows
from ..kernels.objects import insertion
from ..kernels.objects.fillings import arm_rows, is_coinversion
from ..support.grids import Grid
from ..support.inputs import cells_of, integer, variable_count
from .sets import Item

Triple = tuple[Cell, Cell, Cell]


def without_empty_top(rows: Rows) -> Rows:
    """Return ``rows`` up to the last nonempty one."""
    return rows[: max((r for r, row in enumerate(rows, 1) if row), default=0)]


def with_rows(rows: Rows, n: int) -> Rows:
    """Return ``rows`` with empty ones added or removed at the top, to make ``n``."""
    rows = without_empty_top(rows)
    if len(rows) > n:
        raise ValueError(f"the cell {(1, len(rows))} is above the last row, n = {n}")
    return rows + ((),) * (n - len(rows))


class Filling(Item):
    r"""
    A filling of a key diagram, given by its rows from the bottom, without the basement.

    The statistics are those of the augmented filling, whose basement has `r`
    in the cell `(0, r)` for each `r` up to `n`, unless its set permutes them.

    EXAMPLES::

        sage: from sage_flaghom import KeyFillings
        sage: T = KeyFillings([0, 2, 1])([[], [1, 2], [3]])
        sage: T[1, 2], T[0, 2]
        (1, 2)
        sage: T.maj(), T.comaj(), T.inv(), T.coinv()
        (1, 2, 1, 1)
    """

    def _identity(self) -> tuple:
        return "filling", without_empty_top(self._data), *filter(None, [self.parent()._permuted])

    def _basement(self) -> Sequence[int]:
        return self.parent()._permuted or range(1, len(self._data) + 1)

    def _plain(self) -> list[list[int]]:
        return [list(row) for row in self._data]

    def _entries(self) -> dict[Cell, int]:
        return {(c, r): e for r, row in enumerate(self._data, 1) for c, e in enumerate(row, 1)}

    def _grids(self) -> list[Grid]:
        n = len(self._data)
        return [Grid(self._entries(), n, self._basement())]

    def __iter__(self) -> Iterator[Index]:
        return iter(self._data)

    def __getitem__(self, cell: object) -> int:
        if not isinstance(cell, tuple):
            raise TypeError(f"a cell is a pair (column, row), not {cell}; for rows use to_list()")
        c, r = cell
        if not (1 <= r <= len(self._data) and 0 <= c <= len(self._data[r - 1])):
            raise ValueError(f"{cell} is not a cell of the filling or of its basement")
        return self._data[r - 1][c - 1] if c else self._basement()[r - 1]

    def to_list(self) -> list[list[int]]:
        r"""
        Return the `n` rows, from the bottom.

        EXAMPLES::

            sage: from sage_flaghom import SemistandardKeyTableaux
            sage: SemistandardKeyTableaux([0, 2, 0]).first().to_list()
            [[], [2, 2], []]
        """
        return self._plain()

    def shape(self) -> WeakComposition:
        r"""
        Return the lengths of the rows.

        EXAMPLES::

            sage: from sage_flaghom import SemistandardKeyTableaux
            sage: SemistandardKeyTableaux()([[1], [], [3, 2]]).shape()
            (1, 0, 2)
        """
        return WeakComposition(map(len, self._data))

    def weight(self) -> WeakComposition:
        r"""
        Return how often each entry occurs.

        EXAMPLES::

            sage: from sage_flaghom import SemistandardKeyTableaux
            sage: SemistandardKeyTableaux()([[1], [], [3, 2]]).weight()
            (1, 1, 1)
        """
        counts = Counter(entry for row in self._data for entry in row)
        return WeakComposition(counts[entry] for entry in range(1, len(self._data) + 1))

    def cells(self) -> list[Cell]:
        r"""
        Return the cells ``(column, row)``, without the basement.

        EXAMPLES::

            sage: from sage_flaghom import KeyFillings
            sage: KeyFillings([1, 2]).first().cells()
            [(1, 1), (1, 2), (2, 2)]
        """
        return cells_between((), self.shape())

    def _cell(self, cell: object) -> Cell:
        ((c, r),) = cells_of([cell])
        if r > len(self._data) or c > len(self._data[r - 1]):
            raise ValueError(f"{(c, r)} is not a cell of the shape {list(self.shape())}")
        return c, r

    def leg(self, cell: object) -> Integer:
        r"""
        Return the number of cells strictly to the right of ``cell``.

        EXAMPLES::

            sage: from sage_flaghom import KeyFillings
            sage: KeyFillings([1, 3]).first().leg((1, 2))
            2
        """
        c, r = self._cell(cell)
        return Integer(len(self._data[r - 1]) - c)

    def arm(self, cell: object) -> Integer:
        r"""
        Return the number of cells in the arm of ``cell``.

        They are below it in weakly shorter rows, or in the column to its left
        (which may be the basement) in higher, strictly shorter rows.

        EXAMPLES::

            sage: from sage_flaghom import KeyFillings
            sage: T = KeyFillings([0, 1, 1]).first()
            sage: T.arm((1, 2)), T.arm((1, 3))
            (0, 1)
        """
        c, r = self._cell(cell)
        return Integer(len(arm_rows(tuple(map(len, self._data)), c, r - 1)))

    def _steps(self, direction: int) -> Iterator[Cell]:
        """Yield the cells that are greater (1) or less (-1) than their left neighbour."""
        for r, (first, row) in enumerate(zip(self._basement(), self._data), 1):
            for c, (left, entry) in enumerate(zip((first, *row), row), 1):
                if (entry - left) * direction > 0:
                    yield c, r

    def maj(self) -> Integer:
        r"""
        Return the sum of ``leg + 1`` over the cells greater than their left neighbour.

        EXAMPLES::

            sage: from sage_flaghom import KeyFillings
            sage: KeyFillings([0, 3])([[], [1, 2, 2]]).maj()
            2
        """
        return Integer(sum(len(self._data[r - 1]) - c + 1 for c, r in self._steps(1)))

    def comaj(self) -> Integer:
        r"""
        Return the sum of ``leg + 1`` over the cells less than their left neighbour.

        EXAMPLES::

            sage: from sage_flaghom import KeyFillings
            sage: KeyFillings([0, 3])([[], [1, 2, 2]]).comaj()
            3
        """
        return Integer(sum(len(self._data[r - 1]) - c + 1 for c, r in self._steps(-1)))

    def _triples(self, coinversions: bool) -> Iterator[Triple]:
        shape = tuple(map(len, self._data))
        for c, r in sorted([*self._steps(1), *self._steps(-1)]):
            for s in arm_rows(shape, c, r - 1):
                third = (c if s < r else c - 1, s + 1)
                i, j, k = self[c, r], self[third], self[c - 1, r]
                if j not in (i, k) and is_coinversion(i, j, k) == coinversions:
                    yield (c - 1, r), (c, r), third

    def coinversion_triples(self) -> list[Triple]:
        r"""
        Return the co-inversion triples: two neighbours in a row, then the third cell.

        EXAMPLES::

            sage: from sage_flaghom import KeyFillings
            sage: KeyFillings([0, 2, 1])([[], [1, 2], [3]]).coinversion_triples()
            [((1, 2), (2, 2), (1, 3))]
        """
        return list(self._triples(True))

    def inversion_triples(self) -> list[Triple]:
        r"""
        Return the inversion triples, whose three entries are distinct.

        EXAMPLES::

            sage: from sage_flaghom import KeyFillings
            sage: KeyFillings([0, 2, 1])([[], [1, 2], [3]]).inversion_triples()
            [((0, 2), (1, 2), (0, 3))]
        """
        return list(self._triples(False))

    def coinv(self) -> Integer:
        r"""
        Return the number of co-inversion triples.

        EXAMPLES::

            sage: from sage_flaghom import KeyFillings
            sage: KeyFillings([0, 2, 1])([[], [1, 2], [3]]).coinv()
            1
        """
        return Integer(len(self.coinversion_triples()))

    def inv(self) -> Integer:
        r"""
        Return the number of inversion triples.

        EXAMPLES::

            sage: from sage_flaghom import KeyFillings
            sage: KeyFillings([0, 2, 1])([[], [1, 2], [3]]).inv()
            1
        """
        return Integer(len(self.inversion_triples()))

    def _attack(self) -> tuple[Cell, Cell] | None:
        """Return two attacking cells with equal entries, if there are any."""
        previous = {entry: r for r, entry in enumerate(self._basement(), 1)}
        for c in range(1, max(map(len, self._data), default=0) + 1):
            rows_of_entries: dict[int, int] = {}
            for r in sorted(previous.values()):
                if len(self._data[r - 1]) >= c:
                    entry = self._data[r - 1][c - 1]
                    if entry in rows_of_entries:
                        return (c, rows_of_entries[entry]), (c, r)
                    if previous.get(entry, 0) > r:
                        return (c - 1, previous[entry]), (c, r)
                    rows_of_entries[entry] = r
            previous = rows_of_entries
        return None

    def _broken_rule(self, direction: int) -> str | None:
        """Say why this is not non-attacking, or with rows in ``direction`` has a bad triple."""
        if (pair := self._attack()) is not None:
            u, v = pair
            return f"the cells {u} and {v} attack each other, and both hold {self[u]}"
        if not direction:
            return None
        for c, r in self._steps(-direction):
            return (
                f"rows must weakly {'increase' if direction > 0 else 'decrease'} from the "
                f"basement, but {(c - 1, r)} and {(c, r)} hold {self[c - 1, r]} and {self[c, r]}"
            )
        for u, v, w in self._triples(direction < 0):
            kind = "an inversion" if direction > 0 else "a co-inversion"
            return f"the cells {u}, {v} and {w} are {kind} triple"
        return None

    def to_tableau(self) -> Tableau:
        r"""
        Return the tableau with the same set of entries in each column.

        For an SSKT this is the reverse SSYT `\tau(S)`, and for a reverse SSAF the
        SSYT `\rho(T)`. A :class:`KeyFillings` element must be one of the two; if
        it is both, it counts as an SSKT.

        EXAMPLES::

            sage: from sage_flaghom import ReverseSkylineFillings, SemistandardKeyTableaux
            sage: SemistandardKeyTableaux()([[1], [], [3, 2]]).to_tableau()
            [[3, 2], [1]]
            sage: ReverseSkylineFillings()([[1], [], [3, 3]]).to_tableau()
            [[1, 3], [3]]
        """
        if self.parent()._permuted:
            raise ValueError(f"{self} has a permuted basement, and so has no tableau")
        direction = self.parent()._direction
        direction = direction or next((d for d in (-1, 1) if not self._broken_rule(d)), 0)
        if not direction:
            raise ValueError(f"{self} is neither an SSKT nor a reverse SSAF")
        rows = [list(row) for row in insertion.sort_columns(self._data, direction < 0)]
        return Tableau(rows) if direction < 0 else SemistandardTableau(rows)


class KeyTableau(Filling):
    r"""
    A semi-standard key tableau, into which a letter can be inserted.

    EXAMPLES::

        sage: from sage_flaghom import SemistandardKeyTableaux
        sage: SemistandardKeyTableaux()([[1], [2]]).insert(3, n=3)
        [[1], [2], [3]]
    """

    def _insertion(self, letter: object, n: object) -> tuple[Rows, list[Cell]]:
        n = len(self._data) if n is None else variable_count(n)
        j = integer(letter, "the letter", 1)
        if j > n:
            raise ValueError(f"the letter {j} is greater than n = {n}")
        return insertion.flagged_insertion(with_rows(self._data, n), j)

    def insert(self, letter: object, n: object = None) -> KeyTableau:
        r"""
        Return the flagged insertion of ``letter``, with a basement of ``n`` cells.

        The result depends on ``n``, which defaults to that of the tableau.

        EXAMPLES::

            sage: from sage_flaghom import SemistandardKeyTableaux
            sage: S = SemistandardKeyTableaux()([[1], []])
            sage: S.insert(2), S.insert(2, n=3)
            ([[1], [2]], [[1], [], [2]])
        """
        rows, _ = self._insertion(letter, n)
        return self.parent()._unrestricted(len(rows))._make(rows)

    def bumping_path(self, letter: object, n: object = None) -> list[Cell]:
        r"""
        Return the cells that :meth:`insert` writes to, in order. The last one is new.

        EXAMPLES::

            sage: from sage_flaghom import SemistandardKeyTableaux
            sage: SemistandardKeyTableaux()([[1], [2, 1]]).bumping_path(2)
            [(2, 2), (2, 1)]
        """
        return self._insertion(letter, n)[1]
