"""Weak compositions and permutations, which index the bases."""

from collections.abc import Sequence

# The index of a term of an element: a WeakComposition, or a Sage permutation.
Key = Sequence[int]
