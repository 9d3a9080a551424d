import csv
import gzip
import io
import re
from dataclasses import replace
from xml.etree import ElementTree

import pyoxigraph
import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.errors import InputError
from assistant.owl import limits, loading
from assistant.owl import model as m
from assistant.owl.candidates import (
    Candidate,
    Candidates,
    Verdict,
    is_decision_file,
    left_out,
    read_candidates,
    write_decisions,
)
from assistant.owl.document import Document, Ontology, Source, Statement
from assistant.owl.formats import functional
from assistant.owl.names import Names
from tests.data import DATA, EXPECTED, needs_data
from tests.owl import strategies as owl
from tests.owl.test_tables import workbook

PREFIXES = {"a": "http://a#", "b": "http://b/"}
KINDS = {"Class": "a:Cat a:Pet b:Katze b:Tier", "ObjectProperty": "a:eats b:frisst", "DataProperty": "a:age b:alter"}
KINDS["NamedIndividual"] = "a:tom b:tom"
DECLARED = " ".join(f"Declaration({kind}({name}))" for kind, names in KINDS.items() for name in names.split())
LABELLED = 'AnnotationAssertion(rdfs:label a:Cat "=house cat")'
TEXT = f"Prefix(a:=<http://a#>) Prefix(b:=<http://b/>) Ontology({DECLARED} {LABELLED})"
ONTOLOGY = Ontology((functional.read(TEXT, "o"),))
NAMES = Names(ONTOLOGY)
SSSOM = """\
# curie_map:
#   A: "http://a#"
#   B: http://b/
# license: https://e/licence
# mapping_set_description: Cats, "mostly"; and more
subject_id\tpredicate_id\tpredicate_modifier\tobject_id\tconfidence\tmapping_tool
A:Cat\tskos:exactMatch\t\tB:Katze\t0.9\tmätcher
A:Cat\tskos:broadMatch\t\tB:Tier\t0.75\t
A:Pet\tskos:narrowMatch\tNot\tB:Tier\t\t
"""


def axiom(text):
    return functional.parse_axiom(text, PREFIXES)


def read(data, name="c", role="candidates"):
    return read_candidates(Source(name, data if isinstance(data, bytes) else data.encode(), role), ONTOLOGY, NAMES)


def alignment(*cells):
    def iri(name):
        return PREFIXES[name[0]] + name[2:]

    body = "".join(
        f"<map><Cell><entity1 rdf:resource='{iri(left)}'/><entity2 rdf:resource='{iri(right)}'/>"
        f"<relation>{relation}</relation><measure>{measure}</measure></Cell></map>"
        for left, relation, right, measure in map(str.split, cells)
    )
    namespace = "http://knowledgeweb.semanticweb.org/heterogeneity/alignment"
    return f"<rdf:RDF xmlns='{namespace}' xmlns:rdf='{m.RDF}'><Alignment>{body}</Alignment></rdf:RDF>"


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("a:Cat = b:Katze", "EquivalentClasses(a:Cat b:Katze)"),
        ("a:Cat &lt; b:Tier", "SubClassOf(a:Cat b:Tier)"),
        ("a:Cat < b:Tier", "SubClassOf(a:Cat b:Tier)"),
        ("a:Pet > b:Katze", "SubClassOf(b:Katze a:Pet)"),
        ("a:Pet % b:Katze", "DisjointClasses(a:Pet b:Katze)"),
        ("a:eats > b:frisst", "SubObjectPropertyOf(b:frisst a:eats)"),
        ("a:age = b:alter", "EquivalentDataProperties(a:age b:alter)"),
        ("a:tom = b:tom", "SameIndividual(a:tom b:tom)"),
        ("a:felix InstanceOf a:Cat", "ClassAssertion(a:Cat a:felix)"),
        ("a:Cat HasInstance b:tom", "ClassAssertion(a:Cat b:tom)"),
    ],
)
def test_a_cell_is_typed_from_the_ontology_and_survives_each_export(cell, expected):
    found = read(alignment(cell + " 0.5"))
    assert found.items == (Candidate(axiom(expected), 0.5),)
    for name in ("d.csv", "d.sssom.tsv", "d.rdf"):
        assert read(write_decisions([Verdict(found.items[0], "approved")], name, found, NAMES)).items == found.items


