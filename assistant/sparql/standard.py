"""The vocabularies that a query may use whether or not the ontology does."""

from __future__ import annotations

from assistant.owl import model as m
from assistant.owl.vocabulary import split_iri
from assistant.owl.well_known import OBO, STANDARD_PREFIXES

_OPEN = {
    "xsd": m.XSD,
    "skos": m.SKOS,
    "dc": "http://purl.org/dc/elements/1.1/",
    "dcterms": "http://purl.org/dc/terms/",
    "oboInOwl": "http://www.geneontology.org/formats/oboInOwl#",
}
PREFIXES = STANDARD_PREFIXES | _OPEN | {"obo": OBO}

_WORDS = {
    m.RDF: """type first rest nil List Property Statement subject predicate object value langString PlainLiteral
        XMLLiteral HTML Bag Seq Alt""",
    m.RDFS: """subClassOf subPropertyOf domain range label comment seeAlso isDefinedBy member Class Datatype Literal
        Resource Container""",
    m.OWL: """AllDifferent AllDisjointClasses AllDisjointProperties Annotation AnnotationProperty AsymmetricProperty
        Axiom Class DataRange DatatypeProperty DeprecatedClass DeprecatedProperty FunctionalProperty
        InverseFunctionalProperty IrreflexiveProperty NamedIndividual NegativePropertyAssertion Nothing ObjectProperty
        Ontology OntologyProperty ReflexiveProperty Restriction SymmetricProperty Thing TransitiveProperty allValuesFrom
        annotatedProperty annotatedSource annotatedTarget assertionProperty backwardCompatibleWith bottomDataProperty
        bottomObjectProperty cardinality complementOf datatypeComplementOf deprecated differentFrom disjointUnionOf
        disjointWith distinctMembers equivalentClass equivalentProperty hasKey hasSelf hasValue imports incompatibleWith
        intersectionOf inverseOf maxCardinality maxQualifiedCardinality members minCardinality minQualifiedCardinality
        onClass onDataRange onDatatype onProperties onProperty oneOf priorVersion propertyChainAxiom
        propertyDisjointWith qualifiedCardinality rational real sameAs someValuesFrom sourceIndividual targetIndividual
        targetValue topDataProperty topObjectProperty unionOf versionIRI versionInfo withRestrictions""",
}
WORDS = {namespace: frozenset(words.split()) for namespace, words in _WORDS.items()}


def is_standard(iri: str) -> bool:
    namespace, word = split_iri(iri)
    return namespace in _OPEN.values() or word in WORDS.get(namespace, ())
