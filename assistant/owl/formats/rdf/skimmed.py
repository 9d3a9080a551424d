"""A graph whose plain triples were skimmed off, on the guess that they mean what they usually do."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from assistant.owl import model as m
from assistant.owl.document import Document
from assistant.owl.formats.rdf.from_graph import MACHINERY, to_document
from assistant.owl.formats.rdf.graph import Graph
from assistant.owl.formats.rdf.kinds import Kinds, declared
from assistant.owl.formats.rdf.vocabulary import RESERVED, is_built_in, owl, rdf
from assistant.owl.outline import Outline, Skimmed, Unusual
from assistant.owl.well_known import ANNOTATION_VOCABULARIES, BUILT_IN_ANNOTATIONS

_NOT_PLAIN_TYPES = MACHINERY | {owl.Ontology}


def may_annotate(predicate: str, declared_so: bool) -> bool:
    """Whether to guess that a predicate is an annotation property."""
    if predicate.startswith(RESERVED):
        return predicate in BUILT_IN_ANNOTATIONS
    return declared_so or predicate.startswith(ANNOTATION_VOCABULARIES)


@dataclass(frozen=True, eq=False)
class SkimmedGraph:
    rest: Graph
    plain: Skimmed
    subjects: set[str]
    """Those of the plain triples."""

    def declared(self) -> Iterable[m.Entity]:
        return (*declared(self.rest), *self.plain.declared)

    def read(self, name: str, syntax: str, elsewhere: Iterable[m.Entity], informal: bool) -> tuple[Document, Outline]:
        """The rest as a document, and the outline of the whole. Raises Unusual where the guess was wrong."""
        kinds = Kinds(self.rest, elsewhere, informal, self.plain)
        if not self._guessed_right(kinds):
            raise Unusual
        document = to_document(self.rest, name, syntax, kinds)
        return document, self.plain.with_rest(document.outline)

    def _guessed_right(self, kinds: Kinds) -> bool:
        special = (
            subject
            for subject, predicate, value in self.rest.triples
            if predicate in (owl.annotatedSource, owl.imports) or (predicate == rdf.type and value in _NOT_PLAIN_TYPES)
        )
        return (
            self.subjects.isdisjoint(special)
            and all(
                m.AnnotationProperty in (kinds.of_property(key) or {m.AnnotationProperty}) for key in self.plain.keys
            )
            and all(kinds.of_property(role) == {m.ObjectProperty} for role in self.plain.roles)
            and not any(is_built_in(m.Datatype, iri) for iri in self.plain.classes)
            and self.plain.classes.keys().isdisjoint(kinds.datatypes())
        )
