"""A large file is skimmed. Whatever it holds, the result must be that of reading it whole."""

import random
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assistant import cache
from assistant.errors import InputError
from assistant.owl import model as m
from assistant.owl import parsing, writing
from assistant.owl.document import Ontology, Source
from assistant.owl.loading import gather, load
from assistant.owl.names import Names
from tests.data import DATA, needs_data
from tests.owl import strategies as owl
from tests.owl.rdf_cases import HEADER, PREFIXES

OBO_HEADER = "format-version: 1.4\nontology: t\ndefault-namespace: space\nidspace: X http://x.org/X_\n"
TYPEDEFS = """
[Typedef]
id: part_of
xref: BFO:0000050

[Typedef]
id: seen_in
is_metadata_tag: true

[Typedef]
id: about
is_class_level: true
"""
OBO_LINES = r"""name: a name
name: with \"escapes\" and\Wspace
name: loud! really ! a comment
name: qualified {source="me"}
comment: 5" long
def: "A text." []
def: "A \"text\" ! {too}" [A:1, B\:2]
def: "Described" [A:1 "as this"] {note="n"}
synonym: "one" EXACT []
synonym: "two" BROAD kind [A:1]
synonym: "three" []
exact_synonym: "four" []
xref: A:1
xref: A:2 "described" {by="me"}
subset: slim
namespace: other
created_by: me
is_a: T:1
is_a: T:2 ! two
is_a: T:9
is_a: owl:Thing
is_a: X:3 {inferred="true"}
is_a:T:3
is_a: T:4 {source="A:1", source="A:2"} ! four
is_a: T:4 ! four {source="A:1"}
is_a: T:5 {gci_relation="part_of", gci_filler="T:1"}
relationship: part_of T:6 {origin="A:1"}
synonym: "five" EXACT [A:1] {seen="x", dc:creator="y"}
xref: A:3 {source="A:1"}
xref: A"4 {odd="A:1"}
alt_id: T:101 {why="merged"}
relationship: part_of T:2 ! two
relationship: undefined T:8
relationship: seen_in T:1
relationship: about T:1
relationship: part_of T:3 {cardinality="2"}
intersection_of: T:1
intersection_of: T:2 ! two
intersection_of: part_of T:3
intersection_of: other T:7
intersection_of: about T:3
  intersection_of: T:4
intersection_of: T:5 {why="so"}
union_of: T:1
disjoint_from: T:2
alt_id: T:100
alt_id: T:1
is_obsolete: true
is_obsolete: false
replaced_by: T:2
consider: T:3 ! three
property_value: dc:date "2020" xsd:string
property_value: IAO:0000118 "alternative" xsd:string
property_value: part_of T:2
unknown_tag: value
! a comment
""".splitlines()
OBO_FAULTS = ('def: "open [A:1]', "is_a: T:1 T:2", "id: T:7", "nonsense", "relationship: part_of", "  [Typedef]")


def obo_text(rng, terms=8, faults=0.0):
    def stanza(name):
        lines = [rng.choice(OBO_FAULTS if rng.random() < faults else OBO_LINES) for _ in range(rng.randrange(12))]
        return "\n".join(("", "[Term]", f"id: {name}" + rng.choice(["", "", "", " ! so"]), *lines, ""))

    names = [rng.choice([f"T:{rng.randrange(terms)}"] * 6 + ["X:1", "bare"]) for _ in range(terms)]
    return OBO_HEADER + "".join(map(stanza, names)) + TYPEDEFS


def result(sources, large):
    """All that loading gives without the statements, and whether those were left unread."""
    try:
        with patch.object(parsing, "LARGE_BYTES", 0 if large else 10**12):
            ontology = load(sources)
    except InputError as error:
        return str(error), False
    documents = (*ontology.documents, *ontology.imported)
    notes = {
        (key, subject, value, tag.lower())
        for outline in ontology.outlines
        for key, items in outline.notes.items()
        for subject, value, tag in zip(items[::3], items[1::3], items[2::3], strict=True)
    }
    heads = [document.but(statements=()) for document in documents]
    blanks = [outline.blanks for outline in ontology.outlines]
    deferred = all(not isinstance(vars(document)["statements"], tuple) for document in documents)
    return (ontology.axioms, ontology.entities, ontology.declared, ontology.warnings, notes, heads, blanks), deferred


