"""From a document to triples (OWL 2 Mapping to RDF Graphs, section 2)."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise

from assistant.owl import model as m
from assistant.owl import progress
from assistant.owl.document import Document, Statement
from assistant.owl.formats.grammar import ordered
from assistant.owl.formats.rdf.graph import Node, Triple, digest, from_lines, is_blank, legal_iri, legal_label
from assistant.owl.formats.rdf.vocabulary import (
    ATOMS,
    CARDINALITIES,
    CHARACTERISTICS,
    CONNECTIVES,
    DECLARATIONS,
    QUALIFIED,
    RESERVED,
    RESTRICTIONS,
    is_built_in,
    owl,
    rdf,
    rdfs,
    swrl,
    xsd,
)

_TYPES: dict[type, str] = {kind: word for table in (DECLARATIONS, CHARACTERISTICS) for word, kind in table.items()}
_TYPES[m.FunctionalDataProperty] = owl.FunctionalProperty
_WORDS: dict[object, str] = {
    kind: word
    for table in (CONNECTIVES, RESTRICTIONS, CARDINALITIES)
    for word, kinds in table.items()
    for kind in kinds
}
_BINARY: dict[type, str] = {
    m.SubClassOf: rdfs.subClassOf,
    m.DisjointUnion: owl.disjointUnionOf,
    m.DatatypeDefinition: owl.equivalentClass,
    **dict.fromkeys((m.SubObjectPropertyOf, m.SubDataPropertyOf, m.SubAnnotationPropertyOf), rdfs.subPropertyOf),
    **dict.fromkeys((m.ObjectPropertyDomain, m.DataPropertyDomain, m.AnnotationPropertyDomain), rdfs.domain),
    **dict.fromkeys((m.ObjectPropertyRange, m.DataPropertyRange, m.AnnotationPropertyRange), rdfs.range),
}
_PAIRWISE: dict[type, str] = {
    m.EquivalentClasses: owl.equivalentClass,
    m.EquivalentObjectProperties: owl.equivalentProperty,
    m.EquivalentDataProperties: owl.equivalentProperty,
    m.InverseObjectProperties: owl.inverseOf,
    m.SameIndividual: owl.sameAs,
    m.DisjointClasses: owl.disjointWith,
    m.DisjointObjectProperties: owl.propertyDisjointWith,
    m.DisjointDataProperties: owl.propertyDisjointWith,
    m.DifferentIndividuals: owl.differentFrom,
}
_GROUPS: dict[type, tuple[str, str]] = {
    m.DisjointClasses: (owl.AllDisjointClasses, owl.members),
    m.DisjointObjectProperties: (owl.AllDisjointProperties, owl.members),
    m.DisjointDataProperties: (owl.AllDisjointProperties, owl.members),
    m.DifferentIndividuals: (owl.AllDifferent, owl.distinctMembers),
}

_PROPERTIES = (m.ObjectProperty, m.DataProperty, m.AnnotationProperty)

Value = m.Term | tuple[m.Term, ...]


class Triples:
    """All that a document says, in an order that does not depend on the order of its statements."""

    def __init__(self, document: Document, *, whole: bool = True) -> None:
        """Unless `whole`, just the statements, to go into a file that has its header and declarations."""
        self.triples: dict[Triple, None] = {}
        self.nestable: set[str] = set()
        """The blank nodes made here for a part of something else. Others have a label that matters."""
        self.companions: dict[str, list[str]] = defaultdict(list)
        """For a subject, the blank nodes that belong beside it."""
        self.made: set[str] = set()
        self._content: tuple[object, ...] = ()
        self._stem, self._count = "", 0
        self.ontology = self._header(document) if whole else ""
        declarations = _missing_declarations(document) if whole else ()
        for statement in progress.counted(ordered((*document.statements, *declarations)), "Making triples", "axioms"):
            self._statement(statement)
        self.triples.update(dict.fromkeys(from_lines(sorted(document.leftovers))))

    def _header(self, document: Document) -> str:
        self._restart("ontology")
        node = legal_iri(document.iri) or self._blank()
        self._add(node, rdf.type, owl.Ontology)
        if document.version_iri:
            self._add(node, owl.versionIRI, legal_iri(document.version_iri))
        for iri in document.imports:
            self._add(node, owl.imports, legal_iri(iri))
        self.nestable.discard(node)
        self._annotate(node, document.annotations, node)
        return node

    def _restart(self, *content: object) -> None:
        # Labels come from the content, so that one new axiom changes no other line of the file.
        self._content, self._count = content, 0

    def _blank(self, *pairs: tuple[str, Node]) -> str:
        if not self._count:
            self._stem = digest(" ".join(map(str, self._content)))
        self._count += 1
        node = f"_:n{self._stem}x{self._count}"
        self.made.add(node)
        self.nestable.add(node)
        for predicate, value in pairs:
            self._add(node, predicate, value)
        return node

    def _add(self, subject: str, predicate: str, value: Node) -> None:
        self.triples[subject, predicate, value] = None

    def _statement(self, statement: Statement) -> None:
        whole = (statement.axiom, *statement.annotations)
        self._restart(*whole)
        if node := self._axiom_node(statement.axiom):
            self.nestable.discard(node)
            self._annotate(node, statement.annotations, node)
            return
        for number, (first, predicate, second) in enumerate(_main_triples(statement.axiom)):
            self._restart(number, statement.axiom)
            subject, value = str(self._node(first)), self._node(second)
            self._add(subject, predicate, value)
            self.nestable.discard(subject)
            if statement.annotations:
                self._restart("annotated", number, *whole)
                if isinstance(second, tuple):  # A list is repeated, since a shared one cannot be written as a list.
                    value = self._node(second)
                elif is_blank(value) and value in self.made:
                    self.companions[subject].append(value)
                self._reify(owl.Axiom, (subject, predicate, value), statement.annotations, subject)

    def _reify(self, kind: str, triple: Triple, annotations: Iterable[m.Annotation], beside: str) -> None:
        parts = (owl.annotatedSource, owl.annotatedProperty, owl.annotatedTarget)
        node = self._blank((rdf.type, kind), *zip(parts, triple, strict=True))
        self.nestable.discard(node)
        self.companions[beside].append(node)
        self._annotate(node, annotations, beside)

    def _annotate(self, node: str, annotations: Iterable[m.Annotation], beside: str) -> None:
        for annotation in sorted(annotations):
            triple = (node, legal_iri(annotation.property.iri), self._node(annotation.value))
            self._add(*triple)
            if annotation.annotations:
                self._reify(owl.Annotation, triple, annotation.annotations, beside)

    def _axiom_node(self, axiom: m.Axiom) -> str | None:
        """The node of an axiom that does not fit in one triple."""
        match axiom:
            case m.NegativeObjectPropertyAssertion(role, subject, _) | m.NegativeDataPropertyAssertion(
                role, subject, _
            ):
                target = owl.targetValue if isinstance(axiom.value, m.Literal) else owl.targetIndividual
                parts = {owl.sourceIndividual: subject, owl.assertionProperty: role, target: axiom.value}
                return self._typed(owl.NegativePropertyAssertion, parts)
            case m.DLSafeRule(body, head):
                return self._typed(swrl.Imp, {swrl.body: body, swrl.head: head})
        if type(axiom) in _GROUPS and len(axiom.fields[0]) != 2:
            kind, word = _GROUPS[type(axiom)]
            return self._typed(kind, {word: axiom.fields[0]})
        return None

    def _typed(self, kind: str, parts: Mapping[str, Value]) -> str:
        return self._blank((rdf.type, kind), *[(word, self._node(value)) for word, value in parts.items()])

    def _node(self, term: Value) -> Node:
        match term:
            case m.Named(iri):
                return legal_iri(iri)
            case m.Literal():
                return term
            case m.AnonymousIndividual(name):
                return "_:" + legal_label(name)
            case tuple():
                rest = rdf.nil
                for item in reversed(term):
                    kind = [(rdf.type, swrl.AtomList)] if isinstance(item, m.Atom) else []
                    rest = self._blank(*kind, (rdf.first, self._node(item)), (rdf.rest, rest))
                return rest
            case m.Variable(iri):
                self._add(legal_iri(iri), rdf.type, swrl.Variable)
                return legal_iri(iri)
            case m.ObjectInverseOf(role):
                return self._blank((owl.inverseOf, self._node(role)))
            case m.Facet(iri, value):
                return self._blank((legal_iri(iri), value))
        return self._typed(*_description(term))


def _description(term: m.Term) -> tuple[str, dict[str, Value]]:
    """The type and the parts of a compound term's blank node."""
    match term:
        case m.ObjectComplementOf(operand):
            return owl.Class, {owl.complementOf: operand}
        case m.DataComplementOf(operand):
            return rdfs.Datatype, {owl.datatypeComplementOf: operand}
        case m.DatatypeRestriction(datatype, facets):
            return rdfs.Datatype, {owl.onDatatype: datatype, owl.withRestrictions: facets}
        case m.ObjectHasSelf(role):
            return owl.Restriction, {owl.onProperty: role, owl.hasSelf: m.Literal("true", xsd.boolean)}
        case m.Atom(kind, predicate, arguments):
            rdf_type, naming = ATOMS[kind]
            parts: dict[str, Value] = {naming: predicate} if naming and predicate else {}
            if kind == "BuiltInAtom":
                return rdf_type, {**parts, swrl.arguments: arguments}
            return rdf_type, {**parts, **dict(zip((swrl.argument1, swrl.argument2), arguments, strict=False))}
    word = _WORDS[type(term)]
    if word in CONNECTIVES:
        return rdfs.Datatype if isinstance(term, m.DataRange) else owl.Class, {word: term.fields[0]}
    if word in RESTRICTIONS:
        return owl.Restriction, {owl.onProperty: term.fields[0], word: term.fields[1]}
    count, role, filler = term.fields
    number = m.Literal(str(count), xsd.nonNegativeInteger)
    if filler is None:
        return owl.Restriction, {owl.onProperty: role, word: number}
    on = owl.onDataRange if isinstance(role, m.DataProperty) else owl.onClass
    return owl.Restriction, {owl.onProperty: role, QUALIFIED[word]: number, on: filler}


