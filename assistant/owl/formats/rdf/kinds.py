"""What each name in a graph is: a class, a datatype or one of the three kinds of property.

Triples do not say so where they are used. A declaration in the file decides; then what other files say; then the way
in which the name is used. A property that none of these settles is taken for an annotation, as Protégé takes it.

How much a use tells depends on the file. One that declares its classes and properties is held to that, as OWL API
holds it: a mere mention as a data property's domain, or as an equivalent property, types no name. A file that
declares none, such as an RDF Schema or a few lines typed by hand, has nothing else to go by.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator

from assistant.owl import limits
from assistant.owl import model as m
from assistant.owl.formats.rdf.graph import Graph, Node, is_blank, is_iri
from assistant.owl.formats.rdf.vocabulary import (
    CHARACTERISTICS,
    DECLARATIONS,
    OLDER_DECLARATIONS,
    RESTRICTIONS,
    is_built_in,
    owl,
    rdf,
    rdfs,
    swrl,
)
from assistant.owl.misdeclared import meant
from assistant.owl.outline import Skimmed

Kind = type[m.Entity]
_PROPERTIES = frozenset((m.ObjectProperty, m.DataProperty, m.AnnotationProperty))
_TYPES = frozenset((m.Class, m.Datatype))
_DECLARING = DECLARATIONS | OLDER_DECLARATIONS
_LINKS = (rdfs.subPropertyOf, owl.equivalentProperty, owl.propertyDisjointWith)


def declared(graph: Graph) -> Iterator[m.Entity]:
    for subject, predicate, value in graph.triples:
        if predicate == rdf.type and isinstance(value, str) and value in _DECLARING and is_iri(subject):
            yield meant(_DECLARING[value](subject))


class Kinds:
    def __init__(
        self, graph: Graph, elsewhere: Iterable[m.Entity] = (), informal: bool = False, skimmed: Skimmed | None = None
    ) -> None:
        """`skimmed` is what the file says besides the graph."""
        self._graph = graph
        self._properties: dict[Node, set[Kind]] = {}
        self._types: dict[Node, set[Kind]] = {}
        self._learn((*declared(graph), *(skimmed.declared if skimmed else ())))
        self._learn(elsewhere)
        logical = any(kinds - {m.AnnotationProperty} for kinds in self._properties.values())
        self.informal = informal or not logical or {m.Class} not in self._types.values()
        """Whether any mention is enough to type a name."""
        for iri in skimmed.classes.keys() - self._types.keys() if skimmed else ():
            self._types[iri] = {m.Class}
        self._infer()

    def of_property(self, node: Node) -> set[Kind]:
        """More than one where the name is punned, and none where nothing tells."""
        if is_blank(node):
            return {m.ObjectProperty} if self._graph.values(node, owl.inverseOf) else set()
        if isinstance(node, str) and node not in self._properties:
            self._properties[node] = {kind for kind in _PROPERTIES if is_built_in(kind, node)}
        return self._properties.get(node, set())

    def datatypes(self) -> list[Node]:
        return [node for node, kinds in self._types.items() if m.Datatype in kinds]

    def of_filler(self, node: Node) -> Kind | None:
        """Whether the node stands for things (Class) or for data values (Datatype)."""
        waiting = [node]
        seen: set[str] = set()
        while waiting and len(seen) < 10 * limits.MAX_NESTING:
            node = waiting.pop()
            if not isinstance(node, str) or node in seen:
                continue
            seen.add(node)
            if kind := self._evident(node):
                return kind
            if is_blank(node):
                about = self._graph.about(node)
                for word in (rdf.rest, rdf.first, owl.unionOf, owl.intersectionOf, owl.complementOf):
                    waiting += about.get(word, ())
        return None

    def is_data(self, role: Node, filler: Kind | None = None) -> bool:
        """Whether a property that has to be logical here is a data property."""
        kinds = self.of_property(role)
        if (m.DataProperty in kinds) != (m.ObjectProperty in kinds):
            return m.DataProperty in kinds
        return filler is m.Datatype

    def of_restriction(self, node: str) -> Kind | None:
        """What the restriction's own filler or value says about the values of its property."""
        about = self._graph.about(node)
        if owl.onDataRange in about:
            return m.Datatype
        if owl.onClass in about or owl.hasSelf in about:
            return m.Class
        if owl.hasValue in about:
            return m.Datatype if isinstance(about[owl.hasValue][0], m.Literal) else m.Class
        return next((self.of_filler(about[word][0]) for word in RESTRICTIONS if word in about), None)

    def _evident(self, node: str) -> Kind | None:
        if not is_blank(node):
            kinds = self._types.get(node, ())
            if is_built_in(m.Datatype, node) or m.Datatype in kinds:
                return m.Datatype
            return m.Class if kinds or is_built_in(m.Class, node) else None
        about = self._graph.about(node)
        if owl.onDatatype in about or owl.datatypeComplementOf in about:
            return m.Datatype
        for members in about.get(owl.oneOf, ()):
            for first in self._graph.values(members, rdf.first):
                return m.Datatype if isinstance(first, m.Literal) else m.Class
        types = about.get(rdf.type, ())
        if rdfs.Datatype in types or owl.DataRange in types:
            return m.Datatype
        return m.Class if owl.onProperty in about or owl.Class in types else None

    def _learn(self, entities: Iterable[m.Entity]) -> None:
        found: dict[tuple[bool, str], set[Kind]] = defaultdict(set)
        for entity in map(meant, entities):
            if not isinstance(entity, m.NamedIndividual):
                found[type(entity) in _TYPES, entity.iri].add(type(entity))
        for (is_type, iri), kinds in found.items():
            (self._types if is_type else self._properties).setdefault(iri, kinds)

    def _infer(self) -> None:
        """Firm evidence first, then what follows through subproperties and the like, then the weaker evidence."""
        uses: dict[str, list[tuple[str, Node]]] = defaultdict(list)
        for subject, predicate, value in self._graph.triples:
            uses[predicate].append((subject, value))
        for node in self._used_as_classes(uses):
            self._types.setdefault(node, {m.Class})
        linked: dict[Node, list[Node]] = defaultdict(list)
        for word in _LINKS if self.informal else _LINKS[:1]:
            for subject, value in uses[word]:
                linked[subject].append(value)
                linked[value].append(subject)
        self._spread(linked, [node for node in linked if self.of_property(node)])
        for evidence in (self._firm_evidence(uses), self._weak_evidence(uses)):
            for node, kind in evidence:
                if is_iri(node) and not self.of_property(node):
                    self._properties[node] = {kind}
                    self._spread(linked, [node])

    def _used_as_classes(self, uses: dict[str, list[tuple[str, Node]]]) -> Iterator[Node]:
        for word in (rdfs.subClassOf, owl.disjointWith):
            yield from (node for pair in uses[word] for node in pair)
        yield from (value for word in (rdf.type, owl.onClass) for _, value in uses[word])
        for word in RESTRICTIONS.keys() - {owl.hasValue}:
            for node, filler in uses[word]:
                if any(m.ObjectProperty in self.of_property(p) for p in self._graph.values(node, owl.onProperty)):
                    yield filler
        for node, members in (*uses[owl.unionOf], *uses[owl.intersectionOf]):
            if owl.Class in self._graph.values(node, rdf.type):
                yield from self._items(members)
        for role, value in (*uses[rdfs.domain], *uses[rdfs.range]):
            if m.ObjectProperty in self.of_property(role) and value != rdfs.Resource:
                yield value
        for pair in uses[owl.equivalentClass]:
            if m.Datatype not in map(self.of_filler, pair):
                yield from pair

    def _spread(self, linked: dict[Node, list[Node]], settled: list[Node]) -> None:
        for node in settled:
            for other in linked.get(node, ()):
                if is_iri(other) and not self.of_property(other):
                    self._properties[other] = self.of_property(node)
                    settled.append(other)

    def _firm_evidence(self, uses: dict[str, list[tuple[str, Node]]]) -> Iterator[tuple[Node, Kind]]:
        for subject, value in uses[rdf.type]:
            if value in CHARACTERISTICS and value != owl.FunctionalProperty:
                yield subject, m.ObjectProperty
        for pair in uses[owl.inverseOf]:
            yield from ((node, m.ObjectProperty) for node in pair)
        for subject, chain in uses[owl.propertyChainAxiom]:
            yield from ((node, m.ObjectProperty) for node in (subject, *self._items(chain)))
        for restriction, role in uses[owl.onProperty]:
            if filler := self.of_restriction(restriction):
                yield role, _property_for(filler)
        for role, value in uses[rdfs.range] if self.informal else ():
            if filler := self.of_filler(value):
                yield role, _property_for(filler)
        for node, role in (*uses[owl.assertionProperty], *uses[swrl.propertyPredicate]):
            about = self._graph.about(node)
            data = owl.targetValue in about or swrl.DatavaluedPropertyAtom in about.get(rdf.type, ())
            yield role, m.DataProperty if data else m.ObjectProperty

    def _weak_evidence(self, uses: dict[str, list[tuple[str, Node]]]) -> Iterator[tuple[Node, Kind]]:
        """Properties that cannot be annotations. Their values, if they have any, tell which kind they are."""
        logical = [role for _, role in uses[owl.onProperty]]
        logical += [node for _, keys in uses[owl.hasKey] for node in self._items(keys)]
        logical += [role for role, domain in uses[rdfs.domain] if is_blank(domain)]
        if self.informal:
            logical += [subject for subject, value in uses[rdf.type] if value == owl.FunctionalProperty]
            logical += [node for word in _LINKS[1:] for pair in uses[word] for node in pair]
            logical += [role for role, value in uses[rdfs.range] if value != rdfs.Resource]
            logical += [role for role, _ in uses[rdfs.domain] if uses.get(role) and not uses[owl.imports]]
        for role in logical:
            if isinstance(role, str) and uses.get(role) and isinstance(uses[role][0][1], m.Literal):
                yield role, m.DataProperty
        yield from ((role, m.ObjectProperty) for role in logical)

    def _items(self, node: Node) -> Iterator[Node]:
        seen = set()
        while node not in seen:
            seen.add(node)
            yield from self._graph.values(node, rdf.first)
            node = next(iter(self._graph.values(node, rdf.rest)), node)


def _property_for(filler: Kind) -> Kind:
    return m.DataProperty if filler is m.Datatype else m.ObjectProperty
