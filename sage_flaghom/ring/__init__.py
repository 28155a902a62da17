"""The ring, its bases and its coercions: checks and wrappers around the kernels."""
