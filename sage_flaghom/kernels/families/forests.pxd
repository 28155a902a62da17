from .branching cimport Branching
