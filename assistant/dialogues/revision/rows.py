"""The candidates as a table, for `list` and for the app's sheet."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from assistant.conversation.replies import Decision, Line
from assistant.dialogues.revision import wording
from assistant.dialogues.revision.position import Revision
from assistant.owl import model as m
from assistant.owl.formats import manchester
from assistant.owl.names import Names
from assistant.owl.vocabulary import fold, local_name

SIGNS = {"=": "=", "<": "<", ">": ">", "closeMatch": "≈"}


@dataclass(frozen=True)
class Row:
    number: int
    """Its place among the candidates, from 1. 0 for one that the file marks as false."""
    axiom: m.LogicalAxiom
    verdict: str
    by: str
    """you, unseen or logic. Empty while it is open."""
    chance: float | None
    """While it is open."""
    confidence: float | None

    @property
    def ticked(self) -> bool:
        return self.chance >= 0.5 if self.chance is not None else self.verdict == "approved"


def rows(position: Revision, decisions: Mapping[m.LogicalAxiom, Decision]) -> Iterator[Row]:
    """The open ones come first, from the likeliest down."""
    workload, given, groups = position.workload, position.given, position.grouped(decisions)
    groups["open"].sort(key=lambda axiom: -position.chance(axiom))
    for verdict in ("open", "approved", "declined"):
        for axiom in groups[verdict]:
            by = "you" if axiom in given.seen else "unseen" if axiom in given.unseen else "logic" * (verdict != "open")
            confidence = workload.candidates[axiom].confidence if axiom in workload.candidates else None
            chance = position.chance(axiom) if verdict == "open" else None
            yield Row(workload.number.get(axiom, -1) + 1, axiom, verdict, by, chance, confidence)


def terms(position: Revision, axiom: m.LogicalAxiom) -> list[m.Entity]:
    pair = position.workload.pairs.get(axiom)
    return [pair.subject, pair.object] if pair else sorted(axiom.signature)


def sides(position: Revision, axiom: m.LogicalAxiom) -> tuple[str, str, str]:
    """Its two terms with a sign between them. Any other axiom is all in the first."""
    names = position.names
    if pair := position.workload.pairs.get(axiom):
        return names.plain(pair.subject), SIGNS.get(pair.relation, "→"), names.plain(pair.object)
    match axiom:
        case m.SubClassOf(m.Class() as subject, cls) | m.ClassAssertion(cls, m.NamedIndividual() as subject):
            other = names.plain(cls) if isinstance(cls, m.Class) else manchester.render(cls, names)
            return names.plain(subject), "<" if isinstance(subject, m.Class) else ":", other
    return position.renderer.sentence(axiom), "", ""


def searchable(entity: m.Entity, names: Names) -> str:
    return "\n".join(
        map(fold, (names.plain(entity), names.identifier(entity), local_name(entity.iri), *names.synonyms(entity)))
    )


def mentions(known: str, text: str) -> bool:
    """Whether each word of the text is in what `searchable` gave."""
    return all(fold(word) in known for word in text.replace('"', " ").split())


def line(position: Revision, row: Row, *, verdict: bool = False) -> Line:
    if row.chance is not None:
        remarks = [f"guess: {'yes' if row.ticked else 'no'}, {wording.percent(row.chance)} likely"]
    elif answer := position.given.by.get(row.axiom):
        remarks = [f"{'adopted unseen in' if row.by == 'unseen' else 'your'} answer {answer.number}"]
    else:
        remarks = ["by logic"]
    remarks = [row.verdict] * verdict + remarks
    remarks += [f"confidence {row.confidence:.2g}"] if row.confidence is not None else []
    remarks += ["obsolete term"] * any(map(position.names.obsolete, terms(position, row.axiom)))
    return position.renderer.line(row.axiom, "; ".join(remarks))
