"""What an outcome adds to an ontology, with who confirmed it, and the ontologies that result."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

from assistant.conversation.answers import Answer
from assistant.conversation.ledger import Ledger
from assistant.conversation.position import Outcome
from assistant.conversation.setting import Setting
from assistant.owl import model as m
from assistant.owl import writing
from assistant.owl.document import Document, Statement

TERMS = "http://purl.org/dc/terms/"
CREATOR = m.AnnotationProperty(TERMS + "creator")
CREATED = m.AnnotationProperty(TERMS + "created")
COMMENT = m.AnnotationProperty(m.RDFS + "comment")


@dataclass(frozen=True)
class Result:
    setting: Setting
    ledger: Ledger
    outcome: Outcome
    brief: bool = False
    """Whether an axiom's provenance is one comment. That needs no declaration and few lines, and OBO can hold it."""

    def additions(self) -> list[Statement]:
        outcome = self.outcome
        statements = [
            Statement(m.AnnotationAssertion(m.LABEL, m.IRI(entity.iri), m.Literal(label)))
            for entity, label in sorted(outcome.labels.items())
        ]
        statements += outcome.descriptions
        for axiom, answer in outcome.added.items():
            annotations = {*outcome.annotations.get(axiom, ()), *self._provenance(answer, "Confirmed")}
            statements.append(Statement(axiom, tuple(sorted(annotations))))
        return statements

    def orphans(self) -> set[m.Entity]:
        """The undeclared names that only removed axioms mention. They are still part of the ontology."""
        ontology, removed = self.setting.ontology, self.outcome.removed
        undeclared = entities(removed) - ontology.declared
        return undeclared and undeclared - entities(ontology.axioms.difference(removed))

    def whole(self) -> Document:
        """The given files as one, with the changes made and all else as it was."""
        ontology = self.setting.ontology
        original, new = writing.merge(ontology.documents), self.additions()
        kept = (statement for statement in original.statements if statement.axiom not in self.outcome.removed)
        fresh = mentioned(new) - ontology.entities
        statements = (*kept, *declarations(fresh | self.orphans()), *new)
        return original.but(statements=statements, prefixes=self._prefixes(original, bool(new)))

    def with_imports(self) -> Document:
        """The whole with its imports merged into it."""
        merged = writing.merge([self.whole(), *self.setting.ontology.imported])
        found = {source.iri for source in self.setting.sources if source.role == "import"}
        statements = tuple(s for s in merged.statements if s.axiom not in self.outcome.removed)
        return merged.but(statements=statements, imports=tuple(iri for iri in merged.imports if iri not in found))

    def changes(self, mends: bool) -> Document:
        """An ontology of its own that holds what was added and what is to be removed."""
        documents, removed = self.setting.ontology.documents, self.outcome.removed
        original = writing.merge([document.but(statements=()) for document in documents])
        statements = self.additions()
        statements += [Statement(axiom, self._provenance(by, "Removed")) for axiom, by in sorted(removed.items())]
        files = self.setting.health.files
        what = f"Axioms to remove from {files}" if mends or removed else f"Axioms to add to {files}"
        what += ", and those that are marked “Confirmed” to add to it" * bool(removed and self.outcome.added)
        what += ". Do not merge or import this file: that would assert the faulty axioms." * bool(removed)
        return Document(
            (*declarations(mentioned(statements)), *statements),
            iri=f"{original.iri.rstrip('/#') or 'urn:ontotalk'}/changes",
            annotations=(m.Annotation(COMMENT, m.Literal(what)),),
            prefixes=self._prefixes(original, True),
        )

    def briefly(self) -> Result:
        return replace(self, brief=True)

    def _provenance(self, answer: Answer | None, verb: str) -> tuple[m.Annotation, ...]:
        if answer is None:
            who, when, notes = "ontotalk", self.ledger.latest, []
            remark = f"{verb} by logic: it follows from the ontology and the expert's answers"
        else:
            record = self.ledger.records[answer.number]
            who, when, notes = record.event.expert, record.event.time, [note.data["text"] for note in record.notes]
            how = "Adopted unseen, as one of a group," if answer.response.unseen else verb
            remark = f"{how} by answer {answer.number} in ontotalk"
        if self.brief:
            return (m.Annotation(COMMENT, m.Literal("; note: ".join((f"{remark} ({who}, {when})", *notes)))),)
        annotations = {m.Annotation(COMMENT, m.Literal(text)) for text in (remark, *notes)}
        annotations |= {
            m.Annotation(CREATOR, m.Literal(who)),
            m.Annotation(CREATED, m.Literal(when, m.XSD + "dateTime")),
        }
        return tuple(sorted(annotations))

    def _prefixes(self, original: Document, annotated: bool) -> dict[str, str]:
        wanted = annotated and not self.brief and TERMS not in original.prefixes.values()
        return ({"dcterms": TERMS} if wanted else {}) | dict(original.prefixes)


def entities(terms: Iterable[m.Term]) -> set[m.Entity]:
    """Those that are not OWL's own."""
    found: set[m.Entity] = set().union(*(term.signature for term in terms))
    return {entity for entity in found if not entity.iri.startswith((m.OWL, m.RDF, m.RDFS, m.XSD))}


def mentioned(statements: Iterable[Statement]) -> set[m.Entity]:
    return entities(term for statement in statements for term in (statement.axiom, *statement.annotations))


def declarations(declared: Iterable[m.Entity]) -> list[Statement]:
    return [Statement(m.Declaration(entity)) for entity in sorted(declared)]
