"""The form for confirming part of a conclusion."""

from __future__ import annotations

from collections.abc import Sequence

from textual import events
from textual.app import ComposeResult
from textual.containers import VerticalGroup
from textual.widgets import OptionList, Static

from assistant.conversation.quoting import quote
from tui.screen import prose
from tui.screen.controls import Chip, Dialog, chip_row, tick


class PartialYesForm(Dialog[str]):
    def __init__(self, asked: str, conclusion: Sequence[str]) -> None:
        super().__init__()
        self.asked, self.conclusion = asked, conclusion
        self.chosen: set[str] = set()
        self.options = OptionList(*(tick(name, False) for name in conclusion), classes="limited")

    def compose(self) -> ComposeResult:
        with VerticalGroup(classes="dialog") as frame:
            frame.border_title = "Confirm a part"
            yield Static(prose.literal(self.asked, "bold"))
            yield Static("Tick what always holds. I will ask again about the rest.", classes="lead")
            yield self.options
            chips = [Chip("Record", "enter", id="record"), Chip("Cancel", "esc", id="close")]
            yield chip_row(chips, ("↑↓", "move"), ("space", "tick"))

    def on_key(self, event: events.Key) -> None:
        if self.options.has_focus and (event.key == "space" or (event.key == "enter" and self.chosen)):
            event.stop()
            event.prevent_default()
            (self.options.action_select if event.key == "space" else self.action_record)()

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        name = self.conclusion[event.option_index]
        self.chosen ^= {name}
        self.options.replace_option_prompt_at_index(event.option_index, tick(name, name in self.chosen))

    def action_record(self) -> None:
        if self.chosen:
            self.finish("yes only " + ", ".join(quote(name) for name in self.conclusion if name in self.chosen))
