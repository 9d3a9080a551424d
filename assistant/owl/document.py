"""Files as they were read: their bytes, what each one says, and the ontology that they make together."""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, TypeVar

from assistant.owl.model import NOTHING, THING, Annotation, Axiom, Class, Entity, LogicalAxiom, NamedIndividual
from assistant.owl.outline import Outline, outline_of

E = TypeVar("E", bound=Entity)


@dataclass(frozen=True)
class Source:
    """A file's bytes as found. A session keeps these, so that reading them again needs no other file."""

    name: str
    """The file's name without its folder."""
    data: bytes = field(repr=False)
    role: str = "input"
    """input, import, candidates, unwanted, protect, since (an earlier version, or its import), metadata (of SSSOM),
    or origin: an earlier session's input."""
    iri: str = ""
    """For an import, the address by which it was asked for. For metadata, the name of its table."""
    path: str = ""
    """Where it was found: to say so, and never to overwrite it."""
    encoding: str = ""
    """The codec for it unless it is plainly Unicode, as `code_pages` settled it. Empty for the standard guess."""

    @cached_property
    def sha256(self) -> str:
        return hashlib.sha256(self.data).hexdigest()


NO_ONTOLOGY = Source("no-ontology", b"Ontology()")
"""The input of a review of mappings for which no ontology is at hand."""


@dataclass(frozen=True, slots=True)
class Statement:
    """An axiom as a file states it, with its annotations (sorted)."""

    axiom: Axiom
    annotations: tuple[Annotation, ...] = ()


@dataclass(frozen=True, eq=False)
class Deferred:
    """The statements of a large file, of which only the outline is known until they are wanted."""

    outline: Outline
    read: Callable[[], tuple[Statement, ...]]

    @cached_property
    def statements(self) -> tuple[Statement, ...]:
        return self.read()


class _Statements:
    """A field that may be given a `Deferred`, and always reads as a tuple."""

    def __get__(self, document: object, owner: object = None) -> tuple[Statement, ...]:
        held: tuple[Statement, ...] | Deferred = () if document is None else vars(document)["statements"]
        return held.statements if isinstance(held, Deferred) else held

    def __set__(self, document: object, held: tuple[Statement, ...] | Deferred) -> None:
        vars(document)["statements"] = held


@dataclass(frozen=True)
class Document:
    """Everything that one ontology file says."""

    statements: _Statements = _Statements()
    """For a large file the first use takes seconds: `outline` is at hand."""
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

    @cached_property
    def outline(self) -> Outline:
        if isinstance(held := vars(self)["statements"], Deferred):
            return held.outline
        return outline_of((s.axiom for s in held), (note for s in held for note in s.annotations))

    def but(self, **changes: Any) -> Document:
        """As `dataclasses.replace`, which would read statements that are deferred."""
        return replace(self, **{"statements": vars(self)["statements"], **changes})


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
    missing_imports: tuple[str, ...] = ()
    """The addresses of those that were not found."""

    @cached_property
    def statements(self) -> tuple[Statement, ...]:
        return tuple(s for document in (*self.documents, *self.imported) for s in document.statements)

    @property
    def outlines(self) -> list[Outline]:
        return [document.outline for document in (*self.documents, *self.imported)]

    @cached_property
    def axioms(self) -> frozenset[LogicalAxiom]:
        """The distinct logical axioms, imports included."""
        return frozenset().union(*(outline.axioms for outline in self.outlines))

    @property
    def is_split(self) -> bool:
        return len(self.documents) + len(self.imported) > 1

    def files_stating(self, axiom: LogicalAxiom) -> list[str]:
        return [name for name, axioms in self._by_file if axiom in axioms]

    def imports_stating(self, axiom: LogicalAxiom) -> list[str]:
        return [name for name, axioms in self._by_file[len(self.documents) :] if axiom in axioms]

    @cached_property
    def _by_file(self) -> list[tuple[str, frozenset[LogicalAxiom]]]:
        every = (*self.documents, *self.imported)
        return [(d.name, frozenset(d.outline.axioms) if self.is_split else self.axioms) for d in every]

    @cached_property
    def entities(self) -> frozenset[Entity]:
        return frozenset().union(*(outline.entities for outline in self.outlines))

    @cached_property
    def declared(self) -> frozenset[Entity]:
        return frozenset().union(*(outline.declared for outline in self.outlines))

    def all(self, kind: type[E]) -> tuple[E, ...]:
        """In the order of `str`, without keeping a text for each."""
        return tuple(sorted([e for e in self.entities if isinstance(e, kind)], key=lambda e: e.iri + ">"))

    @cached_property
    def classes(self) -> tuple[Class, ...]:
        return tuple(c for c in self.all(Class) if c not in (THING, NOTHING))

    @cached_property
    def individuals(self) -> tuple[NamedIndividual, ...]:
        return self.all(NamedIndividual)
