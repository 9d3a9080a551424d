"""The words that change no answer: why, what if, wrong, history, status, ask and the like."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from assistant.conversation import words
from assistant.conversation.explanation import culprits, explanations, numbered
from assistant.conversation.help import help_on
from assistant.conversation.ledger import Record
from assistant.conversation.position import Grounds
from assistant.conversation.replies import FOLDED_LINES, Paragraph, listing, panel_paragraphs
from assistant.errors import InputError, OntotalkError, Refused
from assistant.owl import model as m
from assistant.owl.formats import functional, manchester
from assistant.session import exporting, moves

if TYPE_CHECKING:
    from assistant.session.session import Session

ANOTHER = Paragraph("`more` looks for another reason.")


class Enquiries:
    def __init__(self, session: Session) -> None:
        self.session = session
        self._reasons: Iterator[Paragraph] | None = None
        self._refusal: moves.Contradicts | None = None
        self._folded: list[Paragraph] = []

    def forget(self) -> None:
        self._reasons = self._refusal = None

    def remember_refusal(self, refusal: moves.Contradicts) -> None:
        self._refusal, self._folded = refusal, []
        self._reasons = _after_first(explanations(refusal.position, refusal.grounds))

    def remember_folded(self, paragraphs: Sequence[Paragraph]) -> None:
        if folded := [replace(p, fold=False) for p in paragraphs if p.fold and len(p.lines) > FOLDED_LINES]:
            self._folded = folded

    def answer(self, word: str, text: str) -> tuple[list[Paragraph], dict[str, Any]]:
        """What to say, and what else the reply carries."""
        session = self.session
        position, prompt = session.position, session.prompt
        refusal, self._refusal = self._refusal, None
        match word:
            case "why" if refusal and not text:
                return self._explain(refusal.grounds, explanations(refusal.position, refusal.grounds)), {}
            case "why":
                return self._why(text), {}
            case "wrong":
                return self._wrong(text), {}
            case "more":
                return self._more(), {}
            case "history":
                records = session.ledger.records.values()
                return [listing("Your answers:" if records else "Nothing is answered yet.", map(_entry, records))], {}
            case "status":
                paragraphs, state = position.status()
                where = [Paragraph(f"Saved in {session.journal.path}")] if session.journal.path else []
                return [*paragraphs, *where], {"state": state}
            case "table":
                return panel_paragraphs(position.panel()), {}
            case "formal":
                return [Paragraph(prompt.formal if prompt and prompt.formal else "No axiom is waiting.")], {
                    "action": word
                }
            case "again":
                return [] if prompt else position.closing(), {}
            case "ask" | "lattice":
                from assistant.session import queries  # Most sessions never query.

                if word == "ask":
                    return queries.ask(position, text), {}
                return queries.lattice(position, text, session.writable), {} if text else {"action": word}
            case "export":
                changes_only = "--changes-only" in text.split()
                path = _path(re.sub(r"(^|\s)--changes-only(\s|$)", " ", text), "export result.owl")
                return exporting.export(session, path, changes_only), {}
            case "transcript":
                path = _path(text, "transcript log.html")
                if session.write_transcript is None:
                    raise Refused("Write the audit log with `transcripts.write(session, path)`.")
                session.write_transcript(session, path)
                return [Paragraph(f"Wrote the audit log to {path}. Head hash: {session.journal.events[-1].hash}")], {}
            case "expert":
                session.expert = words.unquote(text) or session.expert
                return [Paragraph(f"Answers are recorded as given by {session.expert}. `expert NAME` hands over.")], {}
            case "repair":
                return self._repair_first(), {"action": word}
            case "quit":
                saved = f"Everything is saved. `ontotalk resume {session.journal.path}` goes on from here."
                return [Paragraph(saved if session.journal.path else "Goodbye.")], {"action": word}
        return help_on(text, session.setting.options.kind), {}

    def what_if(self, move: words.Move) -> list[Paragraph]:
        session = self.session
        if move == words.Respond("no") and session.setting.options.kind == "explore":
            return [
                Paragraph("A counterexample would refute this rule. To see what one would add, try `what if no NAME`.")
            ]
        try:
            turn = session.try_move(move)
        except moves.Contradicts as refusal:
            return [Paragraph("I would have to refuse that."), *refusal.paragraphs[1:]]
        paragraphs = turn.consequences(would=True) or [Paragraph("That would settle nothing else, and reopen nothing.")]
        if aside := turn.plan.data.get("set_aside"):
            recalled = (f"Answer {moves.recall(session.ledger.records[number])}" for number in aside)
            paragraphs.insert(0, listing("That would set aside:", recalled))
        coming = turn.position.prompt
        after = f"I would ask next: {coming.text}" if coming else "There would be nothing left to ask."
        return [*paragraphs, Paragraph(f"Nothing is recorded. {after}")]

    def _why(self, text: str) -> list[Paragraph]:
        position = self.session.position
        if not text:
            return position.why_asked() if position.prompt else position.closing()
        if number := re.fullmatch(rf"{words.NUMBER}\??", text, re.IGNORECASE):
            return self._rests_on(moves.find(int(number[1]), self.session.ledger))
        axiom = self._read_axiom(text)
        grounds = position.grounds(axiom)
        if grounds is None:
            return [Paragraph(f"That does not follow from what is known: “{position.sentence(axiom)}”.")]
        return self._explain(grounds, explanations(position, grounds))

    def _explain(self, grounds: Grounds, reasons: Iterator[Paragraph]) -> list[Paragraph]:
        first = next(reasons)
        self._reasons, self._folded = reasons, []
        return [first, ANOTHER] if grounds.goal and first.lines else [first]

    def _more(self) -> list[Paragraph]:
        if self._folded:
            folded, self._folded = self._folded, []
            return folded
        if self._reasons is None:
            raise Refused("There is nothing more to show. `more` follows a `why` or a shortened list.")
        try:
            reason = next(self._reasons, None)
        except OntotalkError:
            self._reasons = None  # An interrupted search must not pass for a finished one.
            raise
        return [reason, ANOTHER] if reason else [Paragraph("There is no other reason.")]

    def _rests_on(self, record: Record) -> list[Paragraph]:
        head = Paragraph(f"Answer {_entry(record)}")
        if record.standing != "live":
            return [head, Paragraph("Nothing rests on it any more.")]
        turn = self.session.try_move(words.Retract(record.answer.number))
        position = self.session.position
        lost = tuple(position.line(axiom) for axiom in turn.reopened if axiom in position.decisions)
        paragraphs = [Paragraph("Without it these would be open again:", lost, fold=True)] if lost else []
        if turn.remarks:
            paragraphs += [Paragraph("If it were retracted:"), *turn.remarks]
        return [head, *(paragraphs or [Paragraph("Nothing else rests on it.")])]

    def _wrong(self, text: str) -> list[Paragraph]:
        if not text:
            raise Refused("Say what is wrong, as in `wrong Whale SubClassOf Fish`. To reject the question, say `no`.")
        position, axiom = self.session.position, self._read_axiom(text)
        grounds = position.grounds(axiom)
        if grounds is None:
            return [Paragraph(f"There is nothing to correct. This does not follow: “{position.sentence(axiom)}”.")]
        involved = culprits(position.setting.reasoner, grounds)
        reason = self._explain(grounds, explanations(position, grounds))[0]
        if not involved:
            return [reason, Paragraph("None of your answers causes that. It comes from the ontology itself.")]
        paragraphs = [
            reason,
            moves.way_out(involved, self.session.ledger, f"That rests on {numbered(involved)}. To be rid of it"),
        ]
        rest = [answer for answer in grounds.answers if answer not in involved]
        theory = (grounds.base | grounds.supposed).union(*(answer.axioms for answer in rest))
        if (
            grounds.goal
            and len(rest) < len(grounds.answers)
            and position.setting.reasoner.entails(theory, grounds.goal)
        ):
            paragraphs.append(Paragraph("Other answers lead there too. Say `wrong` again after correcting this one."))
        return paragraphs

    def _read_axiom(self, text: str) -> m.LogicalAxiom:
        """In functional or Manchester syntax, as a sentence that I have said, or a class that is empty."""
        position = self.session.position
        if re.match(r"[A-Za-z]+\(", text) and text.partition("(")[0] in m.KINDS:
            axiom = functional.parse_axiom(text)
        elif said := self._as_said(text):
            axiom = said
        else:
            try:
                axiom = manchester.parse_axiom(text, position.names)
            except InputError as error:
                subject = re.sub(r"(?i)^is\s+|\s+(?:is\s+)?(?:unsatisfiable|empty)\??$", "", text)
                if subject.lower() in ("inconsistent", "inconsistency"):
                    return m.INCONSISTENCY
                try:
                    return m.SubClassOf(manchester.parse_class(subject, position.names), m.NOTHING)
                except InputError:
                    raise error from None
        if not isinstance(axiom, m.LogicalAxiom):
            raise Refused("That is no logical axiom. Try one such as `A SubClassOf B` or `x Type A`.")
        return axiom

    def _as_said(self, text: str) -> m.LogicalAxiom | None:
        if re.search(r"(?i)\b(?:SubClassOf|EquivalentTo|DisjointWith|Type)\b", text):
            return None
        position, wanted = self.session.position, words.unquote(text).casefold().rstrip(".?")
        if found := re.fullmatch(r"(?:is )?(?:every|an?) (.+?) (?:is )?an? (.+)", wanted):
            sub, sup = (position.names.matches(name, m.Class) for name in found.groups())
            if len(sub) == len(sup) == 1 and isinstance(sub[0], m.Class) and isinstance(sup[0], m.Class):
                return m.SubClassOf(sub[0], sup[0])
        known = [*position.decisions, *(answer.question.axiom for answer in position.state.answers)]
        return next((axiom for axiom in known if position.sentence(axiom).casefold() == wanted), None)

    def _repair_first(self) -> list[Paragraph]:
        setting = self.session.setting
        if setting.options.kind == "repair":
            raise Refused("This is the repair. Answer its question, or say `status`.")
        if not setting.health.unsatisfiable:
            raise Refused("There is nothing to repair: every class of the loaded ontology can have members.")
        files = " ".join(source.path or source.name for source in setting.sources if source.role == "input")
        text = f"Run `ontotalk repair {files} --session fix.ontotalk`, then start again with fix.ontotalk as the file."
        return [Paragraph(text)]


def _after_first(reasons: Iterator[Paragraph]) -> Iterator[Paragraph]:
    next(reasons, None)
    yield from reasons


def _entry(record: Record) -> str:
    standing = "" if record.standing == "live" else f", {record.standing}"
    standing += f" by answer {record.successor}" if record.successor else ""
    notes = "".join(f" Note: {note.data['text']}" for note in record.notes)
    return f"{record.answer.number}. {record.asked} — {record.said} ({record.event.expert}{standing}){notes}"


def _path(text: str, example: str) -> Path:
    name = words.unquote(re.sub(r"^(?:to|-o)\s+", "", text.strip()))
    if not name or "\0" in name:
        raise Refused(f"Name the file to write, as in `{example}`. Its extension picks the format.")
    return Path(os.path.expanduser(name))
