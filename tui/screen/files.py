"""Picking a file: type its path, or walk the folders."""

from __future__ import annotations

import os
from functools import partial

from textual import events
from textual.app import ComposeResult
from textual.containers import HorizontalGroup, Vertical
from textual.widgets import OptionList, Static

from assistant import shell
from tui.screen import prose
from tui.screen.controls import Chip, Dialog, Field, chip_row
from tui.screen.debounce import Debounced
from tui.screen.prose import QUIET, literal, one_line

MOST_LISTED = 500
UP = os.pardir + os.sep


def entries(typed: str) -> list[str]:
    """What the typed path's folder holds that goes with its last part. A folder's name ends in a separator."""
    folder, part = os.path.split(os.path.expanduser(typed))
    try:
        with os.scandir(folder or os.curdir) as found:
            names = [
                entry.name + os.sep * os.path.isdir(entry)
                for entry in found
                if part.casefold() in entry.name.casefold() and (part.startswith(".") or not entry.name.startswith("."))
            ]
    except (OSError, ValueError):
        return []
    names.sort(
        key=lambda name: (not name.casefold().startswith(part.casefold()), not name.endswith(os.sep), name.casefold())
    )
    return [*[UP] * UP.startswith(part), *names[:MOST_LISTED]]


class FilePicker(Dialog[str]):
    """Ends in the path of a file that exists."""

    AUTO_FOCUS = "Field"

    def __init__(self, title: str, advice: str, folder: str = "") -> None:
        super().__init__()
        self.heading, self.advice = title, advice
        self.path = Field(os.path.join(folder, "") if folder else "", "type or paste a path, or choose below")
        self.options = OptionList()
        self.options.can_focus = False
        self.sign = Static(id="sign")
        self.names: list[str] = []
        self._listing: Debounced[list[str]] = Debounced(self, self._list, lambda _: None)

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog tall") as frame:
            frame.border_title = self.heading
            yield Static(literal(self.advice), classes="lead")
            yield HorizontalGroup(Static("File", classes="label"), self.path, classes="lead")
            yield self.options
            yield self.sign
            chips = [Chip("Open", "enter", id="open"), Chip("Back", "esc", id="close")]
            yield chip_row(chips, ("↑↓", "choose"), ("tab", "complete"))

    @property
    def typed(self) -> str:
        """Without the quotes or backslashes that a terminal adds to a file that is dropped on it."""
        return shell.typed_path(self.path.value).strip("'\"")

    def on_mount(self) -> None:
        self.path.put(self.path.value)
        self.on_input_changed()

    def on_input_changed(self) -> None:
        self._listing.request(partial(entries, self.typed))

    def _list(self, names: list[str]) -> None:
        self.names = names
        self.options.set_options(one_line(name, "bold" * name.endswith(os.sep)) for name in names)
        self.options.highlighted = min(len(names) - 1, int(names[0] == UP)) if names else None
        folder = os.path.abspath(os.path.dirname(os.path.expanduser(self.typed)))
        self.sign.update(
            one_line(f"In {folder}", QUIET) if names else literal("! There is no such file.", prose.WARNING)
        )

    def on_key(self, event: events.Key) -> None:
        if event.key == "tab" and self.path.has_focus and self.names and not os.path.isfile(self.typed):
            event.stop()
            event.prevent_default()
            self._take_highlighted()

    def on_input_submitted(self) -> None:
        self.action_open()

    def on_option_list_option_selected(self) -> None:
        self._take_highlighted()
        self._finish_if_file()

    def action_open(self) -> None:
        if not self._finish_if_file() and not self._listing.pending:
            self.on_option_list_option_selected()

    def _finish_if_file(self) -> bool:
        if found := os.path.isfile(path := os.path.expanduser(self.typed)):
            self.finish(path)
        return found

    def _take_highlighted(self) -> None:
        if self.options.highlighted is not None:
            name = self.names[self.options.highlighted]
            path = os.path.normpath(os.path.join(os.path.dirname(os.path.expanduser(self.typed)), name))
            self.path.put("" if path == os.curdir else os.path.join(path, "") if name.endswith(os.sep) else path)
