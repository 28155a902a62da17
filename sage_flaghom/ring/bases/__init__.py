"""One module for each family of polynomials."""
