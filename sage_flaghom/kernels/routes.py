"""
The route of each change of basis.

Bases are named ``"h"``, ``"key"``, ``"atom"``, ``"schubert"`` and ``"monomial"``.
Each function consumes its table. Where two routes exist, one costs as much as
there are monomials of the degree, and one follows the terms that are present.
"""

from __future__ import annotations

import sys
from collections.abc import Callable
from math import comb

from . import excess
from .engine.limits import MAX_PARTS
from .engine.rules import Rule
from .engine.table import COMPILED, Table
from .engine.terms import colex
from .families import homogeneous, monomials
from .families.keys.rules import KeyMonk, SkylineStrips
from .families.keys.snakes import SpecialSnakes
from .families.schubert import transition
from .families.schubert.rules import PieriStrips, SchubertMonk

if not COMPILED:  # A rule may call itself twice for each part of an index.
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 3 * MAX_PARTS))

MONK_RULES: dict[str, Callable[[Table], Rule]] = {"key": KeyMonk, "schubert": SchubertMonk}

# Past this, the sorting word of an index is too long to follow letter by letter.
_FEW_VARIABLES = 12


def is_dense(table: Table) -> bool:
    """Return whether the terms are a fair share of all indices up to their degree."""
    return table.size >= 30 and comb(table.bound + table.width, table.width) <= 300 * table.size


def _upward(step: Callable[[Table, int], Table], table: Table) -> Table:
    for k in range(1, table.width):
        table = step(table, k)
    return table


def _downward(step: Callable[[Table, int], Table], table: Table) -> Table:
    for k in range(table.width - 1, 0, -1):
        table = step(table, k)
    return table


def h_to_key(table: Table) -> Table:
    """Count reverse SSAF, one letter at a time."""
    return _upward(SkylineStrips(table).sweep, table)


def key_to_h(table: Table) -> Table:
    """Sum the signs of special snake tabloids, one snake at a time."""
    snakes = SpecialSnakes(table)
    for k in range(table.width - 1):
        table = snakes.sweep(table, k)
    return table


def h_to_schubert(table: Table) -> Table:
    """Count Pieri chains, one strip at a time."""
    return _upward(PieriStrips(table).sweep, table)


def schubert_to_h(table: Table) -> Table:
    """Undo the Pieri rule, from the last variable down."""
    return _downward(PieriStrips(table).solve, table)


def key_to_atom(table: Table) -> Table:
    """Sum over a Bruhat interval, fixing the parts from the last one down."""
    excess.refuse(table, excess.key_has_more_atoms)
    return _downward(KeyMonk(table).solve, table)


def atom_to_key(table: Table) -> Table:
    """Apply the Moebius function of Bruhat order."""
    return _upward(KeyMonk(table).sweep, table)


def from_monomials(table: Table, basis: str) -> Table:
    """Expand in keys or Schubert polynomials, by Horner's scheme in each variable."""
    return _upward(MONK_RULES[basis](table).absorb_exponent, table)


def _one_key_to_monomials(table: Table) -> Table:
    r"""Apply operators `\pi_i` to a dominant monomial, with fewer states than division has."""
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
            out = monomials.divided_difference(out, i, 1)
    return out


def to_monomials(table: Table, basis: str, variables: int = MAX_PARTS) -> Table:
    """Expand keys or Schubert polynomials, with all but the first ``variables`` zero."""
    if variables >= table.width:
        excess.refuse(table, excess.key_has_more_monomials)
        if basis == "key" and table.size == 1 and table.width <= _FEW_VARIABLES:
            return _one_key_to_monomials(table)
    rule = MONK_RULES[basis](table)
    table = _downward(
        lambda rest, k: rule.extract_exponent(rest, k, 0, rest.bound if k < variables else 0), table
    )
    return table if variables else table.select(0, 0, 0)


def h_to_monomial(table: Table) -> Table:
    """Expand the products, unless most of their monomials may cancel."""
    excess.refuse(table, excess.h_has_more_monomials)
    if table.count() > 1 and not is_dense(table):
        if excess.h_has_more_monomials(max(table.terms(), key=colex), 10**6):
            return to_monomials(h_to_key(table), "key")
    return homogeneous.h_to_monomial(table)


def monomial_to_h(table: Table) -> Table:
    """Use the Cauchy kernel, unless its factors would flood a long, sparse input."""
    if table.width <= 8 or is_dense(table):
        return homogeneous.monomial_to_h(table)
    return key_to_h(from_monomials(table, "key"))


def key_to_schubert(table: Table) -> Table:
    """Go through monomials if dense, and by the transition formula if not."""
    if is_dense(table):
        return from_monomials(to_monomials(table, "key"), "schubert")
    return transition.key_to_schubert(table)


def schubert_to_key(table: Table) -> Table:
    """Go through monomials if dense, and by the transition formula if not."""
    if is_dense(table):
        return from_monomials(to_monomials(table, "schubert"), "key")
    return transition.schubert_to_key(table)


_ROUTES: dict[tuple[str, str], Callable[[Table], Table]] = {
    ("h", "key"): h_to_key,
    ("h", "schubert"): h_to_schubert,
    ("h", "monomial"): h_to_monomial,
    ("key", "h"): key_to_h,
    ("key", "atom"): key_to_atom,
    ("key", "schubert"): key_to_schubert,
    ("key", "monomial"): lambda table: to_monomials(table, "key"),
    ("atom", "key"): atom_to_key,
    ("schubert", "h"): schubert_to_h,
    ("schubert", "key"): schubert_to_key,
    ("schubert", "monomial"): lambda table: to_monomials(table, "schubert"),
    ("monomial", "h"): monomial_to_h,
    ("monomial", "key"): lambda table: from_monomials(table, "key"),
    ("monomial", "schubert"): lambda table: from_monomials(table, "schubert"),
}


def convert(table: Table, source: str, target: str) -> Table:
    """Change the basis. Atoms meet the other bases through keys."""
    if source == target:
        return table
    if (source, target) in _ROUTES:
        return _ROUTES[source, target](table)
    return _ROUTES["key", target](_ROUTES[source, "key"](table))


def truncate(table: Table, source: str, variables: int) -> Table:
    """Expand in monomials, with all but the first ``variables`` set to zero."""
    if variables >= table.width:
        return convert(table, source, "monomial")
    if source == "monomial":
        for k in range(variables, table.width):
            table = table.select(k, 0, 0)
        return table
    if source not in MONK_RULES:
        table, source = convert(table, source, "key"), "key"
    return to_monomials(table, source, variables)
