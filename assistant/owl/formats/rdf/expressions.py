"""From nodes to expressions, noting each triple that goes into them (OWL 2 Mapping to RDF Graphs, section 3.2.4)."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from assistant.errors import InputError
from assistant.owl import limits
from assistant.owl import model as m
from assistant.owl.formats.rdf.graph import Graph, Node, Triple, is_blank, is_iri
from assistant.owl.formats.rdf.kinds import Kinds
from assistant.owl.formats.rdf.vocabulary import (
    ATOMS,
    CARDINALITIES,
    CONNECTIVES,
    CONSTRUCTORS,
    QUALIFIED,
    RESTRICTIONS,
    owl,
    rdf,
    rdfs,
    swrl,
)

N = TypeVar("N", bound=m.Named)

_UNQUALIFIED = {word: word for word in CARDINALITIES} | {qualified: word for word, qualified in QUALIFIED.items()}
_EXPRESSION_TYPES = frozenset(
    (owl.Class, rdfs.Class, owl.Restriction, rdfs.Datatype, owl.DataRange, owl.ObjectProperty, rdf.List)
)


class Malformed(Exception):
    """These triples form no axiom."""


class Expressions:
    def __init__(self, graph: Graph, kinds: Kinds, name: str) -> None:
        self.used: list[Triple] = []
        """The triples read since this was last cleared."""
        self._graph = graph
        self._kinds = kinds
        self._name = name
        self._path: list[str] = []
        self._entities: dict[tuple[type, str], Any] = {}
        self._budget = limits.MAX_EXPRESSION_PARTS + 10 * len(graph.triples)

    def is_structure(self, node: Node) -> bool:
        """Whether a blank node is part of OWL's own syntax, and so is no individual."""
        about = self._graph.about(node) if is_blank(node) else {}
        return bool(about) and (
            not CONSTRUCTORS.isdisjoint(about)
            or rdf.first in about
            or not _EXPRESSION_TYPES.isdisjoint(about.get(rdf.type, ()))
        )

    def take(self, node: str, predicate: str) -> Node:
        """The node's one value for a word."""
        values = self._graph.values(node, predicate)
        if len(values) != 1:
            raise Malformed
        self.used.append((node, predicate, values[0]))
        self._budget -= 1
        if self._budget < 0:
            raise InputError(
                f"{self._name}: its expressions share blank nodes so often that, written out, they pass the limit of "
                f"{limits.MAX_EXPRESSION_PARTS:,} parts. Give the shared expressions class names."
            )
        return values[0]

    def items(self, node: Node) -> list[Node]:
        cells: dict[Node, Node] = {}
        while node != rdf.nil:
            if not isinstance(node, str) or node in cells:
                raise Malformed
            cells[node] = self.take(node, rdf.first)
            self.used += [(node, rdf.type, kind) for kind in (rdf.List, swrl.AtomList)]
            node = self.take(node, rdf.rest)
        return list(cells.values())

    def each(self, read: Callable[[Node], Any], node: Node, least: int = 0) -> tuple[Any, ...]:
        members = tuple([read(item) for item in self.items(node)])
        if len(members) < least:
            raise Malformed
        return members

    def named(self, kind: type[N], node: Node) -> N:
        if not is_iri(node):
            raise Malformed
        if (kind, node) not in self._entities:
            self._entities[kind, node] = kind(node)
        entity: N = self._entities[kind, node]
        return entity

    def literal(self, node: Node) -> m.Literal:
        if not isinstance(node, m.Literal):
            raise Malformed
        return node

    def individual(self, node: Node) -> m.Individual:
        return self._anonymous(node) if is_blank(node) else self.named(m.NamedIndividual, node)

    def annotation_subject(self, node: Node) -> m.IRI | m.AnonymousIndividual:
        return self._anonymous(node) if is_blank(node) else self.named(m.IRI, node)

    def annotation_value(self, node: Node) -> m.IRI | m.AnonymousIndividual | m.Literal:
        return node if isinstance(node, m.Literal) else self.annotation_subject(node)

    def role(self, node: Node) -> m.Role:
        if not is_blank(node):
            return self.named(m.ObjectProperty, node)
        for inverted in self._graph.values(node, owl.inverseOf):
            if is_iri(inverted):
                self.used += [(node, owl.inverseOf, inverted), (node, rdf.type, owl.ObjectProperty)]
                return m.ObjectInverseOf(self.named(m.ObjectProperty, inverted))
        raise Malformed

    def data_role(self, node: Node) -> m.DataProperty:
        return self.named(m.DataProperty, node)

    def concept(self, node: Node) -> m.ClassExpression:
        if not is_blank(node):
            return self.named(m.Class, node)
        with self._inside(node) as word:
            return self.construct(node, word)

    def construct(self, node: str, word: str, value: Node | None = None) -> m.ClassExpression:
        """The class that one word makes of a node. OWL 1 lets that be a named node, and the word be repeated."""
        value = self.take(node, word) if value is None else value
        if word == owl.onProperty:
            return self._restriction(node, value)
        if word == owl.complementOf:
            return m.ObjectComplementOf(self.concept(value))
        if word not in CONNECTIVES:
            raise Malformed
        operands = self.each(self.individual if word == owl.oneOf else self.concept, value)
        if not operands:
            return m.THING if word == owl.intersectionOf else m.NOTHING
        return _connect(word, 0, operands)  # type: ignore[no-any-return]

    def data_range(self, node: Node) -> m.DataRange:
        if not is_blank(node):
            return self.named(m.Datatype, node)
        with self._inside(node) as word:
            return self.construct_range(node, word)

    def construct_range(self, node: str, word: str) -> m.DataRange:
        value = self.take(node, word)
        if word in (owl.datatypeComplementOf, owl.complementOf):
            return m.DataComplementOf(self.data_range(value))
        if word == owl.onDatatype:
            facets = self.each(self._facet, self.take(node, owl.withRestrictions), least=1)
            return m.DatatypeRestriction(self.named(m.Datatype, value), facets)
        if word not in CONNECTIVES:
            raise Malformed
        operands = self.each(self.literal if word == owl.oneOf else self.data_range, value)
        if not operands:
            return m.ANY_VALUE if word == owl.intersectionOf else m.DataComplementOf(m.ANY_VALUE)
        return _connect(word, 1, operands)  # type: ignore[no-any-return]

    def atom(self, node: Node) -> m.Atom:
        types = self._graph.values(node, rdf.type)
        kind = next((kind for kind, (word, _) in ATOMS.items() if word in types), None)
        if kind is None or not isinstance(node, str):
            raise Malformed
        rdf_type, word = ATOMS[kind]
        self.used.append((node, rdf.type, rdf_type))
        readers: dict[str, Callable[[Node], m.Term]] = {
            "ClassAtom": self.concept,
            "DataRangeAtom": self.data_range,
            "ObjectPropertyAtom": self.role,
            "DataPropertyAtom": self.data_role,
            "BuiltInAtom": lambda builtin: self.named(m.IRI, builtin),
        }
        predicate = readers[kind](self.take(node, word)) if word else None
        if kind == "BuiltInAtom":
            return m.Atom(kind, predicate, self.each(self._argument, self.take(node, swrl.arguments)))
        places = (swrl.argument1,) if kind in ("ClassAtom", "DataRangeAtom") else (swrl.argument1, swrl.argument2)
        return m.Atom(kind, predicate, tuple(self._argument(self.take(node, place)) for place in places))

    def _argument(self, node: Node) -> m.Term:
        if is_iri(node) and swrl.Variable in self._graph.values(node, rdf.type):
            self.used.append((node, rdf.type, swrl.Variable))
            return m.Variable(node)
        return node if isinstance(node, m.Literal) else self.individual(node)

    def _anonymous(self, node: str) -> m.AnonymousIndividual:
        # A list that is a property's value keeps its label, and so its tie to its cells among the leftovers.
        if self.is_structure(node) and not self._graph.values(node, rdf.first):
            raise Malformed
        return m.AnonymousIndividual(node[2:])

    @contextmanager
    def _inside(self, node: str) -> Iterator[str]:
        """Go one level down, and give the word that makes the expression there."""
        words = [word for word in self._graph.about(node) if word in CONSTRUCTORS]
        if len(words) != 1 or node in self._path:
            raise Malformed
        if len(self._path) >= limits.MAX_NESTING:
            raise InputError(
                f"{self._name}: an expression is nested more than {limits.MAX_NESTING} deep, the limit. "
                "Give some of its parts class names."
            )
        self.used += [(node, rdf.type, t) for t in self._graph.values(node, rdf.type) if t in _EXPRESSION_TYPES]
        self._path.append(node)
        try:
            yield words[0]
        finally:
            self._path.pop()

    def _restriction(self, node: str, role: Node) -> m.ClassExpression:
        about = self._graph.about(node)
        self.used.append((node, rdf.type, owl.Restriction))
        filler = self._kinds.of_restriction(node)
        # As in OWL API, the filler outweighs the property's declaration.
        data = filler is m.Datatype if filler else self._kinds.is_data(role)
        prop = self.data_role(role) if data else self.role(role)
        read_filler = self.data_range if data else self.concept
        parts: list[m.ClassExpression] = []
        for word in about:
            if word in RESTRICTIONS:
                make = RESTRICTIONS[word][data]
                read = (self.literal if data else self.individual) if word == owl.hasValue else read_filler
                parts.append(make(prop, read(self.take(node, word))))
            elif word in _UNQUALIFIED:
                make = CARDINALITIES[_UNQUALIFIED[word]][data]
                on = owl.onDataRange if data else owl.onClass
                qualifier = read_filler(self.take(node, on)) if on in about else None
                parts.append(make(self._count(self.take(node, word)), prop, qualifier))
            elif word == owl.hasSelf:
                if self.literal(self.take(node, word)).value.strip().lower() not in ("true", "1"):
                    raise Malformed
                parts.append(m.ObjectHasSelf(self.role(role)))
        # Some files put a minimum and a maximum on one node, and mean both.
        if not parts:
            raise Malformed
        return m.conjunction(parts) if len(parts) > 1 else parts[0]

    def _count(self, node: Node) -> int:
        if not (found := re.fullmatch(r"\s*\+?([0-9]{1,18})(?:\.0*)?\s*", self.literal(node).value)):
            raise Malformed
        return int(found[1])

    def _facet(self, node: Node) -> m.Facet:
        words = [word for word in self._graph.about(node) if word != rdf.type]
        if len(words) != 1 or not isinstance(node, str):
            raise Malformed
        return m.Facet(words[0], self.literal(self.take(node, words[0])))


def _connect(word: str, sort: int, operands: tuple[m.Term, ...]) -> Any:
    make: Callable[..., m.Term] = CONNECTIVES[word][sort]
    return operands[0] if len(operands) == 1 and word != owl.oneOf else make(operands)
