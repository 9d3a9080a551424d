"""The dialogue line by line, with completion and history. Nothing is redrawn, which suits a screen reader."""

from __future__ import annotations

import contextlib
import os
import sys
import time
from collections.abc import Callable, Iterator

from prompt_toolkit import PromptSession, prompt
from prompt_toolkit.completion import CompleteEvent, Completer, Completion, PathCompleter
from prompt_toolkit.document import Document
from prompt_toolkit.history import InMemoryHistory
from prompt_toolkit.input import typeahead as pending_keys
from prompt_toolkit.keys import Keys
from prompt_toolkit.selection import SelectionState
from prompt_toolkit.shortcuts import CompleteStyle

from assistant import shell
from assistant.conversation import common_words
from assistant.conversation.dialogue import Dialogue
from assistant.conversation.options import Launch
from assistant.conversation.words import Vocabulary
from assistant.dialogues.table import DIALOGUES
from assistant.errors import Inconsistent
from assistant.session import chaining, words
from assistant.session.completion import complete
from assistant.session.options import choose
from assistant.session.session import Session
from storage import catalogue
from tui import launching, typeahead
from tui.commands.sessions import describe
from tui.lines import as_text, interruptible
from tui.text import ending, printable

PROGRESS_SECONDS = 2.0
RECENT_SESSIONS = 5


class LineCompleter(Completer):
    def __init__(self, session: Session) -> None:
        self.session = session

    def get_completions(self, document: Document, complete_event: CompleteEvent) -> Iterator[Completion]:
        typed = document.text_before_cursor
        for line in complete(self.session.context, typed):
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
        self._vocabulary = session.vocabulary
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

    def _select_all(self) -> None:
        """So that Enter sends the line as it is, and typing replaces it."""
        buffer = self._prompt.default_buffer
        if buffer.text:
            buffer.selection_state = SelectionState(0)
            buffer.selection_state.enter_shift_mode()

    def read(self, proposal: str = "") -> str:
        while True:
            early, self._early = self._early > 0, max(0, self._early - 1)
            try:
                line = self._prompt.prompt(default="" if early else proposal, pre_run=self._select_all)
            except EOFError:
                return "quit"
            except KeyboardInterrupt:
                if not self._prompt.default_buffer.text:
                    return "quit"
                proposal = ""
                continue
            if early and proposal and not line:
                continue
            if (
                not early
                or typeahead.only_asks(self._vocabulary, line)
                or not (self._withheld or typeahead.may_answer(self._vocabulary, line))
            ):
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
            return chaining.repair_first(launch)
        raise
    with session:
        session.meet()
        lines, reply, formal, shown = Lines(session), session.greeting, False, None
        while True:
            if reply.prompt != shown or reply.proposal:
                shown = reply.prompt
                lines.note_early()
            print(as_text(reply, formal=formal), end="\n\n", flush=True)
            if reply.action == "quit":
                return None
            waits = reply.changed and session.waiting_work
            goes_on = waits and _agrees("Go on to your first task, with the repaired ontology? (yes or no) ")
            line = "go on" if goes_on else lines.read(printable(reply.proposal or ""))
            reasoner.on_progress = _progress_printer()
            with interruptible(session):
                reply = session.send(line)
            if reply.action == "formal":
                formal = not formal
                print(f"Axioms are now in {'Manchester syntax' if formal else 'English'}. `formal` switches back.")
            elif reply.launch:
                return reply.launch


def _progress_printer() -> Callable[[str], None]:
    last = time.monotonic()

    def show(message: str) -> None:
        nonlocal last
        if time.monotonic() - last > PROGRESS_SECONDS:
            last = time.monotonic()
            print(f"{printable(message)}... (Ctrl-C cancels)", file=sys.stderr, flush=True)

    return show


def _agrees(question: str) -> bool:
    vocabulary = Vocabulary([*common_words.ANSWERS, *words.WORDS])
    with contextlib.suppress(EOFError):
        while not ((said := vocabulary.read(prompt(question))) and said.is_bare("yes", "go on", "no", "quit")):
            pass
        return said.is_bare("yes", "go on")
    return False


def _start_menu() -> Launch | None:
    dialogues = DIALOGUES.values()
    entries: list[tuple[str, Dialogue | Launch]] = []
    entries += [
        (f"Try the demo: {d.demo.title.lower()}", launching.demo(d.kind, Launch())) for d in dialogues if d.demo
    ]
    entries += [(f"Open a file: {d.summary}", d) for d in dialogues]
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
    files = [_ask_for_file("Ontology or table file: ")]
    if any(item.two_ontologies for item in chosen.menu) and _agrees("Is there a second ontology? (yes or no) "):
        files.append(_ask_for_file("The second ontology's file: "))
    extra = tuple((file.role, _ask_for_file(f"{file.title} ({file.help}): ")) for file in chosen.files if file.required)
    return Launch(choose(chosen.kind), tuple(files), extra)


def _ask_for_file(question: str) -> str:
    completer, style = PathCompleter(expanduser=True), CompleteStyle.READLINE_LIKE
    while not os.path.isfile(path := shell.typed_path(prompt(question, completer=completer, complete_style=style))):
        print("There is no such file. Tab completes a name, and Ctrl-D leaves.")
    return path
