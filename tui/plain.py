"""The dialogue line by line, with completion and history. Nothing is redrawn, which suits a screen reader."""

from __future__ import annotations

import contextlib
import os
import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import replace

from prompt_toolkit import PromptSession, prompt
from prompt_toolkit.completion import CompleteEvent, Completer, Completion, PathCompleter
from prompt_toolkit.document import Document
from prompt_toolkit.history import InMemoryHistory
from prompt_toolkit.input import typeahead as pending_keys
from prompt_toolkit.keys import Keys
from prompt_toolkit.shortcuts import CompleteStyle

from assistant.conversation import words
from assistant.conversation.setting import Kind, Options
from assistant.errors import Inconsistent, InputError, Refused
from assistant.session.session import Session
from storage import catalogue
from tui import launching, typeahead
from tui.commands.sessions import describe
from tui.completion import complete, ending
from tui.launching import Launch
from tui.lines import as_text, interruptible
from tui.text import printable

PROGRESS_SECONDS = 2.0
RECENT_SESSIONS = 5


class LineCompleter(Completer):
    def __init__(self, session: Session) -> None:
        self.session = session

    def get_completions(self, document: Document, complete_event: CompleteEvent) -> Iterator[Completion]:
        typed = document.text_before_cursor
        for line in complete(self.session, typed):
            end = ending(typed, line)
            yield Completion(printable(end), len(line) - len(end) - len(typed))


class Lines:
    """The expert's lines, without answers that were typed before their question showed."""

    def __init__(self, session: Session) -> None:
        past = [printable(event.data["line"]) for event in session.journal.events if "line" in event.data]
        self._prompt: PromptSession[str] = PromptSession(
            "> ",
            history=InMemoryHistory(past),
            completer=LineCompleter(session),
            complete_style=CompleteStyle.READLINE_LIKE,
            complete_while_typing=False,
        )
        self._early = 0
        self._withheld = False

    def note_early(self) -> None:
        """Call this just before a new question is shown: whatever has been typed by now was typed blind."""
        source = self._prompt.input
        with source.raw_mode():
            waiting = [*pending_keys.get_typeahead(source), *source.read_keys()]
        pending_keys.store_typeahead(source, waiting)
        ends = [press.key in (Keys.ControlM, Keys.ControlJ) for press in waiting]
        self._early, self._withheld = sum(ends) + (ends[-1:] == [False]), False

    def read(self) -> str:
        while True:
            early, self._early = self._early > 0, max(0, self._early - 1)
            try:
                line = self._prompt.prompt()
            except EOFError:
                return "quit"
            except KeyboardInterrupt:
                if not self._prompt.default_buffer.text:
                    return "quit"
                continue
            if not early or typeahead.only_asks(line) or not (self._withheld or typeahead.may_answer(line)):
                return line
            self._withheld = True
            print(f"{typeahead.WITHHELD} The up arrow brings it back.", flush=True)


def run(launch: Launch | None) -> int:
    os.environ.setdefault("PROMPT_TOOLKIT_NO_CPR", "1")
    with contextlib.suppress(EOFError):
        launch = launch or _start_menu()
        while launch:
            launch = _hold(launch)
    return 0


def _hold(launch: Launch) -> Launch | None:
    """Hold one dialogue. Returns the one to go on to, if any."""
    reasoner = launch.reasoner()
    reasoner.on_progress = _progress_printer()
    try:
        session = launching.open_session(launch, reasoner)
    except Inconsistent:
        if launch.options and _agrees("The ontology contradicts itself. Repair it first? (yes or no) "):
            return launching.repair_first(launch)
        raise
    with session:
        lines, reply, formal, shown = Lines(session), session.greeting, False, None
        while True:
            if reply.prompt != shown:
                shown = reply.prompt
                lines.note_early()
            print(as_text(reply, formal=formal), end="\n\n", flush=True)
            if reply.action == "quit":
                return None
            following = launching.after_repair(launch, session) if reply.changed else None
            if following and _agrees("Go on to your first task, with the repaired ontology? (yes or no) "):
                return following
            line = lines.read()
            reasoner.on_progress = _progress_printer()
            with interruptible(session):
                reply = session.send(line)
            if reply.action == "formal":
                formal = not formal
                print(f"Axioms are now in {'Manchester syntax' if formal else 'English'}. `formal` switches back.")
            elif reply.action == "repair":
                with contextlib.suppress(InputError):
                    return launching.repair_first(launch, session)


def _progress_printer() -> Callable[[str], None]:
    last = time.monotonic()

    def show(message: str) -> None:
        nonlocal last
        if time.monotonic() - last > PROGRESS_SECONDS:
            last = time.monotonic()
            print(f"{printable(message)}... (Ctrl-C cancels)", file=sys.stderr, flush=True)

    return show


def _agrees(question: str) -> bool:
    with contextlib.suppress(EOFError):
        while (line := prompt(question)).strip().lower() not in ("go on", "continue"):
            with contextlib.suppress(Refused):
                if (said := words.parse(line)) in (words.Respond("yes"), words.Respond("no"), words.Request("quit")):
                    return said == words.Respond("yes")
        return True
    return False


def _start_menu() -> Launch | None:
    tasks: dict[Kind, str] = {"explore": "complete", "revise": "review proposals for", "repair": "repair"}
    entries: list[tuple[str, Kind | Launch]] = []
    entries += [(f"Try the demo: {task} an ontology", launching.demo(kind, Launch())) for kind, task in tasks.items()]
    entries += [(f"Open a file: {task} your ontology", kind) for kind, task in tasks.items()]
    recent = catalogue.sessions()[:RECENT_SESSIONS]
    entries += [(f"Resume: {describe(summary)}", Launch(files=(str(summary.path),))) for summary in recent]
    menu = {str(number): entry for number, entry in enumerate(entries, 1)}
    print("\n".join(printable(f"{number}. {text}") for number, (text, _) in menu.items()))
    while (choice := prompt("Type a number, or quit: ").strip()) not in menu:
        if choice.lower() in ("q", "quit"):
            return None
    chosen = menu[choice][1]
    if isinstance(chosen, Launch):
        return chosen
    launch = Launch(Options(chosen), (_ask_for_file("Ontology or table file: "),))
    if chosen == "revise":
        if _agrees("Are the proposals mappings to a second ontology? (yes or no) "):
            launch = replace(launch, files=(*launch.files, _ask_for_file("The second ontology's file: ")))
        launch = replace(launch, axiom_files=(("candidates", _ask_for_file("File of proposed axioms or mappings: ")),))
    return launch


def _ask_for_file(question: str) -> str:
    completer, style = PathCompleter(expanduser=True), CompleteStyle.READLINE_LIKE
    while not os.path.isfile(
        path := os.path.expanduser(prompt(question, completer=completer, complete_style=style).strip())
    ):
        print("There is no such file. Tab completes a name, and Ctrl-D leaves.")
    return path
