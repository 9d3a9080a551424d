"""What the events add up to: which answers are live, and what undo and redo would do. No reasoning here."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from assistant.conversation.answers import Answer, Attribute, Json, Question, Response, State, decode_axiom
from assistant.conversation.encoding import decode, decode_attributes
from assistant.conversation.events import Event

AnswerStatus = Literal["live", "undone", "replaced", "retracted", "set aside"]


@dataclass
class Record:
    """An answer that was ever given."""

    answer: Answer
    event: Event
    standing: AnswerStatus = "live"
    successor: int | None = None
    """The answer that replaced it or set it aside."""
    ended: Event | None = None
    """The event since which it is no longer live."""
    notes: list[Event] = field(default_factory=list)

    @property
    def asked(self) -> str:
        """The question in the English in which it was put."""
        return str(self.event.data["asked"])

    @property
    def said(self) -> str:
        """The response in standard words."""
        return str(self.event.data["said"])

    @property
    def recalled(self) -> str:
        return f"{self.answer.number} ({self.asked} — {self.said})"

    @property
    def fate(self) -> str:
        """What has become of it, or nothing while it stands."""
        return "" if self.standing == "live" else self.standing + f" by answer {self.successor}" * bool(self.successor)

    @property
    def entry(self) -> str:
        """Its line in the history."""
        notes = "".join(f" Note: {note.data['text']}" for note in self.notes)
        about = ", ".join(filter(None, (self.event.expert, self.fate)))
        return f"{self.answer.number}. {self.asked} — {self.said} ({about}){notes}"


@dataclass(frozen=True)
class Step:
    """What one undo takes back."""

    added: Answer | None = None
    withdrawn: tuple[Answer, ...] = ()
    """Replaced, if an answer is added, or else retracted."""
    set_aside: tuple[Answer, ...] = ()
    attributes: tuple[Attribute, ...] = ()
    trimmed: tuple[tuple[Answer, Answer], ...] = ()
    """Group answers of which only some members are set aside, each as it was and as it is left."""

    @property
    def released(self) -> list[Answer]:
        """Those members, as answers of their own."""
        left = {(kept.number, axiom) for _, kept in self.trimmed for axiom in kept.question.axioms}
        return [p for whole, _ in self.trimmed for p in whole.parts if (p.number, p.question.axiom) not in left]

    def forward(self, state: State) -> State:
        added, left = [self.added] if self.added else [], [kept for _, kept in self.trimmed]
        removed = (*self.withdrawn, *self.set_aside, *left)
        return _edited(state, (*left, *added), removed, state.attributes + self.attributes)

    def backward(self, state: State) -> State:
        attributes = state.attributes[: len(state.attributes) - len(self.attributes)]
        added, whole = [self.added] if self.added else [], [whole for whole, _ in self.trimmed]
        return _edited(state, (*self.withdrawn, *self.set_aside, *whole), (*added, *whole), attributes)


def _edited(
    state: State, added: Iterable[Answer], removed: Iterable[Answer], attributes: tuple[Attribute, ...]
) -> State:
    answers = state.answers
    if gone := {answer.number for answer in removed}:
        answers = tuple(answer for answer in answers if answer.number not in gone)
    for answer in added:
        in_order = not answers or answers[-1].number < answer.number
        answers = (*answers, answer) if in_order else tuple(sorted((*answers, answer), key=lambda a: a.number))
    return State(answers, attributes)


class Ledger:
    """Events that make no sense where they stand raise ValueError, LookupError or TypeError."""

    def __init__(self, questions: Sequence[type[Question]], responses: Sequence[type[Response]]) -> None:
        """The kinds that the dialogue stores."""
        self.questions = questions
        self.responses = responses
        self.state = State()
        self.records: dict[int, Record] = {}
        self.done: list[Step] = []
        self.undone: list[Step] = []
        self.reported: dict[str, Json] = {}
        """The automatic decisions that were announced and not reopened since. A record, never a premise."""
        self.latest = ""
        """When the answers last changed."""

    @property
    def next_number(self) -> int:
        return len(self.records) + 1

    def apply(self, event: Event) -> None:
        data = event.data
        match event.kind:
            case "start" if event.seq == 1:
                self.state = State((), decode_attributes(data["attributes"]))
            case "note":
                self.records[data["number"]].notes.append(event)
            case "undo":
                self._undo(event)
            case "redo":
                self._do(self.undone.pop(), event)
            case "answer" | "change" | "retract" | "add":
                step = self._decode(event)
                if step.added:
                    self.records[step.added.number] = Record(step.added, event)
                self.undone.clear()
                self._do(step, event)
            case _:
                raise ValueError(f"an event of kind {event.kind!r} cannot stand here")
        if event.kind != "note":
            self.latest = event.time
        for item in data["reply"]["reopened"]:
            self.reported.pop(item["axiom"], None)
        self.reported.update((item["axiom"], item | {"event": event.seq}) for item in data["reply"]["decided"])

    def _decode(self, event: Event) -> Step:
        data = event.data
        if event.kind == "add":
            return Step(attributes=decode_attributes(data["attributes"]))
        added = None if event.kind == "retract" else self._answer(data)
        if added and added.number != self.next_number:
            raise ValueError(f"answer {added.number} is out of turn")
        withdrawn, set_aside = self._live(data.get("withdrawn", ())), self._live(data.get("set_aside", ()))
        return Step(added, withdrawn, set_aside, trimmed=tuple(map(self._trimmed, data.get("trimmed", ()))))

    def _trimmed(self, item: Json) -> tuple[Answer, Answer]:
        (whole,), axioms = self._live([item["number"]]), set(map(decode_axiom, item["axioms"]))
        left = whole.question.without(axioms)
        if left is None or not axioms.issubset(whole.question.axioms):
            raise ValueError(f"it sets aside what is no member of answer {whole.number}")
        return whole, replace(whole, question=left)

    def _answer(self, data: Json) -> Answer:
        question = decode(data["question"], self.questions, self.state.attributes)
        response = decode(data["response"], self.responses, self.state.attributes)
        return Answer(data["number"], question, response)

    def _live(self, numbers: Iterable[int]) -> tuple[Answer, ...]:
        records = [self.records[number] for number in numbers]
        if any(record.standing != "live" for record in records):
            raise ValueError("it withdraws an answer that is not live")
        return tuple(record.answer for record in records)

    def _do(self, step: Step, event: Event) -> None:
        self.state = step.forward(self.state)
        self.done.append(step)
        for axiom in step.added.question.axioms if step.added and step.added.definite else ():
            self.reported.pop(str(axiom), None)  # The expert's word takes its place.
        successor = step.added.number if step.added else None
        self._mark([step.added] if step.added else [], "live")
        self._mark(step.withdrawn, "replaced" if step.added else "retracted", event, successor)
        self._mark(step.set_aside, "set aside", event, successor)
        for _, kept in step.trimmed:
            self.records[kept.number].answer = kept

    def _undo(self, event: Event) -> None:
        step = self.done.pop()
        self.state = step.backward(self.state)
        self.undone.append(step)
        self._mark([step.added] if step.added else [], "undone", event)
        self._mark((*step.withdrawn, *step.set_aside), "live")
        for whole, _ in step.trimmed:
            self.records[whole.number].answer = whole

    def _mark(
        self,
        answers: Iterable[Answer],
        standing: AnswerStatus,
        event: Event | None = None,
        successor: int | None = None,
    ) -> None:
        for answer in answers:
            record = self.records[answer.number]
            record.standing, record.ended, record.successor = standing, event, successor
