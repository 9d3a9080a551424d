"""Recognising and parsing the RDF syntaxes as people really write them."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.errors import InputError
from assistant.owl import model as m
from assistant.owl.document import Source
from assistant.owl.formats import FORMATS, detect
from assistant.owl.loading import load, read_document
from assistant.owl.writing import serialise
from tests.owl.rdf_cases import DECLARED, HEADER, logical, read, turtle
from tests.owl.strategies import seeded

SAMPLE = read(DECLARED + ':A rdfs:label "é"@en ; rdfs:subClassOf [ owl:unionOf (:B [ owl:complementOf :A ]) ] .')
WRITTEN = {name: serialise(SAMPLE, "x" + entry.extensions[0]) for name, entry in FORMATS.items() if entry.writer}


def rdfxml(body, base=' xml:base="http://e/o"'):
    root = f'<rdf:RDF xmlns:rdf="{m.RDF}" xmlns:rdfs="{m.RDFS}" xmlns:owl="{m.OWL}"{base}>'
    return read_document(Source("my file.owl", f"{root}\n{body}</rdf:RDF>".encode()))


def values(document):
    return [s.axiom.value for s in document.statements if isinstance(s.axiom, m.AnnotationAssertion)]


@pytest.mark.parametrize("syntax", WRITTEN)
def test_each_syntax_is_recognised_by_content(syntax):
    assert detect(WRITTEN[syntax].decode()) == syntax


@pytest.mark.parametrize(
    ("text", "syntax"),
    [
        ("# note\nPREFIX : <http://e/>\n", "Turtle"),
        ("<a> a <b> .", "Turtle"),
        ("<a> <b> <c> .", "N-Triples"),
        ("format-version: 1.2\n", "OBO"),
        ("! note\n[Term]\nid: X:1", "OBO"),
        ("Class: A", "Manchester"),
        ("SubClassOf(<a> <b>)", "functional"),
        ('[{"@id": "a"}]', "JSON-LD"),
        (f'<!DOCTYPE Ontology [<!ENTITY a "]>"> <!-- it\'s -->]><Ontology xmlns="{m.OWL}"/>', "OWL/XML"),
        (f'<owl:Ontology rdf:about="" xmlns:rdf="{m.RDF}"/>', "RDF/XML"),
        ("<!DOCTYPE html><html></html>", None),
        ('<?xml version="1.0"?><Error><Code>AccessDenied</Code></Error>', None),
        ("name,age\nfrog,3", None),
        ("404: Not Found", None),
        ("", None),
    ],
)
def test_other_openings(text, syntax):
    assert detect(text) == syntax


def test_slips_of_old_editors_are_mended():
    document = rdfxml(
        '<owl:Class rdf:ID="1 a"><rdfs:subClassOf><owl:Class about="#B"/><owl:Class rdf:resource="#C"/>'
        '</rdfs:subClassOf></owl:Class><owl:Class rdf:ID="B"><rdfs:subClassOf rdf:about="#C"/></owl:Class>'
    )
    assert logical(document) == {"SubClassOf(1%20a B)", "SubClassOf(1%20a C)", "SubClassOf(B C)"}


def test_literals_keep_their_spelling():
    document = rdfxml(
        '<owl:Class rdf:ID="A" xml:lang="pt-BR"><rdfs:label> a&#13;\n</rdfs:label>'
        '<rdfs:label xml:lang=""><![CDATA[<&b;>]]></rdfs:label>'
        '<rdfs:label rdf:datatype="&xsd;int">007</rdfs:label>'
        '<rdfs:label rdf:parseType="Literal">x <b a="1">&amp;</b></rdfs:label></owl:Class>'
    )
    assert values(document) == [
        m.Literal(" a\r\n", language="pt-BR"),
        m.Literal("<&b;>"),
        m.Literal("007", m.XSD + "int"),
        m.Literal('x <b a="1">&amp;</b>', m.RDF + "XMLLiteral"),
    ]


def test_relative_names_resolve_against_the_base_or_else_the_file_name():
    assert rdfxml('<owl:Ontology rdf:about=""/>').iri == "http://e/o"
    assert rdfxml('<owl:Ontology xml:base="sub/p" rdf:about=""/>').iri == "http://e/sub/p"
    assert rdfxml('<owl:Ontology rdf:about=""/>', base="").iri == "file:///my%20file.owl"


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("<owl:Class>stray</owl:Class>", "no text here"),
        ("<owl:Class><rdfs:comment>a <b>c</b></rdfs:comment></owl:Class>", "mixed"),
        ("<owl:Class></owl:Thing>", "mismatched tag"),
        ("<dc:title/>", "unbound prefix"),
        ('<owl:Class xml:lang="e n"/>', "language tag"),
    ],
)
def test_faults_in_rdfxml_have_a_place(body, cause):
    with pytest.raises(InputError, match=rf"my file\.owl, line 2, column \d+: .*{cause}"):
        rdfxml(body)


def test_turtle_may_have_odd_characters_in_names():
    assert logical(read("<http://e/a b> rdfs:subClassOf :B .")) == {"SubClassOf(a%20b B)"}
    ontology = load([turtle(':Crohn’s rdfs:subClassOf [ owl:unionOf (:A :B) ] ; rdfs:label "01"^^xsd:int .')])
    assert logical(ontology) == {"SubClassOf(Crohn’s ObjectUnionOf(A B))"}
    assert values(ontology) == [m.Literal("01", m.XSD + "int")]
    assert "line 1" in ontology.warnings[0]


@pytest.mark.parametrize(
    "fault", [":A a <http://e/B .\n:C a <http://e/D> .", ":A a nope:B .", ':A :p "a .\n:B :p "b" .']
)
def test_faults_in_turtle_have_a_place(fault):
    with pytest.raises(InputError, match=r"t\.ttl, line 2, column \d+: "):
        read("\n" + fault)


def test_named_graphs_are_read_as_one():
    assert logical(read(":g {\n:A rdfs:subClassOf :B .\n}")) == {"SubClassOf(A B)"}


@pytest.mark.parametrize("context", ["context.jsonld", [{}, "context.jsonld"], {"@import": "context.jsonld"}])
def test_a_context_outside_the_file_is_refused(context):
    with pytest.raises(InputError, match=r"context\.jsonld, and ontotalk fetches nothing"):
        read_document(Source("o.json", json.dumps({"@context": context, "@id": "a"}).encode()))


def test_keys_that_the_context_lacks_are_named():
    data = {"@id": "http://e/A", "@type": m.OWL + "Class", "colour": "red"}
    [warning] = load([Source("o.json", json.dumps(data).encode())]).warnings
    assert "colour" in warning


@pytest.mark.parametrize("depth", [400, 100_000])
def test_deep_json_is_refused(depth):
    with pytest.raises(InputError, match="nested more than"):
        read_document(Source("o.json", b'{"a":' * depth + b"1" + b"}" * depth))


@pytest.mark.parametrize("syntax", ["RDF/XML", "JSON-LD"])
def test_a_file_cut_off_anywhere_is_refused(syntax):
    data = WRITTEN[syntax].rstrip()
    for length in range(0, len(data), 7):
        with pytest.raises(InputError, match="cut"):
            load([Source("cut", data[:length])])


def test_turtle_cut_off_inside_a_statement_is_refused():
    with pytest.raises(InputError, match=r"line 1, column \d+.*cut off"):
        load([Source("t", (HEADER + ":A rdfs:subClassOf [ owl:onProperty").encode())])


@seeded(400)
@given(st.sampled_from(["RDF/XML", "Turtle", "N-Triples", "JSON-LD"]), st.data())
def test_a_damaged_file_is_read_or_refused_by_name(syntax, data):
    whole = WRITTEN[syntax]
    start = data.draw(st.integers(0, len(whole)))
    patch = data.draw(st.binary(max_size=4) | st.text("<>&;\"'#:_@[]{}\\ \n’", max_size=4).map(str.encode))
    try:
        document = read_document(
            Source("damaged", whole[:start] + patch + whole[start + data.draw(st.integers(0, 9)) :])
        )
    except InputError as error:
        assert str(error).startswith("damaged")
    else:
        assert document.syntax in FORMATS
