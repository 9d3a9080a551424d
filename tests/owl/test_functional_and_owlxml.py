import re
from dataclasses import replace

import pyhornedowl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.errors import InputError
from assistant.owl import loading
from assistant.owl import model as m
from assistant.owl.document import Document, Statement
from assistant.owl.formats import functional, owlxml
from assistant.owl.limits import MAX_NESTING
from tests.data import DATA, EXPECTED, needs_data
from tests.owl import strategies as owl

A, B = m.Class("http://e/A"), m.Class("http://e/B")
both = pytest.mark.parametrize("syntax", [functional, owlxml], ids=["functional", "owlxml"])
any_document = owl.documents(anonymous=True, rules=True)


def content(document):
    return set(document.statements), document.iri, document.version_iri, document.imports, document.annotations


def ofn(body):
    return functional.read(f"Prefix(:=<http://e/>)\nOntology(<http://e>\n{body}\n)", "f.ofn")


def owx(body):
    return owlxml.read(f'<Ontology xmlns="{m.OWL}" xml:base="http://e/o">\n{body}\n</Ontology>', "f.owx")


@both
@owl.seeded(120)
@given(any_document)
def test_a_document_comes_back_whole_and_in_stable_bytes(syntax, document):
    text = syntax.write(document)
    back = syntax.read(text, "f")
    assert content(back) == content(document)
    assert document.prefixes.items() <= back.prefixes.items()
    assert syntax.write(back) == text == syntax.write(replace(document, statements=document.statements[::-1]))


@pytest.mark.parametrize(("syntax", "code"), [(functional, "ofn"), (owlxml, "owx")])
@owl.seeded(120)
@given(owl.documents())
def test_horned_owl_reads_the_same_axioms(syntax, code, document):
    theirs = pyhornedowl.open_ontology_from_string(syntax.write(replace(document, imports=())), code)
    back = functional.read(theirs.save_to_string("ofn"), "f")

    def texts(statements):
        """py-horned-owl does not tell an unqualified cardinality from one on owl:Thing."""
        return {re.sub(rf"(Cardinality\(\d (<\S*>|\w+\(<\S*>\))) {m.THING}", r"\1", str(s.axiom)) for s in statements}

    assert texts(back.statements) == texts(document.statements)


@owl.seeded(300)
@given(owl.axioms(anonymous=True, rules=True) | owl.annotation_axioms(), owl.class_expressions())
def test_parsing_is_the_inverse_of_str(axiom, expression):
    parsed = functional.parse_axiom(str(axiom))
    assert parsed == axiom
    assert parsed.signature == axiom.signature
    assert functional.parse_class(str(expression)) == expression


@owl.seeded(300)
@given(st.text('a<>()" \n#\\^@_:', max_size=6).filter(lambda iri: "> " not in iri and ">)" not in iri), st.text())
def test_parsing_is_the_inverse_of_str_for_broken_iris(iri, text):
    value = m.DataHasValue(m.DataProperty(iri), m.Literal(text, iri))
    axiom = m.DisjointClasses((m.Class(iri), m.Class(iri + "b"), value))
    parsed = functional.parse_axiom(str(axiom))
    assert (parsed, parsed.signature) == (axiom, axiom.signature)
    assert functional.parse_class(str(m.Class(iri))) == m.Class(iri)


@both
@owl.seeded(200)
@given(st.text(max_size=60))
def test_arbitrary_text_is_refused(syntax, text):
    with pytest.raises(InputError, match=r"^f, line \d"):
        syntax.read(text, "f")


@both
@owl.seeded(150)
@given(any_document, st.data())
def test_a_damaged_file_is_read_or_refused_and_a_cut_one_is_refused(syntax, document, data):
    text = syntax.write(document).rstrip()
    with pytest.raises(InputError, match=r"^f, line \d"):
        syntax.read(text[: data.draw(st.integers(0, len(text) - 1))], "f")
    damaged = data.draw(owl.damaged(text))
    try:
        assert syntax.write(syntax.read(damaged, "f"))
    except InputError as error:
        assert str(error).startswith("f")


@both
def test_triples_that_form_no_axiom_survive(syntax):
    document = Document(leftovers=('<http://e/a--b> <http://e/p> "x --> <y> 100%" .',))
    assert syntax.read(syntax.write(document), "f").leftovers == document.leftovers


