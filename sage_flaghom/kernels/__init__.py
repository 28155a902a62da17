"""
The algorithms, on tuples, dictionaries and integers.

This package is private and imports nothing from Sage. Cython compiles it at
install time; without a compiler the same files run interpreted.

A basis element is indexed by a weak composition (for a Schubert polynomial,
the Lehmer code), and positions count from 0: position ``k`` belongs to the
variable `x_{k+1}` of the paper. Coefficients are Python objects that are only
added, negated and multiplied, so they are exact at any size and in any ring.
"""
