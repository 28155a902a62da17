"""What the bytecode of a function says, apart from its docstring and its lines."""

from __future__ import annotations

import dis
import os
import sys
import sysconfig
from collections.abc import Iterator
from functools import cache
from types import CodeType

# The modules whose names a notebook or a script defines its own in.
PROMPTS = ("__main__", "sage.all", "sage.all_cmdline")

_MUTATORS = {"add", "append", "clear", "extend", "insert", "pop", "setdefault", "update"}
_NO_MEANING = {"__doc__", "__firstlineno__"}


def _is_under(path: str, folders: list[str]) -> bool:
    return any(path.startswith(os.path.join(os.path.realpath(folder), "")) for folder in folders)


@cache
def origin(filename: str | None) -> str:
    """Say ``"ours"`` for a file of Python, Sage or ours, ``"package"`` or ``"user"``."""
    if filename is None or filename.startswith("<frozen"):
        return "ours"
    if not os.path.isabs(filename):
        return "ours" if filename.startswith("sage/") else "user"
    path = os.path.realpath(filename)
    if _is_under(path, [*sys.modules["sage"].__path__, os.path.dirname(os.path.dirname(__file__))]):
        return "ours"
    if {"site-packages", "dist-packages"}.intersection(path.split(os.sep)):
        return "package"
    return "ours" if _is_under(path, [sysconfig.get_path("stdlib")]) else "user"


def origin_of_module(name: str) -> str:
    """Return the :func:`origin` of what the module of this name defines."""
    module = sys.modules.get(name)
    if name in PROMPTS or module is None:
        return "user"
    folders = getattr(module, "__path__", ())
    filename = getattr(module, "__file__", None) or next((f"{f}{os.sep}_" for f in folders), None)
    return "user" if filename is None and module.__spec__ is None else origin(filename)


def nested(code: CodeType) -> Iterator[CodeType]:
    """Yield ``code``, and that of the functions and classes inside it."""
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from nested(constant)


def steps(code: CodeType) -> list[object]:
    """Return the instructions with their constants and names, but not those of local variables."""
    found: list[object] = [code.co_argcount, code.co_kwonlyargcount, code.co_flags & 0x2AC]
    found.append(getattr(code, "co_exceptiontable", None))
    for step in dis.get_instructions(code):
        if step.opname == "STORE_NAME" and step.argval in _NO_MEANING:
            found.pop()
        elif step.opcode in dis.hasconst:
            found.append((step.opname, code.co_consts[step.arg or 0]))
        elif step.opname != "EXTENDED_ARG":
            found.append((step.opname, step.argval if step.opcode in dis.hasname else step.arg))
    return found


def names_used(code: CodeType, *opnames: str) -> set[str]:
    """Return the arguments of these instructions, here and in nested code."""
    every = (step for inner in nested(code) for step in dis.get_instructions(inner))
    return {step.argval for step in every if step.opname in opnames}


def names_changed(code: CodeType) -> set[str]:
    """Return the variables that are assigned from afar, or filled, as a cache or a counter is."""
    changed = names_used(code, "STORE_GLOBAL") | (
        names_used(code, "STORE_DEREF") & set(code.co_freevars)
    )
    for inner in nested(code):
        every = list(dis.get_instructions(inner))
        for i, step in enumerate(every):
            if step.opname.startswith(("LOAD_GLOBAL", "LOAD_DEREF", "LOAD_FAST")):
                names = step.argval if isinstance(step.argval, tuple) else (step.argval,)
                for above, name in enumerate(reversed(names)):
                    if _is_filled(every[i + 1 : i + 40], above):
                        changed.add(name)
    return changed


def _is_filled(following: list[dis.Instruction], above: int) -> bool:
    """Return whether the value that has ``above`` others over it on the stack gets an item."""
    for step in following:
        if step.opname in ("LOAD_ATTR", "LOAD_METHOD") and not above:
            return step.argval in _MUTATORS
        if step.opname == "STORE_SUBSCR":
            return above == 1
        effect = dis.stack_effect(step.opcode, step.arg, jump=False)
        above += effect
        if above < 0 or (effect < 0 and not above):
            return False
    return False