def agrees(*sources, cached=False):
    """Whether the file was skimmed."""
    whole, _ = result(sources, large=False)
    with cache.used(cached):
        quick, skimmed = result(sources, large=True)
        assert quick == whole
        assert not cached or result(sources, large=True)[0] == whole
    return skimmed


def test_obo_of_every_kind_of_line():
    rng = random.Random(1)
    assert all(agrees(Source("t.obo", obo_text(rng).encode()), cached=not n % 10) for n in range(150))


def test_faults_in_obo_are_reported_as_by_the_reader():
    rng = random.Random(2)
    assert not all([agrees(Source("t.obo", obo_text(rng, faults=0.03).encode())) for _ in range(60)])  # noqa: C419


SYNTAXES = ["t.owl", "t.ttl", "t.nt", "t.owx", "t.ofn"]


def written(name, seed):
    """An OBO ontology in another syntax, laid out much as the OWL API would."""
    text = obo_text(random.Random(seed), terms=12).replace("property_value: part_of T:2", "")
    return writing.serialise(load([Source("t.obo", text.encode())]).documents[0], name)


@pytest.mark.parametrize("name", SYNTAXES)
def test_obo_ontologies_in_other_syntaxes(name):
    assert all(agrees(Source(name, written(name, seed)), cached=not seed) for seed in range(8))


@pytest.mark.parametrize("name", SYNTAXES)
def test_damaged_files_give_the_same_result_or_the_same_message(name):
    rng, text = random.Random(3), written(name, 0).decode()
    for _ in range(40):
        start, other = rng.randrange(len(text)), rng.randrange(len(text))
        if rng.random() < 0.5:  # Whole lines often leave a file well-formed.
            start, other = text.rfind("\n", 0, start) + 1, text.rfind("\n", 0, other) + 1
            insert, end = text[other : text.find("\n", other) + 1], rng.choice([start, text.find("\n", start) + 1])
        else:
            insert, end = rng.choice(["", "x", '"', ")", "<", "#", text[other : other + 20]]), start + rng.randrange(5)
        agrees(Source(name, (text[:start] + insert + text[end:]).encode()))


@settings(max_examples=25)
@given(owl.documents(anonymous=True, rules=True), st.sampled_from(SYNTAXES))
def test_any_axioms_survive_skimming_and_the_cache(document, name):
    try:
        data = writing.serialise(document, name)
    except InputError:
        return
    agrees(Source(name, data), cached=True)


RDF_XML = f"""<!DOCTYPE rdf:RDF [<!ENTITY e "http://e/#">]>
<rdf:RDF xmlns="http://e/#" xml:base="http://e/" xmlns:rdf="{m.RDF}" xmlns:rdfs="{m.RDFS}" xmlns:owl="{m.OWL}"
    xmlns:skos="{m.SKOS}">
<owl:Ontology rdf:about="http://e/"/><owl:ObjectProperty rdf:ID="r"/>{{}}</rdf:RDF>"""
SOME = """<rdfs:subClassOf><owl:Restriction><owl:onProperty rdf:resource="#r"/>
    <owl:someValuesFrom rdf:resource="{}"/></owl:Restriction></rdfs:subClassOf>"""
