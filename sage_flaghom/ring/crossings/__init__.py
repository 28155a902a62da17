"""Coercions, and the way to and from Sage's polynomials, expressions and built-in bases."""
