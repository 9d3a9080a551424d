import re
from dataclasses import replace
from itertools import product

import pyhornedowl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.errors import InputError
from assistant.owl import model as m
from assistant.owl.document import Document, Statement
from assistant.owl.formats import functional
from assistant.owl.formats.manchester.files import read, write
from assistant.owl.formats.manchester.stand_ins import stand_in
from assistant.owl.loading import gather, load
from tests.data import DATA, EXPECTED, needs_data
from tests.owl import strategies as gen
from tests.owl.naming import NS, document
from tests.owl.worlds import ATOMS, ROLES, WORLDS, grown

PETS = """Prefix: : <http://example.org/zoo#>
Ontology: <http://example.org/zoo> <http://example.org/zoo/2>
Annotations: rdfs:comment "Pets # all of them"@en

# A comment, with a "quotation mark
Class: Cat
    Annotations: Annotations: rdfs:comment "checked" rdfs:label "cat"
    SubClassOf: Annotations: rdfs:seeAlso <http://example.org/why> Pet, eats only (Fish or Mouse)
    DisjointWith: Fish, Mouse
ObjectProperty: eats
    InverseOf: eatenBy
    SubPropertyChain: eats o eats
DataProperty: age
    Range: integer[>= 0]
Individual: Tom
    Types: Cat
    Facts: age 3, not eats Jerry
DifferentIndividuals: Tom, Jerry, Spike
"""


def logical(parsed):
    return {s.axiom for s in parsed.statements if isinstance(s.axiom, m.LogicalAxiom)}


def axioms(*texts):
    return {functional.parse_axiom(text, {"": NS}) for text in texts}


def as_horned_reads(text):
    return functional.read(pyhornedowl.open_ontology_from_string(text, "omn").save_to_string("ofn"), "horned")


def test_a_file_reads_as_py_horned_owl_reads_it():
    text = PETS.replace("integer[", "xsd:integer[").replace("Ontology:", f"Prefix: xsd: <{m.XSD}>\nOntology:")
    text = text.replace("Ontology:", f"Prefix: rdfs: <{m.RDFS}>\nOntology:")
    ours, theirs = read(PETS, "pets.omn"), as_horned_reads(text)
    assert set(ours.statements) == set(theirs.statements)
    assert (ours.iri, ours.version_iri, ours.annotations) == (theirs.iri, theirs.version_iri, theirs.annotations)


@pytest.mark.parametrize(
    ("frames", "expected"),
    [
        ("Class: r some A SubClassOf: B", "SubClassOf(ObjectSomeValuesFrom(:r :A) :B)"),
        ("Class: A SuperClassOf: B", "SubClassOf(:B :A)"),
        ("Class:A SubClassOf:B", "SubClassOf(:A :B)"),
        ("Class: Value Class: A SubClassOf: r min 1 Value", "SubClassOf(:A ObjectMinCardinality(1 :r :Value))"),
        (
            "DataProperty: value Class: A SubClassOf: value value 1",
            'SubClassOf(:A DataHasValue(:value "1"^^xsd:integer))',
        ),
        ("Class: string Class: A SubClassOf: r some string", "SubClassOf(:A ObjectSomeValuesFrom(:r :string))"),
        ("Class: A SubClassOf: d max 1 DataProperty: d", "SubClassOf(:A DataMaxCardinality(1 :d))"),
        ("Class: A\n# General axioms\nSubClassOf(:A :B)", "SubClassOf(:A :B)"),
        ('Individual: a Facts: d "x@de"^^rdf:PlainLiteral', 'DataPropertyAssertion(:d :a "x"@de)'),
    ],
)
def test_what_other_tools_and_people_write(frames, expected):
    assert logical(document(frames)) == axioms(expected)


def test_one_use_of_an_undeclared_data_property_types_the_others():
    assert logical(document("Class: A SubClassOf: d max 1, d some xsd:int")) == axioms(
        "SubClassOf(:A DataMaxCardinality(1 :d))", "SubClassOf(:A DataSomeValuesFrom(:d xsd:int))"
    )


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("DisjointWith:", "DisjointWth:", "line 9: Expected a comma, a keyword"),
        ("DisjointWith:", "DisjointWith", "Did you mean “DisjointWith:”?"),
        ("DisjointWith:", "Domain:", "line 9: “Domain:” cannot stand in a “Class:” frame"),
        ("or Mouse)", "or Mouse", "line 9: Expected “)”"),
        ("Types: Cat", "Types: ex:Cat", "line 16: “ex:Cat” needs a line “Prefix: ex: <IRI>”"),
        ("Jerry, Spike\n", "", "line 18: The text ends where a name should follow. If it is a download"),
        ("age 3", 'age "3', "line 17: This quotation mark is never closed"),
        (PETS, "Prefix: : <urn:x>", "neither “Ontology:” nor any frame"),
        (PETS, "", "neither “Ontology:” nor any frame"),
    ],
)
def test_a_broken_file_gets_its_line_and_cause(old, new, message):
    with pytest.raises(InputError, match=rf"^pets\.omn, .*{re.escape(message)}"):
        read(PETS.replace(old, new), "pets.omn")


