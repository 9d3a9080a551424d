"""What an edit looks like: only the axiom's own lines change, where and as Protégé or ROBOT would put them."""

import pytest

from assistant.owl.editing import NotInPlace, functional
from assistant.owl.formats import owlxml
from tests.owl.editing.files import NS, diff, edited, opened

OBO = "http://purl.obolibrary.org/obo/"
NOTE = 'Annotation(rdfs:comment "sure")'

FUNCTIONAL = f"""Prefix(:=<{NS}>)
Prefix(rdfs:=<http://www.w3.org/2000/01/rdf-schema#>)

Ontology(<http://example.org/t>

Declaration(Class(:A))
Declaration(Class(:C))
Declaration(Class(:E))
Declaration(ObjectProperty(:r))

# Class: :A (a)

AnnotationAssertion(rdfs:label :A "a (or SubClassOf(:A :C) # no comment")
SubClassOf(:A :C) # checked in 2019
SubClassOf(:A ObjectSomeValuesFrom(:r :C))

# Class: :E (e)

SubClassOf(Annotation(rdfs:comment "two
lines") :E <{NS}C>)
SubClassOf(:E :C)
DisjointClasses(:E :A)


SubClassOf(ObjectSomeValuesFrom(:r :E) :C)
)
"""


def test_functional_syntax_loses_each_statement_of_an_axiom_and_keeps_comments():
    result = edited(FUNCTIONAL, remove="SubClassOf(:E :C) SubClassOf(:A :C) DisjointClasses(:A :E)")
    assert diff(FUNCTIONAL, result) == [
        "-SubClassOf(:A :C) # checked in 2019",
        "+# checked in 2019",
        '-SubClassOf(Annotation(rdfs:comment "two',
        f'-lines") :E <{NS}C>)',
        "-SubClassOf(:E :C)",
        "-DisjointClasses(:E :A)",
    ]


def test_functional_syntax_gains_axioms_in_order_under_their_headings():
    add = "Declaration(Class(:B)) SubClassOf(:B :C) SubClassOf(:A :E) SubClassOf(ObjectIntersectionOf(:A :C) :B)"
    result = edited(FUNCTIONAL, add=add, labels={NS + "B": "bee"})
    assert "Declaration(Class(:A))\nDeclaration(Class(:B))\nDeclaration(Class(:C))\n" in result
    assert "# checked in 2019\nSubClassOf(:A :E)\nSubClassOf(:A ObjectSome" in result
    assert "\n\n# Class: :B (bee)\n\nSubClassOf(:B :C)\n\n# Class: :E (e)" in result
    assert "\nSubClassOf(ObjectIntersectionOf(:A :C) :B)\nSubClassOf(ObjectSomeValuesFrom(:r :E) :C)\n)" in result


def test_axioms_that_share_a_line_are_told_apart():
    text = f"Prefix(:=<{NS}>) Ontology(SubClassOf(:A :B) SubClassOf(:B :A) SubClassOf(:B :C))"
    assert edited(text, remove="SubClassOf(:B :A)") == text.replace("SubClassOf(:B :A) ", "")


STANZAS = """format-version: 1.2
ontology: sh
! Keep this comment.

[Term]
id: SH:1
name: tool
disjoint_from: SH:3 ! event

[Term]
id: SH:3
name: event
disjoint_from: SH:1 ! tool

[Term]
id: SH:5
name: mallet
is_a: SH:1 {source="me"} ! tool
intersection_of: SH:1 ! tool
intersection_of: part_of SH:3 ! event
created_by: ann

[Typedef]
id: part_of
xref: BFO:0000050
is_transitive: true
"""
PART = "ObjectSomeValuesFrom(:BFO_0000050 :SH_3)"


def obo(text=STANZAS, **change):
    return edited(text, namespace=OBO, name="sh.obo", labels={OBO + "SH_3": "event"}, **change)


def test_obo_loses_the_lines_of_an_axiom_in_every_stanza():
    remove = f"DisjointClasses(:SH_1 :SH_3) EquivalentClasses(:SH_5 ObjectIntersectionOf(:SH_1 {PART}))"
    assert diff(STANZAS, obo(remove=remove + " TransitiveObjectProperty(:BFO_0000050)")) == [
        "-disjoint_from: SH:3 ! event",
        "-disjoint_from: SH:1 ! tool",
        "-intersection_of: SH:1 ! tool",
        "-intersection_of: part_of SH:3 ! event",
        "-is_transitive: true",
    ]


