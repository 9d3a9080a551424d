"""Carries the expert's lines to the session, one at a time, and its replies back."""

from __future__ import annotations

import asyncio
import contextlib
import math
from collections import deque
from dataclasses import dataclass
from functools import partial
from typing import Protocol

from assistant.dialogue import words
from assistant.dialogue.replies import Panel, Reply
from assistant.dialogue.session import Session
from assistant.errors import OntotalkError
from tui.screen.threads import in_background


@dataclass(frozen=True)
class Utterance:
    text: str
    begun: float
    """On the clock of Textual's events."""


class Listener(Protocol):
    def take(self, text: str) -> str | None:
        """The words to send for a line, or None if the screen deals with it."""

    def withhold(self, text: str) -> None: ...

    def working(self, busy: bool) -> None: ...

    async def show_reply(self, text: str, reply: Reply) -> None:
        """Return once it has been painted."""

    def show_panel(self, panel: Panel) -> None: ...


def command(text: str) -> words.Command | None:
    with contextlib.suppress(OntotalkError):
        return words.parse(text)
    return None


class Courier:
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
        # A line that is no command can still answer: a button's key, or the number of a suggestion.
        if utterance.begun < self.asked_at and isinstance(command(utterance.text), words.Respond | None):
            self._listener.withhold(utterance.text)
        elif (text := self._listener.take(utterance.text)) is not None:
            reply = await asyncio.wrap_future(in_background(partial(self.session.send, text)))
            self._panel_is_stale |= reply.changed
            await self._listener.show_reply(text, reply)

    async def _fetch_panel(self) -> None:
        self._panel_is_stale = False
        with contextlib.suppress(OntotalkError):  # Cancelled or undetermined: the next answer brings a new one.
            self._listener.show_panel(await asyncio.wrap_future(in_background(self.session.panel)))
