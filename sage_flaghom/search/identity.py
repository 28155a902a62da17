"""
Digests of predicates and indices, by content, which are the same in every process.

A digest has a firm half, whose change proves that the search is another, and a
loose half, for what may change by itself, as a cache does. What cannot be read at
all leaves a doubt. Only the user's own code is followed; that of libraries goes by name.
"""

from __future__ import annotations

import hashlib
import importlib
import importlib.util
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from types import BuiltinFunctionType, CellType, CodeType, FunctionType, ModuleType
from typing import NamedTuple

from sage.categories.category import Category
from sage.misc.lazy_import import LazyImport
from sage.structure.dynamic_class import DynamicMetaclass
from sage.structure.parent import Parent

from . import code, contents
from .contents import Unordered, printed

PREDICATE = "the predicate"
UNKNOWN = "?"  # The loose half of what cannot be read. It matches nothing.

_INDIRECT = {"eval", "exec", "globals", "sage_eval", "__import__", "import_module"}
_CLASS_PLUMBING = {
    *("__doc__", "__dict__", "__weakref__", "__module__", "__firstlineno__", "__slotnames__"),
    *("__static_attributes__", "__dataclass_fields__", "__dataclass_params__", "_abc_impl"),
    *("__annotations__", "__annotate_func__", "__annotations_cache__", "__orig_bases__"),
}


class Digest(NamedTuple):
    firm: str
    loose: str = ""


def _hashed(texts: Iterable[str]) -> str:
    data = "".join(f"{len(text)}:{text}" for text in texts).encode(errors="backslashreplace")
    return hashlib.sha256(data).hexdigest()[:32]


def _joined(digests: Iterable[Digest]) -> Digest:
    firm, loose = zip(Digest(""), *digests)
    if UNKNOWN in loose:
        return Digest(_hashed(firm), UNKNOWN)
    return Digest(_hashed(firm), _hashed(loose) if any(loose) else "")


def _loosened(digest: Digest) -> Digest:
    return Digest("", UNKNOWN if digest.loose == UNKNOWN else _hashed(digest))


