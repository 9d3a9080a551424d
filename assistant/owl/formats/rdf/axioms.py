"""From one triple, or one blank node, to the axiom that it states (OWL 2 Mapping to RDF Graphs, section 3.2.5)."""

from __future__ import annotations

from collections.abc import Callable

from assistant.owl import model as m
from assistant.owl.formats.rdf.expressions import Expressions, Malformed
from assistant.owl.formats.rdf.graph import Graph, Node, is_blank, is_iri
from assistant.owl.formats.rdf.kinds import Kind, Kinds
from assistant.owl.formats.rdf.vocabulary import (
    CHARACTERISTICS,
    CONSTRUCTORS,
    DECLARATIONS,
    OLDER_DECLARATIONS,
    RESERVED,
    SWRL,
    owl,
    rdf,
    rdfs,
    swrl,
    xsd,
)
from assistant.owl.misdeclared import meant

AXIOM_NODES = frozenset(
    (owl.AllDisjointClasses, owl.AllDisjointProperties, owl.AllDifferent, owl.NegativePropertyAssertion, swrl.Imp)
)
"""The types of node that are an axiom in themselves."""

_NOT_CLASSES = frozenset(
    (
        *AXIOM_NODES,
        *CHARACTERISTICS,
        *DECLARATIONS,
        *OLDER_DECLARATIONS,
        *(owl.Ontology, owl.Restriction, owl.Axiom, owl.Annotation, owl.DeprecatedClass, owl.DeprecatedProperty),
        *(rdf.List, rdf.Property),
    )
)


