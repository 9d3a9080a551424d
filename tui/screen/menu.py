"""A question with a few explained choices."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from textual.app import ComposeResult
from textual.containers import VerticalGroup
from textual.content import Content
from textual.widgets import OptionList

from tui.screen.controls import Chip, Dialog, chip_row
from tui.screen.prose import QUIET, Row, Rows, literal, one_line

T = TypeVar("T")


@dataclass(frozen=True)
class Item(Generic[T]):
    value: T
    label: str
    meaning: str


class Menu(Dialog[T]):
    def __init__(self, title: str, items: Sequence[Item[T]]) -> None:
        super().__init__()
        self.heading, self.items = title, items

    def compose(self) -> ComposeResult:
        with VerticalGroup(classes="dialog") as frame:
            frame.border_title = one_line(self.heading)
            yield OptionList(
                *(
                    Rows([Row(literal(i.label, "bold")), Row(literal(i.meaning, QUIET), Content("  "))])
                    for i in self.items
                )
            )
            chips = [Chip("Back", "esc", id="close")]
            yield chip_row(chips, ("↑↓", "choose"), ("enter", "go on"))

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.finish(self.items[event.option_index].value)
