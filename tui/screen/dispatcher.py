"""Carries the expert's lines to the session, one at a time, and its replies back."""

from __future__ import annotations

import asyncio
import contextlib
import math
import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Protocol

from assistant.conversation.replies import Panel, Reply
from assistant.errors import OntotalkError
from assistant.session.session import Session
from tui import typeahead
from tui.screen.threads import in_background

GRACE_SECONDS = 1.5


@dataclass(frozen=True)
class Utterance:
    text: str
    begun: float = math.inf
    """When its first key was pressed, on the clock of Textual's events."""
    ended: float = math.inf
    exact: bool = False
    """Whether a button or a form made it, so that it needs no confirming."""
    replied: Callable[[Reply], object] | None = None


class Listener(Protocol):
    def take(self, utterance: Utterance) -> str | None:
        """The words to send for a line, or None if the screen deals with it."""

    def withhold(self, text: str) -> None: ...

    def working(self, busy: bool) -> None: ...

    async def show_reply(self, text: str, reply: Reply) -> None:
        """Return once it has been painted."""

    def show_panel(self, panel: Panel) -> None: ...


class Dispatcher:
    """Lines wait their turn. One that was begun before the waiting question showed is never taken as its answer."""

    def __init__(self, session: Session, listener: Listener) -> None:
        self.session = session
        self.busy = False
        self.asked_at = math.inf
        """When the waiting question was first painted."""
        self._listener = listener
        self._lines: deque[Utterance] = deque()
        self._wake = asyncio.Event()
        self._panel_is_stale = True

    @property
    def idle(self) -> bool:
        return not (self.busy or self._lines or self._panel_is_stale)

    def post(self, utterance: Utterance) -> None:
        self._lines.append(utterance)
        self._wake.set()

    async def ask(self, text: str) -> Reply:
        """For a dialog that stays open, and goes on from the reply."""
        reply: asyncio.Future[Reply] = asyncio.get_running_loop().create_future()
        self.post(Utterance(text, exact=True, replied=reply.set_result))
        return await asyncio.shield(reply)

    async def drain(self) -> None:
        """Give a line that has just been entered a moment to be recorded."""
        deadline = time.monotonic() + GRACE_SECONDS
        await asyncio.sleep(0.02)
        while not self.idle and time.monotonic() < deadline:
            await asyncio.sleep(0.02)

    def cancel(self) -> None:
        self._lines.clear()
        self.session.cancel()

    async def run(self) -> None:
        while True:
            self._wake.clear()
            if self.idle:
                await self._wake.wait()
                continue
            self.busy = True
            self._listener.working(True)
            await (self._deliver(self._lines.popleft()) if self._lines else self._fetch_panel())
            self.busy = False
            self._listener.working(False)

    async def _deliver(self, utterance: Utterance) -> None:
        if utterance.begun < self.asked_at and typeahead.may_answer(self.session.vocabulary, utterance.text):
            self._listener.withhold(utterance.text)
            self._lines = deque(line for line in self._lines if typeahead.only_asks(self.session.vocabulary, line.text))
        elif (text := self._listener.take(utterance)) is not None:
            reply = await asyncio.wrap_future(in_background(partial(self.session.send, text, exact=utterance.exact)))
            self._panel_is_stale |= reply.changed
            await self._listener.show_reply(text, reply)
            if utterance.replied:
                utterance.replied(reply)

    async def _fetch_panel(self) -> None:
        self._panel_is_stale = False
        with contextlib.suppress(OntotalkError):  # Cancelled or undetermined: the next answer brings a new one.
            self._listener.show_panel(await asyncio.wrap_future(in_background(self.session.panel)))
