"""SSSOM in and out, with sssom-py as the judge of what is written and the writer of the other forms."""

import csv
import io
import logging
import socket
from dataclasses import replace
from xml.etree import ElementTree

import pytest
import yaml

from assistant.errors import InputError
from assistant.owl import loading, writing
from assistant.owl import model as m
from assistant.owl.candidates import Verdict, left_out, read_candidates, related, write_decisions
from assistant.owl.document import Document, Ontology, Source
from assistant.owl.formats import functional
from assistant.owl.names import Names
from tests.owl.test_candidates import NAMES, ONTOLOGY, PREFIXES, SAVED, alignment, axiom, read

pytestmark = pytest.mark.filterwarnings("ignore:::(sssom|linkml|rdflib|pandas)")

HEADER = """\
# curie_map:
#   a: http://a#
#   b: "http://b/"
#   who: http://people/
# mapping_set_id: http://sets/pets
# mapping_set_description: |
#   Pets, "mostly";
#   and more
# license: https://e/licence
# creator_id:
#   - who:team
# mapping_date: 2020-01-05
# subject_source: who:a
# object_source: who:b
# extension_definitions:
#   - slot_name: ext_Batch
#     property: who:batch
"""
COLUMNS = "subject_id subject_label predicate_id predicate_modifier object_id mapping_justification confidence"
COLUMNS += " mapping_tool author_id reviewer_id reviewer_label review_date reviewer_agreement ext_Batch comment"
ROWS = [
    'a:Cat|-like  cat|skos:exactMatch||b:Katze|semapv:LexicalMatching|0.20|weak|||||||"one\ttwo ""q"""',
    "b:Katze||skos:exactMatch||a:Cat|semapv:ManualMappingCuration|9e-1|strong|who:ann|who:bo|Bo|2021-03-01||b7|",
    "a:Pet||skos:closeMatch||b:Tier|semapv:LexicalMatching|0.5||||Bo|2021-03-01|-0.5|=1+1|",
    "a:Pet||skos:exactMatch||sssom:NoTermFound|semapv:ManualMappingCuration|||||||||",
    "a:Pet||skos:exactMatch|Not|b:Katze|semapv:ManualMappingCuration|0.99||who:ann||||||",
]
SET = HEADER + "\n".join([COLUMNS.replace(" ", "\t"), *(row.replace("|", "\t") for row in ROWS)]) + "\n"
SAME, CLOSE, DENIED = (
    axiom("EquivalentClasses(a:Cat b:Katze)"),
    axiom(f"ObjectPropertyAssertion(<{m.SKOS}closeMatch> a:Pet b:Tier)"),
    axiom("EquivalentClasses(a:Pet b:Katze)"),
)
SEEN = {"answer": 1, "expert": "=Cy", "time": "2030-02-03T04:05:06.000Z"}
DECIDERS = {"seen": SEEN, "unseen": SEEN | {"unseen": True}, "logic": {"automatic": True, "because": "It follows."}}


@pytest.fixture(scope="module")
def sssom():
    """sssom-py, which must do without the network."""

    def refuse(*_):
        pytest.fail("sssom-py opened a connection")

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(socket.socket, "connect", refuse)
        patch.setattr(socket, "getaddrinfo", refuse)
        module = pytest.importorskip("sssom")
        pytest.importorskip("sssom.validators")
        yield module


@pytest.fixture
def validate(sssom, caplog):
    def check(text):
        with caplog.at_level(logging.WARNING):
            mappings = sssom.parsers.parse_sssom_table(io.StringIO(text))
            reports = sssom.validators.validate(mappings, fail_on_error=False)
        assert [result.message for report in reports.values() for result in report.results] == []
        # It drops a malformed row with no more than a line in its log.
        assert len(sssom.parsers.to_mapping_set_document(mappings).mapping_set.mappings) == len(table(text))

    return check


def table(text):
    return list(csv.DictReader([line for line in text.splitlines(True) if line[0] != "#"], delimiter="\t"))


def metadata(text):
    return yaml.load("".join(line[1:] for line in text.splitlines(True) if line[0] == "#"), yaml.BaseLoader)


