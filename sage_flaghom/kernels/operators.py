r"""
The operators `\partial_i`, `\pi_i = \partial_i x_i` and `\bar\pi_i = \pi_i - 1`.

A basis in which an operator has no simple rule lends its terms to one that has.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from .engine.table import Table, extent
from .engine.terms import Coefficient, Index, Terms, pad
from .families import homogeneous, monomials
from .families.schubert.rules import SchubertMonk
from .routes import convert

DIVIDED_DIFFERENCE, PI, PIBAR = "divided_difference", "pi", "pibar"


def _rewritten(
    table: Table, k: int, pair: Callable[[int, int], tuple[int, int] | None]
) -> Iterator[tuple[Index, Coefficient]]:
    """Yield the terms with ``pair`` applied at ``k`` and ``k + 1``, where it is defined."""
    for index, coefficient in table.terms().items():
        parts = pad(index, k + 2)
        image = pair(parts[k], parts[k + 1])
        if image is not None:
            yield parts[:k] + image + parts[k + 2 :], coefficient


def _on_keys(table: Table, k: int, lift: int) -> Table:
    return table.blank().update(_rewritten(table, k, lambda a, b: (min(a, b), max(a, b))))


def _on_schubert(table: Table, k: int, lift: int) -> Table:
    if lift:
        table = SchubertMonk(table).times_any_variable(table, k, table.blank())
    return table.blank().update(_rewritten(table, k, lambda a, b: (b, a - 1) if a > b else None))


def _on_h(table: Table, k: int, lift: int) -> Table:
    # Only the factor h_r(x_0..x_k) is not symmetric at k; it gains a variable.
    n = table.width
    pairs = Table(2 * n, table.bound, table.max_terms)
    for index, coefficient in table.terms().items():
        parts = pad(index, n)
        degree = parts[k] + lift - 1
        if degree >= 0:
            factor = (0,) * (k + 1) + (degree,)
            pairs.update([((*parts[:k], 0, *parts[k + 1 :], *factor), coefficient)])
    return table.blank().update(homogeneous.multiply_out(pairs, n).terms().items())


_RULES: dict[str, Callable[[Table, int, int], Table]] = {
    "h": _on_h,
    "key": _on_keys,
    "schubert": _on_schubert,
    "monomial": monomials.divided_difference,
}


def apply(terms: Terms, basis: str, operator: str, word: Sequence[int], max_terms: int) -> Table:
    """Apply ``operator`` for each letter of ``word``, the first letter first."""
    width, degree = extent(terms)
    lift = int(operator != DIVIDED_DIFFERENCE)
    # A letter past the last variable meets a symmetric polynomial, and adds no variable.
    letters = []
    for letter in word:
        if letter <= width:
            letters.append(letter)
            width = max(width, letter + 1)
        elif operator != PI:
            return Table(0, 0, max_terms)
    working = basis
    if basis in ("key", "atom"):
        working = "key" if lift else "schubert"
    table = convert(Table(width, degree + 1, max_terms).update(terms.items()), basis, working)
    for letter in letters:
        image = _RULES[working](table, letter - 1, lift)
        table = image.absorb(table, -1) if operator == PIBAR else image
    return convert(table, working, basis)
