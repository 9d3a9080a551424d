import re

import pyhornedowl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.errors import InputError
from assistant.owl import model as m
from assistant.owl.formats import functional, obo
from assistant.owl.formats.obo_annotations import IN_OWL
from assistant.owl.well_known import OBO
from tests.data import DATA, needs_data
from tests.owl import strategies as owl

PREFIXES = {"": OBO, "t": OBO + "t#", "in": IN_OWL}
HEADER = "format-version: 1.4\nontology: t\n"
SAMPLE = r"""format-version: 1.4
ontology: t
data-version: 2024-01-01
import: ro
subsetdef: slim "A few terms"
owl-axioms: Prefix(:=<http://purl.obolibrary.org/obo/>)\nOntology(\n\
SubClassOf(:T_3 owl:Thing)\nHasKey(:T_1 (:R_1) ())\n)

[Term]
id: T:1 ! the first
name: 5" nail!
def: "A \"nail\"! {really}" [X:1 "a, b", http://e/a\,b, doi:10.1/3[4:X\]2] {source="me"} ! so
is_a: T:2
relationship: part_of T:3 {cardinality="2"}

[Typedef]
id: part_of
xref: Other:5
xref: BFO:0000050
"""


def statements(text):
    return obo.read(text, "t.obo").statements


def logical(found):
    return {s.axiom for s in found if isinstance(s.axiom, m.LogicalAxiom)}


def axioms(*texts):
    return {functional.parse_axiom(text, PREFIXES) for text in texts}


@pytest.mark.parametrize(
    ("clauses", "expected"),
    [
        ("is_a: T:2 ! two", "SubClassOf(:T_1 :T_2)"),
        ("is_a: \\\n T:2", "SubClassOf(:T_1 :T_2)"),
        ("relationship: r T:2", "SubClassOf(:T_1 ObjectSomeValuesFrom(t:r :T_2))"),
        ('relationship: r T:2 {cardinality="2"}', "SubClassOf(:T_1 ObjectExactCardinality(2 t:r :T_2))"),
        ("relationship: r T:2 {cardinality=0}", "SubClassOf(:T_1 ObjectAllValuesFrom(t:r ObjectComplementOf(:T_2)))"),
        ('relationship: r T:2 {all_only="true"}', "SubClassOf(:T_1 ObjectAllValuesFrom(t:r :T_2))"),
        (
            'relationship: r T:2 {minCardinality="1", maxCardinality="3"}',
            "SubClassOf(:T_1 ObjectIntersectionOf(ObjectMinCardinality(1 t:r :T_2) ObjectMaxCardinality(3 t:r :T_2)))",
        ),
        (
            'is_a: T:2 {gci_relation="r", gci_filler="T:3"}',
            "SubClassOf(ObjectIntersectionOf(:T_1 ObjectSomeValuesFrom(t:r :T_3)) :T_2)",
        ),
        (
            "intersection_of: T:2\nintersection_of: r T:3",
            "EquivalentClasses(:T_1 ObjectIntersectionOf(:T_2 ObjectSomeValuesFrom(t:r :T_3)))",
        ),
        ("union_of: T:2\n[Term]\nid: T:1\nunion_of: T:3", "EquivalentClasses(:T_1 ObjectUnionOf(:T_2 :T_3))"),
        ("disjoint_from: http://e/X", "DisjointClasses(:T_1 <http://e/X>)"),
        ("relationship: r T:2\n[Typedef]\nid: r\nis_class_level: true", "SubClassOf(:T_1 ObjectHasValue(t:r :T_2))"),
        ("relationship: r T:2\nis_a: T:3\n[Typedef]\nid: r\nis_metadata_tag: true", "SubClassOf(:T_1 :T_3)"),
        ("[Typedef]\nid: r\ntransitive_over: s", "SubObjectPropertyOf(ObjectPropertyChain(t:r t:s) t:r)"),
        ("[Typedef]\nid: r\nholds_over_chain: s q", "SubObjectPropertyOf(ObjectPropertyChain(t:s t:q) t:r)"),
        ("[Typedef]\nid: r\nis_symmetric: false\nis_transitive: true", "TransitiveObjectProperty(t:r)"),
        ("[Typedef]\nid: r\ndisjoint_from: s", "DisjointObjectProperties(t:r t:s)"),
        ("[Typedef]\nid: r\ndomain: T:1", "ObjectPropertyDomain(t:r :T_1)"),
        ("[Instance]\nid: I:1\ninstance_of: T:1", "ClassAssertion(:T_1 :I_1)"),
        ("[Instance]\nid: I:1\nrelationship: r I:2", "ObjectPropertyAssertion(t:r :I_1 :I_2)"),
    ],
)
def test_each_clause_gives_its_axiom(clauses, expected):
    assert logical(statements(f"{HEADER}[Term]\nid: T:1\n{clauses}\n")) == axioms(expected)


