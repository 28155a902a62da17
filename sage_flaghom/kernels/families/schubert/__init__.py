"""Schubert polynomials, which the kernels know by the Lehmer codes of their permutations."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from ...engine.family import SURE, Method, Task, for_few_terms, for_two_members, sure_for_one
from ...engine.meter import Sieve
from ...engine.operators import exchanged, spell
from ...engine.rules import at_once, downward, upward
from ...engine.table import Table, Work
from ...engine.terms import Index
from .. import schur
from ..dominance import DominantFamily
from ..homogeneous import FLAGGED_H
from ..keys import KEYS, PositiveMonkMethods
from . import transition
from .rules import AnyVariable, Covers, PieriStrips


def h_to_schubert(table: Table) -> Work:
    """Count Pieri chains, one strip at a time."""
    return upward(PieriStrips(table).sweep, table)


def schubert_to_h(table: Table) -> Work:
    """Undo the Pieri rule, from the last variable down."""
    return downward(PieriStrips(table).solve, table)


def divided_difference(table: Table, k: int, lift: int) -> Work:
    if lift:
        table = AnyVariable(table, Covers(table)).times_variable(table, k, table.blank(), None)
    return at_once(exchanged(table, k, False))


def _seldom_best(table: Table) -> float:
    return max(for_few_terms(table), 1.0)  # The two ways from keys race each other too.


class Schubert(DominantFamily):
    name = "Schubert polynomials"

    def methods(self) -> Iterator[Method]:
        convert, multiply = Task.CONVERT, Task.MULTIPLY
        yield Method("Pieri chains", convert, FLAGGED_H, self, h_to_schubert, sure_for_one)
        yield Method("transition", convert, self, KEYS, transition.schubert_to_key, for_few_terms)
        yield Method(
            "leading keys", convert, KEYS, self, transition.remove_leading_keys, _seldom_best
        )
        yield Method("transition", convert, KEYS, self, transition.key_to_schubert, _seldom_best)
        yield Method("inverse Pieri rule", convert, self, FLAGGED_H, schubert_to_h)
        yield from PositiveMonkMethods(self, Covers)
        yield schur.method(self)
        yield Method("transition", multiply, self, self, transition.multiply, for_two_members)
        for task in (Task.DIVIDE, Task.ISOBARIC):
            yield Method("descents", task, self, self, partial(spell, divided_difference), SURE)
        yield Method("transition", Task.STABILISE, self, None, transition.stable_limit, 0.25)

    def sieve(self, wanted: Index, other_factor: Index, method: Method) -> Sieve | None:
        if method.source is method.target is self:  # A product only climbs in Bruhat order.
            return transition.BelowInBruhatOrder(wanted)
        return super().sieve(wanted, other_factor, method)


SCHUBERT = Schubert()
