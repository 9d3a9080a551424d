"""The start screen: try a demo, open a file, or resume a session."""

from __future__ import annotations

import os
from dataclasses import dataclass
from datetime import datetime

from textual import work
from textual.app import ComposeResult
from textual.containers import VerticalGroup
from textual.content import Content
from textual.message import Message
from textual.screen import Screen
from textual.widgets import Footer, OptionList, Static
from textual.widgets.option_list import Option

from assistant.conversation.options import Launch
from assistant.dialogues.table import DIALOGUES
from assistant.owl import english
from storage import catalogue
from tui import launching
from tui.screen import guide, prose
from tui.screen.debounce import Debounced
from tui.screen.prose import QUIET, literal, one_line

RECENT_SESSIONS = 20
LABEL_WIDTH = 32


def entry(label: str, meaning: str, key: str) -> Option:
    shown = one_line(label).truncate(LABEL_WIDTH - 1, ellipsis=True)
    return Option(
        Content.assemble("  ", shown.pad_right(LABEL_WIDTH - shown.cell_length), one_line(meaning, QUIET)), key
    )


def heading(text: str, *, first: bool = False) -> Option:
    return Option(literal(text if first else f"\n{text}", prose.KEY), disabled=True)


class StartScreen(Screen[None]):
    @dataclass
    class Chosen(Message):
        launch: Launch

    def __init__(self) -> None:
        super().__init__()
        self.options = OptionList(
            heading("New here? Try a demo", first=True),
            *(entry(d.demo.title, d.demo.about, f"demo:{d.kind}") for d in DIALOGUES.values() if d.demo),
            heading("Your own work"),
            entry("Open a file…", "an ontology or a table", "open:"),
        )
        self._fixed = list(self.options.options)
        self._folder = ""
        self._recent: Debounced[list[catalogue.Summary]] = Debounced(self, self._list, lambda _: None)

    def compose(self) -> ComposeResult:
        with VerticalGroup(id="welcome") as frame:
            frame.border_title = "ontotalk"
            yield Static("Complete, review and repair an ontology by answering plain questions.", classes="lead")
            yield self.options
            yield Static(prose.key_hints(("↑↓", "choose"), ("enter", "open")), classes="keys")
        yield Footer(compact=True)

    def on_screen_resume(self) -> None:
        self._recent.request(catalogue.sessions)

    def _list(self, sessions: list[catalogue.Summary]) -> None:
        recent = []
        for summary in sessions[:RECENT_SESSIONS]:
            when = datetime.fromisoformat(summary.time).astimezone()
            state = f"{when:%d %b %H:%M}, {english.count(summary.answers, 'answer')}" + ", finished" * summary.done
            verb = DIALOGUES[summary.kind].verb if summary.kind in DIALOGUES else summary.kind
            label = f"{verb} {', '.join(summary.inputs)}"
            recent.append(entry(label, state, f"resume:{summary.path}"))
        place = self.options.highlighted
        self.options.set_options([*self._fixed, *[heading("Resume")] * bool(recent), *recent])
        self.options.highlighted = place or 1

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        what, _, which = (event.option.id or "").partition(":")
        if what == "open":
            self._open_file()
        else:
            self.post_message(
                self.Chosen(launching.demo(which, Launch()) if what == "demo" else Launch(files=(which,)))
            )

    @work(exclusive=True)
    async def _open_file(self) -> None:
        if launch := await guide.ask_for_launch(self.app, self._folder):
            self._folder = os.path.dirname(launch.files[0])
            self.post_message(self.Chosen(launch))
