"""Lower triangular matrices of natural numbers."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from math import comb, prod
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ..indices.weak_compositions import compositions, fitted
from ..kernels.engine.limits import check_extent
from ..kernels.engine.terms import Biletter, Index, Rows, pad
from ..kernels.objects.walks import paths
from ..support.inputs import parts_as_typed, rows_of, shown, variable_count
from .sets import ItemSet, described


def read_matrix(value: Any, lower_triangular: bool) -> Rows:
    """Return the rows of a square matrix; they may be typed only up to the diagonal."""
    rows = rows_of(value, "the matrix")
    n, lengths = len(rows), list(map(len, rows))
    if lengths not in ([n] * n, list(range(1, n + 1))):
        raise ValueError(f"the matrix must be square, but its {n} rows have the lengths {lengths}")
    check_extent(n, sum(map(sum, rows)), "the matrix")
    if lower_triangular:
        check_lower_triangular(rows)
    return tuple(pad(row, n) for row in rows)


def read_rectangle(value: object) -> Rows:
    """Return the rows of any matrix; those of a square one may be typed up to the diagonal."""
    rows = rows_of(value, "the matrix")
    lengths = list(map(len, rows))
    if len(set(lengths)) > 1 and lengths != list(range(1, len(rows) + 1)):
        raise ValueError(f"the rows of the matrix have the different lengths {shown(lengths)}")
    check_extent(max([len(rows), *lengths]), sum(map(sum, rows)), "the matrix")
    return rows


def check_lower_triangular(rows: Iterable[Sequence[Any]]) -> None:
    """Refuse a nonzero entry above the diagonal, with its position."""
    for i, row in enumerate(rows, 1):
        for j, entry in enumerate(row[i:], i + 1):
            if entry:
                raise ValueError(
                    f"the matrix is not lower triangular: the entry in row {i}, column {j} "
                    f"(counted from 1) is {entry}"
                )


def biword_of(rows: Rows) -> list[Biletter]:
    """Return the positions of a matrix with their multiplicities, each row from the right."""
    biword: list[Biletter] = []
    for i, row in enumerate(rows, 1):
        for j in range(len(row), 0, -1):
            biword += [(i, j)] * row[j - 1]
    return biword


def matrix_of(biword: Iterable[Biletter], n: int) -> Any:
    """Return the matrix of size ``n`` that counts these positions."""
    rows = [[0] * n for _ in range(n)]
    for i, j in biword:
        rows[i - 1][j - 1] += 1
    return _immutable_matrix(rows)


def _immutable_matrix(rows: Iterable[Iterable[int]]) -> Any:
    """Return the square integer matrix with these rows."""
    lists = [list(row) for row in rows]
    result = matrix(ZZ, len(lists), len(lists), lists)
    result.set_immutable()
    return result


class LowerTriangularMatrices(ItemSet):
    r"""
    The lower triangular `n \times n` matrices of natural numbers with given row sums.

    The sum of `x^{\mathrm{col}(L)}` over them is `\mathfrak{h}_a`. The elements
    are immutable Sage matrices.

    INPUT:

    - ``row_sums`` -- a weak composition `a`
    - ``n`` -- (default: the length of ``row_sums`` as typed) the size

    EXAMPLES::

        sage: from sage_flaghom import LowerTriangularMatrices
        sage: LowerTriangularMatrices([1, 2]).list()
        [
        [1 0]  [1 0]  [1 0]
        [2 0], [1 1], [0 2]
        ]
    """

    @staticmethod
    def _normalise(row_sums: Any, n: Any = None) -> tuple[Any, ...]:
        parts = parts_as_typed(row_sums, "the row sums")
        return (fitted(parts, variable_count(len(parts) if n is None else n)),)

    def __init__(self, row_sums: Any, n: Any = None) -> None:
        self._sums = row_sums
        super().__init__(row_sums)

    def _repr_(self) -> str:
        return described("Lower triangular matrices", **{"row sums": self._sums})

    def _make(self, data: Rows) -> Any:
        return _immutable_matrix(data)

    def _generate(self) -> Iterator[Rows]:
        n = len(self._sums)
        start: Index = ()
        for path in paths(start, n, lambda i, _: compositions(self._sums[i], i + 1)):
            yield tuple(pad(row, n) for row in path[1:])

    def _read(self, value: Any) -> Rows:
        rows = read_matrix(value, True)
        if tuple(map(sum, rows)) != self._sums:
            raise ValueError(f"the row sums are {list(map(sum, rows))}, not {list(self._sums)}")
        return rows

    def _test_elements(self, **options: Any) -> None:
        """Check an element; Sage's own suite for matrices holds only for mutable ones."""
        self._tester(**options).assertTrue(self.an_element().is_immutable())

    def cardinality(self) -> Integer:
        r"""
        Return the number of matrices.

        EXAMPLES::

            sage: from sage_flaghom import LowerTriangularMatrices
            sage: LowerTriangularMatrices([3]*8).cardinality()
            15805440000
        """
        return Integer(prod(comb(part + i, i) for i, part in enumerate(self._sums)))