def _main_triples(axiom: m.Axiom) -> list[tuple[m.Term, str, Value]]:
    match axiom:
        case m.Declaration(entity):
            return [(entity, rdf.type, m.IRI(_TYPES[type(entity)]))]
        case m.ClassAssertion(kind, individual):
            return [(individual, rdf.type, kind)]
        case m.ObjectPropertyAssertion(m.ObjectInverseOf(role), subject, value):
            return [(value, legal_iri(role.iri), subject)]
        case m.ObjectPropertyAssertion() | m.DataPropertyAssertion() | m.AnnotationAssertion():
            return [(axiom.fields[1], legal_iri(axiom.fields[0].iri), axiom.fields[2])]
        case m.SubObjectPropertyOf(m.ObjectPropertyChain(roles), sup):
            return [(sup, owl.propertyChainAxiom, roles)]
        case m.HasKey(owner, roles, data_roles):
            return [(owner, owl.hasKey, (*roles, *data_roles))]
    if type(axiom) in _TYPES:
        return [(axiom.fields[0], rdf.type, m.IRI(_TYPES[type(axiom)]))]
    if type(axiom) in _BINARY:
        return [(axiom.fields[0], _BINARY[type(axiom)], axiom.fields[1])]
    # Names come first, so that a definition is written under the class that it defines.
    operands = sorted(axiom.fields[0], key=lambda operand: not isinstance(operand, m.Named))
    return [(first, _PAIRWISE[type(axiom)], second) for first, second in pairwise(operands)]


