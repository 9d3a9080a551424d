"""Work done while the expert reads: the positions that the likely answers would lead to."""

from __future__ import annotations

import contextlib
import threading
from collections.abc import Callable, Sequence

from assistant.reasoning.reasoner import Reasoner

PAUSE_SECONDS = 0.04
"""A program that answers at once is better served by not starting."""


class Precomputer:
    """Runs jobs on another thread, only while the session is idle. Jobs fill caches, and may be dropped at will."""

    def __init__(self, reasoner: Reasoner) -> None:
        self._reasoner = reasoner
        self._thread: threading.Thread | None = None
        self._halted = threading.Event()
        self._running: object = None

    def start(self, jobs: Sequence[tuple[object, Callable[[], object]]]) -> None:
        """Each job comes with a key for `halt`."""
        self._halted = threading.Event()
        self._thread = threading.Thread(target=self._run, args=(jobs,), daemon=True)
        self._thread.start()

    def halt(self, wanted: object = None) -> None:
        """Stop at once, unless the job in hand is the one that is wanted now."""
        if self._thread is None:
            return
        self._halted.set()
        interrupt = wanted is None or self._running != wanted
        if interrupt:
            self._reasoner.stop.set()
        self._thread.join()
        self._thread = None
        if interrupt:
            self._reasoner.stop.clear()

    def _run(self, jobs: Sequence[tuple[object, Callable[[], object]]]) -> None:
        self._halted.wait(PAUSE_SECONDS)
        for key, job in jobs:
            if self._halted.is_set():
                break
            self._running = key
            # Whatever goes wrong here goes wrong again, in front of the expert, if the result is ever needed.
            with contextlib.suppress(Exception), self._reasoner.quietly():
                job()
        self._running = None
