"""What the assistant says, as data. Front ends show it; none of the text is markup."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from assistant.conversation.answers import Question
from assistant.conversation.options import Launch
from assistant.owl.document import Table
from assistant.owl.model import LogicalAxiom

FOLDED_LINES = 8


@dataclass(frozen=True)
class Line:
    text: str
    formal: str = ""
    """The same in Manchester syntax, where it is about an axiom."""
    axiom: LogicalAxiom | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Paragraph:
    text: str
    lines: tuple[Line, ...] = ()
    tone: Literal["plain", "warning", "error"] = "plain"
    fold: bool = False
    """Whether the lines are consequences, of which the first few will do."""
    numbered: bool = False
    """Whether a line's number will do for its axiom. `numbered` makes such a paragraph."""
    continues: bool = False
    """Whether its numbers go on from those of the numbered paragraph before."""

    def plain(self, *, unfold: bool = False, formal: bool = False) -> str:
        shown = self.lines if unfold or not self.fold else self.lines[:FOLDED_LINES]
        rows = [f"  {line.formal if formal and line.formal else line.text}" for line in shown]
        if len(shown) < len(self.lines):
            rows.append(f"  ... and {len(self.lines) - len(shown)} more (`more` shows them)")
        head = f"Warning: {self.text}" if self.tone == "warning" else self.text
        return "\n".join(filter(None, [head, *rows]))


def listing(text: str, lines: Iterable[str], *, fold: bool = False) -> Paragraph:
    return Paragraph(text, tuple(map(Line, lines)), fold=fold)


def numbered(text: str, lines: Iterable[Line], *, fold: bool = False, start: int = 1) -> Paragraph:
    """Each line is about an axiom. Of several such lists in a reply and its question, the last counts."""
    shown = (Line(f"{n}. {line.text}", f"{n}. {line.formal}", line.axiom) for n, line in enumerate(lines, start))
    return Paragraph(text, tuple(shown), fold=fold, numbered=True, continues=start > 1)


def numbered_axioms(paragraphs: Sequence[Paragraph]) -> list[LogicalAxiom]:
    lines: tuple[Line, ...] = ()
    for paragraph in (paragraph for paragraph in paragraphs if paragraph.numbered):
        lines = lines * paragraph.continues + paragraph.lines
    return [line.axiom for line in lines if line.axiom]


@dataclass(frozen=True)
class Choice:
    label: str
    words: str
    """What choosing it types. If it ends in a space, the expert has more to add."""


YES, NO, SKIP, UNKNOWN = Choice("Yes", "yes"), Choice("No", "no"), Choice("Skip", "skip"), Choice("Unknown", "unknown")


@dataclass(frozen=True)
class Prompt:
    """The question that is waiting."""

    question: Question | None
    """None while the attributes of an exploration are being chosen."""
    text: str
    formal: str = ""
    details: tuple[Paragraph, ...] = ()
    choices: tuple[Choice, ...] = (YES, NO, SKIP, UNKNOWN)
    offered: tuple[str, ...] = ()
    """Known individuals that could be a counterexample, best first, or attributes worth exploring."""
    caveat: str = ""
    """Set where the reasoner could not tell whether the question is already settled."""
    implied: str = ""
    """The word that a line which is no command is the rest of."""
    corrects: bool = False
    """Whether its answer sets aside the answers that it contradicts, where a new answer would be refused."""

    def to_json(self) -> dict[str, Any]:
        content = (
            self.question.encode() | {"axiom": str(self.question.axiom)} if self.question else {"kind": "attributes"}
        )
        details = [paragraph.plain() for paragraph in self.details]
        extras = {"text": self.text, "formal": self.formal, "details": details, "offered": list(self.offered)}
        return content | extras | ({"undetermined": self.caveat} if self.caveat else {})


@dataclass(frozen=True)
class Decision:
    """Something that logic settled without asking."""

    axiom: LogicalAxiom
    verdict: Literal["approved", "declined"]
    because: str


@dataclass(frozen=True)
class Stats:
    answers: int
    automatic: int
    reasoner_calls: int


Action = Literal["quit", "rest", "lattice", "sheet", "formal"]
"""Something for the front end to do, if it can. With "rest", half an answer waits for its other half."""


@dataclass(frozen=True)
class Said:
    """A word's part of a reply."""

    paragraphs: Sequence[Paragraph]
    state: Mapping[str, Any] | None = None
    action: Action | None = None
    launch: Launch | None = None


@dataclass(frozen=True)
class Reply:
    ok: bool
    paragraphs: tuple[Paragraph, ...]
    prompt: Prompt | None
    stats: Stats
    answer: int | None = None
    """The number of the answer just recorded."""
    decided: tuple[Decision, ...] = ()
    reopened: tuple[LogicalAxiom, ...] = ()
    state: Mapping[str, Any] | None = None
    changed: bool = False
    """Whether the line was journaled."""
    greets: bool = False
    """Whether it starts or resumes the conversation."""
    action: Action | None = None
    """The paragraphs make sense without it."""
    launch: Launch | None = None
    """The session to go on to, in place of this one."""
    proposal: str | None = None
    """The standard words for an uncertain reading. Sending them gives that answer."""
    read: str = ""
    """The standard words that a sentence was recorded as."""

    @property
    def done(self) -> bool:
        return self.prompt is None

    @property
    def say(self) -> str:
        return "\n".join(paragraph.plain() for paragraph in self.paragraphs)

    def to_json(self) -> dict[str, Any]:
        return {
            "ok": self.ok,
            "say": self.say,
            "answer": self.answer,
            "proposal": self.proposal,
            "done": self.done,
            "question": self.prompt.to_json() if self.prompt else None,
            "decided": [{"axiom": str(d.axiom), "verdict": d.verdict, "because": d.because} for d in self.decided],
            "reopened": [str(axiom) for axiom in self.reopened],
            "stats": vars(self.stats),
        } | ({} if self.state is None else {"state": self.state})


@dataclass(frozen=True)
class Section:
    """A list in the side panel. `lines` holds the first few of `total`."""

    title: str
    total: int
    lines: tuple[Line, ...] = ()


@dataclass(frozen=True)
class Panel:
    """Where the work stands, at a glance."""

    progress: str
    fraction: float | None = None
    table: Table | None = None
    sections: tuple[Section, ...] = ()


def panel_paragraphs(panel: Panel) -> list[Paragraph]:
    """The side panel as plain sentences, which also suits a screen reader."""
    paragraphs = [Paragraph(f"{panel.progress}.")]
    if table := panel.table:
        rows = []
        for name, row in zip(table.objects, table.rows, strict=True):
            cells = list(zip(table.attributes, row, strict=True))
            groups = {word: [a for a, c in cells if c == mark] for mark, word in (("+", "has"), ("-", "lacks"))}
            known = "; ".join(f"{word} {', '.join(group)}" for word, group in groups.items() if group)
            rows.append(f"{name}: {known or 'nothing known'}")
        paragraphs.append(listing("Examples:" if rows else "No examples yet.", rows))
    return paragraphs + [Paragraph(f"{s.title}: {s.total}", s.lines) for s in panel.sections if s.total]
