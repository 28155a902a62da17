"""Whether a journal is that of this search, and how far it can be believed."""

from __future__ import annotations

import os
import platform
import random
import sys
from collections.abc import Iterable

from .contents import printed
from .identity import PREDICATE, UNKNOWN, Digest, Identifier
from .journal import Entry, Journal
from .tasks import Predicate, Task

_UNNAMED = "code"
_PYTHON = f"{platform.python_implementation()} {sys.version_info[0]}.{sys.version_info[1]}"
_MOST_SAMPLED = 1000


class Records:
    """A journal, beside the search that means to resume from it."""

    def __init__(
        self, path: str | os.PathLike[str], predicate: Predicate, name: str | None, seed: int
    ) -> None:
        self._identifier, self._is_named = Identifier(), name is not None
        if name is None:
            self._identifier.predicate(predicate)
        title = _UNNAMED if name is None else f"name {name}"
        self._journal = Journal(path, title)
        self.path, self.last_position = self._journal.path, self._journal.last_position
        self.seed = int(self._journal.settings.get("seed", seed))
        self.doubts: dict[str, None] = {}  # What cannot be identified, in order.
        self._counterexamples: list[Task] = []
        self._passes: list[Task] = []
        self._passed = 0
        self._sampler = random.Random()
        self._compared: set[str] = set()
        stored = self._journal.predicate
        try:
            if stored != title and (name is not None or not stored.startswith(_UNNAMED)):
                had = f"the name {stored[5:]!r}" if stored.startswith("name ") else "no name"
                raise self.foreign(f"its predicate has {had}")
            if name is None and PREDICATE not in self._journal.parts and self.last_position >= 0:
                self.doubts["the predicate in a journal of an earlier release"] = None
            self._compare_parts()
        except BaseException:
            self.close()
            raise

    def foreign(self, reason: str) -> ValueError:
        return ValueError(f"{self.path} is the journal of another search: {reason}")

    def _differs(self, what: str, before: Digest, now: Digest, may_be_code: bool) -> bool:
        """Return whether two digests prove a change, and note a doubt if they leave one."""
        python = self._journal.settings.get("python", _PYTHON)
        if before.firm != now.firm and (python == _PYTHON or not may_be_code):
            return True
        if before.firm != now.firm:
            self.doubts[f"code that was run with {python}"] = None
        elif before.loose != now.loose or now.loose == UNKNOWN:
            self.doubts[what] = None
        return False

    def _compare_parts(self) -> None:
        before, now = self._journal.parts, self._identifier.parts
        if self._is_named or len(now) == len(self._compared):
            return
        labels = [label for label in now if label in before and label not in self._compared]
        self._compared.update(now)
        changed = [x for x in labels if self._differs(x, before[x], now[x], True)]
        if changed:
            what = " and ".join(changed).replace(PREDICATE, "the predicate's code or a value in it")
            raise self.foreign(f"{what} changed; to resume across changes, start with a name")

    def lookup(self, task: Task) -> bool | None:
        """Return the recorded result, if there is one; it must be for this index."""
        entry = self._journal.lookup(task.position)
        if entry is None:
            return None
        item, what = printed(task.index), f"its index number {task.position}"
        if entry.digest is None:
            differs = entry.item != item
            if not self._is_named:
                self.doubts["the indices in a journal of an earlier release"] = None
        else:
            digest = self._identifier.index(task.index)
            differs = self._differs("some indices", entry.digest, digest, False)
            self._compare_parts()
        if differs and entry.item != item:
            raise self.foreign(f"{what} is {entry.item}, not {item}")
        if differs:
            raise self.foreign(
                f"{what} also prints as {item}, but has other contents or another parent"
            )
        if entry.holds:
            self._sample(task)
        else:
            self._counterexamples.append(task)
        return entry.holds

    def _sample(self, task: Task) -> None:
        """Keep a uniform sample of the passes."""
        self._passed += 1
        if len(self._passes) < _MOST_SAMPLED:
            self._passes.append(task)
        elif (place := self._sampler.randrange(self._passed)) < _MOST_SAMPLED:
            self._passes[place] = task

    def to_check(self) -> list[tuple[Task, bool]]:
        """Return the counterexamples and a sample of the passes, taking turns."""
        size = min(len(self._passes), max(100, self._passed // 4))
        passes = [(task, True) for task in self._sampler.sample(self._passes, size)]
        failures = [(task, False) for task in self._counterexamples]
        turns = [pair for both in zip(failures, passes) for pair in both]
        return turns + failures[len(passes) :] + passes[len(failures) :]

    def record(self, results: Iterable[tuple[Task, bool]]) -> None:
        """Commit results, with all that identifies them."""
        entries = [
            Entry(task.position, printed(task.index), holds, self._identifier.index(task.index))
            for task, holds in results
        ]
        parts = {} if self._is_named else self._identifier.parts
        self._journal.record(entries, parts, {"seed": str(self.seed), "python": _PYTHON})

    def close(self) -> None:
        self._journal.close()
