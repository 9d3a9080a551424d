"""How far a long read has got, told to whoever asked for it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Progress = Callable[[str], None]
"""Takes a line to show. It may raise, to cancel."""

_LISTENER: ContextVar[Progress | None] = ContextVar("progress", default=None)


@contextmanager
def told_to(listener: Progress | None) -> Iterator[None]:
    token = _LISTENER.set(listener or _LISTENER.get())
    try:
        yield
    finally:
        _LISTENER.reset(token)


def report(name: str, done: int, total: int | None, unit: str) -> None:
    if listener := _LISTENER.get():
        listener(f"Reading {name}: {done:,}{f' of {total:,}' if total else ''} {unit}")
