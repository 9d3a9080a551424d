"""The words of RDF and OWL, and the tables that reading and writing share."""

from __future__ import annotations

from collections.abc import Callable

from assistant.owl import model as m
from assistant.owl.well_known import BUILT_IN_ANNOTATIONS

Maker = Callable[..., m.ClassExpression]


class Namespace:
    """`owl.Class` is that word's full IRI."""

    def __init__(self, iri: str) -> None:
        self._iri = iri

    def __getattr__(self, word: str) -> str:
        if word.startswith("_"):
            raise AttributeError(word)
        setattr(self, word, self._iri + word)
        return self._iri + word


SWRL = "http://www.w3.org/2003/11/swrl#"
owl, rdf, rdfs, xsd, swrl = (Namespace(iri) for iri in (m.OWL, m.RDF, m.RDFS, m.XSD, SWRL))

RESERVED = (m.OWL, m.RDF, m.RDFS, m.XSD, SWRL)

DECLARATIONS: dict[str, type[m.Entity]] = {
    owl.Class: m.Class,
    rdfs.Datatype: m.Datatype,
    owl.ObjectProperty: m.ObjectProperty,
    owl.DatatypeProperty: m.DataProperty,
    owl.AnnotationProperty: m.AnnotationProperty,
    owl.NamedIndividual: m.NamedIndividual,
}
OLDER_DECLARATIONS: dict[str, type[m.Entity]] = {
    rdfs.Class: m.Class,
    owl.DataRange: m.Datatype,
    owl.OntologyProperty: m.AnnotationProperty,
    owl.DataProperty: m.DataProperty,
}

CHARACTERISTICS: dict[str, type[m.Axiom]] = {
    owl.FunctionalProperty: m.FunctionalObjectProperty,
    owl.InverseFunctionalProperty: m.InverseFunctionalObjectProperty,
    owl.ReflexiveProperty: m.ReflexiveObjectProperty,
    owl.IrreflexiveProperty: m.IrreflexiveObjectProperty,
    owl.SymmetricProperty: m.SymmetricObjectProperty,
    owl.AsymmetricProperty: m.AsymmetricObjectProperty,
    owl.TransitiveProperty: m.TransitiveObjectProperty,
}

CONNECTIVES: dict[str, tuple[type[m.Term], type[m.Term]]] = {
    owl.intersectionOf: (m.ObjectIntersectionOf, m.DataIntersectionOf),
    owl.unionOf: (m.ObjectUnionOf, m.DataUnionOf),
    owl.oneOf: (m.ObjectOneOf, m.DataOneOf),
}
"""Each word with the term that it makes of classes and the term that it makes of data."""

CONSTRUCTORS = frozenset((*CONNECTIVES, owl.complementOf, owl.onProperty, owl.onDatatype, owl.datatypeComplementOf))
"""The words that make an expression of their subject."""

RESTRICTIONS: dict[str, tuple[Maker, Maker]] = {
    owl.someValuesFrom: (m.ObjectSomeValuesFrom, m.DataSomeValuesFrom),
    owl.allValuesFrom: (m.ObjectAllValuesFrom, m.DataAllValuesFrom),
    owl.hasValue: (m.ObjectHasValue, m.DataHasValue),
}
CARDINALITIES: dict[str, tuple[Maker, Maker]] = {
    owl.minCardinality: (m.ObjectMinCardinality, m.DataMinCardinality),
    owl.maxCardinality: (m.ObjectMaxCardinality, m.DataMaxCardinality),
    owl.cardinality: (m.ObjectExactCardinality, m.DataExactCardinality),
}
QUALIFIED = {
    owl.minCardinality: owl.minQualifiedCardinality,
    owl.maxCardinality: owl.maxQualifiedCardinality,
    owl.cardinality: owl.qualifiedCardinality,
}

ATOMS: dict[str, tuple[str, str | None]] = {
    "ClassAtom": (swrl.ClassAtom, swrl.classPredicate),
    "DataRangeAtom": (swrl.DataRangeAtom, swrl.dataRange),
    "ObjectPropertyAtom": (swrl.IndividualPropertyAtom, swrl.propertyPredicate),
    "DataPropertyAtom": (swrl.DatavaluedPropertyAtom, swrl.propertyPredicate),
    "BuiltInAtom": (swrl.BuiltinAtom, swrl.builtin),
    "SameIndividualAtom": (swrl.SameIndividualAtom, None),
    "DifferentIndividualsAtom": (swrl.DifferentIndividualsAtom, None),
}
"""Each keyword of the functional syntax with its RDF type and the word that gives its predicate."""

_BUILT_IN: dict[type[m.Entity], frozenset[str]] = {
    m.Class: frozenset((owl.Thing, owl.Nothing)),
    m.ObjectProperty: frozenset((owl.topObjectProperty, owl.bottomObjectProperty)),
    m.DataProperty: frozenset((owl.topDataProperty, owl.bottomDataProperty)),
    m.AnnotationProperty: BUILT_IN_ANNOTATIONS,
    m.Datatype: frozenset(
        (rdfs.Literal, owl.real, owl.rational, rdf.PlainLiteral, rdf.XMLLiteral, rdf.langString, rdf.HTML, rdf.JSON)
    ),
    m.NamedIndividual: frozenset(),
}


def is_built_in(kind: type[m.Entity], iri: str) -> bool:
    return iri in _BUILT_IN[kind] or (kind is m.Datatype and iri.startswith(m.XSD))
