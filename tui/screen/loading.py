"""The wait for the first question, and what to do if there can be none."""

from __future__ import annotations

import asyncio
from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import HorizontalGroup, VerticalGroup, VerticalScroll
from textual.message import Message
from textual.screen import Screen
from textual.widgets import Button, Static

from assistant.conversation.options import Launch
from assistant.errors import Cancelled, Inconsistent, OntotalkError, unexpected
from assistant.session.chaining import way_out
from tui.screen import keys, prose
from tui.screen.activity import Activity
from tui.screen.controls import Chip
from tui.screen.opening import Opening

INCONSISTENT = (
    "This ontology contradicts itself, so everything follows from it and no question would make sense. "
    "I can help you to find the faulty axioms first, and then go on with the repaired ontology. "
    "Your file stays as it is."
)


class LoadingScreen(Screen[None]):
    BINDINGS: ClassVar[list[BindingType]] = [*keys.LOADING]

    @dataclass
    class Ended(Message):
        """With the session open, with another launch to try, or with the reason for giving up."""

        outcome: Opening | Launch | Exception

    def __init__(self, opening: Opening, *, from_menu: bool) -> None:
        """What goes wrong is shown in place only if there is a menu to go back to."""
        super().__init__()
        self.opening, self.from_menu = opening, from_menu
        self.activity = Activity(opening)
        self.frame = VerticalGroup(classes="dialog")
        self._error: Exception = Cancelled("Cancelled.")
        self._instead: Launch | None = None

    def compose(self) -> ComposeResult:
        names = ", ".join(Path(name).name for name in self.opening.launch.files)
        with self.frame:
            self.frame.border_title = prose.one_line(f"Opening {names or 'the latest session'}")
            yield self.activity

    def on_mount(self) -> None:
        self.activity.start()
        self.run_worker(self._wait)  # type: ignore[arg-type]

    async def _wait(self) -> None:
        try:
            await asyncio.wrap_future(self.opening.session)
        except Exception as error:
            self._error = error
            if self.from_menu or (isinstance(error, Inconsistent) and way_out(self.opening.launch, error)):
                await self._explain(error)
            else:
                self.action_back()
        else:
            self.post_message(self.Ended(self.opening))

    async def _explain(self, error: Exception) -> None:
        text = str(error) if isinstance(error, OntotalkError) else unexpected(error)
        chips = [Chip("Back" if self.from_menu else "Quit", "esc", id="back")]
        if found := way_out(self.opening.launch, error):
            chips.insert(0, Chip(found[0], "enter", id="instead"))
            self._instead = found[1]
            text = INCONSISTENT if isinstance(error, Inconsistent) else text
        await self.activity.remove()
        self.frame.add_class("failed")
        await self.frame.mount(VerticalScroll(Static(prose.literal(text))), HorizontalGroup(*chips, classes="chips"))
        chips[0].focus()

    def on_button_pressed(self, event: Button.Pressed) -> None:
        self.post_message(self.Ended(self._instead if event.button.id == "instead" and self._instead else self._error))

    def action_back(self) -> None:
        self.post_message(self.Ended(self._error))
