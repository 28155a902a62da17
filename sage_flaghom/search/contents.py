"""What a value of Sage's or Python's consists of, without the caches that it may carry."""

from __future__ import annotations

import functools
import re
from collections.abc import Mapping
from types import MethodType
from typing import NamedTuple

from sage.combinat.combinat import CombinatorialObject
from sage.combinat.composition import Composition
from sage.combinat.partition import Partition
from sage.combinat.permutation import Permutation
from sage.misc.cachefunc import CachedFunction, CachedMethod
from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.integer import Integer
from sage.rings.rational import Rational
from sage.structure.element import Matrix, Vector, parent
from sage.structure.factory import generic_factory_unpickle
from sage.structure.list_clone import ClonableArray
from sage.structure.sage_object import SageObject

from ..support.rings import is_optional_instance, is_symbolic_ring


class Unordered(NamedTuple):
    """Members whose order means nothing."""

    members: list[object]


def printed(value: object) -> str:
    """Return ``repr(value)``, without addresses, and with the members of a set in order."""
    if isinstance(value, (set, frozenset)):
        return "{" + ", ".join(sorted(map(printed, value))) + "}"
    return re.sub(r" at 0x[0-9a-f]+", "", repr(value))


def function_of(wrapper: object) -> object:
    """Return the function inside one of Sage's caches."""
    if isinstance(wrapper, CachedMethod):
        wrapper = wrapper.__get__(None, object)
    return wrapper.f  # type: ignore[attr-defined]


def known_parts(value: object) -> list[object] | None:
    """Return what decides a value of a kind that is known here."""
    if isinstance(value, (Integer, Rational)):
        return [type(value).__name__, value.str(16)]
    if isinstance(value, (Permutation, Partition, Composition)):  # Their parents add nothing.
        kind = next(c for c in (Permutation, Partition, Composition) if isinstance(value, c))
        return [kind.__name__, [int(part) for part in value]]
    if isinstance(value, (CombinatorialObject, ClonableArray)):
        return [parent(value), list(value)]
    if isinstance(value, (Matrix, Vector)):
        return [parent(value), value.dict()]
    if is_symbolic_ring(parent(value)):
        return ["expression", repr(value)]
    if is_optional_instance(value, "sage.graphs.generic_graph", "GenericGraph"):
        return _graph(value)
    if is_optional_instance(value, "sage.combinat.posets.posets", "FinitePoset"):
        return ["poset", _graph(value.hasse_diagram())]  # type: ignore[attr-defined]
    if isinstance(value, (CachedFunction, CachedMethod, lazy_attribute)):
        return [function_of(value), getattr(value, "_instance", None)]
    if isinstance(value, functools.partial):
        return [value.func, value.args, value.keywords]
    if isinstance(value, (staticmethod, classmethod, MethodType)):
        return [value.__func__, getattr(value, "__self__", None)]
    if isinstance(value, property):
        return [value.fget, value.fset]
    if isinstance(value, functools.cached_property):
        return [value.func]
    if isinstance(value, functools._lru_cache_wrapper):
        return [value.__wrapped__]
    return None


def _graph(graph: SageObject) -> list[object]:
    ends = tuple if graph.is_directed() else Unordered
    edges: list[object] = [(ends([u, v]), label) for u, v, label in graph.edge_iterator()]
    return [graph.is_directed(), graph.weighted(), Unordered(list(graph)), Unordered(edges)]


def reduction(value: object) -> tuple[list[object], object]:
    """Return what a pickle would make ``value`` from, and the state that it would then set."""
    reduced = value.__reduce_ex__(4)
    if isinstance(reduced, str):
        return [reduced], None
    make, arguments = reduced[:2]
    state, items, pairs = (*reduced[2:], None, None, None)[:3]
    if make is generic_factory_unpickle:
        arguments = (arguments[0], *arguments[2:])  # Without the version of Sage.
    return [make, arguments, list(items or ()), Unordered(list(pairs or ()))], _uncached(
        state, value
    )


def _uncached(state: object, owner: object) -> object:
    if type(state) is tuple:
        return tuple(_uncached(part, owner) for part in state)
    if not isinstance(state, Mapping):
        return state

    def is_cache(name: object) -> bool:
        kinds = (lazy_attribute, functools.cached_property)
        return isinstance(state[name], CachedFunction) or any(
            isinstance(vars(cls).get(str(name)), kinds) for cls in type(owner).__mro__
        )

    return {name: part for name, part in state.items() if not is_cache(name)}


def has_attributes(state: object) -> bool:
    """Return whether a state holds attributes, among which may be caches of unknown names."""
    if type(state) is tuple:
        return any(map(has_attributes, state))
    return isinstance(state, dict) and bool(state)
