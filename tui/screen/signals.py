"""Leaving in good order when the program is told to stop, or its terminal is closed."""

from __future__ import annotations

import asyncio
import contextlib
import io
import signal
import sys
from collections.abc import Callable, Iterator
from typing import Any

NAMES = ("SIGINT", "SIGTERM", "SIGHUP")


def on_stop(leave: Callable[[int], object]) -> None:
    """`leave` gets the exit code."""
    for number in (getattr(signal, name) for name in NAMES if hasattr(signal, name)):
        with contextlib.suppress(NotImplementedError, RuntimeError):  # Windows, or not the main thread.
            asyncio.get_running_loop().add_signal_handler(number, leave, 128 + number)


class Forgiving(io.FileIO):
    def write(self, data: Any) -> int:
        try:
            return super().write(data)
        except OSError:
            return len(data)


@contextlib.contextmanager
def forgiving_terminal() -> Iterator[None]:
    """Textual draws on `sys.__stderr__` from a thread, and waits for ever if a closed terminal kills that thread."""
    original = sys.__stderr__
    if original is None or sys.platform == "win32":
        yield
        return
    stream = io.TextIOWrapper(io.BufferedWriter(Forgiving(original.fileno(), "w", closefd=False)), "utf-8", "replace")
    sys.__stderr__ = stream  # type: ignore[misc]
    try:
        yield
    finally:
        sys.__stderr__ = original  # type: ignore[misc]