def test_the_header_escapes_and_shorthands_are_read():
    document = obo.read(SAMPLE, "t.obo")
    assert (document.iri, document.version_iri) == (OBO + "t.owl", OBO + "t/2024-01-01/t.owl")
    assert document.imports == (OBO + "ro.owl",)
    assert logical(document.statements) == axioms(
        "HasKey(:T_1 (:R_1) ())",
        "SubClassOf(:T_1 :T_2)",
        "SubClassOf(:T_1 ObjectExactCardinality(2 :BFO_0000050 :T_3))",
    )
    said = {s.axiom: s.annotations for s in document.statements}
    assert axioms(r'AnnotationAssertion(rdfs:label :T_1 "5\" nail!")', "Declaration(Class(:T_3))") <= said.keys()
    (definition,) = axioms(r'AnnotationAssertion(:IAO_0000115 :T_1 "A \"nail\"! {really}")')
    assert {note.value.value for note in said[definition]} == {"X:1", "http://e/a,b", "doi:10.1/3[4:X]2", "me"}


@pytest.mark.parametrize(
    ("clause", "annotation"),
    [
        ('synonym: "a" []', 'in:hasRelatedSynonym :T_1 "a"'),
        ('exact_synonym: "a" []', 'in:hasExactSynonym :T_1 "a"'),
        ('synonym: "a" BROAD abbreviation [X:1]', 'in:hasBroadSynonym :T_1 "a"'),
        ("xref: Wikipedia:Nail (anatomy)", 'in:hasDbXref :T_1 "Wikipedia:Nail (anatomy)"'),
        ("comment: sets {a, b} too ! aside", 'rdfs:comment :T_1 "sets {a, b} too"'),
        ("my_tag: anything", 'in:my_tag :T_1 "anything"'),
        ('property_value: size "3" xsd:integer', 't:size :T_1 "3"^^xsd:integer'),
        ("is_obsolete: true", 'owl:deprecated :T_1 "true"^^xsd:boolean'),
    ],
)
def test_no_annotation_is_dropped(clause, annotation):
    found = {s.axiom for s in statements(f"{HEADER}[Term]\nid: T:1\n{clause}\n")}
    assert axioms(f"AnnotationAssertion({annotation})") <= found


@pytest.mark.parametrize(
    "line",
    [
        "is_a T:2",
        "is_a:",
        "is_a: T:2 T:3",
        "relationship: r",
        'relationship: r T:2 {cardinality="two"}',
        'relationship: r T:2 {cardinality="2"',
        'def: "cut of',
        'def: "cut" [X:1, X',
        "id: T:2",
        "[Term]",
        "[Thing]",
        "[Ter",
    ],
)
def test_a_malformed_line_is_refused_with_its_number(line):
    with pytest.raises(InputError, match=r"^t\.obo, line 5: "):
        statements(f"{HEADER}[Term]\nid: T:1\n{line}\n")


def test_a_header_alone_is_no_ontology():
    with pytest.raises(InputError, match="ends before its first"):
        statements(HEADER)


@owl.seeded(600)
@given(st.text(max_size=60) | owl.damaged(SAMPLE))
def test_any_text_is_refused_or_gives_a_document_that_can_be_written(text):
    try:
        document = obo.read(text, "t.obo")
    except InputError as error:
        assert str(error).startswith("t.obo, line ")
    else:
        assert set(functional.read(functional.write(document), "f").statements) == set(document.statements)


@needs_data
def test_the_public_example_agrees_with_horned_owl():
    text = (DATA / "ontologies/example.obo").read_text()
    theirs = functional.read(pyhornedowl.open_ontology_from_string(text, "obo").save_to_string("ofn"), "f").statements
    ours = statements(text)
    assert logical(ours) == logical(theirs)

    term = re.compile(r"UBERON_\d+$")

    def texts(found):
        """Literals alone: py-horned-owl makes other IRIs of unusual identifiers."""
        said = [s for s in found if isinstance(s.axiom, m.AnnotationAssertion) and term.search(s.axiom.subject.iri)]
        values = ((s.axiom.subject, part.value) for s in said for part in (s.axiom, *s.annotations))
        return {(subject, value) for subject, value in values if isinstance(value, m.Literal)}

    assert texts(ours) == texts(theirs)


@pytest.mark.parametrize(
    "value",
    [
        "SubClassOf(ObjectSomeValuesFrom(:R_9 :T_1) :T_2)",
        "SubClassOf(ObjectSomeValuesFrom(R:9 T:1) obo:T_2)",
        r"Prefix(x:=<http://purl.obolibrary.org/obo/T_>)\nSubClassOf(ObjectSomeValuesFrom(:near x:1) x:2)",
        "Ontology(SubClassOf(ObjectSomeValuesFrom(:R_9 :T_1) :T_2))",
    ],
)
def test_owl_axioms_may_be_bare_and_name_things_as_the_stanzas_do(value):
    found = statements(f"{HEADER}owl-axioms: {value}\nowl-axioms:\n[Typedef]\nid: near\nxref: R:9\n")
    assert logical(found) == {functional.parse_axiom("SubClassOf(ObjectSomeValuesFrom(:R_9 :T_1) :T_2)", PREFIXES)}