@both
def test_nesting_is_taken_up_to_the_limit_and_refused_past_it(syntax):
    def nested(depth):
        expression = A
        for _ in range(depth):
            expression = m.ObjectSomeValuesFrom(m.ObjectProperty("http://e/r"), expression)
        return Document((Statement(m.SubClassOf(B, expression)),))

    assert syntax.read(syntax.write(nested(MAX_NESTING)), "f").statements == nested(MAX_NESTING).statements
    with pytest.raises(InputError, match="nested deeper"):
        syntax.read(syntax.write(nested(MAX_NESTING + 5)), "f")


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("SubClasOf(:A :B)", "line 3: SubClasOf is no OWL 2 keyword .did you mean SubClassOf"),
        ("\nSubClassOf(:A)", "line 4: SubClassOf ends where it still needs a class expression"),
        ("SubClassOf(:A :B :C)", "line 3: SubClassOf has too many parts"),
        ('SubClassOf(:A "b")', "line 3: SubClassOf needs a class expression"),
        ("SubClassOf(:A x:B)", "line 3: the prefix “x:” of x:B is not declared"),
        ("SubClassOf(:A :B\nSubClassOf(:A :C)", "line 4: .* is missing before it"),
        ('AnnotationAssertion(rdfs:label :A "a)', "line 3: a quotation mark"),
        ("SubClassOf(:A <http://e/B)", "line 3: an IRI is opened"),
        ("Declaration(:A)", "line 3: Declaration needs an entity with its kind"),
        ("ObjectComplementOf(:A)", "line 3: .* where an axiom should"),
        ("SubClassOf(:A :B))\nSubClassOf(:B :C)", "line 4: .* closed by a stray"),
    ],
)
def test_a_functional_fault_gets_its_line_and_cause(body, message):
    with pytest.raises(InputError, match=f"^f.ofn, {message}"):
        ofn(body)


def test_functional_syntax_as_older_tools_and_people_write_it():
    document = ofn(
        'SubClassOf (:A # a comment with a ( and a "\n<http://e/B>)\n'
        'AnnotationAssertion(rdfs:label :A "Käse@de"^^rdf:PlainLiteral)'
        'AnnotationAssertion(rdfs:label :B "b"^^xsd:string)'
    )
    assert [s.axiom for s in document.statements] == [
        m.SubClassOf(A, B),
        m.AnnotationAssertion(m.LABEL, m.IRI(A.iri), m.Literal("Käse", language="de")),
        m.AnnotationAssertion(m.LABEL, m.IRI(B.iri), m.Literal("b")),
    ]


def test_owlxml_resolves_relative_and_abbreviated_iris():
    document = owx(
        '<Prefix name="e" IRI="http://e/"/><SubClassOf><Class IRI="#X"/><Class abbreviatedIRI="e:B"/></SubClassOf>'
        f'<AnnotationAssertion><AnnotationProperty abbreviatedIRI="rdfs:label"/><IRI>A</IRI>'
        f'<Literal datatypeIRI="{m.RDF}PlainLiteral">a@b</Literal></AnnotationAssertion>'
    )
    assert [s.axiom for s in document.statements] == [
        m.SubClassOf(m.Class("http://e/o#X"), B),
        m.AnnotationAssertion(m.LABEL, m.IRI(A.iri), m.Literal("a@b")),
    ]


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ('<SubClassOf><Class IRI="A"/><ObjectProperty IRI="r"/></SubClassOf>', "needs a class expression"),
        ("<Declaration><Class/></Declaration>", "lacks its attribute IRI"),
        ("<Axiom/>", "Axiom is no OWL 2 keyword"),
        ("<SubClassOf>A B</SubClassOf>", "stray text"),
        ('<Class IRI="A"/>', "where an axiom should"),
    ],
)
def test_an_owlxml_fault_gets_its_line_and_cause(body, message):
    with pytest.raises(InputError, match=f"^f.owx, line 2, .*{message}"):
        owx(body)


def test_owlxml_refuses_to_alter_a_literal_that_xml_cannot_hold():
    label = m.AnnotationAssertion(m.LABEL, m.IRI(A.iri), m.Literal("bell\x07"))
    with pytest.raises(InputError, match=r"U\+0007"):
        owlxml.write(Document((Statement(label),)))


@needs_data
@pytest.mark.parametrize(
    "path", ["ontologies/uvula_unsat.ofn", "ontologies/example.obo", "ontologies/wine.owl", "incoherent/pizza.owl"]
)
def test_public_ontologies_have_their_axioms_and_come_back_whole(path):
    ontology = loading.load([loading.read_source(DATA / path)])
    assert len(ontology.axioms) == EXPECTED[path]["logical_axioms"]
    (document,) = ontology.documents
    for syntax in (functional, owlxml):
        assert set(syntax.read(syntax.write(document), "f").statements) == set(document.statements)