def test_obo_gains_tags_in_order_with_the_files_names_for_relations():
    result = obo(add=f"SubClassOf({NOTE} :SH_5 {PART}) SubClassOf(:SH_5 :SH_3) SubClassOf(:SH_4 :SH_3)")
    assert "! tool\nis_a: SH:3 ! event\nintersection_of" in result
    assert 'relationship: part_of SH:3 {comment="sure"} ! event\ncreated_by' in result
    assert "! tool\n\n[Term]\nid: SH:4\nis_a: SH:3 ! event\n\n[Term]\nid: SH:5\n" in result


def test_what_has_no_tag_comes_and_goes_in_the_header():
    first, second = f"SubClassOf({PART} :SH_1)", "EquivalentClasses(:SH_5 ObjectIntersectionOf(:SH_1 :SH_3))"
    once = obo(add=first)
    twice = obo(once, add=second)  # The stanza has a definition already.
    assert [line[:12] for line in diff(STANZAS, twice)] == ["+owl-axioms:"]
    assert obo(twice, remove=second) == once
    assert obo(twice, remove=first + second) == STANZAS


def test_a_weaker_definition_takes_the_place_of_the_old_one():
    old = f"EquivalentClasses(:SH_5 ObjectIntersectionOf(:SH_1 {PART}))"
    result = obo(remove=old, add=old.replace(":SH_1", ":SH_3"))
    assert diff(STANZAS, result) == ["-intersection_of: SH:1 ! tool", "+intersection_of: SH:3 ! event"]


TURTLE = f"""@prefix : <{NS}> .
PREFIX owl: <http://www.w3.org/2002/07/owl#>
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .

:r a owl:ObjectProperty .
:A a owl:Class ;
   rdfs:subClassOf :B , # the usual one
                   :C ,
                   _:x ;
   rdfs:label '''a ; "b" .''' .

_:x a owl:Restriction ; owl:onProperty :r ; owl:someValuesFrom :B .

[ a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget _:x ;
  rdfs:comment "why" ] .

:B a owl:Class .
:C a owl:Class ; owl:disjointWith :B.
"""


def test_turtle_loses_an_object_with_its_separator_its_blank_nodes_and_its_annotations():
    result = edited(TURTLE, remove="SubClassOf(:A ObjectSomeValuesFrom(:r :B)) DisjointClasses(:B :C)")
    kept = TURTLE[: TURTLE.index("_:x a")] + ":B a owl:Class .\n:C a owl:Class.\n"
    assert result == kept.replace(" ,\n                   _:x", "")


def test_turtle_keeps_a_comment_between_objects():
    assert "rdfs:subClassOf # the usual one\n" in edited(TURTLE, remove="SubClassOf(:A :B)")


def test_turtle_gains_lines_in_the_columns_of_their_subject():
    assert diff(TURTLE, edited(TURTLE, add="DisjointClasses(:A :C)")) == ["+   owl:disjointWith :C ;"]


RDF_XML = f"""<?xml version="1.0"?>
<!DOCTYPE rdf:RDF [ <!ENTITY t "{NS}"> <!-- ] > --> ]>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:owl="http://www.w3.org/2002/07/owl#"
  xmlns:s="http://www.w3.org/2000/01/rdf-schema#" xml:base="http://example.org/t">
\t<owl:Class rdf:about="&t;A">
\t\t<!-- <s:subClassOf rdf:resource="&t;B"/> -->
\t\t<s:subClassOf>
\t\t\t<owl:Class rdf:ID="B">
\t\t\t\t<s:subClassOf rdf:resource="#C"/>
\t\t\t</owl:Class>
\t\t</s:subClassOf>
\t\t<s:label>a</s:label>
\t</owl:Class>
\t<owl:Class rdf:about="&t;C"/>
\t<owl:TransitiveProperty rdf:about="&t;r">
\t\t<rdf:type rdf:resource="http://www.w3.org/2002/07/owl#ObjectProperty"/>
\t</owl:TransitiveProperty>
</rdf:RDF>
"""


