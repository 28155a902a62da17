"""
Which rings coerce into a ring of flagged polynomials, and where two rings meet.

A coercion keeps the name and the position of each variable, and coerces the
scalars. So any two paths of coercions agree.
"""

from __future__ import annotations

from typing import Any, NamedTuple

from sage.categories.pushout import pushout
from sage.categories.rings import Rings
from sage.structure.coerce_exceptions import CoercionException
from sage.structure.parent import Parent

from ...support.rings import (
    is_infinite_polynomial_ring,
    is_polynomial_ring,
    scalar_names,
    written_class,
)
from . import neighbours


class _Variables(NamedTuple):
    """A ring of polynomials; ``names`` is a stem, a tuple, or ``None`` if any will do."""

    scalars: Any
    n: int | None
    names: str | tuple[str, ...] | None


def _variables(source: Any, ring: Any) -> _Variables | None:
    """Describe ``source``, if its variables are those of ``ring`` as far as both go."""
    other = getattr(source, "_ring", None)
    if isinstance(other, written_class(ring)):
        found = _Variables(other.base_ring(), other._n, other._names_or_stem)
    elif neighbours.kind_of(source):
        return _Variables(source.base_ring(), neighbours.variable_count(source), None)
    elif is_polynomial_ring(source) and source.ngens():
        found = _Variables(source.base_ring(), source.ngens(), source.variable_names())
    else:
        return None
    if found.n is None and ring._n is None:
        return found if found.names == ring._names_or_stem else None
    shared = min(n for n in (found.n, ring._n) if n is not None)
    assert found.names is not None
    return (
        found
        if first_names(found.names, shared) == first_names(ring._names_or_stem, shared)
        else None
    )


def first_names(names: str | tuple[str, ...], count: int) -> tuple[str, ...]:
    """Return the first names, of a tuple or of the infinite run with this stem."""
    if isinstance(names, str):
        return tuple(f"{names}{i}" for i in range(count))
    return names[:count]


def _fits(n: int | None, room: int | None) -> bool:
    return room is None or (n is not None and n <= room)


def embeds(source: Any, ring: Any) -> bool:
    """Return whether ``source`` coerces into ``ring`` otherwise than as scalars."""
    found = _variables(source, ring)
    return (
        found is not None
        and _fits(found.n, ring._n)
        and ring.base_ring().has_coerce_map_from(found.scalars)
    )


def common_ring(ring: Any, other: Any) -> Any:
    """Return the ring of flagged polynomials in which ``ring`` meets ``other``, if any."""
    if not isinstance(other, Parent) or other not in Rings():
        return None
    found = _variables(other, ring)
    if found is None:
        is_foreign = (
            isinstance(getattr(other, "_ring", None), written_class(ring))
            or is_infinite_polynomial_ring(other)
            or neighbours.is_symmetric_functions(other)
        )
        if is_foreign or any(map(ring._has_name, scalar_names(other))):
            # Left to itself, Sage might take our elements for scalars of the other ring.
            raise CoercionException(f"the variables of {other} do not match those of {ring}")
        found = _Variables(other, 0, None)
    scalars = pushout(ring.base_ring(), found.scalars)
    try:
        if _fits(found.n, ring._n):
            return ring.change_ring(scalars)
        if found.names is not None:
            return ring._with(scalars, found.n, found.names)
        if ring._names_or_stem == first_names("x", ring._n):
            return ring._with(scalars, found.n, "x")
    except (TypeError, ValueError) as error:
        raise CoercionException(str(error)) from None
    raise CoercionException(f"{ring} has no names for the variables of {other}")
