"""Each piece of work, in our system and in the fastest form that each peer has for it."""

from __future__ import annotations

import gc
import operator
from collections.abc import Iterator
from functools import reduce
from typing import Any

from measure import Job

import sage_flaghom as sf

# isort: split
from sage.combinat.rsk import RSK
from sage.combinat.schubert_polynomial import SchubertPolynomialRing
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

P = sf.FlaggedPolynomials(QQ)
BASES = {"h": P.h(), "k": P.key(), "a": P.atom(), "X": P.schubert(), "m": P.monomial()}
BASES |= {"F": P.fundamental_slide(), "M": P.monomial_slide(), "Fo": P.forest(), "e": P.e()}
BASES |= {"G": P.grothendieck(), "L": P.lascoux(), "La": P.lascoux_atom(), "Gl": P.glide()}
BASES["DX"] = sf.FlaggedPolynomials(PolynomialRing(QQ, 64, "y")).double_schubert()
BASES["QX"] = sf.FlaggedPolynomials(PolynomialRing(QQ, 64, "q")).quantum_schubert()
BASES["QDX"] = sf.FlaggedPolynomials(
    PolynomialRing(QQ, [f"{stem}{i}" for stem in "yq" for i in range(16)])
).quantum_double_schubert()
_LAURENT = LaurentPolynomialRing(QQ, 16, "t")
BASES["DG"] = sf.FlaggedPolynomials(_LAURENT).double_grothendieck([1 - t for t in _LAURENT.gens()])
Pairs = Iterator[tuple[tuple[int, ...], int]]


def _items(result: Any) -> Any:
    if hasattr(result, "monomial_coefficients"):
        result = result.monomial_coefficients()
    return result.items() if hasattr(result, "items") else result


def by_exponents(result: Any) -> Pairs:
    return ((tuple(sf.WeakComposition(list(a))), int(c)) for a, c in _items(result))


def by_permutations(result: Any) -> Pairs:
    for w, c in _items(result):
        values = list(map(int, w))
        while values and values[-1] == len(values):
            values.pop()
        yield tuple(values), int(c)


def _reader(basis: str) -> Any:
    return by_permutations if basis == "X" else by_exponents


def _sages(basis: str) -> Any:
    from sage.combinat.key_polynomial import AtomPolynomialBasis, KeyPolynomialBasis

    return {"X": SchubertPolynomialRing, "k": KeyPolynomialBasis, "a": AtomPolynomialBasis}[basis](
        QQ
    )


def _factors(weight: list[int]) -> list[list[int]]:
    """Return the permutations whose Schubert polynomials multiply to a flagged h."""
    return [[*range(1, i), i + part, *range(i, i + part)] for i, part in enumerate(weight, 1)]


# A change of basis: the data are (target, source, index).


def convert(data: Any) -> Job:
    target, source, index = data
    return Job(lambda: BASES[target](BASES[source][index]), _reader(target))


def sage_convert(data: Any) -> Job:
    target, source, index = data
    A, B = _sages(source), _sages(target)
    return Job(lambda: B(A(index)), _reader(target))


def floor(data: Any) -> Job:
    """Only build a dictionary with the tuples and the coefficients of our result."""
    rows = [(list(a), c) for a, c in by_exponents(convert(data).call())]
    gc.disable()  # As during our own call.
    return Job(lambda: {tuple(a): QQ(c) for a, c in rows}, by_exponents)


def symfn_pieri(data: Any) -> Job:
    from symfn import schubert_multiply

    factors = [[(w, 1)] for w in _factors(data[2])]
    return Job(lambda: reduce(schubert_multiply, factors), by_permutations)


def schubmult_pieri(data: Any) -> Job:
    from schubmult import Permutation
    from schubmult.mult.single import schubmult_py

    factors = list(map(Permutation, _factors(data[2])))
    return Job(lambda: reduce(schubmult_py, factors, {Permutation([]): 1}), by_permutations)


def sage_pieri(data: Any) -> Job:
    factors = list(map(_sages("X"), _factors(data[2])))
    return Job(lambda: reduce(operator.mul, factors), by_permutations)


def symfn_expand(data: Any) -> Job:
    from symfn import schubert_expand

    return Job(lambda: schubert_expand([(data[2], 1)]), by_exponents)


def lrcalc_expand(data: Any) -> Job:
    from lrcalc import schubert_poly

    return Job(lambda: schubert_poly(data[2]), by_exponents)


