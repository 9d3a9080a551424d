"""A session as an auditor sees it: every decision, who made it, and what became of it. All formats render this."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property

from assistant.conversation import answers as a
from assistant.conversation.answers import decode_axiom
from assistant.conversation.events import Event, Journal
from assistant.conversation.explanation import culprits
from assistant.conversation.ledger import Step
from assistant.conversation.position import Grounds, Outcome, Position
from assistant.dialogues import table
from assistant.errors import InputError, Undetermined
from assistant.owl.model import LogicalAxiom
from transcripts import schema
from transcripts.neighbourhoods import Neighbourhoods


@dataclass(frozen=True)
class Fate:
    """Something that happened to a decision."""

    what: str
    """For an answer: undone, replaced, retracted, set aside or restored. Otherwise reopened or superseded."""
    event: Event
    successor: Ruling | None = None


@dataclass(eq=False)
class Ruling:
    """One decision: an expert's answer, one member of a group answer, or something that the reasoner settled."""

    key: str
    """answer-3, answer-3-12 for its twelfth member, or automatic-7-2 for the second that event 7 announced."""
    event: Event
    axiom: LogicalAxiom | None
    """None for an answer that is about many."""
    text: str
    verdict: str
    answer: a.Answer | None = None
    because: str = ""
    notes: list[Event] = field(default_factory=list)
    fates: list[Fate] = field(default_factory=list)
    members: dict[LogicalAxiom, Ruling] = field(default_factory=dict)
    group: Ruling | None = None

    @property
    def decided_by(self) -> str:
        """As in the exports of decisions: `group` is for what the expert adopted unseen."""
        return "reasoner" if not self.answer else "group" if self.answer.response.unseen else "expert"

    @property
    def end(self) -> Fate | None:
        return self.fates[-1] if self.fates and self.fates[-1].what != "restored" else None

    @property
    def standing(self) -> str:
        return self.end.what if self.end else "live"

    @property
    def said(self) -> str:
        return str(self.event.data["said"]) if self.answer else ""

    @property
    def undetermined(self) -> str:
        return str(self.event.data.get("undetermined", "")) if self.answer else ""


@dataclass
class Entry:
    """An event, with the decisions that it made and those that it took back or restored."""

    event: Event
    answer: Ruling | None = None
    decided: list[Ruling] = field(default_factory=list)
    touched: list[tuple[Ruling, Fate]] = field(default_factory=list)


@dataclass(frozen=True)
class Change:
    """An axiom that the result adds or removes."""

    verb: str
    axiom: LogicalAxiom
    ruling: Ruling | None
    """None where it follows from the answers as a whole, without having been announced."""
    basis: tuple[Ruling, ...] = ()
    """For an automatic one, a minimal set of the live answers from which it follows."""

    UNANNOUNCED = "It follows from the live answers, and had not come up in the dialogue yet."


