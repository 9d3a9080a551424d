"""The conversation as data: what was asked, said and replied, now or in an earlier sitting."""

from __future__ import annotations

from dataclasses import dataclass, field

from assistant.conversation.answers import decode_axiom
from assistant.conversation.encoding import decode_paragraphs
from assistant.conversation.events import Event
from assistant.conversation.ledger import Record
from assistant.conversation.replies import Line, Paragraph
from assistant.owl import english
from assistant.owl.formats import manchester
from assistant.owl.names import Names
from assistant.session.session import Session


@dataclass
class Exchange:
    said: str
    paragraphs: tuple[Paragraph, ...]
    record: Record | None = None
    """The answer that it gave."""
    unfolded: dict[int, int] = field(default_factory=dict)
    read: str = ""
    """The standard words that it was read as, if it was in others."""


def recalled(event: Event, session: Session) -> Exchange:
    """An exchange as the journal has it."""
    reply, names = event.data["reply"], session.position.names

    def line(item: dict[str, str]) -> Line:
        head = f"{item['verdict'].title()}: " if "verdict" in item else ""
        formal, because = manchester.render(decode_axiom(item["axiom"]), names), item.get("because", "")
        return Line(f"{head}{item['text']} {because}".strip(), f"{head}{formal}. {because}".strip())

    paragraphs = list(decode_paragraphs(reply["say"]))
    for key, verb in (("decided", "settled"), ("reopened", "reopened")):
        if items := reply[key]:
            text = f"That {verb} {english.count(len(items), 'question')}:"
            paragraphs.append(Paragraph(text, tuple(map(line, items)), fold=True))
    record = session.ledger.records[event.data["number"]] if event.kind in ("answer", "change") else None
    read = event.data.get("read", event.data["line"] if "earlier" in event.data else "")
    return Exchange(event.typed, tuple(paragraphs), record, read=read)


def asked(record: Record, names: Names, formal: bool) -> str:
    return manchester.render(record.answer.question.axiom, names) if formal else record.asked
