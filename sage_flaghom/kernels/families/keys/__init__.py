"""Key polynomials."""
