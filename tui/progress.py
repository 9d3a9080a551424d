"""How far long work has come, on a terminal's standard error."""

from __future__ import annotations

import contextlib
import sys
import time
from collections.abc import Iterator

from assistant.reasoning.reasoner import Reasoner
from tui.text import printable

QUIET_SECONDS = 0.5
REDRAW_SECONDS = 0.1
WIDTH = 76


@contextlib.contextmanager
def progress_line(reasoner: Reasoner) -> Iterator[None]:
    """One line that is redrawn, and gone afterwards. Quick work shows none."""
    due, shown = time.monotonic() + QUIET_SECONDS, False

    def show(text: str) -> None:
        nonlocal due, shown
        if time.monotonic() >= due:
            due, shown = time.monotonic() + REDRAW_SECONDS, True
            print(f"\r{printable(text)[:WIDTH]:{WIDTH}}\r", end="", file=sys.stderr, flush=True)

    before = reasoner.on_progress
    if sys.stderr.isatty():
        reasoner.on_progress = show
    try:
        yield
    finally:
        reasoner.on_progress = before
        if shown:
            print(f"\r{'':{WIDTH}}\r", end="", file=sys.stderr, flush=True)