def test_bad_cells_are_listed_and_duplicates_merge():
    cells = ["a:Cat = b:Hund 1", "a:Cat = b:Katze .2", "a:eats = b:alter 1", "b:Katze = a:Cat 0,7", "a:Pet ? b:Tier 1"]
    found = read(alignment(*cells, "a:Pet = b:Tier high"))
    assert [(c.axiom.operands[0].iri, c.confidence) for c in found.items] == [
        ("http://a#Cat", 0.7),
        ("http://a#Pet", None),
    ]
    assert found.merged == 1
    assert [row.partition(":")[0] for row, _ in found.rejected] == ["cell 1", "cell 3", "cell 5"]
    assert found.rejected[0][1] == "<http://b/Hund> is not in the ontology"
    assert found.rejected[1][1] == "“=” cannot relate the object property eats to the data property alter"
    assert "cell 6: the confidence “high”" in found.warnings[0]


def resaved(delimiter, **options):
    rows = [line.split("\t") for line in SSSOM.splitlines()]
    csv.writer(text := io.StringIO(), delimiter=delimiter, **options).writerows(
        row + [""] * (7 - len(row)) for row in rows
    )
    return text.getvalue()


SAVED = {
    "clean": SSSOM,
    "padded and quoted": resaved("\t").encode("utf-16"),
    "commas": resaved(",", quoting=csv.QUOTE_ALL).encode("utf-8-sig"),
    "semicolons and decimal commas": resaved(";").replace("0.", "0,").encode("cp1252"),
    "gzip": gzip.compress(SSSOM.encode()),
    "title, spaces and empty rows": "My mappings\n" + SSSOM.replace("\t", " \t ").replace("\n", "\n\n"),
    "percentages and capitals": SSSOM.replace("0.9", "90%").replace("subject_id", "Subject ID").replace("Not", "NOT"),
    "flow style": re.sub(r"curie_map:\n.*\n.*", 'curie_map: {A: "http://a#", B: http://b/}', SSSOM),
    "the ontology's prefixes": SSSOM[SSSOM.index("subject_id") :].replace("A:", "a:").replace("B:", "http://b/"),
    "workbook": workbook([[float(c) if c[:2] == "0." else c for c in line.split("\t")] for line in SSSOM.splitlines()]),
}


@pytest.mark.parametrize("form", SAVED)
def test_sssom_reads_the_same_however_it_was_saved(form):
    found = read(SAVED[form])
    assert found.items == (
        Candidate(axiom("EquivalentClasses(a:Cat b:Katze)"), 0.9),
        Candidate(axiom("SubClassOf(a:Cat b:Tier)"), 0.75),
        Candidate(axiom("SubClassOf(b:Tier a:Pet)"), None, negated=True),
    )
    assert found.rejected == ()
    assert ["Windows-1252" in warning for warning in found.warnings] == [True] * form.startswith("semicolons")


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("A:Pet\tskos:closeMatch\t\tB:Hund", "<http://b/Hund> is not in the ontology"),
        ("A:Pet\tskos:exactMatch\t\tC:Katze", "the prefix C is not in the curie_map"),
        ("A:Pet\towl:equivalentProperty\t\tB:Katze", "cannot relate the class Pet"),
        ("A:Pet\tskos:exactMatch\tMaybe\tB:Katze", "cell C10, is “Maybe”"),
        ("A:Pet\tskos:exactMatch\t\tsssom:NoTermFound", "no match was found"),
        ("A:Pet\tskos:exactMatch", "cell D10, is empty"),
        ("A:Pet\tskos:exactMatch\t\tB:Katze\t0\t9\ttool", "cell G10 has no heading"),
        ("A:Pet\tskos:narrowMatch\t\tB:Tier", "an earlier row says the opposite"),
    ],
)
def test_a_row_that_is_no_axiom_is_listed_and_the_rest_go_on(row, reason):
    found = read(SSSOM + row)
    ((place, said),) = found.rejected
    assert place.startswith("row 10: A:Pet")
    assert reason in said
    assert len(found.items) == 3


LINES = [
    ("<http://a#Cat> SubClassOf <http://a#Pet>", "SubClassOf(a:Cat a:Pet)"),
    ("a:Cat SubClassOf: eats some Tier", "SubClassOf(a:Cat ObjectSomeValuesFrom(a:eats b:Tier))"),
    ("DisjointClasses: Katze, Pet", "DisjointClasses(b:Katze a:Pet)"),
    ("SubClassOf(b:Katze b:Tier)", "SubClassOf(b:Katze b:Tier)"),
    ("Pet SubClassOf Tier", "SubClassOf(a:Pet b:Tier)"),
]


@pytest.mark.parametrize("first", range(len(LINES)))
def test_a_text_file_has_one_axiom_a_line_whatever_it_starts_with(first):
    lines = LINES[first:] + LINES[:first]
    found = read("\n".join([*(line for line, _ in lines), "", "# a comment", "Pet SubClassOf Teir"]))
    assert [c.axiom for c in found.items] == [axiom(expected) for _, expected in lines]
    ((row, reason),) = found.rejected
    assert row == "line 8: Pet SubClassOf Teir"
    assert "Teir" in reason


