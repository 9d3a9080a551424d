"""Small Turtle texts with the axioms that they must give, and the helpers that the RDF tests share."""

import re

from assistant.owl import model as m
from assistant.owl.document import Source
from assistant.owl.loading import read_document

NAMESPACES = {
    "": "http://e/",
    "owl": m.OWL,
    "rdf": m.RDF,
    "rdfs": m.RDFS,
    "xsd": m.XSD,
    "swrl": "http://www.w3.org/2003/11/swrl#",
}
PREFIXES = "".join(f"@prefix {prefix}: <{iri}> . " for prefix, iri in NAMESPACES.items())
HEADER = PREFIXES + "<http://e/onto> a owl:Ontology . "
DECLARED = ":A a owl:Class . :B a owl:Class . :r a owl:ObjectProperty . :d a owl:DatatypeProperty . "


def turtle(body, name="t.ttl", role="input"):
    return Source(name, (HEADER + body).encode(), role)


def read(body):
    return read_document(turtle(body))


def short(term):
    return re.sub(r"<[^<>]*[#/]([^<>]*)>", r"\1", str(term))


def logical(document):
    return {short(s.axiom) for s in document.statements if isinstance(s.axiom, m.LogicalAxiom)}


def without_declarations(document):
    return {s for s in document.statements if not isinstance(s.axiom, m.Declaration)}


AS_IN_OWL_API = {
    ":C owl:intersectionOf (:A :B) .": {"EquivalentClasses(C ObjectIntersectionOf(A B))"},
    ":C a owl:Class ; owl:oneOf (:a :b) .": {"EquivalentClasses(C ObjectOneOf(a b))"},
    ":C a owl:Class ; owl:complementOf :A .": {"EquivalentClasses(C ObjectComplementOf(A))"},
    ":C a rdfs:Class ; rdfs:subClassOf :D .": {"SubClassOf(C D)"},
    ":a :r :b ; :d 1 ; :unknown :b .": {"ObjectPropertyAssertion(r a b)", 'DataPropertyAssertion(d a "1"^^integer)'},
    ':a :r "text" ; :d :b .': set(),
    ":A a :B ; :r :B .": {"ClassAssertion(B A)", "ObjectPropertyAssertion(r A B)"},
    ":A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom xsd:int ] .": {
        "SubClassOf(A DataSomeValuesFrom(p int))"
    },
    ":A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :p ; owl:hasValue :a ] .": {
        "SubClassOf(A ObjectHasValue(p a))"
    },
    ':A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :d ; owl:maxCardinality "2" ] .': {
        "SubClassOf(A DataMaxCardinality(2 d))"
    },
    ':d rdfs:range [ a owl:DataRange ; owl:oneOf ("x" "y") ] .': {'DataPropertyRange(d DataOneOf("x" "y"))'},
    ":d a owl:FunctionalProperty . :r a owl:FunctionalProperty . :p a owl:FunctionalProperty .": {
        "FunctionalDataProperty(d)",
        "FunctionalObjectProperty(r)",
    },
    ":p a owl:TransitiveProperty . :a :p :b .": {"TransitiveObjectProperty(p)", "ObjectPropertyAssertion(p a b)"},
    ":r rdfs:subPropertyOf :p . :d rdfs:subPropertyOf :q . :n rdfs:subPropertyOf rdfs:label .": {
        "SubObjectPropertyOf(r p)",
        "SubDataPropertyOf(d q)",
    },
    ":r owl:equivalentProperty :d, :elsewhere .": set(),
    ":p rdfs:domain :A ; rdfs:range :B .": {"ObjectPropertyRange(p B)"},
    ":r rdfs:domain :Undeclared ; rdfs:range :A .": {"ObjectPropertyDomain(r Undeclared)", "ObjectPropertyRange(r A)"},
    ":A owl:hasKey (:r :d) .": {"HasKey(A (r) (d))"},
    "[] a owl:AllDifferent ; owl:distinctMembers (:a :b :c) .": {"DifferentIndividuals(a b c)"},
    ":r owl:propertyChainAxiom (:r [ owl:inverseOf :r ]) .": {
        "SubObjectPropertyOf(ObjectPropertyChain(r ObjectInverseOf(r)) r)"
    },
    ":a a rdf:Bag .": {"ClassAssertion(Bag a)"},
    """:x a swrl:Variable . :rule a swrl:Imp ;
       swrl:body ([ a swrl:ClassAtom ; swrl:classPredicate :A ; swrl:argument1 :x ]) ;
       swrl:head ([ a swrl:ClassAtom ; swrl:classPredicate :B ; swrl:argument1 :x ]) .""": {
        "DLSafeRule(Body(ClassAtom(A Variable(x))) Head(ClassAtom(B Variable(x))))"
    },
}
"""Each follows DECLARED."""
