"""OBO as it is written: what has a tag gets one, and nothing logical is lost."""

import pytest
from hypothesis import given

from assistant.owl import model as m
from assistant.owl.formats import functional, obo, obo_writing
from assistant.owl.loading import read_document, read_source
from assistant.owl.writing import losses
from tests.data import DATA, needs_data
from tests.owl import strategies as s
from tests.owl.editing import owlapi5

TEXT = r"""format-version: 1.2
data-version: 2026-01-02
subsetdef: slim "A \"small\" set"
synonymtypedef: abbr "abbreviation" EXACT
idspace: ex http://example.org/
remark: Braces \{ and \! stay text
ontology: sh

[Term]
id: SH:1
name: tool
alt_id: SH:9
def: "A thing\nto work with." [ISBN:1 "page 2, top", url:a\,b]
subset: slim
synonym: "t" EXACT abbr [SH:ann] {source="x"}
xref: Wikipedia:Tool "the page"
property_value: ex:weight "2" xsd:integer

[Term]
id: SH:2
name: mallet
is_a: SH:1 {gci_filler="SH:1", gci_relation="part_of"} ! tool
intersection_of: SH:1 ! tool
intersection_of: part_of ex:event
relationship: part_of SH:1 {cardinality="2"} ! tool
is_obsolete: true
replaced_by: SH:1

[Term]
id: ex:event
disjoint_from: SH:1 ! tool

[Typedef]
id: part_of
name: part of
xref: BFO:0000050
is_transitive: true
transitive_over: touches

[Typedef]
id: touches
domain: SH:1 ! tool
holds_over_chain: part_of touches
"""


def logic(document):
    return {statement.axiom for statement in document.statements if isinstance(statement.axiom, m.LogicalAxiom)}


def test_a_file_as_robot_lays_it_out_is_written_as_it_was():
    assert obo_writing.write(obo.read(TEXT, "sh.obo")) == TEXT


@s.seeded(60)
@given(s.documents(anonymous=True, rules=True))
def test_any_ontology_keeps_its_logic_and_the_subjects_of_its_annotations(document):
    back = obo.read(obo_writing.write(document), "t.obo")
    # In the header, that a class is a Thing only declares it.
    assert logic(back) <= logic(document)
    assert logic(document) - logic(back) <= {m.SubClassOf(m.THING, m.THING), m.SubClassOf(m.NOTHING, m.THING)}
    said = [
        {x.axiom.fields[:2] for x in each.statements if isinstance(x.axiom, m.AnnotationAssertion)}
        for each in (document, back)
    ]
    assert said[0] <= said[1]
    assert (back.iri, back.version_iri, back.imports) == (document.iri, document.version_iri, document.imports)


def test_what_obo_cannot_hold_is_said():
    text = 'Ontology(Declaration(Class(<http://e/A>)) AnnotationAssertion(rdfs:label <http://e/A> "a"@en))'
    assert "no language tags" in losses(functional.read(text, "in"), "out.obo")[0]
    assert losses(obo.read(TEXT, "sh.obo"), "out.obo") == ()


@needs_data
@pytest.mark.skipif(not owlapi5.JARS.is_dir(), reason="ONTOTALK_JARS names no folder with OWL API 5")
def test_owl_api_finds_the_same_logic(tmp_path):
    names = ["incoherent/pizza.owl", "curated/bfo-core.ttl", "curated/ro/imports/uberon_import.owl"]
    documents = [read_document(read_source(DATA / name)) for name in names]
    for number, document in enumerate(documents):
        (tmp_path / f"{number}.obo").write_text(obo_writing.write(document), "utf-8")
    results = owlapi5.convert([(tmp_path / f"{number}.obo", "OBO", {}, "functional") for number in range(len(names))])
    for document, text in zip(documents, results, strict=True):
        assert logic(functional.read(text, "OWL API")) == logic(document)