class Account:
    """Only `outcome` and `changes` reason. All else is read off the events."""

    def __init__(self, journal: Journal, position: Position) -> None:
        self.position = position
        self.start, self.last = journal.events[0], journal.events[-1]
        self.entries: list[Entry] = []
        self.answers: dict[int, Ruling] = {}
        self.rulings: list[Ruling] = []
        self.about: dict[LogicalAxiom | None, list[Ruling]] = defaultdict(list)
        """Every decision that there has been on each axiom."""
        self.doubt = ""
        """Why the outcome is missing, if it is."""
        self._automatic: dict[LogicalAxiom, Ruling] = {}
        self._ledger = table.engine(self.kind).ledger()
        for event in journal.events:
            try:
                schema.check(event, self._ledger)
                self._read(event)
            except (ValueError, LookupError, InputError) as error:
                raise InputError(
                    f"Event {event.seq} of {journal.path or 'the session'} makes no sense: {error}. "
                    "Go back to a copy that passes `ontotalk verify`."
                ) from error

    @property
    def kind(self) -> str:
        return str(self.start.data["options"]["kind"])

    @property
    def title(self) -> str:
        files = ", ".join(source["name"] for source in self.start.data["inputs"] if source["role"] == "input")
        return f"Audit log: {table.DIALOGUES[self.kind].noun} of {files}"

    @cached_property
    def experts(self) -> list[str]:
        return list(dict.fromkeys(entry.event.expert for entry in self.entries))

    def versions(self, of: str) -> dict[str, int]:
        """Each version of the program or the reasoner, with the first event that it had a part in."""
        found: dict[str, int] = {}
        for entry in self.entries:
            found.setdefault(entry.event.data[of], entry.event.seq)
        return found

    @cached_property
    def outcome(self) -> Outcome:
        try:
            return self.position.outcome()
        except Undetermined as error:
            self.doubt = str(error)
            return Outcome()

    @cached_property
    def changes(self) -> list[Change]:
        found = [
            Change(verb, axiom, self._word_on(axiom, answer))
            if answer
            else Change(verb, axiom, self._automatic.get(axiom), self._basis(axiom, verb))
            for verb, axioms in (("added", self.outcome.added), ("removed", self.outcome.removed))
            for axiom, answer in axioms.items()
        ]
        places = {ruling: place for place, ruling in enumerate(self.rulings)}
        return sorted(found, key=lambda c: (places[c.ruling] if c.ruling else len(places), str(c.axiom)))

    def _word_on(self, axiom: LogicalAxiom, answer: a.Answer) -> Ruling:
        ruling = self.answers[answer.number]
        return ruling.members.get(axiom, ruling)

    def _basis(self, axiom: LogicalAxiom, verb: str) -> tuple[Ruling, ...]:
        """The reason that was announced names one answer at most, which may have been withdrawn since."""
        try:
            grounds = (self._close_grounds(axiom) if verb == "added" else None) or self.position.grounds(axiom)
            needed = culprits(self.position.setting.reasoner, grounds) if grounds else []
        except Undetermined:
            return ()
        return tuple(dict.fromkeys(self._word_on(answer.question.axiom, answer) for answer in needed))

    def _close_grounds(self, axiom: LogicalAxiom) -> Grounds | None:
        """A review can add thousands of axioms by logic, too many to explain each from the whole theory."""
        setting, near = self.position.setting, self._neighbourhoods.around(axiom)
        if not setting.reasoner.entails(near, axiom):
            return None
        answers = {self._confirmed[other] for other in near if other in self._confirmed}
        return Grounds("", axiom, near & setting.theory, sorted(answers, key=lambda x: (x.number, x.question.axiom)))

    @cached_property
    def _neighbourhoods(self) -> Neighbourhoods:
        return Neighbourhoods(self.position.setting.reasoner, self.position.theory)

    @cached_property
    def _confirmed(self) -> dict[LogicalAxiom, a.Answer]:
        return {axiom: part for part in a.itemised(self.position.state.answers) for axiom in part.axioms}

    def _read(self, event: Event) -> None:
        ledger, data, entry = self._ledger, event.data, Entry(event)
        ledger.apply(event)
        self.entries.append(entry)
        if event.kind in ("answer", "change"):
            answer = ledger.records[data["number"]].answer
            entry.answer = self.answers[answer.number] = self._answered(answer, event)
        if event.kind == "note":
            self.answers[data["number"]].notes.append(event)
        elif event.kind == "undo":
            self._take_back(ledger.undone[-1], entry)
        elif event.kind != "start":
            self._carry_out(ledger.done[-1], entry)
        for item in data["reply"]["reopened"]:
            self._end_automatic(decode_axiom(item["axiom"]), Fate("reopened", event))
        for place, item in enumerate(data["reply"]["decided"], 1):
            key, axiom = f"automatic-{event.seq}-{place}", decode_axiom(item["axiom"])
            ruling = Ruling(key, event, axiom, item["text"], item["verdict"], because=item["because"])
            self._end_automatic(axiom, Fate("superseded", event, ruling))
            self._automatic[axiom] = self._enter(ruling)
            entry.decided.append(ruling)

    def _answered(self, answer: a.Answer, event: Event) -> Ruling:
        key, question = f"answer-{answer.number}", answer.question
        single = any(part.question == question for part in answer.parts)
        axiom = question.axiom if single else None
        ruling = self._enter(Ruling(key, event, axiom, event.data["asked"], answer.response.verdict, answer))
        for place, part in enumerate(() if single else answer.parts, 1):
            axiom = part.question.axiom
            text, verdict = self.position.renderer.line(axiom).text, part.response.verdict
            member = Ruling(f"{key}-{place}", event, axiom, text, verdict, answer, notes=ruling.notes, group=ruling)
            ruling.members[axiom] = self._enter(member)
        return ruling

    def _enter(self, ruling: Ruling) -> Ruling:
        self.rulings.append(ruling)
        if ruling.axiom:
            self.about[ruling.axiom].append(ruling)
        return ruling

    def _carry_out(self, step: Step, entry: Entry) -> None:
        successor = self.answers[step.added.number] if step.added else None
        if step.added and entry.event.kind == "redo":
            self._befall(step.added, "restored", entry)
        elif successor:
            self._supersede(successor, entry.event)
        for answer in step.withdrawn:
            self._befall(answer, "replaced" if successor else "retracted", entry, successor)
        for answer in step.set_aside:
            self._befall(answer, "set aside", entry, successor)
        self._befall_members(step, "set aside", entry, successor)

    def _take_back(self, step: Step, entry: Entry) -> None:
        if step.added:
            self._befall(step.added, "undone", entry)
        for answer in (*step.withdrawn, *step.set_aside):
            self._befall(answer, "restored", entry)
        self._befall_members(step, "restored", entry)

    def _befall(self, answer: a.Answer, what: str, entry: Entry, successor: Ruling | None = None) -> None:
        ruling, fate = self.answers[answer.number], Fate(what, entry.event, successor)
        entry.touched.append((ruling, fate))
        members = (ruling.members[axiom] for axiom in answer.question.axioms if axiom in ruling.members)
        for affected in (ruling, *members):
            affected.fates.append(fate)
        if what == "restored":
            self._supersede(ruling, entry.event)

    def _befall_members(self, step: Step, what: str, entry: Entry, successor: Ruling | None = None) -> None:
        for part in step.released:
            ruling, fate = self._word_on(part.question.axiom, part), Fate(what, entry.event, successor)
            ruling.fates.append(fate)
            entry.touched.append((ruling, fate))
            if what == "restored":
                self._supersede(ruling, entry.event)

    def _supersede(self, ruling: Ruling, event: Event) -> None:
        for word in (ruling, *ruling.members.values()):
            if word.axiom and not word.end and word.verdict not in ("skipped", "unknown", "challenged"):
                self._end_automatic(word.axiom, Fate("superseded", event, word))

    def _end_automatic(self, axiom: LogicalAxiom, fate: Fate) -> None:
        if ruling := self._automatic.pop(axiom, None):
            ruling.fates.append(fate)

    def successor(self, ruling: Ruling) -> Ruling | None:
        """What took the place of a decision: its correction, or else the next word on the same question."""
        if ruling.end is None:
            return None
        if ruling.end.successor:
            return ruling.end.successor
        others = [other for other in self.about[ruling.axiom] if other is not ruling]
        later = (other for other in others if other.event.seq >= ruling.end.event.seq)
        return next(later, next((other for other in others if not other.end), None))