def test_rdf_xml_loses_a_nested_triple_or_a_type_in_a_tag():
    assert diff(RDF_XML, edited(RDF_XML, remove="SubClassOf(:B :C)")) == ['-\t\t\t\t<s:subClassOf rdf:resource="#C"/>']
    untyped = RDF_XML.replace("owl:TransitiveProperty", "rdf:Description")
    assert edited(RDF_XML, remove="TransitiveObjectProperty(:r)") == untyped


def test_a_class_that_is_described_inside_a_removed_axiom_moves_out_of_it():
    result = edited(RDF_XML, remove="SubClassOf(:A :B)")
    assert '>\n\t<owl:Class rdf:ID="B">\n\t\t<s:subClassOf rdf:resource="#C"/>\n\t</owl:Class>\n\t<owl:Class' in result
    assert "-->\n\t\t<s:label>" in result


def test_rdf_xml_gains_elements_with_the_files_prefixes_entities_and_tabs():
    assert diff(RDF_XML, edited(RDF_XML, add="SubClassOf(:C :A)")) == [
        '-\t<owl:Class rdf:about="&t;C"/>',
        '+\t<owl:Class rdf:about="&t;C">',
        '+\t\t<s:subClassOf rdf:resource="&t;A"/>',
        "+\t</owl:Class>",
    ]


def test_a_name_that_only_the_removed_axiom_typed_gets_a_declaration():
    text = TURTLE.replace(":r a owl:ObjectProperty .", ":q a owl:ObjectProperty . :ann :r :bob .")
    assert ":r a owl:ObjectProperty" in edited(text, remove="SubClassOf(:A ObjectSomeValuesFrom(:r :B))")


OWL_XML = """<?xml version="1.0"?>
<Ontology xmlns="http://www.w3.org/2002/07/owl#" xml:base="http://example.org/t" ontologyIRI="http://example.org/t">
    <SubClassOf>
        <Class IRI="#A"/>
        <Class IRI="#B"/>
    </SubClassOf>
    <SubClassOf>
        <Class IRI="#C"/>
        <Class IRI="#B"/>
    </SubClassOf>
</Ontology>
"""


def test_owl_xml_gains_and_loses_an_element_in_its_place():
    new = '    <SubClassOf>\n        <Class IRI="#B"/>\n        <Class IRI="#D"/>\n    </SubClassOf>\n'
    result = edited(OWL_XML, add="SubClassOf(:B :D)")
    assert result == OWL_XML.replace("</SubClassOf>\n    <Sub", f"</SubClassOf>\n{new}    <Sub")
    assert edited(result, remove="SubClassOf(:B :D)") == OWL_XML


MANCHESTER = f"""Prefix: : <{NS}>
Ontology: <http://example.org/t>

Class: A
    SubClassOf: 
        B,  # the usual one
        Annotations: rdfs:comment "a, b" C
    DisjointWith: 
        D

Class: B
Class: C
Class: D
    DisjointWith: 
        A
"""  # noqa: W291


def test_manchester_syntax_loses_a_value_in_each_frame_and_the_sections_that_empties():
    result = edited(MANCHESTER, remove="DisjointClasses(:A :D) SubClassOf(:A :C)")
    assert " ".join(result.split()).endswith("Class: A SubClassOf: B # the usual one Class: B Class: C Class: D")


def test_a_general_axiom_comes_and_goes_in_manchester_syntax():
    axiom = "SubClassOf(ObjectIntersectionOf(:B :C) :D)"
    assert edited(edited(MANCHESTER, add=axiom), remove=axiom).rstrip() == MANCHESTER.rstrip()


@pytest.mark.parametrize(
    ("slip", "fault"),
    [
        (lambda text: text, "it would state SubClassOf"),
        (lambda text: text.replace("\nSubClassOf(:A :C) #", "\n#").replace("DisjointC", "#"), "it would lack Disjoint"),
        (lambda text: text.replace("SubClassOf(:A :C) #", "SubClassOf(:A #"), "would not be valid"),
    ],
)
def test_an_edit_that_reads_back_as_something_else_is_refused(monkeypatch, slip, fault):
    monkeypatch.setattr(functional, "remove", lambda text, *_: slip(text))
    with pytest.raises(NotInPlace, match=fault):
        edited(FUNCTIONAL, remove="SubClassOf(:A :C)")


