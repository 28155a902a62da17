"""
Schubert calculus on the partial flag varieties of type A.

- ``varieties``: the varieties, and what they give; ``indices``: those of their Schubert classes;
- ``theories``: which family of polynomials stands for the classes, with which parameters;
- ``rings``: the cohomology and K-theory; ``algebras``, ``ideals``: what Sage asks of them;
- ``classes``: their elements; ``powers``: also negative ones;
- ``polynomials``: the way between polynomials and classes.
"""
