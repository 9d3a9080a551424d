"""Previews that follow the keys: only the most recent request matters."""

from __future__ import annotations

import asyncio
from collections.abc import Callable
from typing import Generic, TypeVar

from textual.widget import Widget

from assistant.errors import OntotalkError, unexpected
from tui.screen.threads import in_background

T = TypeVar("T")


class Debounced(Generic[T]):
    """Runs one piece of work at a time off the screen's thread, and drops those that a newer one has overtaken."""

    def __init__(self, owner: Widget, show: Callable[[T], object], fail: Callable[[str], object]) -> None:
        self._owner = owner
        self._show = show
        self._fail = fail
        self._wanted: Callable[[], T] | None = None
        self.pending = False

    def request(self, work: Callable[[], T]) -> None:
        self._wanted = work
        if not self.pending:
            self.pending = True
            self._owner.run_worker(self._run)  # type: ignore[arg-type]

    async def _run(self) -> None:
        while work := self._wanted:
            self._wanted = None
            future = asyncio.wrap_future(in_background(work))
            await asyncio.gather(future, return_exceptions=True)
        self.pending = False
        if not self._owner.is_attached:
            return
        try:
            result = future.result()
        except OntotalkError as error:
            self._fail(str(error))
        except Exception as error:
            self._fail(unexpected(error))
        else:
            self._show(result)