def test_a_list_copied_from_a_chat_or_a_column_of_axioms_is_read():
    expected = [axiom("SubClassOf(a:Pet b:Tier)"), axiom("DisjointClasses(a:Pet b:Katze)")]
    for text in (
        "```\n1. Pet SubClassOf Tier\n- DisjointClasses: Katze, Pet\n```",
        'id,Axiom\n1,Pet SubClassOf Tier\n2,"DisjointClasses: Katze, Pet"',
    ):
        found = read(text, "c.csv")
        assert ([c.axiom for c in found.items], found.rejected) == (expected, ())


def test_a_line_may_have_a_new_individual_a_prefix_and_a_confidence():
    (found,) = read("Prefix: z: <http://z/>\nz:felix Type Katze\t0.8").items
    assert found == Candidate(axiom("ClassAssertion(b:Katze <http://z/felix>)"), 0.8)


def test_an_ontology_file_gives_its_logical_axioms_with_their_confidence():
    found = read('Ontology(Declaration(Class(<c>)) SubClassOf(Annotation(<http://e/confidence> "0.3") <c> <d>))')
    assert found.items == (Candidate(axiom("SubClassOf(<c> <d>)"), 0.3),)
    assert len(found.document.statements) == 2


def test_rdf_candidates_are_typed_from_the_ontology():
    facts = read("<http://a#tom> <http://a#eats> <http://b/tom> .")
    assert facts.items == (Candidate(axiom("ObjectPropertyAssertion(a:eats a:tom b:tom)")),)
    matches = read(f"<http://a#Cat> <{m.SKOS}broadMatch> <http://b/Tier> .")
    assert matches.items == (Candidate(axiom("SubClassOf(a:Cat b:Tier)")),)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (" \n", "is empty"),
        ("<!DOCTYPE html><html><title>404</title></html>", "HTML"),
        (alignment("a:Cat = b:Katze 1")[:-20], "cut off"),
        ("Ontology(\nSubClassOf(<http://a#Cat> <http://a#Pet>)\n", "cut off"),
        ("SubClassOf(a:Cat a:Pet)\nOntology(", "line"),
        (alignment(), "holds no logical axioms"),
        (alignment("a:Dog = b:Hund 1"), "not in the ontology.*Give every ontology"),
        (SSSOM.replace("predicate_id", "relation"), "needs one column predicate_id"),
    ],
)
def test_a_file_with_nothing_to_review_is_refused(text, message):
    with pytest.raises(InputError, match=f"^c.*{message}"):
        read(text)


def test_a_protect_file_may_list_nothing():
    assert read("# nothing yet", role="protect").items == ()


def test_too_many_candidates_are_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_CANDIDATES", 2)
    with pytest.raises(InputError, match="more than 2 candidates"):
        read(SSSOM)


SAMPLES = [SSSOM, alignment("a:Cat = b:Katze 1", "a:eats > b:frisst 0.5"), "\n".join(line for line, _ in LINES)]


@owl.seeded(300)
@given(st.text() | st.sampled_from(SAMPLES).flatmap(owl.damaged))
def test_any_text_gives_candidates_that_can_be_exported_or_a_message(text):
    try:
        found = read(text)
    except InputError as error:
        assert str(error).startswith("c")
    else:
        rows = [Verdict(candidate, "approved") for candidate in found.items]
        back = read(write_decisions(rows, "d.csv", found, NAMES))
        assert [c.axiom for c in back.items] == [c.axiom for c in found.items]
        if found.mapping_set:
            back = read(write_decisions(rows, "d.tsv", found, NAMES))
            assert len(back.mapping_set.records) == len(found.mapping_set.records)


def decided():
    found = read(SSSOM)
    return found, [
        Verdict(found.items[0], "approved", False, 1, "=Ann", "2024-05-01", 'it is "so" <b>\n\x07'),
        Verdict(found.items[1], "declined", True, 1),
        Verdict(found.items[2], "open"),
        Verdict(Candidate(axiom("SubClassOf(a:Cat ObjectComplementOf(b:Tier))")), "approved"),
    ]


def test_csv_lists_every_candidate_and_holds_no_formula():
    found, rows = decided()
    table = list(csv.DictReader(io.StringIO(write_decisions(rows, "d.csv", found, NAMES).decode("utf-8-sig"))))
    assert [(row["axiom"], row["verdict"]) for row in table] == [(str(r.candidate.axiom), r.verdict) for r in rows]
    assert [row["decided_by"] for row in table] == ["expert", "reasoner", "", "expert"]
    assert (table[0]["expert"], table[0]["because"]) == ("'=Ann", rows[0].because)


