"""Demazure atoms. But for the expansion of flagged h, they meet the others through keys."""

from __future__ import annotations

from collections.abc import Iterator

import cython

from ..engine.excess import refuse
from ..engine.family import Method, Task, sure_for_one
from ..engine.rules import downward, upward
from ..engine.table import Table, Work
from .climbs import Climbs
from .dominance import DominantFamily
from .homogeneous import FLAGGED_H
from .keys import KEYS
from .keys.rules import KeyMonk, has_more_atoms


@cython.final
@cython.cclass
class AtomStrips(Climbs):
    """
    Multiply the atom ``row[:k]`` by the complete polynomial of degree ``row[k]`` up to `x_k`.

    The height of a row is its length, which stays below that of each later, longer row.
    """

    @cython.cfunc
    def reach(self, i: cython.int) -> cython.int:
        j: cython.int
        self.start, self.stop = self.row[i], 2**30
        for j in range(i + 1, self.k):
            if self.start < self.row[j] <= self.stop:
                self.stop = self.row[j] - 1
        return 0


def h_to_atom(table: Table) -> Work:
    return upward(AtomStrips(table).sweep, table)


def key_to_atom(table: Table) -> Work:
    """Sum over a Bruhat interval, fixing the parts from the last one down."""
    refuse(table, has_more_atoms)
    return downward(KeyMonk(table).solve, table)


def atom_to_key(table: Table) -> Work:
    """Apply the Moebius function of Bruhat order."""
    return upward(KeyMonk(table).sweep, table)


class Atoms(DominantFamily):
    name = "atoms"

    def methods(self) -> Iterator[Method]:
        yield Method("strips", Task.CONVERT, FLAGGED_H, self, h_to_atom, sure_for_one)
        yield Method("Bruhat intervals", Task.CONVERT, KEYS, self, key_to_atom, sure_for_one)
        yield Method("Moebius function", Task.CONVERT, self, KEYS, atom_to_key)


ATOMS = Atoms()