def export(found, verdict="open", name="d.sssom.tsv", names=NAMES, **how):
    return write_decisions([Verdict(item, verdict, **how) for item in found.items], name, found, names).decode()


def test_an_undecided_set_comes_back_whole(validate):
    found = read(SET)
    text = export(found)
    assert text.startswith(HEADER)
    assert [{key: row[key] for key in COLUMNS.split()} for row in table(text)] == table(SET)
    assert "4 still open and 1 that could not be reviewed" in metadata(text)["comment"]
    assert metadata(text)["comment"] == left_out([Verdict(item, "open") for item in found.items], "d.tsv", found)
    assert export(read(text)) == text
    validate(text)


@pytest.mark.parametrize("decider", DECIDERS)
@pytest.mark.parametrize("verdict", ["approved", "declined"])
def test_every_decision_is_valid_and_loses_no_cell(verdict, decider, validate):
    text = export(read(SET), verdict, **DECIDERS[decider])
    assert text.startswith(HEADER)
    for before, after in zip(table(SET), table(text), strict=True):
        del before["predicate_modifier"]
        assert all(cell in after[key] or f"{key} {cell}" in after["comment"] for key, cell in before.items())
    assert [item.negated for item in read(text).items] == [verdict == "declined"] * 3
    validate(text)


def test_an_approval_keeps_the_author_and_adds_the_reviewer():
    weak, strong, close, *_ = table(export(read(SET), "approved", **SEEN))
    assert [(row["mapping_tool"], row["confidence"]) for row in (weak, strong)] == [
        ("weak", "0.20"),
        ("strong", "9e-1"),
    ]
    assert (weak["subject_label"], weak["mapping_justification"]) == ("-like  cat", "semapv:ManualMappingCuration")
    assert (strong["author_id"], strong["reviewer_id"], strong["reviewer_label"]) == ("who:ann", "who:bo", "Bo|'=Cy")
    # Bo's disagreement is not Cy's.
    assert (close["reviewer_label"], close["review_date"], close["reviewer_agreement"]) == ("'=Cy", "2030-02-03", "")
    assert close["ext_Batch"] == "=1+1"


def test_nobody_is_credited_with_the_opposite_of_what_they_said():
    _, strong, _, untouched, _ = table(export(read(SET), "declined", **SEEN))
    assert [strong[key] for key in ("predicate_modifier", "author_id", "reviewer_id", "confidence")] == [
        "Not",
        "",
        "",
        "",
    ]
    assert [strong[key] for key in ("author_label", "reviewer_label")] == ["'=Cy"] * 2
    assert (strong["mapping_date"], strong["review_date"]) == ("2030-02-03",) * 2
    assert untouched["mapping_date"] == "2020-01-05"
    strong = table(export(read(SET), "declined", automatic=True))[1]
    assert not any(strong[key] for key in ("author_id", "reviewer_id", "reviewer_label", "review_date"))


def test_a_row_that_the_file_denies_is_not_put_down_to_logic():
    denied = table(export(read(SET), "declined", automatic=True))[-1]
    assert {key: denied[key] for key in COLUMNS.split()} == table(SET)[-1]


@pytest.mark.parametrize("verdict", ["approved", "declined"])
@pytest.mark.parametrize("source", [SET, alignment("a:Cat = b:Katze 0.5")])
def test_what_was_adopted_unseen_is_never_manual_curation(source, verdict):
    found = read(source)
    for row in table(export(found, verdict, **DECIDERS["unseen"])):
        if row["object_id"] != "sssom:NoTermFound":
            assert row["mapping_justification"] in ("semapv:LexicalMatching", "semapv:UnspecifiedMatching")
            assert "Cy" not in row["reviewer_label"] + row.get("author_label", "")
            assert "unseen, as one of a group, by =Cy in answer 1" in row["comment"]
    assert ",group," in export(found, verdict, "d.csv", **DECIDERS["unseen"])
    assert "group" in export(found, verdict, "d.rdf", **DECIDERS["unseen"])


