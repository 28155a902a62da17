"""
Objects that need format 2. As a script, this saves them.

``fixtures/format2-classes.sobj`` was made so, and must always open.
"""

import sys

from sage_environment import QQ, ZZ, LaurentPolynomialRing, save

import sage_flaghom as sf


def classes():
    """Entries may be added, but not changed."""
    R, L = QQ["y1,y2,y3,y4,q1,q2"], LaurentPolynomialRing(ZZ, 4, "t")
    y, lines, steps = [1 - t for t in L.gens()], sf.Grassmannian(2, 4), sf.FlagVariety(4, [1, 3])
    return [
        sf.FlaggedPolynomials(L).double_grothendieck(y)[1, 3, 2] ** 2,
        sf.FlaggedPolynomials(R).quantum_double_schubert()[1, 3, 2] ** 2,
        lines.cohomology()[1] ** 2,
        lines.k_theory(L, y)[1] ** 2,
        steps.cohomology(R, "y", "q")[4, 1, 2, 3] ** 2,
        steps.indices(),
        sf.BumplessPipeDreams([2, 1, 4, 3], reduced=False).first(),
        sf.SemistandardKeyTableaux([0, 2]).crystal(4).first(),
    ]


if __name__ == "__main__":
    save(classes(), sys.argv[1])
