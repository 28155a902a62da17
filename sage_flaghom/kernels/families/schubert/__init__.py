"""Schubert polynomials."""
