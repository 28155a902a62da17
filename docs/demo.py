"""Show the paper's expansions, and one large one."""

from time import perf_counter

from sage_flaghom import FlaggedPolynomials, kernels_are_compiled, picture

# isort: split
from sage.rings.integer_ring import ZZ

P = FlaggedPolynomials(ZZ)
h, k, a, X = P.h(), P.key(), P.atom(), P.schubert()

print(f"{h[1, 1]} = {h[1, 1].expand()}\n")
for f, basis, objects in (
    (h[0, 2, 1], k, "reverse SSAF"),
    (h[0, 2], a, "SSKT"),
    (h[0, 2, 1], X, "Pieri chains"),
    (k[1, 0, 2], h, "special snake tabloids, with signs"),
):
    print(f"{f} = {basis(f)}, which counts {objects}:")
    picture(*(item for term in basis(f).monomials() for item in P.witnesses(f, term))).pp()
    print()

large = h[3, 3, 3, 3, 3, 3, 3, 3]
start = perf_counter()
size = len(k(large))
print(f"{large} has {size:,} terms in keys ({perf_counter() - start:.2f} s).")
print(f"The kernels are {'compiled' if kernels_are_compiled() else 'interpreted'}.")
