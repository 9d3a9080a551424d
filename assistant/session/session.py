"""A conversation: it numbers the answers, journals them, and keeps the position that they lead to."""

from __future__ import annotations

import contextlib
import threading
from collections import OrderedDict
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any, Self

from assistant.conversation import words
from assistant.conversation.answers import ImplicationQuestion, State
from assistant.conversation.encoding import Json
from assistant.conversation.events import Journal, next_event
from assistant.conversation.ledger import Ledger
from assistant.conversation.position import Position
from assistant.conversation.replies import Panel, Paragraph, Prompt, Reply, Stats
from assistant.dialogues.exploration.position import Exploration
from assistant.dialogues.exploration.sketch import Sketch, sketch
from assistant.dialogues.exploration.wording import invite_counterexample
from assistant.errors import Cancelled, NotSaved, OntotalkError, Refused, unexpected
from assistant.session import exporting, moves
from assistant.session.lookups import Enquiries
from assistant.session.precompute import Ahead
from assistant.session.turn import Turn, report, versions, work_out

REMEMBERED_POSITIONS = 24
LIKELY_MOVES = (words.Respond("yes"), words.Respond("no"), words.Travel("undo"), words.Travel("redo"))
AFTERWORD = "`export FILE` saves the result and `transcript FILE` the audit log. You can still `change` any answer."