@pytest.mark.parametrize(
    ("relation", "predicate", "meaning"),
    [
        ("narrower", "narrowMatch", "SubClassOf(a:Cat b:Katze)"),
        ("broader", "broadMatch", "SubClassOf(b:Katze a:Cat)"),
        ("close", "closeMatch", None),
    ],
)
def test_a_changed_relation_denies_the_row_and_adds_one(relation, predicate, meaning, validate):
    found = read(SET)
    instead = related(found.items[0], relation)
    assert instead.axiom == axiom(meaning) if meaning else not instead.logical
    rows = [Verdict(found.items[0], "declined", relation=relation, **SEEN)]
    text = write_decisions(rows, "d.tsv", found, NAMES).decode()
    # The last row of this candidate has the two terms the other way round, and the new row follows it.
    new = table(text)[2]
    assert [new[key] for key in ("subject_id", "predicate_id", "object_id")] == [
        "b:Katze",
        f"skos:{predicate}",
        "a:Cat",
    ]
    assert (new["author_label"], new["confidence"], new["mapping_tool"]) == ("'=Cy", "", "")
    validate(text)
    for name in ("d.csv", "d.rdf", *["d.tsv"] * bool(meaning)):
        first, second, *_ = read(write_decisions(rows, name, found, NAMES)).items
        assert (first.axiom, first.negated, second.axiom) == (SAME, True, instead.axiom)


@pytest.mark.parametrize("form", SAVED)
def test_what_a_spreadsheet_made_of_a_set_is_written_as_valid_sssom(form, validate):
    text = export(read(SAVED[form]), "approved", **SEEN)
    assert [row["confidence"] for row in table(text)] == ["0.9", "0.75", ""]
    if form != "the ontology's prefixes":
        assert metadata(text)["mapping_set_description"].startswith("Cats")
    validate(text)


def test_metadata_that_lost_its_indentation_is_kept():
    flat = "".join(f"#{line[1:].strip()}\n" for line in HEADER.splitlines()) + SET.removeprefix(HEADER)
    kept, stated = metadata(export(read(flat))), metadata(SET)
    for key in ("creator_id", "extension_definitions", "mapping_date", "license", "curie_map"):
        assert kept[key] == stated[key]


def test_the_sources_are_iris_in_an_alignment_and_curies_in_sssom(validate):
    text = export(read(SET), "approved", "d.rdf")
    ontologies = ElementTree.fromstring(text).findall(".//{*}Ontology")
    assert [iri for element in ontologies for iri in element.attrib.values()] == ["http://people/a", "http://people/b"]
    text = export(read(text), "approved")
    prefix, _, local = metadata(text)["subject_source"].partition(":")
    assert metadata(text)["curie_map"][prefix] + local == "http://people/a"
    validate(text)


def test_no_prefix_is_named_like_a_scheme():
    found = replace(read(alignment("a:Cat = b:Katze 1")), metadata={"subject_source": "http://mouse.owl"})
    assert "http" not in metadata(export(found, "approved"))["curie_map"]


def test_the_metadata_may_be_a_file_of_its_own():
    def with_metadata(text):
        rows = Source("m.tsv", SET.removeprefix(HEADER).encode(), "candidates")
        return read_candidates(rows, ONTOLOGY, NAMES, Source("m.yml", text.encode(), "metadata", "m.tsv"))

    found = with_metadata("".join(line[2:] for line in HEADER.splitlines(True)))
    assert metadata(export(found)) == metadata(export(read(SET)))
    with pytest.raises(InputError, match=r"m\.yml should hold the metadata of m\.tsv"):
        with_metadata("curie_map: [")


@pytest.mark.parametrize("form", ["rdf", "owl", "json", "owl.ofn", "owl.owx", "owl.owl"])
def test_the_other_forms_say_what_the_table_does(form, sssom, validate, tmp_path):
    written, _, extension = form.partition(".")
    with (tmp_path / "m").open("w") as file:
        getattr(sssom.writers, f"write_{written}")(sssom.parsers.parse_sssom_table(io.StringIO(SET)), file)
    data = (tmp_path / "m").read_bytes()
    if extension:
        data = writing.serialise(loading.read_document(Source("m", data)), f"m.{extension}")
    found = read(data)
    assert set(found.items) == set(read(SET).items)
    text = export(found)
    assert sorted(row["mapping_tool"] for row in table(text)) == ["", "", "", "strong", "weak"]
    assert metadata(text)["mapping_set_id"] == "http://sets/pets"
    assert metadata(text)["creator_id"] == ["who:team"]
    validate(text)


