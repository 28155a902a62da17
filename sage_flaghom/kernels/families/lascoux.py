r"""
Lascoux polynomials, Lascoux atoms and glide polynomials.

The Monk rules of keys and of fundamental slides hold for Lascoux and glide
polynomials with the same other terms, times `1 + \beta x_k`. A Lascoux
polynomial is the sum of the Lascoux atoms below it, as a key is of atoms.
"""

from __future__ import annotations

from collections.abc import Iterator

from ..engine.family import SURE, Method, Task, sure_for_one
from .atoms import ATOMS, atom_to_key, key_to_atom
from .deformed import Deformed, DeformedMonkMethods
from .keys import KEYS
from .keys.rules import KeyMonk
from .slides import FUNDAMENTAL_SLIDES, Slide


class Lascoux(Deformed):
    name, classical = "Lascoux polynomials", KEYS

    def methods(self) -> Iterator[Method]:
        return iter(DeformedMonkMethods(self, KeyMonk))


class LascouxAtoms(Deformed):
    name, classical = "Lascoux atoms", ATOMS

    def methods(self) -> Iterator[Method]:
        lascoux = Lascoux.of(self.parameters)
        yield Method("Bruhat intervals", Task.CONVERT, lascoux, self, key_to_atom, sure_for_one)
        yield Method("Moebius function", Task.CONVERT, self, lascoux, atom_to_key, SURE)


class Glides(Deformed):
    name, classical = "glides", FUNDAMENTAL_SLIDES

    def methods(self) -> Iterator[Method]:
        return iter(DeformedMonkMethods(self, Slide))
