"""Files as they were read: their bytes, what each one says, and the ontology that they make together."""

from __future__ import annotations

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeVar

from assistant.owl.model import (
    NOTHING,
    THING,
    Annotation,
    AnnotationAssertion,
    Axiom,
    Class,
    Entity,
    LogicalAxiom,
    NamedIndividual,
)

E = TypeVar("E", bound=Entity)


@dataclass(frozen=True)
class Source:
    """A file's bytes as found. A session keeps these, so that reading them again needs no other file."""

    name: str
    """The file's name without its folder."""
    data: bytes = field(repr=False)
    role: str = "input"
    """input, import, candidates, unwanted, protect, or origin: an input of the session that the input came from."""
    iri: str = ""
    """For an import, the address by which it was asked for."""
    path: str = ""
    """Where it was found: to say so, and never to overwrite it."""

    @cached_property
    def sha256(self) -> str:
        return hashlib.sha256(self.data).hexdigest()


@dataclass(frozen=True)
class Statement:
    """An axiom as a file states it, with its annotations (sorted)."""

    axiom: Axiom
    annotations: tuple[Annotation, ...] = ()


@dataclass(frozen=True)
class Document:
    """Everything that one ontology file says."""

    statements: tuple[Statement, ...] = ()
    iri: str = ""
    version_iri: str = ""
    imports: tuple[str, ...] = ()
    annotations: tuple[Annotation, ...] = ()
    prefixes: Mapping[str, str] = field(default_factory=dict)
    """Prefix name, without its colon, to namespace."""
    leftovers: tuple[str, ...] = ()
    """Triples that form no axiom, as N-Triples lines. They are written back on export."""
    name: str = ""
    syntax: str = ""


@dataclass(frozen=True)
class Table:
    """A cross table. Each row has one character per attribute: + has, - lacks, ? unknown."""

    objects: tuple[str, ...]
    attributes: tuple[str, ...]
    rows: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Ontology:
    """The files that the user gave, with all that they import."""

    documents: tuple[Document, ...]
    """What an export writes back, merged if there are several."""
    imported: tuple[Document, ...] = ()
    """Reasoned with, and never written back."""
    warnings: tuple[str, ...] = ()
    columns: tuple[tuple[str, Class], ...] = ()
    """Where the input is a cross table: each heading, in order, with the class that stands for it."""

    @cached_property
    def statements(self) -> tuple[Statement, ...]:
        return tuple(s for document in (*self.documents, *self.imported) for s in document.statements)

    @cached_property
    def axioms(self) -> frozenset[LogicalAxiom]:
        """The distinct logical axioms, imports included."""
        return frozenset(s.axiom for s in self.statements if isinstance(s.axiom, LogicalAxiom))

    @cached_property
    def entities(self) -> frozenset[Entity]:
        # Most statements are annotations, whose one entity is quicker named than collected.
        terms = {s.axiom.property if isinstance(s.axiom, AnnotationAssertion) else s.axiom for s in self.statements}
        return frozenset().union(*(term.signature for term in terms))

    def all(self, kind: type[E]) -> tuple[E, ...]:
        return tuple(sorted((e for e in self.entities if isinstance(e, kind)), key=str))

    @cached_property
    def classes(self) -> tuple[Class, ...]:
        return tuple(c for c in self.all(Class) if c not in (THING, NOTHING))

    @cached_property
    def individuals(self) -> tuple[NamedIndividual, ...]:
        return self.all(NamedIndividual)
