"""A conversation: it numbers the answers, journals them, and keeps the position that they lead to.

A line goes one way through `send`: it is read as a word, the word is obeyed, and the result becomes a reply.
"""

from __future__ import annotations

import contextlib
import threading
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, Self

from assistant.conversation.answers import Json
from assistant.conversation.events import Journal, next_event
from assistant.conversation.explanation import Contradicts
from assistant.conversation.ledger import Ledger
from assistant.conversation.narrator import Narrator
from assistant.conversation.options import Launch
from assistant.conversation.position import Position
from assistant.conversation.replies import FOLDED_LINES, Panel, Paragraph, Prompt, Reply, Said, Stats, numbered_axioms
from assistant.conversation.sentences.readings import Half, Reading
from assistant.conversation.words import LONGEST_LINE, AnswerWord, Command, Incomplete, LookupWord, Vocabulary
from assistant.dialogues import table
from assistant.errors import Cancelled, NotSaved, OntotalkError, Refused, unexpected
from assistant.session import chaining, exporting, moves, reading, words
from assistant.session.context import Recent, SessionContext, Sitting
from assistant.session.precompute import Precomputer
from assistant.session.turn import Planner, Turn, report, versions

LIKELY_MOVES = ("yes", "no", "undo", "redo")
HALVED = ("no", "change")
"""The words that can be given in two halves."""
MOST_RECALLED = 3
INDEX_AFTER_SECONDS = 0.5
AFTERWORD = "`export FILE` saves the result and `transcript FILE` the audit log. You can still `change` any answer."


