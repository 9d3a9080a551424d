"""Which dialog completes which words. Each dialog ends in a line that could have been typed."""

from __future__ import annotations

import time
from functools import partial
from typing import TYPE_CHECKING

from assistant.conversation import words
from assistant.conversation.answers import ImplicationQuestion
from assistant.conversation.replies import spelled
from tui.screen.classes import ClassPicker
from tui.screen.correction import Correction
from tui.screen.counterexample import CounterexampleForm
from tui.screen.exports import ExportForm
from tui.screen.help import Help
from tui.screen.history import History
from tui.screen.lattice import LatticeBrowser
from tui.screen.partial_yes import SomeForm

if TYPE_CHECKING:
    from tui.screen.chat import ChatScreen


def open_for(chat: ChatScreen, command: words.Command | None) -> bool:
    """Open the dialog for a word that was typed without its rest, if there is one."""
    session, prompt, push = chat.session, chat.prompt, chat.app.push_screen
    question = prompt.question if prompt else None
    answer = partial(chat.say, begun=time.monotonic())
    match command:
        case words.Respond("no", "") if prompt and isinstance(question, ImplicationQuestion):
            push(CounterexampleForm(session, question, prompt.text, prompt.offered), answer)
        case words.Respond("yes only", "") if prompt and isinstance(question, ImplicationQuestion):
            push(SomeForm(prompt.text, spelled(question.conclusion)), answer)
        case words.Add("") if session.setting.options.kind == "explore":
            push(ClassPicker(session), chat.say)
        case words.Request("export" | "transcript" as word, ""):
            push(ExportForm(session, word), chat.say)
        case words.Request("lattice", ""):
            push(LatticeBrowser(session))
        case _:
            return False
    return True


def show_help(chat: ChatScreen) -> None:
    chat.app.push_screen(Help(chat.session.setting.options.kind), chat.draft)


def show_history(chat: ChatScreen) -> None:
    chat.app.push_screen(History(chat.session, chat.formal), chat.say)


def correct(chat: ChatScreen, number: int) -> None:
    chat.app.push_screen(Correction(chat.session, chat.session.ledger.records[number], chat.formal), chat.say)
