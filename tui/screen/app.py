"""The application: it leads from screen to screen, and closes the sessions that it opened."""

from __future__ import annotations

import gc
import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any, ClassVar

from textual import events
from textual.app import App, SystemCommand
from textual.binding import BindingType
from textual.screen import Screen
from textual.worker import WorkerFailed

from assistant.conversation.options import Launch
from tui.screen import keys, palette, signals, themes
from tui.screen.chat import ChatScreen
from tui.screen.controls import Dialog
from tui.screen.loading import LoadingScreen
from tui.screen.opening import Opening
from tui.screen.start import StartScreen


class OntotalkApp(App[None]):
    TITLE = "ontotalk"
    CSS_PATH = "app.tcss"
    VERTICAL_BREAKPOINTS = [(0, "-cramped"), (22, "-short"), (32, "-tall"), (42, "-towering")]  # noqa: RUF012
    BINDINGS: ClassVar[list[BindingType]] = [*keys.APP]

    def __init__(self, opening: Opening | None = None) -> None:
        super().__init__(ansi_color=True if themes.colourless() else None)
        self.animation_level = "none"
        self.register_theme(themes.LIGHT)
        self.theme = themes.initial(self.available_themes)
        self.saved_in: Path | None = None
        self.failure: Exception | None = None
        """What the command line is to report once the screen is gone."""
        self._openings = [opening] if opening else []
        self._from_menu = opening is None

    def on_mount(self) -> None:
        if not self.is_headless:
            signals.on_stop(lambda code: self.exit(return_code=code))
        self.watch(self, "theme", themes.remember, init=False)
        self.push_screen(LoadingScreen(self._openings[0], from_menu=False) if self._openings else StartScreen())

    async def on_event(self, event: events.Event) -> None:
        # Before the key is routed, or the rest of a quickly typed line would reach the focused button.
        if self.screen_stack and isinstance(self.screen, ChatScreen):
            self.screen.claim(event)
        elif isinstance(event, events.Key) and self.screen_stack and isinstance(self.screen, Dialog):
            await self.screen.focused_or_late()
        await super().on_event(event)

    def close(self) -> None:
        for opening in self._openings:
            opening.close()

    def open(self, launch: Launch | None) -> None:
        """Leave the session in hand for another, or for the start screen."""
        for opening in self._openings:
            opening.abandon()
        while len(self.screen_stack) > 2:
            self.pop_screen()
        if launch:
            self._openings.append(Opening(launch))
        self.switch_screen(LoadingScreen(self._openings[-1], from_menu=self._from_menu) if launch else StartScreen())

    def on_start_screen_chosen(self, chosen: StartScreen.Chosen) -> None:
        self._from_menu = True
        if isinstance(self.screen, StartScreen):
            self.open(chosen.launch)

    def on_chat_screen_relaunch(self, relaunch: ChatScreen.Relaunch) -> None:
        self.open(relaunch.launch)

    def on_loading_screen_ended(self, ended: LoadingScreen.Ended) -> None:
        if not isinstance(self.screen_stack[1], LoadingScreen):
            return
        match ended.outcome:
            case Opening() as opening:
                self.saved_in = opening.session.result().journal.path
                if not self.is_headless:
                    gc.freeze()  # Or every full collection walks the whole ontology, in the middle of some turn.
                self.switch_screen(ChatScreen(opening, guided=self._from_menu))
            case Launch() as launch:
                self.open(launch)
            case _ if self._from_menu:
                self.open(None)
            case error:
                self.failure = error
                self.exit()

    async def action_quit(self) -> None:
        for screen in self.screen_stack:
            if isinstance(screen, ChatScreen):
                await screen.dispatcher.drain()
        self.exit()

    def _handle_exception(self, error: Exception) -> None:
        """Textual would print a traceback. The command line has a message for such faults."""
        if os.environ.get("ONTOTALK_DEBUG"):
            super()._handle_exception(error)
        else:
            self.failure = (
                error.error if isinstance(error, WorkerFailed) and isinstance(error.error, Exception) else error
            )
            self.exit()

    def action_interrupt(self) -> None:
        if not (isinstance(self.screen, ChatScreen) and self.screen.action_cancel()):
            self.exit()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "command_palette" or isinstance(self.screen, ChatScreen | StartScreen)

    def get_system_commands(self, screen: Screen[Any]) -> Iterator[SystemCommand]:
        if isinstance(screen, ChatScreen):
            yield from palette.commands(screen)
            yield SystemCommand("Start screen", "Open another file or session", lambda: self.open(None))
        other = themes.LIGHT.name if self.current_theme.dark else themes.DARK
        yield SystemCommand("Light or dark", "Switch between the two", lambda: setattr(self, "theme", other))
        yield SystemCommand("Theme", "Choose among all themes", self.action_change_theme)
        yield SystemCommand("Quit", "Leave. Every answer is already saved", self.exit)
