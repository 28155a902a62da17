"""Key polynomials."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...engine.excess import refuse
from ...engine.family import NEVER, SURE, Method, Task, sure_for_one
from ...engine.operators import exchanged, spell
from ...engine.rules import at_once, through, upward
from ...engine.table import Table, Work
from .. import monomials, schur
from ..dominance import DominantFamily
from ..homogeneous import FLAGGED_H
from ..monomials import MONOMIALS, MonkMethods
from .rules import KeyMonk, SkylineStrips, has_more_monomials
from .snakes import SpecialSnakes

# Past this, the sorting word of an index is too long to follow letter by letter.
_FEW_VARIABLES = 12


def h_to_key(table: Table) -> Work:
    """Count reverse SSAF, one letter at a time."""
    return upward(SkylineStrips(table).sweep, table)


def key_to_h(table: Table) -> Work:
    """Sum the signs of special snake tabloids, one snake at a time."""
    return through(SpecialSnakes(table).sweep, table, range(table.width - 1))


def _is_one_short_key(table: Table) -> float:
    return SURE if table.size == 1 and table.width <= _FEW_VARIABLES else NEVER


def _one_key_to_monomials(table: Table) -> Work:
    r"""Apply operators `\pi_i` to a dominant monomial, with fewer states than division has."""
    refuse(table, has_more_monomials)
    out = table.blank()
    for index, coefficient in table.terms().items():
        parts, word = list(index), []
        for stop in range(1, len(parts)):
            for i in range(stop - 1, -1, -1):
                if parts[i] < parts[i + 1]:
                    parts[i], parts[i + 1] = parts[i + 1], parts[i]
                    word.append(i)
        out.update([(tuple(parts), coefficient)])
        for i in reversed(word):
            out = yield from monomials.divided_difference(out, i, 1)
    return out


def _operate(table: Table, lift: int, drop: int, word: Sequence[int]) -> Work:
    def letter(f: Table, k: int, lift: int) -> Work:
        return at_once(exchanged(f, k, True))

    return spell(letter, table, lift, drop, word)


def sorted_parts(table: Table) -> Work:
    """Send each key to the Schur function that it tends to."""
    pairs = [(tuple(sorted(a, reverse=True)), c) for a, c in table.terms().items()]
    return at_once(table.blank().update(pairs))


class PositiveMonkMethods(MonkMethods):
    """For a family whose member `a` has at least the monomials of the key `a`."""

    def to_monomials(self, table: Table) -> Work:
        refuse(table, has_more_monomials)
        return super().to_monomials(table)


class Keys(DominantFamily):
    name = "keys"

    def methods(self) -> Iterator[Method]:
        convert = Task.CONVERT
        yield Method(
            "Demazure operators", convert, self, MONOMIALS, _one_key_to_monomials, _is_one_short_key
        )
        yield Method("skyline fillings", convert, FLAGGED_H, self, h_to_key, sure_for_one)
        yield Method("special snakes", convert, self, FLAGGED_H, key_to_h)
        yield from PositiveMonkMethods(self, KeyMonk)
        yield schur.method(self)
        yield Method("sorting", Task.ISOBARIC, self, self, _operate, SURE)
        yield Method("sorting", Task.STABILISE, self, None, sorted_parts, SURE)


KEYS = Keys()
