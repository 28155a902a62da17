"""A progress bar that never delays or breaks the work that it shows."""

from __future__ import annotations

import sys
from collections.abc import Callable
from contextlib import suppress


def is_interactive() -> bool:
    """Return whether someone sits at a prompt or a notebook."""
    ipython = sys.modules.get("IPython")
    has_shell = ipython is not None and ipython.get_ipython() is not None
    return has_shell or hasattr(sys, "ps1")


class Bar:
    """A count of finished items. It is shown after ``delay`` seconds, if at all."""

    def __init__(
        self, is_shown: bool, total: Callable[[], int | None], unit: str, delay: float = 0
    ) -> None:
        self._bar = None
        if is_shown:
            with suppress(Exception):
                from tqdm.auto import tqdm

                # Its monitor is a thread, beside which no search may fork.
                threadless = type("tqdm", (tqdm,), {"monitor_interval": 0})
                count = total()
                count = count if count is not None and count < 10**15 else None
                self._bar = threadless(total=count, unit=unit, delay=delay, miniters=1)

    def update(self, count: int = 1) -> None:
        if self._bar is not None:
            with suppress(Exception):
                self._bar.update(count)

    def close(self) -> None:
        if self._bar is not None:
            with suppress(Exception):
                self._bar.close()
