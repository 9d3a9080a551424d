"""Which dialog completes which words. Each dialog ends in a line that could have been typed."""

from __future__ import annotations

import time
from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from functools import partial

from textual.screen import Screen

from assistant.conversation.attributes import readable
from assistant.conversation.replies import Prompt, Reply
from assistant.conversation.words import Command
from assistant.dialogues.exploration.answers import ImplicationQuestion
from assistant.session.session import Session
from tui.screen.classes import ClassPicker
from tui.screen.correction import Correction
from tui.screen.counterexample import CounterexampleForm
from tui.screen.exports import ExportForm
from tui.screen.help import Help
from tui.screen.history import History
from tui.screen.lattice import LatticeBrowser
from tui.screen.partial_yes import PartialYesForm


@dataclass(frozen=True)
class Forms:
    screen: Screen[None]
    session: Session
    say: Callable[..., None]
    draft: Callable[[str | None], None]
    ask: Callable[[str], Awaitable[Reply]]

    def open_for(self, command: Command, prompt: Prompt | None) -> bool:
        """Open the dialog for a word that was typed without its rest, if there is one."""
        session, push = self.session, self.screen.app.push_screen
        question = prompt.question if prompt else None
        answer = partial(self.say, begun=time.monotonic())
        match "" if command.text else command.word.name:
            case "no" if prompt and isinstance(question, ImplicationQuestion):
                push(CounterexampleForm(session, question, prompt.text, prompt.offered), answer)
            case "yes only" if prompt and isinstance(question, ImplicationQuestion):
                push(PartialYesForm(prompt.text, readable(question.conclusion, session.position.names)), answer)
            case "add":
                push(ClassPicker(session), self.say)
            case "export" | "transcript" as word:
                push(ExportForm(session, word), self.say)
            case "lattice":
                push(LatticeBrowser(session))
            case "sheet":
                from tui.screen.sheet import Sheet  # Only a review loads the review's engine.

                push(Sheet(session, self.ask))
            case _:
                return False
        return True

    def show_help(self) -> None:
        self.screen.app.push_screen(Help(self.session.vocabulary), self.draft)

    def show_history(self, formal: bool) -> None:
        self.screen.app.push_screen(History(self.session, formal), self.say)

    def correct(self, number: int, formal: bool) -> None:
        self.screen.app.push_screen(Correction(self.session, self.session.ledger.records[number], formal), self.say)
