"""What editing RDF/XML and Turtle have in common: finding an axiom's triples, and arranging new ones."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Generic
from urllib.parse import urljoin

from assistant.owl import model as m
from assistant.owl.document import Document, Statement
from assistant.owl.editing import order
from assistant.owl.editing.file import clues
from assistant.owl.editing.splicing import S, mentioning, suspects
from assistant.owl.formats.rdf.layout import Description, Layout, Value
from assistant.owl.formats.rdf.vocabulary import owl, rdf, rdfs

_PREDICATES = (
    *(rdf.type, owl.equivalentClass, owl.equivalentProperty, rdfs.subClassOf, rdfs.subPropertyOf, owl.inverseOf),
    *(rdfs.domain, rdfs.range, owl.disjointWith, owl.propertyDisjointWith, owl.disjointUnionOf),
    *(owl.propertyChainAxiom, owl.hasKey, owl.sameAs, owl.differentFrom),
)
SECTIONS = (
    *(owl.AnnotationProperty, rdfs.Datatype, owl.ObjectProperty, owl.DatatypeProperty, owl.Class),
    owl.NamedIndividual,
)
_KINDS = (m.AnnotationProperty, m.Datatype, m.ObjectProperty, m.DataProperty, m.Class, m.NamedIndividual)


def rank(predicate: str, value: Value | None = None) -> tuple[int, str, str]:
    """Where a triple goes among those about its subject: what is logical first, and names before expressions."""
    named = isinstance(value, str) and not value.startswith("_:")
    place = _PREDICATES.index(predicate) if predicate in _PREDICATES else len(_PREDICATES)
    return place, predicate, str(value) if named and predicate != rdf.type else order.ANONYMOUS


def section(types: Iterable[Value]) -> int:
    return min((SECTIONS.index(str(kind)) for kind in types if kind in SECTIONS), default=len(SECTIONS))


def resolve(base: str, reference: str) -> str:
    if re.match(r"[A-Za-z][\w+.-]*:", reference):
        return reference
    if reference.startswith("#") or not reference:
        return base.partition("#")[0] + reference
    try:
        return urljoin(base, reference) + "#" * reference.endswith("#")
    except ValueError:
        return reference


@dataclass
class Addition:
    """New triples about one name, with the blank nodes that go beside them. General axioms have no subject."""

    subject: Description | None
    section: int
    beside: list[Description] = field(default_factory=list)


def additions(statements: Sequence[Statement], present: Container[str]) -> list[Addition]:
    """In the order in which they stand if they come to one place: first those about subjects that are present."""
    every: list[Addition] = []
    kinds = {e.iri: _KINDS.index(type(e)) for s in statements for e in sorted(s.axiom.signature, reverse=True)}
    for _, descriptions in Layout(Document(tuple(statements)), whole=False).sections():
        found: list[Addition] = []
        for description in descriptions:
            if description.subject and not description.subject.startswith("_:"):
                found.append(Addition(description, kinds.get(description.subject, len(SECTIONS))))
            elif found:
                found[-1].beside.append(description)
            else:
                found.append(Addition(None, len(SECTIONS), [description]))
        every += found
    return sorted(every, key=lambda new: (not (new.subject and new.subject.subject in present), new.section))


class Pieces(Generic[S]):
    """The top-level pieces of a text, some of which are tied together by the labels of blank nodes."""

    def __init__(
        self, text: str, pieces: Sequence[S], labels: Callable[[str], Iterable[str]], defines: Callable[[S], str]
    ) -> None:
        """`labels` finds those in a text, and `defines` gives the one that is a piece's subject, if any."""
        self.text, self.pieces, self.labels = text, pieces, labels
        self.users: dict[str, set[int]] = defaultdict(set)
        self.definitions: dict[str, list[int]] = defaultdict(list)
        self.holders: dict[str, int] = {}
        """For a blank node that is defined inside a piece about something else, that piece."""
        for number, piece in enumerate(pieces):
            for label in (used := set(labels(self.source(number)))):
                self.users[label].add(number)
            if used and (label := defines(piece)):
                self.definitions[label].append(number)

    def source(self, number: int) -> str:
        return self.text[self.pieces[number].start : self.pieces[number].end]

    def suspects(self, axiom: m.Axiom) -> set[int]:
        """The pieces that mention all of its names, be it through the blank nodes that they use."""
        words = clues(axiom)
        if not self.users or not words:
            return suspects(self.text, self.pieces, words)
        return set.intersection(*(self._with_users(mentioning(self.text, self.pieces, word)) for word in words))

    def _with_users(self, numbers: set[int]) -> set[int]:
        found = list(numbers)
        for number in found:
            for label in self.labels(self.source(number)):
                if number in self.definitions.get(label, ()) or self.holders.get(label) == number:
                    found += self.users[label] - numbers
                    numbers |= self.users[label]
        return numbers

    def needed(self, excerpt: str) -> list[int]:
        """The pieces that define the blank nodes which the excerpt uses, and those which they use."""
        found: dict[int, None] = {}
        texts = [excerpt]
        for text in texts:
            for number in (n for label in self.labels(text) for n in self.definitions.get(label, ())):
                if number not in found:
                    found[number] = None
                    texts.append(self.source(number))
        return list(found)

    def unused(self, labels: Iterable[str], states_something: Callable[[S], bool]) -> list[S]:
        """The definitions of these blank nodes, and of their parts, that nothing needs any more."""
        gone: set[int] = set()
        waiting = list(labels)
        while waiting:
            label = waiting.pop()
            own = set(self.definitions.get(label, ())) - gone
            if own and self.users[label] - gone <= own and not any(states_something(self.pieces[n]) for n in own):
                gone |= own
                waiting += (inner for number in own for inner in self.labels(self.source(number)))
        return [self.pieces[number] for number in sorted(gone)]


def as_triples_state(axiom: m.Axiom) -> list[m.Axiom]:
    """The axioms that come back from RDF, which links equivalents in pairs and has no assertions about inverses."""
    match axiom:
        case m.ObjectPropertyAssertion(m.ObjectInverseOf(role), subject, value):
            return [m.ObjectPropertyAssertion(role, value, subject)]
        case m.EquivalentClasses() | m.EquivalentObjectProperties() | m.EquivalentDataProperties() | m.SameIndividual():
            operands = sorted(axiom.fields[0], key=lambda operand: not isinstance(operand, m.Named))
            make: Callable[..., m.Axiom] = type(axiom)
            return [make((operands[number - 1], operands[number])) for number in range(1, len(operands))]
    return [axiom]