def _missing_declarations(document: Document) -> Iterator[Statement]:
    """RDF tells a name's kind only by its declaration, so every name gets one.

    The exceptions are where a declaration would make a guess permanent: an annotation property in a file with imports,
    of which one may be missing, or with properties of no clear kind; and a second kind for a property used in two ways.
    """
    terms = {*document.annotations, *(term for s in document.statements for term in (s.axiom, *s.annotations))}
    declared = {term.entity for term in terms if isinstance(term, m.Declaration)}
    in_axioms = m.found_in((term for term in terms if isinstance(term, m.Axiom)), m.Entity)
    used = in_axioms | m.found_in((term for term in terms if not isinstance(term, m.Axiom)), m.Entity)
    ranged = {term.property for term in terms if isinstance(term, m.AnnotationPropertyRange)}
    annotating = {entity.iri for entity in in_axioms - declared if isinstance(entity, m.AnnotationProperty)}
    mixed = any(isinstance(e, m.ObjectProperty | m.DataProperty) and e.iri in annotating for e in used - declared)
    for entity in used - declared:
        if is_built_in(type(entity), entity.iri) or (isinstance(entity, m.Class) and entity.iri.startswith(RESERVED)):
            continue
        if isinstance(entity, m.AnnotationProperty) and (document.imports or mixed) and entity not in ranged:
            continue
        if isinstance(entity, _PROPERTIES):
            uses = {kind(entity.iri) for kind in _PROPERTIES} & used
            annotation = m.AnnotationProperty(entity.iri)
            if len(uses) > 1 and (uses & declared or entity == annotation or annotation in in_axioms):
                continue
        yield Statement(m.Declaration(entity))
