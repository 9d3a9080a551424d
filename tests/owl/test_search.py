"""IDs, obsolete terms and the search for names."""

import pytest

from assistant.owl import model as m
from assistant.owl.document import Source
from assistant.owl.loading import load
from assistant.owl.names import Names

TERMS = {
    "SH:1": "name: protein kinase activity",
    "SH:2": 'name: kinase activity\nsynonym: "phosphokinase" EXACT []\nalt_id: SH:20',
    "SH:3": "name: kinase",
    "SH:4": "name: old kinase\nis_obsolete: true\nreplaced_by: SH:2\nconsider: SH:1\nconsider: GO:0016301",
    "SH:5": 'name: enzyme of transfer\nsynonym: "a kinase" BROAD []\nis_obsolete: false',
    "SH:6": "name: hexokinase",
    "SH:7": "name: Sjögren’s CD4+ cell",
    "EFO:0000001": "name: factor",
}
TEXT = "ontology: t\nidspace: EFO http://www.ebi.ac.uk/efo/EFO_\n"
NAMES = Names(load([Source("t.obo", (TEXT + "".join(f"[Term]\nid: {k}\n{v}\n" for k, v in TERMS.items())).encode())]))


def ids(entities):
    return [NAMES.identifier(entity) for entity in entities]


@pytest.mark.parametrize("identifier", TERMS)
def test_an_id_leads_to_its_term_and_back(identifier):
    assert ids([NAMES.find(identifier), NAMES.search(identifier.lower())[0].entity]) == [identifier] * 2


def test_a_name_is_no_id():
    assert NAMES.identifier(m.Class("http://e/pizza#Pizza")) == ""


def test_obsolete_and_merged_terms_point_to_what_replaces_them():
    old, merged = NAMES.find("SH:4"), NAMES.find("SH:20")
    assert ids(filter(NAMES.obsolete, NAMES.ontology.classes)) == ["SH:20", "SH:4"]
    assert ids(NAMES.replacements(old)) == ids(NAMES.replacements(merged)) == ["SH:2"]
    assert ids(NAMES.alternatives(old)) == ["GO:0016301", "SH:1"]


def test_a_replacement_may_be_an_id_in_a_text():
    text = """Prefix(:=<http://purl.obolibrary.org/obo/>) Ontology(Declaration(Class(:GO_1))
        AnnotationAssertion(:IAO_0100001 :GO_1 "GO:2"))"""
    names = Names(load([Source("t.ofn", text.encode())]))
    assert ids(names.replacements(names.find("GO:1"))) == ["GO:2"]


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("Kinase", ["SH:3", "SH:2", "SH:1", "SH:5", "SH:6", "SH:4"]),
        ("activ kin", ["SH:2", "SH:1"]),
        ("phosphokinase", ["SH:2"]),
        ("old kinase", ["SH:4"]),
        ("sjogren's cd4+", ["SH:7"]),
        ("kinase cell", []),
        (" ( ", []),
    ],
)
def test_search_puts_the_closest_first_and_the_obsolete_last(text, found):
    assert ids(hit.entity for hit in NAMES.search(text, m.Class)) == found


def test_search_tells_which_name_matched_and_keeps_to_its_limit_and_kind():
    assert NAMES.search("phosphokinase")[0][1:] == ("phosphokinase", "synonym", True)
    assert len(NAMES.search("kinase", limit=2)) == 2
    mine = m.NamedIndividual("http://e/mine")
    assert [hit.entity for hit in NAMES.with_labels({mine: "my kinase"}).search("kinase", m.NamedIndividual)] == [mine]
