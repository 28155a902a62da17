"""The names of variables, as users may give them."""

from __future__ import annotations

from typing import Any

from sage.structure.category_object import normalize_names

from ..support.inputs import items_of, shown, variable_count
from .crossings.coercion import first_names


def read_names(n: Any, names: Any) -> tuple[int | None, str | tuple[str, ...]]:
    """Return the number of variables and their names, or ``None`` and a stem."""
    n = None if n is None else variable_count(n)
    if isinstance(names, str) and "," not in names:
        (stem,) = normalize_names(1, names)
        return (None, stem) if n is None else (n, first_names(stem, n))
    listed = names.split(",") if isinstance(names, str) else items_of(names, "the names")
    cleaned = tuple(str(name).strip() for name in listed)
    if n is not None and len(cleaned) != n:
        raise ValueError(f"{shown(names)} has {len(cleaned)} names, but n = {n}")
    return variable_count(len(cleaned)), tuple(normalize_names(len(cleaned), cleaned))