def test_a_blank_node_or_a_type_that_is_given_inside_one_axiom_outlives_it():
    restriction = """<owl:Restriction rdf:nodeID="x"><owl:someValuesFrom rdf:resource="&t;A"/>
        <owl:onProperty rdf:resource="&t;r" rdf:type="http://www.w3.org/2002/07/owl#FunctionalProperty"/>
        </owl:Restriction>"""
    text = RDF_XML.replace("<s:label>a</s:label>", f"<s:subClassOf>{restriction}</s:subClassOf>")
    text = text.replace('"&t;C"/>', '"&t;C"><s:subClassOf rdf:nodeID="x"/></owl:Class>')
    first, second = (f"SubClassOf(:{name} ObjectSomeValuesFrom(:r :A))" for name in "AC")
    assert "someValuesFrom" in edited(text, remove=first) and "someValuesFrom" in edited(text, remove=second)
    result = edited(text, remove=first + second)
    assert "someValuesFrom" not in result and "FunctionalProperty" in result
    assert "FunctionalProperty" not in edited(text, remove="FunctionalObjectProperty(:r)")


IN_ORDER = (
    "SubClassOf(:A :B)",
    "SubClassOf(:A ObjectUnionOf(:B :C))",
    "SubClassOf(:A ObjectSomeValuesFrom(:r :B))",
    "SubClassOf(:A ObjectSomeValuesFrom(:r :BC))",
    "SubClassOf(:A ObjectSomeValuesFrom(:r ObjectComplementOf(:B)))",
    "SubClassOf(:A ObjectSomeValuesFrom(:s :A))",
    "SubClassOf(:A ObjectAllValuesFrom(:r :A))",
    "SubClassOf(:A ObjectMinCardinality(2 :r :A))",
    'SubClassOf(:A DataHasValue(:d "x"@en))',
    "SubObjectPropertyOf(:r :s)",
    "TransitiveObjectProperty(:r)",
    "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :s)",
)


@pytest.mark.parametrize("new", IN_ORDER)
def test_an_axiom_goes_among_its_like_where_the_owl_api_sorts_it(new):
    def text(axioms):
        return f"Prefix(:=<{NS}>)\nOntology(\n" + "".join(axiom + "\n" for axiom in axioms) + ")\n"

    def as_xml(axioms):
        writer = owlxml.Writer({})
        lines = (line for s in opened(text(axioms)).document.statements for line in writer.lines(s.axiom, 1))
        return '<Ontology xmlns="http://www.w3.org/2002/07/owl#">\n' + "\n".join(lines) + "\n</Ontology>\n"

    others = [axiom for axiom in IN_ORDER if axiom != new]
    assert edited(as_xml(others), add=new) == as_xml(IN_ORDER)
    if new.startswith("SubClassOf"):
        assert edited(text(others), add=new) == text(IN_ORDER)


def test_obo_names_a_relation_in_its_comment_if_its_id_is_a_number():
    labels = {OBO + "SH_3": "event", OBO + "RO_0002233": "has input", OBO + "BFO_0000050": "part of"}
    add = f"SubClassOf(:SH_1 {PART}) SubClassOf(:SH_1 ObjectSomeValuesFrom(:RO_0002233 :SH_3))"
    assert diff(STANZAS, edited(STANZAS, add=add, namespace=OBO, name="sh.obo", labels=labels)) == [
        "+relationship: part_of SH:3 ! event",
        "+relationship: RO:0002233 SH:3 ! has input event",
    ]


def test_rdf_xml_loses_a_fact_that_is_an_attribute():
    facts = f"""<owl:DatatypeProperty rdf:ID="d"/><t:A xmlns:t="{NS}" t:d='5' rdf:ID="i" s:label="5"/></rdf:RDF>"""
    text = RDF_XML.replace("</rdf:RDF>", facts)
    assert edited(text, remove='DataPropertyAssertion(:d :i "5")') == text.replace(" t:d='5'", "")
