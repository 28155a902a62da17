"""Lazy enumeration of objects as paths through the states that the rules count."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import TypeVar

from ..engine.meter import Meter
from ..engine.rules import Rule, room_to_recurse
from ..engine.table import Table
from ..engine.terms import Index, pad
from ..families.keys.snakes import SpecialSnakes

State = TypeVar("State", bound=Hashable)

_MOST_DEAD_ENDS = 200_000


def paths(
    start: State, steps: int, successors: Callable[[int, State], Iterable[State]]
) -> Iterator[list[State]]:
    """
    Yield each list of ``steps + 1`` states that begins with ``start``.

    ``successors(i, state)`` gives the choices after state number ``i``. A state
    that has led nowhere is not tried again. The list is reused: do not keep it.
    """
    path: list[State] = []
    choices: list[Iterator[State]] = [iter([start])]
    found, found_before = 0, []
    dead: set[tuple[int, State]] = set()
    while choices:
        for state in choices[-1]:
            if len(path) == steps:
                path.append(state)
                found += 1
                yield path
                path.pop()
            elif (len(path), state) not in dead:
                choices.append(iter(successors(len(path), state)))
                path.append(state)
                found_before.append(found)
                break
        else:
            choices.pop()
            if path:
                state = path.pop()
                if found_before.pop() == found:
                    if len(dead) > _MOST_DEAD_ENDS:
                        dead.clear()
                    dead.add((len(path), state))


def images(rule: Callable[[Table], Rule], row: Index, k: int, max_terms: int) -> list[Index]:
    """Return the rows, of the same length, to which ``rule`` sends ``row`` at position ``k``."""
    layout = Table(len(row), sum(row), Meter(max_terms))
    with room_to_recurse():
        return rule(layout).images(row, k, layout)


def strip_chains(
    strips: Callable[[Table], Rule], weight: Index, end: Index | None, max_terms: int
) -> Iterator[list[Index]]:
    """Yield the chains of shapes, or codes, that grow by strips of these sizes up to ``end``."""
    if end is not None and sum(end) != sum(weight):
        return iter(())
    bounds = None if end is None else pad(end, len(weight))

    def successors(k: int, shape: Index) -> Iterable[Index]:
        for grown in images(strips, (*shape, weight[k]), k, max_terms):
            if bounds is None or all(part <= bound for part, bound in zip(grown, bounds)):
                yield grown

    return paths((), len(weight), successors)


def special_snakes(shape: Index, k: int, max_terms: int) -> list[Index]:
    """Return what each nonempty special snake leaves of ``shape``, whose first row is ``k``."""
    return [(*row[:k], 0, *row[k + 1 :]) for row in images(SpecialSnakes, shape, k, max_terms)]


def all_snakes(shape: Index, max_terms: int) -> Iterator[Index]:
    """Yield what each nonempty snake leaves of ``shape``."""
    # A snake that starts just after some column is special once the columns up to that
    # one are cut off, and a new first row of one cell is joined to it.
    for cut in range(max(shape, default=0)):
        rest = tuple(max(part - cut, 0) for part in shape)
        for left in special_snakes((1, *rest), 0, max_terms):
            if left[1:] != rest:
                yield tuple(min(part, cut) + kept for part, kept in zip(shape, left[1:]))


def tabloid_chains(shape: Index, weight: Index | None, max_terms: int) -> Iterator[list[Index]]:
    """Yield the shapes that remain as the snakes of a special snake tabloid are removed."""
    if weight is not None and sum(weight) != sum(shape):
        return iter(())
    sizes = None if weight is None else pad(weight, len(shape))

    def successors(k: int, rest: Index) -> Iterable[Index]:
        for left in special_snakes(rest, k, max_terms):
            if sizes is None or sum(rest) - sum(left) == sizes[k]:
                yield left

    return paths(shape, len(shape), successors)