ELEMENTS = [
    f'<owl:Class rdf:ID="A"><rdfs:label xml:lang="en-GB">a</rdfs:label>{SOME.format("&e;B")}</owl:Class>',
    f'<owl:Class rdf:about="#B">{SOME.format("#C")}<rdfs:seeAlso rdf:parseType="Resource"/>{SOME.format("#A")}'
    "<rdfs:label>b &amp; <!-- no --><![CDATA[<c>]]></rdfs:label></owl:Class>",
    f'<owl:Class rdf:about="#C">{SOME.format(m.XSD + "int")}</owl:Class>',
    '<owl:Class rdf:about="a/../D"><rdfs:label xml:lang="EN-gb">d</rdfs:label><rdfs:label> </rdfs:label></owl:Class>',
    '<owl:Class rdf:ID="E"><rdfs:subClassOf><owl:Class><owl:intersectionOf rdf:parseType="Collection">'
    '<rdf:Description rdf:about="#F"/><owl:Restriction/></owl:intersectionOf></owl:Class>'
    "</rdfs:subClassOf></owl:Class>",
    "<A><rdfs:label>nameless</rdfs:label></A>",
    '<A rdf:nodeID="genid2"/>',
    '<owl:Restriction><owl:onProperty rdf:resource="#r"/></owl:Restriction>',
    '<rdf:Description rdf:about="http://e/"><rdfs:label>the ontology</rdfs:label></rdf:Description>',
    '<rdf:Description rdf:ID="x"><skos:altLabel>x</skos:altLabel><skos:altLabel>y</skos:altLabel></rdf:Description>',
    f'<owl:DatatypeProperty rdf:about="{m.SKOS}altLabel"/>',
    '<rdf:Description rdf:ID="y"><undeclared>1</undeclared><undeclared>2</undeclared></rdf:Description>',
    '<owl:Axiom><owl:annotatedSource rdf:resource="#A"/>'
    f'<owl:annotatedProperty rdf:resource="{m.RDFS}label"/><owl:annotatedTarget>only here</owl:annotatedTarget>'
    '<rdfs:comment xmlns:late="http://late/">why</rdfs:comment></owl:Axiom>',
]


def test_rdf_xml_as_people_write_it():
    rng = random.Random(4)
    texts = [RDF_XML.format("\n".join(rng.choices(ELEMENTS, k=7))) for _ in range(120)]
    assert sum(agrees(Source("t.owl", text.encode())) for text in texts) > 25


def test_another_file_can_make_a_fact_of_what_looked_like_an_annotation():
    facts = Source("facts.ttl", (HEADER + "".join(f'<a{n}> <{m.SKOS}note> "{n}" . ' for n in range(3))).encode())
    schema = Source("schema.ttl", (PREFIXES + f"<{m.SKOS}note> a owl:DatatypeProperty .").encode())
    agrees(facts, cached=True)
    agrees(facts, schema, cached=True)
    assert len(result([facts, schema], large=True)[0][0]) == 3


def test_statements_are_read_once_and_only_when_wanted(monkeypatch):
    source = Source("t.obo", obo_text(random.Random(5)).encode())
    whole = load([source]).statements
    monkeypatch.setattr(parsing, "LARGE_BYTES", 0)
    for _ in ("cold", "warm"):
        with patch.object(parsing, "_whole", wraps=parsing._whole) as reader:
            ontology = load([source])
            names = Names(ontology)
            assert [names.find(names.label(cls)) for cls in ontology.classes] == list(ontology.classes)
            assert names.search("one") and names.new_individual("x") and not reader.called
            assert ontology.statements == ontology.documents[0].statements == whole
            assert reader.call_count == 1


def test_progress_counts_and_can_cancel(tmp_path):
    path = tmp_path / "long.obo"
    path.write_text(OBO_HEADER + "".join(f"\n[Term]\nid: T:{n}\nname: term {n}\n" for n in range(4_100)))

    def cancel(_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        gather([path], progress=cancel)
    told = []
    assert len(load(gather([path], progress=told.append)).classes) == 4_100
    assert told == ["Reading long.obo: 2,000 of 4,100 terms", "Reading long.obo: 4,000 of 4,100 terms"]


@needs_data
@pytest.mark.parametrize("path", ["curated/so-edit.obo", "curated/ro/ro-edit.owl", "anatomy/mouse.owl"])
def test_public_ontologies(path):
    assert agrees(*gather([DATA / path], cache=False))


def test_anonymous_individuals_of_two_files_stay_apart_in_outline_and_statements_alike():
    body = "[] a :A ; rdfs:label 'first' . :A rdfs:comment [ rdfs:label '{}' ] ."
    sources = [Source(f"{name}.ttl", (HEADER + body.format(name)).encode()) for name in ("one", "two")]
    assert agrees(*sources, cached=True)
    ontology = load(sources)
    restated = Ontology(tuple(document.but(statements=document.statements) for document in ontology.documents))
    assert len(ontology.axioms) == 2 and ontology.axioms == restated.axioms
    assert [outline.notes for outline in ontology.outlines] == [outline.notes for outline in restated.outlines]
