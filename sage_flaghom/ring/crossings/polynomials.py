"""To and from Sage's polynomial rings. The position of a generator decides its variable."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ...kernels.engine.terms import Index, Terms, collect, pad, trim
from ...support.inputs import items_of, shown
from ...support.rings import (
    is_ambiguous,
    is_infinite_polynomial_ring,
    is_multivariate,
    is_polynomial_ring,
    polynomial_terms,
    scalar_names,
    split_name,
)
from ..scalars import convert_scalar, convert_terms

# Ctrl-C cannot stop Sage's constructor, so it gets at most this many terms at once.
_PIECE = 200_000


def is_any_polynomial_ring(ring: Any) -> bool:
    return is_polynomial_ring(ring) or is_infinite_polynomial_ring(ring)


def _variable_names(source: Any, ring: Any, own: Sequence[str], way_out: str) -> list[str]:
    """
    Return the generators of ``source`` that are no scalars of ``ring``, if in clear order.

    The order of ``own``, the names of the flagged ring, is always clear.
    """
    scalars = scalar_names(ring)
    names = [name for name in source.variable_names() if name not in scalars]
    if is_ambiguous(names) and tuple(names) != own[: len(names)]:
        raise ValueError(
            f"the names {', '.join(names)} are ambiguous, as their numbers do not run up "
            f"from 0 or 1; give the order with {way_out}"
        )
    return names


def _family(source: Any, ring: Any, way_out: str) -> str | None:
    """Return the one family of an infinite polynomial ring that is no scalar of ``ring``."""
    names = [name for name in source.variable_names() if name not in scalar_names(ring)]
    if len(names) > 1:
        raise ValueError(
            f"the families of variables {', '.join(names)} are ambiguous; "
            f"give the order with {way_out}"
        )
    return names[0] if names else None


def read(f: Any, ring: Any, variables: Any, own: Sequence[str]) -> Terms:
    """Return the monomials of the polynomial ``f``, with coefficients in ``ring``."""
    way_out = "from_polynomial(f, variables=[...])"
    source = f.parent()
    infinite = is_infinite_polynomial_ring(source)
    if infinite:
        f = f.polynomial()
        if not is_polynomial_ring(f.parent()):
            return {(): convert_scalar(f, ring)}
    positions: dict[str, int] = {}
    if variables is not None:
        positions = _given_positions(variables, source, ring)
    elif f.is_constant():
        pass
    elif infinite:
        family = _family(source, ring, way_out)
        for name in map(str, f.variables()):
            stem, number = split_name(name)
            if stem == f"{family}_" and number is not None:
                positions[name] = number
    else:
        names = _variable_names(source, ring, own, way_out)
        positions = {name: i for i, name in enumerate(names)}
    if tuple(positions) == f.parent().variable_names() and variables is None and not infinite:
        terms = {a if a and a[-1] else trim(a): c for a, c in polynomial_terms(f)}
        return convert_terms(terms, source.base_ring(), ring)
    return collect(_separate(f, ring, positions, variables is None))


def _given_positions(variables: Any, source: Any, ring: Any) -> dict[str, int]:
    if isinstance(variables, str):
        variables = [name.strip() for name in variables.split(",")]
    names = [str(variable) for variable in items_of(variables, "variables")]
    known = scalar_names(source)
    for name in names:
        if name not in known and name.rpartition("_")[0] not in known:
            raise ValueError(f"{name} is not a variable of {source}")
        if name in scalar_names(ring):
            raise ValueError(f"{name} is a scalar of {ring}, and cannot be a variable too")
    if len(set(names)) < len(names):
        raise ValueError(f"the variables {names} are not distinct")
    return {name: i for i, name in enumerate(names)}


def _separate(
    f: Any, ring: Any, positions: dict[str, int], may_descend: bool
) -> Iterable[tuple[Index, Any]]:
    """Yield the terms of ``f``, in which generators without a position are scalars."""
    source = f.parent()
    names, scalars = source.variable_names(), scalar_names(ring)
    nested = is_polynomial_ring(source.base_ring())
    for exponents, c in polynomial_terms(f):
        parts: dict[int, int] = {}
        scalar = ring.one()
        for i, exponent in enumerate(exponents):
            if exponent and names[i] in positions:
                parts[positions[names[i]]] = int(exponent)
            elif exponent:
                if names[i].rpartition("_")[0] in scalars:
                    generator = ring(names[i])
                elif names[i] in scalars:
                    generator = convert_scalar(source.gen(i), ring)
                else:
                    raise ValueError(f"{names[i]} is neither among the variables nor in {ring}")
                scalar *= generator**exponent
        inner: Iterable[tuple[Index, Any]]
        if nested and not may_descend:
            inner = _separate(c, ring, positions, False)
        elif nested and set(names) <= scalars:  # The variables are one ring down.
            inner = read(c, ring, None, ()).items()
        else:
            inner = [((), convert_scalar(c, ring))]
        for a, d in inner:
            length = max(len(a), max(parts, default=-1) + 1)
            yield tuple(e + parts.get(i, 0) for i, e in enumerate(pad(a, length))), d * scalar


def build(terms: Terms, target: Any) -> Any:
    """Return the polynomial with these monomials in the generators of ``target``."""
    n = target.ngens()
    if is_multivariate(target):
        if set(map(len, terms)) != {n}:
            terms = {pad(a, n): c for a, c in terms.items()}
        return target(terms) if len(terms) <= _PIECE else _in_pieces(terms, target)
    return target({sum(a): c for a, c in terms.items()})


def _in_pieces(terms: Terms, target: Any) -> Any:
    pairs = iter(terms.items())
    pieces = [target(dict(islice(pairs, _PIECE))) for _ in range(0, len(terms), _PIECE)]
    while len(pieces) > 1:
        pieces.append(pieces.pop(0) + pieces.pop(0))
    return pieces[0]


def build_with_names(terms: Terms, ring: Any, names: Sequence[str]) -> Any:
    """Return the polynomial with these monomials over ``ring``."""
    try:
        return build(terms, PolynomialRing(ring, len(names), names))
    except OverflowError:  # Singular keeps an exponent in as few as 16 bits.
        return build(terms, PolynomialRing(ring, len(names), names, implementation="generic"))


def write(terms: Terms, ring: Any, target: Any, own: Sequence[str]) -> Any:
    """Return monomials over ``ring`` as an element of the polynomial ring ``target``."""
    way_out = "f(*variables)"
    needed = max(map(len, terms), default=0)
    if not needed:
        return convert_scalar(terms.get((), ring.zero()), target)
    if is_infinite_polynomial_ring(target):
        family = _family(target, ring, way_out)
        if family is None:
            raise ValueError(f"{target} has no variables besides the scalars")
        x = target.gen(target.variable_names().index(family))
        if target.ngens() == 1 and not is_any_polynomial_ring(target.base_ring()):
            names = [f"{family}_{i}" for i in range(needed)]
            inner = (x[needed - 1] * target.prod(x[i] for i in range(needed))).polynomial().parent()
            base = target.base_ring()
            return target(inner(build_with_names(convert_terms(terms, ring, base), base, names)))
        return evaluate(terms, [x[i] for i in range(needed)], target)
    names = _variable_names(target, ring, own, way_out)
    if len(names) < needed:
        raise ValueError(f"{needed} variables are needed, but {target} has {len(names)} for them")
    if len(names) == target.ngens():
        return build(convert_terms(terms, ring, target.base_ring()), target)
    return evaluate(terms, [target(name) for name in names], target)


def evaluate(terms: Terms, values: Sequence[Any], target: Any) -> Any:
    """Return the value in ``target`` of monomials, by Horner's scheme from the last variable."""
    partial = {a: convert_scalar(c, target) for a, c in terms.items()}
    needed = max(map(len, terms), default=0)
    if len(values) < needed:
        raise ValueError(f"{needed} values are needed, but {shown(values)} has {len(values)}")
    for k in range(needed, 0, -1):
        powers: dict[int, Any] = {}
        for a in [a for a in partial if len(a) == k]:
            if a[-1] not in powers:
                powers[a[-1]] = values[k - 1] ** a[-1]
            head, term = trim(a[:-1]), partial.pop(a) * powers[a[-1]]
            partial[head] = partial[head] + term if head in partial else term
    return partial.get((), target.zero())
