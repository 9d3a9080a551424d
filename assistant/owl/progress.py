"""How far a long read or write has got, told to whoever asked for it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sized
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")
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


def tell(line: str) -> None:
    if listener := _LISTENER.get():
        listener(line)


def counted(items: Iterable[T], doing: str, unit: str, every: int = 20_000) -> Iterable[T]:
    """The same items, reported on as they are taken."""

    def reporting() -> Iterator[T]:
        for done, item in enumerate(items, 1):
            if not done % every:
                report(doing, done, len(items) if isinstance(items, Sized) else None, unit)
            yield item

    return reporting() if _LISTENER.get() else items


def report(doing: str, done: int, total: int | None, unit: str) -> None:
    tell(f"{doing}: {done:,}{f' of {total:,}' if total else ''} {unit}")
