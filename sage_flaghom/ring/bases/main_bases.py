"""The five bases that have kernels of their own."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage.rings.integer import Integer

from ...indices import permutations
from ...indices.weak_compositions import WeakCompositions
from ...kernels.engine.export import code_of
from ...kernels.engine.table import Table
from ...kernels.engine.terms import Terms
from ..basis import Basis


class FlaggedH(Basis):
    _name, _prefix, _symbol = "flagged h", "h", r"\mathfrak{h}"
    _method = _kernel = "h"


class Key(Basis):
    _prefix, _symbol = "k", r"\kappa"
    _name = _method = _kernel = "key"


class Atom(Basis):
    _prefix, _symbol = "a", r"\mathcal{A}"
    _name = _method = _kernel = "atom"


class Monomial(Basis):
    _prefix = "m"
    _name = _method = _kernel = "monomial"

    def _default_latex(self, index: Any) -> str:
        return f"x^{{{self._subscript(index)}}}"


class Schubert(Basis):
    r"""
    The Schubert basis, ``P.schubert()``, indexed by permutations in one-line notation.

    EXAMPLES::

        sage: from sage_flaghom import FlaggedPolynomials
        sage: X = FlaggedPolynomials(QQ).schubert()
        sage: X[1, 3, 2, 4] * X(Permutation([1, 3, 2]))
        X[1, 4, 2, 3] + X[2, 3, 1]
    """

    _name, _prefix, _symbol = "Schubert", "X", r"\mathfrak{S}"
    _method = _kernel = "schubert"

    def _index_set(self, n: int | None) -> Any:
        return WeakCompositions(n=n).permutations()

    def _to_kernel(self, f: Any) -> Terms:
        return {code_of(w._list): c for w, c in f._monomial_coefficients.items()}

    def _export(self, table: Table, scalar: Callable[[Any], Any]) -> dict[Any, Any]:
        return permutations.exporter().export(table, scalar)

    def _degree(self, index: Any) -> Integer:
        return Integer(sum(code_of(index._list)))

    def _subscript(self, index: Any) -> str:
        return ("," if len(index) > 9 else "").join(map(str, index))

    def from_code(self, code: Any) -> Any:
        r"""
        Return the Schubert polynomial of the permutation with this Lehmer code.

        EXAMPLES::

            sage: from sage_flaghom import FlaggedPolynomials
            sage: FlaggedPolynomials(QQ).schubert().from_code([0, 2, 1])
            X[1, 4, 3, 2]
        """
        index = permutations.from_code(WeakCompositions(n=self._variables.n)(code))
        return self._from_dict({index: self.base_ring().one()})