class Axioms:
    """Each method raises Malformed where there is no axiom."""

    def __init__(self, graph: Graph, kinds: Kinds, read: Expressions) -> None:
        self._graph = graph
        self._kinds = kinds
        self._read = read

    def of_triple(self, subject: str, predicate: str, value: Node) -> m.Axiom:
        if not self.is_syntax(predicate):
            return self._assertion(subject, predicate, value)
        if predicate == rdf.type:
            return self._typing(subject, value)
        return self._about_classes(subject, predicate, value) or self._about_properties(subject, predicate, value)

    def of_node(self, node: str, kind: Node) -> m.Axiom:
        read, about = self._read, self._graph.about(node)
        if kind == swrl.Imp:
            body, head = (read.each(read.atom, read.take(node, part)) for part in (swrl.body, swrl.head))
            return m.DLSafeRule(body, head)
        if kind == owl.NegativePropertyAssertion:
            subject = read.individual(read.take(node, owl.sourceIndividual))
            role = read.take(node, owl.assertionProperty)
            value = read.take(node, owl.targetValue if owl.targetValue in about else owl.targetIndividual)
            if isinstance(value, m.Literal):
                return m.NegativeDataPropertyAssertion(read.data_role(role), subject, value)
            return m.NegativeObjectPropertyAssertion(read.role(role), subject, read.individual(value))
        members = read.take(node, owl.members if owl.members in about else owl.distinctMembers)
        if kind == owl.AllDifferent:
            return m.DifferentIndividuals(read.each(read.individual, members, least=2))
        if kind == owl.AllDisjointClasses:
            return m.DisjointClasses(read.each(read.concept, members, least=2))
        if any(map(self._kinds.is_data, read.items(members))):
            return m.DisjointDataProperties(read.each(read.data_role, members, least=2))
        return m.DisjointObjectProperties(read.each(read.role, members, least=2))

    def is_syntax(self, predicate: str) -> bool:
        """Whether a word is OWL's own, rather than a property that says something about its subject."""
        if not predicate.startswith(RESERVED):
            return False
        if predicate in _SYNTAX or predicate.startswith(swrl.argument):
            return True
        return not self._kinds.of_property(predicate) and predicate != rdf.value

    def _typing(self, subject: str, kind: Node) -> m.Axiom:
        read = self._read
        if not is_iri(kind) or not (kind in _NOT_CLASSES or kind.startswith(SWRL)):
            return m.ClassAssertion(read.concept(kind), read.individual(subject))
        if kind in DECLARATIONS:
            return m.Declaration(meant(read.named(DECLARATIONS[kind], subject)))
        if kind in OLDER_DECLARATIONS:
            return m.Declaration(meant(read.named(OLDER_DECLARATIONS[kind], subject)))
        if kind == owl.FunctionalProperty and self._kinds.is_data(subject):
            return m.FunctionalDataProperty(read.data_role(subject))
        if kind == owl.FunctionalProperty and m.ObjectProperty not in self._kinds.of_property(subject):
            raise Malformed
        if kind in CHARACTERISTICS:
            make: Callable[..., m.Axiom] = CHARACTERISTICS[kind]
            return make(read.role(subject))
        if kind in (owl.DeprecatedClass, owl.DeprecatedProperty):
            deprecated = read.named(m.AnnotationProperty, owl.deprecated)
            return m.AnnotationAssertion(deprecated, read.named(m.IRI, subject), m.Literal("true", xsd.boolean))
        raise Malformed

    def _assertion(self, subject: str, predicate: str, value: Node) -> m.Axiom:
        read, kinds = self._read, self._kinds.of_property(predicate)
        if m.AnnotationProperty not in kinds:
            if isinstance(value, m.Literal):
                if m.DataProperty in kinds:
                    return m.DataPropertyAssertion(read.data_role(predicate), read.individual(subject), value)
            elif m.ObjectProperty in kinds:
                return m.ObjectPropertyAssertion(read.role(predicate), read.individual(subject), read.individual(value))
        return m.AnnotationAssertion(
            read.named(m.AnnotationProperty, predicate), read.annotation_subject(subject), read.annotation_value(value)
        )

    def _about_classes(self, subject: str, predicate: str, value: Node) -> m.Axiom | None:
        read = self._read
        match predicate:
            case rdfs.subClassOf:
                return m.SubClassOf(read.concept(subject), read.concept(value))
            case owl.equivalentClass:
                if m.Datatype in (self._kinds.of_filler(subject), self._kinds.of_filler(value)):
                    return m.DatatypeDefinition(read.named(m.Datatype, subject), read.data_range(value))
                return m.EquivalentClasses((read.concept(subject), read.concept(value)))
            case owl.disjointWith:
                return m.DisjointClasses((read.concept(subject), read.concept(value)))
            case owl.disjointUnionOf:
                return m.DisjointUnion(read.named(m.Class, subject), read.each(read.concept, value, least=2))
            case owl.hasKey:
                keys = read.items(value)
                roles = tuple(read.role(key) for key in keys if not self._kinds.is_data(key))
                data_roles = tuple(read.data_role(key) for key in keys if self._kinds.is_data(key))
                return m.HasKey(read.concept(subject), roles, data_roles)
            case owl.sameAs:
                return m.SameIndividual((read.individual(subject), read.individual(value)))
            case owl.differentFrom:
                return m.DifferentIndividuals((read.individual(subject), read.individual(value)))
        if predicate not in CONSTRUCTORS or is_blank(subject):
            return None
        # OWL 1 defines a named class by giving it the triples of an expression.
        if self._kinds.of_filler(subject) is m.Datatype or predicate == owl.onDatatype:
            return m.DatatypeDefinition(read.named(m.Datatype, subject), read.construct_range(subject, predicate))
        return m.EquivalentClasses((read.concept(subject), read.construct(subject, predicate, value)))

    def _about_properties(self, subject: str, predicate: str, value: Node) -> m.Axiom:
        read = self._read
        match predicate:
            case rdfs.domain | rdfs.range:
                return self._domain_or_range(subject, predicate == rdfs.range, value)
            case rdfs.subPropertyOf:
                kind = self._shared_kind(subject, value)
                if kind is m.ObjectProperty:
                    return m.SubObjectPropertyOf(read.role(subject), read.role(value))
                if kind is m.DataProperty:
                    if m.DataProperty not in self._kinds.of_property(subject):
                        raise Malformed
                    return m.SubDataPropertyOf(read.data_role(subject), read.data_role(value))
                return m.SubAnnotationPropertyOf(*(read.named(m.AnnotationProperty, end) for end in (subject, value)))
            case owl.equivalentProperty | owl.propertyDisjointWith:
                shared = self._kinds.of_property(subject) & self._kinds.of_property(value)
                same = predicate == owl.equivalentProperty
                if m.ObjectProperty in shared:
                    roles = (read.role(subject), read.role(value))
                    return m.EquivalentObjectProperties(roles) if same else m.DisjointObjectProperties(roles)
                if m.DataProperty in shared:
                    pair = (read.data_role(subject), read.data_role(value))
                    return m.EquivalentDataProperties(pair) if same else m.DisjointDataProperties(pair)
            case owl.propertyChainAxiom:
                chain = read.each(read.role, value, least=1)
                sub = m.ObjectPropertyChain(chain) if len(chain) > 1 else chain[0]
                return m.SubObjectPropertyOf(sub, read.role(subject))
            case owl.inverseOf if is_iri(subject) or is_blank(value):
                return m.InverseObjectProperties((read.role(subject), read.role(value)))
        raise Malformed

    def _shared_kind(self, sub: Node, sup: Node) -> Kind:
        """The kind that both properties have. Failing that, as in OWL API, that of the second."""
        of_sub, of_sup = self._kinds.of_property(sub), self._kinds.of_property(sup)
        kinds = of_sub & of_sup or of_sup
        return next((kind for kind in (m.ObjectProperty, m.DataProperty) if kind in kinds), m.AnnotationProperty)

    def _domain_or_range(self, role: str, is_range: bool, value: Node) -> m.Axiom:
        read, kinds = self._read, self._kinds.of_property(role)
        filler = self._kinds.of_filler(value)
        # OWL API reasons with the range of a property of unknown kind, but not with its domain.
        if kinds == {m.AnnotationProperty} or not (kinds or (is_range and not self._kinds.informal)):
            make = m.AnnotationPropertyRange if is_range else m.AnnotationPropertyDomain
            return make(read.named(m.AnnotationProperty, role), read.named(m.IRI, value))
        if not is_range:
            if filler is m.Datatype or not (filler or is_blank(value) or self._kinds.informal):
                raise Malformed
            if self._kinds.is_data(role):
                return m.DataPropertyDomain(read.data_role(role), read.concept(value))
            return m.ObjectPropertyDomain(read.role(role), read.concept(value))
        if filler is m.Datatype if filler else self._kinds.is_data(role):
            return m.DataPropertyRange(read.data_role(role), read.data_range(value))
        return m.ObjectPropertyRange(read.role(role), read.concept(value))


_SYNTAX = CONSTRUCTORS | {
    rdf.type,
    rdf.first,
    rdf.rest,
    rdfs.subClassOf,
    rdfs.subPropertyOf,
    rdfs.domain,
    rdfs.range,
    owl.equivalentClass,
    owl.equivalentProperty,
    owl.disjointWith,
    owl.inverseOf,
    owl.sameAs,
    owl.differentFrom,
    owl.imports,
    owl.versionIRI,
}
"""Words that keep their meaning even in a file that declares them as properties."""
