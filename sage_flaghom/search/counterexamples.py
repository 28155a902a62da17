"""Feed indices to workers in batches, and collect the results in order."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from contextlib import ExitStack, closing
from itertools import islice
from typing import Any

from ..support.inputs import shown
from .identity import fingerprint, printed
from .journal import Journal
from .workers import BATCH_SECONDS, Outcome, Workers

Task = tuple[int, Any]  # A position in the input, and the index there.

_LARGEST_BATCH = 1000


class SearchError(RuntimeError):
    r"""
    The predicate of a search raised an exception, or its worker died.

    The attribute ``index`` is the index at which that happened, and
    ``counterexamples`` lists those found until then.

    EXAMPLES::

        sage: from sage_flaghom import SearchError, find_counterexamples
        sage: try:
        ....:     find_counterexamples(lambda n: 1/n > 0, [-1, 0], workers=1, progress=False)
        ....: except SearchError as error:
        ....:     error.index, error.counterexamples
        (0, [-1])
    """

    def __init__(self, message: str, index: Any = None, counterexamples: Any = ()) -> None:
        super().__init__(message)
        self.index, self.counterexamples = index, list(counterexamples)


class _Search:
    """One run. Positions past ``_horizon`` no longer matter: the search ends there."""

    def __init__(self, workers: Workers, journal: Journal | None, first: bool, bar: Any) -> None:
        self._workers, self._journal, self._first, self._bar = workers, journal, first, bar
        self._running: dict[Future[Outcome], list[Task]] = {}
        self._returned: deque[Task] = deque()
        self._found: dict[int, Any] = {}
        self._failure: tuple[int, Any, str] | None = None
        self._horizon: float = float("inf")
        self._batch_size = 1

    def run(self, indices: Iterable[Any]) -> list[Any]:
        fresh = self._unfinished(indices)
        try:
            while self._fill(fresh):
                # The timeout lets Ctrl-C and alarms through.
                self._collect(wait(self._running, 0.2, FIRST_COMPLETED).done)
        except BaseException:
            for future in [future for future in self._running if future.done()]:
                if not _is_lost(future):
                    self._accept(self._running.pop(future), future.result())
            raise
        finally:
            for future in self._running:
                future.cancel()
        found = [self._found[p] for p in sorted(self._found) if p <= self._horizon]
        if self._failure is not None and self._failure[0] <= self._horizon:
            _, index, cause = self._failure
            raise SearchError(f"at the index {shown(index)}, {cause}", index, found)
        return found

    def _unfinished(self, indices: Iterable[Any]) -> Iterator[Task]:
        """Yield the tasks without a result, but none until the journal has matched in full."""
        last = -1 if self._journal is None else self._journal.last_position()
        gaps: list[Task] = []
        for position, index in enumerate(indices):
            holds = None
            if self._journal is not None and position <= last:
                holds = self._journal.lookup(position, printed(index))
            if holds is None:
                gaps.append((position, index))
            else:
                self._note(position, index, holds)
                self._bar.update()
            if position >= last:
                yield from gaps
                gaps.clear()
                if position >= self._horizon:
                    return
        yield from gaps

    def _fill(self, fresh: Iterator[Task]) -> bool:
        """Keep two batches ready for each worker; return whether any that matters is running."""
        while len(self._running) < 2 * self._workers.count:
            taken = min(self._batch_size, len(self._returned))
            batch = [self._returned.popleft() for _ in range(taken)]
            batch = batch or list(islice(fresh, self._batch_size))
            if not batch:
                break
            batch = sorted(task for task in batch if task[0] <= self._horizon)
            if batch:
                self._running[self._submit(batch)] = batch
        return bool(self._returned) or any(
            batch[0][0] <= self._horizon for batch in self._running.values()
        )

    def _submit(self, batch: list[Task]) -> Future[Outcome]:
        try:
            return self._workers.submit([index for _, index in batch])
        except BrokenExecutor as error:
            future: Future[Outcome] = Future()
            future.set_exception(error)
            return future

    def _collect(self, done: Iterable[Future[Outcome]]) -> None:
        for future in done:
            if _is_lost(future):
                self._find_the_cause()
                return
            self._accept(self._running.pop(future), future.result())

    def _accept(self, batch: list[Task], outcome: Outcome) -> None:
        finished = [(*task, holds) for task, holds in zip(batch, outcome.results)]
        if self._journal is not None:
            self._journal.record((p, printed(index), holds) for p, index, holds in finished)
        for result in finished:
            self._note(*result)
        self._bar.update(len(finished))
        rest = batch[len(finished) :]
        if outcome.failure is not None:
            self._fail(rest[0], f"the predicate raised an exception:\n{outcome.failure}")
        else:
            self._returned.extend(rest)
            fitting = int(len(finished) * BATCH_SECONDS / 2 / max(outcome.seconds, 1e-6))
            self._batch_size = max(1, min(fitting, 2 * self._batch_size, _LARGEST_BATCH))

    def _note(self, position: int, index: Any, holds: bool) -> None:
        if not holds:
            self._found[position] = index
            if self._first:
                self._horizon = min(self._horizon, position)

    def _fail(self, task: Task, cause: str) -> None:
        if task[0] <= self._horizon:
            self._failure, self._horizon = (*task, cause), task[0]

    def _find_the_cause(self) -> None:
        """A death can fail every running batch, so run their indices again one at a time."""
        suspects: list[Task] = []
        for future in list(self._running):
            _await(future)
            batch = self._running.pop(future)
            if _is_lost(future):
                suspects += batch
            else:
                self._accept(batch, future.result())
        self._workers.reset()
        suspects.sort()
        for task in suspects:
            if task[0] > self._horizon:
                break
            future = self._submit([task])
            unusable = future.done() and _is_lost(future)
            if _is_lost(_await(future)):
                error = "it was cancelled" if future.cancelled() else repr(future.exception())
                others = ", ".join(printed(index) for _, index in suspects)
                where = f" (or at another of {others})" if unusable and len(suspects) > 1 else ""
                self._fail(task, f"a worker died{where}: {error}")
                self._workers.reset()
            else:
                self._accept([task], future.result())


def _await(future: Future[Outcome]) -> Future[Outcome]:
    while not future.done():
        wait([future], 0.2)
    return future


def _is_lost(future: Future[Outcome]) -> bool:
    return future.cancelled() or future.exception() is not None


def _length(indices: Any) -> int | None:
    try:
        return int(indices.cardinality() if hasattr(indices, "cardinality") else len(indices))
    except (TypeError, ValueError, NotImplementedError, OverflowError):
        return None


def find_counterexamples(
    predicate: Callable[[Any], Any],
    indices: Iterable[Any],
    workers: Any = None,
    executor: Any = None,
    journal: str | os.PathLike[str] | None = None,
    *,
    first: bool = False,
    name: str | None = None,
    progress: bool = True,
) -> list[Any]:
    r"""
    Return the indices at which ``predicate`` is false, in their order.

    INPUT:

    - ``predicate`` -- a function of one index; a lambda will do
    - ``indices`` -- an iterable, which is read only as far as needed
    - ``workers`` -- (default: one for each core) the number of processes; with
      an executor, the number of its workers to keep busy
    - ``executor`` -- (optional) a ``distributed.Client``, or any
      ``concurrent.futures.Executor``; its workers need this package
    - ``journal`` -- (optional) the path of an SQLite file that keeps the
      results, from which the same search resumes
    - ``first`` -- (default: ``False``) whether to stop at the first counterexample
    - ``name`` -- (optional) identifies the predicate in the journal. By default
      a digest of its code and of the values that it uses does.
    - ``progress`` -- (default: ``True``) whether to show a progress bar

    If the predicate raises an exception or returns ``None``, or a worker dies,
    the search stops with a :class:`SearchError` that has the index.

    EXAMPLES:

    The square of a flagged h polynomial is positive in Schubert polynomials, but
    not always in its own basis::

        sage: from sage_flaghom import FlaggedPolynomials, WeakCompositions, find_counterexamples
        sage: P = FlaggedPolynomials(QQ)
        sage: h, X = P.h(), P.schubert()
        sage: indices = WeakCompositions(2, 2)
        sage: find_counterexamples(lambda a: (h[a]^2).is_positive(X), indices, progress=False)
        []
        sage: find_counterexamples(lambda a: (h[a]^2).is_positive(), indices, progress=False)
        [(1, 1), (0, 2)]
    """
    from tqdm.auto import tqdm

    if not callable(predicate):
        raise TypeError(f"the predicate must be a function, not {shown(predicate)}")
    items = iter(indices)
    with ExitStack() as stack:
        pool = stack.enter_context(closing(Workers(predicate, workers, executor)))
        book = None
        if journal is not None:
            identity = fingerprint(predicate) if name is None else f"name {name}"
            book = stack.enter_context(closing(Journal(journal, identity)))
        total = _length(indices) if progress else None
        bar = stack.enter_context(tqdm(total=total, disable=not progress, unit=" indices"))
        return _Search(pool, book, first, bar).run(items)
