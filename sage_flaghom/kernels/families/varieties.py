r"""
The Schubert classes of partial flag varieties, in terms of the families of polynomials.

A variety is known by ``ends``: its ranks and then `n`, which end the blocks of positions.
Its classes have the codes of the permutations in `S_n` that increase within each block.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

import cython

from ..engine.exponents import collected
from ..engine.family import SURE, Family, Method, Parameters, Task
from ..engine.integers import Integers
from ..engine.layouts import sifted
from ..engine.meter import Sieve
from ..engine.rules import at_once
from ..engine.table import Table, Work
from ..engine.terms import Index, pad, trim
from .quantum import QuantumSchubert, with_exponents
from .schubert import SCHUBERT

# The conversions that only ever multiply by variables in their target.
_CLIMBING = ("transition", "Horner's scheme")


@cython.final
@cython.cclass
class _OnVariety(Sieve):
    """Keep the codes of classes. Over an inexact ring, the others do not quite cancel."""

    _n: cython.int
    _may_descend: Integers

    def __init__(self, ranks: Index, n: int) -> None:
        self._n, self._may_descend = n, Integers(max(ranks, default=0))
        for rank in ranks:
            self._may_descend.at[rank - 1] = 1

    @cython.cfunc
    def keeps(self, row: cython.p_int, length: cython.int) -> cython.int:
        j: cython.int
        for j in range(length):
            if row[j] > (row[j + 1] if j + 1 < length else 0):
                if j >= self._may_descend.capacity or not self._may_descend.at[j]:
                    return 0
                if row[j] + j >= self._n:
                    return 0
        return 1


def _selected(table: Table, ranks: Index, n: int) -> Table:
    table.meter.sieve = _OnVariety(ranks, n)
    return sifted(table)


class Classes(Family):
    """The members of ``family``, modulo those outside `S_n`. They span an ideal."""

    def __init__(self, family: Family, ends: Index) -> None:
        self.name, self.is_homogeneous = f"classes of {family}", family.is_homogeneous
        self.family, self.ranks, self.n = family, ends[:-1], ends[-1]

    def _within(self, work: Callable[..., Work], *tables: Table) -> Work:
        tables[0].meter.reach = self.n
        return _selected((yield from work(*tables)), self.ranks, self.n)

    def methods(self) -> Iterator[Method]:
        if self.family is SCHUBERT:
            select = partial(self._within, at_once)
            yield Method("selection", Task.CONVERT, SCHUBERT, self, select, SURE)
        for method in self.family.methods():
            if method.target is self.family:
                within = method._replace(target=self, run=partial(self._within, method.run))
                if method.task is Task.MULTIPLY:
                    yield within._replace(source=self)
                elif method.task is Task.CONVERT and method.name in _CLIMBING:
                    yield within

    def sieve(self, wanted: Index, other_factor: Index, method: Method) -> Sieve | None:
        own = method._replace(source=self.family, target=self.family)
        return self.family.sieve(wanted, other_factor, own)


def _turned(table: Table, k: int, n: int) -> tuple[Table, int, int]:
    """
    Return the smallest class that one class becomes by full columns and by rim hooks.

    The numbers of those follow. Up to a power of `q`, a column permutes the classes (Seidel).
    """
    if table.size != 1 or not table.count():
        return table, 0, 0
    ((index, c),) = table.terms().items()
    exponents = [part + i for i, part in enumerate(pad(index, k))]
    gain, columns, hooks = min(
        [(k * (n - e) - n * (k - i), n - e, k - i) for i, e in enumerate(exponents)]
    )
    if gain >= 0:
        return table, 0, 0
    code = [e - i for i, e in enumerate(sorted([(e + columns) % n for e in exponents]))]
    return table.blank().update([(trim(code), c)]), columns, hooks


def _without_rim_hooks(
    table: Table, k: cython.int, n: cython.int, columns: cython.int, power: cython.int
) -> Table:
    r"""
    Reduce Schur polynomials in `k` variables by `x^n = (-1)^{k-1} q`; position `k` counts the `q`.

    The exponents of the alternant go down modulo `n`, and are sorted again. The terms are first
    multiplied by some full columns and by a power of `q`, which may be negative. Those that
    are left with a negative power add up to zero.
    """
    i: cython.Py_ssize_t
    j: cython.int
    scratch, image = Integers(max(table.width, k)), Integers(k + 1)
    row = image.at
    out: Table = Table(k + 1, max(table.bound, n), table.meter)
    for i in range(table.size):
        if not table.has(i):
            continue
        table.load(i, scratch.at)
        row[k] = 0
        swaps: cython.int = 0
        for j in range(k):
            row[k] += (scratch.at[j] + j + columns) // n
            exponent: cython.int = (scratch.at[j] + j + columns) % n
            place: cython.int = j
            while place and row[place - 1] > exponent:
                row[place] = row[place - 1]
                place -= 1
            if place and row[place - 1] == exponent:
                break
            row[place] = exponent
            swaps += j - place
        else:
            for j in range(k):
                row[j] -= j
            out.hold(table, i, -1 if (swaps + (k - 1) * row[k]) % 2 else 1)
            row[k] += power
            if row[k] >= 0:
                out.add(row, 1)
    return out


class RimHooks(Family):
    """
    The quantum classes of a Grassmannian, by the rule of Bertram, Ciocan-Fontanine and Fulton.

    With double Schubert polynomials as ``family``, whose `y` must have the period `n`, it is
    the rule of Bertiger, Milicevic and Taipale.
    """

    is_homogeneous = False

    def __init__(self, family: Family, ends: Index, q: Parameters) -> None:
        self.name, self._family, self._q = f"quantum classes of {family}", family, q
        self._k, self._n = ends

    def _multiply(self, work: Callable[..., Work], left: Table, right: Table) -> Work:
        k, n, columns, power = self._k, self._n, 0, 0
        if self._family is SCHUBERT:
            (left, a, d), (right, b, e) = _turned(left, k, n), _turned(right, k, n)
            turns, columns = divmod(-a - b, n)  # A whole turn of n columns is q^k.
            power = d + e + turns * k
        table = _selected((yield from work(left, right)), (k,), 2 * n)
        return collected(_without_rim_hooks(table, k, n, columns, power), k, self._q)

    def methods(self) -> Iterator[Method]:
        for method in self._family.methods():
            if method.task is Task.MULTIPLY:
                run = partial(self._multiply, method.run)
                yield method._replace(source=self, target=self, run=run)


@cython.cfunc
def _compare_block(
    code: cython.p_int,
    degrees: cython.p_int,
    start: cython.int,
    stop: cython.int,
    out: cython.p_int,
) -> cython.bint:
    """
    Undo the comparison on the positions of one block; return whether they have its form.

    The degree before position `j` is ``degrees[j]``. Across the block it must grow by some
    step and then by one more, and the values of the first kind must be the greatest.
    """
    j: cython.int
    step: cython.int = degrees[start + 1] - degrees[start]
    turn: cython.int = start
    while turn < stop and degrees[turn + 1] - degrees[turn] == step:
        turn += 1
    for j in range(turn, stop):
        if degrees[j + 1] - degrees[j] != step + 1:
            return False
        out[start + j - turn] = code[j]
    for j in range(start, turn):
        out[j + stop - turn] = code[j] - (stop - turn)
    for j in range(start, stop):
        if out[j] < (out[j - 1] if j > start else 0):
            return False
    return True


def _compared(table: Table, ends: Index) -> Table:
    """Turn a product on full flags into one on partial flags, with one exponent for each rank."""
    i: cython.Py_ssize_t
    j: cython.int
    n: cython.int = ends[-1]
    blocks: cython.int = len(ends)
    length: cython.int = table.width // 2
    row, code, degrees = Integers(table.width), Integers(n), Integers(n + 1)
    image, stops = Integers(n + blocks), Integers(blocks + 1)
    for j in range(blocks):
        stops.at[j + 1] = ends[j]
    out: Table = Table(n + blocks - 1, table.bound, table.meter)
    for i in range(table.size):
        if table.has(i):
            table.load(i, row.at)
            for j in range(length):
                code.at[j], degrees.at[j + 1] = row.at[j], row.at[length + j]
            for j in range(blocks):
                image.at[n + j] = degrees.at[stops.at[j + 1]]
                if not _compare_block(code.at, degrees.at, stops.at[j], stops.at[j + 1], image.at):
                    break
            else:
                out.hold(table, i, 1)
                out.add(image.at, 1)
    return out


class Comparison(Family):
    """The quantum classes of partial flags, by the comparison formula of Peterson and Woodward."""

    is_homogeneous = False

    def __init__(self, family: QuantumSchubert, ends: Index) -> None:
        self.name, self._family, self._ends = f"partial classes of {family}", family, ends

    def _multiply(self, left: Table, right: Table) -> Work:
        left.meter.reach = n = self._ends[-1]
        table = yield from self._family.multiply(*with_exponents((left, right)))
        return collected(_compared(table, self._ends), n, self._family.parameters)

    def methods(self) -> Iterator[Method]:
        yield Method("transition", Task.MULTIPLY, self, self, self._multiply, SURE)
