"""What a review adds to the ontology: the approved axioms, and what their file says of the terms that they bring in."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from assistant.conversation.answers import Answer
from assistant.conversation.position import Outcome
from assistant.dialogues.revision.workload import Workload
from assistant.owl import model as m
from assistant.owl.document import Statement


def outcome_of(
    workload: Workload, approved: Mapping[m.LogicalAxiom, Answer | None], undecided: Sequence[m.LogicalAxiom]
) -> Outcome:
    setting, candidates = workload.setting, workload.candidates
    added = {a: by for a, by in approved.items() if a not in setting.theory and a not in workload.without_logic}
    new = {entity for axiom in added for entity in axiom.signature} - setting.ontology.entities
    labels, descriptions = _described(workload, new)
    annotations = {axiom: candidates[axiom].annotations for axiom in added if axiom in candidates}
    return Outcome(added, labels=labels, open=tuple(undecided), annotations=annotations, descriptions=descriptions)


def _described(workload: Workload, new: set[m.Entity]) -> tuple[dict[m.Entity, str], tuple[Statement, ...]]:
    """The plain label of each, and all the rest as it came. A term whose labels all have a language needs no other."""
    names, document = workload.names, workload.file.document
    about: dict[m.Term, dict[Statement, None]] = {m.IRI(entity.iri): {} for entity in sorted(new)}
    for statement in document.statements if document and new else ():
        if isinstance(statement.axiom, m.AnnotationAssertion) and statement.axiom.fields[1] in about:
            about[statement.axiom.fields[1]][statement] = None
    labels = {}
    for entity in filter(names.labelled, new):
        own, text = about[m.IRI(entity.iri)], names.plain(entity)
        plain = Statement(m.AnnotationAssertion(m.LABEL, m.IRI(entity.iri), m.Literal(text)))
        if plain in own or not any(statement.axiom.fields[0] == m.LABEL for statement in own):
            labels[entity] = text
            own.pop(plain, None)
    return labels, tuple(statement for own in about.values() for statement in own)
