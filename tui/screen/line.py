"""The input line, with completion and history."""

from __future__ import annotations

import asyncio
from dataclasses import dataclass
from functools import partial
from typing import ClassVar

from textual import events
from textual.binding import BindingType
from textual.content import Content
from textual.message import Message

from assistant.session.completion import complete
from assistant.session.session import Session
from tui.screen import keys
from tui.screen.controls import Field
from tui.screen.debounce import Debounced
from tui.screen.dispatcher import Utterance
from tui.screen.prose import KEY, QUIET, one_line
from tui.screen.threads import in_background
from tui.text import ending


class InputLine(Field):
    BINDINGS: ClassVar[list[BindingType]] = [*keys.LINE]

    @dataclass
    class Said(Message):
        utterance: Utterance

    @dataclass
    class Hinted(Message):
        hint: Content

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self._begun: float | None = None
        self._past = [event.data["line"] for event in session.journal.events if "line" in event.data]
        self._recalled = len(self._past)
        self._draft = self._stem = ""
        self._cycle: list[str] = []
        self._completions: Debounced[tuple[str, list[str]]] = Debounced(self, self._offer, lambda _: None)

    def hold(self, text: str) -> None:
        """Put a line that is ready to be sent, selected so that typing replaces it."""
        self.put(text)
        self.select_all()
        self._begun = None

    def on_key(self, event: events.Key) -> None:
        if self._begun is None or not self.value:
            self._begun = event.time
        # Not a binding, which would run after the letters of the next line had been typed into this one.
        if event.key == "enter":
            event.stop()
            event.prevent_default()
            text = self.value.strip()
            self.post_message(self.Said(Utterance(text, self._begun, event.time)))
            if text and self._past[-1:] != [text]:
                self._past.append(text)
            self.value, self._begun, self._recalled = "", None, len(self._past)

    def action_recall(self, step: int) -> None:
        if self._recalled == len(self._past):
            self._draft = self.value
        self._recalled = min(max(0, self._recalled + step), len(self._past))
        self.put(self._draft if self._recalled == len(self._past) else self._past[self._recalled])

    async def action_delete_or_quit(self) -> None:
        await self.run_action("delete_right" if self.value else "app.quit")

    async def action_complete(self) -> None:
        if not self.value:
            self.screen.focus_next()
            return
        if len(self._cycle) > 1 and self.value in self._cycle:
            self.put(self._cycle[(self._cycle.index(self.value) + 1) % len(self._cycle)])
            return
        self._stem, self._cycle = await asyncio.wrap_future(in_background(partial(self._complete, self.value)))
        if self._cycle:
            self.put(self._cycle[0])

    def on_input_changed(self, event: Field.Changed) -> None:
        event.stop()
        if len(self._cycle) > 1 and self.value in self._cycle:
            self._offer((self._stem, self._cycle))
        elif self.value:
            self._cycle = []
            self._completions.request(partial(self._complete, self.value))
        else:
            self._cycle = []
            self.post_message(self.Hinted(Content()))

    def _complete(self, typed: str) -> tuple[str, list[str]]:
        return typed, complete(self.session.context, typed)

    def _offer(self, found: tuple[str, list[str]]) -> None:
        typed, lines = found
        if self.value != typed and self.value not in lines:
            return
        first = max(0, lines.index(self.value) - 1) if self.value in lines else 0
        names = [one_line(ending(typed, line), "reverse" if line == self.value else QUIET) for line in lines[first:]]
        self.post_message(self.Hinted(Content("  ").join([Content.styled("tab", KEY), *names]) if names else Content()))