class Session:
    """Made by `starting.begin` or `starting.resume`. Any thread may call it; calls take turns, except `cancel`."""

    def __init__(self, journal: Journal, ledger: Ledger, narrator: Narrator[Any], expert: str) -> None:
        self.journal = journal
        self.ledger = ledger
        self.narrator = narrator
        self.sitting = Sitting(expert)
        self.setting = self.position.setting
        self.dialogue = table.DIALOGUES[self.setting.options.kind]
        engine = table.engine(self.dialogue.kind)
        self.vocabulary = Vocabulary([*engine.words, *words.WORDS])
        self._dialect = engine.dialect
        self._planner = Planner(self.vocabulary, engine)
        self._planner.arrive(narrator, frozenset(self.setting.reasoner.deciders))
        self._recent = Recent()
        self._precomputer: Precomputer | None = None
        self._lock = threading.RLock()
        self._depth = 0
        self.greeting = self._reply(Said([]))
        """The reply with which the conversation starts or resumes."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    @property
    def position(self) -> Position:
        position: Position = self.narrator.position
        return position

    @property
    def prompt(self) -> Prompt | None:
        return self.narrator.prompt

    @property
    def context(self) -> SessionContext:
        recent = self._recent
        return SessionContext(
            self.narrator, self.ledger, recent.listed, self.journal, self._planner, recent, self.sitting, self._dialect
        )

    @property
    def waiting_work(self) -> Launch | None:
        """What `go on` would start: the work that this repair, now done, has made way for."""
        return None if self.prompt else chaining.after_repair(self.sitting.launch, self.journal.path)

    def send(self, line: str, *, exact: bool = False) -> Reply:
        """Take one line from the expert. A reply with `changed` is already on disk; any other changed nothing.

        An `exact` line is in standard words that the expert has chosen in a form, and is never only proposed.
        """
        line = line.encode("utf-8", "replace").decode().strip()
        return self._answering(partial(self._hear, line, exact))

    def _answering(self, work: Callable[[], Reply]) -> Reply:
        try:
            return work()
        except Contradicts as refusal:
            return self._refused(refusal)
        except Cancelled:
            message = "Cancelled. Nothing has changed."
        except NotSaved as error:
            message = f"Not saved, so nothing has changed. {error}"
        except OntotalkError as error:
            message = str(error)
        except Exception as error:
            message = unexpected(error)
        return self._reply(Said([Paragraph(message, tone="error")]), ok=False)

    def cancel(self) -> None:
        """Make the call in progress give up, with nothing changed."""
        if self._depth:
            self.setting.reasoner.cancel()

    def precompute(self) -> None:
        """From now on, prepare the likely answers whenever the session is idle."""
        with self.attention():
            self._precomputer = self._precomputer or Precomputer(self.setting.reasoner)

    def meet(self) -> None:
        """A person is typing. New names are proposed first, and the names are indexed while the greeting is read."""
        self.sitting.in_person = True
        indexing = threading.Timer(INDEX_AFTER_SECONDS, self.position.names.matches, ["no such name"])
        indexing.daemon = True
        indexing.start()

    @contextlib.contextmanager
    def attention(self, wanted: object = None) -> Iterator[Position]:
        """Have the reasoner to oneself. Any use of the position that may reason goes inside this."""
        with self._lock:
            if not self._depth:
                self.setting.reasoner.stop.clear()  # A cancellation that came a moment too late.
            self._depth += 1
            try:
                if self._depth == 1 and self._precomputer:
                    self._precomputer.halt(wanted)
                yield self.position
            finally:
                self._depth -= 1
                if not self._depth:
                    self.setting.reasoner.stop.clear()
                    if self._precomputer:
                        likely = (Command(self.vocabulary[name]) for name in LIKELY_MOVES)
                        jobs = [(c, partial(self._planner.turn, self.context, c)) for c in likely]
                        self._precomputer.start([*jobs, (self, self.position.make_ready)])

    def panel(self) -> Panel:
        with self.attention():
            return self.narrator.panel()

    def export(
        self, path: str | Path, *, changes_only: bool = False, keep_syntax: bool = False, no_examples: bool = False
    ) -> list[Paragraph]:
        """Write the result, in the format that the extension names, and say what was written."""
        with self.attention():
            return exporting.export(
                self.context, Path(path), changes_only=changes_only, keep_syntax=keep_syntax, no_examples=no_examples
            )

    def close(self) -> None:
        self.cancel()
        with self._lock:
            if self._precomputer:
                self._precomputer.halt()
                self._precomputer = None
            self.setting.reasoner.close()
            self.journal.close()

    def greet(self, paragraphs: Sequence[Paragraph], **extras: Any) -> Self:
        self.greeting = self._reply(Said([*paragraphs, *_ending(self.narrator)]), greets=True, **extras)
        return self

    def _hear(self, line: str, exact: bool) -> Reply:
        with self.attention(self.vocabulary.read(line[:LONGEST_LINE])):
            recent = self._recent
            try:
                meant = reading.read(self.context, line, exact)
            finally:
                offered, recent.proposal = recent.proposal, None
            if not meant.words:
                raise Refused(meant.remark)
            command, *others = reading.commands(self.vocabulary, self.context, meant)
            if command.word.name != "why":
                recent.refusal = None
            if isinstance(command.word, LookupWord) and (meant.certain or command.word.group != "Finish"):
                if recent.half and recent.half.correcting:
                    recent.half = None  # The waiting question shows again, and the next line is for that.
                said = command.word.look(self.context, command.text)
                lead = [Paragraph(meant.remark)] * bool(meant.remark)
                return self._reply(replace(said, paragraphs=[*lead, *said.paragraphs]))
            goes_on = (offered and offered.words == meant.words) or (recent.half and command.word.name in HALVED)
            typed = (*recent.typed[-MOST_RECALLED:], line) if goes_on else (line,)
            recent.warned &= bool(offered and offered.words == meant.words)
            return self._move(meant, [command, *others], typed)

    def _move(self, meant: Reading, commands: Sequence[Command], typed: tuple[str, ...]) -> Reply:
        """Ask for the rest of it, propose it, or make it. `typed` ends with the line, after any that led up to it."""
        (command, *others), recent = commands, self._recent
        is_sentence = meant.line != typed[-1] and not meant.obvious
        try:
            if others and meant.half and meant.half.invitation:
                raise Refused(meant.half.invitation)
            turn = self._planner.turn(self.context, command) if moves.is_move(command) else None
        except Incomplete as half:
            correcting = self._correcting(command)
            if not (isinstance(command.word, AnswerWord) or (correcting and (is_sentence or self.sitting.in_person))):
                raise
            recent.half, recent.typed = meant.half or Half(note=meant.note, correcting=command.number), typed
            lead = correcting or [Paragraph(meant.remark)] * bool(meant.remark)
            return self._reply(Said([*lead, *half.invitation], action="rest"))
        except Refused as refusal:
            if meant.half and meant.half.invitation and not isinstance(refusal, Contradicts):
                recent.half, recent.typed = meant.half, typed
                asked = [*self._correcting(command), Paragraph(meant.half.invitation)]
                return self._reply(Said(asked, action="rest"), ok=is_sentence)
            if is_sentence:
                return self._refused(refusal, [reading.said_back(meant.words, meant.remark)])
            raise
        if not meant.certain:
            recent.proposal, recent.typed = meant, typed
            return self._reply(Said([reading.proposing(meant, self.sitting.in_person)]), ok=False, proposal=meant.line)
        if isinstance(command.word, LookupWord):
            return self._reply(command.word.look(self.context, command.text))
        said: Json = {"line": typed[-1]} | ({"read": meant.line} if is_sentence else {})
        if earlier := [line for line in typed[:-1] if line != typed[-1]]:
            said["earlier"] = earlier
        replies = [self._make(turn, said) if turn else self._note(command, said)]
        for other in others:
            replies.append(self._answering(partial(self._also, other, said)))
        if meant.note:
            numbers = [reply.answer for reply in replies if reply.answer]
            notes = (Command(words.NOTE, meant.note, number) for number in numbers)
            replies += [self._answering(partial(self._note, note, said)) for note in notes]
        return reading.together(replies, meant.line if is_sentence else "")

    def _correcting(self, command: Command) -> list[Paragraph]:
        record = self.ledger.records.get(command.number or 0)
        return [Paragraph(f"To correct answer {record.recalled}, I need more.")] if record else []

    def _also(self, command: Command, typed: Json) -> Reply:
        return self._make(self._planner.turn(self.context, command), typed)

    def _refused(self, refusal: Refused, lead: Sequence[Paragraph] = ()) -> Reply:
        if not isinstance(refusal, Contradicts):
            return self._reply(Said([*lead, Paragraph(str(refusal), tone="error")]), ok=False)
        self._recent = replace(self._recent, refusal=refusal, reasons=refusal.other_reasons(), folded=[])
        return self._reply(Said([*lead, *refusal.paragraphs]), ok=False)

    def _make(self, turn: Turn, typed: Json) -> Reply:
        plan, narrator = turn.plan, turn.narrator
        ending = _ending(narrator)
        said = report(narrator, [*plan.paragraphs, *turn.remarks, *ending[:-1]], turn.decided, turn.reopened)
        headway = [Paragraph(text)] if not ending and (text := narrator.headway()) else []
        paragraphs = [*plan.paragraphs, *turn.consequences(), *headway, *ending]
        self.setting.reasoner.pulse()
        self._record(plan.kind, plan.data | typed | {"reply": said}, turn.deciders)
        self.narrator, self._recent = narrator, Recent()
        self._planner.arrive(narrator, turn.deciders)
        number = plan.answer.number if plan.answer else None
        return self._reply(Said(paragraphs), answer=number, decided=turn.decided, reopened=turn.reopened, changed=True)

    def _note(self, note: Command, typed: Json) -> Reply:
        if not note.text:
            raise Refused("Say what to note, as in `note Smith 2020, table 3`.")
        if note.number is None and not self.ledger.state.answers:
            raise Refused("A note goes with an answer, and there is none yet. Answer first, then add the note.")
        number = moves.find(note.number or self.ledger.state.answers[-1].number, self.ledger).answer.number
        paragraphs = [Paragraph(f"Noted on answer {number}.")]
        said = report(self.narrator, paragraphs, (), ())
        self._record("note", {"number": number, "text": note.text, **typed, "reply": said})
        return self._reply(Said(paragraphs), changed=True)

    def _record(self, kind: str, data: Json, deciders: Collection[str] = ()) -> None:
        event = next_event(
            self.journal.events, kind, self.sitting.expert, data | versions(self.setting.reasoner, deciders)
        )
        self.journal.append(event)
        self.ledger.apply(event)

    def _reply(self, said: Said, *, ok: bool = True, **extras: Any) -> Reply:
        recent, prompt, paragraphs = self._recent, self.prompt, tuple(said.paragraphs)
        if folded := [replace(p, fold=False) for p in paragraphs if p.fold and len(p.lines) > FOLDED_LINES]:
            recent.folded = folded
        # A new question's details are shown after the reply, and so are the latest list.
        details = prompt.details if prompt and (extras.get("changed") or extras.get("greets") or not paragraphs) else ()
        recent.listed = numbered_axioms([*paragraphs, *details]) or recent.listed
        stats = Stats(len(self.ledger.state.answers), len(self.position.decisions), self.setting.reasoner.calls)
        return Reply(ok, paragraphs, prompt, stats, state=said.state, action=said.action, launch=said.launch, **extras)


def _ending(narrator: Narrator[Any]) -> list[Paragraph]:
    return [] if narrator.prompt else [*narrator.closing(), Paragraph(AFTERWORD)]
