r"""
Schubert polynomials by the transition formula of Lascoux and Schuetzenberger.

If `k` is the last descent of `w`, and the code of `v` is that of `w` less
`e_k`, then `\mathfrak{S}_w = x_k \mathfrak{S}_v + \sum \mathfrak{S}_{v t_{ik}}`
over the covers of `v` with `i < k`. Nothing cancels, and no monomial is made.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator

from .common import Index, Terms, trim
from .elimination import by_last_part, eliminate
from .keys import KeyMonk
from .schubert import SchubertMonk, is_vexillary
from .table import Table

# The code of w, the code of v, and the codes of the covers of v.
Step = tuple[Index, Index, list[Index]]


def _steps(
    roots: Iterable[Index], is_known: Callable[[Index], bool], layout: Table
) -> Iterator[Step | None]:
    """Yield the steps to ``roots``, each after those it needs, and ``None`` while at work."""
    monk = SchubertMonk(layout)
    pending: dict[Index, Step | None] = {}
    stack = list(roots)
    while stack:
        code = stack[-1]
        if code in pending:
            stack.pop()
            yield pending[code]
            pending[code] = None
        elif is_known(code):
            stack.pop()
        else:
            shorter = trim((*code[:-1], code[-1] - 1))
            product = monk.sweep(layout.blank().update([(code, 1)]), len(code) - 1)
            covers = list(product.terms())[1:]
            pending[code] = (code, shorter, covers)
            stack += (shorter, *covers)
            yield None


def multiply(left: Table, right: Table) -> Table:
    """Return the product of two Schubert expansions with one layout that has room for it."""
    # Unfold the factor that has fewer steps, without listing all those of the other.
    factors = (left.terms(), right.terms())
    searches = [_steps(terms, lambda code: not code, left) for terms in factors]
    plans: tuple[list[Step], list[Step]] = ([], [])
    while True:
        for side in (0, 1):
            try:
                step = next(searches[side])
            except StopIteration:
                return _apply(plans[side], factors[side], left if side else right)
            if step:
                plans[side].append(step)


def _apply(plan: list[Step], terms: Terms, other: Table) -> Table:
    """Return ``terms`` times ``other``, and keep each partial product only while needed."""
    monk = SchubertMonk(other)
    uses = Counter(code for _, shorter, covers in plan for code in (shorter, *covers))
    uses.update(terms.keys())
    products: dict[Index, Table] = {(): other}
    total = other.blank()

    def fetch(code: Index) -> Table:
        uses[code] -= 1
        return products[code] if uses[code] else products.pop(code)

    if () in terms:
        total.absorb(fetch(()), terms[()])
    for code, shorter, covers in plan:
        # The last use of a table may add to it in place.
        spare = max(
            (cover for cover in covers if uses[cover] == 1),
            key=lambda cover: products[cover].size,
            default=None,
        )
        product = other.blank() if spare is None else fetch(spare)
        for cover in covers:
            if cover != spare:
                product.absorb(fetch(cover))
        products[code] = monk.times_any_variable(fetch(shorter), len(code) - 1, product).tidy()
        if code in terms:
            if len(terms) == 1 and terms[code] == 1:
                return products[code]
            total.absorb(fetch(code), terms[code])
    return total


class _KeyExpansions:
    """Schubert polynomials in keys. A vexillary one is the key polynomial of its code."""

    def __init__(self, layout: Table) -> None:
        self._layout = layout
        self._monk = KeyMonk(layout)
        self._known: dict[Index, Table] = {}

    def _is_known(self, code: Index) -> bool:
        if code not in self._known and is_vexillary(code):
            self._known[code] = self._layout.blank().update([(code, 1)])
        return code in self._known

    def __getitem__(self, root: Index) -> Table:
        if not self._is_known(root):
            for code, shorter, covers in filter(None, _steps([root], self._is_known, self._layout)):
                keys = self._layout.blank()
                for cover in covers:
                    keys.absorb(self._known[cover])
                self._monk.times_variable(self._known[shorter], len(code) - 1, keys)
                self._known[code] = keys.tidy()
        return self._known[root]


def schubert_to_key(table: Table) -> Table:
    """Expand in keys, one Schubert polynomial at a time."""
    expansions = _KeyExpansions(table)
    out = table.blank()
    for code, coefficient in table.terms().items():
        out.absorb(expansions[code], coefficient)
    return out


def key_to_schubert(table: Table) -> Table:
    """Expand in Schubert polynomials, by removing the leading key again and again."""
    expansions = _KeyExpansions(table)
    terms = eliminate(
        table.terms(), lambda code: expansions[code].terms(), int, by_last_part, table.max_terms
    )
    assert terms is not None
    return table.blank().update(terms.items())