@gen.seeded(200)
@given(gen.documents(anonymous=True, rules=True))
def test_documents_come_back_whole(original):
    text = write(original)
    back = read(text, "x.omn")
    assert set(back.statements) == set(original.statements)
    assert replace(back, statements=(), prefixes={}, name="", syntax="") == replace(
        original, statements=(), prefixes={}
    )
    assert original.prefixes.items() <= back.prefixes.items()
    assert write(back) == write(replace(original, statements=original.statements[::-1])) == text


def test_what_the_syntax_cannot_state_comes_back_too():
    a, b = m.Class(NS + "A"), m.Class(NS + "and")
    note = (m.Annotation(m.LABEL, m.Literal('two\n"lines"')),)
    general = m.SubClassOf(m.ObjectComplementOf(a), b)
    statements = {
        Statement(m.Declaration(a), note),
        Statement(m.Declaration(a)),
        Statement(general, note),
        Statement(m.EquivalentClasses((general.sub, m.conjunction([general.sub, b]))), note),
        Statement(m.SubClassOf(a, m.ObjectUnionOf((b,)))),
        Statement(m.AnnotationAssertion(m.LABEL, m.IRI("urn:elsewhere"), m.Literal("x"))),
    }
    back = read(write(Document(tuple(statements), prefixes={"": NS}, leftovers=("<urn:a> <urn:b> _:c .",))), "x.omn")
    assert (set(back.statements), back.leftovers) == (statements, ("<urn:a> <urn:b> _:c .",))


def test_other_tools_see_an_equivalent_of_a_general_class_axiom():
    text = write(document("Class: r some A SubClassOf: B"))
    some = "ObjectSomeValuesFrom(:r :A)"
    assert logical(as_horned_reads(text)) == axioms(f"EquivalentClasses({some} ObjectIntersectionOf(:B {some}))")


def test_deleting_the_equivalent_deletes_the_axiom():
    text = write(document("Class: r some A SubClassOf: B"))
    assert not logical(read(re.sub(r"(?m)^EquivalentClasses: .*$", "", text), "x.omn"))


@gen.seeded(400)
@given(st.integers(0, len(PETS)), st.integers(0, 30), st.text(max_size=5) | st.sampled_from(PETS.split()))
def test_a_damaged_file_is_read_or_refused(start, length, insert):
    try:
        parsed = read(PETS[:start] + insert + PETS[start + length :], "pets.omn")
    except InputError as error:
        assert re.match(r"pets\.omn, line \d+: ", str(error))
    else:
        assert parsed.statements


@needs_data
@pytest.mark.parametrize("path", ["ontologies/intersection.omn", "incoherent/pizza.owl", "ontologies/wine.owl"])
def test_real_ontologies_survive_and_py_horned_owl_reads_them(path):
    (original,) = load(gather([DATA / path])).documents
    text = write(original)
    assert set(read(text, path).statements) == set(original.statements)
    assert len(logical(as_horned_reads(text))) == EXPECTED[path]["logical_axioms"]


def test_what_is_written_instead_means_the_same():
    given_axioms = [m.SubClassOf(sub, ATOMS[2]) for sub in grown(ATOMS[1:], ROLES[:1])]
    given_axioms += [m.SubObjectPropertyOf(*pair) for pair in product(ROLES, repeat=2)]
    given_axioms += [m.SubObjectPropertyOf(m.ObjectPropertyChain((a, b)), c) for a, b, c in product(ROLES, repeat=3)]
    for axiom in given_axioms:
        other = stand_in(Statement(axiom), ()).axiom
        assert all(world.satisfies(axiom) == world.satisfies(other) for world in WORLDS), axiom


def test_the_domain_and_range_of_an_annotation_property_are_written_in_full():
    axioms = "Declaration(Class(:A)) AnnotationPropertyDomain(:n :A) AnnotationPropertyRange(:n :A)"
    text = f"Prefix(:=<http://e/k#>) Ontology({axioms})"
    written = write(functional.read(text, "in.ofn"))
    assert "Domain: <http://e/k#A> Range: <http://e/k#A>" in " ".join(written.split())


@pytest.mark.parametrize("name", ["swrlb:greaterThan", "greaterThan"])
def test_a_rule_may_use_a_built_in_without_declaring_its_prefix(name):
    text = f"Prefix: : <http://e/k#> Class: Adult DataProperty: age Rule: age(?x, ?y), {name}(?y, 17) -> Adult(?x)"
    rule = read(text, "in.omn").statements[-1].axiom
    assert rule.body[1].kind == "BuiltInAtom"
    assert rule.body[1].predicate == m.IRI("http://www.w3.org/2003/11/swrlb#greaterThan")


def test_a_list_of_different_individuals_follows_no_individuals_frame():
    text = "Prefix(:=<http://e/k#>) Ontology(DifferentIndividuals(:a :b :c) ClassAssertion(:A :z))"
    written = write(functional.read(text, "in.ofn"))
    assert written.index("DifferentIndividuals:") < written.index("Individual:")