def test_a_negated_axiom_among_others_is_negated():
    text = """Ontology(SubClassOf(<c> ObjectComplementOf(<d>))
        SubClassOf(Annotation(<https://w3id.org/sssom/predicate_modifier> "Not") <c> <e>))"""
    assert sorted(item.negated for item in read(text).items) == [False, True]


def test_damaged_json_is_refused():
    with pytest.raises(InputError, match="cut-off SSSOM/JSON"):
        read('{"mappings": [{"predicate_id": "skos:exactMatch"')


def test_a_row_that_is_no_axiom_is_a_candidate_without_logic():
    found = read(SET)
    assert [(item.axiom, item.logical) for item in found.items] == [(SAME, True), (CLOSE, False), (DENIED, True)]
    for name in ("d.csv", "d.rdf"):
        assert [item.logical for item in read(export(found, "approved", name)).items] == [True, False, True]
    assert [item.axiom for item in read(SET, role="unwanted").items] == [SAME, DENIED]


def against(text, rows, **options):
    ontology = Ontology((functional.read(f"Prefix(a:=<http://a#>) Prefix(b:=<http://b/>) Ontology({text})", "o"),))
    header = "#curie_map:\n#  a: http://a#\n#  b: http://b/\nsubject_id,predicate_id,object_id,object_label\n"
    return read_candidates(Source("m", (header + rows).encode(), "candidates"), ontology, Names(ontology), **options)


def test_matches_between_skos_concepts_have_no_logic():
    concepts = " ".join(f"ClassAssertion(<{m.SKOS}Concept> {name})" for name in ("a:1", "a:2", "b:1"))
    rows = "a:1,skos:exactMatch,b:1\na:2,skos:broadMatch,b:1"
    assert [item.logical for item in against(concepts, rows).items] == [False, False]
    assert [item.axiom for item in against(concepts, rows, format_1=True).items] == [axiom("SameIndividual(a:1 b:1)")]


def test_an_absent_ontology_has_stand_ins_with_the_files_labels():
    given = "Declaration(Class(a:1)) Declaration(Class(a:2)) Declaration(ObjectProperty(a:p)) SubClassOf(a:2 b:9)"
    rows = "a:1,skos:exactMatch,b:1,rash\na:p,skos:broadMatch,b:2,\na:3,skos:exactMatch,b:1,"
    found = against(given, rows)
    assert [item.axiom for item in found.items] == [
        axiom("EquivalentClasses(a:1 b:1)"),
        axiom("SubObjectPropertyOf(a:p b:2)"),
    ]
    assert [reason for _, reason in found.rejected] == ["<http://a#3> is not in the ontology"]
    assert "an ontology that was not given" in found.warnings[0]
    names = Names(Ontology((Document(),)), "en", found.document.statements)
    assert [names.plain(m.Class(PREFIXES["b"] + local)) for local in "12"] == ["rash", "b:2"]
    assert len(against("", rows).items) == 3
    with pytest.raises(InputError, match="not in the ontology"):
        against(given, rows, format_1=True)


def test_a_session_of_format_1_keeps_its_candidates():
    def old(text):
        return read_candidates(Source("m", text.encode(), "candidates"), ONTOLOGY, NAMES, format_1=True).items

    assert old(SET) == tuple(item for item in read(SET).items if item.logical)
    negated = f"""Ontology(AnnotationAssertion(Annotation(<https://w3id.org/sssom/predicate_modifier> "Not")
        <{m.SKOS}exactMatch> <http://a#Pet> <http://b/Katze>))"""
    assert old(negated) == tuple(replace(item, negated=False) for item in read(negated).items if item.negated)
