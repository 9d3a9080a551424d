"""Which axioms triples form, and which triples form none."""

import pickle

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from assistant.errors import InputError
from assistant.owl import limits
from assistant.owl import model as m
from assistant.owl.document import Source
from assistant.owl.loading import load, read_document
from assistant.owl.writing import serialise
from tests.owl.rdf_cases import AS_IN_OWL_API, DECLARED, logical, read, short, turtle, without_declarations
from tests.owl.strategies import seeded


@pytest.mark.parametrize("body", AS_IN_OWL_API)
def test_old_and_careless_forms_give_their_axioms(body):
    assert logical(read(DECLARED + body)) == AS_IN_OWL_API[body]


def test_a_file_that_declares_nothing_is_typed_by_use():
    document = read(":p rdfs:domain :A ; rdfs:range :B . :q rdfs:range xsd:int . :a :p :b ; :q 1 .")
    assert logical(document) == {
        "ObjectPropertyDomain(p A)",
        "ObjectPropertyRange(p B)",
        "DataPropertyRange(q int)",
        "ObjectPropertyAssertion(p a b)",
        'DataPropertyAssertion(q a "1"^^integer)',
    }


def test_a_property_in_a_restriction_is_logical_everywhere():
    document = read(DECLARED + ":A rdfs:subClassOf [ owl:onProperty :p ; owl:minCardinality 1 ] . :a :p 5 .")
    assert logical(document) == {"SubClassOf(A DataMinCardinality(1 p))", 'DataPropertyAssertion(p a "5"^^integer)'}


def test_two_bounds_on_one_node_both_hold():
    document = read(
        DECLARED + ":A rdfs:subClassOf [ owl:onProperty :r ; owl:minCardinality 1; owl:maxCardinality 2 ] ."
    )
    assert logical(document) == {
        "SubClassOf(A ObjectIntersectionOf(ObjectMaxCardinality(2 r) ObjectMinCardinality(1 r)))"
    }


def test_lists_of_one_and_none_mean_what_the_standard_says():
    document = read(":A rdfs:subClassOf [ owl:unionOf () ], [ owl:intersectionOf (:B) ], [ owl:intersectionOf () ] .")
    assert logical(document) == {"SubClassOf(A Nothing)", "SubClassOf(A B)", "SubClassOf(A Thing)"}


@pytest.mark.parametrize("target", ["_:x", "[ owl:onProperty :r ; owl:someValuesFrom :B ]"])
def test_an_annotated_axiom_is_one_statement_whether_its_target_is_shared_or_copied(target):
    document = read(
        DECLARED + ":A rdfs:subClassOf _:x . _:x owl:onProperty :r ; owl:someValuesFrom :B ."
        f"[] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ; "
        f'owl:annotatedTarget {target} ; rdfs:comment "why" .'
    )
    [statement] = without_declarations(document)
    assert short(statement.axiom) == "SubClassOf(A ObjectSomeValuesFrom(r B))"
    assert statement.annotations == (m.Annotation(m.AnnotationProperty(m.RDFS + "comment"), m.Literal("why")),)
    assert document.leftovers == ()


@pytest.mark.parametrize(
    ("body", "count"),
    [
        (":A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :r ] .", 3),
        (":A rdfs:subClassOf _:x . _:x owl:complementOf _:x .", 2),
        (":A owl:unionOf _:l . _:l rdf:first :B ; rdf:rest _:l .", 3),
        (":A rdfs:subClassOf [ owl:onProperty :r ; owl:cardinality -1 ] .", 3),
        ("[] a owl:Class ; owl:complementOf :A .", 2),
        ("[] a owl:AllDifferent ; owl:distinctMembers (:a) .", 4),
        (':A rdfs:subClassOf "B" .', 1),
        (":A rdfs:subclassOf :B .", 1),
        (":d rdfs:domain :Undeclared .", 1),
    ],
)
@pytest.mark.parametrize("extension", [".owl", ".ttl", ".nt", ".jsonld", ".owx", ".ofn", ".omn"])
def test_triples_that_form_no_axiom_are_counted_and_survive_an_export(body, count, extension):
    ontology = load([turtle(DECLARED + body)])
    [document], [warning] = ontology.documents, ontology.warnings
    assert not ontology.axioms
    assert len(document.leftovers) == count
    assert f"{count} triple" in warning
    assert read_document(Source("again", serialise(document, "x" + extension))).leftovers == document.leftovers


