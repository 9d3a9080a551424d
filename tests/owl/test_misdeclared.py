"""Built-in annotation properties stay so, however a file declares them."""

import pytest

from assistant.owl import model as m
from assistant.owl.document import Source
from assistant.owl.loading import load
from assistant.owl.names import Names
from tests.owl.rdf_cases import PREFIXES, turtle

TREES = ':C1 a owl:Class ; rdfs:label "oak" ; rdfs:seeAlso :C2 ; rdfs:comment "A tree." . :C2 a owl:Class . '
WRONG = """rdfs:label a owl:DatatypeProperty ; rdfs:range xsd:string . rdfs:seeAlso a owl:ObjectProperty .
    rdfs:comment a owl:DatatypeProperty ; rdfs:domain owl:Thing ."""
FUNCTIONAL = """Prefix(:=<http://e/>) Ontology(Declaration(Class(:C1)) Declaration(DataProperty(rdfs:label))
    DataPropertyAssertion(rdfs:label :C1 "oak") DataPropertyAssertion(rdfs:comment :C1 "A tree.")
    ObjectPropertyAssertion(rdfs:seeAlso :C1 :C2) DataPropertyRange(rdfs:label xsd:string))"""


@pytest.mark.parametrize(
    "sources",
    [
        [turtle(TREES + WRONG)],
        [turtle(TREES), Source("schema.ttl", (PREFIXES + WRONG).encode())],
        [Source("t.ofn", FUNCTIONAL.encode())],
    ],
)
def test_labels_are_no_data(sources):
    ontology = load(sources)
    names, oak = Names(ontology), m.Class("http://e/C1")
    assert not ontology.axioms and not ontology.individuals and not ontology.warnings
    assert names.find("oak") is oak and names.definition(oak) == "A tree."


def test_a_label_of_another_vocabulary_may_be_data_and_still_names():
    ontology = load([turtle(f'<{m.SKOS}prefLabel> a owl:DatatypeProperty . :i1 <{m.SKOS}prefLabel> "Daisy" .')])
    assert len(ontology.axioms) == 1
    assert Names(ontology).find("Daisy") is m.NamedIndividual("http://e/i1")
