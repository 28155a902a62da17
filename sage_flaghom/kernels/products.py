"""The product in each basis."""

from __future__ import annotations

from .engine.limits import is_setback
from .engine.table import Table, extent, tabulate
from .engine.terms import Terms, pad
from .families import homogeneous, monomials
from .families.schubert import transition
from .routes import convert, is_dense

# Factors go through monomials if they have at most this many, or this many for each term.
_FEW_MONOMIALS = 20_000
_MONOMIALS_PER_TERM = 30


def multiply(left: Terms, right: Terms, basis: str, max_terms: int) -> Table:
    """Return the product of two expansions in ``basis``."""
    (left_width, left_degree), (right_width, right_degree) = extent(left), extent(right)
    layout = Table(max(left_width, right_width), left_degree + right_degree, max_terms)
    if basis == "h" and not _both_dense(left, right, max_terms):
        return _multiply_h(left, right, layout)

    def factors(target: str) -> list[Table]:
        return [convert(layout.blank().update(f.items()), basis, target) for f in (left, right)]

    roomy = layout.max_rows
    if basis in ("key", "atom"):
        budget = max(_FEW_MONOMIALS, _MONOMIALS_PER_TERM * max(len(left), len(right)))
        layout.max_rows = min(budget, roomy)
    if basis != "schubert":
        try:
            first, second = factors("monomial")
        except ValueError as error:
            if not is_setback(error):
                raise
            layout.max_rows = roomy
        else:
            first.max_rows = roomy
            return convert(monomials.multiply(first, second), "monomial", basis)
    return convert(transition.multiply(*factors("schubert")), "schubert", basis)


def _both_dense(left: Terms, right: Terms, max_terms: int) -> bool:
    return is_dense(tabulate(left, max_terms)) and is_dense(tabulate(right, max_terms))


def _multiply_h(left: Terms, right: Terms, layout: Table) -> Table:
    n = layout.width
    pairs = Table(2 * n, layout.bound, layout.max_terms)
    for a, c in left.items():
        head = pad(a, n)
        pairs.update((head + b, c * d) for b, d in right.items())
    return homogeneous.multiply_out(pairs, n)
