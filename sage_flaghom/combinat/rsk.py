r"""
Flagged RSK, and the RSK correspondence that it restricts.

A biword lists the positions `(i, j)` of a matrix with their multiplicities, by
increasing `i` and then decreasing `j`. As it is a multiset, it may be typed in
any order.
"""

from __future__ import annotations

from collections.abc import Iterator

from sage.combinat.rsk import Rule
from sage.combinat.tableau import SemistandardTableau, Tableau
from sage.structure.element import Element, Matrix

from ..indices.permutations import is_permutation, one_line
from ..kernels.engine.limits import check_extent
from ..kernels.engine.terms import Biletter, Cell, Rows
from ..kernels.objects import insertion
from ..kernels.objects.fillings import DECREASING, INCREASING
from ..support.inputs import integer, integers, is_integer, items_of, variable_count
from ..support.storage import Reduction, by_constructor
from .filling_sets import (
    ReverseSkylineFillings,
    SemistandardKeyTableaux,
    check_letter,
    read_tableau,
)
from .fillings import Filling, KeyTableau
from .matrices import biword_of, matrix_of, read_matrix, read_rectangle


def _read_biword(
    first: object, second: object, lower_triangular: bool
) -> tuple[list[Biletter], int]:
    """Return the sorted biword of a matrix or of two lines, and the size of the matrix."""
    if second is None:
        rows = read_matrix(first, True) if lower_triangular else read_rectangle(first)
        return biword_of(rows), len(rows)
    top, bottom = integers(first, "the top line", 1), integers(second, "the bottom line", 1)
    if len(top) != len(bottom):
        raise ValueError(f"the lines of the biword have the lengths {len(top)} and {len(bottom)}")
    n = max(top + bottom, default=0)
    check_extent(n, len(top), f"the biword with the letter {n}")
    for position, (i, j) in enumerate(zip(top, bottom), 1):
        if lower_triangular and j > i:
            raise ValueError(
                f"the biword is not lower triangular: its pair number {position} is in "
                f"row {i}, column {j}"
            )
    return sorted(zip(top, bottom), key=lambda pair: (pair[0], -pair[1])), n


def _pair(S: Rows, T: Rows) -> tuple[KeyTableau, Filling]:
    return SemistandardKeyTableaux(n=len(S))._make(S), ReverseSkylineFillings(n=len(T))._make(T)


def flagged_rsk(L: object, bottom: object = None) -> tuple[KeyTableau, Filling]:
    r"""
    Return the SSKT and the reverse SSAF, of one shape, of a lower triangular matrix.

    Their weights are the column sums and the row sums.

    INPUT:

    - ``L`` -- a lower triangular matrix of natural numbers, or its rows; or the
      top line of a biword
    - ``bottom`` -- (optional) the bottom line of the biword

    ALGORITHM:

    Classical insertion, then `\rho^{-1}` and `\tau^\dagger`. The paper proves
    that this equals the flagged insertion of :func:`flagged_rsk_steps`.

    EXAMPLES::

        sage: from sage_flaghom import flagged_rsk
        sage: flagged_rsk([[1, 0, 0], [0, 0, 0], [1, 1, 0]])
        ([[1], [], [2, 1]], [[1], [], [3, 3]])
        sage: flagged_rsk([1, 3, 3], [1, 2, 1])
        ([[1], [], [2, 1]], [[1], [], [3, 3]])
        sage: flagged_rsk([[1, 2], [0, 1]])
        Traceback (most recent call last):
        ...
        ValueError: the matrix is not lower triangular: the entry in row 1, column 2
        (counted from 1) is 2
    """
    biword, n = _read_biword(L, bottom, True)
    P, Q = insertion.rsk(biword)
    T = insertion.rho_inverse(Q, n)
    return _pair(insertion.tau_dagger(P, tuple(map(len, T))), T)


def flagged_rsk_steps(
    L: object, bottom: object = None
) -> Iterator[tuple[KeyTableau, Filling, list[Cell]]]:
    r"""
    Iterate over ``(S, T, path)`` after each flagged insertion of :func:`flagged_rsk`.

    EXAMPLES::

        sage: from sage_flaghom import flagged_rsk_steps
        sage: for step in flagged_rsk_steps([1, 2, 2], [1, 2, 1]):
        ....:     print(*step)
        [[1], []] [[1], []] [(1, 1)]
        [[1], [2]] [[1], [2]] [(1, 2)]
        [[1], [2, 1]] [[1], [2, 2]] [(2, 2)]
    """
    biword, n = _read_biword(L, bottom, True)

    def steps() -> Iterator[tuple[KeyTableau, Filling, list[Cell]]]:
        S: Rows = ((),) * n
        T = list(S)
        for i, j in biword:
            inserted, path = insertion.flagged_insertion(S[:i], j)
            S = inserted + S[i:]
            T[path[-1][1] - 1] += (i,)
            yield (*_pair(S, tuple(T)), path)

    return steps()


def _flagged_biword(first: object, second: object) -> tuple[list[Biletter], int]:
    S, T = SemistandardKeyTableaux()(first), ReverseSkylineFillings()(second)
    if S.shape() != T.shape():
        raise ValueError(f"the shapes {list(S.shape())} and {list(T.shape())} differ")
    P, Q = insertion.sort_columns(S._data, True), insertion.sort_columns(T._data, False)
    return insertion.rsk_inverse(P, Q), max(len(S._data), len(T._data))


