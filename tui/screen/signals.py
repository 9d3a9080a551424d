"""Leaving in good order when the program is told to stop, or its terminal is closed."""

from __future__ import annotations

import asyncio
import contextlib
import os
import signal
from collections.abc import Callable

NAMES = ("SIGINT", "SIGTERM", "SIGHUP")


def on_stop(leave: Callable[[int], object]) -> None:
    """`leave` gets the exit code."""

    def stop(number: signal.Signals) -> None:
        if number.name == "SIGHUP":
            # Textual waits for its last output to be written, which a closed terminal would never allow.
            nowhere = os.open(os.devnull, os.O_WRONLY)
            os.dup2(nowhere, 1)
            os.dup2(nowhere, 2)
        leave(128 + number)

    for number in (getattr(signal, name) for name in NAMES if hasattr(signal, name)):
        with contextlib.suppress(NotImplementedError, RuntimeError):  # Windows, or not the main thread.
            asyncio.get_running_loop().add_signal_handler(number, stop, number)
