"""One module, or one small package, for each family of polynomials."""