def expand(data: Any) -> Job:
    _, source, index = data
    return Job(lambda: BASES[source][index].expand(), by_exponents)


def sage_expand(data: Any) -> Job:
    B = _sages(data[1])
    return Job(lambda: B(data[2]).expand(), lambda f: by_exponents(BASES["m"](f)))


# From the polynomial of a flagged h: the data are (target, index).


def from_polynomial(data: Any) -> Job:
    f = BASES["h"][data[1]].expand()
    return Job(lambda: BASES[data[0]](f), _reader(data[0]))


def sage_from_polynomial(data: Any) -> Job:
    B = _sages(data[0])
    f = B.polynomial_ring()(BASES["h"][data[1]])
    return Job(lambda: B.from_polynomial(f), by_exponents)


def symfn_from_polynomial(data: Any) -> Job:
    from symfn import polynomial_to_schubert

    terms = list(by_exponents(BASES["m"](BASES["h"][data[1]])))
    return Job(lambda: polynomial_to_schubert(terms), by_permutations)


# Products: the data are (basis, pairs of indices).


def _products(multiply: Any, data: Any) -> Job:
    basis, pairs = data
    return Job(
        lambda: [multiply(u, v) for u, v in pairs],
        lambda results: ((i, term) for i, f in enumerate(results) for term in _reader(basis)(f)),
    )


def product(data: Any) -> Job:
    B = BASES[data[0]]
    return _products(lambda u, v: B[u] * B[v], data)


def sage_product(data: Any) -> Job:
    B = _sages(data[0])
    return _products(lambda u, v: B(u) * B(v), data)


def symfn_product(data: Any) -> Job:
    from symfn import schubert_multiply

    return _products(lambda u, v: schubert_multiply([(u, 1)], [(v, 1)]), data)


def lrcalc_product(data: Any) -> Job:
    from lrcalc import schubmult

    return _products(schubmult, data)


def schubmult_product(data: Any) -> Job:
    from schubmult import KeyPoly, Permutation
    from schubmult.mult.single import schubmult_py

    if data[0] == "k":
        return _products(lambda u, v: KeyPoly(*u) * KeyPoly(*v), data)
    return _products(lambda u, v: schubmult_py({Permutation(u): 1}, Permutation(v)), data)


# Macdonald polynomials, compared at one point; and RSK, compared by the recording tableau.


def _at_a_point(f: Any) -> Any:
    return ((tuple(a), c(QQ(2), QQ(3))) for a, c in _items(f))


def macdonald(shape: Any) -> Job:
    return Job(lambda: sf.nonsymmetric_macdonald(shape), _at_a_point)


def sage_macdonald(shape: Any) -> Job:
    from sage.combinat.sf.ns_macdonald import E

    return Job(lambda: E(shape), _at_a_point)


def _cells(tableau: Any) -> Any:
    return ((r, c, int(e)) for r, row in enumerate(tableau) for c, e in enumerate(row))


def flagged_rsk(biword: Any) -> Job:
    top, bottom = map(list, zip(*biword))
    return Job(lambda: sf.flagged_rsk(top, bottom), lambda pair: _cells(pair[1].to_tableau()))


def sage_rsk(biword: Any) -> Job:
    top, bottom = map(list, zip(*sorted((i, 1000 - j) for i, j in biword)))
    return Job(lambda: RSK(top, bottom), lambda pair: _cells(pair[1]))


# Small calls and searches.


def every_h(data: Any) -> Job:
    target, degree, n = data
    h, B, indices = BASES["h"], BASES[target], list(sf.WeakCompositions(degree, n))
    return Job(lambda: [len(B(h[a])) for a in indices], list)


def transition_matrix(data: Any) -> Job:
    target, source, degree, n = data
    return Job(
        lambda: BASES[source].transition_matrix(BASES[target], degree, n), lambda M: M.dict()
    )


def search(data: Any) -> Job:
    workers, degree = data
    h, k, X = BASES["h"], BASES["k"], BASES["X"]

    def predicate(a: Any) -> bool:
        return (X(k[a]) * h[0, 1, 2]).is_positive()

    indices = sf.WeakCompositions(degree, 6)
    return Job(lambda: sf.find_counterexamples(predicate, indices, workers, progress=False), list)


def module(cells: Any) -> Job:
    return Job(lambda: sf.FlaggedSchurModule(cells), lambda M: range(M.dimension()))
