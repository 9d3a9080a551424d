"""Textual's buttons, inputs and lists, as every screen here uses them."""

from __future__ import annotations

import asyncio
from collections.abc import Sequence
from typing import ClassVar, TypeVar

from textual import events
from textual.binding import BindingType
from textual.containers import HorizontalGroup
from textual.content import Content
from textual.screen import ModalScreen
from textual.widgets import Button, Input, OptionList, Static

from tui.screen import keys
from tui.screen.prose import key_hints, one_line
from tui.text import printable

T = TypeVar("T")


def tick(label: str, ticked: bool) -> Content:
    return Content.assemble(("[x] " if ticked else "[ ] ", "bold"), one_line(label, "bold" if ticked else ""))


class Chip(Button, inherit_css=False):
    """A button one line high."""

    BINDINGS: ClassVar[list[BindingType]] = [*keys.CHIP]

    def __init__(self, label: str = "", key: str = "", *, id: str | None = None) -> None:
        super().__init__(Content(), id=id)
        self.active_effect_duration = 0
        self.relabel(label, key)

    def relabel(self, label: str, key: str = "") -> None:
        self.label = Content.assemble((f"{key} " if key else "", "bold"), printable(label))
        self.refresh(layout=True)

    async def _on_click(self, event: events.Click) -> None:
        # The second half of a double click would answer the next question.
        if event.chain > 1:
            event.prevent_default()


def chip_row(chips: Sequence[Chip], *hints: tuple[str, str]) -> HorizontalGroup:
    """A dialog's last line: its buttons, and what its other keys do."""
    return HorizontalGroup(*chips, Static(key_hints(*hints), classes="keys"), classes="chips")


class Field(Input):
    """One line of text, in which a pasted escape code is text too."""

    def __init__(self, value: str = "", placeholder: str = "", *, id: str | None = None) -> None:
        super().__init__(printable(value), placeholder, id=id, select_on_focus=False)
        self.cursor_blink = False

    def put(self, text: str) -> None:
        self.value = printable(text)
        self.cursor_position = len(self.value)

    def _on_paste(self, event: events.Paste) -> None:
        event.prevent_default()
        event.stop()
        self.replace(printable(" ".join(event.text.splitlines()).replace("\t", " ")), *self.selection)


class Picker(OptionList):
    """A list in which the highlighted line has a preview, so one click highlights and only a double click chooses."""

    async def _on_click(self, event: events.Click) -> None:
        if event.chain == 1 and (index := event.style.meta.get("option")) is not None:
            event.prevent_default()
            self.highlighted = index


class Dialog(ModalScreen[T | None]):
    """Escape closes it with None, and so does the chip called `close`."""

    BINDINGS: ClassVar[list[BindingType]] = [*keys.DIALOG]

    async def focused_or_late(self) -> None:
        """Keys that arrive while the dialog is being built would otherwise reach no widget, and be lost."""
        for _ in range(100):
            if self.focused or not self.is_active:
                return
            await asyncio.sleep(0.005)

    def finish(self, result: T | None = None) -> None:
        if self.is_active:  # A key can repeat before the dialog has gone.
            self.dismiss(result)

    def action_close(self) -> None:
        self.finish()

    def action_move(self, how: str) -> None:
        """Move in the dialog's list while typing goes on in its field."""
        for options in self.query(OptionList).results():
            getattr(options, f"action_{how}")()
            return

    def on_button_pressed(self, event: Button.Pressed) -> None:
        event.stop()
        self.call_next(self.run_action, event.button.id or "")