class Session:
    """Made by `starting.begin` or `starting.resume`. Any thread may call it; calls take turns, except `cancel`."""

    def __init__(self, journal: Journal, ledger: Ledger, position: Position, expert: str) -> None:
        self.journal = journal
        self.ledger = ledger
        self.position = position
        self.expert = expert
        self.setting = position.setting
        self.write_transcript: Callable[[Session, Path], None] | None = None
        """Set by whoever can render transcripts, which the engine cannot."""
        self.greeting = self._reply([])
        """The reply with which the conversation starts or resumes."""
        self._enquiries = Enquiries(self)
        self._positions: OrderedDict[State, Position] = OrderedDict({position.state: position})
        self._turns: dict[words.Move, Turn] = {}
        self._ahead: Ahead | None = None
        self._lock = threading.RLock()
        self._depth = 0
        self._invited = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    @property
    def prompt(self) -> Prompt | None:
        return self.position.prompt

    def send(self, line: str) -> Reply:
        """Take one line from the expert. A reply with `changed` is already on disk; any other changed nothing."""
        line = line.encode("utf-8", "replace").decode().strip()
        try:
            command = self._parse(line)
            with self.attention(command):
                reply = self._obey(command, line)
        except moves.Contradicts as refusal:
            self._enquiries.remember_refusal(refusal)
            reply = self._reply(refusal.paragraphs, ok=False)
        except Cancelled:
            reply = self._reply([Paragraph("Cancelled. Nothing has changed.", tone="error")], ok=False)
        except NotSaved as error:
            reply = self._reply([Paragraph(f"Not saved, so nothing has changed. {error}", tone="error")], ok=False)
        except OntotalkError as error:
            reply = self._reply([Paragraph(str(error), tone="error")], ok=False)
        except Exception as error:
            reply = self._reply([Paragraph(unexpected(error), tone="error")], ok=False)
        self._enquiries.remember_folded(reply.paragraphs)
        return reply

    def cancel(self) -> None:
        """Make the call in progress give up, with nothing changed."""
        if self._depth:
            self.setting.reasoner.cancel()

    def think_ahead(self) -> None:
        """From now on, prepare the likely answers whenever the session is idle."""
        with self.attention():
            self._ahead = self._ahead or Ahead(self.setting.reasoner)

    @contextlib.contextmanager
    def attention(self, wanted: object = None) -> Iterator[Position]:
        """Have the reasoner to oneself. Any use of the position that may reason goes inside this."""
        with self._lock:
            if not self._depth:
                self.setting.reasoner.stop.clear()  # A cancellation that came a moment too late.
            self._depth += 1
            try:
                if self._depth == 1 and self._ahead:
                    self._ahead.halt(wanted)
                yield self.position
            finally:
                self._depth -= 1
                if not self._depth:
                    self.setting.reasoner.stop.clear()
                    if self._ahead:
                        self._ahead.start([(move, partial(self.try_move, move)) for move in LIKELY_MOVES])

    def panel(self) -> Panel:
        with self.attention() as position:
            return position.panel()

    def sketch(self, name: str, has: Collection[str], lacks: Collection[str], correcting: int | None = None) -> Sketch:
        """What would follow for a counterexample to the waiting question, or to that of the answer being corrected."""
        with self.attention() as position:
            waiting = self.prompt.question if self.prompt else None
            question = moves.find(correcting, self.ledger).answer.question if correcting else waiting
            if not isinstance(position, Exploration) or not isinstance(question, ImplicationQuestion):
                raise Refused("Only a question of an exploration takes a counterexample.")
            others = tuple(answer for answer in position.state.answers if answer.number != correcting)
            return sketch(position, question, others, name, has, lacks)

    def export(self, path: str | Path, *, changes_only: bool = False) -> list[Paragraph]:
        """Write the result, in the format that the extension names, and say what was written."""
        with self.attention():
            return exporting.export(self, Path(path), changes_only)

    def writable(self, path: Path) -> Path:
        """The path, unless writing there would overwrite an input or a session."""
        exporting.require_harmless(path, self.journal.sources)
        return path

    def close(self) -> None:
        self.cancel()
        with self._lock:
            if self._ahead:
                self._ahead.halt()
                self._ahead = None
            self.setting.reasoner.close()
            self.journal.close()

    def try_move(self, move: words.Move) -> Turn:
        """Work out a move without making it."""
        if move not in self._turns:
            turn = work_out(moves.plan(move, self.position, self.ledger), self.position, self._positions.get)
            if len(self._turns) > REMEMBERED_POSITIONS:
                self._turns.clear()
            self._turns[move] = turn
        return self._turns[move]

    def _parse(self, line: str) -> words.Command:
        choosing = self.prompt is not None and self.prompt.question is None
        try:
            command = words.parse(line)
        except words.NotUnderstood as error:
            if choosing:
                return words.Add(line)
            if self._invited and (":" in line or not error.is_slip):
                return words.Respond("no", line)
            raise
        return words.Add("1") if choosing and command == words.Respond("yes") else command

    def _obey(self, command: words.Command, line: str) -> Reply:
        prompt = self.prompt
        match command:
            case words.Respond("no", "") if prompt and isinstance(prompt.question, ImplicationQuestion):
                self._invited = True
                return self._reply(invite_counterexample(prompt, self.position.names), action="counterexample")
            case words.Note():
                return self._note(command, line)
            case words.WhatIf(move):
                return self._reply(self._enquiries.what_if(move))
            case words.Request(word, text):
                paragraphs, extras = self._enquiries.answer(word, text)
                if word == "status":
                    self._turns.clear()  # It may have found more than the prepared turns know.
                return self._reply(paragraphs, **extras)
        return self._make(self.try_move(command), line)

    def _make(self, turn: Turn, line: str) -> Reply:
        plan, position = turn.plan, turn.position
        ending = _ending(position)
        said = report(position, [*plan.paragraphs, *turn.remarks, *ending[:-1]], turn.decided, turn.reopened)
        headway = [Paragraph(text)] if not ending and (text := position.headway()) else []
        paragraphs = [*plan.paragraphs, *turn.consequences(), *headway, *ending]
        self.setting.reasoner.pulse()
        self._record(plan.kind, plan.data | {"line": line, "reply": said})
        self.position = self._positions[plan.state] = position
        self._positions.move_to_end(plan.state)
        if len(self._positions) > REMEMBERED_POSITIONS:
            self._positions.popitem(last=False)
        self._turns.clear()
        self._invited = False
        self._enquiries.forget()
        number = plan.answer.number if plan.answer else None
        return self._reply(paragraphs, answer=number, decided=turn.decided, reopened=turn.reopened, changed=True)

    def _note(self, note: words.Note, line: str) -> Reply:
        if not note.text:
            raise Refused("Say what to note, as in `note Smith 2020, table 3`.")
        if note.number is None and not self.ledger.state.answers:
            raise Refused("A note goes with an answer, and there is none yet. Answer first, then add the note.")
        number = moves.find(note.number or self.ledger.state.answers[-1].number, self.ledger).answer.number
        paragraphs = [Paragraph(f"Noted on answer {number}.")]
        said = report(self.position, paragraphs, (), ())
        self._record("note", {"number": number, "text": note.text, "line": line, "reply": said})
        return self._reply(paragraphs, changed=True)

    def _record(self, kind: str, data: Json) -> None:
        event = next_event(self.journal.events, kind, self.expert, data | versions())
        self.journal.append(event)
        self.ledger.apply(event)

    def _reply(self, paragraphs: Sequence[Paragraph], *, ok: bool = True, **extras: Any) -> Reply:
        stats = Stats(len(self.ledger.state.answers), len(self.position.decisions), self.setting.reasoner.calls)
        return Reply(ok, tuple(paragraphs), self.prompt, stats, **extras)

    def greet(self, paragraphs: Sequence[Paragraph], **extras: Any) -> Self:
        self.greeting = self._reply([*paragraphs, *_ending(self.position)], greets=True, **extras)
        self._enquiries.remember_folded(self.greeting.paragraphs)
        return self


def _ending(position: Position) -> list[Paragraph]:
    return [] if position.prompt else [*position.closing(), Paragraph(AFTERWORD)]