class Identifier:
    """
    Takes digests. Globals and classes get theirs in ``parts``, under a label for the user.

    Whatever refers to one of these holds only the label, so a change shows where it was made.
    """

    def __init__(self) -> None:
        self.parts: dict[str, Digest] = {}
        self._labels: dict[tuple[int, str], str] = {}
        self._open: dict[int, int] = {}
        self._lasting: dict[int, tuple[object, Digest]] = {}
        self._attributes: set[str] = set()
        self._modules: dict[str, ModuleType] = {}
        self._changed: set[str] = set()

    def predicate(self, predicate: object) -> None:
        """Put a predicate, and all that it uses, into ``parts``."""
        self.parts[PREDICATE] = self.index(predicate)

    def index(self, value: object) -> Digest:
        """Return the digest of a value."""
        digest = self._digest(value)
        # Of a user's module, each attribute counts whose name occurs in code that was read.
        while unread := [
            (module, name)
            for module in list(self._modules.values())
            for name in sorted(self._attributes.intersection(vars(module)))
            if (id(vars(module)), name) not in self._labels
        ]:
            for module, name in unread:
                self._global(vars(module), name)
        return digest

    def _all(self, *values: object) -> Digest:
        return _joined(map(self._digest, values))

    def _digest(self, value: object) -> Digest:
        if isinstance(value, LazyImport):
            try:
                value = value._get_object()
            except ImportError:
                return Digest("missing")
        if type(value) is int:
            return Digest(hex(value))
        if value is None or type(value) in (bool, float, complex, str, bytes, range):
            return Digest(repr(value))
        if id(value) in self._lasting:
            return self._lasting[id(value)][1]
        if id(value) in self._open:
            return Digest(f"{len(self._open) - self._open[id(value)]} levels up")
        self._open[id(value)] = len(self._open)
        try:
            digest = self._compound(value)
        except Exception:  # A lock, an open file, a generator, a list too deep to follow.
            digest = Digest(type(value).__qualname__, UNKNOWN)
        finally:
            del self._open[id(value)]
        if isinstance(value, (Parent, Category, CodeType, type)):
            self._lasting[id(value)] = value, digest
        return digest

    def _compound(self, value: object) -> Digest:
        if type(value) in (list, tuple):
            return self._all(type(value).__name__, *value)  # type: ignore[misc]
        if isinstance(value, Unordered):
            return _joined(sorted(map(self._digest, value.members)))
        if type(value) in (set, frozenset, dict):
            members = value.items() if isinstance(value, dict) else value
            return self._all(type(value).__name__, Unordered(list(members)))  # type: ignore[call-overload]
        if isinstance(value, CodeType):
            return self._all(*code.steps(value))
        if isinstance(value, FunctionType):
            return self._function(value)
        if isinstance(value, CellType):
            with suppress(ValueError):
                return self._digest(value.cell_contents)
            return Digest("not bound yet")
        if isinstance(value, ModuleType):
            return self._module(value)
        if isinstance(value, type):
            return self._class(value)
        if isinstance(value, BuiltinFunctionType):
            owner = None if isinstance(value.__self__, ModuleType) else value.__self__
            return self._all(value.__qualname__, owner)
        is_users = code.origin_of_module(type(value).__module__) == "user"
        parts = contents.known_parts(value)
        if parts is not None:
            return self._all(*parts, *([type(value), vars(value)] if is_users else []))
        parts, state = contents.reduction(value)
        if is_users or not contents.has_attributes(state):
            return self._all(*parts, state, type(value) if is_users else None)
        firm = self._all(*parts, printed(value), getattr(value, "__wrapped__", None))
        return _joined([firm, _loosened(self._digest(state))])

    def _part(self, key: tuple[int, str], label: str, value: object) -> Digest:
        """Give ``value`` a digest of its own, once, and return what refers to it."""
        if key not in self._labels:
            while label in self.parts:
                label += "'"
            self._labels[key], self.parts[label] = label, Digest("")
            outer, self._open = self._open, {}
            try:
                digest = self._digest(value)
            finally:
                self._open = outer
            self.parts[label] = _loosened(digest) if key[1] in self._changed else digest
        return Digest(self._labels[key])

    def _global(self, names: dict[str, object], name: str) -> Digest:
        module = names.get("__name__")
        label = f"the global {name}" if module in (None, *code.PROMPTS) else f"{module}.{name}"
        return self._part((id(names), name), label, names[name])

    def _library(self, module: str | None, name: str) -> Digest:
        """Go by name; a package other than Sage may be the user's too, so note its source."""
        source = getattr(sys.modules.get(module or ""), "__file__", None)
        if code.origin(source) == "package":
            text = Path(source or "").read_bytes()
            self.parts.setdefault(f"the module {module}", Digest("", _hashed([text.hex()])))
        return Digest(name)

    def _function(self, function: FunctionType) -> Digest:
        body = function.__code__
        if code.origin(body.co_filename) != "user":
            known = self._library(function.__module__, function.__qualname__)
            return _joined([known, self._all(function.__closure__)])  # It may wrap the user's.
        changed = code.names_changed(body)
        self._changed |= changed
        local = dict(zip(body.co_freevars, function.__closure__ or ()))
        local.update(
            zip(body.co_varnames[: body.co_argcount][::-1], (function.__defaults__ or ())[::-1])
        )
        local.update({**(function.__kwdefaults__ or {}), **vars(function)})
        digests = [self._digest(body)]
        for name, value in local.items():
            digest = self._digest(value)
            digests.append(_loosened(digest) if name in changed else digest)
        names = code.names_used(body, "LOAD_GLOBAL", "LOAD_NAME")
        self._attributes.update(name for inner in code.nested(body) for name in inner.co_names)
        for name in sorted(names.intersection(function.__globals__) - {"__name__"}):
            digests.append(self._global(function.__globals__, name))
        for name in sorted(code.names_used(body, "IMPORT_NAME")):
            digests.append(self._imported(name))
        for name in names & (_INDIRECT | ({"getattr", "vars"} if self._modules else set())):
            self.parts[f"what {name} reaches"] = Digest("", UNKNOWN)
        return _joined(digests)

    def _imported(self, name: str) -> Digest:
        """Follow an import inside a function, if it is of a module of the user's."""
        try:
            spec = importlib.util.find_spec(name.partition(".")[0])
            if (
                spec is None
                or spec.name == "sage"
                or code.origin(spec.origin if spec.has_location else None) != "user"
            ):
                return Digest(name)
            return self._module(importlib.import_module(name))
        except (ImportError, ValueError):
            return Digest(name, UNKNOWN)

    def _module(self, module: ModuleType) -> Digest:
        name = module.__name__
        if name == "__main__" or (
            name not in code.PROMPTS and code.origin_of_module(name) == "user"
        ):
            self._modules[name] = module
        return self._library(name, name)

    def _class(self, cls: type) -> Digest:
        if isinstance(cls, DynamicMetaclass):  # Sage adds the methods of a category so.
            return self._digest(cls.__bases__[0])
        if code.origin_of_module(cls.__module__) != "user":
            return self._library(cls.__module__, cls.__qualname__)
        members = {
            name: member
            for name, member in vars(cls).items()
            if name not in _CLASS_PLUMBING
            and not type(member).__name__.endswith(("descriptor", "getter"))
        }
        return self._part((id(cls), ""), f"the class {cls.__qualname__}", [cls.__bases__, members])
