"""Texts that tell predicates and indices apart, and are the same in every process."""

from __future__ import annotations

import dis
import hashlib
import re
from functools import partial
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any


def printed(value: Any) -> str:
    """Return ``repr(value)``, without addresses, and with the members of a set in order."""
    if isinstance(value, (set, frozenset)):
        return "{" + ", ".join(sorted(map(printed, value))) + "}"
    return re.sub(r" at 0x[0-9a-f]+", "", repr(value))


def fingerprint(predicate: Any) -> str:
    """
    Return a digest of what a predicate computes with.

    It covers the code, the defaults, and the values of the closure and of the
    global names, following functions of the same module. Line numbers and
    comments are left out, and so are global lists and dictionaries that are
    private by name, which are taken for caches.
    """
    return "code " + hashlib.sha256(_describe(predicate, None, set()).encode()).hexdigest()


def _describe(value: Any, home: str | None, seen: set[int]) -> str:
    parts: Any
    if isinstance(value, ModuleType):
        return value.__name__
    if isinstance(value, FunctionType):
        if id(value) in seen or home not in (None, value.__module__):
            return f"{value.__module__}.{value.__qualname__}"
        seen.add(id(value))
        home = value.__module__
        cells = [cell.cell_contents for cell in value.__closure__ or ()]
        used = {
            name: value.__globals__[name]
            for name in sorted(_global_names(value.__code__))
            if name in value.__globals__
            and not (name.startswith("_") and isinstance(value.__globals__[name], (list, dict)))
        }
        parts = [value.__code__, value.__defaults__, value.__kwdefaults__, cells, used]
    elif isinstance(value, CodeType):
        parts = [value.co_code, value.co_names, value.co_consts]
    elif isinstance(value, partial):
        parts = [value.func, value.args, value.keywords]
    elif isinstance(value, MethodType):
        parts = [value.__func__, value.__self__]
    elif type(value) in (list, tuple, dict) and id(value) not in seen:
        seen = seen | {id(value)}
        parts = [*value, *value.values()] if isinstance(value, dict) else value
    elif type(value).__repr__ is object.__repr__ and id(value) not in seen:
        seen.add(id(value))
        parts = [printed(value), getattr(value, "__dict__", None)]
        parts += [type(value).__call__] if callable(value) else []
    else:
        return printed(value)
    return "(" + ", ".join(_describe(part, home, seen) for part in parts) + ")"


def _global_names(code: CodeType) -> set[str]:
    names = {step.argval for step in dis.get_instructions(code) if step.opname == "LOAD_GLOBAL"}
    return names.union(*(_global_names(c) for c in code.co_consts if isinstance(c, CodeType)))
