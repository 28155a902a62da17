"""Where a predicate runs: on this machine's cores, or on an executor of the user's."""

from __future__ import annotations

import itertools
import multiprocessing
import os
import pickle
import signal
import threading
import time
import traceback
from collections.abc import Callable
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from typing import Any, NamedTuple

from ..support.inputs import integer, shown
from ..support.settings import max_terms, options
from .pickling import dumps

# A batch comes back after this long, so that little is lost if the search is killed.
BATCH_SECONDS = 0.1

# Predicates that this process, or the one that forked it, can use without unpickling.
_local: dict[int, Callable[[Any], Any]] = {}
_tokens = itertools.count()


class Outcome(NamedTuple):
    """The results for the first items of a batch, and the traceback if the next one raised."""

    results: list[bool]
    failure: str | None
    seconds: float


def _truth(value: Any) -> bool:
    if value is None:
        raise TypeError("the predicate returned None, which is neither true nor false")
    return bool(value)


def run_batch(predicate: int | bytes, items: Any, limit: int) -> Outcome:
    """Apply a predicate, given by its token or its pickle, until the time is up."""
    results: list[bool] = []
    start = time.monotonic()
    try:
        function = _local[predicate] if isinstance(predicate, int) else pickle.loads(predicate)
        items = pickle.loads(items) if isinstance(items, bytes) else items
        if limit != max_terms():
            options(max_terms=limit)
        start = time.monotonic()
        for item in items:
            results.append(_truth(function(item)))
            if time.monotonic() - start > BATCH_SECONDS:
                break
    except BaseException:  # Also an exit or an alarm: none of them is a result.
        return Outcome(results, traceback.format_exc(), time.monotonic() - start)
    return Outcome(results, None, time.monotonic() - start)


def _follow_parent(parent: int) -> None:
    """Leave Ctrl-C to the parent, and end when it does, even if it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class Workers:
    """An executor with the predicate to run on it. One that was made here is ended here."""

    def __init__(self, predicate: Callable[[Any], Any], workers: Any, executor: Any) -> None:
        self.count = _cores() if workers is None else integer(workers, "workers", 1)
        self._owned = executor is None
        if hasattr(executor, "get_executor"):  # A Dask client.
            if workers is None:
                self.count = max(sum(executor.nthreads().values()), 1)
            executor = executor.get_executor(pure=False)
        elif executor is not None and not isinstance(executor, Executor):
            raise TypeError(
                f"the executor must be a concurrent.futures.Executor or a distributed.Client, "
                f"not {shown(executor)}"
            )
        elif workers is None:
            self.count = getattr(executor, "_max_workers", self.count)
        self._executor = executor
        self._in_threads = isinstance(executor, ThreadPoolExecutor)
        self._token = next(_tokens)
        shares_memory = self._owned or self._in_threads
        self._predicate = self._token if shares_memory else dumps(predicate)
        _local[self._token] = predicate

    def submit(self, items: list[Any]) -> Future[Outcome]:
        """Start a batch."""
        if self._executor is None:
            # A fork has Sage loaded, and all that the notebook has defined.
            self._executor = ProcessPoolExecutor(
                self.count, multiprocessing.get_context("fork"), _follow_parent, (os.getpid(),)
            )
        # As bytes, the items are unpickled only after this module has loaded Sage.
        packed = items if self._in_threads else dumps(items)
        return self._executor.submit(run_batch, self._predicate, packed, max_terms())

    def reset(self) -> None:
        """End the processes that were started here; new ones start when needed."""
        if self._owned and self._executor is not None:
            for process in list((self._executor._processes or {}).values()):
                process.kill()
            self._executor.shutdown(cancel_futures=True)
            self._executor = None

    def close(self) -> None:
        self.reset()
        del _local[self._token]
