"""One ring with many parameters, and its bases."""

import pytest
from sage_environment import ZZ, Permutations, PolynomialRing

from sage_flaghom import FlaggedPolynomials

R = PolynomialRing(ZZ, ["b", *(f"{stem}{i}" for stem in "yq" for i in range(1, 13))])
b, Y, Q = R.gen(), R.gens()[1:13], R.gens()[13:]
P = FlaggedPolynomials(R)
h, k, X, m = P.h(), P.key(), P.schubert(), P.monomial()
G, L, La, Gl = P.grothendieck(b), P.lascoux(b), P.lascoux_atom(b), P.glide(b)
Fo, e, DX, QX = P.forest(), P.e(), P.double_schubert(), P.quantum_schubert()
QDX = P.quantum_double_schubert()
S4, S5 = (list(Permutations(n)) for n in (4, 5))


def all_over(ring, beta, numbers):
    P = FlaggedPolynomials(ring)
    deformed = [P.grothendieck(beta), P.lascoux(beta), P.lascoux_atom(beta), P.glide(beta)]
    return [*deformed, P.forest(), P.e(), P.double_schubert(numbers), P.quantum_schubert(numbers)]


def refuses(pattern, call, *arguments):
    with pytest.raises((ValueError, TypeError), match=pattern):
        call(*arguments)
