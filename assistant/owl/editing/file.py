"""A file that is to be edited, and the change to make in it."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from assistant.errors import InputError
from assistant.owl import model as m
from assistant.owl.document import Document, Ontology, Source, Statement
from assistant.owl.parsing import parse


class NotInPlace(Exception):
    """The change cannot be made in the file's own text. The message says why, as a clause."""


@dataclass(frozen=True)
class Change:
    removed: frozenset[m.Axiom] = frozenset()
    """Each goes wherever the file states it, with its annotations."""
    added: tuple[Statement, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.removed or self.added)


@dataclass(frozen=True, eq=False)
class File:
    source: Source
    document: Document
    others: Ontology
    """The files that were loaded with it, which type the names that it does not declare."""
    label: Callable[[str], str] = lambda iri: ""
    """An IRI's label, if it has one, for the comments in which editors repeat it."""

    def read(self, text: str, entities: Iterable[m.Entity] = ()) -> Document:
        """What an excerpt says, given the kinds of these names."""
        excerpt = Source(self.source.name, text.encode(errors="surrogateescape"), iri=self.source.iri)
        return parse(excerpt, whole=True).document(entities, informal=True)

    @property
    def base(self) -> str:
        """What relative IRIs in RDF resolve against, if the file gives no base."""
        return self.read(f"@prefix owl: <{m.OWL}> . <> a owl:Ontology .").iri

    def states(self, text: str, entities: Iterable[m.Entity] = ()) -> set[m.Axiom]:
        try:
            return {statement.axiom for statement in self.read(text, entities).statements}
        except InputError:
            return set()


def clues(axiom: m.Axiom) -> set[str]:
    """What any text that states the axiom contains, however it abbreviates: the last word of each IRI."""
    endings = (re.search(r"(?<![%A-Za-z0-9])[A-Za-z0-9]+\Z", entity.iri) for entity in axiom.signature)
    return {found[0] for found in endings if found}
