"""Enumerators and counters of combinatorial objects."""