def test_sssom_from_another_format_negates_declined_rows_and_says_what_it_leaves_out():
    found, rows = decided()
    found = replace(found, mapping_set=None)
    text = write_decisions(rows, "d.sssom.tsv", found, NAMES).decode()
    first, second = csv.DictReader([line for line in text.splitlines() if line[0] != "#"], delimiter="\t")
    assert [first[key] for key in ("subject_id", "predicate_id", "predicate_modifier")] == [
        "A:Cat",
        "skos:exactMatch",
        "",
    ]
    assert (first["subject_label"], first["confidence"], first["reviewer_label"]) == ("'=house cat", "0.9", "'=Ann")
    assert (second["predicate_modifier"], second["confidence"]) == ("Not", "")
    assert second["mapping_justification"] == "semapv:LogicalReasoning"
    assert "1 still open and 1 that SSSOM cannot state" in left_out(rows, "d.tsv", found)
    assert left_out(rows, "d.tsv", found) in text
    assert [c.negated for c in read(text).items] == [False, True]
    with pytest.raises(InputError, match=r"Export as \.csv"):
        write_decisions(rows[3:], "d.tsv", found, NAMES)


def test_only_approved_mappings_are_cells_of_an_alignment():
    found, rows = decided()
    data = write_decisions(rows, "d.rdf", found, NAMES)
    (cell,) = ElementTree.fromstring(data).findall(".//{*}Cell")
    assert [*cell.find("{*}entity2").attrib.values()] == ["http://b/Katze"]
    assert any(t.predicate.value.endswith("#declined") for t in pyoxigraph.parse(data, pyoxigraph.RdfFormat.RDF_XML))
    assert [(c.axiom, c.negated) for c in read(data).items] == [
        (r.candidate.axiom, r.verdict == "declined") for r in rows
    ]


@owl.seeded(100)
@given(st.lists(st.tuples(owl.axioms(depth=1), st.booleans()), min_size=1, max_size=5, unique_by=lambda pair: pair[0]))
def test_any_axioms_come_back_from_csv_and_alignment_with_their_verdicts(pairs):
    pairs = [(a, no) for a, no in pairs if len(set(a.parts)) > 1 or len(list(a.parts)) == 1] or [
        (m.INCONSISTENCY, False)
    ]
    ontology = Ontology((Document(tuple(Statement(a) for a, _ in pairs)),))
    rows = [Verdict(Candidate(a), "declined" if no else "approved") for a, no in pairs]
    for name in ("d.csv", "d.rdf"):
        data = write_decisions(rows, name, Candidates(()), Names(ontology))
        assert [(c.axiom, c.negated) for c in read_candidates(Source(name, data), ontology, NAMES).items] == pairs


def test_the_extension_picks_the_format():
    assert all(map(is_decision_file, ["a.CSV", "a.sssom.tsv", "a.tsv", "a.rdf", "a.alignment", "a.align"]))
    assert not any(map(is_decision_file, ["a.owl", "a.ofn", "csv"]))


@needs_data
@pytest.mark.parametrize("path", [path for path, figures in EXPECTED.items() if "candidates" in figures])
def test_public_workloads_have_their_candidates(path):
    folder, _, name = path.partition("/")
    stems = re.split("[-.]", name.replace("confof", "confOf"))[:2] if name.endswith(".rdf") else []
    ontology = loading.load(loading.gather([DATA / folder / f"{stem}.owl" for stem in stems])) if stems else ONTOLOGY
    found = read_candidates(loading.read_source(DATA / path), ontology, Names(ontology))
    # This file gives two of its equivalences once in each direction, and its figure counts both.
    mirrored = 2 if name == "cmt-ekaw.rdf" else 0
    assert len(found.items) + mirrored == EXPECTED[path]["candidates"]
    assert len(found.items) + found.merged + len(found.rejected) == EXPECTED[path].get(
        "cells", EXPECTED[path]["candidates"]
    )


@pytest.mark.parametrize(
    "text",
    [
        "Prefix(:=<http://a#>) Ontology(SubClassOf(:Cat :Pet))",
        "# Proposed.\nPrefix(:=<http://a#>) Prefix( b: = <http://b/> )Ontology(<http://e>\nSubClassOf(:Cat :Pet)\n)\n",
        "Prefix: : <http://a#> Ontology: Class: Cat SubClassOf: Pet",
    ],
)
def test_an_ontology_may_start_on_the_line_of_its_prefixes(text):
    found = read(text)
    assert [str(item.axiom) for item in found.items] == ["SubClassOf(<http://a#Cat> <http://a#Pet>)"]
    assert not found.rejected
