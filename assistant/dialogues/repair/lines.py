"""The lists that a repair shows: a conflict, and axioms with the files that state them."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence

from assistant.conversation.replies import Line, Paragraph, numbered
from assistant.dialogues.repair import reasons
from assistant.dialogues.repair.position import Repair
from assistant.owl import english
from assistant.owl import model as m
from assistant.reasoning import victims
from assistant.reasoning.causes import Cause, cause_of
from assistant.reasoning.justification import reading_order
from assistant.reasoning.victims import Victim

MOST_NAMES = 6
MOST_LINES = 6


def line(repair: Repair, axiom: m.LogicalAxiom, *remarks: str) -> Line:
    ontology = repair.setting.ontology
    home = f"in {english.join(files)}" if ontology.is_split and (files := ontology.files_stating(axiom)) else ""
    new = "new" * (axiom in repair.narrowing.suspicion.new)
    return repair.renderer.line(axiom, "; ".join(filter(None, (*remarks, new, home))))


def first(repair: Repair, axioms: Sequence[m.LogicalAxiom]) -> tuple[Line, ...]:
    if len(axioms) <= MOST_LINES + 1:
        return tuple(line(repair, axiom) for axiom in axioms)
    return (*(line(repair, axiom) for axiom in axioms[:MOST_LINES]), Line(f"... and {len(axioms) - MOST_LINES:,} more"))


def named(repair: Repair, entities: Iterable[Victim]) -> str:
    plain, listed = repair.names.plain, [entity for entity in entities if isinstance(entity, m.Entity)]
    if len(listed) <= MOST_NAMES + 1:
        return english.join(sorted(map(repair.names.label, listed)))
    shown = sorted(listed, key=lambda entity: (len(plain(entity)), plain(entity), entity.iri))[:MOST_NAMES]
    return english.join([*sorted(map(repair.names.label, shown)), f"{len(listed) - MOST_NAMES:,} more"])


def inherit(repair: Repair, heirs: Collection[Victim], what: str) -> str:
    return f"{named(repair, heirs)} merely inherit{'s' * (len(heirs) == 1)} {what} fault."


def conflict(repair: Repair, cause: Cause, marks: Mapping[m.LogicalAxiom, str]) -> list[Paragraph]:
    """Its lines are numbered."""
    victim, given = cause.victim, reasons.context(repair.search, cause, repair.verdicts.added)
    remarks = {axiom: f"true by answer {answer.number}" for axiom, answer in repair.stance.true.items()}
    remarks |= dict.fromkeys(given & repair.task.protected, "protected") | dict(marks)
    ordered = reading_order(given | cause.axioms, victims.goal(victim))
    lines = [line(repair, axiom, remarks.get(axiom, "")) for axiom in ordered]
    where = "" if repair.setting.ontology.is_split else f" in {repair.setting.health.files}"
    if victim == m.THING:
        return [numbered(f"These contradict each other{where}, so one of them is false:", lines)]
    head = f"{reasons.plight(repair.renderer, victim)} while all of these hold{where}:"
    if isinstance(victim, m.LogicalAxiom):
        return [numbered(head, lines)]
    if repair.task.target:
        reasoner, everything = repair.setting.reasoner, given | cause.axioms
        inner = cause_of(
            reasoner, everything, victim, {e for a in everything for e in a.signature if isinstance(e, m.Class)}
        )
        if inner and inner.victim != victim:
            lead = f"{named(repair, [victim])} inherits its fault from {named(repair, [inner.victim])}. "
            return [numbered(lead + head, lines)]
    roots = repair.diagnosis.board.roots
    paragraphs = [numbered("Root cause: " * (victim in roots) + head, lines)]
    if victim in roots and (heirs := repair.search.lineage.heirs([victim], repair.removed).difference(roots)):
        paragraphs.append(Paragraph(inherit(repair, heirs, "the")))
    return paragraphs