def flagged_rsk_inverse(S: object, T: object) -> Matrix:
    r"""
    Return the `n \times n` matrix that :func:`flagged_rsk` sends to ``(S, T)``.

    INPUT:

    - ``S``, ``T`` -- an SSKT and a reverse SSAF of one shape, or their rows

    EXAMPLES::

        sage: from sage_flaghom import flagged_rsk_inverse
        sage: flagged_rsk_inverse([[1], [2, 1], []], [[1], [2, 2], []])
        [1 0 0]
        [1 1 0]
        [0 0 0]
    """
    return matrix_of(*_flagged_biword(S, T))


def reverse_insertion(P: object, letter: object) -> Element:
    r"""
    Return `P \leftarrow j`, the row insertion of a letter into a reverse SSYT.

    EXAMPLES::

        sage: from sage_flaghom import reverse_insertion
        sage: reverse_insertion([[2], [1]], 3)
        [[3], [2], [1]]
    """
    j = check_letter(integer(letter, "the letter", 1))
    rows, _ = insertion.rsk([(1, j)], read_tableau(P, DECREASING))
    return Tableau([list(row) for row in rows])


def reverse_rsk(M: object, bottom: object = None) -> tuple[Element, Element]:
    r"""
    Return the reverse SSYT and the SSYT of a matrix: the paper's form of RSK.

    The input is as for :func:`flagged_rsk`, but the matrix may be any rectangle.

    EXAMPLES::

        sage: from sage_flaghom import reverse_rsk
        sage: reverse_rsk([[0, 2], [1, 1]])
        ([[2, 2, 2, 1]], [[1, 1, 2, 2]])
    """
    P, Q = insertion.rsk(_read_biword(M, bottom, False)[0])
    return Tableau([list(row) for row in P]), SemistandardTableau([list(row) for row in Q])


def reverse_rsk_inverse(P: object, Q: object, n: object = None) -> Matrix:
    r"""
    Return the `n \times n` matrix that :func:`reverse_rsk` sends to ``(P, Q)``.

    By default ``n`` is the greatest entry.

    EXAMPLES::

        sage: from sage_flaghom import reverse_rsk_inverse
        sage: reverse_rsk_inverse([[2, 2, 2, 1]], [[1, 1, 2, 2]])
        [0 2]
        [1 1]
    """
    P, Q = read_tableau(P, DECREASING), read_tableau(Q, INCREASING)
    if list(map(len, P)) != list(map(len, Q)):
        raise ValueError(f"the shapes {list(map(len, P))} and {list(map(len, Q))} differ")
    greatest = max(map(max, P + Q), default=0)
    size = variable_count(greatest if n is None else n)
    if size < greatest:
        raise ValueError(f"the entry {greatest} is greater than n = {size}")
    return matrix_of(insertion.rsk_inverse(P, Q), size)


class RuleFlaggedRSK(Rule):
    r"""
    Flagged RSK as a rule for Sage's ``RSK`` and ``RSK_inverse``.

    EXAMPLES::

        sage: from sage_flaghom import RuleFlaggedRSK
        sage: S, T = RSK(matrix([[1, 0], [1, 1]]), insertion=RuleFlaggedRSK); S, T
        ([[1], [2, 1]], [[1], [2, 2]])
        sage: RSK_inverse(S, T, insertion=RuleFlaggedRSK)
        [[1, 2, 2], [1, 2, 1]]
    """

    def __reduce__(self) -> Reduction:
        return by_constructor("RuleFlaggedRSK")

    def forward_rule(
        self, obj1: object, obj2: object, check_standard: bool = False, check: bool = True
    ) -> list:
        r"""
        Return ``[S, T]`` for a matrix, a biword, or a word under `1, 2, 3, \ldots`.

        The input is always checked.

        EXAMPLES::

            sage: from sage_flaghom import RuleFlaggedRSK
            sage: RuleFlaggedRSK().forward_rule([1, 2, 1], None)
            [[[1], [2, 1], []], [[1], [2, 3], []]]
        """
        if obj2 is None:
            obj1 = obj1.rows() if isinstance(obj1, Matrix) else obj1
            obj1 = list(one_line(obj1) if is_permutation(obj1) else items_of(obj1, "the input"))
            if obj1 and all(map(is_integer, obj1)):
                obj1, obj2 = range(1, len(obj1) + 1), obj1
        return list(flagged_rsk(obj1, obj2))

    def backward_rule(self, p: object, q: object, output: str) -> object:
        r"""
        Return the preimage of ``(p, q)`` as an ``'array'``, a ``'matrix'`` or a ``'word'``.

        EXAMPLES::

            sage: from sage_flaghom import RuleFlaggedRSK
            sage: RuleFlaggedRSK().backward_rule([[1], [2, 1]], [[1], [2, 3]], 'word')
            word: 121
        """
        biword, n = _flagged_biword(p, q)
        top, bottom = [i for i, _ in biword], [j for _, j in biword]
        if output == "matrix":
            return matrix_of(biword, n)
        if output == "array":
            return [top, bottom]
        if output != "word":
            raise ValueError(f"the output must be 'array', 'matrix' or 'word', not {output!r}")
        if top != list(range(1, len(top) + 1)):
            raise ValueError(f"{q} is not standard, so it records no word")
        from sage.combinat.words.word import Word

        return Word(bottom)


RuleFlaggedRSK.__module__ = "sage_flaghom"  # A saved file names the class by its public place.
