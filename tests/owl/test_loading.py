import gzip
from dataclasses import replace

import pytest

from assistant.errors import InputError
from assistant.owl import limits, parsing
from assistant.owl import model as m
from assistant.owl.document import Source
from assistant.owl.loading import gather, load, read_document, read_source
from tests.data import DATA, EXPECTED, needs_data
from tests.owl.rdf_cases import DECLARED, HEADER, PREFIXES, logical, turtle

ONTOLOGIES = [path for path, facts in EXPECTED.items() if isinstance(facts, dict) and "logical_axioms" in facts]
# OWL API's count for this file is an accident of hash order, which test_owlapi_agreement.py shows.
UNSTEADY = "ontologies/dbpedia_2014.owl"


@needs_data
@pytest.mark.parametrize("path", [path for path in ONTOLOGIES if path != UNSTEADY])
def test_public_ontologies_have_the_expected_logical_axioms(path):
    ontology = load(gather([DATA / path]))
    assert len(ontology.axioms) == EXPECTED[path]["logical_axioms"]
    assert ontology.warnings == ()


def test_content_counts_and_not_the_name(tmp_path):
    path = tmp_path / "mon fromage à moi.obo"
    path.write_bytes(gzip.compress((HEADER + ":Käse rdfs:subClassOf :B .").encode("utf-16")))
    ontology = load(gather([path, path]))
    assert logical(ontology) == {"SubClassOf(Käse B)"}
    assert [(d.name, d.syntax) for d in ontology.documents] == [(path.name, "Turtle")]


def test_paths_that_cannot_be_read_say_why(tmp_path, monkeypatch):
    (tmp_path / "pizza.owl").write_text("x" * 11)
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 10)
    for path, cause in [
        (tmp_path / "piza.owl", r"does not exist. Did you mean .*pizza\.owl"),
        (tmp_path, "is a folder"),
        (tmp_path / "pizza.owl", "the limit"),
        (tmp_path / "pizza.owl" / "inner", "cannot be read"),
        ("https://example.invalid/pizza.owl", "fetches nothing"),
    ]:
        with pytest.raises(InputError, match=cause):
            read_source(path)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        (" \n", "empty"),
        ("<!DOCTYPE html><title>404 Not Found</title>", "HTML page titled “404 Not Found”"),
        ("version https://git-lfs.github.com/spec/v1\n", "Git LFS"),
        ("# only a comment", "not the start of an ontology"),
        (PREFIXES, "holds no ontology"),
        ('{"error": "not found"}', "holds no ontology"),
        (f'<rdf:RDF xmlns:rdf="{m.RDF}"/>', "holds no ontology"),
    ],
)
def test_nothing_loads_as_an_empty_ontology(text, cause):
    with pytest.raises(InputError, match=rf"^bad\.owl.*{cause}"):
        load([Source("bad.owl", text.encode())])


def test_a_bare_header_loads_with_a_warning():
    assert "no axioms" in load([turtle("")]).warnings[0]


def test_a_guessed_encoding_is_a_warning():
    ontology = load([Source("old.ttl", (HEADER + ":Käse rdfs:subClassOf :B .").encode("cp1252"))])
    assert logical(ontology) == {"SubClassOf(Käse B)"}
    assert "old.ttl was read as Windows-1252" in ontology.warnings[0]


def test_facts_taken_for_annotations_are_a_warning():
    [warning] = load([turtle(DECLARED + ':a :likes :b ; :r "text" . :A :note "on a class" .')]).warnings
    assert "2 statements are read as annotation" in warning
    assert "likes, r." in warning


def test_the_folder_makes_no_difference(tmp_path):
    for folder in ("here", "there"):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "o.ttl").write_text(PREFIXES + "[] a <#A> . <#A> rdfs:subClassOf <../B> .")
    here, there = (load(gather([tmp_path / folder / "o.ttl"])) for folder in ("here", "there"))
    assert here.documents == there.documents


def test_anonymous_individuals_of_two_files_are_different():
    ontology = load([turtle("_:x a :A ; rdf:_1 _:x .", "one"), turtle("_:x a :B ; rdf:_1 _:x .", "two")])
    assert logical(ontology) == {"ClassAssertion(A _:x)", "ClassAssertion(B _:x-2)"}
    assert ontology.documents[1].leftovers == (f"_:x-2 <{m.RDF}_1> _:x-2 .",)
    assert logical(read_document(turtle("_:x a :C .", role="candidates"), ontology)) == {"ClassAssertion(C _:x-3)"}


def test_other_roles_are_ignored():
    ontology = load([turtle(":A rdfs:subClassOf :B ."), Source("c", b"\0 not an ontology", "candidates")])
    assert logical(ontology) == {"SubClassOf(A B)"}


def test_candidates_are_typed_by_the_ontology():
    candidates = turtle(":a :r :b ; :d 1 . :d owl:equivalentProperty :e .", role="candidates")
    assert logical(read_document(candidates, load([turtle(DECLARED)]))) == {
        "ObjectPropertyAssertion(r a b)",
        'DataPropertyAssertion(d a "1"^^integer)',
        "EquivalentDataProperties(d e)",
    }


def test_a_table_loads_alone():
    table = Source("t.csv", b",flies,swims\nduck,x,x\ncod,,x\n")
    assert [heading for heading, _ in load([table]).columns] == ["flies", "swims"]
    with pytest.raises(InputError, match=r"t\.csv is a cross table"):
        load([turtle(DECLARED), table])


def test_each_file_is_parsed_once_and_loads_again_from_its_bytes(tmp_path, monkeypatch):
    (tmp_path / "a.ttl").write_text(HEADER + "<http://e/onto> owl:imports <http://e/b.ttl> . :a :r :b .")
    (tmp_path / "b.ttl").write_text(PREFIXES + "<http://e/b.ttl> a owl:Ontology . " + DECLARED)
    parsed, original = [], parsing._parse
    monkeypatch.setattr(parsing, "_parse", lambda source: parsed.append(source.name) or original(source))
    sources = gather([tmp_path / "a.ttl"])
    first = load(sources)
    assert parsed == ["a.ttl", "b.ttl"]
    assert load([replace(source, path="") for source in sources]).statements == first.statements