def test_a_comment_on_an_expression_keeps_the_expression():
    document = read(DECLARED + ':A rdfs:subClassOf [ owl:complementOf :B ; rdfs:comment "old" ] .')
    assert logical(document) == {"SubClassOf(A ObjectComplementOf(B))"}
    assert [short(line) for line in document.leftovers] == ['_:genid1 comment "old" .', "_:genid1 complementOf B ."]


def test_the_header_is_that_of_the_file_and_not_of_what_it_imports():
    document = read_document(
        Source("t", turtle("").data.replace(b"<http://e/onto>", b":old") + b":new a owl:Ontology ; owl:imports :old .")
    )
    assert (document.iri, document.imports) == ("http://e/new", ("http://e/old",))


def nested(depth):
    return ":A rdfs:subClassOf " + "[ owl:unionOf (:B " * depth + ":A" + ") ]" * depth + " ."


@pytest.mark.parametrize("extension", [".owl", ".ttl", ".nt", ".jsonld"])
def test_the_deepest_expression_can_be_pickled_and_exported(extension):
    [statement] = without_declarations(document := read(nested(limits.MAX_NESTING)))
    assert str(pickle.loads(pickle.dumps(statement.axiom))).count("ObjectUnionOf") == limits.MAX_NESTING
    assert without_declarations(read_document(Source("x", serialise(document, "x" + extension)))) == {statement}


@pytest.mark.parametrize("depth", [limits.MAX_NESTING + 1, 5_000])
def test_a_deeper_expression_is_refused(depth):
    with pytest.raises(InputError, match=rf"t\.ttl.*nested more than {limits.MAX_NESTING}"):
        read(nested(depth))


def test_shared_nodes_that_double_at_each_level_are_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_EXPRESSION_PARTS", 1_000)
    levels = "".join(f"_:n{n} owl:unionOf (_:n{n + 1} _:n{n + 1}) . " for n in range(50))
    with pytest.raises(InputError, match="share blank nodes"):
        read(f":A rdfs:subClassOf _:n0 . {levels} _:n50 owl:complementOf :B .")


NODES = ":A :B :r :d :a _:x _:y _:z rdf:nil <http://e/onto>"
TYPES = """owl:Class owl:Restriction owl:ObjectProperty owl:AnnotationProperty owl:FunctionalProperty rdfs:Datatype
    owl:Axiom owl:Annotation owl:AllDifferent owl:AllDisjointProperties owl:NegativePropertyAssertion swrl:Imp"""
WORDS = """a a rdf:first rdf:rest rdfs:subClassOf rdfs:subPropertyOf rdfs:domain rdfs:range rdfs:label owl:unionOf
    owl:oneOf owl:complementOf owl:onProperty owl:someValuesFrom owl:hasValue owl:hasSelf owl:cardinality owl:onClass
    owl:onDatatype owl:withRestrictions owl:equivalentClass owl:equivalentProperty owl:inverseOf owl:hasKey owl:members
    owl:propertyChainAxiom owl:annotatedSource owl:annotatedProperty owl:annotatedTarget owl:sameAs swrl:body :r :d"""
VALUES = [*NODES.split(), *TYPES.split(), "1", "true", "xsd:int", "(:A :B)", "(:r)", "(1 _:x)", "[ owl:inverseOf :r ]"]


@seeded(300)
@example([(":p", "rdfs:subPropertyOf", ":q"), (":p", "rdfs:range", ":A")], DECLARED, ".owl")
@given(
    st.lists(st.tuples(*map(st.sampled_from, (NODES.split(), WORDS.split(), VALUES))), max_size=12),
    st.sampled_from(["", DECLARED]),
    st.sampled_from([".owl", ".ttl", ".nt", ".jsonld"]),
)
def test_any_triples_can_be_read_and_exported(triples, declared, extension):
    document = read(declared + " ".join(f"{' '.join(triple)} ." for triple in triples))
    again = read_document(Source("again", serialise(document, "x" + extension)))
    assert without_declarations(document) - without_declarations(again) == set()
