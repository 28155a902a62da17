"""Weak compositions and permutations, which index the bases."""
